# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BQ_POWER) += bq_power.o
bq_power-y := module.o unknown.o

ifneq ($(CONFIG_BQ_POWER_BATTERY)$(CONFIG_BQ_POWER_CHARGING),)
bq_power-y += cell.o charge_control.o late.o ocv.o settings.o zones.o
bq_power-y += graph/access.o graph/firmware.o graph/names.o graph/partners.o graph/supply.o
endif

bq_power-$(CONFIG_BQ_POWER_BATTERY) += \
	battery/chargers.o battery/core.o battery/count.o battery/poll.o battery/properties.o \
	battery/thermal.o battery/view.o

bq_power-$(CONFIG_BQ_POWER_CHARGING) += \
	charging/attrs.o charging/batteries.o charging/extension.o charging/intake.o \
	charging/policy.o charging/safeguards.o charging/supervisor.o charging/thermistor.o \
	charging/verdict.o charging/wake.o charging/watch.o \
	graph/described.o graph/extension.o graph/ports.o

bq_power-$(CONFIG_BQ_POWER_OTHER_CHARGERS) += \
	charging/foreign/check.o charging/foreign/controls.o charging/foreign/foreign.o \
	charging/foreign/profiles.o graph/control.o

# This lets define_trace.h find trace.h.
CFLAGS_charging/supervisor.o := -I$(src)/charging
