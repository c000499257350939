// SPDX-License-Identifier: GPL-2.0-only
/* From the device tree to the settings that the charger starts with. */

#include <linux/device.h>
#include <linux/property.h>

#include "bq25601.h"

/*
 * What feeds the system stays as the bootloader left it unless the node says
 * otherwise: a board without a battery may be running on those settings.
 */
#define KEEP	BQ_UNKNOWN

static const struct {
	const char *name;
	enum bq25601_field field;
	int fallback;
	bool rounds;
} bq25601_values[] = {
	{ "input-current-limit-microamp", F_IINDPM, KEEP, true },
	{ "input-voltage-limit-microvolt", F_VINDPM, KEEP, true },
	{ "ti,input-voltage-track-microvolt", F_VDPM_BAT_TRACK, KEEP },
	{ "ti,input-overvoltage-microvolt", F_OVP, KEEP },
	{ "ti,minimum-system-microvolt", F_SYS_MIN, KEEP },
	{ "ti,watchdog-timeout-ms", F_WATCHDOG, 0 },
	{ "ti,safety-timer-sec", F_SAFETY_TIMER, 36000 },
	{ "ti,top-off-timer-sec", F_TOPOFF_TIMER, 0 },
	{ "ti,recharge-offset-microvolt", F_VRECHG, 100000 },
	{ "ti,jeita-cool-current-percent", F_JEITA_ISET, 20 },
	{ "ti,thermal-regulation-celsius", F_TREG, 110 },
	{ "ti,boost-cutoff-microvolt", F_MIN_VBAT_SEL, 2800000 },
};

static const struct {
	const char *name;
	enum bq25601_field field;
	u8 absent;
	u8 present;
} bq25601_flags[] = {
	{ "ti,jeita-warm-full-voltage", F_JEITA_VSET, 0, 1 },
	{ "ti,disable-timer-slowdown", F_TMR2X_EN, 1, 0 },
	{ "ti,disable-pfm", F_PFM_DIS, 0, 1 },
	{ "ti,disable-stat-pin", F_EN_ICHG_MON, 0, 3 },
	{ "ti,disable-qon-reset", F_BATFET_RST_EN, 1, 0 },
	{ "ti,input-fet-full-on", F_Q1_FULLON, 0, 1 },
};

static int bq25601_read_value(struct bq25601 *bq, unsigned int i)
{
	enum bq25601_field field = bq25601_values[i].field;
	int low = bq25601_round(field, 0), high = bq25601_round(field, INT_MAX);
	const char *name = bq25601_values[i].name;
	u32 value;

	if (!device_property_present(bq->dev, name)) {
		bq25601_set(&bq->board, field, bq_known(bq25601_values[i].fallback) ?
			    bq25601_values[i].fallback : bq25601_get(&bq->chip, field));
		return 0;
	}
	if (device_property_read_u32(bq->dev, name, &value))
		return dev_err_probe(bq->dev, -EINVAL, "%s needs a value\n", name);
	if (value < low || value > high)
		return dev_err_probe(bq->dev, -EINVAL, "%s: %u is outside %d..%d\n", name, value,
				     low, high);
	if (!bq25601_values[i].rounds && bq25601_round(field, value) != value)
		return dev_err_probe(bq->dev, -EINVAL, "%s: the chip has no %u; next below is %d\n",
				     name, value, bq25601_round(field, value));

	bq25601_set(&bq->board, field, value);
	if (field == F_IINDPM)
		bq->input_max_ua = bq25601_round(field, value);
	return 0;
}

/* A limit of the battery node as the chip can have it; one below @least stays as it is. */
static int bq25601_limit(struct bq25601 *bq, const char *name, enum bq25601_field field,
			 int limit, int least, const char *otherwise)
{
	if (!bq_known(limit)) {
		limit = bq25601_get(&bq->chip, field);
		dev_warn(bq->dev, "the battery node gives no %s; keeping the chip's %d\n", name,
			 limit);
	}
	if (limit >= least)
		return bq25601_round(field, limit);
	dev_warn(bq->dev, "%s is %d, below the chip's lowest setting of %d; %s\n", name, limit,
		 least, otherwise);
	return limit;
}

/* Needs @bq->chip; touches no register. */
int bq25601_read_board(struct bq25601 *bq, const struct bq_cell *cell)
{
	struct bq_policy_input *policy = &bq->wanted.policy;
	int least = BQ25601_ICHG_STEP_UA;
	unsigned int i;
	int ret;

	bq->input_max_ua = BQ_UNKNOWN;
	for (i = 0; i < ARRAY_SIZE(bq25601_values); i++) {
		ret = bq25601_read_value(bq, i);
		if (ret)
			return ret;
	}
	for (i = 0; i < ARRAY_SIZE(bq25601_flags); i++)
		bq25601_set(&bq->board, bq25601_flags[i].field,
			    device_property_present(bq->dev, bq25601_flags[i].name) ?
			    bq25601_flags[i].present : bq25601_flags[i].absent);

	policy->min_ua = least;
	policy->min_uv = bq25601_round(F_VREG, 0);
	policy->max_ua = bq25601_limit(bq, "constant-charge-current-max-microamp", F_ICHG,
				       policy->max_ua, least, "not charging");
	policy->max_uv = bq25601_limit(bq, "constant-charge-voltage-max-microvolt", F_VREG,
				       policy->max_uv, policy->min_uv, "not charging");
	bq->precharge_max_ua = bq25601_limit(bq, "precharge-current-microamp", F_IPRECHG,
					     cell->precharge_ua, least, "using that");
	bq25601_set(&bq->board, F_ITERM, bq25601_limit(bq, "charge-term-current-microamp", F_ITERM,
						       cell->term_ua, least, "using that"));

	bq25601_set(&bq->board, F_EN_TERM, 1);
	/* Ship mode must leave the system time to finish powering off. */
	bq25601_set(&bq->board, F_BATFET_DLY, 1);
	bq25601_set(&bq->board, F_BOOSTV, 5150000);
	bq25601_set(&bq->board, F_BOOST_LIM, 500000);
	/* A weak source goes in and out of regulation all the time. */
	bq25601_set(&bq->board, F_DPM_INT_MASK, 3);

	bq->wanted.regs = bq->board;
	bq->wanted.precharge_ua = bq->precharge_max_ua;
	bq->wanted.input_ua = BQ_UNKNOWN;
	bq->detected_ua = bq25601_get(&bq->chip, F_IINDPM);
	bq->upstream_ua = device_property_present(bq->dev, "power-supplies") ? 0 : BQ_UNKNOWN;
	return 0;
}
