/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulated board: one cell, an adapter socket, interrupt lines and chips.
 *
 * A chip model is a platform driver for a child of the board's node. Scripts
 * steer and watch everything through integer "knobs" in
 * <debugfs>/bq-sim/<board>/ and <debugfs>/bq-sim/<board>/<chip>/.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/irq_work.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

struct sim_chip;

enum sim_adapter {
	SIM_UNPLUGGED,
	SIM_USB_HOST,
	SIM_WALL_ADAPTER,
};

#define SIM_FULL_PPM	1000000

/* The cell's open-circuit curve. All but the first are published; core/curves.c credits them. */
enum sim_curve {
	SIM_CURVE_PLAIN,
	SIM_CURVE_LG_M50,
	SIM_CURVE_ENERTECH,
	SIM_CURVE_KOKAM,
	SIM_CURVE_NCA,
	SIM_NR_CURVES,
};

/* The board's interrupt lines, as numbered in the device tree. */
enum sim_irq {
	SIM_IRQ_CHARGER,
	SIM_IRQ_GAUGE,
	SIM_NR_IRQS,
};

enum sim_fault {
	SIM_FAULT_ERROR,	/* the transfer fails and the chip sees nothing */
	SIM_FAULT_ONES,		/* it seems to work, but reads give all ones */
	SIM_FAULT_ZEROS,	/* or all zeros */
	SIM_FAULT_LATE,		/* the chip sees it, yet the host gets an error */
};

/**
 * struct sim_knob - an int in a model that scripts can read and write
 * @name: of its file; NULL ends a table
 * @offset: from the start of the struct that is registered with the table
 */
struct sim_knob {
	const char *name;
	size_t offset;
};

#define SIM_KNOB(type, member) { .name = #member, .offset = offsetof(type, member) }

/**
 * struct sim_board - the world around the chips; every int is a knob of that name
 * @present: the pack is in its slot
 * @curve: an enum sim_curve
 * @capacity_mah: of the cell
 * @soc_ppm: its true state of charge in millionths; a little below 0 is over-discharged
 * @resistance_mohm: its internal resistance
 * @temp: its temperature in tenths of a degree Celsius
 * @load_ma: what the system draws, from the adapter if it can
 * @leak_ma: what is drawn from the pack past the charger; gauges see it
 * @short_ma: what an inner short takes from the cell; no gauge sees that current
 * @count_error_ppm: what the gauges add to the cell's true state of charge
 * @count_stuck: the gauges' state of charge stays as it is
 * @host_dead: the host has no power, so its transfers reach no chip
 * @adapter: an enum sim_adapter
 * @adapter_mv: its voltage
 * @adapter_ma: the most that it can give
 * @limit_uv: a charger that the host has set above this is in breach
 * @limit_ua: likewise
 * @voltage_uv: result: at the terminals, 0 without a pack
 * @current_ua: result: into the pack
 * @breaches: result: rules broken so far
 * @wakeups: result: bursts of traffic to any chip, more than half a second apart
 * @tick_ms: how often time is caught up with when nothing else does it
 * @dev: the board
 * @lock: guards the board and all its chips
 * @now: boot time up to which everything has been simulated
 * @last_start: boot time of the last transfer
 * @chips: of struct sim_chip
 * @knobs: every knob of the board and its chips
 * @later: knob writes and checks that wait for their time
 * @counted_ppm: the state of charge that the gauges believe
 * @residue: charge too small for @soc_ppm, in uA * ms
 * @charged: the charger that stands in for a missing model has finished
 * @dir: in debugfs
 * @tick: the timer behind @tick_ms
 * @irqs: the interrupt controller
 * @resend: lines to fire again
 * @resend_work: fires them
 * @asleep: the system sleeps, so interrupts are only noted in @pending
 * @pending: lines that pulsed meanwhile
 * @woken: one of them wakes the system
 * @is_copy: made by sim_copy()
 */
struct sim_board {
	int present;
	int curve;
	int capacity_mah;
	int soc_ppm;
	int resistance_mohm;
	int temp;
	int load_ma;
	int leak_ma;
	int short_ma;
	int count_error_ppm;
	int count_stuck;
	int host_dead;
	int adapter;
	int adapter_mv;
	int adapter_ma;
	int limit_uv;
	int limit_ua;
	int voltage_uv;
	int current_ua;
	int breaches;
	int wakeups;
	int tick_ms;

