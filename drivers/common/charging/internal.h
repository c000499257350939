/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share. */
#ifndef BQ_CHARGING_INTERNAL_H
#define BQ_CHARGING_INTERNAL_H

#include "supervisor.h"

/* batteries.c */
struct bq_limits bq_cell_limits(const struct bq_cell *cell);
int devm_bq_batteries_init(struct bq_supervisor *sup);
bool bq_batteries_gather(struct bq_supervisor *sup);

/* wake.c */
int devm_bq_wake_init(struct device *dev, struct bq_wake *wake);
void bq_wake_arm(struct bq_wake *wake);
void bq_wake_disarm(struct bq_wake *wake);

#endif
