/* SPDX-License-Identifier: GPL-2.0-only */
/* Supervises another driver's charger on behalf of our batteries. */
#ifndef BQ_FOREIGN_H
#define BQ_FOREIGN_H

#include "../graph/graph.h"

struct bq_foreign;

/* None of these may be called with a driver's own lock held. */

/* For the charger in slot @i; NULL if it offers no way to stop a charge. */
struct bq_foreign *bq_foreign_get(struct bq_partners *chargers, unsigned int i);
/* The last user undoes all that was done to the charger. Takes NULL. */
void bq_foreign_put(struct bq_foreign *foreign);
/* Whether it is still that of the charger in slot @i. */
bool bq_foreign_is(struct bq_foreign *foreign, struct bq_partners *chargers, unsigned int i);
/* The charger may have changed without an event. */
void bq_foreign_kick(struct bq_foreign *foreign);
/* A mask of the values of charge_behaviour that it can carry out. */
u8 bq_foreign_behaviours(const struct bq_foreign *foreign);

#endif
