// SPDX-License-Identifier: GPL-2.0-only
/* Works out who keeps each limit of a cell, from the facts in the drivers' charge_safeguards. */

#include <glob.h>

#include "board.h"

#define DRIVER	"driver"
#define CHIP	"chip"
#define NOBODY	"nobody"
/* In tenths of a degree. A range that ends above this was meant in tenths itself. */
#define HOTTEST	1250

/* What is known of one charger. The first twelve are the words of charge_safeguards. */
struct facts {
	bool current;
	bool voltage;
	bool range;
	bool gauge;
	bool thermometer;
	bool stop;
	bool end_voltage;
	bool sleep;
	bool off;
	bool zones;
	bool cold_end;
	bool hot_end;
	bool declared;	/* Its node declares a thermistor. */
	bool doubted;	/* The gauge contradicts that thermistor. */
	bool foreign;	/* It has another driver, so its battery shows the words. */
	bool has_table;	/* A bq27530 drives it, and follows a charging table by itself. */
	bool own_range;	/* Its gauge has a temperature range in its data flash. */
	bool odd_range;	/* A battery node's range is too wide to keep anything. */
	bool wakes;	/* The system is woken at intervals to look at the battery. */
	bool has_batteries;	/* The system has a battery that could be linked. */
};

/**
 * struct survey - what the board's supplies show together, since sysfs has no links between them
 * @linked_chargers: our chargers that have a gauge
 * @batteries: all batteries, whoever's drivers they have
 * @own_batteries: those of them that are not another device's
 * @flash_gauges: those with a data flash that our driver reads
 * @odd_range: one of our batteries has a range that no cell has
 */
struct survey {
	unsigned int linked_chargers;
	unsigned int batteries;
	unsigned int own_batteries;
	unsigned int flash_gauges;
	bool odd_range;
};

static bool has_safeguard(const char *supply, const char *word)
{
	return supply_lists(supply, "charge_safeguards", word);
}

static void add_to_survey(const char *supply, void *data)
{
	struct survey *survey = data;
	long temp;

	if (is_our_gauge(supply) && supply_number(supply, "temp_max", &temp) && temp > HOTTEST)
		survey->odd_range = true;
	if (supply_is(supply, "type", "Battery")) {
		survey->batteries++;
		survey->own_batteries += !supply_is(supply, "scope", "Device");
		survey->flash_gauges += is_i2c_gauge(supply);
	} else {
		survey->linked_chargers += has_safeguard(supply, "gauge");
	}
}

/* The kernel shows an RTC's wakealarm only if it can wake the system. */
static bool has_rtc_alarm(void)
{
	glob_t found;

	if (glob("/sys/class/rtc/*/wakealarm", 0, NULL, &found))
		return false;
	globfree(&found);
	return true;
}

static struct facts read_facts(const char *supply, const struct survey *survey)
{
	struct facts facts = {
		.current = has_safeguard(supply, "current"),
		.voltage = has_safeguard(supply, "voltage"),
		.range = has_safeguard(supply, "range"),
		.gauge = has_safeguard(supply, "gauge"),
		.thermometer = has_safeguard(supply, "thermometer"),
		.stop = has_safeguard(supply, "stop"),
		.end_voltage = has_safeguard(supply, "end-voltage"),
		.sleep = has_safeguard(supply, "sleep"),
		.off = has_safeguard(supply, "off"),
		.zones = has_safeguard(supply, "zones"),
		.cold_end = has_safeguard(supply, "cold-end"),
		.hot_end = has_safeguard(supply, "hot-end"),
		.doubted = supply_is(supply, "thermistor", "suspect") ||
			   supply_is(supply, "thermistor", "distrusted"),
		.foreign = supply_is(supply, "type", "Battery"),
		.has_table = is_bq27530_charger(supply),
		.odd_range = survey->odd_range,
		.has_batteries = survey->own_batteries,
	};
	long seconds;

