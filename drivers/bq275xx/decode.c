// SPDX-License-Identifier: GPL-2.0-only
/* Turns the gauges' replies into values. This file is pure: it uses no bus, lock or clock. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "decode.h"

/* Temperature() counts in tenths of a kelvin (bq27501, 4.1.1.4). */
#define BQ275XX_ZERO_CELSIUS	2731
/* The range of Voltage() ends here (bq27501, 4.1.1.5). */
#define BQ275XX_MAX_MV		6000
/* A gauge runs from the one lithium cell that it measures, so the cell is in this range. */
#define BQ275XX_CELL_MIN_UV	2000000
#define BQ275XX_CELL_MAX_UV	4600000
/*
 * StateOfCharge() may differ by this many percent from the ratio of the two
 * capacities, because the gauge can update them in the middle of a read.
 */
#define BQ275XX_SOC_SLACK	10
/* A cell's mean voltage lies in this range, in volts. */
#define BQ275XX_MEAN_V_MIN	2
#define BQ275XX_MEAN_V_MAX	5
/* This stands in for a mean voltage that cannot be worked out, as when the cell is empty. */
#define BQ275XX_NOMINAL_MV	3700

/*
 * The values that are valid in each unit, and the factor to power_supply's unit. The
 * unsigned ranges leave out 0xffff, which the gauges give for "no value", as does a stuck
 * bus. The signed range leaves out both ends, which mean an overflow.
 */
static const struct bq275xx_range {
	s16 min;
	u16 max;
	u16 factor;
} bq275xx_ranges[] = {
	[BQ275XX_PLAIN]		= { 0,			U16_MAX - 1,		1 },
	[BQ275XX_PERCENT]	= { 0,			100,			1 },
	[BQ275XX_MILLIVOLT]	= { 1,			BQ275XX_MAX_MV,		1000 },
	[BQ275XX_MILLI]		= { 0,			U16_MAX - 1,		1000 },
	[BQ275XX_SIGNED_MILLI]	= { -(S16_MAX - 1),	S16_MAX - 1,		1000 },
	[BQ275XX_MINUTES]	= { 0,			U16_MAX - 1,		60 },
	[BQ275XX_DECIKELVIN]	= { BQ_MIN_TEMP,		BQ_MAX_TEMP,		1 },
};

/* Returns the reply to @command in the units of power_supply, or BQ_UNKNOWN. */
int bq275xx_value(const struct bq275xx_regs *regs, u8 command, enum bq275xx_unit unit)
{
	const struct bq275xx_range *range = &bq275xx_ranges[unit];
	int value = bq275xx_word(regs, command);

	if (unit == BQ275XX_SIGNED_MILLI)
		value = (s16)value;
	else if (unit == BQ275XX_DECIKELVIN)
		value -= BQ275XX_ZERO_CELSIUS;

	if (value < range->min || value > range->max)
		return BQ_UNKNOWN;
	return value * range->factor;
}

#define BQ275XX_FIELD(_member, _command, _unit) \
	{ offsetof(struct bq_snapshot, _member), _command, _unit }

/* The measurements that both gauges have, and the member of the snapshot that each goes to. */
static const struct bq275xx_field {
	u8 offset;
	u8 command;
	u8 unit;
} bq275xx_fields[] = {
	BQ275XX_FIELD(capacity,		BQ275XX_SOC,		BQ275XX_PERCENT),
	BQ275XX_FIELD(charge_uah,	BQ275XX_REMAINING,	BQ275XX_MILLI),
	BQ275XX_FIELD(charge_full_uah,	BQ275XX_FULL_CHARGE,	BQ275XX_MILLI),
	BQ275XX_FIELD(voltage_uv,	BQ275XX_VOLTAGE,	BQ275XX_MILLIVOLT),
	BQ275XX_FIELD(current_avg_ua,	BQ275XX_AVG_CURRENT,	BQ275XX_SIGNED_MILLI),
	BQ275XX_FIELD(power_avg_uw,	BQ275XX_AVG_POWER,	BQ275XX_SIGNED_MILLI),
	BQ275XX_FIELD(temp,		BQ275XX_TEMP,		BQ275XX_DECIKELVIN),
	BQ275XX_FIELD(time_to_empty_s,	BQ275XX_TTE,		BQ275XX_MINUTES),
	BQ275XX_FIELD(cycle_count,	BQ275XX_CYCLES,		BQ275XX_PLAIN),
};

