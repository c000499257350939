// SPDX-License-Identifier: GPL-2.0-only
/* The steps of selftest, and their order. */

#include <signal.h>

#include "selftest.h"

static bool began_unplugged(const struct board *board)
{
	return board->began_unplugged;
}

static bool began_plugged(const struct board *board)
{
	return !board->began_unplugged;
}

static bool has_ce_pin(const struct board *board)
{
	return has_bq25601(board) && chip_has(&board->charger, "device/of_node/ce-gpios");
}

static bool declares_thermistor(const struct board *board)
{
	return chip_has(&board->charger, "thermistor") &&
	       !chip_is(&board->charger, "thermistor", "none");
}

/* An unplug comes after the charge, since a threshold may keep that from starting again. */
static const struct step board_steps[] = {
	{ "gauge bus", .run = check_gauge_bus },
	{ "charger bus", .run = check_charger_bus },
	{ "limits", .run = check_limits },
	{ "voltage", .run = check_voltage },
	{ "plug", began_unplugged, .run = check_plug },
	{ "temperature", .run = check_temperature },
	{ "thermistor", declares_thermistor, .run = check_thermistor },
	{ "charging", .run = check_charging },
	{ "hold", .run = check_hold },
	{ "resume", .run = check_resume },
	{ "hold by /CE alone", has_ce_pin,
	  .harm = "a hold also clears CHG_CONFIG, which hides a /CE that is stuck low" },
	{ "one current", has_one_current, .run = check_one_current },
	{ "two currents", .run = check_two_currents },
	{ "input cut", has_bq25601, .run = check_cut },
	{ "interrupt", has_bq25601, .run = check_interrupt },
	{ "plug", began_plugged, .run = check_plug },
	{ "sign", .run = check_sign },
	{ }
};

static void run_steps(struct board *board, const struct step *step)
{
	for (; step->name; step++) {
		if (step->applies && !step->applies(board))
			continue;
		report_step(step->name);
		if (!step->run)
			conclude(SKIP, "%s", step->harm);
		else if (interrupted())
			conclude(NEEDED, "%s", why_stopped());
		else
			step->run(board);
	}
}

static void check_settings(void)
{
	if (setting_lost())
		conclude(FAIL, "%s", setting_lost());
	else if (setting_was_changed())
		conclude(PASS, "every change has been put back");
	else
		conclude(SKIP, "nothing was changed");
}

/* The caller has claimed the chips of @setup. The result lasts until the program ends. */
const struct selftest_result *selftest_run(const struct selftest_setup *setup)
{
	static struct board board;

	elapsed_ms();
	board_init(&board, &setup->link, setup->unattended);
	catch_signals();
	/* These keys would stop the program with a setting still changed. */
	signal(SIGQUIT, SIG_IGN);
	signal(SIGTSTP, SIG_IGN);

	report_begin(&board, setup->log, setup->findings);
	run_steps(&board, board_steps);
	run_steps(&board, unconfirmed_facts);
	/* These two are wanted after a signal as well. */
	report_step("kernel log");
	check_log(&board);
	report_step("settings");
	check_settings();
	return report_end(&board);
}
