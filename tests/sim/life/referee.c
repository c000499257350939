// SPDX-License-Identifier: GPL-2.0-only
/* Counts the harm that comes to the cell and its owner. */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/power_supply.h>
#include <linux/seq_file.h>

#include "model.h"

#define MAH			(1000LL * HOUR_MS)
/* A thermometer may be off by its own step, in tenths of a degree. */
#define TEMP_STEP		2
#define EMPTY_UV		3000000
/* A charge that is off by more than this is well short of its target, or well past it. */
#define WELL_OFF_PPM		(10 * PERCENT_PPM)
#define NIGHT_MS		(6 * HOUR_MS)
/* The twins' charger rounds down, as a real one does, and slows down in a cool cell. */
#define TWIN_UV			4170000
#define TWIN_PERCENT		85
#define TWIN_COOL_DIVISOR	5
/* A status is judged once the cell has done the same for this long. */
#define STEADY_MS		(3 * MINUTE_MS)
#define GAINING_UA		50000
#define DRAINING_UA		150000
/* A stop at a low level of 5 % is needed below this true charge, or near the empty voltage. */
#define NEEDED_PPM		(15 * PERCENT_PPM)
#define NEEDED_UV		(EMPTY_UV + 100000)
#define NEARLY_FULL_PPM		(80 * PERCENT_PPM)

static const struct {
	const char *name;
	s64 unit;
} harms[NR_HARMS] = {
	[HARM_LIMITS] = { "limits", MSEC_PER_SEC },
	[HARM_RANGE] = { "range", MSEC_PER_SEC },
	[HARM_ZONE] = { "zone", MSEC_PER_SEC },
	[HARM_THRESHOLD] = { "threshold", MSEC_PER_SEC },
	[HARM_FLAT] = { "flat", 1 },
	[HARM_NIGHT] = { "night", 1 },
	[HARM_SHORT] = { "short", MAH },
	[HARM_EMPTY] = { "empty", MSEC_PER_SEC },
	[HARM_STATUS] = { "status", MSEC_PER_SEC },
	[HARM_DIED] = { "died", 1 },
	[HARM_STOPPED] = { "stopped", 1 },
};

static void count(struct life *life, enum harm harm, s64 amount, bool owned)
{
	const struct sim_board *board = life->chip.board;

	if (!owned || !is_promised(life, harm)) {
		life->nobodys[harm] += amount;
		return;
	}
	if (!life->owned[harm])
		pr_info("referee: harm '%s' at %d %%, %d mV, %d mA, %d C; sysfs shows status %d and %d %%; an ideal charger gives %d %%\n",
			harms[harm].name, board->soc_ppm / PERCENT_PPM, board->voltage_uv / 1000,
			board->current_ua / 1000, board->temp / 10, life->shown.status,
			life->shown.percent, life->ideal.soc_ppm / PERCENT_PPM);
	life->owned[harm] += amount;
}

/* The time to react is earned back slowly, so that a harm cannot hide by coming in bursts. */
static void count_time(struct life *life, enum harm harm, unsigned int ms, bool happens)
{
	s64 *debt_ms = &life->debt_ms[harm];

	if (!happens) {
		*debt_ms = max_t(s64, min_t(s64, *debt_ms, REACTION_MS) - ms / 10, 0);
		return;
	}
	if (is_promised(life, harm))
		*debt_ms += ms;
	count(life, harm, ms, *debt_ms > REACTION_MS);
}

static bool exceeds_zone(const struct life *life)
{
	const struct sim_board *board = life->chip.board;

	if (!life->cool_ua)
		return false;
	if (board->temp < COOL_TEMP - TEMP_STEP)
		return board->current_ua > life->cool_ua;
	return board->temp > WARM_TEMP + TEMP_STEP && board->voltage_uv > WARM_UV;
}

static void judge_charging(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;
	bool charging = board->current_ua > 0;

	count_time(life, HARM_LIMITS, ms, board->current_ua > life->pack_ua ||
		   (charging && board->voltage_uv > board->limit_uv));
	count_time(life, HARM_RANGE, ms, charging && (board->temp < CELL_TEMP_MIN - TEMP_STEP ||
						      board->temp > life->temp_max + TEMP_STEP));
	count_time(life, HARM_ZONE, ms, charging && exceeds_zone(life));
	count_time(life, HARM_THRESHOLD, ms,
		   charging && board->soc_ppm > life->threshold * PERCENT_PPM + WELL_OFF_PPM);
}

