// SPDX-License-Identifier: GPL-2.0-only
/* What users see of the charger, and the events when that changes. */

#include <linux/string.h>

#include "bq25601.h"

static int bq25601_shown_health(const struct bq25601 *bq)
{
	unsigned long faults = bq->faults.present & ~BIT(BQ25601_FAULT_BOOST);

	if (bq25601_boost_just_failed(bq))
		faults |= BIT(BQ25601_FAULT_BOOST);
	if (bq->sup.input.shorted)
		faults |= BIT(BQ25601_FAULT_TIMER);
	return bq25601_health(&bq->chip, faults);
}

/* Brings @bq->shown up to date, and sends an event if it has changed. */
void bq25601_announce(struct bq25601 *bq)
{
	const struct bq_setting *running = &bq->sup.decision.running;
	const struct bq25601_regs *chip = &bq->chip;
	bool online = bq->vbus.online;
	struct bq25601_status now = {
		.online = BQ_UNKNOWN,
		.status = POWER_SUPPLY_STATUS_UNKNOWN,
		.charge_type = POWER_SUPPLY_CHARGE_TYPE_UNKNOWN,
		.health = POWER_SUPPLY_HEALTH_UNKNOWN,
		.usb_type = POWER_SUPPLY_USB_TYPE_UNKNOWN,
		.behaviour = bq->sup.input.behaviour,
		.reason = bq_supervisor_reason(&bq->sup),
		.current_ua = bq25601_round(chip, F_ICHG, running->current_ua),
		.voltage_uv = bq25601_round(chip, F_VREG, running->voltage_uv),
		.input_ua = bq25601_get(chip, F_IINDPM),
		.input_reason = bq25601_input_reason(bq),
	};

	/*
	 * An event would abort a suspend. A single failed sync may be a glitch, so users are
	 * not told of it.
	 */
	if (bq_host_sleeps(bq->sup.input.host) || bq->state == BQ25601_RETRYING)
		return;

	if (bq->state != BQ25601_SILENT) {
		now.online = online;
		now.status = bq25601_status(chip, online);
		if (now.status == POWER_SUPPLY_STATUS_FULL && bq->sup.decision.cut_short)
			now.status = POWER_SUPPLY_STATUS_NOT_CHARGING;
		now.charge_type = bq25601_charge_type(chip, online);
		now.health = bq25601_shown_health(bq);
		now.usb_type = bq25601_source(bq);
	}
	if (!memcmp(&now, &bq->shown, sizeof(now)))
		return;

	bq->shown = now;
	if (IS_ENABLED(CONFIG_EXTCON) && bq->extcon)
		queue_work(system_freezable_wq, &bq->extcon_work);
	bq_supervisor_notify(&bq->sup);
}
