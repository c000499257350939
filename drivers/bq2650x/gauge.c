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
/* A full pack that only self-discharges counts as full down to this level. */
#define BQ2650X_FULL_PERCENT	95
/* A step of NAC by more than LMD divided by this is taken for another pack. */
#define BQ2650X_SWAP_DIVISOR	4
/* AR is written again when it is off by more than the load divided by this. */
#define BQ2650X_AR_DIVISOR	8
/* ARTTE is assumed to follow AR within one period, by a clock that may be 10 % slow. */
#define BQ2650X_ARTTE_DELAY_MS	(BQ2650X_PERIOD_MS * 11 / 10)

void bq2650x_forget_pack(struct bq2650x *bq)
{
	bq->pack = (struct bq2650x_pack){ .unusable = BQ_UNKNOWN, .saved_pin = BQ_UNKNOWN };
	bq2650x_rate_restart(&bq->pack.rate);
	bq->mode = BQ2650X_MODE_PIN;
	bq->reread = true;
}

/*
 * Leave programming mode. EE_EN is not documented to read back, so it is written twice
 * instead of verified. The caller has begun a transaction.
 */
void bq2650x_end_programming(struct bq2650x *bq)
{
	bq2650x_hdq_write_once(&bq->hdq, BQ2650X_EE_EN, BQ2650X_EE_DISABLE);
	bq2650x_hdq_write_once(&bq->hdq, BQ2650X_EE_EN, BQ2650X_EE_DISABLE);
}

/* Read the whole EEPROM. The caller has begun a transaction. */
void bq2650x_read_eeprom(struct bq2650x *bq, u8 *eeprom)
{
	unsigned int i;

	/*
	 * Leave programming mode first. In that mode, an EEPROM address may read back the value
	 * last written to it, even if no programming pulse has stored the value.
	 */
	if (bq->programming)
		bq2650x_end_programming(bq);

	for (i = 0; i < BQ2650X_EEPROM_SIZE; i++)
		eeprom[i] = bq2650x_hdq_read(&bq->hdq, BQ2650X_EEPROM + i, BQ2650X_HDQ_NONE);
	if (!bq->hdq.err)
		bq->programming = false;
}

/* Return the @last argument for a confirmed read: @value if it is @trusted, else none. */
static int bq2650x_last(bool trusted, u16 value)
{
	return trusted ? value : BQ2650X_HDQ_NONE;
}

/*
 * A pack that is not powering the system can be swapped between two snapshots. To detect a swap
 * cheaply, each snapshot without a discharge compares one EEPROM byte with the cached copy,
 * taking the bytes in turn.
 */
static void bq2650x_check_for_swap(struct bq2650x *bq, const struct bq2650x_regs *regs)
{
	struct bq2650x_pack *pack = &bq->pack;
	u8 byte;

	if (bq2650x_rate_is_discharge(&pack->rate))
		return;

	pack->check_offset = (pack->check_offset + 1) % BQ2650X_EEPROM_SIZE;
	byte = bq2650x_hdq_read_once(&bq->hdq, BQ2650X_EEPROM + pack->check_offset);
	if (byte != regs->eeprom[pack->check_offset])
		bq->reread = true;
}

/* Update the registers that change all the time. @regs holds their last values. */
static int bq2650x_read_measurements(struct bq2650x *bq, struct bq2650x_regs *regs)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_hdq *hdq = &bq->hdq;
	bool trusted = !bq->reread;
	int ret;

	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	regs->temp = bq2650x_hdq_read_pair(hdq, BQ2650X_TEMP, bq2650x_last(trusted, regs->temp));
	regs->volt = bq2650x_hdq_read_pair(hdq, BQ2650X_VOLT, bq2650x_last(trusted, regs->volt));
	regs->nac = bq2650x_hdq_read_pair(hdq, BQ2650X_NAC, bq2650x_last(trusted, regs->nac));
	/* FLAGS is read after NAC, so that a jump of NAC comes with the flag that explains it. */
	regs->flags = bq2650x_hdq_read(hdq, BQ2650X_FLAGS, bq2650x_last(trusted, regs->flags));

	/*
	 * bq2650x_sync_mode() writes MODE only once the chip is recognised as a bq2650x. If
	 * these readings are the first to identify the chip, the call above has only read MODE,
	 * so repeat the call.
	 */
	if (!pack->recognised && !hdq->err && bq2650x_is_recognised(regs)) {
		pack->recognised = true;
		bq2650x_sync_mode(bq);
	}

	/* LMD may have changed if a flag has, or if RSOC is no longer NAC / LMD. */
	if (regs->flags != pack->regs.flags ||
	    !bq2650x_rsoc_agrees(regs, bq2650x_hdq_read_once(hdq, BQ2650X_RSOC)))
		bq->reread = true;
	bq2650x_check_for_swap(bq, regs);

	ret = bq2650x_hdq_end(hdq);
	if (ret)
		return ret;
	return bq2650x_is_possible(regs) ? 0 : -EBADMSG;
}

