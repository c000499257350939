// SPDX-License-Identifier: GPL-2.0-only
/* The one path that reads the chip, decides, and makes the chip match. */

#include <linux/gpio/consumer.h>
#include <linux/regmap.h>
#include <linux/regulator/consumer.h>

#include "bq25601.h"

#define BQ25601_CACHE_MS	1000
#define BQ25601_POLL_MS		4000
#define BQ25601_PROTECTING_POLL_MS	10000
#define BQ25601_CHARGING_POLL_MS	60000
#define BQ25601_IDLE_POLL_MS	420000
/* The converter starts about a quarter of a second after its cause, with no interrupt. */
#define BQ25601_SETTLE_MS	400
#define BQ25601_RETRY_MS	50
#define BQ25601_TRIES		4
#define BQ25601_LAST_TRIES	3
#define BQ25601_HIZ_WATCHDOG_MS	160000
/* The chip keeps a boost fault until boost is tried again; health does not. */
#define BQ25601_BOOST_FAULT_MS	10000

static const char * const bq25601_fault_names[BQ25601_NR_FAULTS] = {
	[BQ25601_FAULT_BATTERY_OV] = "battery over-voltage",
	[BQ25601_FAULT_THERMAL] = "thermal shutdown",
	[BQ25601_FAULT_INPUT] = "input voltage too high or too low",
	[BQ25601_FAULT_TIMER] = "safety timer expired",
	[BQ25601_FAULT_HOT] = "battery hot",
	[BQ25601_FAULT_COLD] = "battery cold",
	[BQ25601_FAULT_BOOST] = "boost overloaded, or battery too low for it",
	[BQ25601_FAULT_WARM] = "battery warm",
	[BQ25601_FAULT_COOL] = "battery cool",
	[BQ25601_FAULT_WATCHDOG] = "watchdog expiry or reset; restoring the settings",
};

static bool bq25601_expired(ktime_t then, unsigned int ms)
{
	return !then || ktime_ms_delta(ktime_get_boottime(), then) >= ms;
}

/* The status may soon change with no interrupt: keep syncing until it has settled. */
static void bq25601_expect_change(struct bq25601 *bq)
{
	bq->settles_at = ktime_add_ms(ktime_get_boottime(), BQ25601_SETTLE_MS);
}

/* The fault register is read alone and twice: first what it latched, then what is. */
static int bq25601_read_faults(struct bq25601 *bq, struct bq25601_regs *regs)
{
	unsigned int i, value;
	int ret;

	for (i = 0; i < 2; i++) {
		ret = regmap_read(bq->regmap, BQ25601_REG_FAULT, &value);
		if (ret)
			return ret;
		if (value == 0xff)
			return -EBADMSG;
		regs->r[BQ25601_REG_FAULT] = value;
		bq->history |= bq25601_faults(regs);
	}
	return 0;
}

static int bq25601_read(struct bq25601 *bq, struct bq25601_regs *regs)
{
	/* Faults first: if they show a reset, the settings read next are those after it. */
	return bq25601_read_faults(bq, regs) ?:
	       regmap_bulk_read(bq->regmap, 0, regs->r, BQ25601_REG_STATUS + 1) ?:
	       regmap_bulk_read(bq->regmap, BQ25601_REG_DPM, &regs->r[BQ25601_REG_DPM], 2);
}

static void bq25601_log_faults(struct bq25601 *bq, unsigned long present)
{
	unsigned long news = bq->history & ~bq->faults;
	unsigned int i;

	/* Every chip starts with this fault, and it stays latched after host mode is entered. */
	if (bq->stage != BQ25601_CONFIGURED || !(present & BIT(BQ25601_FAULT_WATCHDOG)))
		news &= ~BIT(BQ25601_FAULT_WATCHDOG);
	for_each_set_bit(i, &news, BQ25601_NR_FAULTS)
		dev_warn_ratelimited(bq->dev, "fault: %s%s\n", bq25601_fault_names[i],
				     present & BIT(i) ? "" : " (over now)");
}

