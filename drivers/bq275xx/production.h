/* SPDX-License-Identifier: GPL-2.0-only */
/* The entry points of flash/, and stubs for a build that leaves it out. */
#ifndef BQ275XX_PRODUCTION_H
#define BQ275XX_PRODUCTION_H

#include <linux/kconfig.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>
#include <linux/types.h>

struct bq275xx;
struct bq275xx_flash;

/* This is @ptr in a build with flash/, and NULL in one without. */
#define bq275xx_production_ptr(ptr)	PTR_IF(IS_ENABLED(CONFIG_BQ_POWER_PRODUCTION), ptr)

extern const struct bq275xx_flash bq27501_flash, bq27530_flash;
extern const struct attribute_group bq275xx_keys_group;

#ifdef CONFIG_BQ_POWER_PRODUCTION
int bq275xx_try_reseal(struct bq275xx *bq);
bool bq275xx_params_probe(struct bq275xx *bq);
void bq275xx_expire_serial(struct bq275xx *bq);
void bq275xx_refresh_serial(struct bq275xx *bq);
#else
static inline void bq275xx_expire_serial(struct bq275xx *bq) { }
static inline void bq275xx_refresh_serial(struct bq275xx *bq) { }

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
int devm_bq275xx_upload_register(struct bq275xx *bq);
#else
static inline int devm_bq275xx_upload_register(struct bq275xx *bq)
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
