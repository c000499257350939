# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BQ_POWER) += bq_power.o
bq_power-y := cell.o module.o ocv.o unknown.o
bq_power-y += battery/chargers.o battery/core.o battery/poll.o battery/properties.o battery/view.o
bq_power-y += charging/batteries.o charging/controls.o charging/foreign.o charging/policy.o
bq_power-y += charging/profiles.o charging/supervisor.o charging/thresholds.o charging/wake.o
bq_power-y += graph/extension.o graph/firmware.o graph/names.o graph/partners.o graph/supply.o

# For define_trace.h to find trace.h.
CFLAGS_charging/supervisor.o := -I$(src)/charging
