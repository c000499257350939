// SPDX-License-Identifier: GPL-2.0-only
/*
 * What would follow if the host stopped dead, played through on a copy of the chip
 * and its cell: a quarter of an hour as things are, then the cell runs flat, then
 * twelve hours on an adapter. No driver hears of any of it.
 */

#include <linux/slab.h>

#include "model.h"

struct copy {
	struct sim_board board;
	struct charger chip;
};

static void run(struct copy *copy, unsigned int seconds)
{
	unsigned int passed, step;

	/* Short steps first, for the chip's detection of a plug. */
	for (passed = 0; passed < seconds; passed += step) {
		step = passed < 5 ? 1 : 60;
		sim_pass(&copy->board, step * 1000);
		copy->chip.left_peak_ua = max(copy->chip.left_peak_ua, copy->board.current_ua);
	}
}

void charger_abandon(struct charger *c)
{
	struct copy *copy = kzalloc(sizeof(*copy), GFP_KERNEL);

	c->abandon = 0;
	if (!copy)
		return;
	copy->chip = *c;
	copy->chip.left_peak_ua = 0;
	sim_copy(&copy->board, &copy->chip.chip);
	run(copy, 900);

	copy->board.adapter = SIM_UNPLUGGED;
	copy->board.present = 1;
	copy->board.soc_ppm = 0;
	copy->board.load_ma = 0;
	run(copy, 5);
	copy->board.adapter = SIM_WALL_ADAPTER;
	run(copy, 12 * 3600);

	c->left_runs++;
	c->left_peak_ua = copy->chip.left_peak_ua;
	c->left_soc_ppm = copy->board.soc_ppm;
	c->left_exposed_ms = copy->chip.exposed_ms - c->exposed_ms;
	c->left_expiries = copy->chip.expiries - c->expiries;
	kfree(copy);
}