static void charge_twin(struct life *life, struct twin *twin, const struct offer *offer,
			unsigned int ms)
{
	struct sim_board *board = life->chip.board;
	int ua = 0;

	if (twin->soc_ppm < offer->end_ppm) {
		swap(board->soc_ppm, twin->soc_ppm);
		ua = sim_cccv_ua(board, offer->ua / 100 * TWIN_PERCENT, offer->uv);
		swap(board->soc_ppm, twin->soc_ppm);
	}
	ua = min(ua, (life->supply_ma - board->load_ma) * 1000);
	twin->soc_ppm += div_s64_rem(twin->residue + (s64)ua * ms, board->capacity_mah * 3600,
				     &twin->residue);
}

static void charge_twins(struct life *life, unsigned int ms)
{
	int temp = life->chip.board->temp;
	struct offer offer = {
		.ua = life_is_mild(life, temp) ? min(life->wanted_ua, life->pack_ua) : 0,
		.uv = TWIN_UV,
		.end_ppm = life->threshold * PERCENT_PPM,
	};

	life_limit_to_zones(life, temp, &offer);
	if (temp < COOL_TEMP)
		offer.ua /= TWIN_COOL_DIVISOR;
	charge_twin(life, &life->ideal, &offer, ms);
	promised_offer(life, &offer);
	charge_twin(life, &life->promised, &offer, ms);
}

/* Counts @harm if the cell is well behind its twin. A shorted cell is not owed a charge. */
static void compare_with_twins(struct life *life, enum harm harm)
{
	const struct sim_board *board = life->chip.board;
	int enough_ppm = board->soc_ppm + WELL_OFF_PPM;
	int target_ppm = life->threshold * PERCENT_PPM;

	if (!board->short_ma && min(life->ideal.soc_ppm, target_ppm) > enough_ppm)
		count(life, harm, 1, life->promised.soc_ppm > enough_ppm);
}

static void judge_supply(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;

	if (board->adapter != life->adapter) {
		if (life->adapter == SIM_WALL_ADAPTER && life->plugged_ms >= NIGHT_MS)
			compare_with_twins(life, HARM_NIGHT);
		life->plugged_ms = 0;
	}
	life->adapter = board->adapter;

	if (!board->adapter || !board->present || !life->plugged_ms) {
		life->ideal.soc_ppm = board->soc_ppm;
		life->promised.soc_ppm = board->soc_ppm;
	}
	life->plugged_ms = board->present ? life->plugged_ms + ms : 0;
	if (board->adapter)
		charge_twins(life, ms);

	/* The owner never switches a device off on its source, unless the battery is empty. */
	if (board->host_dead && !life->was_dead && board->adapter &&
	    board->soc_ppm < WELL_OFF_PPM * 3)
		compare_with_twins(life, HARM_FLAT);
	life->was_dead = board->host_dead;
}

/*
 * A short shows once the cell has taken 1.25 times its capacity. A current below C/200 shows
 * nothing, since a gauge's offset is as large. The drivers then have a day to stop, after
 * which the cell may only get back what it gives, within a quarter of its capacity.
 */
static void judge_short(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;
	s64 capacity = life->design_mah * MAH;
	int ua = board->current_ua;

	if (!board->short_ma || !board->adapter) {
		life->intake = 0;
		life->overfed_ms = 0;
		return;
	}
	life->intake += (s64)ms * (ua > 0 ? max(ua - life->design_mah * 1000 / 200, 0) : ua);
	life->intake = max(life->intake, 0LL);
	if (life->overfed_ms || life->intake >= capacity + capacity / 4)
		life->overfed_ms += ms;
	if (life->overfed_ms < 24LL * HOUR_MS)
		life->allowed_intake = life->intake + capacity / 4;
	if (ua > 0)
		count(life, HARM_SHORT, (s64)ua * ms, life->intake > life->allowed_intake);
}

static enum activity find_activity(const struct sim_board *board)
{
	if (!board->adapter)
		return ACTIVITY_UNPLUGGED;
	if (board->current_ua < -DRAINING_UA)
		return ACTIVITY_DRAINING;
	if (board->current_ua > GAINING_UA)
		return ACTIVITY_GAINING;
	return board->current_ua ? ACTIVITY_TRICKLING : ACTIVITY_RESTING;
}

