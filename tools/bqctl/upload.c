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

static void start(const struct gauge *gauge, const struct file *file)
{
	char status[VALUE_SIZE];
	int ret;

	if (!get(gauge, "status", status))
		die(EXIT_NO_GAUGE, "the kernel lacks CONFIG_FW_UPLOAD");
	if (strcmp(status, "idle"))
		die(EXIT_REFUSED, "another upload is under way");

	ret = put(gauge, "loading", "1", 1) ?: put(gauge, "data", file->data, file->size) ?:
	      supply_write(gauge->name, "force_next_upload", options.force ? "1" : "0") ?:
	      put(gauge, "loading", "0", 1);
	if (!ret)
		return;
	put(gauge, "loading", "-1", 2);
	supply_write(gauge->name, "force_next_upload", "0");
	die(EXIT_REFUSED, "cannot hand the file to the kernel (%s)", strerror(-ret));
}

static noreturn void explain_refusal(const char *error)
{
	if (strstr(error, "busy"))
		die(EXIT_REFUSED, "the gauge, or the address of its ROM mode, is in use");
	if (strstr(error, "hw-error"))
		die(EXIT_REFUSED, "the cell is too low, or the gauge needs other --keys");
	if (strstr(error, "read-write"))
		die(EXIT_NO_GAUGE, "the gauge does not answer");
	die(EXIT_REFUSED, "the driver refused the file%s", options.force ? "" :
	    "; if it cannot be checked and you know that it is for this gauge, give --force");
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

void upload(const struct gauge *gauge, const struct file *file)
{
	char value[VALUE_SIZE];

	/* The driver would go on without us, and half an update is worse than either end. */
	catch_signals();
	log_mark();
	start(gauge, file);
	while (get(gauge, "status", value) && strcmp(value, "idle")) {
		show_progress(strcmp(value, "preparing") ? bytes_done(gauge, file) : 0, file->size);
		sleep_ms(POLL_MS);
	}
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "\r%*s\r", BAR_WIDTH + 8, "");

	if (!get(gauge, "error", value))
		die(EXIT_FAILED, "the gauge's driver has gone in the middle of the file");
	if (!value[0])
		return;
	log_show();
	if (!strncmp(value, "preparing", strlen("preparing")))
		explain_refusal(value);
	explain_failure(gauge, file);
}

/* Writes the blocks of @new that differ from @old, which was just read from the gauge. */
void upload_changes(const struct gauge *gauge, const struct image *old, const struct image *new)
{
	struct file file = { .path = "the changes" };

	if (image_to_file(new, old, &file))
		upload(gauge, &file);
	free(file.data);
}
