#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# check.sh KERNEL [STEP...]: do what a BSP engineer does with the project, away
# from the checkout. The steps that clone it see only what is committed.
set -eu
# shellcheck source=tests/rig/common.sh
. "$(dirname "$0")/../rig/common.sh"
unset ARCH CROSS_COMPILE KDIR KERNEL_SRC INSTALL_MOD_PATH BQ_DRIVERS BQ_PRODUCTION T

STEPS='kunit_py deb_rig dkms_parts dkms_skips clone_arm64 clone_rig parts in_tree small
requirements tools other_host packages version bindings manual'
MODULE_NAMES='bq25601_charger bq2650x_battery bq2650x_loader bq275xx_battery bq_board bq_power hdq_tty hdq_uart'
BSP=$TOP/tests/bsp

# expect WHAT COMMAND...: one check. A step ends at its first failure.
expect() {
	what=$1
	shift
	if "$@" >"$tmp/log" 2>&1 </dev/null; then
		echo "ok $step: $what"
	else
		echo "not ok $step: $what"
		tail -n 40 "$tmp/log" | sed 's/^/# /'
		exit 1
	fi
}

# quietly COMMAND...: it works, and the compiler has nothing to say.
quietly() {
	"$@" >"$tmp/output" 2>&1 && status=0 || status=$?
	cat "$tmp/output"
	[ "$status" = 0 ] && ! grep -E 'warning:|WARNING:' "$tmp/output"
}

# stops TEXT COMMAND...: it fails, and says this.
stops() {
	text=$1
	shift
	"$@" >"$tmp/output" 2>&1 && status=0 || status=$?
	cat "$tmp/output"
	[ "$status" != 0 ] && grep -F -- "$text" "$tmp/output"
}

# has_modules DIRECTORY NAMES: of our modules, just these are there.
has_modules() {
	found=$(find "$1" -name '*.ko*' | sed 's|.*/||; s|\.ko.*||' |
		grep -Ex 'bq_(board|power)|bq25601_charger|bq2(650x|75xx)_battery|bq2650x_loader|hdq_(tty|uart)' |
		LC_ALL=C sort | xargs)
	echo "found: $found"
	[ "$found" = "$2" ]
}

# has_version DIRECTORY: each of our modules there shows the version in dkms.conf.
has_version() {
	version=$(make -s -C "$TOP" version)
	for name in $MODULE_NAMES; do
		found=$(PATH=$PATH:/sbin modinfo -F version "$(find "$1" -name "$name.ko*")")
		echo "$name: $found"
		[ -n "$found" ] && [ "$found" = "$version" ] || return
	done
}

release_of() {
	sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$1/include/generated/utsrelease.h"
}

clone() {
	expect "git clone by URL" git clone -q --depth 1 "file://$TOP" "$tmp/clone"
}

in_clone() {
	make -C "$tmp/clone" -j"$JOBS" "$@"
}

# The rig's modules without the drivers: a root file system before the install.
rig_root() {
	work=$("$RIG/modules.sh" "$kernel" um)
	cp -R "$work/root" "$tmp/root"
	for name in $MODULE_NAMES; do
		find "$tmp/root" -name "$name.ko" -delete
	done
}

autoloads() {
	"$RIG/boot.sh" "$work" "$1" "$BSP/autoload.sh" MODULES="$tmp/root" BY_NAME="${2:-}" 2>&1 |
		awk -f "$RIG/verdict.awk" | tee /dev/stderr | tail -n 1 | grep '^pass'
}

boots() {
	expect "the modules autoload and win on I2C" autoloads bsp-in-tree-i2c
	expect "the modules autoload and win on HDQ" autoloads bq25601+bq26500 by-name
}

host_state() {
	ls -lR /lib/modules /var/lib/dkms /etc/modprobe.d /usr/src/bq-power-* 2>&1 || :
}

