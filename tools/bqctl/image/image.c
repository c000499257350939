// SPDX-License-Identifier: GPL-2.0-only
/* Finds the blocks of data flash that a file writes. */

#include "image.h"

/* Device Name is at offset 12 of subclass 48, and has up to seven characters. */
#define NAME_AT		0x288
#define NAME_LENGTH	7

/* Where a bq27500 with firmware 1.20 keeps its subclasses, as found in TI's stock image. */
static const struct place {
	u8 subclass;
	u8 size;
	u16 at;
} bq27500_places[] = {
	{ 2, 10, 0x268 }, { 32, 6, 0x1f7 }, { 34, 10, 0x1fd }, { 36, 13, 0x207 }, { 48, 20, 0x27c },
	{ 49, 15, 0x290 }, { 56, 10, 0x272 }, { 57, 96, 0x29f }, { 64, 7, 0x214 },
	{ 68, 20, 0x21e }, { 80, 63, 0x08c }, { 81, 10, 0x232 }, { 82, 24, 0x074 },
	{ 87, 19, 0x13b }, { 88, 19, 0x1d1 }, { 89, 19, 0x14e }, { 90, 19, 0x1e4 },
	{ 91, 19, 0x300 }, { 92, 19, 0x320 }, { 93, 19, 0x340 }, { 94, 19, 0x360 },
	{ 104, 14, 0x01e }, { 107, 19, 0x061 },
};

struct block *image_block(const struct image *image, u8 subclass, unsigned int index)
{
	unsigned int i;

	for (i = 0; i < image->count; i++)
		if (image->blocks[i].subclass == subclass && image->blocks[i].index == index)
			return (struct block *)&image->blocks[i];
	return NULL;
}

/* NULL unless the image has all @size bytes, in one block. */
u8 *image_at(const struct image *image, u8 subclass, unsigned int offset, unsigned int size)
{
	struct block *block = image_block(image, subclass, offset / BQ275XX_BLOCK_SIZE);
	unsigned int first = offset % BQ275XX_BLOCK_SIZE, i;

	for (i = first; block && i < first + size; i++)
		if (i >= BQ275XX_BLOCK_SIZE || !(block->known >> i & 1))
			return NULL;
	return block ? &block->data[first] : NULL;
}

/* Raises the count of each subclass in @blocks, so that it takes in the blocks of @image. */
void image_count_blocks(const struct image *image, u8 blocks[SUBCLASSES])
{
	const struct block *block;

	for (block = image->blocks; block < image->blocks + image->count; block++)
		if (blocks[block->subclass] <= block->index)
			blocks[block->subclass] = block->index + 1;
}

/* False if the image is full. The keys are never taken in, so nothing can show them. */
static bool image_put(struct image *image, u8 subclass, unsigned int offset, u8 value)
{
	struct block *block = image_block(image, subclass, offset / BQ275XX_BLOCK_SIZE);

	if (subclass == BQ275XX_KEYS_SUBCLASS)
		return true;
	if (!block) {
		if (image->count == MAX_BLOCKS)
			return false;
		block = &image->blocks[image->count++];
		*block = (struct block) { .subclass = subclass };
		block->index = offset / BQ275XX_BLOCK_SIZE;
	}
	block->data[offset % BQ275XX_BLOCK_SIZE] = value;
	block->known |= 1U << offset % BQ275XX_BLOCK_SIZE;
	return true;
}

/* Whether it is known where the subclasses are in such a gauge's raw flash. */
bool raw_layout_is_known(int type, int firmware)
{
	return type == BQ27500_TYPE && firmware == 0x0120;
}

/* Other firmware has Device Name elsewhere, as TI's stock image of 1.06 shows. */
bool layout_holds(const struct rom *rom)
{
	const u8 *name = find_chip_name(rom->flash, DFI_SIZE, 0);

	/* The manufacturer blocks follow the name, and may hold any text. */
	return rom->flash[NAME_AT] <= NAME_LENGTH && (!name || name >= &rom->flash[NAME_AT]);
}

