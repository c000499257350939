// SPDX-License-Identifier: GPL-2.0-only
/*
 * What is known of other drivers' chargers, from their source. A driver has a row only
 * if it can do more than an unknown one is trusted with, or if that would harm it.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "profiles.h"

#define SWITCH(id)		.switches = BIT(BQ_SWITCH_##id)
#define CURRENT(how, least)	.lower_current = BQ_LOWER_##how, .min_ua = (least)
#define VOLTAGE(how, least)	.lower_voltage = BQ_LOWER_##how, .min_uv = (least)

/* The first row that matches counts. A row with only a name leaves that charger alone. */
static const struct bq_profile bq_profiles[] = {
	{ "bq24190-charger", SWITCH(TYPE_SETTING), CURRENT(FREELY, 512000),
	  VOLTAGE(TO_LIMIT, 3504000), .resets_in_sleep = true },
	/* The driver of Linux 6.1 has no switch. */
	{ "bq256xx-charger", SWITCH(TYPE), CURRENT(FREELY, 60000), VOLTAGE(FREELY, 3856000),
	  .zero_stops = true, .caches = true },
	/* With this property, probe takes the values that it finds for the highest allowed. */
	{ "bq25890-charger", "linux,read-back-settings", CURRENT(TO_LIMIT, 64000),
	  VOLTAGE(TO_LIMIT, 3840000), .derates = true },
	{ "bq25890-charger", CURRENT(FREELY, 64000), VOLTAGE(FREELY, 3840000),
	  .zero_stops = true, .derates = true, .caches = true },
	{ "rt9467-charger", SWITCH(STATUS_BIT), CURRENT(FREELY, 900000), VOLTAGE(FREELY, 3900000) },
	{ "rt9471", SWITCH(STATUS_BIT), CURRENT(FREELY, 50000), VOLTAGE(FREELY, 3900000),
	  .resets_at_off = true },

	/* These have no switch, but a hold can bring their current down. */
	{ "bq2515x-charger", CURRENT(FREELY, 1250), VOLTAGE(TO_LIMIT, 3600000) },
	{ "bq25630-charger", CURRENT(FREELY, 80000), VOLTAGE(TO_LIMIT, 3500000) },
	{ "sgm4154x-charger", CURRENT(FREELY, 60000), VOLTAGE(TO_LIMIT, 3856000) },
	/* A lower current wraps round to the highest. */
	{ "pm8916-lbc", CURRENT(FREELY, 90000) },

	/* These have no switch, and their probe does not write all that we could lower. */
	{ "max77705-charger", CURRENT(TO_LIMIT, 100000) },
	{ "max77976-charger", CURRENT(TO_LIMIT, 100000) },
	{ "mt6360-chg", CURRENT(TO_LIMIT, 100000), VOLTAGE(TO_LIMIT, 3900000) },
	{ "mt6370-charger", CURRENT(TO_LIMIT, 900000), VOLTAGE(TO_LIMIT, 3900000) },

	/* Every write of a current gives 200 mA, and probe adopts a lowered voltage. */
	{ "axp288_charger" },
	/* These charge pumps are off until somebody starts them, which must not be us. */
	{ "bq25980-charger" },
	{ "rt9756" },
	/* The voltage reads back as written, also when the chip has not taken it. */
	{ "cpcap-charger" },
	/* The switch cuts the input as well. */
	{ "qcom-smbx-charger" },
	/* The driver sets the current anew at each plug, and reads it as 0 in between. */
	{ "sc2731-charger" },
	/* Their charge_type chooses a way of charging, and stops nothing. */
	{ "sbsm" },
	{ "wilco-charger" },
};

/* An unknown driver is trusted with what the kernel's ABI documents, and no more. */
static const struct bq_profile bq_unknown_profile = {
	.switches = BIT(BQ_SWITCH_BEHAVIOUR) | BIT(BQ_SWITCH_TYPE) | BIT(BQ_SWITCH_STATUS),
	CURRENT(TO_LIMIT, 1),
	VOLTAGE(TO_LIMIT, 1),
};

/* Never returns NULL. */
const struct bq_profile *bq_profile_find(struct device *charger)
{
	const struct bq_profile *profile;

	for (profile = bq_profiles; profile < bq_profiles + ARRAY_SIZE(bq_profiles); profile++) {
		if (strcmp(profile->driver, dev_driver_string(charger)))
			continue;
		if (!profile->property || device_property_present(charger, profile->property))
			return profile;
	}
	return &bq_unknown_profile;
}
