// SPDX-License-Identifier: GPL-2.0-only
/* From a snapshot to what users see. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../common/battery/count.c"
#include "../common/battery/view.c"
#include "../common/ocv.c"

#define S(status)	POWER_SUPPLY_STATUS_##status
#define L(level)	POWER_SUPPLY_CAPACITY_LEVEL_##level

static const struct bq_charger_state no_charger;
static const struct bq_cell no_cell = {
	.over_uv = BQ_UNKNOWN, .charge_temp_min = BQ_UNKNOWN, .charge_temp_max = BQ_UNKNOWN,
};

static struct bq_snapshot reading(int capacity, int mv, int ma)
{
	struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;

	snap.present = true;
	snap.health = POWER_SUPPLY_HEALTH_GOOD;
	snap.capacity = capacity;
	snap.voltage_uv = mv * 1000;
	snap.current_ua = ma * 1000;
	snap.flow = ma > 0 ? BQ_FLOW_CHARGING : ma < 0 ? BQ_FLOW_DISCHARGING : BQ_FLOW_IDLE;
	snap.temp = 250;
	snap.charge_full_uah = 2000000;
	snap.time_to_empty_s = 3600;
	snap.time_to_full_s = 3600;
	return snap;
}

static void status(struct kunit *test)
{
	static const struct {
		struct bq_charger_state charger;
		bool settled, full;
		int capacity, ma, status;
	} cases[] = {
		{ { }, true, false, 50, 0, S(DISCHARGING) },
		{ { }, true, false, 50, 500, S(CHARGING) },
		{ { }, true, true, 100, 0, S(FULL) },
		{ { }, true, true, 100, -200, S(DISCHARGING) },
		{ { true, false }, false, true, 100, 500, S(DISCHARGING) },
		{ { true, true, S(CHARGING) }, false, false, 50, -200, S(CHARGING) },
		{ { true, true, S(CHARGING) }, true, false, 50, -200, S(DISCHARGING) },
		{ { true, true, S(NOT_CHARGING) }, false, false, 80, 900, S(NOT_CHARGING) },
		{ { true, true, S(NOT_CHARGING) }, true, false, 80, -80, S(NOT_CHARGING) },
		{ { true, true, S(DISCHARGING) }, false, false, 80, 900, S(DISCHARGING) },
		{ { true, true, S(FULL) }, true, false, 95, 0, S(FULL) },
		{ { true, true, S(FULL) }, true, false, 94, 0, S(NOT_CHARGING) },
		{ { true, true, S(FULL), true }, true, false, 85, 0, S(FULL) },
		{ { true, true, BQ_UNKNOWN }, false, false, 50, -200, S(CHARGING) },
		{ { true, true, BQ_UNKNOWN }, true, false, 50, 0, S(NOT_CHARGING) },
		{ { true, true, BQ_UNKNOWN }, true, true, 100, 0, S(FULL) },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct bq_snapshot snap = reading(cases[i].capacity, 3900, cases[i].ma);
		struct bq_view view = { };

		snap.full = cases[i].full;
		bq_view_update(&view, &snap, &no_cell, &cases[i].charger, cases[i].settled);
		KUNIT_EXPECT_EQ_MSG(test, view.status, cases[i].status, "case %d", i);
		KUNIT_EXPECT_EQ(test, bq_known(view.snap.time_to_empty_s),
				view.status == S(DISCHARGING));
		KUNIT_EXPECT_EQ(test, bq_known(view.snap.time_to_full_s),
				view.status == S(CHARGING));
	}
}

static void weak_adapter_has_hysteresis(struct kunit *test)
{
	static const struct bq_charger_state charger = { true, true, S(CHARGING) };
	static const int steps[][2] = {
		{ -100, S(CHARGING) }, { -101, S(DISCHARGING) }, { -51, S(DISCHARGING) },
		{ -50, S(CHARGING) },
	};
	struct bq_view view = { };
	int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		struct bq_snapshot snap = reading(50, 3900, steps[i][0]);

		bq_view_update(&view, &snap, &no_cell, &charger, true);
		KUNIT_EXPECT_EQ_MSG(test, view.status, steps[i][1], "%d mA", steps[i][0]);
	}
}

static void levels(struct kunit *test)
{
	static const int cases[][2] = {
		{ 0, L(CRITICAL) }, { 5, L(CRITICAL) }, { 6, L(LOW) }, { 15, L(LOW) },
		{ 16, L(NORMAL) }, { 100, L(NORMAL) }, { BQ_UNKNOWN, L(UNKNOWN) },
	};
	struct bq_snapshot snap;
	struct bq_view view = { };
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		snap = reading(cases[i][0], 3600, -200);
		bq_view_update(&view, &snap, &no_cell, &no_charger, true);
		KUNIT_EXPECT_EQ(test, view.level, cases[i][1]);
		KUNIT_EXPECT_EQ(test, bq_view_nearly_empty(&view), i < 4);
	}
	snap = reading(30, 3500, -2000);
	snap.time_to_empty_s = 900;
	bq_view_update(&view, &snap, &no_cell, &no_charger, true);
	KUNIT_EXPECT_TRUE(test, bq_view_nearly_empty(&view));
	snap.critical = true;
	bq_view_update(&view, &snap, &no_cell, &no_charger, true);
	KUNIT_EXPECT_EQ(test, view.level, L(CRITICAL));
}

static int unlearnt(struct bq_view *view, int capacity, int mv, int ma)
{
	struct bq_snapshot snap = reading(capacity, mv, ma);

	snap.unlearnt = true;
	snap.critical = !capacity;
	bq_view_update(view, &snap, &no_cell, &no_charger, true);
	return view->snap.capacity;
}

static void no_false_zero(struct kunit *test)
{
	struct bq_view view = { };
	int mv, last = 100, now;

	for (mv = 4250; mv >= 3000; mv -= 10) {
		now = unlearnt(&view, 0, mv, -200);
		KUNIT_EXPECT_LE(test, now, last);
		KUNIT_EXPECT_EQ_MSG(test, view.level == L(CRITICAL), mv < 3500, "%d mV", mv);
		if (now)
			KUNIT_EXPECT_EQ(test, view.snap.charge_uah, now * 20000);
		last = now;
	}
	KUNIT_EXPECT_EQ(test, last, 0);

	/* A voltage that sagged under a load does not leave the battery Critical. */
	unlearnt(&view, 0, 3600, -200);
	KUNIT_EXPECT_NE(test, view.level, L(CRITICAL));
}

