# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Helpers for the scripts that run on the host.

TOP=$(cd "$(dirname "$0")" && while [ ! -f Kbuild ] || [ ! -d tests/rig ]; do
	[ "$PWD" != / ] || exit 1
	cd ..
done && pwd)
RIG=$TOP/tests/rig
CACHE=${BQ_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bq-power}
JOBS=${JOBS:-$(nproc)}
export TOP RIG CACHE JOBS

# A calling make must not pass its variables on to the kernel's.
unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# Only there does the rig install packages, and take its kernels from the distribution.
is_debian_12() {
	[ "${BQ_HOST:-}" != other ] && grep -qsx ID=debian /etc/os-release &&
		grep -qsx 'VERSION_ID="12"' /etc/os-release
}

# programs_of PACKAGE: the programs of a Debian package that the rig needs on any host.
programs_of() {
	case $1 in
	build-essential) echo gcc make perl awk cmp flock setsid timeout ;;
	device-tree-compiler) echo dtc fdtoverlay ;;
	kmod) echo modprobe depmod ;;
	xz-utils) echo xz tar ;;
	qemu-system-arm | flex | bison | bc | busybox | rsync | cpio | curl | clang | git) echo "$1" ;;
	shellcheck | sparse | perl | dkms | cpp) echo "$1" ;;
	gcc-*) echo "${1#gcc-}-gcc" ;;
	dt-schema) echo dt-validate dt-doc-validate dt-mk-schema dt-extract-example ;;
	groff-base) echo groff ;;
	python3-sphinx) echo sphinx-build ;;
	esac
}

# debian_programs_of PACKAGE: further programs, which only a Debian host is made to have.
debian_programs_of() {
	case $1 in
	# On another host, the scenarios that use these three are skipped without them.
	upower) echo upower ;;
	dbus) echo dbus-daemon ;;
	gpiod) echo gpiodetect gpioget gpioset ;;
	# Debian's perl-base lacks modules that checkpatch uses. They come with pod2man.
	perl) echo pod2man ;;
	esac
}

has_program() {
	PATH=$PATH:/sbin:/usr/sbin command -v "$1" >/dev/null
}

# has_package PACKAGE: its programs are there, whichever package brought them, as
# busybox-static brings busybox. Only a package without programs is asked of dpkg.
has_package() {
	programs=$(programs_of "$1" && debian_programs_of "$1")
	if [ -z "$programs" ]; then
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
		return
	fi
	for program in $programs; do
		has_program "$program" || return 1
	done
}

# need PACKAGE...: install those Debian packages that are missing. Elsewhere, name the programs.
need() {
	missing=
	if ! is_debian_12; then
		for program in $(for pkg; do programs_of "$pkg"; done); do
			has_program "$program" || missing="$missing $program"
		done
		[ -z "$missing" ] || die "install these programs first:$missing"
		return
	fi
	for pkg; do
		has_package "$pkg" || missing="$missing $pkg"
	done
	[ -n "$missing" ] || return 0
	say "Installing:$missing"
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	$sudo apt-get -qq update >&2 || say "Some package lists are not up to date."
	# shellcheck disable=SC2086
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=600 \
		--no-install-recommends install $missing >/dev/null || die "cannot install$missing"
}

# private_apt DIR TOOL ARG...: run an apt tool on the package lists in DIR.
private_apt() {
	apt_dir=$1 apt_tool=$2
	shift 2
	"$apt_tool" -o Dir::Etc::sourcelist="$apt_dir/sources.list" -o Dir::Etc::sourceparts=- \
		-o Dir::State::lists="$apt_dir/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= \
		-o APT::Sandbox::User="$(id -un)" -o APT::Architecture="$(cat "$apt_dir/arch")" \
		-o APT::Architectures="$(cat "$apt_dir/arch")" "$@"
}

# private_lists DIR SUITE ARCH: fetch a suite's lists from the machine's Debian
# mirror without touching the system's apt set-up.
private_lists() {
	# shellcheck disable=SC2016
	mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
	[ -n "$mirror" ] || die "no Debian mirror is configured; run apt-get update"
	mkdir -p "$1/lists/partial"
	echo "$3" >"$1/arch"
	echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $2 main" \
		>"$1/sources.list"
	private_apt "$1" apt-get -qq update >&2 || die "cannot read the suite $2"
}

# target FLAVOUR: set the kernel's ARCH and CROSS_COMPILE.
target() {
	case $1 in
	um | small | fast) ARCH=um CROSS_COMPILE= ;;
	arm | size) ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- ;;
	arm64) ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- ;;
	*) die "unknown architecture '$1' (um, arm, arm64, small, fast)" ;;
	esac
	export ARCH CROSS_COMPILE
}

# need_guest FLAVOUR: what building and booting a simulated board takes.
need_guest() {
	need build-essential flex bison bc rsync xz-utils cpp device-tree-compiler busybox kmod \
		upower dbus gpiod
	[ "$1" != arm ] || need qemu-system-arm cpio
}

# copy_sources [OPTION...] PATH... DESTINATION: rsync what a module build needs of the checkout.
copy_sources() (
	cd "$TOP" && rsync -rR --prune-empty-dirs --include='*/' --exclude='*.mod.c' \
		--include='*.[ch]' --include='*.mk' --include=Kbuild --include=Makefile --exclude='*' "$@"
)

# summary PASSED FAILED SKIPPED: the closing line and the exit status of a run.
summary() {
	echo "$1 passed, $2 failed$([ "$3" = 0 ] || echo ", $3 skipped")"
	[ "$2" = 0 ]
}
