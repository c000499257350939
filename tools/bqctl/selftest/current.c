// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares the charger's current with the gauge's. An error that is the same at two settings
 * is the sense resistor's, and one that is not is the charger's.
 */

#include "selftest.h"

#define SETTING		"constant_charge_current"
/* A bq25601 is within 10 % at 240 mA (7.5), and a gauge that is not calibrated adds to that. */
#define SLACK_PERCENT	15
#define SLACK_MA	15

#define STEP_MA		60
/* A clone has this step for the codes up to 13, so the lower setting has to be among those. */
#define CLONE_STEP_MA	90
#define CLONE_MOST_MA	780
#define CLONE_PERCENT	150
#define LOW_MOST_MA	600
#define LOW_LEAST_MA	120
/* A source that gave some current at its limit is clear of that limit at this share. */
#define CLEAR_PERCENT	75
/* So near the charger's voltage, a small current looks like the end of the charge. */
#define END_MV		300

/* A bq2416x has these steps, and half of less than the second is too near its least, 550 mA. */
#define BQ2416X_STEP_MA	75
#define HALVES_FROM_MA	775

#define RESISTOR_ADVICE	"check its value against shunt-resistor-micro-ohms, and run 'bqctl setup'"

/* @ma is what @set_ma has added to the cell's current. */
struct point {
	int set_ma;
	int ma;
	struct reading reading;
};

static bool is_near(const struct point *point, int ma)
{
	return abs(point->ma - ma) <= ma * SLACK_PERCENT / 100 + SLACK_MA + point->reading.error_ma;
}

static bool is_right(const struct point *point)
{
	return is_near(point, point->set_ma);
}

static int percent(const struct point *point)
{
	return point->ma * 100 / point->set_ma;
}

/* Whether too little current may be due to the input or the cell, and not to a fault. */
static bool may_be_limited(const struct board *board, const struct point *point)
{
	if (point->ma > point->set_ma || is_right(point))
		return false;
	/* Only a bq25601 says when its input is at a limit. */
	return board->charger.kind != BQ25601 || point->reading.regulated ||
	       is_nearly_full(board, point->reading.mv);
}

/* Why a current that is lowered could not be put back exactly, or NULL. */
static const char *why_one_current(const struct board *board)
{
	const struct chip *charger = &board->charger;
	int ma = chip_milli(charger, SETTING), most_ma = chip_milli(charger, SETTING "_max");
	bool full_voltage = chip_milli(charger, "constant_charge_voltage") ==
			    chip_milli(charger, "constant_charge_voltage_max");

	if (charger->kind == OTHER_CHIP)
		return "another driver's charger would keep a written current as the owner's";
	if (charger->kind == BQ2416X && ma < HALVES_FROM_MA)
		return "half of the gauge's current is too near the charger's least";
	/* A limit that a user has written can be read only while it is the lowest. */
	if (charger->kind == BQ2416X ? most_ma - ma < BQ2416X_STEP_MA : ma == most_ma)
		return NULL;
	if (charger->kind == BQ25601 && full_voltage &&
	    chip_is(charger, "charge_limit_reason", "user"))
		return NULL;
	return "below its maximum, the current's setting could not be put back exactly";
}

bool has_one_current(const struct board *board)
{
	return board->chargers == 1 && chip_milli(&board->charger, SETTING) > 0 &&
	       !why_no_meter(board) && why_one_current(board);
}

/* Ends the step unless the charger is in its constant current, as far as it says. */
static bool need_fast_charge(const struct board *board)
{
	if (!need_charge(board))
		return false;
	if (can_hold(board) && !board->resumed)
		conclude(NEEDED, "the charger has not been seen to obey a hold");
	else if (board->gauge.kind == BQ2650X && board->sign == SIGN_REVERSED)
		conclude(NEEDED,
			 "a bq2650x takes this charge for a load, and bends its count for that");
	else if (chip_is(&board->charger, "charge_type", "Trickle"))
		conclude(NEEDED,
			 "the charger is in pre-charge or top-off; try again with the cell half full");
	else if (chip_is(&board->charger, "health", "Cool") ||
		 chip_is(&board->charger, "health", "Warm"))
		conclude(NEEDED,
			 "the charger's thermistor reduces the charge; try again at room temperature");
	else
		return true;
	return false;
}

/* Measures the setting that is in force. @old is the reading before a change, if any. */
static const char *take_point(const struct board *board, const struct reading *old,
			      struct point *point)
{
	const char *why = measure_finely(board, old, &point->reading);

