// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bytes on the HDQ line. The rules are checked on what the host sent, and the gauge acts
 * on what it heard, which under a fault is something else.
 */

#include <linux/jhash.h>

#include "model.h"

/* A pause this long ends a string of commands. */
#define PAUSE_MS	500
#define HOST_WRITES	0x80

static bool is_reserved(u8 address)
{
	return address >= RAM_SIZE && address < EE_FIRST && address != EE_EN;
}

/* Of a pair that the gauge updates. */
static bool is_low_byte(u8 address)
{
	return address >= ARTTE && address < RAM_SIZE && address != FLAGS && !(address & 1);
}

/* High, low, high; a low byte straight after that is the second look. */
static void check_pair(struct sim_hdq *g, u8 command)
{
	bool second_look = g->after_low;

	if (g->high_owed >= 0 && command != g->high_owed)
		sim_breach(&g->chip, "%#x was not read again after its low byte", g->high_owed);
	g->after_low = command == g->high_owed;
	g->high_owed = -1;

	if (is_low_byte(command)) {
		if (g->last_read != command + 1)
			sim_breach(&g->chip, "%#x was read without its high byte first", command);
		else if (!second_look)
			g->high_owed = command + 1;
	}
	g->last_read = command;
}

static void check_command(struct sim_hdq *g, u8 command)
{
	u8 address = command & ~HOST_WRITES;

	if (!g->broke && ktime_ms_delta(g->chip.board->now, g->last_byte) > PAUSE_MS)
		sim_breach(&g->chip, "no break before a string of commands");
	else if (!g->broke && g->timed_out)
		sim_breach(&g->chip, "no break after a time-out");
	if (is_reserved(address))
		sim_breach(&g->chip, "reserved address %#x", address);
	else if (command & HOST_WRITES && address >= ARTTE && address < RAM_SIZE)
		sim_breach(&g->chip, "write to read-only %#x", address);
	check_pair(g, command);
}

static void hear(struct sim_hdq *g, u8 byte)
{
	g->reply = -1;
	if (!sim_gauge_is_awake(g) || g->chip.board->host_dead)
		return;
	if (g->spoilt && g->chip.fail_mode == SIM_FAULT_ERROR)
		return;

	if (g->heard >= 0) {
		sim_gauge_write(g, g->heard, byte);
		g->heard = -1;
	} else if (byte & HOST_WRITES) {
		g->heard = byte & ~HOST_WRITES;
	} else {
		g->reply = sim_gauge_read(g, byte);
	}
}

static void begin_command(struct sim_hdq *g, u8 command)
{
	check_command(g, command);
	g->broke = false;
	g->timed_out = false;
	g->host_writes = command & HOST_WRITES;
	g->spoilt = sim_count_transfer(&g->chip, 2);
	g->flipping = g->flip_in && (g->host_writes || !g->flip_writes) && !--g->flip_in;
	if (g->update_in && !--g->update_in)
		sim_gauge_update(g);
	hear(g, g->flipping ? command ^ g->flip_command : command);
}

/* The host cannot finish what it began. */
void sim_wire_abort(struct sim_hdq *g)
{
	g->host_writes = false;
	g->high_owed = -1;
}

void sim_wire_break(struct sim_hdq *g)
{
	g->last_byte = g->chip.board->now;
	g->broke = true;
	g->host_writes = false;
	g->heard = -1;
	g->breaks++;
}

static int reply(struct sim_hdq *g)
{
	u32 dice = jhash_1word(g->chip.transfers, 0);

	if (g->spoilt && g->chip.fail_mode == SIM_FAULT_ONES)
		return 0xff;
	if (g->spoilt && g->chip.fail_mode == SIM_FAULT_ZEROS)
		return 0;

	g->timed_out = g->reply < 0 || g->spoilt;
	if (g->timed_out)
		return -ENXIO;
	if ((int)(dice % 100) < g->noise_percent)
		return g->reply ^ BIT(dice >> 29);
	return g->flipping ? (u8)(g->reply ^ g->flip_data) : g->reply;
}

/* A byte from the host. Returns the gauge's reply, or -ENXIO if it gives none. */
int sim_wire_byte(struct sim_hdq *g, u8 byte)
{
	bool is_data = g->host_writes;

	if (is_data) {
		g->host_writes = false;
		hear(g, g->flipping ? byte ^ g->flip_data : byte);
	} else {
		begin_command(g, byte);
	}
	g->last_byte = g->chip.board->now;

	if (!is_data && !g->host_writes)
		return reply(g);
	/* It has taken a write, or its data, for a read. */
	return g->reply < 0 ? -ENXIO : g->reply;
}
