// SPDX-License-Identifier: GPL-2.0-only
/* The command flash. */

#include <limits.h>

#include "bqctl.h"

#define ENTER_ROM_MS	1000
#define ERASE_DATA_MS	200

static void describe_name(const struct file *file)
{
	const u8 *name;
	struct rom rom;

	rom_from_file(file, &rom);
	name = find_chip_name(rom.flash, DFI_SIZE, 0);
	if (name)
		printf("The device name in its data is %.*s.\n", name[0], &name[1]);
	if (file->is_dfi)
		printf("It does not say which %s it is for.\n",
		       name ? "firmware" : "chip or firmware");
	else if (!name && file->sum.device_type < 0)
		puts("It does not say which chip it is for.");
}

static void describe(const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;

	if (file->is_dfi) {
		printf("%s is a gauge's whole data flash, with its keys.\n", file->path);
		describe_name(file);
		return;
	}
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
	describe_name(file);
	if (sum->sets_keys)
		puts("It sets new keys.");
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
	put_rom_command(out, BQ275XX_ROM_ERASE_FIRST, 0, NULL, 0, ROM_COMMAND_MS);
	put_rom_command(out, BQ275XX_ROM_ERASE_DATA, 0, (u8 []) { 0x83, 0xde }, 2, ERASE_DATA_MS);
	for (i = 0; i < BQ275XX_ROM_DATA_ROWS; i++)
		put_rom_command(out, BQ275XX_ROM_WRITE_DATA, i, &flash[i * BQ275XX_BLOCK_SIZE],
				BQ275XX_BLOCK_SIZE, ROM_COMMAND_MS);

	for (i = 0; i < DFI_SIZE; i++)
		sum += flash[i];
	put_rom_command(out, BQ275XX_ROM_SUM_DATA, 0, NULL, 0, ROM_COMMAND_MS);
	put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_DATA, (u8 []) { sum, sum >> 8 }, 2);

	for (i = BQ275XX_ROM_FIRST_ROWS - 1; i >= 0; i--)
		put_rom_command(out, BQ275XX_ROM_WRITE_CODE, i, rows[i], sizeof(rows[i]),
				ROM_COMMAND_MS);
	put_rom_command(out, BQ275XX_ROM_LEAVE, 0, NULL, 0, ROM_RESTART_MS);
	fputs(BQ275XX_FS_END "\n", out);
	text_close(out);
	file_check(file);
}

static void flash_dfi(const struct gauge *gauge, const struct file *dfi)
{
	char path[PATH_MAX];
	struct file file = { .path = path };

	snprintf(path, sizeof(path), "%s.dffs", dfi->path);
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		die(EXIT_REFUSED, "%s is in ROM mode; flash %s, which the last attempt has saved",
		    gauge->name, path);
	confirm("This overwrites the data flash of %s for good.", gauge->name);

	/* Once the rows are erased, this file has the only copy of them. */
	convert_dfi(gauge, dfi->data, &file);
	save(path, &file);
	say("Saved as %s. If the update is cut off, flash that file.", path);
	upload(gauge, &file);
	free(file.data);
}

static void flash_stream(const struct gauge *gauge, const struct file *file)
{
	confirm("This overwrites the flash of %s for good.", gauge->name);
	fit_check_code(gauge, file);
	upload(gauge, file);
}

enum exit_status run_flash(char **args)
{
	struct gauge gauge;
	struct image image;
	struct file file;

	file_load(args[0], &file);
	if (!file.is_dfi && options.firmware >= 0)
		die(EXIT_BAD_INPUT, "--firmware is only for .dfi files");
	describe(&file);

	if (!options.check) {
		if (file.is_dfi && options.firmware < 0)
			die(EXIT_BAD_INPUT,
			    "give --firmware with the version that %s was made for, such as 1.20",
			    file.path);
		gauge_open(&gauge);
		fit_check(&gauge, &file);
		if (image_try_from_file(&file, &gauge, &image) && params_apply(&image))
			check_flash_voltage(&gauge, &image);
		else
			say("The places of its values are not known, so they are not checked.");
		if (file.is_dfi)
			flash_dfi(&gauge, &file);
		else
			flash_stream(&gauge, &file);
	}
	say(options.check ? "The file is well formed." : "Done.");
	free(file.data);
	return EXIT_OK;
}
