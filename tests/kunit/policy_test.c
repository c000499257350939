// SPDX-License-Identifier: GPL-2.0-only
/* The charge policy. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include "../common/charging/policy.c"

#define INHIBIT	POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE
#define FORCE	POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE
#define BAT	batteries.of[0]
#define OTHER	batteries.of[1]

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
		.info = {
			.limits = { 960000, 4176000, BQ_UNKNOWN, 0, 450, 120000 },
			.min_ua = 60000, .min_uv = 3856000, .precharge_ua = 120000,
			.default_ua = BQ_UNKNOWN, .default_uv = BQ_UNKNOWN,
		},
		.online = true,
		.user_ua = BQ_UNKNOWN, .user_uv = BQ_UNKNOWN, .user_precharge_ua = BQ_UNKNOWN,
		.batteries.count = 1,
		.BAT = {
			.state = BQ_GAUGE_OK, .health = POWER_SUPPLY_HEALTH_GOOD, .temp = 250,
			.limits = { BQ_UNKNOWN, BQ_UNKNOWN, BQ_UNKNOWN, BQ_UNKNOWN, BQ_UNKNOWN,
				    BQ_UNKNOWN },
			.voltage_uv = 3850000, .capacity = 50, .end_threshold = 100,
			.bounds = { .least = 0, .likely = 50, .most = 100 },
			.end_uv = BQ_UNKNOWN, .advice_ua = BQ_UNKNOWN, .advice_uv = BQ_UNKNOWN,
		},
	};
	s->in.OTHER = s->in.BAT;
	s->in.OTHER.id = 1;
	test->priv = s;
	return 0;
}

/* Change one input, decide, and give the reason; negated if charging goes on. */
static int after(struct story *s, int *input, int value)
{
	*input = value;
	s->out = bq_charge_policy(&s->in, &s->out);
	return s->out.running.mode ? -s->out.reason : s->out.reason;
}

#define EXPECT(input, value, outcome) \
	KUNIT_EXPECT_EQ(test, after(s, (int *)&s->in.input, value), (int)(outcome))

/* What is to be in the chip. */
static bool is_set(const struct story *s, int ua, int uv)
{
	const struct bq_setting *setting = &s->out.setting;

	return setting->mode != BQ_MODE_OFF && setting->current_ua == ua &&
	       setting->voltage_uv == uv;
}

#define EXPECT_SET(ua, uv)	KUNIT_EXPECT_TRUE(test, is_set(s, ua, uv))
#define EXPECT_RESCUE()		EXPECT_SET(120000, 3856000)
#define EXPECT_OFF()		KUNIT_EXPECT_EQ(test, s->out.setting.mode, BQ_MODE_OFF)

static void temperature_has_hysteresis(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.temp, 450, BQ_REASON_NONE);
	EXPECT(BAT.temp, 451, BQ_REASON_HOT);
	EXPECT(BAT.temp, 421, BQ_REASON_HOT);
	EXPECT(BAT.temp, 420, BQ_REASON_NONE);
	EXPECT(BAT.temp, 0, BQ_REASON_NONE);
	EXPECT(BAT.temp, -1, BQ_REASON_COLD);
	EXPECT(BAT.temp, 29, BQ_REASON_COLD);
	EXPECT(BAT.temp, 30, BQ_REASON_NONE);
}

static void holds_follow_their_battery(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.batteries.count = 2;
	EXPECT(OTHER.temp, 451, BQ_REASON_HOT);
	s->in.BAT = s->in.OTHER;
	s->in.batteries.count = 1;
	EXPECT(BAT.temp, 440, BQ_REASON_HOT);
	EXPECT(BAT.id, 2, BQ_REASON_NONE);
}

static void hold_replaces_a_missing_rescue(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.info.no_rescue = true;
	s->in.BAT.low = true;
	EXPECT(BAT.temp, -50, BQ_REASON_COLD);
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_COLD);
	EXPECT_OFF();
	EXPECT(host, BQ_HOST_LEAVING, BQ_REASON_COLD);
	EXPECT_RESCUE();

	s->in.BAT.state = BQ_GAUGE_SILENT;
	s->in.BAT.silent_ms = 3600000;
	EXPECT(host, BQ_HOST_RUNNING, BQ_REASON_COLD);
	EXPECT_OFF();
}

