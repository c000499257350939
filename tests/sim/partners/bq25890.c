// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's bq25890. The fields rest on the source of the kernel's driver. The reset values,
 * the watchdog's times and the temperature zones have not been checked against a data sheet.
 */

#include "others.h"

#define REG_INPUT		0x00
#define  INPUT_HIZ		BIT(7)
#define REG_INPUT_OFFSET	0x01
#define REG_ADC			0x02
#define  ADC_CONTINUOUS		BIT(6)
#define REG_CONFIG		0x03
#define  CONFIG_FEED		BIT(6)
#define  CONFIG_CHARGE		BIT(4)
#define REG_CURRENT		0x04
#define  CURRENT_ICHG		GENMASK(6, 0)
#define REG_TERM		0x05
#define  TERM_CURRENT		GENMASK(3, 0)
#define REG_VOLTAGE		0x06
#define  VOLTAGE_VREG		GENMASK(7, 2)
#define REG_TIMERS		0x07
#define  TIMERS_TERMINATE	BIT(7)
#define  TIMERS_WATCHDOG	GENMASK(5, 4)
#define  TIMERS_JEITA_ISET	BIT(0)
#define REG_THERMAL		0x08
#define REG_MISC		0x09
#define  MISC_JEITA_VSET	BIT(4)
#define REG_BOOST		0x0a
#define REG_STATUS		0x0b
#define  STATUS_SOURCE		GENMASK(7, 5)
#define   SOURCE_USB_HOST	1
#define   SOURCE_ADAPTER	3
#define  STATUS_PHASE		GENMASK(4, 3)
#define  STATUS_POWER_GOOD	BIT(2)
#define REG_FAULT		0x0c
#define  FAULT_WATCHDOG		BIT(7)
#define  FAULT_NTC		GENMASK(2, 0)
#define REG_INPUT_VOLTAGE	0x0d
#define REG_VBAT		0x0e
#define REG_VSYS		0x0f
#define REG_TS			0x10
#define REG_VBUS		0x11
#define  VBUS_GOOD		BIT(7)
#define REG_IBAT		0x12
#define REG_PART		0x14
#define  PART_RESET		BIT(7)

/* These are the codes of FAULT_NTC. */
enum ntc { NTC_NORMAL = 0, NTC_WARM = 2, NTC_COOL = 3, NTC_COLD = 5, NTC_HOT = 6 };

static const struct other_reg regs[OTHER_NR_REGS] = {
	[REG_INPUT] = { 0x48, 0xff },
	[REG_INPUT_OFFSET] = { 0x06, 0xff },
	[REG_ADC] = { 0x1d, 0x7d, .scratch = ADC_CONTINUOUS },
	[REG_CONFIG] = { 0x1a, 0xbf },
	[REG_CURRENT] = { 0x20, 0xff },		/* 2048 mA */
	[REG_TERM] = { 0x13, 0xff },		/* 256 mA */
	[REG_VOLTAGE] = { 0x5e, 0xff },		/* 4208 mV */
	[REG_TIMERS] = { 0x9d, 0xff },		/* 40 s */
	[REG_THERMAL] = { 0x03, 0xff },
	[REG_MISC] = { 0x44, 0x7c },
	[REG_BOOST] = { 0x73, 0xff },
	[REG_INPUT_VOLTAGE] = { 0x12, 0xff },
	[REG_PART] = { 0x1d },
};

static int sensed_temp(const struct other *o)
{
	return o->thermistor ? o->chip.board->temp : 250;
}

/* The input feeds the thermistor, so the chip sees no zone without one. */
static enum ntc zone(const struct other *o)
{
	int temp = sensed_temp(o);

	if (!o->chip.board->adapter)
		return NTC_NORMAL;
	if (temp < 0)
		return NTC_COLD;
	if (temp < 100)
		return NTC_COOL;
	if (temp > 600)
		return NTC_HOT;
	return temp > 450 ? NTC_WARM : NTC_NORMAL;
}

