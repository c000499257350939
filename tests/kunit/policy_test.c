// SPDX-License-Identifier: GPL-2.0-only
/* The charge policy. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../../drivers/common/charging/policy.c"

#define INHIBIT	POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE
#define FORCE	POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE

struct story {
	struct bq_policy_input in;
	struct bq_decision out;
};

static int story_init(struct kunit *test)
{
	struct story *s = kunit_kzalloc(test, sizeof(*s), GFP_KERNEL);

	if (!s)
		return -ENOMEM;
	s->in = (struct bq_policy_input) {
		.online = true, .min_ua = 60000, .min_uv = 3856000,
		.max_ua = 960000, .max_uv = 4176000, .temp_min = 0, .temp_max = 450,
		.cooling_ua = BQ_UNKNOWN, .user_ua = BQ_UNKNOWN, .user_uv = BQ_UNKNOWN,
		.battery = {
			.state = BQ_GAUGE_OK, .health = POWER_SUPPLY_HEALTH_GOOD, .temp = 250,
			.temp_min = BQ_UNKNOWN, .temp_max = BQ_UNKNOWN, .capacity = 50,
			.end_threshold = 100, .advice_ua = BQ_UNKNOWN, .advice_uv = BQ_UNKNOWN,
		},
	};
	test->priv = s;
	return 0;
}

/* Change one input, decide, and give the reason; negated if charging goes on. */
static int after(struct story *s, int *input, int value)
{
	*input = value;
	s->out = bq_charge_policy(&s->in, &s->out);
	return s->out.charge ? -s->out.reason : s->out.reason;
}

#define EXPECT(input, value, outcome) \
	KUNIT_EXPECT_EQ(test, after(s, (int *)&s->in.input, value), (int)(outcome))

static void temperature_has_hysteresis(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(battery.temp, 450, BQ_REASON_NONE);
	EXPECT(battery.temp, 451, BQ_REASON_HOT);
	EXPECT(battery.temp, 421, BQ_REASON_HOT);
	EXPECT(battery.temp, 420, BQ_REASON_NONE);
	EXPECT(battery.temp, 0, BQ_REASON_NONE);
	EXPECT(battery.temp, -1, BQ_REASON_COLD);
	EXPECT(battery.temp, 29, BQ_REASON_COLD);
	EXPECT(battery.temp, 30, BQ_REASON_NONE);
}

static void narrower_range_wins(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(battery.temp_max, 240, BQ_REASON_HOT);
	EXPECT(battery.temp_max, 600, BQ_REASON_NONE);
	EXPECT(battery.temp_min, 260, BQ_REASON_COLD);
	EXPECT(battery.temp_min, BQ_UNKNOWN, BQ_REASON_NONE);
	EXPECT(temp_min, BQ_UNKNOWN, BQ_REASON_NONE);
	EXPECT(battery.temp, -300, BQ_REASON_NONE);
	EXPECT(battery.temp, BQ_UNKNOWN, BQ_REASON_NONE);
}

static void gauge_health_holds(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(battery.health, POWER_SUPPLY_HEALTH_OVERHEAT, BQ_REASON_HOT);
	EXPECT(battery.health, POWER_SUPPLY_HEALTH_COLD, BQ_REASON_COLD);
	EXPECT(battery.health, POWER_SUPPLY_HEALTH_HOT, BQ_REASON_HOT);
	/* What the in-tree gauge driver calls an empty battery. */
	EXPECT(battery.health, POWER_SUPPLY_HEALTH_DEAD, BQ_REASON_NONE);
}

static void thresholds(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.battery.start_threshold = 70;
	EXPECT(battery.end_threshold, 80, BQ_REASON_NONE);
	EXPECT(battery.capacity, 79, BQ_REASON_NONE);
	EXPECT(battery.capacity, 80, BQ_REASON_THRESHOLD);
	EXPECT(battery.capacity, 70, BQ_REASON_THRESHOLD);
	EXPECT(battery.capacity, 69, BQ_REASON_NONE);
	EXPECT(battery.capacity, 75, BQ_REASON_NONE);

	s->in.online = false;
	EXPECT(battery.capacity, 75, BQ_REASON_THRESHOLD);
	s->in.online = true;
	EXPECT(battery.capacity, 75, BQ_REASON_THRESHOLD);
	EXPECT(battery.end_threshold, 100, BQ_REASON_NONE);
	EXPECT(battery.capacity, 100, BQ_REASON_NONE);
	s->in.battery.full = true;
	EXPECT(battery.capacity, 100, BQ_REASON_THRESHOLD);
}

static void end_threshold_alone(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(battery.end_threshold, 50, BQ_REASON_THRESHOLD);
	EXPECT(battery.capacity, 45, BQ_REASON_THRESHOLD);
	EXPECT(battery.capacity, 44, BQ_REASON_NONE);
	EXPECT(battery.end_threshold, 1, BQ_REASON_THRESHOLD);
	EXPECT(battery.capacity, 0, BQ_REASON_NONE);
}

