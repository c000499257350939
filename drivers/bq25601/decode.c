// SPDX-License-Identifier: GPL-2.0-only
/*
 * Converts between the bq25601's register codes and what they mean. Nothing here
 * touches a bus, a lock or a clock. Sections and tables are those of its data sheet.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/power_supply.h>
#include <linux/string.h>

#include "regs.h"

enum bq25601_scale {
	BQ25601_SCALE_NONE,	/* the value is the code itself */
	BQ25601_SCALE_STEPS,	/* the value rises in equal steps */
	BQ25601_SCALE_LIST,	/* the value is looked up by code */
};

/**
 * struct bq25601_steps - a scale on which value = @offset + code * @step
 * @offset: the value of code 0
 * @step: what each further code adds
 * @last_code: the code at which the scale ends; a higher one means the same
 */
struct bq25601_steps {
	int offset;
	int step;
	unsigned int last_code;
};

/**
 * struct bq25601_field_info - where a field is, and what its codes mean
 * @reg: its register
 * @lsb: its lowest bit
 * @msb: its highest bit
 * @scale: an enum bq25601_scale, which says whether @steps or @list applies
 * @steps: its scale, with BQ25601_SCALE_STEPS
 * @list: the value of each code, with BQ25601_SCALE_LIST
 */
struct bq25601_field_info {
	u8 reg;
	u8 lsb;
	u8 msb;
	u8 scale;
	union {
		const struct bq25601_steps *steps;
		const int *list;
	};
};

#define AT(name, low, high)	.reg = BQ25601_REG_##name, .lsb = (low), .msb = (high)
#define STEPS(offset, step, last_code)		\
	.scale = BQ25601_SCALE_STEPS,		\
	.steps = &(const struct bq25601_steps) { offset, step, last_code }
#define LIST(...)		.scale = BQ25601_SCALE_LIST, .list = (const int []) { __VA_ARGS__ }

