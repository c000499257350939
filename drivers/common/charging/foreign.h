/* SPDX-License-Identifier: GPL-2.0-only */
/* Supervises another driver's charger on behalf of our batteries. */
#ifndef BQ_FOREIGN_H
#define BQ_FOREIGN_H

#include "../graph/graph.h"

struct bq_foreign;

/* None of these may be called with a driver's own lock held. */

bool bq_foreign_enabled(void);
struct bq_foreign *bq_foreign_get(struct bq_partners *chargers, unsigned int i);
void bq_foreign_put(struct bq_foreign *foreign);
bool bq_foreign_is(struct bq_foreign *foreign, struct bq_partners *chargers, unsigned int i);
void bq_foreign_kick(struct bq_foreign *foreign);
u8 bq_foreign_behaviours(const struct bq_foreign *foreign);

#endif
