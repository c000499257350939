// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's bq25619, whose current and voltage go lower than a bq25601's. The model rests on the
 * source of the kernel's bq256xx driver, and has no watchdog.
 */

#include "others.h"

#define REG_INPUT		0x00
#define REG_CONFIG		0x01
#define  CONFIG_CHARGE		BIT(4)
#define REG_CURRENT		0x02
#define  CURRENT_ICHG		GENMASK(5, 0)
#define REG_TERM		0x03
#define  TERM_CURRENT		GENMASK(3, 0)
#define REG_VOLTAGE		0x04
#define  VOLTAGE_VREG		GENMASK(7, 3)
#define REG_TIMERS		0x05
#define REG_INPUT_VOLTAGE	0x06
#define REG_STATUS		0x08
#define  STATUS_SOURCE		GENMASK(7, 5)
#define   SOURCE_ADAPTER	3
#define  STATUS_PHASE		GENMASK(4, 3)
#define  STATUS_POWER_GOOD	BIT(2)
#define REG_PART		0x0b
#define  PART_RESET		BIT(7)

/* The lowest voltages and the highest currents have no even steps. */
static const int low_mv[] = { 3504, 3600, 3696, 3800, 3904, 4000, 4100, 4150, 4200 };
static const int high_ma[] = { 1290, 1360, 1430, 1500 };
#define FIRST_HIGH_CODE		60

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_INPUT] = { 0x17, 0xff },
	[REG_CONFIG] = { 0x1a, 0xbf },
	[REG_CURRENT] = { 0x91, 0xff },		/* 340 mA */
	[REG_TERM] = { 0x12, 0xff },		/* 60 mA */
	[REG_VOLTAGE] = { 0x40, 0xff },		/* 4200 mV */
	[REG_TIMERS] = { 0x9e, 0xff },
	[REG_INPUT_VOLTAGE] = { 0xe6, 0xff },
};

static void bq25619_write(struct other *o, u8 reg, u16 value)
{
	if (reg == REG_PART && value & PART_RESET)
		other_reset(o);
	else
		other_store(o, reg, value);
}

static void bq25619_decode(struct other *o)
{
	unsigned int ichg = FIELD_GET(CURRENT_ICHG, o->regs[REG_CURRENT]);
	unsigned int vreg = FIELD_GET(VOLTAGE_VREG, o->regs[REG_VOLTAGE]);

	o->enabled = FIELD_GET(CONFIG_CHARGE, o->regs[REG_CONFIG]);
	if (ichg < FIRST_HIGH_CODE)
		o->ichg_ua = ichg * 20000;
	else
		o->ichg_ua = high_ma[ichg - FIRST_HIGH_CODE] * 1000;
	if (vreg < ARRAY_SIZE(low_mv))
		o->vreg_uv = low_mv[vreg] * 1000;
	else
		o->vreg_uv = 4300000 + (vreg - ARRAY_SIZE(low_mv)) * 10000;
	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = (FIELD_GET(TERM_CURRENT, o->regs[REG_TERM]) + 1) * 20000;
}

static void bq25619_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_FAST] = 2, [OTHER_DONE] = 3 };

	o->regs[REG_STATUS] = FIELD_PREP(STATUS_PHASE, phases[o->phase]);
	if (o->online)
		o->regs[REG_STATUS] |= FIELD_PREP(STATUS_SOURCE, SOURCE_ADAPTER) |
				       STATUS_POWER_GOOD;
	if (o->plugged || o->unplugged || o->finished)
		other_pulse(o);
}

const struct other_model other_bq25619 = {
	.address = 0x6a,
	.regs = regs,
	.write = bq25619_write,
	.decode = bq25619_decode,
	.report = bq25619_report,
};
