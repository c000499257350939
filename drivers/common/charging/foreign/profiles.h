/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of other drivers' chargers, from their source. */
#ifndef BQ_PROFILES_H
#define BQ_PROFILES_H

#include <linux/types.h>

struct device;

/* The ways to switch a charge off. controls.c has the property and the values of each. */
enum bq_switch_id {
	BQ_SWITCH_BEHAVIOUR,
	BQ_SWITCH_TYPE,
	BQ_SWITCH_TYPE_SETTING,
	BQ_SWITCH_STATUS,
	BQ_SWITCH_STATUS_BIT,
	BQ_NR_SWITCHES,
};

/* How far a charger's current or voltage may be lowered. */
enum bq_lowering {
	BQ_LOWER_NEVER,
	/* Only to the battery node's limit, which does no harm if it is never restored. */
	BQ_LOWER_TO_LIMIT,
	/* To any value, because the driver's probe undoes what a crash has left. */
	BQ_LOWER_FREELY,
};

/**
 * struct bq_profile - what may be done to the chargers of one driver
 * @driver: the driver's name, or NULL in the profile of an unknown driver
 * @property: if set, the profile is only for nodes that have this property
 * @switches: a mask of enum bq_switch_id; the lowest that works is used
 * @lower_current: how far constant_charge_current may be lowered
 * @min_ua: the least current that may be written, other than for @zero_stops
 * @lower_voltage: how far constant_charge_voltage may be lowered
 * @min_uv: the least voltage that may be written
 * @zero_stops: a current of 0 stops the charge
 * @derates: the current, which has steps of @min_ua, reads as a half or a fifth in a cool cell
 * @caches: the driver drops a write that its register cache takes for no change
 * @resets_in_sleep: the driver resets the chip when the system suspends
 * @resets_at_off: the driver resets the chip when the system powers off
 */
struct bq_profile {
	const char *driver;
	const char *property;
	unsigned long switches;
	enum bq_lowering lower_current;
	int min_ua;
	enum bq_lowering lower_voltage;
	int min_uv;
	bool zero_stops;
	bool derates;
	bool caches;
	bool resets_in_sleep;
	bool resets_at_off;
};

const struct bq_profile *bq_profile_find(struct device *charger);

#endif
