// SPDX-License-Identifier: GPL-2.0-only
/* Programs a pack's EEPROM, and reads it back. */

#include <sys/stat.h>

#include "pack.h"

/* GPIEN is taken from this bit of PKCFG at a reset ("Mode Register"). */
#define PKCFG_GPIEN	0x80

void pack_show_changes(const struct pack *old, const struct pack *new)
{
	char before[VALUE_SIZE], after[VALUE_SIZE];
	const struct pack_field *field;

	for (field = pack_fields; field->name; field++) {
		pack_field_format(old, field, before);
		pack_field_format(new, field, after);
		if (strcmp(before, after))
			say("%s: %s -> %s%s%s", field->name, before, after, *field->unit ? " " : "",
			    pack_field_unit(new, field));
	}
}

int pack_count_changes(const struct pack *old, const struct pack *new)
{
	int i, count = 0;

	for (i = 0; i < PACK_BYTES; i++)
		count += old->eeprom[i] != new->eeprom[i];
	return count;
}

/* The driver makes the file writable only if it can switch the programming voltage. */
void pack_need_fixture(const struct pack *pack)
{
	char nvmem[PATH_MAX];
	struct stat file;

	pack_nvmem_path(pack, nvmem);
	if (!stat(nvmem, &file) && file.st_mode & 0200)
		return;
	if (!supply_has(pack->name, "pack_command"))
		die(EXIT_NO_GAUGE, "the driver was built with BQ_PRODUCTION=n");
	die(EXIT_REFUSED,
	    "%s cannot be programmed here: that takes pulses of 21 V on its GPIO pin, from the vpp-supply of its device tree node, and it has %s",
	    pack->name, pack->node[0] ? "no such supply" : "no node");
}

/* The driver gives these before the first pulse. */
static bool is_refusal(int err)
{
	return err == -ERANGE || err == -EBUSY || err == -EINVAL || err == -ENODEV;
}

static void write_and_verify(const struct pack *old, const struct pack *new, const char *nvmem)
{
	struct pack now = *old;
	int ret;

	/* The question may have waited while the pack was swapped. */
	if (pack_read(old, now.eeprom) || pack_count_changes(old, &now))
		die(EXIT_REFUSED, "the pack was taken out or swapped; nothing was written");

	/* The driver spends no cycle on a byte that is already right. */
	log_mark();
	ret = write_file(nvmem, new->eeprom, PACK_BYTES);
	log_show();
	if (pack_read(old, now.eeprom))
		die(EXIT_FAILED, "cannot read the EEPROM back; check it with 'bqctl show'");
	if (!ret && !pack_count_changes(&now, new))
		return;
	if (is_refusal(ret) && !pack_count_changes(old, &now))
		die(EXIT_REFUSED, "the driver refused to program %s (%s); nothing was changed",
		    old->name, strerror(-ret));

	if (pack_count_changes(&now, new)) {
		say("These did not reach the EEPROM:");
		pack_show_changes(&now, new);
	}
	die(EXIT_FAILED,
	    "programming failed (%s); check the fixture before another try, which costs a cycle",
	    strerror(ret ? -ret : EIO));
}

/* A reset is left to the user, since a full one discards what the gauge has learnt. */
static void explain_reset(const struct pack *old, const struct pack *new)
{
	bool full = old->eeprom[PACK_ILMD] != new->eeprom[PACK_ILMD];

	/* LMD is loaded from ILMD only by a full reset ("Mode Register", FRST and PRST). */
	if (full)
		say("Design Capacity counts only after a full reset, which forgets the\n"
		    "charge and the learnt capacity:");
	else if ((old->eeprom[PACK_PKCFG] ^ new->eeprom[PACK_PKCFG]) & PKCFG_GPIEN)
		say("The GPIO pin changes only at a reset. This one keeps the charge:");
	else
		say("The data sheet does not say whether these values count before a reset.\n"
		    "This one keeps the charge:");
	say("  echo %s-reset >" SUPPLIES "/%s/pack_command", full ? "full" : "partial", new->name);
}

/* Writes @new, which has to differ from @old, and reads it back. */
void pack_program(const struct pack *old, const struct pack *new)
{
	char nvmem[PATH_MAX];

	pack_nvmem_path(old, nvmem);
	write_and_verify(old, new, nvmem);
	say("%s is programmed, and reads back right.", old->name);
	explain_reset(old, new);
}
