// SPDX-License-Identifier: GPL-2.0-only
/* The manufacturer blocks as an nvmem device. */

#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/string.h>

#include "flash.h"

static int bq275xx_nvmem_copy(struct bq275xx *bq, unsigned int offset, u8 *buf, size_t len,
			      bool write)
{
	while (len) {
		unsigned int at = offset % BQ275XX_BLOCK_SIZE;
		size_t n = min_t(size_t, len, BQ275XX_BLOCK_SIZE - at);
		struct bq275xx_block block = {
			.subclass = BQ275XX_INFO_BLOCKS,
			.index = offset / BQ275XX_BLOCK_SIZE,
		};
		u8 data[BQ275XX_BLOCK_SIZE];
		int ret;

		ret = bq275xx_block_read(bq, &block);
		if (ret)
			return ret;

		if (write) {
			memcpy(data, block.data, sizeof(data));
			memcpy(&data[at], buf, n);
			/*
			 * Block A is read-only while the gauge is sealed (bq27501, Table 4-6).
			 * Block A comes first, so no other block has been written when the
			 * write is refused.
			 */
			if (!block.index && (bq->regs.status & BQ275XX_STATUS_SS) &&
			    memcmp(data, block.data, sizeof(data)))
				return -EROFS;
			ret = bq275xx_block_write(bq, &block, data);
			if (ret)
				return ret;
		} else {
			memcpy(buf, &block.data[at], n);
		}

		offset += n;
		buf += n;
		len -= n;
	}
	return 0;
}

static int bq275xx_nvmem_read(void *priv, unsigned int offset, void *buf, size_t len)
{
	struct bq275xx *bq = priv;
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_ready(bq);
	if (!ret)
		ret = bq275xx_nvmem_copy(bq, offset, buf, len, false);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

/* Check that the cell can power a write, and learn whether the gauge is sealed. */
static int bq275xx_nvmem_prepare_write(struct bq275xx *bq)
{
	int ret;

	ret = bq275xx_ready(bq);
	if (ret)
		return ret;
	ret = bq_battery_measure(&bq->bat);
	if (ret)
		return ret;
	ret = bq275xx_check_voltage(bq);
	if (ret)
		return ret;
	return bq275xx_read_status(bq);
}

static int bq275xx_nvmem_write(void *priv, unsigned int offset, void *buf, size_t len)
{
	struct bq275xx *bq = priv;
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_nvmem_prepare_write(bq);
	if (!ret) {
		ret = bq275xx_nvmem_copy(bq, offset, buf, len, true);
		if (offset < BQ275XX_BLOCK_SIZE) {
			bq275xx_expire_serial(bq);
			bq275xx_refresh_serial(bq);
		}
	}
	mutex_unlock(&bq->bat.lock);
	return ret;
}

int devm_bq275xx_nvmem_register(struct bq275xx *bq)
{
	const struct bq275xx_flash *flash = bq->chip->flash;
	struct nvmem_config config = {
		.dev = bq->bat.dev,
		.name = bq->bat.desc.name,
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.root_only = true,
		.read_only = !flash->info_writable,
		.reg_read = bq275xx_nvmem_read,
		.reg_write = flash->info_writable ? bq275xx_nvmem_write : NULL,
		.size = BQ275XX_BLOCK_SIZE * flash->info_blocks,
		.word_size = 1,
		.stride = 1,
		.priv = bq,
	};

	return PTR_ERR_OR_ZERO(devm_nvmem_register(config.dev, &config));
}
