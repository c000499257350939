// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's bq24735. The model rests on the source of the kernel's driver. The adapter powers the
 * chip, so an unplug resets the registers. The chip never ends a charge by itself.
 */

#include "others.h"

#define REG_OPTIONS		0x12
#define  OPTIONS_ADAPTER	BIT(4)
#define  OPTIONS_INHIBIT	BIT(0)
#define REG_CHARGE_MA		0x14
#define REG_CHARGE_MV		0x15
#define REG_INPUT_MA		0x3f
#define REG_MAKER		0xfe
#define REG_PART		0xff

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_OPTIONS] = { 0, 0xffff & ~OPTIONS_ADAPTER },
	[REG_CHARGE_MA] = { 0, GENMASK(12, 6) },
	[REG_CHARGE_MV] = { 0, GENMASK(14, 4) },
	[REG_INPUT_MA] = { 0, GENMASK(12, 7) },
	[REG_MAKER] = { 0x0040 },
	[REG_PART] = { 0x000b },
};

static void bq24735_decode(struct other *o)
{
	if (!o->online)
		other_reset(o);
	o->enabled = !FIELD_GET(OPTIONS_INHIBIT, o->regs[REG_OPTIONS]);
	o->ichg_ua = o->regs[REG_CHARGE_MA] * 1000;
	o->vreg_uv = o->regs[REG_CHARGE_MV] * 1000;
	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
}

static void bq24735_report(struct other *o)
{
	if (o->online)
		o->regs[REG_OPTIONS] |= OPTIONS_ADAPTER;
	if (o->plugged || o->unplugged)
		other_pulse(o);
}

const struct other_model other_bq24735 = {
	.address = 0x09,
	.words = true,
	.adapter_powered = true,
	.regs = regs,
	.decode = bq24735_decode,
	.report = bq24735_report,
};
