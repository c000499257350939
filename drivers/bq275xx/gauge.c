// SPDX-License-Identifier: GPL-2.0-only
/* Reads a gauge: who it is, and its standard commands. */

#include <linux/property.h>

#include "bq275xx.h"

/* A change of these flags hints at a reset or another pack. */
#define BQ275XX_SYNC_FLAGS	(BQ275XX_FLAG_BAT_DET | BQ275XX_FLAG_SOC1 | BQ275XX_FLAG_FINAL)
#define BQ27530_INSERT_TRIES	2

/* The name of device type @type, or NULL if the compatible does not cover it. */
const char *bq275xx_model(const struct bq275xx *bq, int type)
{
	const struct bq275xx_model *model;

	for (model = bq->chip->models; model->name; model++)
		if (model->type == type)
			return model->name;
	return NULL;
}

/* Fills in @bq->id. Returns -ENODEV if that is another chip's. */
int bq275xx_identify(struct bq275xx *bq)
{
	int type, firmware, chemistry;

	type = bq275xx_query(bq, BQ275XX_DEVICE_TYPE);
	if (type <= 0)
		return type ?: -EPROTO;

	firmware = bq275xx_query(bq, BQ275XX_FW_VERSION);
	if (firmware < 0)
		return firmware;
	chemistry = bq275xx_query(bq, BQ275XX_CHEM_ID);
	if (chemistry < 0)
		return chemistry;

	bq->id = (struct bq275xx_id) { .type = type, .firmware = firmware, .chemistry = chemistry };
	bq->regs_state = BQ275XX_REGS_STALE;
	return bq275xx_model(bq, type) ? 0 : -ENODEV;
}

/* Whether a user's request may go to the gauge now. */
int bq275xx_ready(struct bq275xx *bq)
{
	if (bq->state == BQ275XX_IN_JOB || bq->state == BQ275XX_SHUT_DOWN || bq->bat.suspended)
		return -EBUSY;
	return bq->state == BQ275XX_RUNNING ? 0 : -ENODATA;
}

/* For a read out of turn: no standard command may be used more than twice a second. */
void bq275xx_await_turn(struct bq275xx *bq)
{
	bq275xx_sleep_until(ktime_add_ms(bq->read_at, BQ275XX_PERIOD_MS / 2));
	bq275xx_sleep_until(ktime_add_ms(bq->bat.glanced_at, BQ275XX_PERIOD_MS));
}

/* Read what seldom changes, and restore the settings that a reset would clear. */
static int bq275xx_sync(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	struct device *dev = bq->bat.dev;
	int status, ret = 0;

	status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (status < 0)
		return status;
	regs->status = status;

	if (status & BQ275XX_STATUS_HIBERNATE)
		ret = bq275xx_control(bq, BQ275XX_CLEAR_HIBERNATE);
	if (!ret && !(status & BQ275XX_STATUS_SNOOZE) &&
	    device_property_read_bool(dev, "ti,sleep-plus"))
		ret = bq275xx_control(bq, BQ275XX_SET_SLEEP_PLUS);
	if (ret || !bq->chip->has_design_capacity)
		return ret;

	ret = bq275xx_read_word(bq, BQ27501_DESIGN_CAPACITY);
	if (ret < 0)
		return ret;
	put_unaligned_le16(ret, &regs->raw[BQ27501_DESIGN_CAPACITY]);
	return 0;
}

static int bq275xx_read_standard(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	enum bq275xx_reply last = bq->last_reply;
	const struct bq275xx_packet *packet;
	enum bq275xx_reply reply;
	int ret;

	bq->last_reply = BQ275XX_REPLY_IMPOSSIBLE;
	for (packet = bq->chip->packets; packet->end; packet++) {
		ret = bq275xx_read(&bq->port, packet->first, &regs->raw[packet->first],
				   packet->end - packet->first);
		bq->read_at = ktime_get_boottime();
		if (ret)
			return ret;
	}

	/*
	 * What is not good may be a glitch, and counts only when it comes twice. Zeros
	 * also need a bus that demonstrably works.
	 */
	reply = bq->chip->check(regs);
	if (reply == BQ275XX_REPLY_IMPOSSIBLE ||
	    (reply == BQ275XX_REPLY_BLANK && bq275xx_query(bq, BQ275XX_DEVICE_TYPE) != bq->id.type))
		return -EPROTO;
	bq->last_reply = reply;
	return reply == BQ275XX_REPLY_GOOD || reply == last ? 0 : -EPROTO;
}

static bool bq27530_needs_bat_insert(struct bq275xx *bq, u16 flags)
{
	return bq->chip->has_bat_insert && !(flags & BQ275XX_FLAG_BAT_DET) &&
	       device_property_read_bool(bq->bat.dev, "ti,battery-always-present");
}

/* Returns -EAGAIN while the gauge may yet take the command. */
static int bq27530_insert(struct bq275xx *bq)
{
	int ret = bq275xx_control(bq, BQ27530_BAT_INSERT);

	if (ret || bq->inserts > BQ27530_INSERT_TRIES)
		return ret;
	if (bq->inserts++ < BQ27530_INSERT_TRIES)
		return -EAGAIN;
	dev_warn(bq->bat.dev, "ti,battery-always-present has no effect: clear [BIE] in the gauge's Operation Configuration\n");
	return 0;
}

/* The voltage and the flags come with the temperature, since they too can stop a charge. */
bool bq275xx_glance(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq275xx *bq = to_bq275xx(bat);
	struct bq275xx_regs regs = bq->regs;
	int ret;

	if (bq->state != BQ275XX_RUNNING || bq->regs_state != BQ275XX_REGS_CURRENT || bq->reseal)
		return false;
	ret = bq275xx_read(&bq->port, BQ275XX_TEMP, &regs.raw[BQ275XX_TEMP],
			   BQ275XX_NOMINAL_CAPACITY - BQ275XX_TEMP);
	snap->temp = bq275xx_value(&regs, BQ275XX_TEMP, BQ275XX_DECIKELVIN);
	snap->voltage_uv = bq275xx_value(&regs, BQ275XX_VOLTAGE, BQ275XX_MILLIVOLT);
	bq->read_at = ktime_get_boottime();
	return !ret && bq_known(snap->voltage_uv) &&
	       bq275xx_word(&regs, BQ275XX_FLAGS) == bq275xx_word(&bq->regs, BQ275XX_FLAGS);
}

/* Replace @bq->regs by a good reading, or leave them alone. */
int bq275xx_fetch(struct bq275xx *bq)
{
	struct bq275xx_regs regs = bq->regs;
	u16 flags;
	int ret;

	ret = bq275xx_read_standard(bq, &regs);
	flags = bq275xx_word(&regs, BQ275XX_FLAGS);
	if ((!ret || bq->last_reply == BQ275XX_REPLY_BLANK) && bq27530_needs_bat_insert(bq, flags))
		ret = bq27530_insert(bq) ?: ret;
	else if (!ret)
		bq->inserts = 0;

	if (!ret && (bq->regs_state == BQ275XX_REGS_STALE ||
		     ((flags ^ bq275xx_word(&bq->regs, BQ275XX_FLAGS)) & BQ275XX_SYNC_FLAGS)))
		ret = bq275xx_sync(bq, &regs);

	bq->regs_state = ret ? BQ275XX_REGS_STALE : BQ275XX_REGS_CURRENT;
	if (!ret)
		bq->regs = regs;
	return ret;
}
