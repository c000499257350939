/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: A gauge as a power_supply
 *
 * A gauge's driver only reads snapshots (snapshot.h). poll.c decides when it is
 * asked for one, has view.c work out what to show, and sends the events.
 * count.c corrects a percentage that the cell's voltage contradicts.
 * chargers.c adds the state of the battery's chargers to that view, and has
 * those of other drivers supervised. properties.c serves it all, thermal.c gives
 * the temperature to the thermal core, and core.c ties them together, from probe
 * to unbind.
 */
#ifndef BQ_BATTERY_H
#define BQ_BATTERY_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/power_supply.h>
#include <linux/thermal.h>
#include <linux/workqueue.h>

#include "../cell.h"
#include "../graph/graph.h"
#include "../charge_control.h"
#include "view.h"

struct bq_battery;
struct bq_foreign;

/* A battery's thermal zone has the battery's name, and so limits its length. */
#define BQ_BATTERY_NAME_SIZE	THERMAL_NAME_LENGTH

/*
 *   PROBING -> RUNNING  <->  SUSPENDED
 *                 |              |
 *              PAUSED   <->  PAUSED_SUSPENDED
 *
 * bq_battery_pause() moves between the two rows. An unbind leads to REMOVED.
 */
enum bq_battery_state {
	BQ_BATTERY_PROBING,		/* The gauge is read, but there is no supply yet. */
	BQ_BATTERY_RUNNING,
	BQ_BATTERY_SUSPENDED,		/* The bus may be asleep. The last snapshot is shown. */
	BQ_BATTERY_PAUSED,		/* The driver has taken the gauge out of service. */
	BQ_BATTERY_PAUSED_SUSPENDED,	/* Both: the resume leads to BQ_BATTERY_PAUSED. */
	BQ_BATTERY_REMOVED,		/* The supply is about to be unregistered. */
};

enum bq_battery_event {
	BQ_EVENT_RESUME,	/* the system slept; the pack may be another one */
	BQ_EVENT_POWER,		/* the charger started, stopped, came or went */
	BQ_EVENT_CHARGED,	/* the charger is Full, but the gauge does not say so */
};

enum bq_control_access {
	BQ_CONTROLS_HIDDEN,	/* no charger is described, and none has come */
	BQ_CONTROLS_READ_ONLY,	/* a charger that has come cannot carry out the controls */
	BQ_CONTROLS_WRITABLE,
};

/**
 * struct bq_gauge - what a gauge's driver tells the core
 * @model: model_name, and the supply's name before its number
 * @name: a name that the user wants for the supply instead, or ""
 * @serial_number: backs that property if @props lists it; "" if there is none
 * @scope: POWER_SUPPLY_SCOPE_*
 * @props: the measured properties that this gauge backs. The core adds
 *	present, status, health, capacity with its level and its error margin, technology,
 *	scope, model_name, manufacturer, the battery node's values and the charge controls.
 * @num_props: their number
 * @extra_props: further properties, which depend on the chip or the board
 * @num_extra_props: their number
 * @groups: private attributes of the supply
 * @period_ms: how often the chip has new data; @read is never called sooner
 * @has_irq: the chip interrupts on every change, so it needs no polling on battery
 * @has_soh: the gauge backs state_of_health, which is not a property in every kernel
 * @has_charger: the same device registers a charger with a &struct bq_supervisor
 * @read: fill in a snapshot, which starts as BQ_SNAPSHOT_EMPTY. Returns an error
 *	for a failed or impossible reply, and logs nothing about it: the core
 *	retries every @period_ms and reports a lasting failure once.
 * @glance: optional: bring the temperature in the last snapshot up to date, at less
 *	cost than @read. Returns false if that failed, or if more has changed.
 * @event: optional: tells the driver of an &enum bq_battery_event
 *
 * The callbacks run with &bq_battery.lock held; @read may be called before
 * devm_bq_battery_register() returns.
 */
struct bq_gauge {
	const char *model;
	const char *name;
	const char *serial_number;
	int scope;
	const enum power_supply_property *props;
	unsigned int num_props;
	const enum power_supply_property *extra_props;
	unsigned int num_extra_props;
	const struct attribute_group **groups;
	unsigned int period_ms;
	bool has_irq;
	bool has_soh;
	bool has_charger;
	int (*read)(struct bq_battery *bat, struct bq_snapshot *snap);
	bool (*glance)(struct bq_battery *bat, struct bq_snapshot *snap);
	void (*event)(struct bq_battery *bat, enum bq_battery_event event);
};

