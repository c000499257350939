// SPDX-License-Identifier: GPL-2.0-only
/* What kind of source is on VBUS, and how much may be drawn from it. */

#include <linux/device.h>
#include <linux/regmap.h>

#include "bq25601.h"

/* A USB PHY that drives PSEL may need this long to tell a host from an adapter. */
#define BQ25601_PSEL_MS	2000

/*
 * Whether the source was replugged between two syncs. The only sign is that the chip has run
 * its source detection again.
 */
static bool bq25601_replugged(const struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq25601_regs *before = &bq->chip;
	int input_ua = bq25601_get(now, F_IINDPM);

	if (!bq25601_get(now, F_PG_STAT))
		return false;
	/* The last sync may have come between a reset and the detection that follows it. */
	if (bq_known(bq->vbus.source) && bq->vbus.source != bq25601_usb_type(now))
		return true;
	if (!bq25601_get(before, F_PG_STAT) || bq25601_get(now, F_WATCHDOG_FAULT))
		return false;
	/* The chip rewrites IINDPM after each detection (8.3.3.3). */
	return input_ua != bq25601_get(before, F_IINDPM) && input_ua == bq25601_detected_ua(now);
}

/* Whether a user or the port has given a limit, which a detection would undo for a moment. */
static bool bq25601_limit_is_given(const struct bq25601_input *input)
{
	return bq_known(input->user_ua) || input->port_ua > 0;
}

/*
 * A user's limit that was kept over a sleep is for the source of that time. If the chip, as it
 * is @found, has another limit, then the source has been replugged.
 */
void bq25601_adopt_input(struct bq25601 *bq, const struct bq25601_regs *found)
{
	struct bq25601_input *input = &bq->vbus;
	int ua = bq25601_round(found, F_IINDPM, bq_lower(input->user_ua, input->max_ua));

	if (!bq25601_has_vbus(found) || bq25601_get(found, F_IINDPM) != ua)
		input->user_ua = BQ_UNKNOWN;
}

/* Takes in a plug or an unplug between @bq->chip and @now. */
void bq25601_observe_input(struct bq25601 *bq, const struct bq25601_regs *now)
{
	struct bq25601_input *input = &bq->vbus;
	bool was_online = bq->vbus.online;
	bool online = bq25601_online(now, was_online);
	bool replugged = bq25601_replugged(bq, now);

	if (bq25601_is_configured(bq)) {
		if (bq25601_get(now, F_PG_STAT) &&
		    (replugged || bq25601_get(now, F_WATCHDOG_FAULT) ||
		     !bq25601_get(&bq->chip, F_PG_STAT)))
			input->detected_ua = bq25601_detected_ua(now);
		/* In host mode the chip reads PSEL only at a plug or on request (8.3.3.3.1). */
		if (online && !was_online && !input->psel_tied && !(now->quirks & BQ25601_DPDM))
			input->redetect_at = ktime_add_ms(ktime_get_boottime(), BQ25601_PSEL_MS);
	}
	if (bq25601_get(now, F_PG_STAT))
		input->source = bq25601_usb_type(now);
	if (replugged || (was_online && !online))
		input->user_ua = BQ_UNKNOWN;
	if (replugged || !online)
		input->running_ua = BQ_UNKNOWN;
	if (!online || bq25601_limit_is_given(input) || bq25601_get(now, F_EN_HIZ))
		input->redetect_at = 0;
	bq->vbus.online = online;
}

