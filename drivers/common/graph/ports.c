// SPDX-License-Identifier: GPL-2.0-only
/* Follows the ports that feed a charger, and tells the charger what they offer. */

#include <linux/devm-helpers.h>
#include <linux/export.h>

#include "graph.h"

/*
 * Asks the first port that has power for its offer. A gauge that drives a charger may also
 * name a second charger, which has a charge current and is passed over.
 */
static void bq_ports_work(struct work_struct *work)
{
	struct bq_ports *ports = container_of(work, struct bq_ports, work);
	struct bq_partners *set = &ports->set;
	struct bq_offer offer = { };
	unsigned int i;

	for (i = 0; i < BQ_MAX_PARTNERS && offer.ua <= 0; i++) {
		if (bq_partner_has(set, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT) ||
		    bq_partner_get(set, i, POWER_SUPPLY_PROP_ONLINE) <= 0)
			continue;
		offer.ua = bq_partner_get(set, i, POWER_SUPPLY_PROP_CURRENT_MAX);
		offer.uv = bq_partner_get(set, i, POWER_SUPPLY_PROP_VOLTAGE_MAX);
	}
	if (offer.ua < 0)
		offer.ua = BQ_UNKNOWN;
	ports->offered(ports, offer);
}

static void bq_ports_changed(struct bq_partners *set)
{
	queue_work(system_freezable_wq, &container_of(set, struct bq_ports, set)->work);
}

/* Follows the ports of the supply @charger. The caller has set @ports->offered. */
int devm_bq_ports_follow(struct bq_ports *ports, struct power_supply *charger)
{
	int ret;

	bq_partners_init(&ports->set, BQ_PORTS, bq_ports_changed);
	ret = devm_work_autocancel(charger->dev.parent, &ports->work, bq_ports_work);
	if (ret)
		return ret;
	return devm_bq_partners_watch(&ports->set, charger);
}
EXPORT_SYMBOL_GPL(devm_bq_ports_follow);