static void no_false_zero_on_a_charger(struct kunit *test)
{
	struct bq_view view = { };

	unlearnt(&view, 0, 3620, 120);
	KUNIT_EXPECT_NE(test, view.level, L(CRITICAL));
}

static void estimate_follows_the_count(struct kunit *test)
{
	struct bq_view view = { };
	struct bq_snapshot full = reading(100, 4180, 0);
	int first = unlearnt(&view, 0, 3800, -200);

	KUNIT_EXPECT_EQ(test, unlearnt(&view, 0, 3810, -100), first);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 3, 4000, 900), first + 3);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 30, 4100, 900), first + 30);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 80, 4200, 100), 99);

	/* After a full charge the count is believed, with no voltage to confirm it. */
	full.voltage_uv = BQ_UNKNOWN;
	full.unlearnt = true;
	full.full = true;
	bq_view_update(&view, &full, &no_cell, &no_charger, true);
	KUNIT_EXPECT_EQ(test, view.snap.capacity, 100);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 30, 4100, 900), 30);
}

static void estimate_outlasts_a_reboot(struct kunit *test)
{
	struct bq_view view = { }, sound = { };

	KUNIT_EXPECT_GE(test, unlearnt(&view, 7, 3930, -200), 60);
	KUNIT_EXPECT_EQ(test, view.level, L(NORMAL));
	KUNIT_EXPECT_EQ(test, unlearnt(&sound, 55, 3930, -200), 55);
}

/* The estimate ends at a full charge, and does not come back at the bottom. */
static void full_charge_ends_the_estimate(struct kunit *test)
{
	struct bq_snapshot full = reading(100, 4180, 0);
	struct bq_view view = { };

	full.full = true;
	bq_view_update(&view, &full, &no_cell, &no_charger, true);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 3, 3560, -200), 3);
	KUNIT_EXPECT_EQ(test, unlearnt(&view, 0, 3560, -200), 0);
	/* But a gauge that has restarted is still caught. */
	KUNIT_EXPECT_GE(test, unlearnt(&view, 0, 3892, -200), 50);
}

