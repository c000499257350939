/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a charger may do, and why. Pure: no bus, lock or clock.
 *
 * A "hold" is a reason not to charge at all. The "rescue" setting is the least current
 * and voltage with which a charger still revives a flat cell. It replaces a hold when the
 * host may stop, since nobody could then end that hold. bq_keeps_hold() has the exceptions.
 */
#ifndef BQ_POLICY_H
#define BQ_POLICY_H

#include <linux/bits.h>
#include <linux/power_supply.h>
#include <linux/types.h>

#include "../cell.h"
#include "../pace.h"

#define BQ_MAX_BATTERIES	4
/* Each cooling state takes away one of this many parts of the charge current. */
#define BQ_COOLING_STEPS	4

enum bq_gauge_state {
	BQ_GAUGE_OK,
	BQ_GAUGE_SILENT,	/* The gauge is bound, but has no pack or no temperature. */
	BQ_GAUGE_MISSING,	/* The gauge is described, but no driver is bound. */
};

/**
 * struct bq_limits - what a battery node allows; BQ_UNKNOWN where it does not say
 * @max_ua: the cell's charge current
 * @max_uv: the cell's charge voltage
 * @over_uv: the voltage above which charging stops
 * @temp_min: the lowest temperature for charging, in tenths of a degree Celsius
 * @temp_max: the highest temperature for charging
 * @precharge_ua: the current that a run-down cell may be given
 * @incomplete: a limit is malformed, so the others cannot be all that the cell needs
 * @zones: the lower limits at some temperatures
 */
struct bq_limits {
	int max_ua;
	int max_uv;
	int over_uv;
	int temp_min;
	int temp_max;
	int precharge_ua;
	bool incomplete;
	struct bq_zones zones;
};

/**
 * struct bq_report - one battery; an int that is not known is BQ_UNKNOWN
 * @id: tells this battery from the others, present and past
 * @shares_node: the gauge has the same firmware node as the charger
 * @state: the state of its gauge
 * @absent: its gauge sees no pack
 * @silent_ms: how long @state has not been BQ_GAUGE_OK
 * @limits: those of the gauge's battery node
 * @chargers: how many chargers share its current limit
 * @health: POWER_SUPPLY_HEALTH_*
 * @temp: its temperature in tenths of a degree Celsius
 * @voltage_uv: the voltage at its terminals
 * @current_ua: the current into the cell
 * @design_uah: its capacity when it was new
 * @capacity: its charge in percent
 * @estimated: @capacity is only an estimate from the voltage
 * @bounds: the charge that its voltage allows
 * @full: its status is Full
 * @resting: its status is Full or Not charging
 * @low: its capacity_level is Low or Critical
 * @start_threshold: the percentage below which a charge starts
 * @end_threshold: the percentage at which a charge ends
 * @end_uv: the cell's open-circuit voltage at @end_threshold, if that is below 100 %
 * @behaviour: POWER_SUPPLY_CHARGE_BEHAVIOUR_*
 * @advice_ua: its constant_charge_current_max; 0 asks for no charge just now
 * @advice_uv: its constant_charge_voltage_max; 0 asks for no charge just now
 */
struct bq_report {
	unsigned int id;
	bool shares_node;
	enum bq_gauge_state state;
	bool absent;
	unsigned int silent_ms;
	struct bq_limits limits;
	unsigned int chargers;
	int health;
	int temp;
	int voltage_uv;
	int current_ua;
	int design_uah;
	int capacity;
	bool estimated;
	struct bq_charge_bounds bounds;
	bool full;
	bool resting;
	bool low;
	int start_threshold;
	int end_threshold;
	int end_uv;
	int behaviour;
	int advice_ua;
	int advice_uv;
};

/* All the batteries that a charger feeds. */
struct bq_reports {
	unsigned int count;
	struct bq_report of[BQ_MAX_BATTERIES];
};

