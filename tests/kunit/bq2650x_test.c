// SPDX-License-Identifier: GPL-2.0-only
/* The bq2650x's registers and its current estimate, against the data sheet's formulas. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../bq2650x/decode.c"
#include "../bq2650x/rate.c"

#define SHUNT	20000

enum { EDVF = 1, EDV1 = 2, VDQ = 4, CI = 16, IMIN = 32, NOACT = 64, CHGS = 128 };

static const struct bq2650x_regs pack = {
	.temp = 1193, .volt = 3800, .nac = 8000, .lmd = 12800,
	.eeprom = { 52, 119, 179, 17, 0x4c, 10, 0xe0, 0x33, 0x22, 0x11 },
};

static struct bq_snapshot decoded(const struct bq2650x_regs *regs, u32 shunt)
{
	struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;

	bq2650x_decode(regs, shunt, &snap);
	return snap;
}

static void test_counts(struct kunit *test)
{
	int n;

	for (n = 0; n <= U16_MAX; n++) {
		KUNIT_ASSERT_EQ(test, bq2650x_from_counts(n, SHUNT), n * 150);
		KUNIT_ASSERT_EQ(test, bq2650x_from_counts(-n, 1000), -n * 3000);
		KUNIT_ASSERT_EQ(test, bq2650x_from_counts(n, 1000000), n * 3);
		KUNIT_ASSERT_EQ(test, bq2650x_to_counts(n * 150 + 74, SHUNT), n);
	}
	KUNIT_EXPECT_EQ(test, bq2650x_from_counts(1, 0), BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, bq2650x_from_counts(BQ_UNKNOWN, SHUNT), BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, bq2650x_to_counts(75, SHUNT), 1);
	KUNIT_EXPECT_EQ(test, bq2650x_to_counts(65536 * 150, SHUNT), -ERANGE);
	KUNIT_EXPECT_EQ(test, bq2650x_to_counts(U32_MAX, 1000000), -ERANGE);
	KUNIT_EXPECT_EQ(test, bq2650x_to_counts(150, 0), -ENODATA);
}

static void test_temperature(struct kunit *test)
{
	int raw;

	KUNIT_EXPECT_EQ(test, bq2650x_temp(1013), -199);
	KUNIT_EXPECT_EQ(test, bq2650x_temp(1091), -4);
	KUNIT_EXPECT_EQ(test, bq2650x_temp(1093), 1);
	KUNIT_EXPECT_EQ(test, bq2650x_temp(1373), 701);
	for (raw = 0; raw <= U16_MAX; raw++)
		KUNIT_ASSERT_LE(test, abs(bq2650x_temp(raw) * 10 - (raw * 25 - 27315)), 5);
}

static void test_eeprom(struct kunit *test)
{
	struct bq2650x_regs regs = pack;
	struct bq_snapshot snap;
	int code;

	for (code = 1; code < 256; code++) {
		memset(regs.eeprom, 0, sizeof(regs.eeprom));
		regs.eeprom[0x76 - 0x76] = code;
		regs.eeprom[0x77 - 0x76] = 255 - code;
		regs.eeprom[0x7b - 0x76] = code ^ 0x55;
		snap = decoded(&regs, 1000);
		KUNIT_ASSERT_EQ(test, snap.charge_design_uah, code * 768000);
		KUNIT_ASSERT_EQ(test, snap.voltage_min_uv, 2048000 + (255 - code) * 8000);
		KUNIT_ASSERT_EQ(test, snap.term_ua, (code ^ 0x55) * 192000);
	}
}

static void test_id(struct kunit *test)
{
	static const char * const ids[] = { "\x33", "\x11\x33", "\x22\x33", "\x11\x22\x33" };
	struct bq2650x_regs regs = pack;
	int config;

	for (config = 0; config < 256; config++) {
		u8 id[4] = { };

		regs.eeprom[0x7c - 0x76] = config;
		KUNIT_ASSERT_EQ(test, bq2650x_id(regs.eeprom, id), strlen(ids[config & 3]));
		KUNIT_ASSERT_STREQ(test, (char *)id, ids[config & 3]);
	}
}

static void test_flags(struct kunit *test)
{
	struct bq2650x_regs regs = pack;
	struct bq_snapshot snap;
	int flags;

	for (flags = 0; flags < 256; flags++) {
		regs.flags = flags;
		regs.nac = regs.lmd - 1;
		snap = decoded(&regs, SHUNT);
		KUNIT_ASSERT_EQ(test, snap.critical, !!(flags & EDVF));
		KUNIT_ASSERT_EQ(test, snap.low, !!(flags & EDV1));
		KUNIT_ASSERT_EQ(test, snap.unlearnt, (flags & (CI | VDQ)) == CI);
		KUNIT_ASSERT_EQ(test, snap.health, POWER_SUPPLY_HEALTH_GOOD);
		KUNIT_ASSERT_FALSE(test, snap.full);
		regs.nac = regs.lmd;
		KUNIT_ASSERT_EQ(test, decoded(&regs, SHUNT).full, (flags & (CHGS | IMIN)) != CHGS);
	}
}

static void test_charge(struct kunit *test)
{
	struct bq2650x_regs regs = pack;
	struct bq_snapshot snap = decoded(&regs, SHUNT);

	KUNIT_EXPECT_EQ(test, snap.voltage_uv, 3800000);
	KUNIT_EXPECT_EQ(test, snap.capacity, 62);
	KUNIT_EXPECT_EQ(test, snap.charge_uah, 1200000);
	KUNIT_EXPECT_EQ(test, snap.charge_full_uah, 1920000);
	KUNIT_EXPECT_TRUE(test, bq2650x_rsoc_agrees(&regs, 63));
	KUNIT_EXPECT_FALSE(test, bq2650x_rsoc_agrees(&regs, 64));
	KUNIT_EXPECT_FALSE(test, bq2650x_rsoc_agrees(&regs, 60));

	snap = decoded(&regs, 0);
	KUNIT_EXPECT_EQ(test, snap.capacity, 62);
	KUNIT_EXPECT_EQ(test, snap.charge_uah, BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, snap.charge_design_uah, BQ_UNKNOWN);

	regs.nac = U16_MAX;
	KUNIT_EXPECT_EQ(test, decoded(&regs, SHUNT).capacity, BQ_UNKNOWN);
	regs.nac = U16_MAX - 1;
	snap = decoded(&regs, SHUNT);
	KUNIT_EXPECT_EQ(test, snap.capacity, 100);
	KUNIT_EXPECT_EQ(test, snap.charge_uah, 1920000);

	regs = (struct bq2650x_regs){ .temp = 1193, .volt = 3800 };
	snap = decoded(&regs, SHUNT);
	KUNIT_EXPECT_TRUE(test, snap.present);
	KUNIT_EXPECT_FALSE(test, snap.full);
	KUNIT_EXPECT_EQ(test, snap.capacity, BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, snap.voltage_min_uv, BQ_UNKNOWN);
}

static void test_impossible(struct kunit *test)
{
	static const struct {
		u16 volt, temp;
		u8 flags;
		bool possible;
	} cases[] = {
		{ 1950, 933, 0, true }, { 5000, 1592, 0xb4, true }, { 5001, 1193, 0, false },
		{ 1800, 1193, 0, false }, { 3800, 900, 0, false }, { 3800, 1600, 0, false },
		{ 3800, 1193, 0xff, false }, { 0, 0, 0, false }, { 0xffff, 0xffff, 0xff, false },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct bq2650x_regs regs = {
			.volt = cases[i].volt, .temp = cases[i].temp, .flags = cases[i].flags,
		};
		struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;

		bq2650x_decode(&regs, SHUNT, &snap);
		KUNIT_EXPECT_EQ_MSG(test, bq2650x_is_possible(&regs) && bq_known(snap.temp) &&
				    bq_known(snap.voltage_uv), cases[i].possible, "%d", i);
		/* One bad measurement leaves the other. */
		if (regs.flags != 0xff)
			KUNIT_EXPECT_EQ(test, bq2650x_is_possible(&regs),
					bq_known(snap.temp) || bq_known(snap.voltage_uv));
	}
}

