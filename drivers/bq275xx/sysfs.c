// SPDX-License-Identifier: GPL-2.0-only
/* Private attributes, for the gauges' commands that have no standard property. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "bq275xx.h"

/* A gauge needs this long to act on a written command (bq27501, 7.3; bq27530-G1, 7.5.3.3). */
#define BQ275XX_SETTLE_MS	2000

/* AtRate() and AtRateTimeToEmpty() are read together. */
#define BQ275XX_AT_RATE_LEN	(BQ275XX_TEMP - BQ275XX_AT_RATE)

/**
 * struct bq275xx_reading - an attribute that shows the reply to one command
 * @attr: the attribute
 * @command: the command's code
 * @unit: its unit, an enum bq275xx_unit
 */
struct bq275xx_reading {
	struct device_attribute attr;
	u8 command;
	u8 unit;
};

static struct bq275xx *bq275xx_from_dev(struct device *dev)
{
	return to_bq275xx(bq_battery_from_dev(dev));
}

/* Bring the snapshot up to date. Returns -ENODATA if there is no pack. */
static int bq275xx_refresh_pack(struct bq275xx *bq)
{
	int ret;

	ret = bq_battery_refresh(&bq->bat);
	if (ret)
		return ret;
	return bq->bat.snap.present ? 0 : -ENODATA;
}

static ssize_t bq275xx_emit_reading(struct bq275xx *bq, struct device_attribute *attr, char *buf)
{
	struct bq275xx_reading *reading = container_of(attr, struct bq275xx_reading, attr);
	int value = bq275xx_value(&bq->regs, reading->command, reading->unit);

	if (!bq_known(value))
		return -ENODATA;
	return sysfs_emit(buf, "%d\n", value);
}

static ssize_t bq275xx_reading_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_refresh_pack(bq);
	if (!ret)
		ret = bq275xx_emit_reading(bq, attr, buf);
	mutex_unlock(&bq->bat.lock);
	return ret;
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

static ssize_t firmware_version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret = -ENODATA;

	mutex_lock(&bq->bat.lock);
	if (!bq275xx_ready(bq))
		ret = sysfs_emit(buf, "%x.%02x\n", bq->id.firmware >> 8, bq->id.firmware & 0xff);
	mutex_unlock(&bq->bat.lock);
	return ret;
}
static DEVICE_ATTR_RO(firmware_version);

static ssize_t chemistry_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret = -ENODATA;

	mutex_lock(&bq->bat.lock);
	if (!bq275xx_ready(bq))
		ret = sysfs_emit(buf, "%04x\n", bq->id.chemistry);
	mutex_unlock(&bq->bat.lock);
	return ret;
}
static DEVICE_ATTR_RO(chemistry_id);

/* Returns NULL if the state is not known. [SS] and [FAS] are explained in bq27501, 4.5. */
static const char *bq275xx_seal_state(struct bq275xx *bq)
{
	if (bq->state == BQ275XX_NO_FIRMWARE)
		return "rom-mode";
	if (bq->state == BQ275XX_ABSENT || bq_battery_refresh(&bq->bat))
		return NULL;
	if (bq->regs.status & BQ275XX_STATUS_SS)
		return "sealed";
	if (bq->regs.status & BQ275XX_STATUS_FAS)
		return "unsealed";
	return "full-access";
}

static ssize_t seal_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	const char *state;

	mutex_lock(&bq->bat.lock);
	state = bq275xx_seal_state(bq);
	mutex_unlock(&bq->bat.lock);
	if (!state)
		return -ENODATA;
	return sysfs_emit(buf, "%s\n", state);
}
static DEVICE_ATTR_RO(seal_state);

/* Returns the cell profile in use (bq27501, Table 6-1), or an error. */
static int bq27501_read_profile(struct bq275xx *bq)
{
	u8 *status = &bq->regs.raw[BQ27501_APP_STATUS];
	int ret;

	ret = bq275xx_refresh_pack(bq);
	if (ret)
		return ret;

	/* ApplicationStatus() is read at most once for each snapshot. All ones marks a failure. */
	if (bq->profile_at != bq->read_at) {
		bq->profile_at = bq->read_at;
		if (bq275xx_read(&bq->port, BQ27501_APP_STATUS, status, 1))
			*status = U8_MAX;
	}
	if (*status == U8_MAX)
		return -ENODATA;
	return *status & BQ27501_APP_PROFILE;
}

