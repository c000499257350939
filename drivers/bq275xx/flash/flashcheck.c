// SPDX-License-Identifier: GPL-2.0-only
/* Works out what a FlashStream file does, and whether it is whole, without running it. */

#include "../regs.h"
#include "flashstream.h"

/* Subcommands are small numbers; any other Control() word is half of a key. */
#define BQ275XX_FS_LAST_SUBCOMMAND	0xff
/* An instruction word has three bytes, and reads like this when it is erased. */
#define BQ275XX_FS_WORD_SIZE		3
#define BQ275XX_FS_ERASED_WORD		"\xff\xff\x3f"
/* The results of the two commands that sum the flash have this many bytes. */
#define BQ275XX_FS_CODE_SUM_SIZE	4
#define BQ275XX_FS_DATA_SUM_SIZE	2

/**
 * struct bq275xx_fs_rom - a gauge's ROM mode, as the lines so far would leave it
 * @regs: the registers of ROM mode
 * @data_owed: a mask of the erased rows of data flash that are not written yet
 * @code_owed: a bitmap of the erased rows of instructions that are not written yet
 * @start_owed: the word that lets the firmware start is not written yet
 * @sum_owed: a whole firmware has been written, and its sum not compared since
 * @compare_owed: bytes of the last command's result that have yet to be compared
 * @set_up: registers have been written since the last command ran
 * @compares: the file has read a result in ROM mode, so it is expected to read the last one
 */
struct bq275xx_fs_rom {
	u8 regs[BQ275XX_ROM_SUM];
	u32 data_owed;
	u32 code_owed[BQ275XX_ROM_CODE_ROWS / 32];
	bool start_owed;
	bool sum_owed;
	unsigned int compare_owed;
	bool set_up;
	bool compares;
};

/**
 * struct bq275xx_fs_gauge - the running gauge, as the lines so far would leave it
 * @control: the last word written to Control()
 * @subclass: the last byte written to DataFlashClass()
 * @selected: a block has been selected, and neither stored nor read since
 * @block_open: BlockData() has been written, but not its checksum
 * @compare_owed: a block has been stored, and not read back
 * @compares: the file has read a stored block back, so it is expected to read the last one
 * @acts: the file does more than identify and unseal the gauge
 */
struct bq275xx_fs_gauge {
	u16 control;
	u8 subclass;
	bool selected;
	bool block_open;
	bool compare_owed;
	bool compares;
	bool acts;
};