static void test_times(struct kunit *test)
{
	struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;
	struct bq2650x_regs regs = pack;

	KUNIT_EXPECT_EQ(test, bq2650x_unusable(8000, 2000, 210), 1000);
	KUNIT_EXPECT_EQ(test, bq2650x_unusable(8000, 2000, 0), 8000);
	KUNIT_EXPECT_EQ(test, bq2650x_unusable(8000, 2000, 241), 0);
	KUNIT_EXPECT_EQ(test, bq2650x_unusable(8000, 2, U16_MAX), 0);
	KUNIT_EXPECT_EQ(test, bq2650x_unusable(8000, 2000, U16_MAX), BQ_UNKNOWN);

	bq2650x_decode_rate(&regs, SHUNT, BQ_UNKNOWN, 0, &snap);
	KUNIT_EXPECT_EQ(test, snap.current_avg_ua, BQ_UNKNOWN);
	bq2650x_decode_rate(&regs, SHUNT, 0, 0, &snap);
	KUNIT_EXPECT_EQ(test, snap.current_avg_ua, 0);
	bq2650x_decode_rate(&regs, SHUNT, -2000, BQ_UNKNOWN, &snap);
	KUNIT_EXPECT_EQ(test, snap.current_avg_ua, -300000);
	KUNIT_EXPECT_EQ(test, snap.power_avg_uw, -1140000);
	KUNIT_EXPECT_EQ(test, snap.time_to_empty_s, BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, snap.time_to_full_s, BQ_UNKNOWN);
	bq2650x_decode_rate(&regs, SHUNT, -2000, 1000, &snap);
	KUNIT_EXPECT_EQ(test, snap.time_to_empty_s, 12600);
	bq2650x_decode_rate(&regs, SHUNT, -2000, 9000, &snap);
	KUNIT_EXPECT_EQ(test, snap.time_to_empty_s, 0);
	bq2650x_decode_rate(&regs, SHUNT, 4800, 0, &snap);
	KUNIT_EXPECT_EQ(test, snap.time_to_full_s, 3600);

	/* 100 mV across 1 mOhm at 5 V, and the longest time there is. */
	regs.volt = 5000;
	regs.nac = U16_MAX;
	bq2650x_decode_rate(&regs, 1000, -33333, 0, &snap);
	KUNIT_EXPECT_EQ(test, snap.power_avg_uw, -499995000);
	bq2650x_decode_rate(&regs, 1000, -1, 0, &snap);
	KUNIT_EXPECT_EQ(test, snap.time_to_empty_s, 65535 * 3600);
}

