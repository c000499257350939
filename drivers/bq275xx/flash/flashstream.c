// SPDX-License-Identifier: GPL-2.0-only
/* TI's FlashStream text files. Pure, and also built on the host for fuzzing. */

#include <linux/errno.h>
#include <linux/string.h>

#include "../regs.h"
#include "flashstream.h"

/* Subcommands are small numbers; any other Control() word is half of a key. */
#define BQ275XX_FS_LAST_SUBCOMMAND	0xff
#define BQ275XX_FS_KEY_SUBCLASS		112

/**
 * struct bq275xx_fs_trace - the gauge, as the lines so far would leave it
 * @control: the last word written to Control()
 * @subclass: the last byte written to DataFlashClass()
 * @rom_command: the last byte written to ROM mode's command register
 * @row: the two bytes after it, which say where a command acts
 * @rows_owed: a mask of the erased rows of data flash that are not written yet
 * @code_owed: likewise for the first rows of instructions
 * @code_open: further instructions have been written since those
 * @block_open: BlockData() has been written, but not its checksum
 */
struct bq275xx_fs_trace {
	u16 control;
	u8 subclass;
	u8 rom_command;
	u8 row[2];
	u32 rows_owed;
	u32 code_owed;
	bool code_open;
	bool block_open;
};

static int bq275xx_fs_refuse(struct bq275xx_fs *fs, const char *why)
{
	fs->error = why;
	return -EINVAL;
}

/* The file's end reads as the end of a line. */
static u8 bq275xx_fs_peek(const struct bq275xx_fs *fs)
{
	return fs->pos < fs->size && fs->text[fs->pos] != '\r' ? fs->text[fs->pos] : '\n';
}

/* Skip blanks. True if the line has another word. */
static bool bq275xx_fs_more(struct bq275xx_fs *fs)
{
	u8 c;

	while ((c = bq275xx_fs_peek(fs)) == ' ' || c == '\t')
		fs->pos++;
	return c != '\n' && c != ';';
}

static void bq275xx_fs_end_line(struct bq275xx_fs *fs)
{
	while (bq275xx_fs_peek(fs) != '\n')
		fs->pos++;
	if (fs->size - fs->pos >= 2 && !memcmp(&fs->text[fs->pos], "\r\n", 2))
		fs->pos++;
	if (fs->pos < fs->size)
		fs->pos++;
}

/* The next word as a number of @min to @max digits, or -1. */
static int bq275xx_fs_number(struct bq275xx_fs *fs, int base, int min, int max)
{
	int value = 0, digits = 0;

	if (!bq275xx_fs_more(fs))
		return -1;

	for (;; fs->pos++) {
		u8 c = bq275xx_fs_peek(fs), lower = c | 0x20;
		int digit = base;

		if (c == ' ' || c == '\t' || c == '\n' || c == ';')
			return digits >= min ? value : -1;
		if (c >= '0' && c <= '9')
			digit = c - '0';
		else if (lower >= 'a' && lower <= 'f')
			digit = lower - 'a' + 10;
		if (digit >= base || ++digits > max)
			return -1;
		value = value * base + digit;
	}
}

/* One digit would be the sign of a file that was cut short. */
static int bq275xx_fs_byte(struct bq275xx_fs *fs)
{
	return bq275xx_fs_number(fs, 16, 2, 2);
}

static int bq275xx_fs_count(struct bq275xx_fs *fs)
{
	int value = bq275xx_fs_number(fs, 10, 1, 9);

	if (value < 0 || bq275xx_fs_more(fs))
		return bq275xx_fs_refuse(fs, "expected one decimal number");
	return value;
}

