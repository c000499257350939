// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of a 16550A, four bytes apart, which also serve as DesignWare's and Tegra's.
 * The BCM2835's mini UART has the same ones, with no parity bit and no trigger level.
 */

#include <linux/serial_reg.h>

#include "model.h"

/* The FIFO reports fewer characters than its trigger level after this many of silence. */
#define TIMEOUT_CHARS	4
#define IIR_FIFOS_ON	0xc0

/* DesignWare's component parameters and version say that it has FIFOs of 16 characters. */
#define DW_CPR		(0xf4 / 4)
#define DW_CPR_FIFO_16	BIT(16)
#define DW_UCV		(0xf8 / 4)
#define DW_UCV_3_16	0x3331362a

static unsigned int trigger_level(const struct sim_port *port)
{
	static const u8 levels[] = { 1, 4, 8, 14 };
	u8 fcr = port->ns16550.fcr;

	if (port->type == &sim_mini_uart || !(fcr & UART_FCR_ENABLE_FIFO))
		return 1;
	return levels[UART_FCR_R_TRIG_BITS(fcr)];
}

/* Returns the errors of the next character to be read. */
static u8 rx_errors(struct sim_port *port)
{
	struct sim_char c;

	if (port->type == &sim_mini_uart || !kfifo_peek(&port->rx, &c))
		return 0;
	return (c.parity_error ? UART_LSR_PE : 0) | (c.frame_error ? UART_LSR_FE : 0) |
	       (c.is_break ? UART_LSR_BI : 0);
}

static bool has_line_status(struct sim_port *port)
{
	return port->ns16550.ier & UART_IER_RLSI && !port->ns16550.errors_read && rx_errors(port);
}

static ktime_t rx_interrupt_at(struct sim_port *port)
{
	struct sim_frame frame = sim_port_frame(port);

	if (!(port->ns16550.ier & UART_IER_RDI) || kfifo_is_empty(&port->rx))
		return KTIME_MAX;
	if (kfifo_len(&port->rx) >= trigger_level(port))
		return port->now;
	return port->rx_moved_at + TIMEOUT_CHARS * sim_frame_char_ns(&frame);
}

static ktime_t tx_interrupt_at(struct sim_port *port)
{
	if (!(port->ns16550.ier & UART_IER_THRI) || !port->ns16550.thre_armed)
		return KTIME_MAX;
	return sim_port_drained_at(port, 0);
}

static ktime_t ns16550_interrupt_at(struct sim_port *port)
{
	if (has_line_status(port))
		return port->now;
	return min(rx_interrupt_at(port), tx_interrupt_at(port));
}

static u8 read_cause(struct sim_port *port)
{
	if (has_line_status(port))
		return UART_IIR_RLSI;
	if (rx_interrupt_at(port) <= port->now)
		return kfifo_len(&port->rx) >= trigger_level(port) ? UART_IIR_RDI :
								     UART_IIR_RX_TIMEOUT;
	if (tx_interrupt_at(port) > port->now)
		return UART_IIR_NO_INT;
	port->ns16550.thre_armed = false;
	return UART_IIR_THRI;
}

static u8 read_line_status(struct sim_port *port)
{
	u8 lsr = port->ns16550.errors_read ? 0 : rx_errors(port);

	if (!kfifo_is_empty(&port->rx)) {
		lsr |= UART_LSR_DR;
		port->ns16550.errors_read = true;
	}
	if (port->now >= sim_port_drained_at(port, 0))
		lsr |= UART_LSR_THRE;
	if (port->now >= port->idle_at)
		lsr |= UART_LSR_TEMT;
	return lsr;
}

static u32 ns16550_read(struct sim_port *port, unsigned int offset)
{
	struct sim_ns16550 *regs = &port->ns16550;
	bool latch = regs->lcr & UART_LCR_DLAB;

	switch (offset / 4) {
	case UART_RX:
		if (latch)
			return regs->dll;
		regs->errors_read = false;
		return sim_port_take(port).value;
	case UART_IER:
		return latch ? regs->dlm : regs->ier;
	case UART_IIR:
		return read_cause(port) | (regs->fcr & UART_FCR_ENABLE_FIFO ? IIR_FIFOS_ON : 0);
	case UART_LCR:
		return regs->lcr;
	case UART_MCR:
		return regs->mcr;
	case UART_LSR:
		return read_line_status(port);
	case UART_SCR:
		return regs->scr;
	case DW_CPR:
		return DW_CPR_FIFO_16;
	case DW_UCV:
		return DW_UCV_3_16;
	default:
		return 0;
	}
}

static void ns16550_write(struct sim_port *port, unsigned int offset, u32 value)
{
	struct sim_ns16550 *regs = &port->ns16550;
	bool latch = regs->lcr & UART_LCR_DLAB;

	switch (offset / 4) {
	case UART_TX:
		if (latch) {
			regs->dll = value;
			break;
		}
		sim_port_send(port, value);
		regs->thre_armed = true;
		break;
	case UART_IER:
		if (latch) {
			regs->dlm = value;
			break;
		}
		if (value & ~regs->ier & UART_IER_THRI)
			regs->thre_armed = true;
		regs->ier = value;
		break;
	case UART_FCR:
		regs->fcr = value;
		if (value & UART_FCR_CLEAR_RCVR) {
			kfifo_reset(&port->rx);
			regs->errors_read = false;
		}
		break;
	case UART_LCR:
		regs->lcr = value;
		break;
	case UART_MCR:
		regs->mcr = value;
		break;
	case UART_SCR:
		regs->scr = value;
		break;
	}
}

static unsigned int divisor(const struct sim_port *port)
{
	return port->ns16550.dlm << 8 | port->ns16550.dll;
}

static struct sim_frame ns16550_frame(const struct sim_port *port)
{
	u8 lcr = port->ns16550.lcr;
	struct sim_frame frame = {
		.bit_cycles = 16 * max(divisor(port), 1U),
		.two_stop_bits = lcr & UART_LCR_STOP,
	};

	if (lcr & UART_LCR_PARITY)
		frame.parity = lcr & UART_LCR_EPAR ? SERDEV_PARITY_EVEN : SERDEV_PARITY_ODD;
	return frame;
}

/* BCM2835 ARM Peripherals, 2.2.1: the rate is the clock / (8 * (divisor + 1)). */
static struct sim_frame mini_uart_frame(const struct sim_port *port)
{
	return (struct sim_frame) { .bit_cycles = 8 * (divisor(port) + 1) };
}

const struct sim_port_type sim_ns16550 = {
	.fifo_size = 16,
	.read = ns16550_read,
	.write = ns16550_write,
	.frame = ns16550_frame,
	.interrupt_at = ns16550_interrupt_at,
};

const struct sim_port_type sim_mini_uart = {
	.fifo_size = 8,
	.read = ns16550_read,
	.write = ns16550_write,
	.frame = mini_uart_frame,
	.interrupt_at = ns16550_interrupt_at,
};
