#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# try-deb.sh CLONE ROOT HEADERS [ARCH]: install the package in CLONE/out for the one
# kernel in ROOT/lib/modules, copy the result there, and purge it. Run it under
# "unshare --mount": what it writes to the system goes to overlays, and is lost.
set -eux
export PATH="$PATH:/sbin:/usr/sbin"
clone=$1 root=$2 headers=$3 arch=${4:-}
release=$(ls "$root/lib/modules")

# shellcheck source=tests/bsp/overlays.sh
. "$(dirname "$0")/overlays.sh"
cover_system "$root.layers"
cp -R "$root/lib/modules/$release" /lib/modules/
ln -s "$headers" "/lib/modules/$release/build"
if [ -n "$arch" ]; then
	printf '%s\n' "MAKE[0]+=' ARCH=$arch'" "CLEAN=\"\${MAKE[0]} clean\"" >/etc/dkms/bq-power.conf
fi

dpkg --no-triggers -i "$clone"/out/*.deb ||
	{ cat /var/lib/dkms/bq-power/*/build/make.log || :; exit 1; }
dkms status -m bq-power -k "$release" | grep ': installed'
log=$(cat /var/lib/dkms/bq-power/*/"$release"/*/log/make.log)
[ "$(echo "$log" | grep -cE 'warning:|WARNING:')" = 0 ] || { echo "$log" && exit 1; }
bq-check --help
/usr/sbin/bq-take-over --help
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
