/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The bq26500 and bq26501 driver
 *
 * HDQ detects no errors, so hdq.c confirms every value that it reads or writes,
 * and mode.c guards the one register that can wipe a pack. On those, gauge.c
 * takes snapshots and follows packs as they come and go. decode.c and rate.c,
 * both pure, turn registers into values and estimate the current. core.c binds
 * to the w1 slave, and loader.c is the module that loads this one.
 * Each other file offers one interface to user space.
 */
#ifndef BQ2650X_H
#define BQ2650X_H

#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/sysfs.h>

#include "../common/battery/battery.h"
#include "decode.h"
#include "hdq.h"
#include "rate.h"

/**
 * struct bq2650x_pack - what is known of the pack in the slot; it leaves with it
 * @present: @regs has been read from it
 * @recognised: its readings have looked like a bq2650x's, so it may be written to
 * @recounted: NAC has been set since the last snapshot
 * @full: it has been full, and has lost charge only by self-discharge since
 * @pin_before: the BQ2650X_MODE_PIN bits from before a write that may have changed
 *	MODE by mistake; BQ_UNKNOWN once MODE has been found right
 * @regs: as of the last snapshot
 * @rate: the estimate of the current
 * @ar: what AR holds, or 0 if that is not known
 * @ar_at: boot time at which it was written
 * @artte: ARTTE as last read
 * @unusable: counts of NAC that it cannot give at that rate, or BQ_UNKNOWN
 * @cacd: CACD, or BQ_UNKNOWN until it is asked for after a snapshot
 * @cact: CACT, likewise
 * @resets: power-on resets seen
 * @spot: the EEPROM byte that is checked next
 * @done_until: boot time until which a DONE that failed is tried again
 */
struct bq2650x_pack {
	bool present;
	bool recognised;
	bool recounted;
	bool full;
	int pin_before;
	struct bq2650x_regs regs;
	struct bq2650x_rate rate;
	u16 ar;
	ktime_t ar_at;
	u16 artte;
	int unusable;
	int cacd;
	int cact;
	unsigned int resets;
	unsigned int spot;
	ktime_t done_until;
};

/**
 * struct bq2650x - one slot for a pack; &bq_battery.lock guards it all
 * @bat: its power supply
 * @hdq: its bus
 * @shunt: in micro-ohms, or 0 if not known
 * @pack: what is in it
 * @stale: LMD and the EEPROM have to be read again
 * @programming: the gauge may have been left in programming mode
 * @silent: nothing answered at the last snapshot
 * @mode: MODE as last read or written
 * @pin: the BQ2650X_MODE_PIN bits that the GPIO line's user wants, or BQ_UNKNOWN
 */
struct bq2650x {
	struct bq_battery bat;
	struct bq2650x_hdq hdq;
	u32 shunt;
	struct bq2650x_pack pack;
	bool stale;
	bool programming;
	bool silent;
	u8 mode;
	int pin;
};

static inline struct bq2650x *to_bq2650x(struct bq_battery *bat)
{
	return container_of(bat, struct bq2650x, bat);
}

/* gauge.c */
void bq2650x_forget_pack(struct bq2650x *bq);
int bq2650x_read(struct bq_battery *bat, struct bq_snapshot *snap);
bool bq2650x_glance(struct bq_battery *bat, struct bq_snapshot *snap);
void bq2650x_event(struct bq_battery *bat, enum bq_battery_event event);
int bq2650x_refresh(struct bq2650x *bq);
void bq2650x_end_programming(struct bq2650x *bq);
void bq2650x_read_eeprom(struct bq2650x *bq, u8 *eeprom);

/* mode.c */
void bq2650x_sync_mode(struct bq2650x *bq);
u16 bq2650x_write_ar(struct bq2650x *bq, u16 value);
int bq2650x_command(struct bq2650x *bq, u8 command);

/* attrs.c */
extern const struct attribute_group *bq2650x_groups[];

#ifdef CONFIG_GPIOLIB
int devm_bq2650x_gpio_register(struct bq2650x *bq);
#else
static inline int devm_bq2650x_gpio_register(struct bq2650x *bq)
{
	return 0;
}
#endif

#ifdef CONFIG_NVMEM
int devm_bq2650x_eeprom_register(struct bq2650x *bq);
#else
static inline int devm_bq2650x_eeprom_register(struct bq2650x *bq)
{
	return 0;
}
#endif

#ifdef CONFIG_DEBUG_FS
int devm_bq2650x_debugfs_register(struct bq2650x *bq);
#else
static inline int devm_bq2650x_debugfs_register(struct bq2650x *bq)
{
	return 0;
}
#endif

/* factory.c, which exists only with CONFIG_BQ_POWER_PRODUCTION */
extern const struct attribute_group bq2650x_factory_group;
int bq2650x_program(struct bq2650x *bq, unsigned int offset, const u8 *data, size_t len);

#endif
