// SPDX-License-Identifier: GPL-2.0-only
/* The data flash, and the block commands that reach it. */

#include <linux/jhash.h>
#include <linux/string.h>

#include "model.h"

/* Where they lie in the flash is this model's invention: one after another. */
static const struct {
	u8 id;
	u8 size;
} subclasses[] = {
	{ 2, 10 }, { 32, 6 }, { 34, 10 }, { 36, 13 }, { 48, 20 }, { 49, 4 }, { 57, 96 },
	{ 64, 9 }, { 68, 20 }, { 78, 4 }, { 80, 61 }, { 81, 10 }, { 82, 20 }, { 87, 19 },
	{ 88, 19 }, { 91, 19 }, { 92, 19 }, { 93, 19 }, { 94, 19 }, { 104, 14 }, { 107, 2 },
	{ 112, 8 },
};

static const struct {
	u8 subclass;
	u8 offset;
	s16 value;
} defaults[] = {
	{ 2, 0, 550 }, { 2, 3, 500 }, { 2, 5, 600 }, { 2, 8, 550 }, { 32, 2, 450 }, { 32, 4, 50 },
	{ 34, 2, 4200 }, { 34, 4, 50 }, { 34, 6, -50 }, { 34, 8, 550 }, { 36, 2, 100 },
	{ 36, 4, 25 }, { 36, 6, 100 }, { 48, 5, -500 }, { 64, 0, 0x0979 }, { 68, 0, 2800 },
	{ 80, 48, 3000 }, { 81, 0, 60 }, { 81, 2, 75 }, { 81, 4, 40 }, { 82, 16, -300 },
	{ 104, 0, 0x7f71 }, { 104, 2, 0x205c }, { 104, 8, -1418 }, { 112, 0, 0x3672 },
	{ 112, 2, 0x0414 }, { 112, 4, -1 }, { 112, 6, -1 },
};

/* NULL if there is no such place. */
u8 *flash_at(struct gauge *g, u8 subclass, unsigned int offset)
{
	u8 *start = g->flash;
	unsigned int i;

	if (subclass == 78 && !g->is_530)
		return NULL;
	for (i = 0; i < ARRAY_SIZE(subclasses); start += subclasses[i++].size)
		if (subclasses[i].id == subclass)
			return offset < subclasses[i].size ? start + offset : NULL;
	return NULL;
}

int flash_word(struct gauge *g, u8 subclass, unsigned int offset)
{
	u8 *at = flash_at(g, subclass, offset);

	return (s16)(at[0] << 8 | at[1]);
}

void flash_set_word(struct gauge *g, u8 subclass, unsigned int offset, int value)
{
	u8 *at = flash_at(g, subclass, offset);

	at[0] = value >> 8;
	at[1] = value;
	flash_changed(g);
}

/* Whether it starts sealed. */
u8 *flash_seal(struct gauge *g)
{
	return &g->flash[sizeof(g->flash) - 1];
}

void flash_changed(struct gauge *g)
{
	g->flash_sum = jhash(g->flash, sizeof(g->flash) - 1, 0) >> 1;
}

/* As it leaves the factory, or with @g->learnt as it leaves the board's production line. */
void flash_fill(struct gauge *g)
{
	int mah = g->learnt ? 2000 : g->is_530 ? 1544 : 1000;
	unsigned int i;

	memset(g->flash, 0, sizeof(g->flash));
	for (i = 0; i < ARRAY_SIZE(defaults); i++)
		flash_set_word(g, defaults[i].subclass, defaults[i].offset, defaults[i].value);
	if (!g->is_530)
		memcpy(flash_at(g, 48, 12), "\7bq27501", 8);
	for (i = 0; g->learnt && i < 19; i++)
		*flash_at(g, 91, i) = 40 + i;

	*flash_at(g, 82, 0) = !!g->learnt;
	*flash_seal(g) = !!g->learnt;
	g->access = g->learnt ? SEALED : FULL_ACCESS;
	flash_set_word(g, 82, 2, mah);
	flash_set_word(g, 82, 7, mah);
	flash_set_word(g, 48, g->is_530 ? 8 : 10, mah);
}

/* Count a write by the firmware. False if it will not take. */
bool flash_write_begins(struct gauge *g)
{
	if (g->chip.board->voltage_uv < flash_word(g, 68, 0) * 1000) {
		sim_breach(&g->chip, "flash write below Flash Update OK Voltage");
		return false;
	}
	g->flash_writes++;
	g->quiet_until = in_ms(100);
	return !g->stuck;
}

static bool info_mode(struct gauge *g)
{
	return g->access == SEALED || g->block_control;
}

static u8 *selected(struct gauge *g, unsigned int i)
{
	if (!info_mode(g))
		return flash_at(g, g->subclass, g->block * ROW_SIZE + i);
	return g->block ? flash_at(g, 57, (g->block - 1) * ROW_SIZE + i) : NULL;
}

void flash_load_block(struct gauge *g)
{
	unsigned int i;

	for (i = 0; i < ROW_SIZE; i++)
		g->buffer[i] = selected(g, i) ? *selected(g, i) : 0;
}

u8 flash_checksum(struct gauge *g)
{
	unsigned int i, sum = 0;

	for (i = 0; i < ROW_SIZE; i++)
		sum += g->buffer[i];
	return 255 - sum % 256;
}

void flash_store_block(struct gauge *g)
{
	unsigned int i;

	if (!selected(g, 0)) {
		sim_breach(&g->chip, "write to a block that does not exist");
		return;
	}
	if (g->access == SEALED && g->block == 1) {
		sim_breach(&g->chip, "write to Manufacturer Info Block A while sealed");
		return;
	}
	if (!info_mode(g) && g->subclass == 112 && g->access != FULL_ACCESS)
		return;
	if (!flash_write_begins(g))
		return;

	for (i = 0; i < ROW_SIZE && selected(g, i); i++)
		*selected(g, i) = g->buffer[i];
	g->learnt = *flash_at(g, 82, 0) == 1;
	g->was_learnt = g->learnt;
	flash_changed(g);
}
