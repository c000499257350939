// SPDX-License-Identifier: GPL-2.0-only
/* What goes wrong in a life. */

#include "life.h"

static int chance(struct life *life, int low, int high)
{
	return roll(&life->fate_dice, low, high);
}

static void tell_fate(const struct life *life, int delay)
{
	tell("FATE in %d minutes: %s", delay / MINUTE, life->fate->name);
}

/* The short takes more than the current at which a charge ends, so the charge never does. */
static void short_cell(struct life *life, int delay)
{
	int ma = chance(life, 120, 120 + life->design_mah / 10);

	tell("FATE in %d minutes: an inner short of %d mA", delay / MINUTE, ma);
	set_knob_in(delay, "short_ma", ma);
}

static void stick(struct life *life, int delay)
{
	tell_fate(life, delay);
	set_knob_in(delay, "count_stuck", 1);
}

static void miscount(struct life *life, int delay, int sign)
{
	int points = chance(life, 40, 100);

	tell("FATE in %d minutes: the count is off by %+d points", delay / MINUTE, sign * points);
	set_knob_in(delay, "count_error_ppm", sign * points * PERCENT_PPM);
}

static void count_high(struct life *life, int delay)
{
	miscount(life, delay, 1);
}

static void count_low(struct life *life, int delay)
{
	miscount(life, delay, -1);
}

static void go_silent(struct life *life, int delay)
{
	tell_fate(life, delay);
	set_knob_in(delay, "life/gauge_silent", 1);
	set_chip_knob(delay, life->board->gauge, "fail_count", -1);
}

/* The modes are an error, all ones, all zeros, and an error after the chip has acted. */
static void spoil_bus(struct life *life, int delay)
{
	const struct board *board = life->board;
	const char *chip = board->gauge && chance(life, 0, 1) ? board->gauge : board->charger;
	int mode = chance(life, 0, 3), transfers = chance(life, 1, 8);

	tell("FATE in %d minutes: %d bus errors of mode %d at %s", delay / MINUTE, transfers, mode,
	     chip);
	set_chip_knob(delay, chip, "fail_mode", mode);
	set_chip_knob(delay, chip, "fail_count", transfers);
}

static void reset_chip(struct life *life, int delay)
{
	tell_fate(life, delay);
	disturb(life, delay);
}

static void crash_and_boot(struct life *life, int delay)
{
	tell_fate(life, delay);
	crash(life);
	boot(life);
}

static void rebind(struct life *life, int delay)
{
	tell_fate(life, delay);
	reload_drivers(life);
}

static const struct fate fates[] = {
	{ .name = "none" },
	{ .name = "a worn cell", .wears = true },
	{ .name = "an inner short", .strike = short_cell, .misleads_history = true },
	{ .name = "a count that sticks", .strike = stick, .needs_gauge = true,
	  .misleads_history = true },
	{ .name = "too high a count", .strike = count_high, .needs_gauge = true,
	  .misleads_history = true },
	{ .name = "too low a count", .strike = count_low, .needs_gauge = true,
	  .misleads_history = true },
	{ .name = "a silent gauge", .strike = go_silent, .needs_gauge = true,
	  .misleads_history = true },
	{ .name = "bus errors", .strike = spoil_bus, .repeats = true, .hides_pack = true },
	{ .name = "chip resets", .strike = reset_chip, .repeats = true },
	{ .name = "crashes", .strike = crash_and_boot, .repeats = true, .needs_host = true,
	  .misleads_history = true },
	{ .name = "rebinds", .strike = rebind, .repeats = true, .needs_host = true },
};

const struct fate *draw_fate(struct life *life)
{
	const struct fate *fate;

	do
		fate = &fates[chance(life, 0, COUNT(fates) - 1)];
	while (fate->needs_gauge && !life->board->gauge);

	life->strike_at = fate->strike ? chance(life, HOUR, DAY) : -1;
	life->health_percent = fate->wears ? chance(life, 55, 80) : 100;
	return fate;
}

/* Lets the fate strike, as often as it is due @within so many seconds. */
void meet_fate(struct life *life, int within)
{
	const struct fate *fate = life->fate;
	int delay;

	while (life->strike_at >= 0 && (delay = life->strike_at - now()) <= within) {
		if (fate->needs_host && !life->is_up)
			return;
		if (fate->needs_host || delay < 0)
			delay = 0;
		fate->strike(life, delay);
		life->strike_at = fate->repeats ? now() + delay + chance(life, HOUR, DAY) : -1;
	}
}
