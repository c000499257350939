/* SPDX-License-Identifier: GPL-2.0-only */
/* What a charger may do, and why. Pure: no bus, lock or clock. */
#ifndef BQ_POLICY_H
#define BQ_POLICY_H

#include <linux/bits.h>
#include <linux/power_supply.h>
#include <linux/types.h>

#include "../cell.h"

#define BQ_CHARGE_BEHAVIOURS	(BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_AUTO) |		\
				 BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_INHIBIT_CHARGE) |	\
				 BIT(POWER_SUPPLY_CHARGE_BEHAVIOUR_FORCE_DISCHARGE))

static inline bool bq_behaviour_valid(int behaviour)
{
	return behaviour >= 0 && behaviour < 8 && (BQ_CHARGE_BEHAVIOURS & BIT(behaviour));
}

enum bq_gauge_state {
	BQ_GAUGE_NONE,		/* none is bound */
	BQ_GAUGE_SILENT,	/* bound, but it sees no pack or gives no data */
	BQ_GAUGE_OK,
};

/**
 * struct bq_report - the battery, as its standard properties describe it
 * @state: the rest counts only as far as this says; ints may be BQ_UNKNOWN
 * @silent_ms: how long @state has been BQ_GAUGE_SILENT
 * @health: POWER_SUPPLY_HEALTH_*
 * @temp: tenths of a degree Celsius
 * @temp_min: operating range of the gauge's battery node
 * @temp_max: likewise
 * @capacity: percent
 * @full: its status is Full
 * @low: its capacity_level is Low or Critical
 * @start_threshold: percent
 * @end_threshold: percent
 * @behaviour: POWER_SUPPLY_CHARGE_BEHAVIOUR_*
 * @advice_ua: its constant_charge_current_max
 * @advice_uv: its constant_charge_voltage_max
 */
struct bq_report {
	enum bq_gauge_state state;
	unsigned int silent_ms;
	int health;
	int temp;
	int temp_min;
	int temp_max;
	int capacity;
	bool full;
	bool low;
	int start_threshold;
	int end_threshold;
	int behaviour;
	int advice_ua;
	int advice_uv;
};

enum bq_supervision {
	BQ_SUPERVISED,	/* awake, or asleep and able to wake and look */
	BQ_UNATTENDED,	/* asleep until something else wakes the system */
	BQ_REMOVING,	/* unbind or power-off: no decision will follow */
};

/**
 * struct bq_policy_input - everything that a decision rests on
 * @supervision: whether a hold can be ended later
 * @online: there is input power
 * @min_ua: the least that the charger can be set to
 * @min_uv: likewise
 * @max_ua: the battery node's limit
 * @max_uv: likewise
 * @temp_min: operating range of the charger's battery node
 * @temp_max: likewise
 * @cooling_ua: the cooling device's limit
 * @user_ua: written to the charger's constant_charge_current
 * @user_uv: written to its constant_charge_voltage
 * @behaviour: written to its charge_behaviour
 * @battery: the gauge's report
 *
 * A limit that does not apply is BQ_UNKNOWN; @max_ua and @max_uv always apply.
 */
struct bq_policy_input {
	enum bq_supervision supervision;
	bool online;
	int min_ua;
	int min_uv;
	int max_ua;
	int max_uv;
	int temp_min;
	int temp_max;
	int cooling_ua;
	int user_ua;
	int user_uv;
	int behaviour;
	struct bq_report battery;
};

enum bq_reason {
	BQ_REASON_NONE,
	BQ_REASON_BATTERY_LIMIT,
	BQ_REASON_HOT,
	BQ_REASON_COLD,
	BQ_REASON_USER,
	BQ_REASON_THRESHOLD,
	BQ_REASON_GAUGE,
	BQ_REASON_GAUGE_SILENT,
	BQ_REASON_COOLING,
};

/**
 * struct bq_decision - the outcome, and the memory for the next one; starts zeroed
 * @charge: charging is allowed
 * @discharge: run from the battery although there is input power
 * @current_ua: at most this
 * @voltage_uv: at most this
 * @reason: why charging is held or reduced
 * @temp_hold: BQ_REASON_HOT, BQ_REASON_COLD or BQ_REASON_NONE
 * @threshold_hold: the end threshold under which a hold began, or 0
 */
struct bq_decision {
	bool charge;
	bool discharge;
	int current_ua;
	int voltage_uv;
	enum bq_reason reason;
	enum bq_reason temp_hold;
	int threshold_hold;
};

/* Whether cutting the input is safe, as far as anyone can tell. */
static inline bool bq_may_discharge(const struct bq_policy_input *in)
{
	return in->online && in->battery.state != BQ_GAUGE_SILENT &&
	       !(in->battery.state == BQ_GAUGE_OK && in->battery.low);
}

struct bq_decision bq_charge_policy(const struct bq_policy_input *in,
				    const struct bq_decision *last);

#endif