static inline const struct bq_report *bq_reports_end(const struct bq_reports *reports)
{
	return reports->of + reports->count;
}

enum bq_host {
	BQ_HOST_RUNNING,
	BQ_HOST_ASLEEP,
	BQ_HOST_LEAVING,	/* The driver is unbound, or the system reboots. */
	BQ_HOST_OFF,		/* The system powers off; other drivers' chargers get LEAVING. */
	BQ_HOST_DOZING,		/* The system sleeps, but wakes in time for each look. */
};

/* Whether the host will look at the batteries again before long. */
static inline bool bq_host_looks(enum bq_host host)
{
	return host == BQ_HOST_RUNNING || host == BQ_HOST_DOZING;
}

static inline bool bq_host_sleeps(enum bq_host host)
{
	return host == BQ_HOST_ASLEEP || host == BQ_HOST_DOZING;
}

/* Whether this driver is ending, so that the next probe sees only the chip's registers. */
static inline bool bq_host_is_gone(enum bq_host host)
{
	return host == BQ_HOST_LEAVING || host == BQ_HOST_OFF;
}

/**
 * struct bq_charger_info - what a charger is; fixed once its chip has answered
 * @limits: those of the charger's battery node; @limits.max_ua and .max_uv are always known
 * @min_ua: the least current that the charger can be set to
 * @min_uv: the least voltage that the charger can be set to
 * @default_ua: the current limit until a user writes one, or BQ_UNKNOWN
 * @default_uv: the voltage limit until a user writes one, or BQ_UNKNOWN
 * @precharge_ua: the pre-charge current until a user writes one
 * @rescue_uv: a voltage at which only a run-down cell takes any current; 0 for @min_uv
 * @recharge_uv: how far below the charge voltage the charger may start again by itself
 * @timer_s: the period of the charger's safety timer, or 0
 * @ua_from_chip: no battery node limits the current, so probe reads the limit from the chip
 * @uv_from_chip: no battery node limits the voltage, so probe reads the limit from the chip
 * @fixed_voltage: the host cannot choose the charge voltage
 * @no_rescue: the charger has no setting that is small enough for a rescue
 * @may_drop_hold: the charger may start again during a hold, without an event
 * @driven_by_gauge: the gauge that shares the charger's node chooses current and voltage
 * @has_thermistor: the owner says that the charger stops by itself outside @thermistor
 * @thermistor: the ends of that span, in tenths of a degree Celsius
 * @lacking: a mask of the enum bq_safeguard that this charger cannot give
 */
struct bq_charger_info {
	struct bq_limits limits;
	int min_ua;
	int min_uv;
	int default_ua;
	int default_uv;
	int precharge_ua;
	int rescue_uv;
	int recharge_uv;
	int timer_s;
	bool ua_from_chip;
	bool uv_from_chip;
	bool fixed_voltage;
	bool no_rescue;
	bool may_drop_hold;
	bool driven_by_gauge;
	bool has_thermistor;
	int thermistor[2];
	unsigned long lacking;
};

/**
 * struct bq_policy_input - everything that a decision rests on; only the supervisor writes it
 * @info: what the charger is
 * @host: what the system is doing, or about to do
 * @online: there is input power
 * @status: the charger's POWER_SUPPLY_STATUS_*; a battery's status may be minutes behind
 * @gauge_wakes: a battery that runs down wakes a sleeping system
 * @least_ua: the least current that the charger can go to for a zone, if above @info.min_ua
 * @least_uv: the least voltage that the charger can go to for a zone, if above @info.min_uv
 * @trusts_thermistor: @info has a thermistor, and the gauge does not contradict it
 * @shorted: the cell's intake shows an inner short; see intake.h
 * @chargers: how many chargers share the current limit in @info
 * @cooling_state: the state of the cooling device, from 0 to BQ_COOLING_STEPS
 * @user_ua: the value written to the charger's constant_charge_current, or BQ_UNKNOWN
 * @user_uv: the value written to the charger's constant_charge_voltage, or BQ_UNKNOWN
 * @user_precharge_ua: the value written to the charger's precharge_current, or BQ_UNKNOWN
 * @behaviour: the charger's charge_behaviour
 * @batteries: the reports of the batteries that the charger feeds
 */