static void flags_of_the_voltage_are_believed(struct kunit *test)
{
	static const int steps[][5] = {
		/* mV, EDV1, EDVF: percent, level */
		{ 3600, 1, 0, 6, L(LOW) }, { 3680, 1, 0, 6, L(LOW) },
		{ 3440, 1, 1, 0, L(CRITICAL) }, { 3680, 1, 1, 0, L(CRITICAL) },
	};
	struct bq_view view = { };
	struct bq_snapshot snap;
	int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		snap = reading(0, steps[i][0], -200);
		snap.unlearnt = true;
		snap.by_voltage = true;
		snap.low = steps[i][1];
		snap.critical = steps[i][2];
		bq_view_update(&view, &snap, &no_cell, &no_charger, true);
		KUNIT_EXPECT_EQ(test, view.snap.capacity, steps[i][3]);
		KUNIT_EXPECT_EQ(test, view.level, steps[i][4]);
	}
	/* A flag that a spike of load has latched on a well-charged cell. */
	snap.voltage_uv = 3950000;
	bq_view_update(&view, &snap, &no_cell, &no_charger, true);
	KUNIT_EXPECT_EQ(test, view.level, L(NORMAL));
}

static int learnt(struct bq_view *view, int capacity, int mv)
{
	struct bq_snapshot snap = reading(capacity, mv, -317);

	snap.critical = capacity < 4;
	bq_view_update(view, &snap, &no_cell, &no_charger, true);
	return view->snap.capacity;
}

static void learnt_gauge_that_has_lost_track(struct kunit *test)
{
	struct bq_view view = { };

	KUNIT_EXPECT_GE(test, learnt(&view, 0, 3892), 50);
	KUNIT_EXPECT_EQ(test, view.level, L(NORMAL));
	KUNIT_EXPECT_EQ(test, learnt(&view, 71, 3892), 71);
	/* Where the voltage leaves room for doubt, the gauge is right. */
	KUNIT_EXPECT_EQ(test, learnt(&view, 2, 3600), 2);
	KUNIT_EXPECT_EQ(test, view.level, L(CRITICAL));
}

static const struct bq_cell common_cell = {
	.charge_design_uah = 2000000, .voltage_min_uv = 3000000, .voltage_max_uv = 4200000,
	.charge_uv = 4200000, .over_uv = BQ_UNKNOWN, .charge_temp_min = BQ_UNKNOWN,
	.charge_temp_max = BQ_UNKNOWN,
};

/* Takes in a new snapshot at @seconds, and returns the percentage that is then shown. */
static int shown(struct bq_view *view, int seconds, int capacity, int mv, int ma)
{
	struct bq_snapshot snap = reading(capacity, mv, ma);

	snap.full = capacity == 100;
	bq_doubt_update(&view->doubt, &snap, &common_cell, seconds * 1000);
	bq_view_update(view, &snap, &common_cell, &no_charger, true);
	return view->snap.capacity;
}

static void too_high_a_count_is_replaced(struct kunit *test)
{
	struct bq_view view = { };

	KUNIT_EXPECT_EQ(test, shown(&view, 0, 100, 3600, -200), 100);
	KUNIT_EXPECT_NE(test, view.level, L(FULL));
	KUNIT_EXPECT_EQ(test, shown(&view, 119, 100, 3600, -200), 100);
	KUNIT_EXPECT_FALSE(test, bq_known(view.snap.error_margin));
	KUNIT_EXPECT_LE(test, shown(&view, 120, 100, 3600, -200), 15);
	KUNIT_EXPECT_EQ(test, view.snap.error_margin, 25);
	KUNIT_EXPECT_LE(test, shown(&view, 900, 100, 3400, -200), 5);
	KUNIT_EXPECT_EQ(test, view.level, L(CRITICAL));

	/* A count that has stuck is right once a day, which does not clear it. */
	KUNIT_EXPECT_LT(test, shown(&view, 9000, 100, 4150, -200), 100);
	KUNIT_EXPECT_EQ(test, shown(&view, 9900, 88, 4060, -200), 88);
}

static void too_low_a_count_is_replaced(struct kunit *test)
{
	struct bq_view view = { };

	KUNIT_EXPECT_EQ(test, shown(&view, 0, 20, 4100, -200), 20);
	KUNIT_EXPECT_GE(test, shown(&view, 120, 20, 4100, -200), 80);
}

static void a_spike_of_the_load_is_no_evidence(struct kunit *test)
{
	struct bq_view view = { };
	int seconds;

	for (seconds = 0; seconds < 3600; seconds += 60) {
		KUNIT_EXPECT_EQ(test, shown(&view, seconds, 70, 2950, -200), 70);
		KUNIT_EXPECT_EQ(test, shown(&view, seconds + 1, 70, 3900, -200), 70);
	}
}

static void the_empty_voltage_is_critical(struct kunit *test)
{
	struct bq_view view = { };

	shown(&view, 0, 20, 3000, -400);
	KUNIT_EXPECT_TRUE(test, bq_doubt_is_urgent(&view.doubt));
	KUNIT_EXPECT_EQ(test, shown(&view, 1, 20, 3000, -400), 0);
	KUNIT_EXPECT_EQ(test, view.level, L(CRITICAL));
}

