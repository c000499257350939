// SPDX-License-Identifier: GPL-2.0-only
/* Reads a gauge's identity and its standard commands. */

#include <linux/property.h>

#include "bq275xx.h"

/* A change of these flags hints at a reset or another pack. */
#define BQ275XX_RESET_FLAGS	(BQ275XX_FLAG_BAT_DET | BQ275XX_FLAG_SOC1 | BQ275XX_FLAG_FINAL)
#define BQ27530_INSERT_TRIES	2

/* Returns the name of device type @type, or NULL if the compatible does not cover it. */
const char *bq275xx_model(const struct bq275xx *bq, int type)
{
	const struct bq275xx_model *model;

	for (model = bq->chip->models; model->name; model++)
		if (model->type == type)
			return model->name;
	return NULL;
}

/*
 * Asking for the device type is a write, which would spoil an EEPROM at the gauge's address,
 * such as that of a PC's memory module. So plain reads have to show a gauge first.
 */
static int bq275xx_check_stranger(struct bq275xx *bq)
{
	const struct bq275xx_packet *packet = bq->chip->packets;
	struct bq275xx_regs regs = { };
	struct device *dev = bq->bat.dev;
	bool undetecting;
	int ret;

	if (bq->may_write)
		return 0;
	bq275xx_await_turn(bq);
	ret = bq275xx_read(&bq->port, packet->first, &regs.raw[packet->first],
			   packet->end - packet->first);
	if (ret)
		return ret;
	bq->read_at = ktime_get_boottime();

	undetecting = bq->chip->has_bat_insert &&
		      device_property_read_bool(dev, "ti,battery-always-present");
	bq->may_write = bq275xx_is_plausible(&regs, undetecting);
	if (bq->may_write) {
		bq275xx_await_turn(bq);
		return 0;
	}
	if (!bq->logged_stranger)
		dev_warn(dev, "the chip at this address does not read like a gauge with a pack, so nothing is written to it; will look again. Check the bus and the pack\n");
	bq->logged_stranger = true;
	return -EPROTO;
}

/* Fill in @bq->id. Returns -ENODEV if the compatible does not cover the device type. */
int bq275xx_identify(struct bq275xx *bq)
{
	int type, firmware, chemistry, ret;

	ret = bq275xx_check_stranger(bq);
	if (ret)
		return ret;

	type = bq275xx_query(bq, BQ275XX_DEVICE_TYPE);
	if (type < 0)
		return type;
	if (!type)
		return -EPROTO;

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

/* Returns 0 if the gauge may be accessed for a user now, or else -EBUSY or -ENODATA. */
int bq275xx_ready(struct bq275xx *bq)
{
	if (bq->state == BQ275XX_IN_JOB || bq->state == BQ275XX_SHUT_DOWN ||
	    bq_battery_is_suspended(&bq->bat))
		return -EBUSY;
	return bq->state == BQ275XX_RUNNING ? 0 : -ENODATA;
}

/*
 * Wait until the standard commands may be read outside a poll. No standard command may be
 * read more than twice a second (bq27501, 7.3; bq27530-G1, 7.5.3.3).
 */
void bq275xx_await_turn(struct bq275xx *bq)
{
	bq275xx_sleep_until(ktime_add_ms(bq->read_at, BQ275XX_PERIOD_MS / 2));
	bq275xx_sleep_until(ktime_add_ms(bq->bat.glanced_at, BQ275XX_PERIOD_MS));
}

/*
 * Read CONTROL_STATUS and DesignCapacity(), which seldom change. Also cancel a request to
 * hibernate, and enable SLEEP+ again if a reset has cleared [SNOOZE].
 */
static int bq275xx_read_setup(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	struct device *dev = bq->bat.dev;
	int status, ret;

	status = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (status < 0)
		return status;
	regs->status = status;

	if (status & BQ275XX_STATUS_HIBERNATE) {
		ret = bq275xx_control(bq, BQ275XX_CLEAR_HIBERNATE);
		if (ret)
			return ret;
	}
	if (!(status & BQ275XX_STATUS_SNOOZE) && device_property_read_bool(dev, "ti,sleep-plus")) {
		ret = bq275xx_control(bq, BQ275XX_SET_SLEEP_PLUS);
		if (ret)
			return ret;
	}

	if (!bq->chip->has_design_capacity)
		return 0;
	ret = bq275xx_read_word(bq, BQ27501_DESIGN_CAPACITY);
	if (ret < 0)
		return ret;
	put_unaligned_le16(ret, &regs->raw[BQ27501_DESIGN_CAPACITY]);
	return 0;
}

/* Read the standard commands into @regs. Returns -EPROTO if the reply is not to be believed. */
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

	reply = bq->chip->check(regs);
	if (reply == BQ275XX_REPLY_IMPOSSIBLE)
		return -EPROTO;
	/*
	 * A reply of zeros may come from a data line that is stuck low. To rule that out, check
	 * that the gauge still gives its known, non-zero DEVICE_TYPE.
	 */
	if (reply == BQ275XX_REPLY_BLANK && bq275xx_query(bq, BQ275XX_DEVICE_TYPE) != bq->id.type)
		return -EPROTO;

	/* A doubtful or blank reply may be a glitch. Accept the second such reply in a row. */
	bq->last_reply = reply;
	if (reply != BQ275XX_REPLY_GOOD && reply != last)
		return -EPROTO;
	return 0;
}

