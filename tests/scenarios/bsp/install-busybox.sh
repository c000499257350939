# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With nothing but BusyBox, the init script alone gives a board its battery.
# boards: bq26500 bq26501 bq25601+bq27501
busybox --list | grep -qx modprobe || skip "this BusyBox has no modprobe"

ROOT=$TMPDIR/root
INDEX=$ROOT/lib/modules/$(uname -r)
mkdir -p "$ROOT/bin" "$ROOT/etc/modprobe.d" "$INDEX"
for dir in dev proc sys; do
	mkdir "$ROOT/$dir"
	mount --bind /$dir "$ROOT/$dir"
done
for dir in kernel updates; do
	mkdir "$INDEX/$dir"
	mount --bind "$MODULES${INDEX#"$ROOT"}/$dir" "$INDEX/$dir"
done
cp "$(command -v busybox)" "$TOP/tools/bq-power.init" "$ROOT/bin/"
ldd "$ROOT/bin/busybox" 2>/dev/null | grep -o '/[^ ]*' | xargs -r cp -L --parents -t "$ROOT"
chroot "$ROOT" /bin/busybox --install -s /bin
cp "$TOP/drivers/modprobe.conf" "$ROOT/etc/modprobe.d/bq-power.conf"
printf '#!/bin/sh\nexec %s %s /bin/modprobe "$@"\n' "$(command -v chroot)" "$ROOT" >"$TMPDIR/modprobe"
chmod +x "$TMPDIR/modprobe"
put /proc/sys/kernel/modprobe "$TMPDIR/modprobe"

# index REGEX: the kernel is built without the modules that match.
index() {
	for file in modules.dep modules.alias; do
		grep -Ev "$1" "$MODULES${INDEX#"$ROOT"}/$file" >"$INDEX/$file"
	done
}

drivers() {
	cut -d ' ' -f 1 /proc/modules | grep -E '_(battery|charger|smem)|^(hdq_uart|omap_hdq)' | sort | xargs
}

init() {
	same "the script" "$(chroot "$ROOT" /bin/bq-power.init "$1" 2>&1)" "$2"
	wait_s 15
	supplies
}

boot() {
	init start "Loading bq-power: OK"
	same "the drivers" "$(drivers)" "$DRIVERS"
	same "the battery" "${BAT##*/}" "${BOARD##*+}-0"
	between "$BAT/capacity" 1 100
}

clean() {
	for module in $DRIVERS; do
		unload "$module"
	done
}

case $BOARD in
bq265*) DRIVERS="bq2650x_battery $HDQ_MASTER" ;;
*) DRIVERS="bq25601_charger bq275xx_battery" ;;
esac
RIVALS='bq256xx.charger|bq27xxx.battery|w1.smem'

note "without the in-tree rivals, as Buildroot's package has it"
index "$RIVALS"
boot
init stop ""
same "the drivers" "$(drivers)" "$DRIVERS"
clean

note "with them, and the blacklist that the manual asks for"
index '^$'
printf 'blacklist %s\n' w1_smem bq27xxx_battery_hdq >"$ROOT/etc/modprobe.d/board.conf"
boot
clean
rm "$ROOT/etc/modprobe.d/board.conf"
index "$RIVALS"

case $BOARD in
bq265*)
	note "the master is there first, as when it is built in"
	put /proc/sys/kernel/modprobe /bin/false
	load "$HDQ_MASTER"
	wait_s 15
	put /proc/sys/kernel/modprobe "$TMPDIR/modprobe"
	boot
	clean

	note "without the gauge's node, only a parameter loads anything"
	dt_del "$HDQ_NODE/gauge" compatible
	init start "Loading bq-power: OK"
	same "the drivers" "$(drivers)" ""
	echo "options bq2650x_battery chip=$BOARD" >"$ROOT/etc/modprobe.d/board.conf"
	boot
	;;
*)
	note "a module that does not load is reported, and the next is still tried"
	sed -i '/bq25601_charger/d' "$INDEX/modules.dep"
	check "the script fails" not chroot "$ROOT" /bin/bq-power.init start
	same "the drivers" "$(drivers)" bq275xx_battery
	;;
esac
