// SPDX-License-Identifier: GPL-2.0-only
/* The command status. */

#include "bqctl.h"

/* Without a start threshold, the driver holds down to this far below the end. */
#define RESTART_PERCENT	5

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
};

struct words {
	const char *value;
	const char *text;
};

static const struct words reasons[] = {
	{ "battery-limit", "the charger cannot be set as low as the cell needs" },
	{ "hot", "the cell is too hot" },
	{ "cold", "the cell is too cold" },
	{ "over-voltage", "the cell's voltage is too high" },
	{ "user", "charge_behaviour, or a lowered current or voltage, asks for that" },
	{ "threshold", "the charge thresholds ask for that" },
	{ "gauge", "the gauge, or its battery node, asks for that" },
	{ "gauge-silent", "the gauge does not answer, sees no pack, or has no driver" },
	{ "cooling", "the system is too hot" },
	{ "shared", "several chargers share the cell's current limit" },
	{ }
};

static const struct words faults[] = {
	{ "Over voltage", "the voltage of the input or the cell is too high" },
	{ "Overheat", "the charger is too hot" },
	{ "Hot", "the charger's thermistor finds the cell too hot" },
	{ "Cold", "the charger's thermistor finds the cell too cold" },
	{ "Safety timer expire", "the charge has taken too long; unplug to try again" },
	{ "Unspecified failure", "the input is too weak, or the charger has a fault" },
	{ "No battery", "there is no battery" },
	{ }
};

static const char *words_for(const char *supply, const char *attribute, const struct words *words)
{
	char value[VALUE_SIZE];

	supply_read(supply, attribute, value);
	while (words->value && strcmp(words->value, value))
		words++;
	return words->text;
}

static const struct words cell_faults[] = {
	{ "Hot", "the cell is too hot" },
	{ "Overheat", "the cell is too hot" },
	{ "Cold", "the cell is too cold" },
	{ "Over voltage", "the cell's voltage is too high" },
	{ }
};

/* Another driver's charger has no charge_limit_reason, so the batteries have to tell. */
static void find_hold(const char *supply, void *data)
{
	const char **reason = data, *fault = words_for(supply, "health", cell_faults);
	long start, end, capacity;

	if (!supply_is(supply, "type", "Battery") ||
	    !supply_number(supply, "charge_control_start_threshold", &start) ||
	    !supply_number(supply, "charge_control_end_threshold", &end))
		return;
	if (fault)
		*reason = fault;
	else if (!supply_is(supply, "charge_behaviour", "auto"))
		*reason = "the battery's charge_behaviour asks for that";
	else if ((start || end < 100) && supply_number(supply, "capacity", &capacity) &&
		 capacity >= (start ?: end - RESTART_PERCENT))
		*reason = "the charge thresholds ask for that";
}

/* A sentence on why a charger does less than it could, or an empty string. */
static void explain(const char *supply, char why[VALUE_SIZE])
{
	const char *reason = words_for(supply, "charge_limit_reason", reasons);
	const char *fault = words_for(supply, "health", faults), *state = "Not charging";
	char status[VALUE_SIZE];

	why[0] = 0;
	if (supply_is(supply, "type", "Battery")) {
		if (supply_is(supply, "present", "0"))
			sprintf(why, "There is no pack, or its gauge does not answer.");
		else if (supply_is(supply, "seal_state", "rom-mode"))
			sprintf(why, "An update was cut off; flash its file again.");
		return;
	}
	if (!supply_read(supply, "status", status))
		return;

	if (!strcmp(status, "Charging"))
		state = "Charging is limited";
	else if (!strcmp(status, "Unknown"))
		reason = "the charger does not answer, or cannot tell";
	else if (fault)
		reason = fault;
	else if (supply_is(supply, "online", "0"))
		reason = "there is no input power";
	else if (!reason && !strcmp(status, "Full"))
		reason = "the charge is complete";
	else if (!reason)
		visit_supplies(find_hold, &reason);
	if (reason || strcmp(status, "Charging"))
		snprintf(why, VALUE_SIZE, "%s: %s.", state,
			 reason ?: "the charger gives no reason");
}

static void show_text(const char *supply, void *data)
{
	char value[VALUE_SIZE], item[2 * VALUE_SIZE];
	const struct field *field;
	int *count = data, column = 0;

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
	if (column % 2)
		putchar('\n');
	explain(supply, value);
	if (value[0])
		printf("  %s\n", value);
}

static void put_json_string(const char *before, const char *text)
{
	printf("%s\"", before);
	for (; *text; text++)
		printf(*text == '"' || *text == '\\' || (u8)*text < ' ' || (u8)*text > '~' ?
		       "\\u%04x" : "%c", (u8)*text);
	putchar('"');
}

static void show_json(const char *supply, void *data)
{
	const struct field *field;
	char value[VALUE_SIZE];
	int *count = data;
	long number;

	put_json_string((*count)++ ? ",\n  {\"name\": " : "\n  {\"name\": ", supply);
	supply_read(supply, "type", value);
	put_json_string(", \"type\": ", value);
	for (field = fields; field < fields + COUNT(fields); field++) {
		if (field->divisor && supply_number(supply, field->attribute, &number)) {
			printf(", \"%s\": %ld", field->attribute, number);
		} else if (!field->divisor && supply_read(supply, field->attribute, value)) {
			printf(", \"%s\"", field->attribute);
			put_json_string(": ", value);
		}
	}
	explain(supply, value);
	if (value[0])
		put_json_string(", \"why\": ", value);
	putchar('}');
}

enum exit_status run_status(char **args)
{
	int count = 0;

	(void)args;
	if (options.gauge)
		die(EXIT_BAD_INPUT, "status shows every supply, and does not take --gauge");
	if (options.json) {
		putchar('[');
		visit_supplies(show_json, &count);
		puts("\n]");
	} else {
		visit_supplies(show_text, &count);
	}
	if (!count)
		die(EXIT_NO_GAUGE, "there is no battery or charger");
	return EXIT_OK;
}
