// SPDX-License-Identifier: GPL-2.0-only
/* Values that a pack's EEPROM can hold, but that suit no cell. Only changes are judged. */

#include "pack.h"

static bool differs(const struct pack *old, const struct pack *new, enum pack_byte byte)
{
	return old->eeprom[byte] != new->eeprom[byte];
}

static double value_named(const struct pack *pack, const char *name)
{
	return pack_field_get(pack, pack_field_find(name));
}

/* The data sheet does not say whether an EEPROM comes with all bits clear, or all set. */
bool pack_is_blank(const struct pack *pack)
{
	return !pack->eeprom[PACK_ILMD] ||
	       (pack->eeprom[PACK_ILMD] == UINT8_MAX && pack->eeprom[PACK_SEDVF] == UINT8_MAX);
}

bool pack_is_unlikely(const struct pack *old, const struct pack *new, char why[VALUE_SIZE])
{
	const struct pack_field *field;
	double value;

	for (field = pack_fields; field->name; field++) {
		value = pack_field_get(new, field);
		if (differs(old, new, field->byte) &&
		    (value < field->least || (field->most && value > field->most))) {
			snprintf(why, VALUE_SIZE, "%s would be %.5g %s, which suits no cell",
				 field->name, value, field->unit);
			return true;
		}
	}
	return false;
}

/* Return whether two values do not go together. */
bool pack_is_at_odds(const struct pack *old, const struct pack *new, char why[VALUE_SIZE])
{
	double empty = value_named(new, "Empty Voltage"), low = value_named(new, "Low Voltage");
	double capacity = value_named(new, "Design Capacity");
	double taper = value_named(new, "Taper Current");

	/* At EDV1 the cell has 6.25 % left, and at EDVF nothing (the sections on SEDV1, SEDVF). */
	if ((differs(old, new, PACK_SEDVF) || differs(old, new, PACK_SEDV1)) && low <= empty) {
		snprintf(why, VALUE_SIZE, "Low Voltage, %g mV, must be above Empty Voltage, %g mV",
			 low, empty);
		return true;
	}
	/* A blank EEPROM has no capacity to compare with. */
	if ((differs(old, new, PACK_ILMD) || differs(old, new, PACK_TAPER)) && capacity &&
	    taper > capacity / 2) {
		snprintf(why, VALUE_SIZE,
			 "Taper Current, %.5g mA, must not be above C/2 of Design Capacity, %.5g mAh",
			 taper, capacity);
		return true;
	}
	return false;
}
