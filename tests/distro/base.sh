#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# base.sh SUITE: make a Debian system that has nothing of ours in it, once, and print its path.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

suite=$1
# A change to this script makes a new system.
base=$CACHE/distro/base-$suite-$(cksum <"$0" | cut -d ' ' -f 1)

PACKAGES='systemd-sysv udev dbus kmod procps upower kexec-tools initramfs-tools zstd dkms
linux-image-amd64 linux-headers-amd64 python3-psutil curl'

# Nothing here is ever loaded or read, and every later step would have to copy or index it.
dpkg_options() {
	echo force-unsafe-io
	for folder in doc man locale info; do
		echo "path-exclude=/usr/share/$folder/*"
	done
	for folder in sound net drivers/net drivers/gpu drivers/media drivers/infiniband \
		drivers/scsi drivers/staging drivers/iio drivers/comedi; do
		echo "path-exclude=*/lib/modules/*/kernel/$folder/*"
	done
}

# The initramfs has only what finds the guest's two disks.
initramfs_options() {
	mkdir -p "$1/conf.d" "$1/modules.d"
	printf '%s\n' MODULES=list COMPRESSLEVEL=1 RESUME=/dev/vdb >"$1/conf.d/guest"
	printf '%s\n' virtio_pci virtio_blk ext4 crc32c_generic >"$1/modules.d/guest"
}

bootstrap() {
	dpkg_options >"$new/dpkg.cfg"
	initramfs_options "$new/initramfs"
	mmdebstrap --mode=root --variant=apt --include="$(echo "$PACKAGES" | xargs)" \
		--dpkgopt="$new/dpkg.cfg" \
		--setup-hook="mkdir -p \"\$1/usr/share/initramfs-tools\"" \
		--setup-hook="sync-in '$new/initramfs' /usr/share/initramfs-tools" \
		"$suite" "$new/root" "$new/apt/sources.list"
}

# Debian builds its kernel for cloud machines without I2C.
fetch_cloud_kernel() (
	mkdir "$new/cloud" && cd "$new/cloud"
	release=$(ls "$new/root/lib/modules")
	release=${release%-amd64}-cloud-amd64
	private_apt "$new/apt" apt-get -qq download "linux-image-$release" "linux-headers-$release"
)

# Debian 12's node_exporter is too old to forgive ENODEV, so every guest gets Debian 13's.
fetch_node_exporter() (
	cd "$new"
	private_lists "$new/apt" trixie amd64
	private_apt "$new/apt" apt-get -qq download prometheus-node-exporter
	dpkg-deb -x prometheus-node-exporter_*.deb exporter
	cp exporter/usr/bin/prometheus-node-exporter root/usr/local/bin/
	rm -r exporter prometheus-node-exporter_*.deb
)

mkdir -p "$CACHE/distro"
exec 9>"$CACHE/distro/base-$suite.lock"
flock 9
if [ ! -d "$base" ]; then
	say "Making a Debian $suite system"
	new=$CACHE/distro/base-$suite-new
	rm -rf --one-file-system "$CACHE/distro/base-$suite"-*
	private_lists "$new/apt" "$suite" amd64
	bootstrap >"$new/log" 2>&1 || { tail -n 30 "$new/log" >&2 && die "mmdebstrap has failed"; }
	fetch_cloud_kernel
	fetch_node_exporter
	rm -r "$new/apt"
	mv "$new" "$base"
fi
echo "$base"
