// SPDX-License-Identifier: GPL-2.0-only
/* The values that a parameter can hold, but that have no meaning or suit no cell. */

#include "image.h"

/* Firmware 1.20 has no Pin Function Code 3, which is both of these bits (Table 5-3). */
#define PFC_BITS	0x1800

/* Wide enough for any single lithium cell, and narrow enough to catch a wrong unit. */
static const struct {
	const char *name;
	int least;
	int most;
} bounds[] = {
	{ "OT Chg", 250, 900 },
	{ "OT Chg Recovery", 200, 900 },
	{ "OT Dsg", 250, 1000 },
	{ "OT Dsg Recovery", 200, 1000 },
	{ "Charge Inhibit Temp Low", -400, 250 },
	{ "Charge Inhibit Temp High", 250, 900 },
	{ "Charging Voltage", 3300, 4600 },
	{ "Suspend Temperature Low", -400, 250 },
	{ "Suspend Temperature High", 250, 900 },
	{ "Taper Current", 1, 1000 },
	{ "Design Capacity", 20, INT16_MAX },
	/* VCC has to stay at 2.4 V during a write of the flash (5.8.3). */
	{ "Flash Update OK Voltage", 2400, 4200 },
	{ "Terminate Voltage", 2000, 3800 },
	{ "Quit Current", 1, 1000 },
	{ "Qmax 0", 20, INT16_MAX },
	{ "Qmax 1", 20, INT16_MAX },
};

/* The data sheet defines the codes from 0 to @last (Tables 5-1 and 5-2; 5.2.1, 6.2.1). */
static const struct {
	const char *name;
	int last;
} codes[] = {
	{ "Load Select", 6 }, { "Load Mode", 1 }, { "RID Pull-up Selection", 2 },
};

/* Gives the range that cells need of @param. Returns false if any value may suit a cell. */
bool find_bounds(const struct param *param, int *least, int *most)
{
	size_t i;

	for (i = 0; i < COUNT(bounds); i++) {
		if (strcmp(param->name, bounds[i].name))
			continue;
		*least = bounds[i].least;
		*most = bounds[i].most;
		return true;
	}
	return false;
}

/* Whether the data sheet of a gauge with @layout gives @value a meaning. */
bool is_defined(const struct param *param, enum layout layout, int value)
{
	const struct param *bit;
	size_t i;

	for (i = 0; i < COUNT(codes); i++)
		if (!strcmp(param->name, codes[i].name))
			return value <= codes[i].last;
	if (strcmp(param->name, "Operation Configuration"))
		return true;

	if (layout != LAYOUT_BQ27500_V130 && (value & PFC_BITS) == PFC_BITS)
		return false;
	for (bit = params; bit->name; bit++)
		if (bit->layouts & layout)
			value &= ~bit->mask;
	return !value;
}

bool is_plausible(const struct param *param, double value)
{
	int least, most;

	return !find_bounds(param, &least, &most) || (value >= least && value <= most);
}
