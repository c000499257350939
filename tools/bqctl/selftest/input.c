// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cuts a bq25601's input for some seconds. The chip then detects its source anew and pulses
 * INT (8.3.3.3), which tests that line without anybody's hands.
 */

#include "selftest.h"

#define CUT_MS		3000
#define DETECT_MS	2000
/* The system is not put on a cell below these. */
#define SAFE_MV		3600
#define SAFE_PERCENT	20

/* A board without a battery would lose its power, so a charge has to have proved the cell. */
static const char *why_no_cut(const struct board *board)
{
	long capacity;

	if (!board->gauge.kind)
		return "without a gauge it is not known that a battery could carry the system";
	if (!board->resumed || why_not_charging(board) ||
	    !chip_is(&board->charger, "status", "Charging"))
		return "no charge has shown that a battery could carry the system";
	if (chip_milli(&board->gauge, "voltage_now") < SAFE_MV ||
	    !supply_number(board->gauge.name, "capacity", &capacity) || capacity < SAFE_PERCENT)
		return "the battery is too low to carry the system";
	if (chip_is(&board->charger, "input_limit_reason", "user"))
		return "the chip would exceed the user's input limit for a moment afterwards";
	return NULL;
}

/* The data sheet does not say whether PG_STAT and VBUS_GD stay set in high impedance. */
void check_cut(struct board *board)
{
	const struct chip *charger = &board->charger;
	const char *why = why_no_cut(board);
	long status, interrupts = chip_interrupts(charger);
	bool lasted, waited;
	int ret;

	if (why) {
		conclude(SKIP, "%s", why);
		return;
	}
	ret = setting_change(charger, "charge_behaviour", "force-discharge", "auto");
	if (ret) {
		conclude(SKIP, "the driver refuses force-discharge (%s)", strerror(-ret));
		return;
	}
	waited = pause_ms(CUT_MS);
	lasted = chip_is(charger, "charge_behaviour", "force-discharge") &&
		 chip_is(charger, "online", "1");
	status = chip_register(charger, REG_STATUS);
	setting_restore();
	if (!waited || !pause_ms(DETECT_MS)) {
		conclude(NEEDED, "%s", why_stopped());
		return;
	}
	if (!chip_is(charger, "online", "1")) {
		conclude(NEEDED, "the adapter was pulled");
		return;
	}

	board->cut = true;
	board->cut_kept_power = status < 0 || PG_STAT(status);
	board->cut_interrupts = chip_interrupts(charger) - interrupts;
	if (!lasted)
		conclude(FAIL,
			 "force-discharge ended by itself; VBUS_GD does not stay set in high impedance, as the driver believes");
	else if (status >= 0 && CHRG_STAT(status))
		conclude(FAIL,
			 "the charger ignores force-discharge, and says that it still charges");
	else
		conclude(PASS, "VBUS_GD stays set in high impedance, and PG_STAT %s",
			 status < 0 ? "could not be read" : PG_STAT(status) ? "does too" :
			 "does not");
}

void check_interrupt(struct board *board)
{
	if (chip_interrupts(&board->charger) < 0)
		conclude(SKIP,
			 "the charger has no interrupt, so it is polled; give its node one if INT is wired");
	else if (!board->cut)
		conclude(SKIP, "the input was not cut, so only a plug can show this");
	else if (board->cut_interrupts)
		conclude(PASS, "the charger interrupted when its input came back");
	else if (board->cut_kept_power)
		conclude(SKIP,
			 "the chip may not have detected its source anew, so only a plug can show this");
	else
		conclude(FAIL, "no interrupt came when the input was back; " INT_ADVICE);
}
