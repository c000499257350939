// SPDX-License-Identifier: GPL-2.0-only
/* The cell's limits, from the battery node or else from the chip as probe finds it. */

#include <linux/device.h>
#include <linux/property.h>

#include "bq25601.h"

/* These are the chip's reset values (8.4.3 to 8.4.5). */
#define BQ25601_RESET_UA		2040000
#define BQ25601_RESET_UV		4208000
#define BQ25601_RESET_PRECHARGE_UA	180000

/* The chip recharges at one of these distances below its charge voltage (8.4.5). */
#define BQ25601_RECHARGE_NEAR_UV	100000
#define BQ25601_RECHARGE_FAR_UV		200000

static const char bq25601_current_name[] = "constant-charge-current-max-microamp";
static const char bq25601_voltage_name[] = "constant-charge-voltage-max-microvolt";
static const char bq25601_precharge_name[] = "precharge-current-microamp";
static const char bq25601_term_name[] = "charge-term-current-microamp";

/* Returns the chip's setting of @field, and logs that it replaces the missing property @name. */
static int bq25601_keep(struct bq25601 *bq, const char *name, const struct bq25601_regs *found,
			enum bq25601_field field)
{
	int value = bq25601_get(found, field);

	dev_warn(bq->dev, "the battery node gives no %s; keeping the chip's %d\n", name, value);
	return value;
}

/* A gauge's battery node may have the limits that the charger's lacks. */
static struct bq_ceiling bq25601_gauge_limits(const struct bq25601 *bq)
{
	const struct bq_reports *batteries = &bq->sup.input.batteries;
	struct bq_ceiling most = { BQ_UNKNOWN, BQ_UNKNOWN };
	const struct bq_report *bat;

	for (bat = batteries->of; bat < bq_reports_end(batteries); bat++) {
		most.current_ua = bq_lower(most.current_ua, bat->limits.max_ua);
		most.voltage_uv = bq_lower(most.voltage_uv, bat->limits.max_uv);
	}
	return most;
}

/* Starts from the chip's current and voltage where the charger's battery node lacks them. */
static void bq25601_adopt_charge(struct bq25601 *bq, const struct bq25601_regs *found)
{
	struct bq_ceiling gauge = bq25601_gauge_limits(bq);
	struct bq_charger_info *info = &bq->info;
	int ua, uv;

	/*
	 * A gauge's limit is the better guide, because the chip may still have a value that
	 * an earlier run of this driver reduced.
	 */
	if (!bq_known(bq->cell.charge_ua)) {
		info->ua_from_chip = !bq_known(gauge.current_ua);
		if (info->ua_from_chip)
			bq25601_keep(bq, bq25601_current_name, found, F_ICHG);
		ua = max3(bq25601_get(found, F_ICHG), gauge.current_ua, info->min_ua);
		info->default_ua = bq25601_round(found, F_ICHG, ua);
		info->limits.max_ua = max(info->default_ua, BQ25601_RESET_UA);
	}
	if (!bq_known(bq->cell.charge_uv) && !bq_known(bq->cell.voltage_max_uv)) {
		info->uv_from_chip = !bq_known(gauge.voltage_uv);
		if (info->uv_from_chip)
			bq25601_keep(bq, bq25601_voltage_name, found, F_VREG);
		uv = max(bq25601_get(found, F_VREG), gauge.voltage_uv);
		info->default_uv = bq25601_round(found, F_VREG, uv);
		uv = max(info->default_uv, bq25601_round(found, F_VREG, BQ25601_RESET_UV));
		if (!bq_known(bq->cell.over_uv) || uv < info->limits.max_uv)
			info->limits.max_uv = uv;
	}

	if (info->ua_from_chip || info->uv_from_chip)
		dev_warn(bq->dev, "without both limits, a hot or cold cell is left uncharged at power-off%s\n",
			 info->uv_from_chip ? ", and no threshold holds then" : "");
	if ((info->ua_from_chip || info->uv_from_chip) &&
	    (bq->cell.zones.count || bq_any_zones(&bq->sup.input)))
		dev_warn(bq->dev, "ti,charge-zones needs both limits in the battery node, or the next probe takes a zone's limits for the normal ones\n");
}

