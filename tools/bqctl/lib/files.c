// SPDX-License-Identifier: GPL-2.0-only
/* Reads and writes whole files, and makes text in memory. */

#include <fcntl.h>
#include <libgen.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib.h"

/* This is the kernel's own limit on a chain of symbolic links. */
#define MAX_LINKS	40

/* Returns the size or a negative errno. It reads once, so that a chip is asked only once. */
int read_text(const char *path, char text[PAGE_TEXT_SIZE])
{
	int fd = open(path, O_RDONLY), ret;

	text[0] = 0;
	if (fd < 0)
		return -errno;
	ret = read(fd, text, PAGE_TEXT_SIZE - 1);
	if (ret < 0)
		ret = -errno;
	else
		text[ret] = 0;
	close(fd);
	return ret;
}

int write_file(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY), ret = 0;
	size_t done = 0;
	ssize_t count;

	if (fd < 0)
		return -errno;
	while (done < size && !ret) {
		count = write(fd, (const u8 *)data + done, size - done);
		if (count > 0)
			done += count;
		else
			ret = count ? -errno : -EIO;
	}
	close(fd);
	return ret;
}

/* A new name is on the disk only once its directory is. */
static void sync_directory_of(const char *path)
{
	char copy[PATH_MAX];
	int fd;

	snprintf(copy, sizeof(copy), "%s", path);
	fd = open(dirname(copy), O_RDONLY);
	if (fd < 0)
		return;
	fsync(fd);
	close(fd);
}

/* Gives the file that @path leads to. Unlike realpath(), this works before that file exists. */
static int follow_links(const char *path, char target[PATH_MAX])
{
	char link[PATH_MAX], *slash;
	ssize_t length;
	size_t kept;
	int links;

	snprintf(target, PATH_MAX, "%s", path);
	for (links = 0; links <= MAX_LINKS; links++) {
		length = readlink(target, link, sizeof(link));
		if (length <= 0)
			return 0;
		slash = strrchr(target, '/');
		kept = slash && link[0] != '/' ? slash + 1 - target : 0;
		if (kept + length >= PATH_MAX)
			return -ENAMETOOLONG;
		memcpy(target + kept, link, length);
		target[kept + length] = 0;
	}
	return -ELOOP;
}

/* The new contents first go to a file whose name is @path and @ending. */
static int replace_through(const char *path, const char *ending, const void *data, size_t size)
{
	char temporary[PATH_MAX + NAME_SIZE], target[PATH_MAX];
	struct stat old;
	bool exists = !stat(path, &old), failed;
	FILE *out;
	int err;

	if (exists && !S_ISREG(old.st_mode))
		return write_file(path, data, size);
	/* A link stays, and so does the file's mode. */
	err = follow_links(path, target);
	if (err)
		return err;
	path = target;
	snprintf(temporary, sizeof(temporary), "%s%s", path, ending);
	/* An earlier attempt may have been cut off. */
	unlink(temporary);
	out = fopen(temporary, "wx");
	if (!out)
		return -errno;
	failed = (exists && fchmod(fileno(out), old.st_mode & 0777)) ||
		 fwrite(data, 1, size, out) != size || fflush(out) || fsync(fileno(out));
	if (!fclose(out) && !failed && !rename(temporary, path)) {
		sync_directory_of(path);
		return 0;
	}
	err = errno;
	unlink(temporary);
	return -err;
}

/* A regular file is written whole or not at all, and is on the disk before this returns. */
int replace_file(const char *path, const void *data, size_t size)
{
	char ending[NAME_SIZE];

	snprintf(ending, sizeof(ending), ".%d~", getpid());
	return replace_through(path, ending, data, size);
}

/* The same for a file that only one process writes. Any number of cuts leaves one spare file. */
int replace_own_file(const char *path, const void *data, size_t size)
{
	return replace_through(path, "~", data, size);
}

/* Like replace_file(), but a failure ends the program. */
void save(const char *path, const void *data, size_t size)
{
	int ret = replace_file(path, data, size);

	if (ret)
		die(EXIT_BAD_INPUT, "cannot write %s: %s", path, strerror(-ret));
}

/* What is written to the stream is in @data after text_close(). The caller frees @data. */
FILE *text_open(u8 **data, size_t *size)
{
	FILE *out = open_memstream((char **)data, size);

	if (!out)
		die(EXIT_REFUSED, "out of memory");
	return out;
}

void text_close(FILE *out)
{
	if (ferror(out) | fclose(out))
		die(EXIT_REFUSED, "out of memory");
}
