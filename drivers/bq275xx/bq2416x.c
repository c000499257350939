// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes the state of the bq2416x charger that a bq27530 drives. This file is pure:
 * it uses no bus, lock or clock. The fields and their codes come from the bq2416x's
 * data sheet, since the gauge's does not list them.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "decode.h"

enum bq2416x_stat {
	BQ2416X_NO_SOURCE,
	BQ2416X_IN_READY,
	BQ2416X_USB_READY,
	BQ2416X_IN_CHARGING,
	BQ2416X_USB_CHARGING,
	BQ2416X_DONE,
};

enum bq2416x_input {
	BQ2416X_INPUT_NORMAL,
	BQ2416X_INPUT_OVERVOLTAGE,
	BQ2416X_INPUT_WEAK,
	BQ2416X_INPUT_ABSENT,
};

enum bq2416x_battery {
	BQ2416X_BATTERY_PRESENT,
	BQ2416X_BATTERY_OVERVOLTAGE,
	BQ2416X_BATTERY_ABSENT,
};

enum bq2416x_fault {
	BQ2416X_FAULT_NONE,
	BQ2416X_FAULT_THERMAL,
	BQ2416X_FAULT_BATTERY_TEMP,
	BQ2416X_FAULT_WATCHDOG,
	BQ2416X_FAULT_TIMER,
	BQ2416X_FAULT_IN,
	BQ2416X_FAULT_USB,
	BQ2416X_FAULT_BATTERY,
};

static const u16 bq2416x_usb_limits_ma[] = { 100, 150, 500, 800, 900, 1500 };

/* Returns the limit of the USB input that register 2 gives, or BQ_UNKNOWN. */
int bq2416x_usb_ua(u8 reg2)
{
	unsigned int code = FIELD_GET(BQ2416X_R2_USB_LIMIT, reg2);

	if (code >= ARRAY_SIZE(bq2416x_usb_limits_ma))
		return BQ_UNKNOWN;
	return bq2416x_usb_limits_ma[code] * 1000;
}

/*
 * Returns @reg2, the value of register 2, with the highest USB limit within @ua, or else
 * with the lowest. RESET is cleared: that bit reads 1, and writing 1 resets the charger.
 */
u8 bq2416x_with_usb_ua(u8 reg2, int ua)
{
	unsigned int code = ARRAY_SIZE(bq2416x_usb_limits_ma) - 1;

	while (code && bq2416x_usb_limits_ma[code] * 1000 > ua)
		code--;
	reg2 &= ~(BQ2416X_R2_RESET | BQ2416X_R2_USB_LIMIT);
	return reg2 | FIELD_PREP(BQ2416X_R2_USB_LIMIT, code);
}

/*
 * Returns the gauge's copy of the bq2416x's registers, or NULL if the copy cannot be
 * trusted. The copy's address is known only from related gauges, so its part number and its
 * charge voltage are checked. While ChargerStatus() shows a fault of the charger's bus, the
 * copy is out of date.
 */
const u8 *bq27530_mirror(const struct bq275xx_regs *regs)
{
	const u8 *mirror = &regs->raw[BQ27530_MIRROR];
	int mv = BQ2416X_MIN_MV + BQ2416X_STEP_MV * FIELD_GET(BQ2416X_R3_VOLTAGE, mirror[3]);

	if (bq27530_link_faults(regs))
		return NULL;
	if (FIELD_GET(BQ2416X_R4_PART, mirror[4]) != BQ2416X_PART)
		return NULL;
	if (mv != bq275xx_word(regs, BQ27530_PROG_VOLTAGE))
		return NULL;
	return mirror;
}

static enum bq_flow bq27530_flow(const struct bq275xx_regs *regs)
{
	return bq275xx_flow(bq275xx_value(regs, BQ275XX_AVG_CURRENT, BQ275XX_SIGNED_MILLI));
}