/* The voltages at 5, 20, 50, 65 and 80 % are those of the published cells in tests/sim. */
static void sound_cells_are_within_the_bounds(struct kunit *test)
{
	static const int percents[] = { 5, 20, 50, 65, 80 };
	static const int cells_mv[][ARRAY_SIZE(percents)] = {
		{ 3233, 3506, 3766, 3904, 4048 }, { 3542, 3695, 3792, 3867, 3994 },
		{ 3370, 3605, 3788, 3845, 3989 }, { 3202, 3381, 3688, 3819, 3982 },
	};
	/* A worn cell has 250 milliohms, and three times that in the cold. */
	static const struct {
		int ma, temp, mohm;
	} loads[] = {
		{ 0, 250, 250 }, { -1000, 250, 250 }, { 1000, 250, 250 }, { -400, -150, 750 },
	};
	struct bq_charge_bounds bounds;
	int cell, i, n;

	for (n = 0; n < ARRAY_SIZE(cells_mv) * ARRAY_SIZE(loads); n++) {
		typeof(*loads) *load = &loads[n % ARRAY_SIZE(loads)];
		struct bq_terminals terminals = { 0, load->ma * 1000, load->temp, 2000000 };

		cell = n / ARRAY_SIZE(loads);
		for (i = 0; i < ARRAY_SIZE(percents); i++) {
			terminals.uv = cells_mv[cell][i] * 1000 + load->ma * load->mohm;
			bounds = bq_charge_bounds(&common_cell, &terminals);
			KUNIT_EXPECT_GE_MSG(test, bounds.most, percents[i], "case %d", n);
			KUNIT_EXPECT_LE_MSG(test, bounds.least, percents[i] + 3, "case %d", n);
		}
	}
}

static void other_cells_are_not_misjudged(struct kunit *test)
{
	struct bq_terminals terminals = { 3300000, 0, 250, 2000000 };
	struct bq_cell cell = common_cell;

	cell.technology = POWER_SUPPLY_TECHNOLOGY_LiFe;
	KUNIT_EXPECT_EQ(test, bq_charge_bounds(&cell, &terminals).most, 100);

	/* A gauge calls this cell full at 3.9 V. */
	cell = common_cell;
	cell.charge_uv = 3900000;
	terminals.uv = 3850000;
	KUNIT_EXPECT_EQ(test, bq_charge_bounds(&cell, &terminals).most, 100);
}

static void health_follows_the_node(struct kunit *test)
{
	static const struct bq_cell cell = {
		.over_uv = 4250000, .charge_temp_min = 100, .charge_temp_max = 400,
	};
	static const int steps[][3] = {
		{ 400, 3900, POWER_SUPPLY_HEALTH_GOOD }, { 401, 3900, POWER_SUPPLY_HEALTH_HOT },
		{ 371, 3900, POWER_SUPPLY_HEALTH_HOT }, { 370, 3900, POWER_SUPPLY_HEALTH_GOOD },
		{ 99, 3900, POWER_SUPPLY_HEALTH_COLD }, { 130, 4250, POWER_SUPPLY_HEALTH_GOOD },
		{ 130, 4251, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ BQ_UNKNOWN, 3900, POWER_SUPPLY_HEALTH_GOOD },
	};
	struct bq_view view = { };
	int i;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		struct bq_snapshot snap = reading(50, steps[i][1], 0);

		snap.temp = steps[i][0];
		bq_view_update(&view, &snap, &cell, &no_charger, true);
		KUNIT_EXPECT_EQ_MSG(test, view.snap.health, steps[i][2], "step %d", i);
	}
}

static void ocv_tables(struct kunit *test)
{
	struct power_supply_battery_ocv_table warm[] = {
		{ 4300000, 100 }, { 3900000, 50 }, { 3400000, 0 },
	};
	struct power_supply_battery_ocv_table cold[] = { { 4200000, 100 }, { 3200000, 0 } };
	struct bq_ocv_table tables[] = { { -100, 2, cold }, { 250, 3, warm } };
	struct bq_cell cell = { .num_ocv = 2, .ocv = tables };

	KUNIT_EXPECT_EQ(test, bq_percent_to_ocv(&cell, BQ_UNKNOWN, 80), 4140000);
	KUNIT_EXPECT_EQ(test, bq_percent_to_ocv(&cell, 200, 100), 4300000);
	KUNIT_EXPECT_EQ(test, bq_percent_to_ocv(&cell, 200, 1), 3410000);
	KUNIT_EXPECT_EQ(test, bq_percent_to_ocv(&cell, 0, 80), 4000000);
	KUNIT_EXPECT_EQ(test, bq_ocv_to_percent(&cell, 0, 3700000), 50);
	KUNIT_EXPECT_EQ(test, bq_ocv_to_percent(&cell, 300, 3700000), 30);

	KUNIT_EXPECT_TRUE(test, bq_ocv_is_usable(&tables[1]));
	tables[1].len = 2;
	KUNIT_EXPECT_FALSE(test, bq_ocv_is_usable(&tables[1]));
	swap(cold[0], cold[1]);
	KUNIT_EXPECT_FALSE(test, bq_ocv_is_usable(&tables[0]));
}

