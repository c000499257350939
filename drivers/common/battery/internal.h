/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share. */
#ifndef BQ_BATTERY_INTERNAL_H
#define BQ_BATTERY_INTERNAL_H

#include "battery.h"

/* Whether the supply is registered, and not about to go. */
static inline bool bq_battery_is_registered(const struct bq_battery *bat)
{
	enum bq_battery_state state = READ_ONCE(bat->state);

	return state != BQ_BATTERY_PROBING && state != BQ_BATTERY_REMOVED;
}

/* poll.c; all but bq_battery_poll_init() need the lock held */
void bq_battery_poll_init(struct bq_battery *bat);
void bq_battery_notify_gauge(struct bq_battery *bat, enum bq_battery_event event);
bool bq_battery_may_discharge(const struct bq_battery *bat);
void bq_battery_refresh_temp(struct bq_battery *bat);
void bq_battery_publish(struct bq_battery *bat);
void bq_battery_schedule(struct bq_battery *bat);
void bq_battery_suspend(struct bq_battery *bat);
void bq_battery_resume(struct bq_battery *bat);

/* chargers.c */
void bq_battery_chargers_init(struct bq_battery *bat);
void bq_battery_chargers_exit(struct bq_battery *bat);

/* thermal.c */
struct thermal_zone_device *devm_bq_battery_sensor_register(struct bq_battery *bat);
void bq_battery_thermal_work(struct work_struct *work);

/* properties.c */
struct power_supply *devm_bq_battery_supply_register(struct bq_battery *bat);
void bq_battery_set_controls(struct bq_battery *bat, u8 behaviours, const char *obstacle);
void bq_battery_await_charger(struct bq_battery *bat);

#endif
