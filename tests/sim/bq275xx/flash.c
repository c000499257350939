// SPDX-License-Identifier: GPL-2.0-only
/* The data flash, and the block commands that reach it. */

#include <linux/jhash.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "model.h"

/*
 * Places and sizes are those of a real bq27500 with firmware 1.20, which has more than its data
 * sheet lists. A bq27501 is taken to have as much, and its own pack identification.
 */
static const struct subclass {
	u8 id;
	u16 at;
	u8 size_500, size_501;
} subclasses[] = {
	{ 2, 0x268, 10, 10 }, { 32, 0x1f7, 6, 6 }, { 34, 0x1fd, 10, 10 }, { 36, 0x207, 13, 13 },
	{ 48, 0x27c, 20, 20 }, { 49, 0x290, 15, 15 }, { 56, 0x272, 10, 10 }, { 57, 0x29f, 96, 96 },
	{ 64, 0x214, 7, 9 }, { 68, 0x21e, 20, 20 }, { 80, 0x08c, 63, 63 }, { 81, 0x232, 10, 10 },
	{ 82, 0x074, 24, 24 }, { 87, 0x13b, 19, 19 }, { 88, 0x1d1, 19, 19 }, { 89, 0x14e, 19, 19 },
	{ 90, 0x1e4, 19, 19 }, { 91, 0x300, 19, 19 }, { 92, 0x320, 19, 19 }, { 93, 0x340, 19, 19 },
	{ 94, 0x360, 19, 19 }, { 104, 0x01e, 14, 14 }, { 107, 0x061, 19, 19 },
	{ 112, 0x23c, 44, 44 },
	/* The bq27530's Charger Options, in a place of this model's choosing. */
	{ 78, 0x3d0, 0, 4 },
};

/* Firmware 1.30 has these sizes instead (SLUS914A, Table 4-7), in places of this model's own. */
static const struct subclass subclasses_130[] = {
	{ 36, 0x207, 11 }, { 64, 0x380, 11 }, { 68, 0x390, 22 }, { 81, 0x3b0, 14 },
};

struct setting {
	u8 subclass;
	u8 offset;
	u8 size;
	int value;
};

/* Table 4-7 of the bq27501's data sheet. CC Delta is as a real bq27500 has it. */
static const struct setting defaults[] = {
	{ 2, 0, 2, 550 }, { 2, 2, 1, 2 }, { 2, 3, 2, 500 }, { 2, 5, 2, 600 }, { 2, 7, 1, 2 },
	{ 2, 8, 2, 550 }, { 32, 2, 2, 450 }, { 32, 4, 2, 50 }, { 34, 2, 2, 4200 }, { 34, 4, 2, 50 },
	{ 34, 6, 2, -50 }, { 34, 8, 2, 550 }, { 36, 2, 2, 100 }, { 36, 4, 2, 25 },
	{ 36, 6, 2, 100 }, { 36, 8, 1, 40 }, { 36, 11, 1, 100 }, { 36, 12, 1, 98 },
	{ 48, 4, 1, -10 }, { 48, 5, 2, -500 }, { 48, 7, 2, 900 }, { 49, 0, 1, 150 },
	{ 49, 1, 1, 175 }, { 49, 2, 1, 75 }, { 49, 3, 1, 100 }, { 64, 0, 2, 0x0979 },
	{ 64, 2, 2, 1070 }, { 64, 4, 2, 110 }, { 64, 6, 1, 20 }, { 64, 7, 1, 20 }, { 64, 8, 1, 1 },
	{ 68, 0, 2, 2800 }, { 68, 7, 2, 10 }, { 68, 16, 2, 8 }, { 68, 18, 2, 2550 },
	{ 80, 0, 1, 1 }, { 80, 48, 2, 3000 }, { 81, 0, 2, 60 }, { 81, 2, 2, 75 }, { 81, 4, 2, 40 },
	{ 81, 6, 2, 60 }, { 81, 8, 1, 60 }, { 81, 9, 1, 1 }, { 82, 16, 2, -300 },
	{ 82, 18, 2, -1200 }, { 104, 0, 2, 0x7f71 }, { 104, 2, 2, 0x205c }, { 104, 4, 2, 0x9408 },
	{ 104, 6, 2, 0x98c0 }, { 104, 8, 2, -1418 }, { 107, 1, 1, 5 }, { 112, 0, 2, 0x3672 },
	{ 112, 2, 2, 0x0414 }, { 112, 4, 2, -1 }, { 112, 6, 2, -1 },
	/* The flags that head the Ra tables: not updated, and in use or not. */
	{ 87, 0, 2, 0xff55 }, { 88, 0, 2, 0xff55 }, { 91, 0, 2, 0xff55 }, { 92, 0, 2, 0xff55 },
	{ 93, 0, 2, 0xffff }, { 94, 0, 2, 0xffff },
};

