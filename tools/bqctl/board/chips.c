// SPDX-License-Identifier: GPL-2.0-only
/* Finds the gauge and the charger for selftest, and reads what their drivers show. */

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../selftest/selftest.h"

#define MAX_SUPPLIES	32
/* A gauge that shows less has no cell on its pins. */
#define NO_CELL_MV	1000

struct supplies {
	unsigned int count;
	struct chip of[MAX_SUPPLIES];
};

static void chip_path(const struct chip *chip, const char *attribute, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, SUPPLIES "/%s/%s", chip->name, attribute);
}

static mode_t chip_mode(const struct chip *chip, const char *attribute)
{
	char path[PATH_MAX];
	struct stat file;

	chip_path(chip, attribute, path);
	return !chip->name[0] || stat(path, &file) ? 0 : file.st_mode;
}

bool chip_has(const struct chip *chip, const char *attribute)
{
	return chip_mode(chip, attribute);
}

/* Whether the driver takes a value there, be it only from root. */
bool chip_can_set(const struct chip *chip, const char *attribute)
{
	return chip_mode(chip, attribute) & 0200;
}

bool chip_is(const struct chip *chip, const char *attribute, const char *value)
{
	return chip->name[0] && supply_is(chip->name, attribute, value);
}

/* A current in mA or a voltage in mV, or 0 if it is not known. */
int chip_milli(const struct chip *chip, const char *attribute)
{
	long micro;

	return chip->name[0] && supply_number(chip->name, attribute, &micro) ? micro / 1000 : 0;
}

bool has_bq25601(const struct board *board)
{
	return board->charger.kind == BQ25601;
}

bool has_cell(const struct board *board)
{
	return !chip_is(&board->gauge, "present", "0") &&
	       chip_milli(&board->gauge, "voltage_now") >= NO_CELL_MV;
}

