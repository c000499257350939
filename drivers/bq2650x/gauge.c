// SPDX-License-Identifier: GPL-2.0-only
/*
 * Snapshots, and packs that come and go.
 *
 * A steady snapshot takes 20 reads at most. LMD and the EEPROM are not among
 * them: they are read when something hints that they may have changed.
 */

#include <linux/math.h>
#include <linux/string.h>

#include "bq2650x.h"

#define BQ2650X_DONE_RETRY_MS	60000
#define BQ2650X_FULL_PERCENT	95
/* One period, by a clock that may be slow. */
#define BQ2650X_ARTTE_DELAY_MS	(BQ2650X_PERIOD_MS * 11 / 10)

void bq2650x_forget_pack(struct bq2650x *bq)
{
	bq->pack = (struct bq2650x_pack){ .unusable = BQ_UNKNOWN, .pin_before = BQ_UNKNOWN };
	bq2650x_rate_restart(&bq->pack.rate);
	bq->mode = BQ2650X_MODE_PIN;
	bq->stale = true;
}

/* Within a string. Twice, since EE_EN is not documented to read back. */
void bq2650x_end_programming(struct bq2650x *bq)
{
	bq2650x_hdq_poke(&bq->hdq, BQ2650X_EE_EN, BQ2650X_EE_DISABLE);
	bq2650x_hdq_poke(&bq->hdq, BQ2650X_EE_EN, BQ2650X_EE_DISABLE);
}

/* Within a string. */
void bq2650x_read_eeprom(struct bq2650x *bq, u8 *eeprom)
{
	unsigned int i;

	/* In programming mode a byte may read as it was written, burnt or not. */
	if (bq->programming)
		bq2650x_end_programming(bq);

	for (i = 0; i < BQ2650X_EEPROM_SIZE; i++)
		eeprom[i] = bq2650x_hdq_read(&bq->hdq, BQ2650X_EEPROM + i, BQ2650X_HDQ_NONE);
	if (!bq->hdq.err)
		bq->programming = false;
}

static int bq2650x_read_measurements(struct bq2650x *bq, struct bq2650x_regs *regs)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_hdq *hdq = &bq->hdq;
	/* A value counts as confirmed if it equals the last one, unless that is stale. */
	int none = bq->stale ? BQ2650X_HDQ_NONE : 0;

	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	regs->temp = bq2650x_hdq_read_pair(hdq, BQ2650X_TEMP, none ?: regs->temp);
	regs->volt = bq2650x_hdq_read_pair(hdq, BQ2650X_VOLT, none ?: regs->volt);
	regs->nac = bq2650x_hdq_read_pair(hdq, BQ2650X_NAC, none ?: regs->nac);
	/* After NAC, so that a jump of NAC never comes without the flag that explains it. */
	regs->flags = bq2650x_hdq_read(hdq, BQ2650X_FLAGS, none ?: regs->flags);

	/* Nothing is written to a chip before this, so MODE has to be seen to again. */
	if (!pack->recognised && !hdq->err && bq2650x_is_recognised(regs)) {
		pack->recognised = true;
		bq2650x_sync_mode(bq);
	}

	if (regs->flags != pack->regs.flags ||
	    !bq2650x_rsoc_agrees(regs, bq2650x_hdq_peek(hdq, BQ2650X_RSOC)))
		bq->stale = true;

	/* A pack that is not powering the system can be swapped between two snapshots. */
	if (pack->rate.value >= 0 || !bq_known(pack->rate.value)) {
		pack->spot = (pack->spot + 1) % BQ2650X_EEPROM_SIZE;
		if (bq2650x_hdq_peek(hdq, BQ2650X_EEPROM + pack->spot) != regs->eeprom[pack->spot])
			bq->stale = true;
	}
	return bq2650x_hdq_end(hdq) ?: (bq2650x_is_possible(regs) ? 0 : -EBADMSG);
}

