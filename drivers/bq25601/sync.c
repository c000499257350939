// SPDX-License-Identifier: GPL-2.0-only
/* The sync, which reads the chip and makes it match the decision, and when a sync is needed. */

#include <linux/regmap.h>

#include "bq25601.h"

/* Returns 0, -ENODEV if another chip answers, or another error. */
static int bq25601_read_regs(struct bq25601 *bq, struct bq25601_regs *now)
{
	int ret;

	/*
	 * The fault register is read first. If it shows a reset, the settings that are read
	 * next are then sure to be from after the reset.
	 */
	ret = bq25601_read_faults(bq, now);
	if (!ret)
		ret = regmap_bulk_read(bq->regmap, 0, now->r, BQ25601_REG_STATUS + 1);
	if (!ret)
		ret = regmap_bulk_read(bq->regmap, BQ25601_REG_DPM, &now->r[BQ25601_REG_DPM], 2);
	/* Some adapters give ENODEV for an address that is not acknowledged. */
	if (ret)
		return ret == -ENODEV ? -ENXIO : ret;

	if (!bq25601_is_answer(now))
		return -EBADMSG;
	if (!(bq->model->parts & BIT(bq25601_get(now, F_PN)))) {
		/* Probe names the part that it has found. */
		bq->chip.r[BQ25601_REG_PART] = now->r[BQ25601_REG_PART];
		return -ENODEV;
	}
	return 0;
}

/* Four bits of a part number are too few to tell the charger from any other chip at its address. */
static int bq25601_check_stranger(struct bq25601 *bq, const struct bq25601_regs *now)
{
	if (bq_firmware_vouches(bq->dev) || bq25601_is_plausible(now))
		return 0;
	if (!bq->logged_stranger)
		dev_warn(bq->dev, "the chip at this address does not read like a %s, so nothing is written to it; will look again. Check the bus\n",
			 bq->model->name);
	bq->logged_stranger = true;
	return -EBADMSG;
}

/* Reads the whole chip, and takes in what the chip has done by itself since the last sync. */
static int bq25601_read(struct bq_supervisor *sup, struct bq_charger_status *status)
{
	struct bq25601 *bq = to_bq25601(sup);
	struct bq25601_regs now = { .quirks = bq->board.quirks };
	int ret;

	if (!bq25601_may_touch(bq))
		return -ESHUTDOWN;
	bq->began_at = ktime_get_boottime();
	ret = bq25601_read_regs(bq, &now);
	if (ret)
		return ret;

	if (bq->state == BQ25601_UNSEEN) {
		ret = bq25601_check_stranger(bq, &now);
		if (ret)
			return ret;
		bq25601_adopt_id(bq, &now);
		bq25601_adopt_board(bq, &now);
		bq25601_adopt_input(bq, &now);
		bq25601_set_state(bq, BQ25601_SEEN);
	}

	bq25601_observe_input(bq, &now);
	bq25601_observe_boost(bq, &now);
	bq25601_observe_timer(bq, &now, status);
	bq25601_observe_faults(bq, &now);
	if (now.r[BQ25601_REG_STATUS] != bq->chip.r[BQ25601_REG_STATUS])
		bq25601_expect_change(bq);
	bq->chip = now;

	status->online = bq->vbus.online;
	status->status = bq25601_status(&now, status->online);
	status->thermistor = bq25601_thermistor(&now);
	return 0;
}

/* Whether the status may change with no interrupt after a read that began at @began. */
static bool bq25601_is_settling(const struct bq25601 *bq, ktime_t began)
{
	return bq->vbus.redetect_at || ktime_before(began, bq->settles_at);
}

/* Fills in @needs, which set the time of the next sync. The last read began at @began. */
static void bq25601_get_needs(const struct bq25601 *bq, ktime_t began,
			      struct bq_charger_needs *needs)
{
	*needs = (struct bq_charger_needs) {
		.retrying = bq->state == BQ25601_RETRYING,
		.settling = bq->state == BQ25601_RUNNING && bq25601_is_settling(bq, began),
		/* INT does not pulse at the end of a fault or of pre-charge, or during a fault. */
		.polled = !bq->irq || bq->state == BQ25601_SILENT || bq->faults.present ||
			  bq->faults.ignored || bq25601_boost_just_failed(bq) ||
			  bq25601_get(&bq->chip, F_CHRG_STAT) == BQ25601_PHASE_PRE,
		.online = bq->vbus.online,
		.protecting = bq_is_protecting(&bq->sup.decision),
		.charging = bq->shown.status == POWER_SUPPLY_STATUS_CHARGING,
		.has_batteries = bq->sup.decision.pace != BQ_PACE_NONE,
		.watchdog_ms = bq25601_get(&bq->chip, F_WATCHDOG),
	};
}

