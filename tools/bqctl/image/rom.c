// SPDX-License-Identifier: GPL-2.0-only
/* The commands of a gauge's ROM mode: what those of a file leave behind, and how to write one. */

#include <ctype.h>
#include <strings.h>

#include "image.h"

/* An instruction has 22 bits in three bytes, and all are set while it is erased. */
#define WORD_SIZE	3
#define ERASED_WORD	"\xff\xff\x3f"
#define LONGEST_NAME	20

static u32 little_endian(const u8 *bytes, size_t size)
{
	u32 value = 0;

	while (size--)
		value = value << 8 | bytes[size];
	return value;
}

/* The checksum in TI's files is the sum of all instructions. This is the first rows' share. */
static u32 first_rows_sum(const struct rom *rom)
{
	unsigned int row, i;
	u32 sum = 0;

	for (row = 0; row < BQ275XX_ROM_FIRST_ROWS; row++)
		for (i = 0; i < BQ275XX_ROM_CODE_SIZE; i += WORD_SIZE)
			sum += little_endian(&rom->code[row][i], WORD_SIZE);
	return sum;
}

static void run_command(struct rom *rom, const u8 *regs)
{
	unsigned int row = little_endian(&regs[BQ275XX_ROM_ROW], 2), i;
	unsigned int at = regs[BQ275XX_ROM_COLUMN] * WORD_SIZE;
	const u8 *data = &regs[BQ275XX_ROM_DATA];
	u32 before = first_rows_sum(rom);

	switch (regs[BQ275XX_ROM_COMMAND]) {
	case BQ275XX_ROM_ERASE_ALL:
	case BQ275XX_ROM_ERASE_FIRST:
		for (row = 0; row < BQ275XX_ROM_FIRST_ROWS; row++) {
			for (i = 0; i < BQ275XX_ROM_CODE_SIZE; i += WORD_SIZE)
				memcpy(&rom->code[row][i], ERASED_WORD, WORD_SIZE);
			rom->has_code[row] = true;
		}
		break;
	case BQ275XX_ROM_WRITE_CODE:
		if (row >= BQ275XX_ROM_FIRST_ROWS)
			break;
		memcpy(rom->code[row], data, BQ275XX_ROM_CODE_SIZE);
		rom->has_code[row] = true;
		break;
	case BQ275XX_ROM_WRITE_WORD:
		if (row < BQ275XX_ROM_FIRST_ROWS && at < BQ275XX_ROM_CODE_SIZE)
			memcpy(&rom->code[row][at], data, WORD_SIZE);
		break;
	case BQ275XX_ROM_WRITE_DATA:
		row = regs[BQ275XX_ROM_ROW];
		if (row >= BQ275XX_ROM_DATA_ROWS)
			break;
		memcpy(&rom->flash[row * BQ275XX_BLOCK_SIZE], data, BQ275XX_BLOCK_SIZE);
		rom->data_rows |= 1U << row;
		break;
	}

	/* Files compare the sum while the word that starts the firmware is still erased. */
	if (rom->sum_is_of_new_code)
		rom->code_sum += first_rows_sum(rom) - before;
}

void rom_from_file(const struct file *file, struct rom *rom)
{
	u8 regs[BQ275XX_FS_MAX_DATA] = { };
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;

	*rom = (struct rom) { };
	if (file->is_dfi) {
		memcpy(rom->flash, file->data, DFI_SIZE);
		rom->data_rows = UINT32_MAX;
		return;
	}

	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0) {
		if (op.rom && op.kind == BQ275XX_FS_WRITE) {
			memcpy(&regs[op.reg], op.data, op.len);
			if (op.reg <= BQ275XX_ROM_SUM + 1 && op.reg + op.len > BQ275XX_ROM_SUM + 1)
				run_command(rom, regs);
		} else if (op.rom && op.kind == BQ275XX_FS_COMPARE && op.reg == BQ275XX_ROM_DATA &&
			   op.len >= sizeof(rom->code_sum) &&
			   regs[BQ275XX_ROM_COMMAND] == BQ275XX_ROM_SUM_CODE) {
			rom->code_sum = little_endian(op.data, sizeof(rom->code_sum));
			rom->has_code_sum = true;
			rom->sum_is_of_new_code = rom->has_code[0] && rom->has_code[1];
		}
	}
}

/* TI's names are such as bq27500 and sn27531. Any other is an owner's, and says nothing. */
static bool is_chip_name(const char *name, size_t length)
{
	size_t i;

	if (length < strlen("bq27500") || length > LONGEST_NAME)
		return false;
	for (i = 0; i < length; i++)
		if (!isprint((u8)name[i]))
			return false;
	if (!strncasecmp(name, "bq34z", 5))
		return true;
	return (!strncasecmp(name, "bq27", 4) || !strncasecmp(name, "sn27", 4)) &&
	       isdigit((u8)name[4]) && isdigit((u8)name[5]) && isdigit((u8)name[6]);
}

/* The first chip's name in @bytes from @from on, or NULL. It starts with its length. */
const u8 *find_chip_name(const u8 *bytes, size_t size, size_t from)
{
	for (; from < size; from++)
		if (bytes[from] < size - from &&
		    is_chip_name((const char *)&bytes[from + 1], bytes[from]))
			return &bytes[from];
	return NULL;
}
