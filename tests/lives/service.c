// SPDX-License-Identifier: GPL-2.0-only
/* Runs "bqctl watch" beside our drivers, and compares its report with the referee's truth. */

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "life.h"

#define HISTORY		"/run/tmp/history"
#define REPORT		"/run/tmp/report"
/* Our gauges send an event for 2 degrees, and another's may be read only every 10 minutes. */
#define TEMP_SLACK	25
#define OTHER_TEMP_SLACK	100
#define PERCENT_SLACK	10
/* A burst of load that is made good between two such readings is not seen. */
#define OTHER_PERCENT_SLACK	30

static atomic_int stop_is_asked;
static pid_t service;

static void note_stop(int signal)
{
	stop_is_asked = signal;
}

/* The service's command tells this program, which then takes the steps of a power-off. */
void start_service(const struct life *life)
{
	char command[64];

	if (life->in_tree)
		return;
	stop_is_asked = 0;
	signal(SIGUSR1, note_stop);
	snprintf(command, sizeof(command), "kill -USR1 %d", getpid());
	service = fork();
	if (service < 0)
		die("cannot start the service");
	if (service) {
		/* A real system does not fall asleep before its services have started. */
		pause_for(1);
		return;
	}
	execlp("bqctl", "bqctl", "watch", "--low", "5", "--run", command, "--history", HISTORY,
	       NULL);
	die("cannot run bqctl");
}

/* @signal is SIGTERM for a power-off, and SIGKILL for a crash. */
void end_service(int signal)
{
	int status;

	if (!service)
		return;
	if (kill(service, signal) || waitpid(service, &status, 0) < 0 ||
	    (WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status) != signal))
		die("the service has ended before its time, or badly");
	service = 0;
	stop_is_asked = 0;
}

bool service_asks_for_stop(void)
{
	return stop_is_asked;
}

/* Returns the number after @key in the report's JSON. */
static long long reported(const char *json, const char *key)
{
	const char *at = strstr(json, key);

	if (!at)
		die("the report lacks %s", key);
	return atoll(at + strlen(key));
}

/* A difference counts as a harm of the life. */
static void compare(const char *what, long long value, long long least, long long most)
{
	if (value >= least && value <= most)
		return;
	tell("REPORT has %lld for %s, and the truth is %lld to %lld", value, what, least, most);
	dprintf(STDOUT_FILENO, "HARM report-%s 1 0\n", what);
}

/* A gauge raises its count to 100 % at the end of each charge, and that adds to both sums. */
static void compare_charges(const struct life *life, const char *json)
{
	int percent = life->board->kind == GAUGE_OTHER ? OTHER_PERCENT_SLACK : PERCENT_SLACK;
	int in = reported(json, "\"charge_in\": ") / 1000, true_in = knob("life/in_mah");
	int out = reported(json, "\"charge_out\": ") / 1000, true_out = knob("life/out_mah");
	int in_slack = true_in * percent / 100 + life->design_mah / 10;
	int out_slack = true_out * percent / 100 + life->design_mah / 10;
	int raised = life->use->tops_up && out > true_out ? out - true_out : 0;

	compare("in", in - raised, true_in - in_slack, true_in + in_slack);
	compare("out", out - raised, true_out - out_slack, true_out + out_slack);
}

/* The report can be only as right as the gauge, and loses the hours before a crash. */
void check_report(const struct life *life)
{
	int slack = life->board->kind == GAUGE_OTHER ? OTHER_TEMP_SLACK : TEMP_SLACK;
	static char json[65536];
	int powered_s;

	end_service(SIGTERM);
	if (life->in_tree || !life->board->gauge)
		return;
	run("bqctl report --json --history " HISTORY " >" REPORT);
	read_file(REPORT, json, sizeof(json));
	if (life->fate->misleads_history || life->use->swaps_packs ||
	    (life->fate->hides_pack && life->board->kind == GAUGE_IN_PACK))
		return;

	compare("hottest", reported(json, "\"hottest\": {\"value\": "),
		knob("life/awake_hottest") - slack, knob("life/hottest") + TEMP_SLACK);
	compare("coldest", reported(json, "\"coldest\": {\"value\": "),
		knob("life/coldest") - TEMP_SLACK, knob("life/awake_coldest") + slack);
	compare_charges(life, json);
	powered_s = knob("life/powered_s");
	/* Bus errors at a boot hide the pack until the system has woken from its first sleep. */
	compare("time", reported(json, "\"watched_s\": "),
		powered_s - powered_s / 50 - (life->fate->hides_pack ? DAY / 2 : 0), powered_s);
	dprintf(STDOUT_FILENO, "REPORT compared\n");
}
