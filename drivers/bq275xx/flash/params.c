// SPDX-License-Identifier: GPL-2.0-only
/* Compares the battery node's values with the data flash, and writes them to it. */

#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "flash.h"

static bool update_flash;
module_param(update_flash, bool, 0644);
MODULE_PARM_DESC(update_flash, "At probe, write the battery node's values to the gauge's flash");

/*
 * The gauge sees a full cell only if the current stays below Taper Current for two windows of
 * 40 s (bq27501, 5.6.1), so Taper Current is set above the current at which the charger stops.
 */
#define BQ275XX_TAPER_MARGIN_MA	40

/*
 * Common lithium cells are not charged outside these temperatures (bq25601, 8.3.7.5). An operating
 * range beyond them may be the one for discharge, so only alert-celsius takes the gauge further.
 */
#define BQ27501_COLDEST		0
#define BQ27501_HOTTEST		600

/* The gauge has further limits that stop a charge. These are their defaults (Table 4-7). */
#define BQ27501_SUSPEND_LOW	(-50)
#define BQ27501_SUSPEND_HIGH	550
#define BQ27501_OT_CHG		550
/* [OTC] is set as soon as OT Chg is reached, so OT Chg has to be above the range. */
#define BQ27501_OT_CHG_MARGIN	10

/* The default Design Capacity (bq27530-G1, Table 4). */
#define BQ27530_FACTORY_MAH	1544

static int bq275xx_milli(int micro)
{
	return bq_known(micro) ? micro / 1000 : BQ_UNKNOWN;
}

/* The ends of the range in which the gauge is to allow a charge. The node has to give a range. */
static int bq27501_coldest(const struct bq_cell *cell)
{
	return bq_known(cell->alert_min) ? cell->charge_temp_min :
					   max(cell->charge_temp_min, BQ27501_COLDEST);
}

static int bq27501_hottest(const struct bq_cell *cell)
{
	return bq_known(cell->alert_max) ? cell->charge_temp_max :
					   min(cell->charge_temp_max, BQ27501_HOTTEST);
}

/* The further limits are left as the owner has them, unless their defaults cut into the range. */
static int bq27501_temp_wanted(const struct bq_cell *cell, enum bq275xx_source source)
{
	int low = bq27501_coldest(cell), high = bq27501_hottest(cell);

	switch (source) {
	case BQ275XX_COLDEST:
		return low;
	case BQ275XX_HOTTEST:
		return high;
	case BQ275XX_HYSTERESIS:
		return BQ_TEMP_HYSTERESIS;
	case BQ275XX_SUSPEND_LOW:
		return low < BQ27501_SUSPEND_LOW ? low : BQ_UNKNOWN;
	case BQ275XX_SUSPEND_HIGH:
		return high > BQ27501_SUSPEND_HIGH ? high : BQ_UNKNOWN;
	case BQ275XX_OVERHEAT:
		return high >= BQ27501_OT_CHG ? high + BQ27501_OT_CHG_MARGIN : BQ_UNKNOWN;
	default:
		return high >= BQ27501_OT_CHG ? high - BQ_TEMP_HYSTERESIS : BQ_UNKNOWN;
	}
}

static void bq27501_explain_range(struct bq275xx *bq)
{
	const struct bq_cell *cell = &bq->bat.cell;

	if (!bq_known(cell->charge_temp_max) || (bq27501_coldest(cell) == cell->charge_temp_min &&
						 bq27501_hottest(cell) == cell->charge_temp_max))
		return;
	dev_warn(bq->bat.dev, "the gauge allows a charge from %d to %d C only, since operating-range-celsius may be the range for discharge; give the range for charging in alert-celsius\n",
		 bq27501_coldest(cell) / 10, bq27501_hottest(cell) / 10);
}

/* Returns the value that the battery node asks for, or BQ_UNKNOWN to leave @param alone. */
static int bq275xx_param_wanted(struct bq275xx *bq, const struct bq275xx_param *param)
{
	const struct bq_cell *cell = &bq->bat.cell;
	int ma;

	switch (param->source) {
	case BQ275XX_FIRST_QMAX:
		/* Once the gauge is learning, it maintains Qmax itself (bq27501, 5.2.8). */
		if (bq->regs.status & BQ275XX_STATUS_QEN)
			return BQ_UNKNOWN;
		fallthrough;
	case BQ275XX_CAPACITY:
		return bq275xx_milli(cell->charge_design_uah);
	case BQ275XX_EMPTY_VOLTAGE:
		return bq275xx_milli(cell->voltage_min_uv);
	case BQ275XX_CHARGE_VOLTAGE:
		return bq275xx_milli(cell->charge_uv);
	case BQ275XX_TAPER:
		ma = bq275xx_milli(cell->term_ua);
		return bq_known(ma) ? ma + max(ma / 4, BQ275XX_TAPER_MARGIN_MA) : BQ_UNKNOWN;
	default:
		if (!bq_known(cell->charge_temp_max))
			return BQ_UNKNOWN;
		return bq27501_temp_wanted(cell, param->source);
	}
}

