// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chips that a wrong bus number may lead to. Every byte of them keeps what is written.
 *
 * At the gauges' address is the EEPROM of a DDR3 memory module. Its bytes 6 to 9 read as
 * -17 C and 4.355 V. At the charger's address is a chip with mostly zeros, whose byte 11 has
 * the bq25601's part number.
 */

#include "others.h"

#define BYTE(value)	{ value, 0xff }

static const struct other_reg module_regs[OTHER_NR_REGS] = {
	BYTE(0x92), BYTE(0x11), BYTE(0x0b), BYTE(0x03), BYTE(0x04), BYTE(0x19), BYTE(0x02),
	BYTE(0x0a), BYTE(0x03), BYTE(0x11), BYTE(0x01), BYTE(0x08), BYTE(0x0a), BYTE(0x00),
	BYTE(0xfe), BYTE(0x00), BYTE(0x69), BYTE(0x78), BYTE(0x69), BYTE(0x3c), BYTE(0x69),
};

static const struct other_reg sensor_regs[OTHER_NR_REGS] = {
	BYTE(0x00), BYTE(0x00), BYTE(0x3f), BYTE(0x00), BYTE(0x00), BYTE(0x00), BYTE(0x00),
	BYTE(0x00), BYTE(0x00), BYTE(0x00), BYTE(0x00), BYTE(0x10),
};

static void memory_report(struct other *o)
{
	/* A memory has no state to report. */
}

const struct other_model other_eeprom = {
	.address = 0x55,
	.regs = module_regs,
	.report = memory_report,
};

const struct other_model other_sensor = {
	.address = 0x6b,
	.regs = sensor_regs,
	.report = memory_report,
};