static u16 bq275xx_fs_le16(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static void bq275xx_fs_write_code(struct bq275xx_fs_rom *rom, struct bq275xx_fs_summary *sum,
				  unsigned int row)
{
	const u8 *data = &rom->regs[BQ275XX_ROM_DATA];

	if (row < BQ275XX_ROM_CODE_ROWS)
		rom->code_owed[row / 32] &= ~(1U << row % 32);
	if (row >= BQ275XX_ROM_FIRST_ROWS)
		sum->writes_firmware = true;
	rom->sum_owed = sum->writes_firmware;
	if (row)
		return;
	rom->start_owed = !memcmp(&data[BQ275XX_ROM_START_COLUMN * BQ275XX_FS_WORD_SIZE],
				  BQ275XX_FS_ERASED_WORD, BQ275XX_FS_WORD_SIZE);
	sum->new_firmware = bq275xx_fs_le16(&data[BQ275XX_ROM_VERSION_OFFSET]);
}

/* Follow the ROM-mode command that the registers now hold. */
static void bq275xx_fs_run(struct bq275xx_fs_rom *rom, struct bq275xx_fs_summary *sum)
{
	unsigned int row = bq275xx_fs_le16(&rom->regs[BQ275XX_ROM_ROW]);

	rom->set_up = false;
	rom->compare_owed = 1;
	switch (rom->regs[BQ275XX_ROM_COMMAND]) {
	case BQ275XX_ROM_READ_CODE:
		return;
	case BQ275XX_ROM_SUM_CODE:
		rom->compare_owed = BQ275XX_FS_CODE_SUM_SIZE;
		rom->sum_owed = false;
		return;
	case BQ275XX_ROM_SUM_DATA:
		rom->compare_owed = BQ275XX_FS_DATA_SUM_SIZE;
		return;
	case BQ275XX_ROM_LEAVE:
		sum->ends_in_rom = false;
		return;
	case BQ275XX_ROM_ERASE_ALL:
		memset(rom->code_owed, 0xff, sizeof(rom->code_owed));
		rom->data_owed = ~0U;
		sum->writes_firmware = true;
		break;
	case BQ275XX_ROM_ERASE_FIRST:
		rom->code_owed[0] |= (1U << BQ275XX_ROM_FIRST_ROWS) - 1;
		/*
		 * Files erase the first rows of instructions so that the firmware cannot start
		 * while they rewrite the data flash. So expect the file to write every row of
		 * data flash too.
		 */
		rom->data_owed = ~0U;
		break;
	case BQ275XX_ROM_ERASE_DATA:
		rom->data_owed = ~0U;
		break;
	case BQ275XX_ROM_WRITE_CODE:
		bq275xx_fs_write_code(rom, sum, row);
		break;
	case BQ275XX_ROM_WRITE_WORD:
		if (!row && rom->regs[BQ275XX_ROM_COLUMN] == BQ275XX_ROM_START_COLUMN)
			rom->start_owed = false;
		else
			sum->writes_firmware = true;
		rom->sum_owed = sum->writes_firmware;
		break;
	case BQ275XX_ROM_WRITE_DATA:
		if (rom->regs[BQ275XX_ROM_ROW] < BQ275XX_ROM_DATA_ROWS)
			rom->data_owed &= ~(1U << rom->regs[BQ275XX_ROM_ROW]);
		break;
	default:
		/* An unknown command might do anything. */
		sum->writes_firmware = true;
	}
	sum->programs = true;
}

static void bq275xx_fs_trace_rom(struct bq275xx_fs_rom *rom, struct bq275xx_fs_summary *sum,
				 const struct bq275xx_fs_op *op)
{
	unsigned int i, reg;

	if (op->kind != BQ275XX_FS_WRITE) {
		rom->compares = true;
		if (op->len >= rom->compare_owed)
			rom->compare_owed = 0;
		return;
	}
	for (i = 0, reg = op->reg; i < op->len; i++, reg++) {
		rom->set_up = true;
		if (reg < sizeof(rom->regs))
			rom->regs[reg] = op->data[i];
		else if (reg == BQ275XX_ROM_SUM + 1)
			bq275xx_fs_run(rom, sum);
	}
}

static void bq275xx_fs_control(struct bq275xx_fs_gauge *gauge, struct bq275xx_fs_summary *sum)
{
	gauge->selected = false;
	if (gauge->control == BQ275XX_ENTER_ROM) {
		if (!sum->first_rom_line)
			sum->enters_rom = true;
		sum->ends_in_rom = true;
	} else if (gauge->control > BQ275XX_FS_LAST_SUBCOMMAND) {
		sum->has_keys = true;
	} else if (gauge->control > BQ275XX_CHEM_ID) {
		/* The subcommands up to CHEM_ID only report. */
		gauge->acts = true;
	}
}

static void bq275xx_fs_write(struct bq275xx_fs_gauge *gauge, struct bq275xx_fs_summary *sum,
			     u8 reg, u8 value)
{
	switch (reg) {
	case BQ275XX_CONTROL:
		gauge->control = value;
		break;
	case BQ275XX_CONTROL + 1:
		gauge->control = (gauge->control & 0xff) | value << 8;
		bq275xx_fs_control(gauge, sum);
		break;
	case BQ275XX_DF_CLASS:
		gauge->subclass = value;
		gauge->selected = true;
		break;
	case BQ275XX_DF_BLOCK:
	case BQ275XX_BLOCK_CONTROL:
		gauge->selected = true;
		break;
	case BQ275XX_BLOCK_DATA ... BQ275XX_BLOCK_CHECKSUM:
		gauge->block_open = reg != BQ275XX_BLOCK_CHECKSUM;
		gauge->selected = false;
		gauge->compare_owed = true;
		gauge->acts = true;
		if (gauge->subclass == BQ275XX_KEYS_SUBCLASS)
			sum->sets_keys = true;
		break;
	default:
		gauge->acts = true;
	}
}

static bool bq275xx_fs_compares_control(const struct bq275xx_fs_op *op)
{
	return op->kind == BQ275XX_FS_COMPARE && op->reg == BQ275XX_CONTROL && op->len >= 2;
}

static void bq275xx_fs_trace_gauge(struct bq275xx_fs_gauge *gauge, struct bq275xx_fs_summary *sum,
				   const struct bq275xx_fs_op *op)
{
	unsigned int i;

	if (op->kind == BQ275XX_FS_WRITE) {
		for (i = 0; i < op->len; i++)
			bq275xx_fs_write(gauge, sum, op->reg + i, op->data[i]);
	} else if (op->reg > BQ275XX_CONTROL + 1) {
		if (gauge->compare_owed)
			gauge->compares = true;
		gauge->compare_owed = false;
		gauge->selected = false;
		gauge->acts = true;
	} else if (bq275xx_fs_compares_control(op) && !sum->first_rom_line) {
		/*
		 * Only checks before the first ROM-mode line say which gauge the file is for. A
		 * later check tests the firmware that the file has written.
		 */
		if (gauge->control == BQ275XX_DEVICE_TYPE)
			sum->device_type = bq275xx_fs_le16(op->data);
		else if (gauge->control == BQ275XX_FW_VERSION)
			sum->firmware = bq275xx_fs_le16(op->data);
	}
}

static bool bq275xx_fs_rom_is_whole(const struct bq275xx_fs_rom *rom)
{
	unsigned int i;

	for (i = 0; i < BQ275XX_ROM_CODE_ROWS / 32; i++)
		if (rom->code_owed[i])
			return false;
	if (rom->set_up || (rom->compares && rom->compare_owed))
		return false;
	return !rom->data_owed && !rom->start_owed && !rom->sum_owed;
}

static bool bq275xx_fs_is_utf16(const struct bq275xx_fs *fs)
{
	if (fs->size < 2)
		return false;
	if (!memcmp(fs->text, "\xff\xfe", 2) || !memcmp(fs->text, "\xfe\xff", 2))
		return true;
	/*
	 * An image begins with an ASCII character. In UTF-16 without a byte order mark,
	 * exactly one of the image's first two bytes is therefore zero.
	 */
	return (fs->text[0] == 0) != (fs->text[1] == 0);
}

int bq275xx_fs_check(struct bq275xx_fs *fs, struct bq275xx_fs_summary *sum)
{
	struct bq275xx_fs_gauge gauge = {};
	struct bq275xx_fs_rom rom = {};
	unsigned int wait_ms = 0;
	struct bq275xx_fs_op op;
	bool talks = false;
	int ret;

	*sum = (struct bq275xx_fs_summary) {
		.device_type = -1, .firmware = -1, .new_firmware = -1,
	};
	if (fs->size > BQ275XX_FS_MAX_SIZE) {
		fs->error = "larger than 1 MiB";
		return -EFBIG;
	}
	if (bq275xx_fs_is_utf16(fs))
		return bq275xx_fs_refuse(fs, "UTF-16 text; save it as ASCII or UTF-8");

	while ((ret = bq275xx_fs_next(fs, &op)) > 0) {
		wait_ms += op.ms;
		if (wait_ms > BQ275XX_FS_MAX_WAIT_MS)
			return bq275xx_fs_refuse(fs, "waits add up to more than 10 minutes");
		if (op.kind == BQ275XX_FS_WAIT)
			continue;
		talks = true;
		if (op.rom && !sum->first_rom_line) {
			sum->first_rom_line = fs->line;
			sum->ends_in_rom = true;
		}
		if (op.rom)
			bq275xx_fs_trace_rom(&rom, sum, &op);
		else
			bq275xx_fs_trace_gauge(&gauge, sum, &op);
	}
	if (ret)
		return ret;

	fs->line = 0;
	if (!talks)
		return bq275xx_fs_refuse(fs, "no commands");
	if (fs->unended > 0)
		return bq275xx_fs_refuse(fs, "cut short: its end mark is missing");
	/* A gauge that is started on half an image may never answer again. */
	if (sum->ends_in_rom && (sum->enters_rom || !bq275xx_fs_rom_is_whole(&rom)))
		return bq275xx_fs_refuse(fs, "cut short: it ends in the middle of ROM mode");
	if (gauge.block_open)
		return bq275xx_fs_refuse(fs, "cut short: its last block has no checksum");
	if (gauge.selected || (gauge.compares && gauge.compare_owed))
		return bq275xx_fs_refuse(fs, "cut short: it ends in the middle of a block");
	if (!gauge.acts && !sum->first_rom_line)
		return bq275xx_fs_refuse(fs, "cut short: it ends before it has done anything");
	return 0;
}

enum bq275xx_fs_fit bq275xx_fs_fit(const struct bq275xx_fs_summary *sum, u16 type, u16 firmware)
{
	if (type && sum->device_type >= 0 && sum->device_type != type)
		return BQ275XX_FS_OTHER_TYPE;
	if (firmware && sum->firmware >= 0 && sum->firmware != firmware)
		return BQ275XX_FS_OTHER_FIRMWARE;
	if (!sum->programs)
		return BQ275XX_FS_FITS;
	if (!firmware)
		return BQ275XX_FS_UNCHECKED;

	if (sum->new_firmware < 0) {
		/* The file's own version check is enough only if it keeps the firmware. */
		if (sum->firmware < 0 || sum->writes_firmware)
			return BQ275XX_FS_UNCHECKED;
		return BQ275XX_FS_FITS;
	}
	if (sum->new_firmware != firmware)
		return BQ275XX_FS_NEW_FIRMWARE;
	/*
	 * Other chips use the same version numbers. So a file that writes firmware without
	 * checking DEVICE_TYPE may install another chip's firmware.
	 */
	if (sum->writes_firmware && sum->device_type < 0)
		return BQ275XX_FS_NEW_FIRMWARE;
	return BQ275XX_FS_FITS;
}
