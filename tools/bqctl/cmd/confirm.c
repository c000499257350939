// SPDX-License-Identifier: GPL-2.0-only
/* Asks the user before what cannot be undone. */

#include <stdarg.h>
#include <strings.h>

#include "cmd.h"

/* Returns only if the user agrees. */
void confirm(const struct options *options, const char *format, ...)
{
	char answer[16];
	va_list args;

	if (options->yes)
		return;
	fflush(stdout);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputs(" Go on? [y/N] ", stderr);
	if (!fgets(answer, sizeof(answer), stdin)) {
		fputc('\n', stderr);
		die(EXIT_DECLINED, "no answer; a script has to give --yes");
	}
	if (strcasecmp(answer, "y\n") && strcasecmp(answer, "yes\n"))
		die(EXIT_DECLINED, "nothing was changed");
}

/* Shows how @new differs from the pack's EEPROM, asks, and programs the pack. */
void confirm_and_program(const struct options *options, const struct pack *old,
			 const struct pack *new)
{
	int count = pack_count_changes(old, new);

	if (!count) {
		say("Nothing has to be changed.");
		return;
	}
	pack_show_changes(old, new);
	pack_need_fixture(old);

	/* The conditions and the ten cycles are from "Electrical Characteristics". */
	say("Programming puts 21 V on the GPIO pin, and needs 3 V or more at 20 to 35 C.");
	confirm(options, "This programs %d byte%s of %s, whose EEPROM lasts ten cycles.", count,
		count == 1 ? "" : "s", old->name);
	pack_program(old, new);
}
