/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: Other drivers' chargers
 *
 * When another driver's charger feeds one of our batteries, foreign.c gives that charger
 * a supervisor and carries out the decisions. profiles.c says which properties may be
 * written, controls.c writes and restores them, and check.c checks that the charger obeys.
 */
#ifndef BQ_FOREIGN_H
#define BQ_FOREIGN_H

#include "../../graph/graph.h"

struct bq_foreign;

#ifdef CONFIG_BQ_POWER_OTHER_CHARGERS
/* None of these may be called with a driver's own lock held. */
bool bq_foreign_enabled(void);
struct bq_foreign *bq_foreign_follow(struct bq_foreign *foreign, struct bq_partners *chargers,
				     unsigned int i);
void bq_foreign_put(struct bq_foreign *foreign);
u8 bq_foreign_behaviours(const struct bq_foreign *foreign);
unsigned long bq_foreign_safeguards(struct bq_partners *chargers);
#else
static inline bool bq_foreign_enabled(void)
{
	return false;
}

static inline struct bq_foreign *bq_foreign_follow(struct bq_foreign *foreign,
						   struct bq_partners *chargers, unsigned int i)
{
	return NULL;
}

static inline void bq_foreign_put(struct bq_foreign *foreign)
{
}

static inline u8 bq_foreign_behaviours(const struct bq_foreign *foreign)
{
	return 0;
}

static inline unsigned long bq_foreign_safeguards(struct bq_partners *chargers)
{
	return 0;
}
#endif

#endif