static void bq25601_boost_failed(struct bq25601 *bq)
{
	bq->wanted.boost = false;
	bq->boost_failed_at = ktime_get_boottime();
	bq->boost_errors = bq->history & BIT(BQ25601_FAULT_THERMAL) ? REGULATOR_ERROR_OVER_TEMP :
								      REGULATOR_ERROR_FAIL;
	if (bq->otg)
		queue_work(system_freezable_wq, &bq->otg_work);
}

/* The chip calls a cell 4 % above the charge voltage a fault, also if that was lowered. */
static unsigned long bq25601_false_faults(struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq_policy_input *policy = &bq->wanted.policy;
	int normal_uv = bq_lower(policy->default_uv, policy->limits.max_uv);
	bool lowered = bq25601_get(now, F_VREG) < normal_uv;
	/* The fault stays latched for one look after the voltage is back. */
	bool masked = lowered || bq->was_lowered;
	unsigned int i;

	bq->was_lowered = lowered;
	for (i = 0; i < policy->batteries.count; i++)
		if (policy->batteries.of[i].voltage_uv > normal_uv + normal_uv / 25)
			return 0;
	return masked ? BIT(BQ25601_FAULT_BATTERY_OV) : 0;
}

static void bq25601_observe_boost(struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq25601_regs *before = &bq->chip;
	bool dropped = !bq25601_get(now, F_WATCHDOG_FAULT) && bq25601_get(before, F_OTG_CONFIG) &&
		       !bq25601_get(now, F_OTG_CONFIG);

	/* Nobody would enable an always-on boost again, so it gives way and comes back. */
	if (bq->boost_always && bq25601_has_vbus(now)) {
		bq->wanted.boost = false;
	} else if (bq->boost_always && bq25601_has_vbus(before)) {
		bq->wanted.boost = true;
		bq->boost_errors = 0;
	} else if (bq->wanted.boost && bq->stage != BQ25601_CONFIGURED) {
		bq->wanted.boost = !bq25601_has_vbus(now);
	} else if (bq->wanted.boost && (dropped || bq25601_get(now, F_PG_STAT))) {
		/* It is not forced back on into a short circuit, or against an adapter. */
		bq25601_boost_failed(bq);
	}
}

/* Take in what the chip has done by itself since @bq->chip. */
static void bq25601_observe(struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq25601_regs *before = &bq->chip;
	unsigned long mask = bq25601_false_faults(bq, now);

	bq25601_observe_input(bq, now);
	bq25601_observe_boost(bq, now);

	bq->history &= ~mask;
	bq25601_log_faults(bq, bq25601_faults(now));
	bq->faults = bq25601_faults(now) & ~mask;
	bq->masked = bq25601_faults(now) & mask;
	bq->history = 0;
	if (now->r[BQ25601_REG_STATUS] != before->r[BQ25601_REG_STATUS])
		bq25601_expect_change(bq);
	bq->chip = *now;
}

/*
 * An expiry brings back 4.208 V and 2.04 A, so the watchdog runs only where a dead
 * host has power to restart, and the cell is in no danger meanwhile.
 */
static int bq25601_watchdog_ms(const struct bq25601 *bq)
{
	const struct bq_policy_input *policy = &bq->wanted.policy;
	int ms = bq25601_get(&bq->wanted.regs, F_WATCHDOG);

	if (bq->asleep || !bq_is_attended(policy) || bq_is_protecting(&bq->decision))
		return 0;
	/*
	 * Without a gauge a forced discharge runs until the system dies, and only the
	 * watchdog gives it its input back. With /CE, an expiry starts no charge.
	 */
	if (!ms && bq->decision.discharge && (!policy->batteries.count || bq->ce))
		return BQ25601_HIZ_WATCHDOG_MS;
	return ms;
}

static bool bq25601_may_charge(const struct bq25601 *bq)
{
	return bq->decision.setting.mode != BQ_MODE_OFF;
}

