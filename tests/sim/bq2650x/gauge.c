// SPDX-License-Identifier: GPL-2.0-only
/*
 * The gauge's firmware. Where the data sheets are silent, a taper sets NAC to
 * LMD, EDV1 cuts NAC to LMD/16, and a reset blanks the measurements for a period.
 */

#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "model.h"

#define UPDATE_MS	2000
#define POR_UV		2300000
#define POR_RISE_UV	100000
/* 3 uVh in uA * uOhm * ms. */
#define COUNT		(3 * 1000000LL * 3600000)

/* A learnt 2000 mAh pack on 20 mOhm: empty at 3 V, low at 3.48 V, taper at 96 mA and 4.112 V. */
void sim_gauge_init(struct sim_hdq *g)
{
	g->shunt_uohm = 20000;
	g->learnt = 1;
	g->command_ms = 20;
	g->pin_level = 1;
	g->ilmd = 52;
	g->sedvf = 119;
	g->sedv1 = 179;
	g->islc = 17;
	g->dmfsd = 0x4c;
	g->taper = 10;
	g->pkcfg = 0xe3;
	g->id3 = 0x03;
	g->dcomp = 0x02;
	g->tcomp = 0x01;
	g->vpp_uv = 21000000;
	g->mode = GPIEN | GPSTAT;
	g->heard = -1;
	g->reply = -1;
	g->last_read = -1;
	g->high_owed = -1;
	g->latch_address = -1;
}

/* A current in counts of 3 uV, or a charge in counts of 3 uVh. */
static int counts(const struct sim_hdq *g, int micro)
{
	return div_s64((s64)micro * g->shunt_uohm, 3000000);
}

static int sensed_ua(const struct sim_hdq *g)
{
	return g->reversed ? -g->chip.board->current_ua : g->chip.board->current_ua;
}

static void put16(struct sim_hdq *g, u8 address, int value)
{
	value = clamp(value, 0, 0xffff);
	g->ram[address] = value & 0xff;
	g->ram[address + 1] = value >> 8;
}

static int load_loss(const struct sim_hdq *g, int rate)
{
	int code = g->pkcfg & 2 ? 0x42 : g->dcomp;
	int threshold = code & 3 ? g->lmd >> (code & 3) : 0;

	return max((code >> 2) * (rate - threshold) / 256, 0);
}

static int cold_limit(const struct sim_hdq *g)
{
	return 273 + ((g->pkcfg & 1 ? 0x7c : g->tcomp) & 15);
}

static int kelvin(const struct sim_hdq *g)
{
	return (g->chip.board->temp + 2732) / 10;
}

static int cold_loss(const struct sim_hdq *g)
{
	int gain = (g->pkcfg & 1 ? 0x7c : g->tcomp) >> 4;

	return gain * g->ilmd * max(cold_limit(g) - kelvin(g), 0) / 4;
}

static void publish_charge(struct sim_hdq *g)
{
	int usable = g->nac - load_loss(g, g->at_rate) - cold_loss(g);

	if (g->flags & CHGS)
		g->cacd = g->nac;
	else
		g->cacd = min(g->cacd, g->nac - load_loss(g, -g->average));

	g->ram[FLAGS] = g->flags;
	g->ram[RSOC] = g->lmd ? 100 * g->nac / g->lmd : 0;
	put16(g, NAC, g->nac);
	put16(g, LMD, g->lmd);
	put16(g, CACD, g->cacd);
	put16(g, CACT, g->cacd - cold_loss(g));
	put16(g, ARTTE, g->at_rate ? 60 * usable / g->at_rate : 0xffff);
}

static void set_nac(struct sim_hdq *g, int nac)
{
	g->nac = nac;
	g->cacd = nac;
}

static void reach_edv1(struct sim_hdq *g, int mv, int edv1_mv)
{
	if (g->flags & VDQ && kelvin(g) > cold_limit(g) && -g->average > 4 * g->islc &&
	    mv > edv1_mv - 256) {
		g->lmd = clamp(g->discharged + g->lmd / 16, g->lmd - g->lmd / 8, 0xffff);
		g->flags &= ~CI;
		g->learnt = 1;
		g->was_learnt = true;
	}
	g->flags = (g->flags & ~VDQ) | EDV1;
	g->nac = min(g->nac, g->lmd / 16);
}

