// SPDX-License-Identifier: GPL-2.0-only
/* Between register codes and what they mean. Pure: no bus, lock or clock. */

#include <linux/power_supply.h>
#include <linux/regmap.h>
#include <linux/string.h>

#include "../common/compat.h"
#include "regs.h"

/* A field's value is its code, unless it has a range or a list of values by code. */
struct bq25601_field_info {
	const struct reg_field at;
	struct linear_range range;
	const int *list;
};

#define AT(reg, lsb, msb)	.at = REG_FIELD(BQ25601_REG_##reg, lsb, msb)
#define STEPS(from, step, last)	.range = LINEAR_RANGE(from, 0, last, step)
#define LIST(...)		.list = (const int []) { __VA_ARGS__ }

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
	/* The data sheet has no end for this one; its siblings' stop at 780 mA. */
	[F_ITERM]		= { AT(PRE_TERM, 0, 3), STEPS(60000, 60000, 12) },
	[F_VREG]		= { AT(VOLTAGE, 3, 7), STEPS(3856000, 32000, 24) },
	[F_TOPOFF_TIMER]	= { AT(VOLTAGE, 1, 2), STEPS(0, 900, 3) },
	[F_VRECHG]		= { AT(VOLTAGE, 0, 0), LIST(100000, 200000) },
	[F_EN_TERM]		= { AT(TIMERS, 7, 7) },
	[F_WATCHDOG]		= { AT(TIMERS, 4, 5), LIST(0, 40000, 80000, 160000) },
	/* EN_TIMER and CHG_TIMER as one. */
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

/* The one code that is off its range's line, 16 mV too high. */
#define BQ25601_VREG_ODD_CODE	15
#define BQ25601_VREG_ODD_UV	4352000

#define BQ25601_LOW_VREG_UV	9000
#define BQ25601_COARSE_CODES	13

static const struct {
	enum bq25601_field field;
	u8 code;
	u8 health;
} bq25601_fault_info[BQ25601_NR_FAULTS] = {
	[BQ25601_FAULT_BATTERY_OV] = { F_BAT_FAULT, 1, POWER_SUPPLY_HEALTH_OVERVOLTAGE },
	[BQ25601_FAULT_THERMAL] = { F_CHRG_FAULT, 2, POWER_SUPPLY_HEALTH_OVERHEAT },
	[BQ25601_FAULT_INPUT] = { F_CHRG_FAULT, 1, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
	[BQ25601_FAULT_TIMER] = { F_CHRG_FAULT, 3, POWER_SUPPLY_HEALTH_SAFETY_TIMER_EXPIRE },
	[BQ25601_FAULT_HOT] = { F_NTC_FAULT, 6, POWER_SUPPLY_HEALTH_HOT },
	[BQ25601_FAULT_COLD] = { F_NTC_FAULT, 5, POWER_SUPPLY_HEALTH_COLD },
	/* Overload, over-voltage or a low battery: the chip does not say which. */
	[BQ25601_FAULT_BOOST] = { F_BOOST_FAULT, 1, POWER_SUPPLY_HEALTH_UNSPEC_FAILURE },
	[BQ25601_FAULT_WARM] = { F_NTC_FAULT, 2, POWER_SUPPLY_HEALTH_WARM },
	[BQ25601_FAULT_COOL] = { F_NTC_FAULT, 3, POWER_SUPPLY_HEALTH_COOL },
	[BQ25601_FAULT_WATCHDOG] = { F_WATCHDOG_FAULT, 1,
				     POWER_SUPPLY_HEALTH_WATCHDOG_TIMER_EXPIRE },
};

static unsigned int bq25601_last_code(const struct bq25601_field_info *info)
{
	return GENMASK(info->at.msb - info->at.lsb, 0);
}

static int bq25601_decode(u8 quirks, enum bq25601_field field, unsigned int code)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];

	if (field == F_VREG)
		return (code == BQ25601_VREG_ODD_CODE ? BQ25601_VREG_ODD_UV :
			bq_range_value(&info->range, code)) -
		       (quirks & BQ25601_LOW_VREG ? BQ25601_LOW_VREG_UV : 0);
	/* The higher of the two readings, so that a limit holds under either. */
	if (field == F_ICHG && (quirks & BQ25601_COARSE_ICHG) && code <= BQ25601_COARSE_CODES)
		return code * BQ25601_COARSE_STEP_UA;
	if (info->list)
		return info->list[code];
	return info->range.step ? bq_range_value(&info->range, code) : code;
}

