# SPDX-License-Identifier: GPL-2.0-only

# The drivers: any kernel's headers or build directory.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
RELEASE = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' $(KDIR)/include/generated/utsrelease.h)
INSTALL_MOD_DIR ?= updates/bq-power
MODULE_DIR = $(ROOT)/lib/modules/$(RELEASE)/$(INSTALL_MOD_DIR)
MODPROBE_CONF = $(ROOT)/etc/modprobe.d/bq-power.conf
UDEV_RULE = $(ROOT)/etc/udev/rules.d/90-bq-power.rules
# The udev rule runs this, and looks in /usr/local/sbin and /usr/sbin.
TAKE_OVER = $(ROOT)$(PREFIX)/sbin/bq-take-over
DEPMOD ?= PATH="$$PATH:/sbin:/usr/sbin" depmod
# The kernel's build runs in another directory.
ROOT = $(if $(INSTALL_MOD_PATH),$(shell realpath -m $(INSTALL_MOD_PATH)))

# The tools.
PREFIX ?= /usr/local
STAGE = $(if $(DESTDIR),$(shell realpath -m $(DESTDIR)))

# The simulated boards.
KERNEL ?= 6.12
BOARD ?= bq25601+bq27501
FLAVOUR = $(or $(ARCH),um)
RIG = tests/rig

.PHONY: modules clean headers test list lint lives demo shell bench fuzz coverage mutate help
.PHONY: tools install-tools install modules_install uninstall deb docs dt-check check-bsp
.PHONY: version release distro unit

modules: headers ## build the drivers for the running kernel, KDIR or KERNEL_SRC
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

install: modules ## install them under INSTALL_MOD_PATH, ahead of the in-tree drivers
	$(MAKE) modules_install
	install -D -m 644 drivers/modprobe.conf $(MODPROBE_CONF)
	install -D -m 644 tools/90-bq-power.rules $(UDEV_RULE)
	install -D tools/bq-take-over $(TAKE_OVER)
	$(DEPMOD) -b $(ROOT)/ $(RELEASE)

# The modules alone, for build systems that make their own index.
modules_install: headers
	$(MAKE) -C $(KDIR) M=$(CURDIR) INSTALL_MOD_PATH=$(ROOT) \
		INSTALL_MOD_DIR=$(INSTALL_MOD_DIR) modules_install

# modprobe's and udev's settings stay for as long as any kernel has the drivers.
uninstall: headers ## remove what that installed
	test ! -d $(MODULE_DIR) || find $(MODULE_DIR) \( -name 'bq_power.ko*' -o -name 'bq_board.ko*' \
		-o -name 'bq25601_charger.ko*' -o -name 'bq275xx_battery.ko*' \
		-o -name 'bq2650x_*.ko*' -o -name 'hdq_*.ko*' -o -type d -empty \) -delete
	find $(ROOT)/lib/modules/ -name 'bq_power.ko*' | grep -q . || \
		rm -f $(MODPROBE_CONF) $(UDEV_RULE) $(TAKE_OVER)
	$(DEPMOD) -b $(ROOT)/ $(RELEASE)

tools: ## build out/bqctl; CROSS_COMPILE, CC and STATIC=1 apply
	$(MAKE) -C tools/bqctl O=$(CURDIR)/out

install-tools: ## install it, bq-check and bq-take-over under DESTDIR and PREFIX
	$(MAKE) -C tools/bqctl O=$(CURDIR)/out PREFIX=$(PREFIX) DESTDIR=$(STAGE) install
	install -D tools/bq-check $(STAGE)$(PREFIX)/bin/bq-check
	install -D tools/bq-take-over $(STAGE)$(PREFIX)/sbin/bq-take-over

deb: ## make the Debian packages in out/
	@tools/make-deb.sh out

version: ## print the version
	@sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf

clean: headers ## remove what the build left
	$(MAKE) -C $(KDIR) M=$(CURDIR) clean

headers:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR):" \
		"install them, or name a kernel's build directory with KDIR=." >&2; exit 1; }

test: ## run the KUnit suites and scenarios; T='name glob*' picks, V=1 shows all
	@set -f; V=$(V) $(RIG)/run.sh $(KERNEL) $(FLAVOUR) $(T)

unit: ## test bqctl's parts on the host, under ASan and UBSan
	@tests/unit/run.sh

list: ## name the tests and say what each shows; T= picks, V=1 adds their boards
	@set -f; LIST=1 V=$(V) $(RIG)/run.sh $(KERNEL) $(FLAVOUR) $(T)

lives: ## judge simulated device lives; DAYS=, SEED= replays one, IN_TREE=1 compares
	@tests/lives/run.sh $(KERNEL)

lint: ## checkpatch, shellcheck, sparse, gcc's analyzer, the layout's rules and the version
	@$(RIG)/lint.sh $(KERNEL)

release: ## record this version as final, so that lint wants a new one for the next change
	@tests/released/version.sh record

docs: ## build the manual in out/html
	@tests/bsp/docs.sh out/html

dt-check: ## validate the bindings, the examples and the test boards
	@tests/bsp/dt-check.sh $(KERNEL)

check-bsp: ## try the packages, cross and small builds, bindings and manual; T= picks
	@tests/bsp/check.sh $(KERNEL) $(T)

distro: ## boot Debian's stock kernel with systemd in QEMU and test the packages there; T= picks
	@set -f; tests/distro/run.sh $(T)

demo: ## discharge and charge the simulated BOARD; writes a plot to out/
	@tests/demo/run.sh $(KERNEL) $(BOARD)

bench: ## bus time, wake-ups and size, beside the in-tree drivers
	@tests/bench/run.sh $(KERNEL)

fuzz: ## fuzz the FlashStream parser for FUZZ_SECONDS
	@tests/fuzz/run.sh $(FUZZ_SECONDS)

coverage: ## the share of the drivers' lines that the tests run
	@$(RIG)/coverage.sh $(KERNEL)

mutate: ## break the drivers in 20 and more ways, and see that the tests notice
	@tests/mutate/run.sh $(KERNEL)

shell: ## open a shell on the simulated BOARD
	@$(RIG)/guest.sh $(KERNEL) $(FLAVOUR) $(BOARD) shell

help: ## show this
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 15
	@echo
	@echo "Drivers: KDIR, KERNEL_SRC, ARCH, CROSS_COMPILE, INSTALL_MOD_PATH,"
	@echo "         BQ_PRODUCTION=n, BQ_OTHER_CHARGERS=n, BQ_BQ27530_CHARGER=n, BQ_BOOST=n,"
	@echo "         BQ_DRIVERS='bq25601 bq275xx bq2650x hdq_uart board'"
	@echo "Tests:   KERNEL=6.1|6.12|latest|<source directory or tarball>, ARCH=arm, BOARD=$(BOARD)"
