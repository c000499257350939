// SPDX-License-Identifier: GPL-2.0-only
/* Runs a FlashStream file on any of TI's gauges, through i2c-dev. */

#include "gauge.h"

#define KEY_MS		5
#define ENTER_ROM_MS	1000
/* A gauge that is addressed sooner after a block's checksum can spoil its flash. */
#define FLASH_MS	100

/* The longest line of one direction. */
struct longest {
	unsigned int length;
	unsigned int line;
};

static void find_longest(const struct file *file, struct longest *write, struct longest *read)
{
	struct bq275xx_fs_op op;
	struct longest *longest;
	struct bq275xx_fs fs;

	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0) {
		longest = op.kind == BQ275XX_FS_WRITE ? write : read;
		if (op.kind != BQ275XX_FS_WAIT && op.len > longest->length)
			*longest = (struct longest) { op.len, fs.line };
	}
}

/*
 * Ends the program unless @file can run on @bus. Nothing is written to the gauge. Returns whether
 * the gauge is in ROM mode, as after an update that was cut off.
 */
bool direct_check(const struct bus *bus, const struct file *file)
{
	bool uses_rom = file->sum.first_rom_line, runs, in_rom;
	struct longest write = { }, read = { };
	int silent;

	bus_need_free(bus, BQ275XX_ADDR);
	if (uses_rom)
		bus_need_free(bus, BQ275XX_ROM_ADDR);
	runs = bus_answers(bus, BQ275XX_ADDR);
	in_rom = bus_answers(bus, BQ275XX_ROM_ADDR);
	if (!runs && !in_rom)
		die(EXIT_NO_GAUGE, "nothing answers at 0x%02x or 0x%02x on bus %d", BQ275XX_ADDR,
		    BQ275XX_ROM_ADDR, bus->number);
	if (runs && in_rom && uses_rom)
		die(EXIT_REFUSED,
		    "another chip, such as a smart battery, answers at 0x%02x, which the gauge's ROM mode needs",
		    BQ275XX_ROM_ADDR);
	if (!runs && !uses_rom)
		die(EXIT_REFUSED,
		    "the gauge seems to be in ROM mode, and %s is not for that; flash the file whose update was cut off",
		    file->path);

	silent = !runs ? BQ275XX_ADDR : !in_rom ? BQ275XX_ROM_ADDR : -1;
	find_longest(file, &write, &read);
	bus_need_length(bus, silent, false, write.length, write.line);
	bus_need_length(bus, silent, true, read.length, read.line);
	return !runs;
}

/* A signal does not cut this wait short, since the gauge needs all of it. */
static void wait_ms(unsigned int ms)
{
	long long until = boot_ms() + ms + 1, left;

	while ((left = until - boot_ms()) > 0)
		sleep_ms(left);
}

static int control(const struct bus *bus, u16 word)
{
	return bus_write(bus, BQ275XX_ADDR, BQ275XX_CONTROL, (u8 []) { word, word >> 8 }, 2);
}

/* Sends @key if CONTROL_STATUS has @lock_bit set. The gauge's answer to ROM mode is the test. */
static void send_key(const struct bus *bus, u16 lock_bit, u32 key)
{
	u8 status[2];

	if (control(bus, BQ275XX_CONTROL_STATUS) ||
	    bus_read(bus, BQ275XX_ADDR, BQ275XX_CONTROL, status, sizeof(status)) ||
	    !((status[1] << 8 | status[0]) & lock_bit))
		return;
	control(bus, key);
	control(bus, key >> 16);
	wait_ms(KEY_MS);
}

static void unseal(const struct bus *bus, const struct keys *keys)
{
	send_key(bus, BQ275XX_STATUS_SS, keys->count ? keys->key[0] : BQ275XX_FACTORY_UNSEAL);
	send_key(bus, BQ275XX_STATUS_FAS, keys->count > 1 ? keys->key[1] : BQ275XX_FACTORY_FULL);
}

/* Most real files leave the way into ROM mode to the host. */
static void enter_rom(const struct bus *bus)
{
	control(bus, BQ275XX_ENTER_ROM);
	wait_ms(ENTER_ROM_MS);
	if (!bus_answers(bus, BQ275XX_ROM_ADDR))
		die(EXIT_REFUSED,
		    "the gauge does not enter ROM mode, so nothing was erased; give its keys with --keys FILE");
}