/**
 * struct bq_battery - embedded in a gauge's driver data
 * @dev: the gauge; its firmware node has monitored-battery and power-supplies
 * @gauge: filled in by the driver before it registers
 * @cell: the battery node
 * @psy: the supply, whose driver data is this struct
 * @lock: serialises all traffic to the gauge, and guards the members below
 * @state: whether the gauge may be read, and events be sent
 * @snap: the last good snapshot
 * @view: what is shown
 * @announced: what was shown at the last event
 * @read_at: boot time at which the last read ended
 * @glanced_at: boot time of the last read of the temperature alone
 * @read_temp: the temperature of the last read
 * @failures: reads that failed in a row
 * @kicked: a new snapshot is wanted as soon as the chip allows
 * @logged_temp: the log says that the thermometer is broken
 * @logged_count: the log says that the count is false
 * @charger: the state of @chargers
 * @charger_at: boot time at which @charger last changed
 * @controls: whether the charge controls are shown, and can be written
 * @alone_at: boot time since which the battery has had no charger, or else 0
 * @warned_alone: the log says that a write was refused for lack of a charger
 * @behaviours: a mask of the values that charge_behaviour accepts
 * @control: the thresholds and the charge_behaviour that users have written
 * @desc: the supply's description
 * @chargers: the supplies that feed this battery
 * @foreign: the supervisors of the foreign chargers; kept by @chargers_work
 * @chargers_work: reads @chargers
 * @thermal_zone: the thermal zone of the device tree that the gauge is the sensor of, or NULL
 * @temp_is_back: there is a temperature again, which @thermal_work has yet to act on
 * @thermal_work: tells the thermal zones of a new temperature
 * @kick: sets @kicked
 * @poll: the next poll, when it is urgent
 * @idle_poll: the next poll, when it can wait for the CPU to wake
 * @pm: notifier for suspend, since w1 has no such callback
 */
struct bq_battery {
	struct device *dev;
	struct bq_gauge gauge;
	struct bq_cell cell;
	struct power_supply *psy;
	struct mutex lock; /* see above */

	enum bq_battery_state state;
	struct bq_snapshot snap;
	struct bq_view view;
	struct bq_view announced;
	ktime_t read_at;
	ktime_t glanced_at;
	int read_temp;
	unsigned int failures;
	bool kicked;
	bool logged_temp;
	bool logged_count;

	struct bq_charger_state charger;
	ktime_t charger_at;
	enum bq_control_access controls;
	ktime_t alone_at;
	bool warned_alone;
	u8 behaviours;
	struct bq_charge_control control;

	struct power_supply_desc desc;
	struct bq_partners chargers;
	struct bq_foreign *foreign[BQ_MAX_PARTNERS];
	struct work_struct chargers_work;
	struct thermal_zone_device *thermal_zone;
	bool temp_is_back;
	struct work_struct thermal_work;
	struct work_struct kick;
	struct delayed_work poll;
	struct delayed_work idle_poll;
	struct notifier_block pm;
};

/* The first call of a probe. It sets up @lock and reads @cell, so that the chip may be used. */
int bq_battery_init(struct bq_battery *bat, struct device *dev);
/* Needs @gauge filled in. It never defers, and the supply lives until @dev's devres go. */
int devm_bq_battery_register(struct bq_battery *bat);

/*
 * With @lock held: read a snapshot if the last one is older than the chip's
 * period. Returns 0 if @snap is good (its pack may be absent), else -ENODATA.
 */
int bq_battery_refresh(struct bq_battery *bat);

/* Like bq_battery_refresh(), but an old snapshot does not stand in for a read that failed. */
static inline int bq_battery_measure(struct bq_battery *bat)
{
	int ret;

	ret = bq_battery_refresh(bat);
	if (ret)
		return ret;
	return bat->failures ? -EIO : 0;
}

/* With @lock held: stop reading the gauge and show no values, or go on again. */
void bq_battery_pause(struct bq_battery *bat, bool paused);
/* From any context, while the supply lives: read a new snapshot as soon as allowed. */
void bq_battery_kick(struct bq_battery *bat);

static inline bool bq_battery_is_suspended(const struct bq_battery *bat)
{
	return bat->state == BQ_BATTERY_SUSPENDED || bat->state == BQ_BATTERY_PAUSED_SUSPENDED;
}

/* For the supply's private attributes. */
static inline struct bq_battery *bq_battery_from_dev(struct device *psy_dev)
{
	return power_supply_get_drvdata(dev_get_drvdata(psy_dev));
}

#endif
