// SPDX-License-Identifier: GPL-2.0-only
/* Works out the registers that follow from the decision, and writes them in a safe order. */

#include <linux/gpio/consumer.h>
#include <linux/regmap.h>

#include "bq25601.h"

/* This is the longest period of the watchdog (8.4.6). */
#define BQ25601_DISCHARGE_WATCHDOG_MS	160000

/* The limits go before anything else. The mode, which lets current flow, goes last. */
static const u8 bq25601_write_order[] = {
	BQ25601_REG_VOLTAGE, BQ25601_REG_CURRENT, BQ25601_REG_PRE_TERM, BQ25601_REG_VBUS,
	BQ25601_REG_TIMERS, BQ25601_REG_INPUT, BQ25601_REG_DPM, BQ25601_REG_MISC, BQ25601_REG_MODE,
};

/*
 * An expiry of the watchdog brings back 4.208 V and 2.04 A (8.3.5.1). So the watchdog is off
 * during a hold that protects the cell. It is off on battery too, since a host that dies of a
 * flat cell would leave those defaults for the next plug.
 */
static int bq25601_watchdog_ms(const struct bq25601 *bq)
{
	const struct bq_policy_input *in = &bq->sup.input;
	int ms = bq25601_get(&bq->board, F_WATCHDOG);

	if (in->host != BQ_HOST_RUNNING || !in->online || bq_is_protecting(&bq->sup.decision))
		return 0;
	/*
	 * Without a gauge a forced discharge runs until the system dies, and only the
	 * watchdog's expiry then clears EN_HIZ. With /CE, an expiry starts no charge.
	 */
	if (!ms && bq->sup.decision.discharge && (!in->batteries.count || bq->ce))
		return BQ25601_DISCHARGE_WATCHDOG_MS;
	return ms;
}

static bool bq25601_wants_boost(const struct bq25601 *bq)
{
	enum bq_host host = bq->sup.input.host;

	if (!IS_ENABLED(CONFIG_CHARGER_BQ25601_BOOST))
		return false;
	if (bq_host_is_gone(host) || (bq_host_sleeps(host) && !bq->boost.on_in_sleep))
		return false;
	return bq->boost.enabled;
}

/* Replaces the board's setting of @field by @value, if a user has written one. */
static void bq25601_override(struct bq25601_regs *plan, enum bq25601_field field, int value)
{
	if (bq_known(value))
		bq25601_set(plan, field, value);
}

/* Fills in @plan with the registers that the chip is to have. */
static void bq25601_plan(const struct bq25601 *bq, struct bq25601_regs *plan)
{
	const struct bq_decision *decision = &bq->sup.decision;
	const struct bq_setting *setting = &decision->setting;
	enum bq_host host = bq->sup.input.host;

	*plan = bq->board;
	if (!bq_host_is_gone(host)) {
		bq25601_override(plan, F_ITERM, bq->user_term_ua);
		bq25601_override(plan, F_VINDPM, bq->vbus.user_uv);
		bq25601_override(plan, F_BOOSTV, bq->boost.uv);
		bq25601_override(plan, F_BOOST_LIM, bq->boost.ua);
	}

	bq25601_set(plan, F_VREG, setting->voltage_uv);
	/* A current of 0 would stop the charge too (8.3.7.1), but only CHG_CONFIG is to do that. */
	bq25601_set(plan, F_ICHG, max(setting->current_ua, bq->info.min_ua));
	bq25601_set(plan, F_IPRECHG, min(decision->ceiling.precharge_ua, setting->current_ua));
	bq25601_set(plan, F_IINDPM, bq25601_input_ua(bq));
	bq25601_set(plan, F_CHG_CONFIG, bq25601_may_charge(bq));
	bq25601_set(plan, F_EN_HIZ, decision->discharge && host == BQ_HOST_RUNNING);
	bq25601_set(plan, F_OTG_CONFIG, bq25601_wants_boost(bq));
	bq25601_set(plan, F_WATCHDOG, bq25601_watchdog_ms(bq));
}

static bool bq25601_differs(const struct bq25601 *bq, const struct bq25601_regs *plan,
			    enum bq25601_reg reg)
{
	struct bq25601_regs chip = bq->chip;

	/* The other fields of this register are status (8.4.11). */
	if (reg == BQ25601_REG_DPM)
		return bq25601_get(&chip, F_DPM_INT_MASK) != bq25601_get(plan, F_DPM_INT_MASK);
	/*
	 * Apart from ship mode, only an over-current sets BATFET_DIS (8.3.10.4.3). The driver
	 * leaves that protection alone, and a plug clears the bit.
	 */
	if (!bq->may_be_shipped)
		bq25601_set(&chip, F_BATFET_DIS, 0);
	bq25601_set(&chip, F_IINDET_EN, 0);
	return chip.r[reg] != plan->r[reg];
}

/* Whether the chip, as it was last read, differs from the plan. */
bool bq25601_needs_write(struct bq25601 *bq)
{
	struct bq25601_regs plan;
	unsigned int i;

	bq25601_plan(bq, &plan);
	for (i = 0; i < ARRAY_SIZE(bq25601_write_order); i++)
		if (bq25601_differs(bq, &plan, bq25601_write_order[i]))
			return true;
	return false;
}

