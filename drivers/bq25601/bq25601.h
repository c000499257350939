/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The bq25601 driver
 *
 * The chip changes and loses its registers by itself, so the driver has no register
 * cache and one path to the chip, the sync in sync.c:
 *
 * 1. bq25601_read() reads all registers.
 * 2. faults.c, input.c, boost.c and timer.c take in what the chip has done by itself.
 * 3. The supervisor decides.
 * 4. settings.c works out the registers that follow, and writes those that differ.
 * 5. status.c tells users what has changed.
 *
 * A sync runs after an interrupt, when a decision needs a write, and at the times that
 * common/pace.h gives. state.c has the driver's state.
 *
 * board.c and limits.c read the device tree. supply.c, boost.c, cooling.c and extcon.c
 * are the interfaces to users. decode.c, which is pure, knows the fields, and chips.c
 * the relatives. core.c probes, pm.c leaves the chip safe for a time without its host, and
 * ship.c powers the board off.
 *
 * Section numbers in comments are those of the bq25601's data sheet.
 */
#ifndef BQ25601_H
#define BQ25601_H

#include <linux/mutex.h>
#include <linux/power_supply.h>
#include <linux/workqueue.h>

#include "../common/charging/supervisor.h"
#include "../common/late.h"
#include "../common/supply.h"
#include "regs.h"

/* Readers of properties share one read of the chip for this long. */
#define BQ25601_FRESH_MS	1000

enum bq25601_chip_id { BQ25600, BQ25600D, BQ25601, BQ25601D, SGM41511 };

/**
 * struct bq25601_chip - a row of the chip table
 * @name: model_name, and the start of the supply's name
 * @manufacturer: the property of that name
 * @parts: a mask of the part numbers that it may give
 * @quirks: as in &struct bq25601_regs
 * @has_clones: other makers' chips give the same part number
 */
struct bq25601_chip {
	const char *name;
	const char *manufacturer;
	u16 parts;
	u8 quirks;
	bool has_clones;
};

enum bq25601_state {
	BQ25601_UNSEEN,		/* The chip has not answered yet. */
	BQ25601_SEEN,		/* The chip has been read, but not yet been written whole. */
	BQ25601_RUNNING,	/* The last sync has worked. */
	BQ25601_RETRYING,	/* The last sync has failed; users see the old status. */
	BQ25601_SILENT,		/* Several syncs in a row have failed. */
	BQ25601_SUSPENDED,	/* The bus may be asleep, so the chip is not touched. */
	BQ25601_RELEASED,	/* The chip has been left to itself for good. */
};

/**
 * struct bq25601_faults - the chip's faults, as masks of enum bq25601_fault
 * @present: the faults that the chip has now, except for @ignored
 * @ignored: the faults that only a lowered voltage or a restarted timer has caused
 * @latched: the faults that the chip has had since the last sync
 * @voltage_was_lowered: the charge voltage was lowered at the last sync
 * @ended_early: bq25601_ends_early() was true when this charge ended, or has been since
 */
struct bq25601_faults {
	unsigned long present;
	unsigned long ignored;
	unsigned long latched;
	bool voltage_was_lowered;
	bool ended_early;
};

enum bq25601_timer_state {
	BQ25601_TIMER_RUNNING,		/* The safety timer has not run out. */
	BQ25601_TIMER_EXPIRED,		/* The timer has run out in a fast charge. */
	BQ25601_TIMER_DEAD_CELL,	/* The timer has run out in pre-charge, for good. */
};

/**
 * struct bq25601_timer - the safety timer; zeroed whenever it starts anew after a fault
 * @state: whether the timer has run out
 * @counted_ms: how much of its present period the cell's intake covers
 * @explained: the log says why the timer is not started again
 */
struct bq25601_timer {
	enum bq25601_timer_state state;
	u64 counted_ms;
	bool explained;
};

