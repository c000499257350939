// SPDX-License-Identifier: GPL-2.0-only
/* Key files, and the command that changes a gauge's keys. */

#include "bqctl.h"

void keys_give(const struct gauge *gauge)
{
	char keys[VALUE_SIZE];

	if (!read_line(options.keys, keys))
		die(EXIT_BAD_INPUT, "cannot read %s: %s", options.keys, strerror(errno));
	if (!keys[0] || supply_write(gauge->name, "keys", keys))
		die(EXIT_BAD_INPUT, "%s must hold one or two keys of eight hex digits",
		    options.keys);
}
