#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# image.sh BASE WORK: install our packages and the models in a copy of the base system. This
# leaves WORK/root, and WORK/disk with the same files. Both stay until a source changes.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

base=$1 work=$2 root=$2/root
release=$(ls "$base/root/lib/modules")
HERE=$TOP/tests/distro
PATH=$PATH:/usr/sbin:/sbin

install_packages() {
	rm -rf --one-file-system "$root" "$work/make_disks.stamp"
	cp -a "$base/root" "$root"
	"$TOP/tools/make-deb.sh" "$root/root/packages"
	"$HERE/chroot.sh" "$root" 'apt-get -y install /root/packages/*.deb'
}

# The objects are kept outside the root, so that they outlast a change to the drivers.
install_models() {
	models=$work/models-$release
	mkdir -p "$models"
	copy_sources --checksum --delete drivers/common/features.mk tests/sim tests/distro/pc "$models/"
	rsync --checksum "$HERE/Kbuild" "$models/tests/"
	if ! grep -q '^CONFIG_BATTERY_BQ27XXX_I2C=' "$root/boot/config-$release"; then
		kernel=$("$RIG/source.sh" "$(echo "$release" | cut -d . -f 1,2)")
		rsync --checksum "$kernel/drivers/power/supply/bq27xxx_battery_i2c.c" "$models/tests/"
	fi
	rsync -a --delete "$models/" "$root/root/models/"
	"$HERE/chroot.sh" "$root" "make -j$JOBS -C /lib/modules/$release/build M=/root/models/tests"
	rm -rf "$models" "$root/lib/modules/$release/models"
	mv "$root/root/models" "$models"
	mkdir "$root/lib/modules/$release/models"
	find "$models" -name '*.ko' -exec cp -t "$root/lib/modules/$release/models" {} +
	"$HERE/chroot.sh" "$root" "depmod $release"
}

configure() {
	cp -R "$HERE/guest/." "$root/"
	echo guest >"$root/etc/hostname"
	# Nobody logs in, and a timer must not start its job in the middle of a test. The rest
	# only spares an emulated processor the work of a first boot.
	"$HERE/chroot.sh" "$root" 'systemd-machine-id-setup
		systemctl enable test-agent.service
		systemctl mask getty.target timers.target
		systemctl mask modprobe@.service e2scrub_reap.service systemd-binfmt.service
		systemctl mask ldconfig.service systemd-journal-catalog-update.service'
}

make_disks() {
	install_models
	configure
	rm -f "$work/disk" "$work/swap"
	mke2fs -q -t ext4 -O ^has_journal -d "$root" "$work/disk" 2G
	truncate -s 512M "$work/swap"
	chmod 600 "$work/swap"
	mkswap "$work/swap"
}

# step FUNCTION MESSAGE SOURCE...: run the function, unless it has been run on the same sources.
step() {
	action=$1 message=$2
	shift 2
	stamp=$(cd "$TOP" && find "$@" -type f -print0 | sort -z | xargs -0 cksum | cksum)
	[ "$base $stamp" != "$(cat "$work/$action.stamp" 2>/dev/null)" ] || return 0
	say "$message"
	rm -f "$work/$action.stamp"
	$action >"$work/image.log" 2>&1
	echo "$base $stamp" >"$work/$action.stamp"
}

# A failed step ends the script with its redirections still in place.
exec 3>&2
trap '[ $? = 0 ] || tail -n 40 "$work/image.log" >&3' EXIT
step install_packages "Installing the packages with DKMS" Kbuild dkms.conf drivers tools
step make_disks "Building the models" tests/sim tests/distro/Kbuild tests/distro/pc \
	tests/distro/guest tests/distro/image.sh