/* Whether either of the two inputs, IN and USB, is in @state. */
static bool bq2416x_has_input(const u8 *mirror, enum bq2416x_input state)
{
	return FIELD_GET(BQ2416X_R1_IN, mirror[1]) == state ||
	       FIELD_GET(BQ2416X_R1_USB, mirror[1]) == state;
}

static int bq2416x_health(const struct bq275xx_regs *regs, const u8 *mirror)
{
	enum bq2416x_fault fault = FIELD_GET(BQ2416X_R0_FAULT, mirror[0]);

	switch (FIELD_GET(BQ2416X_R1_BATTERY, mirror[1])) {
	case BQ2416X_BATTERY_OVERVOLTAGE:
		return POWER_SUPPLY_HEALTH_OVERVOLTAGE;
	case BQ2416X_BATTERY_ABSENT:
		return POWER_SUPPLY_HEALTH_NO_BATTERY;
	}

	switch (fault) {
	case BQ2416X_FAULT_THERMAL:
		return POWER_SUPPLY_HEALTH_OVERHEAT;
	case BQ2416X_FAULT_BATTERY_TEMP:
		return bq275xx_hot_or_cold(bq275xx_value(regs, BQ275XX_TEMP, BQ275XX_DECIKELVIN));
	case BQ2416X_FAULT_WATCHDOG:
		return POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE;
	case BQ2416X_FAULT_TIMER:
		return POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE;
	case BQ2416X_FAULT_BATTERY:
		return POWER_SUPPLY_HEALTH_UNSPEC_FAILURE;
	default:
		break;
	}

	if (bq2416x_has_input(mirror, BQ2416X_INPUT_OVERVOLTAGE))
		return POWER_SUPPLY_HEALTH_OVERVOLTAGE;
	/* FAULT may also be set after an unplug, so only a weak input counts as a failure. */
	if (fault && bq2416x_has_input(mirror, BQ2416X_INPUT_WEAK))
		return POWER_SUPPLY_HEALTH_UNSPEC_FAILURE;
	return POWER_SUPPLY_HEALTH_GOOD;
}

static enum bq27530_source bq2416x_source(const u8 *mirror)
{
	switch (FIELD_GET(BQ2416X_R0_STAT, mirror[0])) {
	case BQ2416X_IN_READY:
	case BQ2416X_IN_CHARGING:
		return BQ27530_SOURCE_IN;
	case BQ2416X_USB_READY:
	case BQ2416X_USB_CHARGING:
		return BQ27530_SOURCE_USB;
	}

	/* After a charge or a fault STAT names no input. If both are good, IN is assumed. */
	if (FIELD_GET(BQ2416X_R1_IN, mirror[1]) == BQ2416X_INPUT_NORMAL)
		return BQ27530_SOURCE_IN;
	if (FIELD_GET(BQ2416X_R1_USB, mirror[1]) == BQ2416X_INPUT_NORMAL)
		return BQ27530_SOURCE_USB;
	return BQ27530_SOURCE_NONE;
}

/* Fills in the input in use and the input limits. They are unknown if @mirror is NULL. */
static void bq2416x_decode_input(const u8 *mirror, struct bq27530_charger_state *state)
{
	state->source = mirror ? bq2416x_source(mirror) : BQ27530_SOURCE_UNKNOWN;
	state->usb_ua = mirror ? bq2416x_usb_ua(mirror[2]) : BQ_UNKNOWN;

	if (state->source != BQ27530_SOURCE_IN)
		state->input_ua = state->usb_ua;
	else if (mirror[3] & BQ2416X_R3_IN_LIMIT)
		state->input_ua = BQ2416X_IN_HIGH_MA * 1000;
	else
		state->input_ua = BQ2416X_IN_LOW_MA * 1000;
}

