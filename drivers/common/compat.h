/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * This file hides the differences between the supported kernels. Vendors backport, so a
 * version number says little: features.mk sets the BQ_HAVE_* symbols from the headers.
 */
#ifndef BQ_COMPAT_H
#define BQ_COMPAT_H

#include <linux/alarmtimer.h>
#include <linux/bits.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/power_supply.h>
#include <linux/thermal.h>

#ifdef BQ_HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

/* This names the probe member of struct i2c_driver that takes only the client. */
#ifdef BQ_HAVE_I2C_PROBE_NEW
#define bq_i2c_probe probe_new
#else
#define bq_i2c_probe probe
#endif

/* @types is a mask of BIT(POWER_SUPPLY_USB_TYPE_*). Older kernels want an array instead. */
#ifdef BQ_HAVE_USB_TYPE_ARRAY
static inline int bq_desc_set_usb_types(struct device *dev, struct power_supply_desc *desc,
					unsigned long types)
{
	enum power_supply_usb_type *list;
	unsigned int type;

	list = devm_kcalloc(dev, hweight_long(types), sizeof(*list), GFP_KERNEL);
	if (!list)
		return -ENOMEM;
	desc->usb_types = list;
	for_each_set_bit(type, &types, BITS_PER_LONG)
		list[desc->num_usb_types++] = type;
	return 0;
}
#else
static inline int bq_desc_set_usb_types(struct device *dev, struct power_supply_desc *desc,
					unsigned long types)
{
	desc->usb_types = types;
	return 0;
}
#endif

static inline void bq_desc_set_behaviours(struct power_supply_desc *desc, u8 behaviours)
{
#ifdef BQ_HAVE_CHARGE_BEHAVIOURS
	desc->charge_behaviours = behaviours;
#endif
}

/* Where a supply cannot declare its charge behaviours, any of them may work. */
static inline u8 bq_desc_behaviours(const struct power_supply_desc *desc)
{
#ifdef BQ_HAVE_CHARGE_BEHAVIOURS
	return desc->charge_behaviours;
#else
	return U8_MAX;
#endif
}

static inline void bq_desc_set_charge_types(struct power_supply_desc *desc, u32 types)
{
#ifdef BQ_HAVE_CHARGE_TYPES
	desc->charge_types = types;
#endif
}

static inline bool bq_is_charge_types(enum power_supply_property psp)
{
#ifdef BQ_HAVE_CHARGE_TYPES
	return psp == POWER_SUPPLY_PROP_CHARGE_TYPES;
#else
	return false;
#endif
}

/* Where state_of_health is no property, the battery core adds an attribute of that name. */
#ifdef BQ_HAVE_STATE_OF_HEALTH
#define BQ_PROP_STATE_OF_HEALTH	POWER_SUPPLY_PROP_STATE_OF_HEALTH
#define BQ_SOH_IS_PROPERTY	true
#else
#define BQ_PROP_STATE_OF_HEALTH	((enum power_supply_property)U8_MAX)
#define BQ_SOH_IS_PROPERTY	false
#endif

/* Older kernels pass a read of any property on to the driver, listed or not. */
#ifdef BQ_HAVE_PROPERTY_CHECK
#define BQ_CORE_CHECKS_PROPS	true
#else
#define BQ_CORE_CHECKS_PROPS	false
#endif

/* On older kernels the callbacks of struct class_interface also get the interface. */
#ifdef BQ_HAVE_CLASS_INTERFACE_ARG
#define BQ_CLASS_INTERFACE_ARGS	struct device *dev, struct class_interface *interface
#else
#define BQ_CLASS_INTERFACE_ARGS	struct device *dev
#endif

static inline void bq_alarm_start(struct alarm *alarm, ktime_t delay)
{
#ifdef BQ_HAVE_ALARM_START_TIMER
	alarm_start_timer(alarm, delay, true);
#else
	alarm_start_relative(alarm, delay);
#endif
}

static inline struct thermal_cooling_device *
devm_bq_cooling_register(struct device *dev, const char *type, void *data,
			 const struct thermal_cooling_device_ops *ops)
{
#ifdef BQ_HAVE_COOLING_ID
	return devm_thermal_of_cooling_device_register(dev, 0, type, data, ops);
#else
	return devm_thermal_of_cooling_device_register(dev, dev->of_node, (char *)type, data, ops);
#endif
}

static inline void *bq_thermal_zone_data(struct thermal_zone_device *zone)
{
#ifdef BQ_HAVE_THERMAL_PRIV
	return thermal_zone_device_priv(zone);
#else
	return zone->devdata;
#endif
}

/*
 * On older kernels gpio_chip.set returns nothing. BQ_GPIO_SETTER(fn) defines a wrapper that
 * drops the result of @fn, and bq_gpio_setter(fn) names whichever of the two fits.
 */
#define BQ_GPIO_SETTER(fn)									\
	static void __maybe_unused fn##_void(struct gpio_chip *gc, unsigned int line, int value) \
	{											\
		fn(gc, line, value);								\
	}

#ifdef BQ_HAVE_GPIO_SET_VOID
#define bq_gpio_setter(fn)	fn##_void
#else
#define bq_gpio_setter(fn)	fn
#endif

/* A serdev client's receive_buf() returns int, ssize_t or size_t, depending on the kernel. */
#define bq_serdev_count	typeof(((struct serdev_device_ops *)NULL)->receive_buf(NULL, NULL, 0))

/* A line discipline's receive_buf2() has int and char on older kernels. */
#ifdef BQ_HAVE_LDISC_INT
#define bq_ldisc_count	int
#define bq_ldisc_flag	char
#else
#define bq_ldisc_count	size_t
#define bq_ldisc_flag	u8
#endif

/* Older kernels have no error for a malformed firmware upload, so the nearest stands in. */
#ifdef BQ_HAVE_FW_UPLOAD_INVALID
#define BQ_FW_UPLOAD_INVALID	FW_UPLOAD_ERR_FW_INVALID
#else
#define BQ_FW_UPLOAD_INVALID	FW_UPLOAD_ERR_INVALID_SIZE
#endif

/* Newer kernels hand a const struct bin_attribute to the read and write callbacks. */
#ifdef BQ_HAVE_BIN_ATTR_MUTABLE
#define bq_bin_attribute struct bin_attribute
#else
#define bq_bin_attribute const struct bin_attribute
#endif

#endif
