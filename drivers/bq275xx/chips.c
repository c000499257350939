// SPDX-License-Identifier: GPL-2.0-only
/* One descriptor for each gauge. All differences between the gauges are here. */

#include "bq275xx.h"

static const enum power_supply_property bq27501_props[] = {
	POWER_SUPPLY_PROP_CHARGE_FULL_DESIGN,
	POWER_SUPPLY_PROP_ENERGY_NOW,
	POWER_SUPPLY_PROP_ENERGY_FULL,
	POWER_SUPPLY_PROP_ENERGY_FULL_DESIGN,
	POWER_SUPPLY_PROP_TIME_TO_FULL_NOW,
};

static const enum power_supply_property bq27530_props[] = {
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT_MAX,
	POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX,
};

const struct bq275xx_chip bq27501_chip = {
	.models = { { BQ27501_TYPE, "bq27501" }, { BQ27500_TYPE, "bq27500" } },
	.packets = { { BQ275XX_TEMP, BQ27501_STANDARD_END } },
	.check = bq27501_check,
	.decode = bq27501_decode,
	.props = bq27501_props,
	.num_props = ARRAY_SIZE(bq27501_props),
	.groups = bq27501_groups,
	.has_design_capacity = true,
	.has_device_name = true,
	.extra_query = BQ27501_RESET_DATA,
	.extra_query_name = "reset_data",
	.flash = bq275xx_production_ptr(&bq27501_flash),
};

const struct bq275xx_chip bq27530_chip = {
	.models = { { BQ27530_TYPE, "bq27530" } },
	.packets = {
		{ BQ275XX_TEMP, BQ27530_STANDARD_END },
		{ BQ27530_TAPER_CURRENT, BQ27530_CHARGER_END },
	},
	.check = bq27530_check,
	.decode = bq27530_decode,
	.props = bq27530_props,
	.num_props = ARRAY_SIZE(bq27530_props),
	.groups = bq27530_groups,
	.has_soc_int = true,
	.has_bat_insert = true,
	.has_charger_bus = true,
	.extra_query = BQ27530_DF_VERSION,
	.extra_query_name = "df_version",
	.flash = bq275xx_production_ptr(&bq27530_flash),
};
