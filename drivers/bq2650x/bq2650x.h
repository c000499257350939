/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The bq26500 and bq26501 driver
 *
 * HDQ detects no errors, so hdq.c confirms every value that it reads or writes,
 * and mode.c guards MODE, whose commands can wipe a pack's state. gauge.c uses
 * both to take snapshots and to follow packs as they come and go. decode.c and
 * rate.c, both pure, turn registers into values and estimate the current. core.c
 * binds to the w1 slave, and loader.c is a separate module that loads the driver.
 * Each other file offers one interface to user space.
 *
 * Registers go by their names in the data sheets, which regs.h explains. A title
 * in quotes or a table's number refers to the bq26501's data sheet, whose
 * sections are not numbered. The bq26500 has the same registers.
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
 * struct bq2650x_pack - what is known of the pack in the slot; cleared when it leaves
 * @present: @regs has been read from this pack
 * @recognised: the readings have looked like a bq2650x's, so the chip may be written to
 * @recounted: the host has set NAC since the last snapshot
 * @full: the pack has been full, and has lost charge only by self-discharge since
 * @saved_pin: the BQ2650X_MODE_PIN bits from before a write that may have changed
 *	MODE by mistake; BQ_UNKNOWN once MODE has been found right
 * @regs: the registers as of the last snapshot
 * @rate: the estimate of the current
 * @ar: the load that was written to AR, or 0 if the value in AR is not known
 * @ar_at: boot time at which AR was written
 * @artte: ARTTE as last read, or 0
 * @unusable: raw counts of NAC that the cell cannot give at the load @ar, or BQ_UNKNOWN
 * @cacd: CACD, or the error from reading it; BQ_UNKNOWN if not read since the last snapshot
 * @cact: CACT, cached in the same way as @cacd
 * @resets: the number of power-on resets seen
 * @check_offset: the EEPROM byte that was last compared with @regs, to detect a swap
 * @done_until: boot time until which a DONE command that failed is tried again
 */
struct bq2650x_pack {
	bool present;
	bool recognised;
	bool recounted;
	bool full;
	int saved_pin;
	struct bq2650x_regs regs;
	struct bq2650x_rate rate;
	u16 ar;
	ktime_t ar_at;
	u16 artte;
	int unusable;
	int cacd;
	int cact;
	unsigned int resets;
	unsigned int check_offset;
	ktime_t done_until;
};

/**
 * struct bq2650x - one slot for a pack; &bq_battery.lock guards every member
 * @bat: the power supply
 * @hdq: the bus to the gauge
 * @shunt: the sense resistor in micro-ohms, or 0 if not known
 * @pack: the pack in the slot
 * @reread: the next snapshot trusts no earlier value, and reads LMD and the EEPROM too
 * @programming: the gauge may have been left in programming mode
 * @silent: nothing answered at the last snapshot
 * @mode: MODE as last read or written
 * @user_pin: the BQ2650X_MODE_PIN bits that the GPIO line's user wants, or BQ_UNKNOWN
 */
struct bq2650x {
	struct bq_battery bat;
	struct bq2650x_hdq hdq;
	u32 shunt;
	struct bq2650x_pack pack;
	bool reread;
	bool programming;
	bool silent;
	u8 mode;
	int user_pin;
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
