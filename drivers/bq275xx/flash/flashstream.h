/* SPDX-License-Identifier: GPL-2.0-only */
/* TI's FlashStream text files. Pure, and also built into bqctl and the fuzzer. */
#ifndef BQ275XX_FLASHSTREAM_H
#define BQ275XX_FLASHSTREAM_H

#ifdef __KERNEL__
#include <linux/errno.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include "host.h"
#endif

#define BQ275XX_FS_MAX_SIZE	(1024 * 1024)
#define BQ275XX_FS_MAX_WAIT_MS	(10 * 60 * 1000)
/* The most data bytes in one line: enough for every register from 0x00 to 0xff. */
#define BQ275XX_FS_MAX_DATA	256

/* These comments bracket an image that we export, to show whether it was cut short. */
#define BQ275XX_FS_BEGIN	"; bq-power image, format 2"
#define BQ275XX_FS_END		"; bq-power image ends"

enum bq275xx_fs_kind {
	BQ275XX_FS_WRITE,
	BQ275XX_FS_COMPARE,
	BQ275XX_FS_READ,
	BQ275XX_FS_WAIT,
};

/**
 * struct bq275xx_fs_op - one line that does something
 * @kind: what the line does
 * @rom: the line addresses the gauge's ROM mode
 * @reg: first register
 * @len: bytes to write, compare or read
 * @ms: time to wait
 * @data: the bytes to write or compare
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
 * @size: the file's length in bytes
 * @pos: bytes consumed
 * @line: number of the line last read, from 1; 0 for a fault of the whole file
 * @unended: the begin marks so far, less the end marks
 * @error: why the file was refused
 */
struct bq275xx_fs {
	const u8 *text;
	size_t size;
	size_t pos;
	unsigned int line;
	int unended;
	const char *error;
};

/**
 * struct bq275xx_fs_summary - what a whole file will do
 * @device_type: the DEVICE_TYPE that the file checks for before it programs anything, or -1
 * @firmware: the FW_VERSION that the file checks for before it programs anything, or -1
 * @new_firmware: the version in the instructions that the file writes, or -1
 * @first_rom_line: number of the file's first ROM-mode line, or 0
 * @programs: the file erases or writes in ROM mode
 * @writes_firmware: the file erases or writes more than the first rows of instructions
 * @has_keys: the file sends keys itself
 * @sets_keys: the file writes new keys, which needs full access
 * @enters_rom: the file enters ROM mode itself
 * @ends_in_rom: the host has to leave ROM mode
 */
struct bq275xx_fs_summary {
	int device_type;
	int firmware;
	int new_firmware;
	unsigned int first_rom_line;
	bool programs;
	bool writes_firmware;
	bool has_keys;
	bool sets_keys;
	bool enters_rom;
	bool ends_in_rom;
};

enum bq275xx_fs_fit {
	BQ275XX_FS_FITS,
	BQ275XX_FS_OTHER_TYPE,		/* the file's check of the device type fails */
	BQ275XX_FS_OTHER_FIRMWARE,	/* the file's check of the firmware version fails */
	BQ275XX_FS_NEW_FIRMWARE,	/* the file may install a different firmware */
	BQ275XX_FS_UNCHECKED,		/* the file, or the gauge, does not give a version */
};

static inline int bq275xx_fs_refuse(struct bq275xx_fs *fs, const char *why)
{
	fs->error = why;
	return -EINVAL;
}

/* flashstream.c */
void bq275xx_fs_open(struct bq275xx_fs *fs, const u8 *text, size_t size);
/* Returns 1 with the next @op, 0 at the end, or -EINVAL. */
int bq275xx_fs_next(struct bq275xx_fs *fs, struct bq275xx_fs_op *op);

/* flashcheck.c */
/* Read a freshly opened file to its end. Returns 0, -EFBIG or -EINVAL. */
int bq275xx_fs_check(struct bq275xx_fs *fs, struct bq275xx_fs_summary *sum);
/* Whether the file suits a gauge; 0 stands for a @type or @firmware that is not known. */
enum bq275xx_fs_fit bq275xx_fs_fit(const struct bq275xx_fs_summary *sum, u16 type, u16 firmware);

#endif
