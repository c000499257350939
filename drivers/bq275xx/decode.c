// SPDX-License-Identifier: GPL-2.0-only
/* From the gauges' replies to values. Pure: no bus, lock or clock. */

#include <linux/bitfield.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "decode.h"

#define BQ275XX_ZERO_CELSIUS	2731
#define BQ275XX_MAX_MV		6000
/* Well beyond what a thermistor gives, in tenths of a degree Celsius. */
#define BQ275XX_MIN_TEMP	-1000
#define BQ275XX_MAX_TEMP	2000
/* The inhibit flags do not say on which side of their range the cell is. */
#define BQ275XX_MILD_TEMP	200
/* The gauges' own default for "no current to speak of". */
#define BQ275XX_IDLE_UA		10000
/* StateOfCharge() is the ratio of two capacities, give or take an update in mid-read. */
#define BQ275XX_SOC_SLACK	10
/* What a cell's mean voltage can be, and what stands in for it when the cell is empty. */
#define BQ275XX_MEAN_V_MIN	2
#define BQ275XX_MEAN_V_MAX	5
#define BQ275XX_NOMINAL_MV	3700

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

int bq275xx_value(const struct bq275xx_regs *regs, u8 command, enum bq275xx_unit unit)
{
	u16 word = bq275xx_word(regs, command);
	int temp = word - BQ275XX_ZERO_CELSIUS;

	/* All ones is what the gauges, and a bus that is stuck, give for no value. */
	if (word == U16_MAX && unit != BQ275XX_SIGNED_MILLI)
		return BQ_UNKNOWN;

	switch (unit) {
	case BQ275XX_PERCENT:
		return word <= 100 ? word : BQ_UNKNOWN;
	case BQ275XX_MILLIVOLT:
		return word && word <= BQ275XX_MAX_MV ? word * 1000 : BQ_UNKNOWN;
	case BQ275XX_MILLI:
		return word * 1000;
	case BQ275XX_SIGNED_MILLI:
		/* The two ends of the range are an overflow. */
		return abs((s16)word) < S16_MAX ? (s16)word * 1000 : BQ_UNKNOWN;
	case BQ275XX_MINUTES:
		return word * 60;
	case BQ275XX_DECIKELVIN:
		return temp >= BQ275XX_MIN_TEMP && temp <= BQ275XX_MAX_TEMP ? temp : BQ_UNKNOWN;
	default:
		return word;
	}
}

static int bq275xx_temp(const struct bq275xx_regs *regs)
{
	return bq275xx_value(regs, BQ275XX_TEMP, BQ275XX_DECIKELVIN);
}

/* The percentage and the two capacities, without whichever the others show to be wrong. */
static void bq275xx_decode_charge(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	int remaining = bq275xx_value(regs, BQ275XX_REMAINING, BQ275XX_MILLI);
	int full = bq275xx_value(regs, BQ275XX_FULL_CHARGE, BQ275XX_MILLI);
	int soc = bq275xx_value(regs, BQ275XX_SOC, BQ275XX_PERCENT);

	if (!full && (remaining || soc))
		full = BQ_UNKNOWN;
	if (bq_above(remaining, full) && remaining - full > full / 100 * BQ275XX_SOC_SLACK)
		remaining = BQ_UNKNOWN;
	if (!remaining && soc > BQ275XX_SOC_SLACK)
		remaining = BQ_UNKNOWN;
	if (bq_known(soc) && bq_known(remaining) && full > 0 &&
	    abs(soc - remaining / (full / 100)) > BQ275XX_SOC_SLACK)
		soc = BQ_UNKNOWN;

	snap->capacity = soc;
	snap->charge_uah = remaining;
	snap->charge_full_uah = full;
}

