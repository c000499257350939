// SPDX-License-Identifier: GPL-2.0-only
/* Checks the module's parameters, and turns them into device tree properties. */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "../common/zones.h"
#include "board.h"

#define NOT_GIVEN	(-1)

/* A temperature outside this range is probably in tenths of a degree, or in Fahrenheit. */
#define MIN_CELSIUS	(-40)
#define MAX_CELSIUS	85

#define MIN_CHARGE_UA	20000
#define MAX_CHARGE_UA	10000000
#define MIN_CHARGE_UV	3500000
#define MAX_CHARGE_UV	4450000
#define MIN_CELL_UV	2000000
#define MAX_CELL_UV	4600000
#define LIFEPO4_MAX_UV	3650000
#define MAX_OCV_POINTS	32
#define ZONE_VALUES	4
/* The drivers ignore a table that stops further than this from full or empty. */
#define OCV_END_PERCENT	5

#define bq_board_refuse(fmt, ...) ({ pr_err(fmt, ##__VA_ARGS__); -EINVAL; })

/* The kernel's own parser would read celsius=010,045 as octal, which is 8 and 37 degrees. */
static int bq_board_set_decimal(const char *text, const struct kernel_param *param)
{
	return kstrtoint(text, strncasecmp(text, "0x", 2) ? 10 : 16, param->arg);
}

static const struct kernel_param_ops bq_board_decimal_ops = {
	.set = bq_board_set_decimal,
	.get = param_get_int,
};

/* Every parameter of the type int below gets that parser, and stays an int for modinfo. */
#define param_ops_int bq_board_decimal_ops

static char *bus;
module_param(bus, charp, 0444);
MODULE_PARM_DESC(bus, "The I2C adapter: the start of its name, its number or /dev/i2c-N");

static char *scope;
module_param(scope, charp, 0444);
MODULE_PARM_DESC(scope, "system if the host runs from the cell (default), or else device");

/*
 * At most two chips are valid. The array takes more, so that the error message can name the two
 * that share an address.
 */
static char *chips[4];
static unsigned int num_chips;
module_param_array(chips, charp, &num_chips, 0444);
MODULE_PARM_DESC(chips, "A charger, a gauge or both, as in bq25601,bq27501");

static int charge_ua = NOT_GIVEN;
module_param(charge_ua, int, 0444);
MODULE_PARM_DESC(charge_ua, "The cell's highest charge current, which a charger needs");

static int charge_uv = NOT_GIVEN;
module_param(charge_uv, int, 0444);
MODULE_PARM_DESC(charge_uv, "The cell's highest charge voltage, which a charger needs");

static int celsius[2];
static unsigned int num_celsius;
module_param_array(celsius, int, &num_celsius, 0444);
MODULE_PARM_DESC(celsius, "The cell is charged only in this range, as in 0,45");

static int alert_celsius[2];
static unsigned int num_alert_celsius;
module_param_array(alert_celsius, int, &num_alert_celsius, 0444);
MODULE_PARM_DESC(alert_celsius, "A narrower range for charging, if celsius is the one for use");

static int zones[ZONE_VALUES * BQ_MAX_ZONES];
static unsigned int num_zones;
module_param_array(zones, int, &num_zones, 0444);
MODULE_PARM_DESC(zones, "Lower limits by temperature: from,to,uA,uV for each, as in 0,10,300000,4200000");

static int thermistor_celsius[2];
static unsigned int num_thermistor_celsius;
module_param_array(thermistor_celsius, int, &num_thermistor_celsius, 0444);
MODULE_PARM_DESC(thermistor_celsius, "The charger's thermistor stops it outside this span");

static int capacity_uah = NOT_GIVEN;
module_param(capacity_uah, int, 0444);
MODULE_PARM_DESC(capacity_uah, "The cell's design capacity");

static int energy_uwh = NOT_GIVEN;
module_param(energy_uwh, int, 0444);
MODULE_PARM_DESC(energy_uwh, "The cell's design energy");

static int min_uv = NOT_GIVEN;
module_param(min_uv, int, 0444);
MODULE_PARM_DESC(min_uv, "The voltage of an empty cell");

