// SPDX-License-Identifier: GPL-2.0-only
/*
 * The device as its owner meets it. Its programs read sysfs. With our drivers, "bqctl watch" alone
 * powers it off. With the kernel's own, those programs do, at Critical.
 */

#include <errno.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "life.h"

#define PATH_SIZE		128
#define VALUE_SIZE		32
#define CRITICAL_PERCENT	5
/* A device that has gone down for want of charge starts again from this true percentage. */
#define BOOT_PERCENT		15
#define BOOT_SECONDS		30
#define SUPPLY_WAIT_SECONDS	120
#define LOAD_TRIES		10
#define HURRY_SECONDS		15
#define WALL_MA			1500

/* The numbers are the kernel's. */
enum status { UNKNOWN, CHARGING, DISCHARGING, NOT_CHARGING, FULL };

/* These are the supplies' directories, or empty. */
static char battery[PATH_SIZE], charger[PATH_SIZE];

static const char *attribute(const char *supply, const char *name, char *value)
{
	char path[2 * PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", supply, name);
	read_file(path, value, VALUE_SIZE);
	value[strcspn(value, "\n")] = '\0';
	return value;
}

static bool set_attribute(const char *supply, const char *name, int value)
{
	char path[2 * PATH_SIZE];

	snprintf(path, sizeof(path), "%s/%s", supply, name);
	return write_file(path, "%d", value);
}

/* The kernel's bq256xx driver has a battery too, which measures nothing. */
static void find_supplies(void)
{
	char type[VALUE_SIZE];
	glob_t found;
	size_t i;

	battery[0] = '\0';
	charger[0] = '\0';
	if (glob("/sys/class/power_supply/*", 0, NULL, &found))
		return;
	for (i = 0; i < found.gl_pathc; i++) {
		const char *supply = found.gl_pathv[i];

		if (strcmp(attribute(supply, "type", type), "Battery"))
			snprintf(charger, sizeof(charger), "%s", supply);
		else if (!strstr(supply, "bq256xx"))
			snprintf(battery, sizeof(battery), "%s", supply);
	}
	globfree(&found);
}

static const char *modules(const struct life *life)
{
	return life->in_tree ? life->board->in_tree : life->board->modules;
}

static void unload_drivers(struct life *life)
{
	run("modprobe -d $MODULES -r $(printf '%%s\\n' %s | tac)", modules(life));
}

/* Returns whether the charger has a driver. That of a bq27530's charger is the gauge's. */
static bool wait_for_supplies(const struct life *life)
{
	int end = now() + SUPPLY_WAIT_SECONDS;
	bool has_charger;

	do {
		pause_for(3);
		find_supplies();
		has_charger = charger[0] || life->board->kind == GAUGE_DRIVES_CHARGER;
	} while ((!has_charger || (life->board->gauge && !battery[0])) && now() < end);
	return has_charger;
}

/*
 * The owner loads the drivers again if a bus error has made the charger's probe fail, and then
 * writes the settings, as udev would. A driver may lack or refuse those.
 */
static void load_drivers(struct life *life)
{
	int tries = LOAD_TRIES;

	for (;;) {
		run("modprobe -d $MODULES -a %s", modules(life));
		if (has_other_charger(life))
			set_knob("life/disturbed", 0);
		if (wait_for_supplies(life) || !--tries)
			break;
		unload_drivers(life);
	}

	if (life->threshold < 100 &&
	    !set_attribute(battery, "charge_control_end_threshold", life->threshold))
		set_attribute(charger, "charge_control_end_threshold", life->threshold);
	if (life->wanted_ua)
		set_attribute(charger, "constant_charge_current", life->wanted_ua);
}

void reload_drivers(struct life *life)
{
	unload_drivers(life);
	load_drivers(life);
}

void boot(struct life *life)
{
	pause_for(BOOT_SECONDS);
	tell("boots");
	set_knob("host_dead", 0);
	load_drivers(life);
	start_service(life);
	life->is_up = true;
}

/* The drivers get no chance to write to a chip. */
void crash(struct life *life)
{
	if (!life->is_up)
		return;
	end_service(SIGKILL);
	set_knob("host_dead", 1);
	set_knob("load_ma", 0);
	/* The story leaves out what the drivers log from here on. */
	dprintf(STDOUT_FILENO, "DEAD\n");
	unload_drivers(life);
	life->is_up = false;
}

void switch_off(struct life *life)
{
	end_service(SIGTERM);
	if (life->is_up)
		set_knob("life/power_off", 1);
	crash(life);
}

static enum status read_status(void)
{
	static const char * const names[] = {
		[CHARGING] = "Charging", [DISCHARGING] = "Discharging",
		[NOT_CHARGING] = "Not charging", [FULL] = "Full",
	};
	char value[VALUE_SIZE];
	int status;

	attribute(battery[0] ? battery : charger, "status", value);
	for (status = CHARGING; status <= FULL; status++)
		if (!strcmp(value, names[status]))
			return status;
	return UNKNOWN;
}

/* Returns -1 if there is no battery, or if it gives no percentage. */
static int read_percent(void)
{
	char value[VALUE_SIZE];

	return battery[0] && *attribute(battery, "capacity", value) ? atoi(value) : -1;
}

/* Android goes by the level, and UPower by the percentage of a battery that discharges. */
static bool is_critical(int status, int percent)
{
	char value[VALUE_SIZE];

	if (battery[0] && !strcmp(attribute(battery, "capacity_level", value), "Critical"))
		return true;
	return percent >= 0 && percent <= CRITICAL_PERCENT && status == DISCHARGING;
}

/* Returns whether the referee asks for the next look soon. */
static bool look(struct life *life)
{
	int status = read_status(), percent = read_percent(), answer;
	bool critical = is_critical(status, percent);
	char health[VALUE_SIZE];

	attribute(charger, "health", health);
	answer = show_referee(status, percent, critical, !strcmp(health, "Safety timer expire"));
	if (answer == ESHUTDOWN) {
		tell("has lost its power");
		crash(life);
	} else if (life->in_tree ? critical && knob("current_ua") < 0 : service_asks_for_stop()) {
		tell("powers off, since the battery is low");
		set_knob("life/low_stop", 1);
		switch_off(life);
	}
	return answer == EAGAIN;
}

/* The device is down for want of charge. Returns whether it has booted before @end. */
static bool wait_for_charge(struct life *life, int end)
{
	while (!life->is_up && now() < end) {
		if (knob("adapter") && knob("soc_ppm") >= BOOT_PERCENT * PERCENT_PPM)
			boot(life);
		else
			stay_off(life, end - now() < 10 * MINUTE ? end - now() : 10 * MINUTE, 0);
	}
	return life->is_up;
}

void stay_awake(struct life *life, int seconds, int load_ma)
{
	int end = now() + seconds, left, step, set_ma = -1;
	bool hurry = false;

	while ((left = end - now()) > 0) {
		step = roll(&life->look_dice, MINUTE, 4 * MINUTE);
		if (hurry)
			step = HURRY_SECONDS;
		if (step > left)
			step = left;
		meet_fate(life, step);
		if (!life->is_up || life->fate->needs_host)
			set_ma = -1;
		if (!wait_for_charge(life, end))
			return;
		if (set_ma != load_ma)
			set_knob("load_ma", load_ma);
		set_ma = load_ma;
		pause_for(step);
		hurry = look(life);
	}
}

/* Sleeps until @end or an earlier wake-up, and is then awake for a moment. */
void sleep_once(struct life *life, int end)
{
	if (!life->fate->needs_host)
		meet_fate(life, end - now());
	set_knob("load_ma", life->design_mah / 200);
	if (end - now() > 10 && !service_asks_for_stop() && !suspend_for(end - now()))
		tell("cannot go to sleep");
	pause_for(3);
	look(life);
}

void stay_asleep(struct life *life, int seconds)
{
	int end = now() + seconds;

	while (end - now() > 10 && wait_for_charge(life, end))
		sleep_once(life, end);
}

void stay_off(struct life *life, int seconds, int load_ma)
{
	if (!life->fate->needs_host)
		meet_fate(life, seconds);
	set_knob("load_ma", load_ma);
	pause_for(seconds);
}

void plug(struct life *life, int delay, enum source source)
{
	static const char * const deeds[] = {
		[UNPLUGGED] = "is unplugged",
		[USB_HOST] = "is plugged into a USB host",
		[WALL_ADAPTER] = "is plugged into an adapter",
	};

	if (delay)
		tell("%s in %d minutes", deeds[source], delay / MINUTE);
	else
		tell("%s", deeds[source]);
	set_knob_in(delay, "life/supply_ma", source == USB_HOST ? life->board->usb_ma : WALL_MA);
	set_knob_in(delay, "adapter_ma", source == USB_HOST ? 500 : 3000);
	set_knob_in(delay, "adapter", source);
}

/* The charger forgets its settings. */
void disturb(struct life *life, int delay)
{
	set_knob_in(delay, "life/disturbed", 1);
	set_chip_knob(delay, life->board->charger, life->board->reset, 1);
}
