// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks that another driver's charger does what it has been told, by its own properties
 * and by what the gauges measure. If a check fails, the write is repeated. For a driver
 * without a profile the control is given up, since it may not do what its name says.
 */

#include "../../supply.h"
#include "check.h"

/* After a write that stops a charge, a charger's status may say Charging for this long. */
#define BQ_STATUS_LAG_MS	5000
/* A write shows in a gauge's average current after this time. */
#define BQ_AVERAGE_LAG_MS	120000
/* A plug may start a charger again, so a stop has this many tries. */
#define BQ_STOP_TRIES		3
/* The tolerance is larger than a charger's and a gauge's errors together. */
#define BQ_TOLERANCE_PERCENT	25
#define BQ_TOLERANCE_UA		50000

static bool bq_current_exceeds(int measured_ua, int set_ua)
{
	return bq_known(measured_ua) &&
	       measured_ua - BQ_TOLERANCE_UA - set_ua > set_ua / 100 * BQ_TOLERANCE_PERCENT;
}

/* The current into the batteries, or BQ_UNKNOWN if it may not reflect this charger's setting. */
static int bq_check_measure(struct bq_check *check)
{
	const struct bq_policy_input *in = &check->sup->input;
	struct bq_watch *watch = &check->sup->watch;
	int ua, sum_ua = 0;
	unsigned int i;

	if (!in->online || !in->batteries.count || in->batteries.of[0].chargers > 1 ||
	    !bq_elapsed(check->controls->written_at, BQ_AVERAGE_LAG_MS))
		return BQ_UNKNOWN;
	/* Measure once after each full look. The snapshots are fresh then, so no bus is used. */
	if (check->measured_at == watch->read_at)
		return BQ_UNKNOWN;
	check->measured_at = watch->read_at;

	for (i = 0; i < BQ_MAX_PARTNERS; i++) {
		ua = bq_partner_get(&watch->batteries.partners, i, POWER_SUPPLY_PROP_CURRENT_AVG);
		sum_ua += max(ua, 0);
	}
	return sum_ua;
}

static void bq_check_stop_failed(struct bq_check *check)
{
	struct bq_controls *ctl = check->controls;

	if (ctl->switched_off && !bq_controls_are_known(ctl)) {
		bq_controls_drop_switch(ctl);
		check->failed_stops = 0;
		if (ctl->switches)
			return;
	}
	if (!check->warned_of_stop)
		dev_warn(ctl->dev, "cannot be stopped from charging (%s)\n",
			 bq_reason_name(check->sup->decision.reason));
	check->warned_of_stop = true;
}

/* Checks that a charger gives no more than the current that it was lowered to. */
void bq_check_current(struct bq_check *check)
{
	struct bq_controls *ctl = check->controls;
	int ua;

	if (!bq_limit_is_lowered(&ctl->ua))
		return;
	ua = bq_check_measure(check);
	if (!bq_current_exceeds(ua, ctl->ua.last))
		return;

	if (!bq_controls_are_known(ctl) && bq_current_exceeds(ua, ctl->ua.normal)) {
		bq_controls_drop_limit(ctl, &ctl->ua, "has raised the current");
		return;
	}
	if (!check->warned_of_current)
		dev_warn(ctl->dev, "is set to %d uA, but the gauge measures %d uA; check the gauge's calibration\n",
			 ctl->ua.last, ua);
	check->warned_of_current = true;
	bq_controls_mark_dirty(ctl);
}

/* Checks a charger that was told to stop at an earlier look. */
void bq_check_hold(struct bq_check *check)
{
	struct bq_controls *ctl = check->controls;
	bool stopped = check->sup->input.status != POWER_SUPPLY_STATUS_CHARGING;

	if (stopped && ctl->switched_off)
		stopped = bq_controls_switch_reads_off(ctl);

	if (stopped) {
		check->failed_stops = 0;
	} else if (!bq_controls_can_stop(ctl)) {
		bq_check_stop_failed(check);
	} else if (bq_elapsed(ctl->written_at, BQ_STATUS_LAG_MS)) {
		if (++check->failed_stops >= BQ_STOP_TRIES)
			bq_check_stop_failed(check);
		bq_controls_mark_dirty(ctl);
	}

	if (!ctl->switched_off)
		bq_check_current(check);
	else if (stopped && bq_current_exceeds(bq_check_measure(check), 0))
		bq_check_stop_failed(check);
}
