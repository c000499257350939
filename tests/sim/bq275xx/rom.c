// SPDX-License-Identifier: GPL-2.0-only
/* ROM mode, and files for it such as TI's tools would make of this gauge. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "model.h"

/* An instruction has 22 bits in three bytes. One of row 0 has to be right for a start. */
static const u8 erased_word[] = { 0xff, 0xff, 0x3f }, start_word[] = { 0x54, 0x54, 0x15 };
#define START_AT	15
#define VERSION_AT	48

void rom_set_version(struct gauge *g)
{
	g->code[0][VERSION_AT] = g->firmware;
	g->code[0][VERSION_AT + 1] = g->firmware >> 8;
}

void rom_fill(struct gauge *g)
{
	unsigned int row, i;

	for (row = 0; row < CODE_ROWS; row++)
		for (i = 0; i < CODE_ROW_SIZE; i++)
			g->code[row][i] = (row + 7 * i) & erased_word[i % 3];
	memcpy(&g->code[0][START_AT], start_word, 3);
	rom_set_version(g);
}

bool rom_can_start(struct gauge *g)
{
	return !memcmp(&g->code[0][START_AT], start_word, 3);
}

static void erase_code(struct gauge *g, unsigned int rows)
{
	unsigned int row, i;

	for (row = 0; row < rows; row++)
		for (i = 0; i < CODE_ROW_SIZE; i++)
			g->code[row][i] = erased_word[i % 3];
}

static u32 code_sum(struct gauge *g)
{
	unsigned int row, i;
	u32 sum = 0;

	for (row = 0; row < CODE_ROWS; row++)
		for (i = 0; i < CODE_ROW_SIZE; i++)
			sum += g->code[row][i] << 8 * (i % 3);
	return sum;
}

/* Programming only clears bits. */
static void program(struct gauge *g, u8 *to, unsigned int len)
{
	while (len--)
		to[len] &= g->rom_regs[4 + len];
	g->quiet_until = in_ms(2);
}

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
	case 0x00:
		return 3;
	case 0x01:
		return 4 + 3;
	case 0x02:
		return 4 + CODE_ROW_SIZE;
	case 0x0a:
		return 4 + ROW_SIZE;
	case 0x04:
	case 0x0c:
		return 6;
	default:
		return 1;
	}
}

/* An erase leaves the row and column out of its sum. */
static unsigned int command_sum(const u8 *regs)
{
	if (regs[0] == 0x04 || regs[0] == 0x0c)
		return regs[0] + regs[4] + regs[5];
	return sum_of(regs, command_size(regs[0]));
}

static bool erase(struct gauge *g, bool all)
{
	if (g->rom_regs[4] != 0x83 || g->rom_regs[5] != 0xde)
		return false;
	if (all)
		erase_code(g, CODE_ROWS);
	g->replaced |= all;
	memset(g->flash, 0xff, sizeof(g->flash));
	g->blank_rows = U32_MAX;
	g->erases++;
	g->quiet_until = in_ms(200);
	flash_changed(g);
	return true;
}

static bool rom_run(struct gauge *g)
{
	u8 *regs = g->rom_regs;
	unsigned int i, row = regs[1] | regs[2] << 8;
	u32 sum;

	if (command_sum(regs) != (regs[0x64] | regs[0x65] << 8) ||
	    (regs[0] <= 0x02 && row >= CODE_ROWS))
		return false;

	switch (regs[0]) {
	case 0x00:
		memcpy(&regs[4], g->code[row], CODE_ROW_SIZE);
		return true;
	case 0x01:
		if (regs[3] < CODE_ROW_SIZE / 3)
			program(g, &g->code[row][3 * regs[3]], 3);
		return regs[3] < CODE_ROW_SIZE / 3;
	case 0x02:
		program(g, g->code[row], CODE_ROW_SIZE);
		return true;
	case 0x03:
		erase_code(g, 2);
		g->erases++;
		g->quiet_until = in_ms(20);
		return true;
	case 0x04:
	case 0x0c:
		return erase(g, regs[0] == 0x04);
	case 0x05:
	case 0x08:
		sum = regs[0] == 0x05 ? code_sum(g) : sum_of(g->flash, sizeof(g->flash));
		for (i = 0; i < 4; i++)
			regs[4 + i] = sum >> 8 * i;
		return true;
	case 0x0a:
		if (row >= FLASH_ROWS || g->stuck)
			return false;
		program(g, &g->flash[row * ROW_SIZE], ROW_SIZE);
		g->blank_rows &= ~BIT(row);
		g->flash_writes++;
		flash_changed(g);
		return true;
	case 0x0f:
		gauge_restart(g);
		return true;
	default:
		return false;
	}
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
	if (regs[0] != 0x0f && regs[0] != 0x05)
		seq_puts(out, "C: 16 66 00\n");
}