/* Decide, and fill in the registers that follow. */
static void bq25601_plan(struct bq25601 *bq, struct bq25601_regs *plan)
{
	const struct bq_setting *setting = &bq->decision.setting;
	struct bq25601_wanted *wanted = &bq->wanted;
	bool awake = wanted->policy.host == BQ_HOST_RUNNING && !bq->asleep;

	wanted->policy.charging = bq25601_status(&bq->chip, wanted->policy.online) ==
				  POWER_SUPPLY_STATUS_CHARGING;
	wanted->policy.recharge_uv = bq25601_get(&wanted->regs, F_VRECHG);
	bq_supervisor_decide(&bq->supervisor, &wanted->policy, &bq->decision);

	*plan = wanted->regs;
	bq25601_set(plan, F_VREG, setting->voltage_uv);
	/* Never 0, so that CHG_CONFIG alone says whether the chip charges. */
	bq25601_set(plan, F_ICHG, max(setting->current_ua, wanted->policy.min_ua));
	bq25601_set(plan, F_IPRECHG, min(bq->decision.ceiling.precharge_ua, setting->current_ua));
	bq25601_set(plan, F_IINDPM, bq25601_input_ua(bq));
	bq25601_set(plan, F_CHG_CONFIG, bq25601_may_charge(bq));
	bq25601_set(plan, F_EN_HIZ, bq->decision.discharge && awake);
	bq25601_set(plan, F_OTG_CONFIG, wanted->boost && (bq->asleep ? bq->boost_asleep : awake));
	bq25601_set(plan, F_WATCHDOG, bq25601_watchdog_ms(bq));
	if (!bq_is_attended(&wanted->policy) || setting->mode == BQ_MODE_RESCUE)
		bq25601_note_limits(bq, plan);
}

static bool bq25601_differs(const struct bq25601 *bq, const struct bq25601_regs *plan,
			    enum bq25601_reg reg)
{
	struct bq25601_regs chip = bq->chip;

	if (reg == BQ25601_REG_DPM)
		return bq25601_get(&chip, F_DPM_INT_MASK) != bq25601_get(plan, F_DPM_INT_MASK);
	/* After probe, only an over-current sets this bit; a plug clears it, not the driver. */
	if (bq->stage == BQ25601_CONFIGURED)
		bq25601_set(&chip, F_BATFET_DIS, 0);
	bq25601_set(&chip, F_IINDET_EN, 0);
	return chip.r[reg] != plan->r[reg];
}

/* Limits before anything else, and the mode, which lets current flow, last. */
static const u8 bq25601_write_order[] = {
	BQ25601_REG_VOLTAGE, BQ25601_REG_CURRENT, BQ25601_REG_PRE_TERM, BQ25601_REG_VBUS,
	BQ25601_REG_TIMERS, BQ25601_REG_INPUT, BQ25601_REG_DPM, BQ25601_REG_MISC, BQ25601_REG_MODE,
};

static int bq25601_write(struct bq25601 *bq, const struct bq25601_regs *from, enum bq25601_reg reg)
{
	int ret = regmap_write(bq->regmap, reg, from->r[reg]);

	if (ret)
		return ret;
	if (reg == BQ25601_REG_DPM)
		bq25601_set(&bq->chip, F_DPM_INT_MASK, bq25601_get(from, F_DPM_INT_MASK));
	else
		bq->chip.r[reg] = from->r[reg];
	bq25601_set(&bq->chip, F_WD_RST, 0);
	return 0;
}

static int bq25601_drive_ce(struct bq25601 *bq, bool on)
{
	int ret;

	if (!bq->ce || bq->ce_on == on)
		return 0;
	ret = gpiod_direction_output(bq->ce, on);
	bq->ce_on = ret ? -1 : on;
	return ret;
}

/*
 * The first write enters host mode and feeds the watchdog. It only ever takes
 * away: charging stops if the chip is above a limit, before any is corrected.
 */
