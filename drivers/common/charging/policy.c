// SPDX-License-Identifier: GPL-2.0-only
/* What a charger may do, and why. Pure: no bus, lock or clock. */

#include <linux/bitops.h>

#include "policy.h"

/* Enough to revive a flat cell, little enough to need no supervision. */
#define BQ_SILENT_UA		480000
#define BQ_SILENT_HOLD_MS	(5 * 60 * 1000)
/* Below the end threshold, where no start threshold is set. */
#define BQ_RESTART_PERCENT	5
/* More than a minute of charging or discharging takes, and than a resting cell sags by. */
#define BQ_NEAR_PERCENT		3
#define BQ_NEAR_UV		30000

#define BQ_CELL_HOLDS	(BIT(BQ_REASON_HOT) | BIT(BQ_REASON_COLD) |	\
			 BIT(BQ_REASON_OVER_VOLTAGE) | BIT(BQ_REASON_GAUGE))

/**
 * struct bq_tally - the limits so far
 * @in: where they come from
 * @current_ua: the lowest current limit that the charger can be set to
 * @voltage_uv: likewise
 * @asked_ua: the lowest current limit of all
 * @end_uv: the lowest voltage that stands for an end threshold, or BQ_UNKNOWN
 * @precharge_ua: the lowest pre-charge current, or BQ_UNKNOWN
 * @reduced_by: the last reason that lowered a limit
 * @holds: a mask of the reasons not to charge
 * @stale: those of them that rest on a gauge long silent
 * @forbidden: even a rescue would exceed a limit of the cell
 */
struct bq_tally {
	const struct bq_policy_input *in;
	int current_ua;
	int voltage_uv;
	int asked_ua;
	int end_uv;
	int precharge_ua;
	enum bq_reason reduced_by;
	unsigned long holds;
	unsigned long stale;
	bool forbidden;
};

/* A battery may have moved up in the list since the last decision, or be new. */
static struct bq_holds bq_last_holds(const struct bq_decision *last, const struct bq_report *bat)
{
	unsigned int i;

	for (i = 0; i < BQ_MAX_BATTERIES; i++)
		if (last->holds[i].id == bat->id)
			return last->holds[i];
	return (struct bq_holds) { };
}

static int bq_temp_hold(const struct bq_policy_input *in, const struct bq_report *bat, int last)
{
	int low = max(in->limits.temp_min, bat->limits.temp_min);
	int high = bq_lower(in->limits.temp_max, bat->limits.temp_max);

	if (bat->health == POWER_SUPPLY_HEALTH_OVERHEAT || bat->health == POWER_SUPPLY_HEALTH_HOT)
		return POWER_SUPPLY_HEALTH_HOT;
	if (bat->health == POWER_SUPPLY_HEALTH_COLD)
		return POWER_SUPPLY_HEALTH_COLD;
	if (bat->state != BQ_GAUGE_OK)
		return last;
	return bq_temp_health(bat->temp, low, high, last);
}

static bool bq_over_voltage_hold(const struct bq_policy_input *in, const struct bq_report *bat,
				 bool last)
{
	if (!bq_known(bat->voltage_uv))
		return last;
	return bq_is_over_voltage(bat->voltage_uv,
				  bq_lower(in->limits.over_uv, bat->limits.over_uv), last);
}

