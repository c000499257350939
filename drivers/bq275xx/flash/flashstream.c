// SPDX-License-Identifier: GPL-2.0-only
/* Reads the lines of a FlashStream file. */

#include "../regs.h"
#include "flashstream.h"

/* Setting this bit turns an ASCII letter into lower case. */
#define BQ275XX_FS_LOWER	0x20

/* Returns the next character. A carriage return and the file's end both read as a newline. */
static u8 bq275xx_fs_peek(const struct bq275xx_fs *fs)
{
	if (fs->pos >= fs->size || fs->text[fs->pos] == '\r')
		return '\n';
	return fs->text[fs->pos];
}

/* Skip blanks. Returns true if the line has another word. */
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

/* Returns the next word as a number of @min to @max digits, or -1. */
static int bq275xx_fs_number(struct bq275xx_fs *fs, int base, int min, int max)
{
	int value = 0, digits = 0;

	if (!bq275xx_fs_more(fs))
		return -1;

	for (;; fs->pos++) {
		u8 c = bq275xx_fs_peek(fs), lower = c | BQ275XX_FS_LOWER;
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

/* A byte must have two digits, since a single digit suggests that the file was cut short. */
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

/* Parse the rest of a W:, C: or R: line. Its address is in the 8-bit form. */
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
	u8 letter = fs->text[fs->pos++] | BQ275XX_FS_LOWER;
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

/* Whether the line goes on with @mark, in any case and with any blanks. */
static bool bq275xx_fs_is_mark(struct bq275xx_fs fs, const char *mark)
{
	for (; *mark; mark++) {
		if (*mark == ' ')
			continue;
		bq275xx_fs_more(&fs);
		if ((bq275xx_fs_peek(&fs) | BQ275XX_FS_LOWER) != (*mark | BQ275XX_FS_LOWER))
			return false;
		fs.pos++;
	}
	return true;
}

void bq275xx_fs_open(struct bq275xx_fs *fs, const u8 *text, size_t size)
{
	*fs = (struct bq275xx_fs) { .text = text, .size = size };
	/* Skip UTF-8's byte order mark. */
	if (size >= 3 && !memcmp(text, "\xef\xbb\xbf", 3))
		fs->pos = 3;
}

int bq275xx_fs_next(struct bq275xx_fs *fs, struct bq275xx_fs_op *op)
{
	while (fs->pos < fs->size) {
		fs->line++;
		if (bq275xx_fs_more(fs)) {
			if (bq275xx_fs_command(fs, op))
				return -EINVAL;
			bq275xx_fs_end_line(fs);
			return 1;
		}

		/* The line is blank or a comment. */
		if (bq275xx_fs_is_mark(*fs, BQ275XX_FS_BEGIN))
			fs->unended++;
		else if (bq275xx_fs_is_mark(*fs, BQ275XX_FS_END))
			fs->unended--;
		bq275xx_fs_end_line(fs);
	}
	return 0;
}
