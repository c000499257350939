// SPDX-License-Identifier: GPL-2.0-only
/* Compares all that a file says about itself with the gauge, before anything is erased. */

#include <strings.h>

#include "gauge.h"

#define NAME_SUBCLASS	48
/* TI's files wait so long for the sum of the instructions. */
#define SUM_CODE_MS	170

static noreturn void refuse_firmware(const struct gauge *gauge, const struct file *file,
				     int firmware)
{
	die(EXIT_REFUSED,
	    "%s is for firmware %x.%02x, and %s has %x.%02x. Use a file that was made from a gauge with %x.%02x, or first flash TI's whole firmware (.bqfs or .bq.fs)",
	    file->path, firmware >> 8, firmware & 0xff, gauge->name, gauge->firmware >> 8,
	    gauge->firmware & 0xff, gauge->firmware >> 8, gauge->firmware & 0xff);
}

static noreturn void refuse_type(const struct gauge *gauge, const struct file *file)
{
	die(EXIT_REFUSED, "%s is for a %s, and %s is a %s. Use a file that was made for that chip",
	    file->path, type_name(file->sum.device_type), gauge->name, type_name(gauge->type));
}

/* The versions that a FlashStream file checks for, or brings. */
static void need_versions(const struct gauge *gauge, const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	enum bq275xx_fs_fit fit = bq275xx_fs_fit(sum, gauge->type, gauge->firmware);

	if (fit == BQ275XX_FS_OTHER_TYPE)
		refuse_type(gauge, file);
	if (fit == BQ275XX_FS_OTHER_FIRMWARE)
		refuse_firmware(gauge, file, sum->firmware);
	/* One firmware's first instructions cannot work with the rest of another. */
	if (fit == BQ275XX_FS_NEW_FIRMWARE && !sum->writes_firmware)
		refuse_firmware(gauge, file, sum->new_firmware);
}

static bool gauge_is_called(const struct gauge *gauge, const u8 *name)
{
	u8 bytes[2 * BQ275XX_BLOCK_SIZE] = { };
	char list[VALUE_SIZE];
	struct image image;
	unsigned int i;

	/* The name is further back in later firmware. */
	sprintf(list, "%d:%d", NAME_SUBCLASS, gauge_has_params(gauge) ? 1 : 2);
	gauge_read_image(gauge, list, &image);
	for (i = 0; i < image.count && i < 2; i++)
		memcpy(&bytes[i * BQ275XX_BLOCK_SIZE], image.blocks[i].data, BQ275XX_BLOCK_SIZE);
	return memmem(bytes, sizeof(bytes), name, name[0] + 1);
}

static void need_name(const struct gauge *gauge, const struct file *file, const struct rom *rom)
{
	const u8 *first = find_chip_name(rom->flash, DFI_SIZE, 0), *name;
	char chip[VALUE_SIZE];

	if (!first || !supply_read(gauge->name, "model_name", chip) || !strstr(chip, "bq27"))
		return;
	/* In ROM mode the gauge's own name is lost, so the file's check of the type has to do. */
	if (!gauge->type && file->sum.device_type >= 0)
		return;
	/* The two letters before the number differ for a chip that TI has made to order. */
	for (name = first; name; name = find_chip_name(rom->flash, DFI_SIZE, name + 1 - rom->flash))
		if (!strncasecmp((const char *)&name[3], &chip[2], strlen(&chip[2])))
			return;
	if (!gauge->type || !gauge_is_called(gauge, first))
		die(EXIT_REFUSED,
		    "the device name in %s is %.*s, and %s is a %s. Another chip's data ruins a gauge: use a file that was made from a %s. Only if this one was, and its Device Name was changed, give --force",
		    file->path, first[0], &first[1], gauge->name, chip, chip);
}

static bool writes_blocks(const struct file *file)
{
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;

	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0)
		if (op.kind == BQ275XX_FS_WRITE && !op.rom && op.reg <= BQ275XX_BLOCK_CHECKSUM &&
		    op.reg + op.len > BQ275XX_BLOCK_CHECKSUM)
			return true;
	return false;
}

/* What is not known to be wrong, but cannot be shown to be right. */
static void need_force(const struct gauge *gauge, const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	enum bq275xx_fs_fit fit = bq275xx_fs_fit(sum, gauge->type, gauge->firmware);

	if (fit == BQ275XX_FS_NEW_FIRMWARE)
		die(EXIT_REFUSED,
		    "%s would replace the firmware of %s, and a wrong one ruins the gauge. If TI has made it for a %s, give --force",
		    file->path, gauge->name, type_name(gauge->type));
	if (fit == BQ275XX_FS_UNCHECKED)
		die(EXIT_REFUSED,
		    "nothing shows that this file suits a %s with firmware %x.%02x, and a wrong one ruins the gauge. If you know that it does, give --force",
		    type_name(gauge->type), gauge->firmware >> 8, gauge->firmware & 0xff);
}

