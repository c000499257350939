// SPDX-License-Identifier: GPL-2.0-only
/* Pack manufacture: programming the EEPROM, and the commands that overwrite the gauge's state. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "bq2650x.h"

/* The limits for programming are from "Electrical Characteristics", EEPROM programming. */
#define BQ2650X_VPP_MIN_UV	20000000
#define BQ2650X_VPP_UV		21000000
#define BQ2650X_VPP_MAX_UV	22000000
/*
 * The pulse must last 20 to 100 ms. Aim near the minimum, since a sleep may overrun but never
 * ends early.
 */
#define BQ2650X_PULSE_US	30000
#define BQ2650X_PULSE_SLACK_US	1000
#define BQ2650X_PULSE_MAX_MS	100
/* After a pulse, wait twice the fall time of the programming voltage. */
#define BQ2650X_FALL_US		2000
#define BQ2650X_PROGRAM_MIN_MV	3000
/* Temperatures are in tenths of a degree Celsius. */
#define BQ2650X_PROGRAM_MIN_TEMP	200
#define BQ2650X_PROGRAM_MAX_TEMP	350

/* Read the EEPROM into @eeprom, and fail unless every byte that differs can be programmed now. */
static int bq2650x_check_pack(struct bq2650x *bq, u8 *eeprom, unsigned int offset,
			      const u8 *data, size_t len)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	struct device *dev = bq->bat.dev;
	int ret, temp, mv;
	size_t i;

	/* An earlier station in the factory may have left the gauge in programming mode. */
	bq->programming = true;
	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	temp = bq2650x_temp(bq2650x_hdq_read_pair(hdq, BQ2650X_TEMP, BQ2650X_HDQ_NONE));
	mv = bq2650x_hdq_read_pair(hdq, BQ2650X_VOLT, BQ2650X_HDQ_NONE);
	bq2650x_read_eeprom(bq, eeprom);
	ret = bq2650x_hdq_end(hdq);
	if (ret) {
		dev_err(dev, "EEPROM not programmed: cannot read the pack (%d); check its contacts\n",
			ret);
		return ret;
	}
	if (!memcmp(eeprom + offset, data, len))
		return 0;

	for (i = 0; i < len; i++) {
		if (!bq2650x_hdq_can_send(hdq, data[i]) && data[i] != eeprom[offset + i]) {
			dev_err(dev, "EEPROM not programmed: omap_hdq cannot send the byte 0xcc; choose another value, or use hdq_uart\n");
			return -EINVAL;
		}
	}
	if (mv < BQ2650X_PROGRAM_MIN_MV || temp < BQ2650X_PROGRAM_MIN_TEMP ||
	    temp > BQ2650X_PROGRAM_MAX_TEMP) {
		dev_err(dev, "EEPROM not programmed: it needs 3 V and 20 to 35 C, and has %d mV and %d C\n",
			mv, temp / 10);
		return -ERANGE;
	}
	/*
	 * vpp-supply puts the programming voltage on the gauge's GPIO pin. A gauge that drives
	 * that pin low would short the supply.
	 */
	if (!(bq->mode & BQ2650X_MODE_PIN)) {
		dev_err(dev, "EEPROM not programmed: the GPIO pin is driven low; make it an input first\n");
		return -EBUSY;
	}
	return 0;
}

/* The regulator is looked up for each write, since w1 cannot defer a probe until it is there. */
static struct regulator *bq2650x_get_vpp(struct device *dev)
{
	struct regulator *vpp = regulator_get_optional(dev, "vpp");
	const char *why;
	int ret;

	if (IS_ERR(vpp)) {
		dev_err(dev, "EEPROM not programmed: vpp-supply is not there (%pe)\n", vpp);
		return ERR_PTR(-ENODEV);
	}

	if (regulator_is_enabled(vpp)) {
		why = "is on already";
		ret = -EBUSY;
	} else if (regulator_set_voltage_triplet(vpp, BQ2650X_VPP_MIN_UV, BQ2650X_VPP_UV,
						 BQ2650X_VPP_MAX_UV)) {
		why = "cannot give 20 to 22 V";
		ret = -ERANGE;
	} else {
		return vpp;
	}
	dev_err(dev, "EEPROM not programmed: vpp-supply %s\n", why);
	regulator_put(vpp);
	return ERR_PTR(ret);
}

static void bq2650x_force_off(struct device *dev, struct regulator *vpp)
{
	if (regulator_force_disable(vpp))
		dev_crit(dev, "vpp-supply will not turn off: take the pack out\n");
}

/*
 * Switch the supply off by any means, and return the result of the first try. Only
 * regulator_disable() drops this consumer's enable count, so it is called again after
 * regulator_force_disable().
 */
static int bq2650x_vpp_off(struct device *dev, struct regulator *vpp)
{
	int ret;

	ret = regulator_disable(vpp);
	if (!ret)
		return 0;

	if (regulator_disable(vpp)) {
		bq2650x_force_off(dev, vpp);
		regulator_disable(vpp);
	}
	return ret;
}

