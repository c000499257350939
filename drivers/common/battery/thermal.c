// SPDX-License-Identifier: GPL-2.0-only
/* A battery as a sensor for the thermal zones of the device tree. */

#include <linux/property.h>
#include <linux/thermal.h>

#include "../compat.h"
#include "internal.h"

static int bq_battery_get_temp(struct thermal_zone_device *zone, int *millicelsius)
{
	struct bq_battery *bat = bq_thermal_zone_data(zone);
	int temp;

	mutex_lock(&bat->lock);
	bq_battery_refresh_temp(bat);
	temp = bat->view.snap.temp;
	mutex_unlock(&bat->lock);
	if (!bq_known(temp))
		return -ENODATA;
	*millicelsius = temp * 100;
	return 0;
}

static const struct thermal_zone_device_ops bq_battery_thermal_ops = {
	.get_temp = bq_battery_get_temp,
};

/* A failure is only logged, since a charger may need this gauge to keep its limits. */
struct thermal_zone_device *devm_bq_battery_sensor_register(struct bq_battery *bat)
{
	struct thermal_zone_device *zone;

	if (!device_property_present(bat->dev, "#thermal-sensor-cells"))
		return NULL;
	zone = devm_thermal_of_zone_register(bat->dev, 0, bat, &bq_battery_thermal_ops);
	if (!IS_ERR(zone))
		return zone;
	dev_warn(bat->dev, "#thermal-sensor-cells has no effect (%pe); it needs CONFIG_THERMAL_OF, and a thermal zone that names the gauge\n",
		 zone);
	return NULL;
}

/*
 * The thermal core disables a thermal zone that has had no temperature for some minutes. And
 * a thermal zone without a polling delay is read only when its sensor asks for that.
 */
void bq_battery_thermal_work(struct work_struct *work)
{
	struct bq_battery *bat = container_of(work, struct bq_battery, thermal_work);
	bool temp_is_back;

	mutex_lock(&bat->lock);
	temp_is_back = bat->temp_is_back;
	bat->temp_is_back = false;
	mutex_unlock(&bat->lock);

	if (temp_is_back)
		bq_supply_enable_thermal_zone(bat->psy);
#ifdef CONFIG_THERMAL_OF
	if (bat->thermal_zone && temp_is_back)
		thermal_zone_device_enable(bat->thermal_zone);
	if (bat->thermal_zone)
		thermal_zone_device_update(bat->thermal_zone, THERMAL_EVENT_UNSPECIFIED);
#endif
}