static int bq_threshold_hold(const struct bq_policy_input *in, const struct bq_report *bat,
			     int last)
{
	int end = bat->end_threshold, start = max(bat->start_threshold, 0);

	if (!bq_known(end) || (end >= 100 && !start))
		return 0;
	if (!bq_known(bat->capacity))
		return last;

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

/* A limit below the charger's range is a reason to hold, and is returned as a mask. */
static unsigned long bq_limit(struct bq_tally *tally, int ua, int uv, enum bq_reason reason)
{
	bool low_ua = bq_above(tally->in->min_ua, ua);
	bool low_uv = bq_above(tally->in->min_uv, uv);

	tally->asked_ua = bq_lower(tally->asked_ua, ua);
	if (!low_ua && bq_above(tally->current_ua, ua)) {
		tally->current_ua = ua;
		tally->reduced_by = reason;
	}
	if (!low_uv && bq_above(tally->voltage_uv, uv)) {
		tally->voltage_uv = uv;
		tally->reduced_by = reason;
	}
	return low_ua || low_uv ? BIT(reason) : 0;
}

/* A limit of the cell itself, which no setting may exceed. */
static void bq_limit_cell(struct bq_tally *tally, int ua, int uv, enum bq_reason reason)
{
	if (bq_limit(tally, ua, uv, reason)) {
		tally->holds |= BIT(BQ_REASON_BATTERY_LIMIT);
		tally->forbidden = true;
	}
}

/*
 * In equal parts, whichever charger is online: a plug that comes while the host
 * sleeps must not take the sum above the limit.
 */
static void bq_share(struct bq_tally *tally, int ua, unsigned int chargers)
{
	if (chargers > 1)
		bq_limit_cell(tally, ua / chargers, BQ_UNKNOWN, BQ_REASON_SHARED);
}

static void bq_tally_battery(struct bq_tally *tally, const struct bq_report *bat,
			     const struct bq_holds *holds)
{
	const struct bq_policy_input *in = tally->in;
	/* A gauge that advises 0 wants no charge just now; that is no limit of the cell. */
	int advice_ua = bat->advice_ua ?: BQ_UNKNOWN, advice_uv = bat->advice_uv ?: BQ_UNKNOWN;
	int cell_ua = bq_lower(bat->limits.max_ua, advice_ua);
	bool ok = bat->state == BQ_GAUGE_OK;
	unsigned long reasons = 0;

	bq_limit_cell(tally, cell_ua, bq_lower(bat->limits.max_uv, advice_uv), BQ_REASON_GAUGE);
	bq_share(tally, bq_lower(in->limits.max_ua, cell_ua), bat->chargers);
	if (!bat->advice_ua || !bat->advice_uv)
		reasons |= bq_limit(tally, 0, BQ_UNKNOWN, BQ_REASON_GAUGE);

	if (holds->temp == POWER_SUPPLY_HEALTH_HOT)
		reasons |= BIT(BQ_REASON_HOT);
	if (holds->temp == POWER_SUPPLY_HEALTH_COLD)
		reasons |= BIT(BQ_REASON_COLD);
	if (holds->over_voltage)
		reasons |= BIT(BQ_REASON_OVER_VOLTAGE);
	if (ok || bat->silent_ms < BQ_SILENT_HOLD_MS)
		tally->holds |= reasons;
	else
		tally->stale |= reasons;

	if (holds->threshold && bq_known(bat->capacity))
		tally->holds |= BIT(BQ_REASON_THRESHOLD);
	if (bq_known(bat->end_uv) && !in->fixed_voltage) {
		int uv = max(bat->end_uv, in->min_uv);

		tally->end_uv = bq_lower(tally->end_uv, uv);
		/* Without a percentage to rely on, the voltage has to end the charge. */
		if (!ok || !bq_known(bat->capacity))
			bq_limit(tally, BQ_UNKNOWN, uv, BQ_REASON_THRESHOLD);
	}

	if (bat->state == BQ_GAUGE_SILENT || (!ok && bq_has_range(&in->limits, bat)))
		bq_limit(tally, max_t(int, BQ_SILENT_UA / max(bat->chargers, 1U), in->min_ua),
			 BQ_UNKNOWN, BQ_REASON_GAUGE_SILENT);
}

static struct bq_ceiling bq_ceiling(const struct bq_policy_input *in)
{
	struct bq_ceiling most = {
		.current_ua = in->limits.max_ua / max(in->chargers, 1U),
		.voltage_uv = in->limits.max_uv,
		.precharge_ua = in->precharge_ua,
	};
	const struct bq_report *bat;
	int ua;

	for (bat = in->batteries.of; bat < in->batteries.of + in->batteries.count; bat++) {
		ua = bq_lower(in->limits.max_ua, bat->limits.max_ua) / max(bat->chargers, 1U);
		most.current_ua = min(most.current_ua, ua);
		most.voltage_uv = bq_lower(most.voltage_uv, bat->limits.max_uv);
		most.precharge_ua = bq_lower(most.precharge_ua, bat->limits.precharge_ua);
	}
	return most;
}

static bool bq_requested(const struct bq_policy_input *in, int behaviour)
{
	unsigned int i;

	/* Only inhibit-charge outlasts the driver, and only a power-off. */
	if (in->host == BQ_HOST_LEAVING ||
	    (in->host == BQ_HOST_OFF && behaviour != POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE))
		return false;
	for (i = 0; i < in->batteries.count; i++)
		if (in->batteries.of[i].behaviour == behaviour)
			return true;
	return in->behaviour == behaviour;
}

static struct bq_setting bq_rescue(const struct bq_tally *tally)
{
	const struct bq_policy_input *in = tally->in;
	int uv = max(in->rescue_uv, in->min_uv);

	return (struct bq_setting) {
		.mode = BQ_MODE_RESCUE,
		.current_ua = min(max(tally->precharge_ua, in->min_ua), tally->current_ua),
		.voltage_uv = in->fixed_voltage ? tally->voltage_uv : min(uv, tally->voltage_uv),
	};
}

/* What may be left in the charger when nobody might change it again. */
static struct bq_setting bq_unattended(const struct bq_tally *tally, struct bq_setting running)
{
	const struct bq_policy_input *in = tally->in;
	bool inhibited = bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE);
	bool low = !in->batteries.count || bq_any_low(&in->batteries);

	if (tally->forbidden || (inhibited && (in->online || !low)))
		return running;
	/* Rather than fast-charge a cell that needs a hold, keep the hold while there is input. */
	if (in->no_rescue && in->host == BQ_HOST_ASLEEP && in->online &&
	    ((tally->holds | tally->stale) & BQ_CELL_HOLDS))
		return running;
	/*
	 * A rescue by such a charger fills the cell. A hold stays if the cell needs it,
	 * or if the system will wake before an unplug has drained the battery.
	 */
	if (in->fixed_voltage && in->host == BQ_HOST_ASLEEP && in->online && !low &&
	    (in->gauge_wakes || (tally->holds & BQ_CELL_HOLDS)))
		return running;

	if ((tally->holds & ~BIT(BQ_REASON_THRESHOLD)) || tally->stale)
		return bq_rescue(tally);
	return (struct bq_setting) {
		.mode = BQ_MODE_CHARGE,
		.current_ua = tally->current_ua,
		.voltage_uv = bq_lower(tally->voltage_uv, tally->end_uv),
	};
}

