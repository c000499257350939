// SPDX-License-Identifier: GPL-2.0-only
/* Asks for a plug or an unplug, and sees how it is noticed. No key has to be pressed. */

#include "selftest.h"

#define OPERATOR_MS	40000
#define LOOK_MS		500
/* A charger detects its source and starts within this time, and the driver looks once more. */
#define DETECT_MS	3000
/* A plug moves a cell's voltage by more than this. */
#define JUMP_MV		15
/* Below this a cell may not carry the system. */
#define SAFE_MV		3500
/* This word of a bq27530's dump has the charger's registers 0 and 1. IN is good at 0. */
#define BQ2416X_STATUS		"76"
#define BQ2416X_IN_FAULT(word)	((word) >> 14)

/* Returns NULL once the charger's online is @wanted, or else why the wait has ended. */
static const char *await_online(const struct board *board, const char *what, const char *wanted)
{
	long until = elapsed_ms() + OPERATOR_MS;

	if (!pause_ms(LOOK_MS))
		return why_stopped();
	request(what);
	while (!chip_is(&board->charger, "online", wanted)) {
		if (elapsed_ms() > until)
			return *wanted == '1' ? "no plug was seen within 40 s" :
						"no unplug was seen within 40 s";
		if (!pause_ms(LOOK_MS))
			return why_stopped();
	}
	return pause_ms(DETECT_MS) ? NULL : why_stopped();
}

static bool cell_can_carry(const struct board *board)
{
	/* Without a gauge, a steady fast charge is the only sign of a cell. */
	if (!board->gauge.kind)
		return board->resumed && chip_is(&board->charger, "charge_type", "Fast") &&
		       chip_is(&board->charger, "regulation", "none");
	return !board->unlinked && has_cell(board) &&
	       chip_milli(&board->gauge, "voltage_now") >= SAFE_MV;
}

/* A bq27530's driver does not say whether the limit of the USB input is a user's. */
static bool may_have_input_limit(const struct board *board)
{
	int ma = chip_milli(&board->charger, "input_current_limit");
	long status;

	if (board->charger.kind != BQ2416X)
		return chip_is(&board->charger, "input_limit_reason", "user");
	status = chip_register(&board->gauge, BQ2416X_STATUS);
	return ma && (ma < BQ2416X_IN_LOW_MA || (status >= 0 && BQ2416X_IN_FAULT(status)));
}

/* An unplug ends these, and nothing could put them back. */
static const char *why_no_unplug(const struct board *board)
{
	if (!cell_can_carry(board))
		return "it is not known that a battery could carry the system through an unplug";
	if (chip_is(&board->charger, "health", "Safety timer expire"))
		return "an unplug would restart the expired safety timer";
	if (chip_is(&board->charger, "charge_limit_reason", "never-full"))
		return "an unplug would restart the charge of a cell that never fills";
	if (chip_is(&board->charger, "charge_behaviour", "force-discharge") ||
	    chip_is(&board->gauge, "charge_behaviour", "force-discharge"))
		return "an unplug would end the forced discharge";
	if (chip_is(&board->charger, "charge_limit_reason", "threshold"))
		return "an unplug could end the threshold's hold";
	if (may_have_input_limit(board))
		return "an unplug would drop a user's input limit; start the test unplugged";
	return NULL;
}

static void measure_on_battery(struct board *board)
{
	struct reading reading;

	if (!board->sign && !board->unlinked && board->chargers <= 1 && !why_no_meter(board) &&
	    !measure(board, NULL, &reading))
		sign_from_flow(board, &reading, false);
}

