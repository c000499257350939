/* SPDX-License-Identifier: GPL-2.0-only */
/* What the registers mean. A shunt is in micro-ohms, and 0 if it is not known. */
#ifndef BQ2650X_DECODE_H
#define BQ2650X_DECODE_H

#include <linux/types.h>

#include "../common/battery/snapshot.h"
#include "regs.h"

/* With a shunt in this range, every charge, current and power fits an int. */
#define BQ2650X_SHUNT_MIN	1000
#define BQ2650X_SHUNT_MAX	1000000

#define BQ2650X_ID_MAX		3

/**
 * struct bq2650x_regs - a gauge's registers, as confirmed
 * @temp: die temperature, in quarters of a kelvin
 * @volt: cell voltage, in mV
 * @nac: remaining charge, in raw counts
 * @lmd: charge when full, in raw counts
 * @flags: the BQ2650X_FLAG_* bits
 * @eeprom: the EEPROM's bytes, indexed by enum bq2650x_eeprom_byte
 */
struct bq2650x_regs {
	u16 temp;
	u16 volt;
	u16 nac;
	u16 lmd;
	u8 flags;
	u8 eeprom[BQ2650X_EEPROM_SIZE];
};

int bq2650x_from_counts(int counts, u32 shunt);
int bq2650x_to_counts(u32 uah, u32 shunt);
int bq2650x_temp(u16 raw);
int bq2650x_edv_uv(u8 code);
unsigned int bq2650x_end_voltage_mv(const u8 *eeprom);
unsigned int bq2650x_id(const u8 *eeprom, u8 id[BQ2650X_ID_MAX]);
bool bq2650x_is_at_end_voltage(const struct bq2650x_regs *regs);
bool bq2650x_is_recognised(const struct bq2650x_regs *regs);
bool bq2650x_is_possible(const struct bq2650x_regs *regs);
bool bq2650x_rsoc_agrees(const struct bq2650x_regs *regs, u8 rsoc);
int bq2650x_unusable(u16 nac, u16 ar, u16 artte);
void bq2650x_decode(const struct bq2650x_regs *regs, u32 shunt, struct bq_snapshot *snap);
void bq2650x_decode_rate(const struct bq2650x_regs *regs, u32 shunt, int rate, int unusable,
			 struct bq_snapshot *snap);

#endif
