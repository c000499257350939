// SPDX-License-Identifier: GPL-2.0-only
/*
 * What Documentation/protection.rst promises. Every exception here stands for a sentence
 * there, and moves a harm from the drivers' column to nobody's. None makes a harm vanish.
 */

#include <linux/minmax.h>
#include <linux/power_supply.h>

#include "model.h"

#define SILENT_UA		480000
#define RESCUE_UA		120000
#define RESCUE_UV		3856000
/* A bq2650x is silent below its reset threshold, which is this at the most. */
#define PACK_RESET_UV		2550000
/* The voltage cannot tell a percentage from the truth if it is too high or low by less. */
#define TOO_HIGH_PPM		(10 * PERCENT_PPM)
#define TOO_LOW_PPM		(30 * PERCENT_PPM)
#define SURELY_LOW_UV		3320000
#define SURELY_NOT_LOW_UV	3720000
/* A gauge's rounding and lag stay within this. */
#define ROUNDING_PPM		(3 * PERCENT_PPM)

static bool has_readings(const struct life *life)
{
	if (life->gauge == GAUGE_IN_PACK && life->chip.board->voltage_uv < PACK_RESET_UV)
		return false;
	return life->gauge != GAUGE_NONE && !life->gauge_silent;
}

static bool is_watched(const struct life *life)
{
	return life_host_runs(life) && has_readings(life);
}

static bool reaches_charger(const struct life *life)
{
	/* Another driver's register cache hides a reset, until that driver is loaded again. */
	if (life->other_charger)
		return false;
	return life->gauge == GAUGE_DRIVES_CHARGER ? is_watched(life) : life_host_runs(life);
}

static bool bus_fails(const struct life *life)
{
	const struct sim_chip *chip;

	list_for_each_entry(chip, &life->chip.board->chips, node)
		if (chip->fail_count)
			return true;
	return false;
}

void promises_step(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;

	if (is_watched(life))
		life->seen_temp = board->temp;

	if (life->thermistor && board->temp > WARM_TEMP)
		life->was_warm = true;
	else if (life_host_runs(life) || !board->adapter)
		life->was_warm = false;

	if (!board->adapter)
		life->unmeasured = false;
	else if (!is_watched(life))
		life->unmeasured = true;

	life->attended_ms = life->disturbed && reaches_charger(life) ? life->attended_ms + ms : 0;
	if (life->attended_ms >= REACTION_MS)
		life->disturbed = 0;
}

/* Whether a thermistor that the board declares keeps the end of the range that @temp is near. */
static bool chip_keeps_end(const struct life *life, int temp)
{
	if (!life->declared || !life->thermistor)
		return false;
	return temp < COOL_TEMP || life->temp_max >= THERMISTOR_MAX;
}

static bool keeps_threshold(const struct life *life)
{
	if (life->gauge == GAUGE_NONE || life->disturbed)
		return false;
	if (is_watched(life) && life->shown_error_ppm < -ROUNDING_PPM &&
	    life->shown_error_ppm > -TOO_LOW_PPM)
		return false;
	return life->gauge != GAUGE_DRIVES_CHARGER || is_watched(life);
}

static bool shows_status(const struct life *life)
{
	if (life->gauge == GAUGE_OTHER || (life->gauge != GAUGE_NONE && !has_readings(life)))
		return false;
	if (life->shown.status == POWER_SUPPLY_STATUS_UNKNOWN && bus_fails(life))
		return false;
	if (life->activity != ACTIVITY_DRAINING)
		return true;
	/* A bq2650x shows a drain only by a count that falls. */
	if (life->gauge == GAUGE_IN_PACK)
		return !life->chip.board->count_stuck && life->chip.board->count_error_ppm >= 0;
	return life->gauge != GAUGE_NONE;
}

/*
 * With a false count the stop comes at a fixed voltage, at which some cells hold a fifth. And a
 * bq2650x cuts its own count when a worn pack sags to EDV1 under load.
 */
static bool stop_may_be_early(const struct life *life)
{
	const struct sim_board *board = life->chip.board;

	if (board->count_stuck || board->count_error_ppm)
		return board->voltage_uv < SURELY_LOW_UV;
	return life->gauge == GAUGE_IN_PACK && board->voltage_uv < SURELY_NOT_LOW_UV &&
	       life->shown_error_ppm < -TOO_HIGH_PPM;
}

/* Whether the drivers are to prevent @harm just now. */
bool is_promised(const struct life *life, enum harm harm)
{
	switch (harm) {
	case HARM_LIMITS:
		return !life->disturbed;
	case HARM_RANGE:
		return (is_watched(life) && !life->disturbed) ||
		       chip_keeps_end(life, life->chip.board->temp);
	case HARM_ZONE:
		return life_host_runs(life) && !life->disturbed &&
		       (has_readings(life) || life->gauge != GAUGE_DRIVES_CHARGER);
	case HARM_THRESHOLD:
		return keeps_threshold(life);
	case HARM_SHORT:
		return life_host_runs(life);
	case HARM_EMPTY:
		return is_watched(life) && life->gauge != GAUGE_OTHER;
	case HARM_DIED:
		/* To every gauge, a cell that a short drains on its adapter is charging. */
		if (life->chip.board->short_ma && life->chip.board->adapter)
			return false;
		return life->gauge != GAUGE_NONE && !life->gauge_silent;
	case HARM_STOPPED:
		return !stop_may_be_early(life);
	case HARM_STATUS:
		return shows_status(life);
	default:
		return true;
	}
}

/* Cuts the ideal @offer down to what is promised just now. */
void promised_offer(const struct life *life, struct offer *offer)
{
	bool rescue = !is_watched(life) && life->gauge != GAUGE_NONE &&
		      !life_is_mild(life, life->seen_temp) &&
		      !chip_keeps_end(life, life->seen_temp);
	bool in_zone = life_limit_to_zones(life, life->seen_temp, offer);

	if (life->gauge_silent) {
		life_limit_to_zones(life, CELL_TEMP_MIN, offer);
		life_limit_to_zones(life, life->temp_max, offer);
	}
	if (life->gauge_silent)
		offer->ua = min(offer->ua, SILENT_UA);
	if (life->was_warm)
		offer->uv = min(offer->uv, WARM_UV);
	if (rescue) {
		offer->ua = min(offer->ua, RESCUE_UA);
		offer->uv = RESCUE_UV;
	}
	if (life->gauge == GAUGE_DRIVES_CHARGER &&
	    (rescue || in_zone || life->gauge_silent || life->disturbed))
		offer->ua = 0;
	if (life->shown.timer_expired && life->unmeasured)
		offer->ua = 0;
	if (life->shown_error_ppm > ROUNDING_PPM && life->threshold < 100)
		offer->end_ppm -= TOO_HIGH_PPM;
}
