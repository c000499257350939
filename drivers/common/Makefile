# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BQ_POWER) += bq_power.o
bq_power-y := battery.o battery_link.o battery_supply.o cell.o charge_policy.o partners.o \
	      snapshot.o supply.o

# For define_trace.h to find trace.h.
CFLAGS_battery_link.o := -I$(src)
