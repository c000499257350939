/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the w1 master hdq_uart shares with the driver of an HDQ slave. This is needed because
 * the w1 core does not tell a slave's driver which driver or device is behind the master.
 */
#ifndef BQ_HDQ_H
#define BQ_HDQ_H

#include <linux/bits.h>
#include <linux/string.h>
#include <linux/w1.h>

/* A command is a register's address, with this bit for a write (bq26501, "Command Byte"). */
#define HDQ_COMMAND_WRITE	BIT(7)

/* A w1_bus_master with this dev_id has a struct hdq_slot in its data member. */
#define HDQ_UART_DEV_ID	"hdq-uart"

/**
 * struct hdq_slot - what an hdq_uart knows about its gauge
 * @node: the master's device tree node, whose child is the gauge; NULL on a plain tty
 * @chip: on a plain tty, the gauge's name as user space gave it; else NULL
 * @shunt_micro_ohms: on a plain tty, the sense resistor; 0 if it is not known
 * @powers_host: on a plain tty, user space has said that the host runs from the pack
 */
struct hdq_slot {
	struct device_node *node;
	const char *chip;
	u32 shunt_micro_ohms;
	bool powers_host;
};

/* Return the description of the gauge on @master, or NULL if @master is not an hdq_uart. */
static inline const struct hdq_slot *hdq_uart_slot(const struct w1_master *master)
{
	const char *id = master->bus_master->dev_id;

	if (!id || strcmp(id, HDQ_UART_DEV_ID))
		return NULL;
	return master->bus_master->data;
}

#endif
