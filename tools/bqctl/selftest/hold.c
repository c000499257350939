// SPDX-License-Identifier: GPL-2.0-only
/* Checks that a hold stops the current, and that the current comes back. */

#include "selftest.h"

#define STATUS_MS	3000
#define RESUME_LOOKS	4
/* A cell's voltage does not move by this much unless its current does. */
#define MOVED_MV	15

/* Ends the step unless the board's charger can be stopped. */
static bool need_control(const struct board *board)
{
	if (!board->charger.kind || can_hold(board))
		return need_charge(board);
	conclude(SKIP, "%s has no control that is known to stop a charge", board->charger.name);
	return false;
}

/* Ends the step unless the hold has begun. */
static bool begin_hold(const struct board *board)
{
	const struct chip *control = find_control(board);
	int ret = setting_change(control, "charge_behaviour", "inhibit-charge", "auto");

	if (ret == -EACCES || ret == -EROFS)
		conclude(NEEDED, "this needs root, and a sysfs that can be written");
	else if (ret)
		conclude(FAIL, "%s refuses inhibit-charge (%s)", control->name, strerror(-ret));
	return !ret;
}

/* A bq25601's status shows what the driver has written, so only its register is a witness. */
static void hold_without_meter(struct board *board, const char *why)
{
	long status;

	if (!begin_hold(board))
		return;
	if (!pause_ms(STATUS_MS)) {
		conclude(NEEDED, "%s", why_stopped());
		return;
	}
	status = chip_register(&board->charger, REG_STATUS);
	board->held = status < 0 ? !chip_is(&board->charger, "status", "Charging") :
				   !CHRG_STAT(status);
	if (!board->held)
		conclude(FAIL, "%s ignores the hold, and says that it still charges",
			 board->charger.name);
	else if (status < 0 && board->charger.kind == BQ25601)
		conclude(SKIP, "%s, and the chip's own status cannot be read without debugfs", why);
	else
		conclude(PASS, "the charger says that it has stopped; %s", why);
}

/* Why a charger that is sound may give next to nothing, or NULL. */
static const char *why_little_current(const struct board *board, const struct reading *reading)
{
	if (is_nearly_full(board, reading->mv))
		return "the cell is nearly full; discharge it first";
	if (chip_is(&board->charger, "charge_type", "Trickle"))
		return "the cell is in pre-charge; let it charge first";
	if (reading->regulated || board->charger.kind != BQ25601)
		return "the input may be too weak for the system's load; use a stronger adapter";
	if (!chip_is(&board->charger, "health", "Good") ||
	    chip_milli(&board->charger, "constant_charge_current") < 4 * LEAST_MA)
		return "the charger is set to very little";
	return NULL;
}

/* The hold has made no difference to the gauge, and nothing flows into the cell. */
static void judge_no_change(const struct board *board, bool chip_charges)
{
	const struct reading *flowing = &board->flowing, *resting = &board->resting;
	const char *why = why_little_current(board, flowing);
	bool gauge_is_still = abs(flowing->ma) + abs(resting->ma) < LEAST_MA / 2;
	/* A full cell relaxes by itself, and a small current may not move a bq2650x's count. */
	bool is_excused = is_nearly_full(board, flowing->mv) ||
			  (why && board->gauge.kind == BQ2650X);

	if (chip_charges)
		conclude(FAIL, "%s ignores the hold, and says that it still charges",
			 board->charger.name);
	else if (gauge_is_still && !is_excused && flowing->mv - resting->mv >= MOVED_MV)
		conclude(FAIL,
			 "the cell fell by %d mV, but the gauge saw no current; the sense resistor is shorted or bypassed%s",
			 flowing->mv - resting->mv,
			 board->gauge.kind != BQ2650X ? "" :
			 ", or it is reversed and the count is at 0");
	else if (why)
		conclude(NEEDED, "%d mA is too little to see a hold by: %s", flowing->ma, why);
	else
		conclude(FAIL,
			 "the charger says that it charges, but %d mA reach the cell; check the path from the charger to the cell",
			 flowing->ma);
}

static void judge_hold(struct board *board, bool chip_charges)
{
	const struct reading *flowing = &board->flowing, *resting = &board->resting;
	int before = true_ma(board, flowing), during = true_ma(board, resting);

	if (during > LEAST_MA + resting->error_ma) {
		conclude(FAIL,
			 "%d mA flowed before the hold, and %d mA still do; the charger ignores us, or something else feeds the cell",
			 before, during);
	} else if (!readings_differ(flowing, resting)) {
		judge_no_change(board, chip_charges);
	} else if (before < during) {
		conclude(NEEDED,
			 "the current rose from %d to %d mA, and the voltage does not show why; keep the load steady",
			 before, during);
	} else {
		board->held = true;
		conclude(PASS, "the current fell from %d to %d mA", before, during);
	}
}

void check_hold(struct board *board)
{
	const char *why = why_no_meter(board);
	long status;

	if (!need_control(board))
		return;
	if (why) {
		hold_without_meter(board, why);
		return;
	}

	why = measure(board, NULL, &board->flowing);
	if (why) {
		conclude(NEEDED, "%s", why);
		return;
	}
	/* Somebody's hold may have begun meanwhile. */
	if (!need_charge(board) || !begin_hold(board))
		return;
	why = measure(board, &board->flowing, &board->resting);
	if (!why && board->charger.kind != BQ2416X && chip_is(&board->charger, "online", "0"))
		why = "the adapter was pulled";
	if (why) {
		conclude(NEEDED, "%s", why);
		return;
	}
	status = chip_register(&board->charger, REG_STATUS);
	sign_from_change(board, &board->resting, &board->flowing);
	judge_hold(board, status >= 0 && CHRG_STAT(status));
}

static void resume_without_meter(struct board *board)
{
	const char *why = NULL;
	int i;

	for (i = 0; i < RESUME_LOOKS && !why && !board->resumed; i++) {
		why = pause_ms(STATUS_MS) ? why_not_charging(board) : why_stopped();
		board->resumed = chip_is(&board->charger, "status", "Charging");
	}
	if (why)
		conclude(NEEDED, "%s", why);
	else if (board->resumed)
		conclude(PASS, "the charger says that it charges again");
	else
		conclude(FAIL, "the charger has not started again after the hold");
}

static void resume_with_meter(struct board *board)
{
	int ma, before = true_ma(board, &board->flowing), rest = true_ma(board, &board->resting);
	struct reading now;
	const char *why = measure(board, &board->resting, &now);

	if (why) {
		conclude(NEEDED, "%s", why);
		return;
	}
	ma = true_ma(board, &now);
	board->resumed = ma - rest + now.error_ma > (before - rest) / 2;
	why = why_not_charging(board);
	if (!why && chip_is(&board->charger, "status", "Charging"))
		why = why_little_current(board, &now);

	if (board->resumed)
		conclude(PASS, "the current is back at %d mA", ma);
	else if (why)
		conclude(NEEDED, "%s", why);
	else
		conclude(FAIL,
			 "%d mA flowed before the hold, but only %d mA after it; the charger has not started again",
			 before, ma);
}

void check_resume(struct board *board)
{
	if (!board->held)
		conclude(SKIP, "no hold has stopped a charge");
	else if (why_no_meter(board))
		resume_without_meter(board);
	else
		resume_with_meter(board);
}
