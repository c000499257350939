#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# make-dtb.sh KERNEL_SOURCE BOARD DTB: compile the source on standard input, which
# includes BOARD, and apply the overlays that BOARD names as "/* overlay: FILE */".
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

kernel=$1

# compile INCLUDE_DIRECTORY DTB
compile() {
	cpp -nostdinc -undef -P -x assembler-with-cpp -I "$1" -I "$kernel/include" - >"$2.dts"
	awk '!/^\/dts-v1\// || !seen++' "$2.dts" | dtc -q -@ -o "$2" -
}

compile "$TOP/tests/boards" "$3"
sed -n 's|^/\* overlay: \(.*\) \*/$|\1|p' "$TOP/tests/boards/$2.dts" | while read -r overlay; do
	compile "$1/include" "$3.overlay" <"$TOP/$overlay"
	fdtoverlay -i "$3" -o "$3" "$3.overlay"
done