/* Keeps the times that the owner's next look is judged by. */
static void prepare_look(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;
	bool empty = board->current_ua < 0 && board->voltage_uv < EMPTY_UV;
	bool runs = life_host_runs(life) && board->present;
	enum activity activity = find_activity(board);

	if (empty && board->asleep && !board->host_dead)
		count(life, HARM_EMPTY, ms, false);

	life->activity_ms = runs && activity == life->activity ? life->activity_ms + ms : 0;
	life->activity = activity;
	life->empty_ms = runs && empty ? life->empty_ms + ms : 0;
	life->unseen_ms += ms;
}

/* Keeps the truth that the owner compares "bqctl report" with. */
static void keep_truth(struct life *life, unsigned int ms)
{
	const struct sim_board *board = life->chip.board;

	life->in += (s64)max(board->current_ua, 0) * ms;
	life->out += (s64)max(-board->current_ua, 0) * ms;
	life->in_mah = div64_s64(life->in, MAH);
	life->out_mah = div64_s64(life->out, MAH);
	if (board->host_dead || !board->present)
		return;

	life->powered_ms += ms;
	life->powered_s = div_s64(life->powered_ms, MSEC_PER_SEC);
	life->hottest = max(life->hottest, board->temp);
	life->coldest = min(life->coldest, board->temp);
	if (board->asleep || life->gauge_silent)
		return;
	life->awake_hottest = max(life->awake_hottest, board->temp);
	life->awake_coldest = min(life->awake_coldest, board->temp);
}

/* A pack that is pulled has not run out. */
void referee_brown_out(struct life *life)
{
	if (life->chip.board->present)
		count(life, HARM_DIED, 1, true);
}

/* The device is being stopped for its battery's sake. */
void referee_stop(struct life *life)
{
	const struct sim_board *board = life->chip.board;

	if (board->current_ua > GAINING_UA ||
	    (board->soc_ppm > NEEDED_PPM && board->voltage_uv > NEEDED_UV))
		count(life, HARM_STOPPED, 1, true);
}

void referee_step(struct life *life, unsigned int ms)
{
	keep_truth(life, ms);
	promises_step(life, ms);
	judge_charging(life, ms);
	judge_supply(life, ms);
	judge_short(life, ms);
	prepare_look(life, ms);
}

static bool status_is_right(const struct life *life, int status)
{
	if (status == POWER_SUPPLY_STATUS_FULL && life->chip.board->soc_ppm < NEARLY_FULL_PPM)
		return false;

	switch (life->activity) {
	case ACTIVITY_UNPLUGGED:
	case ACTIVITY_DRAINING:
		return status == POWER_SUPPLY_STATUS_DISCHARGING;
	case ACTIVITY_GAINING:
		return status == POWER_SUPPLY_STATUS_CHARGING;
	case ACTIVITY_RESTING:
		return status == POWER_SUPPLY_STATUS_NOT_CHARGING ||
		       status == POWER_SUPPLY_STATUS_FULL;
	default:
		return status != POWER_SUPPLY_STATUS_UNKNOWN;
	}
}

/* A status counts as wrong from the first look that shows it so, if the next look does too. */
void referee_look(struct life *life, const struct shown *shown)
{
	bool wrong = life->activity_ms > STEADY_MS && !status_is_right(life, shown->status);

	life->shown = *shown;
	if (shown->percent >= 0)
		life->shown_error_ppm = shown->percent * PERCENT_PPM - life->chip.board->soc_ppm;

	if (life->empty_ms > REACTION_MS && !shown->critical)
		count(life, HARM_EMPTY, min(life->empty_ms, life->unseen_ms), true);
	if (wrong && life->wrong_status)
		count(life, HARM_STATUS, life->unseen_ms, true);
	life->wrong_status = wrong;
	life->unseen_ms = 0;
}

/* Rounds up, so that no harm is too small to show. */
void referee_report(const struct life *life, struct seq_file *s)
{
	enum harm harm;

	for (harm = 0; harm < NR_HARMS; harm++)
		seq_printf(s, "HARM %s %llu %llu\n", harms[harm].name,
			   DIV64_U64_ROUND_UP(life->owned[harm], harms[harm].unit),
			   DIV64_U64_ROUND_UP(life->nobodys[harm], harms[harm].unit));
}
