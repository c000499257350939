// SPDX-License-Identifier: GPL-2.0-only
/*
 * The charger as the board's power-off handler. Ship mode disconnects the battery (8.3.8.1).
 * The shutdown callback asks for that with a delay, since other drivers have yet to finish.
 */

#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regmap.h>

#include "bq25601.h"

/* All drivers have finished, so the delay is taken away. If the bus is down, it just runs out. */
static int bq25601_cut_power(struct sys_off_data *data)
{
	struct bq25601 *bq = data->cb_data;
	struct bq25601_regs regs = bq->board;

	if (bq25601_get(&regs, F_BATFET_DIS)) {
		bq25601_set(&regs, F_BATFET_DLY, 0);
		regmap_write(bq->regmap, BQ25601_REG_MISC, regs.r[BQ25601_REG_MISC]);
	}
	return NOTIFY_DONE;
}

/* An adapter keeps the system powered until the unplug. A return could restart the system. */
static int bq25601_wait_for_power_loss(struct sys_off_data *data)
{
	for (;;)
		cpu_relax();
	return NOTIFY_DONE;
}

int devm_bq25601_power_off_register(struct bq25601 *bq)
{
	int ret;

	bq->controls_power = device_property_present(bq->dev, "system-power-controller");
	if (!bq->controls_power)
		return 0;

	ret = devm_register_sys_off_handler(bq->dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					    SYS_OFF_PRIO_HIGH, bq25601_cut_power, bq);
	if (ret)
		return ret;
	return devm_register_sys_off_handler(bq->dev, SYS_OFF_MODE_POWER_OFF, SYS_OFF_PRIO_LOW,
					     bq25601_wait_for_power_loss, NULL);
}
