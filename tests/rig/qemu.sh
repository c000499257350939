# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The part of boot.sh for 32-bit ARM: QEMU's "virt" machine with the simulated
# board added, and nothing but busybox. Time is virtual, unless the script has a
# "# cores: N" line: then N cores truly run side by side, in real time.

# Prints the path of Debian's static busybox for armhf, fetching it once.
arm_busybox() (
	dir=$CACHE/busybox-armhf
	mkdir -p "$dir"
	exec 9>"$dir/lock"
	flock 9
	if [ ! -f "$dir/busybox" ]; then
		# shellcheck source=/dev/null
		. /etc/os-release
		private_lists "$run/apt" "$VERSION_CODENAME" armhf
		cd "$run/apt" || exit
		private_apt "$run/apt" apt-get -qq download busybox-static >&2 ||
			die "cannot fetch busybox-static for armhf"
		dpkg-deb -x ./*.deb files
		mv "$(find files -type f -path '*/bin/busybox')" "$dir/busybox"
	fi
	echo "$dir/busybox"
)

# The machine's source without the devices that the kernel has no use for, and
# with one cell to an address, as the boards have it.
machine_dts() {
	"$@" -machine dumpdtb="$run/machine.dtb" >"$run/dump.log" 2>&1 ||
		die "$(cat "$run/dump.log")"
	dtc -q -I dtb -O dts "$run/machine.dtb" | sed -E '
		/^\t(pcie|virtio_mmio|platform(-bus)?|flash|fw-cfg|pl061|gpio-keys)[@ ]/,/^\t};/d
		/^\t\tv2m@/,/^\t\t};/d
		/^\t\treg = /s/0x00 (0x[0-9a-f]+) 0x00 (0x[0-9a-f]+)/\1 \2/g
		/^\t\tranges;/d'
}

make_initramfs() {
	root=$run/root
	mkdir -p "$root/bin" "$root/dev" "$root/proc" "$root/sys" "$root/run" "$root/bq-power"
	busybox=$(arm_busybox)
	cp "$busybox" "$root/bin/"
	ln -s busybox "$root/bin/sh"
	cp -R "$work/root/lib" "$work/root/bin" "$root/"
	(cd "$TOP" && find tests tools -type f ! -name '*.[cho]' ! -name '*.ko' ! -name '.*' \
		-exec cp --parents -t "$root/bq-power" {} +)
	if [ "$script" != shell ]; then
		cp "$script" "$root/script"
		set -- "$@" SCRIPT=/script
	fi
	write_env TOP=/bq-power MODULES= "$@"
	mv "$run/env" "$root/"
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0 >"$run/initramfs")
}

make_initramfs "$@"
cores=$(header cores)
set -- qemu-system-arm -machine virt,highmem=off -cpu cortex-a15 -m 384 -smp "${cores:-1}" \
	-nodefaults -display none -no-reboot
{ machine_dts "$@" && echo '#define NO_OMAP'; } >"$run/machine.dts"
make_dtb "$run/machine.dts"
cmdline="console=ttyAMA0 rdinit=/bq-power/tests/rig/init.sh RIG_ENV=/env $cmdline"
set -- "$@" -kernel "$work/kernel/arch/arm/boot/zImage" -dtb "$run/board.dtb" \
	-initrd "$run/initramfs"

if [ "$script" = shell ]; then
	"$@" -serial mon:stdio -append "$cmdline loglevel=4"
	exit
fi
if [ -n "$cores" ]; then
	set -- "$@" -accel tcg,thread=multi
else
	# A nanosecond to an instruction; an idle guest jumps to its next timer.
	set -- "$@" -icount shift=0,sleep=off -rtc clock=vm
	# kmemleak would double the cost, and sees the same scenario on User-Mode Linux.
	cmdline="$cmdline kmemleak=off"
fi
timeout -s KILL "$limit" "$@" -serial stdio -append "$cmdline" </dev/null 2>&1 | tr -d '\r'