/* The code of the highest value that is not above @value, or else of the lowest. */
static unsigned int bq25601_encode(u8 quirks, enum bq25601_field field, int value)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];
	unsigned int code, best = 0;

	value = max(value, 0);
	if (info->range.step) {
		/* From one above, since a code may stand for less than the range says. */
		code = min(bq_range_selector(&info->range, value) + 1, info->range.max_sel);
		while (code && bq25601_decode(quirks, field, code) > value)
			code--;
		return code;
	}
	if (!info->list)
		return min_t(unsigned int, value, bq25601_last_code(info));

	for (code = 1; code <= bq25601_last_code(info); code++)
		if (info->list[best] > value ? info->list[code] < info->list[best] :
		    info->list[code] > info->list[best] && info->list[code] <= value)
			best = code;
	return best;
}

int bq25601_get(const struct bq25601_regs *regs, enum bq25601_field field)
{
	const struct bq25601_field_info *info = &bq25601_fields[field];

	return bq25601_decode(regs->quirks, field,
			      regs->r[info->at.reg] >> info->at.lsb & bq25601_last_code(info));
}

/* Rounds down, and stops at the ends of the field's range. */
void bq25601_set(struct bq25601_regs *regs, enum bq25601_field field, int value)
{
	const struct reg_field *at = &bq25601_fields[field].at;

	regs->r[at->reg] &= ~GENMASK(at->msb, at->lsb);
	regs->r[at->reg] |= bq25601_encode(regs->quirks, field, value) << at->lsb;
}

/* What bq25601_set() makes of @value; 0 gives the field's lowest, INT_MAX its highest. */
int bq25601_round(const struct bq25601_regs *regs, enum bq25601_field field, int value)
{
	return bq25601_decode(regs->quirks, field, bq25601_encode(regs->quirks, field, value));
}

/* A stuck bus gives all ones or all zeros, which no working chip holds. */
bool bq25601_is_answer(const struct bq25601_regs *regs)
{
	return memchr_inv(regs->r, 0, BQ25601_REG_STATUS) && regs->r[BQ25601_REG_STATUS] != 0xff &&
	       regs->r[BQ25601_REG_FAULT] != 0xff && regs->r[BQ25601_REG_PART] != 0xff;
}

/* A mask of enum bq25601_fault. */
unsigned long bq25601_faults(const struct bq25601_regs *regs)
{
	unsigned long faults = 0;
	unsigned int i;

	for (i = 0; i < BQ25601_NR_FAULTS; i++)
		if (bq25601_get(regs, bq25601_fault_info[i].field) == bq25601_fault_info[i].code)
			faults |= BIT(i);
	return faults;
}

int bq25601_health(const struct bq25601_regs *regs, unsigned long faults)
{
	if (!faults)
		return POWER_SUPPLY_HEALTH_GOOD;
	if (__ffs(faults) == BQ25601_FAULT_INPUT && bq25601_get(regs, F_ACOV_STAT))
		return POWER_SUPPLY_HEALTH_OVERVOLTAGE;
	return bq25601_fault_info[__ffs(faults)].health;
}

bool bq25601_online(const struct bq25601_regs *regs, bool was_online)
{
	if (bq25601_get(regs, F_VBUS_STAT) == BQ25601_VBUS_BOOST)
		return false;
	if (bq25601_get(regs, F_PG_STAT))
		return true;

	/* In high impedance, and for a moment after it, power may not count as good. */
	return (was_online || bq25601_get(regs, F_EN_HIZ)) && bq25601_get(regs, F_VBUS_GD) &&
	       !(bq25601_faults(regs) & BIT(BQ25601_FAULT_INPUT));
}

/* Whether anything but our own boost is on VBUS, usable or not. */
bool bq25601_has_vbus(const struct bq25601_regs *regs)
{
	return bq25601_online(regs, true) || bq25601_get(regs, F_ACOV_STAT) ||
	       (bq25601_faults(regs) & BIT(BQ25601_FAULT_INPUT));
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
	case BQ25601_VBUS_ADAPTER:
		return regs->quirks & BQ25601_DPDM ? POWER_SUPPLY_USB_TYPE_CDP :
						     POWER_SUPPLY_USB_TYPE_DCP;
	case BQ25601_VBUS_ADAPTER_TOO:
		return POWER_SUPPLY_USB_TYPE_DCP;
	default:
		return POWER_SUPPLY_USB_TYPE_UNKNOWN;
	}
}

/* The input limit that the chip sets itself for this kind of source. */
int bq25601_detected_ua(const struct bq25601_regs *regs)
{
	/* Such an adapter signals one of several currents, which only this field tells. */
	if ((regs->quirks & BQ25601_DPDM) &&
	    bq25601_get(regs, F_VBUS_STAT) == BQ25601_VBUS_NON_STANDARD)
		return bq25601_get(regs, F_IINDPM);

	switch (bq25601_usb_type(regs)) {
	case POWER_SUPPLY_USB_TYPE_DCP:
		return 2400000;
	case POWER_SUPPLY_USB_TYPE_CDP:
		return 1500000;
	default:
		return BQ25601_USB_HOST_UA;
	}
}
