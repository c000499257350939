/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The production line
 *
 * All that unseals a gauge or writes to it for good; BQ_PRODUCTION=n leaves
 * this folder out. access.c unseals and seals, with the keys of keys.c, and
 * takes the gauge out of service for long jobs. dataflash.c moves blocks, and
 * chips.c says what is in them. On those stand the battery node's parameters
 * (params.c) and the sense resistor (shunt.c), golden images (image.c), the steps
 * of a bring-up (commands.c), nvmem.c and debugfs.c.
 *
 * update.c runs FlashStream files, which the pure flashstream.c
 * reads and flashcheck.c checks; rom.c enters and leaves ROM mode for it.
 */
#ifndef BQ275XX_FLASH_H
#define BQ275XX_FLASH_H

#include "../bq275xx.h"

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

enum bq275xx_source {
	BQ275XX_CAPACITY,
	BQ275XX_FIRST_QMAX,
	BQ275XX_EMPTY_VOLTAGE,
	BQ275XX_CHARGE_VOLTAGE,
	BQ275XX_TAPER,
	BQ275XX_COLDEST,
	BQ275XX_HOTTEST,
};

/* A signed big-endian word. Those of one block stand together. */
struct bq275xx_param {
	const char *name;
	u8 subclass;
	u8 offset;
	enum bq275xx_source source;
	s16 min;
	s16 max;
};

/**
 * struct bq275xx_flash - what is known of one chip's data flash
 * @type: the DEVICE_TYPE that the offsets are known for
 * @firmware: likewise FW_VERSION, or 0 for any
 * @params: where the battery node's values go; ends with an empty entry
 * @layout: what a golden image holds by default
 * @next: the same chip's with another type or firmware, or NULL
 * @power_subclass: starts with Flash Update OK Voltage; 0 if that is not known
 * @info_blocks: the number of manufacturer blocks
 * @info_writable: their place is known well enough to write them
 * @knows_shunt: so is that of CC Gain and CC Delta
 */
struct bq275xx_flash {
	u16 type;
	u16 firmware;
	const struct bq275xx_param *params;
	const struct bq275xx_layout *layout;
	const struct bq275xx_flash *next;
	u8 power_subclass;
	u8 info_blocks;
	bool info_writable;
	bool knows_shunt;
};

/* chips.c */
const struct bq275xx_flash *bq275xx_known_flash(const struct bq275xx *bq);

/* access.c */
int bq275xx_read_status(struct bq275xx *bq);
int bq275xx_unseal(struct bq275xx *bq, bool full_access);
int bq275xx_reseal(struct bq275xx *bq);
int bq275xx_begin_job(struct bq275xx *bq);
int bq275xx_end_job(struct bq275xx *bq, enum bq275xx_state state);
int bq275xx_await_restart(struct bq275xx *bq);
enum bq275xx_state bq275xx_state_after(struct bq275xx *bq, int err);

/* commands.c */
int bq275xx_command(struct bq275xx *bq, const char *name);

/* dataflash.c */
int bq275xx_block_read(struct bq275xx *bq, struct bq275xx_block *block);
int bq275xx_block_write(struct bq275xx *bq, struct bq275xx_block *block, const u8 *data);
int bq275xx_check_voltage(struct bq275xx *bq);

/* params.c */
int bq275xx_params_write(struct bq275xx *bq);
int bq275xx_params_verify(struct bq275xx *bq);

/* rom.c */
int bq275xx_rom_enter(struct bq275xx *bq);
int bq275xx_rom_leave(struct bq275xx_port *rom);
int bq275xx_rom_read_first_rows(struct bq275xx *bq, u8 rows[][BQ275XX_ROM_CODE_SIZE]);

/* shunt.c */
int bq275xx_shunt_check(struct bq275xx *bq, const struct bq275xx_flash *flash, bool write);

/* image.c */
int bq275xx_image_export(struct bq275xx *bq, const struct bq275xx_layout *layout,
			 struct seq_file *out);

#endif