static void narrower_range_wins(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.limits.temp_max, 240, BQ_REASON_HOT);
	EXPECT(BAT.limits.temp_max, 600, BQ_REASON_NONE);
	EXPECT(BAT.limits.temp_min, 260, BQ_REASON_COLD);
	EXPECT(BAT.limits.temp_min, BQ_UNKNOWN, BQ_REASON_NONE);
	EXPECT(info.limits.temp_min, BQ_UNKNOWN, BQ_REASON_NONE);
	EXPECT(BAT.temp, -300, BQ_REASON_NONE);
	EXPECT(BAT.temp, BQ_UNKNOWN, BQ_REASON_NONE);
}

static void gauge_health_holds(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_OVERHEAT, BQ_REASON_HOT);
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_COLD, BQ_REASON_COLD);
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_HOT, BQ_REASON_HOT);
	/* What the in-tree gauge driver calls an empty battery. */
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_DEAD, BQ_REASON_NONE);
}

static void thresholds(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.start_threshold = 70;
	EXPECT(BAT.end_threshold, 80, BQ_REASON_NONE);
	EXPECT(BAT.capacity, 79, BQ_REASON_NONE);
	EXPECT(BAT.capacity, 80, BQ_REASON_THRESHOLD);
	EXPECT(BAT.capacity, 70, BQ_REASON_THRESHOLD);
	EXPECT(BAT.capacity, 69, BQ_REASON_NONE);
	EXPECT(BAT.capacity, 75, BQ_REASON_NONE);

	s->in.online = false;
	EXPECT(BAT.capacity, 75, BQ_REASON_THRESHOLD);
	s->in.online = true;
	EXPECT(BAT.capacity, 75, BQ_REASON_THRESHOLD);
	EXPECT(BAT.end_threshold, 100, BQ_REASON_NONE);
	EXPECT(BAT.capacity, 100, BQ_REASON_NONE);
	s->in.BAT.full = true;
	EXPECT(BAT.capacity, 100, BQ_REASON_THRESHOLD);
}

static void end_threshold_alone(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.end_threshold, 50, BQ_REASON_THRESHOLD);
	EXPECT(BAT.capacity, 45, BQ_REASON_THRESHOLD);
	EXPECT(BAT.capacity, 44, BQ_REASON_NONE);
	EXPECT(BAT.end_threshold, 1, BQ_REASON_THRESHOLD);
	EXPECT(BAT.capacity, 0, BQ_REASON_NONE);
}

static void strictest_wins(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(user_ua, 3000000, BQ_REASON_NONE);
	EXPECT(BAT.advice_ua, 800000, -BQ_REASON_GAUGE);
	EXPECT(cooling_state, 1, -BQ_REASON_COOLING);
	KUNIT_EXPECT_EQ(test, s->out.setting.current_ua, 600000);
	EXPECT(user_ua, 540000, -BQ_REASON_USER);
	KUNIT_EXPECT_EQ(test, s->out.setting.current_ua, 540000);
	EXPECT(BAT.advice_uv, 4100000, -BQ_REASON_GAUGE);
	KUNIT_EXPECT_EQ(test, s->out.setting.voltage_uv, 4100000);
	EXPECT(cooling_state, 4, BQ_REASON_COOLING);
	EXPECT(BAT.advice_uv, 0, BQ_REASON_GAUGE);
	KUNIT_EXPECT_EQ(test, s->out.setting.voltage_uv, 4176000);
	EXPECT(user_ua, 0, BQ_REASON_USER);
	EXPECT(info.limits.max_uv, 3650000, BQ_REASON_BATTERY_LIMIT);
}

static void silent_gauge(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.state, BQ_GAUGE_SILENT, -BQ_REASON_GAUGE_SILENT);
	EXPECT_SET(480000, 4176000);
	EXPECT(BAT.state, BQ_GAUGE_MISSING, -BQ_REASON_GAUGE_SILENT);
	EXPECT_SET(480000, 4176000);
	s->in.info.limits.temp_min = BQ_UNKNOWN;
	EXPECT(info.limits.temp_max, BQ_UNKNOWN, BQ_REASON_NONE);
	EXPECT(BAT.limits.max_uv, 4100000, -BQ_REASON_GAUGE);
	EXPECT_SET(960000, 4100000);
	EXPECT(BAT.behaviour, INHIBIT, BQ_REASON_USER);
}

