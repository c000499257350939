/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A board's owner can declare a thermistor at which the charger stops by itself. A fixed
 * resistor may have been fitted in its place, so the charger's verdict on the temperature is
 * compared with the gauge's reading. Pure: no bus, lock or clock.
 */
#ifndef BQ_THERMISTOR_H
#define BQ_THERMISTOR_H

#include <linux/types.h>

enum bq_thermistor_state {
	BQ_THERMISTOR_NONE,		/* The board declares no thermistor. */
	BQ_THERMISTOR_TRUSTED,
	BQ_THERMISTOR_SUSPECT,		/* The gauge disagrees, but its reading may be old. */
	BQ_THERMISTOR_DISTRUSTED,	/* The gauge has gone on disagreeing. This is final. */
};

/**
 * struct bq_thermistor - what is known of a charger's thermistor
 * @state: whether the thermistor is relied on
 * @health: the charger's verdict, as POWER_SUPPLY_HEALTH_COLD, _COOL, _GOOD, _WARM or _HOT;
 *	POWER_SUPPLY_HEALTH_UNKNOWN while the charger does not measure
 * @disagrees: the gauge disagreed with @health at the last comparison
 * @since_ms: the time of the first of those comparisons in a row
 */
struct bq_thermistor {
	enum bq_thermistor_state state;
	int health;
	bool disagrees;
	u32 since_ms;
};

void bq_thermistor_judge(struct bq_thermistor *thermistor, const int span[2], int temp, u32 ms);
const char *bq_thermistor_word(int health);

#endif
