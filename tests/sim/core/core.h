/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of bq_sim share. */
#ifndef SIM_CORE_H
#define SIM_CORE_H

#include "../sim.h"

/* Times for a "later" entry that are not times. */
#define SIM_AT_SUSPEND		(KTIME_MAX - 1)
#define SIM_AT_POWER_OFF	KTIME_MAX

int sim_published_uv(int curve, int ppm);

void sim_cell_solve(struct sim_board *board);
void sim_cell_pass(struct sim_board *board, unsigned int ms);

void sim_settle(struct sim_board *board);
void sim_run_until(struct sim_board *board, ktime_t when);

extern const struct dev_pm_ops sim_sleep_ops;

void sim_irq_wake(struct sim_board *board);
int devm_sim_irq_init(struct sim_board *board);

int devm_sim_knobs_add(struct device *dev, struct sim_board *board, struct dentry *dir,
		       const char *owner, void *base, const struct sim_knob *table);
void sim_later_init(struct sim_board *board);
bool sim_later_run(struct sim_board *board, ktime_t from, ktime_t to);
void sim_later_free(struct sim_board *board);

int sim_tools_init(struct dentry *root);
void sim_tools_exit(void);

/* KASAN exports this for compilers, and declares it in no public header. */
void __asan_set_shadow_00(const void *addr, ssize_t size);

#endif
