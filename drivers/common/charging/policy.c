// SPDX-License-Identifier: GPL-2.0-only
/* What a charger may do, and why. Pure: no bus, lock or clock. */

#include <linux/bitops.h>

#include "policy.h"

/*
 * This is the most that a cell gets while its temperature cannot be watched, or while a limit
 * is malformed. The current is still enough to revive a flat cell.
 */
#define BQ_CAUTIOUS_UA		480000
/*
 * Once a gauge has been silent for this long, the hold that its last report began is replaced
 * by the rescue setting.
 */
#define BQ_SILENT_HOLD_MS	(5 * 60 * 1000)
/* Without a start threshold, a charge starts again this far below the end threshold. */
#define BQ_RESTART_PERCENT	5
/*
 * A gauge's percentage that is this many points below the estimate from the voltage is not
 * trusted to end a charge at the threshold.
 */
#define BQ_LAG_PERCENT		25
/* A gauge that asks for no charge from this percentage on does so because its cell is full. */
#define BQ_SATED_PERCENT	95
/* A minute of charging or discharging changes the charge by less than this. */
#define BQ_NEAR_PERCENT		3
/* A minute changes a cell's temperature by less than this, in tenths of a degree. */
#define BQ_NEAR_TEMP		50
/* A resting cell sags by less than this between two idle looks. */
#define BQ_NEAR_UV		30000
/* A gauge may read a cell this far above the charge voltage that the cell has reached. */
#define BQ_READ_ERROR_UV	15000

/* The holds that the cell itself needs, as opposed to those that users or cooling ask for. */
#define BQ_CELL_HOLDS	(BQ_RANGE_HOLDS | BQ_ZONE_HOLDS | BIT(BQ_REASON_OVER_VOLTAGE) |	\
			 BIT(BQ_REASON_NEVER_FULL) | BIT(BQ_REASON_GAUGE))

static const char * const bq_reason_names[] = {
	[BQ_REASON_NONE] = "none",
	[BQ_REASON_BATTERY_LIMIT] = "battery-limit",
	[BQ_REASON_HOT] = "hot",
	[BQ_REASON_COLD] = "cold",
	[BQ_REASON_OVER_VOLTAGE] = "over-voltage",
	[BQ_REASON_NEVER_FULL] = "never-full",
	[BQ_REASON_ZONE] = "zone",
	[BQ_REASON_USER] = "user",
	[BQ_REASON_THRESHOLD] = "threshold",
	[BQ_REASON_GAUGE] = "gauge",
	[BQ_REASON_GAUGE_SILENT] = "gauge-silent",
	[BQ_REASON_NO_THERMOMETER] = "no-thermometer",
	[BQ_REASON_BAD_DESCRIPTION] = "bad-description",
	[BQ_REASON_COOLING] = "cooling",
	[BQ_REASON_SHARED] = "shared",
};

const char *bq_reason_name(enum bq_reason reason)
{
	return bq_reason_names[reason];
}

/**
 * struct bq_tally - the limits and holds that have been found so far
 * @in: the policy's input
 * @next: the decision that is being made, which has its ceiling and takes what the zones give
 * @current_ua: the lowest current limit that the charger can be set to
 * @voltage_uv: the lowest voltage limit that the charger can be set to
 * @asked_ua: the lowest current limit of all, which may be below the charger's range
 * @cell_ua: the lowest current limit of the cell itself
 * @cell_uv: the lowest voltage limit of the cell itself
 * @end_uv: the lowest voltage that stands for an end threshold, or BQ_UNKNOWN
 * @precharge_ua: the lowest pre-charge current, or BQ_UNKNOWN
 * @reduced_by: the last reason that lowered a limit
 * @holds: a mask of the reasons not to charge
 * @goals: a mask of the reasons that only say that the charge has reached its goal
 * @stale_holds: a mask of the reasons that rest on a gauge that has long been silent
 * @zone_holds: the charger cannot go as low as one of the zones
 */
struct bq_tally {
	const struct bq_policy_input *in;
	struct bq_decision *next;
	int current_ua;
	int voltage_uv;
	int asked_ua;
	int cell_ua;
	int cell_uv;
	int end_uv;
	int precharge_ua;
	enum bq_reason reduced_by;
	unsigned long holds;
	unsigned long goals;
	unsigned long stale_holds;
	bool zone_holds;
};

/*
 * Finds the memory of @bat by its id, since a battery may be new, or may have moved up in the
 * list since the last decision.
 */