static int max_uv = NOT_GIVEN;
module_param(max_uv, int, 0444);
MODULE_PARM_DESC(max_uv, "The voltage of a full cell");

static int over_uv = NOT_GIVEN;
module_param(over_uv, int, 0444);
MODULE_PARM_DESC(over_uv, "The cell is not charged above this voltage");

static int recharge_uv = NOT_GIVEN;
module_param(recharge_uv, int, 0444);
MODULE_PARM_DESC(recharge_uv, "A full cell is charged again below this voltage");

static int precharge_ua = NOT_GIVEN;
module_param(precharge_ua, int, 0444);
MODULE_PARM_DESC(precharge_ua, "The current for a flat cell");

static int term_ua = NOT_GIVEN;
module_param(term_ua, int, 0444);
MODULE_PARM_DESC(term_ua, "The current at which a charge ends");

static char *chemistry;
module_param(chemistry, charp, 0444);
MODULE_PARM_DESC(chemistry, "The cell's device-chemistry, as in lithium-ion-polymer");

static int ocv[2 * MAX_OCV_POINTS];
static unsigned int num_ocv;
module_param_array(ocv, int, &num_ocv, 0444);
MODULE_PARM_DESC(ocv, "The cell's voltage at rest: pairs of uV and percent, from full to empty");

static int shunt_uohm = NOT_GIVEN;
module_param(shunt_uohm, int, 0444);
MODULE_PARM_DESC(shunt_uohm, "The gauge's sense resistor");

static int input_ua = NOT_GIVEN;
module_param(input_ua, int, 0444);
MODULE_PARM_DESC(input_ua, "The most that the charger may draw from its input");

static int input_uv = NOT_GIVEN;
module_param(input_uv, int, 0444);
MODULE_PARM_DESC(input_uv, "The charger draws less when its input falls to this voltage");

static bool psel_tied;
module_param(psel_tied, bool, 0444);
MODULE_PARM_DESC(psel_tied, "The charger's PSEL pin says nothing about the source");

static int input_over_uv = NOT_GIVEN;
module_param(input_over_uv, int, 0444);
MODULE_PARM_DESC(input_over_uv, "The charger refuses an input above this voltage");

static int safety_timer_s = NOT_GIVEN;
module_param(safety_timer_s, int, 0444);
MODULE_PARM_DESC(safety_timer_s, "The charger's safety timer; 0 is off");

static int jeita_cool_percent = NOT_GIVEN;
module_param(jeita_cool_percent, int, 0444);
MODULE_PARM_DESC(jeita_cool_percent, "The share of the current that the charger gives a cool cell");

static bool jeita_warm_full_voltage;
module_param(jeita_warm_full_voltage, bool, 0444);
MODULE_PARM_DESC(jeita_warm_full_voltage, "The charger does not stop a warm cell at 4.1 V");

static bool power_controller;
module_param(power_controller, bool, 0444);
MODULE_PARM_DESC(power_controller, "Every power-off disconnects the battery, by ship mode");

static bool battery_always_present;
module_param(battery_always_present, bool, 0444);
MODULE_PARM_DESC(battery_always_present, "A bq27530 has no battery detection, and is told of its cell");

static bool no_battery;
module_param(no_battery, bool, 0444);
MODULE_PARM_DESC(no_battery, "The charger only feeds the system, and is never to charge");

static const struct bq_board_chip bq_board_chips[] = {
	{ "bq25600", BQ_BOARD_CHARGER, .charges = true },
	{ "bq25600d", BQ_BOARD_CHARGER, .charges = true },
	{ "bq25601", BQ_BOARD_CHARGER, .charges = true },
	{ "bq25601d", BQ_BOARD_CHARGER, .charges = true },
	{ "sgm41511", BQ_BOARD_CHARGER, .charges = true },
	{ "bq27500", BQ_BOARD_GAUGE },
	{ "bq27500-1", BQ_BOARD_GAUGE },
	{ "bq27501", BQ_BOARD_GAUGE },
	{ "bq27530", BQ_BOARD_GAUGE, .charges = true },
};

