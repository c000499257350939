// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's bq24190. The fields rest on the source of the kernel's driver. The reset
 * values and the watchdog's times have not been checked against a data sheet.
 */

#include "others.h"

#define REG_INPUT		0x00
#define  INPUT_HIZ		BIT(7)
#define REG_CONFIG		0x01
#define  CONFIG_RESET		BIT(7)
#define  CONFIG_FEED		BIT(6)
#define  CONFIG_MODE		GENMASK(5, 4)
#define   MODE_CHARGE		1
#define REG_CURRENT		0x02
#define  CURRENT_ICHG		GENMASK(7, 2)
#define  CURRENT_FIFTH		BIT(0)
#define REG_TERM		0x03
#define  TERM_CURRENT		GENMASK(3, 0)
#define REG_VOLTAGE		0x04
#define  VOLTAGE_VREG		GENMASK(7, 2)
#define REG_TIMERS		0x05
#define  TIMERS_TERMINATE	BIT(7)
#define  TIMERS_WATCHDOG	GENMASK(5, 4)
#define REG_THERMAL		0x06
#define REG_MISC		0x07
#define  MISC_BATFET_OFF	BIT(5)
#define REG_STATUS		0x08
#define  STATUS_SOURCE		GENMASK(7, 6)
#define   SOURCE_USB_HOST	1
#define   SOURCE_ADAPTER	2
#define  STATUS_PHASE		GENMASK(5, 4)
#define  STATUS_POWER_GOOD	BIT(2)
#define REG_FAULT		0x09
#define  FAULT_WATCHDOG		BIT(7)
#define REG_PART		0x0a

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_INPUT] = { 0x30, 0xff },
	[REG_CONFIG] = { 0x1b, 0x3f },
	[REG_CURRENT] = { 0x60, 0xff },		/* 2048 mA */
	[REG_TERM] = { 0x11, 0xff },		/* 256 mA */
	[REG_VOLTAGE] = { 0xb2, 0xff },		/* 4208 mV */
	[REG_TIMERS] = { 0x9a, 0xff },		/* 40 s */
	[REG_THERMAL] = { 0x03, 0xff },
	[REG_MISC] = { 0x4b, 0x7f },
	[REG_PART] = { 0x23 },
};

static void bq24190_write(struct other *o, u8 reg, u16 value)
{
	other_store(o, reg, value);
	if (reg == REG_CONFIG && value & CONFIG_FEED)
		o->unfed_ms = 0;
	if (reg == REG_CONFIG && value & CONFIG_RESET)
		other_reset(o);
}

static void bq24190_decode(struct other *o)
{
	static const int timeouts_ms[] = { 0, 40000, 80000, 160000 };
	const u16 *r = o->regs;

	o->enabled = FIELD_GET(CONFIG_MODE, r[REG_CONFIG]) == MODE_CHARGE;
	o->hiz = FIELD_GET(INPUT_HIZ, r[REG_INPUT]);
	o->ichg_ua = 512000 + 64000 * FIELD_GET(CURRENT_ICHG, r[REG_CURRENT]);
	if (r[REG_CURRENT] & CURRENT_FIFTH)
		o->ichg_ua /= 5;
	o->vreg_uv = 3504000 + 16000 * FIELD_GET(VOLTAGE_VREG, r[REG_VOLTAGE]);

	o->limit_ua = r[REG_MISC] & MISC_BATFET_OFF ? 0 : o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = 0;
	if (r[REG_TIMERS] & TIMERS_TERMINATE)
		o->term_ua = 128000 * (1 + FIELD_GET(TERM_CURRENT, r[REG_TERM]));
	o->timeout_ms = timeouts_ms[FIELD_GET(TIMERS_WATCHDOG, r[REG_TIMERS])];
}

static void bq24190_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_FAST] = 2, [OTHER_DONE] = 3 };
	u8 source = o->chip.board->adapter == SIM_USB_HOST ? SOURCE_USB_HOST : SOURCE_ADAPTER;

	o->regs[REG_STATUS] = FIELD_PREP(STATUS_PHASE, phases[o->phase]);
	if (o->online)
		o->regs[REG_STATUS] |= FIELD_PREP(STATUS_SOURCE, source) | STATUS_POWER_GOOD;
	o->regs[REG_FAULT] = o->expired ? FAULT_WATCHDOG : 0;

	if (o->plugged || o->unplugged || o->finished)
		other_pulse(o);
}

const struct other_model other_bq24190 = {
	.address = 0x6b,
	.regs = regs,
	.write = bq24190_write,
	.decode = bq24190_decode,
	.report = bq24190_report,
};