/* Read the registers that seldom change. */
static int bq2650x_read_lmd_and_eeprom(struct bq2650x *bq, struct bq2650x_regs *regs)
{
	struct bq2650x_hdq *hdq = &bq->hdq;

	bq2650x_hdq_begin(hdq);
	regs->lmd = bq2650x_hdq_read_pair(hdq, BQ2650X_LMD, BQ2650X_HDQ_NONE);
	/* NAC and FLAGS are read again, since the chip may have just changed them with LMD. */
	regs->nac = bq2650x_hdq_read_pair(hdq, BQ2650X_NAC, regs->nac);
	regs->flags = bq2650x_hdq_read(hdq, BQ2650X_FLAGS, regs->flags);
	bq2650x_read_eeprom(bq, regs->eeprom);
	/* The gauge answered a moment ago, so never return -ENXIO, which means no pack. */
	return bq2650x_hdq_end(hdq) ? -EIO : 0;
}

/*
 * Forget the old pack, but keep what this snapshot has learnt of the new one: its MODE,
 * whether its @regs are a bq2650x's, and the number of its power-on resets in @resets.
 */
static void bq2650x_replace_pack(struct bq2650x *bq, const struct bq2650x_regs *regs,
				 unsigned int resets)
{
	u8 mode = bq->mode;

	bq2650x_forget_pack(bq);
	bq->pack.resets = resets;
	bq->pack.recognised = bq2650x_is_recognised(regs);
	bq->mode = mode;
	bq->reread = false;
}

/* Bring @bq->pack.regs up to date, and note in @snap whether the pack has been replaced. */
static int bq2650x_read_regs(struct bq2650x *bq, u32 ms, struct bq_snapshot *snap)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_regs regs = pack->regs;
	unsigned int old_resets = pack->resets;
	int ret;

	ret = bq2650x_read_measurements(bq, &regs);
	if (ret) {
		bq->reread = true;
		return ret;
	}
	if (bq->reread || bq2650x_rate_is_jump(&pack->rate, &regs, ms)) {
		pack->ar = 0;
		ret = bq2650x_read_lmd_and_eeprom(bq, &regs);
		if (ret) {
			bq->reread = true;
			return ret;
		}
	}
	bq->reread = false;

	if (pack->present && memcmp(regs.eeprom, pack->regs.eeprom, sizeof(regs.eeprom))) {
		bq2650x_replace_pack(bq, &regs, pack->resets - old_resets);
		snap->replaced = true;
	}
	/* A swap for a pack with the same EEPROM shows only as a large step of NAC. */
	if (pack->present && abs(regs.nac - pack->regs.nac) > regs.lmd / BQ2650X_SWAP_DIVISOR)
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
 * Ask the chip how much of NAC the present load leaves unusable: write the load to AR, and read
 * ARTTE ("At Rate Registers"). ARTTE follows AR one period later. Until then, @pack->unusable
 * keeps its value for the previous load.
 */