# install_deb HEADERS [ARCH]: install and purge the package; $tmp/root has what it installed.
install_deb() {
	clone
	expect "make deb" in_clone deb
	before=$(host_state)
	[ "$(id -u)" = 0 ] || die "$step needs root, for a mount namespace"
	mkdir -p "$tmp/root/lib/modules/$(release_of "$1")"
	expect "dpkg installs the package, and purges it without a trace" \
		unshare --mount "$BSP/try-deb.sh" "$tmp/clone" "$tmp/root" "$@"
	expect "DKMS installed the modules" has_modules "$tmp/root" "$MODULE_NAMES"
	expect "they show the version" has_version "$tmp/root"
	expect "the host is as it was" test "$(host_state)" = "$before"
}

step_deb_rig() {
	rig_root
	install_deb "$work/kernel" um
	boots
}

# new_kernel RELEASE MODULES [OPTION...]: a kernel without the options installs, and gets these.
new_kernel() {
	release=$1 wanted=$2
	shift 2
	[ "$(id -u)" = 0 ] || die "$step needs root, for a mount namespace"
	root=$(mktemp -d "$tmp/root.XXXXXX")
	expect "Linux $release${1:+ without $*} can be installed" unshare --mount "$BSP/try-kernel.sh" \
		"$tmp/clone" "$root" "$("$BSP/headers.sh" "$(dpkg --print-architecture)")" "$release" "$@"
	expect "it gets ${wanted:-no module}" has_modules "$root" "$wanted"
}

step_dkms_parts() {
	clone
	expect "make deb" in_clone deb
	new_kernel 6.1.0 'bq2650x_battery bq2650x_loader bq_power hdq_tty hdq_uart' I2C REGMAP_I2C
	new_kernel 6.10.0 'bq2650x_battery bq2650x_loader bq_power' REGMAP_I2C SERIAL_DEV_BUS
	new_kernel 10.0.0 'bq25601_charger bq275xx_battery bq_board bq_power' W1
}

step_dkms_skips() {
	clone
	expect "make deb" in_clone deb
	new_kernel 6.1.0 '' I2C REGMAP_I2C W1
	new_kernel 6.1.0 '' POWER_SUPPLY
	new_kernel 6.0.19 ''
	new_kernel 5.16.1 ''
}

is_aarch64() {
	readelf -h "$1" | grep AArch64
}

step_clone_arm64() {
	headers=$("$BSP/headers.sh" arm64)
	dir=$tmp/root/lib/modules/$(release_of "$headers")
	conf=$tmp/root/etc/modprobe.d/bq-power.conf
	set -- KERNEL_SRC="$headers" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
	clone
	expect "make, against Debian's headers" quietly in_clone "$@"
	expect "git ignores what it built" test -z "$(git -C "$tmp/clone" status --porcelain)"
	expect "make install" in_clone "$@" INSTALL_MOD_PATH=../root install
	expect "the modules are installed" has_modules "$dir" "$MODULE_NAMES"
	expect "they show the version" has_version "$dir"
	expect "they are for arm64" is_aarch64 "$dir/updates/bq-power/drivers/common/bq_power.ko"
	expect "they are indexed" grep 'Cti,bq25601 bq25601_charger' "$dir/modules.alias"
	expect "modprobe's settings are installed" test -f "$conf"
	expect "udev's are too" test -f "$tmp/root/etc/udev/rules.d/90-bq-power.rules"
	expect "so is what that rule runs" "$tmp/root/usr/local/sbin/bq-take-over" --help
	expect "make uninstall" in_clone "$@" INSTALL_MOD_PATH=../root uninstall
	expect "nothing is left" test -z "$(find "$tmp/root" -name '*bq*' && grep -r bq "$dir")"
	expect "make clean" in_clone "$@" clean
	expect "the clone is clean" test -z "$(git -C "$tmp/clone" status --porcelain --ignored)"
}

