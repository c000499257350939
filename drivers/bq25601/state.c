// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's state.
 *
 *   UNSEEN -> SEEN -> RUNNING -> RETRYING -> SILENT
 *                        ^----------+----------+
 *
 * A suspend leads from any of these to SUSPENDED, and the resume leads back. An unbind
 * or a shutdown leads to RELEASED.
 */

#include <linux/device.h>

#include "bq25601.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* After a failed sync, this many more syncs have to fail before the chip counts as silent. */
#define BQ25601_RETRIES	3

static const char * const bq25601_state_names[] = {
	[BQ25601_UNSEEN] = "unseen",
	[BQ25601_SEEN] = "seen",
	[BQ25601_RUNNING] = "running",
	[BQ25601_RETRYING] = "retrying",
	[BQ25601_SILENT] = "silent",
	[BQ25601_SUSPENDED] = "suspended",
	[BQ25601_RELEASED] = "released",
};

void bq25601_set_state(struct bq25601 *bq, enum bq25601_state state)
{
	if (state == bq->state)
		return;
	trace_bq25601_state(bq->dev, bq25601_state_names[bq->state], bq25601_state_names[state]);
	bq->state_before = bq->state;
	bq->state = state;
	bq->retries = 0;
}

/* Moves on after a sync that has ended with @error. Probe does its own retrying and logging. */
void bq25601_sync_ended(struct bq25601 *bq, int error)
{
	if (!error) {
		if (bq->state == BQ25601_SILENT)
			dev_info_ratelimited(bq->dev, "the charger answers again\n");
		bq25601_set_state(bq, BQ25601_RUNNING);
	} else if (bq->state == BQ25601_RUNNING) {
		bq25601_set_state(bq, BQ25601_RETRYING);
	} else if (bq->state == BQ25601_RETRYING && ++bq->retries == BQ25601_RETRIES) {
		dev_warn_ratelimited(bq->dev, "no valid data from the charger (%pe)\n",
				     ERR_PTR(error));
		bq25601_set_state(bq, BQ25601_SILENT);
	}
}

/* The status may soon change with no interrupt, so the syncs go on until the status has settled. */
void bq25601_expect_change(struct bq25601 *bq)
{
	bq->settles_at = ktime_add_ms(ktime_get_boottime(), BQ_SETTLE_MS);
}
