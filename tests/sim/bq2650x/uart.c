// SPDX-License-Identifier: GPL-2.0-only
/* A serial port with TX and RX on an HDQ line, and the faults that such a port may have. */

#include <linux/hash.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "uart.h"

/* A receiver with a FIFO reports a few characters only after this much silence. */
#define IDLE_BITS	32

/* Puts what is queued on the line. Returns whether it gets there. */
static bool send_queued(struct sim_uart *uart)
{
	struct sim_frame frame = {
		.clock_hz = uart->baud,
		.bit_cycles = 1,
		.parity = uart->parity,
	};
	struct sim_line *line = &uart->line;
	ktime_t start;
	bool sent;
	int i;

	sim_lock(uart->chip.board);
	start = max(line->idle_at, ktime_get_boottime());
	sim_line_begin(line, &frame, uart->rise_us, start);
	for (i = 0; i < uart->queued; i++)
		sim_line_transmit(line, uart->tx[i]);
	if (uart->noise_in && !--uart->noise_in)
		sim_line_pull_low(line, (struct sim_pulse) {
			ktime_add_us(start, uart->noise_at_us),
			ktime_add_us(start, uart->noise_at_us + uart->noise_us),
		});
	/* Nothing is connected to CTS. */
	sent = uart->queued && !uart->shorted && !uart->flow_control;
	uart->queued = 0;
	sim_unlock(uart->chip.board);
	return sent;
}

/* How much later than usual this write's characters are reported. It varies, but repeatably. */
static s64 lateness_ns(struct sim_uart *uart)
{
	int us = 0;

	sim_lock(uart->chip.board);
	if (uart->late_count > 0 && uart->late_us > 0)
		us = hash_32(hash_32(uart->late_count--, 16), 16) % uart->late_us;
	if (uart->early_in && !--uart->early_in)
		us -= uart->early_us;
	sim_unlock(uart->chip.board);
	return (s64)us * NSEC_PER_USEC;
}

static void report(struct sim_uart *uart, const u8 *rx, int count, ktime_t at)
{
	sim_hdq_sleep_until(at);
	tty_insert_flip_string(&uart->port, rx, count);
	tty_flip_buffer_push(&uart->port);
}

void sim_uart_work(struct work_struct *work)
{
	struct sim_uart *uart = container_of(work, struct sim_uart, work);
	struct sim_line *line = &uart->line;
	u8 rx[SIM_LINE_PULSES];
	struct sim_char c;
	int count = 0;
	s64 late;

	if (!send_queued(uart) || sim_line_answer(line, uart->gauge) || uart->rx_open)
		return;

	/* A character with an error is passed on like any other, as serdev does. */
	late = lateness_ns(uart);
	while (sim_line_receive(line, &c)) {
		if (uart->no_fifo)
			report(uart, &c.value, 1, c.at + late);
		else
			rx[count++] = c.value;
	}
	if (count)
		report(uart, rx, count, c.at + sim_frame_bits_ns(&line->frame, IDLE_BITS) + late);
}