# keeps_out TEXT: the rig's full build has it, the installed modules do not.
keeps_out() {
	grep -rq "$1" "$work/root" && ! grep -r "$1" "$tmp/root"/lib/modules/*/updates/bq-power
}

step_clone_rig() {
	rig_root
	clone
	expect "make install with BQ_PRODUCTION=n" quietly in_clone KDIR="$work/kernel" ARCH=um W=1 \
		BQ_PRODUCTION=n INSTALL_MOD_PATH="$tmp/root" install
	expect "no data flash updates" keeps_out update_flash
	expect "no pack commands" keeps_out pack_command
	boots
}

# only DRIVERS [SWITCH...]: build those, and give a root file system just their modules.
only() {
	drivers=$1
	shift
	rm -rf "$tmp/root"
	rig_root
	expect "make install with BQ_DRIVERS=$drivers $*" quietly in_clone KDIR="$work/kernel" \
		ARCH=um W=1 BQ_DRIVERS="$drivers" "$@" INSTALL_MOD_PATH="$tmp/root" install
}

# passes BOARD SCENARIO: with the installed modules.
passes() {
	"$RIG/boot.sh" "$work" "$1" "$TOP"/tests/scenarios/*/"$2.sh" MODULES="$tmp/root" 2>&1 |
		awk -f "$RIG/verdict.awk" | tee /dev/stderr | tail -n 1 | grep '^pass'
}

step_parts() {
	clone
	set -- BQ_PRODUCTION=n BQ_OTHER_CHARGERS=n BQ_BQ27530_CHARGER=n BQ_BOOST=n
	only bq25601 "$@"
	expect "a charger has no battery code" keeps_out bq_battery_refresh
	expect "the charger works" passes bq25601 bq25601-usb
	only bq275xx "$@"
	expect "a gauge has no charging code" keeps_out bq_supervisor_update
	expect "the gauge works" passes bq27501 gauge-false-empty
	only 'bq25601 bq275xx' "$@"
	expect "the pair controls no other charger" keeps_out control_other_chargers
	expect "the pair works" passes bq25601+bq27501 link-temperature
}

# open_up DIRECTORY: turn a link to a directory into a directory of links.
open_up() {
	linked=$(readlink "$1")
	rm "$1"
	mkdir "$1"
	ln -s "$linked"/* "$1/"
}

# The tree is made of links, so the source that it stands for is not touched.
drop_in() {
	tree=$tmp/linux supply=drivers/power/supply
	ln -s "$("$RIG/source.sh" "$kernel")" "$tree"
	for dir in '' /drivers /drivers/power /$supply; do
		open_up "$tree$dir"
	done
	for file in Makefile $supply/Makefile $supply/Kconfig; do
		cp --remove-destination "$(readlink "$tree/$file")" "$tree/$file"
	done

	(cd "$TOP" && rsync -r --exclude='*.o' --exclude='.*' drivers/ "$tree/$supply/bq-power")
	echo 'source "drivers/power/supply/bq-power/Kconfig"' >>"$tree/$supply/Kconfig"
	echo 'obj-y += bq-power/' >>"$tree/$supply/Makefile"
}

step_in_tree() {
	drop_in
	cp "$TOP/dkms.conf" "$tree/$supply/bq-power/"
	printf 'CONFIG_%s=y\n' MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7 AEABI I2C W1 POWER_SUPPLY \
		CHARGER_BQ25601 BATTERY_BQ275XX BATTERY_BQ2650X BQ_POWER_PRODUCTION \
		BQ_POWER_OTHER_CHARGERS BATTERY_BQ275XX_CHARGER \
		SERIAL_DEV_BUS W1_MASTER_HDQ_UART W1_MASTER_HDQ_TTY BQ_POWER_BOARD >"$tmp/wanted"
	target arm
	set -- make -s -C "$tree" O="$tmp/build" -j"$JOBS"
	expect "the kernel configures" quietly "$@" KCONFIG_ALLCONFIG="$tmp/wanted" allnoconfig
	expect "what the drivers need is selected" test \
		"$(grep -cEx 'CONFIG_(BQ_POWER|REGMAP_I2C)=y' "$tmp/build/.config")" = 2
	expect "the drivers compile" quietly "$@" $supply/bq-power/
	expect "they know the version" grep -aF "bq_power.version=$(make -s -C "$TOP" version)" \
		"$tmp/build/$supply/bq-power/common/module.o"
	ar t "$tmp/build/$supply/bq-power/built-in.a" >"$tmp/objects"
	for object in common/battery/core bq25601/core bq275xx/flash/dataflash bq2650x/factory \
		hdq_uart/line hdq_uart/tty common/charging/foreign/foreign bq275xx/charger board/bus; do
		expect "$object.o is built in" grep "/$object.o" "$tmp/objects"
	done
}

# all_cases_passed OUTPUT: by name, since kunit.py counts each parameter as a test.
all_cases_passed() {
	cases=$(sed -n 's/^	KUNIT_CASE[A-Z_]*(\([a-z0-9_]*\).*/\1/p' "$TOP"/tests/kunit/*_test.c)
	for name in $cases; do
		grep -qE "\[PASSED\] $name( |\$)" "$1" || { echo "$name has not" && return 1; }
	done
	[ -n "$cases" ] && grep -E 'Ran [0-9]+ tests: passed: [0-9]+$' "$1"
}