enum bq275xx_reply bq27501_check(const struct bq275xx_regs *regs)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);
	struct bq_snapshot snap;

	if (flags == U16_MAX)
		return BQ275XX_REPLY_IMPOSSIBLE;
	if (!(flags & BQ275XX_FLAG_BAT_DET))
		return flags ? BQ275XX_REPLY_GOOD : BQ275XX_REPLY_BLANK;

	bq275xx_decode_charge(regs, &snap);
	if (bq_known(snap.capacity) && bq_known(snap.charge_uah) &&
	    bq_known(snap.charge_full_uah) && bq_known(bq275xx_temp(regs)) &&
	    bq_known(bq275xx_value(regs, BQ275XX_VOLTAGE, BQ275XX_MILLIVOLT)))
		return BQ275XX_REPLY_GOOD;
	return BQ275XX_REPLY_DOUBTFUL;
}

static bool bq27530_advice_possible(const struct bq275xx_regs *regs)
{
	return bq275xx_word(regs, BQ27530_CALC_VOLTAGE) <= BQ275XX_MAX_MV &&
	       bq275xx_word(regs, BQ27530_CALC_CURRENT) <= S16_MAX;
}

/* The charger's commands come in a packet of their own, which can fail by itself. */
enum bq275xx_reply bq27530_check(const struct bq275xx_regs *regs)
{
	enum bq275xx_reply reply = bq27501_check(regs);

	if (!memchr_inv(&regs->raw[BQ27530_TAPER_CURRENT], 0,
			BQ27530_CHARGER_END - BQ27530_TAPER_CURRENT))
		return reply == BQ275XX_REPLY_IMPOSSIBLE ? reply : BQ275XX_REPLY_BLANK;
	if (reply == BQ275XX_REPLY_GOOD && !bq27530_advice_possible(regs))
		return BQ275XX_REPLY_DOUBTFUL;
	return reply;
}

static enum bq_flow bq275xx_flow(const struct bq275xx_regs *regs)
{
	int ua = bq275xx_value(regs, BQ275XX_AVG_CURRENT, BQ275XX_SIGNED_MILLI);

	if (!bq_known(ua) || abs(ua) < BQ275XX_IDLE_UA)
		return BQ_FLOW_IDLE;
	return ua > 0 ? BQ_FLOW_CHARGING : BQ_FLOW_DISCHARGING;
}

static int bq275xx_hot_or_cold(const struct bq275xx_regs *regs)
{
	return bq275xx_temp(regs) > BQ275XX_MILD_TEMP ? POWER_SUPPLY_HEALTH_HOT :
							POWER_SUPPLY_HEALTH_COLD;
}

/* What both gauges have. False if there is no pack. */
static bool bq275xx_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);

	if (!(flags & BQ275XX_FLAG_BAT_DET))
		return false;

	snap->present = true;
	snap->full = flags & BQ275XX_FLAG_FC;
	snap->low = flags & BQ275XX_FLAG_SOC1;
	snap->critical = flags & BQ275XX_FLAG_FINAL;
	snap->unlearnt = !(regs->status & BQ275XX_STATUS_QEN);
	snap->flow = bq275xx_flow(regs);
	snap->health = POWER_SUPPLY_HEALTH_GOOD;
	bq275xx_decode_charge(regs, snap);
	snap->voltage_uv = bq275xx_value(regs, BQ275XX_VOLTAGE, BQ275XX_MILLIVOLT);
	snap->current_avg_ua = bq275xx_value(regs, BQ275XX_AVG_CURRENT, BQ275XX_SIGNED_MILLI);
	snap->power_avg_uw = bq275xx_value(regs, BQ275XX_AVG_POWER, BQ275XX_SIGNED_MILLI);
	snap->power_uw = snap->power_avg_uw;
	snap->temp = bq275xx_temp(regs);
	snap->time_to_empty_s = bq275xx_value(regs, BQ275XX_TTE, BQ275XX_MINUTES);
	snap->cycle_count = bq275xx_value(regs, BQ275XX_CYCLES, BQ275XX_PLAIN);
	return true;
}

/*
 * The gauge gives only the remaining energy. Clients divide that by the full one, so
 * the other two are worked out at the same mean voltage, and agree with the charges.
 */
