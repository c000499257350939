// SPDX-License-Identifier: GPL-2.0-only
/* A cooling device: each state takes away a quarter of the battery's charge current. */

#include <linux/property.h>
#include <linux/thermal.h>

#include "../common/compat.h"
#include "bq25601.h"

#define BQ25601_COOLING_STEPS	4

static int bq25601_cooling_max(struct thermal_cooling_device *cdev, unsigned long *state)
{
	*state = BQ25601_COOLING_STEPS;
	return 0;
}

static int bq25601_cooling_get(struct thermal_cooling_device *cdev, unsigned long *state)
{
	struct bq25601 *bq = cdev->devdata;

	*state = READ_ONCE(bq->cooling_state);
	return 0;
}

/* A bus error does not undo this: the limit is applied as soon as the chip answers. */
static int bq25601_cooling_set(struct thermal_cooling_device *cdev, unsigned long state)
{
	struct bq25601 *bq = cdev->devdata;
	struct bq_policy_input *in = &bq->sup.input;
	int ua;

	if (state > BQ25601_COOLING_STEPS)
		return -EINVAL;

	mutex_lock(&bq->lock);
	WRITE_ONCE(bq->cooling_state, state);
	in->cooling_ua = BQ_UNKNOWN;
	if (state) {
		ua = bq_lower(in->default_ua, in->limits.max_ua);
		in->cooling_ua = ua * (BQ25601_COOLING_STEPS - state) / BQ25601_COOLING_STEPS;
	}
	bq_supervisor_update(&bq->sup);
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
