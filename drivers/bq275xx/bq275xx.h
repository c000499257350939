/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The bq275xx driver
 *
 * bus.c sends packets, gauge.c reads a gauge's commands with them, and decode.c,
 * which is pure, turns those into a snapshot. chips.c has one descriptor for
 * each chip; no other code asks which chip it is. charger.c is the charger that
 * a bq27530 drives, bq2416x.c decodes its state, and input.c sets its input limit.
 * sysfs.c has the private attributes, and core.c ties it all together.
 *
 * Nothing here unseals the gauge: that is in flash/.
 */
#ifndef BQ275XX_H
#define BQ275XX_H

#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/regmap.h>

#include "../common/battery/battery.h"
#include "../common/charging/supervisor.h"
#include "../common/late.h"
#include "decode.h"
#include "production.h"

/* The gauges measure once a second. */
#define BQ275XX_PERIOD_MS	1000
/*
 * The pause after a flash write, which is as long as in TI's software. A pause of under 100 ms
 * has corrupted a related gauge.
 */
#define BQ275XX_FLASH_MS	265

#define BQ275XX_ROM_MESSAGE	"the gauge is in ROM mode; upload its image to finish the update\n"

struct bq27530_charger;

struct bq275xx_model {
	u16 type;
	const char *name;
};

/* The commands from @first up to, but without, @end. */
struct bq275xx_packet {
	u8 first;
	u8 end;
};

/**
 * struct bq275xx_chip - all in which the gauges differ
 * @models: the device types with these commands; ends with an empty entry
 * @packets: what a snapshot reads; ends with an empty entry
 * @check: whether a reading can be true
 * @decode: turns a reading into a snapshot
 * @props: the properties that not every chip has
 * @num_props: their number
 * @groups: the private attributes
 * @has_soc_int: its interrupt is SOC_INT, a pulse for each change; otherwise BAT_LOW, a level
 * @has_bat_insert: the host can tell it that there is a battery
 * @has_charger_bus: it can drive a bq2416x
 * @has_design_capacity: DesignCapacity() is a command
 * @has_device_name: DeviceName() is a command
 * @extra_query: a subcommand that only this chip has, shown in the debugfs file "registers"
 * @extra_query_name: the label of @extra_query in that file
 * @flash: its data flash; NULL in a build without flash/
 */
struct bq275xx_chip {
	struct bq275xx_model models[3];
	struct bq275xx_packet packets[3];
	enum bq275xx_reply (*check)(const struct bq275xx_regs *regs);
	void (*decode)(const struct bq275xx_regs *regs, struct bq_snapshot *snap);
	const enum power_supply_property *props;
	unsigned int num_props;
	const struct attribute_group **groups;
	bool has_soc_int;
	bool has_bat_insert;
	bool has_charger_bus;
	bool has_design_capacity;
	bool has_device_name;
	enum bq275xx_subcommand extra_query;
	const char *extra_query_name;
	const struct bq275xx_flash *flash;
};

enum bq275xx_state {
	BQ275XX_RUNNING,
	BQ275XX_ABSENT,		/* it has not answered since probe, and is being tried again */
	BQ275XX_IN_JOB,		/* a calibration or an upload has the gauge to itself */
	BQ275XX_NO_FIRMWARE,	/* in ROM mode; only an upload can help */
	BQ275XX_OTHER_TYPE,	/* runs another chip's firmware; only an upload can help */
	BQ275XX_SHUT_DOWN,	/* the system is going down, so no job may start */
};

enum bq275xx_regs_state {
	BQ275XX_REGS_STALE,	/* the gauge may have restarted, and lost our settings */
	BQ275XX_REGS_PROBED,	/* just read by probe, to serve as the first snapshot */
	BQ275XX_REGS_CURRENT,
};

/**
 * struct bq275xx_port - one of a gauge's two I2C addresses
 * @client: the address
 * @regmap: its registers
 * @long_writes: the bus is slow enough for more than one byte per write
 * @max_read: the most bytes in one read, an even number
 * @free_at: boot time before which no packet may be sent to the gauge
 */
