// SPDX-License-Identifier: GPL-2.0-only
/* Says why a charge is slow or stopped, and what to change. */

#include "board.h"

/* Without a start threshold, the driver holds down to this far below the end. */
#define RESTART_PERCENT	5
/* A switching charger on 5 V gives its cell at most this share of its input current. */
#define BUCK_PERCENT	130
/* The drivers take a temperature outside these, in tenths of a degree, for a fault. */
#define COLDEST_READING	(-1000)
#define HOTTEST_READING	2000
/* A hold for temperature ends this far inside the range, in tenths of a degree. */
#define HYSTERESIS	30

/* @value is what an attribute reads when this is the cause. */
struct cause {
	const char *value;
	const char *text;
	const char *advice;
};

#define WAIT_FOR_RANGE	\
	"It charges again 3 degrees inside its range. If the temperature is wrong, check the thermistor."
#define CHECK_VOLTAGE	"Check the pack, and the battery node's over-voltage threshold."
#define CHECK_TS	"If the gauge disagrees, check the resistors at the charger's TS pin."
#define THRESHOLD_CAUSE	"the charge thresholds ask for that", \
	"To charge now, raise both thresholds above the present charge."

/* By charge_limit_reason. */
static const struct cause reasons[] = {
	{ "battery-limit", "the charger cannot be set as low as the cell needs",
	  "Check the battery node's current and voltage, whose unit is micro." },
	{ "hot", "the cell is too hot", WAIT_FOR_RANGE },
	{ "cold", "the cell is too cold", WAIT_FOR_RANGE },
	{ "over-voltage", "the cell's voltage is too high", CHECK_VOLTAGE },
	{ "never-full", "the cell has taken more than it can hold, and may have an inner short",
	  "Check the cell, and the battery node's capacity. To try again, replug." },
	{ "user", "charge_behaviour, or a lowered current or voltage, asks for that",
	  "Write auto to each charge_behaviour, and the maxima to the current and the voltage." },
	{ "threshold", THRESHOLD_CAUSE },
	{ "gauge", "the gauge, or its battery node, asks for that",
	  "Check the gauge's battery node, and a bq27530's charging table. A small HDQ pack gets less current."
	},
	{ "gauge-silent", "the gauge does not answer, sees no pack, or has no driver",
	  "Check the pack's contacts, and load the gauge's driver." },
	{ "no-thermometer",
	  "the lowest values of all zones hold, since no gauge gives a temperature",
	  "Link a gauge that has a thermometer, or remove ti,charge-zones." },
	{ "bad-description", "a limit in the device tree is malformed",
	  "The kernel's log and bq-check name the property." },
	{ "cooling", "the system is too hot",
	  "Cool the system, or check the thermal zone that uses the charger as a cooling device." },
	{ "shared", "several chargers share the cell's current limit",
	  "If they feed different cells, give each cell a battery node of its own." },
	{ }
};

/* By the health of a charger that has stopped. */
static const struct cause faults[] = {
	{ "Over voltage", "the voltage of the input or the cell is too high",
	  "Check the pack and the adapter. 9 or 12 V need ti,input-overvoltage-microvolt." },
	{ "Overheat", "the charger is too hot", "Lower the current, or cool the charger." },
	{ "Hot", "the charger's thermistor finds the cell too hot", CHECK_TS },
	{ "Cold", "the charger's thermistor finds the cell too cold", CHECK_TS },
	{ "Safety timer expire",
	  "the charge has taken too long, from a bad cell, or from a weak input if no gauge has measured it",
	  "To try again, replug, or write inhibit-charge and then auto to charge_behaviour. For a weak input, link a gauge or set ti,safety-timer-sec to 0."
	},
	{ "Unspecified failure", "the input is too weak, or the charger has a fault",
	  "Try another adapter and cable, and read the kernel's log." },
	{ "No battery", "there is no battery", "Check the pack's contacts." },
	{ }
};

