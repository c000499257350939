// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MAX17048 of Maxim's MAX17040 family, which measures neither current nor temperature.
 * The model rests on the source of the kernel's driver, and tells the cell's true state
 * of charge. Its registers are pairs of bytes, of which the high one comes first.
 */

#include "others.h"

#define REG_VOLTAGE		0x02
#define REG_SOC			0x04
#define REG_VERSION_LOW		0x09
#define REG_COMPENSATION	0x0c
#define REG_ALERT		0x0d
#define  ALERT_ON_CHANGE	BIT(6)
#define  ALERT_ACTIVE		BIT(5)
#define  ALERT_LEVEL		GENMASK(4, 0)
#define REG_STATUS		0x1a
#define  STATUS_CHANGED		BIT(5)
#define  STATUS_LOW		BIT(4)

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_VERSION_LOW] = { 0x12 },
	[REG_COMPENSATION] = { 0x97, 0xff },
	[REG_ALERT] = { 0x1c, 0xff, .scratch = ALERT_ACTIVE },	/* 4 % */
	[REG_STATUS] = { 0x01, 0x7f, .scratch = 0x3f },
};

static void max17040_report(struct other *o)
{
	struct sim_board *board = o->chip.board;
	int low = 32 - FIELD_GET(ALERT_LEVEL, o->regs[REG_ALERT]);
	u8 causes = 0;

	other_store_be16(o, REG_VOLTAGE, board->voltage_uv * 8 / 625);
	other_store_be16(o, REG_SOC, clamp(board->soc_ppm, 0, 1000000) * 256 / 10000);

	if (o->percent != o->last_percent && o->regs[REG_ALERT] & ALERT_ON_CHANGE)
		causes |= STATUS_CHANGED;
	if (o->percent < low && o->last_percent >= low)
		causes |= STATUS_LOW;
	o->regs[REG_STATUS] |= causes;
	if (causes)
		o->regs[REG_ALERT] |= ALERT_ACTIVE;
	other_alert(o, o->regs[REG_ALERT] & ALERT_ACTIVE);
}

const struct other_model other_max17040 = {
	.address = 0x36,
	.regs = regs,
	.report = max17040_report,
};
