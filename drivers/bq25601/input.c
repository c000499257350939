// SPDX-License-Identifier: GPL-2.0-only
/* What kind of source is on VBUS, and how much may be drawn from it. */

#include "bq25601.h"

/* A USB PHY that drives PSEL may need this long to tell a host from an adapter. */
#define BQ25601_PSEL_MS	2000

/* Take in a plug or an unplug since @bq->chip. */
void bq25601_observe_input(struct bq25601 *bq, const struct bq25601_regs *now)
{
	const struct bq25601_regs *before = &bq->chip;
	struct bq25601_wanted *wanted = &bq->wanted;
	bool online = bq25601_online(now, wanted->policy.online);
	bool reset = bq25601_get(now, F_WATCHDOG_FAULT);
	bool good = bq25601_get(now, F_PG_STAT), was_good = bq25601_get(before, F_PG_STAT);
	int input_ua = bq25601_get(now, F_IINDPM);
	/* A replug between two syncs shows only in that the chip has detected the source anew. */
	bool replugged = good && was_good && !reset &&
			 (bq25601_usb_type(now) != bq25601_usb_type(before) ||
			  (input_ua != bq25601_get(before, F_IINDPM) &&
			   input_ua == bq25601_detected_ua(now)));

	if (bq->stage == BQ25601_CONFIGURED) {
		if (good && (replugged || reset || !was_good))
			bq->detected_ua = bq25601_detected_ua(now);
		/* In host mode the chip reads PSEL only at the plug. */
		if (online && !wanted->policy.online && !bq->psel_tied &&
		    !(now->quirks & BQ25601_DPDM))
			bq->redetect_at = ktime_add_ms(ktime_get_boottime(), BQ25601_PSEL_MS);
	}
	if (replugged || (wanted->policy.online && !online))
		wanted->input_ua = BQ_UNKNOWN;
	wanted->policy.online = online;

	/* A detection would undo, for a moment, a limit from someone who knows better. */
	if (!online || bq_known(wanted->input_ua) || bq->upstream_ua > 0 ||
	    bq25601_get(now, F_EN_HIZ))
		bq->redetect_at = 0;
}

/* POWER_SUPPLY_USB_TYPE_*, as far as the chip can tell. */
int bq25601_source(const struct bq25601 *bq)
{
	return bq->psel_tied ? POWER_SUPPLY_USB_TYPE_UNKNOWN : bq25601_usb_type(&bq->chip);
}

int bq25601_input_ua(const struct bq25601 *bq)
{
	int limit = bq->upstream_ua, source = bq25601_source(bq);

	/* A port that does not say what it offers. */
	if (!limit)
		limit = bq->psel_tied ? BQ25601_USB_HOST_UA : bq->detected_ua;
	limit = bq_lower(limit, bq->wanted.input_ua);
	if (bq_known(limit) || !bq_known(bq->input_max_ua))
		return bq_known(limit) ? bq_lower(limit, bq->input_max_ua) : bq->detected_ua;

	/* The node says what the board can take, not what a host can give. */
	if (source == POWER_SUPPLY_USB_TYPE_SDP || source == POWER_SUPPLY_USB_TYPE_CDP)
		return min(bq->input_max_ua, bq25601_detected_ua(&bq->chip));
	if (source == POWER_SUPPLY_USB_TYPE_UNKNOWN && (bq->chip.quirks & BQ25601_DPDM))
		return min(bq->input_max_ua, bq->detected_ua);
	return bq->input_max_ua;
}
