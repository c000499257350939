# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# A real udev writes the stored input limit once for each plug.
# boards: bq25601
# timeout: 300

. "$SCENARIOS/bq25601.inc"
. "$SCENARIOS/udev.inc"

# The rule complains through a shell, which that root lacks.
mkdir "$TMPDIR/bin"
cp /bin/sh "$DESKTOP/usr/bin/udevadm" "$TMPDIR/bin/"
mount --bind "$TMPDIR/bin" "$DESKTOP/usr/bin"

store() {
	printf '%b' "$1" >"$DESKTOP/etc/default/bq-power"
}

limit_is() {
	wait_s 5
	is "$CHIP/iindpm_ua" "$1"
}

# replug SOURCE: 1 is a USB host, and 2 an adapter.
replug() {
	unplug
	wait_s 2
	sim adapter "$1"
}

coldplug() {
	SYSTEMD_IGNORE_CHROOT=1 chroot "$DESKTOP" udevadm trigger -c add -s power_supply || fail trigger
}

note "at boot with the source in, whether the driver or udev comes first"
store 'BQ_INPUT_LIMIT_UA=1200000\n'
plug_usb
start
limit_is 500000
start_udev
coldplug
limit_is 1200000
rebind
limit_is 1200000

note "the write's own event causes no other write"
events "${CHG##*/}"
before=$V
wait_s 20
events "${CHG##*/}"
same "events" "$V" "$before"

note "a user's write stands until the next plug"
put "$CHG/input_current_limit" 500000
limit_is 500000
put "$CHG/input_current_limit" 900000
coldplug
limit_is 900000
for behaviour in inhibit-charge force-discharge; do
	put "$CHG/charge_behaviour" $behaviour
	wait_s 5
	put "$CHG/charge_behaviour" auto
	limit_is 900000
done
chip fail_count 1000000
becomes "$CHG/online" unreadable 60
coldplug
wait_s 2
chip fail_count 0
wait_s 40
limit_is 900000
for source in 1 2 2; do
	replug $source
	limit_is 1200000
done

note "a swap of sources that the driver sleeps through"
for source in 1 2 2; do
	put "$CHG/input_current_limit" 900000
	wait_s 2
	later 10000 adapter 0
	later 20000 adapter $source
	suspend_for 60
	limit_is 1200000
done

note "the file as people type it"
for text in 'BQ_INPUT_LIMIT_UA="1500000"' '# Mine.\r\nBQ_INPUT_LIMIT_UA=1500000\r\n' \
	' BQ_INPUT_LIMIT_UA = 1500000 \nBQ_END_THRESHOLD=80\n'; do
	store "$text"
	replug 1
	limit_is 1500000
done
logged BQ_INPUT_LIMIT_UA 0

note "what is not a number of microamperes is named once, and not written"
for value in 1500 1.5A 1,500,000; do
	log_mark
	store "BQ_INPUT_LIMIT_UA=$value\n"
	replug 1
	limit_is 500000
	logged "BQ_INPUT_LIMIT_UA .* must be microamperes" 1
done

note "without the line, the detection stands"
log_mark
store 'BQ_END_THRESHOLD=80\n'
replug 2
limit_is 2400000
logged BQ_INPUT_LIMIT_UA 0
