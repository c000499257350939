# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BQ_POWER_BOARD) += bq_board.o
bq_board-y := bus.o nodes.o params.o