static int bq25601_enter_host_mode(struct bq25601 *bq, const struct bq25601_regs *plan)
{
	const struct bq_ceiling *most = &bq->decision.ceiling;
	struct bq25601_regs mode = bq->chip;
	bool unsafe = bq25601_get(&mode, F_VREG) > most->voltage_uv ||
		      bq25601_get(&mode, F_ICHG) > most->current_ua ||
		      bq25601_get(&mode, F_IPRECHG) > max(most->current_ua, BQ25601_STEP_UA);
	/* A charge that ended at a lower voltage goes on only if it is started anew. */
	bool restart = bq25601_get(&mode, F_CHRG_STAT) == BQ25601_PHASE_DONE &&
		       bq25601_get(plan, F_VREG) > bq25601_get(&mode, F_VREG);

	if (restart)
		bq25601_set(&bq->chip, F_CHRG_STAT, BQ25601_PHASE_OFF);
	if (unsafe || restart || !bq25601_get(plan, F_CHG_CONFIG))
		bq25601_set(&mode, F_CHG_CONFIG, 0);
	if (!bq25601_get(plan, F_OTG_CONFIG))
		bq25601_set(&mode, F_OTG_CONFIG, 0);

	if (bq25601_differs(bq, &mode, BQ25601_REG_MODE))
		bq25601_expect_change(bq);
	else if (bq->stage == BQ25601_CONFIGURED && !bq25601_get(&mode, F_WATCHDOG_FAULT) &&
		 !bq25601_get(&mode, F_WATCHDOG) && !bq25601_get(plan, F_WATCHDOG))
		return 0;

	bq25601_set(&mode, F_WD_RST, 1);
	return bq25601_write(bq, &mode, BQ25601_REG_MODE);
}

static int bq25601_apply(struct bq25601 *bq)
{
	struct bq25601_regs plan;
	unsigned int i;
	int ret;

	bq25601_plan(bq, &plan);

	/* /CE holds also when the chip forgets its registers. */
	ret = bq25601_may_charge(bq) ? 0 : bq25601_drive_ce(bq, false);
	ret = bq25601_enter_host_mode(bq, &plan) ?: ret;
	for (i = 0; !ret && i < ARRAY_SIZE(bq25601_write_order); i++) {
		if (!bq25601_differs(bq, &plan, bq25601_write_order[i]))
			continue;
		bq25601_expect_change(bq);
		ret = bq25601_write(bq, &plan, bq25601_write_order[i]);
	}
	if (ret)
		return ret;

	/* The chip is back in host mode; its latch has to be read once more. */
	if (bq->faults & BIT(BQ25601_FAULT_WATCHDOG))
		bq25601_expect_change(bq);
	bq->faults &= ~BIT(BQ25601_FAULT_WATCHDOG);
	bq25601_set(&bq->chip, F_WATCHDOG_FAULT, 0);
	bq->stage = BQ25601_CONFIGURED;
	return bq25601_drive_ce(bq, bq25601_may_charge(bq));
}

static bool bq25601_boost_just_failed(const struct bq25601 *bq)
{
	return bq->boost_errors && !bq25601_expired(bq->boost_failed_at, BQ25601_BOOST_FAULT_MS);
}

static void bq25601_announce(struct bq25601 *bq)
{
	const struct bq25601_regs *chip = &bq->chip;
	unsigned long faults = bq->faults & ~BIT(BQ25601_FAULT_BOOST);
	bool online = bq->wanted.policy.online;
	struct bq25601_state state = {
		.online = online,
		.status = bq25601_status(chip, online),
		.charge_type = bq25601_charge_type(chip, online),
		.health = bq25601_health(chip, faults | (bq25601_boost_just_failed(bq) ?
							 BIT(BQ25601_FAULT_BOOST) : 0)),
		.usb_type = bq25601_source(bq),
		.behaviour = bq->wanted.policy.behaviour,
		.reason = bq_shown_reason(bq->decision.reason, online),
		.current_ua = bq25601_round(&bq->board, F_ICHG, bq->decision.running.current_ua),
		.voltage_uv = bq25601_round(&bq->board, F_VREG, bq->decision.running.voltage_uv),
		.input_ua = bq25601_get(chip, F_IINDPM),
	};

	/* An event would abort a suspend. After a bus error, wait for the retry. */
	if (bq->asleep || (bq->failures && bq->failures < BQ25601_TRIES))
		return;
	if (bq->failures) {
		state.online = BQ_UNKNOWN;
		state.status = POWER_SUPPLY_STATUS_UNKNOWN;
		state.charge_type = POWER_SUPPLY_CHARGE_TYPE_UNKNOWN;
		state.health = POWER_SUPPLY_HEALTH_UNKNOWN;
		state.usb_type = POWER_SUPPLY_USB_TYPE_UNKNOWN;
	}
	if (!memcmp(&state, &bq->state, sizeof(state)))
		return;
	bq->state = state;
	if (bq->extcon)
		queue_work(system_freezable_wq, &bq->extcon_work);
	if (bq->psy)
		power_supply_changed(bq->psy);
}