static void silent_gauge_keeps_its_limits(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.temp, 500, BQ_REASON_HOT);
	s->in.BAT.temp = BQ_UNKNOWN;
	s->in.BAT.capacity = BQ_UNKNOWN;
	EXPECT(BAT.state, BQ_GAUGE_SILENT, BQ_REASON_HOT);
	EXPECT(BAT.silent_ms, 299999, BQ_REASON_HOT);
	EXPECT(BAT.silent_ms, 300000, -BQ_REASON_HOT);
	EXPECT_RESCUE();

	s->in.BAT.temp = 250;
	s->in.BAT.end_threshold = 80;
	s->in.BAT.end_uv = 4030000;
	EXPECT(BAT.state, BQ_GAUGE_OK, -BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4030000);
	EXPECT(BAT.state, BQ_GAUGE_SILENT, -BQ_REASON_GAUGE_SILENT);
	EXPECT_SET(480000, 4030000);
}

static void over_voltage(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.limits.over_uv = 4250000;
	EXPECT(BAT.voltage_uv, 4250000, BQ_REASON_NONE);
	EXPECT(BAT.voltage_uv, 4251000, BQ_REASON_OVER_VOLTAGE);
	EXPECT(BAT.voltage_uv, BQ_UNKNOWN, BQ_REASON_OVER_VOLTAGE);
	EXPECT(BAT.voltage_uv, 4151000, BQ_REASON_OVER_VOLTAGE);
	EXPECT(BAT.voltage_uv, 4150000, BQ_REASON_NONE);
}

static void every_battery_counts(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.batteries.count = 2;
	EXPECT(OTHER.temp, 460, BQ_REASON_HOT);
	/* The hysteresis is that of the battery that was hot. */
	s->in.BAT.temp = 440;
	EXPECT(OTHER.temp, 400, BQ_REASON_NONE);
	EXPECT(OTHER.end_threshold, 50, BQ_REASON_THRESHOLD);
	EXPECT(OTHER.end_threshold, 100, BQ_REASON_NONE);
	EXPECT(OTHER.advice_ua, 300000, -BQ_REASON_GAUGE);
	EXPECT(BAT.advice_uv, 4100000, -BQ_REASON_GAUGE);
	EXPECT_SET(300000, 4100000);
	EXPECT(OTHER.behaviour, INHIBIT, BQ_REASON_USER);
}

static void chargers_share_the_limit(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.chargers, 2, -BQ_REASON_SHARED);
	EXPECT_SET(480000, 4176000);
	EXPECT(BAT.advice_ua, 600000, -BQ_REASON_SHARED);
	EXPECT_SET(300000, 4176000);
	EXPECT(BAT.advice_ua, 100000, BQ_REASON_BATTERY_LIMIT);
}

static void defaults_are_no_ceiling(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(info.default_ua, 60000, BQ_REASON_NONE);
	EXPECT_SET(60000, 4176000);
	EXPECT(user_ua, 3000000, BQ_REASON_NONE);
	EXPECT_SET(960000, 4176000);
}

static void adopted_limits_are_not_left_lowered(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.info.ua_from_chip = true;
	s->in.info.default_ua = 720000;
	s->in.BAT.end_threshold = 80;
	s->in.BAT.end_uv = 4030000;
	s->in.host = BQ_HOST_OFF;
	EXPECT(cooling_state, 2, -BQ_REASON_COOLING);
	EXPECT_SET(720000, 4030000);
	EXPECT(cooling_state, 4, BQ_REASON_COOLING);
	EXPECT_SET(720000, 4030000);

	EXPECT(BAT.temp, 500, BQ_REASON_HOT);
	EXPECT_OFF();
	KUNIT_EXPECT_EQ(test, s->out.setting.current_ua, 720000);
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_HOT);
	EXPECT_RESCUE();
}