static struct bq_memory bq_recall(const struct bq_decision *last, const struct bq_report *bat)
{
	unsigned int i;

	for (i = 0; i < BQ_MAX_BATTERIES; i++)
		if (last->memory[i].id == bat->id)
			return last->memory[i];
	return (struct bq_memory) { .id = bat->id };
}

/* The ends of the range for charging that both battery nodes allow, or BQ_UNKNOWN. */
static int bq_range_min(const struct bq_policy_input *in, const struct bq_report *bat)
{
	return max(in->info.limits.temp_min, bat->limits.temp_min);
}

static int bq_range_max(const struct bq_policy_input *in, const struct bq_report *bat)
{
	return bq_lower(in->info.limits.temp_max, bat->limits.temp_max);
}

/*
 * Returns a mask of the holds for temperature that the charger makes by itself, because that
 * end of its thermistor's span is within the cell's range. One thermistor cannot be at two
 * batteries.
 */
unsigned long bq_thermistor_holds(const struct bq_policy_input *in)
{
	const struct bq_report *bat = in->batteries.of;
	int low = in->batteries.count ? bq_range_min(in, bat) : in->info.limits.temp_min;
	int high = in->batteries.count ? bq_range_max(in, bat) : in->info.limits.temp_max;

	if (!in->trusts_thermistor || in->batteries.count > 1 || !bq_known(low) || !bq_known(high))
		return 0;
	return (in->info.thermistor[0] >= low ? BIT(BQ_REASON_COLD) : 0) |
	       (in->info.thermistor[1] <= high ? BIT(BQ_REASON_HOT) : 0);
}

/*
 * Returns POWER_SUPPLY_HEALTH_HOT or _COLD if the temperature calls for a hold. @last is the
 * previous result.
 */
static int bq_temp_hold(const struct bq_policy_input *in, const struct bq_report *bat, int last)
{
	if (bat->health == POWER_SUPPLY_HEALTH_OVERHEAT || bat->health == POWER_SUPPLY_HEALTH_HOT)
		return POWER_SUPPLY_HEALTH_HOT;
	if (bat->health == POWER_SUPPLY_HEALTH_COLD)
		return POWER_SUPPLY_HEALTH_COLD;
	if (bat->state != BQ_GAUGE_OK)
		return last;
	return bq_temp_health(bat->temp, bq_range_min(in, bat), bq_range_max(in, bat), last);
}

static bool bq_has_temp(const struct bq_report *bat)
{
	return bat->state == BQ_GAUGE_OK && bq_known(bat->temp);
}

/* Rows such as "0 to 9" and "10 to 20" are meant to leave no gap, so the first reaches to 9.9. */
static int bq_zone_end(const struct bq_zones *zones, const struct bq_zone *zone)
{
	unsigned int i;

	for (i = 0; i < zones->count; i++)
		if (zones->of[i].from == zone->to + 10)
			return zone->to + 9;
	return zone->to;
}

/* A row such as "no charge below 0" may only repeat the range, which has a hold of its own. */
static bool bq_zone_repeats_range(const struct bq_policy_input *in, const struct bq_report *bat,
				  const struct bq_zone *zone)
{
	return !zone->max_ua && (zone->to <= bq_range_min(in, bat) ||
				 bq_above(zone->from + 1, bq_range_max(in, bat)));
}

/*
 * Returns a mask of the @zones that the cell is in. @last is the previous result.
 *
 * A cell outside its range counts as being just inside, since that is where its charge will
 * begin, perhaps while the host sleeps.
 */
static unsigned long bq_find_zones(const struct bq_policy_input *in, const struct bq_report *bat,
				   const struct bq_zones *zones, unsigned long last)
{
	int temp = bat->temp, margin;
	unsigned long found = 0;
	unsigned int i;

	if (!bq_has_temp(bat))
		return last;
	if (temp < bq_range_min(in, bat))
		temp = bq_range_min(in, bat) + 1;
	else if (bq_above(temp, bq_range_max(in, bat)))
		temp = bq_range_max(in, bat) - 1;

	for (i = 0; i < zones->count; i++) {
		const struct bq_zone *zone = &zones->of[i];

		if (bq_zone_repeats_range(in, bat, zone))
			continue;
		margin = last & BIT(i) ? BQ_TEMP_HYSTERESIS - 1 : 0;
		if (temp >= zone->from - margin &&
		    temp <= max(zone->to + margin, bq_zone_end(zones, zone)))
			found |= BIT(i);
	}
	return found;
}

