// SPDX-License-Identifier: GPL-2.0-only
/* The golden image: a gauge's configuration as a FlashStream file. */

#include <linux/seq_file.h>

#include "flash.h"
#include "flashstream.h"

static void bq275xx_image_line(struct seq_file *out, char kind, u8 reg, const u8 *data, int len)
{
	int i;

	seq_printf(out, "%c: %02X %02X", kind, BQ275XX_ADDR << 1, reg);
	for (i = 0; i < len; i++)
		seq_printf(out, " %02X", data[i]);
	seq_putc(out, '\n');
}

/* Print lines that stop an upload unless the gauge answers @subcommand with @value. */
static void bq275xx_image_check(struct seq_file *out, const char *what, u16 subcommand, u16 value)
{
	u8 word[sizeof(__le16)];

	seq_printf(out, "; %s\n", what);
	put_unaligned_le16(subcommand, word);
	bq275xx_image_line(out, 'W', BQ275XX_CONTROL, word, sizeof(word));
	put_unaligned_le16(value, word);
	bq275xx_image_line(out, 'C', BQ275XX_CONTROL, word, sizeof(word));
}

/* Print lines that write @block, and then read it back to compare. */
static void bq275xx_image_block(struct seq_file *out, const struct bq275xx_block *block)
{
	const u8 select[] = { block->subclass, block->index };
	u8 checksum = bq275xx_block_checksum(block->data);

	seq_printf(out, "; Subclass %d, block %d\n", block->subclass, block->index);
	bq275xx_image_line(out, 'W', BQ275XX_DF_CLASS, select, sizeof(select));
	seq_printf(out, "X: %d\n", BQ275XX_LOAD_MS);
	bq275xx_image_line(out, 'W', BQ275XX_BLOCK_DATA, block->data, sizeof(block->data));
	bq275xx_image_line(out, 'W', BQ275XX_BLOCK_CHECKSUM, &checksum, 1);
	seq_printf(out, "X: %d\n", BQ275XX_FLASH_MS);
	bq275xx_image_line(out, 'W', BQ275XX_DF_CLASS, select, sizeof(select));
	seq_printf(out, "X: %d\n", BQ275XX_LOAD_MS);
	bq275xx_image_line(out, 'C', BQ275XX_BLOCK_DATA, block->data, sizeof(block->data));
}

static int bq275xx_image_blocks(struct bq275xx *bq, const struct bq275xx_layout *layout,
				struct seq_file *out)
{
	static const u8 data_flash;	/* 0 selects the data flash (bq27501, 4.2.1) */
	struct bq275xx_block block;
	int ret;

	bq275xx_image_line(out, 'W', BQ275XX_BLOCK_CONTROL, &data_flash, 1);
	for (block.subclass = 0; block.subclass < ARRAY_SIZE(layout->blocks); block.subclass++) {
		for (block.index = 0; block.index < layout->blocks[block.subclass]; block.index++) {
			ret = bq275xx_block_read(bq, &block);
			if (ret) {
				dev_err(bq->bat.dev, "cannot read block %d of subclass %d: %pe\n",
					block.index, block.subclass, ERR_PTR(ret));
				return ret;
			}
			bq275xx_image_block(out, &block);
		}
	}
	return 0;
}

int bq275xx_image_export(struct bq275xx *bq, const struct bq275xx_layout *layout,
			 struct seq_file *out)
{
	int ret, seal_err;

	seq_printf(out, BQ275XX_FS_BEGIN ", of a %s, without its keys\n", bq->bat.gauge.model);
	bq275xx_image_check(out, "Device type", BQ275XX_DEVICE_TYPE, bq->id.type);
	bq275xx_image_check(out, "Firmware version", BQ275XX_FW_VERSION, bq->id.firmware);
	/*
	 * The image holds the resistances that the gauge has learnt, which are of no use with
	 * another chemistry's voltage curve. So the image also checks CHEM_ID.
	 */
	bq275xx_image_check(out, "Chemistry", BQ275XX_CHEM_ID, bq->id.chemistry);

	ret = bq275xx_unseal(bq, false);
	if (!ret)
		ret = bq275xx_image_blocks(bq, layout, out);
	seal_err = bq275xx_reseal(bq);
	seq_puts(out, BQ275XX_FS_END "\n");
	if (ret)
		return ret;
	return seal_err;
}
