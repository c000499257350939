// SPDX-License-Identifier: GPL-2.0-only
/* The command flash. */

#include "cmd.h"

static void describe_name(const struct file *file)
{
	const u8 *name;
	struct rom rom;

	rom_from_file(file, &rom);
	name = find_chip_name(rom.flash, DFI_SIZE, 0);
	if (name)
		printf("The device name in its data is %.*s.\n", name[0], &name[1]);
	if (file->is_dfi)
		printf("It does not say which %s it is for.\n",
		       name ? "firmware" : "chip or firmware");
	else if (!name && file->sum.device_type < 0)
		puts("It does not say which chip it is for.");
}

static void describe(const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;

	if (file->is_dfi) {
		printf("%s is a gauge's whole data flash, with its keys.\n", file->path);
		describe_name(file);
		return;
	}
	if (sum->writes_firmware)
		printf("%s replaces a gauge's whole firmware", file->path);
	else if (sum->programs)
		printf("%s replaces a gauge's whole data flash, with its keys", file->path);
	else
		printf("%s sends commands and blocks of data flash to a running gauge", file->path);
	puts(".");

	if (sum->device_type >= 0)
		printf("It checks for a %s.\n", type_name(sum->device_type));
	if (sum->firmware >= 0)
		printf("It checks for firmware %x.%02x.\n", sum->firmware >> 8,
		       sum->firmware & 0xff);
	if (sum->new_firmware >= 0)
		printf("Its instructions are those of firmware %x.%02x.\n", sum->new_firmware >> 8,
		       sum->new_firmware & 0xff);
	describe_name(file);
	if (sum->sets_keys)
		puts("It sets new keys.");
}

static void describe_as_json(const struct file *file)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	char text[VALUE_SIZE];
	const u8 *name;
	struct rom rom;

	json_object(NULL);
	json_string("file", file->path);
	json_string("format", file->is_dfi ? "dfi" : "flashstream");
	json_string("replaces", sum->writes_firmware ? "firmware" :
				sum->programs || file->is_dfi ? "data-flash" : "blocks");
	if (!file->is_dfi) {
		if (sum->device_type >= 0)
			json_string("checks_for", type_name(sum->device_type));
		json_version("checks_for_firmware", sum->firmware);
		json_version("brings_firmware", sum->new_firmware);
	}
	rom_from_file(file, &rom);
	name = find_chip_name(rom.flash, DFI_SIZE, 0);
	if (name) {
		snprintf(text, sizeof(text), "%.*s", name[0] % VALUE_SIZE, &name[1]);
		json_string("device_name", text);
	}
	json_bool("sets_keys", sum->sets_keys || sum->programs || file->is_dfi);
	json_end();
}

static void flash_dfi(const struct options *options, const struct gauge *gauge,
		      const struct file *dfi)
{
	u8 rows[BQ275XX_ROM_FIRST_ROWS][BQ275XX_ROM_CODE_SIZE];
	char path[PATH_MAX];
	struct file file = { .path = path };

	snprintf(path, sizeof(path), "%s.dffs", dfi->path);
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		die(EXIT_REFUSED, "%s is in ROM mode; flash %s, which the last attempt has saved",
		    gauge->name, path);
	confirm(options, "This overwrites the data flash of %s for good.", gauge->name);

	/* Once the rows are erased, this file has the only copy of them. */
	gauge_read_first_rows(gauge, rows);
	dfi_to_file(dfi->data, rows, gauge->type, gauge->firmware, &file);
	file_check(&file);
	save(path, file.data, file.size);
	say("Saved as %s. If the update is cut off, flash that file.", path);
	upload(gauge, &file, options->force);
	free(file.data);
}

static void flash_stream(const struct options *options, const struct gauge *gauge,
			 const struct file *file)
{
	confirm(options, "This overwrites the flash of %s for good.", gauge->name);
	fit_check_code(gauge, file, options->force);
	upload(gauge, file, options->force);
}

