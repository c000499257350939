// SPDX-License-Identifier: GPL-2.0-only
/* Follows a battery's chargers, for its status and to notice a completed charge. */

#include "../charging/foreign/foreign.h"
#include "../charging/verdict.h"
#include "internal.h"

#define BQ_FULL_MARGIN_UV	100000

static void bq_charger_read_end(struct bq_battery *bat, unsigned int i,
				struct bq_charger_state *state)
{
	struct bq_partners *set = &bat->chargers;
	struct bq_charge_end end = {
		.health = bq_partner_get(set, i, POWER_SUPPLY_PROP_HEALTH),
		.voltage_uv = bq_partner_get(set, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE),
		.voltage_max_uv = bq_partner_get(set, i,
						 POWER_SUPPLY_PROP_CONSTANT_CHARGE_VOLTAGE_MAX),
		.current_ua = bq_partner_get(set, i, POWER_SUPPLY_PROP_CONSTANT_CHARGE_CURRENT),
		.term_ua = bq_partner_get(set, i, POWER_SUPPLY_PROP_CHARGE_TERM_CURRENT),
	};

	state->complete = bq_charge_is_complete(&end, &bat->cell);
	state->voltage_uv = end.voltage_uv;
}

/* Of several chargers that are online, the status with the highest rank is used. */
static int bq_status_rank(int status)
{
	switch (status) {
	case POWER_SUPPLY_STATUS_CHARGING:
		return 4;
	case POWER_SUPPLY_STATUS_FULL:
		return 3;
	case POWER_SUPPLY_STATUS_NOT_CHARGING:
		return 1;
	case POWER_SUPPLY_STATUS_DISCHARGING:
		return 0;
	default:
		return 2;
	}
}

static bool bq_charger_is_supervised(struct bq_battery *bat, unsigned int i)
{
	return bat->foreign[i] || bq_partner_is_ours(&bat->chargers, i);
}

static struct bq_charger_state bq_chargers_read(struct bq_battery *bat)
{
	struct bq_charger_state state = { .status = POWER_SUPPLY_STATUS_UNKNOWN };
	unsigned int i, best = 0;
	int online, status;

	for (i = 0; i < BQ_MAX_PARTNERS; i++) {
		/* On a supply of the type Battery, "online" need not mean input power. */
		if (bq_partner_is_battery(&bat->chargers, i))
			continue;
		online = bq_partner_get(&bat->chargers, i, POWER_SUPPLY_PROP_ONLINE);
		if (bq_known(online))
			state.known = true;
		if (online <= 0)
			continue;
		status = bq_partner_get(&bat->chargers, i, POWER_SUPPLY_PROP_STATUS);
		if (!state.online || bq_status_rank(status) > bq_status_rank(state.status)) {
			state.status = status;
			best = i;
		}
		state.online = true;
		if (bq_charger_is_supervised(bat, i))
			state.supervised = true;
	}
	state.cut_short = state.online && bq_charger_verdict(&bat->chargers, best).cut_short;
	if (state.status == POWER_SUPPLY_STATUS_FULL && state.cut_short)
		state.status = POWER_SUPPLY_STATUS_NOT_CHARGING;
	if (state.status == POWER_SUPPLY_STATUS_FULL)
		bq_charger_read_end(bat, best, &state);
	return state;
}

/* A charger also terminates on a pack that has been pulled, or whose protection has opened. */
static bool bq_battery_at_voltage(struct bq_battery *bat, int uv)
{
	return !bq_battery_measure(bat) && bat->snap.present &&
	       bat->snap.voltage_uv >= uv - BQ_FULL_MARGIN_UV;
}

/* Whether the supply in slot @i has the type Battery, and its device has no other partner. */
static bool bq_charger_poses_as_battery(struct bq_partners *set, unsigned int i)
{
	unsigned int other;

	if (!bq_partner_is_battery(set, i))
		return false;
	for (other = 0; other < BQ_MAX_PARTNERS; other++)
		if (other != i && bq_partners_share_device(set, i, other))
			return false;
	return true;
}

