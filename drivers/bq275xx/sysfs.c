// SPDX-License-Identifier: GPL-2.0-only
/* Private attributes, for the gauges' commands that have no standard property. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/sysfs.h>

#include "../common/supply.h"
#include "bq275xx.h"

/* A gauge needs this long to act on a written command (bq27501, 7.3; bq27530-G1, 7.5.3.3). */
#define BQ275XX_SETTLE_MS	2000

/* AtRate() and AtRateTimeToEmpty() are read together. */
#define BQ275XX_AT_RATE_LEN	(BQ275XX_TEMP - BQ275XX_AT_RATE)

/**
 * struct bq275xx_attr - a private attribute
 * @dev_attr: the attribute in sysfs
 * @emit: prints its value into a sysfs buffer, with the battery's lock held
 * @command: the command whose reply it shows, if @emit serves several
 * @unit: the unit of that reply, an enum bq275xx_unit
 */
struct bq275xx_attr {
	struct device_attribute dev_attr;
	int (*emit)(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf);
	u8 command;
	u8 unit;
};

static ssize_t bq275xx_show(struct device *dev, struct device_attribute *dev_attr, char *buf)
{
	const struct bq275xx_attr *attr = container_of(dev_attr, struct bq275xx_attr, dev_attr);
	struct bq275xx *bq = to_bq275xx(bq_battery_from_dev(dev));
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = attr->emit(bq, attr, buf);
	mutex_unlock(&bq->bat.lock);
	return bq_read_result(ret);
}

/* Defines a read-only attribute with a function of its own. */
#define BQ275XX_ATTR(_name, _emit)					\
	struct bq275xx_attr bq275xx_attr_##_name = {			\
		.dev_attr = __ATTR(_name, 0444, bq275xx_show, NULL),	\
		.emit = _emit,						\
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

static int bq275xx_emit_reply(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	int value = bq275xx_value(&bq->regs, attr->command, attr->unit);

	if (!bq_known(value))
		return -ENODATA;
	return sysfs_emit(buf, "%d\n", value);
}

static int bq275xx_emit_reading(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	int ret;

	ret = bq275xx_refresh_pack(bq);
	if (ret)
		return ret;
	return bq275xx_emit_reply(bq, attr, buf);
}

/* Defines a read-only attribute for a command that every snapshot reads. */
#define BQ275XX_READING(_name, _command, _unit)				\
	struct bq275xx_attr bq275xx_attr_##_name = {			\
		.dev_attr = __ATTR(_name, 0444, bq275xx_show, NULL),	\
		.emit = bq275xx_emit_reading,				\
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

static int bq275xx_emit_firmware(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	if (bq275xx_ready(bq))
		return -ENODATA;
	return sysfs_emit(buf, "%x.%02x\n", bq->id.firmware >> 8, bq->id.firmware & 0xff);
}

static int bq275xx_emit_chemistry(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	if (bq275xx_ready(bq))
		return -ENODATA;
	return sysfs_emit(buf, "%04x\n", bq->id.chemistry);
}

/* [SS] and [FAS] give the access mode (bq27501, 4.5). */
static int bq275xx_emit_seal_state(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	const char *state;

	if (bq->state == BQ275XX_NO_FIRMWARE)
		state = "rom-mode";
	else if (bq->state == BQ275XX_ABSENT || bq_battery_refresh(&bq->bat))
		return -ENODATA;
	else if (bq->regs.status & BQ275XX_STATUS_SS)
		state = "sealed";
	else if (bq->regs.status & BQ275XX_STATUS_FAS)
		state = "unsealed";
	else
		state = "full-access";
	return sysfs_emit(buf, "%s\n", state);
}

/* IT_ENABLE sets [QEN], and nothing but an image clears it (bq27501, 4.1.1.1.1). */
static int bq275xx_emit_tracking(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	if (bq275xx_ready(bq) || bq_battery_refresh(&bq->bat))
		return -ENODATA;
	return sysfs_emit(buf, "%d\n", !!(bq->regs.status & BQ275XX_STATUS_QEN));
}

/* ApplicationStatus() says which cell profile was used last (bq27501, Table 6-1). */
static int bq27501_emit_profile(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	u8 *status = &bq->regs.raw[BQ27501_APP_STATUS];
	int ret;

	ret = bq275xx_refresh_pack(bq);
	if (ret)
		return ret;

	/* ApplicationStatus() is read once for each snapshot. 0xff marks a failed read. */
	if (bq->profile_at != bq->read_at) {
		bq->profile_at = bq->read_at;
		if (bq275xx_read(&bq->port, BQ27501_APP_STATUS, status, 1))
			*status = U8_MAX;
	}
	if (*status == U8_MAX)
		return -ENODATA;
	return sysfs_emit(buf, "%d\n", !!(*status & BQ27501_APP_PROFILE));
}