#define NUMBER(param, min, max, part, property) \
	{ #param, &(param), min, max, BQ_BOARD_##part, property }

/* Each range is narrow enough to refuse a value given in milli-units instead of micro-units. */
static const struct bq_board_number {
	const char *name;
	const int *value;
	int min;
	int max;
	enum bq_board_part part;
	const char *property;
} bq_board_numbers[] = {
	NUMBER(charge_ua, MIN_CHARGE_UA, MAX_CHARGE_UA, BATTERY,
	       "constant-charge-current-max-microamp"),
	NUMBER(charge_uv, MIN_CHARGE_UV, MAX_CHARGE_UV, BATTERY,
	       "constant-charge-voltage-max-microvolt"),
	NUMBER(capacity_uah, 40000, 32767000, BATTERY, "charge-full-design-microamp-hours"),
	NUMBER(energy_uwh, 150000, 150000000, BATTERY, "energy-full-design-microwatt-hours"),
	NUMBER(min_uv, MIN_CELL_UV, 3700000, BATTERY, "voltage-min-design-microvolt"),
	NUMBER(max_uv, 3500000, MAX_CELL_UV, BATTERY, "voltage-max-design-microvolt"),
	NUMBER(over_uv, 3500000, 5000000, BATTERY, "over-voltage-threshold-microvolt"),
	NUMBER(recharge_uv, 3000000, 4450000, BATTERY, "re-charge-voltage-microvolt"),
	NUMBER(precharge_ua, 2000, 1000000, BATTERY, "precharge-current-microamp"),
	NUMBER(term_ua, 2000, 1000000, BATTERY, "charge-term-current-microamp"),
	NUMBER(shunt_uohm, 1000, 47000, GAUGE, "shunt-resistor-micro-ohms"),
	NUMBER(input_ua, 100000, 3200000, CHARGER, "input-current-limit-microamp"),
	NUMBER(input_uv, 3900000, 5400000, CHARGER, "input-voltage-limit-microvolt"),
};

#define CHOICE(param, property, values...) \
	{ #param, &(param), property, #values, (const int []) { values, NOT_GIVEN } }

/* The charger has only these settings. */
static const struct bq_board_choice {
	const char *name;
	const int *value;
	const char *property;
	const char *text;
	const int *values;
} bq_board_choices[] = {
	CHOICE(input_over_uv, "ti,input-overvoltage-microvolt",
	       5500000, 6500000, 10500000, 14000000),
	CHOICE(safety_timer_s, "ti,safety-timer-sec", 0, 18000, 36000),
	CHOICE(jeita_cool_percent, "ti,jeita-cool-current-percent", 20, 50),
};

#define FLAG(param, part, property) { #param, &(param), BQ_BOARD_##part, property }

static const struct bq_board_flag {
	const char *name;
	const bool *value;
	enum bq_board_part part;
	const char *property;
} bq_board_flags[] = {
	FLAG(psel_tied, CHARGER, "ti,psel-tied"),
	FLAG(jeita_warm_full_voltage, CHARGER, "ti,jeita-warm-full-voltage"),
	FLAG(power_controller, CHARGER, "system-power-controller"),
	FLAG(battery_always_present, GAUGE, "ti,battery-always-present"),
};

#define ORDER(low, high) { #low, &(low), #high, &(high) }

/* Where both are given, the first must not be above the second. */
static const struct bq_board_order {
	const char *low_name;
	const int *low;
	const char *high_name;
	const int *high;
} bq_board_orders[] = {
	ORDER(min_uv, max_uv),
	ORDER(min_uv, charge_uv),
	ORDER(recharge_uv, charge_uv),
	ORDER(charge_uv, max_uv),
	ORDER(charge_uv, over_uv),
	ORDER(precharge_ua, charge_ua),
	ORDER(term_ua, charge_ua),
};

static const char * const bq_board_chemistries[] = {
	"lithium-ion", "lithium-ion-polymer", "lithium-ion-iron-phosphate",
	"lithium-ion-manganese-oxide", NULL
};

static const struct bq_board_chip *bq_board_find_chip(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq_board_chips); i++)
		if (!strcmp(name, bq_board_chips[i].name))
			return &bq_board_chips[i];
	return NULL;
}

