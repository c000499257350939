// SPDX-License-Identifier: GPL-2.0-only
/* The command learn. The last line of its log is all the state that it has. */

#include <time.h>
#include <unistd.h>

#include "cmd.h"

#define LOG_HEADER	"time,step,rested_s,voltage_mv,current_ma,temp_dc,capacity"
#define UTF8_BOM	"\xef\xbb\xbf"
#define POLL_S		10
#define REST_POLL_S	60
#define HOUR_S		3600
/* The voltage falls fast at the end, and the system has to outlive the last look. */
#define EMPTY_MARGIN_MV	100
/* The driver ends a forced discharge at 15 %, and the charger would then start. */
#define FORCE_PERCENT	20
/* How far a cell may have moved from either end, as in a restart, and still rest there. */
#define DRIFT_PERCENT	8

enum step { EMPTY, REST_EMPTY, CHARGE, REST_FULL, DISCHARGE, REST_END, DONE };

static const struct {
	const char *name;
	const char *title;
	int rest_s;
} steps[] = {
	[EMPTY] = { "empty", "empty the cell", 0 },
	[REST_EMPTY] = { "rest-empty", "rest for 5 hours", 5 * HOUR_S },
	[CHARGE] = { "charge", "charge it fully", 0 },
	[REST_FULL] = { "rest-full", "rest for 2 hours", 2 * HOUR_S },
	[DISCHARGE] = { "discharge", "discharge it, in about 5 hours", 0 },
	[REST_END] = { "rest-end", "rest for 5 hours", 5 * HOUR_S },
	[DONE] = { "done", "", 0 },
};

struct cycle {
	struct gauge gauge;
	const char *path;
	FILE *log;
	enum step step;
	long rested_s;
	long empty_mv;
	long floor_mv;
	bool reviving;
	long quit_ma;
	long taper_ma;
	long mv;
	long ma;
	long temp;
	long capacity;
	const char *waiting;
	const char *action;
};

/* The thresholds are put back when bqctl ends. */
static void lift_thresholds(const char *supply)
{
	char start[VALUE_SIZE], end[VALUE_SIZE];

	if (!supply_read(supply, "charge_control_start_threshold", start) ||
	    !supply_read(supply, "charge_control_end_threshold", end))
		return;
	if (strcmp(end, "100"))
		setting_write(supply, "charge_control_end_threshold", "100", end);
	if (strcmp(start, "0"))
		setting_write(supply, "charge_control_start_threshold", "0", start);
}

/* An editor on Windows may have saved the log. */
static bool is_log_header(const char *line)
{
	if (!strncmp(line, UTF8_BOM, strlen(UTF8_BOM)))
		line += strlen(UTF8_BOM);
	return !strcmp(line, LOG_HEADER "\n") || !strcmp(line, LOG_HEADER "\r\n");
}

/* Returns false if the line has no step with its time of rest. */
static bool read_log_line(struct cycle *cycle, const char *line)
{
	char name[16], next;
	long rested_s;
	size_t i;

	if (sscanf(line, "%*d,%15[a-z-],%ld%c", name, &rested_s, &next) != 3 || next != ',')
		return false;
	for (i = 0; i < COUNT(steps); i++) {
		if (!strcmp(name, steps[i].name)) {
			cycle->step = i;
			cycle->rested_s = rested_s;
			return true;
		}
	}
	return false;
}

/* A power cut may leave a line that ends before its third comma, or holds zeros. */
static bool is_cut_off(const char *line)
{
	int commas = 0;

	if (line[strspn(line, ", \t\r\n")] == 0)
		return true;
	for (; *line; line++)
		commas += *line == ',';
	return commas < 3;
}

/* Returns whether the last line is whole; a crash may have cut it. */
static bool read_log(struct cycle *cycle, FILE *log)
{
	char line[VALUE_SIZE];
	bool whole = true;
	int number = 1;

	if (!fgets(line, sizeof(line), log))
		return true;
	if (!is_log_header(line))
		die(EXIT_BAD_INPUT,
		    "%s is not a log of bqctl learn, or a spreadsheet has changed its columns; name another with --log",
		    cycle->path);
	while (fgets(line, sizeof(line), log)) {
		number++;
		whole = strchr(line, '\n');
		if (!read_log_line(cycle, line) && !is_cut_off(line))
			die(EXIT_BAD_INPUT,
			    "%s, line %d: this is not as bqctl wrote it; remove the line",
			    cycle->path, number);
	}
	return whole;
}

static void write_log(struct cycle *cycle)
{
	fprintf(cycle->log, "%lld,%s,%ld,%ld,%ld,%ld,%ld\n", (long long)time(NULL),
		steps[cycle->step].name, cycle->rested_s, cycle->mv, cycle->ma, cycle->temp,
		cycle->capacity);
	if (fflush(cycle->log))
		die(EXIT_FAILED, "cannot write %s: %s", cycle->path, strerror(errno));
	/* The system may lose its power at the end of a discharge. */
	fdatasync(fileno(cycle->log));
}