static bool bq27530_needs_bat_insert(struct bq275xx *bq, u16 flags)
{
	return bq->chip->has_bat_insert && !(flags & BQ275XX_FLAG_BAT_DET) &&
	       device_property_read_bool(bq->bat.dev, "ti,battery-always-present");
}

/*
 * Send BAT_INSERT, which works only with [BIE] clear (bq27530-G1, Table 2). The first
 * BQ27530_INSERT_TRIES calls return -EAGAIN, so that Flags() is read again. The next call
 * warns that [BAT_DET] has stayed clear.
 */
static int bq27530_insert(struct bq275xx *bq)
{
	int ret;

	ret = bq275xx_control(bq, BQ27530_BAT_INSERT);
	if (ret)
		return ret;

	if (bq->inserts > BQ27530_INSERT_TRIES)
		return 0;
	if (bq->inserts++ < BQ27530_INSERT_TRIES)
		return -EAGAIN;
	dev_warn(bq->bat.dev, "ti,battery-always-present has no effect: clear [BIE] in the gauge's Operation Configuration\n");
	return 0;
}

/*
 * Read only the temperature, the voltage and the flags, each of which can stop a
 * charge. Returns false if the caller needs a whole snapshot instead.
 */
bool bq275xx_glance(struct bq_battery *bat, struct bq_snapshot *snap)
{
	struct bq275xx *bq = to_bq275xx(bat);
	struct bq275xx_regs regs;
	int ret;

	if (bq->state != BQ275XX_RUNNING || bq->regs_state != BQ275XX_REGS_CURRENT || bq->reseal)
		return false;

	ret = bq275xx_read(&bq->port, BQ275XX_TEMP, &regs.raw[BQ275XX_TEMP],
			   BQ275XX_NOMINAL_CAPACITY - BQ275XX_TEMP);
	bq->read_at = ktime_get_boottime();
	if (ret)
		return false;
	if (bq275xx_word(&regs, BQ275XX_FLAGS) != bq275xx_word(&bq->regs, BQ275XX_FLAGS))
		return false;

	snap->temp = bq275xx_value(&regs, BQ275XX_TEMP, BQ275XX_DECIKELVIN);
	snap->voltage_uv = bq275xx_value(&regs, BQ275XX_VOLTAGE, BQ275XX_MILLIVOLT);
	return bq_known(snap->voltage_uv);
}

/* Read the gauge into @regs. Send BAT_INSERT, or restore the settings, if Flags() calls for it. */
static int bq275xx_read_regs(struct bq275xx *bq, struct bq275xx_regs *regs)
{
	u16 flags, changed;
	bool answered;
	int err, ret;

	err = bq275xx_read_standard(bq, regs);
	flags = bq275xx_word(regs, BQ275XX_FLAGS);

	/*
	 * A gauge that waits for BAT_INSERT may give only zeros. So even the first blank
	 * reply, which bq275xx_read_standard() refuses, leads to that command.
	 */
	answered = !err || bq->last_reply == BQ275XX_REPLY_BLANK;
	if (answered && bq27530_needs_bat_insert(bq, flags)) {
		ret = bq27530_insert(bq);
		if (ret)
			return ret;
	} else if (!err) {
		bq->inserts = 0;
	}
	if (err)
		return err;

	changed = flags ^ bq275xx_word(&bq->regs, BQ275XX_FLAGS);
	if (bq->regs_state == BQ275XX_REGS_STALE || (changed & BQ275XX_RESET_FLAGS))
		return bq275xx_read_setup(bq, regs);
	return 0;
}

/* Read the gauge into @bq->regs. After an error, @bq->regs keeps the last good values. */
int bq275xx_fetch(struct bq275xx *bq)
{
	struct bq275xx_regs regs = bq->regs;
	int ret;

	ret = bq275xx_read_regs(bq, &regs);
	if (ret) {
		bq->regs_state = BQ275XX_REGS_STALE;
		return ret;
	}

	bq->regs = regs;
	bq->regs_state = BQ275XX_REGS_CURRENT;
	return 0;
}
