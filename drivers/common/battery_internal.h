/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two halves of the battery core share. */
#ifndef BQ_BATTERY_INTERNAL_H
#define BQ_BATTERY_INTERNAL_H

#include "battery.h"

struct power_supply *devm_bq_battery_supply_register(struct bq_battery *bat);
bool bq_battery_may_discharge(const struct bq_battery *bat);

#endif
