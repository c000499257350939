// SPDX-License-Identifier: GPL-2.0-only
/* The charge thresholds as an extension of another driver's battery, from Linux 6.14 on. */

#include "batteries.h"

#ifdef BQ_HAVE_EXTENSIONS
static const enum power_supply_property bq_thresholds_props[] = {
	POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD,
	POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD,
};

static int bq_ext_get(struct power_supply *psy, const struct power_supply_ext *ext, void *data,
		      enum power_supply_property psp, union power_supply_propval *val)
{
	val->intval = bq_threshold_get(data, psp);
	return 0;
}

static int bq_ext_set(struct power_supply *psy, const struct power_supply_ext *ext, void *data,
		      enum power_supply_property psp, const union power_supply_propval *val)
{
	int ret;

	ret = bq_threshold_set(data, psp, val->intval);
	if (ret)
		return ret;
	power_supply_changed(psy);
	return 0;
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
