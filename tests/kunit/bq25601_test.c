// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601's decode and encode against the register tables of its data sheet. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../bq25601/decode.c"

/**
 * struct field_case - one field as the data sheet lists it
 * @name: of the case
 * @field: under test
 * @reg: its register
 * @mask: its bits
 * @offset: value of code 0
 * @weight: what its lowest bit adds
 * @most: where the chip clamps it
 * @values: by code, for a field without weights
 */
struct field_case {
	const char *name;
	enum bq25601_field field;
	u8 reg;
	u8 mask;
	int offset;
	int weight;
	int most;
	int values[8];
};

#define WEIGHTS(f, ...)		{ #f, F_##f, __VA_ARGS__ }
#define PLAIN(f, reg, mask)	{ #f, F_##f, reg, mask, 0, 1, 255 }
#define TABLE(f, reg, mask, ...) { #f, F_##f, reg, mask, .values = { __VA_ARGS__ } }

static const struct field_case field_cases[] = {
	PLAIN(EN_HIZ, 0, 0x80), PLAIN(EN_ICHG_MON, 0, 0x60),
	WEIGHTS(IINDPM, 0, 0x1f, 100000, 100000, 3200000),
	PLAIN(PFM_DIS, 1, 0x80), PLAIN(WD_RST, 1, 0x40), PLAIN(OTG_CONFIG, 1, 0x20),
	PLAIN(CHG_CONFIG, 1, 0x10),
	TABLE(SYS_MIN, 1, 0x0e, 2600000, 2800000, 3000000, 3200000, 3400000, 3500000, 3600000,
	      3700000),
	TABLE(MIN_VBAT_SEL, 1, 0x01, 2800000, 2500000),
	TABLE(BOOST_LIM, 2, 0x80, 500000, 1200000), PLAIN(Q1_FULLON, 2, 0x40),
	WEIGHTS(ICHG, 2, 0x3f, 0, 60000, 3000000),
	WEIGHTS(IPRECHG, 3, 0xf0, 60000, 60000, 780000),
	WEIGHTS(ITERM, 3, 0x0f, 60000, 60000, 780000),
	WEIGHTS(VREG, 4, 0xf8, 3856000, 32000, 4624000),
	TABLE(TOPOFF_TIMER, 4, 0x06, 0, 15 * 60, 30 * 60, 45 * 60),
	TABLE(VRECHG, 4, 0x01, 100000, 200000),
	PLAIN(EN_TERM, 5, 0x80), TABLE(WATCHDOG, 5, 0x30, 0, 40000, 80000, 160000),
	TABLE(SAFETY_TIMER, 5, 0x0c, 0, 0, 5 * 3600, 10 * 3600),
	TABLE(TREG, 5, 0x02, 90, 110), TABLE(JEITA_ISET, 5, 0x01, 50, 20),
	TABLE(OVP, 6, 0xc0, 5500000, 6500000, 10500000, 14000000),
	TABLE(BOOSTV, 6, 0x30, 4850000, 5000000, 5150000, 5300000),
	WEIGHTS(VINDPM, 6, 0x0f, 3900000, 100000, 5400000),
	PLAIN(IINDET_EN, 7, 0x80),
	PLAIN(TMR2X_EN, 7, 0x40), PLAIN(BATFET_DIS, 7, 0x20), PLAIN(JEITA_VSET, 7, 0x10),
	PLAIN(BATFET_DLY, 7, 0x08), PLAIN(BATFET_RST_EN, 7, 0x04),
	TABLE(VDPM_BAT_TRACK, 7, 0x03, 0, 200000, 250000, 300000),
	PLAIN(VBUS_STAT, 8, 0xe0), PLAIN(CHRG_STAT, 8, 0x18), PLAIN(PG_STAT, 8, 0x04),
	PLAIN(THERM_STAT, 8, 0x02), PLAIN(VSYS_STAT, 8, 0x01),
	PLAIN(WATCHDOG_FAULT, 9, 0x80), PLAIN(BOOST_FAULT, 9, 0x40), PLAIN(CHRG_FAULT, 9, 0x30),
	PLAIN(BAT_FAULT, 9, 0x08), PLAIN(NTC_FAULT, 9, 0x07),
	PLAIN(VBUS_GD, 10, 0x80), PLAIN(VINDPM_STAT, 10, 0x40), PLAIN(IINDPM_STAT, 10, 0x20),
	PLAIN(TOPOFF_ACTIVE, 10, 0x08), PLAIN(ACOV_STAT, 10, 0x04), PLAIN(DPM_INT_MASK, 10, 0x03),
	PLAIN(PN, 11, 0x78),
};

static_assert(ARRAY_SIZE(field_cases) == BQ25601_NR_FIELDS);

