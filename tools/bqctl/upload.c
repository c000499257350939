// SPDX-License-Identifier: GPL-2.0-only
/* Has the driver run a FlashStream file, through the kernel's firmware upload. */

#include <limits.h>
#include <unistd.h>

#include "bqctl.h"

#define POLL_MS		250
#define BAR_WIDTH	40

static void upload_path(const struct gauge *gauge, const char *name, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "/sys/class/firmware/%s/%s", gauge->name, name);
}

static int put(const struct gauge *gauge, const char *name, const void *data, size_t size)
{
	char path[PATH_MAX];

	upload_path(gauge, name, path);
	return write_file(path, data, size);
}

static bool get(const struct gauge *gauge, const char *name, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	upload_path(gauge, name, path);
	return read_line(path, value);
}

static size_t bytes_done(const struct gauge *gauge, const struct file *file)
{
	char value[VALUE_SIZE];
	size_t left = get(gauge, "remaining_size", value) ? strtoul(value, NULL, 10) : file->size;

	return left < file->size ? file->size - left : 0;
}

static void show_progress(size_t done, size_t size)
{
	size_t i;

	if (!isatty(STDERR_FILENO))
		return;
	fputs("\r[", stderr);
	for (i = 0; i < BAR_WIDTH; i++)
		fputc(i < done * BAR_WIDTH / size ? '#' : '.', stderr);
	fprintf(stderr, "] %3zu %%", done * 100 / size);
}

static void start(const struct gauge *gauge, const struct file *file, bool force)
{
	char status[VALUE_SIZE];
	int ret;

	if (!get(gauge, "status", status))
		die(EXIT_NO_GAUGE, "the kernel lacks CONFIG_FW_UPLOAD");
	if (strcmp(status, "idle"))
		die(EXIT_REFUSED, "another upload is under way; wait until it has ended");

	ret = put(gauge, "loading", "1", 1) ?: put(gauge, "data", file->data, file->size) ?:
	      supply_write(gauge->name, "force_next_upload", force ? "1" : "0") ?:
	      put(gauge, "loading", "0", 1);
	if (!ret)
		return;
	put(gauge, "loading", "-1", 2);
	supply_write(gauge->name, "force_next_upload", "0");
	die(EXIT_REFUSED, "cannot hand the file to the kernel (%s)", strerror(-ret));
}

static noreturn void explain_refusal(const struct gauge *gauge, const struct file *file,
				     const char *error)
{
	if (strstr(error, "busy"))
		die(EXIT_REFUSED, "the gauge, or the address of its ROM mode, is in use");
	if (strstr(error, "hw-error"))
		die(EXIT_REFUSED, "the cell is too low, or the gauge needs other --keys");
	if (strstr(error, "read-write"))
		die(EXIT_NO_GAUGE, "the gauge does not answer");
	if (supply_is(gauge->name, "seal_state", "rom-mode"))
		die(EXIT_REFUSED,
		    "the driver refused the file. %s is in ROM mode, and needs the file whose update was cut off%s",
		    gauge->name, file->sum.programs && !options.force ?
		    "; if this is that very file, give --force" : "");
	die(EXIT_REFUSED, "the driver refused the file%s",
	    options.force || !file->sum.writes_firmware ? "; use one that was made for this gauge" :
	    "; if you know that it is this gauge's own firmware, give --force");
}

static noreturn void explain_failure(const struct gauge *gauge, const struct file *file)
{
	size_t done = bytes_done(gauge, file);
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

/* False if the file was stopped on its way. */
static bool run(const struct gauge *gauge, const struct file *file, bool force)
{
	char value[VALUE_SIZE];

	/* The driver would go on without us, and half an update is worse than either end. */
	catch_signals();
	log_mark();
	start(gauge, file, force);
	while (get(gauge, "status", value) && strcmp(value, "idle")) {
		show_progress(strcmp(value, "preparing") ? bytes_done(gauge, file) : 0, file->size);
		sleep_ms(POLL_MS);
	}
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "\r%*s\r", BAR_WIDTH + 8, "");

	if (!get(gauge, "error", value))
		die(EXIT_FAILED, "the gauge's driver has gone in the middle of the file");
	if (strncmp(value, "preparing", strlen("preparing")))
		return !value[0];
	log_show();
	explain_refusal(gauge, file, value);
}

void upload(const struct gauge *gauge, const struct file *file)
{
	if (run(gauge, file, options.force))
		return;
	log_show();
	explain_failure(gauge, file);
}

/* Only for a gauge of which nothing has been erased. */
static void leave_rom(const struct gauge *gauge)
{
	struct file file = { .path = "the way out of ROM mode" };
	FILE *out = text_open(&file);
	bool left;

	put_rom_command(out, BQ275XX_ROM_LEAVE, 0, NULL, 0, ROM_RESTART_MS);
	text_close(out);
	file_check(&file);
	left = run(gauge, &file, false);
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
	if (run(gauge, file, false))
		return 0;

	done = bytes_done(gauge, file);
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
		upload(gauge, &file);
	free(file.data);
}
