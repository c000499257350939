// SPDX-License-Identifier: GPL-2.0-only
/* Reads the chip's faults, leaves out the faults that the driver has caused, and logs the rest. */

#include <linux/device.h>
#include <linux/regmap.h>

#include "bq25601.h"

/* The chip calls a cell this far above its charge voltage a fault (8.3.10.4.1). */
#define BQ25601_BATOVP_PERCENT	4

static const char * const bq25601_fault_names[BQ25601_NR_FAULTS] = {
	[BQ25601_FAULT_BATTERY_OV] = "battery over-voltage",
	[BQ25601_FAULT_THERMAL] = "thermal shutdown",
	[BQ25601_FAULT_INPUT] = "input voltage too high or too low",
	[BQ25601_FAULT_TIMER] = "safety timer expired",
	[BQ25601_FAULT_HOT] = "battery hot",
	[BQ25601_FAULT_COLD] = "battery cold",
	[BQ25601_FAULT_BOOST] = "boost overloaded, or battery too low for it",
	[BQ25601_FAULT_WATCHDOG] = "watchdog expiry or reset; restoring the settings",
};

/*
 * The fault register is read alone, and twice: the first read gives the latched faults, and
 * the second gives the present faults (8.3.9.3).
 */
int bq25601_read_faults(struct bq25601 *bq, struct bq25601_regs *regs)
{
	unsigned int i, value;
	int ret;

	for (i = 0; i < 2; i++) {
		ret = regmap_read(bq->regmap, BQ25601_REG_FAULT, &value);
		if (ret)
			return ret;
		/* A stuck bus gives all ones, which would look like every fault at once. */
		if (value == 0xff)
			return -EBADMSG;
		regs->r[BQ25601_REG_FAULT] = value;
		bq->faults.latched |= bq25601_faults(regs);
	}
	return 0;
}

/* Whether a battery over-voltage would only be due to a charge voltage that we have lowered. */
static bool bq25601_over_voltage_is_ours(struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq_policy_input *in = &bq->sup.input;
	int normal_uv = bq_lower(bq->info.default_uv, bq->info.limits.max_uv);
	bool was_lowered = bq->faults.voltage_was_lowered;
	const struct bq_report *bat;

	bq->faults.voltage_was_lowered = bq25601_get(now, F_VREG) < normal_uv;
	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++)
		if (bat->voltage_uv > normal_uv + normal_uv / 100 * BQ25601_BATOVP_PERCENT)
			return false;

	/* The fault stays latched for one sync after the voltage is back. */
	return bq->faults.voltage_was_lowered || was_lowered;
}

/*
 * Whether the chip, with the settings in @regs, ends a charge before the cell is full. A warm
 * cell is charged to 4.1 V (8.3.7.5). And a current that is not above the termination current
 * ends the charge as soon as the cell is above the recharge voltage (8.3.7.3).
 */
bool bq25601_ends_early(const struct bq25601 *bq, const struct bq25601_regs *regs)
{
	int ua = bq25601_get(regs, F_ICHG);

	if (bq->faults.present & BIT(BQ25601_FAULT_COOL))
		ua = ua / 100 * bq25601_get(regs, F_JEITA_ISET);
	return (bq->faults.present & BIT(BQ25601_FAULT_WARM)) || ua <= bq25601_get(regs, F_ITERM);
}

/* Takes in the faults of a sync that has read @now, and logs the new ones. */
void bq25601_observe_faults(struct bq25601 *bq, const struct bq25601_regs *now)
{
	struct bq25601_faults *faults = &bq->faults;
	unsigned long present = bq25601_faults(now);
	unsigned long ours = 0, news;
	unsigned int i;

	if (bq25601_over_voltage_is_ours(bq, now))
		ours = BIT(BQ25601_FAULT_BATTERY_OV);
	news = faults->latched & ~faults->present & ~ours & ~BQ25601_JEITA_STATES;

	/* The expiry of a timer that we have restarted stays latched for one sync. */
	news &= ~(faults->ignored & BIT(BQ25601_FAULT_TIMER));

	/* A chip starts with WATCHDOG_FAULT set, which stays latched in host mode (8.3.5.1). */
	if (!bq25601_is_configured(bq) || !(present & BIT(BQ25601_FAULT_WATCHDOG)))
		news &= ~BIT(BQ25601_FAULT_WATCHDOG);
	for (i = 0; i < BQ25601_NR_FAULTS; i++)
		if (news & BIT(i))
			dev_warn_ratelimited(bq->dev, "fault: %s%s\n", bq25601_fault_names[i],
					     present & BIT(i) ? "" : " (over now)");

	faults->present = present & ~ours;
	faults->ignored = present & ours;
	faults->latched = 0;

	if (bq25601_ends_early(bq, now))
		faults->ended_early = true;
	else if (bq25601_get(now, F_CHRG_STAT) != BQ25601_PHASE_DONE)
		faults->ended_early = false;
}