/* By the health of one that goes on. */
static const struct cause warnings[] = {
	{ "Cool", "the charger's thermistor finds the cell cool",
	  "The chip then gives only a share of the set current; see ti,jeita-cool-current-percent. "
	  CHECK_TS },
	{ "Warm", "the charger's thermistor finds the cell warm",
	  "The chip then stops at 4.1 V; see ti,jeita-warm-full-voltage. " CHECK_TS },
	{ "Unspecified failure", "the charger has a fault, or its gauge cannot reach it",
	  "The kernel's log names the fault." },
	{ }
};

/* By a battery's health. */
static const struct cause cell_faults[] = {
	{ "Hot", "the cell is too hot", WAIT_FOR_RANGE },
	{ "Overheat", "the cell is too hot", WAIT_FOR_RANGE },
	{ "Cold", "the cell is too cold", WAIT_FOR_RANGE },
	{ "Over voltage", "the cell's voltage is too high", CHECK_VOLTAGE },
	{ }
};

/* By input_limit_reason. */
static const struct cause input_caps[] = {
	{ "user", "the input is at the limit that was written to input_current_limit",
	  "Write a higher value, or plug in again. /etc/default/bq-power may have set it." },
	{ "source", "the input is at the limit for a USB host or an unknown source",
	  "If it gives more, write input_current_limit. If PSEL is tied, add ti,psel-tied." },
	{ "port", "the input is at the limit that the USB port offers",
	  "Use an adapter and a cable that offer more." },
	{ "silent-port", "the input is at a low limit, because the USB port offers nothing",
	  "Check the port's driver. If the source gives more, write input_current_limit." },
	{ }
};

/* This stands for battery-limit on a bq27530, whose gauge chooses the current and the voltage. */
static const struct cause table_too_high = {
	.text = "the gauge's charging table asks for more than the cell allows",
	.advice = "Run 'bqctl setup'. If that is not enough, lower the table with TI's tools.",
};

/* This stands for gauge-silent if a gauge answers, but with an impossible temperature. */
static const struct cause broken_thermometer = {
	.text = "the gauge's thermometer is broken",
	.advice = "Check the thermistor and the gauge's calibration, or the unit of its driver.",
};

#define SET_GAUGE_UP	\
	"For a bq27500 or bq27501, 'bqctl setup' takes the range from the battery node, and needs --force to widen it. A range below 0 C has to be in alert-celsius. Other gauges need their maker's tools."

/* These stand for hot and cold if the battery node's range does not explain the gauge's health. */
static const struct cause gauge_finds_hot = {
	.text = "the cell is too hot for the gauge's own range, which is set in the gauge",
	.advice = SET_GAUGE_UP,
};

static const struct cause gauge_finds_cold = {
	.text = "the cell is too cold for the gauge's own range, which is set in the gauge",
	.advice = SET_GAUGE_UP,
};

static const struct cause input_capped = {
	.text = "the input is at its current limit",
	.advice = "If the source gives more, write input_current_limit, within the node's limit.",
};

static const struct cause input_sags = {
	.text = "the source's voltage sags to input_voltage_limit",
	.advice = "Use a stronger adapter, or a shorter and thicker cable.",
};

static const struct cause die_hot = {
	.text = "the charger lowers its current to stay cool",
	.advice = "Cool the charger, or lower the input's voltage.",
};

static const struct cause inhibited = {
	.text = "the battery's charge_behaviour asks for that",
	.advice = "Write auto to it.",
};

static const struct cause silent = {
	.text = "the charger does not answer, or cannot tell",
	.advice = "Check its bus, and read the kernel's log.",
};

static const struct cause unexplained = {
	.text = "the charger gives no reason",
	.advice = "Check the pack and the charger's /CE pin; 'bqctl selftest' tries both.",
};

static const struct cause at_threshold = { NULL, THRESHOLD_CAUSE };
static const struct cause unplugged = { .text = "there is no input power" };
static const struct cause complete = { .text = "the charge is complete" };

/* Returns NULL if the attribute has none of the values in @causes. */
static const struct cause *find_cause(const char *supply, const char *attribute,
				      const struct cause *causes)
{
	char value[VALUE_SIZE];

	supply_read(supply, attribute, value);
	for (; causes->value; causes++)
		if (!strcmp(causes->value, value))
			return causes;
	return NULL;
}

