# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_CHARGER_BQ25601) += bq25601_charger.o
bq25601_charger-y := board.o chips.o core.o decode.o input.o limits.o pm.o supply.o sync.o
bq25601_charger-$(CONFIG_EXTCON) += extcon.o
bq25601_charger-$(CONFIG_REGULATOR) += otg.o
bq25601_charger-$(CONFIG_THERMAL) += cooling.o