/* Returns the limit that the cell's voltage is above, or else 0. @last is the previous result. */
static int bq_over_voltage_hold(const struct bq_policy_input *in, const struct bq_report *bat,
				int last)
{
	int limit_uv = bq_lower(in->info.limits.over_uv, bat->limits.over_uv);

	if (last)
		limit_uv = last;
	/*
	 * A gauge that reports Over voltage does not give its limit, so the cell's voltage at
	 * that moment is taken as the limit.
	 */
	if (bat->health == POWER_SUPPLY_HEALTH_OVERVOLTAGE)
		return last ? last : bq_lower(bq_lower(limit_uv, bat->voltage_uv), INT_MAX);
	if (!bq_known(bat->voltage_uv))
		return last == INT_MAX && bat->state == BQ_GAUGE_OK ? 0 : last;
	return bq_is_over_voltage(bat->voltage_uv, limit_uv, last) ? limit_uv : 0;
}

/*
 * A verdict against the gauge's percentage stands until the unplug. The charge that follows
 * from the verdict would otherwise make the percentage look right, and so undo the verdict.
 */
static enum bq_count_verdict bq_judge_count(const struct bq_policy_input *in,
					    const struct bq_report *bat, enum bq_count_verdict last)
{
	const struct bq_charge_bounds *bounds = &bat->bounds;
	bool has_end = bq_above(100, bat->end_threshold);

	if (!in->online || bat->absent)
		last = BQ_COUNT_PLAUSIBLE;
	if (!bq_known(bat->capacity) || !bq_known(bounds->likely))
		return last;
	if (last == BQ_COUNT_UNSOUND || bat->estimated || bat->capacity > bounds->most)
		return BQ_COUNT_UNSOUND;
	if (!has_end)
		return BQ_COUNT_PLAUSIBLE;
	if (bounds->likely >= max(bat->end_threshold, bat->capacity + BQ_LAG_PERCENT))
		return BQ_COUNT_LAGS;
	return last;
}

/* The percentage by which a threshold's hold begins and ends, or BQ_UNKNOWN. */
static int bq_threshold_percent(const struct bq_policy_input *in, const struct bq_report *bat,
				enum bq_count_verdict count)
{
	if (!bq_known(bat->capacity))
		return BQ_UNKNOWN;
	/*
	 * If the gauge's percentage lags, a lowered charge voltage keeps the threshold. Only
	 * a charger with a fixed voltage needs the estimate instead.
	 */
	if (count == BQ_COUNT_UNSOUND || (count == BQ_COUNT_LAGS && in->info.fixed_voltage))
		return bat->bounds.likely;
	return bat->capacity;
}

/*
 * Returns the end threshold if the charge is to be held there, or else 0. @memory has the
 * previous result.
 */
static int bq_threshold_hold(const struct bq_policy_input *in, const struct bq_report *bat,
			     const struct bq_memory *memory)
{
	int percent = bq_threshold_percent(in, bat, memory->count);
	bool has_start = bat->start_threshold > 0;
	int end = bat->end_threshold;
	int start;

	if (!bq_known(end) || (end >= 100 && !has_start))
		return 0;
	if (!bq_known(percent))
		return memory->threshold;

	start = has_start ? bat->start_threshold : max(end - BQ_RESTART_PERCENT, 1);
	if (percent < start)
		return 0;
	/* A gauge shows 100 % before the charge has ended. */
	if (end < 100 ? percent >= end : bat->full)
		return end;
	/* A plug starts a charge only below the start threshold. */
	if (!in->online)
		return has_start ? end : 0;
	/* A user who raises the end threshold asks for more charge. */
	return memory->threshold >= end ? end : 0;
}

/*
 * A smart battery asks for 0 mA in two cases: when a charge is unsafe, and when the cell is
 * full. This tells the two apart, and remembers the last request above 0.
 */
static void bq_follow_advice(const struct bq_report *bat, struct bq_memory *memory)
{
	if (bat->advice_ua && bat->advice_uv) {
		memory->sated = false;
		memory->advice_ua = max(bat->advice_ua, 0);
		memory->advice_uv = max(bat->advice_uv, 0);
	} else if (bat->state == BQ_GAUGE_OK) {
		memory->sated = bat->full || bat->capacity >= BQ_SATED_PERCENT;
	}
}