static ssize_t pack_profile_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int profile;

	mutex_lock(&bq->bat.lock);
	profile = bq27501_read_profile(bq);
	mutex_unlock(&bq->bat.lock);
	if (profile < 0)
		return profile;
	return sysfs_emit(buf, "%d\n", profile);
}
static DEVICE_ATTR_RO(pack_profile);

/*
 * Wait until AtRate() may be used again, with the lock dropped meanwhile. With
 * @cache_will_do, there is no wait if the last reply is still good. Returns what
 * bq275xx_ready() says afterwards.
 */
static int bq275xx_await_at_rate(struct bq275xx *bq, bool cache_will_do)
{
	while (ktime_before(ktime_get_boottime(), bq->at_rate_at)) {
		ktime_t when = bq->at_rate_at;

		if (cache_will_do && bq->at_rate_good)
			return bq275xx_ready(bq);
		mutex_unlock(&bq->bat.lock);
		bq275xx_sleep_until(when);
		mutex_lock(&bq->bat.lock);
	}
	bq->at_rate_good = false;
	return bq275xx_ready(bq);
}

/* Bring AtRate() and AtRateTimeToEmpty() in @bq->regs up to date. Returns true on success. */
static bool bq275xx_refresh_at_rate(struct bq275xx *bq)
{
	u8 *raw = &bq->regs.raw[BQ275XX_AT_RATE];
	u32 both;
	int ret;

	if (bq275xx_await_at_rate(bq, true) || bq275xx_refresh_pack(bq))
		return false;
	if (bq->at_rate_good)
		return true;

	ret = bq275xx_read(&bq->port, BQ275XX_AT_RATE, raw, BQ275XX_AT_RATE_LEN);
	bq->at_rate_at = ktime_add_ms(ktime_get_boottime(), BQ275XX_PERIOD_MS);
	if (ret)
		return false;

	/*
	 * The time is all ones when the rate is 0 (bq27501, 4.1.1.3), so two words that
	 * are both zero or both all ones come from a stuck bus.
	 */
	both = get_unaligned_le32(raw);
	bq->at_rate_good = both != 0 && both != U32_MAX;
	return bq->at_rate_good;
}

static ssize_t bq275xx_at_rate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret = -ENODATA;

	mutex_lock(&bq->bat.lock);
	if (bq275xx_refresh_at_rate(bq))
		ret = bq275xx_emit_reading(bq, attr, buf);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

static ssize_t bq275xx_at_rate_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct bq275xx *bq = bq275xx_from_dev(dev);
	int ret, ua;

	ret = kstrtoint(buf, 10, &ua);
	if (ret)
		return ret;
	/* A load is negative. One of less than 1 mA is most likely in the wrong unit. */
	if (ua && (ua > -1000 || ua < S16_MIN * 1000))
		return -ERANGE;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_await_at_rate(bq, false);
	if (!ret) {
		ret = bq275xx_write_word(bq, BQ275XX_AT_RATE, DIV_ROUND_CLOSEST(ua, 1000));
		bq->at_rate_at = ktime_add_ms(ktime_get_boottime(), BQ275XX_SETTLE_MS);
	}
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;
	return count;
}

static struct bq275xx_reading bq275xx_at_rate = {
	.attr = __ATTR(at_rate, 0644, bq275xx_at_rate_show, bq275xx_at_rate_store),
	.command = BQ275XX_AT_RATE,
	.unit = BQ275XX_SIGNED_MILLI,
};

static struct bq275xx_reading bq275xx_time_to_empty_at_rate = {
	.attr = __ATTR(time_to_empty_at_rate, 0444, bq275xx_at_rate_show, NULL),
	.command = BQ275XX_AT_RATE_TTE,
	.unit = BQ275XX_MINUTES,
};

static struct attribute *bq275xx_attrs[] = {
	&dev_attr_firmware_version.attr,
	&dev_attr_chemistry_id.attr,
	&dev_attr_seal_state.attr,
	&bq275xx_at_rate.attr.attr,
	&bq275xx_time_to_empty_at_rate.attr.attr,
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