static void bq27501_decode_energy(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	int uwh = bq275xx_value(regs, BQ27501_ENERGY, BQ275XX_MILLI), uah = snap->charge_uah;

	snap->energy_uwh = uwh;
	if (!bq_known(uwh) || uah <= 0 || uwh / uah < BQ275XX_MEAN_V_MIN ||
	    uwh / uah >= BQ275XX_MEAN_V_MAX) {
		uwh = BQ275XX_NOMINAL_MV;
		uah = 1000;
	}
	if (bq_known(snap->charge_full_uah))
		snap->energy_full_uwh = div_s64((s64)snap->charge_full_uah * uwh, uah);
	if (bq_known(snap->charge_design_uah))
		snap->energy_design_uwh = div_s64((s64)snap->charge_design_uah * uwh, uah);
}

void bq27501_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);
	int design = bq275xx_value(regs, BQ27501_DESIGN_CAPACITY, BQ275XX_PLAIN);
	int available = bq275xx_value(regs, BQ275XX_FULL_AVAILABLE, BQ275XX_PLAIN);

	if (!bq275xx_decode(regs, snap))
		return;

	if (flags & (BQ27501_FLAG_OTC | BQ27501_FLAG_OTD))
		snap->health = POWER_SUPPLY_HEALTH_OVERHEAT;
	else if (flags & (BQ27501_FLAG_CHG_INH | BQ27501_FLAG_XCHG))
		snap->health = bq275xx_hot_or_cold(regs);

	snap->current_ua = snap->current_avg_ua;
	snap->time_to_full_s = bq275xx_value(regs, BQ27501_TTF, BQ275XX_MINUTES);
	if (design > 0)
		snap->charge_design_uah = design * 1000;
	bq27501_decode_energy(regs, snap);
	/* FullChargeCapacity() would make a cold or loaded cell look old. */
	if (design > 0 && !snap->unlearnt && bq_known(available))
		snap->state_of_health = min(DIV_ROUND_CLOSEST(available * 100, design), 100);
}

void bq27530_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);
	int advice_mv = bq275xx_word(regs, BQ27530_CALC_VOLTAGE);
	u16 soh = bq275xx_word(regs, BQ27530_SOH);

	if (!bq275xx_decode(regs, snap))
		return;

	if (flags & BQ27530_FLAG_OT)
		snap->health = POWER_SUPPLY_HEALTH_OVERHEAT;
	else if (flags & BQ27530_FLAG_UT)
		snap->health = POWER_SUPPLY_HEALTH_COLD;

	snap->current_ua = bq275xx_value(regs, BQ27530_CURRENT, BQ275XX_SIGNED_MILLI);
	if (FIELD_GET(BQ27530_SOH_STATUS, soh) && FIELD_GET(BQ27530_SOH_PERCENT, soh) <= 100)
		snap->state_of_health = FIELD_GET(BQ27530_SOH_PERCENT, soh);

	if (!bq27530_advice_possible(regs))
		return;
	/* A zero in either column of the gauge's table forbids charging. */
	snap->advice_ua = advice_mv ? bq275xx_value(regs, BQ27530_CALC_CURRENT, BQ275XX_MILLI) : 0;
	if (advice_mv)
		snap->advice_uv = advice_mv * 1000;
}

u8 bq275xx_block_checksum(const u8 *block)
{
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < BQ275XX_BLOCK_SIZE; i++)
		sum += block[i];
	return ~sum;
}

/* The bq2416x's registers, or NULL. No data sheet gives their place, so they are checked. */
const u8 *bq27530_mirror(const struct bq275xx_regs *regs)
{
	const u8 *mirror = &regs->raw[BQ27530_MIRROR];
	int mv = BQ2416X_MIN_MV + BQ2416X_STEP_MV * FIELD_GET(BQ2416X_R3_VOLTAGE, mirror[3]);

	if (FIELD_GET(BQ2416X_R4_PART, mirror[4]) != BQ2416X_PART ||
	    mv != bq275xx_word(regs, BQ27530_PROG_VOLTAGE))
		return NULL;
	return mirror;
}

static bool bq27530_waits(const struct bq275xx_regs *regs)
{
	return regs->raw[BQ27530_CHARGER_STATUS] & BQ27530_CHARGER_WAIT_CMD;
}