/* @interrupts is the count before the plug. */
static void judge_plug(const struct board *board, long interrupts)
{
	const struct chip *chip = &board->charger;
	long count = chip_interrupts(chip) - interrupts;

	if (interrupts < 0)
		conclude(SKIP, "the plug was noticed, but %s has no interrupt%s", chip->name,
			 chip->kind == OTHER_CHIP ? " that is known by its name" :
			 ", and is polled");
	else if (count)
		conclude(PASS, "the plug was noticed by interrupt");
	else if (chip->kind == BQ2416X && chip_milli(&board->gauge, "current_avg") < 3 * LEAST_MA)
		conclude(NEEDED, "the plug started no charge, and SOC_INT tells only of that");
	else if (chip->kind == BQ2416X)
		conclude(FAIL, "the plug was noticed only by polling; SOC_" INT_ADVICE);
	else
		conclude(FAIL, "the plug was noticed only by polling; " INT_ADVICE);
}

/* A driver that learns of its input only by interrupt never sees the unplug, but the gauge does. */
static bool gauge_saw_unplug(const struct board *board, int ma_before)
{
	int ma = chip_milli(&board->gauge, "current_now");

	return board->sign == SIGN_RIGHT && board->charger.kind == OTHER_CHIP &&
	       ma_before > LEAST_MA && ma < -LEAST_MA;
}

static void unplug_and_plug(struct board *board)
{
	const struct chip *charger = &board->charger;
	int ma = chip_milli(&board->gauge, "current_now");
	const char *why;
	long interrupts;

	why = await_online(board, "unplug the adapter", "0");
	if (why && gauge_saw_unplug(board, ma)) {
		request("plug the adapter in again");
		conclude(FAIL,
			 "the cell is discharging, but %s has not noticed an unplug; " INT_ADVICE,
			 charger->name);
		return;
	}
	if (why && !chip_is(charger, "online", "0")) {
		conclude(NEEDED, "%s", why);
		return;
	}

	measure_on_battery(board);
	interrupts = chip_interrupts(charger);
	why = await_online(board, "plug the adapter in again", "1");
	if (why)
		conclude(NEEDED, "%s; the adapter is still out", why);
	else
		judge_plug(board, interrupts);
}

static void plug_only(struct board *board)
{
	long interrupts;
	const char *why;

	measure_on_battery(board);
	interrupts = chip_interrupts(&board->charger);
	/* The operator may not have waited to be asked. */
	if (!chip_is(&board->charger, "online", "0")) {
		board->sign = SIGN_UNKNOWN;
		board->began_unplugged = false;
		conclude(SKIP,
			 "the adapter came before it was asked for, so this is tried again below");
		return;
	}
	why = await_online(board, "plug the adapter in", "1");
	if (why)
		conclude(NEEDED, "%s", why);
	else
		judge_plug(board, interrupts);
}

/* Nothing tells of the input here, so the jump of the cell's voltage has to. */
static void plug_without_charger(struct board *board)
{
	bool may_unplug = chip_milli(&board->gauge, "voltage_now") >= SAFE_MV;
	struct reading before, after;
	const char *why = measure(board, NULL, &before);
	long until = elapsed_ms() + OPERATOR_MS;

	if (!why)
		request(may_unplug ? "plug the adapter in, or unplug it if it is in" :
				     "plug the adapter in");
	while (!why && abs(chip_milli(&board->gauge, "voltage_now") - before.mv) < JUMP_MV) {
		if (elapsed_ms() > until)
			why = "no plug or unplug was seen within 40 s";
		else if (!pause_ms(LOOK_MS))
			why = why_stopped();
	}
	if (!why)
		why = measure(board, &before, &after);
	if (why) {
		conclude(NEEDED, "%s", why);
		return;
	}
	if (after.mv > before.mv)
		sign_from_change(board, &before, &after);
	else
		sign_from_change(board, &after, &before);
	conclude(SKIP, "the gauge saw the change, but there is no charger to interrupt");
}

void check_plug(struct board *board)
{
	const char *why;

	if (board->unattended) {
		conclude(SKIP, "--yes asks for no plug");
	} else if (!board->charger.kind) {
		if (why_no_meter(board))
			conclude(SKIP, "there is no charger to notice it");
		else
			plug_without_charger(board);
	} else if (board->began_unplugged) {
		plug_only(board);
	} else {
		why = why_no_unplug(board);
		if (why)
			conclude(NEEDED, "%s", why);
		else
			unplug_and_plug(board);
	}
}
