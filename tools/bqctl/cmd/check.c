// SPDX-License-Identifier: GPL-2.0-only
/* The command check. The rules are in bq-check and board/, and this reads what they need. */

#include "cmd.h"

/* A bq27530's data sheet gives no places, so only this one is known. */
#define BQ27530_DESIGN_CAPACITY	"48:8:I2"

/* @has_ours says that a supply of our drivers has been seen. */
struct inspection {
	const struct options *options;
	bool may_unseal;
	struct findings *findings;
	bool has_ours;
};

static void read_flash(const struct inspection *inspection, const struct chip *chip,
		       struct stored_setup *stored)
{
	u8 bytes[BQ275XX_BLOCK_SIZE] = { };
	struct gauge gauge;
	struct image image;
	struct param place;
	int ret, stop_ma;

	gauge_open(&gauge, chip->name);
	if (chip->kind != BQ27530)
		stored->design_mah = chip_milli(chip, "charge_full_design") ?: -1;
	if (!gauge.type)
		return;
	if (inspection->may_unseal) {
		give_keys(inspection->options, chip->name);
		stored->has_other_shunt = gauge_shunt_differs(&gauge);
	}
	stop_ma = charger_stop_ma(chip);
	if (chip_is(chip, "seal_state", "sealed") && (!inspection->may_unseal || !stop_ma))
		return;

	if (gauge.type == BQ27530_TYPE && !gauge_try_read(&gauge, "48:1", &image)) {
		param_from_place(BQ27530_DESIGN_CAPACITY, &place);
		param_read(&image, &place, bytes);
		stored->design_mah = value_decode(&place, bytes);
	}
	if (!stop_ma)
		return;
	if (!gauge_has_params(&gauge)) {
		add_note(inspection->findings, chip->name,
			 "its Taper Current is not checked, since the layout of its firmware is not known");
		return;
	}
	ret = gauge_try_read(&gauge, "36:1", &image);
	if (ret)
		add_note(inspection->findings, chip->name,
			 "its Taper Current is not checked (%s); that needs root, debugfs, BQ_PRODUCTION=y and the gauge's keys",
			 strerror(-ret));
	else
		stored->taper_ma = param_get(&image, "Taper Current");
}

static void read_eeprom(const struct inspection *inspection, const struct chip *chip,
			struct stored_setup *stored)
{
	struct pack pack;
	int ret = pack_try_open(&pack, chip->name);

	if (ret) {
		add_note(inspection->findings, chip->name,
			 "its EEPROM is not checked (%s); that needs root and CONFIG_NVMEM_SYSFS",
			 strerror(-ret));
		return;
	}
	stored->is_blank = pack_is_blank(&pack);
	if (pack.shunt_mohm)
		stored->taper_ma = pack_field_get(&pack, pack_field_find("Taper Current"));
}

static void inspect(const char *supply, void *data)
{
	struct stored_setup stored = { .design_mah = -1, .taper_ma = -1 };
	struct inspection *inspection = data;
	const char *wanted = inspection->options->gauge;
	struct chip chip;

	chip_identify(supply, &chip);
	if (chip.kind == OTHER_CHIP)
		return;
	inspection->has_ours = true;
	if (wanted && is_our_gauge(supply) && strcmp(supply, wanted))
		return;
	check_supply(&chip, inspection->findings);
	if (!is_our_gauge(supply) || !chip_milli(&chip, "voltage_now"))
		return;

	if (chip.kind == BQ2650X)
		read_eeprom(inspection, &chip, &stored);
	else
		read_flash(inspection, &chip, &stored);
	check_setup(&chip, &stored, inspection->findings);
}

/*
 * Returns false if the board's description could not be checked. Only with @may_unseal is a
 * sealed gauge opened, to read its sense resistor and Taper Current.
 */
bool check_board(const struct options *options, bool may_unseal, struct findings *findings)
{
	struct inspection inspection = { options, may_unseal, findings, false };
	bool described = check_description(findings);

	visit_supplies(inspect, &inspection);
	if (!inspection.has_ours)
		add_problem(findings, "board", "there is no supply of these drivers");
	return described;
}

static enum exit_status run_check(const struct options *options, char **args)
{
	static struct findings findings;
	bool described;

	(void)args;
	if (options->gauge && !is_our_gauge(options->gauge))
		die(EXIT_NO_GAUGE, "%s is no gauge of bq275xx_battery or bq2650x_battery",
		    options->gauge);
	undo_leftovers();
	described = check_board(options, true, &findings);
	if (options->json) {
		json_object(NULL);
		json_bool("complete", described);
		json_findings(&findings);
		json_end();
	} else {
		put_findings(stdout, &findings);
	}
	if (findings.problems)
		return EXIT_DIFFERENT;
	return described ? EXIT_OK : EXIT_REFUSED;
}

const struct command check_command = {
	.name = "check",
	.summary = "is the board described rightly, and the gauge set up?",
	.help = "Checks the board's description with bq-check, that the drivers have bound, and\n"
		"that each gauge is set up for its cell and charger. It changes no setting.\n"
		"Exit status: 0 no problem, 1 a problem, 3 bq-check could not be run.\n",
	.example = "check",
	.options = (const struct option_help []) {
		HELP_JSON,
		{ "gauge", "check only this one of several gauges" },
		HELP_KEYS,
		{ }
	},
	.run = run_check,
};
