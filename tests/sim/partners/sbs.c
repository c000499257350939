// SPDX-License-Identifier: GPL-2.0-only
/*
 * A smart battery. The model rests on the source of the kernel's sbs-battery driver. It asks
 * for the cell's limits, and for no current while it is full. It has no protection of its own.
 */

#include "others.h"

#define REG_MODE		0x03
#define REG_TEMP		0x08
#define REG_VOLTAGE		0x09
#define REG_CURRENT		0x0a
#define REG_AVERAGE_CURRENT	0x0b
#define REG_PERCENT		0x0d
#define REG_CHARGE		0x0f
#define REG_FULL_CHARGE		0x10
#define REG_WANTED_CURRENT	0x14
#define REG_WANTED_VOLTAGE	0x15
#define REG_STATUS		0x16
#define  STATUS_INITIALIZED	BIT(7)
#define  STATUS_DISCHARGING	BIT(6)
#define  STATUS_FULL		BIT(5)
#define  STATUS_EMPTY		BIT(4)
#define REG_DESIGN_CHARGE	0x18
#define REG_SPECIFICATION	0x1a

/* The pack calls itself full from the first percentage, until it is below the second. */
#define FULL_PERCENT		98
#define NOT_FULL_PERCENT	95

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_MODE] = { 0x0001, 0xffff, .scratch = 0xffff },
	[REG_SPECIFICATION] = { 0x0021 },
};

static void sbs_report(struct other *o)
{
	struct sim_board *board = o->chip.board;
	u16 *r = o->regs;
	bool full = o->percent >= (r[REG_STATUS] & STATUS_FULL ? NOT_FULL_PERCENT : FULL_PERCENT);

	r[REG_TEMP] = board->temp + 2731;
	r[REG_VOLTAGE] = board->voltage_uv / 1000;
	r[REG_CURRENT] = board->current_ua / 1000;
	r[REG_AVERAGE_CURRENT] = r[REG_CURRENT];
	r[REG_PERCENT] = o->percent;
	r[REG_FULL_CHARGE] = board->capacity_mah;
	r[REG_DESIGN_CHARGE] = board->capacity_mah;
	r[REG_CHARGE] = board->capacity_mah * o->percent / 100;
	r[REG_WANTED_CURRENT] = full ? 0 : board->limit_ua / 1000;
	r[REG_WANTED_VOLTAGE] = board->limit_uv / 1000;

	r[REG_STATUS] = STATUS_INITIALIZED;
	if (full)
		r[REG_STATUS] |= STATUS_FULL;
	if (!o->percent)
		r[REG_STATUS] |= STATUS_EMPTY;
	if (board->current_ua <= 0)
		r[REG_STATUS] |= STATUS_DISCHARGING;
}

const struct other_model other_sbs = {
	.address = 0x0b,
	.words = true,
	.in_pack = true,
	.regs = regs,
	.report = sbs_report,
};
