// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ADP5061 of Analog Devices, which has no interrupt here. The model rests on the source
 * of the kernel's driver. That driver sets nothing at probe, so the registers start as a boot
 * loader might leave them, at 1.3 A and 4.2 V.
 */

#include "others.h"

#define REG_VOLTAGE		0x03
#define  VOLTAGE_CODE		GENMASK(7, 2)
#define   CODE_3800_MV		15
#define REG_CURRENT		0x04
#define  CURRENT_CODE		GENMASK(6, 2)
#define REG_STATUS		0x0b
#define  STATUS_INPUT_GOOD	BIT(6)
#define  STATUS_PHASE		GENMASK(2, 0)
#define REG_BATTERY		0x0c

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_VOLTAGE] = { (CODE_3800_MV + 20) << 2, 0xff },
	[REG_CURRENT] = { 23 << 2, 0x7f },
	[REG_BATTERY] = { 4 },		/* above the weak voltage */
};

static void adp5061_decode(struct other *o)
{
	int voltage = FIELD_GET(VOLTAGE_CODE, o->regs[REG_VOLTAGE]);
	int code = FIELD_GET(CURRENT_CODE, o->regs[REG_CURRENT]);

	o->enabled = 1;
	/* The steps are 50 mA up to 1.1 A, and 100 mA from there. */
	o->ichg_ua = min(50000 * (code + 1 + max(code - 21, 0)), 1300000);
	o->vreg_uv = 3800000 + 20000 * max(voltage - CODE_3800_MV, 0);
	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = 52500;
}

static void adp5061_report(struct other *o)
{
	o->regs[REG_STATUS] = o->online ? STATUS_INPUT_GOOD : 0;
	if (o->phase != OTHER_NOT_CHARGING)
		o->regs[REG_STATUS] |= FIELD_PREP(STATUS_PHASE, o->phase == OTHER_DONE ? 4 : 2);
}

const struct other_model other_adp5061 = {
	.address = 0x14,
	.regs = regs,
	.decode = adp5061_decode,
	.report = adp5061_report,
};
