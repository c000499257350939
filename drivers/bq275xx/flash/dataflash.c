// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads and writes blocks of data flash (bq27501, 4.2.1). A read is checked against
 * its checksum, and a block is written only if it differs.
 */

#include <linux/string.h>

#include "flash.h"

/* This is the default Flash Update OK Voltage (bq27501, 5.8.3 and Table 4-7). */
#define BQ275XX_FLASH_MIN_MV	2800

/* The values of BlockDataControl(). */
enum bq275xx_block_control {
	BQ275XX_CONTROL_DATA_FLASH,
	BQ275XX_CONTROL_INFO_BLOCKS,
};

static int bq275xx_write_byte(struct bq275xx *bq, u8 reg, u8 value)
{
	return bq275xx_write(&bq->port, reg, &value, 1);
}

/* The manufacturer blocks are numbered from 1 (bq27501, 4.3). */
static int bq275xx_info_block_select(struct bq275xx *bq, u8 index)
{
	int status, ret;

	status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (status < 0)
		return status;

	/*
	 * A sealed gauge offers only the manufacturer blocks, and has no BlockDataControl(). An
	 * unsealed gauge needs that command to select them.
	 */
	if (!(status & BQ275XX_STATUS_SS)) {
		ret = bq275xx_write_byte(bq, BQ275XX_BLOCK_CONTROL, BQ275XX_CONTROL_INFO_BLOCKS);
		if (ret)
			return ret;
	}
	return bq275xx_write_byte(bq, BQ275XX_DF_BLOCK, index + 1);
}

static int bq275xx_block_select(struct bq275xx *bq, const struct bq275xx_block *block)
{
	int ret;

	if (block->subclass == BQ275XX_INFO_BLOCKS)
		return bq275xx_info_block_select(bq, block->index);

	ret = bq275xx_write_byte(bq, BQ275XX_BLOCK_CONTROL, BQ275XX_CONTROL_DATA_FLASH);
	if (ret)
		return ret;
	ret = bq275xx_write_byte(bq, BQ275XX_DF_CLASS, block->subclass);
	if (ret)
		return ret;
	return bq275xx_write_byte(bq, BQ275XX_DF_BLOCK, block->index);
}

int bq275xx_block_read(struct bq275xx *bq, struct bq275xx_block *block)
{
	u8 reply[BQ275XX_BLOCK_SIZE + 1];
	int ret;

	ret = bq275xx_block_select(bq, block);
	if (ret)
		return ret;

	bq275xx_rest(&bq->port, BQ275XX_LOAD_MS);
	ret = bq275xx_read(&bq->port, BQ275XX_BLOCK_DATA, reply, sizeof(reply));
	if (ret)
		return ret;
	if (reply[BQ275XX_BLOCK_SIZE] != bq275xx_block_checksum(reply))
		return -EBADMSG;

	memcpy(block->data, reply, sizeof(block->data));
	return 0;
}

/*
 * Make @block hold @data. The caller has checked the voltage, and has just read
 * @block, so that the gauge's buffer holds the bytes that stay.
 */
int bq275xx_block_write(struct bq275xx *bq, struct bq275xx_block *block, const u8 *data)
{
	unsigned int i;
	int ret;

	if (!memcmp(block->data, data, sizeof(block->data)))
		return 0;

	for (i = 0; i < sizeof(block->data); i++) {
		if (block->data[i] == data[i])
			continue;
		ret = bq275xx_write_byte(bq, BQ275XX_BLOCK_DATA + i, data[i]);
		if (ret)
			return ret;
	}
	ret = bq275xx_write_byte(bq, BQ275XX_BLOCK_CHECKSUM, bq275xx_block_checksum(data));
	if (ret)
		return ret;

	ret = bq275xx_block_read(bq, block);
	if (ret)
		return ret;
	if (!memcmp(block->data, data, sizeof(block->data)))
		return 0;

	dev_err(bq->bat.dev, "a block of data flash did not keep what was written (subclass %d, block %u); charge the cell and try again\n",
		block->subclass, block->index);
	return -EIO;
}

/*
 * Returns 0 if the cell, as of the last snapshot, can power a flash write. The gauge's Flash
 * Update OK Voltage raises the minimum, if that parameter can be read.
 */
int bq275xx_check_voltage(struct bq275xx *bq)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(bq);
	int uv = bq275xx_value(&bq->regs, BQ275XX_VOLTAGE, BQ275XX_MILLIVOLT);
	int mv = bq_known(uv) ? uv / 1000 : 0;
	int ret, min_mv = BQ275XX_FLASH_MIN_MV;

	if (flash && flash->power_subclass) {
		struct bq275xx_block power = { .subclass = flash->power_subclass };

		ret = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
		if (ret >= 0 && !(ret & BQ275XX_STATUS_SS))
			ret = bq275xx_block_read(bq, &power);
		if (ret < 0)
			return ret;
		min_mv = max_t(int, min_mv, (s16)get_unaligned_be16(power.data));
	}
	if (mv >= min_mv)
		return 0;

	dev_err(bq->bat.dev, "%d mV is too low to write flash; charge the cell to %d mV\n",
		mv, min_mv);
	return -EAGAIN;
}

/* Log that the word @found cannot be the parameter @name, and return -EOPNOTSUPP. */
int bq275xx_wrong_layout(struct bq275xx *bq, const char *name, u8 subclass, u8 offset, int found)
{
	dev_err(bq->bat.dev,
		"the data flash is not laid out as its firmware version says: subclass %u, offset %u holds %d, which is not taken for %s\n",
		subclass, offset, found, name);
	dev_err(bq->bat.dev,
		"load an image for this firmware, or find the place in TI's manual and use 'bqctl set SUBCLASS:OFFSET:TYPE=VALUE'; 'bqctl finish' may then need --force\n");
	return -EOPNOTSUPP;
}
