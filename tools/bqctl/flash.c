// SPDX-License-Identifier: GPL-2.0-only
/* The command flash. */

#include <limits.h>

#include "bqctl.h"

#define ENTER_ROM_MS	1000
#define ERASE_DATA_MS	200
#define COMMAND_MS	20
#define RESTART_MS	1000

static void describe(const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;

	if (sum->writes_firmware)
		printf("%s replaces a gauge's whole firmware", file->path);
	else if (sum->programs)
		printf("%s replaces a gauge's whole data flash, with its keys", file->path);
	else
		printf("%s sends commands and blocks of data flash to a running gauge", file->path);
	puts(".");

	if (sum->device_type >= 0)
		printf("It checks for a %s.\n", type_name(sum->device_type));
	if (sum->firmware >= 0)
		printf("It checks for firmware %x.%02x.\n", sum->firmware >> 8,
		       sum->firmware & 0xff);
	if (sum->new_firmware >= 0)
		printf("Its instructions are those of firmware %x.%02x.\n", sum->new_firmware >> 8,
		       sum->new_firmware & 0xff);
	if (sum->device_type < 0)
		puts("It does not say which chip it is for.");
	if (sum->sets_keys)
		puts("It sets new keys.");
}

/* Where the gauge's version is not known here, the driver may still remember it. */
static void need_fit(const struct gauge *gauge, const struct file *file)
{
	int major = gauge->firmware >> 8, minor = gauge->firmware & 0xff;

	if (!gauge->type)
		return;
	switch (bq275xx_fs_fit(&file->sum, gauge->type, gauge->firmware)) {
	case BQ275XX_FS_OTHER_TYPE:
		die(EXIT_REFUSED, "%s is a %s", gauge->name, type_name(gauge->type));
	case BQ275XX_FS_OTHER_FIRMWARE:
		die(EXIT_REFUSED, "%s has firmware %x.%02x", gauge->name, major, minor);
	case BQ275XX_FS_NEW_FIRMWARE:
	case BQ275XX_FS_UNCHECKED:
		if (!options.force)
			die(EXIT_REFUSED,
			    "nothing shows that this file suits a %s with firmware %x.%02x, and a wrong one ruins the gauge. If you know that it does, give --force",
			    type_name(gauge->type), major, minor);
		break;
	case BQ275XX_FS_FITS:
		break;
	}
}

static void put_rom_command(FILE *out, enum bq275xx_rom_command command, u8 row, const u8 *data,
			    size_t size, int ms)
{
	unsigned int sum = command + row;
	size_t i;

	for (i = 0; i < size; i++)
		sum += data[i];
	put_line(out, 'W', BQ275XX_ROM_ADDR, BQ275XX_ROM_COMMAND, (u8 []) { command, row, 0 }, 3);
	if (size)
		put_line(out, 'W', BQ275XX_ROM_ADDR, BQ275XX_ROM_DATA, data, size);
	put_line(out, 'W', BQ275XX_ROM_ADDR, BQ275XX_ROM_SUM, (u8 []) { sum, sum >> 8 }, 2);
	fprintf(out, "X: %d\n", ms);
	if (command != BQ275XX_ROM_LEAVE && command != BQ275XX_ROM_SUM_DATA)
		put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_STATUS, (u8 []) { 0 }, 1);
}

/* While its first instructions are erased, a gauge cannot start on half a data flash. */
static void convert_dfi(const struct gauge *gauge, const u8 *flash, struct file *file)
{
	u8 rows[BQ275XX_ROM_FIRST_ROWS][BQ275XX_ROM_CODE_SIZE];
	unsigned int sum = 0;
	FILE *out;
	int i;

	gauge_read_first_rows(gauge, rows);
	out = text_open(file);
	put_header(out, gauge->type, gauge->firmware, -1);
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_CONTROL, (u8 []) { 0, BQ275XX_ENTER_ROM >> 8 }, 2);
	fprintf(out, "X: %d\n", ENTER_ROM_MS);
	put_rom_command(out, BQ275XX_ROM_ERASE_FIRST, 0, NULL, 0, COMMAND_MS);
	put_rom_command(out, BQ275XX_ROM_ERASE_DATA, 0, (u8 []) { 0x83, 0xde }, 2, ERASE_DATA_MS);
	for (i = 0; i < BQ275XX_ROM_DATA_ROWS; i++)
		put_rom_command(out, BQ275XX_ROM_WRITE_DATA, i, &flash[i * BQ275XX_BLOCK_SIZE],
				BQ275XX_BLOCK_SIZE, COMMAND_MS);

	for (i = 0; i < DFI_SIZE; i++)
		sum += flash[i];
	put_rom_command(out, BQ275XX_ROM_SUM_DATA, 0, NULL, 0, COMMAND_MS);
	put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_DATA, (u8 []) { sum, sum >> 8 }, 2);

	for (i = BQ275XX_ROM_FIRST_ROWS - 1; i >= 0; i--)
		put_rom_command(out, BQ275XX_ROM_WRITE_CODE, i, rows[i], sizeof(rows[i]),
				COMMAND_MS);
	put_rom_command(out, BQ275XX_ROM_LEAVE, 0, NULL, 0, RESTART_MS);
	fputs(BQ275XX_FS_END "\n", out);
	text_close(out);
	file_check(file);
}

static void flash_dfi(const struct file *dfi)
{
	char path[PATH_MAX];
	struct file file = { .path = path };
	struct gauge gauge;

	snprintf(path, sizeof(path), "%s.dffs", dfi->path);
	if (options.firmware < 0)
		die(EXIT_BAD_INPUT, "give --firmware with the version that it was made for");
	gauge_open(&gauge);
	if (supply_is(gauge.name, "seal_state", "rom-mode"))
		die(EXIT_REFUSED, "%s is in ROM mode; flash %s, which the last attempt has saved",
		    gauge.name, path);
	if (gauge.type && options.firmware != gauge.firmware)
		die(EXIT_REFUSED, "%s has firmware %x.%02x", gauge.name, gauge.firmware >> 8,
		    gauge.firmware & 0xff);
	confirm("This overwrites the data flash of %s for good.", gauge.name);

	/* Once the rows are erased, this file has the only copy of them. */
	convert_dfi(&gauge, dfi->data, &file);
	save(path, &file);
	say("Saved as %s. If the update is cut off, flash that file.", path);
	upload(&gauge, &file);
	free(file.data);
}

enum exit_status run_flash(char **args)
{
	struct gauge gauge;
	struct file file;

	file_load(args[0], &file);
	if (file.is_dfi)
		printf("%s is a gauge's whole data flash, with its keys.\n"
		       "It does not say which chip or firmware it is for.\n", file.path);
	else if (options.firmware >= 0)
		die(EXIT_BAD_INPUT, "--firmware is only for .dfi files");
	else
		describe(&file);

	if (!options.check && file.is_dfi) {
		flash_dfi(&file);
	} else if (!options.check) {
		gauge_open(&gauge);
		need_fit(&gauge, &file);
		confirm("This overwrites the flash of %s for good.", gauge.name);
		upload(&gauge, &file);
	}
	say(options.check ? "The file is well formed." : "Done.");
	free(file.data);
	return EXIT_OK;
}