	if (why)
		return why;
	point->set_ma = chip_milli(&board->charger, SETTING);
	if (point->set_ma <= 0 || !chip_is(&board->charger, "status", "Charging"))
		return why_not_charging(board) ?: "the charge has stopped";
	/* What flows during a hold is a load beside the cell, unless the input was too weak. */
	point->ma = true_ma(board, &point->reading);
	if (board->held && !board->resting.regulated)
		point->ma -= true_ma(board, &board->resting);
	report_note("the charger is set to %d mA", point->set_ma);
	return NULL;
}

void check_one_current(struct board *board)
{
	struct point point, mirrored;
	const char *why;

	if (!need_fast_charge(board))
		return;
	why = take_point(board, NULL, &point);
	if (why) {
		conclude(NEEDED, "%s", why);
		return;
	}
	/* A weak input may drain the cell, but hardly by just the current that is set. */
	mirrored = point;
	mirrored.ma = -point.ma;
	if (!board->sign && (point.ma > 0 || is_right(&mirrored))) {
		sign_from_flow(board, &point.reading, true);
		point.ma = true_ma(board, &point.reading);
	}

	if (is_right(&point))
		conclude(PASS, "%d mA gives %d", point.set_ma, point.ma);
	else if (point.ma > point.set_ma)
		conclude(FAIL,
			 "%d mA gives %d; the sense resistor is larger than the gauge believes, or the charger has another scale",
			 point.set_ma, point.ma);
	else if (!may_be_limited(board, &point))
		conclude(FAIL,
			 "%d mA gives %d; the sense resistor is smaller than the gauge believes: %s",
			 point.set_ma, point.ma, RESISTOR_ADVICE);
	else
		conclude(NEEDED,
			 "%d mA gives only %d; the input is weak, the cell nearly full, or the sense resistor smaller than the gauge believes",
			 point.set_ma, point.ma);
}

/* Lowers the current from that of @old to @ma, and measures it. @restore_ma puts it back. */
static const char *try_setting(const struct board *board, int ma, int restore_ma,
			       const struct reading *old, struct point *point)
{
	char value[VALUE_SIZE], restore[VALUE_SIZE];
	int ret;

	snprintf(value, sizeof(value), "%d000", ma);
	snprintf(restore, sizeof(restore), "%d000", restore_ma);
	ret = setting_change(&board->charger, SETTING, value, restore);
	if (ret)
		return ret == -EACCES ? "this needs root" : "the charger refuses a lower current";
	return take_point(board, old, point);
}

static bool is_near_end(const struct board *board)
{
	return board->flowing.mv > chip_milli(&board->charger, "constant_charge_voltage") - END_MV;
}

/*
 * About half of @high_ma, or 0 if the charger or the gauge could take that for the end of the
 * charge. It is never a clone's step too, so its reading back shows which steps the driver assumes.
 */
static int choose_low(const struct board *board, int high_ma)
{
	int ma = (high_ma / 2 < LOW_MOST_MA ? high_ma / 2 : LOW_MOST_MA) / STEP_MA * STEP_MA;
	int taper_ma = chip_milli(&board->charger, "charge_term_current");
	int gauge_ma = chip_milli(&board->gauge, "charge_term_current");

	if (ma % CLONE_STEP_MA == 0)
		ma -= STEP_MA;
	if (gauge_ma > taper_ma)
		taper_ma = gauge_ma;
	if (ma <= taper_ma * 3 / 2 && is_near_end(board))
		return 0;
	return ma < LOW_LEAST_MA ? 0 : ma;
}

/* The driver allows for a clone where it does not know the chip, and a genuine one gives less. */
static bool is_genuine(const struct point *point)
{
	return is_right(point) || (point->set_ma % CLONE_STEP_MA == 0 &&
				   is_near(point, point->set_ma * STEP_MA / CLONE_STEP_MA));
}

/* A limit would cut both currents to the same value, and not by the same factor. */
static bool has_one_factor(const struct board *board, const struct point *high,
			   const struct point *low)
{
	if (is_right(high) || !is_near(low, high->ma * low->set_ma / high->set_ma))
		return false;
	return !may_be_limited(board, high) ||
	       (!is_right(low) && readings_differ(&high->reading, &low->reading));
}