static void bq_update_memory(const struct bq_policy_input *in, const struct bq_report *bat,
			     struct bq_memory *memory)
{
	memory->temp = bq_temp_hold(in, bat, memory->temp);
	memory->charger_zones = bq_find_zones(in, bat, &in->info.limits.zones,
					      memory->charger_zones);
	memory->gauge_zones = bq_find_zones(in, bat, &bat->limits.zones, memory->gauge_zones);
	memory->over_uv = bq_over_voltage_hold(in, bat, memory->over_uv);
	memory->count = bq_judge_count(in, bat, memory->count);
	memory->threshold = bq_threshold_hold(in, bat, memory);
	bq_follow_advice(bat, memory);
}

/*
 * Lowers the current to @ua and the voltage to @uv, either of which may be BQ_UNKNOWN.
 * Returns false if the charger cannot go that low.
 */
static bool bq_limit(struct bq_tally *tally, int ua, int uv, enum bq_reason reason)
{
	bool ua_too_low = bq_above(tally->in->info.min_ua, ua);
	bool uv_too_low = bq_above(tally->in->info.min_uv, uv);

	tally->asked_ua = bq_lower(tally->asked_ua, ua);
	if (!ua_too_low && bq_above(tally->current_ua, ua)) {
		tally->current_ua = ua;
		tally->reduced_by = reason;
	}
	if (!uv_too_low && bq_above(tally->voltage_uv, uv)) {
		tally->voltage_uv = uv;
		tally->reduced_by = reason;
	}
	return !ua_too_low && !uv_too_low;
}

/* Applies a limit of the cell itself, which not even a rescue may exceed. */
static void bq_limit_cell(struct bq_tally *tally, int ua, int uv, enum bq_reason reason)
{
	if (!bq_limit(tally, ua, uv, reason))
		tally->holds |= BIT(BQ_REASON_BATTERY_LIMIT);
	tally->cell_ua = bq_lower(tally->cell_ua, ua);
	tally->cell_uv = bq_lower(tally->cell_uv, uv);
}

/*
 * Chargers share a cell's current in equal parts, whichever of them is online. A plug that
 * comes while the host sleeps must not take the sum above the limit.
 */
static void bq_share(struct bq_tally *tally, int ua, unsigned int chargers)
{
	if (chargers > 1)
		bq_limit_cell(tally, ua / chargers, BQ_UNKNOWN, BQ_REASON_SHARED);
}

/*
 * Applies this charger's share of @zone. Returns false if the charger cannot go as low. The
 * caller then holds the charge as for a hot or cold cell, so that a rescue stays possible.
 */
static bool bq_limit_zone(struct bq_tally *tally, const struct bq_zone *zone, unsigned int chargers,
			  enum bq_reason reason)
{
	const struct bq_policy_input *in = tally->in;
	struct bq_decision *next = tally->next;
	int least_ua = min(max(in->least_ua, in->info.min_ua), next->ceiling.current_ua);
	int least_uv = min(max(in->least_uv, in->info.min_uv), next->ceiling.voltage_uv);
	int share_ua = zone->max_ua / max(chargers, 1U);
	int ua = max(share_ua, least_ua), uv = max(zone->max_uv, least_uv);
	bool can_follow = ua == share_ua && uv == zone->max_uv;

	/* A zone that holds the charge is named before a zone that only reduces the charge. */
	if (!can_follow || (!tally->zone_holds &&
			    (ua < tally->current_ua || uv < tally->voltage_uv)))
		next->zone = *zone;
	tally->zone_holds |= !can_follow;

	if (ua < next->ceiling.current_ua)
		next->zone_ua = min(next->zone_ua, ua);
	if (uv < next->ceiling.voltage_uv)
		next->zone_uv = min(next->zone_uv, uv);
	bq_limit_cell(tally, ua, uv, reason);
	return can_follow;
}

/*
 * Applies the @zones in the mask @inside, or all of them if the temperature cannot choose. @bat
 * is NULL on a board without a gauge. Returns a mask of the holds that the cell needs.
 */
static unsigned long bq_tally_zones(struct bq_tally *tally, const struct bq_report *bat,
				    const struct bq_zones *zones, unsigned long inside)
{
	unsigned int i, chargers = bat ? bat->chargers : tally->in->chargers;
	enum bq_reason reason = BQ_REASON_ZONE;
	unsigned long holds = 0;

	if (zones->malformed)
		reason = BQ_REASON_BAD_DESCRIPTION;
	else if (bat && bat->state != BQ_GAUGE_OK)
		reason = BQ_REASON_GAUGE_SILENT;
	else if (!bat || !bq_known(bat->temp))
		reason = BQ_REASON_NO_THERMOMETER;

	for (i = 0; i < zones->count; i++) {
		if (reason == BQ_REASON_ZONE && !(inside & BIT(i)))
			continue;
		if (!bq_limit_zone(tally, &zones->of[i], chargers, reason))
			holds = BIT(reason);
	}
	return holds;
}

