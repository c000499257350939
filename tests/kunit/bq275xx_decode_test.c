// SPDX-License-Identifier: GPL-2.0-only
/* The bq275xx's decoding. Codes and bits are written out as the data sheets give them. */

#include <kunit/test.h>
#include <linux/module.h>

#include "../bq275xx/bq2416x.c"
#include "../bq275xx/decode.c"

enum chip { BQ27501, BQ27530 };

static void set(struct bq275xx_regs *regs, u8 command, u16 word)
{
	regs->raw[command] = word;
	regs->raw[command + 1] = word >> 8;
}

/* A learnt gauge with half of 2 Ah left, at 25 degrees; a bq27530 charges from IN. */
static struct bq275xx_regs typical(enum chip chip)
{
	struct bq275xx_regs regs = { .status = 0x6001 };

	set(&regs, 0x06, 2981);
	set(&regs, 0x08, 3800);
	set(&regs, 0x0a, 0x0008);
	set(&regs, 0x10, 1000);
	set(&regs, 0x12, 2000);
	set(&regs, 0x2c, 50);
	if (chip == BQ27501)
		return regs;

	set(&regs, 0x1e, 1000);
	set(&regs, 0x20, 4200);
	set(&regs, 0x70, 1000);
	set(&regs, 0x72, 4200);
	memcpy(&regs.raw[0x76], "\x30\x30\x80\x8c\x45\x30", 6);
	return regs;
}

static struct bq_snapshot decode(enum chip chip, const struct bq275xx_regs *regs)
{
	struct bq_snapshot snap = BQ_SNAPSHOT_EMPTY;

	if (chip == BQ27530)
		bq27530_decode(regs, &snap);
	else
		bq27501_decode(regs, &snap);
	return snap;
}

static struct bq27530_charger_state charger(const struct bq275xx_regs *regs)
{
	struct bq27530_charger_state state;

	bq27530_decode_charger(regs, &state);
	return state;
}

#define AT(member) offsetof(struct bq_snapshot, member)

static void words_test(struct kunit *test)
{
	static const struct {
		u8 chips;
		u8 command;
		u16 word;
		size_t member;
		int value;
	} cases[] = {
		{ 3, 0x06, 2731, AT(temp), 0 },
		{ 3, 0x06, 2331, AT(temp), -400 },
		{ 3, 0x08, 6000, AT(voltage_uv), 6000000 },
		{ 3, 0x10, 1100, AT(charge_uah), 1100000 },
		{ 3, 0x10, 40000, AT(charge_uah), BQ_UNKNOWN },
		{ 3, 0x10, 40000, AT(capacity), 50 },
		{ 3, 0x06, 0, AT(temp), BQ_UNKNOWN },
		{ 3, 0x08, 6001, AT(voltage_uv), BQ_UNKNOWN },
		{ 3, 0x12, 65535, AT(charge_full_uah), BQ_UNKNOWN },
		{ 3, 0x12, 65534, AT(charge_full_uah), 65534000 },
		{ 3, 0x14, 0x8002, AT(current_avg_ua), -32766000 },
		{ 3, 0x14, 0x7ffe, AT(current_avg_ua), 32766000 },
		{ 3, 0x14, 0x8000, AT(current_avg_ua), BQ_UNKNOWN },
		{ 3, 0x14, 0x7fff, AT(current_avg_ua), BQ_UNKNOWN },
		{ 3, 0x16, 65534, AT(time_to_empty_s), 3932040 },
		{ 3, 0x16, 65535, AT(time_to_empty_s), BQ_UNKNOWN },
		{ 3, 0x24, 0xfc18, AT(power_avg_uw), -1000000 },
		{ 3, 0x24, 4200, AT(power_uw), 4200000 },
		{ 3, 0x2a, 65534, AT(cycle_count), 65534 },
		{ 3, 0x2a, 65535, AT(cycle_count), BQ_UNKNOWN },
		{ 3, 0x2c, 60, AT(capacity), 60 },
		{ 3, 0x2c, 61, AT(capacity), BQ_UNKNOWN },
		{ 3, 0x2c, 61, AT(temp), 250 },
		{ 3, 0x2c, 61, AT(charge_uah), 1000000 },
		{ 1, 0x14, 0xffff, AT(current_ua), -1000 },
		{ 1, 0x18, 90, AT(time_to_full_s), 5400 },
		{ 1, 0x18, 65535, AT(time_to_full_s), BQ_UNKNOWN },
		{ 1, 0x22, 65534, AT(energy_uwh), 65534000 },
		{ 1, 0x22, 65535, AT(energy_uwh), BQ_UNKNOWN },
		{ 1, 0x3c, 65534, AT(charge_design_uah), 65534000 },
		{ 1, 0x3c, 65535, AT(charge_design_uah), BQ_UNKNOWN },
		{ 1, 0x3c, 0, AT(charge_design_uah), BQ_UNKNOWN },
		{ 1, 0x3c, 0, AT(state_of_health), BQ_UNKNOWN },
		{ 1, 0x70, 1000, AT(advice_ua), BQ_UNKNOWN },
		{ 2, 0x18, 90, AT(time_to_full_s), BQ_UNKNOWN },
		{ 2, 0x22, 2000, AT(energy_uwh), BQ_UNKNOWN },
		{ 2, 0x28, 0x0164, AT(state_of_health), 100 },
		{ 2, 0x28, 0x0064, AT(state_of_health), BQ_UNKNOWN },
		{ 2, 0x28, 0x0365, AT(state_of_health), BQ_UNKNOWN },
		{ 2, 0x30, 0xfe0c, AT(current_ua), -500000 },
		{ 2, 0x70, 772, AT(advice_ua), 772000 },
		{ 2, 0x72, 4140, AT(advice_uv), 4140000 },
		{ 2, 0x72, 0, AT(advice_ua), 0 },
		{ 2, 0x72, 0, AT(advice_uv), BQ_UNKNOWN },
	};
	int i, chip;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		for (chip = BQ27501; chip <= BQ27530; chip++) {
			struct bq275xx_regs regs = typical(chip);
			struct bq_snapshot snap;

			if (!(cases[i].chips & BIT(chip)))
				continue;
			set(&regs, cases[i].command, cases[i].word);
			snap = decode(chip, &regs);
			KUNIT_EXPECT_EQ_MSG(test, *(int *)((u8 *)&snap + cases[i].member),
					    cases[i].value, "case %d, chip %d", i, chip);
		}
	}
}