/* All that can be compared while the gauge keeps running. Ends the program unless it fits. */
void fit_check(const struct gauge *gauge, const struct file *file, int dfi_firmware, bool force)
{
	struct rom rom;

	if (gauge->type && file->is_dfi && dfi_firmware != gauge->firmware)
		refuse_firmware(gauge, file, dfi_firmware);
	if (gauge->type && !file->is_dfi)
		need_versions(gauge, file);
	if (!file->is_dfi && !force && file->sum.device_type < 0 && !file->sum.programs &&
	    writes_blocks(file))
		die(EXIT_REFUSED,
		    "%s does not say which chip it is for, and each keeps its parameters in other places. If you know that it was made for the chip and the firmware of %s, give --force",
		    file->path, gauge->name);
	rom_from_file(file, &rom);
	/* An owner may have chosen any Device Name, so --force overrides that check. */
	if (!force)
		need_name(gauge, file, &rom);
	/* Of a gauge in ROM mode, only the driver may still know the version. */
	if (!gauge->type)
		return;

	if (!file->is_dfi && !force)
		need_force(gauge, file);
	if (rom.data_rows == UINT32_MAX && !file->sum.writes_firmware &&
	    raw_layout_is_known(gauge->type, gauge->firmware) && !layout_holds(&rom))
		die(EXIT_REFUSED,
		    "%s is not laid out as firmware 1.20 has it: its Device Name is in another place. Use a file that was made from a gauge with 1.20",
		    file->path);
}

/* The file's own way into ROM mode, since it may know keys that the driver does not. */
static void put_keys(FILE *out, const struct file *file)
{
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;

	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0 && !op.rom) {
		if (op.kind == BQ275XX_FS_WAIT)
			fprintf(out, "X: %u\n", op.ms);
		else if (op.kind == BQ275XX_FS_WRITE && op.reg + op.len <= BQ275XX_CONTROL + 2)
			put_line(out, 'W', BQ275XX_ADDR, op.reg, op.data, op.len);
	}
}

/* Returns what differs, or NULL. The file that asks the gauge neither erases nor writes. */
static const char *compare_code(const struct gauge *gauge, const struct file *file,
				const struct rom *rom)
{
	struct file question = { .path = "the comparison" };
	FILE *out = text_open(&question.data, &question.size);
	u32 sum = rom->code_sum;
	size_t rows_end, stop;
	int row;

	if (file->sum.has_keys)
		put_keys(out, file);
	for (row = 0; row < BQ275XX_ROM_FIRST_ROWS; row++) {
		if (!rom->has_code[row])
			continue;
		put_rom_command(out, BQ275XX_ROM_READ_CODE, row, NULL, 0, ROM_COMMAND_MS);
		put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_DATA, rom->code[row],
			 BQ275XX_ROM_CODE_SIZE);
	}
	rows_end = ftell(out);
	if (rom->has_code_sum) {
		put_rom_command(out, BQ275XX_ROM_SUM_CODE, 0, NULL, 0, SUM_CODE_MS);
		put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_DATA,
			 (u8 []) { sum, sum >> 8, sum >> 16, sum >> 24 }, sizeof(sum));
	}
	put_rom_command(out, BQ275XX_ROM_LEAVE, 0, NULL, 0, ROM_RESTART_MS);
	text_close(out);

	/* A fault on the bus looks like a difference, so a difference has to show twice. */
	stop = upload_comparison(gauge, &question);
	if (stop)
		stop = upload_comparison(gauge, &question);
	free(question.data);
	if (!stop)
		return NULL;
	return stop <= rows_end ? "first instructions" : "instruction checksum";
}

/* Version numbers collide, but instructions do not. This restarts the gauge. */
void fit_check_code(const struct gauge *gauge, const struct file *file, bool force)
{
	const char *difference;
	struct rom rom;

	rom_from_file(file, &rom);
	if (!gauge->type || !file->sum.programs || (file->sum.writes_firmware && force) ||
	    !(rom.has_code[0] || rom.has_code[1] || rom.has_code_sum))
		return;

	difference = compare_code(gauge, file, &rom);
	if (difference && file->sum.writes_firmware)
		die(EXIT_REFUSED,
		    "%s and %s differ in their %s, so it would replace the firmware by another of the same version. If TI has made it for a %s, give --force",
		    file->path, gauge->name, difference, type_name(gauge->type));
	if (difference)
		die(EXIT_REFUSED,
		    "%s and %s differ in their %s, so it is for another chip or another build of the firmware. Nothing was erased. Use a file that was made from a gauge like this one",
		    file->path, gauge->name, difference);
	if (interrupted())
		die(EXIT_DECLINED, "interrupted; nothing was changed");
}
