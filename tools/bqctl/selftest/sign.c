// SPDX-License-Identifier: GPL-2.0-only
/* Finds the sign of the gauge's current in the readings that the other steps take. */

#include "selftest.h"

/* A cell's resistance makes at least this of any current that is worth measuring. */
#define RISE_MV	5

/*
 * @more should have had more current into the cell than @less. The voltage has to confirm that,
 * since a load that the input cannot cover moves the current either way.
 */
void sign_from_change(struct board *board, const struct reading *less, const struct reading *more)
{
	bool rose = more->ma > less->ma;

	if (board->sign || !readings_differ(less, more) ||
	    more->mv - less->mv < (rose ? 0 : RISE_MV))
		return;
	board->sign = rose ? SIGN_RIGHT : SIGN_REVERSED;
	snprintf(board->sign_evidence, sizeof(board->sign_evidence),
		 "the current went from %d to %d mA as the cell rose from %d to %d mV", less->ma,
		 more->ma, less->mv, more->mv);
}

/* The caller knows in which direction the current of @reading flows. */
void sign_from_flow(struct board *board, const struct reading *reading, bool charging)
{
	if (board->sign || abs(reading->ma) <= LEAST_MA + reading->error_ma)
		return;
	board->sign = (reading->ma > 0) == charging ? SIGN_RIGHT : SIGN_REVERSED;
	snprintf(board->sign_evidence, sizeof(board->sign_evidence), "the gauge shows %d mA %s",
		 reading->ma, charging ? "during a charge" : "on battery");
}

void check_sign(struct board *board)
{
	const char *why = why_no_meter(board);

	if (why)
		conclude(SKIP, "%s", why);
	else if (board->sign == SIGN_RIGHT)
		conclude(PASS, "%s", board->sign_evidence);
	else if (board->sign == SIGN_REVERSED)
		conclude(FAIL, "%s; the sense resistor is reversed (SRP and SRN are swapped)%s",
			 board->sign_evidence,
			 board->gauge.kind != OTHER_CHIP ? "" :
			 ", or the gauge's driver has the opposite sign");
	else if (board->unattended && !can_hold(board))
		conclude(SKIP, "only a plug can change the current here, and --yes asks for none");
	else
		conclude(NEEDED, "no step has seen a current of a known direction");
}
