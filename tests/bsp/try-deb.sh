#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# try-deb.sh CLONE ROOT HEADERS [ARCH]: install the package in CLONE/out for the one
# kernel in ROOT/lib/modules, copy the result there, and purge it. Run it under
# "unshare --mount": what it writes to the system goes to overlays, and is lost.
set -eux
export PATH="$PATH:/sbin:/usr/sbin"
clone=$1 root=$2 headers=$3 arch=${4:-}
release=$(ls "$root/lib/modules")

[ "$(readlink /proc/self/ns/mnt)" != "$(readlink /proc/$PPID/ns/mnt)" ]
mkdir "$root.layers"
mount -t tmpfs layers "$root.layers"
for dir in etc usr var $([ -L /lib ] || echo lib); do
	layer=$root.layers/$dir
	mkdir "$layer" "$layer.work"
	mount -t overlay overlay -o "lowerdir=/$dir,upperdir=$layer,workdir=$layer.work" "/$dir"
done

mkdir -p /lib/modules
mount -t tmpfs modules /lib/modules
cp -R "$root/lib/modules/$release" /lib/modules/
ln -s "$headers" "/lib/modules/$release/build"
if [ -n "$arch" ]; then
	kbuild="make ARCH=$arch -C $headers M=\$dkms_tree/bq-power/\$PACKAGE_VERSION/build"
	printf 'MAKE[0]="%s"\nCLEAN="%s clean"\n' "$kbuild" "$kbuild" >/etc/dkms/bq-power.conf
fi

dpkg --no-triggers -i "$clone"/out/*.deb ||
	{ cat /var/lib/dkms/bq-power/*/build/make.log && exit 1; }
dkms status -m bq-power -k "$release" | grep ': installed'
log=$(cat /var/lib/dkms/bq-power/*/"$release"/*/log/make.log)
[ "$(echo "$log" | grep -cE 'warning:|WARNING:')" = 0 ] || { echo "$log" && exit 1; }
bq-check --help
bqctl --help
cp -R "/lib/modules/$release" "$root/lib/modules/"
mkdir -p "$root/etc/modprobe.d"
cp /etc/modprobe.d/bq-power.conf "$root/etc/modprobe.d/"

dpkg --no-triggers --purge bq-power-dkms bqctl
[ ! -e /usr/sbin/bqctl ]
[ -z "$(find /lib/modules /etc/modprobe.d /usr/src /var/lib/dkms -name 'bq[-_]power*')" ]

# DKMS takes the clone itself too; its build would be the same one.
dkms add "$clone"
dkms status -m bq-power | grep ': added'
