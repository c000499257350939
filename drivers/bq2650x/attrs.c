// SPDX-License-Identifier: GPL-2.0-only
/* Private sysfs attributes, for the values that have no standard property. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../common/supply.h"
#include "bq2650x.h"

enum bq2650x_attr_id {
	BQ2650X_ATTR_CACD,
	BQ2650X_ATTR_CACT,
	BQ2650X_ATTR_LEARNT,
	BQ2650X_ATTR_LEARNING,
	BQ2650X_ATTR_RESETS,
	BQ2650X_ATTR_EDV1,
	BQ2650X_ATTR_ID,
};

struct bq2650x_attr {
	struct device_attribute attr;
	enum bq2650x_attr_id id;
};

/* CACD and CACT are seldom used, so they are read on demand and cached until the next snapshot. */
static int bq2650x_compensated(struct bq2650x *bq, u8 reg, int *cache)
{
	u16 counts;
	int ret;

	if (!bq_known(*cache)) {
		/*
		 * If the last snapshot failed, the bus may be dead, and reading @reg would only
		 * make the caller wait for another timeout.
		 */
		if (bq->bat.failures)
			return BQ_UNKNOWN;
		bq2650x_hdq_begin(&bq->hdq);
		counts = bq2650x_hdq_read_pair(&bq->hdq, reg, BQ2650X_HDQ_NONE);
		ret = bq2650x_hdq_end(&bq->hdq);
		/* An error is cached too, or each reader would wait for a dead bus in turn. */
		*cache = ret ? ret : counts;
	}
	if (*cache < 0)
		return BQ_UNKNOWN;
	return bq2650x_from_counts(*cache, bq->shunt);
}

static ssize_t bq2650x_attr_emit(struct bq2650x *bq, enum bq2650x_attr_id id, char *buf)
{
	struct bq2650x_pack *pack = &bq->pack;
	const u8 *eeprom = pack->regs.eeprom;
	u8 bytes[BQ2650X_ID_MAX];
	int value = BQ_UNKNOWN;

	switch (id) {
	case BQ2650X_ATTR_CACD:
		value = bq2650x_compensated(bq, BQ2650X_CACD, &pack->cacd);
		break;
	case BQ2650X_ATTR_CACT:
		value = bq2650x_compensated(bq, BQ2650X_CACT, &pack->cact);
		break;
	case BQ2650X_ATTR_LEARNT:
		value = !(pack->regs.flags & BQ2650X_FLAG_CI);
		break;
	case BQ2650X_ATTR_LEARNING:
		value = !!(pack->regs.flags & BQ2650X_FLAG_VDQ);
		break;
	case BQ2650X_ATTR_RESETS:
		value = pack->resets;
		break;
	case BQ2650X_ATTR_EDV1:
		/* An EEPROM without a design capacity has not been programmed. */
		if (eeprom[BQ2650X_ILMD])
			value = bq2650x_edv_uv(eeprom[BQ2650X_SEDV1]);
		break;
	case BQ2650X_ATTR_ID:
		return sysfs_emit(buf, "%*phN\n", bq2650x_id(eeprom, bytes), bytes);
	}
	return bq_known(value) ? sysfs_emit(buf, "%d\n", value) : -ENODATA;
}

static ssize_t bq2650x_attr_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq2650x *bq = to_bq2650x(bq_battery_from_dev(dev));
	ssize_t ret;

	mutex_lock(&bq->bat.lock);
	ret = bq2650x_refresh(bq);
	if (!ret)
		ret = bq2650x_attr_emit(bq, container_of(attr, struct bq2650x_attr, attr)->id, buf);
	mutex_unlock(&bq->bat.lock);
	return bq_read_result(ret);
}

/* This defines an unnamed struct bq2650x_attr, and yields a pointer to its struct attribute. */
#define BQ2650X_ATTR(_name, _id) \
	(&(&(struct bq2650x_attr){ __ATTR(_name, 0444, bq2650x_attr_show, NULL), _id })->attr.attr)

static struct attribute *bq2650x_attrs[] = {
	BQ2650X_ATTR(charge_load_compensated, BQ2650X_ATTR_CACD),
	BQ2650X_ATTR(charge_compensated, BQ2650X_ATTR_CACT),
	BQ2650X_ATTR(capacity_learnt, BQ2650X_ATTR_LEARNT),
	BQ2650X_ATTR(capacity_learning, BQ2650X_ATTR_LEARNING),
	BQ2650X_ATTR(power_on_resets, BQ2650X_ATTR_RESETS),
	BQ2650X_ATTR(voltage_low_design, BQ2650X_ATTR_EDV1),
	BQ2650X_ATTR(pack_id, BQ2650X_ATTR_ID),
	NULL
};

static const struct attribute_group bq2650x_group = {
	.attrs = bq2650x_attrs,
};

const struct attribute_group *bq2650x_groups[] = {
	&bq2650x_group,
#ifdef CONFIG_BQ_POWER_PRODUCTION
	&bq2650x_factory_group,
#endif
	NULL
};
