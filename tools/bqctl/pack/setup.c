// SPDX-License-Identifier: GPL-2.0-only
/* Derives the values of a pack's EEPROM from its battery node. */

#include "pack.h"

/*
 * The gauge must read Taper Voltage while the charger holds its own. This allows for a
 * charger that is 1 % low, and for the gauge's 20 mV ("Electrical Characteristics").
 */
#define TAPER_MARGIN_MV		64
/*
 * It must also see the current below Taper Current before the charger stops (IMIN in FLAGS).
 * The data sheet gives no margin for that.
 */
#define TAPER_MARGIN_PERCENT	25

static void take_taper_current(struct pack *pack, const struct pack_field *field, double ma)
{
	say("%s is put %d %% above the %g mA at which the charger stops.", field->name,
	    TAPER_MARGIN_PERCENT, ma);
	pack_field_set(pack, field, ma * (100 + TAPER_MARGIN_PERCENT) / 100);
}

static void take_taper_voltage(struct pack *pack, const struct pack_field *field, double mv)
{
	/* Table 3 has four steps. */
	double step = field->base + 3 * field->step;

	while (step > field->base && step > mv - TAPER_MARGIN_MV)
		step -= field->step;
	if (step > mv - TAPER_MARGIN_MV)
		say("A charge to %g mV is too low for any %s; the gauge may miss its end.",
		    mv, field->name);
	pack_field_set(pack, field, step);
}

/* The battery node's units are a thousandth of the fields'. */
static const struct source {
	const char *field;
	const char *property;
	void (*take)(struct pack *pack, const struct pack_field *field, double value);
} sources[] = {
	{ "Design Capacity", "charge-full-design-microamp-hours", pack_field_set },
	{ "Empty Voltage", "voltage-min-design-microvolt", pack_field_set },
	{ "Taper Current", "charge-term-current-microamp", take_taper_current },
	{ "Taper Voltage", "constant-charge-voltage-max-microvolt", take_taper_voltage },
};

static void find_battery(const struct pack *pack, char battery[PATH_MAX])
{
	if (!pack->node[0])
		die(EXIT_REFUSED,
		    "%s has no device tree node; setup needs one with monitored-battery, shunt-resistor-micro-ohms and, to program the pack, vpp-supply",
		    pack->name);
	if (!node_follow(pack->node, "monitored-battery", battery))
		die(EXIT_REFUSED,
		    "the node of %s has no monitored-battery; point that at a simple-battery node, or use 'bqctl set'",
		    pack->name);
}

static void take_source(struct pack *pack, const char *battery, const struct source *source)
{
	const struct pack_field *field = pack_field_find(source->field);
	u32 micro;

	if (!node_number(battery, source->property, &micro) || !micro)
		say("%s is left as it is: the battery node has no %s.", field->name,
		    source->property);
	else if (field->scale == PACK_SENSED && !pack->shunt_mohm)
		say("%s is left as it is: the gauge's node has no shunt-resistor-micro-ohms.",
		    field->name);
	else
		source->take(pack, field, micro / 1000.0);
}

/* Changes the copy in @pack to the values of its battery node. */
void pack_take_battery_node(struct pack *pack)
{
	const struct source *source;
	char battery[PATH_MAX];

	find_battery(pack, battery);
	for (source = sources; source < sources + COUNT(sources); source++)
		take_source(pack, battery, source);
}
