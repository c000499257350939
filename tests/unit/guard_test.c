// SPDX-License-Identifier: GPL-2.0-only
/* When a system is stopped, and how long it may sleep. */

#include "unit.h"

#define LOW	5

static struct sample cell(int percent, int mv, int ma, enum status status)
{
	return (struct sample) {
		.present = true, .status = status, .percent = percent, .mv = mv, .ma = ma,
		.charge_uah = UNKNOWN, .full_mah = 2000, .empty_mv = 3000,
	};
}

static struct level level_of(struct sample sample, enum input input)
{
	struct level level;

	find_level((const struct sample *[]) { &sample }, 1, input, &level);
	return level;
}

/* Returns how often the guard calls for a stop in ten minutes of one reading. */
static int stops(struct guard *guard, struct sample sample, enum input input)
{
	struct level level = level_of(sample, input);
	static long long now_s;
	int i, count = 0;

	for (i = 0; i < 40; i++)
		count += guard_step(guard, &level, now_s += 15);
	return count;
}

static int stops_anew(struct sample sample, enum input input)
{
	return stops(&(struct guard) { .low = LOW }, sample, input);
}

static void test_steady_readings(void)
{
	EXPECT(stops_anew(cell(5, 3400, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == 1);
	EXPECT(stops_anew(cell(6, 3400, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == 0);
	EXPECT(stops_anew(cell(60, 3000, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == 1);
	EXPECT(stops_anew(cell(4, UNKNOWN, UNKNOWN, STATUS_UNKNOWN), INPUT_OFFLINE) == 1);
	EXPECT(stops_anew(cell(4, 3400, -90, STATUS_DISCHARGING), INPUT_ONLINE) == 1);
	EXPECT(stops_anew(cell(4, 3400, -90, STATUS_DISCHARGING), INPUT_UNKNOWN) == 1);

	EXPECT(!stops_anew(cell(UNKNOWN, UNKNOWN, UNKNOWN, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops_anew(cell(0, 2800, 120, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(!stops_anew(cell(0, 2800, 120, STATUS_CHARGING), INPUT_OFFLINE));
	EXPECT(!stops_anew(cell(2, 3300, 0, STATUS_RESTING), INPUT_ONLINE));
	/* This driver has the opposite sign, and the next gauge has lost its count. */
	EXPECT(!stops_anew(cell(2, 3300, -500, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(!stops_anew(cell(0, 3900, -200, STATUS_DISCHARGING), INPUT_OFFLINE));
}

static enum doubt doubt_of(struct sample sample, enum input input)
{
	struct guard guard = { .low = LOW };

	stops(&guard, sample, input);
	return guard_doubt(&guard);
}

static void test_doubts(void)
{
	struct sample silent = cell(UNKNOWN, UNKNOWN, UNKNOWN, STATUS_UNKNOWN);
	struct sample voltmeter = cell(UNKNOWN, 3800, UNKNOWN, STATUS_DISCHARGING);

	EXPECT(doubt_of(silent, INPUT_OFFLINE) == DOUBT_NO_READING);
	EXPECT(doubt_of(voltmeter, INPUT_OFFLINE) == DOUBT_NO_PERCENT);
	EXPECT(doubt_of(cell(0, 3900, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == DOUBT_FALSE_LOW);
	EXPECT(doubt_of(cell(4, 3800, 2000, STATUS_CHARGING), INPUT_ONLINE) == DOUBT_NONE);
	EXPECT(doubt_of(cell(4, 3400, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == DOUBT_NONE);
}

static void test_changes(void)
{
	struct level odd = level_of(cell(0, 2900, -200, STATUS_DISCHARGING), INPUT_OFFLINE);
	struct level good = level_of(cell(50, 3750, -200, STATUS_DISCHARGING), INPUT_OFFLINE);
	struct guard guard = { .low = LOW };
	int i, count = 0;

	for (i = 0; i < 100; i++)
		count += guard_step(&guard, i % 2 ? &odd : &good, i * 60);
	EXPECT(!count);

	/* On a weak adapter, this driver goes on saying Charging. */
	guard = (struct guard) { .low = LOW };
	EXPECT(!stops(&guard, cell(6, 3400, -90, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(stops(&guard, cell(5, 3400, -90, STATUS_CHARGING), INPUT_ONLINE) == 1);
	EXPECT(!stops(&guard, cell(6, 3450, 500, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(!stops(&guard, cell(4, 3400, -90, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops(&guard, cell(20, 3700, 500, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(stops(&guard, cell(4, 3400, -90, STATUS_DISCHARGING), INPUT_OFFLINE) == 1);

	/* The adapter comes just as the percentage falls, and this gauge has no ammeter. */
	guard = (struct guard) { .low = LOW };
	stops(&guard, cell(7, 3400, UNKNOWN, STATUS_DISCHARGING), INPUT_OFFLINE);
	stops(&guard, cell(6, 3400, UNKNOWN, STATUS_DISCHARGING), INPUT_OFFLINE);
	EXPECT(!stops(&guard, cell(5, 3450, UNKNOWN, STATUS_CHARGING), INPUT_ONLINE));
}

static void test_recovery(void)
{
	struct sample low = cell(4, 3400, -90, STATUS_DISCHARGING);
	struct sample stuck = cell(60, 2990, -90, STATUS_DISCHARGING);
	struct guard guard = { .low = LOW };

	/* The pack is charged or swapped where the service does not see it. */
	EXPECT(stops(&guard, low, INPUT_OFFLINE) == 1);
	EXPECT(!stops(&guard, cell(9, 3600, -90, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops(&guard, low, INPUT_OFFLINE));
	EXPECT(!stops(&guard, cell(10, 3600, -90, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(stops(&guard, low, INPUT_OFFLINE) == 1);

	/* This count is stuck, so only a voltage well above the low level shows a recovery. */
	guard = (struct guard) { .low = LOW };
	EXPECT(stops(&guard, stuck, INPUT_OFFLINE) == 1);
	EXPECT(!stops(&guard, cell(60, 3300, -9, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops(&guard, stuck, INPUT_OFFLINE));
	EXPECT(!stops(&guard, cell(60, 3800, -90, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(stops(&guard, stuck, INPUT_OFFLINE) == 1);
}

/* The plug is out for 8 s and in for @in_s, five times. Returns the calls for a stop. */
static int loose_plug_stops(int percent, int step, int mv, int in_s)
{
	struct guard guard = { .low = LOW };
	long long now_s = 0;
	struct level level;
	int i, count = 0;

	for (i = 0; i < 5; i++, percent += step) {
		level = level_of(cell(percent, mv, -600, STATUS_DISCHARGING), INPUT_OFFLINE);
		count += guard_step(&guard, &level, now_s += in_s);
		level = level_of(cell(percent, mv + 200, UNKNOWN, STATUS_CHARGING), INPUT_ONLINE);
		count += guard_step(&guard, &level, now_s += 8);
	}
	return count;
}

static void test_loose_plug(void)
{
	EXPECT(loose_plug_stops(5, -1, 3400, 40) == 1);
	EXPECT(loose_plug_stops(0, 0, 2950, 40) == 1);
	EXPECT(!loose_plug_stops(3, 0, 3400, 40));
	EXPECT(!loose_plug_stops(1, 1, 3400, 40));
	/* These are single odd readings, with a long charge between them. */
	EXPECT(!loose_plug_stops(50, 0, 2950, HOUR_S));
}

/* Returns how often the guard calls for a stop in an hour of one reading, if every stop fails. */
static int failed_stops(struct guard *guard, struct sample sample)
{
	struct level level = level_of(sample, INPUT_OFFLINE);
	static long long now_s;
	int i, count = 0;

	for (i = 0; i < 240; i++) {
		now_s += 15;
		if (!guard_step(guard, &level, now_s))
			continue;
		guard_stop_failed(guard, now_s);
		count++;
	}
	return count;
}

static void test_failures(void)
{
	struct guard guard = { .low = LOW };

	EXPECT(failed_stops(&guard, cell(4, 3400, -90, STATUS_DISCHARGING)) == 3);
	EXPECT(failed_stops(&guard, cell(0, 2990, -90, STATUS_DISCHARGING)) == 3);
	EXPECT(!stops(&guard, cell(20, 3700, 500, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(failed_stops(&guard, cell(4, 3400, -90, STATUS_DISCHARGING)) == 3);
}

static void test_two_batteries(void)
{
	struct sample empty = cell(0, 2950, 0, STATUS_RESTING);
	struct sample large = cell(40, 3700, -200, STATUS_DISCHARGING);
	struct level level;

	large.full_mah = 6000;
	find_level((const struct sample *[]) { &empty, &large }, 2, INPUT_OFFLINE, &level);
	EXPECT(level.percent == 30 && !level.is_empty && level.status == STATUS_DISCHARGING);
	large.percent = UNKNOWN;
	find_level((const struct sample *[]) { &empty, &large }, 2, INPUT_OFFLINE, &level);
	EXPECT(!level_is_low(&level, LOW));
}

static void test_rough_percentages(void)
{
	struct sample estimate = cell(5, 3500, -130, STATUS_DISCHARGING);
	struct guard guard = { .low = LOW };

	estimate.error_percent = 25;
	EXPECT(!stops_anew(estimate, INPUT_OFFLINE));
	estimate.mv = 3300;
	EXPECT(stops_anew(estimate, INPUT_OFFLINE) == 1);
	estimate.is_flat = true;
	EXPECT(stops_anew(estimate, INPUT_OFFLINE) == 1);

	/* This count is 40 points too low, which only the first voltage shows. */
	EXPECT(!stops(&guard, cell(30, 3950, -200, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops(&guard, cell(12, 3700, -200, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(!stops(&guard, cell(0, 3600, -200, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(stops(&guard, cell(0, 3300, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == 1);

	/* The gauge has corrected itself at the end of a charge. */
	EXPECT(!stops(&guard, cell(100, 4200, 50, STATUS_CHARGING), INPUT_ONLINE));
	EXPECT(!stops(&guard, cell(98, 4150, -200, STATUS_DISCHARGING), INPUT_OFFLINE));
	EXPECT(stops(&guard, cell(5, 3550, -200, STATUS_DISCHARGING), INPUT_OFFLINE) == 1);
}

/* In steps of 5 %: the LCO cell of Ai et al. 2020, and the NCA cell of Kim et al. 2011. */
static const int curves[][22] = {
	{ 3000, 3542, 3639, 3665, 3695, 3716, 3733, 3748, 3762, 3776, 3792, 3812, 3836, 3867,
	  3908, 3951, 3994, 4040, 4087, 4138, 4199, 4199 },
	{ 3000, 3202, 3257, 3319, 3381, 3441, 3499, 3553, 3603, 3647, 3688, 3728, 3771, 3819,
	  3877, 3932, 3982, 4030, 4081, 4135, 4199, 4199 },
};

/* The gauge shows @excess too much, down to @stuck_at, and then stays there. */
static struct level level_at(const int *mv, double percent, int excess, int stuck_at)
{
	int i = percent > 0 ? percent / 5 : 0;

	return level_of(cell(percent + excess > stuck_at ? percent + excess + 0.5 : stuck_at,
			     mv[i] + (mv[i + 1] - mv[i]) * (percent - 5 * i) / 5, -5,
			     STATUS_DISCHARGING), INPUT_OFFLINE);
}

/* Sleeps from a count of 100 at @rate percent an hour. Returns the wake-ups up to the stop. */
static int sleep_down(const int *curve, double rate, int excess, int stuck_at, double *left)
{
	struct level before, level = level_at(curve, 100 - excess, excess, stuck_at);
	struct guard guard = { .low = LOW };
	struct drain drain = { };
	long long now_s = 0, seconds;
	int wakes = 0;

	*left = 100 - excess;
	while (!guard_step(&guard, &level, now_s) && !guard.is_due && wakes < 100) {
		seconds = longest_sleep_s(&drain, &guard);
		now_s += seconds;
		*left -= rate * seconds / HOUR_S;
		before = level;
		level = level_at(curve, *left, excess, stuck_at);
		drain_add_sleep(&drain, &before, &level, seconds);
		wakes++;
	}
	return wakes;
}

static void test_sleeps(const int *curve)
{
	static const double rates[] = { 0.05, 0.1, 0.3, 0.5, 1.5, 5, 12 };
	int wakes, excess, stuck_at;
	double left;
	size_t i;

	for (i = 0; i < COUNT(rates); i++) {
		wakes = sleep_down(curve, rates[i], 0, 0, &left);
		expect(wakes <= (rates[i] < 0.3 ? 6 : 5) && left > LOW / 2.0,
		       "at %g %% an hour: %d wake-ups, %.1f %% left", rates[i], wakes, left);
		/* The empty voltage may pass in the shortest sleep, which takes up to 1 %. */
		for (excess = 30; excess <= 60; excess += 10) {
			wakes = sleep_down(curve, rates[i], excess, 0, &left);
			expect(wakes < 50 && left > -1,
			       "at %g %% an hour, %d too high: %d wake-ups, %.1f %% left",
			       rates[i], excess, wakes, left);
		}
		/*
		 * The slowest and the fastest drain are not yet known when the LCO cell reaches its
		 * flat part, where no voltage shows that a count has stuck. The manual says so.
		 */
		for (stuck_at = 100; stuck_at > 0; stuck_at -= 10) {
			if (curve == curves[0] && (!i || i == COUNT(rates) - 1) && stuck_at < 100)
				break;
			wakes = sleep_down(curve, rates[i], 0, stuck_at, &left);
			expect(wakes < 50 && left > -0.75,
			       "at %g %% an hour, stuck at %d %%: %d wake-ups, %.1f %% left",
			       rates[i], stuck_at, wakes, left);
		}
	}
}

/* This count is right, and the voltage is low only because the system draws 1 C while awake. */
static void test_heavy_load(void)
{
	struct level before = level_of(cell(100, 3990, -2000, STATUS_DISCHARGING), INPUT_OFFLINE);
	struct level after = level_of(cell(94, 3930, -2000, STATUS_DISCHARGING), INPUT_OFFLINE);
	struct level later = level_of(cell(30, 3530, -2000, STATUS_DISCHARGING), INPUT_OFFLINE);
	struct guard guard = { .low = LOW };
	struct drain drain = { };

	drain_add_sleep(&drain, &before, &after, 6 * HOUR_S);
	guard_step(&guard, &later, 0);
	EXPECT(longest_sleep_s(&drain, &guard) > 12 * HOUR_S);
}

static void test_other_sleeps(void)
{
	struct level level = level_of(cell(3, 3400, 400, STATUS_CHARGING), INPUT_ONLINE);
	struct guard guard = { .low = LOW };
	struct drain drain = { };

	guard_step(&guard, &level, 0);
	EXPECT(!longest_sleep_s(&drain, &guard));

	/* This driver says Charging until it has a current, also on an adapter that is too weak. */
	stops(&guard, cell(58, 3800, UNKNOWN, STATUS_CHARGING), INPUT_ONLINE);
	stops(&guard, cell(57, 3800, UNKNOWN, STATUS_CHARGING), INPUT_ONLINE);
	EXPECT(!longest_sleep_s(&drain, &guard));
	stops(&guard, cell(57, 3800, -200, STATUS_DISCHARGING), INPUT_ONLINE);
	stops(&guard, cell(29, 3700, UNKNOWN, STATUS_CHARGING), INPUT_ONLINE);
	EXPECT(longest_sleep_s(&drain, &guard) > 0);
	stops(&guard, cell(29, 3750, 500, STATUS_CHARGING), INPUT_ONLINE);
	EXPECT(!longest_sleep_s(&drain, &guard));

	/* One failed reading must not cost a long sleep, nor a dead gauge many short ones. */
	level = level_of(cell(UNKNOWN, UNKNOWN, UNKNOWN, STATUS_UNKNOWN), INPUT_OFFLINE);
	guard = (struct guard) { .low = LOW };
	guard_step(&guard, &level, 10);
	EXPECT(longest_sleep_s(&drain, &guard) < 10 * MINUTE_S);
	guard_step(&guard, &level, DAY_S);
	EXPECT(longest_sleep_s(&drain, &guard) == 12 * HOUR_S);
}

int main(void)
{
	test_steady_readings();
	test_doubts();
	test_changes();
	test_recovery();
	test_loose_plug();
	test_failures();
	test_two_batteries();
	test_rough_percentages();
	test_sleeps(curves[0]);
	test_sleeps(curves[1]);
	test_heavy_load();
	test_other_sleeps();
	return 0;
}