static void force_discharge(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.behaviour, FORCE, BQ_REASON_USER);
	KUNIT_EXPECT_TRUE(test, s->out.discharge);
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
	s->in.BAT.low = true;
	EXPECT(host, BQ_HOST_RUNNING, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
	s->in.BAT.low = false;
	EXPECT(BAT.state, BQ_GAUGE_SILENT, BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.discharge);
}

static void holds_become_a_rescue(struct kunit *test)
{
	struct story *s = test->priv;
	int host;

	for (host = BQ_HOST_RUNNING; host <= BQ_HOST_OFF; host++) {
		s->in.host = host;
		s->in.online = host != BQ_HOST_RUNNING;
		EXPECT(BAT.temp, 650, BQ_REASON_HOT);
		EXPECT_RESCUE();
		EXPECT(BAT.temp, -50, BQ_REASON_COLD);
		EXPECT_RESCUE();
		s->in.BAT.temp = 250;
		EXPECT(cooling_state, 4, BQ_REASON_COOLING);
		EXPECT_RESCUE();
		s->in.cooling_state = 0;
		EXPECT(BAT.advice_ua, 0, BQ_REASON_GAUGE);
		EXPECT_RESCUE();
		s->in.BAT.advice_ua = BQ_UNKNOWN;
		EXPECT(user_ua, 0, BQ_REASON_USER);
		EXPECT_RESCUE();
		EXPECT(user_ua, BQ_UNKNOWN, BQ_REASON_NONE);
		EXPECT_SET(960000, 4176000);
	}
}

static void holds_that_stay_strict(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.online = false;
	EXPECT(behaviour, INHIBIT, BQ_REASON_USER);
	EXPECT_RESCUE();
	s->in.BAT.low = true;
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_USER);
	EXPECT_RESCUE();
	s->in.online = true;
	EXPECT(host, BQ_HOST_OFF, BQ_REASON_USER);
	EXPECT_OFF();
	EXPECT(host, BQ_HOST_LEAVING, BQ_REASON_NONE);

	/* A cell that the rescue voltage would overcharge. */
	EXPECT(BAT.limits.max_uv, 3650000, BQ_REASON_BATTERY_LIMIT);
	EXPECT_OFF();
	s->in.BAT.limits.max_uv = BQ_UNKNOWN;
	EXPECT(info.limits.max_ua, 59999, BQ_REASON_BATTERY_LIMIT);
	EXPECT_OFF();
}

static void thresholds_become_a_voltage(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.end_uv = 4030000;
	EXPECT(BAT.end_threshold, 80, BQ_REASON_NONE);
	EXPECT_SET(960000, 4176000);
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_NONE);
	EXPECT_SET(960000, 4030000);
	EXPECT(BAT.capacity, 80, BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4030000);
	EXPECT(BAT.end_uv, 3750000, BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 3856000);

	/* A charger that cannot lower its voltage holds only if a discharge would be noticed. */
	s->in.info.fixed_voltage = true;
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4176000);
	s->in.gauge_wakes = true;
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_THRESHOLD);
	EXPECT_OFF();
	EXPECT(host, BQ_HOST_OFF, BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4176000);
}

static void gauge_nodes_lower_the_ceiling(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.batteries.count = 2;
	s->in.host = BQ_HOST_OFF;
	s->in.BAT.limits.max_uv = 4100000;
	s->in.OTHER.limits.max_ua = 800000;
	s->in.OTHER.chargers = 2;
	s->in.OTHER.limits.precharge_ua = 60000;
	EXPECT(BAT.temp, 500, BQ_REASON_HOT);
	EXPECT_SET(60000, 3856000);
	KUNIT_EXPECT_EQ(test, s->out.ceiling.current_ua, 400000);
	KUNIT_EXPECT_EQ(test, s->out.ceiling.voltage_uv, 4100000);
	KUNIT_EXPECT_EQ(test, s->out.ceiling.precharge_ua, 60000);
}

static void a_charge_is_watched_whatever_the_battery_says(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.info.recharge_uv = 100000;
	s->in.BAT.resting = true;
	EXPECT(BAT.voltage_uv, 4150000, BQ_REASON_NONE);
	KUNIT_EXPECT_EQ(test, s->out.pace, BQ_PACE_IDLE);
	s->in.status = POWER_SUPPLY_STATUS_CHARGING;
	EXPECT(BAT.voltage_uv, 4150000, BQ_REASON_NONE);
	KUNIT_EXPECT_EQ(test, s->out.pace, BQ_PACE_WATCH);
}

