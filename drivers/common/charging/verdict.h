/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a charger's supervisor tells others of its decision. No standard property says why a
 * charge is limited, so a battery asks the supervisor of each of its chargers.
 */
#ifndef BQ_VERDICT_H
#define BQ_VERDICT_H

#include "policy.h"

struct bq_partners;
struct bq_supervisor;

/**
 * struct bq_verdict - the part of a decision that users see
 * @reason: why the charge is held or reduced
 * @zone: the zone that @reason means by BQ_REASON_ZONE
 * @cut_short: a zone's voltage ends the charge before the cell is full
 */
struct bq_verdict {
	enum bq_reason reason;
	struct bq_zone zone;
	bool cut_short;
};

void bq_verdicts_add(struct bq_supervisor *sup);
void bq_verdicts_remove(struct bq_supervisor *sup);
ssize_t bq_verdict_emit(char *buf, const struct bq_verdict *verdict);

/* The caller of these two holds no driver's lock. */
struct bq_verdict bq_supervisor_verdict(struct bq_supervisor *sup);

#ifdef CONFIG_BQ_POWER_CHARGING
struct bq_verdict bq_charger_verdict(struct bq_partners *chargers, unsigned int i);
#else
static inline struct bq_verdict bq_charger_verdict(struct bq_partners *chargers, unsigned int i)
{
	return (struct bq_verdict) { .reason = BQ_REASON_NONE };
}
#endif

#endif