/*
 * Whether a user has asked the charger or any battery for @behaviour, and the host's state
 * has not ended the request.
 */
static bool bq_requested(const struct bq_policy_input *in, int behaviour)
{
	const struct bq_report *bat;

	/* An unbind or a reboot ends every request. BQ_HOST_OFF ends all but inhibit-charge. */
	if (in->host == BQ_HOST_LEAVING)
		return false;
	if (in->host == BQ_HOST_OFF && behaviour != POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE)
		return false;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bat->behaviour == behaviour)
			return true;
	return in->behaviour == behaviour;
}

/*
 * Lowers the current to this charger's part of BQ_CAUTIOUS_UA, or to the charger's least
 * setting.
 */
static void bq_be_cautious(struct bq_tally *tally, unsigned int chargers, enum bq_reason reason)
{
	int ua = BQ_CAUTIOUS_UA / max(chargers, 1U);

	bq_limit(tally, max(ua, tally->in->info.min_ua), BQ_UNKNOWN, reason);
}

/* Applies the charger's battery node, and what users have asked of the charger. */
static void bq_tally_charger(struct bq_tally *tally)
{
	const struct bq_policy_input *in = tally->in;

	bq_limit_cell(tally, in->info.limits.max_ua, in->info.limits.max_uv, BQ_REASON_NONE);
	bq_limit(tally, bq_known(in->user_ua) ? BQ_UNKNOWN : in->info.default_ua,
		 bq_known(in->user_uv) ? BQ_UNKNOWN : in->info.default_uv, BQ_REASON_NONE);
	bq_share(tally, in->info.limits.max_ua, in->chargers);
	if (!in->batteries.count)
		tally->holds |= bq_tally_zones(tally, NULL, &in->info.limits.zones, 0);
	if (bq_any_incomplete(in))
		bq_be_cautious(tally, max(in->chargers, in->batteries.of[0].chargers),
			       BQ_REASON_BAD_DESCRIPTION);

	if (!bq_limit(tally, in->user_ua, in->user_uv, BQ_REASON_USER))
		tally->holds |= BIT(BQ_REASON_USER);
}

/* Applies the battery's limits. Returns a mask of the holds that the cell needs. */
static unsigned long bq_tally_cell(struct bq_tally *tally, const struct bq_report *bat,
				   const struct bq_memory *memory)
{
	int ua = bat->limits.max_ua, uv = bat->limits.max_uv;
	unsigned long reasons = 0;

	/*
	 * A gauge that advises 0 wants no charge just now, which is a hold. The 0 is not
	 * applied as a limit, so that a rescue stays possible.
	 */
	if (bat->advice_ua)
		ua = bq_lower(ua, bat->advice_ua);
	if (bat->advice_uv)
		uv = bq_lower(uv, bat->advice_uv);
	/* A full cell may be charged again in a sleep, within what its gauge last asked for. */
	if (memory->sated && memory->advice_ua)
		ua = bq_lower(ua, memory->advice_ua);
	if (memory->sated && memory->advice_uv)
		uv = bq_lower(uv, memory->advice_uv);
	bq_limit_cell(tally, ua, uv, BQ_REASON_GAUGE);
	bq_share(tally, bq_lower(tally->in->info.limits.max_ua, ua), bat->chargers);
	if ((!bat->advice_ua || !bat->advice_uv) && !memory->sated) {
		tally->asked_ua = 0;
		reasons |= BIT(BQ_REASON_GAUGE);
	}

	reasons |= bq_tally_zones(tally, bat, &tally->in->info.limits.zones, memory->charger_zones);
	reasons |= bq_tally_zones(tally, bat, &bat->limits.zones, memory->gauge_zones);
	if (memory->temp == POWER_SUPPLY_HEALTH_HOT)
		reasons |= BIT(BQ_REASON_HOT);
	if (memory->temp == POWER_SUPPLY_HEALTH_COLD)
		reasons |= BIT(BQ_REASON_COLD);
	if (memory->over_uv)
		reasons |= BIT(BQ_REASON_OVER_VOLTAGE);
	return reasons;
}

