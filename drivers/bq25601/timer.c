// SPDX-License-Identifier: GPL-2.0-only
/*
 * The safety timer (8.3.7.7). It stands for a bad cell only if the cell has been offered the
 * full current for all that time. So the driver counts the charge that it has withheld by
 * reducing the current, and gives the cell another period of the timer for that. Each period
 * is taken off the count, so that no charge goes on for ever.
 */

#include <linux/device.h>

#include "bq25601.h"

/* This part of a period may be withheld without counting, as it is for moments at every boot. */
#define BQ25601_TIMER_SLACK	10

/* The current that the cell gets when nothing reduces it. */
static int bq25601_full_ma(const struct bq25601 *bq)
{
	int ua = bq_lower(bq->sup.input.default_ua, bq->sup.decision.ceiling.current_ua);

	return bq25601_round(&bq->board, F_ICHG, ua) / 1000;
}

/* The charge in mAs that the full current gives in one period of the timer. */
static int bq25601_period_mas(const struct bq25601 *bq)
{
	return bq25601_full_ma(bq) * bq25601_get(&bq->board, F_SAFETY_TIMER);
}

/* Counts the charge that was withheld between @bq->chip and @now. The faults are not yet in. */
void bq25601_observe_timer(struct bq25601 *bq, const struct bq25601_regs *now)
{
	bool expired = bq->faults.latched & BIT(BQ25601_FAULT_TIMER);
	unsigned int seconds = bq25601_get(&bq->board, F_SAFETY_TIMER);
	const struct bq25601_regs *before = &bq->chip;

	/* The timer stands still after it has run out. */
	if (expired && (bq->faults.present & BIT(BQ25601_FAULT_TIMER)))
		return;

	/* Pre-charge has a timer of its own, and its current is never reduced. */
	if (!bq->sup.input.online || !bq25601_get(now, F_CHG_CONFIG) ||
	    bq25601_get(now, F_CHRG_STAT) == BQ25601_PHASE_DONE ||
	    (bq25601_get(before, F_CHRG_STAT) == BQ25601_PHASE_PRE &&
	     bq25601_get(now, F_VSYS_STAT))) {
		bq->withheld_mas = 0;
		return;
	}

	/* While the system was off, the chip has kept the current that probe finds. */
	if (bq25601_is_configured(bq))
		seconds = min_t(unsigned int, seconds, bq_ms_since(bq->synced_at) / MSEC_PER_SEC);
	else
		before = now;
	if (expired || bq25601_get(now, F_CHRG_STAT) != BQ25601_PHASE_OFF) {
		int withheld_ma = bq25601_full_ma(bq) - bq25601_get(before, F_ICHG) / 1000;

		bq->withheld_mas += max(withheld_ma, 0) * seconds;
	}
}

/* Whether the timer has run out only because the current was reduced. */
bool bq25601_timer_expired_early(const struct bq25601 *bq)
{
	return (bq->faults.present & BIT(BQ25601_FAULT_TIMER)) &&
	       bq->withheld_mas > bq25601_period_mas(bq) / BQ25601_TIMER_SLACK;
}

/* The charge has been started anew, after an early expiry. */
void bq25601_timer_restarted(struct bq25601 *bq)
{
	dev_info(bq->dev, "the current was reduced; restarting the timer\n");
	bq->withheld_mas -= bq25601_period_mas(bq);
	bq->faults.present &= ~BIT(BQ25601_FAULT_TIMER);
	bq->faults.ignored |= BIT(BQ25601_FAULT_TIMER);
}

/* Warns if not even the full current can fill the cell in time. */
void __cold bq25601_check_timer(const struct bq25601 *bq)
{
	int period_mah = bq25601_period_mas(bq) / 3600;

	/* The end of a charge tapers, which takes about a fifth longer. */
	if (period_mah && bq->cell.charge_design_uah / 1000 > period_mah * 5 / 6)
		dev_warn(bq->dev, "the charge current cannot fill the cell within ti,safety-timer-sec\n");
}