/* Has the chip read PSEL again, if that is due. @bq->chip has to be up to date. */
int bq25601_redetect(struct bq25601 *bq)
{
	struct bq25601_input *input = &bq->vbus;
	struct bq25601_regs regs = bq->chip;

	if (!input->redetect_at || ktime_before(ktime_get_boottime(), input->redetect_at))
		return 0;
	input->redetect_at = 0;
	if (bq->sup.input.host != BQ_HOST_RUNNING || bq25601_limit_is_given(input))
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

/* What the source can give, as far as the port or the chip can tell; or BQ_UNKNOWN. */
static int bq25601_source_ua(const struct bq25601 *bq)
{
	const struct bq25601_input *input = &bq->vbus;
	int source = bq25601_source(bq);

	if (input->port_ua > 0)
		return input->port_ua;
	/* The node names a port, but the port makes no offer. */
	if (!input->port_ua)
		return input->psel_tied ? BQ25601_USB_HOST_UA : input->detected_ua;
	if (!bq_known(input->max_ua))
		return input->detected_ua;

	/*
	 * input-current-limit-microamp says what the board can take, so a USB host's lower
	 * limit still applies.
	 */
	if (source == POWER_SUPPLY_USB_TYPE_SDP || source == POWER_SUPPLY_USB_TYPE_CDP)
		return bq25601_detected_ua(&bq->chip);
	if (source == POWER_SUPPLY_USB_TYPE_UNKNOWN && !input->psel_tied &&
	    (bq->chip.quirks & BQ25601_DPDM))
		return input->detected_ua;
	return BQ_UNKNOWN;
}

/* The input current limit that the chip would have if a user had written @user_ua. */
static int bq25601_input_ua_for(const struct bq25601 *bq, int user_ua)
{
	const struct bq25601_input *input = &bq->vbus;
	int ua = bq25601_source_ua(bq);

	/*
	 * A board without a battery would brown out if the limit fell below the one that
	 * probe found.
	 */
	if (bq_known(ua))
		ua = max(ua, input->running_ua);
	/* A user knows better than the chip's detection, but not better than the port. */
	if (bq_known(user_ua) && input->port_ua <= 0)
		ua = BQ_UNKNOWN;
	return bq_lower(bq_lower(ua, user_ua), input->max_ua);
}

/* The input current limit that the chip is to have. */
int bq25601_input_ua(const struct bq25601 *bq)
{
	return bq25601_input_ua_for(bq, bq->vbus.user_ua);
}

/* Returns 0 if a write of @ua, which is one of the chip's settings, would take effect. */
int bq25601_check_input_request(const struct bq25601 *bq, int ua)
{
	int got = bq25601_round(&bq->board, F_IINDPM, bq25601_input_ua_for(bq, ua));

	if (got >= bq_lower(ua, bq->vbus.max_ua))
		return 0;
	dev_warn_ratelimited(bq->dev, "the port offers only %d uA; write a lower limit, or use a stronger source\n",
			     bq->vbus.port_ua);
	return -ERANGE;
}

enum bq25601_input_reason bq25601_input_reason(const struct bq25601 *bq)
{
	const struct bq25601_input *input = &bq->vbus;

	if (bq_known(input->user_ua))
		return BQ25601_INPUT_USER;
	if (!bq->vbus.online || bq25601_get(&bq->chip, F_IINDPM) >= input->max_ua)
		return BQ25601_INPUT_NONE;
	if (!bq_known(input->port_ua))
		return BQ25601_INPUT_SOURCE;
	return input->port_ua ? BQ25601_INPUT_PORT : BQ25601_INPUT_SILENT_PORT;
}

/* Says once for each reason why the input is kept below the node's limit. */
void bq25601_explain_input(struct bq25601 *bq)
{
	static const char * const advice[] = {
		[BQ25601_INPUT_SOURCE] =
			"a USB host or unknown source; add ti,psel-tied or write input_current_limit",
		[BQ25601_INPUT_SILENT_PORT] = "the port offers nothing; write input_current_limit",
		[BQ25601_INPUT_PORT] = "the port offers no more; use a stronger source",
	};
	enum bq25601_input_reason reason = bq25601_input_reason(bq);
	struct bq25601_input *input = &bq->vbus;

	if (bq->vbus.online && !input->port_ua && !input->port_seen && !input->logged_no_port) {
		dev_warn(bq->dev, "no supply that the node names as its port has come; drawing up to %d uA, whatever the port offers. Check power-supplies, and the port's driver\n",
			 bq25601_get(&bq->chip, F_IINDPM));
		input->logged_no_port = true;
	}

	if (reason >= ARRAY_SIZE(advice) || (bq->vbus.logged_reasons & BIT(reason)))
		return;
	bq->vbus.logged_reasons |= BIT(reason);
	dev_info(bq->dev, "input limited to %d uA: %s\n", bq25601_get(&bq->chip, F_IINDPM),
		 advice[reason]);
}

void bq25601_port_offered(struct bq_ports *ports, struct bq_offer offer)
{
	struct bq25601 *bq = container_of(ports, struct bq25601, vbus.ports);
	struct bq25601_input *input = &bq->vbus;

	mutex_lock(&bq->lock);
	/* A new offer from the port replaces the limit that probe found, as a replug would. */
	if (input->port_seen && offer.ua > 0 && offer.ua != input->port_ua)
		input->running_ua = BQ_UNKNOWN;
	input->port_seen = true;
	input->port_ua = offer.ua;
	input->port_uv = offer.uv;
	bq_supervisor_update(&bq->sup);
	mutex_unlock(&bq->lock);
}