/* If the board names an @other_supply for the battery, only the bq2416x's part number counts. */
bool bq27530_drives_charger(const struct bq275xx_regs *regs, bool other_supply)
{
	int mv = bq275xx_word(regs, BQ27530_PROG_VOLTAGE);

	if (FIELD_GET(BQ2416X_R4_PART, regs->raw[BQ27530_MIRROR + 4]) == BQ2416X_PART)
		return true;
	return !other_supply &&
	       (bq27530_waits(regs) || (mv >= BQ2416X_MIN_MV && mv <= BQ2416X_MAX_MV));
}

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
		return bq275xx_hot_or_cold(regs);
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
	/* An input that has merely gone is no fault. */
	if (fault && bq2416x_has_input(mirror, BQ2416X_INPUT_WEAK))
		return POWER_SUPPLY_HEALTH_UNSPEC_FAILURE;
	return POWER_SUPPLY_HEALTH_GOOD;
}

void bq27530_decode_charger(const struct bq275xx_regs *regs, struct bq27530_charger_state *state)
{
	bool full = bq275xx_word(regs, BQ275XX_FLAGS) & BQ275XX_FLAG_FC;
	const u8 *mirror = bq27530_mirror(regs);
	bool charging;

	state->current_ua = bq275xx_value(regs, BQ27530_PROG_CURRENT, BQ275XX_MILLI) ?: BQ_UNKNOWN;
	state->voltage_uv = bq275xx_value(regs, BQ27530_PROG_VOLTAGE, BQ275XX_MILLIVOLT);

	if (mirror) {
		enum bq2416x_stat stat = FIELD_GET(BQ2416X_R0_STAT, mirror[0]);

		charging = stat == BQ2416X_IN_CHARGING || stat == BQ2416X_USB_CHARGING;
		full |= stat == BQ2416X_DONE;
		state->online = charging || bq2416x_has_input(mirror, BQ2416X_INPUT_NORMAL);
		state->health = bq2416x_health(regs, mirror);
	} else {
		enum bq_flow flow = bq275xx_flow(regs);

		charging = flow == BQ_FLOW_CHARGING;
		state->online = flow == BQ_FLOW_IDLE ? BQ_UNKNOWN : charging;
		state->health = POWER_SUPPLY_HEALTH_UNKNOWN;
	}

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

/* What the bq2416x is set to when the gauge wants its present current at @rate. */
static int bq27530_rate_ma(const struct bq275xx_regs *regs, enum bq27530_rate rate)
{
	int ma = bq275xx_word(regs, BQ27530_CALC_CURRENT);

	if (rate == BQ27530_RATE_HALF)
		ma /= 2;
	ma = clamp(ma, BQ2416X_MIN_MA, BQ2416X_MAX_MA) - BQ2416X_MIN_MA;
	return BQ2416X_MIN_MA + rounddown(ma, BQ2416X_STEP_MA);
}

/* The fastest rate at which the gauge's own settings stay within the limits. */
enum bq27530_rate bq27530_rate_within(const struct bq275xx_regs *regs, int max_ua, int max_uv)
{
	if (bq275xx_word(regs, BQ27530_CALC_VOLTAGE) * 1000 > max_uv)
		return BQ27530_RATE_OFF;
	if (bq27530_rate_ma(regs, BQ27530_RATE_FULL) * 1000 <= max_ua)
		return BQ27530_RATE_FULL;
	if (bq27530_rate_ma(regs, BQ27530_RATE_HALF) * 1000 <= max_ua)
		return BQ27530_RATE_HALF;
	return BQ27530_RATE_OFF;
}

/* False if the gauge has forgotten that it was given @rate, as it does in a reset. */
bool bq27530_rate_in_effect(const struct bq275xx_regs *regs, enum bq27530_rate rate)
{
	const u8 *mirror = bq27530_mirror(regs);

	if (bq27530_waits(regs))
		return false;
	if (rate != BQ27530_RATE_OFF)
		return rate == BQ27530_RATE_FULL ||
		       bq275xx_word(regs, BQ27530_PROG_CURRENT) <= bq27530_rate_ma(regs, rate);
	if (mirror)
		return mirror[2] & BQ2416X_R2_CHARGE_OFF;
	return bq275xx_flow(regs) != BQ_FLOW_CHARGING;
}