static bool bq275xx_param_is_in(const struct bq275xx_param *param,
				const struct bq275xx_block *block)
{
	return param->name && param->subclass == block->subclass &&
	       param->offset / BQ275XX_BLOCK_SIZE == block->index;
}

/* Whether @list, which has places such as "36:2" with blanks between them, names @param. */
static bool bq275xx_param_is_listed(const struct bq275xx_param *param, const char *list)
{
	unsigned int subclass, offset;
	int length;

	for (; sscanf(list, "%u:%u%n", &subclass, &offset, &length) == 2; list += length)
		if (subclass == param->subclass && offset == param->offset)
			return true;
	return false;
}

/*
 * Log each difference, and with @write correct it, unless @keep lists the parameter. The caller
 * has unsealed the gauge.
 */
static int bq275xx_params_walk(struct bq275xx *bq, const struct bq275xx_param *param, bool write,
			       const char *keep)
{
	struct device *dev = bq->bat.dev;
	u8 data[BQ275XX_BLOCK_SIZE];
	int ret;

	while (param->name) {
		struct bq275xx_block block = {
			.subclass = param->subclass,
			.index = param->offset / BQ275XX_BLOCK_SIZE,
		};

		ret = bq275xx_block_read(bq, &block);
		if (ret)
			return ret;

		memcpy(data, block.data, sizeof(data));
		for (; bq275xx_param_is_in(param, &block); param++) {
			u8 *word = &data[param->offset % BQ275XX_BLOCK_SIZE];
			int wanted = bq275xx_param_wanted(bq, param);
			s16 found = get_unaligned_be16(word);

			if (!bq_known(wanted) || wanted == found)
				continue;
			if (bq275xx_param_is_listed(param, keep)) {
				dev_info(dev, "keeping %s at %d; the battery node asks for %d\n",
					 param->name, found, wanted);
				continue;
			}
			put_unaligned_be16(wanted, word);
			if (write)
				dev_info(dev, "changing %s from %d to %d\n",
					 param->name, found, wanted);
			else
				dev_warn(dev, "%s is %d, the battery node asks for %d\n",
					 param->name, found, wanted);
		}
		if (write) {
			ret = bq275xx_block_write(bq, &block, data);
			if (ret)
				return ret;
		}
	}
	return 0;
}

/* The gauge does not check the range of what is written (bq27501, 4.2.1). */
static int bq275xx_params_check(struct bq275xx *bq, const struct bq275xx_param *param)
{
	for (; param->name; param++) {
		int wanted = bq275xx_param_wanted(bq, param);

		if (bq_known(wanted) && (wanted < param->min || wanted > param->max)) {
			dev_err(bq->bat.dev, "the battery node gives %s as %d, outside %d to %d\n",
				param->name, wanted, param->min, param->max);
			return -ERANGE;
		}
	}
	return 0;
}

/*
 * Some firmware of a related gauge stores Design Capacity one byte earlier. The word at the
 * expected offset then contains half of it, and can still look like a capacity. Return whether
 * the earlier word is the likelier, judging by FullAvailableCapacity().
 */
static bool bq27530_capacity_is_sooner(struct bq275xx *bq, const u8 *word)
{
	int full = bq275xx_word(&bq->regs, BQ275XX_FULL_AVAILABLE);
	int sooner = get_unaligned_be16(word - 1);
	int found = get_unaligned_be16(word);

	if (found == BQ27530_FACTORY_MAH || found == bq275xx_milli(bq->bat.cell.charge_design_uah))
		return false;
	return abs(sooner - full) <= full / 4 && abs(sooner - full) < abs(found - full);
}

/* Check the place of Design Capacity against what the gauge's commands show. */
static int bq275xx_confirm_capacity(struct bq275xx *bq, const struct bq275xx_param *capacity)
{
	struct bq275xx_block block = { .subclass = capacity->subclass };
	const u8 *word = &block.data[capacity->offset];
	s16 found;
	int ret;

	ret = bq275xx_block_read(bq, &block);
	if (ret)
		return ret;
	found = get_unaligned_be16(word);

	if (bq->chip->has_design_capacity) {
		ret = bq275xx_read_word(bq, BQ27501_DESIGN_CAPACITY);
		if (ret < 0)
			return ret;
		if (ret == (u16)found)
			return 0;
	} else if (found && !bq27530_capacity_is_sooner(bq, word)) {
		return 0;
	}
	return bq275xx_wrong_layout(bq, capacity->name, capacity->subclass, capacity->offset,
				    found);
}

