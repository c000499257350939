// SPDX-License-Identifier: GPL-2.0-only
/*
 * A learning cycle in outline: Qmax from the charge between two long rests, and
 * the resistances from a discharge after that. It is not TI's algorithm.
 */

#include <linux/math64.h>

#include "model.h"

#define REST_MS		(90 * 60 * 1000)
#define SPAN_PPM	900000

/* The new table goes into the spare one of the pair, which then comes into use. */
void learn_resistances(struct gauge *g)
{
	unsigned int i;

	flash_set_word(g, 91, 0, 0xff00);
	flash_set_word(g, 93, 0, 0x0055);
	for (i = 2; i < 19; i++)
		*flash_at(g, 93, i) = 40 + i;
	*flash_at(g, 82, 6) = 2;
	flash_changed(g);
}

static void end_of_rest(struct gauge *g)
{
	struct sim_board *board = g->chip.board;
	int span = board->soc_ppm - g->rested_ppm;

	if (g->learnt && *flash_at(g, 82, 6) == 1 && abs(span) >= SPAN_PPM) {
		if (span < 0 && g->has_qmax) {
			learn_resistances(g);
			flash_set_word(g, 82, 4, ++g->cycles);
		}
		flash_set_word(g, 82, 2, flash_measured(g, 4, board->capacity_mah));
		g->has_qmax = true;
	}
	g->rested_ppm = board->soc_ppm;
}

void learn_step(struct gauge *g, unsigned int ms)
{
	g->has_qmax &= !!g->learnt;
	if (abs(g->ma) >= flash_word(g, 81, 4)) {
		g->rest_ms = 0;
	} else if (g->rest_ms < REST_MS) {
		g->rest_ms += ms;
		if (g->rest_ms >= REST_MS)
			end_of_rest(g);
	}
}
