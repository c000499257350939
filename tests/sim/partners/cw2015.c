// SPDX-License-Identifier: GPL-2.0-only
/*
 * CellWise's CW2015, which measures only the voltage. The model rests on the source of the
 * kernel's driver. It holds a battery profile from the start, and a restart changes nothing.
 */

#include "others.h"

#define REG_VOLTAGE		0x02
#define  VOLTAGE_STEP_UV	305
#define REG_PERCENT		0x04
#define REG_CONFIG		0x08
#define  CONFIG_HAS_PROFILE	BIT(1)
#define REG_MODE		0x0a

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_CONFIG] = { CONFIG_HAS_PROFILE, 0xff },
	[REG_MODE] = { 0, 0xff, .scratch = 0xff },
};

static void cw2015_report(struct other *o)
{
	o->regs[REG_PERCENT] = o->percent;
	other_store_be16(o, REG_VOLTAGE, o->chip.board->voltage_uv / VOLTAGE_STEP_UV);
}

const struct other_model other_cw2015 = {
	.address = 0x62,
	.regs = regs,
	.report = cw2015_report,
};