static void gauge_reports_over_voltage(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.voltage_uv = 4100000;
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_OVERVOLTAGE, BQ_REASON_OVER_VOLTAGE);
	/* The end of the charge lowers the voltage, which is no reason to start again. */
	s->in.BAT.voltage_uv = 4001000;
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_GOOD, BQ_REASON_OVER_VOLTAGE);
	EXPECT(BAT.voltage_uv, 4000000, BQ_REASON_NONE);

	s->in.BAT.voltage_uv = BQ_UNKNOWN;
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_OVERVOLTAGE, BQ_REASON_OVER_VOLTAGE);
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_GOOD, BQ_REASON_NONE);
}

static void too_high_a_count_keeps_no_threshold(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.end_uv = 4030000;
	s->in.BAT.end_threshold = 80;
	EXPECT(BAT.capacity, 85, BQ_REASON_THRESHOLD);
	EXPECT(BAT.bounds.most, 85, BQ_REASON_THRESHOLD);
	EXPECT(BAT.bounds.most, 84, -BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4030000);

	/* The charge makes the count look right, but only an unplug clears the gauge. */
	EXPECT(BAT.bounds.most, 100, -BQ_REASON_THRESHOLD);
	s->in.online = false;
	EXPECT(BAT.capacity, 85, BQ_REASON_THRESHOLD);
}

static void too_low_a_count_keeps_no_threshold(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.end_uv = 4030000;
	s->in.BAT.end_threshold = 80;
	s->in.BAT.capacity = 20;
	EXPECT(BAT.bounds.likely, 79, BQ_REASON_NONE);
	EXPECT(BAT.bounds.likely, 80, -BQ_REASON_THRESHOLD);
	EXPECT_SET(960000, 4030000);

	/* A charger without a voltage to set is held by the estimate. */
	s->in.info.fixed_voltage = true;
	EXPECT(BAT.bounds.likely, 80, BQ_REASON_THRESHOLD);
	EXPECT(BAT.bounds.likely, 75, BQ_REASON_THRESHOLD);
	EXPECT(BAT.bounds.likely, 74, BQ_REASON_NONE);
}

static void full_smart_battery_is_charged_in_sleep(struct kunit *test)
{
	struct story *s = test->priv;

	EXPECT(BAT.advice_ua, 700000, -BQ_REASON_GAUGE);
	s->in.BAT.capacity = 99;
	EXPECT(BAT.advice_ua, 0, BQ_REASON_GAUGE);
	EXPECT_OFF();
	EXPECT(host, BQ_HOST_ASLEEP, BQ_REASON_GAUGE);
	EXPECT_SET(700000, 4176000);

	/* A pack that is not full has another reason to refuse. */
	EXPECT(BAT.capacity, 94, BQ_REASON_GAUGE);
	EXPECT_RESCUE();

	/* A pack that calls itself full at a low voltage has stuck. */
	s->in.host = BQ_HOST_RUNNING;
	s->in.BAT.bounds.most = 60;
	EXPECT(BAT.capacity, 100, -BQ_REASON_GAUGE);
	EXPECT_SET(700000, 4176000);
}

static void malformed_limits_mean_less_charge(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.BAT.limits.incomplete = true;
	EXPECT(BAT.temp, 250, -BQ_REASON_BAD_DESCRIPTION);
	EXPECT_SET(480000, 4176000);
	s->in.BAT.limits.incomplete = false;
	s->in.info.limits.incomplete = true;
	EXPECT(BAT.chargers, 4, -BQ_REASON_BAD_DESCRIPTION);
	EXPECT_SET(120000, 4176000);
}

static void shorted_cell_is_held(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.shorted = true;
	EXPECT(BAT.temp, 250, BQ_REASON_NEVER_FULL);
	EXPECT(host, BQ_HOST_OFF, BQ_REASON_NEVER_FULL);
	EXPECT_RESCUE();
}

static int any(struct rnd_state *seed, int most)
{
	return prandom_u32_state(seed) % 4 ? prandom_u32_state(seed) % (most + 1) : BQ_UNKNOWN;
}

