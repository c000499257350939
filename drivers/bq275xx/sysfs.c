// SPDX-License-Identifier: GPL-2.0-only
/* The gauges' commands that have no standard property. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "bq275xx.h"

/* The time that a gauge needs to act on a written command. */
#define BQ275XX_SETTLE_MS	2000

/* An attribute that shows one command of the snapshot. */
struct bq275xx_reading {
	struct device_attribute attr;
	u8 command;
	enum bq275xx_unit unit;
};

static struct bq275xx *bq275xx_from_dev(struct device *dev)
{
	return to_bq275xx(bq_battery_from_dev(dev));
}

static ssize_t bq275xx_emit(char *buf, int err, int value)
{
	if (err)
		return err;
	return bq_known(value) ? sysfs_emit(buf, "%d\n", value) : -ENODATA;
}

static int bq275xx_need_pack(struct bq275xx *bq)
{
	return bq_battery_refresh(&bq->bat) ?: bq->bat.snap.present ? 0 : -ENODATA;
}

static ssize_t bq275xx_reading_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx_reading *reading = container_of(attr, struct bq275xx_reading, attr);
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret, value;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_need_pack(bq);
	value = bq275xx_value(&bq->regs, reading->command, reading->unit);
	mutex_unlock(&bq->bat.lock);
	return bq275xx_emit(buf, ret, value);
}

#define BQ275XX_READING(_name, _command, _unit)				\
	struct bq275xx_reading bq275xx_##_name = {			\
		.attr = __ATTR(_name, 0444, bq275xx_reading_show, NULL),	\
		.command = _command,					\
		.unit = _unit,						\
	}

static BQ275XX_READING(charge_now_uncompensated, BQ275XX_NOMINAL_CAPACITY, BQ275XX_MILLI);
static BQ275XX_READING(charge_full_uncompensated, BQ275XX_FULL_AVAILABLE, BQ275XX_MILLI);
static BQ275XX_READING(current_standby, BQ275XX_STANDBY_CURRENT, BQ275XX_SIGNED_MILLI);
static BQ275XX_READING(current_max_load, BQ27501_MAX_LOAD_CURRENT, BQ275XX_SIGNED_MILLI);
static BQ275XX_READING(time_to_empty_standby, BQ27501_STANDBY_TTE, BQ275XX_MINUTES);
static BQ275XX_READING(time_to_empty_max_load, BQ27501_MAX_LOAD_TTE, BQ275XX_MINUTES);
static BQ275XX_READING(time_to_empty_constant_power, BQ27501_TTE_CONST_POWER, BQ275XX_MINUTES);
static BQ275XX_READING(charge_now_unfiltered, BQ27530_REMAINING_UNFILTERED, BQ275XX_SIGNED_MILLI);
static BQ275XX_READING(charge_full_unfiltered, BQ27530_FULL_UNFILTERED, BQ275XX_MILLI);
static BQ275XX_READING(capacity_unfiltered, BQ27530_TRUE_SOC, BQ275XX_PERCENT);
static BQ275XX_READING(temp_internal, BQ27530_INTERNAL_TEMP, BQ275XX_DECIKELVIN);
static BQ275XX_READING(charging_level, BQ27530_CHARGING_LEVEL, BQ275XX_PLAIN);
static BQ275XX_READING(charging_level_taper_current, BQ27530_TAPER_CURRENT, BQ275XX_MILLI);

static int bq275xx_get_id(struct device *dev, struct bq275xx_id *id)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_ready(bq);
	*id = bq->id;
	mutex_unlock(&bq->bat.lock);
	return ret ? -ENODATA : 0;
}

static ssize_t firmware_version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx_id id;

	return bq275xx_get_id(dev, &id) ?:
	       sysfs_emit(buf, "%x.%02x\n", id.firmware >> 8, id.firmware & 0xff);
}
static DEVICE_ATTR_RO(firmware_version);

static ssize_t chemistry_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx_id id;

	return bq275xx_get_id(dev, &id) ?: sysfs_emit(buf, "%04x\n", id.chemistry);
}
static DEVICE_ATTR_RO(chemistry_id);

static ssize_t seal_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	const char *state = NULL;

	mutex_lock(&bq->bat.lock);
	if (bq->state == BQ275XX_NO_FIRMWARE)
		state = "rom-mode";
	else if (bq->state != BQ275XX_ABSENT && !bq_battery_refresh(&bq->bat))
		state = bq->regs.status & BQ275XX_STATUS_SS ? "sealed" :
			bq->regs.status & BQ275XX_STATUS_FAS ? "unsealed" : "full-access";
	mutex_unlock(&bq->bat.lock);
	return state ? sysfs_emit(buf, "%s\n", state) : -ENODATA;
}
static DEVICE_ATTR_RO(seal_state);

static ssize_t pack_profile_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	u8 *status = &bq->regs.raw[BQ27501_APP_STATUS];
	int ret, profile;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_need_pack(bq);
	if (!ret && bq->profile_at != bq->read_at) {
		if (bq275xx_read(&bq->port, BQ27501_APP_STATUS, status, 1))
			*status = U8_MAX;
		bq->profile_at = bq->read_at;
	}
	profile = *status == U8_MAX ? BQ_UNKNOWN : *status & BQ27501_APP_PROFILE;
	mutex_unlock(&bq->bat.lock);
	return bq275xx_emit(buf, ret, profile);
}
static DEVICE_ATTR_RO(pack_profile);

