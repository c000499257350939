// SPDX-License-Identifier: GPL-2.0-only
/* From the device tree to the settings that the charger starts with. */

#include <linux/device.h>
#include <linux/property.h>

#include "bq25601.h"

/*
 * What feeds the system stays as the bootloader left it unless the node says
 * otherwise: a board without a battery may be running on those settings.
 */
#define KEEP	BQ_UNKNOWN

/*
 * This is the reset value (8.4.7). A higher VINDPM would starve a 5 V source, so probe does
 * not keep one that it finds.
 */
#define BQ25601_VINDPM_KEEP_UV	4500000

/* The chip starts with this over-voltage threshold whenever it has lost all power (Table 11). */
#define BQ25601_RESET_OVP_UV	6500000

/* A thermistor's span beyond these temperatures has been given in another unit. */
#define BQ25601_TS_MIN_CELSIUS	(-40)
#define BQ25601_TS_MAX_CELSIUS	85

/*
 * A property with a value. The value is rounded down if the row says so, and otherwise has to
 * be one of the chip's settings.
 */
static const struct {
	const char *name;
	u8 field;
	bool rounds;
	int fallback;
} bq25601_values[] = {
	{ "input-current-limit-microamp", F_IINDPM, true, KEEP },
	{ "input-voltage-limit-microvolt", F_VINDPM, true, KEEP },
	{ "ti,input-voltage-track-microvolt", F_VDPM_BAT_TRACK, false, KEEP },
	{ "ti,input-overvoltage-microvolt", F_OVP, false, KEEP },
	{ "ti,minimum-system-microvolt", F_SYS_MIN, false, KEEP },
	{ "ti,watchdog-timeout-ms", F_WATCHDOG, false, 0 },
	{ "ti,safety-timer-sec", F_SAFETY_TIMER, false, 36000 },
	{ "ti,top-off-timer-sec", F_TOPOFF_TIMER, false, 0 },
	{ "ti,recharge-offset-microvolt", F_VRECHG, false, 100000 },
	{ "ti,jeita-cool-current-percent", F_JEITA_ISET, false, 20 },
	{ "ti,thermal-regulation-celsius", F_TREG, false, 110 },
	{ "ti,boost-cutoff-microvolt", F_MIN_VBAT_SEL, false, 2800000 },
};

/* A property without a value, and the field's code for each case. */
static const struct {
	const char *name;
	u8 field;
	u8 absent;
	u8 present;
} bq25601_flags[] = {
	{ "ti,jeita-warm-full-voltage", F_JEITA_VSET, 0, 1 },
	{ "ti,disable-timer-slowdown", F_TMR2X_EN, 1, 0 },
	{ "ti,disable-pfm", F_PFM_DIS, 0, 1 },
	{ "ti,disable-stat-pin", F_EN_ICHG_MON, 0, 3 },
	{ "ti,disable-qon-reset", F_BATFET_RST_EN, 1, 0 },
	{ "ti,input-fet-full-on", F_Q1_FULLON, 0, 1 },
};

static const char * const bq25601_other_names[] = {
	"ti,psel-tied", "ce-gpios", "#cooling-cells", "usb-otg-vbus", "system-power-controller",
	"ti,charge-zones", "ti,thermistor-celsius", NULL
};

static bool bq25601_knows(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq25601_values); i++)
		if (!strcmp(name, bq25601_values[i].name))
			return true;
	for (i = 0; i < ARRAY_SIZE(bq25601_flags); i++)
		if (!strcmp(name, bq25601_flags[i].name))
			return true;
	return bq_name_listed(bq25601_other_names, name);
}

static void bq25601_read_input(struct bq25601 *bq)
{
	struct bq25601_input *input = &bq->vbus;

	input->max_ua = BQ_UNKNOWN;
	input->user_ua = BQ_UNKNOWN;
	input->user_uv = BQ_UNKNOWN;
	input->running_ua = BQ_UNKNOWN;
	input->source = BQ_UNKNOWN;
	input->port_ua = bq_names_suppliers(bq->dev) ? 0 : BQ_UNKNOWN;
	input->psel_tied = device_property_present(bq->dev, "ti,psel-tied");
}

