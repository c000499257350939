// SPDX-License-Identifier: GPL-2.0-only
/* From files to blocks of data flash, and back. */

#include "bqctl.h"

#define WHOLE_BLOCK	0xffffffffU
/* The waits of the driver's own images. */
#define SELECT_MS	2
#define STORE_MS	265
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

static struct block *find_block(const struct image *image, u8 subclass, unsigned int index)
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
	struct block *block = find_block(image, subclass, offset / BQ275XX_BLOCK_SIZE);
	unsigned int first = offset % BQ275XX_BLOCK_SIZE, i;

	for (i = first; block && i < first + size; i++)
		if (i >= BQ275XX_BLOCK_SIZE || !(block->known >> i & 1))
			return NULL;
	return block ? &block->data[first] : NULL;
}

/* False if the image is full. The keys are never taken in, so nothing can show them. */
static bool image_put(struct image *image, u8 subclass, unsigned int offset, u8 value)
{
	struct block *block = find_block(image, subclass, offset / BQ275XX_BLOCK_SIZE);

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
bool layout_is_known(int type, int firmware)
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
static bool take_blocks(const struct file *file, struct image *image)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	u8 regs[BQ275XX_FS_MAX_DATA] = { };
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	unsigned int i;

	*image = (struct image) { .type = -1, .firmware = options.firmware, .chemistry = -1 };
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
	if (!layout_is_known(image->type, image->firmware))
		die(EXIT_BAD_INPUT,
		    "%s holds raw flash, whose layout is known only for a bq27500 with firmware 1.20. What 'bqctl export --raw' saves of a gauge can be compared",
		    path);
	if (!layout_holds(rom))
		die(EXIT_BAD_INPUT,
		    "%s is not from a bq27500 with firmware 1.20: its Device Name is in another place. No other layout of raw flash is known",
		    path);
}

void image_from_file(const struct file *file, struct image *image)
{
	bool fits = take_blocks(file, image);
	struct rom rom;

	rom_from_file(file, &rom);
	if (rom.data_rows)
		need_layout(file->path, &rom, image);
	if (!fits || !take_rows(&rom, image))
		die(EXIT_BAD_INPUT, "an image has %d blocks at most", MAX_BLOCKS);
}

/*
 * The blocks that @file would write to @gauge, which supplies the type and the version if
 * the file does not. False if they cannot be told, as for raw flash of an unknown layout.
 */
bool image_try_from_file(const struct file *file, const struct gauge *gauge, struct image *image)
{
	struct rom rom;

	if (!take_blocks(file, image))
		return false;
	if (image->type < 0 && gauge->type)
		image->type = gauge->type;
	if (image->firmware < 0 && gauge->type)
		image->firmware = gauge->firmware;
	rom_from_file(file, &rom);
	if (rom.data_rows && !(layout_is_known(image->type, image->firmware) && layout_holds(&rom)))
		return false;
	return take_rows(&rom, image);
}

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
	FILE *out = text_open(file);
	unsigned int count = 0;

	put_header(out, image->type, image->firmware, image->chemistry);
	put_line(out, 'W', BQ275XX_ADDR, BQ275XX_BLOCK_CONTROL, (u8 []) { 0 }, 1);
	for (block = image->blocks; block < image->blocks + image->count; block++) {
		before = old ? find_block(old, block->subclass, block->index) : NULL;
		if (before && !memcmp(before->data, block->data, sizeof(block->data)))
			continue;
		put_block(out, block, before);
		count++;
	}
	fputs(BQ275XX_FS_END "\n", out);
	text_close(out);
	return count;
}
