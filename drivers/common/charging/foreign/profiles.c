// SPDX-License-Identifier: GPL-2.0-only
/*
 * What may be written to other drivers' chargers. A driver has a row only if the tests
 * run it on a model of its chip, or if its charger must be left alone.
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
	/*
	 * The driver of Linux 6.1 has no switch. The least values are a bq25601's. A bq25619
	 * goes lower, but the driver turns a write of 3504000 uV to it into 4.32 V.
	 */
	{ "bq256xx-charger", SWITCH(TYPE), CURRENT(FREELY, 60000), VOLTAGE(FREELY, 3856000),
	  .zero_stops = true, .caches = true },
	/* With this property, probe reads the chip's settings and makes them the maximum. */
	{ "bq25890-charger", "linux,read-back-settings", CURRENT(TO_LIMIT, 64000),
	  VOLTAGE(TO_LIMIT, 3840000), .derates = true },
	{ "bq25890-charger", CURRENT(FREELY, 64000), VOLTAGE(FREELY, 3840000),
	  .zero_stops = true, .derates = true, .caches = true },
	{ "rt9467-charger", SWITCH(STATUS_BIT), CURRENT(FREELY, 900000), VOLTAGE(FREELY, 3900000) },
	{ "rt9471", SWITCH(STATUS_BIT), CURRENT(FREELY, 50000), VOLTAGE(FREELY, 3900000),
	  .resets_at_off = true },
	{ "max77976-charger", CURRENT(TO_LIMIT, 100000) },

	/* With this property, the driver accepts a write to status and ignores it. */
	{ "bq24735-charger", "ti,external-control" },
	/* A current below 90 mA wraps round to the highest setting. */
	{ "pm8916-lbc" },
	/* Every write of a current gives 200 mA, and probe adopts a lowered voltage. */
	{ "axp288_charger" },
	/* These charge pumps are off until user space starts them. The end of a hold must not. */
	{ "bq25980-charger" },
	{ "rt9756" },
	/* The voltage reads back as written, also when the chip has not taken it. */
	{ "cpcap-charger" },
	/* The switch cuts the input as well. */
	{ "qcom-smbx-charger" },
	/* The driver rewrites the current at each plug, and reports 0 while unplugged. */
	{ "sc2731-charger" },
	/* Their charge_type chooses a way of charging, and stops nothing. */
	{ "sbsm" },
	{ "wilco-charger" },
};

/* A driver without a row is trusted with what the kernel's ABI documents, and no more. */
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