static void flags_test(struct kunit *test)
{
	static const int health[2][16] = {
		{ [10] = POWER_SUPPLY_HEALTH_HOT, [11] = POWER_SUPPLY_HEALTH_HOT,
		  [14] = POWER_SUPPLY_HEALTH_OVERHEAT, [15] = POWER_SUPPLY_HEALTH_OVERHEAT },
		{ [14] = POWER_SUPPLY_HEALTH_COLD, [15] = POWER_SUPPLY_HEALTH_OVERHEAT },
	};
	struct bq275xx_regs regs;
	struct bq_snapshot snap;
	int bit, chip;

	for (chip = BQ27501; chip <= BQ27530; chip++) {
		for (bit = 0; bit < 16; bit++) {
			regs = typical(chip);
			regs.status = BIT(bit);
			set(&regs, 0x0a, BIT(bit));
			KUNIT_EXPECT_EQ(test, decode(chip, &regs).present, bit == 3);
			set(&regs, 0x0a, BIT(bit) | 0x0008);
			snap = decode(chip, &regs);
			KUNIT_EXPECT_EQ(test, snap.critical, bit == 1);
			KUNIT_EXPECT_EQ(test, snap.low, bit == 2);
			KUNIT_EXPECT_EQ(test, snap.full, bit == 9);
			KUNIT_EXPECT_EQ(test, snap.unlearnt, bit != 0);
			KUNIT_EXPECT_EQ(test, snap.health,
					health[chip][bit] ? health[chip][bit] :
					POWER_SUPPLY_HEALTH_GOOD);
		}
	}

	regs = typical(BQ27501);
	set(&regs, 0x0a, 0x0808);
	set(&regs, 0x06, 2771);
	KUNIT_EXPECT_EQ(test, decode(BQ27501, &regs).health, POWER_SUPPLY_HEALTH_COLD);
}

static void flow_test(struct kunit *test)
{
	struct bq275xx_regs regs = typical(BQ27501);
	int ma;

	for (ma = -12; ma <= 12; ma++) {
		enum bq_flow flow = BQ_FLOW_IDLE;

		if (ma <= -10)
			flow = BQ_FLOW_DISCHARGING;
		else if (ma >= 10)
			flow = BQ_FLOW_CHARGING;
		set(&regs, 0x14, ma);
		KUNIT_EXPECT_EQ(test, decode(BQ27501, &regs).flow, flow);
	}
}

static void health_501_test(struct kunit *test)
{
	struct bq275xx_regs regs = typical(BQ27501);

	set(&regs, 0x3c, 2000);
	set(&regs, 0x0e, 1695);
	KUNIT_EXPECT_EQ(test, decode(BQ27501, &regs).state_of_health, 85);
	set(&regs, 0x0e, 65534);
	KUNIT_EXPECT_EQ(test, decode(BQ27501, &regs).state_of_health, 100);
	regs.status = 0;
	KUNIT_EXPECT_EQ(test, decode(BQ27501, &regs).state_of_health, BQ_UNKNOWN);
}