static int bq275xx_fs_transfer(struct bq275xx_fs *fs, struct bq275xx_fs_op *op)
{
	static const char not_hex[] = "expected a byte of two hex digits";
	static const char too_long[] = "data runs past register FF";
	int addr = bq275xx_fs_byte(fs);
	int reg = bq275xx_fs_byte(fs);
	int value;

	if (addr < 0 || reg < 0)
		return bq275xx_fs_refuse(fs, not_hex);
	if (addr != BQ275XX_ADDR << 1 && addr != BQ275XX_ROM_ADDR << 1)
		return bq275xx_fs_refuse(fs, "address is neither AA nor 16");
	op->rom = addr == BQ275XX_ROM_ADDR << 1;
	op->reg = reg;

	if (op->kind == BQ275XX_FS_READ) {
		value = bq275xx_fs_count(fs);
		if (value < 0)
			return value;
		if (reg + value > BQ275XX_FS_MAX_DATA)
			return bq275xx_fs_refuse(fs, too_long);
		op->len = value;
	}

	while (bq275xx_fs_more(fs)) {
		value = bq275xx_fs_byte(fs);
		if (value < 0)
			return bq275xx_fs_refuse(fs, not_hex);
		if (reg + op->len == BQ275XX_FS_MAX_DATA)
			return bq275xx_fs_refuse(fs, too_long);
		op->data[op->len++] = value;
	}

	return op->len ? 0 : bq275xx_fs_refuse(fs, "no data");
}

static int bq275xx_fs_command(struct bq275xx_fs *fs, struct bq275xx_fs_op *op)
{
	static const char unknown[] = "expected W:, C:, R:, X: or a comment";
	u8 letter = fs->text[fs->pos++] | 0x20;
	int ms;

	op->rom = false;
	op->len = 0;
	op->ms = 0;
	if (!bq275xx_fs_more(fs) || fs->text[fs->pos++] != ':')
		return bq275xx_fs_refuse(fs, unknown);

	switch (letter) {
	case 'w':
		op->kind = BQ275XX_FS_WRITE;
		return bq275xx_fs_transfer(fs, op);
	case 'c':
		op->kind = BQ275XX_FS_COMPARE;
		return bq275xx_fs_transfer(fs, op);
	case 'r':
		op->kind = BQ275XX_FS_READ;
		return bq275xx_fs_transfer(fs, op);
	case 'x':
		ms = bq275xx_fs_count(fs);
		if (ms < 0)
			return ms;
		op->kind = BQ275XX_FS_WAIT;
		op->ms = ms;
		return 0;
	default:
		return bq275xx_fs_refuse(fs, unknown);
	}
}

void bq275xx_fs_open(struct bq275xx_fs *fs, const u8 *text, size_t size)
{
	*fs = (struct bq275xx_fs) { .text = text, .size = size };
	if (size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3))
		fs->pos = 3;
}

int bq275xx_fs_next(struct bq275xx_fs *fs, struct bq275xx_fs_op *op)
{
	bool found = false;

	while (!found && fs->pos < fs->size) {
		fs->line++;
		found = bq275xx_fs_more(fs);
		if (found && bq275xx_fs_command(fs, op))
			return -EINVAL;
		bq275xx_fs_end_line(fs);
	}
	return found;
}

static void bq275xx_fs_trace_rom(struct bq275xx_fs_trace *trace, struct bq275xx_fs_summary *sum,
				 u8 reg, u8 value)
{
	if (reg == BQ275XX_ROM_COMMAND)
		trace->rom_command = value;
	else if (reg <= BQ275XX_ROM_COMMAND + sizeof(trace->row))
		trace->row[reg - BQ275XX_ROM_COMMAND - 1] = value;
	if (reg != BQ275XX_ROM_SUM + 1)
		return;

	switch (trace->rom_command) {
	case BQ275XX_ROM_ERASE_CODE:
		trace->code_owed = (1U << BQ275XX_ROM_CODE_ROWS) - 1;
		break;
	case BQ275XX_ROM_WRITE_CODE:
		/* The first rows go in last, so only they show that a firmware is whole. */
		trace->code_open = trace->row[0] >= BQ275XX_ROM_CODE_ROWS || trace->row[1];
		if (!trace->code_open)
			trace->code_owed &= ~(1U << trace->row[0]);
		break;
	case BQ275XX_ROM_ERASE_DATA:
		trace->rows_owed = (1ULL << BQ275XX_ROM_DATA_ROWS) - 1;
		break;
	case BQ275XX_ROM_WRITE_DATA:
		if (trace->row[0] < BQ275XX_ROM_DATA_ROWS)
			trace->rows_owed &= ~(1U << trace->row[0]);
		break;
	case BQ275XX_ROM_LEAVE:
		sum->ends_in_rom = false;
		break;
	}
}

