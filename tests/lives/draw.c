// SPDX-License-Identifier: GPL-2.0-only
/* Draws a life from its seed, and sets up its board. */

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "life.h"

/* A new cell's resistance in milliohms is this, divided by its capacity in mAh. */
#define MOHM_MAH	200000
#define NR_CURVES	5

/*
 * The model of the bq25601 converts 500 mA at 5 V with an efficiency of 90 %, which gives
 * 535 mA to a full cell. The other models pass the current on as it is.
 */
static const struct board boards[] = {
	{ "bq25601+bq27501", GAUGE_ON_BOARD, "bq27501", "bq25601", "por",
	  "bq25601_charger bq275xx_battery", "bq256xx_charger bq27xxx_battery_i2c", 535 },
	{ "bq25601+bq26501", GAUGE_IN_PACK, "bq2650x", "bq25601", "por",
	  "bq25601_charger bq2650x_battery omap_hdq", NULL, 535 },
	{ "bq25601", GAUGE_NONE, NULL, "bq25601", "por",
	  "bq25601_charger", "bq256xx_charger", 535 },
	{ "bq25601+max17042", GAUGE_OTHER, "other", "bq25601", "por",
	  "bq25601_charger max17042_battery", "bq256xx_charger max17042_battery", 535 },
	{ "bq25601+sbs", GAUGE_OTHER, "other", "bq25601", "por",
	  "bq25601_charger sbs-battery", "bq256xx_charger sbs-battery", 535 },
	{ "bq27530", GAUGE_DRIVES_CHARGER, "bq27530", "bq27530", "power_cycle",
	  "bq275xx_battery", "bq27xxx_battery_i2c", 500 },
	{ "bq25890+bq27501", GAUGE_ON_BOARD, "bq27501", "other", "por",
	  "bq25890_charger bq275xx_battery", "bq25890_charger bq27xxx_battery_i2c", 500 },
};

/* A linear congruential generator with Knuth's constants. Only its high bits are used. */
int roll(__u64 *dice, int low, int high)
{
	*dice = *dice * 6364136223846793005ULL + 1442695040888963407ULL;
	return low + (*dice >> 33) % (high - low + 1);
}

int draw(struct life *life, int low, int high)
{
	return roll(&life->dice, low, high);
}

bool one_in(struct life *life, int odds)
{
	return draw(life, 1, odds) == 1;
}

static bool has_chip(const struct life *life, const char *chip)
{
	return strstr(life->board->name, chip);
}

/* These have dice of their own, so that the rest of a seed's life does not depend on them. */
static void draw_extras(struct life *life)
{
	__u64 dice = life->dice ^ life->fate_dice;

	if (life->board->gauge && roll(&dice, 0, 1))
		life->cool_ua = life->design_mah * 150;
	life->declared = has_chip(life, "bq25601") &&
			 roll(&dice, 1, 8) <= (life->thermistor ? 6 : 1);
	life->max_celsius = life->cool_ua || (life->declared && roll(&dice, 0, 1)) ? 60 : 45;
	life->sleeps_in_drawer = roll(&dice, 0, 2);
}

void draw_life(struct life *life, unsigned long seed)
{
	static const int capacities_mah[] = { 1200, 2000, 3000, 4400 };
	int round;

	/* Seeds that follow each other must not give lives that resemble each other. */
	life->dice = seed;
	for (round = 0; round < 4; round++)
		life->dice ^= draw(life, 0, INT_MAX - 1);

	life->board = &boards[draw(life, 0, COUNT(boards) - 1)];
	life->design_mah = capacities_mah[draw(life, 0, COUNT(capacities_mah) - 1)];
	life->limit_ua = life->design_mah * 500;
	life->curve = draw(life, 0, NR_CURVES - 1);
	life->thermistor = one_in(life, 2);
	life->use = draw_use(life);
	life->look_dice = draw(life, 0, INT_MAX - 1);
	life->fate_dice = draw(life, 0, INT_MAX - 1);
	life->fate = draw_fate(life);
	draw_extras(life);
}

bool has_other_charger(const struct life *life)
{
	return has_chip(life, "bq25890");
}

