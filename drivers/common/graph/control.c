// SPDX-License-Identifier: GPL-2.0-only
/* Writes to a partner's properties, for the control of other drivers' chargers. */

#include "../compat.h"
#include "graph.h"

int bq_partner_set(struct bq_partners *set, unsigned int i, enum power_supply_property psp,
		   int value)
{
	union power_supply_propval val = { .intval = value };
	int ret = -ENODEV;

	mutex_lock(&set->lock);
	if (set->psy[i])
		ret = power_supply_set_property(set->psy[i], psp, &val);
	mutex_unlock(&set->lock);
	/* Some drivers return a positive value for success. */
	return min(ret, 0);
}

/* Sends a change event for the supply in slot @i, whose own driver has sent none. */
void bq_partner_announce(struct bq_partners *set, unsigned int i)
{
	mutex_lock(&set->lock);
	if (set->psy[i])
		power_supply_changed(set->psy[i]);
	mutex_unlock(&set->lock);
}

/*
 * Calls the driver directly, since newer kernels do not export
 * power_supply_property_is_writeable().
 */
bool bq_partner_can_set(struct bq_partners *set, unsigned int i, enum power_supply_property psp)
{
	struct power_supply *psy;
	bool can;

	if (!bq_partner_has(set, i, psp))
		return false;
	mutex_lock(&set->lock);
	psy = set->psy[i];
	can = psy && psy->desc->property_is_writeable &&
	      psy->desc->property_is_writeable(psy, psp) > 0;
	mutex_unlock(&set->lock);
	return can;
}

/* Returns a mask of the values of charge_behaviour that the supply in slot @i accepts. */
u8 bq_partner_behaviours(struct bq_partners *set, unsigned int i)
{
	u8 behaviours;

	mutex_lock(&set->lock);
	behaviours = set->psy[i] ? bq_desc_behaviours(set->psy[i]->desc) : 0;
	mutex_unlock(&set->lock);
	return behaviours;
}
