#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# docs.sh DIRECTORY: build the manual there. Any warning is an error.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"

need python3-sphinx
sphinx-build -q -E -W --keep-going -b html "$TOP/Documentation" "$1"
echo "$1/index.html"
