/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A safeguard is a condition on which the protection of a cell rests. User space cannot see
 * the links between supplies, or what is known of a foreign charger. So the attribute
 * charge_safeguards lists the safeguards that are in place, and tools work out the rest.
 */
#ifndef BQ_SAFEGUARDS_H
#define BQ_SAFEGUARDS_H

#include <linux/types.h>

struct bq_supervisor;

enum bq_safeguard {
	BQ_SAFEGUARD_CURRENT,		/* The charger is set within a battery node's current. */
	BQ_SAFEGUARD_VOLTAGE,		/* The charger is set within a battery node's voltage. */
	BQ_SAFEGUARD_RANGE,		/* A battery node gives a temperature range. */
	BQ_SAFEGUARD_GAUGE,		/* A gauge is linked to the charger. */
	BQ_SAFEGUARD_THERMOMETER,	/* The linked gauge gives a temperature now. */
	BQ_SAFEGUARD_STOP,		/* The charge can be stopped. */
	BQ_SAFEGUARD_END_VOLTAGE,	/* The voltage can be left lowered for a threshold. */
	BQ_SAFEGUARD_SLEEP,		/* The charger keeps its settings through a sleep. */
	BQ_SAFEGUARD_OFF,		/* The charger keeps its settings at power-off. */
	BQ_SAFEGUARD_ZONES,		/* A node gives zones. */
	BQ_SAFEGUARD_COLD_END,		/* The thermistor keeps the cold end of the range. */
	BQ_SAFEGUARD_HOT_END,		/* The thermistor keeps the hot end of the range. */
	BQ_NR_SAFEGUARDS,
};

unsigned long bq_safeguards(const struct bq_supervisor *sup);
ssize_t bq_safeguards_emit(char *buf, unsigned long safeguards);

#endif