static void judge_points(const struct board *board, const struct point *high,
			 const struct point *low, bool assumes_clone)
{
	bool low_as_clone = board->charger.kind == BQ25601 &&
			    is_near(low, low->set_ma * CLONE_PERCENT / 100);
	char found[VALUE_SIZE];

	snprintf(found, sizeof(found), "%d mA gives %d, and %d mA gives %d", high->set_ma, high->ma,
		 low->set_ma, low->ma);
	if (high->reading.regulated && low->ma > low->set_ma && !is_right(low))
		conclude(FAIL,
			 "%s; the sense resistor is too large or the charger is a clone, and a stronger adapter would tell which",
			 found);
	else if (low->set_ma >= high->set_ma || (low->ma > low->set_ma && !is_right(low) &&
						 !readings_differ(&high->reading, &low->reading)))
		conclude(FAIL, "%s; the charger ignores its setting", found);
	else if (is_right(high) && is_right(low))
		conclude(PASS, "%s", found);
	else if (assumes_clone && is_genuine(high) && is_genuine(low))
		conclude(PASS, "%s; the driver allows for a clone, and this chip is none", found);
	else if (is_right(high) && low_as_clone)
		conclude(FAIL,
			 "%s; the charger is a clone with steps of 90 mA, and can exceed a limit below 840 mA",
			 found);
	else if (has_one_factor(board, high, low))
		conclude(FAIL,
			 "%s; the sense resistor has %d %% of the value that the gauge believes: %s%s",
			 found, percent(high), RESISTOR_ADVICE,
			 low_as_clone && high->set_ma <= CLONE_MOST_MA ?
			 "; or the charger is a clone with steps of 90 mA" : "");
	else if (may_be_limited(board, high) || may_be_limited(board, low))
		conclude(NEEDED, "%s; the input is too weak or the cell too full for this", found);
	else
		conclude(FAIL,
			 "%s; the charger has another scale than its driver believes, or a poor path to the cell",
			 found);
}

static void two_currents_of_bq25601(const struct board *board)
{
	int old_ma = chip_milli(&board->charger, SETTING), ma = old_ma, low_ma;
	struct point high = { old_ma, true_ma(board, &board->flowing), board->flowing }, low;
	const char *why;

	/* The hold has shown whether the input or the cell lets the whole current through. */
	if (may_be_limited(board, &high))
		ma = high.ma * CLEAR_PERCENT / 100 / STEP_MA * STEP_MA;
	low_ma = choose_low(board, ma);
	if (!low_ma && ma == old_ma && !is_near_end(board)) {
		conclude(SKIP, "%d mA is too little to be halved and still measured", ma);
		return;
	}
	if (!low_ma) {
		conclude(NEEDED,
			 "%d mA is too little to be halved; use a stronger adapter, or a cell that is less full",
			 high.ma);
		return;
	}

	if (ma < old_ma)
		why = try_setting(board, ma, old_ma, &board->flowing, &high);
	else
		why = take_point(board, NULL, &high);
	if (!why && high.set_ma > ma)
		why = "the charger's setting has changed meanwhile";
	if (!why)
		why = try_setting(board, low_ma, old_ma, &high.reading, &low);
	if (why)
		conclude(NEEDED, "%s", why);
	else
		judge_points(board, &high, &low,
			     low.set_ma < low_ma && low.set_ma % CLONE_STEP_MA == 0);
}

/* Any ceiling below the gauge's own current halves that, and the maximum lifts the ceiling. */
static void two_currents_of_bq2416x(const struct board *board)
{
	int most_ma = chip_milli(&board->charger, SETTING "_max");
	struct point high, low;
	const char *why;

	why = take_point(board, NULL, &high);
	if (!why)
		why = try_setting(board, high.set_ma - 1, most_ma, &high.reading, &low);
	if (why)
		conclude(NEEDED, "%s", why);
	else
		judge_points(board, &high, &low, false);
}

void check_two_currents(struct board *board)
{
	const char *why = why_no_meter(board);

	if (!why && board->chargers > 1)
		why = "several chargers feed the cell, and the gauge sees only their sum";
	if (!why && (board->charger.kind == OTHER_CHIP || has_one_current(board)))
		why = why_one_current(board);
	if (why)
		conclude(SKIP, "%s", why);
	else if (!need_fast_charge(board))
		return;
	else if (board->charger.kind == BQ25601)
		two_currents_of_bq25601(board);
	else
		two_currents_of_bq2416x(board);
}