/* Table 4-7 of SLUS914A, for a bq27500 with firmware 1.30. */
static const struct setting defaults_130[] = {
	{ 2, 0, 2, 550 }, { 2, 2, 1, 2 }, { 2, 3, 2, 500 }, { 2, 5, 2, 600 }, { 2, 7, 1, 2 },
	{ 2, 8, 2, 550 }, { 32, 2, 2, 450 }, { 32, 4, 2, 50 }, { 34, 2, 2, 4200 }, { 34, 4, 2, 50 },
	{ 34, 6, 2, -50 }, { 34, 8, 2, 550 }, { 36, 0, 2, 100 }, { 36, 2, 2, 25 },
	{ 36, 4, 2, 100 }, { 36, 6, 1, 40 }, { 36, 9, 1, 100 }, { 36, 10, 1, 98 },
	{ 48, 4, 1, -10 }, { 48, 5, 2, -500 }, { 48, 7, 2, 900 }, { 49, 0, 1, 150 },
	{ 49, 1, 1, 175 }, { 49, 2, 1, 75 }, { 49, 3, 1, 100 }, { 64, 0, 2, 0x0979 },
	{ 68, 0, 2, 2800 }, { 68, 7, 2, 10 }, { 68, 16, 2, 8 }, { 68, 18, 2, 2550 },
	{ 68, 20, 2, 3400 }, { 80, 0, 1, 1 }, { 80, 48, 2, 3000 }, { 81, 0, 2, 60 },
	{ 81, 2, 2, 75 }, { 81, 4, 2, 40 }, { 81, 6, 2, 60 }, { 81, 8, 1, 60 }, { 81, 9, 1, 1 },
	{ 81, 10, 1, 128 }, { 81, 11, 1, 128 }, { 81, 12, 2, 400 }, { 82, 16, 2, -299 },
	{ 82, 18, 2, -1131 }, { 104, 0, 2, 0x7f71 }, { 104, 2, 2, 0x205c }, { 104, 4, 2, 0x9408 },
	{ 104, 6, 2, 0x98c0 }, { 104, 8, 2, -1418 }, { 107, 1, 1, 5 }, { 112, 0, 2, 0x3672 },
	{ 112, 2, 2, 0x0414 }, { 112, 4, 2, -1 }, { 112, 6, 2, -1 },
	{ 87, 0, 2, 0xff55 }, { 88, 0, 2, 0xff55 }, { 91, 0, 2, 0xff55 }, { 92, 0, 2, 0xff55 },
	{ 93, 0, 2, 0xffff }, { 94, 0, 2, 0xffff },
};

/* In TI's images of a bq27500, an authentication key and its constants follow the keys. */
static const u8 after_keys[] = {
	0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef, 0xfe, 0xdc, 0xba, 0x98, 0x76, 0x54, 0x32,
	0x10, 0x67, 0x45, 0x23, 0x01, 0xef, 0xcd, 0xab, 0x89, 0x98, 0xba, 0xdc, 0xfe, 0x10, 0x32,
	0x54, 0x76, 0xc3, 0xd2, 0xe1, 0xf0,
};

