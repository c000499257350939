# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_W1_MASTER_HDQ_UART) += hdq_uart.o
hdq_uart-y := line.o master.o
