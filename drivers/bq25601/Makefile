# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_CHARGER_BQ25601) += bq25601_charger.o
bq25601_charger-y := board.o chips.o core.o decode.o faults.o input.o limits.o pm.o
bq25601_charger-y += settings.o ship.o state.o status.o supply.o sync.o timer.o
bq25601_charger-$(CONFIG_EXTCON) += extcon.o
bq25601_charger-$(CONFIG_CHARGER_BQ25601_BOOST) += boost.o
bq25601_charger-$(CONFIG_THERMAL) += cooling.o

# This lets define_trace.h find trace.h.
CFLAGS_state.o := -I$(src)
