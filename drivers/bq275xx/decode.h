/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns the gauges' replies into values. The functions are pure: no bus, lock or clock. */
#ifndef BQ275XX_DECODE_H
#define BQ275XX_DECODE_H

#include <linux/types.h>

#include "../common/compat.h"
#include "../common/battery/snapshot.h"
#include "regs.h"

/* A smaller current counts as none. This is the default Sleep Current (bq27501, Table 4-7). */
#define BQ275XX_IDLE_UA		10000
/*
 * [CHG_INH], [XCHG] and the bq2416x's temperature fault do not say whether the cell is too
 * hot or too cold. Above this temperature, in tenths of a degree, it counts as hot.
 */
#define BQ275XX_MILD_TEMP	200

/**
 * struct bq275xx_regs - what was read from a gauge
 * @status: the answer to CONTROL_STATUS
 * @raw: the replies, each at its command code
 */
struct bq275xx_regs {
	u16 status;
	u8 raw[BQ27530_CHARGER_END];
};

/* How far a reply to the standard commands can be believed. */
enum bq275xx_reply {
	BQ275XX_REPLY_GOOD,
	BQ275XX_REPLY_DOUBTFUL,	/* some word cannot be a measurement */
	BQ275XX_REPLY_BLANK,	/* zeros: the gauge has no data, or a line is stuck low */
	BQ275XX_REPLY_IMPOSSIBLE,	/* every flag is set: a data line stuck high */
};

/* The unit of a command. MILLI stands for any of mA, mAh, mW and mWh. */
enum bq275xx_unit {
	BQ275XX_PLAIN,
	BQ275XX_PERCENT,
	BQ275XX_MILLIVOLT,
	BQ275XX_MILLI,
	BQ275XX_SIGNED_MILLI,
	BQ275XX_MINUTES,
	BQ275XX_DECIKELVIN,
};

/* The bq2416x has two inputs, each with a current limit of its own. */
enum bq27530_source {
	BQ27530_SOURCE_UNKNOWN,
	BQ27530_SOURCE_NONE,
	BQ27530_SOURCE_IN,
	BQ27530_SOURCE_USB,
};

/**
 * struct bq27530_charger_state - the bq2416x, as far as the gauge shows it
 * @online: 1 if it has input power, 0 if not, or BQ_UNKNOWN
 * @status: POWER_SUPPLY_STATUS_*
 * @health: POWER_SUPPLY_HEALTH_*
 * @current_ua: the programmed charge current, or BQ_UNKNOWN
 * @voltage_uv: the programmed charge voltage, or BQ_UNKNOWN
 * @source: the input that is in use
 * @usb_ua: the current limit of the USB input, or BQ_UNKNOWN
 * @input_ua: the current limit of the IN input while IN is in use, and otherwise @usb_ua
 */
struct bq27530_charger_state {
	int online;
	int status;
	int health;
	int current_ua;
	int voltage_uv;
	enum bq27530_source source;
	int usb_ua;
	int input_ua;
};

/* The host can choose only among these rates; the gauge sets the current and the voltage. */
enum bq27530_rate {
	BQ27530_RATE_OFF,
	BQ27530_RATE_HALF,
	BQ27530_RATE_FULL,
};

static inline u16 bq275xx_word(const struct bq275xx_regs *regs, u8 command)
{
	return get_unaligned_le16(&regs->raw[command]);
}

static inline enum bq_flow bq275xx_flow(int ua)
{
	if (ua >= BQ275XX_IDLE_UA)
		return BQ_FLOW_CHARGING;
	if (bq_known(ua) && ua <= -BQ275XX_IDLE_UA)
		return BQ_FLOW_DISCHARGING;
	return BQ_FLOW_IDLE;
}

/* Returns the health of a cell that a flag says is outside its range of temperature. */
static inline int bq275xx_hot_or_cold(int temp)
{
	return temp > BQ275XX_MILD_TEMP ? POWER_SUPPLY_HEALTH_HOT : POWER_SUPPLY_HEALTH_COLD;
}

/* Whether the gauge waits for the host's command before it starts to charge. */
static inline bool bq27530_awaits_host(const struct bq275xx_regs *regs)
{
	return regs->raw[BQ27530_CHARGER_STATUS] & BQ27530_CHARGER_WAIT_CMD;
}

/* Returns the bits of ChargerStatus() which say that the gauge has lost its charger. */
static inline u8 bq27530_link_faults(const struct bq275xx_regs *regs)
{
	return regs->raw[BQ27530_CHARGER_STATUS] &
	       (BQ27530_CHARGER_ERR | BQ27530_CHARGER_WFAIL | BQ27530_CHARGER_AUTHFAIL);
}

/* decode.c */
int bq275xx_value(const struct bq275xx_regs *regs, u8 command, enum bq275xx_unit unit);
enum bq275xx_reply bq27501_check(const struct bq275xx_regs *regs);
bool bq275xx_is_plausible(const struct bq275xx_regs *regs, bool undetecting);
enum bq275xx_reply bq27530_check(const struct bq275xx_regs *regs);
/* The caller sets @snap to BQ_SNAPSHOT_EMPTY before bq27501_decode() or bq27530_decode(). */
void bq27501_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap);
void bq27530_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap);
u8 bq275xx_block_checksum(const u8 *block);
bool bq27530_drives_charger(const struct bq275xx_regs *regs, bool other_supply);

/* bq2416x.c */
int bq2416x_usb_ua(u8 reg2);
u8 bq2416x_with_usb_ua(u8 reg2, int ua);
const u8 *bq27530_mirror(const struct bq275xx_regs *regs);
void bq27530_decode_charger(const struct bq275xx_regs *regs, struct bq27530_charger_state *state);
int bq27530_rate_ma(const struct bq275xx_regs *regs, enum bq27530_rate rate);
enum bq27530_rate bq27530_rate_within(const struct bq275xx_regs *regs, int max_ua, int max_uv);
bool bq27530_rate_in_effect(const struct bq275xx_regs *regs, enum bq27530_rate rate);

#endif