/* @image is NULL if it is not known what the file writes. */
static void tell_losses(const struct gauge *gauge, const struct file *file,
			const struct image *image)
{
	bool everything = !image || file->is_dfi || file->sum.programs;
	bool learning = everything || image_has_kind(image, OF_LEARNING);
	bool calibration = everything || image_has_kind(image, OF_UNIT);
	long cycles = 0;

	if (!supply_is(gauge->name, "impedance_track", "1") || (!learning && !calibration))
		return;
	supply_number(gauge->name, "cycle_count", &cycles);
	say("%s is in service, and %s lose:", gauge->name, image ? "will" : "may");
	if (learning)
		say("  its learnt capacity and resistances, and its cycle count of %ld;\n"
		    "  Impedance Track, which a golden image turns off until 'bqctl finish';",
		    cycles);
	if (calibration)
		say("  its own calibration%s.",
		    everything || image_block(image, INFO_SUBCLASS, 0) ?
		    " and serial number" : "");
	if (gauge_has_params(gauge))
		say("'bqctl update %s' changes only the settings, and keeps all that.", file->path);
}

static void flash_gauge(const struct options *options, const struct file *file)
{
	bool is_known, was_tracking;
	struct gauge gauge;
	struct image image;

	if (file->is_dfi && options->firmware < 0)
		die(EXIT_BAD_INPUT,
		    "give --firmware with the version that %s was made for, such as 1.20",
		    file->path);
	open_gauge(options, TO_CHANGE, &gauge);
	fit_check(&gauge, file, options->firmware, options->force);
	is_known = image_try_from_file(file, gauge.type ?: -1,
				       gauge.type ? gauge.firmware : options->firmware, &image) &&
		   params_apply(&image);
	if (is_known)
		check_flash_voltage(&image, gauge_charge_mv(&gauge));
	else
		say("The places of its values are not known, so they are not checked.");
	tell_losses(&gauge, file, is_known ? &image : NULL);

	was_tracking = supply_is(gauge.name, "impedance_track", "1");
	if (file->is_dfi)
		flash_dfi(options, &gauge, file);
	else
		flash_stream(options, &gauge, file);
	if (was_tracking && supply_is(gauge.name, "impedance_track", "0"))
		say("Impedance Track is off now. Run 'bqctl finish' to start it again.");
}

/* With --check, this stops before the first write. */
static void flash_by_bus(const struct options *options, const struct file *file)
{
	struct keys keys = { };
	struct bus bus;
	bool in_rom;

	if (file->is_dfi)
		die(EXIT_BAD_INPUT, "--bus runs only FlashStream files, and %s is none",
		    file->path);
	if (options->gauge)
		die(EXIT_BAD_INPUT, "give --bus or --gauge, but not both");
	if (options->keys)
		keys_load(options->keys, &keys);
	bus_open(&bus, options->bus);
	in_rom = direct_check(&bus, file);
	if (in_rom)
		say("The gauge is in ROM mode, so the file's own checks of the chip cannot run.");
	if (options->check)
		return;

	say("bqctl cannot know whether this file suits the chip on bus %d.\n"
	    "A wrong file ruins a gauge. Keep the cell charged and the power on.", options->bus);
	confirm(options, "This overwrites the flash of the gauge on bus %d for good.",
		options->bus);
	direct_run(&bus, file, &keys, in_rom);
	say("The gauge is left as the file has left it, which may be unsealed.");
}

static enum exit_status run_flash(const struct options *options, char **args)
{
	struct file file;

	if (options->json && !options->check)
		die(EXIT_BAD_INPUT, "flash takes --json only with --check");
	file_load(args[0], &file);
	if (!file.is_dfi && options->firmware >= 0)
		die(EXIT_BAD_INPUT, "--firmware is only for .dfi files");

	if (!options->json)
		describe(&file);
	if (options->bus >= 0)
		flash_by_bus(options, &file);
	else if (!options->check)
		flash_gauge(options, &file);
	if (options->json)
		describe_as_json(&file);
	else
		say(options->check ? "The file is well formed." : "Done.");
	free(file.data);
	return EXIT_OK;
}

const struct command flash_command = {
	.name = "flash",
	.summary = "load a golden image, or a file from TI",
	.arguments = "FILE",
	.help = "Checks a FlashStream or .dfi file against the gauge, and writes all of it.\n"
		"For a unit in service, 'bqctl update' keeps what the gauge has learnt.\n",
	.example = "flash --yes golden.fs",
	.options = (const struct option_help []) {
		{ "bus", "run the file on any TI gauge, through /dev/i2c-N" },
		{ "check", "only say what the file is for; needs no gauge" },
		{ "json", "with --check, print JSON instead of text" },
		HELP_FIRMWARE,
		{ "force", "allow new firmware, or a file that cannot be checked" },
		HELP_GAUGE,
		HELP_KEYS,
		HELP_YES,
		{ }
	},
	.min_args = 1,
	.max_args = 1,
	.run = run_flash,
};
