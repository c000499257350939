// SPDX-License-Identifier: GPL-2.0-only
/* Checks that the charger charges, or knows why it does not. */

#include "selftest.h"

#define START_MS	5000
#define LOOK_MS		1100
#define STEADY_LOOKS	4
/* Within this of its voltage a charger may be tapering, as the gauge is behind the wiring. */
#define TAPER_MV	150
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
	return mv > chip_milli(&board->charger, "constant_charge_voltage") - TAPER_MV;
}

static bool is_healthy(const char *health)
{
	return !strcmp(health, "Good") || !strcmp(health, "Warm") || !strcmp(health, "Cool") ||
	       !strcmp(health, "Unknown");
}

static bool shows_fault(const struct chip *chip, char *why, size_t size)
{
	char value[VALUE_SIZE];

	if (!chip->kind)
		return false;
	if (supply_read(chip->name, "charge_behaviour", value) && strcmp(value, "auto"))
		snprintf(why, size, "charge_behaviour of %s is %s", chip->name, value);
	else if (supply_read(chip->name, "health", value) && !is_healthy(value))
		snprintf(why, size, "the health of %s is '%s'", chip->name, value);
	else
		return false;
	return true;
}

/* What the drivers know to be in the way of a charge, or NULL. */
const char *why_not_charging(const struct board *board)
{
	static char why[3 * VALUE_SIZE];
	char reason[VALUE_SIZE];

	if (board->unlinked)
		return "the gauge is not linked to the charger; add power-supplies to its node";
	if (chip_is(&board->charger, "online", "0") && !shows_fault(&board->charger, why, sizeof(why)))
		return "there is no input power; plug an adapter in";
	if (board->gauge.kind && !has_cell(board))
		return "the gauge sees no battery";
	if (shows_fault(&board->charger, why, sizeof(why)) ||
	    (!is_charging(board) && shows_fault(&board->gauge, why, sizeof(why))))
		return why;
	if (is_charging(board))
		return NULL;
	if (chip_is(&board->charger, "status", "Full"))
		return "the cell is full; discharge it first";
	if (chip_is(&board->charger, "status", "Unknown"))
		return "the charger does not answer, or cannot tell what it does";
	if (!supply_read(board->charger.name, "charge_limit_reason", reason) || !strcmp(reason, "none"))
		return NULL;
	snprintf(why, sizeof(why), "the charge is held, for the reason '%s'", reason);
	return why;
}

/* Ends the step unless the board has a charger that says what it does. */
static bool need_charger(const struct board *board)
{
	if (!board->charger.kind && chip_can_set(&board->gauge, "charge_behaviour"))
		postpone("the gauge names a charger, but that has no driver");
	else if (!board->charger.kind)
		skip("there is no charger");
	else if (!chip_has(&board->charger, "status"))
		skip("%s does not say whether it charges", board->charger.name);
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
	postpone("%s", why ?: "the charger does not charge");
	return false;
}

/* The charger has input, no fault and no hold, and still does nothing. */
static void judge_idle(const struct board *board)
{
	const struct chip *charger = &board->charger;
	int full_mv = chip_milli(charger, "constant_charge_voltage");

	if (charger->kind == OTHER_CHIP)
		postpone("%s does not charge, and gives no reason; check the thresholds, the kernel's log and its /CE pin",
			 charger->name);
	else if (!board->gauge.kind && chip_is(charger, "regulation", "system-minimum"))
		postpone("the charger does not charge; there is no battery, or /CE is stuck high");
	else if (charger->kind == BQ25601)
		fail("the charger is enabled and has input, but does not charge; /CE is stuck high%s",
		     chip_has(charger, "device/of_node/ce-gpios") ?
		     ", or ce-gpios has the wrong polarity" : ", or is on a GPIO that ce-gpios lacks");
	else if (chip_milli(&board->gauge, "voltage_now") > full_mv - RECHARGE_MV)
		postpone("the cell is nearly full; discharge it first");
	else
		fail("the charger is enabled and has input, but does not charge; its CD pin may be stuck high");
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
		postpone("%s", why);
	} else if (!is_charging(board) && elapsed_ms() >= until) {
		judge_idle(board);
	} else if (charges_steadily(board)) {
		board->charging = true;
		pass("%s says that it charges", board->charger.name);
	} else {
		postpone("%s", pause_ms(LOOK_MS) ? "the charge starts and stops; is a battery fitted?" :
			 why_stopped());
	}
}