	facts.declared = facts.doubted || supply_is(supply, "thermistor", "trusted");
	if (facts.odd_range)
		facts.range = false;
	if (facts.foreign)
		facts.own_range = is_i2c_gauge(supply);
	else
		facts.own_range = facts.has_table || survey->flash_gauges == survey->batteries;
	if (supply_number(supply, "wake_interval", &seconds) && seconds)
		facts.wakes = has_rtc_alarm();
	return facts;
}

/* @by_driver: the running driver keeps the limit. @by_chip: a chip that is left alone does. */
static void set_keepers(struct protection *protection, const struct facts *facts, enum limit limit,
			bool by_driver, bool by_chip)
{
	protection->keepers[SYSTEM_RUNNING][limit] = by_driver ? DRIVER : NOBODY;
	protection->keepers[SYSTEM_ASLEEP][limit] = by_chip && facts->sleep ? CHIP : NOBODY;
	protection->keepers[SYSTEM_OFF][limit] = by_chip && facts->off ? CHIP : NOBODY;
}

static bool watches_temperature(const struct facts *facts)
{
	return facts->stop && facts->thermometer && (facts->range || facts->own_range);
}

static bool keeps_thresholds(const struct facts *facts)
{
	return facts->stop && facts->gauge;
}

/* Who keeps the temperature range where the driver does not. */
static const char *thermistor_keeper(const struct facts *facts)
{
	if (facts->odd_range || (!facts->cold_end && !facts->hot_end))
		return NOBODY;
	if (facts->cold_end && facts->hot_end)
		return CHIP;
	return facts->cold_end ? CHIP "-cold" : CHIP "-hot";
}

static void find_keepers(struct protection *protection, const struct facts *facts)
{
	const char **asleep = protection->keepers[SYSTEM_ASLEEP];
	bool temperature = watches_temperature(facts);
	bool threshold = keeps_thresholds(facts);
	unsigned int state;

	set_keepers(protection, facts, LIMIT_CURRENT, facts->current, facts->current);
	set_keepers(protection, facts, LIMIT_VOLTAGE, facts->voltage, facts->voltage);
	for (state = 0; state < SYSTEM_STATES; state++)
		protection->keepers[state][LIMIT_TEMPERATURE] =
			temperature && state == SYSTEM_RUNNING ? DRIVER : thermistor_keeper(facts);
	set_keepers(protection, facts, LIMIT_THRESHOLD, threshold, threshold && facts->end_voltage);

	if (facts->wakes && temperature)
		asleep[LIMIT_TEMPERATURE] = DRIVER;
	if (facts->wakes && threshold)
		asleep[LIMIT_THRESHOLD] = DRIVER;
}

static void remark(struct protection *protection, const char *sentence)
{
	protection->remarks[protection->remark_count++] = sentence;
}

static void remark_on_limits(struct protection *protection, const struct facts *facts)
{
	if (facts->foreign && !(facts->current && facts->voltage)) {
		remark(protection,
		       "The battery node lacks a limit, or the charger cannot be set to it. Check the charger's own setting.");
		return;
	}
	if (!facts->current)
		remark(protection, "Add constant-charge-current-max-microamp to the battery node.");
	if (!facts->voltage)
		remark(protection,
		       "Add constant-charge-voltage-max-microvolt to the battery node.");
}

static void remark_on_watch(struct protection *protection, const struct facts *facts)
{
	if (!facts->gauge && !facts->has_batteries)
		remark(protection, "No gauge is linked, since the board shows none.");
	else if (!facts->gauge)
		remark(protection,
		       "No gauge is linked. Name this charger in the gauge's power-supplies.");
	else if (!facts->stop)
		remark(protection, "The charger's driver has no known way to stop a charge.");
	else if (!facts->thermometer)
		remark(protection, "The gauge gives no temperature.");
	else if (facts->odd_range)
		remark(protection, "Give operating-range-celsius in degrees, not in tenths.");
	else if (!facts->range && facts->own_range)
		remark(protection,
		       "The temperature range is the gauge's own, since the battery node has no operating-range-celsius.");
	else if (!facts->range)
		remark(protection, "Add operating-range-celsius to the battery node.");
}