/*
 * What sets the input limit. SOURCE, SILENT_PORT and PORT keep the input below the node's
 * limit, and NONE means that the node's limit applies.
 */
enum bq25601_input_reason {
	BQ25601_INPUT_SOURCE,
	BQ25601_INPUT_SILENT_PORT,
	BQ25601_INPUT_PORT,
	BQ25601_INPUT_USER,
	BQ25601_INPUT_NONE,
};

/**
 * struct bq25601_input - the source on VBUS; a current that does not apply is BQ_UNKNOWN
 * @online: there is input power
 * @max_ua: the device tree's limit
 * @user_ua: the value written to input_current_limit since the last unplug
 * @user_uv: the value written to input_voltage_limit
 * @running_ua: the limit that the system was found running on, until the next plug
 * @source: the POWER_SUPPLY_USB_TYPE_* that the chip has detected last, or BQ_UNKNOWN
 * @detected_ua: the limit that the chip has set for this source
 * @port_ua: what the port that feeds the charger offers; 0 if it does not say
 * @port_uv: the voltage that the port offers
 * @port_seen: @port_ua has been read from a port before
 * @logged_no_port: the log says that the port has not come
 * @psel_tied: the chip's detection, by PSEL or by D+/D-, says nothing about the source
 * @logged_reasons: a mask of the enum bq25601_input_reason that the log has explained
 * @redetect_at: boot time at which the chip is to read PSEL again, or 0
 * @ports: the supplies that feed the charger
 */
struct bq25601_input {
	bool online;
	int max_ua;
	int user_ua;
	int user_uv;
	int running_ua;
	int source;
	int detected_ua;
	int port_ua;
	int port_uv;
	bool port_seen;
	bool logged_no_port;
	bool psel_tied;
	u8 logged_reasons;
	ktime_t redetect_at;
	struct bq_ports ports;
};

/**
 * struct bq25601_boost - the OTG boost converter
 * @enabled: the boost is to run; an int, for bq_supervisor_change()
 * @uv: the voltage that a consumer has set, or BQ_UNKNOWN
 * @ua: the current limit that a consumer has set, or BQ_UNKNOWN
 * @keep_at_boot: a boost that probe finds running stays on
 * @always_on: the boost runs whenever nothing else is on VBUS
 * @on_in_sleep: the boost goes on running in suspend
 * @errors: the REGULATOR_ERROR_* flags since the boost was last enabled
 * @failed_at: boot time at which @errors were set
 * @rdev: its regulator, while that is registered
 * @work: tells the regulator's consumers of a fault
 */
struct bq25601_boost {
	int enabled;
	int uv;
	int ua;
	bool keep_at_boot;
	bool always_on;
	bool on_in_sleep;
	unsigned int errors;
	ktime_t failed_at;
	struct regulator_dev *rdev;
	struct work_struct work;
};

/**
 * struct bq25601_status - what users see, and get an event for
 * @online: BQ_UNKNOWN while the chip does not answer
 * @status: POWER_SUPPLY_STATUS_*
 * @charge_type: POWER_SUPPLY_CHARGE_TYPE_*
 * @health: POWER_SUPPLY_HEALTH_*
 * @usb_type: POWER_SUPPLY_USB_TYPE_*
 * @behaviour: POWER_SUPPLY_CHARGE_BEHAVIOUR_*
 * @reason: an enum bq_reason
 * @current_ua: the charge current that a running host enforces
 * @voltage_uv: the charge voltage that a running host enforces
 * @input_ua: the input current limit
 * @input_reason: an enum bq25601_input_reason
 */
struct bq25601_status {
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
	int input_reason;
};

