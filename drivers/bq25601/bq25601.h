/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The bq25601 driver
 *
 * Everything that anyone asks of the charger is kept in one &struct
 * bq25601_wanted: board.c and limits.c fill it from the device tree, and
 * supply.c, otg.c and cooling.c change it. sync.c alone touches the chip. It
 * reads all registers, has the supervisor decide, and writes those that differ.
 * input.c follows the source, and extcon.c reports it. decode.c, which is pure,
 * knows the fields, and chips.c the relatives. core.c probes, and pm.c leaves
 * the chip safe for a sleep, an unbind or a power-off.
 */
#ifndef BQ25601_H
#define BQ25601_H

#include <linux/mutex.h>
#include <linux/power_supply.h>
#include <linux/workqueue.h>

#include "../common/charging/supervisor.h"
#include "../common/supply.h"
#include "regs.h"

enum bq25601_chip_id { BQ25600, BQ25600D, BQ25601, BQ25601D, SGM41511 };

/**
 * struct bq25601_chip - a row of the chip table
 * @name: model_name, and the start of the supply's name
 * @manufacturer: that property
 * @part: its part number
 * @quirks: as in &struct bq25601_regs
 * @has_clones: other makers' chips give the same part number
 */
struct bq25601_chip {
	const char *name;
	const char *manufacturer;
	u8 part;
	u8 quirks;
	bool has_clones;
};

/**
 * struct bq25601_wanted - all that the chip's settings are worked out from
 * @regs: the settings that need no decision
 * @policy: the battery's limits and state, and what users have asked for
 * @input_ua: written to input_current_limit since the last unplug, or BQ_UNKNOWN
 * @boost: the OTG regulator is on
 */
struct bq25601_wanted {
	struct bq25601_regs regs;
	struct bq_policy_input policy;
	int input_ua;
	bool boost;
};

/**
 * struct bq25601_state - what users are told about
 * @online: BQ_UNKNOWN while the chip does not answer
 * @status: POWER_SUPPLY_STATUS_*
 * @charge_type: POWER_SUPPLY_CHARGE_TYPE_*
 * @health: POWER_SUPPLY_HEALTH_*
 * @usb_type: POWER_SUPPLY_USB_TYPE_*
 * @behaviour: POWER_SUPPLY_CHARGE_BEHAVIOUR_*
 * @reason: an enum bq_reason
 * @current_ua: charge current
 * @voltage_uv: charge voltage
 * @input_ua: input current limit
 */
struct bq25601_state {
	int online;
	int status;
	int charge_type;
	int health;
	int usb_type;
	int behaviour;
	int reason;
	int current_ua;
	int voltage_uv;
	int input_ua;
};

enum bq25601_stage {
	BQ25601_UNSEEN,		/* it has not answered yet */
	BQ25601_SEEN,		/* what the device tree leaves open has been taken from it */
	BQ25601_CONFIGURED,	/* all settings have been written once */
};

/**
 * struct bq25601 - one charger
 * @dev: the I2C client
 * @model: its row of the chip table
 * @regmap: uncached, since the chip changes and loses its registers by itself
 * @ce: the /CE pin, or NULL
 * @irq: of the INT pin, or 0
 * @cell: the battery node
 * @board: the settings as the device tree has them
 * @precharge_max_ua: the most that sysfs may set
 * @precharge_default_ua: what it starts at
 * @input_max_ua: the device tree's limit, or BQ_UNKNOWN
 * @psel_tied: PSEL says nothing about the source
 * @boost_at_boot: a boost that is found on stays on
 * @lock: guards the chip and every member below
 * @wanted: what the chip is made to match
 * @decision: the policy's last
 * @chip: the registers as last read or written
 * @read_at: boot time of the last look at the status
 * @synced_at: boot time of the last look at everything
 * @settles_at: boot time until which the status may change without an interrupt
 * @redetect_at: boot time at which PSEL is to be read again, or 0
 * @failures: attempts that failed in a row
 * @faults: those present, a mask of enum bq25601_fault
 * @masked: those present that are only due to a lowered charge voltage
 * @was_lowered: the voltage was lowered at the last look
 * @history: those latched and not yet logged
 * @detected_ua: the input limit that came with this source
 * @upstream_ua: what the upstream port offers; 0 if it does not say; BQ_UNKNOWN without one
 * @ce_on: level last put on @ce, or -1
 * @stage: how far the chip has been taken over
 * @quiet: the next sync is only in case an interrupt is lost
 * @asleep: the system suspends; no watchdog, boost or events
 * @wake_armed: INT wakes the system from this sleep
 * @off: the chip must not be touched
 * @ship: enter ship mode at power-off
 * @state: as last announced
 * @psy: set while events may be sent
 * @desc: its description
 * @work: the next sync
 * @late_work: tries a chip that did not answer at probe
 * @retry_ms: its present interval; 0 when it is not to be queued
 * @supervisor: follows the batteries
 * @upstream: the supplies that feed the charger
 * @upstream_work: reads them
 * @otg: set while the regulator is registered
 * @otg_work: tells its consumers of a fault
 * @boost_always: boost is on whenever nothing else is on VBUS
 * @boost_asleep: it stays on in suspend
 * @boost_errors: REGULATOR_ERROR_* since it was last enabled
 * @boost_failed_at: boot time of that fault
 * @extcon: set while the extcon device is registered
 * @extcon_work: tells its users of the cable
 * @cooling_state: of the cooling device
 */