/* Our drivers show no temperature in place of an impossible one. */
static bool has_broken_thermometer(const char *supply)
{
	long temp, uv;

	if (!supply_is(supply, "type", "Battery") || !supply_number(supply, "voltage_now", &uv))
		return false;
	if (!supply_number(supply, "temp", &temp))
		return is_our_gauge(supply);
	return temp < COLDEST_READING || temp > HOTTEST_READING;
}

static void find_broken_thermometer(const char *supply, void *data)
{
	bool *found = data;

	if (has_broken_thermometer(supply))
		*found = true;
}

/* Whether @temp is beyond the battery's limit @attribute, or has yet to come back from there. */
static bool is_held_by(const char *battery, const char *attribute, long temp, int sign)
{
	long limit;

	return supply_number(battery, attribute, &limit) && sign * (temp - limit) > -HYSTERESIS;
}

/* Finds a gauge of ours that calls its cell hot or cold although the battery node does not. */
static void find_strict_gauge(const char *supply, void *data)
{
	const struct cause **cause = data;
	long temp;

	if (!is_our_gauge(supply) || !supply_number(supply, "temp", &temp))
		return;
	if ((supply_is(supply, "health", "Hot") || supply_is(supply, "health", "Overheat")) &&
	    !is_held_by(supply, "temp_max", temp, 1) &&
	    !is_held_by(supply, "temp_alert_max", temp, 1))
		*cause = &gauge_finds_hot;
	if (supply_is(supply, "health", "Cold") && !is_held_by(supply, "temp_min", temp, -1) &&
	    !is_held_by(supply, "temp_alert_min", temp, -1))
		*cause = &gauge_finds_cold;
}

/* Returns NULL unless the reason is a zone. The result lasts until the next call. */
static const struct cause *find_zone(const char *supply)
{
	static const char *const advice[] = {
		"The cell has reached that voltage, or the charger cannot go as low. The charge goes on 3 degrees outside that row of ti,charge-zones.",
		"The normal limits come back 3 degrees outside that row of ti,charge-zones.",
	};
	static char text[2 * VALUE_SIZE];
	static struct cause zone = { .text = text };
	char reason[VALUE_SIZE];
	int from, to, ua, uv;

	supply_read(supply, "charge_limit_reason", reason);
	if (sscanf(reason, "zone:%d,%d,%d,%d", &from, &to, &ua, &uv) != 4)
		return NULL;
	snprintf(text, sizeof(text), "the zone from %d to %d C allows at most %d mA and %.3f V",
		 from, to, ua / 1000, uv / 1e6);
	zone.advice = advice[supply_is(supply, "status", "Charging")];
	return &zone;
}

/* Another driver's charger has no charge_limit_reason, but our battery shows it. */
static void find_battery_zone(const char *supply, void *data)
{
	const struct cause **cause = data;

	if (!*cause && supply_is(supply, "type", "Battery"))
		*cause = find_zone(supply);
}

/* Returns NULL if the driver holds nothing back. */
static const struct cause *find_reason(const char *supply)
{
	const struct cause *cause = find_zone(supply);
	char reason[VALUE_SIZE];
	bool broken = false;

	if (!supply_read(supply, "charge_limit_reason", reason))
		visit_supplies(find_battery_zone, &cause);
	if (!strcmp(reason, "hot") || !strcmp(reason, "cold"))
		visit_supplies(find_strict_gauge, &cause);
	if (cause)
		return cause;

	if (supply_is(supply, "charge_limit_reason", "gauge-silent"))
		visit_supplies(find_broken_thermometer, &broken);
	if (broken)
		return &broken_thermometer;
	if (is_bq27530_charger(supply) && supply_is(supply, "charge_limit_reason", "battery-limit"))
		return &table_too_high;
	return find_cause(supply, "charge_limit_reason", reasons);
}