static void bq25601_schedule(struct bq25601 *bq, ktime_t began)
{
	struct bq_charger_needs needs;
	unsigned int ms;

	bq25601_get_needs(bq, began, &needs);
	ms = bq_charger_interval(&needs);

	/* The work is not freezable: the watchdog runs while a hibernation image is written. */
	if (ms)
		mod_delayed_work(system_power_efficient_wq, &bq->work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&bq->work);
}

/*
 * After a failed sync, only /CE can stop the charge. That is needed for a hold, and also
 * before the watchdog expires and brings back the chip's defaults.
 */
static void bq25601_fail_safe(struct bq25601 *bq)
{
	bool will_expire = bq->state == BQ25601_SILENT && bq25601_get(&bq->chip, F_WATCHDOG);

	if (!bq25601_may_charge(bq) || bq_is_protecting(&bq->sup.decision) || will_expire)
		bq25601_drive_ce(bq, false);
}

/* Once the chip has been configured, a sync that fails is tried again until it works. */
static int bq25601_apply(struct bq_supervisor *sup, int read_error)
{
	struct bq25601 *bq = to_bq25601(sup);
	ktime_t began = bq->began_at;
	int ret = read_error;

	if (!bq25601_may_touch(bq))
		return -ESHUTDOWN;
	if (!ret)
		ret = bq25601_write_settings(bq);
	if (!ret)
		ret = bq25601_redetect(bq);
	bq25601_sync_ended(bq, ret);
	if (!bq25601_is_configured(bq))
		return ret;
	if (ret)
		bq25601_fail_safe(bq);

	bq->read_at = ktime_get_boottime();
	bq->synced_at = bq->read_at;
	/* Just after a plug or a write, the detection or the port may yet allow more. */
	if (!ret && !bq25601_is_settling(bq, began))
		bq25601_explain_input(bq);
	bq25601_announce(bq);
	bq25601_schedule(bq, began);
	return ret;
}

/* Whether three short reads show that nothing has changed since the last sync. */
static bool bq25601_is_unchanged(struct bq25601 *bq)
{
	unsigned long known = bq->faults.present | bq->faults.ignored;
	struct bq25601_regs now = bq->chip;
	unsigned int status;

	/* Top-off and high impedance end without a trace in the status register. */
	if (bq25601_is_failing(bq) || bq25601_get(&now, F_TOPOFF_ACTIVE) ||
	    bq25601_get(&now, F_EN_HIZ))
		return false;
	if (regmap_read(bq->regmap, BQ25601_REG_STATUS, &status) ||
	    status != now.r[BQ25601_REG_STATUS])
		return false;
	if (bq25601_read_faults(bq, &now))
		return false;
	return bq25601_faults(&now) == known && !(bq->faults.latched & ~known);
}

/* Brings the status up to date for a reader. */
void bq25601_refresh_status(struct bq25601 *bq)
{
	if (!bq25601_may_touch(bq) || !bq_elapsed(bq->read_at, BQ25601_FRESH_MS))
		return;
	if (!bq25601_is_unchanged(bq))
		bq_supervisor_sync(&bq->sup);
	bq->read_at = ktime_get_boottime();
}

/*
 * The system is awake for the supervisor anyway, so a check for a lost interrupt that is
 * nearly due is made now.
 */
static bool bq25601_has_lost_irq(struct bq25601 *bq)
{
	struct bq_charger_needs needs;

	bq25601_get_needs(bq, bq->read_at, &needs);
	if (bq->state != BQ25601_RUNNING || !bq_charger_is_quiet(&needs) ||
	    !bq_elapsed(bq->read_at, bq_lost_irq_interval(&needs) * 7 / 8))
		return false;
	if (!bq25601_is_unchanged(bq))
		return true;

	bq->read_at = ktime_get_boottime();
	bq25601_schedule(bq, bq->read_at);
	return false;
}

static bool bq25601_is_current(struct bq_supervisor *sup)
{
	struct bq25601 *bq = to_bq25601(sup);

	/* A chip that is late or suspended gets the decision at its next sync. */
	if (!bq25601_is_configured(bq) || !bq25601_may_touch(bq))
		return true;
	/* Before the thermistor is distrusted, its verdict is read again. */
	if (sup->thermistor.disagrees)
		return false;
	return !bq25601_needs_write(bq) && !bq25601_has_lost_irq(bq);
}

static void bq25601_announce_decision(struct bq_supervisor *sup)
{
	struct bq25601 *bq = to_bq25601(sup);

	if (bq25601_is_configured(bq) && bq25601_may_touch(bq))
		bq25601_announce(bq);
}

const struct bq_charger_ops bq25601_charger_ops = {
	.read = bq25601_read,
	.apply = bq25601_apply,
	.is_current = bq25601_is_current,
	.announce = bq25601_announce_decision,
};
