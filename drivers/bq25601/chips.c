// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bq25601 and its relatives. Chips with different scales share part numbers, so
 * the compatible string chooses the row, and the part number only confirms it.
 */

#include <linux/device.h>

#include "bq25601.h"

/*
 * The bq25601's row rests on its data sheet (Table 16). The other TI rows follow
 * vendors' drivers, and the SGM41511's a published register dump.
 */
const struct bq25601_chip bq25601_chips[] = {
	[BQ25600] = { "bq25600", BQ_MANUFACTURER, .parts = BIT(0) },
	[BQ25600D] = { "bq25600d", BQ_MANUFACTURER, .parts = BIT(1), .quirks = BQ25601_DPDM },
	[BQ25601] = { "bq25601", BQ_MANUFACTURER, .parts = BIT(2), .has_clones = true },
	/* Vendors' drivers expect part 7, but a real chip has been seen to give 2. */
	[BQ25601D] = { "bq25601d", BQ_MANUFACTURER, .parts = BIT(2) | BIT(7),
		       .quirks = BQ25601_DPDM | BQ25601_LOW_VREG },
	[SGM41511] = { "sgm41511", "SG Micro", .parts = BIT(2), .has_clones = true },
};

/* Real chips with part number 2 and the usual current steps have these values in REG0B. */
#define BQ25601_ID	0x11
#define SGM41511_ID	0x14

/*
 * A chip with an unknown ID may be a clone with larger current steps. This adds the quirk for
 * that to @found, the registers as they were read at probe, and to @bq->board.
 */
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
}
