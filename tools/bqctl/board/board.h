/* SPDX-License-Identifier: GPL-2.0-only */
/* What the command status works out from sysfs. */
#ifndef BQCTL_STATUS_H
#define BQCTL_STATUS_H

#include "bqctl.h"

#define MAX_REMARKS	12

enum limit {
	LIMIT_CURRENT,
	LIMIT_VOLTAGE,
	LIMIT_TEMPERATURE,
	LIMIT_THRESHOLD,
	LIMITS
};

enum system_state {
	SYSTEM_RUNNING,
	SYSTEM_ASLEEP,
	SYSTEM_OFF,
	SYSTEM_STATES
};

/**
 * struct protection - who keeps the limits of one charger's cell
 * @keepers: "driver", "chip" or "nobody"; for one end of the range, "chip-cold" or "chip-hot"
 * @remarks: sentences on why a limit is not kept, and on what would keep it
 * @remark_count: their number
 */
struct protection {
	const char *keepers[SYSTEM_STATES][LIMITS];
	const char *remarks[MAX_REMARKS];
	unsigned int remark_count;
};

/**
 * struct explanation - why a supply does less than it could
 * @why: a sentence for each cause, or an empty string
 * @advice: a sentence on what to change, or NULL
 */
struct explanation {
	char why[4 * VALUE_SIZE];
	const char *advice;
};

static inline bool is_bq27530_charger(const char *supply)
{
	return !strncmp(supply, "bq27530-charger-", strlen("bq27530-charger-"));
}

/* explain.c */
void explain(const char *supply, struct explanation *explanation);

/* protection.c */
bool is_our_gauge(const char *supply);
bool find_protection(const char *supply, struct protection *protection);

#endif
