/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated chips on a PC, which has no device tree. */
#ifndef SIM_PC_H
#define SIM_PC_H

#include <linux/platform_device.h>

#include "../../sim/sim.h"

struct sim_hdq;

extern struct platform_driver sim_outside_driver;

/* The bus of the bq25601 and the bq27501. */
struct i2c_adapter *sim_pc_bus(void);
/* The bq26500 of a loose pack, which has a cell of its own. */
struct sim_hdq *sim_pc_pack(void);

#endif