static void watch_voltage(struct sim_hdq *g, int mv)
{
	int edv1_mv = (g->sedv1 + 256) * 8;

	g->flags &= ~IMIN;
	if (g->flags & CHGS) {
		g->flags &= ~(EDV1 | EDVF);
		if (g->average < 64 * g->taper && mv >= 3968 + 48 * (g->pkcfg >> 5 & 3)) {
			g->flags |= IMIN;
			set_nac(g, g->lmd);
		}
		return;
	}
	if (mv <= edv1_mv && !(g->flags & EDV1))
		reach_edv1(g, mv, edv1_mv);
	if (mv <= (g->sedvf + 256) * 8) {
		g->flags |= EDVF;
		g->nac = 0;
	}
}

/* One turn of the firmware's loop: only now do the registers change. */
void sim_gauge_update(struct sim_hdq *g)
{
	struct sim_board *board = g->chip.board;
	int filter = 2 * (g->dmfsd >> 4);
	int now = counts(g, sensed_ua(g));

	g->average = g->window_ms ? counts(g, div_s64(g->window_ua_ms, g->window_ms)) : now;
	/* A charge that began or ended in this period is no taper. */
	if (now > 0)
		g->average = max(g->average, now);
	g->window_ua_ms = 0;
	g->window_ms = 0;

	g->flags &= ~(CHGS | NOACT);
	if (now > 0 && now >= filter)
		g->flags |= CHGS;
	/* It takes as long to be sure of no activity as one count takes at the threshold. */
	if (filter && g->quiet_ms >= 3600000 / filter)
		g->flags |= NOACT;
	watch_voltage(g, board->voltage_uv / 1000);

	if (g->lmd && g->nac >= g->lmd) {
		g->flags |= VDQ;
		g->mode &= ~POR;
		g->discharged = 0;
		g->recharged = 0;
	}
	if (g->recharged > counts(g, 255000))
		g->flags &= ~VDQ;

	put16(g, VOLT, min(board->voltage_uv / 1000, 5000));
	put16(g, TEMP, (board->temp * 10 + 27315 + 12) / 25);
	publish_charge(g);
}

static void count_charge(struct sim_hdq *g, unsigned int ms)
{
	int ua = sensed_ua(g);
	int whole;

	g->window_ua_ms += (s64)ua * ms;
	g->window_ms += ms;
	if (abs(counts(g, ua)) < 2 * (g->dmfsd >> 4)) {
		g->quiet_ms = min(g->quiet_ms + ms, 3600000U);
		return;
	}

	g->quiet_ms = 0;
	g->residue += (s64)ua * g->shunt_uohm * ms;
	whole = div64_s64(g->residue, COUNT);
	g->residue -= whole * COUNT;
	g->discharged -= whole;
	g->recharged += max(whole, 0);
	if (!g->chip.board->count_stuck)
		g->nac = clamp(g->nac + whole, 0, g->lmd);
}

/* NAC/512 every 2 * SD hours at 20 to 30 degrees; twice as fast for each ten more. */
static void self_discharge(struct sim_hdq *g, unsigned int ms)
{
	int decade = clamp((g->chip.board->temp + 100) / 100, 0, 7);

	if (g->flags & CHGS || !(g->dmfsd & 15))
		return;
	g->shelf_ms += ms << max(decade - 1, 0);
	if (g->shelf_ms >= 4ULL * 2 * 3600000 * (g->dmfsd & 15)) {
		g->shelf_ms = 0;
		g->nac -= g->nac / 512;
	}
}

static void reset(struct sim_hdq *g, bool full)
{
	memset(g->ram, 0, sizeof(g->ram));
	g->mode = (g->pkcfg & GPIEN) | GPSTAT;
	g->flags &= CI;
	g->at_rate = 0;
	g->programming = 0;
	g->latch_address = -1;
	g->window_ua_ms = 0;
	g->window_ms = 0;
	g->quiet_ms = 0;
	if (full) {
		g->flags = CI;
		g->nac = 0;
		g->lmd = g->ilmd * 256;
		g->learnt = 0;
		g->was_learnt = false;
	}
	g->cacd = g->nac;
	publish_charge(g);
}

static void run_command(struct sim_hdq *g)
{
	int mode = g->mode;

	g->mode &= ~COMMANDS;
	g->ram[CTRL] = 0;
	if (mode & WRTNAC) {
		g->nac_writes++;
		set_nac(g, g->at_rate);
	} else if (mode & DONE) {
		g->dones++;
		set_nac(g, g->lmd);
	} else if (mode & PRST) {
		g->partial_resets++;
		reset(g, false);
	} else if (mode & FRST) {
		g->full_resets++;
		reset(g, true);
	} else if (mode & SHIP) {
		g->ships++;
		g->ship_armed = true;
	}
	publish_charge(g);
}

