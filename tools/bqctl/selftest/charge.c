// SPDX-License-Identifier: GPL-2.0-only
/* Checks that the charger charges, or knows why it does not. */

#include "selftest.h"

#define WHY_SIZE	(2 * VALUE_SIZE)
#define START_MS	5000
#define LOOK_MS		1100
#define STEADY_LOOKS	4
/* A charger that tapers is so far above the gauge, by their errors and the path between them. */
#define TAPER_MV	100
#define PATH_MOHM	150
/* Without a start threshold, the driver holds down to this far below the end. */
#define RESTART_PERCENT	5
/* A charge that has ended starts again at most this far below the charger's voltage. */
#define RECHARGE_MV	250

static bool is_charging(const struct board *board)
{
	return chip_is(&board->charger, "status", "Charging");
}

/* Without a cell, a charger goes back and forth between Charging and Full. */
bool charges_steadily(const struct board *board)
{
	int i;

	for (i = 0; i < STEADY_LOOKS; i++)
		if (!is_charging(board) || !pause_ms(LOOK_MS))
			return false;
	return true;
}

bool is_nearly_full(const struct board *board, int mv)
{
	int drop_mv = chip_milli(&board->charger, "constant_charge_current") * PATH_MOHM / 1000;

	return mv + drop_mv + TAPER_MV > chip_milli(&board->charger, "constant_charge_voltage");
}

/* These two name what they find in @why. */
static bool is_held(const struct chip *chip, char why[WHY_SIZE])
{
	char value[VALUE_SIZE];

	if (!chip->kind || !supply_read(chip->name, "charge_behaviour", value) ||
	    !strcmp(value, "auto"))
		return false;
	snprintf(why, WHY_SIZE, "charge_behaviour of %s is %s", chip->name, value);
	return true;
}

static bool has_fault(const struct chip *chip, char why[WHY_SIZE])
{
	static const char * const harmless[] = { "Good", "Warm", "Cool", "Unknown" };
	char value[VALUE_SIZE];
	size_t i;

	if (!chip->kind || !supply_read(chip->name, "health", value))
		return false;
	for (i = 0; i < COUNT(harmless); i++)
		if (!strcmp(value, harmless[i]))
			return false;
	snprintf(why, WHY_SIZE, "the health of %s is '%s'", chip->name, value);
	return true;
}

/* Another driver's charger has no charge_limit_reason, so the battery has to tell. */
static bool threshold_may_hold(const struct chip *gauge)
{
	long start, end, capacity;

	return supply_number(gauge->name, "charge_control_start_threshold", &start) &&
	       supply_number(gauge->name, "charge_control_end_threshold", &end) &&
	       supply_number(gauge->name, "capacity", &capacity) && (start || end < 100) &&
	       capacity >= (start ?: end - RESTART_PERCENT);
}

/* What the drivers know to be in the way of a charge, or NULL. */
const char *why_not_charging(const struct board *board)
{
	const struct chip *charger = &board->charger, *gauge = &board->gauge;
	static char why[WHY_SIZE];
	char reason[VALUE_SIZE];

	if (board->unlinked)
		return "the gauge is not linked to the charger; add power-supplies to its node";
	if (chip_is(charger, "online", "0"))
		return charger->kind != OTHER_CHIP && has_fault(charger, why) ? why :
		       "there is no input power; plug an adapter in";
	if (gauge->kind && !has_cell(board))
		return "the gauge sees no battery";
	if (is_held(gauge, why) || is_held(charger, why))
		return why;
	if (is_charging(board))
		return NULL;
	if (charger->kind == OTHER_CHIP && threshold_may_hold(gauge))
		return "a charge threshold holds the charge";
	if (has_fault(gauge, why) || has_fault(charger, why))
		return why;
	if (chip_is(charger, "status", "Full"))
		return "the cell is full; discharge it first";
	if (chip_is(charger, "status", "Unknown"))
		return "the charger does not answer, or cannot tell what it does";
	if (!supply_read(charger->name, "charge_limit_reason", reason) || !strcmp(reason, "none"))
		return NULL;
	snprintf(why, sizeof(why), "the charge is held, for the reason '%s'", reason);
	return why;
}

/* Ends the step unless the board has a charger that says what it does. */
static bool need_charger(const struct board *board)
{
	if (!board->charger.kind && chip_can_set(&board->gauge, "charge_behaviour"))
		conclude(NEEDED, "the gauge names a charger, but that has no driver");
	else if (!board->charger.kind)
		conclude(SKIP, "there is no charger");
	else if (!chip_has(&board->charger, "status"))
		conclude(SKIP, "%s does not say whether it charges", board->charger.name);
	else
		return true;
	return false;
}

/* Ends the step unless a charge is under way. So no step ends a hold or an expired timer. */
bool need_charge(const struct board *board)
{
	const char *why;

	if (!need_charger(board))
		return false;
	why = why_not_charging(board);
	if (!why && board->charging && is_charging(board))
		return true;
	conclude(NEEDED, "%s", why ?: "the charger does not charge");
	return false;
}

/* The charger has input, no fault and no hold, and still does nothing. */
static void judge_idle(const struct board *board)
{
	const struct chip *charger = &board->charger;
	int full_mv = chip_milli(charger, "constant_charge_voltage");

	if (charger->kind == OTHER_CHIP)
		conclude(NEEDED,
			 "%s does not charge, and gives no reason; check the kernel's log and its /CE pin",
			 charger->name);
	else if (!board->gauge.kind && chip_is(charger, "regulation", "system-minimum"))
		conclude(NEEDED,
			 "the charger does not charge; there is no battery, or /CE is stuck high");
	else if (charger->kind == BQ25601)
		conclude(FAIL,
			 "the charger is enabled and has input, but does not charge; /CE is stuck high%s",
			 chip_has(charger, "device/of_node/ce-gpios") ?
			 ", or ce-gpios has the wrong polarity" :
			 ", or is on a GPIO that ce-gpios lacks");
	else if (chip_milli(&board->gauge, "voltage_now") > full_mv - RECHARGE_MV)
		conclude(NEEDED, "the cell is nearly full; discharge it first");
	else
		conclude(FAIL,
			 "the charger is enabled and has input, but does not charge; its CD pin may be stuck high");
}

void check_charging(struct board *board)
{
	long until = elapsed_ms() + START_MS;
	const char *why;

	if (!need_charger(board))
		return;
	while (!(why = why_not_charging(board)) && !is_charging(board) && elapsed_ms() < until)
		if (!pause_ms(LOOK_MS))
			break;

	if (why) {
		conclude(NEEDED, "%s", why);
	} else if (!is_charging(board) && elapsed_ms() >= until) {
		judge_idle(board);
	} else if (charges_steadily(board)) {
		board->charging = true;
		conclude(PASS, "%s says that it charges", board->charger.name);
	} else if (pause_ms(LOOK_MS)) {
		conclude(NEEDED, "the charge starts and stops; is a battery fitted?");
	} else {
		conclude(NEEDED, "%s", why_stopped());
	}
}