/* How long a lost interrupt may go unnoticed: less while the wrong settings could do harm. */
static unsigned int bq25601_check_ms(const struct bq25601 *bq)
{
	if (bq_is_protecting(&bq->decision))
		return BQ25601_PROTECTING_POLL_MS;
	return bq->state.status == POWER_SUPPLY_STATUS_CHARGING ? BQ25601_CHARGING_POLL_MS :
								  BQ25601_IDLE_POLL_MS;
}

/* Schedule the sync after the one that started at @began. */
static void bq25601_schedule(struct bq25601 *bq, ktime_t began)
{
	unsigned int ms = bq25601_get(&bq->chip, F_WATCHDOG) / 4;

	/* Nothing interrupts when a fault or pre-charge ends, or for a second fault. */
	if (!bq->irq || bq->failures || bq->faults || bq->masked || bq25601_boost_just_failed(bq) ||
	    bq25601_get(&bq->chip, F_CHRG_STAT) == BQ25601_PHASE_PRE)
		ms = BQ25601_POLL_MS;
	if ((bq->redetect_at || ktime_before(began, bq->settles_at)) && !bq->failures)
		ms = BQ25601_SETTLE_MS;
	if (bq->failures && bq->failures < BQ25601_TRIES)
		ms = BQ25601_RETRY_MS;

	/* With a battery to look at, bq25601_check() comes first. */
	bq->quiet = !ms && bq->wanted.policy.online;
	if (bq->quiet)
		ms = bq25601_check_ms(bq) * (bq->decision.pace ? 2 : 1);

	/* Not freezable: the watchdog runs while a hibernation image is written. */
	if (ms)
		mod_delayed_work(system_power_efficient_wq, &bq->work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&bq->work);
}

/* Have the chip read PSEL again, if that is due. */
static int bq25601_redetect(struct bq25601 *bq)
{
	struct bq25601_regs misc = bq->chip;

	if (!bq->redetect_at || ktime_before(ktime_get_boottime(), bq->redetect_at))
		return 0;
	bq->redetect_at = 0;
	/* Not with registers that may be out of date, or a limit that has just been set. */
	if (bq->asleep || bq->failures || bq->wanted.policy.host != BQ_HOST_RUNNING ||
	    bq_known(bq->wanted.input_ua) || bq->upstream_ua > 0)
		return 0;
	bq25601_expect_change(bq);
	bq25601_set(&misc, F_IINDET_EN, 1);
	return regmap_write(bq->regmap, BQ25601_REG_MISC, misc.r[BQ25601_REG_MISC]);
}

/**
 * bq25601_sync() - read the whole chip and make it match what is wanted
 * @bq: the charger, locked
 *
 * Return: 0, -ENODEV if another chip answers, or another error. Once the chip has
 * been configured, what fails is tried again until it works.
 */
