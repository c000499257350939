// SPDX-License-Identifier: GPL-2.0-only
/*
 * Maxim's MAX77976. The model rests on the source of the kernel's driver, which shows
 * little. The reset values, the reset command and the interrupt are assumed to be like
 * those of related chips. The driver cannot set the voltage or the termination
 * current, so they are fixed here, and it never starts the watchdog.
 */

#include "others.h"

#define REG_PART		0x00
#define REG_REVISION		0x01
#define REG_FLAGS		0x10
#define REG_MASK		0x11
#define REG_STATUS		0x12
#define  INPUT_GOOD		BIT(6)	/* in all three */
#define REG_DETAILS		0x14
#define  DETAILS_BATTERY	GENMASK(6, 4)
#define   BATTERY_REMOVED	0
#define   BATTERY_GOOD		3
#define   BATTERY_ALONE		7
#define  DETAILS_PHASE		GENMASK(3, 0)
#define REG_CONFIG		0x16
#define  CONFIG_MODE		GENMASK(3, 0)
#define   MODE_BUCK		4
#define   MODE_CHARGE		5
#define REG_CURRENT		0x18
#define  CURRENT_ICHG		GENMASK(6, 0)
#define REG_LOCK		0x1c
#define  LOCK_OPEN		GENMASK(3, 2)
#define REG_INPUT_CURRENT	0x1f
#define REG_RESET		0x50
#define  RESET_KEY		0xa5

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_PART] = { 0x76 },
	[REG_REVISION] = { 0x01 },
	[REG_FLAGS] = { .read_clears = true },
	[REG_MASK] = { 0xff, 0xff },
	[REG_CONFIG] = { MODE_BUCK, 0xff },
	[REG_CURRENT] = { 0x09, 0x7f },		/* 450 mA */
	[REG_LOCK] = { 0x00, LOCK_OPEN },
	[REG_INPUT_CURRENT] = { 0x09, 0xff },
};

static void max77976_write(struct other *o, u8 reg, u16 value)
{
	if (reg == REG_CURRENT && o->regs[REG_LOCK] != LOCK_OPEN)
		return;
	other_store(o, reg, value);
	if (reg == REG_RESET && value == RESET_KEY)
		other_reset(o);
}

static void max77976_decode(struct other *o)
{
	int mode = FIELD_GET(CONFIG_MODE, o->regs[REG_CONFIG]);
	int code = FIELD_GET(CURRENT_ICHG, o->regs[REG_CURRENT]);

	o->enabled = mode == MODE_CHARGE;
	o->hiz = mode != MODE_CHARGE && mode != MODE_BUCK;
	o->ichg_ua = max(50000 * code, 100000);
	o->vreg_uv = 4200000;

	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = 150000;
}

static void max77976_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_NOT_CHARGING] = 8, [OTHER_FAST] = 1, [OTHER_DONE] = 4 };
	u8 battery = BATTERY_ALONE;

	if (o->online)
		battery = o->chip.board->present ? BATTERY_GOOD : BATTERY_REMOVED;
	o->regs[REG_STATUS] = o->online ? INPUT_GOOD : 0;
	o->regs[REG_DETAILS] = FIELD_PREP(DETAILS_BATTERY, battery) |
			       FIELD_PREP(DETAILS_PHASE, phases[o->phase]);

	if (o->plugged || o->unplugged)
		o->regs[REG_FLAGS] |= INPUT_GOOD;
	other_alert(o, other_flagged(o, REG_FLAGS, REG_MASK, 1));
}

const struct other_model other_max77976 = {
	.address = 0x6b,
	.regs = regs,
	.write = max77976_write,
	.decode = max77976_decode,
	.report = max77976_report,
};
