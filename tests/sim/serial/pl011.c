// SPDX-License-Identifier: GPL-2.0-only
/* The registers of an ARM PL011 with FIFOs of 16 characters, as a Raspberry Pi has it. */

#include <linux/amba/serial.h>

#include "model.h"

#define FIFO_SIZE	16
/* The FIFO reports fewer characters than its trigger level after this many bits of silence. */
#define TIMEOUT_BITS	32
#define FRACTION_BITS	6

/* A field of UARTIFLS selects so many eighths of the FIFO. */
static unsigned int level(unsigned int field)
{
	static const u8 eighths[8] = { 1, 2, 4, 6, 7, 7, 7, 7 };

	return FIFO_SIZE * eighths[field & 7] / 8;
}

static ktime_t rx_at(struct sim_port *port)
{
	const struct sim_pl011 *regs = &port->pl011;
	unsigned int trigger = regs->lcrh & UART01x_LCRH_FEN ? level(regs->ifls >> 3) : 1;

	return kfifo_len(&port->rx) >= trigger ? port->now : KTIME_MAX;
}

static ktime_t timeout_at(struct sim_port *port)
{
	struct sim_frame frame = sim_port_frame(port);

	if (kfifo_is_empty(&port->rx))
		return KTIME_MAX;
	return port->rx_moved_at + sim_frame_bits_ns(&frame, TIMEOUT_BITS);
}

static ktime_t tx_at(struct sim_port *port)
{
	if (!port->pl011.tx_armed)
		return KTIME_MAX;
	return sim_port_drained_at(port, level(port->pl011.ifls));
}

static ktime_t pl011_interrupt_at(struct sim_port *port)
{
	u16 imsc = port->pl011.imsc;
	ktime_t at = KTIME_MAX;

	if (imsc & UART011_RXIM)
		at = rx_at(port);
	if (imsc & UART011_RTIM)
		at = min(at, timeout_at(port));
	if (imsc & UART011_TXIM)
		at = min(at, tx_at(port));
	return at;
}

static u32 raw_status(struct sim_port *port)
{
	return (rx_at(port) <= port->now ? UART011_RXIS : 0) |
	       (timeout_at(port) <= port->now ? UART011_RTIS : 0) |
	       (tx_at(port) <= port->now ? UART011_TXIS : 0);
}

static u32 read_flags(struct sim_port *port)
{
	return (kfifo_is_empty(&port->rx) ? UART01x_FR_RXFE : 0) |
	       (port->now < sim_port_drained_at(port, FIFO_SIZE - 1) ? UART01x_FR_TXFF : 0) |
	       (port->now >= sim_port_drained_at(port, 0) ? UART011_FR_TXFE : 0) |
	       (port->now < port->idle_at ? UART01x_FR_BUSY : 0);
}

static u32 read_data(struct sim_port *port)
{
	struct sim_char c = sim_port_take(port);

	return c.value | (c.parity_error ? UART011_DR_PE : 0) |
	       (c.frame_error ? UART011_DR_FE : 0) | (c.is_break ? UART011_DR_BE : 0);
}

static u32 pl011_read(struct sim_port *port, unsigned int offset)
{
	struct sim_pl011 *regs = &port->pl011;

	switch (offset) {
	case UART01x_DR:
		return read_data(port);
	case UART01x_FR:
		return read_flags(port);
	case UART011_IBRD:
		return regs->ibrd;
	case UART011_FBRD:
		return regs->fbrd;
	case UART011_LCRH:
		return regs->lcrh;
	case UART011_CR:
		return regs->cr;
	case UART011_IFLS:
		return regs->ifls;
	case UART011_IMSC:
		return regs->imsc;
	case UART011_RIS:
		return raw_status(port);
	case UART011_MIS:
		return raw_status(port) & regs->imsc;
	default:
		return 0;
	}
}

static void pl011_write(struct sim_port *port, unsigned int offset, u32 value)
{
	struct sim_pl011 *regs = &port->pl011;

	switch (offset) {
	case UART01x_DR:
		if (!(regs->cr & UART01x_CR_UARTEN) || !(regs->cr & UART011_CR_TXE))
			break;
		sim_port_send(port, value);
		regs->tx_armed = true;
		break;
	case UART011_IBRD:
		regs->ibrd = value;
		break;
	case UART011_FBRD:
		regs->fbrd = value & (BIT(FRACTION_BITS) - 1);
		break;
	case UART011_LCRH:
		/* Only a write of this register makes a new divisor count. */
		regs->lcrh = value;
		regs->divisor = regs->ibrd << FRACTION_BITS | regs->fbrd;
		break;
	case UART011_CR:
		regs->cr = value;
		break;
	case UART011_IFLS:
		regs->ifls = value;
		break;
	case UART011_IMSC:
		regs->imsc = value;
		break;
	case UART011_ICR:
		if (value & UART011_TXIC)
			regs->tx_armed = false;
		break;
	}
}

/* A bit lasts 16 times the divisor, which is rounded to a whole period of the clock here. */
static struct sim_frame pl011_frame(const struct sim_port *port)
{
	u16 lcrh = port->pl011.lcrh;
	struct sim_frame frame = {
		.bit_cycles = max(DIV_ROUND_CLOSEST(16 * port->pl011.divisor, 64U), 16U),
		.two_stop_bits = lcrh & UART01x_LCRH_STP2,
	};

	if (lcrh & UART01x_LCRH_PEN)
		frame.parity = lcrh & UART01x_LCRH_EPS ? SERDEV_PARITY_EVEN : SERDEV_PARITY_ODD;
	return frame;
}

const struct sim_port_type sim_pl011 = {
	.fifo_size = FIFO_SIZE,
	.read = pl011_read,
	.write = pl011_write,
	.frame = pl011_frame,
	.interrupt_at = pl011_interrupt_at,
};
