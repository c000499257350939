// SPDX-License-Identifier: GPL-2.0-only
/* Finds the chips under test, and reads what their drivers show beyond sysfs. */

#include <ctype.h>

#include "selftest.h"

/* A gauge that shows less has no cell on its pins. */
#define NO_CELL_MV	1000

bool has_bq25601(const struct board *board)
{
	return board->charger.kind == BQ25601;
}

bool has_cell(const struct board *board)
{
	return !chip_is(&board->gauge, "present", "0") &&
	       chip_milli(&board->gauge, "voltage_now") >= NO_CELL_MV;
}

/*
 * Returns as read_text() does. The bq25601's dump leaves out REG09, where a read would clear
 * the faults. Another driver may not mark such registers, so its chip is never dumped.
 */
int chip_dump(const struct chip *chip, char dump[DUMP_SIZE])
{
	char path[PATH_MAX];

	dump[0] = 0;
	if (chip->kind == BQ25601)
		snprintf(path, sizeof(path), DEBUGFS "/regmap/%s/registers", chip->device);
	else if (chip->kind == BQ27501 || chip->kind == BQ27530)
		snprintf(path, sizeof(path), DEBUGFS "/%s/registers", chip->name);
	else if (chip->kind == BQ2650X)
		snprintf(path, sizeof(path), DEBUGFS "/%s/eeprom", chip->name);
	else
		return -ENOENT;
	return read_text(path, dump);
}

/* Whether @err says that there is no such file for us, and not that the chip has failed. */
bool dump_is_missing(int err)
{
	return err == -ENOENT || err == -EACCES || err == -EPERM;
}

/* The value in the line "@name: hex", or -1 if that is missing or shows an error. */
long dump_value(const char *dump, const char *name)
{
	size_t length = strlen(name);
	const char *line;

	for (line = dump; line; line = strchr(line, '\n')) {
		line += *line == '\n';
		if (!strncmp(line, name, length) && !strncmp(line + length, ": ", 2))
			return isxdigit((u8)line[length + 2]) ?
			       strtol(line + length + 2, NULL, 16) : -1;
	}
	return -1;
}

long chip_register(const struct chip *chip, const char *name)
{
	char dump[DUMP_SIZE];

	chip_dump(chip, dump);
	return dump_value(dump, name);
}

/* Drivers name an interrupt after the supply, the device, or the chip as in bq25890_irq. */
static bool names_interrupt(const struct chip *chip, const char *name)
{
	size_t length = strcspn(chip->driver, "-_");

	if (!strcmp(name, chip->name) || !strcmp(name, chip->device))
		return true;
	return chip->kind == OTHER_CHIP && length && !strncmp(name, chip->driver, length);
}

/* The chip's interrupts so far on all CPUs, or -1 if it has no line of its own. */
long chip_interrupts(const struct chip *chip)
{
	FILE *in = fopen("/proc/interrupts", "r");
	char line[DUMP_SIZE], *at, *end;
	long sum = -1, count;

	if (!in)
		return -1;
	while (fgets(line, sizeof(line), in)) {
		line[strcspn(line, "\n")] = 0;
		at = strchr(line, ':');
		end = strrchr(line, ' ');
		if (!at || !end || !end[1] || !names_interrupt(chip, end + 1))
			continue;
		sum = sum < 0 ? 0 : sum;
		for (at++; count = strtol(at, &end, 10), end > at && *end == ' '; at = end)
			sum += count;
	}
	fclose(in);
	return sum;
}

/* The battery's control is preferred, since it takes the whole way that a hot cell's hold does. */
const struct chip *find_control(const struct board *board)
{
	if (board->gauge.kind != OTHER_CHIP && chip_can_set(&board->gauge, "charge_behaviour"))
		return &board->gauge;
	return board->charger.kind == BQ25601 ? &board->charger : NULL;
}

bool can_hold(const struct board *board)
{
	return find_control(board);
}

void board_init(struct board *board, const struct link *link, bool unattended)
{
	*board = (struct board) {
		.gauge = link->gauge,
		.charger = link->charger,
		.chargers = link->chargers,
		.unlinked = link->unlinked,
		.unattended = unattended,
		.began_unplugged = chip_is(&link->charger, "online", "0"),
		.first_interrupts = chip_interrupts(&link->gauge),
	};
}
