// SPDX-License-Identifier: GPL-2.0-only
/*
 * The rules of a right board, other than those about its description, which bq-check has.
 * bq-check also has those of check_readings(), and a test sees that the two agree.
 */

#include "board.h"

/* No lithium cell is charged to this voltage. */
#define MOST_MV			4500
/* This allows for the errors of both the charger and the gauge. */
#define OVER_MV			100
/* No offset of a gauge makes so much current. */
#define INFLOW_MA		50
/* What a cell holds, in percent of its design capacity. */
#define FULL_LEAST_PERCENT	50
#define FULL_MOST_PERCENT	130
/* The default Design Capacity (bq27501, Table 4-7; bq27530-G1, Table 4). */
#define BQ27501_FACTORY_MAH	1000
#define BQ27530_FACTORY_MAH	1544

/* Another driver's voltage_max_design may be the cell's nominal voltage, so it is not used. */
int plausible_most_mv(const struct chip *gauge)
{
	int design_mv = chip_milli(gauge, "voltage_max_design");

	return design_mv && gauge->kind != OTHER_CHIP ? design_mv + OVER_MV : MOST_MV;
}

/* The current at which the gauge's charger ends a charge, or 0 if that is not known. */
int charger_stop_ma(const struct chip *gauge)
{
	struct link link;

	/* A bq27530 ends the charge itself. */
	if (gauge->kind == BQ27530)
		return 0;
	find_link(gauge, &link);
	return link.unlinked ? 0 : chip_milli(&link.charger, "charge_term_current");
}

bool is_sealed_untracked(const char *supply)
{
	return supply_is(supply, "impedance_track", "0") &&
	       supply_is(supply, "seal_state", "sealed");
}

static void check_readings(const struct chip *gauge, struct findings *findings)
{
	int mv = chip_milli(gauge, "voltage_now");
	long temp;

	if (mv < PLAUSIBLE_LEAST_MV || mv > plausible_most_mv(gauge))
		add_problem(findings, gauge->name,
			    "its voltage is not that of this cell; check the gauge's BAT pin, and the cell with a meter");
	if (!supply_number(gauge->name, "temp", &temp) || temp < PLAUSIBLE_COLDEST ||
	    temp > PLAUSIBLE_HOTTEST)
		add_problem(findings, gauge->name,
			    "the gauge gives an impossible temperature; check the thermistor");
	if (is_sealed_untracked(gauge->name))
		add_problem(findings, gauge->name,
			    "is sealed with Impedance Track off, so it never learns its cell; run bqctl finish");
}

static void check_full_charge(const struct chip *gauge, struct findings *findings)
{
	int design = chip_milli(gauge, "charge_full_design");
	int full = chip_milli(gauge, "charge_full");

	if (design && full && (full * 100 < design * FULL_LEAST_PERCENT ||
			       full * 100 > design * FULL_MOST_PERCENT))
		add_problem(findings, gauge->name,
			    "charge_full is %d mAh, far from the design value of %d; the cell is worn, or the gauge has learnt another",
			    full, design);
}

/* @online is the number of supplies that have input, and @offline of those that have none. */
struct inputs {
	unsigned int online;
	unsigned int offline;
};

static void count_input(const char *supply, void *data)
{
	struct inputs *inputs = data;

	if (supply_is(supply, "online", "0"))
		inputs->offline++;
	else if (supply_has(supply, "online"))
		inputs->online++;
}

static void check_sign(const struct chip *gauge, struct findings *findings)
{
	int ma = chip_milli(gauge, "current_avg");
	struct inputs inputs = { };

	visit_supplies(count_input, &inputs);
	if (inputs.offline && !inputs.online && ma > INFLOW_MA)
		add_problem(findings, gauge->name,
			    "%d mA flow in while no charger is online; is the shunt reversed?", ma);
}

/* A cell that is cold or hot is no fault of the board. */
static void check_health(const struct chip *chip, struct findings *findings)
{
	static const char *const passing[] = {
		"Cold", "Cool", "Warm", "Hot", "Calibration required",
	};
	char health[VALUE_SIZE];
	bool passes;
	size_t i;

	if (!supply_read(chip->name, "health", health) || !strcmp(health, "Good") ||
	    !strcmp(health, "Unknown"))
		return;
	/* A charger's Overheat is that of its own die. */
	passes = !strcmp(health, "Overheat") && is_our_gauge(chip->name);
	for (i = 0; i < COUNT(passing); i++)
		passes |= !strcmp(health, passing[i]);
	if (passes)
		add_note(findings, chip->name, "its health is '%s'", health);
	else
		add_problem(findings, chip->name, "its health is '%s'", health);
}

/* Judges what sysfs shows of one of our supplies. */
void check_supply(const struct chip *chip, struct findings *findings)
{
	long uv;

	if (!is_our_gauge(chip->name)) {
		check_health(chip, findings);
	} else if (chip_is(chip, "present", "0")) {
		add_problem(findings, chip->name, "no battery is present");
	} else if (!supply_number(chip->name, "voltage_now", &uv)) {
		add_problem(findings, chip->name, "the gauge gives no data");
	} else {
		check_readings(chip, findings);
		check_full_charge(chip, findings);
		check_sign(chip, findings);
		check_health(chip, findings);
	}
}

/* Returns whether the gauge is as TI ships it. An open gauge may be on its way along the line. */
static bool check_commissioning(const struct chip *gauge, int design_mah, struct findings *findings)
{
	int factory_mah = gauge->kind == BQ27530 ? BQ27530_FACTORY_MAH : BQ27501_FACTORY_MAH;

	if (!chip_is(gauge, "impedance_track", "0") || chip_is(gauge, "seal_state", "sealed"))
		return false;
	if (design_mah >= 0 && design_mah != factory_mah) {
		add_note(findings, gauge->name,
			 "is not finished: Impedance Track is off; run bqctl learn on a first unit, and bqctl finish on the others");
		return false;
	}
	add_problem(findings, gauge->name,
		    "seems factory-fresh: it is open, Impedance Track is off, and its Design Capacity is %s; flash your golden image or run bqctl setup, and then bqctl finish",
		    design_mah < 0 ? "not known" : "the factory's");
	return true;
}

/* Judges whether a gauge is set up for its cell and its charger. */
void check_setup(const struct chip *gauge, const struct stored_setup *stored,
		 struct findings *findings)
{
	int stop_ma = charger_stop_ma(gauge);

	if (stored->is_blank) {
		add_problem(findings, gauge->name,
			    "is factory-fresh: its EEPROM has no Design Capacity; run bqctl setup on a programming fixture");
		return;
	}
	if (check_commissioning(gauge, stored->design_mah, findings))
		return;
	if (stored->has_other_shunt)
		add_problem(findings, gauge->name,
			    "is set for another sense resistor than its node gives, so its currents and charges are wrong; %s",
			    gauge->kind == BQ27530 ? "the kernel's log says what to do" :
			    "correct the node, or run bqctl setup");
	if (stop_ma && stored->taper_ma >= 0 && stored->taper_ma <= stop_ma)
		add_problem(findings, gauge->name,
			    "its Taper Current is %d mA and its charger stops at %d mA, so it never sees a full charge; raise Taper Current with bqctl set, or lower charge-term-current-microamp",
			    stored->taper_ma, stop_ma);
}
