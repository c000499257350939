// SPDX-License-Identifier: GPL-2.0-only
/* Pure: what the registers mean. */

#include <linux/bitfield.h>
#include <linux/errno.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include "decode.h"

/* Below its reset threshold the chip is silent, and it reports no more than 5 V. */
#define BQ2650X_VOLT_MIN	1900
#define BQ2650X_VOLT_MAX	5000
/* The junction's limits, -40 and 125 degrees Celsius. */
#define BQ2650X_TEMP_MIN	932
#define BQ2650X_TEMP_MAX	1593

/* Counts of charge as uAh, or of current as uA. */
int bq2650x_from_counts(int counts, u32 shunt)
{
	if (!shunt || !bq_known(counts))
		return BQ_UNKNOWN;
	return div_s64((s64)counts * BQ2650X_COUNT_UV * (s64)MICRO, shunt);
}

/* The nearest count, or an error. */
int bq2650x_to_counts(u32 uah, u32 shunt)
{
	u64 counts = DIV_ROUND_CLOSEST_ULL((u64)uah * shunt, BQ2650X_COUNT_UV * MICRO);

	if (!shunt)
		return -ENODATA;
	return counts > U16_MAX ? -ERANGE : (int)counts;
}

/* In tenths of a degree Celsius. */
int bq2650x_temp(u16 raw)
{
	return DIV_ROUND_CLOSEST(raw * 250 + ABSOLUTE_ZERO_MILLICELSIUS, 100);
}

int bq2650x_edv_uv(u8 code)
{
	return (code + 256) * 8000;
}

/* ID1 and ID2 exist only where fixed compensation frees their bytes. Returns the length. */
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

/* Whether this can be a bq2650x's reading at all. One bad measurement spoils only itself. */
bool bq2650x_is_possible(const struct bq2650x_regs *regs)
{
	return (bq2650x_volt_possible(regs) || bq2650x_temp_possible(regs)) &&
	       regs->flags != U8_MAX;
}

/* Whether it is all as a bq2650x would have it. */
bool bq2650x_is_recognised(const struct bq2650x_regs *regs)
{
	return bq2650x_volt_possible(regs) && bq2650x_temp_possible(regs) && regs->flags != U8_MAX;
}

/* Whether the cell is at the voltage from which the pack's maker lets a charge end. */
bool bq2650x_is_at_end_voltage(const struct bq2650x_regs *regs)
{
	return bq2650x_volt_possible(regs) &&
	       regs->volt >= 3968 + 48 * FIELD_GET(BQ2650X_PKCFG_QV, regs->eeprom[BQ2650X_PKCFG]);
}

static int bq2650x_percent(const struct bq2650x_regs *regs)
{
	return regs->lmd ? min(regs->nac, regs->lmd) * 100 / regs->lmd : BQ_UNKNOWN;
}

/* The chip's rounding is not specified, and it may update between two reads. */
bool bq2650x_rsoc_agrees(const struct bq2650x_regs *regs, u8 rsoc)
{
	return !regs->lmd || abs(bq2650x_percent(regs) - rsoc) <= 1;
}

/*
 * The part of NAC that the cell cannot give at the rate @ar, as load and cold
 * have it. Unknown if ARTTE is too long to have come from that rate.
 */
int bq2650x_unusable(u16 nac, u16 ar, u16 artte)
{
	u32 usable = (u32)artte * ar / 60;

	if (usable > 2U * nac + ar / 60)
		return BQ_UNKNOWN;
	/* A slow rate overflows ARTTE, and needs no compensation. */
	return artte == U16_MAX || usable > nac ? 0 : nac - usable;
}

/* All but the flow and what follows from the current. */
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
	/* VDQ says that NAC has counted down from a full charge. */
	snap->unlearnt = (regs->flags & (BQ2650X_FLAG_CI | BQ2650X_FLAG_VDQ)) == BQ2650X_FLAG_CI;

	/* A pack whose EEPROM is still blank has no capacity to count against. */
	if (regs->lmd && regs->lmd != U16_MAX && regs->nac != U16_MAX) {
		snap->capacity = bq2650x_percent(regs);
		snap->charge_uah = bq2650x_from_counts(min(regs->nac, regs->lmd), shunt);
		snap->charge_full_uah = bq2650x_from_counts(regs->lmd, shunt);
		/* NAC can reach an LMD that is too low long before the charge ends. */
		snap->full = regs->nac >= regs->lmd && (regs->flags & BQ2650X_FLAG_IMIN ||
							!(regs->flags & BQ2650X_FLAG_CHGS));
	}
	if (eeprom[BQ2650X_ILMD]) {
		snap->charge_design_uah =
			bq2650x_from_counts(eeprom[BQ2650X_ILMD] * BQ2650X_ILMD_STEP, shunt);
		snap->voltage_min_uv = bq2650x_edv_uv(eeprom[BQ2650X_SEDVF]);
		snap->term_ua =
			bq2650x_from_counts(eeprom[BQ2650X_TAPER] * BQ2650X_TAPER_STEP, shunt);
	}
}

/* @rate is in counts an hour, @unusable in counts; either may be unknown. */
void bq2650x_decode_rate(const struct bq2650x_regs *regs, u32 shunt, int rate, int unusable,
			 struct bq_snapshot *snap)
{
	if (!bq_known(rate))
		return;

	snap->current_avg_ua = bq2650x_from_counts(rate, shunt);
	if (shunt && bq2650x_volt_possible(regs))
		snap->power_avg_uw = div_s64((s64)snap->current_avg_ua * regs->volt, 1000);
	if (rate > 0)
		snap->time_to_full_s = max(regs->lmd - regs->nac, 0) * 3600 / rate;
	else if (rate < 0 && bq_known(unusable))
		snap->time_to_empty_s = max(regs->nac - unusable, 0) * 3600 / -rate;
}
