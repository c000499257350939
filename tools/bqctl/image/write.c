// SPDX-License-Identifier: GPL-2.0-only
/* Writes FlashStream files. */

#include "image.h"

#define WHOLE_BLOCK	0xffffffffU
/* The waits of the driver's own images. */
#define SELECT_MS	2
#define STORE_MS	265
/* The waits of TI's files. */
#define ENTER_ROM_MS	1000
#define ERASE_DATA_MS	200

void put_line(FILE *out, char kind, u8 address, u8 reg, const u8 *data, size_t size)
{
	fprintf(out, "%c: %02X %02X", kind, address << 1, reg);
	while (size--)
		fprintf(out, " %02X", *data++);
	fputc('\n', out);
}

static void put_check(FILE *out, const char *what, u8 subcommand, int value)
{
	if (value < 0)
		return;
	fprintf(out, "; %s\n", what);
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_CONTROL, (u8 []) { subcommand, 0 }, 2);
	put_line(out, 'C', BQ275XX_ADDR, BQ275XX_CONTROL, (u8 []) { value, value >> 8 }, 2);
}

void put_header(FILE *out, int type, int firmware, int chemistry)
{
	fprintf(out, BQ275XX_FS_BEGIN ", for a %s\n", type_name(type));
	put_check(out, "Device type", BQ275XX_DEVICE_TYPE, type);
	put_check(out, "Firmware version", BQ275XX_FW_VERSION, firmware);
	put_check(out, "Chemistry", BQ275XX_CHEM_ID, chemistry);
}

static void put_select(FILE *out, const struct block *block)
{
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_DF_CLASS,
		 (u8 []) { block->subclass, block->index }, 2);
	fprintf(out, "X: %d\n", SELECT_MS);
}

static void put_block(FILE *out, const struct block *block, const struct block *old)
{
	u8 checksum = 0xff;
	size_t i;

	if (block->known != WHOLE_BLOCK)
		die(EXIT_BAD_INPUT, "the image has only part of subclass %d", block->subclass);
	for (i = 0; i < sizeof(block->data); i++)
		checksum -= block->data[i];

	fprintf(out, "; Subclass %d, block %d\n", block->subclass, block->index);
	put_select(out, block);
	/* The gauge writes some blocks itself, and what it has just learnt must not be undone. */
	if (old)
		put_line(out, 'C', BQ275XX_ADDR, BQ275XX_BLOCK_DATA, old->data, sizeof(old->data));
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_BLOCK_DATA, block->data, sizeof(block->data));
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_BLOCK_CHECKSUM, &checksum, 1);
	fprintf(out, "X: %d\n", STORE_MS);
	put_select(out, block);
	put_line(out, 'C', BQ275XX_ADDR, BQ275XX_BLOCK_DATA, block->data, sizeof(block->data));
}

/* All blocks, or with @old those that differ from it. Returns how many. */
unsigned int image_to_file(const struct image *image, const struct image *old, struct file *file)
{
	const struct block *block, *before;
	FILE *out = text_open(&file->data, &file->size);
	unsigned int count = 0;

	put_header(out, image->type, image->firmware, image->chemistry);
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_BLOCK_CONTROL, (u8 []) { 0 }, 1);
	for (block = image->blocks; block < image->blocks + image->count; block++) {
		before = old ? image_block(old, block->subclass, block->index) : NULL;
		if (before && !memcmp(before->data, block->data, sizeof(block->data)))
			continue;
		put_block(out, block, before);
		count++;
	}
	fputs(BQ275XX_FS_END "\n", out);
	text_close(out);
	return count;
}

/* Puts a command of ROM mode, and a wait of @ms after it. */
void put_rom_command(FILE *out, enum bq275xx_rom_command command, u8 row, const u8 *data,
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
	/* The caller compares what the other commands give. */
	if (size || command == BQ275XX_ROM_ERASE_FIRST)
		put_line(out, 'C', BQ275XX_ROM_ADDR, BQ275XX_ROM_STATUS, (u8 []) { 0 }, 1);
}

/*
 * Makes a file that writes @flash in ROM mode. @rows are the gauge's first instructions. While
 * those are erased, the gauge cannot start on half a data flash.
 */
void dfi_to_file(const u8 *flash, u8 rows[][BQ275XX_ROM_CODE_SIZE], int type, int firmware,
		 struct file *file)
{
	unsigned int sum = 0;
	FILE *out;
	int i;

	out = text_open(&file->data, &file->size);
	put_header(out, type, firmware, -1);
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
}
