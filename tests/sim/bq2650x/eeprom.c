// SPDX-License-Identifier: GPL-2.0-only
/* The EEPROM, and a fixture's programming supply on the GPIO pin. */

#include <linux/module.h>
#include <linux/regulator/driver.h>

#include "model.h"

static int *cell(struct sim_hdq *g, u8 address)
{
	int *const cells[EE_SIZE] = {
		&g->ilmd, &g->sedvf, &g->sedv1, &g->islc, &g->dmfsd,
		&g->taper, &g->pkcfg, &g->id3, &g->dcomp, &g->tcomp,
	};

	return cells[address - EE_FIRST];
}

u8 sim_eeprom_read(struct sim_hdq *g, u8 address)
{
	if (address < EE_FIRST)
		return 0;
	if (address != g->latch_address)
		return *cell(g, address);
	g->latch_read = true;
	return g->latch;
}

void sim_eeprom_write(struct sim_hdq *g, u8 address, u8 value)
{
	if (address == EE_EN) {
		if (g->vpp_on)
			sim_breach(&g->chip, "EE_EN written during the pulse");
		g->programming = value == 0xdd;
		g->latch_address = -1;
	} else if (address >= EE_FIRST && g->programming) {
		g->latch_address = address;
		g->latch = value;
		g->latch_read = false;
	}
}

void sim_eeprom_step(struct sim_hdq *g)
{
	ktime_t now = g->chip.board->now;

	if (g->vpp_on && ktime_ms_delta(now, g->vpp_since) > 1000) {
		sim_breach(&g->chip, "the programming supply was left on");
		g->vpp_since = now;
	}
}

static void pulse_begins(struct sim_hdq *g)
{
	struct sim_board *board = g->chip.board;

	g->vpp_on = 1;
	g->vpp_since = board->now;
	if (g->latch_address < 0 || !g->latch_read)
		sim_breach(&g->chip, "a pulse without enable, write and read");
	if (!(g->mode & (GPIEN | GPSTAT)))
		sim_breach(&g->chip, "a pulse into a pin that is driven low");
	if (g->vpp_uv < 20000000 || g->vpp_uv > 22000000)
		sim_breach(&g->chip, "a pulse of %d uV", g->vpp_uv);
	if (board->voltage_uv < 3000000 || board->temp < 200 || board->temp > 350)
		sim_breach(&g->chip, "a pulse at %d uV and %d/10 C", board->voltage_uv,
			   board->temp);
}

static void pulse_ends(struct sim_hdq *g)
{
	s64 ms = ktime_ms_delta(g->chip.board->now, g->vpp_since);

	g->vpp_on = 0;
	g->pulses++;
	if (ms < 20 || ms > 100)
		sim_breach(&g->chip, "a pulse of %lld ms", ms);
	if (g->latch_address < 0 || g->worn)
		return;
	if (*cell(g, g->latch_address) == g->latch)
		sim_breach(&g->chip, "a cycle of %#x spent on the value it had", g->latch_address);
	*cell(g, g->latch_address) = g->latch;
}

static int vpp_switch(struct regulator_dev *rdev, bool on)
{
	struct sim_hdq *g = rdev_get_drvdata(rdev);
	int ret = 0;

	sim_lock(g->chip.board);
	if (g->vpp_fail == (on ? 1 : 2)) {
		g->vpp_fail = on;
		ret = -EIO;
	} else if (on) {
		pulse_begins(g);
		ret = g->vpp_fail == 3 ? -EIO : 0;
	} else if (g->vpp_on) {
		pulse_ends(g);
	}
	sim_unlock(g->chip.board);
	return ret;
}

static int vpp_enable(struct regulator_dev *rdev)
{
	return vpp_switch(rdev, true);
}

static int vpp_disable(struct regulator_dev *rdev)
{
	return vpp_switch(rdev, false);
}

static int vpp_is_enabled(struct regulator_dev *rdev)
{
	return ((struct sim_hdq *)rdev_get_drvdata(rdev))->vpp_on;
}

static int vpp_get_voltage(struct regulator_dev *rdev)
{
	return ((struct sim_hdq *)rdev_get_drvdata(rdev))->vpp_uv;
}

static const struct regulator_ops vpp_ops = {
	.enable = vpp_enable,
	.disable = vpp_disable,
	.is_enabled = vpp_is_enabled,
	.get_voltage = vpp_get_voltage,
};

static const struct regulator_desc vpp_desc = {
	.name = "vpp",
	.of_match = "vpp",
	.ops = &vpp_ops,
	.type = REGULATOR_VOLTAGE,
	.owner = THIS_MODULE,
};

int devm_sim_vpp_register(struct device *dev, struct sim_hdq *g)
{
	struct regulator_config config = { .dev = dev, .driver_data = g };

	if (!IS_ENABLED(CONFIG_REGULATOR))
		return 0;
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &vpp_desc, &config));
}
