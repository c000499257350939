// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's bq25980, a switched-capacitor charger for two cells. The model rests on the source
 * of the kernel's driver, which does not show the reset bit or what feeds the watchdog.
 *
 * The chip regulates nothing and never ends a charge: that is left to the adapter. Here it
 * gives the board's single cell a fixed 1 A, up to 4.2 V, with or without bypass. The knobs
 * ichg_ua and vreg_uv show its protection thresholds, which the driver offers as the
 * charge current and voltage. They have no effect.
 */

#include "others.h"

#define REG_BAT_OVP		0x00
#define  BAT_OVP_LEVEL		GENMASK(6, 0)
#define REG_BAT_OVP_ALARM	0x01
#define REG_BAT_OCP		0x02
#define  BAT_OCP_LEVEL		GENMASK(6, 0)
#define REG_BAT_OCP_ALARM	0x03
#define REG_BUS_OVP		0x06
#define REG_BUS_OVP_ALARM	0x07
#define REG_BUS_OCP		0x08
#define REG_BUS_OCP_ALARM	0x09
#define REG_CONFIG		0x0f
#define  CONFIG_RESET		BIT(7)
#define  CONFIG_HIZ		BIT(6)
#define  CONFIG_CHARGE		BIT(4)
#define  CONFIG_BYPASS		BIT(3)
#define REG_TIMERS		0x10
#define  TIMERS_WATCHDOG	GENMASK(4, 3)
#define  TIMERS_NO_WATCHDOG	BIT(2)
#define REG_INPUTS		0x15
#define  INPUTS_VBUS		BIT(2)
#define REG_FAULT		0x16
#define  FAULT_WATCHDOG		BIT(0)
#define REG_PART		0x22
#define REG_ADC			0x23
#define  ADC_ON			BIT(7)
#define REG_IBUS		0x25
#define REG_VBUS		0x27
#define REG_VBAT		0x2f
#define REG_IBAT		0x31

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_BAT_OVP] = { 0x5a, 0xff },		/* 8.8 V */
	[REG_BAT_OVP_ALARM] = { 0x46, 0xff },
	[REG_BAT_OCP] = { 0x51, 0xff },		/* 8.1 A */
	[REG_BAT_OCP_ALARM] = { 0x50, 0xff },
	[REG_BUS_OVP] = { 0x26, 0xff },
	[REG_BUS_OVP_ALARM] = { 0x22, 0xff },
	[REG_BUS_OCP] = { 0x0d, 0xff },
	[REG_BUS_OCP_ALARM] = { 0x0c, 0xff },
	[REG_CONFIG] = { 0x00, 0x7f },
	[REG_TIMERS] = { 0x20, 0xff },
	[REG_PART] = { 0x08 },
	[REG_ADC] = { 0x00, 0xff },
};

static void bq25980_write(struct other *o, u8 reg, u16 value)
{
	other_store(o, reg, value);
	if (reg == REG_CONFIG && value & CONFIG_RESET)
		other_reset(o);
}

static void bq25980_decode(struct other *o)
{
	static const int timeouts_ms[] = { 5000, 10000, 50000, 300000 };
	const u16 *r = o->regs;

	o->enabled = FIELD_GET(CONFIG_CHARGE, r[REG_CONFIG]);
	o->hiz = FIELD_GET(CONFIG_HIZ, r[REG_CONFIG]);
	o->bypass = FIELD_GET(CONFIG_BYPASS, r[REG_CONFIG]);
	o->ichg_ua = 100000 * FIELD_GET(BAT_OCP_LEVEL, r[REG_BAT_OCP]);
	o->vreg_uv = 7000000 + 20000 * FIELD_GET(BAT_OVP_LEVEL, r[REG_BAT_OVP]);

	o->limit_ua = 1000000;
	o->limit_uv = 4200000;
	o->timeout_ms = 0;
	if (!(r[REG_TIMERS] & TIMERS_NO_WATCHDOG))
		o->timeout_ms = timeouts_ms[FIELD_GET(TIMERS_WATCHDOG, r[REG_TIMERS])];
}

static void measure(struct other *o)
{
	struct sim_board *board = o->chip.board;
	int ma = board->current_ua / 1000;

	other_store_be16(o, REG_IBUS, max(o->bypass ? ma : ma / 2, 0));
	other_store_be16(o, REG_VBUS, o->online ? board->adapter_mv : 0);
	other_store_be16(o, REG_VBAT, board->voltage_uv / 1000);
	other_store_be16(o, REG_IBAT, ma);
}

static void bq25980_report(struct other *o)
{
	o->regs[REG_INPUTS] = o->online ? INPUTS_VBUS : 0;
	o->regs[REG_FAULT] = o->expired ? FAULT_WATCHDOG : 0;
	if (o->regs[REG_ADC] & ADC_ON)
		measure(o);

	if (o->plugged || o->unplugged)
		other_pulse(o);
}

const struct other_model other_bq25980 = {
	.address = 0x65,
	.fed_by_traffic = true,
	.regs = regs,
	.write = bq25980_write,
	.decode = bq25980_decode,
	.report = bq25980_report,
};
