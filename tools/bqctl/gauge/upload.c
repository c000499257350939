// SPDX-License-Identifier: GPL-2.0-only
/* Has the driver run a FlashStream file, and explains what has gone wrong. */

#include "gauge.h"

static noreturn void explain_refusal(const struct gauge *gauge, const struct file *file,
				     enum transfer_verdict verdict, bool force)
{
	/* The firmware upload has one error for a low cell and for wrong keys; the log has two. */
	if (log_show_counting("too low to write flash"))
		die(EXIT_REFUSED, "the cell is too low; charge it, and run the command again");
	if (verdict == TRANSFER_BUSY)
		die(EXIT_REFUSED, "the gauge, or the address of its ROM mode, is in use");
	if (verdict == TRANSFER_NOT_READY)
		die(EXIT_REFUSED, "the cell is too low, or the gauge needs other --keys");
	if (verdict == TRANSFER_NO_ANSWER)
		die(EXIT_NO_GAUGE, "the gauge does not answer");
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		die(EXIT_REFUSED,
		    "the driver refused the file. %s is in ROM mode, and needs the file whose update was cut off%s",
		    gauge->name, file->sum.programs && !force ?
		    "; if this is that very file, give --force" : "");
	die(EXIT_REFUSED, "the driver refused the file%s",
	    force || !file->sum.writes_firmware ? "; use one that was made for this gauge" :
	    "; if you know that it is this gauge's own firmware, give --force");
}

static noreturn void explain_failure(const struct gauge *gauge, const struct file *file,
				     size_t done)
{
	const char *after = "";
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	bool wrote = false;
	int ret;

	bq275xx_fs_open(&fs, file->data, file->size);
	while ((ret = bq275xx_fs_next(&fs, &op)) > 0 && fs.pos <= done)
		wrote |= op.kind == BQ275XX_FS_WRITE && (op.rom || op.reg != BQ275XX_CONTROL);
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		after = ". The gauge is in ROM mode: flash the same file again";

	if (ret <= 0)
		die(EXIT_FAILED, "all was written, but the gauge did not come back as it should%s",
		    after);
	if (op.kind == BQ275XX_FS_COMPARE && !wrote && !*after)
		die(EXIT_REFUSED,
		    "%s, line %u: this check of the file does not hold for the gauge; is it for another chemistry?",
		    file->path, fs.line);
	/* The line may hold keys, so it is not quoted. */
	die(EXIT_FAILED, "%s, line %u: %s%s", file->path, fs.line, op.kind == BQ275XX_FS_COMPARE ?
	    "the gauge did not give the reply that the file expects" : "the bus failed", after);
}

/* False if the file was stopped on its way, after @done bytes. */
static bool run(const struct gauge *gauge, const struct file *file, bool force, size_t *done)
{
	struct transfer transfer;

	/* The driver would go on without us, and half an update is worse than either end. */
	catch_signals();
	log_mark();
	transfer = transfer_file(gauge, file, force);
	*done = transfer.done;
	if (transfer.verdict == TRANSFER_DONE || transfer.verdict == TRANSFER_FAILED)
		return transfer.verdict == TRANSFER_DONE;
	explain_refusal(gauge, file, transfer.verdict, force);
}

void upload(const struct gauge *gauge, const struct file *file, bool force)
{
	size_t done;

	if (run(gauge, file, force, &done))
		return;
	log_show();
	explain_failure(gauge, file, done);
}

/* Only for a gauge of which nothing has been erased. */
static void leave_rom(const struct gauge *gauge)
{
	struct file file = { .path = "the way out of ROM mode" };
	FILE *out = text_open(&file.data, &file.size);
	size_t done;
	bool left;

	put_rom_command(out, BQ275XX_ROM_LEAVE, 0, NULL, 0, ROM_RESTART_MS);
	text_close(out);
	file_check(&file);
	left = run(gauge, &file, false, &done);
	free(file.data);
	if (left)
		return;
	log_show();
	die(EXIT_FAILED,
	    "nothing was erased, but %s has not left ROM mode. Take its power away, or flash a file that was made for it",
	    gauge->name);
}

/*
 * Runs a file that only compares in ROM mode, and leaves the gauge running. Returns 0 if all
 * was equal, and else where in the file the line ends that was not.
 */
size_t upload_comparison(const struct gauge *gauge, struct file *file)
{
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	bool differs;
	size_t done;
	int ret;

	file_check(file);
	if (run(gauge, file, false, &done))
		return 0;

	bq275xx_fs_open(&fs, file->data, file->size);
	do {
		ret = bq275xx_fs_next(&fs, &op);
	} while (ret > 0 && fs.pos <= done);
	differs = ret > 0 && op.kind == BQ275XX_FS_COMPARE;
	if (!differs)
		log_show();
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		leave_rom(gauge);
	if (!differs)
		die(EXIT_REFUSED,
		    "cannot compare the gauge's instructions with the file, so nothing was erased. The bus failed, or the gauge needs other --keys");
	return fs.pos;
}

/* Writes the blocks of @new that differ from @old, which was just read from the gauge. */
void upload_changes(const struct gauge *gauge, const struct image *old, const struct image *new)
{
	struct file file = { .path = "the changes" };

	if (image_to_file(new, old, &file))
		upload(gauge, &file, false);
	free(file.data);
}