step_kunit_py() {
	drop_in
	rsync -r --exclude='*.o' "$TOP/tests/kunit/" "$tree/$supply/bq-power/tests"
	echo 'source "drivers/power/supply/bq-power/tests/Kconfig"' >>"$tree/$supply/Kconfig"
	# shellcheck disable=SC2016
	echo 'obj-$(CONFIG_BQ_POWER_KUNIT_TEST) += bq-power/tests/' >>"$tree/$supply/Makefile"
	# It looks for the kernel above its own real path.
	for dir in tools tools/testing; do
		open_up "$tree/$dir"
	done
	rm "$tree/tools/testing/kunit"
	cp -R "$("$RIG/source.sh" "$kernel")/tools/testing/kunit" "$tree/tools/testing/"

	cd "$tree"
	expect "kunit.py run" python3 tools/testing/kunit/kunit.py run --jobs "$JOBS" \
		--build_dir "$tmp/build" --kunitconfig $supply/bq-power/tests
	mv "$tmp/log" "$tmp/output"
	# The kernel's own files have some.
	expect "no warning in our files" test -z "$(grep 'bq-power/.*warning:' "$tmp/output")"
	expect "every case has passed" all_cases_passed "$tmp/output"
}

# pack_kernel VERSION: a tarball in a mirror like kernel.org, with just enough to be a tree.
pack_kernel() {
	mkdir -p "$tmp/linux-$1" "$tmp/mirror/v${1%%.*}.x"
	touch "$tmp/linux-$1/Kconfig"
	cd "$tmp/mirror/v${1%%.*}.x"
	tar -cJf "linux-$1.tar.xz" -C "$tmp" "linux-$1"
	sha256sum "linux-$1.tar.xz" >>sha256sums.asc
}

