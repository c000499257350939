/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the w1 master hdq_uart shares with the driver of an HDQ slave. The w1 core tells a
 * slave's driver neither which driver a master has, nor which device.
 */
#ifndef BQ_HDQ_H
#define BQ_HDQ_H

#include <linux/bits.h>
#include <linux/string.h>
#include <linux/w1.h>

/* A command is a register's address, with this bit for a write (bq26501, "Command Byte"). */
#define HDQ_COMMAND_WRITE	BIT(7)

/* A w1_bus_master with this dev_id keeps its struct device in its data member. */
#define HDQ_UART_DEV_ID	"hdq-uart"

/* Return the device of @master if that is an hdq_uart, or else NULL. */
static inline struct device *hdq_uart_device(const struct w1_master *master)
{
	const char *id = master->bus_master->dev_id;

	if (!id || strcmp(id, HDQ_UART_DEV_ID))
		return NULL;
	return master->bus_master->data;
}

#endif
