#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# guest.sh KERNEL FLAVOUR BOARD SCRIPT [NAME=VALUE...]: set up, build, then boot.sh.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/common.sh"

need_guest "$2"
work=$("$RIG/modules.sh" "$1" "$2")
shift 2
exec "$RIG/boot.sh" "$work" "$@"
