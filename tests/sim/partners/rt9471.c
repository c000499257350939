// SPDX-License-Identifier: GPL-2.0-only
/*
 * Richtek's RT9471D. The fields rest on the source of the kernel's driver, and the reset
 * values have not been checked against a data sheet. The watchdog is left out, since
 * the driver stops it.
 */

#include "others.h"

#define REG_BOOST		0x00
#define REG_TOP			0x01
#define REG_CONFIG		0x02
#define  CONFIG_HIZ		BIT(5)
#define  CONFIG_CHARGE		BIT(0)
#define REG_INPUT_CURRENT	0x03
#define REG_INPUT_VOLTAGE	0x04
#define REG_PRECHARGE		0x05
#define REG_VOLTAGE		0x07
#define  VOLTAGE_VREG		GENMASK(6, 0)
#define REG_CURRENT		0x08
#define  CURRENT_ICHG		GENMASK(5, 0)
#define REG_TERM		0x0a
#define  TERM_CURRENT		GENMASK(7, 4)
#define  TERM_ON		BIT(1)
#define REG_PART		0x0b
#define  PART_RESET		BIT(7)
#define REG_JEITA		0x0c
#define REG_DETECT		0x0e
#define  DETECT_ON		BIT(7)
#define REG_STATE		0x0f
#define  STATE_PORT		GENMASK(7, 4)
#define   PORT_USB_HOST		13
#define   PORT_ADAPTER		15
#define  STATE_PHASE		GENMASK(3, 0)
#define REG_STATUS		0x10
#define REG_FLAGS		0x20
#define REG_MASKS		0x30
#define NR_FLAG_REGS		4

/* The first status register and the first flag register share these bits. */
#define POWER_GOOD		BIT(7)
#define CHARGE_DONE		BIT(3)
#define DETACHED		BIT(1)
#define PORT_KNOWN		BIT(0)

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_BOOST] = { 0x81, 0xff },
	[REG_TOP] = { 0xc1, 0xfb },
	[REG_CONFIG] = { 0x41, 0xff },
	[REG_INPUT_CURRENT] = { 0x4a, 0x7f },
	[REG_INPUT_VOLTAGE] = { 0x46, 0xff },
	[REG_PRECHARGE] = { 0x42, 0xff },
	[REG_VOLTAGE] = { 0x1e, 0xff },		/* 4200 mV */
	[REG_CURRENT] = { 0x28, 0xff },		/* 2000 mA */
	[REG_TERM] = { 0x32, 0xfe },		/* 200 mA */
	[REG_PART] = { 0x70 },
	[REG_JEITA] = { 0xb8, 0xff },
	[REG_DETECT] = { 0xb0, 0xff },
	[REG_FLAGS ... REG_FLAGS + NR_FLAG_REGS - 1] = { .read_clears = true },
	[REG_MASKS ... REG_MASKS + NR_FLAG_REGS - 1] = { 0xff, 0xff },
};

static void rt9471_write(struct other *o, u8 reg, u16 value)
{
	other_store(o, reg, value);
	if (reg == REG_PART && value & PART_RESET)
		other_reset(o);
}

static void rt9471_decode(struct other *o)
{
	const u16 *r = o->regs;

	o->enabled = FIELD_GET(CONFIG_CHARGE, r[REG_CONFIG]);
	o->hiz = FIELD_GET(CONFIG_HIZ, r[REG_CONFIG]);
	o->ichg_ua = 50000 * FIELD_GET(CURRENT_ICHG, r[REG_CURRENT]);
	o->vreg_uv = 3900000 + 10000 * FIELD_GET(VOLTAGE_VREG, r[REG_VOLTAGE]);

	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	o->term_ua = 0;
	if (r[REG_TERM] & TERM_ON)
		o->term_ua = 50000 * (1 + FIELD_GET(TERM_CURRENT, r[REG_TERM]));
}

static void rt9471_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_NOT_CHARGING] = 1, [OTHER_FAST] = 4, [OTHER_DONE] = 7 };
	u8 port = o->chip.board->adapter == SIM_USB_HOST ? PORT_USB_HOST : PORT_ADAPTER;
	u8 state = 0, status = 0;
	u16 *r = o->regs;

	if (o->online)
		status |= POWER_GOOD;
	if (o->online && !o->hiz)
		state |= FIELD_PREP(STATE_PHASE, phases[o->phase]);
	if (o->online && r[REG_DETECT] & DETECT_ON) {
		state |= FIELD_PREP(STATE_PORT, port);
		status |= PORT_KNOWN;
	}
	if (o->phase == OTHER_DONE)
		status |= CHARGE_DONE;

	r[REG_FLAGS] |= status & ~r[REG_STATUS];
	if (o->unplugged)
		r[REG_FLAGS] |= DETACHED;
	r[REG_STATE] = state;
	r[REG_STATUS] = status;
	other_alert(o, other_flagged(o, REG_FLAGS, REG_MASKS, NR_FLAG_REGS));
}

const struct other_model other_rt9471 = {
	.address = 0x53,
	.regs = regs,
	.write = rt9471_write,
	.decode = rt9471_decode,
	.report = rt9471_report,
};
