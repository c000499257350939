// SPDX-License-Identifier: GPL-2.0-only
/* The device around the chips: the cell's warmth, a brown-out, and a power-off. */

#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/reboot.h>

#include "model.h"

/* The cell follows the air with this time constant. */
#define THERMAL_MS	(15 * MINUTE_MS)
#define ROOM_TEMP	250
/* For so many tenths of a degree below ROOM_TEMP, the resistance grows by its warm value. */
#define COLD_STEP	200
#define BROWN_OUT_UV	2700000

static void follow_ambient(struct life *life, unsigned int ms)
{
	struct sim_board *board = life->chip.board;
	s32 rest;

	board->temp += div_s64_rem(life->temp_residue + (s64)(life->ambient - board->temp) * ms,
				   THERMAL_MS, &rest);
	life->temp_residue = rest;
	board->resistance_mohm = life->warm_mohm +
				 life->warm_mohm * max(ROOM_TEMP - board->temp, 0) / COLD_STEP;
}

static bool has_power(const struct life *life)
{
	const struct sim_board *board = life->chip.board;

	if (board->present && board->voltage_uv >= BROWN_OUT_UV)
		return true;
	return board->adapter && (board->current_ua > 0 || board->load_ma <= life->supply_ma);
}

/* Returns true as the host loses its power. */
bool device_step(struct life *life, unsigned int ms)
{
	struct sim_board *board = life->chip.board;

	follow_ambient(life, ms);
	if (!ms || board->host_dead || has_power(life))
		return false;

	board->host_dead = 1;
	board->load_ma = 0;
	/* The owner's program has to wake, to take the dead host's drivers away. */
	if (board->asleep)
		board->woken = true;
	return true;
}

static int shut_down(struct device *dev, void *unused)
{
	if (i2c_verify_client(dev))
		dev->bus->shutdown(dev);
	return 0;
}

/*
 * The kernel has to go on running for the simulation's sake. So this takes only the steps of
 * a power-off that concern the chips: the modules' reboot notifiers, and then the shutdown
 * callbacks on the I2C bus.
 */
int device_power_off(struct life *life)
{
	struct i2c_adapter *adapter = i2c_get_adapter(0);
	struct notifier_block *nb = &life->first_notifier;

	if (!adapter)
		return -ENODEV;
	while ((nb = rcu_dereference_raw(nb->next)))
		if (is_vmalloc_addr(nb->notifier_call))
			nb->notifier_call(nb, SYS_POWER_OFF, NULL);

	system_state = SYSTEM_POWER_OFF;
	device_for_each_child_reverse(&adapter->dev, NULL, shut_down);
	system_state = SYSTEM_RUNNING;
	i2c_put_adapter(adapter);
	return 0;
}