static void put_word(struct seq_file *out, char kind, u16 word)
{
	seq_printf(out, "%c: AA 00 %02X %02X\n", kind, word & 0xff, word >> 8);
}

static void put_code_row(struct seq_file *out, struct gauge *g, unsigned int row, bool starts)
{
	u8 regs[4 + CODE_ROW_SIZE] = { 0x02, row, row >> 8 };

	memcpy(&regs[4], g->code[row], CODE_ROW_SIZE);
	if (!row && !starts)
		memcpy(&regs[4 + START_AT], erased_word, 3);
	put_command(out, regs, 2);
}

/* Such a file is made of an unsealed gauge. */
static void put_data_flash(struct seq_file *out, struct gauge *g)
{
	u8 regs[4 + ROW_SIZE] = { 0x0a };
	unsigned int sum = 0;

	put_command(out, (const u8 []) { 0x0c, 0, 0, 0, 0x83, 0xde }, 200);
	for (; regs[1] < FLASH_ROWS; regs[1]++) {
		memcpy(&regs[4], &g->flash[regs[1] * ROW_SIZE], ROW_SIZE);
		if (regs[1] == FLASH_ROWS - 1)
			regs[4 + ROW_SIZE - 1] = 0;
		sum += sum_of(&regs[4], ROW_SIZE);
		put_command(out, regs, 2);
	}
	put_command(out, (const u8 []) { 0x08 }, 20);
	seq_printf(out, "C: 16 04 %02X %02X\n", sum & 0xff, (sum >> 8) & 0xff);
}

static int image_show(struct seq_file *out, void *unused)
{
	struct gauge *g = out->private;
	unsigned int i;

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
	put_command(out, (const u8 []) { 0x03 }, 20);
	put_data_flash(out, g);
	put_code_row(out, g, 1, true);
	put_code_row(out, g, 0, true);
	seq_puts(out, "; Leave\n");
	put_command(out, (const u8 []) { 0x0f }, 4000);
	sim_unlock(g->chip.board);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(image);

/* The whole firmware, with no check and neither entry nor exit, as most real files are. */
static int firmware_show(struct seq_file *out, void *unused)
{
	u8 start[4 + 3] = { 0x01, 0, 0, START_AT / 3 };
	struct gauge *g = out->private;
	unsigned int row;
	u32 sum;

	sim_lock(g->chip.board);
	put_command(out, (const u8 []) { 0x04, 0, 0, 0, 0x83, 0xde }, 200);
	for (row = 0; row < CODE_ROWS; row++)
		put_code_row(out, g, row, false);
	put_data_flash(out, g);
	memcpy(&start[4], start_word, 3);
	put_command(out, start, 2);
	put_command(out, (const u8 []) { 0x05 }, 170);
	sum = code_sum(g);
	seq_printf(out, "C: 16 04 %02X %02X %02X %02X\n", sum & 0xff, sum >> 8 & 0xff,
		   sum >> 16 & 0xff, sum >> 24);
	sim_unlock(g->chip.board);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(firmware);

/* The bare data flash, and the byte that a .dfi file has after it. */
static int dfi_show(struct seq_file *out, void *unused)
{
	struct gauge *g = out->private;

	sim_lock(g->chip.board);
	seq_write(out, g->flash, sizeof(g->flash) - 1);
	seq_write(out, "\0", 2);
	sim_unlock(g->chip.board);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(dfi);

void rom_add_image_files(struct gauge *g)
{
	debugfs_create_file("image", 0400, g->chip.dir, g, &image_fops);
	debugfs_create_file("whole_image", 0400, g->chip.dir, g, &firmware_fops);
	debugfs_create_file("dfi", 0400, g->chip.dir, g, &dfi_fops);
}
