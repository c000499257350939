/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of this folder share. */
#ifndef BQ_CHARGING_INTERNAL_H
#define BQ_CHARGING_INTERNAL_H

#include "supervisor.h"

/* batteries.c */
struct bq_limits bq_cell_limits(const struct bq_cell *cell);
void bq_batteries_describe(struct bq_supervisor *sup, const char *name);
void bq_batteries_unextend(struct bq_supervisor *sup);
void bq_batteries_release(struct bq_supervisor *sup);
bool bq_batteries_gather(struct bq_supervisor *sup);
bool bq_batteries_glance(struct bq_supervisor *sup);
void bq_batteries_report(struct bq_supervisor *sup, struct bq_reports *reports);
bool bq_batteries_forget_gone(struct bq_supervisor *sup);

/* supervisor.c: the steps of the devm functions, for a charger that is not ours */
void bq_supervisor_init(struct bq_supervisor *sup, struct device *dev, enum bq_partner_role role,
			const struct bq_cell *cell, struct bq_policy_input *in);
void bq_supervisor_release(struct bq_supervisor *sup);
void bq_supervisor_start(struct bq_supervisor *sup);
void bq_supervisor_stop(struct bq_supervisor *sup);
void bq_supervisor_queue(struct bq_supervisor *sup, unsigned int ms);

/* wake.c */
int devm_bq_wake_init(struct device *dev, struct bq_wake *wake);
void bq_wake_arm(struct bq_wake *wake);
void bq_wake_disarm(struct bq_wake *wake);

#endif