struct bq275xx_port {
	struct i2c_client *client;
	struct regmap *regmap;
	bool long_writes;
	unsigned int max_read;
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
 * @chip: its descriptor
 * @state: whether it is in service
 * @late: tries a gauge that is absent
 * @port: its normal address
 * @may_write: the firmware, the user or plain reads have shown that a gauge is at @port
 * @logged_stranger: the log says that the chip at @port does not read like a gauge
 * @id: its identity
 * @serial_number: the text in manufacturer block A, or ""
 * @serial_tries: how many more snapshots may try to read @serial_number; 0 once it is read
 * @regs: the last good reading
 * @read_at: boot time at which the standard commands were last used
 * @control_at: boot times of the last two writes to Control(), the older one first
 * @regs_state: how far @regs can be relied on
 * @last_reply: the verdict on the last reply, good or not
 * @at_rate_at: boot time from which AtRate() may be used again
 * @at_rate_good: until @at_rate_at, AtRate() and AtRateTimeToEmpty() in @regs are valid
 * @profile_at: @read_at as of the last read of ApplicationStatus()
 * @charger: the charger that a bq27530 drives, or NULL
 * @shunt: the sense resistor in micro-ohms, or 0 if the node does not give it
 * @bad_shunt: the node gives a sense resistor that is malformed or out of range
 * @inserts: how often in a row BAT_INSERT has had no effect
 * @keys: for unsealing and for full access
 * @own_keys: @keys are not the factory's
 * @force_upload: the next upload may change the firmware, or be one that cannot be checked
 * @reseal: the gauge is to be sealed at the first chance
 */
struct bq275xx {
	struct bq_battery bat;
	const struct bq275xx_chip *chip;
	enum bq275xx_state state;
	struct bq_late late;
	struct bq275xx_port port;
	bool may_write;
	bool logged_stranger;
	struct bq275xx_id id;
	char serial_number[BQ275XX_BLOCK_SIZE + 1];
	unsigned int serial_tries;
	struct bq275xx_regs regs;
	ktime_t read_at;
	ktime_t control_at[2];
	enum bq275xx_regs_state regs_state;
	enum bq275xx_reply last_reply;
	ktime_t at_rate_at;
	bool at_rate_good;
	ktime_t profile_at;
	struct bq27530_charger *charger;
	u32 shunt;
	bool bad_shunt;
	unsigned int inserts;
	u32 keys[2];
	bool own_keys;
	bool force_upload;
	bool reseal;
};

static inline struct bq275xx *to_bq275xx(struct bq_battery *bat)
{
	return container_of(bat, struct bq275xx, bat);
}

/*
 * Whether @err means that the gauge did not answer at its normal address. Only then should the
 * caller look for the gauge at 0x0b, the address of ROM mode, since another chip may answer
 * there. -EPROTO and -ENODEV both mean that a reply came.
 */
static inline bool bq275xx_was_silent(int err)
{
	return err && err != -EPROTO && err != -ENODEV;
}

/* Unless a comment says otherwise, what talks to the gauge needs @bat.lock. */

/* bus.c */
void bq275xx_sleep_until(ktime_t when);
void bq275xx_rest(struct bq275xx_port *port, unsigned int ms);
int devm_bq275xx_port_init(struct bq275xx_port *port, struct i2c_client *client);
int bq275xx_read(struct bq275xx_port *port, u8 reg, u8 *data, unsigned int len);
int bq275xx_write(struct bq275xx_port *port, u8 reg, const u8 *data, unsigned int len);
int bq275xx_write_word(struct bq275xx *bq, u8 reg, u16 value);
int bq275xx_control(struct bq275xx *bq, u16 word);
ktime_t bq275xx_control_turn(const struct bq275xx *bq);
int bq275xx_read_word(struct bq275xx *bq, u8 reg);
int bq275xx_query(struct bq275xx *bq, enum bq275xx_subcommand subcommand);
int bq275xx_rom_open(struct bq275xx *bq, struct bq275xx_port *rom);
void bq275xx_rom_close(struct bq275xx_port *rom);
bool bq275xx_in_rom(struct bq275xx *bq);

/* chips.c */
extern const struct bq275xx_chip bq27501_chip, bq27530_chip;

/* gauge.c */
const char *bq275xx_model(const struct bq275xx *bq, int type);
bool bq275xx_glance(struct bq_battery *bat, struct bq_snapshot *snap);
int bq275xx_fetch(struct bq275xx *bq);
int bq275xx_identify(struct bq275xx *bq);
void bq275xx_await_turn(struct bq275xx *bq);
int bq275xx_ready(struct bq275xx *bq);

/* sysfs.c */
extern const struct attribute_group *bq27501_groups[];
extern const struct attribute_group *bq27530_groups[];

/* charger.c */
#ifdef CONFIG_BATTERY_BQ275XX_CHARGER
int devm_bq27530_charger_register(struct bq275xx *bq);
void bq27530_charger_update(struct bq275xx *bq, struct bq_snapshot *snap);
void bq27530_charger_invalidate(struct bq275xx *bq);
void bq27530_charger_suspend(struct bq275xx *bq, bool suspend);
void bq27530_charger_remove(struct bq275xx *bq, enum bq_host host);
#else
static inline int devm_bq27530_charger_register(struct bq275xx *bq)
{
	return 0;
}

static inline void bq27530_charger_update(struct bq275xx *bq, struct bq_snapshot *snap) { }
static inline void bq27530_charger_invalidate(struct bq275xx *bq) { }
static inline void bq27530_charger_suspend(struct bq275xx *bq, bool suspend) { }
static inline void bq27530_charger_remove(struct bq275xx *bq, enum bq_host host) { }
#endif

#endif
