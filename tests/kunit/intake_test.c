// SPDX-License-Identifier: GPL-2.0-only
/* The charge that a cell has taken. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../common/charging/intake.c"

/* The cell has 2000 mAh, so its limit is 2500 mAh, and 10 mA pass for a gauge's offset. */
static int intake_init(struct kunit *test)
{
	struct bq_intake *intake = kunit_kzalloc(test, sizeof(*intake), GFP_KERNEL);

	if (!intake)
		return -ENOMEM;
	intake->capacity_uah = 2000000;
	intake->rate.measured_ua = BQ_UNKNOWN;
	test->priv = intake;
	return 0;
}

/* The running host looks once a minute, while the charger is set to 1 A. */
static void run(struct bq_intake *intake, int measured_ua, int minutes)
{
	const struct bq_intake_rate rate = { .measured_ua = measured_ua, .most_ua = 1000000 };

	while (minutes--) {
		bq_intake_set_rate(intake, &rate);
		bq_intake_pass(intake, 60000, measured_ua);
	}
}

static void suspend(struct bq_intake *intake, int most_ua, int hours)
{
	const struct bq_intake_rate rate = { .most_ua = most_ua, .unattended = true };

	bq_intake_set_rate(intake, &rate);
	bq_intake_pass(intake, hours * 3600000, 0);
}

static void limit_has_hysteresis(struct kunit *test)
{
	struct bq_intake *intake = test->priv;

	run(intake, 1010000, 149);
	KUNIT_EXPECT_FALSE(test, intake->most.excessive);
	run(intake, 1010000, 1);
	KUNIT_EXPECT_TRUE(test, intake->most.excessive);
	run(intake, 1010000, 600);
	run(intake, 0, 60 * 24 * 30);
	run(intake, -200000, 59);
	KUNIT_EXPECT_TRUE(test, intake->most.excessive);
	run(intake, -200000, 1);
	KUNIT_EXPECT_FALSE(test, intake->most.excessive);
}

static void cycling_and_floating_add_nothing(struct kunit *test)
{
	struct bq_intake *intake = test->priv;
	int hour, month;

	for (hour = 0; hour < 24 * 90; hour++) {
		run(intake, 65000, 50);
		run(intake, -300000, 10);
	}
	run(intake, 10000, 60 * 24 * 90);
	/* Self-discharge is made up for once a month, for three years. */
	for (month = 0; month < 36; month++) {
		run(intake, 1000000, 12);
		run(intake, 0, 60 * 24 * 30);
	}
	KUNIT_EXPECT_FALSE(test, intake->most.excessive);
	KUNIT_EXPECT_FALSE(test, bq_intake_proves_short(intake));
}

static void unmeasured_time_counts_the_most(struct kunit *test)
{
	struct bq_intake *intake = test->priv;

	/* The last current stands in for five minutes. */
	run(intake, 0, 1);
	run(intake, BQ_UNKNOWN, 4 + 149);
	KUNIT_EXPECT_FALSE(test, intake->most.excessive);
	run(intake, BQ_UNKNOWN, 1);
	KUNIT_EXPECT_TRUE(test, intake->most.excessive);

	run(intake, BQ_UNKNOWN, 48 * 60);
	KUNIT_EXPECT_FALSE(test, bq_intake_proves_short(intake));
}

static void a_long_sleep_counts_one_period(struct kunit *test)
{
	struct bq_intake *intake = test->priv;

	suspend(intake, 120000, 72);
	KUNIT_EXPECT_FALSE(test, intake->most.excessive);
	suspend(intake, 120000, 1);
	KUNIT_EXPECT_TRUE(test, intake->most.excessive);
}

static void a_short_needs_a_day_awake(struct kunit *test)
{
	struct bq_intake *intake = test->priv;

	run(intake, 200000, 23 * 60);
	suspend(intake, 0, 1);
	run(intake, 200000, 24 * 60 - 1);
	KUNIT_EXPECT_FALSE(test, bq_intake_proves_short(intake));
	run(intake, 200000, 1);
	KUNIT_EXPECT_TRUE(test, bq_intake_proves_short(intake));
	bq_intake_restart(intake);
	KUNIT_EXPECT_FALSE(test, bq_intake_proves_short(intake));
}

static void nothing_counts_without_a_capacity(struct kunit *test)
{
	struct bq_intake *intake = test->priv;

	intake->capacity_uah = 0;
	run(intake, 1000000, 48 * 60);
	KUNIT_EXPECT_FALSE(test, bq_intake_proves_short(intake));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(limit_has_hysteresis),
	KUNIT_CASE(cycling_and_floating_add_nothing),
	KUNIT_CASE(unmeasured_time_counts_the_most),
	KUNIT_CASE(a_long_sleep_counts_one_period),
	KUNIT_CASE(a_short_needs_a_day_awake),
	KUNIT_CASE(nothing_counts_without_a_capacity),
	{ }
};

static struct kunit_suite suite = { .name = "intake", .init = intake_init, .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the count of a cell's intake");
MODULE_LICENSE("GPL");
