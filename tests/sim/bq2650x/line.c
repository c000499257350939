// SPDX-License-Identifier: GPL-2.0-only
/* A transmitter and a receiver on an HDQ line. They know bits and times, and nothing of HDQ. */

#include <linux/export.h>
#include <linux/math64.h>

#include "line.h"

#define DATA_BITS	8
#define PARITY_BIT	(1 + DATA_BITS)

static s64 half_bits_ns(const struct sim_frame *frame, unsigned int halves)
{
	return div_u64((u64)halves * frame->bit_cycles * (NSEC_PER_SEC / 2), frame->clock_hz);
}

static unsigned int first_stop_bit(const struct sim_frame *frame)
{
	return PARITY_BIT + (frame->parity != SERDEV_PARITY_NONE);
}

static bool parity_of(const struct sim_frame *frame, u8 value)
{
	return (hweight8(value) & 1) == (frame->parity == SERDEV_PARITY_EVEN);
}

s64 sim_frame_bits_ns(const struct sim_frame *frame, unsigned int bits)
{
	return half_bits_ns(frame, 2 * bits);
}
EXPORT_SYMBOL_GPL(sim_frame_bits_ns);

s64 sim_frame_char_ns(const struct sim_frame *frame)
{
	return sim_frame_bits_ns(frame, first_stop_bit(frame) + 1 + frame->two_stop_bits);
}
EXPORT_SYMBOL_GPL(sim_frame_char_ns);

void sim_line_begin(struct sim_line *line, const struct sim_frame *frame, int rise_us, ktime_t at)
{
	line->frame = *frame;
	line->rise_us = rise_us;
	line->idle_at = at;
	line->ready_at = 0;
	line->count = 0;
}
EXPORT_SYMBOL_GPL(sim_line_begin);

/* Keeps the pulses in order, and joins those that touch. */
void sim_line_pull_low(struct sim_line *line, struct sim_pulse new)
{
	struct sim_pulse *pulses = line->pulses;
	int first = 0, end;

	new.rise = ktime_add_us(new.rise, line->rise_us);
	while (first < line->count && pulses[first].rise < new.fall)
		first++;
	for (end = first; end < line->count && pulses[end].fall <= new.rise; end++) {
		new.fall = min(new.fall, pulses[end].fall);
		new.rise = max(new.rise, pulses[end].rise);
	}
	memmove(&pulses[first + 1], &pulses[end], (line->count - end) * sizeof(new));
	pulses[first] = new;
	line->count += first + 1 - end;
}
EXPORT_SYMBOL_GPL(sim_line_pull_low);

void sim_line_transmit(struct sim_line *line, u8 value)
{
	const struct sim_frame *frame = &line->frame;
	unsigned int i, bits = value << 1 | parity_of(frame, value) << PARITY_BIT;

	for (i = 0; i < first_stop_bit(frame); i++)
		if (!(bits & BIT(i)))
			sim_line_pull_low(line, (struct sim_pulse) {
				line->idle_at + sim_frame_bits_ns(frame, i),
				line->idle_at + sim_frame_bits_ns(frame, i + 1),
			});
	line->idle_at += sim_frame_char_ns(frame);
}
EXPORT_SYMBOL_GPL(sim_line_transmit);

int sim_line_answer(struct sim_line *line, struct sim_hdq *gauge)
{
	struct sim_pulse reply[SIM_HDQ_BITS];
	int i, count, heard = 0;

	/* Noise that falls into the reply comes too late to keep the gauge from giving it. */
	while (heard < line->count && line->pulses[heard].fall < line->idle_at)
		heard++;
	count = sim_hdq_drive(gauge, line->pulses, heard, reply);
	for (i = 0; i < count; i++)
		sim_line_pull_low(line, reply[i]);
	return min(count, 0);
}
EXPORT_SYMBOL_GPL(sim_line_answer);

/* Returns the level in the middle of a bit of the character that begins at @start. */
static bool sample(const struct sim_line *line, ktime_t start, unsigned int bit)
{
	ktime_t at = start + half_bits_ns(&line->frame, 2 * bit + 1);
	int i;

	for (i = 0; i < line->count && line->pulses[i].fall <= at; i++)
		if (at < line->pulses[i].rise)
			return false;
	return true;
}

static struct sim_char decode(const struct sim_line *line, const struct sim_pulse *first)
{
	const struct sim_frame *frame = &line->frame;
	unsigned int bit, stop = first_stop_bit(frame);
	ktime_t start = first->fall;
	struct sim_char c = { .at = start + half_bits_ns(frame, 2 * stop + 1) };

	for (bit = 0; bit < DATA_BITS; bit++)
		c.value |= sample(line, start, 1 + bit) << bit;
	if (frame->parity != SERDEV_PARITY_NONE)
		c.parity_error = sample(line, start, PARITY_BIT) != parity_of(frame, c.value);
	c.frame_error = !sample(line, start, stop);
	c.is_break = first->rise > start + sim_frame_char_ns(frame);
	return c;
}

bool sim_line_receive(struct sim_line *line, struct sim_char *c)
{
	const struct sim_pulse *pulse;

	for (pulse = line->pulses; pulse < line->pulses + line->count; pulse++) {
		if (pulse->fall < line->ready_at || sample(line, pulse->fall, 0))
			continue;
		*c = decode(line, pulse);
		line->ready_at = c->at;
		return true;
	}
	return false;
}
EXPORT_SYMBOL_GPL(sim_line_receive);
