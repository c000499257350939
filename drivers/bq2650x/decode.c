// SPDX-License-Identifier: GPL-2.0-only
/* What the registers mean. This file touches no bus, lock or clock. */

#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "decode.h"

/*
 * The chip is silent below its reset threshold, which is about 2 V ("Electrical
 * Characteristics"), and reports at most 5 V ("Reported Battery Voltage Registers").
 */
#define BQ2650X_VOLT_MIN	1900
#define BQ2650X_VOLT_MAX	5000
/* These are -40 and 125 degrees Celsius, the junction's "Absolute Maximum Ratings". */
#define BQ2650X_TEMP_MIN	932
#define BQ2650X_TEMP_MAX	1593
/* TEMP counts quarters of a kelvin (Table 1). */
#define BQ2650X_TEMP_STEP_MK	250
/* An end-of-discharge voltage is (code + 256) * 8 mV (equations 5 and 6). */
#define BQ2650X_EDV_OFFSET	256
#define BQ2650X_EDV_STEP_UV	8000
/* PKCFG's QV field selects the voltage from which a charge may end (Table 3). */
#define BQ2650X_QV_MIN_MV	3968
#define BQ2650X_QV_STEP_MV	48

#define BQ2650X_HOUR_MINUTES	60
#define BQ2650X_HOUR_S		3600

/* Convert raw counts of charge to uAh, or raw counts of current to uA. */
int bq2650x_from_counts(int counts, u32 shunt)
{
	if (!shunt || !bq_known(counts))
		return BQ_UNKNOWN;
	return div_s64((s64)counts * BQ2650X_COUNT_UV * (s64)MICRO, shunt);
}

/* Convert uAh to the nearest count, or return an error. */
int bq2650x_to_counts(u32 uah, u32 shunt)
{
	u64 counts = DIV_ROUND_CLOSEST_ULL((u64)uah * shunt, BQ2650X_COUNT_UV * MICRO);

	if (!shunt)
		return -ENODATA;
	return counts > U16_MAX ? -ERANGE : (int)counts;
}

/* Convert TEMP to tenths of a degree Celsius. */
int bq2650x_temp(u16 raw)
{
	return DIV_ROUND_CLOSEST(raw * BQ2650X_TEMP_STEP_MK + ABSOLUTE_ZERO_MILLICELSIUS, 100);
}

int bq2650x_edv_uv(u8 code)
{
	return (code + BQ2650X_EDV_OFFSET) * BQ2650X_EDV_STEP_UV;
}

/* Return the voltage from which the pack's maker lets a charge end. */
unsigned int bq2650x_end_voltage_mv(const u8 *eeprom)
{
	unsigned int code = FIELD_GET(BQ2650X_PKCFG_QV, eeprom[BQ2650X_PKCFG]);

	return BQ2650X_QV_MIN_MV + code * BQ2650X_QV_STEP_MV;
}

/*
 * Copy the pack's ID bytes to @id, and return their number. TCOMP serves as ID1, and DCOMP as
 * ID2, only if PKCFG selects the fixed value for that compensation ("Pack Configuration").
 */
unsigned int bq2650x_id(const u8 *eeprom, u8 id[BQ2650X_ID_MAX])
{
	unsigned int len = 0;

	if (eeprom[BQ2650X_PKCFG] & BQ2650X_PKCFG_TCFIX)
		id[len++] = eeprom[BQ2650X_TCOMP];
	if (eeprom[BQ2650X_PKCFG] & BQ2650X_PKCFG_DCFIX)
		id[len++] = eeprom[BQ2650X_DCOMP];
	id[len++] = eeprom[BQ2650X_ID3];
	return len;
}

static bool bq2650x_volt_possible(const struct bq2650x_regs *regs)
{
	return regs->volt >= BQ2650X_VOLT_MIN && regs->volt <= BQ2650X_VOLT_MAX;
}

static bool bq2650x_temp_possible(const struct bq2650x_regs *regs)
{
	return regs->temp >= BQ2650X_TEMP_MIN && regs->temp <= BQ2650X_TEMP_MAX;
}

/*
 * Return whether @regs can be a bq2650x's at all. Either VOLT or TEMP may be out of range, so
 * that the other measurement can still be reported.
 */
bool bq2650x_is_possible(const struct bq2650x_regs *regs)
{
	return (bq2650x_volt_possible(regs) || bq2650x_temp_possible(regs)) &&
	       regs->flags != U8_MAX;
}

/* Return whether all of @regs looks like a bq2650x's, which makes the chip safe to write to. */
bool bq2650x_is_recognised(const struct bq2650x_regs *regs)
{
	return bq2650x_volt_possible(regs) && bq2650x_temp_possible(regs) && regs->flags != U8_MAX;
}

bool bq2650x_is_at_end_voltage(const struct bq2650x_regs *regs)
{
	return bq2650x_volt_possible(regs) && regs->volt >= bq2650x_end_voltage_mv(regs->eeprom);
}

