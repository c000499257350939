// SPDX-License-Identifier: GPL-2.0-only
/* The cell: an open-circuit voltage behind a resistance. */

#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "core.h"

static const struct {
	int ppm;
	int mv;
} plain[] = {
	{ -30000, 2000 }, { -10000, 2600 }, { 0, 3000 }, { 20000, 3300 }, { 50000, 3480 },
	{ 100000, 3620 }, { 200000, 3710 }, { 400000, 3790 }, { 600000, 3900 },
	{ 800000, 4030 }, { 1000000, 4170 }, { 1250000, 4700 },
};

static int plain_uv(int soc_ppm)
{
	int ppm = clamp(soc_ppm, plain[0].ppm, plain[ARRAY_SIZE(plain) - 1].ppm);
	int i = 0;

	while (ppm > plain[i + 1].ppm)
		i++;
	return plain[i].mv * 1000 +
	       div_s64(1000LL * (plain[i + 1].mv - plain[i].mv) * (ppm - plain[i].ppm),
		       plain[i + 1].ppm - plain[i].ppm);
}

int sim_ocv_uv(const struct sim_board *board)
{
	int ppm = clamp(board->soc_ppm, 0, SIM_FULL_PPM);

	if (board->curve == SIM_CURVE_PLAIN)
		return plain_uv(board->soc_ppm);
	/* A published curve stops at empty and full, so the plain one's slopes continue it. */
	return sim_published_uv(board->curve, ppm) + plain_uv(board->soc_ppm) - plain_uv(ppm);
}
EXPORT_SYMBOL_GPL(sim_ocv_uv);

int sim_cccv_ua(const struct sim_board *board, int max_ua, int max_uv)
{
	s64 ua = div_s64(1000LL * (max_uv - sim_ocv_uv(board)), max(board->resistance_mohm, 1));

	return board->present ? clamp_t(s64, ua, 0, max_ua) : 0;
}
EXPORT_SYMBOL_GPL(sim_cccv_ua);

/* For boards whose charger the host cannot see. */
static int plain_charger(struct sim_board *board)
{
	int ua = sim_cccv_ua(board, 1000000, 4180000);

	if (!board->adapter) {
		board->charged = false;
		return -board->load_ma * 1000;
	}
	if (ua < 40000)
		board->charged = true;
	else if (sim_ocv_uv(board) < 4080000)
		board->charged = false;
	return board->charged ? 0 : ua;
}

void sim_cell_solve(struct sim_board *board)
{
	struct sim_chip *chip;
	bool driven = false;
	int ua = 0;

	list_for_each_entry(chip, &board->chips, node)
		driven = driven || (chip->ops->drive && chip->ops->drive(chip, &ua));
	if (!driven)
		ua = plain_charger(board);
	ua -= board->leak_ma * 1000;

	/* The pack's protection opens at the foot of every curve. */
	if (board->soc_ppm <= plain[0].ppm)
		ua = max(ua, 0);

	if (!board->count_stuck)
		board->counted_ppm = clamp(board->soc_ppm + board->count_error_ppm,
					   0, SIM_FULL_PPM);

	board->current_ua = board->present ? ua : 0;
	board->voltage_uv = board->present ?
		sim_ocv_uv(board) + div_s64((s64)ua * board->resistance_mohm, 1000) : 0;
}

void sim_cell_pass(struct sim_board *board, unsigned int ms)
{
	s32 ua_ms_per_ppm = max(board->capacity_mah, 1) * 3600;
	s64 ua = board->current_ua;
	s32 rest;

	if (board->soc_ppm > plain[0].ppm)
		ua -= board->short_ma * 1000;
	board->soc_ppm += div_s64_rem(board->residue + ua * ms, ua_ms_per_ppm, &rest);
	board->residue = rest;
}