struct bq25601 {
	struct device *dev;
	const struct bq25601_chip *model;
	struct regmap *regmap;
	struct gpio_desc *ce;
	int irq;
	struct bq_cell cell;
	struct bq25601_regs board;
	int precharge_max_ua;
	int precharge_default_ua;
	int input_max_ua;
	bool psel_tied;
	bool boost_at_boot;

	struct mutex lock; /* see above */
	struct bq25601_wanted wanted;
	struct bq_decision decision;
	struct bq25601_regs chip;
	ktime_t read_at;
	ktime_t synced_at;
	ktime_t settles_at;
	ktime_t redetect_at;
	unsigned int failures;
	unsigned long faults;
	unsigned long masked;
	bool was_lowered;
	unsigned long history;
	int detected_ua;
	int upstream_ua;
	int ce_on;
	enum bq25601_stage stage;
	bool quiet;
	bool asleep;
	bool wake_armed;
	bool off;
	bool ship;

	struct bq25601_state state;
	struct power_supply *psy;
	struct power_supply_desc desc;
	struct delayed_work work;
	struct delayed_work late_work;
	unsigned int retry_ms;
	struct bq_supervisor supervisor;
	struct bq_partners upstream;
	struct work_struct upstream_work;

	struct regulator_dev *otg;
	struct work_struct otg_work;
	bool boost_always;
	bool boost_asleep;
	unsigned int boost_errors;
	ktime_t boost_failed_at;
	struct extcon_dev *extcon;
	struct work_struct extcon_work;
	unsigned long cooling_state;
};

/* board.c */
int bq25601_read_board(struct bq25601 *bq);
void bq25601_adopt_board(struct bq25601 *bq, const struct bq25601_regs *found);

/* chips.c */
extern const struct bq25601_chip bq25601_chips[];
void bq25601_adopt_id(struct bq25601 *bq, struct bq25601_regs *found);

/* input.c */
void bq25601_observe_input(struct bq25601 *bq, const struct bq25601_regs *now);
int bq25601_input_ua(const struct bq25601 *bq);
int bq25601_source(const struct bq25601 *bq);

/* limits.c */
void bq25601_read_limits(struct bq25601 *bq);
void bq25601_adopt_limits(struct bq25601 *bq, const struct bq25601_regs *found);
void bq25601_note_limits(const struct bq25601 *bq, struct bq25601_regs *plan);

/* pm.c */
extern const struct dev_pm_ops bq25601_pm;
void bq25601_hand_back(struct bq25601 *bq, enum bq_host host);

/* sync.c; all with the lock held */
int bq25601_sync(struct bq25601 *bq);
int bq25601_sync_retry(struct bq25601 *bq);
void bq25601_refresh(struct bq25601 *bq, bool everything);
void bq25601_check(struct bq25601 *bq);
void bq25601_update(struct bq25601 *bq);
int bq25601_change(struct bq25601 *bq, const struct bq25601_wanted *wanted);

/* supply.c */
int devm_bq25601_describe(struct bq25601 *bq);
struct power_supply *devm_bq25601_supply_register(struct bq25601 *bq);
void bq25601_show_thresholds(struct bq25601 *bq);

#ifdef CONFIG_REGULATOR
int devm_bq25601_otg_register(struct bq25601 *bq);
#else
static inline int devm_bq25601_otg_register(struct bq25601 *bq)
{
	return 0;
}
#endif

#if IS_ENABLED(CONFIG_EXTCON)
int devm_bq25601_extcon_register(struct bq25601 *bq);
#else
static inline int devm_bq25601_extcon_register(struct bq25601 *bq)
{
	return 0;
}
#endif

#ifdef CONFIG_THERMAL
int devm_bq25601_cooling_register(struct bq25601 *bq);
#else
static inline int devm_bq25601_cooling_register(struct bq25601 *bq)
{
	return 0;
}
#endif

#endif