/*
 * StateOfCharge() is RemainingCapacity() / FullChargeCapacity(). If the three values
 * disagree, set the least plausible of them to BQ_UNKNOWN.
 */
static void bq275xx_cross_check_charge(struct bq_snapshot *snap)
{
	int remaining = snap->charge_uah;
	int full = snap->charge_full_uah;
	int soc = snap->capacity;
	int one_percent = full / 100;

	if (!full && (remaining || soc))
		snap->charge_full_uah = BQ_UNKNOWN;
	if (!remaining && soc > BQ275XX_SOC_SLACK) {
		snap->charge_uah = BQ_UNKNOWN;
		return;
	}
	if (full <= 0 || !bq_known(remaining))
		return;

	if (remaining - full > one_percent * BQ275XX_SOC_SLACK)
		snap->charge_uah = BQ_UNKNOWN;
	else if (bq_known(soc) && abs(soc - remaining / one_percent) > BQ275XX_SOC_SLACK)
		snap->capacity = BQ_UNKNOWN;
}

static void bq275xx_decode_fields(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq275xx_fields); i++) {
		const struct bq275xx_field *field = &bq275xx_fields[i];
		int *member = (void *)snap + field->offset;

		*member = bq275xx_value(regs, field->command, field->unit);
	}
	bq275xx_cross_check_charge(snap);
}

enum bq275xx_reply bq27501_check(const struct bq275xx_regs *regs)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);
	struct bq_snapshot snap;

	if (flags == U16_MAX)
		return BQ275XX_REPLY_IMPOSSIBLE;
	if (!flags)
		return BQ275XX_REPLY_BLANK;
	/* Without a pack there are no measurements to check. */
	if (!(flags & BQ275XX_FLAG_BAT_DET))
		return BQ275XX_REPLY_GOOD;

	bq275xx_decode_fields(regs, &snap);
	if (!bq_known(snap.temp) || !bq_known(snap.voltage_uv) || !bq_known(snap.capacity))
		return BQ275XX_REPLY_DOUBTFUL;
	if (!bq_known(snap.charge_uah) || !bq_known(snap.charge_full_uah))
		return BQ275XX_REPLY_DOUBTFUL;
	return BQ275XX_REPLY_GOOD;
}

/*
 * Whether the standard commands in @regs can come only from a gauge with a pack. If the gauge
 * is @undetecting, it may wait for BAT_INSERT, and has no [BAT_DET] or only zeros until then.
 */
bool bq275xx_is_plausible(const struct bq275xx_regs *regs, bool undetecting)
{
	struct bq_snapshot snap;

	if (undetecting && !memchr_inv(&regs->raw[BQ275XX_TEMP], 0, BQ275XX_SOC - BQ275XX_TEMP))
		return true;
	if (!undetecting && !(bq275xx_word(regs, BQ275XX_FLAGS) & BQ275XX_FLAG_BAT_DET))
		return false;

	bq275xx_decode_fields(regs, &snap);
	if (snap.voltage_uv < BQ275XX_CELL_MIN_UV || snap.voltage_uv > BQ275XX_CELL_MAX_UV)
		return false;
	return bq_known(snap.temp) && bq_known(snap.capacity) && bq_known(snap.charge_uah) &&
	       bq_known(snap.charge_full_uah);
}

/* The advice is the charge current and voltage that the gauge has calculated for the cell. */
static bool bq27530_advice_possible(const struct bq275xx_regs *regs)
{
	return bq275xx_word(regs, BQ27530_CALC_VOLTAGE) <= BQ275XX_MAX_MV &&
	       bq275xx_word(regs, BQ27530_CALC_CURRENT) <= S16_MAX;
}

/* The charger's commands are read in a second packet, which can be bad while the first is good. */
enum bq275xx_reply bq27530_check(const struct bq275xx_regs *regs)
{
	enum bq275xx_reply reply = bq27501_check(regs);

	if (reply == BQ275XX_REPLY_IMPOSSIBLE)
		return reply;
	if (!memchr_inv(&regs->raw[BQ27530_TAPER_CURRENT], 0,
			BQ27530_CHARGER_END - BQ27530_TAPER_CURRENT))
		return BQ275XX_REPLY_BLANK;
	if (reply == BQ275XX_REPLY_GOOD && !bq27530_advice_possible(regs))
		return BQ275XX_REPLY_DOUBTFUL;
	return reply;
}