static void strictest_wins(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(user_ua, 3000000, BQ_REASON_NONE);
	EXPECT(battery.advice_ua, 800000, -BQ_REASON_GAUGE);
	EXPECT(cooling_ua, 720000, -BQ_REASON_COOLING);
	EXPECT(user_ua, 600000, -BQ_REASON_USER);
	KUNIT_EXPECT_EQ(test, s->out.current_ua, 600000);
	EXPECT(battery.advice_uv, 4100000, -BQ_REASON_GAUGE);
	KUNIT_EXPECT_EQ(test, s->out.voltage_uv, 4100000);
	EXPECT(cooling_ua, 0, BQ_REASON_COOLING);
	EXPECT(battery.advice_uv, 0, BQ_REASON_GAUGE);
	KUNIT_EXPECT_EQ(test, s->out.voltage_uv, 4176000);
	EXPECT(user_ua, 0, BQ_REASON_USER);
	EXPECT(max_uv, 3650000, BQ_REASON_BATTERY_LIMIT);
}

static void silent_gauge(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.battery.end_threshold = 40;
	EXPECT(battery.temp, 500, BQ_REASON_HOT);
	EXPECT(battery.state, BQ_GAUGE_SILENT, BQ_REASON_HOT);
	EXPECT(battery.silent_ms, 299999, BQ_REASON_HOT);
	EXPECT(battery.silent_ms, 300000, -BQ_REASON_GAUGE_SILENT);
	KUNIT_EXPECT_EQ(test, s->out.current_ua, 480000);
	EXPECT(battery.behaviour, INHIBIT, BQ_REASON_USER);
	EXPECT(battery.state, BQ_GAUGE_NONE, BQ_REASON_NONE);
	KUNIT_EXPECT_EQ(test, s->out.current_ua, 960000);
}

static void force_discharge(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(battery.behaviour, FORCE, BQ_REASON_USER);
	KUNIT_EXPECT_TRUE(test, s->out.discharge);
	EXPECT(supervision, BQ_UNATTENDED, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
	s->in.battery.low = true;
	EXPECT(supervision, BQ_SUPERVISED, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
	s->in.battery.low = false;
	EXPECT(battery.state, BQ_GAUGE_SILENT, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
}

static void holds_that_nobody_could_end(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.supervision = BQ_UNATTENDED;
	EXPECT(battery.end_threshold, 40, BQ_REASON_THRESHOLD);
	s->in.online = false;
	EXPECT(battery.end_threshold, 40, BQ_REASON_NONE);
	EXPECT(battery.temp, 500, BQ_REASON_HOT);
	s->in.behaviour = INHIBIT;
	s->in.user_ua = 0;
	EXPECT(supervision, BQ_REMOVING, BQ_REASON_NONE);
	KUNIT_EXPECT_EQ(test, s->out.current_ua, 960000);
	EXPECT(max_ua, 59999, BQ_REASON_BATTERY_LIMIT);
}

static int any(struct rnd_state *seed, int most)
{
	return prandom_u32_state(seed) % 4 ? prandom_u32_state(seed) % (most + 1) : BQ_UNKNOWN;
}

static void never_above_a_limit(struct kunit *test)
{
	struct story *s = test->priv;
	struct bq_report *bat = &s->in.battery;
	struct rnd_state seed;
	int i;

	prandom_seed_state(&seed, 25601);
	for (i = 0; i < 20000; i++) {
		s->in.supervision = prandom_u32_state(&seed) % 3;
		bat->state = prandom_u32_state(&seed) % 3;
		s->in.user_ua = any(&seed, 3000000);
		s->in.user_uv = any(&seed, 9000000);
		s->in.cooling_ua = any(&seed, 3000000);
		bat->advice_ua = any(&seed, 3000000);
		bat->advice_uv = any(&seed, 9000000);
		bat->capacity = any(&seed, 100);
		bat->start_threshold = any(&seed, 100);
		bat->end_threshold = any(&seed, 100);
		after(s, &bat->temp, any(&seed, 600));

		KUNIT_ASSERT_LE(test, s->out.current_ua, 960000);
		KUNIT_ASSERT_LE(test, s->out.voltage_uv, 4176000);
		if (!s->out.charge)
			continue;
		KUNIT_ASSERT_GE(test, s->out.current_ua, 60000);
		KUNIT_ASSERT_GE(test, s->out.voltage_uv, 3856000);
		if (bat->state == BQ_GAUGE_OK && s->in.supervision != BQ_REMOVING)
			KUNIT_ASSERT_LE(test, bat->temp, 450);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(temperature_has_hysteresis),
	KUNIT_CASE(narrower_range_wins),
	KUNIT_CASE(gauge_health_holds),
	KUNIT_CASE(thresholds),
	KUNIT_CASE(end_threshold_alone),
	KUNIT_CASE(strictest_wins),
	KUNIT_CASE(silent_gauge),
	KUNIT_CASE(force_discharge),
	KUNIT_CASE(holds_that_nobody_could_end),
	KUNIT_CASE(never_above_a_limit),
	{ }
};

static struct kunit_suite suite = { .name = "policy", .init = story_init, .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the charge policy");
MODULE_LICENSE("GPL");
