/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Commands of the bq27501 and the bq27530-G1. Words are little-endian. Throughout the
 * driver, "bq27501, 7.3" cites a section of that chip's data sheet.
 */
#ifndef BQ275XX_REGS_H
#define BQ275XX_REGS_H

#ifdef __KERNEL__
#include <linux/bits.h>
#endif

#define BQ275XX_ADDR			0x55
#define BQ275XX_ROM_ADDR		0x0b

#define BQ27500_TYPE			0x0500
#define BQ27501_TYPE			0x0501	/* inferred from the bq27500's */
#define BQ27530_TYPE			0x0530

/* Commands of both gauges (bq27501, Tables 4-1 and 4-5; bq27530-G1, Table 1) */
#define BQ275XX_CONTROL			0x00
#define BQ275XX_AT_RATE			0x02
#define BQ275XX_AT_RATE_TTE		0x04
#define BQ275XX_TEMP			0x06
#define BQ275XX_VOLTAGE			0x08
#define BQ275XX_FLAGS			0x0a
#define BQ275XX_NOMINAL_CAPACITY	0x0c
#define BQ275XX_FULL_AVAILABLE		0x0e
#define BQ275XX_REMAINING		0x10
#define BQ275XX_FULL_CHARGE		0x12
#define BQ275XX_AVG_CURRENT		0x14
#define BQ275XX_TTE			0x16
#define BQ275XX_STANDBY_CURRENT		0x1a
#define BQ275XX_AVG_POWER		0x24
#define BQ275XX_CYCLES			0x2a
#define BQ275XX_SOC			0x2c
#define BQ275XX_DF_CLASS		0x3e
#define BQ275XX_DF_BLOCK		0x3f
#define BQ275XX_BLOCK_DATA		0x40
#define BQ275XX_BLOCK_CHECKSUM		0x60
#define BQ275XX_BLOCK_CONTROL		0x61

/* Commands of the bq27501 alone (Tables 4-1 and 4-5) */
#define BQ27501_TTF			0x18
#define BQ27501_STANDBY_TTE		0x1c
#define BQ27501_MAX_LOAD_CURRENT	0x1e
#define BQ27501_MAX_LOAD_TTE		0x20
#define BQ27501_ENERGY			0x22
#define BQ27501_TTE_CONST_POWER		0x26
#define BQ27501_STANDARD_END		0x2e
#define BQ27501_DESIGN_CAPACITY		0x3c
#define BQ27501_NAME_LENGTH		0x62
#define BQ27501_APP_STATUS		0x6a

/*
 * Commands of the bq27530 alone (Table 1). The addresses of the charger's status and
 * registers are taken from other software and from related gauges.
 */
#define BQ27530_REMAINING_UNFILTERED	0x18
#define BQ27530_REMAINING_FILTERED	0x1c
#define BQ27530_PROG_CURRENT		0x1e
#define BQ27530_PROG_VOLTAGE		0x20
#define BQ27530_FULL_UNFILTERED		0x22
#define BQ27530_FULL_FILTERED		0x26
#define BQ27530_SOH			0x28
#define BQ27530_TRUE_SOC		0x2e
#define BQ27530_CURRENT			0x30
#define BQ27530_INTERNAL_TEMP		0x32
#define BQ27530_CHARGING_LEVEL		0x34
#define BQ27530_STANDARD_END		0x36
#define BQ27530_TAPER_CURRENT		0x6e
#define BQ27530_CALC_CURRENT		0x70
#define BQ27530_CALC_VOLTAGE		0x72
#define BQ27530_CHARGER_STATUS		0x75
#define BQ27530_MIRROR			0x76	/* the bq2416x's eight registers */
#define BQ27530_CHARGER_END		0x7e

#define BQ275XX_BLOCK_SIZE		32
#define BQ275XX_KEYS_SUBCLASS		112
/* These keys are the defaults of the data flash (bq27501, Table 4-7). */
#define BQ275XX_FACTORY_UNSEAL	0x36720414
#define BQ275XX_FACTORY_FULL	0xffffffff

/* Subcommands of Control() (bq27501, Table 4-2; bq27530-G1, Table 2) */
enum bq275xx_subcommand {
	BQ275XX_CONTROL_STATUS		= 0x0000,
	BQ275XX_DEVICE_TYPE		= 0x0001,
	BQ275XX_FW_VERSION		= 0x0002,
	BQ275XX_HW_VERSION		= 0x0003,
	BQ27501_RESET_DATA		= 0x0005,
	BQ275XX_CHEM_ID			= 0x0008,
	BQ275XX_BOARD_OFFSET		= 0x0009,
	BQ275XX_CC_OFFSET		= 0x000a,
	BQ275XX_CC_OFFSET_SAVE		= 0x000b,
	BQ27530_BAT_INSERT		= 0x000d,
	BQ275XX_SET_HIBERNATE		= 0x0011,
	BQ275XX_CLEAR_HIBERNATE		= 0x0012,
	BQ275XX_SET_SLEEP_PLUS		= 0x0013,
	BQ27530_DIV_CUR_ENABLE		= 0x0017,
	BQ27530_CHG_ENABLE		= 0x001a,
	BQ27530_CHG_DISABLE		= 0x001b,
	BQ27530_CHGRCTL_ENABLE		= 0x001c,
	BQ27530_DIV_CUR_DISABLE		= 0x001e,
	BQ27530_DF_VERSION		= 0x001f,
	BQ275XX_SEAL			= 0x0020,
	BQ275XX_IT_ENABLE		= 0x0021,
	BQ275XX_RESET			= 0x0041,
	BQ275XX_ENTER_ROM		= 0x0f00,
};