/* What ends the wait in hand. */
static void describe_target(const struct cycle *cycle, char target[VALUE_SIZE])
{
	long rest_s = steps[cycle->step].rest_s;

	if (cycle->step == CHARGE)
		sprintf(target, "a full cell, at under %ld mA", cycle->taper_ma);
	else if (!rest_s)
		sprintf(target, "%ld mV", cycle->empty_mv);
	else if (cycle->reviving)
		sprintf(target, "%ld mV", cycle->floor_mv + 2 * EMPTY_MARGIN_MV);
	else
		sprintf(target, "under %ld mA for %ld more minutes", cycle->quit_ma,
			(rest_s - cycle->rested_s + 59) / 60);
}

/* Say once what is waited for, and the @action that the operator has to take, if any. */
static void wait_for(struct cycle *cycle, const char *what, const char *action)
{
	char target[VALUE_SIZE];

	if (cycle->waiting == what && cycle->action == action)
		return;
	cycle->waiting = what;
	cycle->action = action;

	if (action)
		request(action);
	describe_target(cycle, target);
	say("  Waiting for %s%s%s (now %ld mV, %ld mA, %ld %%). Target: %s.", what,
	    action ? ": " : "", action ?: "", cycle->mv, cycle->ma, cycle->capacity, target);
}

static void announce(const struct cycle *cycle)
{
	if (cycle->step != DONE)
		say("Step %d of %d: %s.", cycle->step + 1, DONE, steps[cycle->step].title);
}

static void go_to(struct cycle *cycle, enum step step)
{
	cycle->step = step;
	cycle->rested_s = 0;
	cycle->waiting = NULL;
	announce(cycle);
}

static bool measure(struct cycle *cycle)
{
	const char *name = cycle->gauge.name;
	long uv, ua;

	if (!supply_number(name, "voltage_now", &uv) || !supply_number(name, "current_avg", &ua) ||
	    !supply_number(name, "temp", &cycle->temp) ||
	    !supply_number(name, "capacity", &cycle->capacity))
		return false;
	cycle->mv = uv / 1000;
	cycle->ma = ua / 1000;
	return true;
}

static void step_discharge(struct cycle *cycle)
{
	bool loaded = cycle->ma <= -cycle->quit_ma;

	if (cycle->mv <= cycle->empty_mv) {
		drive_charger(&cycle->gauge, "inhibit-charge");
		go_to(cycle, cycle->step + 1);
	} else if (!loaded && cycle->capacity > FORCE_PERCENT && !cycle->waiting &&
		   drive_charger(&cycle->gauge, "force-discharge")) {
		wait_for(cycle, "the cell to run down, with the charger's input switched off",
			 NULL);
	} else if (!loaded || cycle->capacity <= FORCE_PERCENT) {
		drive_charger(&cycle->gauge, "inhibit-charge");
		if (loaded)
			wait_for(cycle, "the cell to be empty; the adapter is needed then", NULL);
		else
			wait_for(cycle, "a load on the cell", "unplug the adapter");
	} else if (!supply_is(cycle->gauge.name, "charge_behaviour", "force-discharge")) {
		wait_for(cycle, "the cell to run down", NULL);
	}
}

static void step_charge(struct cycle *cycle)
{
	drive_charger(&cycle->gauge, "auto");
	if (supply_is(cycle->gauge.name, "status", "Full"))
		go_to(cycle, REST_FULL);
	else if (cycle->ma > 0)
		wait_for(cycle, "the charge to end", NULL);
	else
		wait_for(cycle, "the charge to start; 'bqctl status' says what keeps it", NULL);
}

/* A cell that was run down too far must not rest there, and the gauge could not write its flash. */
static bool revive(struct cycle *cycle)
{
	cycle->reviving = cycle->mv < cycle->floor_mv + (cycle->reviving ? 2 * EMPTY_MARGIN_MV : 0);
	if (!cycle->reviving)
		return false;
	drive_charger(&cycle->gauge, "auto");
	cycle->rested_s = 0;
	if (cycle->ma > 0)
		wait_for(cycle, "the cell to be back at a safe voltage", NULL);
	else
		wait_for(cycle, "a charge at once, since the cell is too low",
			 "plug the adapter in");
	return true;
}

