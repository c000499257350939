# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Without root, debugfs, an operator or a device tree, it does what it can and says what not.
# boards: bare
# dt: &sim { bq25601 { compatible = "bq-power,sim-bq25601"; }; bq27501 { compatible = "bq-power,sim-bq27501"; }; };
# timeout: 300
. "$SCENARIOS/board.inc"
. "$SCENARIOS/selftest.inc"

as_nobody() {
	setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
}

ignore() {
	cat >out
}

bq 4 selftest
says "found no gauge and no charger"

soc 35
load bq25601_charger name=usb-charger
check "bq_board" pair celsius=0,45
plug
wait_s 8
selftest 0
reports "^Charger: usb-charger "
says "^PASS two currents"
says "^SKIP plug: the plug was noticed, but usb-charger has no interrupt"

bq 2 selftest --log /nowhere/report.txt
says "cannot write /nowhere/report.txt"
bq 2 selftest --force
bq 4 selftest --gauge nothing

note "nobody answers"
OPERATOR=ignore
selftest 3
says "^SKIP plug: no unplug was seen within 40 s \[needed\]"
OPERATOR=

note "no debugfs"
for dir in regmap bq27501-0; do
	busybox mount -t tmpfs none /sys/kernel/debug/$dir
done
selftest 0 --yes
says "^SKIP gauge bus: .*debugfs"
says "^SKIP charger bus: .*debugfs"
says "^PASS two currents"
says "^PASS input cut: .*could not be read"
reports "^not read: .*debugfs"

note "no root; the copy is where any user can run it"
cp "$MODULES/bin/bqctl" .
PATH=$TMPDIR:$PATH AS=as_nobody
selftest 3 --yes --log user.txt
says "^PASS voltage"
says "^SKIP hold: this needs root"
