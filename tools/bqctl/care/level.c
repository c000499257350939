// SPDX-License-Identifier: GPL-2.0-only
/* Takes a system's batteries as one, and checks their percentage against their voltage. */

#include <math.h>

#include "care.h"

/* Above this a battery has several cells in series, and its voltage says nothing here. */
#define ONE_CELL_MV	4600
/* A current that would take so many hours to empty a battery lowers its voltage only a little. */
#define LIGHT_HOURS	5

/*
 * A lithium-ion cell that is being discharged holds at least @least at a voltage, and one at rest
 * at most @most. The two enclose the four published cells of the manual, and @least leaves room
 * for a cell that is charged to 4.4 V.
 */
static const struct point {
	int mv;
	int least;
	int most;
} curve[] = {
	{ 3000, 0, 3 }, { 3300, 1, 14 }, { 3500, 3, 31 }, { 3600, 5, 41 }, { 3700, 12, 52 },
	{ 3750, 22, 58 }, { 3800, 35, 64 }, { 3900, 52, 73 }, { 4000, 62, 83 }, { 4150, 75, 100 },
	{ ONE_CELL_MV, 100, 100 },
};

static void bound_by_voltage(const struct sample *sample, double *least, double *most)
{
	int mv = sample->mv;
	const struct point *p = curve;
	double share;

	/* The flat curve of a LiFePO4 cell says nothing of its charge. */
	if (sample->is_flat) {
		*least = 0;
		*most = 100;
		return;
	}
	while (p[1].mv < mv)
		p++;
	share = mv > p->mv ? (double)(mv - p->mv) / (p[1].mv - p->mv) : 0;
	*least = p->least + share * (p[1].least - p->least);
	*most = p->most + share * (p[1].most - p->most);
}

/* A gauge's count is finer than its percentage, but need not be on the same scale. */
static double fine_percent(const struct sample *sample)
{
	double fine;

	if (sample->charge_uah == UNKNOWN || sample->full_mah == UNKNOWN || !sample->full_mah)
		return sample->percent;
	fine = sample->charge_uah / 10.0 / sample->full_mah;
	return fabs(fine - sample->percent) <= 1 ? fine : sample->percent;
}

static void add_status(struct level *level, enum status status)
{
	if (level->status != STATUS_CHARGING && (level->status != STATUS_DISCHARGING ||
						 status == STATUS_CHARGING))
		level->status = status;
}

/* Each battery counts by its size if all give one. A value that one of them lacks is not known. */
void find_level(const struct sample *const *samples, unsigned int count, enum input input,
		struct level *level)
{
	bool has_percent = count, has_mv = count, has_ma = count, has_sizes = true;
	double weight, weights = 0, percent = 0, least, most;
	const struct sample *sample;
	unsigned int i;

	*level = (struct level) { .is_empty = count, .input = input };
	for (i = 0; i < count; i++)
		has_sizes &= samples[i]->full_mah > 0;
	for (i = 0; i < count; i++) {
		sample = samples[i];
		weight = has_sizes ? sample->full_mah : 1;
		weights += weight;
		has_percent &= sample->percent != UNKNOWN;
		has_mv &= sample->mv != UNKNOWN && sample->mv <= ONE_CELL_MV;
		has_ma &= sample->ma != UNKNOWN;
		level->is_empty &= sample->mv != UNKNOWN && sample->mv <= sample->empty_mv;
		level->is_rough |= sample->error_percent > SLACK_PERCENT;
		add_status(level, sample->status);
		level->ma += has_ma ? sample->ma : 0;
		if (has_percent) {
			percent += weight * sample->percent;
			level->fine += weight * fine_percent(sample);
		}
		if (has_mv) {
			bound_by_voltage(sample, &least, &most);
			level->least += weight * least;
			level->most += weight * most;
		}
	}

	level->percent = has_percent ? (int)(percent / weights + 0.5) : UNKNOWN;
	level->fine = has_percent ? level->fine / weights : UNKNOWN;
	level->least = has_mv ? level->least / weights : UNKNOWN;
	level->most = has_mv ? level->most / weights : UNKNOWN;
	level->is_light = has_ma && has_sizes && abs(level->ma) <= weights / LIGHT_HOURS;
	if (!has_ma)
		level->ma = UNKNOWN;
}

bool level_is_known(const struct level *level)
{
	return level->percent != UNKNOWN || level->least != UNKNOWN;
}

/*
 * A false percentage must not stop a system that has charge. So the voltage has to allow a low
 * one, and has to prove one that is rough. That needs a voltage that says something of the cell.
 */
bool level_is_low(const struct level *level, int low)
{
	bool voltage_tells = level->least != UNKNOWN && (level->least > 0 || level->most < 100);

	if (level->percent == UNKNOWN || level->percent > low)
		return false;
	return !voltage_tells ||
	       (level->is_rough ? level->most : level->least) <= low + SLACK_PERCENT;
}

/* Whether the percentage is clearly more than any cell holds at the voltage. */
bool level_is_too_high(const struct level *level)
{
	return level->most != UNKNOWN && level->percent > level->most + SLACK_PERCENT;
}

/* Whether the percentage is clearly less than any cell holds at the voltage. */
bool level_is_too_low(const struct level *level)
{
	return level->percent != UNKNOWN && level->least != UNKNOWN &&
	       level->percent < level->least - SLACK_PERCENT;
}

/* The percentage that can be counted on to be left above @low, or 0 if nothing is known. */
double level_margin(const struct level *level, int low)
{
	double left = level->percent;

	if (level->percent == UNKNOWN || level_is_too_high(level) || level_is_too_low(level))
		left = level->least;
	return left > low ? left - low : 0;
}
