// SPDX-License-Identifier: GPL-2.0-only
/* What a charger may do, and why. Pure: no bus, lock or clock. */

#include "policy.h"

#define BQ_TEMP_HYSTERESIS	30
/* Enough to revive a flat cell, little enough to need no supervision. */
#define BQ_SILENT_UA		480000
#define BQ_SILENT_HOLD_MS	(5 * 60 * 1000)
/* Below the end threshold, where no start threshold is set. */
#define BQ_RESTART_PERCENT	5

static enum bq_reason bq_temp_hold(const struct bq_policy_input *in, enum bq_reason last)
{
	const struct bq_report *bat = &in->battery;
	int low = max(in->temp_min, bat->temp_min);
	int high = bq_lower(in->temp_max, bat->temp_max);

	if (bat->state == BQ_GAUGE_NONE || in->supervision == BQ_REMOVING)
		return BQ_REASON_NONE;
	if (bat->state == BQ_GAUGE_SILENT)
		return bat->silent_ms < BQ_SILENT_HOLD_MS ? last : BQ_REASON_NONE;

	if (bat->health == POWER_SUPPLY_HEALTH_OVERHEAT || bat->health == POWER_SUPPLY_HEALTH_HOT)
		return BQ_REASON_HOT;
	if (bat->health == POWER_SUPPLY_HEALTH_COLD)
		return BQ_REASON_COLD;
	if (!bq_known(bat->temp))
		return BQ_REASON_NONE;
	if (bq_known(high) && bat->temp > high - (last == BQ_REASON_HOT ? BQ_TEMP_HYSTERESIS : 0))
		return BQ_REASON_HOT;
	if (bq_known(low) && bat->temp < low + (last == BQ_REASON_COLD ? BQ_TEMP_HYSTERESIS : 0))
		return BQ_REASON_COLD;
	return BQ_REASON_NONE;
}

static int bq_threshold_hold(const struct bq_policy_input *in, int last)
{
	const struct bq_report *bat = &in->battery;
	int end = bat->end_threshold, start = max(bat->start_threshold, 0);

	if (bat->state != BQ_GAUGE_OK || !bq_known(bat->capacity) || !bq_known(end) ||
	    (end >= 100 && !start))
		return 0;
	/* Nobody could end the hold when the battery has run down and is plugged in. */
	if (in->supervision == BQ_REMOVING || (in->supervision == BQ_UNATTENDED && !in->online))
		return 0;

	if (bat->capacity < (start ?: max(end - BQ_RESTART_PERCENT, 1)))
		return 0;
	/* A gauge shows 100 % before the charge has ended. */
	if (end < 100 ? bat->capacity >= end : bat->full)
		return end;
	/* A plug starts a charge only below the start threshold. */
	if (!in->online)
		return start ? end : 0;
	/* Raising the end threshold asks for more. */
	return last >= end ? end : 0;
}

static void bq_limit(struct bq_decision *next, int ua, int uv, enum bq_reason reason)
{
	if (bq_known(ua) && ua < next->current_ua) {
		next->current_ua = ua;
		next->reason = reason;
	}
	if (bq_known(uv) && uv < next->voltage_uv) {
		next->voltage_uv = uv;
		next->reason = reason;
	}
}

static bool bq_too_low(const struct bq_policy_input *in, int ua, int uv)
{
	return (bq_known(ua) && ua < in->min_ua) || (bq_known(uv) && uv < in->min_uv);
}

static bool bq_requested(const struct bq_policy_input *in, int behaviour)
{
	return in->behaviour == behaviour ||
	       (in->battery.state != BQ_GAUGE_NONE && in->battery.behaviour == behaviour);
}

/* The first reason not to charge at all, gravest first. */
static enum bq_reason bq_hold(const struct bq_policy_input *in, const struct bq_decision *next)
{
	const struct bq_report *bat = &in->battery;

	if (next->temp_hold)
		return next->temp_hold;
	if (bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE) ||
	    bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE) ||
	    bq_too_low(in, in->user_ua, in->user_uv))
		return BQ_REASON_USER;
	if (next->threshold_hold)
		return BQ_REASON_THRESHOLD;
	if (bat->state == BQ_GAUGE_OK && bq_too_low(in, bat->advice_ua, bat->advice_uv))
		return BQ_REASON_GAUGE;
	if (bq_too_low(in, in->cooling_ua, BQ_UNKNOWN))
		return BQ_REASON_COOLING;
	return BQ_REASON_NONE;
}

/**
 * bq_charge_policy() - decide what a charger may do
 * @in: the limits, the wishes and the battery's state
 * @last: the decision before, for hysteresis
 *
 * Return: the strictest of all limits. It never exceeds @in->max_ua and @in->max_uv.
 */
struct bq_decision bq_charge_policy(const struct bq_policy_input *in,
				    const struct bq_decision *last)
{
	const struct bq_report *bat = &in->battery;
	struct bq_decision next = {
		.current_ua = in->max_ua,
		.voltage_uv = in->max_uv,
		.temp_hold = bq_temp_hold(in, last->temp_hold),
		.threshold_hold = bq_threshold_hold(in, last->threshold_hold),
	};
	enum bq_reason hold = BQ_REASON_NONE;

	if (in->supervision != BQ_REMOVING) {
		bq_limit(&next, in->user_ua, in->user_uv, BQ_REASON_USER);
		bq_limit(&next, in->cooling_ua, BQ_UNKNOWN, BQ_REASON_COOLING);
		/* A gauge that wants no charge says 0 V, which is no setting to keep. */
		if (bat->state == BQ_GAUGE_OK)
			bq_limit(&next, bat->advice_ua,
				 bat->advice_uv < in->min_uv ? BQ_UNKNOWN : bat->advice_uv,
				 BQ_REASON_GAUGE);
		if (bat->state == BQ_GAUGE_SILENT)
			bq_limit(&next, BQ_SILENT_UA, BQ_UNKNOWN, BQ_REASON_GAUGE_SILENT);
		hold = bq_hold(in, &next);
	}
	if (bq_too_low(in, in->max_ua, in->max_uv))
		hold = BQ_REASON_BATTERY_LIMIT;

	next.charge = !hold;
	if (hold)
		next.reason = hold;
	next.discharge = bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE) &&
			 in->supervision == BQ_SUPERVISED && bq_may_discharge(in);
	return next;
}