# source_is KERNEL NAME
source_is() {
	found=$("$RIG/source.sh" "$1") && echo "$found" && [ -f "$found/Kconfig" ] &&
		case ${found##*/} in "$2"*) ;; *) false ;; esac
}

step_other_host() {
	export BQ_HOST=other BQ_CACHE="$tmp/cache" KERNEL_MIRROR="file://$tmp/mirror"
	for version in 6.1.9 6.12 6.12.10 6.12.9 6.13.1 7.0; do
		pack_kernel $version
	done
	echo spoilt >>"$tmp/mirror/v6.x/linux-6.13.1.tar.xz"
	expect "the newest of a series" source_is 6.12 linux-6.12.10
	expect "6.1 is not 6.12" source_is 6.1 linux-6.1.9
	expect "the latest" source_is latest linux-7.0
	expect "a wrong checksum" stops "its published checksum" "$RIG/source.sh" 6.13
	expect "an unknown series" stops "has no Linux 6.99" "$RIG/source.sh" 6.99
	expect "a tarball" source_is "$tmp/mirror/v6.x/linux-6.12.tar.xz" tarball-
	expect "a file that is none" stops "cannot unpack" "$RIG/source.sh" "$TOP/README.md"

	mkdir "$tmp/bin"
	ln -s /usr/bin/* "$tmp/bin/"
	rm "$tmp/bin/flex" "$tmp/bin/dtc"
	for goal in demo test; do
		expect "make $goal names what is missing" stops "programs first: flex dtc" \
			env PATH="$tmp/bin" make -C "$TOP" $goal
	done
}

# fake PROGRAM SCRIPT
fake() {
	printf '#!/bin/sh\n%s\n' "$2" >"$tmp/bin/$1"
	chmod +x "$tmp/bin/$1"
}

# installs WANTED PACKAGE...: with only $tmp/bin in PATH, "need" asks apt-get for just WANTED.
installs() {
	wanted=$1
	shift
	: >"$tmp/apt-calls"
	(PATH=$tmp/bin && need "$@") || return
	cat "$tmp/apt-calls"
	[ "$(sed -n 's/.* install //p' "$tmp/apt-calls")" = "$wanted" ]
}

step_packages() {
	mkdir "$tmp/bin"
	ln -s /usr/bin/env /usr/bin/grep /usr/bin/id "$tmp/bin/"
	fake sudo 'exec "$@"'
	fake apt-get "echo \"\$*\" >>'$tmp/apt-calls'"
	fake dpkg-query 'case $* in *libssl-dev | *flex) echo installed ;; *) exit 1 ;; esac'
	fake busybox :
	fake dtc :
	expect "a program of another package is kept" installs '' busybox
	expect "a missing program is installed" installs 'flex bison' busybox flex bison
	expect "one program of two is not enough" installs device-tree-compiler device-tree-compiler
	expect "dpkg is asked for a library" installs libelf-dev libelf-dev libssl-dev
	expect "Debian gets the optional programs" installs 'upower dbus gpiod' upower dbus gpiod
	BQ_HOST=other
	expect "another host does without them" installs '' upower dbus gpiod libelf-dev
}

step_small() {
	expect "charger and I2C gauge work without the optional features" \
		"$RIG/run.sh" "$kernel" small
}

# A variable on make's command line overrides the kernel's configuration.
step_requirements() {
	headers=$("$RIG/kernel.sh" "$kernel" um)
	clone
	set -- in_clone KDIR="$headers" ARCH=um
	for option in POWER_SUPPLY I2C REGMAP_I2C; do
		expect "without $option" stops "lacks CONFIG_$option," "$@" CONFIG_$option=
	done
	expect "bq2650x without W1" stops "lacks CONFIG_W1," "$@" CONFIG_W1= BQ_DRIVERS=bq2650x
	expect "hdq_uart without serdev" stops "lacks CONFIG_SERIAL_DEV_BUS," "$@" \
		CONFIG_SERIAL_DEV_BUS= BQ_DRIVERS=hdq_uart
	expect "an unknown driver" stops "BQ_DRIVERS takes" "$@" BQ_DRIVERS=bq1
	expect "BQ_PRODUCTION=no" stops "BQ_PRODUCTION takes" "$@" BQ_PRODUCTION=no
	expect "without headers" stops "No kernel headers" in_clone KDIR="$tmp/nothing"
}

step_tools() {
	clone
	expect "make tools" quietly in_clone tools
	expect "it needs only libc" test "$(readelf -d "$tmp/clone/out/bqctl" | grep -c NEEDED)" = 1
	expect "make install-tools" in_clone install-tools DESTDIR=../root PREFIX=/usr
	expect "the installed bqctl runs" "$tmp/root/usr/sbin/bqctl" --help
	expect "so does bq-take-over" "$tmp/root/usr/sbin/bq-take-over" --help
	expect "bqctl shows the version" test "$("$tmp/root/usr/sbin/bqctl" --version | sed 's/+.*//')" = \
		"bqctl $(make -s -C "$TOP" version)"
	expect "its manual page is well formed" \
		test -z "$(groff -man -ww -z "$tmp/root/usr/share/man/man8/bqctl.8" 2>&1)"
	expect "a static cross build" quietly in_clone tools CROSS_COMPILE=arm-linux-gnueabihf- STATIC=1
	expect "it is for ARM" sh -c "readelf -h '$tmp/clone/out/bqctl' | grep 'Machine: *ARM'"
	expect "it is static" sh -c "! readelf -d '$tmp/clone/out/bqctl' | grep NEEDED"
}

# set_version VERSION
set_version() {
	sed -i "s/^PACKAGE_VERSION=.*/PACKAGE_VERSION=\"$1\"/" dkms.conf
}

# is_unreleased: the status by which lint reports the check as skipped.
is_unreleased() {
	tests/released/version.sh check
	[ $? = 77 ]
}

step_version() {
	clone
	cd "$tmp/clone"
	set -- tests/released/version.sh check
	set_version 99.0.0
	expect "a version needs its section" stops 'no section "Version 99.0.0"' "$@"
	echo 'Version 99.0.0' >>Documentation/upgrading.rst
	expect "a raised version is open for changes" is_unreleased
	expect "make release" make release
	expect "the release passes" "$@"
	echo >>README.md
	touch drivers/common/module.o
	expect "other files and what is built do not count" "$@"
	for file in drivers/new.c dt-bindings/new.yaml tools/new; do
		touch $file
		expect "$file needs a new version" stops "raise PACKAGE_VERSION" "$@"
		rm $file
	done
	echo >>drivers/Kconfig
	expect "so does a changed file" stops "raise PACKAGE_VERSION" "$@"
	expect "a version is released only once" stops "raise PACKAGE_VERSION" make release
	set_version 1.2.0
	expect "it cannot go back" stops "is older than 99.0.0" "$@"
}

step_bindings() {
	expect "make dt-check" "$BSP/dt-check.sh" "$kernel"
}

step_manual() {
	expect "make docs" "$BSP/docs.sh" "$tmp/html"
}

# One step, called through xargs: --one KERNEL STEP. Its lines come out together.
if [ "$1" = --one ]; then
	kernel=$2 step=$3
	tmp=$(mktemp -d)
	trap 'rm -rf "$tmp"' EXIT
	set +e
	(set -e && "step_$step") >"$tmp/lines"
	status=$?
	[ $status = 0 ] || grep -q '^not ok' "$tmp/lines" ||
		echo "not ok $step: it could not be set up" >>"$tmp/lines"
	cat "$tmp/lines"
	exit 0
fi

kernel=$1
shift
for step; do
	case " $(echo "$STEPS" | xargs) " in *" $step "*) ;; *) die "no step '$step'; there are: $STEPS" ;; esac
done
need git rsync dkms build-essential libelf-dev gcc-aarch64-linux-gnu \
	gcc-arm-linux-gnueabihf flex bison bc dt-schema python3-sphinx libc6-dev-armhf-cross groff-base curl
need_guest um

echo "${*:-$STEPS}" | xargs -P "$JOBS" -n 1 "$0" --one "$kernel" | {
	passed=0 failed=0
	while IFS= read -r line; do
		case $line in
		'ok '*) passed=$((passed + 1)) && echo "ok $((passed + failed)) ${line#ok }" ;;
		'not ok '*) failed=$((failed + 1)) && echo "not ok $((passed + failed)) ${line#not ok }" ;;
		*) printf '%s\n' "$line" ;;
		esac
	done
	summary $passed $failed 0
}
