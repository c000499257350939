// SPDX-License-Identifier: GPL-2.0-only
/* The command status. */

#include "cmd.h"

/* A number is shown as its value over @divisor, with @digits after the point. */
static const struct field {
	const char *attribute;
	const char *label;
	int divisor;
	int digits;
	const char *unit;
} fields[] = {
	{ "status", "status", 0, 0, "" },
	{ "present", NULL, 1, 0, "" },
	{ "online", NULL, 1, 0, "" },
	{ "health", "health", 0, 0, "" },
	{ "capacity", "charge", 1, 0, " %" },
	{ "capacity_level", "level", 0, 0, "" },
	{ "voltage_now", "voltage", 1000000, 3, " V" },
	{ "current_avg", "current", 1000, 0, " mA" },
	{ "temp", "temperature", 10, 1, " C" },
	{ "charge_full", "holds", 1000, 0, " mAh" },
	{ "cycle_count", "cycles", 1, 0, "" },
	{ "thermistor", NULL, 0, 0, "" },
	{ "usb_type", "source", 0, 0, "" },
	{ "input_current_limit", "input limit", 1000, 0, " mA" },
	{ "constant_charge_current", "set to", 1000, 0, " mA" },
	{ "constant_charge_voltage", "up to", 1000000, 3, " V" },
	{ "charge_control_start_threshold", "starts below", 1, 0, " %" },
	{ "charge_control_end_threshold", "ends at", 1, 0, " %" },
	{ "charge_behaviour", "behaviour", 0, 0, "" },
	{ "charge_limit_reason", NULL, 0, 0, "" },
	{ "firmware_version", "firmware", 0, 0, "" },
	{ "seal_state", "access", 0, 0, "" },
	{ "state_of_health", NULL, 1, 0, "" },
	{ "charge_full_design", NULL, 1, 0, "" },
};

/* These are free text, and are only in the JSON, as are the fields without a label. */
static const char *const identities[] = { "serial_number", "pack_id" };

static const char *const limit_names[LIMITS] = { "current", "voltage", "temperature", "threshold" };
static const char *const state_names[SYSTEM_STATES] = { "running", "asleep", "off" };

static void show_row(const char *title, const char *const cells[LIMITS])
{
	printf("  %-12s %-8s %-8s %-12s %s\n", title, cells[LIMIT_CURRENT], cells[LIMIT_VOLTAGE],
	       cells[LIMIT_TEMPERATURE], cells[LIMIT_THRESHOLD]);
}

static void show_protection(const char *supply)
{
	struct protection protection;
	unsigned int i;

	if (!find_protection(supply, &protection))
		return;
	putchar('\n');
	show_row("kept by", limit_names);
	for (i = 0; i < SYSTEM_STATES; i++)
		show_row(state_names[i], protection.keepers[i]);
	for (i = 0; i < protection.remark_count; i++)
		printf("  %s\n", protection.remarks[i]);
}

static void show_text(const char *supply, void *data)
{
	char value[VALUE_SIZE], item[2 * VALUE_SIZE];
	const struct field *field;
	int *count = data, column = 0;
	struct explanation explanation;

	supply_read(supply, "type", value);
	printf("%s%s (%s)\n", (*count)++ ? "\n" : "", supply, value);
	for (field = fields; field < fields + COUNT(fields); field++) {
		if (!field->label || !supply_read(supply, field->attribute, value))
			continue;
		if (field->divisor)
			snprintf(item, sizeof(item), "%-12s %.*f%s", field->label, field->digits,
				 strtod(value, NULL) / field->divisor, field->unit);
		else
			snprintf(item, sizeof(item), "%-12s %s", field->label, value);
		printf(column++ % 2 ? "  %s\n" : "  %-34s", item);
	}
	/* A USB port or a mains adapter may have nothing else to show. */
	if (!column && supply_read(supply, "online", value))
		printf("  %-12s %s\n", "online", strcmp(value, "0") ? "yes" : "no");
	if (column % 2)
		putchar('\n');
	explain(supply, &explanation);
	if (explanation.why[0])
		printf("  %s\n", explanation.why);
	if (explanation.advice)
		printf("  %s\n", explanation.advice);
	show_protection(supply);
}

static void json_protection(const char *supply)
{
	struct protection protection;
	unsigned int limit, i;

	if (!find_protection(supply, &protection))
		return;
	json_object("protection");
	for (limit = 0; limit < LIMITS; limit++) {
		json_object(limit_names[limit]);
		for (i = 0; i < SYSTEM_STATES; i++)
			json_string(state_names[i], protection.keepers[i][limit]);
		json_end();
	}
	json_array("remarks");
	for (i = 0; i < protection.remark_count; i++)
		json_string(NULL, protection.remarks[i]);
	json_end();
	json_end();
}

static void show_json(const char *supply, void *data)
{
	struct explanation explanation;
	const struct field *field;
	char value[VALUE_SIZE];
	int *count = data;
	long number;
	size_t i;

	(*count)++;
	json_object(NULL);
	json_string("name", supply);
	supply_read(supply, "type", value);
	json_string("type", value);
	for (field = fields; field < fields + COUNT(fields); field++) {
		if (field->divisor && supply_number(supply, field->attribute, &number))
			json_integer(field->attribute, number);
		else if (!field->divisor && supply_read(supply, field->attribute, value))
			json_string(field->attribute, value);
	}
	for (i = 0; i < COUNT(identities); i++)
		if (supply_text(supply, identities[i], value) && value[0])
			json_string(identities[i], value);
	explain(supply, &explanation);
	if (explanation.why[0])
		json_string("why", explanation.why);
	if (explanation.advice)
		json_string("advice", explanation.advice);
	json_protection(supply);
	json_end();
}

static enum exit_status run_status(const struct options *options, char **args)
{
	int count = 0;

	(void)args;
	if (options->gauge)
		die(EXIT_BAD_INPUT, "status shows every supply, and does not take --gauge");
	undo_leftovers();
	if (options->json) {
		json_array(NULL);
		visit_supplies(show_json, &count);
		json_end();
	} else {
		visit_supplies(show_text, &count);
	}
	if (!count)
		die(EXIT_NO_GAUGE, "there is no battery or charger");
	return EXIT_OK;
}

const struct command status_command = {
	.name = "status",
	.summary = "what is happening now, and who keeps which limit",
	.help = "Shows every battery and charger, why a charge is slow or stopped, and who keeps\n"
		"each limit of the cell while the system runs, sleeps or is off.\n",
	.example = "status --json",
	.options = (const struct option_help []) {
		HELP_JSON,
		{ }
	},
	.run = run_status,
};
