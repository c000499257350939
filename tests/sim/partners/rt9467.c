// SPDX-License-Identifier: GPL-2.0-only
/*
 * Richtek's RT9467. The fields rest on the source of the kernel's driver, and the reset
 * values have not been checked against a data sheet. The watchdog is left out, since
 * the driver never starts it.
 */

#include "others.h"

#define REG_CORE		0x00
#define  CORE_RESET		BIT(7)
#define REG_MODE		0x01
#define  MODE_HIZ		BIT(2)
#define REG_CONFIG		0x02
#define  CONFIG_TERMINATE	BIT(4)
#define  CONFIG_CHARGE		BIT(0)
#define REG_INPUT_CURRENT	0x03
#define REG_VOLTAGE		0x04
#define  VOLTAGE_VREG		GENMASK(7, 1)
#define REG_BOOST_VOLTAGE	0x05
#define REG_INPUT_VOLTAGE	0x06
#define REG_CURRENT		0x07
#define  CURRENT_ICHG		GENMASK(7, 2)
#define REG_PRECHARGE		0x08
#define REG_TERM		0x09
#define  TERM_CURRENT		GENMASK(7, 4)
#define REG_BOOST_CURRENT	0x0a
#define REG_TIMERS		0x0c
#define REG_PROTECTION		0x0d
#define REG_INPUT_PROBE		0x0e
#define REG_ADC			0x11
#define  ADC_CHANNEL		GENMASK(7, 4)
#define   CHANNEL_VBUS		1
#define   CHANNEL_IBUS		8
#define  ADC_START		BIT(0)
#define REG_DETECT		0x12
#define  DETECT_ON		BIT(7)
#define REG_PORT		0x13
#define  PORT_USB_HOST		2
#define  PORT_ADAPTER		4
#define REG_PART		0x40
#define REG_STATUS		0x42
#define  STATUS_PHASE		GENMASK(7, 6)
#define REG_ADC_RESULT		0x44
#define REG_INPUT_STATUS	0x50
#define  INPUT_POWER_GOOD	BIT(7)
#define REG_FLAGS		0x53
#define REG_CHARGE_FLAGS	0x54
#define  FLAG_DONE		BIT(6)
#define REG_PORT_FLAGS		0x56
#define  FLAG_DETACHED		BIT(1)
#define  FLAG_ATTACHED		BIT(0)
#define REG_INPUT_MASK		0x60
#define REG_MASKS		0x63
#define NR_FLAG_REGS		4

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_MODE] = { 0x10, 0xff },
	[REG_CONFIG] = { 0x03, 0xff },
	[REG_INPUT_CURRENT] = { 0x23, 0xff },
	[REG_VOLTAGE] = { 0x3c, 0xff },		/* 4200 mV */
	[REG_BOOST_VOLTAGE] = { 0x67, 0xff },
	[REG_INPUT_VOLTAGE] = { 0x0b, 0xff },
	[REG_CURRENT] = { 0x4c, 0xff },		/* 2000 mA */
	[REG_PRECHARGE] = { 0xa1, 0xff },
	[REG_TERM] = { 0x3c, 0xff },		/* 250 mA */
	[REG_BOOST_CURRENT] = { 0x58, 0xff },
	[REG_TIMERS] = { 0x02, 0xff },
	[REG_PROTECTION] = { 0x52, 0xff },
	[REG_INPUT_PROBE] = { 0x05, 0x7f },
	[REG_ADC] = { 0x00, ADC_CHANNEL, .scratch = ADC_CHANNEL },
	[REG_DETECT] = { 0xd0, 0xf0 },
	[REG_PART] = { 0x90 },
	[REG_FLAGS ... REG_FLAGS + NR_FLAG_REGS - 1] = { .read_clears = true },
	[REG_INPUT_MASK] = { 0xf0, 0xff },
	[REG_MASKS ... REG_MASKS + NR_FLAG_REGS - 1] = { 0xff, 0xff },
};

/* The input's current is that of a converter without losses. */
static int adc_code(const struct other *o, unsigned int channel)
{
	const struct sim_board *board = o->chip.board;
	int ma = max(board->current_ua / 1000 + board->load_ma, 0);

	if (o->online && channel == CHANNEL_VBUS)
		return board->adapter_mv / 25;
	if (o->online && channel == CHANNEL_IBUS)
		return ma * (board->voltage_uv / 1000) / max(board->adapter_mv, 1) / 50;
	return 0;
}

static void rt9467_write(struct other *o, u8 reg, u16 value)
{
	other_store(o, reg, value);
	if (reg == REG_CORE && value & CORE_RESET)
		other_reset(o);
	if (reg == REG_ADC && value & ADC_START)
		other_store_be16(o, REG_ADC_RESULT, adc_code(o, FIELD_GET(ADC_CHANNEL, value)));
}

static void rt9467_decode(struct other *o)
{
	const u16 *r = o->regs;

	o->enabled = FIELD_GET(CONFIG_CHARGE, r[REG_CONFIG]);
	o->hiz = FIELD_GET(MODE_HIZ, r[REG_MODE]);
	o->ichg_ua = 100000 * (1 + FIELD_GET(CURRENT_ICHG, r[REG_CURRENT]));
	o->vreg_uv = 3900000 + 10000 * FIELD_GET(VOLTAGE_VREG, r[REG_VOLTAGE]);

	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = 0;
	if (r[REG_CONFIG] & CONFIG_TERMINATE)
		o->term_ua = 100000 + 50000 * FIELD_GET(TERM_CURRENT, r[REG_TERM]);
}

static void rt9467_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_FAST] = 1, [OTHER_DONE] = 2 };
	u16 *r = o->regs;
	u8 port = 0;

	if (o->online && r[REG_DETECT] & DETECT_ON)
		port = o->chip.board->adapter == SIM_USB_HOST ? PORT_USB_HOST : PORT_ADAPTER;
	if (port && !r[REG_PORT])
		r[REG_PORT_FLAGS] |= FLAG_ATTACHED;
	if (o->unplugged)
		r[REG_PORT_FLAGS] |= FLAG_DETACHED;
	if (o->finished)
		r[REG_CHARGE_FLAGS] |= FLAG_DONE;

	r[REG_PORT] = port;
	r[REG_STATUS] = FIELD_PREP(STATUS_PHASE, phases[o->phase]);
	r[REG_INPUT_STATUS] = o->online ? INPUT_POWER_GOOD : 0;
	other_alert(o, other_flagged(o, REG_FLAGS, REG_MASKS, NR_FLAG_REGS));
}

const struct other_model other_rt9467 = {
	.address = 0x5b,
	.regs = regs,
	.write = rt9467_write,
	.decode = rt9467_decode,
	.report = rt9467_report,
};
