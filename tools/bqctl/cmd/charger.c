// SPDX-License-Identifier: GPL-2.0-only
/* What the commands for a gauge need of its charger: a charge that stops, and where it ends. */

#include "cmd.h"

/* A gauge measures once a second, and a hold takes a few of those to show. */
#define LOOK_MS		1100
#define SETTLE_MS	6000

static void claim_charger(const struct gauge *gauge)
{
	struct chip chip;
	struct link link;

	chip_identify(gauge->name, &chip);
	find_link(&chip, &link);
	if (link.charger.kind && !link.unlinked)
		claim(link.charger.name);
}

/*
 * Sets the charge_behaviour of a claimed gauge until bqctl ends. Returns false if its charger
 * cannot do that.
 */
bool drive_charger(const struct gauge *gauge, const char *behaviour)
{
	static bool has_claimed;
	char now[VALUE_SIZE];

	if (!supply_read(gauge->name, "charge_behaviour", now))
		return false;
	if (!has_claimed)
		claim_charger(gauge);
	has_claimed = true;
	if (!strcmp(now, behaviour))
		return true;
	catch_signals();
	return !setting_write(gauge->name, "charge_behaviour", behaviour, now);
}

long gauge_current_ma(const struct gauge *gauge)
{
	long ua;

	if (!supply_number(gauge->name, "current_avg", &ua))
		die(EXIT_NO_GAUGE, "%s gives no current; is the pack there?", gauge->name);
	return ua / 1000;
}

/* Holds the charge until bqctl ends, and returns whether the current falls below @limit_ma. */
bool await_rest(const struct gauge *gauge, long limit_ma)
{
	bool charged = supply_is(gauge->name, "status", "Charging");
	long long until = boot_ms();

	if (drive_charger(gauge, "inhibit-charge")) {
		until += SETTLE_MS;
		/* The gauge's last reading may be from before the charge began. */
		if (charged)
			sleep_ms(LOOK_MS);
	}
	while (labs(gauge_current_ma(gauge)) >= limit_ma) {
		if (boot_ms() >= until || interrupted())
			return false;
		sleep_ms(LOOK_MS);
	}
	return true;
}

/*
 * After a restart, and when Impedance Track starts, the gauge takes the cell's charge from its
 * voltage. That needs less than C/20 (bq27501, 5.3.4 and 6.1.2.1).
 */
void need_rest_for_restart(const struct gauge *gauge)
{
	long uah, ma;

	if (!supply_number(gauge->name, "charge_full_design", &uah) &&
	    !supply_number(gauge->name, "charge_full", &uah))
		die(EXIT_NO_GAUGE, "%s gives no capacity; is the pack there?", gauge->name);
	if (!await_rest(gauge, uah / 1000 / 20 + 1) && !interrupted()) {
		ma = gauge_current_ma(gauge);
		die(EXIT_REFUSED,
		    "%ld mA flow %s the cell, and the gauge's first voltage reading needs less than C/20, which is %ld mA. %s, or give --force",
		    labs(ma), ma > 0 ? "into" : "out of", uah / 1000 / 20, ma > 0 ?
		    "Stop the charger" : "Run the board from an adapter that covers its load");
	}
	if (interrupted())
		die(EXIT_DECLINED, "interrupted");
}

/* The current at which the linked charger stops, or 0. */
int stop_ma_of(const struct gauge *gauge)
{
	struct chip chip;

	chip_identify(gauge->name, &chip);
	return charger_stop_ma(&chip);
}

/* The battery node's limits, with the current at which a linked charger really stops. */
void read_board_limits(const struct gauge *gauge, struct cell_limits *limits)
{
	gauge_read_limits(gauge, limits);
	limits->stop_ma = stop_ma_of(gauge) ?: limits->stop_ma;
}