void bq27530_decode_charger(const struct bq275xx_regs *regs, struct bq27530_charger_state *state)
{
	bool full = bq275xx_word(regs, BQ275XX_FLAGS) & BQ275XX_FLAG_FC;
	const u8 *mirror;
	bool charging;

	state->current_ua = bq275xx_value(regs, BQ27530_PROG_CURRENT, BQ275XX_MILLI);
	if (!state->current_ua)
		state->current_ua = BQ_UNKNOWN;
	state->voltage_uv = bq275xx_value(regs, BQ27530_PROG_VOLTAGE, BQ275XX_MILLIVOLT);

	mirror = bq27530_mirror(regs);
	if (mirror) {
		enum bq2416x_stat stat = FIELD_GET(BQ2416X_R0_STAT, mirror[0]);

		charging = stat == BQ2416X_IN_CHARGING || stat == BQ2416X_USB_CHARGING;
		if (stat == BQ2416X_DONE)
			full = true;
		state->online = charging || bq2416x_has_input(mirror, BQ2416X_INPUT_NORMAL);
		state->health = bq2416x_health(regs, mirror);
	} else {
		enum bq_flow flow = bq27530_flow(regs);

		/* Without the registers, only the current shows what the charger does. */
		charging = flow == BQ_FLOW_CHARGING;
		state->online = flow == BQ_FLOW_IDLE ? BQ_UNKNOWN : charging;
		state->health = bq27530_link_faults(regs) ? POWER_SUPPLY_HEALTH_UNSPEC_FAILURE :
							    POWER_SUPPLY_HEALTH_UNKNOWN;
	}
	bq2416x_decode_input(mirror, state);

	if (!state->online)
		state->status = POWER_SUPPLY_STATUS_DISCHARGING;
	else if (charging)
		state->status = POWER_SUPPLY_STATUS_CHARGING;
	else if (full)
		state->status = POWER_SUPPLY_STATUS_FULL;
	else if (mirror)
		state->status = POWER_SUPPLY_STATUS_NOT_CHARGING;
	else
		state->status = POWER_SUPPLY_STATUS_UNKNOWN;
}

/* Returns the current that the bq2416x is set to if the gauge's advice is followed at @rate. */
int bq27530_rate_ma(const struct bq275xx_regs *regs, enum bq27530_rate rate)
{
	unsigned int ma = bq275xx_word(regs, BQ27530_CALC_CURRENT);

	if (rate == BQ27530_RATE_HALF)
		ma /= 2;
	ma = clamp_val(ma, BQ2416X_MIN_MA, BQ2416X_MAX_MA) - BQ2416X_MIN_MA;
	return BQ2416X_MIN_MA + rounddown(ma, BQ2416X_STEP_MA);
}

/* Returns the fastest rate at which the gauge's own settings stay within the limits. */
enum bq27530_rate bq27530_rate_within(const struct bq275xx_regs *regs, int max_ua, int max_uv)
{
	enum bq27530_rate rate = BQ27530_RATE_FULL;

	if (bq275xx_word(regs, BQ27530_CALC_VOLTAGE) * 1000 > max_uv)
		return BQ27530_RATE_OFF;
	while (rate != BQ27530_RATE_OFF && bq27530_rate_ma(regs, rate) * 1000 > max_ua)
		rate--;
	return rate;
}

/* Whether the charger runs at @rate. The gauge forgets the rate in a reset. */
bool bq27530_rate_in_effect(const struct bq275xx_regs *regs, enum bq27530_rate rate)
{
	const u8 *mirror;

	if (bq27530_awaits_host(regs))
		return false;
	if (rate == BQ27530_RATE_FULL)
		return true;
	if (rate == BQ27530_RATE_HALF)
		return bq275xx_word(regs, BQ27530_PROG_CURRENT) <= bq27530_rate_ma(regs, rate);

	mirror = bq27530_mirror(regs);
	if (mirror)
		return mirror[2] & BQ2416X_R2_CHARGE_OFF;
	return bq27530_flow(regs) != BQ_FLOW_CHARGING;
}