static int bq_board_read_chips(struct bq_board *board)
{
	const struct bq_board_chip *chip;
	unsigned int i;

	if (!num_chips)
		return bq_board_refuse("chips: missing; name them, as in bq25601,bq27501\n");

	for (i = 0; i < num_chips; i++) {
		chip = bq_board_find_chip(chips[i]);
		if (!chip)
			return bq_board_refuse("chips: '%s' is unknown\n", chips[i]);
		if (board->chips[chip->part])
			return bq_board_refuse("chips: %s and %s have the same address\n",
					       board->chips[chip->part]->name, chip->name);
		if (chip->charges && !no_battery && charge_ua == NOT_GIVEN)
			return bq_board_refuse("charge_ua: missing; a %s needs it\n", chip->name);
		if (chip->charges && !no_battery && charge_uv == NOT_GIVEN)
			return bq_board_refuse("charge_uv: missing; a %s needs it\n", chip->name);
		board->chips[chip->part] = chip;
	}
	return 0;
}

/* Refuse a parameter for a chip that "chips" does not name, since it would have no effect. */
static int bq_board_check_part(struct bq_board *board, const char *name, enum bq_board_part part)
{
	if (part == BQ_BOARD_BATTERY || board->chips[part])
		return 0;
	return bq_board_refuse("%s: is for a %s, and chips names none\n", name,
			       part == BQ_BOARD_GAUGE ? "gauge" : "bq25601 or its like");
}

static int bq_board_read_numbers(struct bq_board *board)
{
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(bq_board_numbers); i++) {
		const struct bq_board_number *number = &bq_board_numbers[i];
		int value = *number->value;

		if (value == NOT_GIVEN)
			continue;
		if (value < number->min || value > number->max)
			return bq_board_refuse("%s: %d is outside %d..%d; the unit is micro\n",
					       number->name, value, number->min, number->max);
		ret = bq_board_check_part(board, number->name, number->part);
		if (ret)
			return ret;
		bq_board_add(board, number->part, PROPERTY_ENTRY_U32(number->property, value));
	}

	for (i = 0; i < ARRAY_SIZE(bq_board_orders); i++) {
		const struct bq_board_order *order = &bq_board_orders[i];

		if (*order->high != NOT_GIVEN && *order->low > *order->high)
			return bq_board_refuse("%s: %d is above %s, which is %d\n", order->low_name,
					       *order->low, order->high_name, *order->high);
	}
	return 0;
}

static int bq_board_read_choices(struct bq_board *board)
{
	const struct bq_board_choice *choice;
	const int *value;
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(bq_board_choices); i++) {
		choice = &bq_board_choices[i];
		if (*choice->value == NOT_GIVEN)
			continue;
		for (value = choice->values; *value != *choice->value; value++)
			if (*value == NOT_GIVEN)
				return bq_board_refuse("%s: %d is none of %s\n", choice->name,
						       *choice->value, choice->text);
		ret = bq_board_check_part(board, choice->name, BQ_BOARD_CHARGER);
		if (ret)
			return ret;
		bq_board_add(board, BQ_BOARD_CHARGER, PROPERTY_ENTRY_U32(choice->property, *value));
	}
	return 0;
}

static int bq_board_check_range(const char *name, const int *range, unsigned int count)
{
	if (count != 2 || range[0] >= range[1])
		return bq_board_refuse("%s: give the lowest and then the highest, as in 0,45\n",
				       name);
	if (range[0] < MIN_CELSIUS || range[1] > MAX_CELSIUS)
		return bq_board_refuse("%s: %d,%d is outside %d..%d; the unit is whole degrees\n",
				       name, range[0], range[1], MIN_CELSIUS, MAX_CELSIUS);
	return 0;
}

static int bq_board_read_range(struct bq_board *board, const char *name, const int *range,
			       unsigned int count, enum bq_board_part part, const char *property)
{
	int ret;

	if (!count)
		return 0;
	ret = bq_board_check_range(name, range, count);
	if (ret)
		return ret;
	bq_board_add(board, part, PROPERTY_ENTRY_U32_ARRAY_LEN(property, range, 2));
	return bq_board_check_part(board, name, part);
}

