// SPDX-License-Identifier: GPL-2.0-only
/*
 * Maxim's MAX17042 with a shunt of 10 milliohms. The model rests on the source of the
 * kernel's driver. It tells the cell's state as it is and averages nothing, and of its
 * alerts only those for the state of charge work.
 */

#include "others.h"

#define REG_STATUS		0x00
#define  STATUS_SOC_HIGH	BIT(14)
#define  STATUS_SOC_LOW		BIT(10)
#define  STATUS_NO_BATTERY	BIT(3)
#define  STATUS_POWER_ON	BIT(1)
#define REG_TEMP_ALERT		0x02
#define REG_SOC_ALERT		0x03
#define  ALERT_MAX		GENMASK(15, 8)
#define  ALERT_MIN		GENMASK(7, 0)
#define REG_CHARGE		0x05
#define REG_SOC			0x06
#define REG_TEMP		0x08
#define REG_VOLTAGE		0x09
#define REG_CURRENT		0x0a
#define REG_AVERAGE_CURRENT	0x0b
#define REG_FULL_CHARGE		0x10
#define REG_EMPTY_VOLTAGE	0x12
#define REG_DESIGN_CHARGE	0x18
#define REG_AVERAGE_VOLTAGE	0x19
#define REG_CONFIG		0x1d
#define  CONFIG_ALERTS		BIT(2)
#define REG_OCV			0xfb
#define REG_VOLTAGE_SOC		0xff

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_STATUS] = { STATUS_POWER_ON, STATUS_POWER_ON, .scratch = STATUS_POWER_ON },
	[REG_TEMP_ALERT] = { 0x7f80, 0xffff },
	[REG_SOC_ALERT] = { 0xff00, 0xffff, .scratch = 0xffff },
	[REG_EMPTY_VOLTAGE] = { 0x9c5c, 0xffff },	/* 3.12 V */
	[REG_CONFIG] = { 0x2350, 0xffff },
};

static void measure(struct other *o)
{
	struct sim_board *board = o->chip.board;
	int ppm = board->counted_ppm;
	u16 *r = o->regs;

	r[REG_VOLTAGE] = board->voltage_uv * 8 / 625;
	r[REG_AVERAGE_VOLTAGE] = r[REG_VOLTAGE];
	r[REG_OCV] = sim_ocv_uv(board) * 8 / 625;
	r[REG_CURRENT] = clamp_t(int, board->current_ua * 4 / 625, S16_MIN, S16_MAX);
	r[REG_AVERAGE_CURRENT] = r[REG_CURRENT];
	/* This rounds away from zero, so that a reader that truncates gets the same tenths. */
	r[REG_TEMP] = (board->temp * 256 + (board->temp < 0 ? -9 : 9)) / 10;
	r[REG_SOC] = ppm * 256 / 10000;
	r[REG_VOLTAGE_SOC] = r[REG_SOC];
	r[REG_FULL_CHARGE] = board->capacity_mah * 2;
	r[REG_DESIGN_CHARGE] = r[REG_FULL_CHARGE];
	r[REG_CHARGE] = r[REG_FULL_CHARGE] * (ppm / 100) / 10000;
}

static void max17042_report(struct other *o)
{
	u16 *r = o->regs;
	u16 alerts = 0;

	measure(o);
	if (o->percent > FIELD_GET(ALERT_MAX, r[REG_SOC_ALERT]))
		alerts |= STATUS_SOC_HIGH;
	if (o->percent < FIELD_GET(ALERT_MIN, r[REG_SOC_ALERT]))
		alerts |= STATUS_SOC_LOW;

	r[REG_STATUS] = (r[REG_STATUS] & STATUS_POWER_ON) | alerts;
	if (!o->chip.board->present)
		r[REG_STATUS] |= STATUS_NO_BATTERY;
	other_alert(o, alerts && r[REG_CONFIG] & CONFIG_ALERTS);
}

const struct other_model other_max17042 = {
	.address = 0x36,
	.words = true,
	.regs = regs,
	.report = max17042_report,
};
