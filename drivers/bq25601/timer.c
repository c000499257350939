// SPDX-License-Identifier: GPL-2.0-only
/*
 * The safety timer (8.3.7.7). It is meant to stop a cell that never fills, but it also stops
 * a sound cell on a weak input or at a reduced current. The charge that the cell has taken
 * tells the two apart; see common/charging/intake.h. So the driver starts the timer again
 * for as long as that intake is not excessive.
 */

#include <linux/device.h>

#include "bq25601.h"

/* With the chip's clock at its fastest, the timer expires after this share of its period. */
#define BQ25601_TIMER_LEAST_PERCENT	80
/* Pre-charge ends at this voltage at the latest (VBATLOWV in "Electrical Characteristics"). */
#define BQ25601_PRECHARGE_END_UV	3240000

static bool bq25601_is_charging(const struct bq25601_regs *regs)
{
	enum bq25601_phase phase = bq25601_get(regs, F_CHRG_STAT);

	return phase == BQ25601_PHASE_PRE || phase == BQ25601_PHASE_FAST;
}

/*
 * Whether the timer may have run out in pre-charge. If the last sync has not seen a fast
 * charge, only VSYS_STAT can show that the cell has got beyond pre-charge since.
 */
static bool bq25601_expired_in_precharge(const struct bq25601 *bq, const struct bq25601_regs *now)
{
	if (bq25601_get(&bq->chip, F_CHRG_STAT) == BQ25601_PHASE_FAST)
		return false;
	return bq25601_get(now, F_VSYS_STAT) ||
	       bq25601_get(now, F_SYS_MIN) < BQ25601_PRECHARGE_END_UV;
}

/* Fills in @status with the part of the expired period that the intake does not cover. */
static void bq25601_find_uncounted_time(const struct bq25601 *bq, const struct bq25601_regs *now,
					struct bq_charger_status *status)
{
	unsigned int period_ms = bq25601_get(now, F_SAFETY_TIMER) * MSEC_PER_SEC;
	unsigned int least_ms = period_ms / 100 * BQ25601_TIMER_LEAST_PERCENT;

	/*
	 * Probe cannot know how often the timer has been started again. Only the rescue setting
	 * shows that the system was off, and that this period was the first.
	 */
	if (!bq25601_is_configured(bq) && bq25601_get(now, F_VREG) > bq->info.min_uv)
		status->unknown_past = true;
	else if (bq->timer.counted_ms < least_ms)
		status->uncounted_ms = least_ms - bq->timer.counted_ms;
	status->uncounted_ua = bq25601_get(now, F_ICHG);
}

/* Takes in what the timer has done between @bq->chip and @now. */
void bq25601_observe_timer(struct bq25601 *bq, const struct bq25601_regs *now,
			   struct bq_charger_status *status)
{
	bool expired = bq25601_faults(now) & BIT(BQ25601_FAULT_TIMER);
	struct bq25601_timer *timer = &bq->timer;

	if (timer->state != BQ25601_TIMER_RUNNING) {
		/* A plug or a user has cleared the fault, which begins a new charge. */
		if (!expired) {
			*timer = (struct bq25601_timer) { };
			status->restarted = true;
		}
		return;
	}

	if (bq25601_is_configured(bq) && (expired || bq25601_is_charging(now)))
		timer->counted_ms += bq_ms_since(bq->synced_at);
	if (!bq->vbus.online || !bq25601_get(now, F_CHG_CONFIG) ||
	    bq25601_get(now, F_CHRG_STAT) == BQ25601_PHASE_DONE)
		timer->counted_ms = 0;
	if (!expired)
		return;

	timer->state = bq25601_expired_in_precharge(bq, now) ? BQ25601_TIMER_DEAD_CELL :
							       BQ25601_TIMER_EXPIRED;
	bq25601_find_uncounted_time(bq, now, status);
}

/* Whether the timer has stopped a cell that may still be sound, and that is to be charged. */
bool bq25601_timer_may_restart(const struct bq25601 *bq)
{
	return bq->timer.state == BQ25601_TIMER_EXPIRED && !bq->sup.intake.most.excessive &&
	       bq->sup.decision.setting.mode != BQ_MODE_OFF;
}

/*
 * Whether the expired timer keeps the decision's hold. Clearing CHG_CONFIG would clear the
 * fault, and the end of the hold would then give a shorted cell another period. A user's
 * hold does clear the fault, as the way to try again without a replug.
 */
bool bq25601_timer_keeps_hold(const struct bq25601 *bq)
{
	const struct bq_decision *decision = &bq->sup.decision;

	return bq->timer.state != BQ25601_TIMER_RUNNING && !decision->inhibited &&
	       decision->reason != BQ_REASON_BATTERY_LIMIT;
}

static void bq25601_explain_expiry(struct bq25601 *bq)
{
	const char *why;

	if (bq->timer.state == BQ25601_TIMER_DEAD_CELL)
		why = "the cell has not left pre-charge, and may be damaged";
	else if (bq->sup.intake.measured.excessive)
		why = "the cell has taken more than it can hold, and may have an inner short";
	else
		why = "no gauge has measured it all, so the cause is a bad cell or a weak input";

	dev_warn(bq->dev, "the safety timer has ended the charge: %s. To try again, replug, or write inhibit-charge and then auto to charge_behaviour\n",
		 why);
}

/*
 * The chip has been made to match the decision, and has started a new cycle if the timer was
 * to be restarted.
 */
void bq25601_timer_written(struct bq25601 *bq)
{
	struct bq25601_timer *timer = &bq->timer;

	if (bq25601_timer_may_restart(bq)) {
		dev_info(bq->dev, "the cell has taken less than it can hold; restarting the timer\n");
		*timer = (struct bq25601_timer) { };
		bq->faults.present &= ~BIT(BQ25601_FAULT_TIMER);
		bq->faults.ignored |= BIT(BQ25601_FAULT_TIMER);
	} else if (timer->state != BQ25601_TIMER_RUNNING && !timer->explained &&
		   (timer->state == BQ25601_TIMER_DEAD_CELL || bq->sup.intake.most.excessive)) {
		bq25601_explain_expiry(bq);
		timer->explained = true;
	}
}

/* Warns if not even the full current can fill the cell in time. */
void bq25601_check_timer(const struct bq25601 *bq)
{
	int ua = bq_lower(bq->info.default_ua, bq->sup.decision.ceiling.current_ua);
	int period_uah = bq25601_round(&bq->board, F_ICHG, ua) * (bq->info.timer_s / 3600);

	/* The end of a charge tapers, which takes about a fifth longer. */
	if (period_uah && bq->cell.charge_design_uah > period_uah / 6 * 5)
		dev_warn(bq->dev, "the charge current cannot fill the cell within ti,safety-timer-sec\n");
}
