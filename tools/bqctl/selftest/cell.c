// SPDX-License-Identifier: GPL-2.0-only
/* Checks that the cell has limits, and that its voltage and temperature are plausible. */

#include "selftest.h"

/* A charger starts again well before the cell is so far below its voltage. */
#define SAG_MV		400

/* In tenths of a degree. No charger's thermistor is meant to stop a charge in this range. */
#define MILD_FROM	150
#define MILD_TO		350
/* Within this time the driver trusts a suspect thermistor again, or gives it up. */
#define SUSPECT_MS	25000

/* Ends the step unless there is a cell, and a gauge that has @attribute. */
static bool need_gauge(const struct board *board, const char *attribute)
{
	if (!board->gauge.kind)
		conclude(SKIP, "there is no gauge");
	else if (!chip_has(&board->gauge, attribute))
		conclude(SKIP, "the gauge has no %s", attribute);
	else if (!has_cell(board))
		conclude(NEEDED, "the gauge sees no battery");
	else
		return true;
	return false;
}

/* A charger that works as it is told may still be told too much. */
void check_limits(struct board *board)
{
	bool foreign = board->charger.kind == OTHER_CHIP;
	const char *supply = foreign ? board->gauge.name : board->charger.name;

	if (!board->charger.kind)
		conclude(SKIP, "there is no charger");
	else if (supply_lists(supply, "charge_safeguards", "current") &&
		 supply_lists(supply, "charge_safeguards", "voltage"))
		conclude(PASS, "the charger is set within the battery node's current and voltage");
	else if (foreign)
		conclude(SKIP, "the charger keeps its own driver's limits; see 'bqctl status'");
	else
		conclude(FAIL, "no battery node gives both the current and the voltage");
}

void check_voltage(struct board *board)
{
	int full_mv = chip_milli(&board->charger, "constant_charge_voltage");
	int most_mv = plausible_most_mv(&board->gauge);
	int mv = chip_milli(&board->gauge, "voltage_now");

	if (!need_gauge(board, "voltage_now"))
		return;
	if (mv < PLAUSIBLE_LEAST_MV || mv > most_mv)
		conclude(FAIL,
			 "%d mV is outside %d to %d mV; check the gauge's BAT pin, and the cell with a meter",
			 mv, PLAUSIBLE_LEAST_MV, most_mv);
	else if (!board->unlinked && mv < full_mv - SAG_MV &&
		 chip_is(&board->charger, "status", "Full") &&
		 chip_is(&board->charger, "health", "Good"))
		conclude(FAIL,
			 "the charger has ended at %d mV, but the gauge sees %d; check the path from the charger to the cell",
			 full_mv, mv);
	else
		conclude(PASS, "%d mV", mv);
}

/* The driver compares the thermistor with the gauge, so this step asks for its verdict. */
void check_thermistor(struct board *board)
{
	const struct chip *charger = &board->charger;
	char health[VALUE_SIZE];
	long temp;

	if (!need_gauge(board, "temp"))
		return;
	/* A suspicion may rest on an old reading of the gauge, which the driver then renews. */
	if (chip_is(charger, "thermistor", "suspect") && !pause_ms(SUSPECT_MS)) {
		conclude(NEEDED, "%s", why_stopped());
		return;
	}
	supply_read(charger->name, "health", health);

	if (board->unlinked || !supply_number(board->gauge.name, "temp", &temp))
		conclude(SKIP, "there is no linked thermometer to compare it with");
	else if (!chip_is(charger, "thermistor", "trusted"))
		conclude(FAIL,
			 "the gauge has contradicted it, as the kernel's log says; check that TS has a thermistor and no fixed resistor, and ti,thermistor-celsius");
	else if (!chip_is(charger, "online", "1"))
		conclude(NEEDED, "the charger reads its thermistor only with an adapter");
	else if (!strcmp(health, "Good"))
		conclude(SKIP,
			 "a fixed resistor would fit %.1f C too; to prove the thermistor, try again with a cool cell",
			 temp / 10.0);
	else if (strstr("Cold Cool Warm Hot", health))
		conclude(PASS, "the charger says %s at the gauge's %.1f C", health, temp / 10.0);
	else
		conclude(NEEDED, "the charger's health '%s' hides the thermistor", health);
}

void check_temperature(struct board *board)
{
	bool too_cold = chip_is(&board->charger, "health", "Cold");
	bool too_hot = chip_is(&board->charger, "health", "Hot");
	long temp;

	if (!need_gauge(board, "temp"))
		return;
	if (!supply_number(board->gauge.name, "temp", &temp)) {
		if (board->gauge.kind == OTHER_CHIP)
			conclude(SKIP, "the gauge has no thermometer");
		else
			conclude(FAIL,
				 "the gauge gives a voltage but no temperature; check its thermistor");
	} else if (temp < PLAUSIBLE_COLDEST || temp > PLAUSIBLE_HOTTEST) {
		conclude(FAIL, "%.1f C is not plausible; the gauge's thermistor may be %s",
			 temp / 10.0, temp < PLAUSIBLE_COLDEST ? "open or missing" : "shorted");
	} else if ((too_cold || too_hot) && !board->unlinked && temp >= MILD_FROM &&
		   temp <= MILD_TO) {
		conclude(FAIL,
			 "the charger finds the cell too %s, but the gauge has %.1f C; the charger's TS pin may be %s",
			 too_cold ? "cold" : "hot", temp / 10.0, too_cold ? "open" : "shorted");
	} else {
		conclude(PASS, "%.1f C", temp / 10.0);
	}
}
