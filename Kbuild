# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: stands in for drivers/Kconfig.

export CONFIG_BQ_POWER := m
export CONFIG_CHARGER_BQ25601 := $(if $(CONFIG_REGMAP_I2C),m)
export CONFIG_BATTERY_BQ275XX := $(if $(CONFIG_REGMAP_I2C),m)
export CONFIG_BATTERY_BQ2650X := $(if $(CONFIG_W1),m)

# BQ_PRODUCTION=n leaves out what only a production line needs.
ifneq ($(BQ_PRODUCTION),n)
export CONFIG_BQ_POWER_PRODUCTION := y
subdir-ccflags-y += -DCONFIG_BQ_POWER_PRODUCTION=1
endif

obj-m += drivers/
obj-$(if $(filter y,$(BQ_TESTS)),m) += tests/
