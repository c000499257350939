// SPDX-License-Identifier: GPL-2.0-only
/* The unit's serial number, which "bqctl serial" writes as text into manufacturer block A. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "flash.h"

#define BQ275XX_SERIAL_TRIES	3

/* Whether @data is printable ASCII, followed by nothing but zeros. */
static bool bq275xx_block_is_text(const u8 *data)
{
	size_t i = 0;

	while (i < BQ275XX_BLOCK_SIZE && isascii(data[i]) && isprint(data[i]))
		i++;
	return !memchr_inv(&data[i], 0, BQ275XX_BLOCK_SIZE - i);
}

/* Has the next snapshot read the serial number, because block A may have been written. */
void bq275xx_expire_serial(struct bq275xx *bq)
{
	bq->serial_tries = BQ275XX_SERIAL_TRIES;
}

void bq275xx_refresh_serial(struct bq275xx *bq)
{
	struct bq275xx_block block = { .subclass = BQ275XX_INFO_BLOCKS };

	if (!bq->serial_tries)
		return;
	bq->serial_tries--;
	if (bq275xx_block_read(bq, &block))
		return;
	bq->serial_tries = 0;

	if (!bq275xx_block_is_text(block.data))
		memset(block.data, 0, sizeof(block.data));
	/* The last byte of serial_number stays 0, so a reader without the lock finds an end. */
	memcpy(bq->serial_number, block.data, sizeof(block.data));
}