static int bq25601_write(struct bq25601 *bq, const struct bq25601_regs *from, enum bq25601_reg reg)
{
	int ret;

	ret = regmap_write(bq->regmap, reg, from->r[reg]);
	if (ret)
		return ret;

	if (reg == BQ25601_REG_DPM)
		bq25601_set(&bq->chip, F_DPM_INT_MASK, bq25601_get(from, F_DPM_INT_MASK));
	else
		bq->chip.r[reg] = from->r[reg];
	/* WD_RST clears itself (8.4.2). */
	bq25601_set(&bq->chip, F_WD_RST, 0);
	return 0;
}

/* Lets the /CE pin allow or forbid a charge, if the board has that pin. */
int bq25601_drive_ce(struct bq25601 *bq, bool charge)
{
	int ret;

	if (!bq->ce || bq->ce_level == charge)
		return 0;
	ret = gpiod_direction_output(bq->ce, charge);
	bq->ce_level = ret ? -1 : charge;
	return ret;
}

static bool bq25601_exceeds_ceiling(const struct bq25601 *bq)
{
	const struct bq_ceiling *most = &bq->sup.decision.ceiling;

	return bq25601_get(&bq->chip, F_VREG) > most->voltage_uv ||
	       bq25601_get(&bq->chip, F_ICHG) > most->current_ua ||
	       bq25601_get(&bq->chip, F_IPRECHG) > max(most->current_ua, BQ25601_STEP_UA);
}

/*
 * A charge that has ended too early goes on only if CHG_CONFIG is cleared and set again
 * (8.3.7.1, 8.3.7.7).
 */
static bool bq25601_needs_new_cycle(const struct bq25601 *bq, const struct bq25601_regs *plan)
{
	if (bq25601_timer_may_restart(bq))
		return true;
	if (bq25601_get(&bq->chip, F_CHRG_STAT) != BQ25601_PHASE_DONE)
		return false;
	if (bq->faults.ended_early && !bq25601_ends_early(bq, plan))
		return true;
	return bq25601_get(plan, F_VREG) > bq25601_get(&bq->chip, F_VREG);
}

/* Whether the chip has to be put into host mode, or kept in it, by WD_RST (8.3.5.1). */
static bool bq25601_needs_watchdog_reset(const struct bq25601 *bq, const struct bq25601_regs *plan)
{
	return !bq25601_is_configured(bq) || bq25601_get(&bq->chip, F_WATCHDOG_FAULT) ||
	       bq25601_get(&bq->chip, F_WATCHDOG) || bq25601_get(plan, F_WATCHDOG);
}

/*
 * The first write enters host mode and feeds the watchdog. This write only ever clears
 * CHG_CONFIG or OTG_CONFIG, so a chip that is above a limit stops charging before its limits
 * are corrected.
 */
static int bq25601_write_first(struct bq25601 *bq, const struct bq25601_regs *plan)
{
	bool new_cycle = bq25601_needs_new_cycle(bq, plan);
	struct bq25601_regs mode = bq->chip;

	if (new_cycle) {
		bq25601_set(&bq->chip, F_CHRG_STAT, BQ25601_PHASE_OFF);
		bq->faults.ended_early = false;
	}
	if (new_cycle || bq25601_exceeds_ceiling(bq) || !bq25601_get(plan, F_CHG_CONFIG))
		bq25601_set(&mode, F_CHG_CONFIG, 0);
	if (!bq25601_get(plan, F_OTG_CONFIG))
		bq25601_set(&mode, F_OTG_CONFIG, 0);

	if (bq25601_differs(bq, &mode, BQ25601_REG_MODE))
		bq25601_expect_change(bq);
	else if (!bq25601_needs_watchdog_reset(bq, plan))
		return 0;

	bq25601_set(&mode, F_WD_RST, 1);
	return bq25601_write(bq, &mode, BQ25601_REG_MODE);
}

/* Makes the chip, which has just been read into @bq->chip, match the decision. */
int bq25601_write_settings(struct bq25601 *bq)
{
	struct bq25601_regs plan;
	unsigned int i;
	int ret;

	bq25601_plan(bq, &plan);

	/*
	 * /CE keeps a hold also when the chip forgets its registers. An error is returned by
	 * the second call, at the end of this function.
	 */
	if (!bq25601_may_charge(bq))
		bq25601_drive_ce(bq, false);

	ret = bq25601_write_first(bq, &plan);
	if (ret)
		return ret;
	for (i = 0; i < ARRAY_SIZE(bq25601_write_order); i++) {
		if (!bq25601_differs(bq, &plan, bq25601_write_order[i]))
			continue;
		bq25601_expect_change(bq);
		ret = bq25601_write(bq, &plan, bq25601_write_order[i]);
		if (ret)
			return ret;
	}
	bq->may_be_shipped = false;
	bq25601_timer_written(bq);

	/*
	 * The chip is back in host mode, and the latched WATCHDOG_FAULT takes one more read
	 * to clear.
	 */
	if (bq->faults.present & BIT(BQ25601_FAULT_WATCHDOG))
		bq25601_expect_change(bq);
	bq->faults.present &= ~BIT(BQ25601_FAULT_WATCHDOG);
	bq25601_set(&bq->chip, F_WATCHDOG_FAULT, 0);

	return bq25601_drive_ce(bq, bq25601_may_charge(bq));
}
