// SPDX-License-Identifier: GPL-2.0-only
/*
 * The charger as the board's power-off handler. Ship mode disconnects the battery (8.3.8.1).
 * The shutdown callback sets BATFET_DIS with a delay, since other drivers have yet to finish.
 */

#include <linux/delay.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/regmap.h>

#include "bq25601.h"

#define BQ25601_SHIP_TRIES	5
/*
 * The kernel allows only one handler for each priority but the default, so up to this many
 * priorities are tried.
 */
#define BQ25601_PRIORITIES	16

/*
 * All drivers have finished, so BATFET_DLY is cleared to cut the power at once. If the bus is
 * down, the chip cuts the power when the delay ends.
 */
static int bq25601_cut_power(struct sys_off_data *data)
{
	unsigned int tries = BQ25601_SHIP_TRIES;
	struct bq25601 *bq = data->cb_data;
	struct bq25601_regs regs = bq->board;

	if (!bq25601_get(&regs, F_BATFET_DIS))
		return NOTIFY_DONE;

	bq25601_set(&regs, F_BATFET_DLY, 0);
	while (regmap_write(bq->regmap, BQ25601_REG_MISC, regs.r[BQ25601_REG_MISC]) && --tries)
		msleep(BQ_RETRY_MS);
	return NOTIFY_DONE;
}

/*
 * An adapter keeps the system powered until the unplug. This handler never returns, because
 * the kernel could then restart the system.
 */
static int bq25601_wait_for_power_loss(struct sys_off_data *data)
{
	for (;;)
		cpu_relax();
	return NOTIFY_DONE;
}

/* Registers @handler at the first free priority from @priority down. */
static int devm_bq25601_add_handler(struct bq25601 *bq, enum sys_off_mode mode, int priority,
				    int (*handler)(struct sys_off_data *data))
{
	int i, ret = -EBUSY;

	for (i = 0; i < BQ25601_PRIORITIES && ret == -EBUSY; i++)
		ret = devm_register_sys_off_handler(bq->dev, mode, priority - i, handler, bq);
	if (ret)
		return dev_err_probe(bq->dev, ret, "cannot register a power-off handler\n");
	return 0;
}

int devm_bq25601_power_off_register(struct bq25601 *bq)
{
	int ret;

	bq->controls_power = device_property_present(bq->dev, "system-power-controller");
	if (!bq->controls_power)
		return 0;

	ret = devm_bq25601_add_handler(bq, SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_HIGH,
				       bq25601_cut_power);
	if (ret)
		return ret;
	return devm_bq25601_add_handler(bq, SYS_OFF_MODE_POWER_OFF, SYS_OFF_PRIO_LOW,
					bq25601_wait_for_power_loss);
}
