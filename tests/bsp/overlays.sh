# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# For the scripts that install packages under "unshare --mount", with "set -e".

# cover_system DIRECTORY: send all writes to the system to overlays, and hide its kernels.
cover_system() {
	[ "$(readlink /proc/self/ns/mnt)" != "$(readlink /proc/$PPID/ns/mnt)" ]
	mkdir "$1"
	mount -t tmpfs layers "$1"
	for dir in etc usr var $([ -L /lib ] || echo lib); do
		layer=$1/$dir
		mkdir "$layer" "$layer.work"
		mount -t overlay overlay -o "lowerdir=/$dir,upperdir=$layer,workdir=$layer.work" "/$dir"
	done
	mkdir -p /lib/modules
	mount -t tmpfs modules /lib/modules
}