static void bq25890_write(struct other *o, u8 reg, u16 value)
{
	other_store(o, reg, value);
	if (reg == REG_CONFIG && value & CONFIG_FEED)
		o->unfed_ms = 0;
	if (reg == REG_PART && value & PART_RESET)
		other_reset(o);
}

static void bq25890_decode(struct other *o)
{
	static const int timeouts_ms[] = { 0, 40000, 80000, 160000 };
	enum ntc ntc = zone(o);
	u16 *r = o->regs;

	/* A new input ends high impedance. */
	if (o->plugged)
		r[REG_INPUT] &= ~INPUT_HIZ;

	o->enabled = FIELD_GET(CONFIG_CHARGE, r[REG_CONFIG]);
	o->hiz = FIELD_GET(INPUT_HIZ, r[REG_INPUT]);
	o->ichg_ua = 64000 * FIELD_GET(CURRENT_ICHG, r[REG_CURRENT]);
	o->vreg_uv = 3840000 + 16000 * FIELD_GET(VOLTAGE_VREG, r[REG_VOLTAGE]);

	o->limit_ua = o->ichg_ua;
	o->limit_uv = o->vreg_uv;
	if (ntc == NTC_COLD || ntc == NTC_HOT)
		o->limit_ua = 0;
	else if (ntc == NTC_COOL)
		o->limit_ua /= r[REG_TIMERS] & TIMERS_JEITA_ISET ? 5 : 2;
	else if (ntc == NTC_WARM && !(r[REG_MISC] & MISC_JEITA_VSET))
		o->limit_uv -= 200000;
	o->term_ua = 0;
	if (r[REG_TIMERS] & TIMERS_TERMINATE)
		o->term_ua = 64000 * (1 + FIELD_GET(TERM_CURRENT, r[REG_TERM]));
	o->timeout_ms = timeouts_ms[FIELD_GET(TIMERS_WATCHDOG, r[REG_TIMERS])];
}

static u8 adc_code(int value, int offset, int step)
{
	return clamp((value - offset) / step, 0, 127);
}

static void measure(struct other *o)
{
	struct sim_board *board = o->chip.board;

	o->regs[REG_VBAT] = adc_code(board->voltage_uv, 2304000, 20000);
	o->regs[REG_VSYS] = o->regs[REG_VBAT];
	/* A straight line is close enough to the thermistor's curve from 0 to 60 C. */
	o->regs[REG_TS] = clamp(114 - sensed_temp(o) * 10 / 72, 0, 127);
	o->regs[REG_VBUS] = o->online ? VBUS_GOOD | adc_code(board->adapter_mv, 2600, 100) : 0;
	o->regs[REG_IBAT] = adc_code(board->current_ua, 0, 50000);
}

static void bq25890_report(struct other *o)
{
	static const u8 phases[] = { [OTHER_FAST] = 2, [OTHER_DONE] = 3 };
	u8 source = o->chip.board->adapter == SIM_USB_HOST ? SOURCE_USB_HOST : SOURCE_ADAPTER;
	bool new_zone = zone(o) != FIELD_GET(FAULT_NTC, o->regs[REG_FAULT]);

	o->regs[REG_STATUS] = FIELD_PREP(STATUS_PHASE, phases[o->phase]);
	if (o->online)
		o->regs[REG_STATUS] |= FIELD_PREP(STATUS_SOURCE, source) | STATUS_POWER_GOOD;
	o->regs[REG_FAULT] = FIELD_PREP(FAULT_NTC, zone(o));
	if (o->expired)
		o->regs[REG_FAULT] |= FAULT_WATCHDOG;
	measure(o);

	if (o->plugged || o->unplugged || o->finished || new_zone)
		other_pulse(o);
}

const struct other_model other_bq25890 = {
	.address = 0x6a,
	.regs = regs,
	.write = bq25890_write,
	.decode = bq25890_decode,
	.report = bq25890_report,
};