static int bq2650x_read_identity(struct bq2650x *bq, struct bq2650x_regs *regs)
{
	struct bq2650x_hdq *hdq = &bq->hdq;

	bq2650x_hdq_begin(hdq);
	/* Again, since the chip may have rewritten all three after NAC was read. */
	regs->lmd = bq2650x_hdq_read_pair(hdq, BQ2650X_LMD, BQ2650X_HDQ_NONE);
	regs->nac = bq2650x_hdq_read_pair(hdq, BQ2650X_NAC, regs->nac);
	regs->flags = bq2650x_hdq_read(hdq, BQ2650X_FLAGS, regs->flags);
	bq2650x_read_eeprom(bq, regs->eeprom);
	/* Not -ENXIO, which means no pack: it answered a moment ago. */
	return bq2650x_hdq_end(hdq) ? -EIO : 0;
}

static int bq2650x_read_regs(struct bq2650x *bq, u32 ms, struct bq_snapshot *snap)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_regs regs = pack->regs;
	unsigned int resets = pack->resets;
	int ret;

	ret = bq2650x_read_measurements(bq, &regs);
	if (!ret && (bq->stale || bq2650x_rate_is_jump(&pack->rate, &regs, ms))) {
		pack->ar = 0;
		ret = bq2650x_read_identity(bq, &regs);
	}
	bq->stale = ret;
	if (ret)
		return ret;

	if (pack->present && memcmp(regs.eeprom, pack->regs.eeprom, sizeof(regs.eeprom))) {
		u8 mode = bq->mode;

		resets = pack->resets - resets;
		bq2650x_forget_pack(bq);
		pack->resets = resets;
		pack->recognised = bq2650x_is_recognised(&regs);
		bq->mode = mode;
		bq->stale = false;
		snap->replaced = true;
	}
	/* A like pack may have been swapped in unseen. */
	if (pack->present && abs(regs.nac - pack->regs.nac) > regs.lmd / 4)
		snap->replaced = true;
	snap->recounted = pack->recounted;
	pack->recounted = false;
	pack->present = true;
	pack->regs = regs;
	pack->cacd = BQ_UNKNOWN;
	pack->cact = BQ_UNKNOWN;
	return 0;
}

/*
 * Ask the chip how much of NAC the present load leaves unusable. It answers a
 * period later, so the answer for the load before stands in until then.
 */
static void bq2650x_follow_load(struct bq2650x *bq, u16 load)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_hdq *hdq = &bq->hdq;
	int unusable;
	u16 artte;

	if (!pack->ar || abs(load - pack->ar) > load / 8) {
		bq2650x_hdq_begin_blind(hdq);
		load = bq2650x_write_ar(bq, load);
		pack->ar = bq2650x_hdq_end(hdq) ? 0 : load;
		pack->ar_at = ktime_get_boottime();
		return;
	}
	if (ktime_ms_delta(ktime_get_boottime(), pack->ar_at) < BQ2650X_ARTTE_DELAY_MS)
		return;

	bq2650x_hdq_begin_blind(hdq);
	artte = bq2650x_hdq_read_pair(hdq, BQ2650X_ARTTE, pack->artte ?: BQ2650X_HDQ_NONE);
	if (bq2650x_hdq_end(hdq))
		return;

	pack->artte = artte;
	unusable = bq2650x_unusable(pack->regs.nac, pack->ar, artte);
	if (bq_known(unusable))
		pack->unusable = unusable;
	else
		pack->ar = 0;
}

/* Tell the gauge that the pack is full, unless NAC shows that an earlier try worked. */
static void bq2650x_send_done(struct bq2650x *bq)
{
	struct bq2650x_pack *pack = &bq->pack;

	/* By the time of a retry the slot may hold another pack, which is not full. */
	if (pack->regs.nac >= pack->regs.lmd || !bq2650x_is_at_end_voltage(&pack->regs) ||
	    !bq2650x_command(bq, BQ2650X_MODE_DONE))
		pack->done_until = 0;
}