static void bq25601_read_thermistor(struct bq25601 *bq)
{
	static const char name[] = "ti,thermistor-celsius";
	int *span = bq->info.thermistor;

	if (!device_property_present(bq->dev, name))
		return;
	if (device_property_count_u32(bq->dev, name) == 2 &&
	    bq_read_celsius(dev_fwnode(bq->dev), name, span) && span[0] < span[1] &&
	    span[0] >= BQ25601_TS_MIN_CELSIUS * 10 && span[1] <= BQ25601_TS_MAX_CELSIUS * 10)
		bq->info.has_thermistor = true;
	else
		dev_err(bq->dev, "%s needs the lower and then the upper end, from %d to %d degrees; ignoring it\n",
			name, BQ25601_TS_MIN_CELSIUS, BQ25601_TS_MAX_CELSIUS);
}

/* Warns if the node has the property @name, but the board or the kernel lacks @need. */
static void bq25601_warn_unless(struct bq25601 *bq, const char *name, bool has, const char *need)
{
	if (!has && device_property_present(bq->dev, name))
		dev_warn(bq->dev, "%s has no effect without %s\n", name, need);
}

static void bq25601_warn_of_idle_properties(struct bq25601 *bq)
{
	bq25601_warn_unless(bq, "ti,psel-tied", bq_known(bq->vbus.max_ua) || !bq->vbus.port_ua,
			    "input-current-limit-microamp");
	bq25601_warn_unless(bq, "wakeup-source", bq->irq, "interrupts");
	bq25601_warn_unless(bq, "#cooling-cells", IS_ENABLED(CONFIG_THERMAL), "CONFIG_THERMAL");
	bq25601_warn_unless(bq, "ti,disable-timer-slowdown",
			    bq25601_get(&bq->board, F_SAFETY_TIMER), "a safety timer");
}

/*
 * The regulator is registered only after the first sync, which must not stop a boost that the
 * bootloader has started.
 */
static void bq25601_read_boost(struct bq25601 *bq)
{
	struct fwnode_handle *node = device_get_named_child_node(bq->dev, "usb-otg-vbus");

	bq25601_set(&bq->board, F_BOOSTV, 5150000);
	bq25601_set(&bq->board, F_BOOST_LIM, 500000);
	bq->boost.uv = BQ_UNKNOWN;
	bq->boost.ua = BQ_UNKNOWN;
	if (IS_ENABLED(CONFIG_CHARGER_BQ25601_BOOST))
		bq->boost.keep_at_boot = fwnode_property_present(node, "regulator-boot-on") ||
					 fwnode_property_present(node, "regulator-always-on");
	else if (node)
		dev_warn(bq->dev, "usb-otg-vbus has no effect in this build\n");
	fwnode_handle_put(node);
}

/* Returns the value of the property in row @i, or BQ_UNKNOWN after logging what is wrong. */
static int bq25601_read_property(struct bq25601 *bq, unsigned int i)
{
	enum bq25601_field field = bq25601_values[i].field;
	int high = bq25601_round(&bq->board, field, INT_MAX);
	int low = bq25601_round(&bq->board, field, 0);
	const char *name = bq25601_values[i].name;
	u32 value;

	if (device_property_read_u32(bq->dev, name, &value))
		dev_err(bq->dev, "%s needs a value; ignoring it\n", name);
	else if (value < low || value > high)
		dev_err(bq->dev, "%s: %u is outside %d..%d; ignoring it\n", name, value, low, high);
	else if (!bq25601_values[i].rounds && bq25601_round(&bq->board, field, value) != value)
		dev_err(bq->dev, "%s: the chip has no %u, and the next below is %d; ignoring it\n",
			name, value, bq25601_round(&bq->board, field, value));
	else
		return value;
	return BQ_UNKNOWN;
}

