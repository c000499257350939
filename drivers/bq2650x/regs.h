/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The registers of the bq26500 and bq26501 (Table 1 and "Register Descriptions"). A 16-bit
 * register is a pair of bytes, and goes by the address of its low byte.
 */
#ifndef BQ2650X_REGS_H
#define BQ2650X_REGS_H

#include <linux/bits.h>

enum bq2650x_reg {
	BQ2650X_CTRL	= 0x00,		/* runs the command that is set in MODE */
	BQ2650X_MODE	= 0x01,		/* GPIO pin, reset flag and commands */
	BQ2650X_AR	= 0x02,		/* at rate: a load that the host proposes */
	BQ2650X_ARTTE	= 0x04,		/* time to empty at that load, in minutes */
	BQ2650X_TEMP	= 0x06,
	BQ2650X_VOLT	= 0x08,
	BQ2650X_FLAGS	= 0x0a,
	BQ2650X_RSOC	= 0x0b,		/* relative state of charge, in percent */
	BQ2650X_NAC	= 0x0c,		/* nominal available capacity: the charge left */
	BQ2650X_CACD	= 0x0e,		/* NAC, compensated for the load */
	BQ2650X_CACT	= 0x10,		/* CACD, compensated for cold */
	BQ2650X_LMD	= 0x12,		/* last measured discharge: the charge when full */
	BQ2650X_EE_EN	= 0x6e,		/* enables EEPROM programming */
	BQ2650X_EEPROM	= 0x76,
};

/* The EEPROM's bytes, as offsets from BQ2650X_EEPROM (Table 2). */
enum bq2650x_eeprom_byte {
	BQ2650X_ILMD,			/* initial LMD: the design capacity */
	BQ2650X_SEDVF,			/* voltage at which the cell is empty */
	BQ2650X_SEDV1,			/* voltage at which the cell is low */
	BQ2650X_ISLC,			/* standby current */
	BQ2650X_DMFSD,			/* filter threshold and self-discharge rate */
	BQ2650X_TAPER,			/* current at which a charge ends */
	BQ2650X_PKCFG,			/* pack configuration */
	BQ2650X_ID3,			/* free for the pack's maker */
	BQ2650X_DCOMP,			/* load compensation, or ID2 */
	BQ2650X_TCOMP,			/* cold compensation, or ID1 */
	BQ2650X_EEPROM_SIZE
};

/*
 * The keys are from "Device Control Register" and "EEPROM Enable Register". The value that ends
 * programming, 0x00, is inferred and not documented.
 */
#define BQ2650X_CTRL_RUN	0xa9
#define BQ2650X_EE_ENABLE	0xdd
#define BQ2650X_EE_DISABLE	0x00

#define BQ2650X_MODE_GPIEN	BIT(7)	/* the pin is an input */
#define BQ2650X_MODE_GPSTAT	BIT(6)	/* the pin's level */
#define BQ2650X_MODE_WRTNAC	BIT(5)	/* command: copy AR to NAC */
#define BQ2650X_MODE_DONE	BIT(4)	/* command: the charge is complete */
#define BQ2650X_MODE_PRST	BIT(3)	/* command: partial reset */
#define BQ2650X_MODE_POR	BIT(2)	/* a power-on reset has happened */
#define BQ2650X_MODE_FRST	BIT(1)	/* command: full reset */
#define BQ2650X_MODE_SHIP	BIT(0)	/* command: enter ship mode */
#define BQ2650X_MODE_PIN	(BQ2650X_MODE_GPIEN | BQ2650X_MODE_GPSTAT)
#define BQ2650X_MODE_COMMANDS	(BQ2650X_MODE_WRTNAC | BQ2650X_MODE_DONE | BQ2650X_MODE_PRST | \
				 BQ2650X_MODE_FRST | BQ2650X_MODE_SHIP)

#define BQ2650X_FLAG_CHGS	BIT(7)	/* a charge current flows */
#define BQ2650X_FLAG_NOACT	BIT(6)	/* no current flows */
#define BQ2650X_FLAG_IMIN	BIT(5)	/* the charge current has fallen below TAPER */
#define BQ2650X_FLAG_CI		BIT(4)	/* capacity inaccurate: LMD has not been learnt */
#define BQ2650X_FLAG_VDQ	BIT(2)	/* this discharge qualifies for learning LMD */
#define BQ2650X_FLAG_EDV1	BIT(1)	/* the voltage has fallen to SEDV1 */
#define BQ2650X_FLAG_EDVF	BIT(0)	/* the voltage has fallen to SEDVF */

/* These fields are from the sections on DMFSD, PKCFG, DCOMP and TCOMP. */
#define BQ2650X_DMFSD_DMF	GENMASK(7, 4)
#define BQ2650X_DMFSD_SD	GENMASK(3, 0)
#define BQ2650X_PKCFG_GPIEN	BIT(7)
#define BQ2650X_PKCFG_QV	GENMASK(6, 5)
#define BQ2650X_PKCFG_DCFIX	BIT(1)
#define BQ2650X_PKCFG_TCFIX	BIT(0)
#define BQ2650X_DCOMP_GAIN	GENMASK(7, 2)
#define BQ2650X_DCOMP_OFFSET	GENMASK(1, 0)
#define BQ2650X_DCOMP_FIXED	0x42
#define BQ2650X_TCOMP_GAIN	GENMASK(7, 4)
#define BQ2650X_TCOMP_OFFSET	GENMASK(3, 0)
#define BQ2650X_TCOMP_FIXED	0x7c

/*
 * A raw count is 3 uVh of charge or 3 uV of current, across the shunt (Table 1). The steps of
 * the EEPROM's values are in raw counts (Table 1, "Digital Magnitude Filter").
 */
#define BQ2650X_COUNT_UV	3
#define BQ2650X_ILMD_STEP	256
#define BQ2650X_TAPER_STEP	64
#define BQ2650X_ISLC_STEP	2
#define BQ2650X_DMF_STEP	2

/* The chip measures voltage and temperature this often ("Electrical Characteristics"). */
#define BQ2650X_PERIOD_MS	2000

#endif
