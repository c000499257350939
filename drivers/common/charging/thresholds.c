// SPDX-License-Identifier: GPL-2.0-only
/* The pair of charge thresholds, wherever it is shown. */

#include <linux/export.h>

#include "thresholds.h"

int bq_thresholds_get(const struct bq_thresholds *thresholds, enum power_supply_property psp)
{
	int end = READ_ONCE(thresholds->end), start = READ_ONCE(thresholds->start);

	/* The start is kept as written, so that the two can be written in either order. */
	return psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD ? end : min(start, end - 1);
}
EXPORT_SYMBOL_GPL(bq_thresholds_get);

int bq_thresholds_set(struct bq_thresholds *thresholds, enum power_supply_property psp, int value)
{
	bool end = psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;

	if (end && value >= 1 && value <= 100)
		WRITE_ONCE(thresholds->end, value);
	else if (!end && value >= 0 && value <= 99)
		WRITE_ONCE(thresholds->start, value);
	else
		return -EINVAL;
	return 0;
}

#ifdef BQ_HAVE_EXTENSIONS
static const enum power_supply_property bq_thresholds_props[] = {
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
};

static int bq_ext_get(struct power_supply *psy, const struct power_supply_ext *ext, void *data,
		      enum power_supply_property psp, union power_supply_propval *val)
{
	val->intval = bq_thresholds_get(data, psp);
	return 0;
}

static int bq_ext_set(struct power_supply *psy, const struct power_supply_ext *ext, void *data,
		      enum power_supply_property psp, const union power_supply_propval *val)
{
	int ret = bq_thresholds_set(data, psp, val->intval);

	if (!ret)
		power_supply_changed(psy);
	return ret;
}

static int bq_ext_is_writeable(struct power_supply *psy, const struct power_supply_ext *ext,
			       void *data, enum power_supply_property psp)
{
	return true;
}

const struct power_supply_ext *const bq_thresholds_ext = &(const struct power_supply_ext) {
	.name = "bq-power",
	.properties = bq_thresholds_props,
	.num_properties = ARRAY_SIZE(bq_thresholds_props),
	.get_property = bq_ext_get,
	.set_property = bq_ext_set,
	.property_is_writeable = bq_ext_is_writeable,
};
#else
const struct power_supply_ext *const bq_thresholds_ext;
#endif
