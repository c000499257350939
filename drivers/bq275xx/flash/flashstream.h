/* SPDX-License-Identifier: GPL-2.0-only */
/* TI's FlashStream text files. Pure, and also built on the host for fuzzing. */
#ifndef BQ275XX_FLASHSTREAM_H
#define BQ275XX_FLASHSTREAM_H

#include <linux/types.h>

#define BQ275XX_FS_MAX_SIZE	(1024 * 1024)
#define BQ275XX_FS_MAX_WAIT_MS	(10 * 60 * 1000)
/* A line may reach up to the last register. */
#define BQ275XX_FS_MAX_DATA	256

enum bq275xx_fs_kind {
	BQ275XX_FS_WRITE,
	BQ275XX_FS_COMPARE,
	BQ275XX_FS_READ,
	BQ275XX_FS_WAIT,
};

/**
 * struct bq275xx_fs_op - one line that does something
 * @kind: what it does
 * @rom: it addresses the gauge's ROM mode
 * @reg: first register
 * @len: bytes to write, compare or read
 * @ms: time to wait
 * @data: the bytes
 */
struct bq275xx_fs_op {
	enum bq275xx_fs_kind kind;
	bool rom;
	u8 reg;
	unsigned int len;
	unsigned int ms;
	u8 data[BQ275XX_FS_MAX_DATA];
};

/**
 * struct bq275xx_fs - a place in a file
 * @text: the file
 * @size: its length
 * @pos: bytes consumed
 * @line: number of the line last read, from 1; 0 for a fault of the whole file
 * @error: why the file was refused
 */
struct bq275xx_fs {
	const u8 *text;
	size_t size;
	size_t pos;
	unsigned int line;
	const char *error;
};

/**
 * struct bq275xx_fs_summary - what a whole file will do
 * @device_type: what it checks for before it programs anything, or -1
 * @firmware: likewise
 * @first_rom_line: number of its first ROM-mode line, or 0
 * @has_keys: it sends keys itself
 * @sets_keys: it writes new ones, which takes full access
 * @enters_rom: it enters ROM mode itself
 * @ends_in_rom: the host has to leave ROM mode
 */
struct bq275xx_fs_summary {
	int device_type;
	int firmware;
	unsigned int first_rom_line;
	bool has_keys;
	bool sets_keys;
	bool enters_rom;
	bool ends_in_rom;
};

void bq275xx_fs_open(struct bq275xx_fs *fs, const u8 *text, size_t size);
/* Returns 1 with the next @op, 0 at the end, or -EINVAL. */
int bq275xx_fs_next(struct bq275xx_fs *fs, struct bq275xx_fs_op *op);
/* Read a freshly opened file to its end. Returns 0, -EFBIG or -EINVAL. */
int bq275xx_fs_check(struct bq275xx_fs *fs, struct bq275xx_fs_summary *sum);

#endif
