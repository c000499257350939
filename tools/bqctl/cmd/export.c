// SPDX-License-Identifier: GPL-2.0-only
/* The command export. */

#include "cmd.h"

static void read_golden(const struct gauge *gauge, struct image *image)
{
	if (gauge->type && !gauge_has_params(gauge))
		die(EXIT_REFUSED,
		    "a golden image can be made only of %s; export with --raw",
		    KNOWN_LAYOUTS);
	gauge_read_image(gauge, NULL, image);
	make_golden(image);
}

static enum exit_status run_export(const struct options *options, char **args)
{
	struct gauge gauge;
	struct image image;
	struct file file;

	open_gauge(options, TO_READ, &gauge);
	if (options->raw)
		raw_read(&gauge, &image);
	else
		read_golden(&gauge, &image);

	image_to_file(&image, NULL, &file);
	if (args[0] && strcmp(args[0], "-"))
		save(args[0], file.data, file.size);
	else
		fwrite(file.data, 1, file.size, stdout);
	free(file.data);
	return EXIT_OK;
}

const struct command export_command = {
	.name = "export",
	.summary = "save the golden image, or a copy of the data flash",
	.arguments = "[FILE]",
	.help = "Makes an image for new gauges from a gauge that has learnt its cell. Without\n"
		"FILE, the image goes to the standard output. It never has the keys.\n",
	.example = "export golden.fs",
	.options = (const struct option_help []) {
		{ "raw", "copy the data flash as it is" },
		HELP_GAUGE,
		HELP_KEYS,
		{ }
	},
	.max_args = 1,
	.run = run_export,
};