/**
 * struct bq25601 - one charger; @lock guards the chip and every member that changes after probe
 * @dev: the I2C client
 * @model: its row of the chip table
 * @regmap: its registers, uncached
 * @irq: the interrupt of the INT pin, or 0
 * @ce: the /CE pin, or NULL
 * @ce_level: the level that was last put on @ce, or -1
 * @lock: see above
 * @state: changed only by bq25601_set_state()
 * @state_before: the previous state, to which a resume returns
 * @retries: the syncs that have failed in the state BQ25601_RETRYING
 * @board: the settings as the device tree has them
 * @given_values: a mask of the rows of board.c's table for which the node has a valid value
 * @chip: the registers as they were last read or written
 * @precharge_max_ua: the highest pre-charge current that users may set
 * @user_term_ua: the value written to charge_term_current, or BQ_UNKNOWN
 * @ship_armed: the chip is to enter ship mode at power-off
 * @controls_power: every power-off enters ship mode
 * @may_be_shipped: BATFET_DIS may be left from a power-off, and is then to be cleared
 * @logged_stranger: the log says that the chip at the address does not read like a charger
 * @wake_armed: INT wakes the system from this sleep
 * @began_at: boot time at which the last sync began
 * @read_at: boot time of the last read of the status
 * @synced_at: boot time of the last sync
 * @settles_at: boot time until which the status may change without an interrupt
 * @timer: the safety timer
 * @faults: the chip's faults
 * @shown: the status as it was last announced
 * @boost: the OTG boost converter
 * @work: the next sync
 * @late: tries a chip that did not answer at probe
 * @extcon: the extcon device, while it is registered
 * @extcon_work: tells its users of the cable
 * @vbus: the source on VBUS
 * @cell: the battery node
 * @info: the limits that the supervisor goes by
 * @sup: owns the policy's input, the decision and the supply
 */
struct bq25601 {
	struct device *dev;
	const struct bq25601_chip *model;
	struct regmap *regmap;
	int irq;
	struct gpio_desc *ce;
	int ce_level;

	struct mutex lock; /* See above. */
	enum bq25601_state state;
	enum bq25601_state state_before;
	unsigned int retries;
	struct bq25601_regs board;
	unsigned long given_values;
	struct bq25601_regs chip;
	int precharge_max_ua;
	int user_term_ua;
	bool ship_armed;
	bool controls_power;
	bool may_be_shipped;
	bool logged_stranger;
	bool wake_armed;
	ktime_t began_at;
	ktime_t read_at;
	ktime_t synced_at;
	ktime_t settles_at;

	struct bq25601_timer timer;
	struct bq25601_faults faults;
	struct bq25601_status shown;
	struct bq25601_boost boost;
	struct delayed_work work;
	struct bq_late late;
	struct extcon_dev *extcon;
	struct work_struct extcon_work;
	struct bq25601_input vbus;
	struct bq_cell cell;
	struct bq_charger_info info;
	struct bq_supervisor sup;
};

static inline struct bq25601 *to_bq25601(struct bq_supervisor *sup)
{
	return container_of(sup, struct bq25601, sup);
}

/*
 * Whether all settings have been written to the chip once since probe. In the states
 * SUSPENDED and RELEASED, the previous state gives the answer.
 */
static inline bool bq25601_is_configured(const struct bq25601 *bq)
{
	enum bq25601_state state = bq->state;

	if (state == BQ25601_SUSPENDED || state == BQ25601_RELEASED)
		state = bq->state_before;
	return state != BQ25601_UNSEEN && state != BQ25601_SEEN;
}

static inline bool bq25601_is_failing(const struct bq25601 *bq)
{
	return bq->state == BQ25601_RETRYING || bq->state == BQ25601_SILENT;
}

static inline bool bq25601_may_touch(const struct bq25601 *bq)
{
	return bq->state != BQ25601_SUSPENDED && bq->state != BQ25601_RELEASED;
}

/* Unless a comment says otherwise, the functions below need the lock once probe has ended. */

/* board.c */
void bq25601_read_board(struct bq25601 *bq);
void bq25601_adopt_board(struct bq25601 *bq, const struct bq25601_regs *found);

