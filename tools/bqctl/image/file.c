// SPDX-License-Identifier: GPL-2.0-only
/* Loads the files that users bring, in whatever encoding. */

#include <fcntl.h>
#include <unistd.h>

#include "image.h"

/* The largest file that the driver takes, as UTF-32. */
#define MAX_SIZE	(4 * BQ275XX_FS_MAX_SIZE + 4)

#define BYTE_ORDER_MARK	0xfeff
#define NO_BREAK_SPACE	0xa0
#define ESCAPE		0x1b
#define NOT_ASCII	'?'
#define DOS_END_OF_FILE	0x1a

/* Returns 0 or a negative errno. */
int file_read(int fd, struct file *file)
{
	ssize_t count = 1;

	file->size = 0;
	file->data = malloc(MAX_SIZE + 1);
	if (!file->data)
		return -ENOMEM;
	while (count > 0 && file->size <= MAX_SIZE) {
		count = read(fd, file->data + file->size, MAX_SIZE + 1 - file->size);
		if (count < 0)
			return -errno;
		file->size += count;
	}
	return file->size > MAX_SIZE ? -EFBIG : 0;
}

static u32 unit_at(const u8 *bytes, size_t width, bool big_endian)
{
	u32 unit = 0;
	size_t i;

	for (i = 0; i < width; i++)
		unit = unit << 8 | bytes[big_endian ? i : width - 1 - i];
	return unit;
}

/* A file starts with a byte order mark or with ASCII, which shows the size of its characters. */
static size_t detect_width(const struct file *file, bool *big_endian)
{
	size_t width;
	u32 first;
	int order;

	for (width = 4; width > 1; width /= 2) {
		for (order = 0; order < 2 && file->size >= width; order++) {
			first = unit_at(file->data, width, order);
			*big_endian = order;
			if (first == BYTE_ORDER_MARK || (first && first < 0x80))
				return width;
		}
	}
	return 1;
}

/* Only comments can hold more than ASCII, so no code page has to be known. */
void file_to_ascii(struct file *file)
{
	bool big_endian = false;
	size_t width = detect_width(file, &big_endian), from, to = 0;
	const u8 *rest;
	u32 unit;

	for (from = 0; from + width <= file->size; from += width) {
		rest = &file->data[from];
		unit = unit_at(rest, width, big_endian);
		if (width == 1 && file->size - from >= 3 && !memcmp(rest, "\xef\xbb\xbf", 3)) {
			from += 2;
			continue;
		}
		if (width == 1 && file->size - from >= 2 && !memcmp(rest, "\xc2\xa0", 2))
			continue;
		if (unit == BYTE_ORDER_MARK ||
		    (unit == DOS_END_OF_FILE && from + width == file->size))
			continue;
		file->data[to++] = unit == NO_BREAK_SPACE ? ' ' : unit < 0x80 ? unit : NOT_ASCII;
	}
	file->size = to;
}

/* An editor may not show these, so the line would look right. Returns NULL if it has none. */
static const char *stray_character(const struct bq275xx_fs *fs)
{
	size_t i = fs->pos;

	while (i && !memchr("\r\n", fs->text[i - 1], 2))
		i--;
	for (; i < fs->size && !memchr("\r\n;", fs->text[i], 3); i++) {
		if (fs->text[i] == ESCAPE)
			return "it has a terminal's colour codes; copy the file itself";
		if (fs->text[i] == NOT_ASCII)
			return "only a comment may have '?' or characters outside ASCII";
		if (fs->text[i] < ' ' && fs->text[i] != '\t')
			return "it has a control character; is the file damaged, or no text?";
	}
	return NULL;
}

/* Fills in @file->sum by the driver's own check, or ends the program. */
void file_check(struct file *file)
{
	struct bq275xx_fs fs;

	bq275xx_fs_open(&fs, file->data, file->size);
	if (!bq275xx_fs_check(&fs, &file->sum))
		return;
	refuse_other_format(file);
	if (fs.line)
		die(EXIT_BAD_INPUT, "%s, line %u: %s", file->path, fs.line,
		    stray_character(&fs) ?: fs.error);
	die(EXIT_BAD_INPUT, "%s: %s", file->path, fs.error);
}

static void check_dfi(struct file *file)
{
	size_t size = file->size;

	if (size != DFI_SIZE && size != DFI_SIZE + 1) {
		file_to_ascii(file);
		refuse_other_format(file);
		die(EXIT_BAD_INPUT,
		    "%s has %zu bytes, and a .dfi file has %d. It is for another kind of gauge, or was cut short or copied as text",
		    file->path, size, DFI_SIZE + 1);
	}
	if (!memcmp(file->data, file->data + 1, DFI_SIZE - 1))
		die(EXIT_BAD_INPUT, "%s is blank: all its bytes are the same", file->path);
}

void file_load(const char *path, struct file *file)
{
	int fd = open(path, O_RDONLY), ret;

	if (fd < 0)
		die(EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
	*file = (struct file) { .path = path, .is_dfi = has_ending(path, ".dfi") };
	ret = file_read(fd, file);
	close(fd);
	if (ret)
		die(EXIT_BAD_INPUT, "cannot read %s: %s", path, strerror(-ret));

	refuse_by_ending(path);
	if (file->is_dfi) {
		check_dfi(file);
		return;
	}
	if (file->size == DFI_SIZE + 1 && find_chip_name(file->data, DFI_SIZE, 0))
		die(EXIT_BAD_INPUT, "%s looks like a .dfi file; if it is one, give it that ending",
		    path);
	file_to_ascii(file);
	file_check(file);
}
