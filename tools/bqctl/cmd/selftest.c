// SPDX-License-Identifier: GPL-2.0-only
/* The command selftest. */

#include "cmd.h"
#include "../selftest/selftest.h"

static void choose_chips(const struct options *options, struct link *link)
{
	struct chip gauge;

	find_gauge(options->gauge, &gauge);
	find_link(&gauge, link);
	if (!link->charger.kind && (!gauge.kind || gauge.kind == OTHER_CHIP))
		die(EXIT_NO_GAUGE,
		    "found no gauge and no charger of these drivers; bq-check says why");
}

static void json_result(const struct selftest_setup *setup, const struct selftest_result *result)
{
	const struct step_result *step;

	json_object(NULL);
	json_string("result", result->verdict);
	json_integer("passed", result->counts[PASS]);
	json_integer("failed", result->counts[FAIL]);
	json_integer("skipped", result->counts[SKIP] + result->counts[NEEDED]);
	json_string("report", setup->log);
	json_findings(setup->findings);
	json_array("steps");
	for (step = result->steps; step < result->steps + result->step_count; step++) {
		json_object(NULL);
		json_string("name", step->name);
		json_string("outcome", outcome_name(step->outcome));
		json_bool("needed", step->outcome == NEEDED);
		json_string("text", step->text);
		json_end();
	}
	json_end();
	json_end();
}

static enum exit_status run_selftest(const struct options *options, char **args)
{
	static struct findings findings;
	struct selftest_setup setup = {
		.unattended = options->yes,
		.log = options->log ?: "bqctl-selftest.txt",
		.findings = &findings,
	};
	const struct selftest_result *result;

	(void)args;
	/* The five minutes begin here. */
	elapsed_ms();
	undo_leftovers();
	choose_chips(options, &setup.link);
	if (setup.link.gauge.kind)
		claim(setup.link.gauge.name);
	if (setup.link.charger.kind)
		claim(setup.link.charger.name);

	check_board(options, false, &findings);
	put_findings(options->json ? stderr : stdout, &findings);
	result = selftest_run(&setup);
	if (findings.problems)
		say("That is the wiring alone. See also the lines that begin with PROBLEM.");
	if (options->json)
		json_result(&setup, result);
	return result->status;
}

const struct command selftest_command = {
	.name = "selftest",
	.summary = "does the wiring work?",
	.help = "Runs 'bqctl check', and then tries the buses, the charger and the sense resistor\n"
		"for up to five minutes. It puts every setting back, and writes a report.\n"
		"Exit status, of the wiring alone: 0 passed, 1 a step failed, 3 a needed step\n"
		"could not run, 5 interrupted.\n",
	.example = "selftest --log board-17.txt",
	.options = (const struct option_help []) {
		{ "log", "the report; by default bqctl-selftest.txt" },
		HELP_JSON,
		HELP_GAUGE,
		{ "yes", "ask for no plug or unplug, and skip those steps" },
		{ }
	},
	.run = run_selftest,
};