static void never_above_a_limit(struct kunit *test)
{
	struct story *s = test->priv;
	struct bq_report *bat = &s->in.batteries.of[0];
	struct rnd_state seed;
	int i;

	prandom_seed_state(&seed, 25601);
	for (i = 0; i < 20000; i++) {
		s->in.host = prandom_u32_state(&seed) % 4;
		s->in.online = prandom_u32_state(&seed) % 2;
		bat->silent_ms = prandom_u32_state(&seed) % 600000;
		bat->end_uv = any(&seed, 4300000);
		bat->state = prandom_u32_state(&seed) % 3;
		s->in.user_ua = any(&seed, 3000000);
		s->in.user_uv = any(&seed, 9000000);
		s->in.cooling_state = prandom_u32_state(&seed) % 5;
		bat->advice_ua = any(&seed, 3000000);
		bat->advice_uv = any(&seed, 9000000);
		bat->capacity = any(&seed, 100);
		bat->start_threshold = any(&seed, 100);
		bat->end_threshold = any(&seed, 100);
		after(s, &bat->temp, any(&seed, 600));

		KUNIT_ASSERT_LE(test, s->out.setting.current_ua, 960000);
		KUNIT_ASSERT_LE(test, s->out.setting.voltage_uv, 4176000);
		if (s->out.setting.mode == BQ_MODE_OFF)
			continue;
		KUNIT_ASSERT_GE(test, s->out.setting.current_ua, 60000);
		KUNIT_ASSERT_GE(test, s->out.setting.voltage_uv, 3856000);
		if (bat->state == BQ_GAUGE_OK && s->out.setting.mode == BQ_MODE_CHARGE)
			KUNIT_ASSERT_LE(test, bat->temp, 450);
	}
}

static void add_zone(struct bq_limits *limits, int from, int to, int ua, int uv)
{
	limits->zones.of[limits->zones.count++] = (struct bq_zone) { from, to, ua, uv };
}

static void zones_have_hysteresis(struct kunit *test)
{
	struct story *s = test->priv;

	add_zone(&s->in.info.limits, 0, 100, 300000, 4200000);
	add_zone(&s->in.BAT.limits, 400, 450, 1000000, 4100000);
	EXPECT(BAT.temp, 101, BQ_REASON_NONE);
	EXPECT(BAT.temp, 100, -BQ_REASON_ZONE);
	EXPECT_SET(300000, 4176000);
	EXPECT(BAT.temp, 129, -BQ_REASON_ZONE);
	EXPECT(BAT.temp, 130, BQ_REASON_NONE);
	EXPECT(BAT.temp, 400, -BQ_REASON_ZONE);
	EXPECT_SET(960000, 4100000);
	KUNIT_EXPECT_EQ(test, s->out.zone.from, 400);
	EXPECT(BAT.temp, 371, -BQ_REASON_ZONE);
	EXPECT(BAT.temp, 370, BQ_REASON_NONE);
	EXPECT(BAT.temp, BQ_UNKNOWN, -BQ_REASON_NO_THERMOMETER);
	EXPECT_SET(300000, 4100000);
}

static void chargers_share_a_zone(struct kunit *test)
{
	struct story *s = test->priv;

	add_zone(&s->in.BAT.limits, 0, 100, 300000, 4200000);
	s->in.BAT.chargers = 2;
	EXPECT(BAT.temp, 50, -BQ_REASON_ZONE);
	EXPECT_SET(150000, 4176000);
}

static void zone_below_the_charger_is_a_hold(struct kunit *test)
{
	struct story *s = test->priv;

	add_zone(&s->in.BAT.limits, 0, 100, 300000, 4200000);
	add_zone(&s->in.BAT.limits, 0, 200, 900000, 4000000);
	s->in.least_ua = 550000;
	EXPECT(BAT.temp, 150, -BQ_REASON_ZONE);
	EXPECT(BAT.temp, 50, BQ_REASON_ZONE);
	KUNIT_EXPECT_EQ(test, s->out.zone.max_ua, 300000);
	EXPECT(host, BQ_HOST_OFF, BQ_REASON_ZONE);
	EXPECT_RESCUE();
}