/* NULL if there is no such place. */
u8 *flash_at(struct gauge *g, u8 subclass, unsigned int offset)
{
	const struct subclass *s;

	if (subclass == 78 && !g->is_530)
		return NULL;
	for (s = subclasses_130; is_130(g) && s < subclasses_130 + ARRAY_SIZE(subclasses_130); s++)
		if (s->id == subclass)
			return offset < s->size_500 ? &g->flash[s->at + offset] : NULL;
	for (s = subclasses; s < subclasses + ARRAY_SIZE(subclasses); s++)
		if (s->id == subclass &&
		    offset < (g->device_type == 0x0500 ? s->size_500 : s->size_501))
			return &g->flash[s->at + offset];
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

/* 1 if it starts sealed. */
u8 *flash_seal(struct gauge *g)
{
	return &g->flash[sizeof(g->flash) - 1];
}

void flash_changed(struct gauge *g)
{
	g->flash_sum = jhash(g->flash, sizeof(g->flash) - 1, 0) >> 1;
}

/* What the gauge makes of @value, by the factor at @offset of subclass 104 and its resistor. */
int flash_measured(struct gauge *g, unsigned int offset, int value)
{
	int factory_exponent = offset ? 0x94 : 0x7f;
	u32 factory = offset ? 0x8898c0 : 0xf1205c;
	const u8 *f4 = flash_at(g, 104, offset);
	s64 mantissa = (f4[1] | 0x80) << 16 | f4[2] << 8 | f4[3];
	int shift = clamp(f4[0] - factory_exponent, -8, 8) + 8;
	s64 ppm = div_s64(mantissa * g->shunt_uohm * 100 << shift >> 8, factory);

	return div_s64(value * ppm + (value < 0 ? -500000 : 500000), 1000000);
}

/* What the firmware keeps in RAM of its flash. */
void flash_reload(struct gauge *g)
{
	g->learnt = *flash_at(g, 82, 0) == 1;
	g->was_learnt = g->learnt;
	if (!g->is_530)
		g->cycles = (u16)flash_word(g, 82, 4);
}

/* As it leaves the factory, or with @g->learnt as it leaves the board's production line. */
void flash_fill(struct gauge *g)
{
	int mah = g->learnt ? 2000 : g->is_530 ? 1544 : 1000;
	unsigned int count = is_130(g) ? ARRAY_SIZE(defaults_130) : ARRAY_SIZE(defaults);
	const struct setting *setting = is_130(g) ? defaults_130 : defaults;
	u8 *at;

	memset(g->flash, 0, sizeof(g->flash));
	for (; count--; setting++) {
		at = flash_at(g, setting->subclass, setting->offset);
		if (setting->size == 2)
			*at++ = setting->value >> 8;
		if (at)
			*at = setting->value;
	}
	memcpy(flash_at(g, 112, 8), after_keys, sizeof(after_keys));
	if (!g->is_530)
		memcpy(flash_at(g, 48, 12),
		       g->device_type == 0x0500 ? "\7bq27500" : "\7bq27501", 8);
	flash_set_word(g, 48, g->is_530 ? 8 : 10, mah);
	g->charge_percent = g->learnt ? g->board_percent : 100;

	if (g->learnt) {
		/* Whatever the resistor, it has counted with the factory's factors. */
		mah = flash_measured(g, 4, mah);
		learn_resistances(g);
		*flash_at(g, 82, 0) = 1;
		flash_set_word(g, 82, 4, 12);
	}
	*flash_seal(g) = !!g->learnt;
	g->access = g->learnt ? SEALED : FULL_ACCESS;
	flash_set_word(g, 82, 2, mah);
	flash_set_word(g, 82, 7, mah);
	flash_reload(g);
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
	flash_reload(g);
	flash_changed(g);
}