struct bq_policy_input {
	struct bq_charger_info info;
	enum bq_host host;
	bool online;
	int status;
	bool gauge_wakes;
	int least_ua;
	int least_uv;
	bool trusts_thermistor;
	bool shorted;
	unsigned int chargers;
	unsigned int cooling_state;
	int user_ua;
	int user_uv;
	int user_precharge_ua;
	int behaviour;
	struct bq_reports batteries;
};

/* Of several reasons to hold, the first in this list is named. */
enum bq_reason {
	BQ_REASON_NONE,
	BQ_REASON_BATTERY_LIMIT,
	BQ_REASON_HOT,
	BQ_REASON_COLD,
	BQ_REASON_OVER_VOLTAGE,
	BQ_REASON_NEVER_FULL,
	BQ_REASON_ZONE,
	BQ_REASON_USER,
	BQ_REASON_THRESHOLD,
	BQ_REASON_GAUGE,
	BQ_REASON_GAUGE_SILENT,
	BQ_REASON_NO_THERMOMETER,
	BQ_REASON_BAD_DESCRIPTION,
	BQ_REASON_COOLING,
	BQ_REASON_SHARED,
};

/* The reasons for which a zone may hold: the cell is in it, or nobody knows that it is not. */
#define BQ_ZONE_HOLDS	(BIT(BQ_REASON_ZONE) | BIT(BQ_REASON_GAUGE_SILENT) |		\
			 BIT(BQ_REASON_NO_THERMOMETER) | BIT(BQ_REASON_BAD_DESCRIPTION))

enum bq_mode {
	BQ_MODE_OFF,
	BQ_MODE_RESCUE,
	BQ_MODE_CHARGE,
};

/* What to set a charger to. Its current and voltage may be rounded down from these. */
struct bq_setting {
	enum bq_mode mode;
	int current_ua;
	int voltage_uv;
};

/* What a charger must not exceed, even on its way to a setting. */
struct bq_ceiling {
	int current_ua;
	int voltage_uv;
	int precharge_ua;
};

enum bq_count_verdict {
	BQ_COUNT_PLAUSIBLE,
	BQ_COUNT_LAGS,		/* By voltage, the cell is far above the gauge's percentage. */
	BQ_COUNT_UNSOUND,	/* The percentage is too high for the voltage, or estimated. */
};

/**
 * struct bq_memory - what the policy remembers of one battery
 * @id: the id of the battery's report
 * @temp: the last result of bq_temp_health()
 * @charger_zones: a mask of the charger's zones that the cell was last seen in
 * @gauge_zones: a mask of the gauge's zones that the cell was last seen in
 * @over_uv: the limit that the cell's voltage has been above, or 0
 * @threshold: the end threshold under which a hold began, or 0
 * @count: what the voltage has shown of the gauge's percentage since the plug
 * @sated: the gauge asks for no charge because its cell is full
 * @advice_ua: the last current that the gauge has asked for, or 0
 * @advice_uv: the last voltage that the gauge has asked for, or 0
 */
struct bq_memory {
	unsigned int id;
	int temp;
	unsigned long charger_zones;
	unsigned long gauge_zones;
	int over_uv;
	int threshold;
	enum bq_count_verdict count;
	bool sated;
	int advice_ua;
	int advice_uv;
};