static int bq2650x_percent(const struct bq2650x_regs *regs)
{
	if (!regs->lmd)
		return BQ_UNKNOWN;
	return min(regs->nac, regs->lmd) * 100 / regs->lmd;
}

/*
 * RSOC is 100 * NAC / LMD (equation 3). Allow it to be off by one, since the chip's rounding is
 * not specified and the chip may update its registers between two reads.
 */
bool bq2650x_rsoc_agrees(const struct bq2650x_regs *regs, u8 rsoc)
{
	return !regs->lmd || abs(bq2650x_percent(regs) - rsoc) <= 1;
}

/*
 * Return the part of NAC that load and cold keep the cell from giving at the rate @ar.
 * ARTTE is 60 * usable charge / AR (equation 1). The result is BQ_UNKNOWN if ARTTE is far
 * too long to have come from that rate.
 */
int bq2650x_unusable(u16 nac, u16 ar, u16 artte)
{
	u32 usable = (u32)artte * ar / BQ2650X_HOUR_MINUTES;

	if (usable > 2U * nac + ar / BQ2650X_HOUR_MINUTES)
		return BQ_UNKNOWN;
	/*
	 * At a very small load, the time to empty does not fit ARTTE, which then reads 0xffff.
	 * Such a load is taken to leave no charge unusable.
	 */
	if (artte == U16_MAX)
		return 0;
	return usable > nac ? 0 : nac - usable;
}

/*
 * If LMD is too low, NAC reaches it long before the charge ends. So the pack is full only if
 * FLAGS also shows that the charge current has tapered or stopped.
 */
static bool bq2650x_is_full(const struct bq2650x_regs *regs)
{
	bool charging = regs->flags & BQ2650X_FLAG_CHGS;
	bool tapered = regs->flags & BQ2650X_FLAG_IMIN;

	return regs->nac >= regs->lmd && (tapered || !charging);
}

/* Fill in @snap, except for the flow and the values that follow from the current. */
void bq2650x_decode(const struct bq2650x_regs *regs, u32 shunt, struct bq_snapshot *snap)
{
	const u8 *eeprom = regs->eeprom;

	snap->present = true;
	snap->health = POWER_SUPPLY_HEALTH_GOOD;
	if (bq2650x_volt_possible(regs))
		snap->voltage_uv = regs->volt * 1000;
	if (bq2650x_temp_possible(regs))
		snap->temp = bq2650x_temp(regs->temp);
	snap->low = regs->flags & BQ2650X_FLAG_EDV1;
	snap->critical = regs->flags & BQ2650X_FLAG_EDVF;
	snap->by_voltage = true;
	/*
	 * CI says that LMD has not been learnt. While VDQ is set, NAC is reliable even so,
	 * since NAC has counted down from a full charge ("Gas Gauge Operation").
	 */
	snap->unlearnt = (regs->flags & (BQ2650X_FLAG_CI | BQ2650X_FLAG_VDQ)) == BQ2650X_FLAG_CI;

	/* A pack whose EEPROM is still blank has no capacity to count against. */
	if (regs->lmd && regs->lmd != U16_MAX && regs->nac != U16_MAX) {
		snap->capacity = bq2650x_percent(regs);
		snap->charge_uah = bq2650x_from_counts(min(regs->nac, regs->lmd), shunt);
		snap->charge_full_uah = bq2650x_from_counts(regs->lmd, shunt);
		snap->full = bq2650x_is_full(regs);
	}
	if (eeprom[BQ2650X_ILMD]) {
		snap->charge_design_uah =
			bq2650x_from_counts(eeprom[BQ2650X_ILMD] * BQ2650X_ILMD_STEP, shunt);
		snap->voltage_min_uv = bq2650x_edv_uv(eeprom[BQ2650X_SEDVF]);
		snap->term_ua =
			bq2650x_from_counts(eeprom[BQ2650X_TAPER] * BQ2650X_TAPER_STEP, shunt);
	}
}

/*
 * Fill in the values that follow from the current. @rate is in raw counts an hour. @unusable
 * is the charge, in raw counts, that the cell cannot give at this load. Either may be
 * BQ_UNKNOWN.
 */
void bq2650x_decode_rate(const struct bq2650x_regs *regs, u32 shunt, int rate, int unusable,
			 struct bq_snapshot *snap)
{
	if (!bq_known(rate))
		return;

	snap->current_avg_ua = bq2650x_from_counts(rate, shunt);
	if (shunt && bq2650x_volt_possible(regs))
		snap->power_avg_uw = div_s64((s64)snap->current_avg_ua * regs->volt, 1000);
	if (rate > 0)
		snap->time_to_full_s = max(regs->lmd - regs->nac, 0) * BQ2650X_HOUR_S / rate;
	else if (rate < 0 && bq_known(unusable))
		snap->time_to_empty_s = max(regs->nac - unusable, 0) * BQ2650X_HOUR_S / -rate;
}
