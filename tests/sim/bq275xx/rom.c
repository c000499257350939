// SPDX-License-Identifier: GPL-2.0-only
/* ROM mode, and a file for it such as TI's tools would make of this gauge. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "model.h"

#define CODE_ROW_SIZE	96

static unsigned int sum_of(const u8 *bytes, unsigned int len)
{
	unsigned int sum = 0;

	while (len--)
		sum += bytes[len];
	return sum & 0xffff;
}

/* How many of the registers a command's sum covers. */
static unsigned int command_size(u8 command)
{
	switch (command) {
	case 0x02:
		return 4 + CODE_ROW_SIZE;
	case 0x0a:
		return 4 + ROW_SIZE;
	case 0x0c:
		return 6;
	default:
		return 1;
	}
}

static bool rom_run(struct gauge *g)
{
	u8 *regs = g->rom_regs, row = regs[1];
	unsigned int i;

	if (sum_of(regs, command_size(regs[0])) != (regs[0x64] | regs[0x65] << 8))
		return false;

	switch (regs[0]) {
	case 0x02:
		if (row > 1)
			return false;
		g->blank_code &= ~BIT(row);
		g->quiet_until = in_ms(2);
		return true;
	case 0x03:
		g->blank_code = 3;
		g->erases++;
		g->quiet_until = in_ms(20);
		return true;
	case 0x08:
		i = sum_of(g->flash, sizeof(g->flash));
		regs[4] = i;
		regs[5] = i >> 8;
		return true;
	case 0x0a:
		if (row >= FLASH_ROWS || g->stuck)
			return false;
		/* Programming only clears bits. */
		for (i = 0; i < ROW_SIZE; i++)
			g->flash[row * ROW_SIZE + i] &= regs[4 + i];
		g->blank_rows &= ~BIT(row);
		g->flash_writes++;
		g->quiet_until = in_ms(2);
		break;
	case 0x0c:
		if (regs[4] != 0x83 || regs[5] != 0xde)
			return false;
		memset(g->flash, 0xff, sizeof(g->flash));
		g->blank_rows = U32_MAX;
		g->erases++;
		g->quiet_until = in_ms(200);
		break;
	case 0x0f:
		gauge_restart(g);
		return true;
	default:
		return false;
	}
	flash_changed(g);
	return true;
}

void rom_write(struct gauge *g, u8 reg, u8 value)
{
	if (reg > 0x65) {
		sim_breach(&g->chip, "write to ROM register %02x", reg);
		return;
	}
	g->rom_regs[reg] = value;
	if (reg == 0x65)
		g->rom_regs[0x66] = !rom_run(g);
}

static void put_command(struct seq_file *out, const u8 *regs, unsigned int wait_ms)
{
	unsigned int i, len = command_size(regs[0]), sum = sum_of(regs, len);

	seq_puts(out, "W: 16 00");
	for (i = 0; i < len; i++)
		seq_printf(out, " %02X", regs[i]);
	seq_printf(out, "\nW: 16 64 %02X %02X\nX: %u\n", sum & 0xff, sum >> 8, wait_ms);
	if (regs[0] != 0x0f)
		seq_puts(out, "C: 16 66 00\n");
}

static void put_word(struct seq_file *out, char kind, u16 word)
{
	seq_printf(out, "%c: AA 00 %02X %02X\n", kind, word & 0xff, word >> 8);
}

static int image_show(struct seq_file *out, void *unused)
{
	u8 regs[4 + CODE_ROW_SIZE] = { 0x03 };
	struct gauge *g = out->private;
	unsigned int i, sum;

	sim_lock(g->chip.board);
	seq_puts(out, "; Check\n");
	put_word(out, 'W', 0x0001);
	put_word(out, 'C', g->device_type);
	put_word(out, 'W', 0x0002);
	put_word(out, 'C', g->firmware);
	seq_puts(out, "; Unseal\n");
	for (i = 0; i < 4; i++)
		put_word(out, 'W', flash_word(g, 112, 2 * (i ^ 1)));
	seq_puts(out, "; Enter\n");
	put_word(out, 'W', 0x0f00);
	seq_puts(out, "X: 1000\n; Program\n");
	put_command(out, regs, 20);
	put_command(out, (const u8 []) { 0x0c, 0, 0, 0, 0x83, 0xde }, 200);

	/* Such a file is made of an unsealed gauge. */
	for (regs[0] = 0x0a, sum = 0; regs[1] < FLASH_ROWS; regs[1]++) {
		memcpy(&regs[4], &g->flash[regs[1] * ROW_SIZE], ROW_SIZE);
		if (regs[1] == FLASH_ROWS - 1)
			regs[4 + ROW_SIZE - 1] = 0;
		sum += sum_of(&regs[4], ROW_SIZE);
		put_command(out, regs, 2);
	}
	put_command(out, (const u8 []) { 0x08 }, 20);
	seq_printf(out, "C: 16 04 %02X %02X\n", sum & 0xff, (sum >> 8) & 0xff);

	memset(regs, 0x3f, sizeof(regs));
	for (i = 2; i--;) {
		const u8 head[] = { 0x02, i, 0, 0 };

		memcpy(regs, head, sizeof(head));
		put_command(out, regs, 2);
	}
	seq_puts(out, "; Leave\n");
	put_command(out, (const u8 []) { 0x0f }, 4000);
	sim_unlock(g->chip.board);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(image);

void rom_add_image_file(struct gauge *g)
{
	debugfs_create_file("image", 0400, g->chip.dir, g, &image_fops);
}