static void remark_on_zones(struct protection *protection, const struct facts *facts)
{
	if (!facts->zones)
		return;
	if (!facts->thermometer)
		remark(protection,
		       "ti,charge-zones needs a gauge with a thermometer. Without one, the lowest values of all rows hold.");
	else
		remark(protection,
		       "Asleep or off, the charger is left with the limits of the zone that the cell was last seen in.");
}

static void remark_on_thermistor(struct protection *protection, const struct facts *facts)
{
	if (facts->doubted)
		remark(protection,
		       "The gauge contradicts the charger's thermistor, so ti,thermistor-celsius is not trusted. Check the TS pin.");
	else if (facts->cold_end && facts->hot_end)
		remark(protection,
		       "The charger's thermistor keeps both ends of the temperature range, as ti,thermistor-celsius says.");
	else if (facts->cold_end)
		remark(protection,
		       "The charger's thermistor keeps only the cold end of the range. Its hot end is beyond the cell's.");
	else if (facts->hot_end)
		remark(protection,
		       "The charger's thermistor keeps only the hot end of the range. Its cold end is beyond the cell's.");
	else if (facts->declared)
		remark(protection,
		       "ti,thermistor-celsius counts only for one battery, and for an end that is within the battery node's range.");
	else if (facts->foreign)
		remark(protection,
		       "Where nobody keeps the temperature, only a thermistor on the charger can.");
	else
		remark(protection,
		       "Where nobody keeps the temperature, only a thermistor on the charger can. Declare one by ti,thermistor-celsius.");
}

static void remark_on_lasting(struct protection *protection, const struct facts *facts)
{
	if (!facts->sleep && !facts->off)
		remark(protection,
		       "What the charger's driver does in sleep and at power-off is not known.");
	else if (!facts->sleep)
		remark(protection, "The charger's driver resets it when the system sleeps.");
	else if (!facts->off && facts->has_table)
		remark(protection,
		       "With ti,hibernate-at-power-off, the gauge leaves its charger alone while the system is off.");
	else if (!facts->off)
		remark(protection, "The charger's driver resets it at power-off.");

	if (facts->has_table)
		remark(protection,
		       "Without the driver, the charger follows the gauge's table. See that it suits the cell at every temperature.");
	else
		remark_on_thermistor(protection, facts);
}

static void remark_on_threshold(struct protection *protection, const struct facts *facts)
{
	if (!keeps_thresholds(facts))
		return;
	if (facts->wakes)
		remark(protection, "wake_interval serves only a sleep that begins on an adapter.");
	if (facts->end_voltage)
		remark(protection,
		       "If a threshold is set, the chip keeps it only roughly, by voltage, and ends at 60 to 89 %.");
	else if (!facts->foreign && !facts->wakes)
		remark(protection,
		       "For thresholds in sleep, set wake_interval on a system that goes back to sleep by itself.");
}

/* One of our chargers shows the table of a battery that it feeds. */
static bool is_fed_by_our_charger(const char *supply, const struct survey *survey)
{
	return survey->linked_chargers && supply_has(supply, "charge_behaviour");
}

/* Returns false for a supply that has no table: another driver's, or one that another covers. */
bool find_protection(const char *supply, struct protection *protection)
{
	struct survey survey = { };
	struct facts facts;

	if (!is_our_gauge(supply) && !supply_has(supply, "charge_safeguards"))
		return false;
	visit_supplies(add_to_survey, &survey);
	facts = read_facts(supply, &survey);

	*protection = (struct protection) { };
	find_keepers(protection, &facts);
	if (facts.foreign && !facts.gauge) {
		remark(protection,
		       "No charger that these drivers control is linked. If the board has one, name it in the gauge's power-supplies.");
		return !is_fed_by_our_charger(supply, &survey);
	}

	remark_on_limits(protection, &facts);
	remark_on_watch(protection, &facts);
	remark_on_zones(protection, &facts);
	remark_on_lasting(protection, &facts);
	remark_on_threshold(protection, &facts);
	return true;
}
