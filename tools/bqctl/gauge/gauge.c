// SPDX-License-Identifier: GPL-2.0-only
/* Identifies a gauge, and has the driver run its commands. */

#include <unistd.h>

#include "gauge.h"

/* Ends the program unless the gauge's data flash may be used. */
void gauge_need_access(const char *supply)
{
	char path[PATH_MAX];

	supply_path(supply, "keys", path);
	if (access(path, W_OK))
		die(EXIT_NO_GAUGE, errno == ENOENT ? "the driver was built with BQ_PRODUCTION=n" :
						     "this needs root");
}

void gauge_open(struct gauge *gauge, const char *supply)
{
	char value[VALUE_SIZE];

	*gauge = (struct gauge) { };
	snprintf(gauge->name, sizeof(gauge->name), "%s", supply);
	if (!supply_read(supply, "firmware_version", value) || parse_version(value) < 0)
		return;
	gauge->firmware = parse_version(value);
	supply_read(supply, "model_name", value);
	gauge->type = type_from_name(value);
}

void gauge_debug_path(const struct gauge *gauge, const char *name, char path[PATH_MAX])
{
	debugfs_path(gauge->name, name, path);
	if (!gauge->type)
		die(EXIT_NO_GAUGE, supply_is(gauge->name, "seal_state", "rom-mode") ?
		    "%s is in ROM mode; flash its image again" :
		    "%s is busy, does not answer, or has another chip's firmware", gauge->name);
}

/* The driver gives these before it has written anything. */
bool gauge_is_refusal(int err)
{
	return err == -EACCES || err == -EAGAIN || err == -EBUSY || err == -ERANGE ||
	       err == -EOPNOTSUPP || err == -ENODATA;
}

int gauge_try_command(const struct gauge *gauge, const char *command)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), DEBUGFS "/%s/command", gauge->name);
	log_mark();
	return write_file(path, command, strlen(command));
}

/* Like gauge_try_command(), but ends the program with the cause if no command can be given. */
static int give_command(const struct gauge *gauge, const char *command)
{
	char path[PATH_MAX];

	gauge_debug_path(gauge, "command", path);
	return gauge_try_command(gauge, command);
}

const char *gauge_way_out(int err)
{
	switch (err) {
	case -EACCES:
		return "give the gauge's keys with --keys FILE; the driver keeps the last ones";
	case -EBUSY:
		return "wait until the calibration or upload has ended";
	case -ENODATA:
		return "the gauge gives no data, so check the pack and 'bqctl status'";
	default:
		return "the driver says above, or in the kernel's log, what is needed";
	}
}

/* Returns how many values the driver has kept although the device tree has others. */
unsigned int gauge_command(const struct gauge *gauge, const char *command)
{
	int ret = give_command(gauge, command);
	unsigned int kept = log_show_counting(": keeping ");
	/* What follows the name of the command may be keys. */
	int name = strcspn(command, " ");

	/* On a bq27530, setup can correct only some differences, and the driver knows which. */
	if (ret == -ESTALE)
		die(EXIT_REFUSED, "%s is not set up for this board; %s, or give --force",
		    gauge->name, gauge->type != BQ27530_TYPE ? "run 'bqctl setup'" :
		    "do what the driver says above or in the kernel's log");
	if (ret && gauge_is_refusal(ret))
		die(EXIT_REFUSED, "%.*s was refused (%s); %s", name, command, strerror(-ret),
		    gauge_way_out(ret));
	if (ret)
		die(EXIT_FAILED, "%.*s failed (%s)", name, command, strerror(-ret));
	return kept;
}

/* Whether the capacity or the sense resistor is known to differ from the device tree. */
bool gauge_differs(const struct gauge *gauge)
{
	return give_command(gauge, "check-flash") == -ESTALE;
}

/* The same for the sense resistor alone. Without access to the gauge, that is not known. */
bool gauge_shunt_differs(const struct gauge *gauge)
{
	return gauge_try_command(gauge, "check-shunt") == -ESTALE;
}

/* The lowest charge voltage that the board gives for the cell, or 0. */
long gauge_charge_mv(const struct gauge *gauge)
{
	static const char *const attributes[] = {
		"constant_charge_voltage_max", "voltage_max_design",
	};
	long uv, mv = 0;
	size_t i;

	for (i = 0; i < COUNT(attributes); i++)
		if (supply_number(gauge->name, attributes[i], &uv) &&
		    is_plausible(param_find(NULL, "Charging Voltage"), uv / 1000) &&
		    (!mv || uv / 1000 < mv))
			mv = uv / 1000;
	return mv;
}

/* Returns the attribute over @divisor, or else @otherwise. */
static long read_or(const struct gauge *gauge, const char *attribute, long divisor, long otherwise)
{
	long value;

	return supply_number(gauge->name, attribute, &value) ? value / divisor : otherwise;
}

/* Only the charger knows where it really stops, so @limits->stop_ma is the battery node's. */
void gauge_read_limits(const struct gauge *gauge, struct cell_limits *limits)
{
	long alert;

	*limits = (struct cell_limits) {
		.coldest = read_or(gauge, "temp_min", 1, LONG_MIN),
		.hottest = read_or(gauge, "temp_max", 1, LONG_MIN),
		.charge_mv = gauge_charge_mv(gauge) ?: LONG_MIN,
		.empty_mv = read_or(gauge, "voltage_min_design", 1000, LONG_MIN),
		.stop_ma = read_or(gauge, "charge_term_current", 1000, LONG_MIN),
	};
	alert = read_or(gauge, "temp_alert_min", 1, LONG_MIN);
	if (alert > limits->coldest)
		limits->coldest = alert;
	alert = read_or(gauge, "temp_alert_max", 1, LONG_MAX);
	if (alert != LONG_MAX && (limits->hottest == LONG_MIN || alert < limits->hottest))
		limits->hottest = alert;
}