static void bq_tally_battery(struct bq_tally *tally, const struct bq_report *bat,
			     const struct bq_memory *memory)
{
	const struct bq_policy_input *in = tally->in;
	unsigned long reasons = bq_tally_cell(tally, bat, memory);
	bool gauge_ok = bat->state == BQ_GAUGE_OK;
	int uv;

	if (gauge_ok || bat->silent_ms < BQ_SILENT_HOLD_MS)
		tally->holds |= reasons;
	else
		tally->stale_holds |= reasons & ~bq_thermistor_holds(in);

	if (memory->sated && gauge_ok && memory->count != BQ_COUNT_UNSOUND)
		tally->goals |= BIT(BQ_REASON_GAUGE);
	if (memory->threshold && bq_known(bat->capacity))
		tally->goals |= BIT(BQ_REASON_THRESHOLD);
	if (bq_known(bat->end_uv) && !in->info.fixed_voltage) {
		uv = max(bat->end_uv, in->info.min_uv);
		tally->end_uv = bq_lower(tally->end_uv, uv);
		/* Without a percentage to rely on, the voltage has to end the charge. */
		if (!gauge_ok || !bq_known(bat->capacity) || memory->count != BQ_COUNT_PLAUSIBLE)
			bq_limit(tally, BQ_UNKNOWN, uv, BQ_REASON_THRESHOLD);
	}

	if (bq_is_unwatched(in, bat))
		bq_be_cautious(tally, bat->chargers, BQ_REASON_GAUGE_SILENT);
}

/* Cooling takes its share of the cell's current, so the batteries have to be tallied first. */
static void bq_tally_cooling(struct bq_tally *tally)
{
	const struct bq_policy_input *in = tally->in;
	int step_ua = bq_lower(in->info.default_ua, tally->cell_ua) / BQ_COOLING_STEPS;
	int ua = step_ua * (BQ_COOLING_STEPS - in->cooling_state);

	if (in->cooling_state && !bq_limit(tally, ua, BQ_UNKNOWN, BQ_REASON_COOLING))
		tally->holds |= BIT(BQ_REASON_COOLING);
}

/* The limits that all battery nodes together give this charger. */
struct bq_ceiling bq_charge_ceiling(const struct bq_policy_input *in)
{
	struct bq_ceiling most = {
		.current_ua = in->info.limits.max_ua / max(in->chargers, 1U),
		.voltage_uv = in->info.limits.max_uv,
		.precharge_ua = bq_known(in->user_precharge_ua) ? in->user_precharge_ua :
								  in->info.precharge_ua,
	};
	const struct bq_report *bat;
	int ua;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++) {
		ua = bq_lower(in->info.limits.max_ua, bat->limits.max_ua) / max(bat->chargers, 1U);
		most.current_ua = min(most.current_ua, ua);
		most.voltage_uv = bq_lower(most.voltage_uv, bat->limits.max_uv);
		most.precharge_ua = bq_lower(most.precharge_ua, bat->limits.precharge_ua);
	}
	return most;
}

/* Fills in @setting for @mode, within all the limits that have been found. */
static void bq_set_mode(struct bq_setting *setting, const struct bq_tally *tally, enum bq_mode mode)
{
	const struct bq_policy_input *in = tally->in;

	setting->mode = mode;
	setting->current_ua = mode == BQ_MODE_OFF ? tally->asked_ua : tally->current_ua;
	setting->voltage_uv = tally->voltage_uv;
	if (mode != BQ_MODE_RESCUE)
		return;

	setting->current_ua = min(setting->current_ua, max(tally->precharge_ua, in->info.min_ua));
	if (!in->info.fixed_voltage)
		setting->voltage_uv = min(setting->voltage_uv,
					  max(in->info.rescue_uv, in->info.min_uv));
}

/* The mode that a running host enforces. */
static enum bq_mode bq_running_mode(const struct bq_tally *tally)
{
	if (tally->holds || tally->goals)
		return BQ_MODE_OFF;
	if (!tally->stale_holds)
		return BQ_MODE_CHARGE;
	/* The gauge may be silent because the cell is flat. */
	return tally->in->info.no_rescue ? BQ_MODE_OFF : BQ_MODE_RESCUE;
}

