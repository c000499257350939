// SPDX-License-Identifier: GPL-2.0-only
/* Between pulses and bytes, within the timing table of each chip's data sheet. */

#include <linux/delay.h>
#include <linux/export.h>

#include "model.h"

struct span {
	int min_us, max_us;
};

static const struct span bq26500_hears[] = { { 100, 145 }, { 17, 50 } };
/* A 1 may be as short as 0.5 us. */
static const struct span bq26501_hears[] = { { 86, 145 }, { 0, 50 } };
static const struct span sends[] = { { 80, 145 }, { 32, 50 } };
static const struct span response = { 190, 320 }, bit_window = { 190, 260 };

#define SHORTEST_NS	500
#define BREAK_US	190
#define RECOVERY_US	40
#define HOST_WINDOW_US	190

enum { ANYWHERE, FASTEST, SLOWEST, LONG_AND_FAST, SHORT_AND_SLOW };

/* A time within @span, in ns. */
static s64 pick(struct sim_hdq *g, const struct span *span, bool is_pulse)
{
	int us = span->min_us;

	g->dice = g->dice * 1103515245 + 12345;
	if (g->timing == ANYWHERE)
		us += (g->dice >> 16) % (span->max_us - span->min_us + 1);
	else if (g->timing == SLOWEST || g->timing == (is_pulse ? LONG_AND_FAST : SHORT_AND_SLOW))
		us = span->max_us;
	return us * NSEC_PER_USEC;
}

/* The response time counts from the start of the host's last bit. */
static void answer(struct sim_hdq *g, u8 byte, struct sim_pulse *reply)
{
	ktime_t fall = g->last_fall + pick(g, &response, false);
	int i;

	for (i = 0; i < SIM_HDQ_BITS; i++) {
		reply[i].fall = fall;
		reply[i].rise = fall + pick(g, &sends[byte >> i & 1], true);
		fall += pick(g, &bit_window, false);
	}
}

static int bit_of(struct sim_hdq *g, s64 ns)
{
	const struct span *hears = g->part == 26500 ? bq26500_hears : bq26501_hears;
	int bit;

	for (bit = 0; bit < 2; bit++)
		if (ns >= max_t(s64, hears[bit].min_us * NSEC_PER_USEC, SHORTEST_NS) &&
		    ns <= hears[bit].max_us * NSEC_PER_USEC)
			return bit;
	return -ERANGE;
}

/* Returns the byte to reply with, or a negative number. */
static int hear_pulse(struct sim_hdq *g, const struct sim_pulse *pulse)
{
	s64 ns = pulse->rise - pulse->fall, early = g->ready_at - pulse->fall;
	int bit = bit_of(g, ns);

	g->last_fall = pulse->fall;
	if (ns >= BREAK_US * NSEC_PER_USEC) {
		g->ready_at = ktime_add_us(pulse->rise, RECOVERY_US);
		g->bits = 0;
		g->lost = false;
		sim_wire_break(g);
		return -1;
	}

	g->ready_at = ktime_add_us(pulse->fall, HOST_WINDOW_US);
	/* What a chip makes of these is not specified; this one waits for a break. */
	if (bit < 0 || early > 0) {
		if (!g->lost && bit < 0)
			sim_breach(&g->chip, "a pulse of %lld ns", ns);
		else if (!g->lost)
			sim_breach(&g->chip, "a pulse %lld ns early", early);
		g->bad_pulses++;
		g->lost = true;
	}
	if (g->lost)
		return -1;

	g->shift = g->shift >> 1 | bit << 7;
	g->bits = (g->bits + 1) % SIM_HDQ_BITS;
	return g->bits ? -1 : sim_wire_byte(g, g->shift);
}

int sim_hdq_drive(struct sim_hdq *g, const struct sim_pulse *pulses, int count,
		  struct sim_pulse *reply)
{
	int i, byte = -1, ret = 0;

	sim_lock(g->chip.board);
	if (g->dead) {
		sim_wire_abort(g);
		ret = -ETIMEDOUT;
	}
	for (i = 0; i < count && !ret; i++)
		byte = hear_pulse(g, &pulses[i]);
	if (byte >= 0) {
		answer(g, byte, reply);
		ret = SIM_HDQ_BITS;
	}
	sim_unlock(g->chip.board);
	return ret;
}
EXPORT_SYMBOL_GPL(sim_hdq_drive);

void sim_hdq_sleep_until(ktime_t when)
{
	s64 us = ktime_us_delta(when, ktime_get_boottime()) + 1;

	if (us > 0)
		usleep_range(us, us + 1);
}
EXPORT_SYMBOL_GPL(sim_hdq_sleep_until);