/* A gauge under a load in counts an hour, whose NAC moves every two seconds. */
struct bench {
	struct bq2650x_rate rate;
	struct bq2650x_regs regs;
	int residue;
	u32 ms;
	unsigned int recheck_ms;
};

static struct bench *new_bench(struct kunit *test, u8 flags)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->regs = pack;
	b->regs.flags = flags;
	/* The clock wraps a minute in. */
	b->ms = U32_MAX - 59999;
	bq2650x_rate_restart(&b->rate);
	b->recheck_ms = bq2650x_rate_add(&b->rate, &b->regs, b->ms);
	return b;
}

static int run(struct bench *b, int load, int seconds, int poll_s)
{
	int s;

	for (s = 1; s <= seconds; s++) {
		b->ms += 1000;
		b->residue += load;
		if (!(b->ms / 1000 % 2)) {
			b->regs.nac = clamp_t(int, b->regs.nac + b->residue / 3600, 0, b->regs.lmd);
			b->residue %= 3600;
		}
		if (!(s % poll_s))
			b->recheck_ms = bq2650x_rate_add(&b->rate, &b->regs, b->ms);
	}
	return b->rate.value;
}

static bool near(int value, int wanted)
{
	return bq_known(value) && abs(value - wanted) <= abs(wanted) / 10;
}

/* C/5 of 2 Ah is 667 counts an hour on 5 mOhm; 100 mV is 33333. */
static void test_two_minutes(struct kunit *test)
{
	static const int loads[] = { -667, -2667, -33333, 667, 2667, 33333 };
	static const int polls[] = { 3, 10, 30, 60, 120 };
	int i, j;

	for (i = 0; i < ARRAY_SIZE(loads); i++) {
		for (j = 0; j < ARRAY_SIZE(polls); j++) {
			struct bench *b = new_bench(test, loads[i] > 0 ? CHGS : 0);
			int value = run(b, loads[i], 120, polls[j]);

			KUNIT_EXPECT_TRUE_MSG(test, near(value, loads[i]), "%d for %d, polls %d",
					      value, loads[i], polls[j]);
		}
	}
}

static void test_unknown_at_first(struct kunit *test)
{
	struct bench *b = new_bench(test, 0);

	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_IDLE);
	KUNIT_EXPECT_EQ(test, run(b, -2667, 60, 10), BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_DISCHARGING);
	KUNIT_ASSERT_GT(test, b->recheck_ms, 0);
	KUNIT_ASSERT_LE(test, b->recheck_ms, 60000);
	KUNIT_EXPECT_TRUE(test, near(run(b, -2667, b->recheck_ms / 1000, 1), -2667));
	KUNIT_EXPECT_EQ(test, b->recheck_ms, 0);

	b->regs.flags = CHGS;
	KUNIT_EXPECT_EQ(test, run(b, 2667, 10, 10), BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_CHARGING);
	b->regs.flags = NOACT;
	KUNIT_EXPECT_EQ(test, run(b, 0, 10, 10), 0);
	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_IDLE);
}

static void test_load_changes(struct kunit *test)
{
	struct bench *b = new_bench(test, 0);

	run(b, -6667, 300, 10);
	KUNIT_EXPECT_TRUE(test, near(run(b, -2667, 120, 10), -2667));
	KUNIT_EXPECT_LE(test, abs(run(b, 0, 120, 10)), 40);
	KUNIT_EXPECT_EQ(test, run(b, 0, 360, 10), 0);
	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_IDLE);
	KUNIT_EXPECT_TRUE(test, near(run(b, -70, 900, 30), -70));
	KUNIT_EXPECT_TRUE(test, near(run(b, -2667, 120, 10), -2667));
}

