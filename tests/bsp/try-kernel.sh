#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# try-kernel.sh CLONE ROOT HEADERS RELEASE [OPTION...]: with the DKMS package in CLONE/out
# installed, add a kernel as its own package would. It has Debian's HEADERS without those options,
# and the name RELEASE. ROOT gets its modules. Run it under "unshare --mount".
set -eux
export PATH="$PATH:/sbin:/usr/sbin"
clone=$1 root=$2 headers=$3 release=$4
shift 4

# shellcheck source=tests/bsp/overlays.sh
. "$(dirname "$0")/overlays.sh"
cover_system "$root.layers"
dpkg --no-triggers -i "$clone"/out/bq-power-dkms_*.deb

build=/lib/modules/$release/build
mkdir "/lib/modules/$release"
cp -RL "$headers" "$build"
for option; do
	sed -i "/CONFIG_$option\(_MODULE\)\?[= ]/d" "$build/.config" \
		"$build/include/config/auto.conf" "$build/include/generated/autoconf.h"
	# A module that still called into the missing subsystem must fail to link.
	sed -i "/^[^\t]*\t[_a-z]*${option}_/Id" "$build/Module.symvers"
done

# The kernel's package runs this hook, and fails if it does.
/etc/kernel/postinst.d/dkms "$release" ||
	{ cat /var/lib/dkms/bq-power/*/build/make.log || :; exit 1; }
find "/lib/modules/$release" -name '*.ko*' -exec cp -t "$root" {} +
# Our package must skip the same kernels when it is installed after them.
if [ -z "$(ls "$root")" ]; then
	dpkg --no-triggers -i "$clone"/out/bq-power-dkms_*.deb
	[ -z "$(find /lib/modules -name '*.ko*')" ]
fi

# The headers are often removed first.
rm -r "$build"
dpkg --no-triggers --purge bq-power-dkms
[ -z "$(find /lib/modules -name '*.ko*')" ]
