# SPDX-License-Identifier: GPL-2.0-only

# The drivers: any kernel's headers or build directory.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# The simulated boards.
KERNEL ?= 6.12
BOARD ?= bq25601+bq27501
FLAVOUR = $(or $(ARCH),um)
RIG = tests/rig

.PHONY: modules clean headers test list lint demo shell bench fuzz coverage mutate help

modules: headers ## build the drivers for the running kernel, KDIR or KERNEL_SRC
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean: headers ## remove what that built
	$(MAKE) -C $(KDIR) M=$(CURDIR) clean

headers:
	@test -f $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR):" \
		"install them, or name a kernel's build directory with KDIR=." >&2; exit 1; }

test: ## run the KUnit suites and scenarios; T='name glob*' picks, V=1 shows all
	@set -f; V=$(V) $(RIG)/run.sh $(KERNEL) $(FLAVOUR) $(T)

list: ## name the tests
	@LIST=1 $(RIG)/run.sh $(KERNEL) $(FLAVOUR)

lint: ## checkpatch, shellcheck and sparse
	@$(RIG)/lint.sh $(KERNEL)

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
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' Makefile | expand -t 12
	@echo
	@echo "Drivers: KDIR, KERNEL_SRC, ARCH, CROSS_COMPILE, INSTALL_MOD_PATH, BQ_PRODUCTION=n"
	@echo "Tests:   KERNEL=6.1|6.12|latest|<source directory>, ARCH=arm, BOARD=$(BOARD)"
