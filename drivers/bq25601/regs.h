/* SPDX-License-Identifier: GPL-2.0-only */
/* The bq25601's registers, and the pure functions that read and fill an image of them. */
#ifndef BQ25601_REGS_H
#define BQ25601_REGS_H

#include <linux/bits.h>
#include <linux/types.h>

/* These are REG00 to REG0B of section 8.4 of the data sheet, which gives them no names. */
enum bq25601_reg {
	BQ25601_REG_INPUT,
	BQ25601_REG_MODE,
	BQ25601_REG_CURRENT,
	BQ25601_REG_PRE_TERM,
	BQ25601_REG_VOLTAGE,
	BQ25601_REG_TIMERS,
	BQ25601_REG_VBUS,
	BQ25601_REG_MISC,
	BQ25601_REG_STATUS,
	BQ25601_REG_FAULT,
	BQ25601_REG_DPM,
	BQ25601_REG_PART,
	BQ25601_NR_REGS,
};

/*
 * The fields are named as in the data sheet, with a line for each register. Voltages are in
 * uV and currents in uA. F_WATCHDOG is in ms, the other timers in s, F_TREG in degrees Celsius
 * and F_JEITA_ISET in percent. The value of any other field is its code.
 */
enum bq25601_field {
	F_EN_HIZ, F_EN_ICHG_MON, F_IINDPM,
	F_PFM_DIS, F_WD_RST, F_OTG_CONFIG, F_CHG_CONFIG, F_SYS_MIN, F_MIN_VBAT_SEL,
	F_BOOST_LIM, F_Q1_FULLON, F_ICHG,
	F_IPRECHG, F_ITERM,
	F_VREG, F_TOPOFF_TIMER, F_VRECHG,
	F_EN_TERM, F_WATCHDOG, F_SAFETY_TIMER, F_TREG, F_JEITA_ISET,
	F_OVP, F_BOOSTV, F_VINDPM,
	F_IINDET_EN, F_TMR2X_EN, F_BATFET_DIS, F_JEITA_VSET, F_BATFET_DLY, F_BATFET_RST_EN,
	F_VDPM_BAT_TRACK,
	F_VBUS_STAT, F_CHRG_STAT, F_PG_STAT, F_THERM_STAT, F_VSYS_STAT,
	F_WATCHDOG_FAULT, F_BOOST_FAULT, F_CHRG_FAULT, F_BAT_FAULT, F_NTC_FAULT,
	F_VBUS_GD, F_VINDPM_STAT, F_IINDPM_STAT, F_TOPOFF_ACTIVE, F_ACOV_STAT, F_DPM_INT_MASK,
	F_PN,
	BQ25601_NR_FIELDS,
};

/* ICHG has steps of 60 mA (Table 7), but see BQ25601_COARSE_ICHG. */
#define BQ25601_STEP_UA		60000
#define BQ25601_COARSE_STEP_UA	90000

/* The chip sets this input limit for a USB host (Table 1). */
#define BQ25601_USB_HOST_UA	500000

/*
 * These are the codes of VBUS_STAT. An adapter is 010 in Table 13, but 011 in Table 1 and on a
 * real chip. The relatives that detect by D+/D- use 010 for a CDP, and only they have 101 and 110.
 */
enum bq25601_vbus {
	BQ25601_VBUS_NONE,
	BQ25601_VBUS_HOST,
	BQ25601_VBUS_ADAPTER_OR_CDP,
	BQ25601_VBUS_ADAPTER,
	BQ25601_VBUS_UNKNOWN = 5,
	BQ25601_VBUS_NON_STANDARD,
	BQ25601_VBUS_BOOST,
};

/* These are the codes of CHRG_STAT (Table 13). */
enum bq25601_phase {
	BQ25601_PHASE_OFF,
	BQ25601_PHASE_PRE,
	BQ25601_PHASE_FAST,
	BQ25601_PHASE_DONE,
};

/* Each fault is a bit number in a mask. The gravest comes first, and decides the health. */
enum bq25601_fault {
	BQ25601_FAULT_BATTERY_OV,
	BQ25601_FAULT_THERMAL,
	BQ25601_FAULT_INPUT,
	BQ25601_FAULT_TIMER,
	BQ25601_FAULT_HOT,
	BQ25601_FAULT_COLD,
	BQ25601_FAULT_BOOST,
	BQ25601_FAULT_WARM,
	BQ25601_FAULT_COOL,
	BQ25601_FAULT_WATCHDOG,
	BQ25601_NR_FAULTS,
};

/* The chip goes on charging in these two states of the thermistor, but gently (8.3.7.5). */
#define BQ25601_JEITA_STATES	(BIT(BQ25601_FAULT_WARM) | BIT(BQ25601_FAULT_COOL))

/* A quirk is a way in which a relative's registers differ from the bq25601's. */
#define BQ25601_DPDM		BIT(0)	/* it detects the source by D+/D-, not by PSEL */
#define BQ25601_LOW_VREG	BIT(1)	/* each charge voltage is 9 mV lower */
#define BQ25601_COARSE_ICHG	BIT(2)	/* charge current codes up to 13 may be 90 mA each */

/**
 * struct bq25601_regs - an image of the registers
 * @r: the value of each register, by enum bq25601_reg
 * @quirks: the chip's quirks, which change what some codes mean
 */
struct bq25601_regs {
	u8 r[BQ25601_NR_REGS];
	u8 quirks;
};

int bq25601_get(const struct bq25601_regs *regs, enum bq25601_field field);
void bq25601_set(struct bq25601_regs *regs, enum bq25601_field field, int value);
int bq25601_round(const struct bq25601_regs *regs, enum bq25601_field field, int value);
bool bq25601_is_answer(const struct bq25601_regs *regs);
bool bq25601_is_plausible(const struct bq25601_regs *regs);

unsigned long bq25601_faults(const struct bq25601_regs *regs);
int bq25601_health(const struct bq25601_regs *regs, unsigned long faults);
int bq25601_thermistor(const struct bq25601_regs *regs);
bool bq25601_online(const struct bq25601_regs *regs, bool was_online);
bool bq25601_has_vbus(const struct bq25601_regs *regs);
int bq25601_status(const struct bq25601_regs *regs, bool online);
int bq25601_charge_type(const struct bq25601_regs *regs, bool online);
int bq25601_usb_type(const struct bq25601_regs *regs);
int bq25601_detected_ua(const struct bq25601_regs *regs);

#endif