/* chips.c */
extern const struct bq25601_chip bq25601_chips[];
void bq25601_adopt_id(struct bq25601 *bq, struct bq25601_regs *found);

/* faults.c */
int bq25601_read_faults(struct bq25601 *bq, struct bq25601_regs *regs);
bool bq25601_ends_early(const struct bq25601 *bq, const struct bq25601_regs *regs);
void bq25601_observe_faults(struct bq25601 *bq, const struct bq25601_regs *now);

/* input.c */
void bq25601_adopt_input(struct bq25601 *bq, const struct bq25601_regs *found);
void bq25601_observe_input(struct bq25601 *bq, const struct bq25601_regs *now);
int bq25601_redetect(struct bq25601 *bq);
int bq25601_input_ua(const struct bq25601 *bq);
int bq25601_check_input_request(const struct bq25601 *bq, int ua);
enum bq25601_input_reason bq25601_input_reason(const struct bq25601 *bq);
void bq25601_explain_input(struct bq25601 *bq);
int bq25601_source(const struct bq25601 *bq);
void bq25601_port_offered(struct bq_ports *ports, struct bq_offer offer); /* takes the lock */

/* limits.c */
void bq25601_read_limits(struct bq25601 *bq);
void bq25601_adopt_limits(struct bq25601 *bq, const struct bq25601_regs *found);

/* pm.c; the caller does not hold the lock */
extern const struct dev_pm_ops bq25601_pm;
void bq25601_take_settings(struct bq25601 *bq);
void bq25601_release(struct bq25601 *bq, enum bq_host host);

/* settings.c */
bool bq25601_needs_write(struct bq25601 *bq);
int bq25601_write_settings(struct bq25601 *bq);
int bq25601_drive_ce(struct bq25601 *bq, bool charge);

/* ship.c */
int devm_bq25601_power_off_register(struct bq25601 *bq);

/* state.c */
void bq25601_set_state(struct bq25601 *bq, enum bq25601_state state);
void bq25601_sync_ended(struct bq25601 *bq, int error);
void bq25601_expect_change(struct bq25601 *bq);

/* status.c */
void bq25601_announce(struct bq25601 *bq);

/* supply.c */
int devm_bq25601_describe(struct bq25601 *bq);
struct power_supply *devm_bq25601_supply_register(struct bq25601 *bq);

/* sync.c */
extern const struct bq_charger_ops bq25601_charger_ops;
void bq25601_refresh_status(struct bq25601 *bq);

/* Brings all registers up to date for a reader. */
static inline void bq25601_refresh_all(struct bq25601 *bq)
{
	if (bq_elapsed(bq->synced_at, BQ25601_FRESH_MS))
		bq_supervisor_sync(&bq->sup);
}

/* timer.c */
void bq25601_observe_timer(struct bq25601 *bq, const struct bq25601_regs *now,
			   struct bq_charger_status *status);
bool bq25601_timer_may_restart(const struct bq25601 *bq);
bool bq25601_timer_keeps_hold(const struct bq25601 *bq);
void bq25601_timer_written(struct bq25601 *bq);
void bq25601_check_timer(const struct bq25601 *bq);

/* Whether CHG_CONFIG and /CE are to allow a charge. */
static inline bool bq25601_may_charge(const struct bq25601 *bq)
{
	return bq->sup.decision.setting.mode != BQ_MODE_OFF || bq25601_timer_keeps_hold(bq);
}

/* boost.c */
#ifdef CONFIG_CHARGER_BQ25601_BOOST
void bq25601_observe_boost(struct bq25601 *bq, const struct bq25601_regs *now);
bool bq25601_boost_just_failed(const struct bq25601 *bq);
int devm_bq25601_otg_register(struct bq25601 *bq);
#else
static inline void bq25601_observe_boost(struct bq25601 *bq, const struct bq25601_regs *now) { }

static inline bool bq25601_boost_just_failed(const struct bq25601 *bq)
{
	return false;
}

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
