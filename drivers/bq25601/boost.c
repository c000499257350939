// SPDX-License-Identifier: GPL-2.0-only
/* Follows the boost converter, which the chip switches off by itself after a fault. */

#include <linux/regulator/consumer.h>

#include "bq25601.h"

/* The chip keeps a boost fault until boost is tried again. The health shows it for this long. */
#define BQ25601_BOOST_FAULT_MS	10000

static void bq25601_boost_failed(struct bq25601 *bq)
{
	struct bq25601_boost *boost = &bq->boost;

	boost->enabled = false;
	boost->failed_at = ktime_get_boottime();
	if (bq->faults.latched & BIT(BQ25601_FAULT_THERMAL))
		boost->errors = REGULATOR_ERROR_OVER_TEMP;
	else
		boost->errors = REGULATOR_ERROR_FAIL;
	if (boost->rdev)
		queue_work(system_freezable_wq, &boost->work);
}

/*
 * A fault clears OTG_CONFIG (8.3.10.2.2). So do the watchdog, and our own shutdown before a
 * hibernation. Those leave no fault, and the boost is started again.
 */
static bool bq25601_boost_dropped(const struct bq25601 *bq, const struct bq25601_regs *now)
{
	return bq25601_get(&bq->chip, F_OTG_CONFIG) && !bq25601_get(now, F_OTG_CONFIG) &&
	       (bq->faults.latched & (BIT(BQ25601_FAULT_BOOST) | BIT(BQ25601_FAULT_THERMAL)));
}

/* Takes in what has happened to the boost between @bq->chip and @now. */
void bq25601_observe_boost(struct bq25601 *bq, const struct bq25601_regs *now)
{
	struct bq25601_boost *boost = &bq->boost;

	/* Nobody would enable an always-on boost again, so it gives way and returns by itself. */
	if (boost->always_on && bq25601_has_vbus(now)) {
		boost->enabled = false;
	} else if (boost->always_on && bq25601_has_vbus(&bq->chip)) {
		boost->enabled = true;
		boost->errors = 0;
	} else if (boost->enabled && !bq25601_is_configured(bq)) {
		boost->enabled = !bq25601_has_vbus(now);
	} else if (boost->enabled &&
		   (bq25601_boost_dropped(bq, now) || bq25601_get(now, F_PG_STAT))) {
		/* The boost is not forced back on into a short circuit, or against an adapter. */
		bq25601_boost_failed(bq);
	}
}

bool bq25601_boost_just_failed(const struct bq25601 *bq)
{
	return bq->boost.errors && !bq_elapsed(bq->boost.failed_at, BQ25601_BOOST_FAULT_MS);
}