/* Whether a hold stays in the charger although the host may stop. */
static bool bq_keeps_hold(const struct bq_tally *tally)
{
	const struct bq_policy_input *in = tally->in;

	if (tally->holds & BIT(BQ_REASON_BATTERY_LIMIT))
		return true;
	/* Without input, the cell may run flat before the charger is next looked at. */
	if (!in->online)
		return false;
	if (bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE))
		return true;
	if (in->host != BQ_HOST_ASLEEP)
		return false;

	/* A charger without a rescue setting would fast-charge a cell that needs a hold. */
	if (in->info.no_rescue && ((tally->holds | tally->stale_holds) & BQ_CELL_HOLDS))
		return true;
	/*
	 * A rescue at a fixed voltage fills the cell. So a hold stays if it protects the
	 * cell, or if the system will wake before an unplug has drained the battery.
	 */
	if (!in->info.fixed_voltage || !in->batteries.count || bq_any_low(&in->batteries))
		return false;
	return in->gauge_wakes || (tally->holds & BQ_CELL_HOLDS);
}

/* Returns the limit without any hold or reduction: the user's, or else the default. */
static int bq_normal_limit(int user, int by_default, int of_cell)
{
	return bq_lower(bq_known(user) ? user : by_default, of_cell);
}

/*
 * Without a limit in a battery node, probe reads that limit from the chip. So a reduced value
 * must not be left there, unless the host only sleeps on external power and will restore it.
 */
static bool bq_may_stay_lowered(const struct bq_policy_input *in)
{
	if (!in->info.ua_from_chip && !in->info.uv_from_chip)
		return true;
	return in->host == BQ_HOST_ASLEEP && in->online;
}

/*
 * The mode that may be left in the charger in place of the mode @running. A hold that the
 * thermistor keeps needs no rescue setting, and the chip then fills the cell once it can.
 */
static enum bq_mode bq_unattended_mode(const struct bq_tally *tally, enum bq_mode running)
{
	unsigned long holds = (tally->holds | tally->stale_holds) & ~bq_thermistor_holds(tally->in);
	enum bq_mode mode = holds ? BQ_MODE_RESCUE : BQ_MODE_CHARGE;

	if (bq_keeps_hold(tally))
		mode = running;
	if (mode != BQ_MODE_RESCUE || bq_may_stay_lowered(tally->in))
		return mode;
	/* There can be no rescue, so a hold that protects the cell stays. */
	return holds & BQ_CELL_HOLDS ? BQ_MODE_OFF : BQ_MODE_CHARGE;
}

/*
 * Changes the running @setting so that it stays safe if the host never writes to the charger
 * again.
 */
static void bq_unattended(struct bq_setting *setting, const struct bq_tally *tally)
{
	const struct bq_policy_input *in = tally->in;
	const struct bq_charger_info *info = &in->info;

	bq_set_mode(setting, tally, bq_unattended_mode(tally, setting->mode));
	/* Without the host, only a lowered charge voltage can keep an end threshold. */
	if (setting->mode == BQ_MODE_CHARGE)
		setting->voltage_uv = bq_lower(setting->voltage_uv, tally->end_uv);

	if (bq_may_stay_lowered(in))
		return;
	if (info->ua_from_chip)
		setting->current_ua = bq_normal_limit(in->user_ua,
						      info->default_ua, tally->cell_ua);
	if (info->uv_from_chip)
		setting->voltage_uv = bq_normal_limit(in->user_uv,
						      info->default_uv, tally->cell_uv);
}

/* Whether a zone's voltage is what ends the charge, and no cell is above that voltage. */
static bool bq_is_cut_short(const struct bq_tally *tally)
{
	const struct bq_reports *batteries = &tally->in->batteries;
	const struct bq_decision *next = tally->next;
	const struct bq_report *bat;

	/* Without a voltage in a battery node, the zone's may be the normal one. */
	if (tally->in->info.fixed_voltage || next->ceiling.voltage_uv == INT_MAX ||
	    next->zone_uv != tally->voltage_uv)
		return false;
	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++)
		if (bat->voltage_uv > next->zone_uv + BQ_READ_ERROR_UV)
			return false;
	return true;
}

/* Whether the battery is within a minute of the percentage at which the decision changes. */
static bool bq_nears_goal(const struct bq_report *bat, const struct bq_decision *next)
{
	int goal = next->discharge ? BQ_LOW_PERCENT : bat->end_threshold;

	return bq_known(goal) && bq_known(bat->capacity) && goal < 100 &&
	       abs(goal - bat->capacity) <= BQ_NEAR_PERCENT;
}

/*
 * Whether the temperature can be left to the charger's thermistor. Near an end of the range the
 * gauge is still watched, since only there does a fixed resistor show.
 */