/*
 * Check the layout by testing that each parameter has a possible value. A value that is too low
 * but not negative, such as a Terminate Voltage of 3 mV, passes. It is taken for a mistake in
 * an earlier setup, which may be corrected.
 */
static int bq275xx_confirm_values(struct bq275xx *bq, const struct bq275xx_param *param)
{
	int ret;

	while (param->name) {
		struct bq275xx_block block = {
			.subclass = param->subclass,
			.index = param->offset / BQ275XX_BLOCK_SIZE,
		};

		ret = bq275xx_block_read(bq, &block);
		if (ret)
			return ret;

		for (; bq275xx_param_is_in(param, &block); param++) {
			const u8 *word = &block.data[param->offset % BQ275XX_BLOCK_SIZE];
			s16 found = get_unaligned_be16(word);

			if (found < min_t(int, param->min, 0) || found > param->max)
				return bq275xx_wrong_layout(bq, param->name, param->subclass,
							    param->offset, found);
		}
	}
	return 0;
}

/* Returns -EOPNOTSUPP if anything that might be written is not where it is expected. */
static int bq275xx_confirm_layout(struct bq275xx *bq, const struct bq275xx_flash *flash)
{
	int ret;

	ret = bq275xx_confirm_capacity(bq, flash->params);
	if (ret)
		return ret;
	ret = bq275xx_confirm_values(bq, flash->params);
	if (ret)
		return ret;
	return bq275xx_shunt_confirm(bq, flash);
}

/*
 * Refuse a larger Design Capacity if it could overcharge the cell. A bq27530's charge table is
 * in percent of Design Capacity, and sets the current whenever the driver is not in control.
 * The table's place is not known, and the gauge's advice shows only the entry for the present
 * temperature. So assume that the other entries have their default value, which is 100 %
 * (bq27530-G1, Table 4).
 */
static int bq27530_check_current(struct bq275xx *bq, const struct bq275xx_param *capacity)
{
	struct bq275xx_block block = { .subclass = capacity->subclass };
	int mah = bq275xx_param_wanted(bq, capacity);
	int limit_ma = bq->bat.cell.charge_ua / 1000;
	int now_ma = bq->bat.snap.advice_ua / 1000;
	int now_mah, ma, ret;

	if (!bq->bat.gauge.has_charger || !bq_known(mah) || !bq_known(bq->bat.cell.charge_ua))
		return 0;
	ret = bq275xx_block_read(bq, &block);
	if (ret)
		return ret;
	now_mah = max_t(int, get_unaligned_be16(&block.data[capacity->offset]), 1);
	now_ma = max(now_ma, now_mah);

	ma = now_ma * mah / now_mah;
	if (mah <= now_mah || ma <= limit_ma)
		return 0;
	dev_err(bq->bat.dev,
		"at %d %%, a Design Capacity of %d mAh would make the gauge charge at %d mA, above the cell's %d mA; its charging table needs %d %% or less at every temperature\n",
		DIV_ROUND_CLOSEST(now_ma * 100, now_mah), mah, ma, limit_ma, limit_ma * 100 / mah);
	dev_err(bq->bat.dev,
		"the driver cannot read that table; check or lower it with TI's manual or tools, then run 'bqctl set %u:%u:i16=%d'\n",
		capacity->subclass, capacity->offset, mah);
	return -ERANGE;
}

/* Unseal the gauge, and write the values if every check passes. The caller reseals it. */
static int bq275xx_params_apply(struct bq275xx *bq, const struct bq275xx_flash *flash,
				const char *keep)
{
	int ret;

	ret = bq275xx_params_check(bq, flash->params);
	if (ret)
		return ret;
	ret = bq275xx_unseal(bq, false);
	if (ret)
		return ret;
	ret = bq275xx_confirm_layout(bq, flash);
	if (ret)
		return ret;
	ret = bq275xx_check_voltage(bq);
	if (ret)
		return ret;
	ret = bq27530_check_current(bq, flash->params);
	if (ret)
		return ret;

	ret = bq275xx_params_walk(bq, flash->params, true, keep);
	if (ret)
		return ret;
	return bq275xx_shunt_check(bq, flash, true);
}