static void leave_rom(const struct bus *bus)
{
	u8 command = BQ275XX_ROM_LEAVE;

	if (bus_write(bus, BQ275XX_ROM_ADDR, BQ275XX_ROM_COMMAND, (u8 []) { command, 0, 0 }, 3) ||
	    bus_write(bus, BQ275XX_ROM_ADDR, BQ275XX_ROM_SUM, (u8 []) { command, 0 }, 2))
		die(EXIT_FAILED, "all was written, but the gauge has not left ROM mode");
	wait_ms(ROM_RESTART_MS);
}

/* Returns 0 or a negative errno, which is -EILSEQ for a comparison that fails. */
static int run_line(const struct bus *bus, const struct bq275xx_fs_op *op)
{
	u8 address = op->rom ? BQ275XX_ROM_ADDR : BQ275XX_ADDR, reply[BQ275XX_FS_MAX_DATA];
	static long long quiet_until;
	int ret;

	if (op->kind == BQ275XX_FS_WAIT) {
		wait_ms(op->ms);
		return 0;
	}
	if (boot_ms() < quiet_until)
		wait_ms(quiet_until - boot_ms());
	if (op->kind == BQ275XX_FS_WRITE) {
		ret = bus_write(bus, address, op->reg, op->data, op->len);
		if (!op->rom && op->reg <= BQ275XX_BLOCK_CHECKSUM &&
		    op->reg + op->len > BQ275XX_BLOCK_CHECKSUM)
			quiet_until = boot_ms() + FLASH_MS + 1;
		return ret;
	}
	ret = bus_read(bus, address, op->reg, reply, op->len);
	if (!ret && op->kind == BQ275XX_FS_COMPARE && memcmp(reply, op->data, op->len))
		return -EILSEQ;
	return ret;
}

/* Whether the line only waits, or asks the gauge who it is. */
static bool only_asks(const struct bq275xx_fs_op *op)
{
	if (op->kind == BQ275XX_FS_WAIT)
		return true;
	if (op->rom || op->reg != BQ275XX_CONTROL)
		return false;
	/* The subcommands up to CHEM_ID only report. */
	return op->kind != BQ275XX_FS_WRITE ||
	       (op->len == 2 && !op->data[1] && op->data[0] <= BQ275XX_CHEM_ID);
}

/* The line may hold keys, so it is not quoted. */
static noreturn void stop(const struct file *file, unsigned int line, int err, bool wrote,
			  bool in_rom)
{
	progress_end();
	if (err == -EILSEQ && !wrote)
		die(EXIT_REFUSED,
		    "%s, line %u: this check of the file does not hold, so it is for another chip, firmware or chemistry. Nothing was written",
		    file->path, line);
	die(EXIT_FAILED, "%s, line %u: %s%s", file->path, line,
	    err == -EILSEQ ? "the gauge did not give the reply that the file expects" :
	    "the bus failed, or the gauge is sealed",
	    in_rom ? ". The gauge is in ROM mode: flash the same file again" : "");
}

/* @keys may be empty. @in_rom is what direct_check() has returned. */
void direct_run(const struct bus *bus, const struct file *file, const struct keys *keys,
		bool in_rom)
{
	const struct bq275xx_fs_summary *sum = &file->sum;
	bool wrote = false, is_open = in_rom || (sum->has_keys && !keys->count);
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	int ret;

	/* Half an update is worse than either end. */
	catch_signals();
	bq275xx_fs_open(&fs, file->data, file->size);
	while (bq275xx_fs_next(&fs, &op) > 0) {
		/* A gauge that is already in ROM mode cannot run the lines that lead there. */
		if (in_rom && fs.line < sum->first_rom_line)
			continue;
		/* The keys are sent only once the file's own checks of the chip have held. */
		if (!is_open && !only_asks(&op)) {
			unseal(bus, keys);
			is_open = true;
		}
		if (fs.line == sum->first_rom_line && !in_rom && !sum->enters_rom)
			enter_rom(bus);

		wrote |= op.kind == BQ275XX_FS_WRITE && (op.rom || op.reg != BQ275XX_CONTROL);
		ret = run_line(bus, &op);
		if (ret)
			stop(file, fs.line, ret, wrote,
			     op.rom && bus_answers(bus, BQ275XX_ROM_ADDR));
		progress_show(fs.pos, file->size);
	}
	progress_end();
	if (sum->ends_in_rom)
		leave_rom(bus);
	if (sum->first_rom_line && !bus_answers(bus, BQ275XX_ADDR))
		die(EXIT_FAILED, "all was written, but the gauge has not started again");
}