/* The rows follow the register descriptions in section 8.4, Tables 5 to 16. */
static const struct bq25601_field_info bq25601_fields[BQ25601_NR_FIELDS] = {
	[F_EN_HIZ]		= { AT(INPUT, 7, 7) },
	[F_EN_ICHG_MON]		= { AT(INPUT, 5, 6) },
	[F_IINDPM]		= { AT(INPUT, 0, 4), STEPS(100000, 100000, 31) },
	[F_PFM_DIS]		= { AT(MODE, 7, 7) },
	[F_WD_RST]		= { AT(MODE, 6, 6) },
	[F_OTG_CONFIG]		= { AT(MODE, 5, 5) },
	[F_CHG_CONFIG]		= { AT(MODE, 4, 4) },
	[F_SYS_MIN]		= { AT(MODE, 1, 3), LIST(2600000, 2800000, 3000000, 3200000,
							 3400000, 3500000, 3600000, 3700000) },
	[F_MIN_VBAT_SEL]	= { AT(MODE, 0, 0), LIST(2800000, 2500000) },
	[F_BOOST_LIM]		= { AT(CURRENT, 7, 7), LIST(500000, 1200000) },
	[F_Q1_FULLON]		= { AT(CURRENT, 6, 6) },
	[F_ICHG]		= { AT(CURRENT, 0, 5), STEPS(0, BQ25601_STEP_UA, 50) },
	[F_IPRECHG]		= { AT(PRE_TERM, 4, 7), STEPS(60000, 60000, 12) },
	/* Table 8 gives ITERM no end. A sibling's data sheet stops it at 780 mA. */
	[F_ITERM]		= { AT(PRE_TERM, 0, 3), STEPS(60000, 60000, 12) },
	[F_VREG]		= { AT(VOLTAGE, 3, 7), STEPS(3856000, 32000, 24) },
	[F_TOPOFF_TIMER]	= { AT(VOLTAGE, 1, 2), STEPS(0, 900, 3) },
	[F_VRECHG]		= { AT(VOLTAGE, 0, 0), LIST(100000, 200000) },
	[F_EN_TERM]		= { AT(TIMERS, 7, 7) },
	[F_WATCHDOG]		= { AT(TIMERS, 4, 5), LIST(0, 40000, 80000, 160000) },
	/* This field joins EN_TIMER and CHG_TIMER, so that 0 s means no timer. */
	[F_SAFETY_TIMER]	= { AT(TIMERS, 2, 3), LIST(0, 0, 18000, 36000) },
	[F_TREG]		= { AT(TIMERS, 1, 1), LIST(90, 110) },
	[F_JEITA_ISET]		= { AT(TIMERS, 0, 0), LIST(50, 20) },
	[F_OVP]			= { AT(VBUS, 6, 7), LIST(5500000, 6500000, 10500000, 14000000) },
	[F_BOOSTV]		= { AT(VBUS, 4, 5), STEPS(4850000, 150000, 3) },
	[F_VINDPM]		= { AT(VBUS, 0, 3), STEPS(3900000, 100000, 15) },
	[F_IINDET_EN]		= { AT(MISC, 7, 7) },
	[F_TMR2X_EN]		= { AT(MISC, 6, 6) },
	[F_BATFET_DIS]		= { AT(MISC, 5, 5) },
	[F_JEITA_VSET]		= { AT(MISC, 4, 4) },
	[F_BATFET_DLY]		= { AT(MISC, 3, 3) },
	[F_BATFET_RST_EN]	= { AT(MISC, 2, 2) },
	[F_VDPM_BAT_TRACK]	= { AT(MISC, 0, 1), LIST(0, 200000, 250000, 300000) },
	[F_VBUS_STAT]		= { AT(STATUS, 5, 7) },
	[F_CHRG_STAT]		= { AT(STATUS, 3, 4) },
	[F_PG_STAT]		= { AT(STATUS, 2, 2) },
	[F_THERM_STAT]		= { AT(STATUS, 1, 1) },
	[F_VSYS_STAT]		= { AT(STATUS, 0, 0) },
	[F_WATCHDOG_FAULT]	= { AT(FAULT, 7, 7) },
	[F_BOOST_FAULT]		= { AT(FAULT, 6, 6) },
	[F_CHRG_FAULT]		= { AT(FAULT, 4, 5) },
	[F_BAT_FAULT]		= { AT(FAULT, 3, 3) },
	[F_NTC_FAULT]		= { AT(FAULT, 0, 2) },
	[F_VBUS_GD]		= { AT(DPM, 7, 7) },
	[F_VINDPM_STAT]		= { AT(DPM, 6, 6) },
	[F_IINDPM_STAT]		= { AT(DPM, 5, 5) },
	[F_TOPOFF_ACTIVE]	= { AT(DPM, 3, 3) },
	[F_ACOV_STAT]		= { AT(DPM, 2, 2) },
	[F_DPM_INT_MASK]	= { AT(DPM, 0, 1) },
	[F_PN]			= { AT(PART, 3, 6) },
};

/* One code of VREG stands for 16 mV more than its steps would give (Table 9). */
#define BQ25601_VREG_ODD_CODE	15
#define BQ25601_VREG_ODD_UV	4352000

/* The bq25601D's charge voltages are lower by this much, as in the kernel's own driver. */
#define BQ25601_LOW_VREG_UV	9000

/* Up to this code, a clone's vendor driver counts ICHG in steps of 90 mA. */
#define BQ25601_LAST_COARSE_CODE	13

/* The chip sets the first limit for an adapter (Table 1). The second is that of a USB CDP. */
#define BQ25601_ADAPTER_UA	2400000
#define BQ25601_CDP_UA		1500000

