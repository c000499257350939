// SPDX-License-Identifier: GPL-2.0-only
/* What is known of each chip's data flash. */

#include "flash.h"

/*
 * The places are from bq27501, Table 4-7. params.c relies on Design Capacity being the
 * first entry of each table.
 */
#define BQ27501_PARAMS(taper) {									\
	{ "Design Capacity",	      48, 10, BQ275XX_CAPACITY,	      1,    S16_MAX },		\
	{ "OT Chg",		      2,  0,  BQ275XX_OVERHEAT,	      0,    1200 },		\
	{ "OT Chg Recovery",	      2,  3,  BQ275XX_OVERHEAT_END,   0,    1200 },		\
	{ "Charge Inhibit Temp Low",  32, 0,  BQ275XX_COLDEST,	      -400, 1200 },		\
	{ "Charge Inhibit Temp High", 32, 2,  BQ275XX_HOTTEST,	      -400, 1200 },		\
	{ "Temp Hys",		      32, 4,  BQ275XX_HYSTERESIS,     0,    100 },		\
	{ "Charging Voltage",	      34, 2,  BQ275XX_CHARGE_VOLTAGE, 2000, 5000 },		\
	{ "Suspend Temperature Low",  34, 6,  BQ275XX_SUSPEND_LOW,    -400, 1200 },		\
	{ "Suspend Temperature High", 34, 8,  BQ275XX_SUSPEND_HIGH,   -400, 1200 },		\
	{ "Taper Current",	      36, taper, BQ275XX_TAPER,      0,    1000 },		\
	{ "Terminate Voltage",	      80, 48, BQ275XX_EMPTY_VOLTAGE,  2000, 5000 },		\
	{ "Qmax 0",		      82, 2,  BQ275XX_FIRST_QMAX,     1,    S16_MAX },		\
	{ "Qmax 1",		      82, 7,  BQ275XX_FIRST_QMAX,     1,    S16_MAX },		\
	{ }											\
}

static const struct bq275xx_param bq27501_params[] = BQ27501_PARAMS(2);
/* A bq27500's firmware 1.30 has moved only Taper Current (SLUS914A, Table 4-7). */
static const struct bq275xx_param bq27500_v130_params[] = BQ27501_PARAMS(0);

/*
 * The bq27530's data sheet gives no offsets. The offset of Design Capacity is known from other
 * sources.
 */
static const struct bq275xx_param bq27530_params[] = {
	{ "Design Capacity",	      48, 8,  BQ275XX_CAPACITY,	      1,    S16_MAX },
	{ }
};

/* These are the subclasses of Table 4-7, without the keys and the manufacturer blocks. */
static const struct bq275xx_layout bq27501_layout = { {
	[2] = 1, [32] = 1, [34] = 1, [36] = 1, [48] = 1, [49] = 1, [64] = 1, [68] = 1,
	[80] = 2, [81] = 1, [82] = 1, [87] = 1, [88] = 1, [91] = 1, [92] = 1, [93] = 1,
	[94] = 1, [104] = 1, [107] = 1,
} };

/* A capture of a real bq27500 shows the same parameters, and three more subclasses. */
static const struct bq275xx_layout bq27500_layout = { {
	[2] = 1, [32] = 1, [34] = 1, [36] = 1, [48] = 1, [49] = 1, [56] = 1, [64] = 1, [68] = 1,
	[80] = 2, [81] = 1, [82] = 1, [87] = 1, [88] = 1, [89] = 1, [90] = 1, [91] = 1, [92] = 1,
	[93] = 1, [94] = 1, [104] = 1, [107] = 1,
} };

/* The bq27530's data sheet lists no subclasses. These two are known from other sources. */
static const struct bq275xx_layout bq27530_layout = { { [48] = 1, [78] = 1 } };

/* SLUS914A lists the same subclasses as the bq27501's data sheet. */
static const struct bq275xx_flash bq27500_v130_flash = {
	.type = BQ27500_TYPE,
	.firmware = 0x0130,
	.params = bq27500_v130_params,
	.layout = &bq27501_layout,
	.power_subclass = 68,
	.knows_shunt = true,
};

static const struct bq275xx_flash bq27500_flash = {
	.type = BQ27500_TYPE,
	.firmware = 0x0120,
	.params = bq27501_params,
	.layout = &bq27500_layout,
	.next = &bq27500_v130_flash,
	.power_subclass = 68,
	.knows_shunt = true,
};

const struct bq275xx_flash bq27501_flash = {
	.type = BQ27501_TYPE,
	.firmware = 0x0120,
	.params = bq27501_params,
	.layout = &bq27501_layout,
	.next = &bq27500_flash,
	.power_subclass = 68,
	.info_blocks = 3,
	.info_writable = true,
	.knows_shunt = true,
};

/* The bq27530's manufacturer block is known only from related gauges, so it is read-only. */
const struct bq275xx_flash bq27530_flash = {
	.type = BQ27530_TYPE,
	.params = bq27530_params,
	.layout = &bq27530_layout,
	.info_blocks = 1,
};

/* Returns NULL unless this gauge's offsets are known. Offsets move between firmware versions. */
const struct bq275xx_flash *bq275xx_known_flash(const struct bq275xx *bq)
{
	const struct bq275xx_flash *flash;

	for (flash = bq->chip->flash; flash; flash = flash->next)
		if (bq->id.type == flash->type &&
		    (!flash->firmware || bq->id.firmware == flash->firmware))
			break;
	return flash;
}
