/* SPDX-License-Identifier: GPL-2.0-only */
/* The test kernel has no clocks and no resets. This comes before a driver that needs them. */
#ifndef SIM_SERIAL_SOC_H
#define SIM_SERIAL_SOC_H

#include <linux/clk.h>
#include <linux/reset.h>
#include <linux/slab.h>

#include "clock.h"

/* Tegra's UARTs divide their clock from this one. */
#define SIM_PARENT_HZ	408000000

/* Without the framework the UART's own clock is NULL, so any other pointer is its parent. */
static inline struct clk *sim_clk_get_parent(struct clk *clk)
{
	return ZERO_SIZE_PTR;
}

static inline unsigned long sim_clk_get_rate(struct clk *clk)
{
	return clk ? SIM_PARENT_HZ : sim_serial_get_clock();
}

static inline int sim_clk_set_rate(struct clk *clk, unsigned long hz)
{
	return sim_serial_set_clock(hz);
}

#define clk_get_parent				sim_clk_get_parent
#define clk_get_rate				sim_clk_get_rate
#define clk_set_rate				sim_clk_set_rate
#define devm_reset_control_get_exclusive	devm_reset_control_get_optional_exclusive

#endif
