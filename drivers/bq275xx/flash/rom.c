// SPDX-License-Identifier: GPL-2.0-only
/*
 * Enters and leaves a gauge's ROM mode. The data sheets do not describe it, so the
 * commands are those of TI's FlashStream files. Every function here is called in a
 * job, without the lock.
 */

#include <linux/string.h>

#include "flash.h"

#define BQ275XX_ENTER_ROM_MS	1000
#define BQ275XX_READ_CODE_MS	20

int bq275xx_rom_enter(struct bq275xx *bq)
{
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_unseal(bq, true);
	if (!ret)
		ret = bq275xx_control(bq, BQ275XX_ENTER_ROM);
	mutex_unlock(&bq->bat.lock);
	bq275xx_rest(&bq->port, BQ275XX_ENTER_ROM_MS);
	return ret;
}

/* Run a command that takes no data. */
static int bq275xx_rom_run(struct bq275xx_port *rom, enum bq275xx_rom_command command, u8 row)
{
	const u8 head[] = { command, row, 0 };
	const u8 sum[] = { command + row, 0 };
	int ret;

	ret = bq275xx_write(rom, BQ275XX_ROM_COMMAND, head, sizeof(head));
	if (ret)
		return ret;
	return bq275xx_write(rom, BQ275XX_ROM_SUM, sum, sizeof(sum));
}

int bq275xx_rom_leave(struct bq275xx_port *rom)
{
	return bq275xx_rom_run(rom, BQ275XX_ROM_LEAVE, 0);
}

static int bq275xx_rom_read_row_once(struct bq275xx_port *rom, u8 row, u8 *data)
{
	int ret;

	ret = bq275xx_rom_run(rom, BQ275XX_ROM_READ_CODE, row);
	bq275xx_rest(rom, BQ275XX_READ_CODE_MS);
	if (ret)
		return ret;
	return bq275xx_read(rom, BQ275XX_ROM_DATA, data, BQ275XX_ROM_CODE_SIZE);
}

/*
 * Read a row of instructions twice, and compare. The reply has no checksum, and an image made
 * from the row would write any wrong byte into the firmware.
 */
static int bq275xx_rom_read_row(struct bq275xx_port *rom, u8 row, u8 *data)
{
	u8 again[BQ275XX_ROM_CODE_SIZE];
	int ret;

	ret = bq275xx_rom_read_row_once(rom, row, data);
	if (ret)
		return ret;
	ret = bq275xx_rom_read_row_once(rom, row, again);
	if (ret)
		return ret;
	return memcmp(data, again, sizeof(again)) ? -EBADMSG : 0;
}

/* Reads the rows that are erased while the data flash is rewritten. The gauge restarts. */
int bq275xx_rom_read_first_rows(struct bq275xx *bq, u8 rows[][BQ275XX_ROM_CODE_SIZE])
{
	struct bq275xx_port rom;
	int row, ret, restart_err;

	ret = bq275xx_rom_open(bq, &rom);
	if (ret)
		return ret;
	ret = bq275xx_rom_enter(bq);
	rom.free_at = bq->port.free_at;
	for (row = 0; row < BQ275XX_ROM_FIRST_ROWS && !ret; row++)
		ret = bq275xx_rom_read_row(&rom, row, rows[row]);
	/* Leave even after an error, since the gauge may be in ROM mode. Try twice. */
	if (bq275xx_rom_leave(&rom))
		bq275xx_rom_leave(&rom);
	bq275xx_rom_close(&rom);
	restart_err = bq275xx_await_restart(bq);
	if (ret)
		return ret;

	if (get_unaligned_le16(&rows[0][BQ275XX_ROM_VERSION_OFFSET]) != bq->id.firmware)
		return -EBADMSG;
	return restart_err;
}