static void bq275xx_fs_trace_gauge(struct bq275xx_fs_trace *trace, struct bq275xx_fs_summary *sum,
				   u8 reg, u8 value)
{
	if (reg == BQ275XX_DF_CLASS)
		trace->subclass = value;
	if (reg >= BQ275XX_BLOCK_DATA && reg <= BQ275XX_BLOCK_CHECKSUM) {
		trace->block_open = reg != BQ275XX_BLOCK_CHECKSUM;
		sum->sets_keys |= trace->subclass == BQ275XX_FS_KEY_SUBCLASS;
	}
	if (reg == BQ275XX_CONTROL)
		trace->control = value;
	if (reg != BQ275XX_CONTROL + 1)
		return;

	trace->control = (trace->control & 0xff) | value << 8;
	if (trace->control == BQ275XX_ENTER_ROM) {
		sum->enters_rom |= !sum->first_rom_line;
		sum->ends_in_rom = true;
	} else if (trace->control > BQ275XX_FS_LAST_SUBCOMMAND) {
		sum->has_keys = true;
	}
}

static void bq275xx_fs_trace(struct bq275xx_fs_trace *trace, struct bq275xx_fs_summary *sum,
			     const struct bq275xx_fs_op *op)
{
	unsigned int i;

	for (i = 0; op->kind == BQ275XX_FS_WRITE && i < op->len; i++) {
		if (op->rom)
			bq275xx_fs_trace_rom(trace, sum, op->reg + i, op->data[i]);
		else
			bq275xx_fs_trace_gauge(trace, sum, op->reg + i, op->data[i]);
	}

	/* A check after ROM mode is of the firmware that the file has brought. */
	if (op->kind != BQ275XX_FS_COMPARE || sum->first_rom_line ||
	    op->reg != BQ275XX_CONTROL || op->len < 2)
		return;
	if (trace->control == BQ275XX_DEVICE_TYPE)
		sum->device_type = op->data[0] | op->data[1] << 8;
	else if (trace->control == BQ275XX_FW_VERSION)
		sum->firmware = op->data[0] | op->data[1] << 8;
}

static bool bq275xx_fs_is_utf16(const struct bq275xx_fs *fs)
{
	return fs->size >= 2 && (!memcmp(fs->text, "\xff\xfe", 2) ||
				 !memcmp(fs->text, "\xfe\xff", 2) || !fs->text[0] != !fs->text[1]);
}

int bq275xx_fs_check(struct bq275xx_fs *fs, struct bq275xx_fs_summary *sum)
{
	struct bq275xx_fs_trace trace = {};
	unsigned int wait_ms = 0;
	struct bq275xx_fs_op op;
	bool talks = false;
	int ret;

	*sum = (struct bq275xx_fs_summary) { .device_type = -1, .firmware = -1 };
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
		if (op.rom && !sum->first_rom_line) {
			sum->first_rom_line = fs->line;
			sum->ends_in_rom = true;
		}
		talks |= op.len > 0;
		bq275xx_fs_trace(&trace, sum, &op);
	}
	if (ret)
		return ret;

	fs->line = 0;
	if (!talks)
		return bq275xx_fs_refuse(fs, "no commands");
	/* A gauge that is started on half an image may never answer again. */
	if (sum->ends_in_rom &&
	    (sum->enters_rom || trace.rows_owed || trace.code_owed || trace.code_open))
		return bq275xx_fs_refuse(fs, "cut short: it ends in the middle of ROM mode");
	if (trace.block_open)
		return bq275xx_fs_refuse(fs, "cut short: its last block has no checksum");
	return 0;
}