/* A script has changed the cell; a learnt gauge is taken to have seen it get there. */
static void match_cell(struct sim_hdq *g)
{
	struct sim_board *board = g->chip.board;

	set_nac(g, div_s64((s64)g->lmd * board->counted_ppm + 999999, 1000000));
	g->flags &= ~(CI | VDQ | EDV1 | EDVF);
}

static void follow_knobs(struct sim_hdq *g)
{
	struct sim_board *board = g->chip.board;

	if (g->learnt && !g->was_learnt) {
		g->lmd = min(counts(g, board->capacity_mah * 1000), 0xffff);
		g->was_learnt = true;
		match_cell(g);
	} else if (g->learnt && (board->soc_ppm != g->seen_ppm ||
				 board->count_error_ppm != g->seen_error_ppm)) {
		match_cell(g);
	} else if (!g->learnt && g->was_learnt) {
		reset(g, true);
		sim_gauge_update(g);
	}
	if (g->por) {
		reset(g, g->por == 2);
		g->mode |= POR;
		g->por = 0;
	}
}

/* Out of its slot, the pack's HDQ line is low. */
static void follow_power(struct sim_hdq *g, unsigned int ms)
{
	struct sim_board *board = g->chip.board;

	if (!board->present) {
		g->absent_ms = min(g->absent_ms + ms, 16000U);
		if (g->ship_armed && g->absent_ms == 16000) {
			g->ship_armed = false;
			g->shipped = 1;
		}
	} else if (board->voltage_uv < POR_UV + g->browned_out * POR_RISE_UV) {
		g->browned_out = true;
	} else if (g->browned_out) {
		g->browned_out = false;
		g->por = 1;
	} else if (!g->was_present) {
		g->absent_ms = 0;
		g->shipped = 0;
		sim_gauge_update(g);
	}
	g->was_present = board->present;
}

bool sim_gauge_is_awake(const struct sim_hdq *g)
{
	return g->chip.board->present && !g->browned_out;
}

void sim_gauge_step(struct sim_chip *chip, unsigned int ms)
{
	struct sim_hdq *g = container_of(chip, struct sim_hdq, chip);

	if (ms)
		g->seen_ppm = chip->board->soc_ppm;
	follow_knobs(g);
	g->seen_ppm = chip->board->soc_ppm;
	g->seen_error_ppm = chip->board->count_error_ppm;
	follow_power(g, ms);
	sim_eeprom_step(g);

	if (sim_gauge_is_awake(g)) {
		count_charge(g, ms);
		self_discharge(g, ms);
		g->command_age_ms += ms;
		if (g->ram[CTRL] == 0xa9 && g->command_age_ms >= g->command_ms)
			run_command(g);
		if (g->window_ms >= UPDATE_MS && !g->update_in) {
			/* Keep the beat, however time was cut into steps. */
			u32 over = g->window_ms % UPDATE_MS;

			sim_gauge_update(g);
			g->window_ms = over;
			g->window_ua_ms = (s64)sensed_ua(g) * over;
		}
	}
	g->pin = g->pin_level && g->mode & (GPIEN | GPSTAT);
}

u8 sim_gauge_read(struct sim_hdq *g, u8 address)
{
	switch (address) {
	case MODE:
		return g->mode & GPIEN ? (g->mode & ~GPSTAT) | (g->pin ? GPSTAT : 0) : g->mode;
	case AR:
		return g->at_rate & 0xff;
	case AR + 1:
		return g->at_rate >> 8;
	default:
		return address < RAM_SIZE ? g->ram[address] : sim_eeprom_read(g, address);
	}
}

void sim_gauge_write(struct sim_hdq *g, u8 address, u8 value)
{
	switch (address) {
	case CTRL:
		if (value != 0xa9)
			break;
		if (hweight8(g->mode & COMMANDS) > 1)
			sim_breach(&g->chip, "several commands at once in MODE %#x", g->mode);
		g->ram[CTRL] = value;
		g->command_age_ms = 0;
		break;
	case MODE:
		g->mode = value;
		break;
	case AR:
		g->at_rate = (g->at_rate & 0xff00) | value;
		break;
	case AR + 1:
		g->at_rate = (g->at_rate & 0xff) | value << 8;
		break;
	default:
		sim_eeprom_write(g, address, value);
	}
}
