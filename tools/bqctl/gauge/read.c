// SPDX-License-Identifier: GPL-2.0-only
/* Reads a gauge's data flash through the driver's files in debugfs. */

#include <fcntl.h>
#include <unistd.h>

#include "gauge.h"

/* Reads the file at @path. A @request that is not NULL is first written to the same opening. */
static int read_debug(const char *path, const char *request, struct file *file)
{
	int fd = open(path, O_RDWR), ret;

	if (fd < 0)
		return -errno;
	if (request && write(fd, request, strlen(request)) < 0)
		ret = -errno;
	else
		ret = file_read(fd, file);
	close(fd);
	return ret;
}

/* @blocks is as for image_blocks, or NULL for what the driver has there. */
int gauge_try_read(const struct gauge *gauge, const char *blocks, struct image *image)
{
	struct file file = { .path = gauge->name };
	char path[PATH_MAX];
	int ret;

	snprintf(path, sizeof(path), DEBUGFS "/%s/image", gauge->name);
	ret = read_debug(path, blocks, &file);
	if (!ret) {
		file_check(&file);
		image_from_file(&file, -1, image);
		image->of_gauge = true;
	}
	free(file.data);
	return ret;
}

void gauge_read_image(const struct gauge *gauge, const char *blocks, struct image *image)
{
	char path[PATH_MAX];
	int ret;

	/* This names the cause if the file cannot be used at all. */
	gauge_debug_path(gauge, "image", path);
	log_mark();
	ret = gauge_try_read(gauge, blocks, image);
	log_show();
	if (ret == -EACCES)
		die(EXIT_REFUSED, "cannot read the data flash (%s); %s", strerror(-ret),
		    gauge_way_out(ret));
	if (ret)
		die(gauge_is_refusal(ret) ? EXIT_REFUSED : EXIT_NO_GAUGE,
		    "cannot read the data flash (%s)", strerror(-ret));
}

/* @blocks says how many blocks of each subclass to read. */
void gauge_read_blocks(const struct gauge *gauge, const u8 blocks[SUBCLASSES], struct image *image)
{
	char list[SUBCLASSES * sizeof("255:255 ")] = "", *end = list;
	int i;

	for (i = 0; i < SUBCLASSES; i++)
		if (blocks[i])
			end += sprintf(end, "%d:%d ", i, blocks[i]);
	gauge_read_image(gauge, list, image);
}

void gauge_need_params(const struct gauge *gauge)
{
	if (gauge->type && !gauge_has_params(gauge))
		die(EXIT_REFUSED,
		    "parameters are known only for %s; this is a %s with %x.%02x. With TI's reference manual for that firmware, 'show' and 'set' take SUBCLASS:OFFSET:TYPE for a name, as in 48:8:I2",
		    KNOWN_LAYOUTS, type_name(gauge->type), gauge->firmware >> 8,
		    gauge->firmware & 0xff);
}

void gauge_read_params(const struct gauge *gauge, struct image *image)
{
	u8 blocks[SUBCLASSES] = { };

	gauge_need_params(gauge);
	params_add_blocks(blocks);
	gauge_read_blocks(gauge, blocks, image);
}

void gauge_read_first_rows(const struct gauge *gauge, u8 rows[][BQ275XX_ROM_CODE_SIZE])
{
	struct file file = { };
	char path[PATH_MAX];
	int ret;

	gauge_debug_path(gauge, "first_rows", path);
	log_mark();
	ret = read_debug(path, NULL, &file);
	log_show();
	if (ret || file.size != BQ275XX_ROM_FIRST_ROWS * BQ275XX_ROM_CODE_SIZE)
		die(EXIT_REFUSED, "cannot read the gauge's first instructions (%s)",
		    strerror(ret ? -ret : EIO));
	memcpy(rows, file.data, file.size);
	free(file.data);
}