/* Another driver's charger has no charge_limit_reason, so the batteries have to tell. */
static void find_hold(const char *supply, void *data)
{
	const struct cause **cause = data, *fault = find_cause(supply, "health", cell_faults);
	long start, end, capacity;

	if (!supply_is(supply, "type", "Battery") ||
	    !supply_number(supply, "charge_control_start_threshold", &start) ||
	    !supply_number(supply, "charge_control_end_threshold", &end))
		return;
	if (fault)
		*cause = fault;
	else if (!supply_is(supply, "charge_behaviour", "auto"))
		*cause = &inhibited;
	else if ((start || end < 100) && supply_number(supply, "capacity", &capacity) &&
		 capacity >= (start ?: end - RESTART_PERCENT))
		*cause = &at_threshold;
	find_strict_gauge(supply, cause);
}

/* A charger without regulation is at its input limit if that cannot give the set current. */
static bool input_is_capped(const char *supply)
{
	char regulation[VALUE_SIZE];
	long input_ua, charge_ua;

	if (supply_read(supply, "regulation", regulation))
		return supply_lists(supply, "regulation", "input-current");
	return supply_number(supply, "input_current_limit", &input_ua) && input_ua > 0 &&
	       supply_number(supply, "constant_charge_current", &charge_ua) &&
	       input_ua / 100 * BUCK_PERCENT < charge_ua;
}

/* Returns NULL for a charger that gives all that it is set to. */
static const struct cause *find_shortfall(const char *supply)
{
	const struct cause *cap = find_cause(supply, "input_limit_reason", input_caps);
	const struct cause *warning = find_cause(supply, "health", warnings);

	if (warning)
		return warning;
	if (supply_lists(supply, "regulation", "input-voltage"))
		return &input_sags;
	if (input_is_capped(supply))
		return cap ? cap : &input_capped;
	if (supply_lists(supply, "regulation", "thermal"))
		return &die_hot;
	return NULL;
}

static const struct cause *why_stopped(const char *supply, const char *status)
{
	const struct cause *cause = find_cause(supply, "health", faults);

	if (!strcmp(status, "Unknown"))
		return &silent;
	/* The driver's own stop shows as an expired timer too, but its reason says more. */
	if (cause && !supply_is(supply, "charge_limit_reason", "never-full"))
		return cause;
	if (supply_is(supply, "online", "0"))
		return &unplugged;

	cause = find_reason(supply);
	if (!cause && !strcmp(status, "Full"))
		return &complete;
	if (!cause)
		visit_supplies(find_hold, &cause);
	if (!cause)
		cause = find_shortfall(supply);
	return cause ? cause : &unexplained;
}

static const char *explain_battery(const char *supply)
{
	long margin;

	if (supply_is(supply, "present", "0"))
		return "There is no pack, or its gauge does not answer.";
	if (supply_is(supply, "seal_state", "rom-mode"))
		return "An update was cut off; flash its file again.";
	if (has_broken_thermometer(supply))
		return "The gauge's thermometer is broken: it gives an impossible temperature.";
	if (is_our_gauge(supply) && supply_number(supply, "capacity_error_margin", &margin))
		return "The voltage contradicts the gauge, so the percentage is an estimate.";
	if (is_sealed_untracked(supply))
		return "Impedance Track is off, so the gauge learns nothing; run 'bqctl finish'.";
	return "";
}

/* The advice of a later cause replaces that of an earlier one. @cause may be NULL. */
static void add_cause(struct explanation *explanation, const char *state, const struct cause *cause)
{
	size_t length = strlen(explanation->why);

	if (!cause)
		return;
	snprintf(explanation->why + length, sizeof(explanation->why) - length, "%s%s: %s.",
		 length ? " " : "", length ? "Also" : state, cause->text);
	explanation->advice = cause->advice;
}

void explain(const char *supply, struct explanation *explanation)
{
	char status[VALUE_SIZE];

	*explanation = (struct explanation) { };
	if (supply_is(supply, "type", "Battery")) {
		snprintf(explanation->why, sizeof(explanation->why), "%s", explain_battery(supply));
		return;
	}
	if (!supply_read(supply, "status", status))
		return;

	if (strcmp(status, "Charging")) {
		add_cause(explanation, "Not charging", why_stopped(supply, status));
		return;
	}
	/* A shortfall comes last, since a higher setting would not help while it lasts. */
	add_cause(explanation, "Charging is limited", find_reason(supply));
	add_cause(explanation, "Charging is limited", find_shortfall(supply));
}