	struct device *dev;
	struct mutex lock; /* see above */
	ktime_t now;
	ktime_t last_start;
	struct list_head chips;
	struct list_head knobs;
	struct list_head later;
	int counted_ppm;
	s64 residue;
	bool charged;
	struct dentry *dir;
	struct delayed_work tick;
	struct irq_domain *irqs;
	unsigned long resend;
	struct irq_work resend_work;
	bool asleep;
	unsigned long pending;
	bool woken;
	bool is_copy;
};

/**
 * struct sim_chip_ops - all optional, all called with the board's lock held
 * @drive: a charger sets *ua to the current into the pack, the system's load
 *	included, and returns true. If no chip does, a plain 1 A, 4.2 V charger acts.
 * @step: @ms (1000 at most, but on a copy) have passed at the board's present current and
 *	voltage. With @ms = 0, a knob or a register may have changed.
 * @answers: whether the chip acknowledges this 7-bit I2C address now
 * @transfer: one I2C packet, from start to stop; returns 0 or an error
 */
struct sim_chip_ops {
	bool (*drive)(struct sim_chip *chip, int *ua);
	void (*step)(struct sim_chip *chip, unsigned int ms);
	bool (*answers)(struct sim_chip *chip, u16 addr);
	int (*transfer)(struct sim_chip *chip, struct i2c_msg *msgs, int num);
};

/**
 * struct sim_chip - embedded in a model; every int is a knob of that name
 * @transfers: I2C packets or HDQ commands so far
 * @wire: I2C bits or HDQ bytes so far
 * @wakeups: bursts of traffic, more than half a second apart
 * @breaches: of this chip's rules
 * @lenient: count breaches without failing the test, for drivers that are not ours
 * @fail_skip: transfers that still pass before @fail_count acts
 * @fail_count: transfers still to spoil; negative for all of them
 * @fail_mode: an enum sim_fault
 * @bus_hz: clock of the I2C packet in hand
 * @stretch_us: set by @transfer to hold the clock for this long
 * @last_stop: boot time at which the packet before it ended
 * @last_start: boot time of the last sim_count_transfer()
 * @board: where the chip sits
 * @ops: the model
 * @name: of its node, and of its directory
 * @dir: in debugfs, for files that are not knobs
 * @node: in the board's list
 */
struct sim_chip {
	int transfers;
	int wire;
	int wakeups;
	int breaches;
	int lenient;
	int fail_skip;
	int fail_count;
	int fail_mode;

	u32 bus_hz;
	unsigned int stretch_us;
	ktime_t last_stop;
	ktime_t last_start;
	struct sim_board *board;
	const struct sim_chip_ops *ops;
	const char *name;
	struct dentry *dir;
	struct list_head node;
};

/* Put a model on the board that is @dev's parent; @knobs are members of *@model. */
int devm_sim_chip_add(struct device *dev, struct sim_chip *chip, const struct sim_chip_ops *ops,
		      void *model, const struct sim_knob *knobs);
/* The board that the "board" reference of @dev names, or an error pointer. */
struct sim_board *sim_board_of(struct device *dev);

/* Take the lock and catch up with boot time; settle every chip and drop the lock. */
void sim_lock(struct sim_board *board);
void sim_unlock(struct sim_board *board);

/* The rest needs the lock. */

/* A rule of the data sheet was broken. This fails the test, unless the chip is lenient. */
__printf(2, 3) void sim_breach(struct sim_chip *chip, const char *fmt, ...);
/* Count a transfer of @wire bits or bytes. True if it is to be spoilt as @fail_mode says. */
bool sim_count_transfer(struct sim_chip *chip, unsigned int wire);
/* The knob at @path, such as "temp" or "bq25601/por", or NULL. */
int *sim_knob_find(struct sim_board *board, const char *path);
/* Step the chips again after @ms, sooner than the next tick would. */
void sim_step_in(struct sim_board *board, unsigned int ms);
/* Make @copy a board like that of @chip, with only that chip on it and no host. */
void sim_copy(struct sim_board *copy, struct sim_chip *chip);
/* Let @ms pass on such a copy, in one step. */
void sim_pass(struct sim_board *copy, unsigned int ms);
/* An edge on an interrupt line. */
void sim_irq_pulse(struct sim_board *board, enum sim_irq line);
/* The cell's open-circuit voltage. */
int sim_ocv_uv(const struct sim_board *board);
/* The current that a source limited to @max_ua and @max_uv drives into the pack. */
int sim_cccv_ua(const struct sim_board *board, int max_ua, int max_uv);

#endif
