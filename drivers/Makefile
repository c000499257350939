# SPDX-License-Identifier: GPL-2.0-only

bq-dir := $(dir $(lastword $(MAKEFILE_LIST)))
include $(bq-dir)common/features.mk
subdir-ccflags-y += $(bq-features)

# A copy in a kernel tree has dkms.conf beside this file, or else builds without a version.
bq-version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' \
	$(bq-dir)dkms.conf $(bq-dir)../dkms.conf 2>/dev/null)
subdir-ccflags-y += -DBQ_VERSION=\"$(or $(firstword $(bq-version)),unknown)\"

obj-$(CONFIG_BQ_POWER)		+= common/
obj-$(CONFIG_CHARGER_BQ25601)	+= bq25601/
obj-$(CONFIG_BATTERY_BQ275XX)	+= bq275xx/
obj-$(CONFIG_BATTERY_BQ2650X)	+= bq2650x/
obj-$(CONFIG_W1_MASTER_HDQ_UART)	+= hdq_uart/
obj-$(CONFIG_BQ_POWER_BOARD)	+= board/