static void zone_voltage_cuts_a_charge_short(struct kunit *test)
{
	struct story *s = test->priv;

	add_zone(&s->in.BAT.limits, 200, 450, 1000000, 4100000);
	EXPECT(BAT.voltage_uv, 4090000, -BQ_REASON_ZONE);
	KUNIT_EXPECT_TRUE(test, s->out.cut_short);
	EXPECT(BAT.voltage_uv, 4170000, -BQ_REASON_ZONE);
	KUNIT_EXPECT_FALSE(test, s->out.cut_short);
	s->in.user_uv = 4000000;
	EXPECT(BAT.voltage_uv, 3990000, -BQ_REASON_USER);
	KUNIT_EXPECT_FALSE(test, s->out.cut_short);
}

static void thermistor_replaces_the_rescue(struct kunit *test)
{
	struct story *s = test->priv;

	s->in.info.thermistor[0] = 0;
	s->in.info.thermistor[1] = 600;
	s->in.trusts_thermistor = true;
	s->in.host = BQ_HOST_ASLEEP;
	EXPECT(BAT.temp, -30, BQ_REASON_COLD);
	EXPECT_SET(960000, 4176000);
	EXPECT(BAT.limits.temp_min, 50, BQ_REASON_COLD);
	EXPECT_RESCUE();
	EXPECT(BAT.temp, 470, BQ_REASON_HOT);
	EXPECT_RESCUE();
	s->in.info.thermistor[1] = 450;
	EXPECT(BAT.temp, 470, BQ_REASON_HOT);
	EXPECT_SET(960000, 4176000);

	/* The thermistor stands in for no other hold, and for no second battery. */
	EXPECT(batteries.count, 2, BQ_REASON_HOT);
	EXPECT_RESCUE();
	s->in.batteries.count = 1;
	EXPECT(BAT.health, POWER_SUPPLY_HEALTH_OVERVOLTAGE, BQ_REASON_HOT);
	EXPECT_RESCUE();
}

static struct kunit_case cases[] = {
	KUNIT_CASE(temperature_has_hysteresis),
	KUNIT_CASE(holds_follow_their_battery),
	KUNIT_CASE(hold_replaces_a_missing_rescue),
	KUNIT_CASE(narrower_range_wins),
	KUNIT_CASE(gauge_health_holds),
	KUNIT_CASE(thresholds),
	KUNIT_CASE(end_threshold_alone),
	KUNIT_CASE(strictest_wins),
	KUNIT_CASE(silent_gauge),
	KUNIT_CASE(adopted_limits_are_not_left_lowered),
	KUNIT_CASE(force_discharge),
	KUNIT_CASE(silent_gauge_keeps_its_limits),
	KUNIT_CASE(over_voltage),
	KUNIT_CASE(every_battery_counts),
	KUNIT_CASE(chargers_share_the_limit),
	KUNIT_CASE(defaults_are_no_ceiling),
	KUNIT_CASE(holds_become_a_rescue),
	KUNIT_CASE(holds_that_stay_strict),
	KUNIT_CASE(thresholds_become_a_voltage),
	KUNIT_CASE(gauge_nodes_lower_the_ceiling),
	KUNIT_CASE(a_charge_is_watched_whatever_the_battery_says),
	KUNIT_CASE(gauge_reports_over_voltage),
	KUNIT_CASE(too_high_a_count_keeps_no_threshold),
	KUNIT_CASE(too_low_a_count_keeps_no_threshold),
	KUNIT_CASE(full_smart_battery_is_charged_in_sleep),
	KUNIT_CASE(malformed_limits_mean_less_charge),
	KUNIT_CASE(shorted_cell_is_held),
	KUNIT_CASE(never_above_a_limit),
	KUNIT_CASE(zones_have_hysteresis),
	KUNIT_CASE(chargers_share_a_zone),
	KUNIT_CASE(zone_below_the_charger_is_a_hold),
	KUNIT_CASE(zone_voltage_cuts_a_charge_short),
	KUNIT_CASE(thermistor_replaces_the_rescue),
	{ }
};

static struct kunit_suite suite = { .name = "policy", .init = story_init, .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the charge policy");
MODULE_LICENSE("GPL");
