# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# With our DKMS package present, a kernel without I2C can be installed.

# This needs no running guest, and compilers are slow in an emulated one.
root=$VM/cloud-root
cp -a "$WORK/root" "$root"
cp -R "$BASE/cloud" "$root/root/"
OUT=$("$HERE/chroot.sh" "$root" 'dpkg --install /root/cloud/*.deb' 2>&1)
status=$?
config=$(cat "$root"/boot/config-*-cloud-amd64)
broken=$("$HERE/chroot.sh" "$root" 'dpkg --audit')
initrds=$(find "$root/boot" -name 'initrd.img-*-cloud-amd64' | wc -l)
rm -rf --one-file-system "$root"

same "the kernel's I2C" "$(echo "$config" | grep -w CONFIG_I2C)" "# CONFIG_I2C is not set"
[ $status = 0 ] || fail "dpkg installs the kernel and its headers" "$OUT"
says 'dkms: '
same "what dpkg finds broken" "$broken" ""
same "the number of new initramfs images" "$initrds" 1
