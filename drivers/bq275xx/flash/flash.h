/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The production line
 *
 * This folder holds everything that unseals a gauge or writes its flash.
 * BQ_PRODUCTION=n leaves it out.
 *
 * access.c unseals and seals the gauge, with the keys that keys.c accepts. It also
 * takes the gauge out of service for a "job": a long operation, such as a
 * calibration or an update, that needs the gauge to itself. dataflash.c reads and
 * writes blocks, and chips.c says what is in them.
 *
 * The other files build on these four. params.c writes the battery node's values, and
 * shunt.c the sense resistor. image.c exports a golden image, and commands.c has
 * the steps of a bring-up. serial.c reads the serial number. nvmem.c and debugfs.c are
 * interfaces to user space.
 *
 * update.c runs FlashStream files, which come through upload.c or update_file.c.
 * flashstream.c parses them and flashcheck.c checks them; both are pure. rom.c enters
 * and leaves ROM mode.
 */
#ifndef BQ275XX_FLASH_H
#define BQ275XX_FLASH_H

#include "../bq275xx.h"

struct seq_file;

/* In place of a subclass, this selects the manufacturer blocks, which need no unsealing. */
#define BQ275XX_INFO_BLOCKS	-1
/* A selected block is given this long to appear in BlockData(). */
#define BQ275XX_LOAD_MS		2

/**
 * struct bq275xx_block - a block of data flash
 * @subclass: the block's subclass, or BQ275XX_INFO_BLOCKS
 * @index: the block's number within the subclass, from 0
 * @data: the block's bytes; words are big-endian
 */
struct bq275xx_block {
	int subclass;
	u8 index;
	u8 data[BQ275XX_BLOCK_SIZE];
};

/**
 * struct bq275xx_layout - what belongs in a golden image
 * @blocks: the number of blocks to export, indexed by subclass
 */
struct bq275xx_layout {
	u8 blocks[U8_MAX + 1];
};

/* The value of the battery node that a parameter is set from. */
enum bq275xx_source {
	BQ275XX_CAPACITY,
	BQ275XX_FIRST_QMAX,
	BQ275XX_EMPTY_VOLTAGE,
	BQ275XX_CHARGE_VOLTAGE,
	BQ275XX_TAPER,
	BQ275XX_COLDEST,
	BQ275XX_HOTTEST,
	BQ275XX_HYSTERESIS,
	BQ275XX_SUSPEND_LOW,
	BQ275XX_SUSPEND_HIGH,
	BQ275XX_OVERHEAT,
	BQ275XX_OVERHEAT_END,
};

/**
 * struct bq275xx_param - a parameter in data flash, which is a signed big-endian word
 * @name: the parameter's name in the data sheet
 * @subclass: the subclass that contains the parameter
 * @offset: the parameter's offset in the subclass, in bytes
 * @source: the battery node's value that the parameter is set from
 * @min: the lowest value that may be written
 * @max: the highest value that may be written
 *
 * In a table, the parameters of one block must be adjacent.
 */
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
 * @firmware: the FW_VERSION that the offsets are known for, or 0 for any
 * @params: where the battery node's values go; ends with an empty entry
 * @layout: what a golden image holds by default
 * @next: the entry for the same chip with another type or firmware, or NULL
 * @power_subclass: the subclass that starts with Flash Update OK Voltage, or 0 if not known
 * @info_blocks: the number of manufacturer blocks
 * @info_writable: the place of the manufacturer blocks is known well enough to write them
 * @knows_shunt: the place of CC Gain and CC Delta is known well enough to write them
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
int bq275xx_wrong_layout(struct bq275xx *bq, const char *name, u8 subclass, u8 offset, int found);

/* keys.c */
int bq275xx_keys_change(struct bq275xx *bq, const char *text);
int bq275xx_keys_check(struct bq275xx *bq);

/* params.c */
int bq275xx_params_write(struct bq275xx *bq, const char *keep);
int bq275xx_params_verify(struct bq275xx *bq, bool only_shunt);

/* rom.c */
int bq275xx_rom_enter(struct bq275xx *bq);
int bq275xx_rom_leave(struct bq275xx_port *rom);
int bq275xx_rom_read_first_rows(struct bq275xx *bq, u8 rows[][BQ275XX_ROM_CODE_SIZE]);

/* shunt.c */
int bq275xx_shunt_confirm(struct bq275xx *bq, const struct bq275xx_flash *flash);
int bq275xx_shunt_check(struct bq275xx *bq, const struct bq275xx_flash *flash, bool write);

/* image.c */
int bq275xx_image_export(struct bq275xx *bq, const struct bq275xx_layout *layout,
			 struct seq_file *out);

#endif
