// SPDX-License-Identifier: GPL-2.0-only
/* The names and the firmware versions of the I2C gauges. */

#include <ctype.h>

#include "image.h"

static const struct {
	u16 type;
	const char *name;
} types[] = {
	{ BQ27500_TYPE, "bq27500" }, { BQ27501_TYPE, "bq27501" }, { BQ27530_TYPE, "bq27530" },
};

const char *type_name(int type)
{
	static char other[32];
	size_t i;

	for (i = 0; i < COUNT(types); i++)
		if (types[i].type == type)
			return types[i].name;
	snprintf(other, sizeof(other), "gauge of device type %04x", type);
	return other;
}

/* Returns 0 for a name that is not known. */
int type_from_name(const char *name)
{
	size_t i;

	for (i = 0; i < COUNT(types); i++)
		if (!strcmp(types[i].name, name))
			return types[i].type;
	return 0;
}

/* "1.20" as 0x0120, or -1. */
int parse_version(const char *text)
{
	char *dot;
	unsigned long major = strtoul(text, &dot, 16);

	if (!isxdigit((u8)text[0]) || major > 0xff || *dot != '.' || !isxdigit((u8)dot[1]) ||
	    !isxdigit((u8)dot[2]) || dot[3])
		return -1;
	return major << 8 | strtoul(dot + 1, NULL, 16);
}

enum layout layout_of(int type, int firmware)
{
	if (type == BQ27500_TYPE && firmware == 0x0130)
		return LAYOUT_BQ27500_V130;
	if (type == BQ27500_TYPE && firmware == 0x0120)
		return LAYOUT_BQ27500_V120;
	if (type == BQ27501_TYPE && firmware == 0x0120)
		return LAYOUT_BQ27501_V120;
	return LAYOUT_UNKNOWN;
}
