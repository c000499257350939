#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# version.sh check|record: keep two releases from having one version.
#
# versions.txt has a digest of what users get of each released version. "check" fails if that has
# changed under the same version, and exits with 77 while a raised version is still being worked
# on. "record" ends that work, and adds the version to the file.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"
cd "$TOP"

RECORD=tests/released/versions.txt

# Git only names the files, so that the digest needs no history and leaves out what was built.
digest() {
	files=$(git ls-files --cached --others --exclude-standard \
		Kbuild dkms.conf drivers dt-bindings tools) || die "this needs a git checkout"
	echo "$files" | LC_ALL=C sort -u | while IFS= read -r file; do
		[ ! -f "$file" ] || sha256sum "$file"
	done | sha256sum | cut -d ' ' -f 1
}

case ${1:-} in check | record) ;; *) die "usage: ${0##*/} check|record" ;; esac
version=$(make -s version)
now=$(digest)
read -r released recorded <<END
$(tail -n 1 $RECORD)
END

echo "$version" | grep -qEx '[0-9]+\.[0-9]+\.[0-9]+' || die "'$version' in dkms.conf is no version"
printf '%s\n' "$released" "$version" | sort -CV || die "$version is older than $released"
grep -qxF "Version $version" Documentation/upgrading.rst ||
	die "Documentation/upgrading.rst has no section \"Version $version\""

if [ "$version" = "$released" ]; then
	[ "$now" = "$recorded" ] ||
		die "$version is released, and has changed since: raise PACKAGE_VERSION in dkms.conf"
elif [ "$1" = record ]; then
	echo "$version $now" >>$RECORD
	say "Recorded $version. Commit $RECORD."
else
	say "Run \"make release\" before $version goes into main."
	exit 77
fi