static int bq2650x_pulse(struct device *dev, struct regulator *vpp)
{
	/* The supply's start-up time is part of the pulse. */
	ktime_t start = ktime_get();
	s64 ms;
	int ret;

	ret = regulator_enable(vpp);
	if (ret) {
		/* The regulator may have switched on in spite of the error. */
		bq2650x_force_off(dev, vpp);
	} else {
		usleep_range(BQ2650X_PULSE_US, BQ2650X_PULSE_US + BQ2650X_PULSE_SLACK_US);
		ret = bq2650x_vpp_off(dev, vpp);
	}

	ms = ktime_ms_delta(ktime_get(), start);
	if (ms > BQ2650X_PULSE_MAX_MS) {
		dev_err(dev, "the programming pulse lasted %lld ms, past the chip's limit of %d ms; check how fast vpp-supply switches\n",
			ms, BQ2650X_PULSE_MAX_MS);
		if (!ret)
			ret = -ETIMEDOUT;
	}

	fsleep(BQ2650X_FALL_US);
	return ret;
}

/*
 * Enable, write, read back, pulse and disable ("Programming the EEPROM"). Nothing is tried
 * twice, since the EEPROM lasts only ten cycles ("Electrical Characteristics", note 1).
 */
static int bq2650x_program_byte(struct bq2650x *bq, struct regulator *vpp, u8 reg, u8 value)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int ret, verify_ret;
	u8 result;

	bq->programming = true;
	bq2650x_hdq_begin(hdq);
	bq2650x_hdq_write_once(hdq, BQ2650X_EE_EN, BQ2650X_EE_ENABLE);
	bq2650x_hdq_write(hdq, reg, value, U8_MAX);
	ret = bq2650x_hdq_end(hdq);
	if (!ret)
		ret = bq2650x_pulse(bq->bat.dev, vpp);

	/* Programming mode is left even after a failure. */
	bq2650x_hdq_begin_unchecked(hdq);
	bq2650x_end_programming(bq);
	result = bq2650x_hdq_read(hdq, reg, BQ2650X_HDQ_NONE);
	verify_ret = bq2650x_hdq_end(hdq);
	if (ret)
		return ret;
	if (verify_ret || result != value)
		return -EIO;
	return 0;
}

static int bq2650x_program_locked(struct bq2650x *bq, unsigned int offset, const u8 *data,
				  size_t len)
{
	struct device *dev = bq->bat.dev;
	u8 eeprom[BQ2650X_EEPROM_SIZE];
	struct regulator *vpp;
	size_t i;
	int ret;

	ret = bq2650x_check_pack(bq, eeprom, offset, data, len);
	if (ret)
		return ret;
	if (!memcmp(eeprom + offset, data, len))
		return 0;

	vpp = bq2650x_get_vpp(dev);
	if (IS_ERR(vpp))
		return PTR_ERR(vpp);

	for (i = 0; i < len && !ret; i++) {
		u8 reg = BQ2650X_EEPROM + offset + i;

		if (eeprom[offset + i] == data[i])
			continue;
		ret = bq2650x_program_byte(bq, vpp, reg, data[i]);
		if (ret)
			dev_err(dev, "programming stopped at EEPROM address 0x%02x (%d)\n",
				reg, ret);
	}
	regulator_put(vpp);

	bq->reread = true;
	bq_battery_kick(&bq->bat);
	return ret;
}

int bq2650x_program(struct bq2650x *bq, unsigned int offset, const u8 *data, size_t len)
{
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq2650x_program_locked(bq, offset, data, len);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

/* Set NAC to the uAh in @text. NAC is read-only, but WRTNAC copies AR to it ("Mode Register"). */
static int bq2650x_set_nac(struct bq2650x *bq, const char *text)
{
	struct bq2650x_hdq *hdq = &bq->hdq;
	int ret, counts;
	u32 uah;
	u16 lmd;

	ret = kstrtou32(text, 10, &uah);
	if (ret)
		return ret;
	counts = bq2650x_to_counts(uah, bq->shunt);
	if (counts < 0)
		return counts;

	if (!bq->pack.recognised)
		return -ENODATA;

	bq->pack.ar = 0;
	bq2650x_hdq_begin(hdq);
	bq2650x_sync_mode(bq);
	lmd = bq2650x_hdq_read_pair(hdq, BQ2650X_LMD, BQ2650X_HDQ_NONE);
	if (counts <= lmd) {
		bq2650x_write_ar(bq, counts);
		bq->pack.recounted = true;
	}
	ret = bq2650x_hdq_end(hdq);
	if (ret)
		return ret;
	if (counts > lmd)
		return -ERANGE;
	return bq2650x_command(bq, BQ2650X_MODE_WRTNAC);
}

static ssize_t pack_command_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct bq2650x *bq = to_bq2650x(bq_battery_from_dev(dev));
	size_t prefix = str_has_prefix(buf, "set-nac ");
	int ret = -EINVAL;

	mutex_lock(&bq->bat.lock);
	if (prefix)
		ret = bq2650x_set_nac(bq, buf + prefix);
	else if (sysfs_streq(buf, "partial-reset"))
		ret = bq2650x_command(bq, BQ2650X_MODE_PRST);
	else if (sysfs_streq(buf, "full-reset"))
		ret = bq2650x_command(bq, BQ2650X_MODE_FRST);
	else if (sysfs_streq(buf, "ship"))
		ret = bq2650x_command(bq, BQ2650X_MODE_SHIP);
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;

	bq_battery_kick(&bq->bat);
	return count;
}

/* Some programs open every file of a supply, and give up at the first that they cannot read. */
static ssize_t pack_command_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return 0;
}
static DEVICE_ATTR_RW(pack_command);

static struct attribute *bq2650x_factory_attrs[] = {
	&dev_attr_pack_command.attr,
	NULL
};

const struct attribute_group bq2650x_factory_group = {
	.attrs = bq2650x_factory_attrs,
};
