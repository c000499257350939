# SPDX-License-Identifier: GPL-2.0-only
# The out-of-tree build: stands in for drivers/Kconfig.

# The HDQ drivers come with w1, which most kernels have no use for.
BQ_DRIVERS ?= bq25601 bq275xx $(if $(CONFIG_I2C),board) \
	$(if $(CONFIG_W1),bq2650x $(if $(CONFIG_SERIAL_DEV_BUS),hdq_uart))

ifneq ($(filter-out bq25601 bq275xx bq2650x hdq_uart board,$(BQ_DRIVERS))$(if $(strip $(BQ_DRIVERS)),,none),)
$(error BQ_DRIVERS takes one or more of bq25601, bq275xx, bq2650x, hdq_uart and board)
endif
$(foreach switch,BQ_PRODUCTION BQ_OTHER_CHARGERS BQ_BQ27530_CHARGER BQ_BOOST,\
	$(if $(filter-out y n,$($(switch))),$(error $(switch) takes y or n)))

# $(call bq-require,drivers,OPTION,advice)
bq-require = $(if $(filter $(1),$(BQ_DRIVERS)),$(if $(CONFIG_$(2)),,\
	$(error The kernel lacks CONFIG_$(2), needed by $(filter $(1),$(BQ_DRIVERS))$(3))))

# "make clean" reads no configuration.
ifdef CONFIG_MODULES
$(call bq-require,%,POWER_SUPPLY)
$(call bq-require,bq25601 bq275xx board,I2C,. BQ_DRIVERS=bq2650x builds the HDQ driver alone)
$(call bq-require,bq25601 bq275xx,REGMAP_I2C,. It has no prompt; CONFIG_BATTERY_MAX17042=m selects it)
$(call bq-require,bq2650x hdq_uart,W1)
$(call bq-require,hdq_uart,SERIAL_DEV_BUS)
endif

export CONFIG_BQ_POWER := m
export CONFIG_CHARGER_BQ25601 := $(if $(filter bq25601,$(BQ_DRIVERS)),m)
export CONFIG_BATTERY_BQ275XX := $(if $(filter bq275xx,$(BQ_DRIVERS)),m)
export CONFIG_BATTERY_BQ2650X := $(if $(filter bq2650x,$(BQ_DRIVERS)),m)
export CONFIG_W1_MASTER_HDQ_UART := $(if $(filter hdq_uart,$(BQ_DRIVERS)),m)
export CONFIG_W1_MASTER_HDQ_TTY := $(if $(CONFIG_TTY),$(CONFIG_W1_MASTER_HDQ_UART))
export CONFIG_BQ_POWER_BOARD := $(if $(filter board,$(BQ_DRIVERS)),m)

# $(call bq-switch,SWITCH,condition): y if the condition is not empty and the switch is not n.
bq-switch = $(if $(2),$(if $(filter n,$($(1))),,y))
bq-gauges := $(CONFIG_BATTERY_BQ275XX)$(CONFIG_BATTERY_BQ2650X)

export CONFIG_BQ_POWER_PRODUCTION := $(call bq-switch,BQ_PRODUCTION,$(bq-gauges))
export CONFIG_BQ_POWER_OTHER_CHARGERS := $(call bq-switch,BQ_OTHER_CHARGERS,$(bq-gauges))
export CONFIG_BATTERY_BQ275XX_CHARGER := \
	$(call bq-switch,BQ_BQ27530_CHARGER,$(CONFIG_BATTERY_BQ275XX))
export CONFIG_CHARGER_BQ25601_BOOST := $(call bq-switch,BQ_BOOST,$(CONFIG_REGULATOR))

# bq_power has only the parts that these need.
export CONFIG_BQ_POWER_BATTERY := $(if $(bq-gauges),y)
export CONFIG_BQ_POWER_CHARGING := $(if $(strip $(CONFIG_CHARGER_BQ25601) \
	$(CONFIG_BQ_POWER_OTHER_CHARGERS) $(CONFIG_BATTERY_BQ275XX_CHARGER)),y)

subdir-ccflags-y += $(foreach option,BQ_POWER_CHARGING BQ_POWER_PRODUCTION BQ_POWER_OTHER_CHARGERS \
	BATTERY_BQ275XX_CHARGER CHARGER_BQ25601_BOOST,$(if $(CONFIG_$(option)),-DCONFIG_$(option)=1))

obj-m += drivers/
# "make clean" would enter tests/ even where a package has left it out.
obj-$(if $(filter y,$(BQ_TESTS)),m) += $(if $(wildcard $(src)/tests),tests/)