/* Take the lock once AtRate() may be used again, or at once if @cached will do. */
static int bq275xx_lock_at_rate(struct bq275xx *bq, bool cached)
{
	for (;;) {
		ktime_t when;

		mutex_lock(&bq->bat.lock);
		when = bq->at_rate_at;
		if (!ktime_before(ktime_get_boottime(), when)) {
			bq->at_rate_good = false;
			return bq275xx_ready(bq);
		}
		if (cached && bq->at_rate_good)
			return bq275xx_ready(bq);
		mutex_unlock(&bq->bat.lock);
		bq275xx_sleep_until(when);
	}
}

static ssize_t bq275xx_at_rate_show(struct device *dev, char *buf, u8 command,
				    enum bq275xx_unit unit)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret, value;

	ret = bq275xx_lock_at_rate(bq, true) ?: bq275xx_need_pack(bq);
	if (!ret && !bq->at_rate_good) {
		u8 *raw = &bq->regs.raw[BQ275XX_AT_RATE];
		size_t len = BQ275XX_TEMP - BQ275XX_AT_RATE;

		/* A rate of 0 has no time, so neither all zeros nor all ones can be. */
		bq->at_rate_good = !bq275xx_read(&bq->port, BQ275XX_AT_RATE, raw, len) &&
				   memchr_inv(raw, 0, len) && memchr_inv(raw, U8_MAX, len);
		bq->at_rate_at = ktime_add_ms(ktime_get_boottime(), BQ275XX_PERIOD_MS);
	}
	value = !ret && bq->at_rate_good ? bq275xx_value(&bq->regs, command, unit) : BQ_UNKNOWN;
	mutex_unlock(&bq->bat.lock);
	return bq275xx_emit(buf, 0, value);
}

static ssize_t time_to_empty_at_rate_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	return bq275xx_at_rate_show(dev, buf, BQ275XX_AT_RATE_TTE, BQ275XX_MINUTES);
}
static DEVICE_ATTR_RO(time_to_empty_at_rate);

static ssize_t at_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return bq275xx_at_rate_show(dev, buf, BQ275XX_AT_RATE, BQ275XX_SIGNED_MILLI);
}

static ssize_t at_rate_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret, ua;

	ret = kstrtoint(buf, 10, &ua);
	if (ret)
		return ret;
	/* Less than 1 mA is most likely a value in the wrong unit. */
	if (ua && (ua > -1000 || ua < S16_MIN * 1000))
		return -ERANGE;

	ret = bq275xx_lock_at_rate(bq, false);
	if (!ret) {
		ret = bq275xx_write_word(bq, BQ275XX_AT_RATE, DIV_ROUND_CLOSEST(ua, 1000));
		bq->at_rate_at = ktime_add_ms(ktime_get_boottime(), BQ275XX_SETTLE_MS);
	}
	mutex_unlock(&bq->bat.lock);
	return ret ?: count;
}
static DEVICE_ATTR_RW(at_rate);

static struct attribute *bq275xx_attrs[] = {
	&dev_attr_firmware_version.attr,
	&dev_attr_chemistry_id.attr,
	&dev_attr_seal_state.attr,
	&dev_attr_at_rate.attr,
	&dev_attr_time_to_empty_at_rate.attr,
	&bq275xx_charge_now_uncompensated.attr.attr,
	&bq275xx_charge_full_uncompensated.attr.attr,
	&bq275xx_current_standby.attr.attr,
	NULL
};

static struct attribute *bq27501_attrs[] = {
	&bq275xx_current_max_load.attr.attr,
	&bq275xx_time_to_empty_standby.attr.attr,
	&bq275xx_time_to_empty_max_load.attr.attr,
	&bq275xx_time_to_empty_constant_power.attr.attr,
	&dev_attr_pack_profile.attr,
	NULL
};

static struct attribute *bq27530_attrs[] = {
	&bq275xx_charge_now_unfiltered.attr.attr,
	&bq275xx_charge_full_unfiltered.attr.attr,
	&bq275xx_capacity_unfiltered.attr.attr,
	&bq275xx_temp_internal.attr.attr,
	&bq275xx_charging_level.attr.attr,
	&bq275xx_charging_level_taper_current.attr.attr,
	NULL
};

static const struct attribute_group bq275xx_group = { .attrs = bq275xx_attrs };
static const struct attribute_group bq27501_group = { .attrs = bq27501_attrs };
static const struct attribute_group bq27530_group = { .attrs = bq27530_attrs };

const struct attribute_group *bq27501_groups[] = {
	&bq275xx_group, &bq27501_group, bq275xx_production_ptr(&bq275xx_keys_group), NULL
};

const struct attribute_group *bq27530_groups[] = {
	&bq275xx_group, &bq27530_group, bq275xx_production_ptr(&bq275xx_keys_group), NULL
};
