/* SPDX-License-Identifier: GPL-2.0-only */
/* From the gauges' replies to values. Pure: no bus, lock or clock. */
#ifndef BQ275XX_DECODE_H
#define BQ275XX_DECODE_H

#include <linux/types.h>

#include "../common/compat.h"
#include "../common/battery/snapshot.h"
#include "regs.h"

/**
 * struct bq275xx_regs - what was read from a gauge
 * @status: CONTROL_STATUS
 * @raw: the replies, each at its command code
 */
struct bq275xx_regs {
	u16 status;
	u8 raw[BQ27530_CHARGER_END];
};

enum bq275xx_reply {
	BQ275XX_REPLY_GOOD,
	BQ275XX_REPLY_DOUBTFUL,	/* some word cannot be a measurement */
	BQ275XX_REPLY_BLANK,	/* a gauge with nothing to say, or a data line stuck low */
	BQ275XX_REPLY_IMPOSSIBLE,
};

/* What a command counts in. The results are in the units of power_supply, or BQ_UNKNOWN. */
enum bq275xx_unit {
	BQ275XX_PLAIN,
	BQ275XX_PERCENT,
	BQ275XX_MILLIVOLT,
	BQ275XX_MILLI,
	BQ275XX_SIGNED_MILLI,
	BQ275XX_MINUTES,
	BQ275XX_DECIKELVIN,
};

/**
 * struct bq27530_charger_state - the bq2416x, as far as the gauge shows it
 * @online: 0, 1 or BQ_UNKNOWN
 * @status: POWER_SUPPLY_STATUS_*
 * @health: POWER_SUPPLY_HEALTH_*
 * @current_ua: as programmed, or BQ_UNKNOWN
 * @voltage_uv: likewise
 */
struct bq27530_charger_state {
	int online;
	int status;
	int health;
	int current_ua;
	int voltage_uv;
};

/* All that the host can ask of a charger that the gauge drives. */
enum bq27530_rate {
	BQ27530_RATE_OFF,
	BQ27530_RATE_HALF,
	BQ27530_RATE_FULL,
};

static inline u16 bq275xx_word(const struct bq275xx_regs *regs, u8 command)
{
	return get_unaligned_le16(&regs->raw[command]);
}

int bq275xx_value(const struct bq275xx_regs *regs, u8 command, enum bq275xx_unit unit);
enum bq275xx_reply bq27501_check(const struct bq275xx_regs *regs);
enum bq275xx_reply bq27530_check(const struct bq275xx_regs *regs);
/* @snap starts as BQ_SNAPSHOT_EMPTY. */
void bq27501_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap);
void bq27530_decode(const struct bq275xx_regs *regs, struct bq_snapshot *snap);
u8 bq275xx_block_checksum(const u8 *block);

const u8 *bq27530_mirror(const struct bq275xx_regs *regs);
bool bq27530_drives_charger(const struct bq275xx_regs *regs, bool other_supply);
void bq27530_decode_charger(const struct bq275xx_regs *regs, struct bq27530_charger_state *state);
enum bq27530_rate bq27530_rate_within(const struct bq275xx_regs *regs, int max_ua, int max_uv);
bool bq27530_rate_in_effect(const struct bq275xx_regs *regs, enum bq27530_rate rate);

#endif
