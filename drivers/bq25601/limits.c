// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cell's limits: from the battery node, or else from the chip.
 *
 * The chip keeps its registers while the system is off, so what it is found with
 * may be a setting that this driver lowered. Where the node lacks a limit, such a
 * setting is therefore left with a note, in fields that matter little meanwhile.
 * The note names a floor: a step that the normal value was at or above.
 */

#include <linux/device.h>
#include <linux/property.h>

#include "bq25601.h"

#define BQ25601_RESET_UA		2040000
#define BQ25601_RESET_UV		4208000
#define BQ25601_RESET_PRECHARGE_UA	180000

/* The floors, by the code of TOPOFF_TIMER and by that of BOOST_LIM and BOOSTV together. */
static const int bq25601_floor_uv[] = { 0, 4080000, 4176000, BQ25601_RESET_UV };
static const int bq25601_floor_ua[] = {
	0, 120000, 240000, 360000, 480000, 960000, 1500000, BQ25601_RESET_UA
};

#define BQ25601_TOPOFF_STEP_S		900
#define BQ25601_BOOSTV_MIN_UV		4850000
#define BQ25601_BOOSTV_STEP_UV		150000
#define BQ25601_BOOSTV_CODES		4
#define BQ25601_BOOST_HIGH_UA		1200000

/* With a top-off timer, these mark a note. Each is the more cautious of its two values. */
static const struct {
	enum bq25601_field field;
	int value;
} bq25601_note_marks[] = {
	{ F_VRECHG, 200000 },
	{ F_TREG, 90 },
	{ F_JEITA_ISET, 20 },
	{ F_DPM_INT_MASK, 3 },
};

static bool bq25601_has_note(const struct bq25601_regs *regs)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq25601_note_marks); i++)
		if (bq25601_get(regs, bq25601_note_marks[i].field) != bq25601_note_marks[i].value)
			return false;
	return bq25601_get(regs, F_TOPOFF_TIMER);
}

static unsigned int bq25601_floor_code(const int *floors, unsigned int count, int value)
{
	unsigned int code = count - 1;

	while (code && floors[code] > value)
		code--;
	return code;
}

/* For a @plan that may be left in the chip. */
void bq25601_note_limits(const struct bq25601 *bq, struct bq25601_regs *plan)
{
	const struct bq_policy_input *policy = &bq->wanted.policy;
	/* Half a step up, for the relative whose voltages are a little lower. */
	int uv = bq_lower(policy->default_uv, policy->limits.max_uv) + 16000;
	unsigned int uv_code = bq25601_floor_code(bq25601_floor_uv, ARRAY_SIZE(bq25601_floor_uv),
						  uv);
	unsigned int ua_code = bq25601_floor_code(bq25601_floor_ua, ARRAY_SIZE(bq25601_floor_ua),
						  policy->default_ua);
	unsigned int i;

	if (!bq_above(policy->default_ua, bq25601_get(plan, F_ICHG)) &&
	    !bq_above(policy->default_uv, bq25601_get(plan, F_VREG)))
		return;
	if (bq25601_get(plan, F_OTG_CONFIG) || !uv_code)
		return;

	for (i = 0; i < ARRAY_SIZE(bq25601_note_marks); i++)
		bq25601_set(plan, bq25601_note_marks[i].field, bq25601_note_marks[i].value);
	bq25601_set(plan, F_TOPOFF_TIMER, BQ25601_TOPOFF_STEP_S * uv_code);
	bq25601_set(plan, F_BOOSTV, BQ25601_BOOSTV_MIN_UV +
		    BQ25601_BOOSTV_STEP_UV * (ua_code % BQ25601_BOOSTV_CODES));
	bq25601_set(plan, F_BOOST_LIM, ua_code < BQ25601_BOOSTV_CODES ? 0 : BQ25601_BOOST_HIGH_UA);
}

static int bq25601_noted_ua(const struct bq25601_regs *found)
{
	int code = (bq25601_get(found, F_BOOSTV) - BQ25601_BOOSTV_MIN_UV) / BQ25601_BOOSTV_STEP_UV;

	if (bq25601_get(found, F_BOOST_LIM) == BQ25601_BOOST_HIGH_UA)
		code += BQ25601_BOOSTV_CODES;
	return bq25601_floor_ua[code];
}

static int bq25601_keep(struct bq25601 *bq, const char *name, int value)
{
	dev_warn(bq->dev, "the battery node gives no %s; keeping the chip's %d\n", name, value);
	return value;
}

