/* SPDX-License-Identifier: GPL-2.0-only */
/* A serial port with TX and RX on an HDQ line: uart.c is the hardware, and tty.c its driver. */
#ifndef SIM_BQ2650X_UART_H
#define SIM_BQ2650X_UART_H

#include <linux/serdev.h>
#include <linux/tty.h>

#include "../sim.h"
#include "line.h"

#define SIM_UART_TX_CHARS	8

/* Every int is a knob of that name. */
struct sim_uart {
	struct sim_chip chip;

	int max_baud;		/* if not 0, it runs at no faster rate than this, ... */
	int min_baud;		/* ... or at no slower one than this */
	int tells_baud;		/* serdev is told the real rate, which the tty layer keeps back */
	int no_parity;
	int no_fifo;		/* each character is reported at once */
	int late_count;		/* what comes back from so many more writes ... */
	int late_us;		/* ... is reported up to this much later, as by a busy system */
	int early_in;		/* what comes back from the write with this number from now ... */
	int early_us;		/* ... is reported this much sooner, as by a CPU that is awake */
	int rise_us;		/* the pull-up lengthens every pulse by this much */
	int shorted;		/* the line is held low */
	int rx_open;		/* RX is not connected */
	int noise_in;		/* in this many writes, ... */
	int noise_at_us;	/* ... this long after the start, ... */
	int noise_us;		/* ... the line is pulled low for so long */

	struct tty_port port;
	const struct serdev_controller_ops *tty_ops;
	struct serdev_controller_ops ops;
	struct sim_hdq *gauge;
	struct work_struct work;
	unsigned int baud;
	enum serdev_parity parity;
	bool flow_control;
	u8 tx[SIM_UART_TX_CHARS];
	u8 queued;

	/* The work's own. */
	struct sim_line line;
};

/* Sends what is in @tx, and gives @port what comes back. */
void sim_uart_work(struct work_struct *work);

#endif