static void field_name(const struct field_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(field, field_cases, field_name);

static int sheet_value(const struct field_case *c, u8 byte)
{
	int code = (byte & c->mask) >> __ffs(c->mask);

	if (c->field == F_VREG && code == 0x0f)
		return 4352000;
	return c->weight ? min(c->offset + code * c->weight, c->most) : c->values[code];
}

static void decodes_every_byte(struct kunit *test)
{
	const struct field_case *c = test->param_value;
	struct bq25601_regs regs = { };
	int byte;

	for (byte = 0; byte < 256; byte++) {
		regs.r[c->reg] = byte;
		KUNIT_ASSERT_EQ(test, bq25601_get(&regs, c->field), sheet_value(c, byte));
	}
}

static void expect_encoding(struct kunit *test, const struct field_case *c, int asked)
{
	int byte, value, lowest = INT_MAX, best = -1;
	struct bq25601_regs regs, before;

	for (byte = 0; byte < 256; byte++) {
		value = sheet_value(c, byte);
		lowest = min(lowest, value);
		if (value <= asked)
			best = max(best, value);
	}
	memset(&before, asked & 1 ? 0xff : 0, sizeof(before));
	before.quirks = 0;
	regs = before;
	bq25601_set(&regs, c->field, asked);
	KUNIT_ASSERT_EQ_MSG(test, sheet_value(c, regs.r[c->reg]), max(best, lowest), "%d", asked);
	KUNIT_ASSERT_EQ(test, bq25601_round(&regs, c->field, asked), max(best, lowest));

	regs.r[c->reg] = (regs.r[c->reg] & ~c->mask) | (before.r[c->reg] & c->mask);
	KUNIT_ASSERT_EQ(test, memcmp(&regs, &before, sizeof(regs)), 0);
}

static void encodes_downwards(struct kunit *test)
{
	const struct field_case *c = test->param_value;
	int byte, off;

	for (byte = 0; byte <= c->mask; byte += 1 << __ffs(c->mask))
		for (off = -1; off <= 1; off++)
			expect_encoding(test, c, sheet_value(c, byte) + off);
	expect_encoding(test, c, INT_MIN);
	expect_encoding(test, c, INT_MAX);
}

static void avoids_clamped_and_odd_codes(struct kunit *test)
{
	struct bq25601_regs regs = { };

	bq25601_set(&regs, F_ICHG, INT_MAX);
	bq25601_set(&regs, F_IPRECHG, INT_MAX);
	bq25601_set(&regs, F_ITERM, INT_MAX);
	bq25601_set(&regs, F_VREG, 4350000);
	KUNIT_EXPECT_EQ(test, regs.r[2], 0x32);
	KUNIT_EXPECT_EQ(test, regs.r[3], 0xcc);
	KUNIT_EXPECT_EQ(test, regs.r[4], 14 << 3);
}

static int health_of(u8 reg09, u8 reg0a)
{
	struct bq25601_regs regs = { .r = { [9] = reg09, [10] = reg0a } };

	return bq25601_health(&regs, bq25601_faults(&regs));
}

static void health(struct kunit *test)
{
	static const int cases[][3] = {
		{ 0x00, 0x00, POWER_SUPPLY_HEALTH_GOOD },
		{ 0x02, 0x80, POWER_SUPPLY_HEALTH_WARM },
		{ 0x03, 0x80, POWER_SUPPLY_HEALTH_COOL },
		{ 0x05, 0x80, POWER_SUPPLY_HEALTH_COLD },
		{ 0x06, 0x80, POWER_SUPPLY_HEALTH_HOT },
		{ 0x08, 0x80, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ 0x10, 0x04, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ 0x10, 0x00, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
		{ 0x20, 0x80, POWER_SUPPLY_HEALTH_OVERHEAT },
		{ 0x30, 0x80, POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE },
		{ 0x40, 0x00, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
		{ 0x80, 0x00, POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE },
		/* What stops the charge outranks what only slows it. */
		{ 0x32, 0x80, POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE },
		{ 0x2e, 0x80, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		KUNIT_EXPECT_EQ_MSG(test, health_of(cases[i][0], cases[i][1]), cases[i][2],
				    "REG09 %#x", cases[i][0]);
}

#define S(status)	POWER_SUPPLY_STATUS_##status
#define C(type)		POWER_SUPPLY_CHARGE_TYPE_##type
#define U(type)		POWER_SUPPLY_USB_TYPE_##type

static void state(struct kunit *test)
{
	static const struct {
		u8 reg00, reg01, reg08, reg0a;
		bool online;
		int status, type, usb;
	} cases[] = {
		{ 0x17, 0x1a, 0x00, 0x00, false, S(DISCHARGING), C(NONE), U(UNKNOWN) },
		{ 0x17, 0x1a, 0x00, 0x80, false, S(DISCHARGING), C(NONE), U(UNKNOWN) },
		{ 0x04, 0x1a, 0x24, 0x80, true, S(NOT_CHARGING), C(NONE), U(SDP) },
		{ 0x17, 0x1a, 0x4c, 0x80, true, S(CHARGING), C(TRICKLE), U(DCP) },
		{ 0x17, 0x1a, 0x74, 0x80, true, S(CHARGING), C(FAST), U(DCP) },
		{ 0x17, 0x0a, 0x74, 0x80, true, S(NOT_CHARGING), C(NONE), U(DCP) },
		{ 0x17, 0x1a, 0x7c, 0x88, true, S(CHARGING), C(TRICKLE), U(DCP) },
		{ 0x17, 0x1a, 0x7c, 0x80, true, S(FULL), C(NONE), U(DCP) },
		{ 0x97, 0x1a, 0x00, 0x80, true, S(DISCHARGING), C(NONE), U(UNKNOWN) },
		{ 0x97, 0x1a, 0x00, 0x00, false, S(DISCHARGING), C(NONE), U(UNKNOWN) },
		{ 0x17, 0x3a, 0xe4, 0x80, false, S(DISCHARGING), C(NONE), U(UNKNOWN) },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct bq25601_regs regs = { .r = {
			cases[i].reg00, cases[i].reg01, [8] = cases[i].reg08, [10] = cases[i].reg0a,
		} };
		bool adapter = cases[i].usb == U(DCP);
		bool online = bq25601_online(&regs, false);

		KUNIT_EXPECT_EQ_MSG(test, online, cases[i].online, "%d", i);
		KUNIT_EXPECT_EQ_MSG(test, bq25601_status(&regs, online), cases[i].status, "%d", i);
		KUNIT_EXPECT_EQ_MSG(test, bq25601_charge_type(&regs, online), cases[i].type,
				    "%d", i);
		KUNIT_EXPECT_EQ_MSG(test, bq25601_usb_type(&regs), cases[i].usb, "%d", i);
		KUNIT_EXPECT_EQ(test, bq25601_detected_ua(&regs), adapter ? 2400000 : 500000);
	}
}

/* By the in-tree driver for the bq25601D, and by its maker's for the clone. */
static void relatives(struct kunit *test)
{
	struct bq25601_regs regs = { .quirks = BQ25601_LOW_VREG };
	int ua, code;

	KUNIT_EXPECT_EQ(test, bq25601_round(&regs, F_VREG, 0), 3847000);
	KUNIT_EXPECT_EQ(test, bq25601_round(&regs, F_VREG, 4200000), 4199000);
	KUNIT_EXPECT_EQ(test, bq25601_round(&regs, F_VREG, 4342000), 4295000);
	KUNIT_EXPECT_EQ(test, bq25601_round(&regs, F_VREG, 4350000), 4343000);
	KUNIT_EXPECT_EQ(test, bq25601_round(&regs, F_VREG, INT_MAX), 4615000);

	regs.quirks = BQ25601_COARSE_ICHG;
	for (ua = 0; ua <= 3000000; ua += 10000) {
		bq25601_set(&regs, F_ICHG, ua);
		code = regs.r[2] & 0x3f;
		KUNIT_ASSERT_LE(test, code * (code <= 13 ? 90000 : 60000), ua);
		KUNIT_ASSERT_GT(test, code * (code <= 13 ? 90000 : 60000), ua - 90000);
	}
}

static void impossible_replies(struct kunit *test)
{
	const struct bq25601_regs good = { { 0x17, 0x1a, 0xa2, 0x22, 0x58, 0x9f, 0x66, 0x4c,
					     0x00, 0x80, 0x00, 0x11 } };
	struct bq25601_regs regs = good;
	int reg;

	KUNIT_EXPECT_TRUE(test, bq25601_is_answer(&regs));
	memset(regs.r, 0, 9);
	KUNIT_EXPECT_FALSE(test, bq25601_is_answer(&regs));
	for (reg = 8; reg < 12; reg++) {
		regs = good;
		regs.r[reg] = 0xff;
		KUNIT_EXPECT_EQ(test, bq25601_is_answer(&regs), reg == 10);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(decodes_every_byte, field_gen_params),
	KUNIT_CASE_PARAM(encodes_downwards, field_gen_params),
	KUNIT_CASE(avoids_clamped_and_odd_codes),
	KUNIT_CASE(health),
	KUNIT_CASE(state),
	KUNIT_CASE(relatives),
	KUNIT_CASE(impossible_replies),
	{ }
};

static struct kunit_suite suite = { .name = "bq25601", .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the bq25601's register decode");
MODULE_LICENSE("GPL");