static void replies_test(struct kunit *test)
{
	static const struct {
		u8 command;
		u16 word;
		bool good;
	} cases[] = {
		{ 0x06, 0 }, { 0x06, 0xffff }, { 0x06, 2331, true }, { 0x06, 3931, true },
		{ 0x08, 0 }, { 0x08, 6001 }, { 0x08, 6000, true }, { 0x0a, 0xffff },
		{ 0x10, 0 }, { 0x10, 0xffff }, { 0x12, 0 }, { 0x12, 0xffff },
		{ 0x2c, 0 }, { 0x2c, 61 }, { 0x2c, 60, true }, { 0x2c, 0xffff },
		{ 0x70, 0xffff }, { 0x70, 0, true }, { 0x72, 0xffff }, { 0x72, 0, true },
	};
	enum bq275xx_reply reply;
	struct bq275xx_regs regs;
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		regs = typical(BQ27530);
		set(&regs, cases[i].command, cases[i].word);
		reply = BQ275XX_REPLY_DOUBTFUL;
		if (cases[i].command == 0x0a)
			reply = BQ275XX_REPLY_IMPOSSIBLE;
		if (cases[i].good)
			reply = BQ275XX_REPLY_GOOD;
		KUNIT_EXPECT_EQ_MSG(test, bq27530_check(&regs), reply, "case %d", i);
	}

	regs = typical(BQ27501);
	set(&regs, 0x10, 2000);
	set(&regs, 0x2c, 101);
	KUNIT_EXPECT_EQ(test, bq27501_check(&regs), BQ275XX_REPLY_DOUBTFUL);
	memset(regs.raw, 0, sizeof(regs.raw));
	KUNIT_EXPECT_EQ(test, bq27501_check(&regs), BQ275XX_REPLY_BLANK);
	/* Without a pack, nothing else has to make sense. */
	set(&regs, 0x0a, 0x0001);
	KUNIT_EXPECT_EQ(test, bq27501_check(&regs), BQ275XX_REPLY_GOOD);
	KUNIT_EXPECT_EQ(test, bq27530_check(&regs), BQ275XX_REPLY_BLANK);
}

static void checksum_test(struct kunit *test)
{
	u8 block[32] = {};

	KUNIT_EXPECT_EQ(test, bq275xx_block_checksum(block), 0xff);
	block[0] = 0xf0;
	block[31] = 0x21;
	KUNIT_EXPECT_EQ(test, bq275xx_block_checksum(block), 0xee);
}

static void charger_status_test(struct kunit *test)
{
	static const int status[8] = {
		[3] = POWER_SUPPLY_STATUS_CHARGING, [4] = POWER_SUPPLY_STATUS_CHARGING,
		[5] = POWER_SUPPLY_STATUS_FULL,
	};
	struct bq275xx_regs regs = typical(BQ27530);
	int code;

	KUNIT_EXPECT_EQ(test, charger(&regs).current_ua, 1000000);
	KUNIT_EXPECT_EQ(test, charger(&regs).voltage_uv, 4200000);
	for (code = 0; code < 8; code++) {
		regs.raw[0x76] = code << 4;
		KUNIT_EXPECT_EQ(test, charger(&regs).status,
				status[code] ? status[code] : POWER_SUPPLY_STATUS_NOT_CHARGING);
	}

	regs.raw[0x76] = 0x10;
	set(&regs, 0x0a, 0x0208);
	for (code = 0; code < 16; code++) {
		bool online = !(code & 3) || !(code >> 2);

		regs.raw[0x77] = code << 4;
		KUNIT_EXPECT_EQ(test, charger(&regs).online, online);
		KUNIT_EXPECT_EQ(test, charger(&regs).status, online ? POWER_SUPPLY_STATUS_FULL :
				POWER_SUPPLY_STATUS_DISCHARGING);
	}
}