/* Decode the commands that both gauges have. Returns false if there is no pack. */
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
	snap->health = POWER_SUPPLY_HEALTH_GOOD;

	bq275xx_decode_fields(regs, snap);
	snap->flow = bq275xx_flow(snap->current_avg_ua);
	snap->power_uw = snap->power_avg_uw;
	return true;
}

/* Returns the energy of @charge_uah at a mean voltage of @uwh / @uah. */
static int bq27501_energy(int charge_uah, int uwh, int uah)
{
	if (!bq_known(charge_uah))
		return BQ_UNKNOWN;
	return div_s64((s64)charge_uah * uwh, uah);
}

static bool bq27501_mean_voltage_possible(int uwh, int uah)
{
	if (!bq_known(uwh) || uah <= 0)
		return false;
	return uwh >= uah * BQ275XX_MEAN_V_MIN && uwh < uah * BQ275XX_MEAN_V_MAX;
}

/*
 * The gauge gives only the remaining energy, which user space divides by the full energy. So
 * the full and design energies are worked out at the mean voltage of the remaining charge.
 * The ratios of the energies then agree with those of the charges.
 */
static void bq27501_decode_energy(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	int uwh = bq275xx_value(regs, BQ27501_ENERGY, BQ275XX_MILLI);
	int uah = snap->charge_uah;

	snap->energy_uwh = uwh;
	if (!bq27501_mean_voltage_possible(uwh, uah)) {
		uwh = BQ275XX_NOMINAL_MV;
		uah = 1000;
	}
	snap->energy_full_uwh = bq27501_energy(snap->charge_full_uah, uwh, uah);
	snap->energy_design_uwh = bq27501_energy(snap->charge_design_uah, uwh, uah);
}

void bq27501_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap)
{
	u16 flags = bq275xx_word(regs, BQ275XX_FLAGS);
	int design, available;

	if (!bq275xx_decode(regs, snap))
		return;

	if (flags & (BQ27501_FLAG_OTC | BQ27501_FLAG_OTD))
		snap->health = POWER_SUPPLY_HEALTH_OVERHEAT;
	else if (flags & (BQ27501_FLAG_CHG_INH | BQ27501_FLAG_XCHG))
		snap->health = bq275xx_hot_or_cold(snap->temp);

	snap->current_ua = snap->current_avg_ua;
	snap->time_to_full_s = bq275xx_value(regs, BQ27501_TTF, BQ275XX_MINUTES);

	design = bq275xx_value(regs, BQ27501_DESIGN_CAPACITY, BQ275XX_PLAIN);
	if (design > 0)
		snap->charge_design_uah = design * 1000;
	bq27501_decode_energy(regs, snap);

	/*
	 * The state of health rests on FullAvailableCapacity(). FullChargeCapacity()
	 * would make a cold or loaded cell look old.
	 */
	available = bq275xx_value(regs, BQ275XX_FULL_AVAILABLE, BQ275XX_PLAIN);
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
	/* A status of 0 marks the percentage as not valid, as on related gauges. */
	if (FIELD_GET(BQ27530_SOH_STATUS, soh) && FIELD_GET(BQ27530_SOH_PERCENT, soh) <= 100)
		snap->state_of_health = FIELD_GET(BQ27530_SOH_PERCENT, soh);

	if (!bq27530_advice_possible(regs))
		return;
	/* The gauge forbids charging by advising either 0 mV or 0 mA. */
	if (!advice_mv) {
		snap->advice_ua = 0;
		return;
	}
	snap->advice_ua = bq275xx_word(regs, BQ27530_CALC_CURRENT) * 1000;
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

/*
 * Whether a bq2416x is on the gauge's own bus. A bq2416x's part number in the mirrored
 * register 4 is proof. [WAIT_CMD] or a plausible programmed voltage is only a hint, which
 * counts unless the board names an @other_supply for the battery.
 */
bool bq27530_drives_charger(const struct bq275xx_regs *regs, bool other_supply)
{
	int mv = bq275xx_word(regs, BQ27530_PROG_VOLTAGE);

	if (FIELD_GET(BQ2416X_R4_PART, regs->raw[BQ27530_MIRROR + 4]) == BQ2416X_PART)
		return true;
	if (other_supply)
		return false;
	return bq27530_awaits_host(regs) || (mv >= BQ2416X_MIN_MV && mv <= BQ2416X_MAX_MV);
}
