/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: The shared core
 *
 * The module bq_power holds what the chips' drivers have in common:
 *
 * battery/
 *	turns a gauge's snapshots into a power_supply.
 * charging/
 *	decides what a charger may do, from the state of its batteries.
 * graph/
 *	knows which supply feeds which, for battery/ and charging/.
 *
 * A build has only the parts that its drivers use. This folder has what they share:
 * the battery node (cell.h), its voltage curve (ocv.c) and its zones (zones.h), the times
 * between reads (pace.h), the tries for a chip that answers late (late.c), the charge
 * controls (charge_control.h), the users' settings while a bus is gone (settings.h),
 * warnings about unknown properties (unknown.c), the differences between kernels
 * (compat.h), what the HDQ master and its gauge agree on (hdq.h), and the helpers below.
 */
#ifndef BQ_SUPPLY_H
#define BQ_SUPPLY_H

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/power_supply.h>
#include <linux/property.h>

#include "cell.h"

#define BQ_MANUFACTURER	"Texas Instruments"
/* The I2C core also matches a compatible that is written to new_device, but gives no data. */
#define BQ_UNKNOWN_CHIP	"unknown chip %s; give new_device the chip's name without the vendor\n"

/* module.c */
int bq_read_result(int ret);
unsigned int bq_ms_since(ktime_t then);
void bq_offer_module(const char *name);
bool bq_module_is_offered(void);

/* unknown.c */
void bq_warn_unknown(struct device *dev, struct fwnode_handle *node,
		     bool (*known)(const char *name));
bool bq_name_listed(const char * const *names, const char *name);

/* Whether @ms have passed since the boot time @then. Also true if @then is 0, for "never". */
static inline bool bq_elapsed(ktime_t then, unsigned int ms)
{
	return !then || bq_ms_since(then) >= ms;
}

/*
 * Whether a device tree or ACPI says that the chip @dev is there. Otherwise a user has typed
 * its bus and address, and any other chip may be found at them.
 */
static inline bool bq_firmware_vouches(struct device *dev)
{
	return dev_fwnode(dev) && !is_software_node(dev_fwnode(dev));
}

/* Returns POWER_SUPPLY_SCOPE_*. Only a software node can say that the host is not powered. */
static inline int bq_scope(struct device *dev)
{
	if (!bq_firmware_vouches(dev) && device_property_present(dev, "linux,device-scope"))
		return POWER_SUPPLY_SCOPE_DEVICE;
	return POWER_SUPPLY_SCOPE_SYSTEM;
}

static inline bool bq_prop_listed(const enum power_supply_property *props, size_t count,
				  enum power_supply_property psp)
{
	while (count--)
		if (props[count] == psp)
			return true;
	return false;
}

/* Returns @value from a get_property(), or the error for a value that is not known. */
static inline int bq_propval(union power_supply_propval *val, int value)
{
	if (!bq_known(value))
		return bq_read_result(-ENODATA);
	val->intval = value;
	return 0;
}

#endif