static void charger_health_test(struct kunit *test)
{
	static const u8 cases[][3] = {
		{ 0x30, 0x30, POWER_SUPPLY_HEALTH_GOOD },
		{ 0x71, 0x30, POWER_SUPPLY_HEALTH_OVERHEAT },
		{ 0x72, 0x30, POWER_SUPPLY_HEALTH_HOT },
		{ 0x73, 0x30, POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE },
		{ 0x74, 0x30, POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE },
		{ 0x75, 0x70, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ 0x75, 0xb0, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
		{ 0x75, 0xf0, POWER_SUPPLY_HEALTH_GOOD },
		{ 0x76, 0xd0, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ 0x76, 0xe0, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
		{ 0x00, 0xe0, POWER_SUPPLY_HEALTH_GOOD },
		{ 0x77, 0x30, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
		{ 0x77, 0x32, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
		{ 0x77, 0x34, POWER_SUPPLY_HEALTH_NO_BATTERY },
	};
	struct bq275xx_regs regs = typical(BQ27530);
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		memcpy(&regs.raw[0x76], cases[i], 2);
		KUNIT_EXPECT_EQ_MSG(test, charger(&regs).health, cases[i][2], "case %d", i);
	}
}

static void mirror_test(struct kunit *test)
{
	struct bq275xx_regs regs = typical(BQ27530);
	int byte;

	for (byte = 0; byte < 256; byte++) {
		regs = typical(BQ27530);
		regs.raw[0x7a] = byte;
		KUNIT_EXPECT_EQ(test, charger(&regs).health != POWER_SUPPLY_HEALTH_UNKNOWN,
				(byte & 0xf8) == 0x40);
		KUNIT_EXPECT_EQ(test, bq27530_drives_charger(&regs, true), (byte & 0xf8) == 0x40);
		regs = typical(BQ27530);
		regs.raw[0x79] = byte;
		KUNIT_EXPECT_EQ(test, charger(&regs).health != POWER_SUPPLY_HEALTH_UNKNOWN,
				byte >> 2 == 35);
	}

	regs.raw[0x7a] = 0;
	KUNIT_EXPECT_EQ(test, charger(&regs).online, BQ_UNKNOWN);
	KUNIT_EXPECT_EQ(test, charger(&regs).status, POWER_SUPPLY_STATUS_UNKNOWN);
	set(&regs, 0x14, 500);
	KUNIT_EXPECT_EQ(test, charger(&regs).status, POWER_SUPPLY_STATUS_CHARGING);
	KUNIT_EXPECT_FALSE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_OFF));
	set(&regs, 0x14, -500);
	KUNIT_EXPECT_EQ(test, charger(&regs).online, 0);
	KUNIT_EXPECT_TRUE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_OFF));

	KUNIT_EXPECT_TRUE(test, bq27530_drives_charger(&regs, false));
	set(&regs, 0x20, 0);
	KUNIT_EXPECT_EQ(test, charger(&regs).voltage_uv, BQ_UNKNOWN);
	KUNIT_EXPECT_FALSE(test, bq27530_drives_charger(&regs, false));
	regs.raw[0x75] = 0x80;
	KUNIT_EXPECT_TRUE(test, bq27530_drives_charger(&regs, false));
}

static void rate_test(struct kunit *test)
{
	static const struct {
		u16 ma;
		int max_ua;
		int max_uv;
		enum bq27530_rate rate;
	} cases[] = {
		{ 1000, 1000000, 4200000, BQ27530_RATE_FULL },
		{ 1074, 1000000, 4200000, BQ27530_RATE_FULL },
		{ 1075, 1000000, 4200000, BQ27530_RATE_HALF },
		{ 2149, 1000000, 4200000, BQ27530_RATE_HALF },
		{ 2150, 1000000, 4200000, BQ27530_RATE_OFF },
		{ 1000, 550000, 4200000, BQ27530_RATE_HALF },
		{ 300, 549999, 4200000, BQ27530_RATE_OFF },
		{ 32767, 2875000, 4200000, BQ27530_RATE_FULL },
		{ 1000, 1000000, 4199999, BQ27530_RATE_OFF },
	};
	struct bq275xx_regs regs = typical(BQ27530);
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		set(&regs, 0x70, cases[i].ma);
		KUNIT_EXPECT_EQ_MSG(test,
				    bq27530_rate_within(&regs, cases[i].max_ua, cases[i].max_uv),
				    cases[i].rate, "case %d", i);
	}

	KUNIT_EXPECT_TRUE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_FULL));
	KUNIT_EXPECT_FALSE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_HALF));
	KUNIT_EXPECT_FALSE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_OFF));
	set(&regs, 0x1e, 550);
	regs.raw[0x78] = 0x82;
	KUNIT_EXPECT_TRUE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_HALF));
	KUNIT_EXPECT_TRUE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_OFF));
	regs.raw[0x75] = 0x80;
	KUNIT_EXPECT_FALSE(test, bq27530_rate_in_effect(&regs, BQ27530_RATE_FULL));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(words_test),
	KUNIT_CASE(flags_test),
	KUNIT_CASE(flow_test),
	KUNIT_CASE(health_501_test),
	KUNIT_CASE(replies_test),
	KUNIT_CASE(checksum_test),
	KUNIT_CASE(charger_status_test),
	KUNIT_CASE(charger_health_test),
	KUNIT_CASE(mirror_test),
	KUNIT_CASE(rate_test),
	{ }
};

static struct kunit_suite suite = { .name = "bq275xx_decode", .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the bq275xx's decoding");
MODULE_LICENSE("GPL");
