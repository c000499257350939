// SPDX-License-Identifier: GPL-2.0-only
/* The battery node's values, and their places in the data flash. */

#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "bq275xx.h"

static bool update_flash;
module_param(update_flash, bool, 0644);
MODULE_PARM_DESC(update_flash, "At probe, write the battery node's values to the gauge's flash");

/* The gauge has to see the taper for 80 s before the charger stops. */
#define BQ275XX_TAPER_MARGIN_MA	40

/* The factory's range for charging. A node's operating range may be that for discharge. */
#define BQ27501_COLDEST		0
#define BQ27501_HOTTEST		450

enum bq275xx_source {
	BQ275XX_CAPACITY,
	BQ275XX_FIRST_QMAX,
	BQ275XX_EMPTY_VOLTAGE,
	BQ275XX_CHARGE_VOLTAGE,
	BQ275XX_TAPER,
	BQ275XX_COLDEST,
	BQ275XX_HOTTEST,
};

/* A signed big-endian word. Those of one block stand together. */
struct bq275xx_param {
	const char *name;
	u8 subclass;
	u8 offset;
	enum bq275xx_source source;
	s16 min;
	s16 max;
};

/* Both tables start with Design Capacity. */
static const struct bq275xx_param bq27501_params[] = {
	{ "Design Capacity",	      48, 10, BQ275XX_CAPACITY,	      1,    S16_MAX },
	{ "Charge Inhibit Temp Low",  32, 0,  BQ275XX_COLDEST,	      -400, 1200 },
	{ "Charge Inhibit Temp High", 32, 2,  BQ275XX_HOTTEST,	      -400, 1200 },
	{ "Charging Voltage",	      34, 2,  BQ275XX_CHARGE_VOLTAGE, 2000, 5000 },
	{ "Taper Current",	      36, 2,  BQ275XX_TAPER,	      0,    1000 },
	{ "Terminate Voltage",	      80, 48, BQ275XX_EMPTY_VOLTAGE,  2000, 5000 },
	{ "Qmax 0",		      82, 2,  BQ275XX_FIRST_QMAX,     1,    S16_MAX },
	{ "Qmax 1",		      82, 7,  BQ275XX_FIRST_QMAX,     1,    S16_MAX },
	{ }
};

static const struct bq275xx_param bq27530_params[] = {
	{ "Design Capacity",	      48, 8,  BQ275XX_CAPACITY,	      1,    S16_MAX },
	{ }
};

static const struct bq275xx_param *bq275xx_params(struct bq275xx *bq)
{
	if (bq275xx_is_530(bq))
		return bq27530_params;
	return bq27501_layout_known(bq) ? bq27501_params : NULL;
}

static int bq275xx_milli(int micro)
{
	return bq_known(micro) ? micro / 1000 : BQ_UNKNOWN;
}

static int bq275xx_param_wanted(struct bq275xx *bq, const struct bq275xx_param *param)
{
	const struct bq_cell *cell = &bq->bat.cell;
	int ma;

	switch (param->source) {
	case BQ275XX_FIRST_QMAX:
		/* Once the gauge is learning, it knows better. */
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
	case BQ275XX_COLDEST:
		return bq_known(cell->temp_min) ? max(cell->temp_min, BQ27501_COLDEST) : BQ_UNKNOWN;
	default:
		return bq_known(cell->temp_max) ? min(cell->temp_max, BQ27501_HOTTEST) : BQ_UNKNOWN;
	}
}

static bool bq275xx_param_is_in(const struct bq275xx_param *param,
				const struct bq275xx_block *block)
{
	return param->name && param->subclass == block->subclass &&
	       param->offset / BQ275XX_BLOCK_SIZE == block->index;
}

/* Tell of each difference, and with @write mend it. The gauge is unsealed. */
static int bq275xx_params_walk(struct bq275xx *bq, const struct bq275xx_param *param, bool write)
{
	struct device *dev = bq->bat.dev;
	u8 data[BQ275XX_BLOCK_SIZE];
	int ret = 0;

	while (param->name && !ret) {
		struct bq275xx_block block = {
			.subclass = param->subclass,
			.index = param->offset / BQ275XX_BLOCK_SIZE,
		};

		ret = bq275xx_block_read(bq, &block);
		if (ret)
			break;

		memcpy(data, block.data, sizeof(data));
		for (; bq275xx_param_is_in(param, &block); param++) {
			u8 *word = &data[param->offset % BQ275XX_BLOCK_SIZE];
			int wanted = bq275xx_param_wanted(bq, param);
			s16 found = get_unaligned_be16(word);

			if (!bq_known(wanted) || wanted == found)
				continue;
			put_unaligned_be16(wanted, word);
			if (write)
				dev_info(dev, "changing %s from %d to %d\n",
					 param->name, found, wanted);
			else
				dev_warn(dev, "%s is %d, the battery node asks for %d\n",
					 param->name, found, wanted);
		}
		if (write)
			ret = bq275xx_block_write(bq, &block, data);
	}
	return ret;
}

/* The gauge would take any value at all. */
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

/* A bq27501 shows one parameter in a command too, which puts our table to the test. */
static int bq27501_confirm_layout(struct bq275xx *bq, const struct bq275xx_param *capacity)
{
	struct bq275xx_block block = { .subclass = capacity->subclass };
	int ret;

	if (bq275xx_is_530(bq))
		return 0;

	ret = bq275xx_block_read(bq, &block) ?: bq275xx_read_word(bq, BQ27501_DESIGN_CAPACITY);
	if (ret < 0)
		return ret;
	if (ret == get_unaligned_be16(&block.data[capacity->offset]))
		return 0;

	dev_err(bq->bat.dev, "the data flash is not laid out as its firmware version says\n");
	return -EOPNOTSUPP;
}

int bq275xx_params_write(struct bq275xx *bq)
{
	const struct bq275xx_param *params = bq275xx_params(bq);
	int ret, sealed;

	ret = bq275xx_ready(bq) ?: bq_battery_measure(&bq->bat);
	if (ret)
		return ret;
	if (!params) {
		dev_err(bq->bat.dev, "the data flash layout of firmware %04x is not known\n",
			bq->id.firmware);
		return -EOPNOTSUPP;
	}

	ret = bq275xx_params_check(bq, params) ?: bq275xx_unseal(bq, false) ?:
	      bq27501_confirm_layout(bq, params) ?: bq275xx_check_voltage(bq) ?:
	      bq275xx_params_walk(bq, params, true);
	sealed = bq275xx_reseal(bq);
	bq_battery_kick(&bq->bat);
	return ret ?: sealed;
}

/* True if the gauge and the battery node have been compared. */
bool bq275xx_params_probe(struct bq275xx *bq)
{
	const struct bq275xx_param *params = bq275xx_params(bq);
	int ret;

	if (update_flash) {
		ret = bq275xx_params_write(bq);
		if (ret)
			dev_err(bq->bat.dev, "cannot update the data flash: %pe\n", ERR_PTR(ret));
		return !ret;
	}

	/* Sealing it again might cost a flash cycle at every boot. */
	return params && !bq_battery_refresh(&bq->bat) && !(bq->regs.status & BQ275XX_STATUS_SS) &&
	       !bq275xx_params_walk(bq, params, false);
}