static bool take_rows(const struct rom *rom, struct image *image)
{
	const struct place *place;
	unsigned int i, at;

	for (place = bq27500_places; place < bq27500_places + COUNT(bq27500_places); place++)
		for (i = 0, at = place->at; i < place->size; i++, at++)
			if (rom->data_rows >> at / BQ275XX_BLOCK_SIZE & 1 &&
			    !image_put(image, place->subclass, i, rom->flash[at]))
				return false;
	return true;
}

/* @regs are a running gauge's registers. */
static bool take_write(u8 *regs, struct image *image, u8 reg, u8 value)
{
	regs[reg] = value;
	if (reg == BQ275XX_DF_CLASS)
		regs[BQ275XX_DF_BLOCK] = 0;
	if (reg < BQ275XX_BLOCK_DATA || reg >= BQ275XX_BLOCK_CHECKSUM ||
	    regs[BQ275XX_BLOCK_CONTROL])
		return true;
	return image_put(image, regs[BQ275XX_DF_CLASS], reg - BQ275XX_BLOCK_DATA +
			 regs[BQ275XX_DF_BLOCK] * BQ275XX_BLOCK_SIZE, value);
}

/* What the file checks for and writes to a running gauge. False if that is too much. */
static bool take_blocks(const struct file *file, int firmware, struct image *image)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	u8 regs[BQ275XX_FS_MAX_DATA] = { };
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	unsigned int i;

	*image = (struct image) { .type = -1, .firmware = firmware, .chemistry = -1 };
	if (file->is_dfi)
		return true;

	image->type = sum->device_type;
	if (sum->new_firmware >= 0 || sum->firmware >= 0)
		image->firmware = sum->new_firmware >= 0 ? sum->new_firmware : sum->firmware;
	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0) {
		for (i = 0; op.kind == BQ275XX_FS_WRITE && !op.rom && i < op.len; i++)
			if (!take_write(regs, image, op.reg + i, op.data[i]))
				return false;
		if (op.kind == BQ275XX_FS_COMPARE && !op.rom && op.reg == BQ275XX_CONTROL &&
		    op.len == 2 && regs[0] == BQ275XX_CHEM_ID && !regs[1])
			image->chemistry = op.data[0] | op.data[1] << 8;
	}
	return true;
}

static void need_layout(const char *path, const struct rom *rom, struct image *image)
{
	if (image->firmware < 0)
		die(EXIT_BAD_INPUT, "%s does not say which firmware it is for; give --firmware",
		    path);
	if (image->type < 0)
		image->type = BQ27500_TYPE;
	if (!raw_layout_is_known(image->type, image->firmware))
		die(EXIT_BAD_INPUT,
		    "%s holds raw flash, whose layout is known only for a bq27500 with firmware 1.20. What 'bqctl export --raw' saves of a gauge can be compared",
		    path);
	if (!layout_holds(rom))
		die(EXIT_BAD_INPUT,
		    "%s is not from a bq27500 with firmware 1.20: its Device Name is in another place. No other layout of raw flash is known",
		    path);
}

/* @firmware is the version to assume if the file names none, or -1. */
void image_from_file(const struct file *file, int firmware, struct image *image)
{
	bool fits = take_blocks(file, firmware, image);
	struct rom rom;

	rom_from_file(file, &rom);
	if (rom.data_rows)
		need_layout(file->path, &rom, image);
	if (!fits || !take_rows(&rom, image))
		die(EXIT_BAD_INPUT, "an image has %d blocks at most", MAX_BLOCKS);
}

/*
 * The blocks that @file would write to a gauge. @type and @firmware count if the file names none,
 * and may be -1. False if the blocks cannot be told, as for raw flash of an unknown layout.
 */
bool image_try_from_file(const struct file *file, int type, int firmware, struct image *image)
{
	struct rom rom;

	if (!take_blocks(file, firmware, image))
		return false;
	if (image->type < 0)
		image->type = type;
	rom_from_file(file, &rom);
	if (rom.data_rows &&
	    !(raw_layout_is_known(image->type, image->firmware) && layout_holds(&rom)))
		return false;
	return take_rows(&rom, image);
}

void image_load(const char *path, int firmware, struct image *image)
{
	struct file file;

	file_load(path, &file);
	image_from_file(&file, firmware, image);
	free(file.data);
	if (!image->count)
		die(EXIT_BAD_INPUT, "%s writes no data flash", path);
}
