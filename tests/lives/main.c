// SPDX-License-Identifier: GPL-2.0-only
/* life plan|script|live ours|in-tree SEED: only "live" runs in the guest. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "life.h"

#define USAGE	"usage: life plan|script|live ours|in-tree SEED"

/* Prints the board, the days, whether the kernel has drivers for the board, and a summary. */
static void print_plan(const struct life *life)
{
	printf("%s %d %s %s", life->board->name, life->use->days,
	       life->board->in_tree ? "both" : "ours", life->use->name);
	if (life->threshold < 100)
		printf(" up to %d %%", life->threshold);
	if (life->wanted_ua)
		printf(" at %d mA", life->wanted_ua / 1000);
	if (life->cool_ua)
		printf(", zones");
	if (life->declared)
		printf(", %s thermistor", life->thermistor ? "a" : "a false");
	printf(", %d mAh, curve %d; fate: %s\n", life->design_mah, life->curve, life->fate->name);
}

static void live(struct life *life)
{
	build_board(life);
	boot(life);
	while (now() < life->use->days * DAY)
		life->use->day(life);
	/* The referee judges the last night at its next step. */
	pause_for(5);
	check_report(life);
	print_harms();
}

int main(int argc, char **argv)
{
	struct life life = { 0 };
	unsigned long seed;
	char *end;

	if (argc != 4)
		die(USAGE);
	seed = strtoul(argv[3], &end, 10);
	if (end == argv[3] || *end)
		die("the seed '%s' is no number", argv[3]);
	life.in_tree = !strcmp(argv[2], "in-tree");
	draw_life(&life, seed);

	if (!strcmp(argv[1], "plan"))
		print_plan(&life);
	else if (!strcmp(argv[1], "script"))
		print_script(&life);
	else if (!strcmp(argv[1], "live"))
		live(&life);
	else
		die(USAGE);
	return 0;
}
