# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# shellcheck disable=SC2034
# Shared by the bq27501 and bq27530 scenarios.

CHIP=${BOARD##*+}
MODEL=$SIM/$CHIP
NODE=/i2c/fuel-gauge@55
DRIVER=/sys/bus/i2c/drivers/bq275xx-battery
PARAMS=/sys/module/bq275xx_battery/parameters
DEBUG=/sys/kernel/debug/$CHIP-0
UPLOAD=/sys/class/firmware/$CHIP-0
NVMEM=/sys/bus/nvmem/devices/$CHIP-0/nvmem

# The model's "access" and "fail_mode".
FULL_ACCESS=0 UNSEALED=1 SEALED=2
ERROR=0 ONES=1 ZEROS=2 LATE=3

is_530() {
	[ "$CHIP" = bq27530 ]
}

# gauge KNOB VALUE...
gauge() {
	knobs "$MODEL" "$@"
}

bound() {
	[ -e $DRIVER/0-0055 ]
}

unbind() {
	! bound || put $DRIVER/unbind 0-0055
}

# rebind: probe again; false if that fails.
rebind() {
	unbind
	try $DRIVER/bind 0-0055
}

# rebuild_bus: probe the adapter again, after a change to its node.
rebuild_bus() {
	put /sys/bus/platform/drivers/bq-sim-i2c/unbind i2c
	put /sys/bus/platform/drivers/bq-sim-i2c/bind i2c
	wait_s 3
}

# mark KNOB, then grown KNOB MIN [MAX]: by how much a counter of the model has risen.
mark() {
	get "$MODEL/$1"
	eval "mark_$1=$V"
}

growth() {
	get "$MODEL/$1"
	eval "V=\$((V - mark_$1))"
}

grown() {
	growth "$1"
	within "new $1" "$V" "$2" "${3:-$2}"
}

# flash_is SUBCLASS OFFSET WORD, flash_set SUBCLASS OFFSET WORD: behind the driver's back.
flash_is() {
	gauge df_at $(($1 * 256 + $2))
	get "$MODEL/df_word"
	same "data flash $1/$2" "$V" "$3"
}

flash_set() {
	gauge df_at $(($1 * 256 + $2)) df_word "$3"
}

# factory: a gauge as TI ships it.
factory() {
	gauge learnt 1 learnt 0
}

# commissioned: one that is set up for the cell, and sealed.
commissioned() {
	gauge learnt 0 learnt 1
}

# wrong_layout MESSAGE: update-flash writes nothing, and logs that.
wrong_layout() {
	# The model's readings follow such a capacity, and are believed only the second time.
	wait_s 2 && get "$BAT/capacity" && wait_s 2
	mark flash_writes && log_mark
	refuses "$DEBUG/command" update-flash "not supported"
	logged "not laid out as its firmware version says: $1" 1
	logged "load an image for this firmware, or" 1
	grown flash_writes 0
}

# upload_start TEXT, or with - for TEXT from standard input.
upload_start() {
	put "$UPLOAD/loading" 1
	if [ "$1" = - ]; then cat; else printf '%s' "$1"; fi >"$UPLOAD/data"
	put "$UPLOAD/loading" 0
}

# upload_wait: $V is "done" or the error.
upload_wait() {
	while get "$UPLOAD/status" && [ "$V" != idle ]; do
		wait_ms 8000
	done
	read -r V <"$UPLOAD/error" || V="done"
	# Older kernels have no word of their own for a bad file.
	case $V in preparing:firmware-invalid | preparing:invalid-file-size) V=refused ;; esac
}

# upload WHAT TEXT RESULT
upload() {
	upload_start "$2"
	upload_wait
	same "upload of $1" "$V" "$3"
}
