// SPDX-License-Identifier: GPL-2.0-only
/* The command serial. The number is text in Block A, which a sealed gauge lets nobody change. */

#include <fcntl.h>
#include <unistd.h>

#include "cmd.h"

/* The driver's nvmem device needs no keys, but a bq27500 has none. */
static void read_block(const struct gauge *gauge, u8 block[BQ275XX_BLOCK_SIZE])
{
	char path[PATH_MAX];
	struct image image;
	int fd;

	snprintf(path, sizeof(path), "/sys/bus/nvmem/devices/%s/nvmem", gauge->name);
	fd = open(path, O_RDONLY);
	if (fd < 0) {
		gauge_read_params(gauge, &image);
		param_read(&image, param_find(&image, "Block A"), block);
		return;
	}
	if (read(fd, block, BQ275XX_BLOCK_SIZE) != BQ275XX_BLOCK_SIZE)
		die(EXIT_NO_GAUGE, "cannot read %s: %s", path, strerror(errno));
	close(fd);
}

static void show_serial(const struct gauge *gauge)
{
	u8 block[BQ275XX_BLOCK_SIZE] = { };

	read_block(gauge, block);
	if (!block_is_text(block))
		die(EXIT_REFUSED, "Block A of %s is not text; 'bqctl show block-a' shows its bytes",
		    gauge->name);
	if (!block[0])
		die(EXIT_REFUSED, "%s has no serial number", gauge->name);
	say("%.*s", BQ275XX_BLOCK_SIZE, block);
}

static void write_serial(const struct options *options, const struct gauge *gauge,
			 const u8 block[BQ275XX_BLOCK_SIZE])
{
	static const u8 blank[BQ275XX_BLOCK_SIZE];
	const struct param *param = param_find(NULL, "Block A");
	u8 present[BQ275XX_BLOCK_SIZE] = { };
	struct image old, new;

	if (gauge->type && !gauge_has_params(gauge))
		die(EXIT_REFUSED, "the place of a serial number is known only for %s",
		    KNOWN_LAYOUTS);
	gauge_read_params(gauge, &old);
	param_read(&old, param, present);
	new = old;
	param_write(&new, param, block);
	check_layout(&old, &new);

	if (param_differs(&old, &new, param) && memcmp(present, blank, sizeof(blank))) {
		if (block_is_text(present))
			confirm(options, "This replaces the serial number %.*s.",
				BQ275XX_BLOCK_SIZE, present);
		else
			confirm(options, "This replaces other data in Block A.");
	}
	upload_changes(gauge, &old, &new);
	say("%s has the serial number %.*s.", gauge->name, BQ275XX_BLOCK_SIZE, block);
}

static enum exit_status run_serial(const struct options *options, char **args)
{
	u8 block[BQ275XX_BLOCK_SIZE] = { };
	struct gauge gauge;

	if (!args[0]) {
		open_gauge(options, TO_READ, &gauge);
		show_serial(&gauge);
		return EXIT_OK;
	}

	memcpy(block, args[0], strnlen(args[0], sizeof(block)));
	if (!block[0] || strlen(args[0]) > sizeof(block) || !block_is_text(block))
		die(EXIT_BAD_INPUT, "a serial number has 1 to %zu printable ASCII characters",
		    sizeof(block));
	open_gauge(options, TO_CHANGE, &gauge);
	write_serial(options, &gauge, block);
	return EXIT_OK;
}

const struct command serial_command = {
	.name = "serial",
	.summary = "show or write the unit's serial number",
	.arguments = "[TEXT]",
	.help = "Shows the serial number, or writes up to 32 characters as the serial number.\n",
	.example = "serial SN-2041",
	.options = (const struct option_help []) {
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.max_args = 1,
	.run = run_serial,
};