static int bq_board_read_ranges(struct bq_board *board)
{
	int ret;

	ret = bq_board_read_range(board, "celsius", celsius, num_celsius, BQ_BOARD_BATTERY,
				  "operating-range-celsius");
	if (ret)
		return ret;
	ret = bq_board_read_range(board, "alert_celsius", alert_celsius, num_alert_celsius,
				  BQ_BOARD_BATTERY, "alert-celsius");
	if (ret)
		return ret;
	ret = bq_board_read_range(board, "thermistor_celsius", thermistor_celsius,
				  num_thermistor_celsius, BQ_BOARD_CHARGER,
				  "ti,thermistor-celsius");
	if (ret)
		return ret;

	if (num_celsius && num_alert_celsius &&
	    (alert_celsius[0] >= celsius[1] || alert_celsius[1] <= celsius[0]))
		return bq_board_refuse("alert_celsius: lies outside celsius, which is %d,%d\n",
				       celsius[0], celsius[1]);
	return 0;
}

static int bq_board_read_zones(struct bq_board *board)
{
	unsigned int i;
	char name[24];
	int ret;

	if (!num_zones)
		return 0;
	if (num_zones % ZONE_VALUES)
		return bq_board_refuse("zones: row %u needs four numbers: from,to,uA,uV\n",
				       num_zones / ZONE_VALUES + 1);

	for (i = 0; i < num_zones; i += ZONE_VALUES) {
		int ua = zones[i + 2], uv = zones[i + 3];

		snprintf(name, sizeof(name), "zones: row %u", i / ZONE_VALUES + 1);
		ret = bq_board_check_range(name, &zones[i], 2);
		if (ret)
			return ret;
		if ((ua && (ua < MIN_CHARGE_UA || ua > MAX_CHARGE_UA)) ||
		    ((ua || uv) && (uv < MIN_CHARGE_UV || uv > MAX_CHARGE_UV)))
			return bq_board_refuse("%s: %d,%d is not in uA and uV\n", name, ua, uv);
	}

	/* In the charger's node, the zones hold even while the gauge has no driver. */
	bq_board_add(board, board->chips[BQ_BOARD_CHARGER] ? BQ_BOARD_CHARGER : BQ_BOARD_GAUGE,
		     PROPERTY_ENTRY_U32_ARRAY_LEN("ti,charge-zones", zones, num_zones));
	return 0;
}

static int bq_board_read_ocv(struct bq_board *board)
{
	unsigned int i;

	if (!num_ocv)
		return 0;
	if (num_ocv % 2 || num_ocv < 4)
		return bq_board_refuse("ocv: give two or more pairs of uV and percent\n");

	for (i = 0; i < num_ocv; i += 2) {
		int uv = ocv[i], percent = ocv[i + 1];

		if (uv < MIN_CELL_UV || uv > MAX_CELL_UV || percent < 0 || percent > 100)
			return bq_board_refuse("ocv: %d,%d is no pair of uV and percent\n", uv,
					       percent);
		if (i && (uv >= ocv[i - 2] || percent >= ocv[i - 1]))
			return bq_board_refuse("ocv: has to fall from full to empty; check %d,%d\n",
					       uv, percent);
	}
	if (ocv[1] < 100 - OCV_END_PERCENT || ocv[num_ocv - 1] > OCV_END_PERCENT)
		return bq_board_refuse("ocv: has to start near 100 %% and end near 0 %% (+-%d)\n",
				       OCV_END_PERCENT);

	/* A single table serves at every temperature, but the binding requires a temperature. */
	bq_board_add(board, BQ_BOARD_BATTERY, PROPERTY_ENTRY_U32("ocv-capacity-celsius", 25));
	bq_board_add(board, BQ_BOARD_BATTERY,
		     PROPERTY_ENTRY_U32_ARRAY_LEN("ocv-capacity-table-0", ocv, num_ocv));
	return 0;
}

static int bq_board_read_chemistry(struct bq_board *board)
{
	int uv = charge_uv == NOT_GIVEN ? max_uv : charge_uv;

	if (!chemistry)
		return 0;
	if (match_string(bq_board_chemistries, -1, chemistry) < 0)
		return bq_board_refuse("chemistry: '%s' is no known lithium cell\n", chemistry);
	if (!strcmp(chemistry, "lithium-ion-iron-phosphate") && uv > LIFEPO4_MAX_UV)
		return bq_board_refuse("%s: %d would damage a LiFePO4 cell, whose limit is %d\n",
				       charge_uv == NOT_GIVEN ? "max_uv" : "charge_uv", uv,
				       LIFEPO4_MAX_UV);

	bq_board_add(board, BQ_BOARD_BATTERY, PROPERTY_ENTRY_STRING("device-chemistry", chemistry));
	return 0;
}

