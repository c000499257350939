// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601 and its relatives. Part numbers collide, so the compatible chooses. */

#include <linux/device.h>

#include "bq25601.h"

/* Only the bq25601's row rests on a data sheet. */
const struct bq25601_chip bq25601_chips[] = {
	[BQ25600] = { "bq25600", BQ_MANUFACTURER, .part = 0 },
	[BQ25600D] = { "bq25600d", BQ_MANUFACTURER, .part = 1, .quirks = BQ25601_DPDM },
	[BQ25601] = { "bq25601", BQ_MANUFACTURER, .part = 2, .has_clones = true },
	[BQ25601D] = { "bq25601d", BQ_MANUFACTURER, .part = 7,
		       .quirks = BQ25601_DPDM | BQ25601_LOW_VREG },
	[SGM41511] = { "sgm41511", "SG Micro", .part = 2, .has_clones = true },
};

/* The whole ID register, as real chips of part number 2 with the usual scale give it. */
#define BQ25601_ID	0x11
#define SGM41511_ID	0x14

/* Adds to the quirks of @bq and of @found what the ID register calls for. */
void bq25601_adopt_id(struct bq25601 *bq, struct bq25601_regs *found)
{
	u8 id = found->r[BQ25601_REG_PART];

	if (!bq->model->has_clones) {
		dev_info(bq->dev, "ID register %#04x; no such chip has been tried\n", id);
		return;
	}
	if (id == BQ25601_ID || id == SGM41511_ID)
		return;

	dev_warn(bq->dev, "unknown ID register %#04x; allowing for a clone with current steps of 90 mA\n",
		 id);
	found->quirks |= BQ25601_COARSE_ICHG;
	bq->board.quirks = found->quirks;
	bq->wanted.regs.quirks = found->quirks;
}
