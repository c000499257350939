#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# chroot.sh ROOT COMMAND: run a shell command in a guest's files, at the host's speed.
set -eu

# The mounts are private, so they end with the command and nothing can delete through them.
# shellcheck disable=SC2016
exec unshare --mount sh -ec 'mount -t proc proc "$1/proc"
	mount --bind /dev "$1/dev"
	exec chroot "$1" env -i PATH=/usr/sbin:/usr/bin LC_ALL=C DEBIAN_FRONTEND=noninteractive \
		sh -ec "$2"' sh "$@"