static int bq_board_read_flags(struct bq_board *board)
{
	const struct bq_board_chip *gauge = board->chips[BQ_BOARD_GAUGE];
	const struct bq_board_flag *flag;
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(bq_board_flags); i++) {
		flag = &bq_board_flags[i];
		if (!*flag->value)
			continue;
		ret = bq_board_check_part(board, flag->name, flag->part);
		if (ret)
			return ret;
		bq_board_add(board, flag->part, PROPERTY_ENTRY_BOOL(flag->property));
	}
	if (battery_always_present && !gauge->charges)
		return bq_board_refuse("battery_always_present: only a bq27530 can be told that\n");
	return 0;
}

/* A cell that may take no current is never charged, also if somebody fits one later. */
static int bq_board_read_no_battery(struct bq_board *board)
{
	if (!no_battery)
		return 0;
	if (board->chips[BQ_BOARD_GAUGE] || board->properties[BQ_BOARD_BATTERY][0].name ||
	    num_zones)
		return bq_board_refuse("no_battery: leave out the gauge and the cell's values\n");

	bq_board_add(board, BQ_BOARD_BATTERY,
		     PROPERTY_ENTRY_U32("constant-charge-current-max-microamp", 0));
	return 0;
}

static int bq_board_read_scope(struct bq_board *board)
{
	unsigned int part;

	if (!scope || !strcasecmp(scope, "system"))
		return 0;
	if (strcasecmp(scope, "device"))
		return bq_board_refuse("scope: '%s' is neither system nor device\n", scope);
	for (part = 0; part < BQ_BOARD_CHIPS; part++)
		bq_board_add(board, part, PROPERTY_ENTRY_BOOL("linux,device-scope"));
	return 0;
}

/* A path, such as /dev/i2c-0 or /sys/bus/i2c/devices/i2c-0, stands for the number at its end. */
static int bq_board_read_bus(struct bq_board *board)
{
	const char *last;
	unsigned int nr;

	if (!bus || !*bus || *bus == '-')
		return bq_board_refuse("bus: give an I2C adapter's number or name\n");
	if (strlen(bus) >= sizeof_field(struct i2c_adapter, name) && *bus != '/')
		return bq_board_refuse("bus: '%s' is longer than any adapter's name\n", bus);

	last = *bus == '/' ? kbasename(bus) : bus;
	if (strstarts(last, "i2c-") && !kstrtouint(last + strlen("i2c-"), 10, &nr))
		last += strlen("i2c-");
	else if (*bus == '/')
		return bq_board_refuse("bus: '%s' is no I2C adapter; see i2cdetect -l\n", bus);
	board->bus = last;
	return 0;
}

static void bq_board_warn_unwatched(struct bq_board *board)
{
	const struct bq_board_chip *gauge = board->chips[BQ_BOARD_GAUGE];

	if (no_battery || (gauge && !gauge->charges && !board->chips[BQ_BOARD_CHARGER]))
		return;
	if (!num_celsius && !num_alert_celsius)
		pr_warn("celsius: no temperature range; only the chips' own limits stop a hot or cold charge\n");
	else if (!gauge && !num_thermistor_celsius)
		pr_warn("celsius: no gauge measures the cell; only the charger's thermistor stops a hot or cold charge\n");
}

/* Fills in all of @board but its nodes. Returns -EINVAL after logging what is wrong. */
int bq_board_read_params(struct bq_board *board)
{
	static int (* const steps[])(struct bq_board *board) = {
		bq_board_read_bus, bq_board_read_chips, bq_board_read_numbers,
		bq_board_read_choices, bq_board_read_ranges, bq_board_read_zones,
		bq_board_read_ocv, bq_board_read_chemistry, bq_board_read_flags,
		bq_board_read_no_battery, bq_board_read_scope,
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		ret = steps[i](board);
		if (ret)
			return ret;
	}
	bq_board_warn_unwatched(board);
	return 0;
}
