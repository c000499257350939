/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts that reach the data flash, which a build may leave out. */
#ifndef BQ275XX_PRODUCTION_H
#define BQ275XX_PRODUCTION_H

#include <linux/kconfig.h>
#include <linux/types.h>

#include "regs.h"

struct bq275xx;
struct seq_file;

/* Selects the manufacturer blocks, which need no unsealing. */
#define BQ275XX_INFO_BLOCKS	-1
/* Time for a selected block to reach BlockData(). */
#define BQ275XX_LOAD_MS		2

/**
 * struct bq275xx_block - a block of data flash
 * @subclass: or BQ275XX_INFO_BLOCKS
 * @index: within that, from 0
 * @data: its bytes; words are big-endian
 */
struct bq275xx_block {
	int subclass;
	u8 index;
	u8 data[BQ275XX_BLOCK_SIZE];
};

/**
 * struct bq275xx_layout - what belongs in a golden image
 * @blocks: how many blocks of each subclass
 */
struct bq275xx_layout {
	u8 blocks[U8_MAX + 1];
};

/* access.c */
int bq275xx_set_keys(struct bq275xx *bq, const char *text);
int bq275xx_read_status(struct bq275xx *bq);
int bq275xx_unseal(struct bq275xx *bq, bool full_access);
int bq275xx_reseal(struct bq275xx *bq);
int bq275xx_begin_job(struct bq275xx *bq);
int bq275xx_end_job(struct bq275xx *bq);
int bq275xx_await_restart(struct bq275xx *bq);

/* dataflash.c */
bool bq27501_layout_known(const struct bq275xx *bq);
int bq275xx_block_read(struct bq275xx *bq, struct bq275xx_block *block);
int bq275xx_block_write(struct bq275xx *bq, struct bq275xx_block *block, const u8 *data);
int bq275xx_check_voltage(struct bq275xx *bq);

/* params.c */
int bq275xx_params_write(struct bq275xx *bq);

/* image.c */
const struct bq275xx_layout *bq275xx_default_layout(const struct bq275xx *bq);
int bq275xx_image_export(struct bq275xx *bq, const struct bq275xx_layout *layout,
			 struct seq_file *out);

#ifdef CONFIG_BQ_POWER_PRODUCTION
int bq275xx_try_reseal(struct bq275xx *bq);
bool bq275xx_params_probe(struct bq275xx *bq);
#else
static inline int bq275xx_try_reseal(struct bq275xx *bq)
{
	return 0;
}

static inline bool bq275xx_params_probe(struct bq275xx *bq)
{
	return false;
}
#endif

#if defined(CONFIG_BQ_POWER_PRODUCTION) && IS_ENABLED(CONFIG_NVMEM)
int devm_bq275xx_nvmem_register(struct bq275xx *bq);
#else
static inline int devm_bq275xx_nvmem_register(struct bq275xx *bq)
{
	return 0;
}
#endif

#if defined(CONFIG_BQ_POWER_PRODUCTION) && IS_ENABLED(CONFIG_FW_UPLOAD)
int devm_bq275xx_update_register(struct bq275xx *bq);
#else
static inline int devm_bq275xx_update_register(struct bq275xx *bq)
{
	return 0;
}
#endif

#if defined(CONFIG_BQ_POWER_PRODUCTION) && IS_ENABLED(CONFIG_DEBUG_FS)
int devm_bq275xx_debugfs_register(struct bq275xx *bq);
#else
static inline int devm_bq275xx_debugfs_register(struct bq275xx *bq)
{
	return 0;
}
#endif

#endif
