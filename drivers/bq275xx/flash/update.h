/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs a FlashStream file on a gauge, a line at a time. */
#ifndef BQ275XX_UPDATE_H
#define BQ275XX_UPDATE_H

#include <linux/completion.h>

#include "flash.h"
#include "flashstream.h"

struct dentry;

/**
 * struct bq275xx_update - an update of a gauge; it can be used for one file after another
 * @bq: the gauge
 * @cancelled: completed when the user cancels
 * @awake: a wakeup source that prevents autosleep
 * @fs: the file, up to the line last run
 * @sum: what the whole file does
 * @op: the line last run
 * @reply: the bytes that @op has read from the gauge
 * @rom: the gauge's port in ROM mode; open only if the file has ROM-mode lines
 * @forced: root has allowed the file to change the firmware, or to go unchecked
 * @resuming: the gauge was in ROM mode to begin with
 * @restarted: the file ran to its end, and the gauge's firmware answered
 */
struct bq275xx_update {
	struct bq275xx *bq;
	struct completion cancelled;
	struct wakeup_source *awake;
	struct bq275xx_fs fs;
	struct bq275xx_fs_summary sum;
	struct bq275xx_fs_op op;
	u8 reply[BQ275XX_FS_MAX_DATA];
	struct bq275xx_port rom;
	bool forced;
	bool resuming;
	bool restarted;
};

/*
 * update.c. After bq275xx_update_prepare() has succeeded, the caller runs
 * bq275xx_update_step() to the file's end or an error, then bq275xx_update_complete() if there
 * was no error, and last bq275xx_update_cleanup(). The caller does not hold the lock.
 */
void bq275xx_update_init(struct bq275xx_update *update, struct bq275xx *bq);
int bq275xx_update_prepare(struct bq275xx_update *update, const u8 *data, size_t size);
int bq275xx_update_step(struct bq275xx_update *update);
int bq275xx_update_complete(struct bq275xx_update *update);
void bq275xx_update_cleanup(struct bq275xx_update *update);

/* update_file.c */
void bq275xx_update_file_create(struct bq275xx *bq, struct dentry *dir);

#endif
