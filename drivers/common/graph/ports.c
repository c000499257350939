// SPDX-License-Identifier: GPL-2.0-only
/* What the ports that feed a charger offer. */

#include <linux/export.h>

#include "graph.h"

/**
 * bq_ports_offer() - ask the first port that has power what it offers
 * @ports: a set with the role BQ_PORTS
 *
 * A gauge that drives a charger may name a second charger, which is no port.
 *
 * Return: the offer. Its current is 0 if no port has power, and BQ_UNKNOWN if the
 * port that has power gives no current_max.
 */
struct bq_offer bq_ports_offer(struct bq_partners *ports)
{
	struct bq_offer offer = { };
	unsigned int i;

	for (i = 0; i < BQ_MAX_PARTNERS && offer.ua <= 0; i++) {
		if (bq_partner_has(ports, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT) ||
		    bq_partner_get(ports, i, POWER_SUPPLY_PROP_ONLINE) <= 0)
			continue;
		offer.ua = bq_partner_get(ports, i, POWER_SUPPLY_PROP_CURRENT_MAX);
		offer.uv = bq_partner_get(ports, i, POWER_SUPPLY_PROP_VOLTAGE_MAX);
	}
	if (offer.ua < 0)
		offer.ua = BQ_UNKNOWN;
	return offer;
}
EXPORT_SYMBOL_GPL(bq_ports_offer);