/* Start from the chip's value for each limit that the node lacks. */
void bq25601_adopt_limits(struct bq25601 *bq, const struct bq25601_regs *found)
{
	struct bq_policy_input *policy = &bq->wanted.policy;
	int uv = bq25601_get(found, F_VREG), ua, term_ua;
	const struct bq_cell *cell = &bq->cell;

	if (found->quirks & BQ25601_COARSE_ICHG) {
		policy->min_ua = BQ25601_COARSE_STEP_UA;
		if (cell->charge_ua >= policy->min_ua)
			policy->limits.max_ua = bq25601_round(found, F_ICHG, cell->charge_ua);
	}
	ua = max(bq25601_get(found, F_ICHG), policy->min_ua);

	/* A board whose own settings look like a note has to do without. */
	if (bq25601_has_note(found) && !bq25601_has_note(&bq->board)) {
		uv = max(uv, bq25601_floor_uv[bq25601_get(found, F_TOPOFF_TIMER) /
					      BQ25601_TOPOFF_STEP_S]);
		ua = max(ua, bq25601_noted_ua(found));
	}

	ua = bq25601_round(found, F_ICHG, ua);
	uv = bq25601_round(found, F_VREG, uv);

	if (!bq_known(cell->charge_ua)) {
		policy->default_ua = bq25601_keep(bq, "constant-charge-current-max-microamp", ua);
		policy->limits.max_ua = max(ua, BQ25601_RESET_UA);
	}
	if (!bq_known(cell->charge_uv) && !bq_known(cell->voltage_max_uv)) {
		policy->default_uv = bq25601_keep(bq, "constant-charge-voltage-max-microvolt", uv);
		uv = max(uv, bq25601_round(found, F_VREG, BQ25601_RESET_UV));
		if (!bq_known(cell->over_uv) || uv < policy->limits.max_uv)
			policy->limits.max_uv = uv;
	}
	if (!bq_known(cell->precharge_ua)) {
		ua = bq25601_keep(bq, "precharge-current-microamp", bq25601_get(found, F_IPRECHG));
		bq->precharge_default_ua = ua;
		bq->precharge_max_ua = max(ua, BQ25601_RESET_PRECHARGE_UA);
		policy->precharge_ua = ua;
	}
	if (!bq_known(cell->term_ua)) {
		term_ua = bq25601_keep(bq, "charge-term-current-microamp",
				       bq25601_get(found, F_ITERM));
		bq25601_set(&bq->board, F_ITERM, term_ua);
		bq25601_set(&bq->wanted.regs, F_ITERM, term_ua);
	}
}

/* A limit of the node as the chip can have it; one below @least stays as it is. */
static int bq25601_limit(struct bq25601 *bq, const char *name, enum bq25601_field field,
			 int limit, int least, const char *otherwise)
{
	if (limit >= least)
		return bq25601_round(&bq->board, field, limit);
	if (bq_known(limit))
		dev_warn(bq->dev, "%s is %d, below the chip's lowest setting of %d; %s\n", name,
			 limit, least, otherwise);
	return limit;
}

/* Never sooner than the node asks. The binding's own example gives an offset, not a level. */
static void bq25601_read_recharge(struct bq25601 *bq)
{
	int uv = bq->cell.recharge_uv;

	if (!bq_known(uv) || device_property_present(bq->dev, "ti,recharge-offset-microvolt"))
		return;
	if (uv >= 1000000)
		uv = bq->wanted.policy.limits.max_uv - uv;
	bq25601_set(&bq->board, F_VRECHG, uv > 100000 ? 200000 : 100000);
}

/* Until bq25601_adopt_limits(), the reset values stand in for those that the node lacks. */
void bq25601_read_limits(struct bq25601 *bq)
{
	struct bq_policy_input *policy = &bq->wanted.policy;
	struct bq_limits *limits = &policy->limits;
	int least = BQ25601_STEP_UA;

	policy->min_ua = least;
	policy->min_uv = bq25601_round(&bq->board, F_VREG, 0);
	if (!bq_known(limits->max_ua))
		limits->max_ua = BQ25601_RESET_UA;
	if (!bq_known(limits->max_uv))
		limits->max_uv = BQ25601_RESET_UV;
	limits->max_ua = bq25601_limit(bq, "constant-charge-current-max-microamp", F_ICHG,
				       limits->max_ua, least, "not charging");
	limits->max_uv = bq25601_limit(bq, "constant-charge-voltage-max-microvolt", F_VREG,
				       limits->max_uv, policy->min_uv, "not charging");

	bq->precharge_max_ua = bq25601_limit(bq, "precharge-current-microamp", F_IPRECHG,
					     bq->cell.precharge_ua, least, "using that");
	bq->precharge_default_ua = bq->precharge_max_ua;
	policy->precharge_ua = bq->precharge_max_ua;
	bq25601_set(&bq->board, F_ITERM, bq25601_limit(bq, "charge-term-current-microamp", F_ITERM,
						       bq->cell.term_ua, least, "using that"));
	bq25601_read_recharge(bq);
}
