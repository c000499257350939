// SPDX-License-Identifier: GPL-2.0-only
/* A cooling device: each state takes away a quarter of the battery's charge current. */

#include <linux/property.h>
#include <linux/thermal.h>

#include "../common/compat.h"
#include "bq25601.h"

static int bq25601_cooling_max(struct thermal_cooling_device *cdev, unsigned long *state)
{
	*state = BQ_COOLING_STEPS;
	return 0;
}

static int bq25601_cooling_get(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct bq25601 *bq = cdev->devdata;

	*state = READ_ONCE(bq->sup.input.cooling_state);
	return 0;
}

static int bq25601_cooling_set(struct thermal_cooling_device *cdev, unsigned long state)
{
	struct bq25601 *bq = cdev->devdata;

	if (state > BQ_COOLING_STEPS)
		return -EINVAL;

	mutex_lock(&bq->lock);
	bq_supervisor_set_cooling(&bq->sup, state);
	mutex_unlock(&bq->lock);
	return 0;
}

static const struct thermal_cooling_device_ops bq25601_cooling_ops = {
	.get_max_state = bq25601_cooling_max,
	.get_cur_state = bq25601_cooling_get,
	.set_cur_state = bq25601_cooling_set,
};

int devm_bq25601_cooling_register(struct bq25601 *bq)
{
	struct thermal_cooling_device *cdev;

	if (!device_property_present(bq->dev, "#cooling-cells"))
		return 0;
	cdev = devm_bq_cooling_register(bq->dev, bq->sup.desc.name, bq, &bq25601_cooling_ops);
	if (IS_ERR(cdev))
		return dev_err_probe(bq->dev, PTR_ERR(cdev), "cannot add the cooling device\n");
	return 0;
}