/* Prints the script that the rig boots, with the device tree that the owner would write. */
void print_script(const struct life *life)
{
	printf("# timeout: 600\n# cmdline: time-travel-start=0\n");
	printf("# dt: &sim { life { compatible = \"bq-power,sim-life\"; }; };\n");
	printf("# dt: &battery { charge-full-design-microamp-hours = <%d>; };\n",
	       life->design_mah * 1000);
	printf("# dt: &battery { constant-charge-current-max-microamp = <%d>; };\n",
	       life->limit_ua);
	printf("# dt: &battery { operating-range-celsius = <0 %d>; };\n", life->max_celsius);
	if (life->cool_ua)
		printf("# dt: &gauge { %s = <0 10 %d 4200000>, <45 60 %d 4100000>; };\n",
		       "ti,charge-zones", life->cool_ua, life->limit_ua);
	if (life->declared)
		printf("# dt: &charger { ti,thermistor-celsius = <0 60>; };\n");
	if (has_other_charger(life))
		printf("# dt: &other { ti,charge-current = <%d>; };\n", life->limit_ua);
	if (has_chip(life, "bq27530"))
		printf("# dt: &gauge { input-current-limit-microamp = <500000>; };\n");
	/* The kernel's driver knows no bq27501. */
	if (life->in_tree && has_chip(life, "bq27501"))
		printf("# dt: &gauge { compatible = \"ti,bq27500-1\"; };\n");
	if (life->in_tree && has_chip(life, "bq275"))
		printf("# dt: &gauge { /delete-property/ monitored-battery; };\n");
	/* bq256xx_charger puts two supplies on one node, and a link to it crashes the kernel. */
	if (life->in_tree && !strncmp(life->board->name, "bq25601+", 8))
		printf("# dt: &gauge { /delete-property/ power-supplies; };\n");
}

static void set_flash_word(const char *gauge, int subclass, int offset, int value)
{
	set_chip_knob(0, gauge, "df_at", subclass * 256 + offset);
	set_chip_knob(0, gauge, "df_word", value);
}

/* Puts a cell in the slot that was made for @design_mah, and is charged to @percent. */
void fit_pack(struct life *life, int design_mah, int percent)
{
	/* A pack's maker sets EDV1 to the voltage at which a sixteenth is left, by the curve. */
	static const int edv1_mv[NR_CURVES] = { 3480, 3240, 3530, 3370, 3190 };
	const char *gauge = life->board->gauge;
	int health = life->health_percent;

	set_knob("capacity_mah", design_mah * health / 100);
	set_knob("soc_ppm", percent * PERCENT_PPM);
	set_knob("life/warm_mohm", MOHM_MAH / design_mah * (health < 100 ? 5 : 2) / 2);
	set_knob("life/pack_ua", life->limit_ua / life->design_mah * design_mah);

	if (life->board->kind == GAUGE_IN_PACK) {
		/* ILMD counts in 256 times 3 uVh, across 20 milliohms. */
		set_chip_knob(0, gauge, "ilmd", (design_mah * 20 + 384) / 768);
		set_chip_knob(0, gauge, "sedv1", edv1_mv[life->curve] / 8 - 256);
		set_chip_knob(0, gauge, "learnt", 0);
		set_chip_knob(0, gauge, "learnt", 1);
	}
	set_knob("life/design_mah", design_mah);
}

/* Design Capacity and Qmax are as the production line and a learning cycle leave them. */
static void set_up_bq275xx(const struct life *life)
{
	const char *gauge = life->board->gauge;
	bool drives_charger = life->board->kind == GAUGE_DRIVES_CHARGER;

	set_flash_word(gauge, 48, drives_charger ? 8 : 10, life->design_mah);
	set_flash_word(gauge, 82, 2, life->design_mah);
	if (!drives_charger && life->max_celsius > 45) {
		/* These are the gauge's own limits for charging, as "bqctl setup" leaves them. */
		set_flash_word(gauge, 2, 0, 610);
		set_flash_word(gauge, 2, 3, 570);
		set_flash_word(gauge, 32, 2, 600);
		set_flash_word(gauge, 32, 4, 30);
		set_flash_word(gauge, 34, 8, 600);
	}
	set_chip_knob(0, gauge, "health_percent", life->health_percent);
	if (!life->in_tree || !drives_charger)
		return;

	/* The kernel's driver starts no charge and sets no input, so the board has to. */
	set_chip_knob(0, gauge, "autostart", 1);
	set_chip_knob(0, gauge, "usb_detected", 2);
	set_chip_knob(0, gauge, "power_cycle", 1);
}

void build_board(struct life *life)
{
	const struct board *board = life->board;

	set_knob("host_dead", 1);
	set_knob("tick_ms", 2000);
	set_knob("load_ma", 0);
	set_knob("curve", life->curve);
	set_knob("limit_ua", life->limit_ua);
	set_knob("life/ambient", ROOM_TEMP);
	set_knob("life/gauge", board->kind);
	set_knob("life/other_charger", has_other_charger(life));
	set_knob("life/thermistor", life->thermistor);
	set_knob("life/declared", life->declared);
	set_knob("life/temp_max", life->max_celsius * 10);
	set_knob("life/cool_ua", life->cool_ua);
	set_knob("life/threshold", life->threshold);
	set_knob("life/wanted_ua", life->wanted_ua ? life->wanted_ua : life->limit_ua);

	if (has_chip(life, "bq275"))
		set_up_bq275xx(life);
	if (board->kind != GAUGE_DRIVES_CHARGER)
		set_chip_knob(0, board->charger, "thermistor", life->thermistor);
	/* The models hold only our drivers to the rules of the data sheets. */
	set_chip_knob(0, board->charger, "lenient", life->in_tree);
	if (board->gauge)
		set_chip_knob(0, board->gauge, "lenient", life->in_tree);
	fit_pack(life, life->design_mah, draw(life, 30, 80));
}