static void test_jumps(struct kunit *test)
{
	/* Each is a step small enough to pass for a current, or comes with no other sign. */
	static const struct {
		int load, step, lmd_step;
		u8 flag;
	} jumps[] = {
		{ -2667, -60, 0, EDV1 }, { -2667, -60, 0, EDVF }, { -2667, -60, 0, CI },
		{ -2667, -60, -100, 0 }, { -2667, 60, 0, 0 }, { -2667, -500, 0, 0 },
		{ 2667, 60, 0, IMIN }, { 2667, -60, 0, 0 }, { 2667, 500, 0, 0 },
	};
	int i, s;

	for (i = 0; i < ARRAY_SIZE(jumps); i++) {
		int load = jumps[i].load;
		struct bench *b = new_bench(test, load > 0 ? CHGS : 0);

		run(b, load, 200, 10);
		b->regs.nac += jumps[i].step;
		b->regs.lmd += jumps[i].lmd_step;
		b->regs.flags |= jumps[i].flag;
		for (s = 0; s < 200; s += 10)
			KUNIT_ASSERT_TRUE_MSG(test, near(run(b, load, 10, 10), load),
					      "jump %d after %d s", i, s);
	}
}

/* At either end NAC stands still: the value holds for a while, and is never a false zero. */
static void test_pinned(struct kunit *test)
{
	struct bench *b = new_bench(test, CHGS);

	run(b, 2667, 200, 10);
	b->regs.nac = b->regs.lmd;
	KUNIT_EXPECT_TRUE(test, near(run(b, 2667, 100, 10), 2667));
	KUNIT_EXPECT_EQ(test, run(b, 2667, 100, 10), BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, b->recheck_ms, 0);

	b = new_bench(test, 0);
	run(b, -2667, 200, 10);
	b->regs.nac = 0;
	KUNIT_EXPECT_TRUE(test, near(run(b, -2667, 100, 10), -2667));
	KUNIT_EXPECT_EQ(test, run(b, -2667, 100, 10), BQ_UNKNOWN);

	b = new_bench(test, VDQ);
	b->regs.nac = b->regs.lmd / 16;
	KUNIT_EXPECT_EQ(test, run(b, 0, 200, 10), BQ_UNKNOWN);
}

/* The chip takes NAC/512 off at once. That is no load, whether there is a load or not. */
static void test_self_discharge(struct kunit *test)
{
	static const int loads[] = { 0, -667 }, polls[] = { 10, 30, 420 };
	int i, j, n;

	for (i = 0; i < ARRAY_SIZE(loads); i++) {
		for (j = 0; j < ARRAY_SIZE(polls) - i; j++) {
			struct bench *b = new_bench(test, 0);

			run(b, loads[i], 840, polls[j]);
			b->regs.nac -= b->regs.nac / 512;
			for (n = 0; n < 10; n++) {
				run(b, loads[i], polls[j], polls[j]);
				KUNIT_ASSERT_TRUE_MSG(test, near(b->rate.value, loads[i]), "%d, %d",
						      b->rate.value, polls[j]);
				KUNIT_ASSERT_EQ(test, b->rate.falling, !!loads[i]);
			}
		}
	}
}

/* A load that happens to take as much in each poll is one all the same. */
static void test_load_like_self_discharge(struct kunit *test)
{
	struct bench *b = new_bench(test, 0);
	int load = -(b->regs.nac / 512) * 360;

	run(b, 0, 200, 10);
	run(b, load, 20, 10);
	KUNIT_EXPECT_EQ(test, bq2650x_rate_flow(&b->rate), BQ_FLOW_DISCHARGING);
	KUNIT_EXPECT_TRUE(test, near(run(b, load, 100, 10), load));
}

static struct kunit_case bq2650x_cases[] = {
	KUNIT_CASE(test_counts),
	KUNIT_CASE(test_temperature),
	KUNIT_CASE(test_eeprom),
	KUNIT_CASE(test_id),
	KUNIT_CASE(test_flags),
	KUNIT_CASE(test_charge),
	KUNIT_CASE(test_impossible),
	KUNIT_CASE(test_times),
	KUNIT_CASE(test_two_minutes),
	KUNIT_CASE(test_unknown_at_first),
	KUNIT_CASE(test_load_changes),
	KUNIT_CASE(test_jumps),
	KUNIT_CASE(test_pinned),
	KUNIT_CASE(test_self_discharge),
	KUNIT_CASE(test_load_like_self_discharge),
	{ }
};

static struct kunit_suite bq2650x_suite = {
	.name = "bq2650x",
	.test_cases = bq2650x_cases,
};

kunit_test_suite(bq2650x_suite);

MODULE_DESCRIPTION("Tests of the bq2650x driver's decoding and current estimate");
MODULE_LICENSE("GPL");