/* @keep lists the places of parameters that are to stay as they are. */
int bq275xx_params_write(struct bq275xx *bq, const char *keep)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(bq);
	int ret, seal_err;

	ret = bq275xx_ready(bq);
	if (ret)
		return ret;
	ret = bq_battery_measure(&bq->bat);
	if (ret)
		return ret;
	if (!flash) {
		dev_err(bq->bat.dev, "the data flash layout of firmware %04x is not known; upload an image made for this firmware instead\n",
			bq->id.firmware);
		return -EOPNOTSUPP;
	}
	if (bq->bat.cell.malformed || bq->bad_shunt) {
		dev_err(bq->bat.dev, "the gauge's node or its battery node is malformed; correct that before the data flash is written\n");
		return -EINVAL;
	}

	if (!bq_known(bq->bat.cell.charge_design_uah))
		dev_warn(bq->bat.dev, "no battery node gives a capacity, so Design Capacity is not set\n");
	if (flash->type != BQ27530_TYPE)
		bq27501_explain_range(bq);

	ret = bq275xx_params_apply(bq, flash, keep);
	seal_err = bq275xx_reseal(bq);
	bq_battery_kick(&bq->bat);
	if (ret)
		return ret;
	return seal_err;
}

/*
 * Log how to correct a wrong Design Capacity. If update-flash would be refused, the check that
 * fails logs the reason instead.
 */
static void bq275xx_capacity_advise(struct bq275xx *bq, const struct bq275xx_flash *flash)
{
	if (bq275xx_params_check(bq, flash->params) || bq275xx_confirm_layout(bq, flash) ||
	    bq27530_check_current(bq, flash->params))
		return;
	dev_info(bq->bat.dev, "'bqctl setup' corrects Design Capacity\n");
}

static int bq275xx_capacity_verify(struct bq275xx *bq, const struct bq275xx_flash *flash)
{
	const struct bq275xx_param *capacity = flash->params;
	struct bq275xx_block block = { .subclass = capacity->subclass };
	int wanted = bq275xx_param_wanted(bq, capacity);
	s16 found;
	int ret;

	ret = bq275xx_block_read(bq, &block);
	if (ret)
		return ret;
	found = get_unaligned_be16(&block.data[capacity->offset]);
	if (!bq_known(wanted) || wanted == found)
		return 0;
	dev_warn(bq->bat.dev, "%s is %d, the battery node asks for %d\n",
		 capacity->name, found, wanted);
	bq275xx_capacity_advise(bq, flash);
	return -ESTALE;
}

/*
 * Compare the sense resistor even if Design Capacity differs, so that both mismatches are
 * logged.
 */
static int bq275xx_params_compare(struct bq275xx *bq, const struct bq275xx_flash *flash)
{
	int ret, capacity_err;

	capacity_err = bq275xx_capacity_verify(bq, flash);
	if (capacity_err && capacity_err != -ESTALE)
		return capacity_err;
	ret = bq275xx_shunt_check(bq, flash, false);
	if (ret)
		return ret;
	return capacity_err;
}

/*
 * Compare only the values that learning rests on, Design Capacity and the sense resistor. The
 * others may have been tuned. Returns -ESTALE if either of the two differs, or with @only_shunt
 * if the sense resistor does.
 */
int bq275xx_params_verify(struct bq275xx *bq, bool only_shunt)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(bq);
	int ret, seal_err;

	ret = bq275xx_ready(bq);
	if (ret)
		return ret;
	if (!flash || (only_shunt && !bq->shunt))
		return 0;

	ret = bq275xx_unseal(bq, false);
	if (!ret && only_shunt)
		ret = bq275xx_shunt_check(bq, flash, false);
	else if (!ret)
		ret = bq275xx_params_compare(bq, flash);
	seal_err = bq275xx_reseal(bq);
	if (seal_err)
		return seal_err;
	return ret;
}

/* Returns true if the gauge and the battery node have been compared. */
bool bq275xx_params_probe(struct bq275xx *bq)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(bq);
	int ret;

	if (update_flash) {
		ret = bq275xx_params_write(bq, "");
		if (ret)
			dev_err(bq->bat.dev, "cannot update the data flash: %pe\n", ERR_PTR(ret));
		return !ret;
	}

	if (!flash || bq_battery_refresh(&bq->bat))
		return false;
	/* A sealed gauge is left alone: resealing it might cost a flash cycle at every boot. */
	if (bq->regs.status & BQ275XX_STATUS_SS)
		return false;

	ret = bq275xx_params_walk(bq, flash->params, false, "");
	if (!ret)
		ret = bq275xx_shunt_check(bq, flash, false);
	return !ret || ret == -ESTALE;
}