static enum bq_pace bq_pace(const struct bq_policy_input *in, const struct bq_report *bat,
			    const struct bq_decision *next)
{
	const struct bq_setting *running = &next->running;
	int goal = next->discharge ? BQ_LOW_PERCENT : bat->end_threshold;

	if (!in->online)
		return BQ_PACE_NONE;
	/* Its driver will send an event when it comes. */
	if (bat->state == BQ_GAUGE_MISSING && bat->silent_ms >= BQ_SILENT_HOLD_MS)
		return BQ_PACE_IDLE;
	if (bat->state != BQ_GAUGE_OK)
		return BQ_PACE_CLOSE;

	if (in->charging || !bat->resting)
		return bq_known(goal) && bq_known(bat->capacity) && goal < 100 &&
		       abs(goal - bat->capacity) <= BQ_NEAR_PERCENT ? BQ_PACE_CLOSE : BQ_PACE_WATCH;
	if (running->mode == BQ_MODE_OFF)
		return in->forgets || bq_is_protecting(next) || next->reason == BQ_REASON_GAUGE ?
		       BQ_PACE_WATCH : BQ_PACE_IDLE;
	/* No interrupt tells of a recharge. */
	return bq_above(bat->voltage_uv, running->voltage_uv - in->recharge_uv + BQ_NEAR_UV) ?
	       BQ_PACE_IDLE : BQ_PACE_WATCH;
}

/**
 * bq_charge_policy() - decide what a charger may do
 * @in: the limits, what users have asked for, and the batteries' state
 * @last: the decision before, for hysteresis
 *
 * Return: the strictest of all limits. It never exceeds those of @in->limits.
 */
struct bq_decision bq_charge_policy(const struct bq_policy_input *in,
				    const struct bq_decision *last)
{
	bool force = bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);
	struct bq_decision next = { .ceiling = bq_ceiling(in) };
	struct bq_tally tally = {
		.in = in,
		.current_ua = in->limits.max_ua,
		.voltage_uv = in->limits.max_uv,
		.asked_ua = BQ_UNKNOWN,
		.end_uv = BQ_UNKNOWN,
		.precharge_ua = next.ceiling.precharge_ua,
	};
	unsigned int i;

	bq_limit_cell(&tally, in->limits.max_ua, in->limits.max_uv, BQ_REASON_NONE);
	bq_limit(&tally, bq_known(in->user_ua) ? BQ_UNKNOWN : in->default_ua,
		 bq_known(in->user_uv) ? BQ_UNKNOWN : in->default_uv, BQ_REASON_NONE);
	bq_share(&tally, in->limits.max_ua, in->chargers);
	tally.holds |= bq_limit(&tally, in->user_ua, in->user_uv, BQ_REASON_USER);
	tally.holds |= bq_limit(&tally, in->cooling_ua, BQ_UNKNOWN, BQ_REASON_COOLING);
	if (force || bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE))
		tally.holds |= BIT(BQ_REASON_USER);

	for (i = 0; i < in->batteries.count; i++) {
		const struct bq_report *bat = &in->batteries.of[i];
		struct bq_holds held = bq_last_holds(last, bat);

		next.holds[i] = (struct bq_holds) {
			.id = bat->id,
			.temp = bq_temp_hold(in, bat, held.temp),
			.over_voltage = bq_over_voltage_hold(in, bat, held.over_voltage),
			.threshold = bq_threshold_hold(in, bat, held.threshold),
		};
		bq_tally_battery(&tally, bat, &next.holds[i]);
	}

	next.reason = tally.holds | tally.stale ? __ffs(tally.holds | tally.stale) :
						  tally.reduced_by;
	if (tally.holds || (tally.stale && in->no_rescue))
		next.running = (struct bq_setting) { BQ_MODE_OFF, tally.asked_ua,
						     tally.voltage_uv };
	else if (tally.stale)
		/* The gauge may be silent because the cell is flat. */
		next.running = bq_rescue(&tally);
	else
		next.running = (struct bq_setting) { BQ_MODE_CHARGE, tally.current_ua,
						     tally.voltage_uv };

	next.setting = bq_is_attended(in) ? next.running : bq_unattended(&tally, next.running);
	next.discharge = force && bq_is_attended(in) && bq_may_discharge(in);
	for (i = 0; i < in->batteries.count; i++)
		next.pace = max(next.pace, bq_pace(in, &in->batteries.of[i], &next));
	return next;
}
