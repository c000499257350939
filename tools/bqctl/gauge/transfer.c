// SPDX-License-Identifier: GPL-2.0-only
/* Hands a FlashStream file to the driver, through the kernel's firmware upload or debugfs. */

#include <fcntl.h>
#include <unistd.h>

#include "gauge.h"

#define POLL_MS		50

static int put(const struct gauge *gauge, const char *name, const void *data, size_t size)
{
	char path[PATH_MAX];

	upload_path(gauge->name, name, path);
	return write_file(path, data, size);
}

static bool get(const struct gauge *gauge, const char *name, char value[VALUE_SIZE])
{
	char path[PATH_MAX];

	upload_path(gauge->name, name, path);
	return read_line(path, value);
}

static size_t bytes_done(const struct gauge *gauge, const struct file *file)
{
	char value[VALUE_SIZE];
	size_t left = get(gauge, "remaining_size", value) ? strtoul(value, NULL, 10) : file->size;

	return left < file->size ? file->size - left : 0;
}

/* Returns 0 or a negative errno. A force that is left behind would apply to the next upload. */
static int set_force(const struct gauge *gauge, bool force)
{
	if (force)
		return setting_write(gauge->name, "force_next_upload", "1", "0");
	return supply_write(gauge->name, "force_next_upload", "0");
}

/* If this fails, the end of the program drops the file and the force, as the note says. */
static void start(const struct gauge *gauge, const struct file *file, bool force)
{
	char loading[PATH_MAX];
	int ret;

	upload_path(gauge->name, "loading", loading);
	undo_note(gauge->name, loading, "-1");
	ret = put(gauge, "loading", "1", 1) ?: put(gauge, "data", file->data, file->size) ?:
	      set_force(gauge, force) ?: put(gauge, "loading", "0", 1);
	if (ret)
		die(EXIT_REFUSED, "cannot hand the file to the kernel (%s)", strerror(-ret));
	undo_forget(loading);
}

/* @error is the text of the firmware upload's attribute of that name. */
static enum transfer_verdict verdict_of_text(const char *error)
{
	if (!error[0])
		return TRANSFER_DONE;
	if (strncmp(error, "preparing", strlen("preparing")))
		return TRANSFER_FAILED;
	if (strstr(error, "busy"))
		return TRANSFER_BUSY;
	if (strstr(error, "hw-error"))
		return TRANSFER_NOT_READY;
	return strstr(error, "read-write") ? TRANSFER_NO_ANSWER : TRANSFER_BAD_FILE;
}

static struct transfer by_firmware_upload(const struct gauge *gauge, const struct file *file,
					  bool force)
{
	char value[VALUE_SIZE];

	start(gauge, file, force);
	while (get(gauge, "status", value) && strcmp(value, "idle")) {
		progress_show(strcmp(value, "preparing") ? bytes_done(gauge, file) : 0, file->size);
		sleep_ms(POLL_MS);
	}
	progress_end();

	if (!get(gauge, "error", value))
		die(EXIT_FAILED, "the gauge's driver has gone in the middle of the file");
	return (struct transfer) { verdict_of_text(value), bytes_done(gauge, file) };
}

static enum transfer_verdict verdict_of_refusal(int error)
{
	switch (error) {
	case EBUSY:
		return TRANSFER_BUSY;
	case EACCES:
	case EAGAIN:
	case ENODEV:
		return TRANSFER_NOT_READY;
	case EFBIG:
	case EINVAL:
		return TRANSFER_BAD_FILE;
	default:
		return TRANSFER_NO_ANSWER;
	}
}

/* The driver runs the whole file within one read, so there is no progress to show. */
static struct transfer by_debugfs(const struct gauge *gauge, const struct file *file, bool force)
{
	char path[PATH_MAX], outcome[VALUE_SIZE] = "", word[sizeof("refused")];
	struct transfer transfer = { TRANSFER_DONE, 0 };
	int fd, error;

	debugfs_path(gauge->name, "update", path);
	fd = open(path, O_RDWR);
	if (fd < 0 || write(fd, file->data, file->size) != (ssize_t)file->size)
		die(EXIT_REFUSED, "cannot hand the file to the kernel (%s)", strerror(errno));
	error = -set_force(gauge, force);
	if (error)
		die(EXIT_REFUSED, "cannot hand the file to the kernel (%s)", strerror(error));

	if (file->sum.programs && isatty(STDERR_FILENO))
		fputs("Writing; this may take minutes. Keep the power on.\n", stderr);
	if (read(fd, outcome, sizeof(outcome) - 1) < 0 ||
	    sscanf(outcome, "%7s %d %zu", word, &error, &transfer.done) != 3)
		die(EXIT_FAILED, "the gauge's driver has gone before it ran the file");
	close(fd);

	if (error)
		transfer.verdict = strcmp(word, "refused") ? TRANSFER_FAILED :
							     verdict_of_refusal(error);
	return transfer;
}

struct transfer transfer_file(const struct gauge *gauge, const struct file *file, bool force)
{
	char status[VALUE_SIZE];
	struct transfer transfer;

	if (!get(gauge, "status", status))
		transfer = by_debugfs(gauge, file, force);
	else if (!strcmp(status, "idle"))
		transfer = by_firmware_upload(gauge, file, force);
	else
		die(EXIT_REFUSED, "another upload is under way; wait until it has ended");
	setting_put_back(gauge->name, "force_next_upload");
	return transfer;
}