/* A fault is present while its field, an enum bq25601_field, holds its code (Table 14). */
static const struct {
	u8 field;
	u8 code;
	u8 health;
} bq25601_fault_info[BQ25601_NR_FAULTS] = {
	[BQ25601_FAULT_BATTERY_OV] = { F_BAT_FAULT, 1, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
	[BQ25601_FAULT_THERMAL] = { F_CHRG_FAULT, 2, POWER_SUPPLY_HEALTH_OVERHEAT },
	[BQ25601_FAULT_INPUT] = { F_CHRG_FAULT, 1, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
	[BQ25601_FAULT_TIMER] = { F_CHRG_FAULT, 3, POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE },
	[BQ25601_FAULT_HOT] = { F_NTC_FAULT, 6, POWER_SUPPLY_HEALTH_HOT },
	[BQ25601_FAULT_COLD] = { F_NTC_FAULT, 5, POWER_SUPPLY_HEALTH_COLD },
	/* The chip does not say whether the cause is overload, over-voltage or a low battery. */
	[BQ25601_FAULT_BOOST] = { F_BOOST_FAULT, 1, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
	[BQ25601_FAULT_WARM] = { F_NTC_FAULT, 2, POWER_SUPPLY_HEALTH_WARM },
	[BQ25601_FAULT_COOL] = { F_NTC_FAULT, 3, POWER_SUPPLY_HEALTH_COOL },
	[BQ25601_FAULT_WATCHDOG] = { F_WATCHDOG_FAULT, 1,
				     POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE },
};

/* Returns the highest code that the field's bits can hold. */
static unsigned int bq25601_max_code(const struct bq25601_field_info *info)
{
	return GENMASK(info->msb - info->lsb, 0);
}

static int bq25601_decode(u8 quirks, enum bq25601_field field, unsigned int code)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];
	int value;

	if (info->scale == BQ25601_SCALE_NONE)
		return code;
	if (info->scale == BQ25601_SCALE_LIST)
		return info->list[code];

	/* A chip that may be a clone is read by the larger step, so that a limit holds on both. */
	if (field == F_ICHG && (quirks & BQ25601_COARSE_ICHG) && code <= BQ25601_LAST_COARSE_CODE)
		return code * BQ25601_COARSE_STEP_UA;

	value = info->steps->offset + min(code, info->steps->last_code) * info->steps->step;
	if (field == F_VREG) {
		if (code == BQ25601_VREG_ODD_CODE)
			value = BQ25601_VREG_ODD_UV;
		if (quirks & BQ25601_LOW_VREG)
			value -= BQ25601_LOW_VREG_UV;
	}
	return value;
}

/* A list may rise or fall, so all of it is searched. Of equal values, the first is taken. */
static unsigned int bq25601_search_list(const struct bq25601_field_info *info, int value)
{
	const int *list = info->list;
	unsigned int code, best = 0;

	for (code = 1; code <= bq25601_max_code(info); code++) {
		if (list[best] > value) {
			/* Nothing has fitted so far, so anything lower is better. */
			if (list[code] < list[best])
				best = code;
		} else if (list[code] > list[best] && list[code] <= value) {
			best = code;
		}
	}
	return best;
}

/* Returns the code that rounds @value down, or that of the lowest value if all are higher. */
static unsigned int bq25601_encode(u8 quirks, enum bq25601_field field, int value)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];
	unsigned int code;

	if (info->scale == BQ25601_SCALE_NONE)
		return clamp_t(int, value, 0, bq25601_max_code(info));
	if (info->scale == BQ25601_SCALE_LIST)
		return bq25601_search_list(info, value);

	/* A division would miss the codes that are off their steps, so this tries each. */
	code = info->steps->last_code;
	while (code && bq25601_decode(quirks, field, code) > value)
		code--;
	return code;
}

int bq25601_get(const struct bq25601_regs *regs, enum bq25601_field field)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];
	unsigned int code = (regs->r[info->reg] >> info->lsb) & bq25601_max_code(info);

	return bq25601_decode(regs->quirks, field, code);
}

/* Sets a field in the image. @value is rounded down, and kept within the field's range. */
void bq25601_set(struct bq25601_regs *regs, enum bq25601_field field, int value)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];
	unsigned int code = bq25601_encode(regs->quirks, field, value);

	regs->r[info->reg] &= ~GENMASK(info->msb, info->lsb);
	regs->r[info->reg] |= code << info->lsb;
}

