/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a w1 slave's driver can know of the master hdq_uart. w1 itself tells it
 * neither which driver a master has, nor which device.
 */
#ifndef BQ_HDQ_H
#define BQ_HDQ_H

#include <linux/string.h>
#include <linux/w1.h>

/* A master with this dev_id has its struct device for data. */
#define HDQ_UART_DEV_ID	"hdq-uart"

/* The device of @master if that is an hdq_uart, or else NULL. */
static inline struct device *hdq_uart_device(const struct w1_master *master)
{
	const char *id = master->bus_master->dev_id;

	return id && !strcmp(id, HDQ_UART_DEV_ID) ? master->bus_master->data : NULL;
}

#endif
