/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the bq275xx driver share. */
#ifndef BQ275XX_H
#define BQ275XX_H

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/regmap.h>

#include "../common/battery.h"
#include "decode.h"

/* The gauges measure once a second. */
#define BQ275XX_PERIOD_MS	1000
/* A shorter rest after a flash write has corrupted a related gauge. */
#define BQ275XX_FLASH_MS	120

#define BQ275XX_ROM_MESSAGE	"the gauge is in ROM mode; upload its image to finish the update\n"

struct bq27530_charger;

/**
 * struct bq275xx_port - one of a gauge's two I2C addresses
 * @client: the address
 * @regmap: its registers
 * @long_writes: the bus is slow enough for more than one byte per write
 * @free_at: boot time before which it must be left alone
 */
struct bq275xx_port {
	struct i2c_client *client;
	struct regmap *regmap;
	bool long_writes;
	ktime_t free_at;
};

/**
 * struct bq275xx_id - who a gauge says it is; all 0 if it was found in ROM mode
 * @type: DEVICE_TYPE
 * @firmware: FW_VERSION
 * @chemistry: CHEM_ID
 */
struct bq275xx_id {
	u16 type;
	u16 firmware;
	u16 chemistry;
};

/**
 * struct bq275xx - a gauge; @bat.lock guards everything that changes
 * @bat: the battery
 * @port: its normal address
 * @id: its identity
 * @regs: the last good reading
 * @read_at: boot time at which the standard commands were last used
 * @unseen: probe has left a reading in @regs for the first snapshot
 * @blank: the last reply was blank, though the gauge knew its type
 * @stale: CONTROL_STATUS may have changed, and our settings may be lost
 * @busy: a long job has the gauge to itself
 * @lost: its firmware is not running; only an update can help
 * @at_rate_at: boot time from which AtRate() may be used again
 * @at_rate_good: until then, @regs has its value and its prediction
 * @profile_at: @read_at as of the last read of ApplicationStatus()
 * @charger: the charger that a bq27530 drives, or NULL
 * @keys: for unsealing and for full access
 * @own_keys: @keys are not the factory's
 * @reseal: it is to be sealed at the first chance
 */
struct bq275xx {
	struct bq_battery bat;
	struct bq275xx_port port;
	struct bq275xx_id id;
	struct bq275xx_regs regs;
	ktime_t read_at;
	bool unseen;
	bool blank;
	bool stale;
	bool busy;
	bool lost;
	ktime_t at_rate_at;
	bool at_rate_good;
	ktime_t profile_at;
	struct bq27530_charger *charger;
	u32 keys[2];
	bool own_keys;
	bool reseal;
};

static inline struct bq275xx *to_bq275xx(struct bq_battery *bat)
{
	return container_of(bat, struct bq275xx, bat);
}

/* Only a gauge that does not answer at all can be in ROM mode; 0x0b may be another chip. */
static inline bool bq275xx_was_silent(int err)
{
	return err && err != -EPROTO && err != -ENODEV;
}

static inline bool bq275xx_is_530(const struct bq275xx *bq)
{
	return bq->regs.map == BQ275XX_MAP_530;
}

/* Unless a comment says otherwise, what talks to the gauge needs @bat.lock. */

/* bus.c */
extern const struct regmap_config bq275xx_regmap_config;
void bq275xx_sleep_until(ktime_t when);
void bq275xx_rest(struct bq275xx_port *port, unsigned int ms);
int bq275xx_read(struct bq275xx_port *port, u8 reg, u8 *data, unsigned int len);
int bq275xx_write(struct bq275xx_port *port, u8 reg, const u8 *data, unsigned int len);
int bq275xx_write_word(struct bq275xx *bq, u8 reg, u16 value);
int bq275xx_read_word(struct bq275xx *bq, u8 reg);
int bq275xx_query(struct bq275xx *bq, enum bq275xx_subcommand subcommand);
int bq275xx_rom_open(struct bq275xx *bq, struct bq275xx_port *rom);
void bq275xx_rom_close(struct bq275xx_port *rom);
bool bq275xx_in_rom(struct bq275xx *bq);

static inline int bq275xx_control(struct bq275xx *bq, u16 word)
{
	return bq275xx_write_word(bq, BQ275XX_CONTROL, word);
}

/* core.c */
bool bq275xx_type_fits(const struct bq275xx *bq, int type);
int bq275xx_identify(struct bq275xx *bq);
int bq275xx_ready(struct bq275xx *bq);

/* sysfs.c */
extern const struct attribute_group *bq27501_groups[];
extern const struct attribute_group *bq27530_groups[];

/* charger.c */
int devm_bq27530_charger_register(struct bq275xx *bq);
void bq27530_charger_update(struct bq275xx *bq, struct bq_snapshot *snap);
void bq27530_charger_forget(struct bq275xx *bq);
void bq27530_charger_suspend(struct bq275xx *bq, bool suspend);
void bq27530_charger_part(struct bq275xx *bq);

#include "production.h"

#endif