/* Returns what bq25601_set() makes of @value. 0 gives the field's lowest, INT_MAX its highest. */
int bq25601_round(const struct bq25601_regs *regs, enum bq25601_field field, int value)
{
	return bq25601_decode(regs->quirks, field, bq25601_encode(regs->quirks, field, value));
}

/* A stuck bus gives all ones or all zeros, which no working chip holds. */
bool bq25601_is_answer(const struct bq25601_regs *regs)
{
	/* The registers below REG08 are the settings. */
	if (!memchr_inv(regs->r, 0, BQ25601_REG_STATUS))
		return false;
	return regs->r[BQ25601_REG_STATUS] != 0xff && regs->r[BQ25601_REG_FAULT] != 0xff &&
	       regs->r[BQ25601_REG_PART] != 0xff;
}

/* Whether the image has only values that this charger can show. */
bool bq25601_is_plausible(const struct bq25601_regs *regs)
{
	int ntc = bq25601_get(regs, F_NTC_FAULT);

	/* WD_RST and REG_RST, the top bit of REG0B, clear themselves (Tables 6 and 16). */
	if (bq25601_get(regs, F_WD_RST) || (regs->r[BQ25601_REG_PART] & BIT(7)))
		return false;
	/* NTC_FAULT has no codes 001, 100 and 111 (Table 14). */
	if (ntc == 1 || ntc == 4 || ntc == 7)
		return false;
	/* Good power and a charge both need a source. */
	if ((bq25601_get(regs, F_PG_STAT) || bq25601_get(regs, F_CHRG_STAT)) &&
	    !bq25601_get(regs, F_VBUS_GD) && !bq25601_get(regs, F_VBUS_STAT))
		return false;
	/* Other chips have many registers of zeros, but no board sets REG05 to REG07 so. */
	return memchr_inv(&regs->r[BQ25601_REG_TIMERS], 0, BQ25601_REG_STATUS - BQ25601_REG_TIMERS);
}

static bool bq25601_has_fault(const struct bq25601_regs *regs, enum bq25601_fault fault)
{
	return bq25601_get(regs, bq25601_fault_info[fault].field) == bq25601_fault_info[fault].code;
}

/* Returns the faults that the image shows, as a mask of enum bq25601_fault. */
unsigned long bq25601_faults(const struct bq25601_regs *regs)
{
	unsigned long faults = 0;
	unsigned int i;

	for (i = 0; i < BQ25601_NR_FAULTS; i++)
		if (bq25601_has_fault(regs, i))
			faults |= BIT(i);
	return faults;
}

/* Returns the POWER_SUPPLY_HEALTH_* of the gravest of @faults. */
int bq25601_health(const struct bq25601_regs *regs, unsigned long faults)
{
	enum bq25601_fault gravest;

	if (!faults)
		return POWER_SUPPLY_HEALTH_GOOD;

	/* An input fault is too high or too low a voltage (Table 14). ACOV_STAT tells which. */
	gravest = __ffs(faults);
	if (gravest == BQ25601_FAULT_INPUT && bq25601_get(regs, F_ACOV_STAT))
		return POWER_SUPPLY_HEALTH_OVERVOLTAGE;
	return bq25601_fault_info[gravest].health;
}

/*
 * Returns the POWER_SUPPLY_HEALTH_* that the TS pin shows. Its resistors hang on REGN, so
 * without a source or in high impedance the pin shows nothing (8.3.3.1).
 */
int bq25601_thermistor(const struct bq25601_regs *regs)
{
	unsigned long states = BIT(BQ25601_FAULT_HOT) | BIT(BQ25601_FAULT_COLD) |
			       BQ25601_JEITA_STATES;

	if (!bq25601_get(regs, F_PG_STAT) || bq25601_get(regs, F_EN_HIZ))
		return POWER_SUPPLY_HEALTH_UNKNOWN;
	return bq25601_health(regs, bq25601_faults(regs) & states);
}