static void bq2650x_follow_load(struct bq2650x *bq, u16 load)
{
	struct bq2650x_pack *pack = &bq->pack;
	struct bq2650x_hdq *hdq = &bq->hdq;
	int unusable;
	u16 artte;

	if (!pack->ar || abs(load - pack->ar) > load / BQ2650X_AR_DIVISOR) {
		bq2650x_hdq_begin_unchecked(hdq);
		load = bq2650x_write_ar(bq, load);
		pack->ar = bq2650x_hdq_end(hdq) ? 0 : load;
		pack->ar_at = ktime_get_boottime();
		return;
	}
	if (ktime_ms_delta(ktime_get_boottime(), pack->ar_at) < BQ2650X_ARTTE_DELAY_MS)
		return;

	bq2650x_hdq_begin_unchecked(hdq);
	artte = bq2650x_hdq_read_pair(hdq, BQ2650X_ARTTE,
				      bq2650x_last(pack->artte != 0, pack->artte));
	if (bq2650x_hdq_end(hdq))
		return;

	pack->artte = artte;
	unusable = bq2650x_unusable(pack->regs.nac, pack->ar, artte);
	if (bq_known(unusable))
		pack->unusable = unusable;
	else
		pack->ar = 0;	/* AR has lost the load, so write it again. */
}

/* Tell the gauge that the pack is full, unless NAC shows that an earlier try worked. */
static void bq2650x_send_done(struct bq2650x *bq)
{
	struct bq2650x_pack *pack = &bq->pack;
	bool already_full = pack->regs.nac >= pack->regs.lmd;

	/*
	 * DONE makes the gauge count the pack as full. The pack may have been swapped before a
	 * retry, so send DONE only if VOLT is high enough for a charge to have ended.
	 */
	if (already_full || !bq2650x_is_at_end_voltage(&pack->regs)) {
		pack->done_until = 0;
		return;
	}
	if (bq2650x_command(bq, BQ2650X_MODE_DONE) == 0)
		pack->done_until = 0;
}

/* Self-discharge takes NAC below LMD, but a full pack that nothing has drained stays full. */
static bool bq2650x_is_still_full(const struct bq2650x_pack *pack, const struct bq_snapshot *snap)
{
	if (!pack->full || snap->replaced || snap->recounted)
		return false;
	if (snap->flow != BQ_FLOW_IDLE || pack->rate.falling)
		return false;
	return snap->capacity >= BQ2650X_FULL_PERCENT;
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
	/* A pack counts as gone only when it is silent in two snapshots running. */
	if (bq->silent && (was_silent || !pack->present)) {
		bq2650x_forget_pack(bq);
		return 0;
	}
	if (ret)
		return ret;

	snap->recheck_ms = bq2650x_rate_add(&pack->rate, &pack->regs, ms);
	if (pack->recognised && bq2650x_rate_is_discharge(&pack->rate)) {
		ktime_t old_ar_at = pack->ar_at;

		bq2650x_follow_load(bq, -pack->rate.value);
		/* If AR has just been written, come back when ARTTE has followed. */
		if (pack->ar_at != old_ar_at)
			snap->recheck_ms = BQ2650X_ARTTE_DELAY_MS;
	}

	bq2650x_decode(&pack->regs, bq->shunt, snap);
	bq2650x_decode_rate(&pack->regs, bq->shunt, pack->rate.value, pack->unusable, snap);
	snap->flow = bq2650x_rate_flow(&pack->rate);
	if (bq2650x_is_still_full(pack, snap))
		snap->full = true;
	pack->full = snap->full;

	if (ktime_before(ktime_get_boottime(), pack->done_until)) {
		bq2650x_send_done(bq);
		snap->recheck_ms = BQ2650X_PERIOD_MS;
	}
	return 0;
}

/*
 * Update only the values that can stop a charge at once. Returns false if they could not be
 * read, or if a whole snapshot is needed.
 */
bool bq2650x_glance(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq2650x *bq = to_bq2650x(bat);
	struct bq2650x_regs regs = bq->pack.regs;

	if (bq->reread)
		return false;
	bq2650x_hdq_begin(&bq->hdq);
	regs.temp = bq2650x_hdq_read_pair(&bq->hdq, BQ2650X_TEMP, regs.temp);
	/* The voltage can stop a charge only if the battery node gives a limit for it. */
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
		bq->reread = true;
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

/* Return 0 if @bq->pack is there and up to date, else -ENODATA. The caller holds the lock. */
int bq2650x_refresh(struct bq2650x *bq)
{
	int ret;

	ret = bq_battery_refresh(&bq->bat);
	if (ret)
		return ret;
	return bq->pack.present ? 0 : -ENODATA;
}