int bq25601_sync(struct bq25601 *bq)
{
	ktime_t began = ktime_get_boottime();
	struct bq25601_regs now = { .quirks = bq->board.quirks };
	int ret;

	lockdep_assert_held(&bq->lock);
	if (bq->off)
		return -ESHUTDOWN;

	ret = bq25601_redetect(bq) ?: bq25601_read(bq, &now);
	/* Some adapters give this for an address that is not acknowledged. */
	if (ret == -ENODEV)
		ret = -ENXIO;
	if (!ret && !bq25601_is_answer(&now))
		ret = -EBADMSG;
	if (!ret && bq25601_get(&now, F_PN) != bq->model->part)
		ret = -ENODEV;
	if (!ret && bq->stage == BQ25601_UNSEEN) {
		bq25601_adopt_id(bq, &now);
		bq25601_adopt_board(bq, &now);
		bq->stage = BQ25601_SEEN;
	}
	if (!ret) {
		bq25601_observe(bq, &now);
		ret = bq25601_apply(bq);
	}
	/* Probe does its own retrying and logging, and names the part that it has found. */
	if (bq->stage != BQ25601_CONFIGURED) {
		if (ret == -ENODEV)
			bq->chip.r[BQ25601_REG_PART] = now.r[BQ25601_REG_PART];
		return ret;
	}
	bq->read_at = ktime_get_boottime();
	bq->synced_at = bq->read_at;

	if (!ret && bq->failures == BQ25601_TRIES)
		dev_info_ratelimited(bq->dev, "the charger answers again\n");
	if (!ret)
		bq->failures = 0;
	else if (bq->failures < BQ25601_TRIES && ++bq->failures == BQ25601_TRIES)
		dev_warn_ratelimited(bq->dev, "no valid data from the charger (%pe)\n",
				     ERR_PTR(ret));

	/* Without the bus, /CE is the only way to hold, or to guard against the watchdog. */
	if (ret && (!bq25601_may_charge(bq) || bq_is_protecting(&bq->decision) ||
		    (bq->failures == BQ25601_TRIES && bq25601_get(&bq->chip, F_WATCHDOG))))
		bq25601_drive_ce(bq, false);

	bq25601_announce(bq);
	bq25601_schedule(bq, began);
	return ret;
}

/* For where the work item cannot retry: probe, suspend and removal. */
int bq25601_sync_retry(struct bq25601 *bq)
{
	int tries = BQ25601_LAST_TRIES, ret;

	do {
		ret = bq25601_sync(bq);
	} while (ret && --tries);
	return ret;
}

/* For readers: the status alone is enough as long as it has not changed. */
void bq25601_refresh(struct bq25601 *bq, bool everything)
{
	struct bq25601_regs now = bq->chip;
	unsigned long known = bq->faults | bq->masked;
	unsigned int status;

	if (bq->off || !bq25601_expired(everything ? bq->synced_at : bq->read_at, BQ25601_CACHE_MS))
		return;

	/* These two states end without a trace in the status register. */
	everything |= bq25601_get(&now, F_TOPOFF_ACTIVE) || bq25601_get(&now, F_EN_HIZ);
	if (everything || bq->failures || regmap_read(bq->regmap, BQ25601_REG_STATUS, &status) ||
	    status != now.r[BQ25601_REG_STATUS] || bq25601_read_faults(bq, &now) ||
	    bq25601_faults(&now) != known || (bq->history & ~known))
		bq25601_sync(bq);
	bq->read_at = ktime_get_boottime();
}

/* The system is awake to look at a battery: check for a lost interrupt now, and not later. */
void bq25601_check(struct bq25601 *bq)
{
	if (!bq->quiet || bq->off || !bq25601_expired(bq->read_at, bq25601_check_ms(bq) * 7 / 8))
		return;
	bq25601_refresh(bq, false);
	if (bq->quiet)
		bq25601_schedule(bq, bq->read_at);
}

/* An input of the policy has changed: touch the bus only if a register has to follow. */
void bq25601_update(struct bq25601 *bq)
{
	struct bq25601_regs plan;
	unsigned int i;

	if (bq->off || bq->stage != BQ25601_CONFIGURED)
		return;
	bq25601_plan(bq, &plan);
	for (i = 0; i < ARRAY_SIZE(bq25601_write_order); i++) {
		if (bq25601_differs(bq, &plan, bq25601_write_order[i])) {
			bq25601_sync(bq);
			return;
		}
	}
	bq25601_announce(bq);
}

/* Make @wanted so, or leave everything as it was. */
int bq25601_change(struct bq25601 *bq, const struct bq25601_wanted *wanted)
{
	struct bq25601_wanted old = bq->wanted;
	int ret;

	bq->wanted = *wanted;
	ret = bq25601_sync(bq);
	if (ret) {
		/* Undo the request, but keep what the failed sync has observed. */
		old.policy.online = bq->wanted.policy.online;
		if (wanted->policy.online && !old.policy.online)
			old.input_ua = BQ_UNKNOWN;
		old.boost &= bq->wanted.boost || !wanted->boost;
		bq->wanted = old;
		bq25601_sync(bq);
	}
	return ret;
}