/* A wrong property does not fail probe, which would leave the cell at the chip's 2.04 A. */
static void bq25601_read_value(struct bq25601 *bq, unsigned int i)
{
	enum bq25601_field field = bq25601_values[i].field;
	int value = BQ_UNKNOWN;

	if (device_property_present(bq->dev, bq25601_values[i].name)) {
		value = bq25601_read_property(bq, i);
		/*
		 * Without a valid input limit the board may be overloaded, so the charge is
		 * kept slow.
		 */
		if (!bq_known(value) && field == F_IINDPM)
			bq->info.limits.incomplete = true;
	}
	if (!bq_known(value)) {
		bq25601_set(&bq->board, field, bq25601_values[i].fallback);
		return;
	}

	bq->given_values |= BIT(i);
	bq25601_set(&bq->board, field, value);
	if (field == F_IINDPM)
		bq->vbus.max_ua = bq25601_round(&bq->board, field, value);
}

/* Reads the device tree, which does not need the chip. bq25601_adopt_board() does the rest. */
void bq25601_read_board(struct bq25601 *bq)
{
	unsigned int i;

	bq_warn_unknown(bq->dev, dev_fwnode(bq->dev), bq25601_knows);
	bq->board.quirks = bq->model->quirks;
	bq->user_term_ua = BQ_UNKNOWN;
	bq25601_read_input(bq);
	bq25601_read_thermistor(bq);
	for (i = 0; i < ARRAY_SIZE(bq25601_values); i++)
		bq25601_read_value(bq, i);
	for (i = 0; i < ARRAY_SIZE(bq25601_flags); i++)
		bq25601_set(&bq->board, bq25601_flags[i].field,
			    device_property_present(bq->dev, bq25601_flags[i].name) ?
			    bq25601_flags[i].present : bq25601_flags[i].absent);

	bq25601_warn_of_idle_properties(bq);
	bq25601_read_limits(bq);
	bq25601_set(&bq->board, F_EN_TERM, 1);
	/* Ship mode must leave the system time to finish powering off (8.3.8.1). */
	bq25601_set(&bq->board, F_BATFET_DLY, 1);
	bq25601_read_boost(bq);
	/*
	 * A weak source goes in and out of regulation all the time, so the interrupts for
	 * VINDPM and IINDPM are masked.
	 */
	bq25601_set(&bq->board, F_DPM_INT_MASK, 3);
}

/* Takes what the device tree leaves open from the registers as they were @found. */
void bq25601_adopt_board(struct bq25601 *bq, const struct bq25601_regs *found)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bq25601_values); i++) {
		enum bq25601_field field = bq25601_values[i].field;
		int value = bq25601_get(found, field);

		if (bq_known(bq25601_values[i].fallback) || (bq->given_values & BIT(i)))
			continue;
		if (field == F_VINDPM)
			value = min(value, BQ25601_VINDPM_KEEP_UV);
		bq25601_set(&bq->board, field, value);
	}

	if (bq25601_get(&bq->board, F_OVP) > BQ25601_RESET_OVP_UV)
		dev_info(bq->dev, "once it has lost all power, the charger refuses inputs above 6.5 V again; a flat or removed cell then needs a 5 V adapter\n");

	/* A running boost keeps its voltage and current until the regulator's constraints come. */
	if (IS_ENABLED(CONFIG_CHARGER_BQ25601_BOOST) && bq->boost.keep_at_boot &&
	    bq25601_get(found, F_OTG_CONFIG) && !bq25601_has_vbus(found)) {
		bq->boost.enabled = true;
		if (!bq->boost.rdev) {
			bq->boost.uv = bq25601_get(found, F_BOOSTV);
			bq->boost.ua = bq25601_get(found, F_BOOST_LIM);
		}
	}
	bq->vbus.detected_ua = bq25601_get(found, F_IINDPM);
	bq->vbus.running_ua = bq->vbus.detected_ua;
	bq25601_adopt_limits(bq, found);
}