/* CONTROL_STATUS (bq27501, Table 4-3). The bq27530's bits are known from related gauges. */
#define BQ275XX_STATUS_FAS		BIT(14)	/* full access is sealed */
#define BQ275XX_STATUS_SS		BIT(13)	/* sealed */
#define BQ275XX_STATUS_CCA		BIT(11)	/* calibrating the coulomb counter */
#define BQ275XX_STATUS_BCA		BIT(10)	/* calibrating the board offset */
#define BQ275XX_STATUS_HIBERNATE	BIT(6)
#define BQ275XX_STATUS_SNOOZE		BIT(5)	/* SLEEP+ is enabled */
#define BQ275XX_STATUS_QEN		BIT(0)	/* Impedance Track is learning */

/*
 * These are the bits of Flags() (bq27501, Table 4-4). Documentation/bq275xx.rst lists what is
 * only assumed of the bq27530's bits.
 */
#define BQ27501_FLAG_OTC		BIT(15)
#define BQ27501_FLAG_OTD		BIT(14)
#define BQ27501_FLAG_CHG_INH		BIT(11)
#define BQ27501_FLAG_XCHG		BIT(10)
#define BQ27530_FLAG_OT			BIT(15)
#define BQ27530_FLAG_UT			BIT(14)
#define BQ275XX_FLAG_FC			BIT(9)	/* fully charged */
#define BQ275XX_FLAG_BAT_DET		BIT(3)
#define BQ275XX_FLAG_SOC1		BIT(2)	/* low charge */
#define BQ275XX_FLAG_FINAL		BIT(1)	/* SOCF, or the bq27530's SYSDOWN */

#define BQ27501_APP_PROFILE		BIT(0)

#define BQ27530_SOH_PERCENT		GENMASK(7, 0)
#define BQ27530_SOH_STATUS		GENMASK(15, 8)
#define BQ27530_CHARGER_WAIT_CMD	BIT(7)
#define BQ27530_CHARGER_ERR		BIT(6)	/* the bus to the charger fails */
#define BQ27530_CHARGER_WFAIL		BIT(4)	/* a write to the charger has failed */
#define BQ27530_CHARGER_AUTHFAIL	BIT(3)	/* the data flash names another charger */

/* Fields of the bq2416x, from its own data sheet. Rn is the register's number. */
#define BQ2416X_R0_STAT			GENMASK(6, 4)
#define BQ2416X_R0_FAULT		GENMASK(2, 0)
#define BQ2416X_R1_IN			GENMASK(7, 6)
#define BQ2416X_R1_USB			GENMASK(5, 4)
#define BQ2416X_R1_BATTERY		GENMASK(2, 1)
#define BQ2416X_R2_RESET		BIT(7)	/* always reads 1 */
#define BQ2416X_R2_USB_LIMIT		GENMASK(6, 4)
#define BQ2416X_R2_CHARGE_OFF		BIT(1)
#define BQ2416X_R3_VOLTAGE		GENMASK(7, 2)
#define BQ2416X_R3_IN_LIMIT		BIT(1)
#define BQ2416X_R4_PART			GENMASK(7, 3)
#define BQ2416X_PART			0x08

#define BQ2416X_MIN_MV			3500
#define BQ2416X_STEP_MV			20
#define BQ2416X_MAX_MV			4760
#define BQ2416X_MIN_MA			550
#define BQ2416X_STEP_MA			75
#define BQ2416X_MAX_MA			2875
#define BQ2416X_USB_MIN_MA		100
#define BQ2416X_USB_MAX_MA		1500
#define BQ2416X_IN_LOW_MA		1500
#define BQ2416X_IN_HIGH_MA		2500

/*
 * ROM mode is in neither data sheet; this is how TI's FlashStream files use it. A command
 * runs when the sum of its bytes has been written to BQ275XX_ROM_SUM.
 */
#define BQ275XX_ROM_COMMAND		0x00
#define BQ275XX_ROM_ROW			0x01	/* a word */
#define BQ275XX_ROM_COLUMN		0x03
#define BQ275XX_ROM_DATA		0x04
#define BQ275XX_ROM_SUM			0x64
#define BQ275XX_ROM_STATUS		0x66
#define BQ275XX_ROM_DATA_ROWS		32	/* of BQ275XX_BLOCK_SIZE bytes */
#define BQ275XX_ROM_CODE_ROWS		512
#define BQ275XX_ROM_FIRST_ROWS		2	/* the rows that ERASE_FIRST clears */
#define BQ275XX_ROM_CODE_SIZE		96	/* of a row: 32 words of three bytes */
/* The firmware does not start while this word of instruction row 0 is erased. */
#define BQ275XX_ROM_START_COLUMN	5
/* Row 0 holds FW_VERSION at this byte. */
#define BQ275XX_ROM_VERSION_OFFSET	48

enum bq275xx_rom_command {
	BQ275XX_ROM_READ_CODE		= 0x00,
	BQ275XX_ROM_WRITE_WORD		= 0x01,
	BQ275XX_ROM_WRITE_CODE		= 0x02,
	BQ275XX_ROM_ERASE_FIRST		= 0x03,
	BQ275XX_ROM_ERASE_ALL		= 0x04,
	BQ275XX_ROM_SUM_CODE		= 0x05,
	BQ275XX_ROM_SUM_DATA		= 0x08,
	BQ275XX_ROM_WRITE_DATA		= 0x0a,
	BQ275XX_ROM_ERASE_DATA		= 0x0c,
	BQ275XX_ROM_LEAVE		= 0x0f,
};

#endif