static bool bq_chip_watches(const struct bq_policy_input *in, const struct bq_report *bat)
{
	if (bq_thermistor_holds(in) != BQ_RANGE_HOLDS || bq_any_zones(in))
		return false;
	return !bq_known(bat->temp) || (bat->temp >= bq_range_min(in, bat) + BQ_NEAR_TEMP &&
					bat->temp <= bq_range_max(in, bat) - BQ_NEAR_TEMP);
}

/* How soon the battery @bat could change the decision @next. */
static enum bq_pace bq_pace(const struct bq_policy_input *in, const struct bq_report *bat,
			    const struct bq_decision *next)
{
	int recharge_uv = next->running.voltage_uv - in->info.recharge_uv;
	enum bq_pace in_charge = bq_chip_watches(in, bat) ? BQ_PACE_SLOW : BQ_PACE_WATCH;

	if (!in->online)
		return BQ_PACE_NONE;
	/* A missing gauge needs few looks, because its driver sends an event on binding. */
	if (bat->state == BQ_GAUGE_MISSING && bat->silent_ms >= BQ_SILENT_HOLD_MS)
		return BQ_PACE_IDLE;
	if (bat->state != BQ_GAUGE_OK)
		return BQ_PACE_CLOSE;

	if (in->status == POWER_SUPPLY_STATUS_CHARGING || !bat->resting)
		return bq_nears_goal(bat, next) ? BQ_PACE_CLOSE : in_charge;
	/* The charge is to go on when the cell leaves the zone. */
	if (next->reason == BQ_REASON_ZONE && next->cut_short)
		return BQ_PACE_WATCH;
	/* A cell above the zone's voltage may be full already, so there is less hurry. */
	if (next->reason == BQ_REASON_ZONE && next->running.mode != BQ_MODE_OFF &&
	    next->zone_uv != INT_MAX && bat->voltage_uv > next->zone_uv + BQ_READ_ERROR_UV)
		return BQ_PACE_SLOW;
	if (next->running.mode != BQ_MODE_OFF) {
		/* The cell is full, and no interrupt tells of a recharge. */
		return bat->voltage_uv > recharge_uv + BQ_NEAR_UV ? BQ_PACE_IDLE : in_charge;
	}
	if (in->info.may_drop_hold || bq_is_protecting(next) || next->reason == BQ_REASON_GAUGE)
		return BQ_PACE_WATCH;
	return BQ_PACE_IDLE;
}

/**
 * bq_charge_policy() - decide what a charger may do
 * @in: the limits, what users have asked for, and the batteries' state
 * @last: the decision before, for hysteresis
 *
 * Return: the strictest of all limits. It never exceeds those of @in->info.limits.
 */
struct bq_decision bq_charge_policy(const struct bq_policy_input *in,
				    const struct bq_decision *last)
{
	bool discharge = bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE);
	struct bq_decision next = {
		.ceiling = bq_charge_ceiling(in),
		.zone_ua = INT_MAX,
		.zone_uv = INT_MAX,
	};
	struct bq_tally tally = {
		.in = in,
		.next = &next,
		.current_ua = in->info.limits.max_ua,
		.voltage_uv = in->info.limits.max_uv,
		.asked_ua = BQ_UNKNOWN,
		.cell_ua = BQ_UNKNOWN,
		.cell_uv = BQ_UNKNOWN,
		.end_uv = BQ_UNKNOWN,
		.precharge_ua = next.ceiling.precharge_ua,
	};
	struct bq_memory *memory = next.memory;
	const struct bq_report *bat;
	unsigned long reasons;

	bq_tally_charger(&tally);
	next.inhibited = discharge ||
			 bq_requested(in, POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE);
	if (next.inhibited)
		tally.holds |= BIT(BQ_REASON_USER);
	if (in->shorted)
		tally.holds |= BIT(BQ_REASON_NEVER_FULL);

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++) {
		*memory = bq_recall(last, bat);
		bq_update_memory(in, bat, memory);
		bq_tally_battery(&tally, bat, memory++);
	}
	bq_tally_cooling(&tally);

	reasons = tally.holds | tally.stale_holds | tally.goals;
	next.reason = reasons ? __ffs(reasons) : tally.reduced_by;
	next.cut_short = bq_is_cut_short(&tally);

	bq_set_mode(&next.running, &tally, bq_running_mode(&tally));
	next.setting = next.running;
	if (bq_is_attended(in))
		next.discharge = discharge && bq_may_discharge(in);
	else
		bq_unattended(&next.setting, &tally);

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		next.pace = max(next.pace, bq_pace(in, bat, &next));
	return next;
}