/* The reason to log if no charger can carry out thresholds and charge_behaviour. */
static const char *bq_chargers_obstacle(struct bq_battery *bat)
{
	unsigned int i;

	if (!bq_foreign_enabled())
		return "control of other drivers' chargers is switched off";
	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		if (bq_charger_poses_as_battery(&bat->chargers, i))
			return "its charger has the type Battery, and is left alone";
	return "its charger has no control that is known to stop a charge";
}

/* Has every charger supervised, and offers the controls that all of them can carry out. */
static void bq_chargers_supervise(struct bq_battery *bat)
{
	bool any_supply = false, any_charger = false;
	u8 behaviours = BQ_CHARGE_BEHAVIOURS;
	unsigned int i;

	for (i = 0; i < BQ_MAX_PARTNERS; i++) {
		bat->foreign[i] = bq_foreign_follow(bat->foreign[i], &bat->chargers, i);
		if (bat->foreign[i])
			behaviours &= bq_foreign_behaviours(bat->foreign[i]);
		if (bq_charger_poses_as_battery(&bat->chargers, i))
			behaviours = 0;
		if (bq_charger_is_supervised(bat, i))
			any_charger = true;
		if (bq_partner_present(&bat->chargers, i))
			any_supply = true;
	}

	/* A gauge that drives a charger may see its port before that charger is registered. */
	if (bat->gauge.has_charger ? any_charger : any_supply)
		bq_battery_set_controls(bat, any_charger ? behaviours : 0,
					bq_chargers_obstacle(bat));
	else
		bq_battery_await_charger(bat);
}

/* If the load takes more than the input gives, the cell drains whatever the charger says. */
static bool bq_drain_goes_on(const struct bq_battery *bat, const struct bq_charger_state *old)
{
	return bat->view.status == POWER_SUPPLY_STATUS_DISCHARGING && bat->charger.online &&
	       old->online && old->status != POWER_SUPPLY_STATUS_DISCHARGING &&
	       bat->charger.status != POWER_SUPPLY_STATUS_DISCHARGING;
}

static void bq_battery_chargers_work(struct work_struct *work)
{
	struct bq_battery *bat = container_of(work, struct bq_battery, chargers_work);
	struct bq_charger_state new, old;

	if (!bq_battery_is_registered(bat))
		return;
	bq_chargers_supervise(bat);
	new = bq_chargers_read(bat);

	mutex_lock(&bat->lock);
	old = bat->charger;
	if (bq_battery_is_registered(bat) &&
	    (new.known != old.known || new.online != old.online || new.status != old.status ||
	     new.cut_short != old.cut_short || new.supervised != old.supervised)) {
		/*
		 * Completeness is judged only at the step from Charging to Full. If the
		 * charge voltage is raised later, the cell has not been charged to it.
		 */
		new.complete = new.complete && old.status == POWER_SUPPLY_STATUS_CHARGING &&
			       bq_battery_at_voltage(bat, new.voltage_uv);
		bat->charger = new;
		if (!bq_drain_goes_on(bat, &old)) {
			bat->charger_at = ktime_get_boottime();
			bq_battery_notify_gauge(bat, BQ_EVENT_POWER);
		}
		if (new.complete && !bat->snap.full)
			bq_battery_notify_gauge(bat, BQ_EVENT_CHARGED);

		/* The status does not wait for the next snapshot. */
		bq_battery_publish(bat);
		bat->kicked = true;
		bq_battery_schedule(bat);
	}
	mutex_unlock(&bat->lock);
}

static void bq_battery_chargers_changed(struct bq_partners *set)
{
	struct bq_battery *bat = container_of(set, struct bq_battery, chargers);

	queue_work(system_freezable_wq, &bat->chargers_work);
}

void bq_battery_chargers_init(struct bq_battery *bat)
{
	INIT_WORK(&bat->chargers_work, bq_battery_chargers_work);
	bq_partners_init(&bat->chargers, BQ_CHARGERS, bq_battery_chargers_changed);
}

/* The caller has set BQ_BATTERY_REMOVED, which keeps the work from doing anything more. */
void bq_battery_chargers_exit(struct bq_battery *bat)
{
	unsigned int i;

	cancel_work_sync(&bat->chargers_work);
	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		bq_foreign_put(bat->foreign[i]);
}
