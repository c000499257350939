# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_W1_MASTER_HDQ_UART) += hdq_uart.o
hdq_uart-y := frame.o line.o master.o serdev.o

obj-$(CONFIG_W1_MASTER_HDQ_TTY) += hdq_tty.o
hdq_tty-y := tty.o
