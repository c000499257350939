// SPDX-License-Identifier: GPL-2.0-only
/* What kind of source is on VBUS, and how much may be drawn from it. */

#include <linux/devm-helpers.h>
#include <linux/regmap.h>

#include "bq25601.h"

/* A USB PHY that drives PSEL may need this long to tell a host from an adapter. */
#define BQ25601_PSEL_MS	2000

/* A replug between two syncs shows only in that the chip has detected the source anew. */
static bool bq25601_replugged(const struct bq25601_regs *before, const struct bq25601_regs *now)
{
	int input_ua = bq25601_get(now, F_IINDPM);

	if (!bq25601_get(before, F_PG_STAT) || !bq25601_get(now, F_PG_STAT) ||
	    bq25601_get(now, F_WATCHDOG_FAULT))
		return false;
	if (bq25601_usb_type(now) != bq25601_usb_type(before))
		return true;
	/* The chip rewrites IINDPM after each detection (8.3.3.3). */
	return input_ua != bq25601_get(before, F_IINDPM) && input_ua == bq25601_detected_ua(now);
}

/* Whether a user or the port has given a limit, which a detection would undo for a moment. */
static bool bq25601_limit_is_given(const struct bq25601_input *input)
{
	return bq_known(input->user_ua) || input->port_ua > 0;
}

/* Takes in a plug or an unplug between @bq->chip and @now. */
void bq25601_observe_input(struct bq25601 *bq, const struct bq25601_regs *now)
{
	struct bq25601_input *input = &bq->vbus;
	bool was_online = bq->sup.input.online;
	bool online = bq25601_online(now, was_online);
	bool replugged = bq25601_replugged(&bq->chip, now);

	if (bq25601_is_configured(bq)) {
		if (bq25601_get(now, F_PG_STAT) &&
		    (replugged || bq25601_get(now, F_WATCHDOG_FAULT) ||
		     !bq25601_get(&bq->chip, F_PG_STAT)))
			input->detected_ua = bq25601_detected_ua(now);
		/* In host mode the chip reads PSEL only at the plug, or when told to (8.3.3.3.1). */
		if (online && !was_online && !input->psel_tied && !(now->quirks & BQ25601_DPDM))
			input->redetect_at = ktime_add_ms(ktime_get_boottime(), BQ25601_PSEL_MS);
	}
	if (replugged || (was_online && !online))
		input->user_ua = BQ_UNKNOWN;
	if (!online || bq25601_limit_is_given(input) || bq25601_get(now, F_EN_HIZ))
		input->redetect_at = 0;
	bq->sup.input.online = online;
}

/* Has the chip read PSEL again, if that is due. */
int bq25601_redetect(struct bq25601 *bq)
{
	struct bq25601_input *input = &bq->vbus;
	struct bq25601_regs regs = bq->chip;

	if (!input->redetect_at || ktime_before(ktime_get_boottime(), input->redetect_at))
		return 0;
	input->redetect_at = 0;
	/* After a failed sync, the other fields of the register may be out of date. */
	if (bq->state != BQ25601_RUNNING || bq->sup.input.host != BQ_HOST_RUNNING ||
	    bq25601_limit_is_given(input))
		return 0;

	bq25601_expect_change(bq);
	bq25601_set(&regs, F_IINDET_EN, 1);
	return regmap_write(bq->regmap, BQ25601_REG_MISC, regs.r[BQ25601_REG_MISC]);
}

/* The source's POWER_SUPPLY_USB_TYPE_*, as far as the chip can tell. */
int bq25601_source(const struct bq25601 *bq)
{
	return bq->vbus.psel_tied ? POWER_SUPPLY_USB_TYPE_UNKNOWN : bq25601_usb_type(&bq->chip);
}

/* The input current limit that the chip is to have. */
int bq25601_input_ua(const struct bq25601 *bq)
{
	const struct bq25601_input *input = &bq->vbus;
	int source = bq25601_source(bq);
	int limit = input->port_ua;

	/* There is a port, but it does not say what it offers. */
	if (!limit)
		limit = input->psel_tied ? BQ25601_USB_HOST_UA : input->detected_ua;
	limit = bq_lower(limit, input->user_ua);
	if (bq_known(limit))
		return bq_lower(limit, input->max_ua);
	if (!bq_known(input->max_ua))
		return input->detected_ua;

	/* The node says what the board can take, and not what a host can give. */
	if (source == POWER_SUPPLY_USB_TYPE_SDP || source == POWER_SUPPLY_USB_TYPE_CDP)
		return min(input->max_ua, bq25601_detected_ua(&bq->chip));
	if (source == POWER_SUPPLY_USB_TYPE_UNKNOWN && (bq->chip.quirks & BQ25601_DPDM))
		return min(input->max_ua, input->detected_ua);
	return input->max_ua;
}

static void bq25601_ports_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, vbus.ports_work);
	struct bq_partners *ports = &bq->vbus.ports;
	unsigned int i;
	int ua = 0;

	for (i = 0; i < BQ_MAX_PARTNERS && ua <= 0; i++)
		if (bq_partner_get(ports, i, POWER_SUPPLY_PROP_ONLINE) > 0)
			ua = bq_partner_get(ports, i, POWER_SUPPLY_PROP_CURRENT_MAX);

	mutex_lock(&bq->lock);
	bq->vbus.port_ua = ua < 0 ? BQ_UNKNOWN : ua;
	bq_supervisor_update(&bq->sup);
	mutex_unlock(&bq->lock);
}

static void bq25601_ports_changed(struct bq_partners *ports)
{
	struct bq25601_input *input = container_of(ports, struct bq25601_input, ports);

	queue_work(system_freezable_wq, &input->ports_work);
}

/* Follows the supplies that feed the charger's supply @psy. The caller does not hold the lock. */
int devm_bq25601_follow_ports(struct bq25601 *bq, struct power_supply *psy)
{
	int ret;

	bq_partners_init(&bq->vbus.ports, BQ_PORTS, bq25601_ports_changed);
	ret = devm_work_autocancel(bq->dev, &bq->vbus.ports_work, bq25601_ports_work);
	if (ret)
		return ret;
	return devm_bq_partners_watch(&bq->vbus.ports, psy);
}