static bool is_news(int capacity, int ma, int temp)
{
	struct bq_snapshot snap = reading(50, 3900, ma);
	struct bq_view old = { }, new = { };

	bq_view_update(&old, &snap, &no_cell, &no_charger, true);
	snap = reading(capacity, 3800, ma * 2);
	snap.temp = temp;
	bq_view_update(&new, &snap, &no_cell, &no_charger, true);
	return bq_view_is_news(&new, &old);
}

static void news(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, is_news(50, -200, 269));
	KUNIT_EXPECT_TRUE(test, is_news(50, -200, 230));
	KUNIT_EXPECT_TRUE(test, is_news(49, -200, 250));
	KUNIT_EXPECT_FALSE(test, is_news(51, -200, 250));
	KUNIT_EXPECT_TRUE(test, is_news(52, -200, 250));
	KUNIT_EXPECT_TRUE(test, is_news(51, 200, 250));
	KUNIT_EXPECT_FALSE(test, is_news(49, 200, 250));
	KUNIT_EXPECT_TRUE(test, is_news(BQ_UNKNOWN, 200, 250));
}

static void complete_charge(struct kunit *test)
{
	static const struct {
		struct bq_charge_end end;
		bool complete;
	} cases[] = {
		{ { POWER_SUPPLY_HEALTH_GOOD, 4176000, 4176000, 960000, 60000 }, true },
		{ { POWER_SUPPLY_HEALTH_WARM, 4176000, 4176000, 960000, 60000 }, false },
		{ { POWER_SUPPLY_HEALTH_GOOD, 4176000, 4208000, 960000, 60000 }, false },
		{ { POWER_SUPPLY_HEALTH_GOOD, 4112000, 4112000, 960000, 60000 }, false },
		{ { POWER_SUPPLY_HEALTH_GOOD, BQ_UNKNOWN, BQ_UNKNOWN, 960000, 60000 }, false },
		{ { POWER_SUPPLY_HEALTH_GOOD, 4176000, 4176000, 960000, 780000 }, false },
		{ { POWER_SUPPLY_HEALTH_GOOD, 4176000, 4176000, 60000, 60000 }, false },
	};
	struct bq_cell cell = {
		.charge_uv = 4200000, .voltage_max_uv = BQ_UNKNOWN, .term_ua = 60000,
		.over_uv = BQ_UNKNOWN,
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		KUNIT_EXPECT_EQ_MSG(test, bq_charge_is_complete(&cases[i].end, &cell),
				    cases[i].complete, "case %d", i);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(status),
	KUNIT_CASE(weak_adapter_has_hysteresis),
	KUNIT_CASE(levels),
	KUNIT_CASE(no_false_zero),
	KUNIT_CASE(no_false_zero_on_a_charger),
	KUNIT_CASE(estimate_follows_the_count),
	KUNIT_CASE(estimate_outlasts_a_reboot),
	KUNIT_CASE(full_charge_ends_the_estimate),
	KUNIT_CASE(flags_of_the_voltage_are_believed),
	KUNIT_CASE(learnt_gauge_that_has_lost_track),
	KUNIT_CASE(too_high_a_count_is_replaced),
	KUNIT_CASE(too_low_a_count_is_replaced),
	KUNIT_CASE(a_spike_of_the_load_is_no_evidence),
	KUNIT_CASE(the_empty_voltage_is_critical),
	KUNIT_CASE(sound_cells_are_within_the_bounds),
	KUNIT_CASE(other_cells_are_not_misjudged),
	KUNIT_CASE(health_follows_the_node),
	KUNIT_CASE(ocv_tables),
	KUNIT_CASE(news),
	KUNIT_CASE(complete_charge),
	{ }
};

static struct kunit_suite suite = { .name = "snapshot", .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the battery core's pure rules");
MODULE_LICENSE("GPL");