/* Completes the limits from the registers as they were @found at the chip's first answer. */
void bq25601_adopt_limits(struct bq25601 *bq, const struct bq25601_regs *found)
{
	struct bq_charger_info *info = &bq->info;
	const struct bq_cell *cell = &bq->cell;

	if (found->quirks & BQ25601_COARSE_ICHG) {
		info->min_ua = BQ25601_COARSE_STEP_UA;
		if (cell->charge_ua >= info->min_ua)
			info->limits.max_ua = bq25601_round(found, F_ICHG, cell->charge_ua);
	}
	bq25601_adopt_charge(bq, found);
	info->timer_s = bq25601_get(&bq->board, F_SAFETY_TIMER);

	if (!bq_known(cell->precharge_ua)) {
		info->precharge_ua = bq25601_keep(bq, bq25601_precharge_name, found, F_IPRECHG);
		bq->precharge_max_ua = max(info->precharge_ua, BQ25601_RESET_PRECHARGE_UA);
	}
	if (!bq_known(cell->term_ua))
		bq25601_set(&bq->board, F_ITERM,
			    bq25601_keep(bq, bq25601_term_name, found, F_ITERM));

	if (info->has_thermistor && info->thermistor[0] >= cell->charge_temp_min &&
	    info->thermistor[1] <= cell->charge_temp_max)
		return;
	/* Only a device tree can be searched for a gauge that has yet to come. */
	if (bq_known(cell->charge_temp_max) && !bq->sup.input.batteries.count && bq->dev->of_node)
		dev_warn(bq->dev, "no gauge is linked, so nobody keeps the temperature range\n");
}

/*
 * Rounds the node's @limit down to a setting of @field. A limit below the lowest setting is
 * returned unchanged.
 */
static int bq25601_limit(struct bq25601 *bq, const char *name, enum bq25601_field field, int limit)
{
	int least = field == F_VREG ? bq->info.min_uv : BQ25601_STEP_UA;
	bool stops = field == F_VREG || field == F_ICHG;

	if (limit >= least)
		return bq25601_round(&bq->board, field, limit);
	if (bq_known(limit))
		dev_warn(bq->dev, "%s is %d, below the chip's lowest setting of %d; %s\n", name,
			 limit, least, stops ? "not charging" : "using that");
	return limit;
}

/* Sets VRECHG so that the chip recharges no sooner than re-charge-voltage-microvolt asks. */
static void bq25601_read_recharge(struct bq25601 *bq)
{
	int uv = bq->cell.recharge_uv;

	if (!bq_known(uv) || device_property_present(bq->dev, "ti,recharge-offset-microvolt"))
		return;
	/*
	 * The binding describes a cell voltage, but its example gives a distance from the
	 * charge voltage. A value of 1 V or more can only be a cell voltage.
	 */
	if (uv >= 1000000)
		uv = bq->info.limits.max_uv - uv;
	uv = uv > BQ25601_RECHARGE_NEAR_UV ? BQ25601_RECHARGE_FAR_UV : BQ25601_RECHARGE_NEAR_UV;
	bq25601_set(&bq->board, F_VRECHG, uv);
}

/* Until bq25601_adopt_limits(), the reset values stand in for the limits that the node lacks. */
void bq25601_read_limits(struct bq25601 *bq)
{
	struct bq_charger_info *info = &bq->info;
	struct bq_limits *limits = &info->limits;

	info->min_ua = BQ25601_STEP_UA;
	info->min_uv = bq25601_round(&bq->board, F_VREG, 0);
	if (!bq_known(limits->max_ua))
		limits->max_ua = BQ25601_RESET_UA;
	if (!bq_known(limits->max_uv))
		limits->max_uv = BQ25601_RESET_UV;
	limits->max_ua = bq25601_limit(bq, bq25601_current_name, F_ICHG, limits->max_ua);
	limits->max_uv = bq25601_limit(bq, bq25601_voltage_name, F_VREG, limits->max_uv);

	info->precharge_ua = bq25601_limit(bq, bq25601_precharge_name, F_IPRECHG,
					   bq->cell.precharge_ua);
	bq->precharge_max_ua = info->precharge_ua;
	bq25601_set(&bq->board, F_ITERM,
		    bq25601_limit(bq, bq25601_term_name, F_ITERM, bq->cell.term_ua));

	bq25601_read_recharge(bq);
	info->recharge_uv = bq25601_get(&bq->board, F_VRECHG);
}