static void step_rest(struct cycle *cycle, long passed_s)
{
	bool driven = drive_charger(&cycle->gauge, "inhibit-charge");

	if (cycle->step == REST_FULL ? cycle->capacity < 100 - DRIFT_PERCENT :
				       cycle->capacity > DRIFT_PERCENT && cycle->ma >= 0) {
		say("  The cell is at %ld %%, so the step before has to be repeated.",
		    cycle->capacity);
		go_to(cycle, cycle->step - 1);
	} else if (labs(cycle->ma) >= cycle->quit_ma) {
		cycle->rested_s = 0;
		if (cycle->ma < 0)
			wait_for(cycle, "the load to stop", "plug the adapter in");
		else if (driven)
			wait_for(cycle, "the charger to stop", NULL);
		else
			wait_for(cycle, "the charge to stop", "disable the charger");
	} else if (cycle->rested_s < steps[cycle->step].rest_s) {
		cycle->rested_s += passed_s;
		wait_for(cycle, "the cell to relax", NULL);
	} else {
		/* The gauge takes its first open-circuit voltage from the rested cell. */
		if (cycle->step == REST_EMPTY)
			gauge_command(&cycle->gauge, "it-enable");
		go_to(cycle, cycle->step + 1);
	}
}

static void run_cycle(struct cycle *cycle)
{
	long now, last = boot_ms() / 1000;

	announce(cycle);
	while (cycle->step != DONE) {
		if (interrupted())
			die(EXIT_FAILED, "interrupted; run the same command to go on");
		now = boot_ms() / 1000;
		if (!measure(cycle))
			wait_for(cycle, "the gauge to answer", NULL);
		else if (cycle->step == CHARGE)
			step_charge(cycle);
		else if (!steps[cycle->step].rest_s)
			step_discharge(cycle);
		else if (!revive(cycle))
			step_rest(cycle, now - last);
		last = now;
		write_log(cycle);
		sleep_ms(1000 * (cycle->rested_s ? REST_POLL_S : POLL_S));
	}
}

static void judge(const struct cycle *cycle)
{
	struct image image;
	int profile, status;

	gauge_read_params(&cycle->gauge, &image);
	profile = (int)param_get(&image, "Application Status") & 1;
	status = param_get(&image, profile ? "Update Status 1" : "Update Status 0");
	if (status < 2)
		die(EXIT_FAILED,
		    "the cycle is over, but Update Status is %d and not 2. Check the chemistry, the taper current and the load, remove %s, and try again",
		    status, cycle->path);
	say("The gauge has learnt its cell, which holds %.0f mAh.",
	    param_get(&image, profile ? "Qmax 1" : "Qmax 0"));
}

static enum exit_status run_learn(const struct options *options, char **args)
{
	struct cycle cycle = { .path = options->log ?: "bqctl-learn.csv" };
	struct image image;
	bool whole = true;
	FILE *old;

	(void)args;
	open_gauge(options, TO_CHANGE, &cycle.gauge);
	gauge_read_params(&cycle.gauge, &image);
	cycle.floor_mv = param_get(&image, "Flash Update OK Voltage") + EMPTY_MARGIN_MV;
	cycle.empty_mv = param_get(&image, "Terminate Voltage") + EMPTY_MARGIN_MV;
	cycle.quit_ma = param_get(&image, "Quit Current");
	cycle.taper_ma = param_get(&image, "Taper Current");

	old = fopen(cycle.path, "r");
	if (old) {
		whole = read_log(&cycle, old);
		fclose(old);
	}
	if (cycle.step >= CHARGE && !param_get(&image, "IT Enable"))
		die(EXIT_BAD_INPUT, "%s is the log of another gauge; remove it, or give --log",
		    cycle.path);
	if (cycle.step < CHARGE && !param_get(&image, "IT Enable")) {
		/* Impedance Track would learn on a wrong scale for good. */
		if (!options->force)
			gauge_command(&cycle.gauge, "check-flash");
		confirm(options, "This takes a day, and starts Impedance Track for good.");
	}

	cycle.log = fopen(cycle.path, "a");
	if (!cycle.log)
		die(EXIT_BAD_INPUT, "cannot write %s: %s", cycle.path, strerror(errno));
	fseek(cycle.log, 0, SEEK_END);
	fputs(!ftell(cycle.log) ? LOG_HEADER "\n" : whole ? "" : "\n", cycle.log);

	catch_signals();
	lift_thresholds(cycle.gauge.name);
	run_cycle(&cycle);
	fclose(cycle.log);
	judge(&cycle);
	return EXIT_OK;
}

const struct command learn_command = {
	.name = "learn",
	.summary = "lead through the gauge's learning cycle",
	.help = "Takes the cell through the rests, the charge and the discharge from which the\n"
		"gauge learns it. This takes a day. The same command goes on after a cut.\n",
	.example = "learn --log /var/log/learn.csv",
	.options = (const struct option_help []) {
		{ "log", "the log of the cycle; by default bqctl-learn.csv" },
		{ "force", "go on though the gauge's values look wrong" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.run = run_learn,
};
