// SPDX-License-Identifier: GPL-2.0-only
/* A serial port with TX and RX on an HDQ line. It knows bits and times, and nothing of HDQ. */

#include <linux/hash.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "uart.h"

/* A receiver with a FIFO reports a few characters only after this much silence. */
#define IDLE_BITS	32

static s64 half_bits_ns(struct sim_uart *uart, unsigned int halves)
{
	return div_u64((u64)halves * NSEC_PER_SEC, 2 * uart->baud);
}

static unsigned int frame_bits(struct sim_uart *uart)
{
	return uart->parity == SERDEV_PARITY_NONE ? 10 : 11;
}

/* Keeps the pulses in order, and joins those that touch. */
static void pull_low(struct sim_uart *uart, struct sim_pulse new)
{
	struct sim_pulse *line = uart->line;
	int first = 0, end;

	while (first < uart->pulses && line[first].rise < new.fall)
		first++;
	for (end = first; end < uart->pulses && line[end].fall <= new.rise; end++) {
		new.fall = min(new.fall, line[end].fall);
		new.rise = max(new.rise, line[end].rise);
	}
	memmove(&line[first + 1], &line[end], (uart->pulses - end) * sizeof(new));
	line[first] = new;
	uart->pulses += first + 1 - end;
}

static void transmit(struct sim_uart *uart, u8 character)
{
	bool parity = (hweight8(character) & 1) == (uart->parity == SERDEV_PARITY_EVEN);
	unsigned int i, frame = character << 1 | BIT(10);

	if (uart->parity == SERDEV_PARITY_NONE || parity)
		frame |= BIT(9);
	for (i = 0; i < frame_bits(uart); i++)
		if (!(frame & BIT(i)))
			pull_low(uart, (struct sim_pulse) {
				uart->idle_at + half_bits_ns(uart, 2 * i),
				uart->idle_at + half_bits_ns(uart, 2 * i + 2),
			});
	uart->idle_at += half_bits_ns(uart, 2 * frame_bits(uart));
}

static bool is_low(struct sim_uart *uart, ktime_t at)
{
	int i;

	for (i = 0; i < uart->pulses && uart->line[i].fall <= at; i++)
		if (at < uart->line[i].rise)
			return true;
	return false;
}

/* Samples the middle of each bit after a falling edge. serdev does not pass on parity errors. */
static int receive(struct sim_uart *uart, u8 *rx, ktime_t *rx_at)
{
	ktime_t start, ready = 0;
	int i, bit, count = 0;

	for (i = 0; i < uart->pulses; i++) {
		start = uart->line[i].fall;
		if (start < ready || !is_low(uart, start + half_bits_ns(uart, 1)))
			continue;
		rx[count] = 0;
		for (bit = 0; bit < 8; bit++)
			if (!is_low(uart, start + half_bits_ns(uart, 2 * bit + 3)))
				rx[count] |= BIT(bit);
		ready = start + half_bits_ns(uart, 2 * frame_bits(uart) - 1);
		rx_at[count++] = ready;
	}
	return count;
}

/* Puts what is queued on the line. Returns whether it gets there. */
static bool send_queued(struct sim_uart *uart)
{
	ktime_t start;
	bool sent;
	int i;

	sim_lock(uart->chip.board);
	start = max(uart->idle_at, ktime_get_boottime());
	uart->idle_at = start;
	uart->pulses = 0;
	for (i = 0; i < uart->queued; i++)
		transmit(uart, uart->tx[i]);
	if (uart->noise_in && !--uart->noise_in)
		pull_low(uart, (struct sim_pulse) {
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
	u32 us = 0;

	sim_lock(uart->chip.board);
	if (uart->late_count > 0 && uart->late_us > 0)
		us = hash_32(hash_32(uart->late_count--, 16), 16) % uart->late_us;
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
	struct sim_pulse reply[SIM_HDQ_BITS];
	ktime_t rx_at[SIM_UART_PULSES];
	int i, count, heard = 0;
	u8 rx[SIM_UART_PULSES];
	s64 late;

	if (!send_queued(uart))
		return;
	/* Noise that falls into the reply comes too late to keep the gauge from giving it. */
	while (heard < uart->pulses && uart->line[heard].fall < uart->idle_at)
		heard++;
	count = sim_hdq_drive(uart->gauge, uart->line, heard, reply);
	if (count < 0 || uart->rx_open)
		return;
	for (i = 0; i < count; i++)
		pull_low(uart, reply[i]);

	count = receive(uart, rx, rx_at);
	late = lateness_ns(uart);
	for (i = 0; i < count && uart->no_fifo; i++)
		report(uart, &rx[i], 1, rx_at[i] + late);
	if (count && !i)
		report(uart, rx, count,
		       rx_at[count - 1] + half_bits_ns(uart, 2 * IDLE_BITS) + late);
}
