/* SPDX-License-Identifier: GPL-2.0-only */
/* The controls that users have over a charge: the two thresholds and charge_behaviour. */
#ifndef BQ_CHARGE_CONTROL_H
#define BQ_CHARGE_CONTROL_H

#include <linux/bitops.h>
#include <linux/power_supply.h>

#define BQ_CHARGE_BEHAVIOURS	(BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO) |		\
				 BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE) |	\
				 BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE))

/* Whether @behaviour, which a user has written, is in the mask @behaviours. */
static inline bool bq_behaviour_in(int behaviour, u8 behaviours)
{
	return behaviour >= 0 && behaviour < BITS_PER_BYTE && (behaviours & BIT(behaviour));
}

/**
 * struct bq_charge_control - what users have asked of a battery or of a charger
 * @start: charge_control_start_threshold as it was written, so possibly above @end
 * @end: charge_control_end_threshold
 * @behaviour: charge_behaviour
 *
 * The thresholds need no lock. The lock of the struct's owner guards @behaviour.
 */
struct bq_charge_control {
	int start;
	int end;
	int behaviour;
};

#define BQ_CHARGE_CONTROL_NONE ((struct bq_charge_control) { .end = 100 })

static inline bool bq_is_threshold(enum power_supply_property psp)
{
	return psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_START_THRESHOLD ||
	       psp == POWER_SUPPLY_PROP_CHARGE_CONTROL_END_THRESHOLD;
}

int bq_threshold_get(const struct bq_charge_control *control, enum power_supply_property psp);
int bq_threshold_set(struct bq_charge_control *control, enum power_supply_property psp, int value);
int bq_refuse_discharge(struct device *dev);

#endif