/* Tells whether a usable source is on VBUS. */
bool bq25601_online(const struct bq25601_regs *regs, bool was_online)
{
	if (bq25601_get(regs, F_VBUS_STAT) == BQ25601_VBUS_BOOST)
		return false;
	if (bq25601_get(regs, F_PG_STAT))
		return true;

	/*
	 * PG_STAT waits for the detection of the source (8.3.9.1), so it may be clear in high
	 * impedance and for a moment after it. Only then does VBUS_GD (8.3.3.2) stand in for it.
	 */
	if (!was_online && !bq25601_get(regs, F_EN_HIZ))
		return false;
	return bq25601_get(regs, F_VBUS_GD) && !bq25601_has_fault(regs, BQ25601_FAULT_INPUT);
}

/* Tells whether anything but the chip's own boost is on VBUS, usable or not. */
bool bq25601_has_vbus(const struct bq25601_regs *regs)
{
	return bq25601_online(regs, true) || bq25601_get(regs, F_ACOV_STAT) ||
	       bq25601_has_fault(regs, BQ25601_FAULT_INPUT);
}

int bq25601_status(const struct bq25601_regs *regs, bool online)
{
	enum bq25601_phase phase = bq25601_get(regs, F_CHRG_STAT);

	if (!online || bq25601_get(regs, F_EN_HIZ))
		return POWER_SUPPLY_STATUS_DISCHARGING;
	if (phase == BQ25601_PHASE_OFF || !bq25601_get(regs, F_CHG_CONFIG))
		return POWER_SUPPLY_STATUS_NOT_CHARGING;
	if (phase == BQ25601_PHASE_DONE && !bq25601_get(regs, F_TOPOFF_ACTIVE))
		return POWER_SUPPLY_STATUS_FULL;
	return POWER_SUPPLY_STATUS_CHARGING;
}

int bq25601_charge_type(const struct bq25601_regs *regs, bool online)
{
	if (bq25601_status(regs, online) != POWER_SUPPLY_STATUS_CHARGING)
		return POWER_SUPPLY_CHARGE_TYPE_NONE;
	if (bq25601_get(regs, F_CHRG_STAT) == BQ25601_PHASE_FAST)
		return POWER_SUPPLY_CHARGE_TYPE_FAST;
	return POWER_SUPPLY_CHARGE_TYPE_TRICKLE;
}

int bq25601_usb_type(const struct bq25601_regs *regs)
{
	switch (bq25601_get(regs, F_VBUS_STAT)) {
	case BQ25601_VBUS_HOST:
		return POWER_SUPPLY_USB_TYPE_SDP;
	case BQ25601_VBUS_ADAPTER_OR_CDP:
		if (regs->quirks & BQ25601_DPDM)
			return POWER_SUPPLY_USB_TYPE_CDP;
		return POWER_SUPPLY_USB_TYPE_DCP;
	case BQ25601_VBUS_ADAPTER:
		return POWER_SUPPLY_USB_TYPE_DCP;
	default:
		return POWER_SUPPLY_USB_TYPE_UNKNOWN;
	}
}

/* Returns the input limit that the chip itself sets for the source that it has detected. */
int bq25601_detected_ua(const struct bq25601_regs *regs)
{
	/* A non-standard adapter signals one of several currents, and only IINDPM tells which. */
	if ((regs->quirks & BQ25601_DPDM) &&
	    bq25601_get(regs, F_VBUS_STAT) == BQ25601_VBUS_NON_STANDARD)
		return bq25601_get(regs, F_IINDPM);

	switch (bq25601_usb_type(regs)) {
	case POWER_SUPPLY_USB_TYPE_DCP:
		return BQ25601_ADAPTER_UA;
	case POWER_SUPPLY_USB_TYPE_CDP:
		return BQ25601_CDP_UA;
	default:
		return BQ25601_USB_HOST_UA;
	}
}