static BQ275XX_ATTR(firmware_version, bq275xx_emit_firmware);
static BQ275XX_ATTR(chemistry_id, bq275xx_emit_chemistry);
static BQ275XX_ATTR(seal_state, bq275xx_emit_seal_state);
static BQ275XX_ATTR(impedance_track, bq275xx_emit_tracking);
static BQ275XX_ATTR(pack_profile, bq27501_emit_profile);

/*
 * Wait until AtRate() may be used again, with the lock dropped meanwhile. With
 * @cache_will_do, there is no wait if the last reply is still good. Returns the result of
 * bq275xx_ready().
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
	 * AtRateTimeToEmpty() is 0xffff when AtRate() is 0 (bq27501, 4.1.1.3), so two words
	 * of 0 come from a stuck bus. Two words of 0xffff are taken for a stuck bus too.
	 */
	both = get_unaligned_le32(raw);
	bq->at_rate_good = both != 0 && both != U32_MAX;
	return bq->at_rate_good;
}

static int bq275xx_emit_at_rate(struct bq275xx *bq, const struct bq275xx_attr *attr, char *buf)
{
	if (!bq275xx_refresh_at_rate(bq))
		return -ENODATA;
	return bq275xx_emit_reply(bq, attr, buf);
}

static ssize_t bq275xx_at_rate_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct bq275xx *bq = to_bq275xx(bq_battery_from_dev(dev));
	int ret, ua;

	ret = kstrtoint(buf, 10, &ua);
	if (ret)
		return ret;
	/*
	 * AtRate() takes a load as a negative number of mA. Refuse a load of less than 1000 uA,
	 * because the user has most likely written mA instead of uA.
	 */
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

static struct bq275xx_attr bq275xx_attr_at_rate = {
	.dev_attr = __ATTR(at_rate, 0644, bq275xx_show, bq275xx_at_rate_store),
	.emit = bq275xx_emit_at_rate,
	.command = BQ275XX_AT_RATE,
	.unit = BQ275XX_SIGNED_MILLI,
};

static struct bq275xx_attr bq275xx_attr_time_to_empty_at_rate = {
	.dev_attr = __ATTR(time_to_empty_at_rate, 0444, bq275xx_show, NULL),
	.emit = bq275xx_emit_at_rate,
	.command = BQ275XX_AT_RATE_TTE,
	.unit = BQ275XX_MINUTES,
};

static struct attribute *bq275xx_attrs[] = {
	&bq275xx_attr_firmware_version.dev_attr.attr,
	&bq275xx_attr_chemistry_id.dev_attr.attr,
	&bq275xx_attr_seal_state.dev_attr.attr,
	&bq275xx_attr_impedance_track.dev_attr.attr,
	&bq275xx_attr_at_rate.dev_attr.attr,
	&bq275xx_attr_time_to_empty_at_rate.dev_attr.attr,
	&bq275xx_attr_charge_now_uncompensated.dev_attr.attr,
	&bq275xx_attr_charge_full_uncompensated.dev_attr.attr,
	&bq275xx_attr_current_standby.dev_attr.attr,
	NULL
};

static struct attribute *bq27501_attrs[] = {
	&bq275xx_attr_current_max_load.dev_attr.attr,
	&bq275xx_attr_time_to_empty_standby.dev_attr.attr,
	&bq275xx_attr_time_to_empty_max_load.dev_attr.attr,
	&bq275xx_attr_time_to_empty_constant_power.dev_attr.attr,
	&bq275xx_attr_pack_profile.dev_attr.attr,
	NULL
};

static struct attribute *bq27530_attrs[] = {
	&bq275xx_attr_charge_now_unfiltered.dev_attr.attr,
	&bq275xx_attr_charge_full_unfiltered.dev_attr.attr,
	&bq275xx_attr_capacity_unfiltered.dev_attr.attr,
	&bq275xx_attr_temp_internal.dev_attr.attr,
	&bq275xx_attr_charging_level.dev_attr.attr,
	&bq275xx_attr_charging_level_taper_current.dev_attr.attr,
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