int bq2650x_read(struct bq_battery *bat, struct bq_snapshot *snap)
{
	u32 ms = ktime_to_ms(ktime_get_boottime());
	struct bq2650x *bq = to_bq2650x(bat);
	struct bq2650x_pack *pack = &bq->pack;
	bool was_silent = bq->silent;
	int ret;

	ret = bq2650x_read_regs(bq, ms, snap);
	bq->silent = ret == -ENXIO;
	/* A pack has left only when it is silent twice running. */
	if (bq->silent && (was_silent || !pack->present)) {
		bq2650x_forget_pack(bq);
		return 0;
	}
	if (ret)
		return ret;

	snap->recheck_ms = bq2650x_rate_add(&pack->rate, &pack->regs, ms);
	if (pack->recognised && bq_known(pack->rate.value) && pack->rate.value < 0) {
		ktime_t asked_at = pack->ar_at;

		bq2650x_follow_load(bq, -pack->rate.value);
		if (pack->ar_at != asked_at)
			snap->recheck_ms = BQ2650X_ARTTE_DELAY_MS;
	}

	bq2650x_decode(&pack->regs, bq->shunt, snap);
	bq2650x_decode_rate(&pack->regs, bq->shunt, pack->rate.value, pack->unusable, snap);
	snap->flow = bq2650x_rate_flow(&pack->rate);
	/* Self-discharge takes NAC below LMD, but the pack is still the one that was filled. */
	pack->full = snap->full || (pack->full && !snap->replaced && !snap->recounted &&
				    snap->flow == BQ_FLOW_IDLE && !pack->rate.falling &&
				    snap->capacity >= BQ2650X_FULL_PERCENT);
	snap->full = pack->full;

	if (ktime_before(ktime_get_boottime(), pack->done_until)) {
		bq2650x_send_done(bq);
		snap->recheck_ms = BQ2650X_PERIOD_MS;
	}
	return 0;
}

bool bq2650x_glance(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq2650x *bq = to_bq2650x(bat);
	struct bq2650x_regs regs = bq->pack.regs;

	if (bq->stale)
		return false;
	bq2650x_hdq_begin(&bq->hdq);
	regs.temp = bq2650x_hdq_read_pair(&bq->hdq, BQ2650X_TEMP, regs.temp);
	/* The only other value that can stop a charge at once. */
	if (bq_known(bat->cell.over_uv))
		regs.volt = bq2650x_hdq_read_pair(&bq->hdq, BQ2650X_VOLT, regs.volt);
	if (bq2650x_hdq_end(&bq->hdq) || !bq2650x_is_recognised(&regs))
		return false;
	snap->temp = bq2650x_temp(regs.temp);
	snap->voltage_uv = regs.volt * 1000;
	return true;
}

void bq2650x_event(struct bq_battery *bat, enum bq_battery_event event)
{
	struct bq2650x *bq = to_bq2650x(bat);
	struct bq2650x_pack *pack = &bq->pack;

	switch (event) {
	case BQ_EVENT_RESUME:
		bq2650x_rate_restart(&pack->rate);
		pack->unusable = BQ_UNKNOWN;
		pack->done_until = 0;
		bq->stale = true;
		break;
	case BQ_EVENT_POWER:
		bq2650x_rate_restart(&pack->rate);
		break;
	case BQ_EVENT_CHARGED:
		pack->done_until = ktime_add_ms(ktime_get_boottime(), BQ2650X_DONE_RETRY_MS);
		bq2650x_send_done(bq);
		break;
	}
}

/* With the lock held: 0 if @bq->pack is there and up to date, else -ENODATA. */
int bq2650x_refresh(struct bq2650x *bq)
{
	return bq_battery_refresh(&bq->bat) ?: (bq->pack.present ? 0 : -ENODATA);
}
