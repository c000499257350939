// SPDX-License-Identifier: GPL-2.0-only
/* The command diff. */

#include "cmd.h"

/* The gauge's side of a comparison: the blocks that the file has. */
static void read_like(const struct options *options, const struct image *like, struct image *image)
{
	u8 blocks[SUBCLASSES] = { };
	struct gauge gauge;

	open_gauge(options, TO_READ, &gauge);
	*image = (struct image) { .type = gauge.type, .firmware = gauge.firmware, .chemistry = -1 };
	/* Another firmware has other subclasses. */
	if (gauge.type && ((like->type >= 0 && like->type != gauge.type) ||
			   (like->firmware >= 0 && like->firmware != gauge.firmware)))
		return;
	image_count_blocks(like, blocks);
	gauge_read_blocks(&gauge, blocks, image);
}

static int compare_as_json(const struct image *a, const struct image *b, char **names)
{
	int count;

	json_object(NULL);
	json_string("a", names[0]);
	json_string("b", names[1]);
	json_array("differences");
	count = compare_images(a, b, &(struct difference_visitor) { json_difference, names });
	json_end();
	json_bool("equal", !count);
	json_end();
	return count;
}

static enum exit_status run_diff(const struct options *options, char **args)
{
	bool is_gauge[2] = { !strcmp(args[0], "gauge"), !strcmp(args[1], "gauge") };
	const struct difference_visitor printer = { print_difference, args };
	struct image images[2];
	int i, count;

	if (is_gauge[0] && is_gauge[1])
		die(EXIT_BAD_INPUT, "one of the two has to be a file");
	for (i = 0; i < 2; i++)
		if (!is_gauge[i])
			image_load(args[i], options->firmware, &images[i]);
	for (i = 0; i < 2; i++)
		if (is_gauge[i])
			read_like(options, &images[!i], &images[i]);

	if (options->json)
		count = compare_as_json(&images[0], &images[1], args);
	else
		count = compare_images(&images[0], &images[1], &printer);
	return count ? EXIT_DIFFERENT : EXIT_OK;
}

const struct command diff_command = {
	.name = "diff",
	.summary = "compare two images, or an image and the gauge",
	.arguments = "A B",
	.help = "Lists how two images differ. The word \"gauge\" stands for the gauge. The exit\n"
		"status is 1 if they differ.\n",
	.example = "diff golden.fs gauge",
	.options = (const struct option_help []) {
		HELP_FIRMWARE,
		HELP_JSON,
		HELP_GAUGE,
		HELP_KEYS,
		{ }
	},
	.min_args = 2,
	.max_args = 2,
	.run = run_diff,
};