/* Returns the size or a negative errno. It reads once, so that a chip is asked only once. */
int read_text(const char *path, char text[DUMP_SIZE])
{
	int fd = open(path, O_RDONLY), ret;

	text[0] = 0;
	if (fd < 0)
		return -errno;
	ret = read(fd, text, DUMP_SIZE - 1);
	if (ret < 0)
		ret = -errno;
	else
		text[ret] = 0;
	close(fd);
	return ret;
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
		snprintf(path, sizeof(path), "/sys/kernel/debug/regmap/%s/registers", chip->device);
	else if (chip->kind == BQ27501 || chip->kind == BQ27530)
		snprintf(path, sizeof(path), "/sys/kernel/debug/%s/registers", chip->name);
	else if (chip->kind == BQ2650X)
		snprintf(path, sizeof(path), "/sys/kernel/debug/%s/eeprom", chip->name);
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

static void read_link_name(const struct chip *chip, const char *link, char name[NAME_SIZE])
{
	char path[PATH_MAX], target[PATH_MAX];

	chip_path(chip, link, path);
	if (realpath(path, target))
		snprintf(name, NAME_SIZE, "%.63s", basename(target));
}

static bool is_battery(const struct chip *chip)
{
	return chip_is(chip, "type", "Battery");
}

/* A supply may have been given any name, so its driver and its attributes tell what it is. */
static void add_supply(const char *supply, void *data)
{
	struct supplies *all = data;
	struct chip *chip;

	if (all->count == MAX_SUPPLIES)
		return;
	chip = &all->of[all->count++];
	snprintf(chip->name, sizeof(chip->name), "%.63s", supply);
	read_link_name(chip, "device", chip->device);
	read_link_name(chip, "device/driver", chip->driver);

	if (chip_has(chip, "seal_state"))
		chip->kind = chip_has(chip, "charging_level") ? BQ27530 : BQ27501;
	else if (chip_has(chip, "pack_id"))
		chip->kind = BQ2650X;
	else if (chip_has(chip, "wake_interval"))
		chip->kind = chip_has(chip, "ship_mode") ? BQ25601 : BQ2416X;
	else
		chip->kind = OTHER_CHIP;
}

static int read_property(const struct chip *chip, const char *name, char value[DUMP_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SUPPLIES "/%s/device/of_node/%s", chip->name, name);
	return read_text(path, value);
}

/* Whether the two are one device, or the device tree says that @charger feeds @gauge. */
static bool feeds(const struct chip *charger, const struct chip *gauge)
{
	char list[DUMP_SIZE], phandle[DUMP_SIZE];
	int at, size;

	if (charger->device[0] && !strcmp(charger->device, gauge->device))
		return true;

	size = read_property(gauge, "supplied-from", list);
	for (at = 0; at < size; at += strlen(list + at) + 1)
		if (!strcmp(list + at, charger->name))
			return true;

	if (read_property(charger, "phandle", phandle) != sizeof(u32))
		return false;
	size = read_property(gauge, "power-supplies", list);
	for (at = 0; at + (int)sizeof(u32) <= size; at += sizeof(u32))
		if (!memcmp(list + at, phandle, sizeof(u32)))
			return true;
	return false;
}

/* Ours come first, then other chargers, and then mere ports. The rest is 0. */
static int charger_rank(const struct chip *chip)
{
	if (is_battery(chip) || !chip_has(chip, "online"))
		return 0;
	if (chip->kind != OTHER_CHIP)
		return 3;
	return chip_has(chip, "status") ? 2 : 1;
}

/* Another driver's battery may be a laptop's or a mouse's, so it has to name our charger. */
static bool is_fed_by_ours(const struct supplies *all, const struct chip *gauge)
{
	const struct chip *chip;

	for (chip = all->of; chip < all->of + all->count; chip++)
		if (chip->kind == BQ25601 && feeds(chip, gauge))
			return true;
	return false;
}

static void find_gauge(const struct supplies *all, struct board *board)
{
	const struct chip *chip;

	for (chip = all->of; chip < all->of + all->count; chip++) {
		if (!is_battery(chip))
			continue;
		if (options.gauge ? strcmp(chip->name, options.gauge) != 0 :
		    chip->kind == OTHER_CHIP && !is_fed_by_ours(all, chip))
			continue;
		if (board->gauge.kind)
			die(EXIT_BAD_INPUT,
			    "there are several gauges, %s and %s; choose one with --gauge",
			    board->gauge.name, chip->name);
		board->gauge = *chip;
	}
	if (options.gauge && !board->gauge.kind)
		die(EXIT_NO_GAUGE, "there is no battery called %s", options.gauge);
}

/* Takes the first charger of the highest rank, and counts its equals. */
static void find_charger(const struct supplies *all, struct board *board, int least, bool linked)
{
	const struct chip *chip;
	int rank;

	for (chip = all->of; chip < all->of + all->count; chip++) {
		rank = charger_rank(chip);
		if (rank < least || (linked && !feeds(chip, &board->gauge)))
			continue;
		if (rank > charger_rank(&board->charger))
			board->charger = *chip;
		/* A port does not charge, so it counts only where there is nothing else. */
		board->chargers += rank > 1;
	}
}

void board_find(struct board *board)
{
	static struct supplies all;
	bool has_link;

	visit_supplies(add_supply, &all);
	find_gauge(&all, board);
	if (board->gauge.kind)
		find_charger(&all, board, 1, true);

	/* Only a linked gauge of ours has this control. Its link may be in no device tree. */
	has_link = board->gauge.kind == OTHER_CHIP || chip_has(&board->gauge, "charge_behaviour");
	if (!board->charger.kind) {
		find_charger(&all, board, 3, false);
		board->unlinked = board->gauge.kind && board->charger.kind && !has_link;
	}
	if (!board->charger.kind && has_link && board->gauge.kind != OTHER_CHIP)
		find_charger(&all, board, 2, false);

	if (!board->charger.kind && (!board->gauge.kind || board->gauge.kind == OTHER_CHIP))
		die(EXIT_NO_GAUGE,
		    "found no gauge and no charger of these drivers; bq-check says why");
	board->began_unplugged = chip_is(&board->charger, "online", "0");
	board->first_interrupts = chip_interrupts(&board->gauge);
}
