/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A UART with TX and RX on an HDQ line, for the kernel's own serial drivers. A board has one.
 *
 * port.c has the FIFOs and the timing, ns16550.c and pl011.c have the registers, and model.c
 * puts them on the board. Characters that are written together are one burst, which is sent
 * and received in the frame that was set at its start. Two bursts do not collide.
 */
#ifndef SIM_SERIAL_MODEL_H
#define SIM_SERIAL_MODEL_H

#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "../bq2650x/line.h"
#include "../sim.h"

struct sim_port;

/**
 * struct sim_port_type - a set of registers; the functions are called with the port's lock held
 * @fifo_size: of each FIFO
 * @read: a register, by its offset in bytes
 * @write: likewise
 * @frame: what the registers select, but for the clock
 * @interrupt_at: when the interrupt is or will be asserted if nothing more happens, or KTIME_MAX
 */
struct sim_port_type {
	unsigned int fifo_size;
	u32 (*read)(struct sim_port *port, unsigned int offset);
	void (*write)(struct sim_port *port, unsigned int offset, u32 value);
	struct sim_frame (*frame)(const struct sim_port *port);
	ktime_t (*interrupt_at)(struct sim_port *port);
};

struct sim_ns16550 {
	u8 ier, fcr, lcr, mcr, scr, dll, dlm;
	bool thre_armed;
	bool errors_read;
};

struct sim_pl011 {
	u16 ibrd, fbrd, lcrh, cr, ifls, imsc;
	u32 divisor;
	bool tx_armed;
};

/* Every int is a knob of that name. */
struct sim_port {
	struct sim_chip chip;

	int clock_hz;		/* the UART's clock, which a driver reads when it probes */
	int rise_us;		/* the pull-up lengthens every pulse by this much */
	int latency_us;		/* every character reaches the receive FIFO this much later */
	int baud;		/* result: the real rate of the last burst */
	int parity_errors;	/* result: characters received with one */
	int frame_errors;	/* result: likewise */
	int overruns;		/* result: characters that met a full FIFO */
	int cut_chars;		/* result: changes of the frame while a character was being sent */

	const struct sim_port_type *type;
	struct sim_hdq *gauge;
	unsigned int irq;
	struct hrtimer timer;
	struct work_struct work;
	/* Only the work uses the line. */
	struct sim_line line;

	/* The lock guards the rest, and the results. */
	raw_spinlock_t lock;
	ktime_t now;
	union {
		struct sim_ns16550 ns16550;
		struct sim_pl011 pl011;
	};

	/* The work has yet to put this burst on the line. */
	u8 burst[SIM_LINE_CHARS];
	unsigned int burst_chars;
	struct sim_frame burst_frame;
	ktime_t burst_at;
	/* The transmitter has sent everything at this time. */
	ktime_t idle_at;

	/* Characters wait in the first queue until their time has come. */
	DECLARE_KFIFO(coming, struct sim_char, 256);
	DECLARE_KFIFO(rx, struct sim_char, 32);
	/* A character last entered or left the receive FIFO at this time. */
	ktime_t rx_moved_at;
	/* The interrupt's handler is due at this time, unless it is 0. */
	ktime_t handler_at;
};

extern const struct sim_port_type sim_ns16550, sim_mini_uart, sim_pl011;

void sim_port_init(struct sim_port *port);
u32 sim_port_read(struct sim_port *port, unsigned int offset);
void sim_port_write(struct sim_port *port, unsigned int offset, u32 value);

/* The rest is for the registers, and needs the lock. */

struct sim_frame sim_port_frame(const struct sim_port *port);
void sim_port_send(struct sim_port *port, u8 value);
/* Returns when the transmit FIFO has no more than @level characters left. */
ktime_t sim_port_drained_at(const struct sim_port *port, unsigned int level);
/* Takes a character from the receive FIFO, or returns one of all zeros. */
struct sim_char sim_port_take(struct sim_port *port);

#endif
