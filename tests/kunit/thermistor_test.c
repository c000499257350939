// SPDX-License-Identifier: GPL-2.0-only
/* The comparison of a charger's thermistor with the gauge's thermometer. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../common/charging/thermistor.c"

/* The network of the bq25601's data sheet changes its state at 0, 10, 45 and 60 degrees. */
static const int span[2] = { 0, 600 };

#define EXPECT(verdict, temp, ms, result) do {				\
	ts.health = POWER_SUPPLY_HEALTH_##verdict;			\
	bq_thermistor_judge(&ts, span, temp, ms);			\
	KUNIT_EXPECT_EQ(test, ts.state, BQ_THERMISTOR_##result);	\
} while (0)

static void sensors_may_differ_by_some_degrees(struct kunit *test)
{
	struct bq_thermistor ts = { };

	EXPECT(UNKNOWN, -300, 0, TRUSTED);
	EXPECT(COLD, 80, 0, TRUSTED);
	EXPECT(COOL, -40, 0, TRUSTED);
	EXPECT(COOL, 180, 0, TRUSTED);
	EXPECT(GOOD, 20, 0, TRUSTED);
	EXPECT(GOOD, 530, 0, TRUSTED);
	EXPECT(WARM, 370, 0, TRUSTED);
	EXPECT(WARM, 640, 0, TRUSTED);
	EXPECT(HOT, 520, 0, TRUSTED);
}

static void wide_gaps_are_suspect(struct kunit *test)
{
	struct bq_thermistor ts = { };

	EXPECT(GOOD, -1, 0, SUSPECT);
	EXPECT(GOOD, 601, 0, SUSPECT);
	EXPECT(COOL, -60, 0, SUSPECT);
	EXPECT(WARM, 660, 0, SUSPECT);
	EXPECT(COLD, 250, 0, SUSPECT);
	EXPECT(COOL, 250, 0, SUSPECT);
	EXPECT(WARM, 250, 0, SUSPECT);
	EXPECT(HOT, 250, 0, SUSPECT);
	EXPECT(GOOD, 250, 0, TRUSTED);
}

static void only_a_lasting_gap_is_final(struct kunit *test)
{
	struct bq_thermistor ts = { };

	EXPECT(GOOD, -30, 0, SUSPECT);
	EXPECT(GOOD, BQ_UNKNOWN, 60000, SUSPECT);
	EXPECT(UNKNOWN, 250, 70000, SUSPECT);
	EXPECT(GOOD, -30, 80000, SUSPECT);
	EXPECT(GOOD, -30, 90000, SUSPECT);
	EXPECT(GOOD, -30, 100000, DISTRUSTED);
	EXPECT(GOOD, 250, 110000, DISTRUSTED);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(sensors_may_differ_by_some_degrees),
	KUNIT_CASE(wide_gaps_are_suspect),
	KUNIT_CASE(only_a_lasting_gap_is_final),
	{ }
};

static struct kunit_suite suite = { .name = "thermistor", .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the check of a charger's thermistor");
MODULE_LICENSE("GPL");
