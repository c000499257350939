// SPDX-License-Identifier: GPL-2.0-only
/* Compares a charger's thermistor with the gauge's thermometer. Pure: no bus, lock or clock. */

#include "../cell.h"
#include "thermistor.h"

/* Two sensors on one cell differ by less than this, in tenths of a degree. */
#define BQ_SENSOR_GAP		100
/*
 * A charger that is cool or warm still charges. Beyond the span, such a verdict may also mean
 * that the span has been declared too narrow, so only this much is put down to the sensors.
 */
#define BQ_OUTSIDE_GAP		50
/* A cell is cool or warm in at most this much of the span's ends (bq25601, 8.3.7.5). */
#define BQ_COOL_WIDTH		100
#define BQ_WARM_WIDTH		150
/* Within this time, both the gauge and the charger have been read again. */
#define BQ_SUSPECT_MS		15000

static bool bq_is_near(int temp, int from, int to)
{
	return temp >= from - BQ_SENSOR_GAP && temp <= to + BQ_SENSOR_GAP;
}

static bool bq_thermistor_agrees(int health, const int span[2], int temp)
{
	switch (health) {
	case POWER_SUPPLY_HEALTH_COLD:
		return bq_is_near(temp, BQ_MIN_TEMP, span[0]);
	case POWER_SUPPLY_HEALTH_COOL:
		return temp >= span[0] - BQ_OUTSIDE_GAP &&
		       bq_is_near(temp, span[0], span[0] + BQ_COOL_WIDTH);
	case POWER_SUPPLY_HEALTH_WARM:
		return temp <= span[1] + BQ_OUTSIDE_GAP &&
		       bq_is_near(temp, span[1] - BQ_WARM_WIDTH, span[1]);
	case POWER_SUPPLY_HEALTH_HOT:
		return bq_is_near(temp, span[1], BQ_MAX_TEMP);
	default:
		/*
		 * A fixed resistor always gives this verdict. For a cell outside the span, the
		 * charger is wrong by the whole of its cool or warm state.
		 */
		return temp >= span[0] && temp <= span[1];
	}
}

/**
 * bq_thermistor_judge() - compare the charger's verdict with the gauge's temperature
 * @thermistor: has the charger's verdict, and gets the new state
 * @span: the temperatures between which the owner says that the charger charges
 * @temp: the gauge's temperature in tenths of a degree, or BQ_UNKNOWN
 * @ms: the time
 *
 * A thermistor that is suspect stays so while there is nothing to compare.
 */
void bq_thermistor_judge(struct bq_thermistor *thermistor, const int span[2], int temp, u32 ms)
{
	bool disagreed = thermistor->disagrees;

	thermistor->disagrees = false;
	if (thermistor->state == BQ_THERMISTOR_NONE)
		thermistor->state = BQ_THERMISTOR_TRUSTED;
	if (thermistor->state == BQ_THERMISTOR_DISTRUSTED || !bq_known(temp) ||
	    thermistor->health == POWER_SUPPLY_HEALTH_UNKNOWN)
		return;
	if (bq_thermistor_agrees(thermistor->health, span, temp)) {
		thermistor->state = BQ_THERMISTOR_TRUSTED;
		return;
	}

	thermistor->disagrees = true;
	if (!disagreed)
		thermistor->since_ms = ms;
	thermistor->state = ms - thermistor->since_ms < BQ_SUSPECT_MS ? BQ_THERMISTOR_SUSPECT :
									BQ_THERMISTOR_DISTRUSTED;
}

/* Names a charger's verdict for the log. */
const char *bq_thermistor_word(int health)
{
	switch (health) {
	case POWER_SUPPLY_HEALTH_COLD:
		return "cold";
	case POWER_SUPPLY_HEALTH_COOL:
		return "cool";
	case POWER_SUPPLY_HEALTH_WARM:
		return "warm";
	case POWER_SUPPLY_HEALTH_HOT:
		return "hot";
	default:
		return "neither cool nor warm";
	}
}