/**
 * struct bq_decision - the outcome, and the memory for the next one; starts zeroed
 * @running: the setting that a running host enforces on external power
 * @setting: the one for the chip now: @running, or what is safe if the host stops
 * @ceiling: what all battery nodes allow this charger
 * @inhibited: a user has stopped the charge by charge_behaviour
 * @discharge: the system is to run from the battery although there is input power
 * @reason: why @running holds or reduces the charge
 * @zone: the zone that @reason means by BQ_REASON_ZONE
 * @zone_ua: the current that zones have lowered the charge to, or INT_MAX
 * @zone_uv: the voltage that zones have lowered the charge to, or INT_MAX
 * @cut_short: a zone's voltage ends the charge before the cell is full
 * @pace: how often to look at the batteries
 * @memory: what the policy remembers of each battery
 */
struct bq_decision {
	struct bq_setting running;
	struct bq_setting setting;
	struct bq_ceiling ceiling;
	bool inhibited;
	bool discharge;
	enum bq_reason reason;
	struct bq_zone zone;
	int zone_ua;
	int zone_uv;
	bool cut_short;
	enum bq_pace pace;
	struct bq_memory memory[BQ_MAX_BATTERIES];
};

/* Whether the host can be counted on to change the charger's setting in time. */
static inline bool bq_is_attended(const struct bq_policy_input *in)
{
	return bq_host_looks(in->host) && in->online;
}

/* Whether charging is held to protect the cell. */
static inline bool bq_is_protecting(const struct bq_decision *decision)
{
	switch (decision->reason) {
	case BQ_REASON_BATTERY_LIMIT:
	case BQ_REASON_HOT:
	case BQ_REASON_COLD:
	case BQ_REASON_OVER_VOLTAGE:
	case BQ_REASON_NEVER_FULL:
		return true;
	default:
		return (BIT(decision->reason) & BQ_ZONE_HOLDS) &&
		       decision->running.mode != BQ_MODE_CHARGE;
	}
}

/* Whether any battery is low, or has a gauge that gives no percentage. */
static inline bool bq_any_low(const struct bq_reports *batteries)
{
	const struct bq_report *bat;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++)
		if (bat->state != BQ_GAUGE_OK || bat->low || !bq_known(bat->capacity))
			return true;
	return false;
}

/* Whether any battery node that the charger goes by has a malformed limit. */
static inline bool bq_any_incomplete(const struct bq_policy_input *in)
{
	const struct bq_report *bat;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bat->limits.incomplete)
			return true;
	return in->info.limits.incomplete;
}

/* Whether cutting the input is safe, as far as anyone can tell. */
static inline bool bq_may_discharge(const struct bq_policy_input *in)
{
	return in->online && !bq_any_low(&in->batteries);
}

/* Whether the charger's battery node or the battery node of @bat has a temperature range. */
static inline bool bq_has_range(int charger_temp_max, const struct bq_report *bat)
{
	return bq_known(charger_temp_max) || bq_known(bat->limits.temp_max);
}

/* Whether @bat needs the cautious current. A missing gauge matters only if there is a range. */
static inline bool bq_is_unwatched(const struct bq_policy_input *in, const struct bq_report *bat)
{
	return bat->state == BQ_GAUGE_SILENT ||
	       (bat->state == BQ_GAUGE_MISSING && bq_has_range(in->info.limits.temp_max, bat));
}

/* Whether the charger's node or any gauge's node has zones. */
static inline bool bq_any_zones(const struct bq_policy_input *in)
{
	const struct bq_report *bat;

	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bat->limits.zones.count)
			return true;
	return in->info.limits.zones.count;
}

/* The holds that a thermistor can stand in for, as a mask of enum bq_reason. */
#define BQ_RANGE_HOLDS	(BIT(BQ_REASON_HOT) | BIT(BQ_REASON_COLD))

unsigned long bq_thermistor_holds(const struct bq_policy_input *in);
struct bq_ceiling bq_charge_ceiling(const struct bq_policy_input *in);
const char *bq_reason_name(enum bq_reason reason);
struct bq_decision bq_charge_policy(const struct bq_policy_input *in,
				    const struct bq_decision *last);

#endif
