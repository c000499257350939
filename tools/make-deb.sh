#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# make-deb.sh DIRECTORY: make the DKMS package and that of bqctl there, and print their paths.
# CROSS_COMPILE chooses the architecture of the second.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)

command -v dpkg-deb >/dev/null || { echo "${0##*/}: dpkg-deb is not installed" >&2 && exit 1; }
umask 022
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
src=$root/usr/src/bq-power-$version
doc=$root/usr/share/doc/bq-power-dkms
mkdir -p "$1" "$root/DEBIAN" "$src" "$doc" "$root/etc/modprobe.d"

(cd "$TOP" && find Kbuild dkms.conf drivers -type f ! -name '*.mod.c' \
	\( -name '*.[ch]' -o -name '*.mk' -o -name Makefile -o -name Kbuild -o -name dkms.conf \) \
	-exec cp --parents -t "$src" {} +)
cp -R "$TOP/README.md" "$TOP/Documentation" "$TOP/dt-bindings" "$doc/"
cp "$TOP/drivers/modprobe.conf" "$root/etc/modprobe.d/bq-power.conf"
install -D -m 644 "$TOP/tools/90-bq-power.rules" "$root/usr/lib/udev/rules.d/90-bq-power.rules"
install -D "$TOP/tools/bq-check" "$root/usr/bin/bq-check"
install -D "$TOP/tools/bq-take-over" "$root/usr/sbin/bq-take-over"
cat >"$doc/copyright" <<END
Copyright: The bq-power project
License: GPL-2.0-only; see /usr/share/common-licenses/GPL-2
END

cd "$root/DEBIAN"
cat >control <<END
Package: bq-power-dkms
Version: $version
Architecture: all
Maintainer: The bq-power project <bq-power@example.org>
Installed-Size: $(du -sk "$root" | cut -f 1)
Depends: dkms
Section: kernel
Priority: optional
Description: drivers for TI bq25601 chargers and bq275xx and bq2650x fuel gauges
 Source for DKMS, and the settings that make modprobe prefer these drivers to
 the kernel's own.
END
cat >postinst <<END
#!/bin/sh
set -e
[ "\$1" != configure ] ||
	/usr/lib/dkms/common.postinst bq-power $version /usr/share/bq-power-dkms "" "\$2"
END
cat >prerm <<END
#!/bin/sh
set -e
[ -z "\$(dkms status -m bq-power -v $version)" ] || dkms remove -m bq-power -v $version --all
END
# bq-power.conf is no conffile: left behind, it would leave the chips with no driver.
chmod 755 postinst prerm
chmod -R u=rwX,go=rX "$root"
cd "$OLDPWD"

deb=$1/bq-power-dkms_${version}_all.deb
dpkg-deb --root-owner-group --build "$root" "$deb" >/dev/null
echo "$deb"

cc=${CROSS_COMPILE:-}gcc
command -v "$cc" >/dev/null || { echo "${0##*/}: without $cc there is no bqctl" >&2 && exit; }
arch=$(dpkg --print-architecture)
[ -z "${CROSS_COMPILE:-}" ] ||
	arch=$(dpkg-architecture -f -t "$("$cc" -dumpmachine)" -q DEB_HOST_ARCH 2>/dev/null)
tool=$root/bqctl
make -s -C "$TOP/tools/bqctl" O="$root/build" DESTDIR="$tool" PREFIX=/usr CFLAGS='-O2 -s' install
gzip -9n "$tool/usr/share/man/man8/bqctl.8"
install -D -m 644 "$doc/copyright" "$tool/usr/share/doc/bqctl/copyright"
mkdir "$tool/DEBIAN"
cat >"$tool/DEBIAN/control" <<END
Package: bqctl
Version: $version
Architecture: $arch
Maintainer: The bq-power project <bq-power@example.org>
Installed-Size: $(du -sk "$tool" | cut -f 1)
Depends: libc6
Recommends: bq-power-dkms
Section: admin
Priority: optional
Description: tool to commission TI fuel gauges, and to care for a battery
 Shows batteries and chargers, and sets up, calibrates, trains and flashes a
 gauge through the bq-power drivers. Its service bq-watch, which is not enabled,
 keeps a battery's history and stops the system before the battery is empty.
END
# A running service has to follow an upgrade, and must not outlive the package.
cat >"$tool/DEBIAN/postinst" <<'END'
#!/bin/sh
if [ "$1" = configure ] && [ -d /run/systemd/system ]; then
	systemctl daemon-reload && systemctl try-restart bq-watch.service || :
fi
END
cat >"$tool/DEBIAN/prerm" <<'END'
#!/bin/sh
if [ "$1" = remove ] && [ -d /run/systemd/system ]; then
	systemctl disable --now --quiet bq-watch.service || :
fi
END
chmod 755 "$tool/DEBIAN/postinst" "$tool/DEBIAN/prerm"
deb=$1/bqctl_${version}_$arch.deb
dpkg-deb --root-owner-group --build "$tool" "$deb" >/dev/null
echo "$deb"
