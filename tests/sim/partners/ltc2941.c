// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LTC2941, a coulomb counter without a voltage, a temperature or a percentage. The model
 * rests on the source of the kernel's driver, for a 50 mOhm resistor and the largest prescaler.
 */

#include "others.h"

#define REG_STATUS		0x00
#define  STATUS_IS_LTC2941	BIT(7)
#define REG_CONTROL		0x01
#define REG_CHARGE		0x02
#define  CHARGE_STEP_UAH	85

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_STATUS] = { STATUS_IS_LTC2941 },
	[REG_CONTROL] = { 0x3c, 0xff },
};

static void ltc2941_report(struct other *o)
{
	struct sim_board *board = o->chip.board;
	int uah = board->counted_ppm / 1000 * board->capacity_mah;

	other_store_be16(o, REG_CHARGE, clamp(uah / CHARGE_STEP_UAH, 0, 0xffff));
}

const struct other_model other_ltc2941 = {
	.address = 0x64,
	.regs = regs,
	.report = ltc2941_report,
};
