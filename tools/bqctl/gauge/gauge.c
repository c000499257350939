// SPDX-License-Identifier: GPL-2.0-only
/* Finds the gauge, and reaches it through the driver's files in debugfs. */

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "bqctl.h"

static const struct {
	u16 type;
	const char *name;
} types[] = {
	{ BQ27500_TYPE, "bq27500" }, { BQ27501_TYPE, "bq27501" }, { BQ27530_TYPE, "bq27530" },
};

static int kernel_log = -1;
static char driven[VALUE_SIZE], old_behaviour[VALUE_SIZE];

const char *type_name(int type)
{
	static char other[32];
	size_t i;

	for (i = 0; i < COUNT(types); i++)
		if (types[i].type == type)
			return types[i].name;
	snprintf(other, sizeof(other), "gauge of device type %04x", type);
	return other;
}

/* "1.20" as 0x0120, or -1. */
int parse_version(const char *text)
{
	char *dot;
	unsigned long major = strtoul(text, &dot, 16);

	if (!isxdigit((u8)text[0]) || major > 0xff || *dot != '.' || !isxdigit((u8)dot[1]) ||
	    !isxdigit((u8)dot[2]) || dot[3])
		return -1;
	return major << 8 | strtoul(dot + 1, NULL, 16);
}

/* An errno says little, so the driver gives its reasons in the kernel's log. */
void log_mark(void)
{
	if (kernel_log < 0)
		kernel_log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	if (kernel_log >= 0)
		lseek(kernel_log, 0, SEEK_END);
}

/* What the driver has logged since log_mark(). */
void log_show(void)
{
	char record[2048], *text;
	ssize_t count;

	fflush(stdout);
	while (kernel_log >= 0 && (count = read(kernel_log, record, sizeof(record) - 1)) > 0) {
		record[count] = 0;
		text = strstr(record, ";bq275xx-battery ");
		if (!text)
			text = strstr(record, ";w1_slave_driver ");
		text = text ? strstr(text, ": ") : NULL;
		if (text)
			fprintf(stderr, "driver: %.*s\n", (int)strcspn(text + 2, "\n"), text + 2);
	}
}

static void consider(const char *supply, void *data)
{
	struct gauge *gauge = data;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SUPPLIES "/%s/seal_state", supply);
	if (access(path, F_OK) || (options.gauge && strcmp(supply, options.gauge)))
		return;
	if (gauge->name[0])
		die(EXIT_BAD_INPUT, "there are several gauges, %s and %s; choose one with --gauge",
		    gauge->name, supply);
	snprintf(gauge->name, sizeof(gauge->name), "%.63s", supply);
}

void gauge_open(struct gauge *gauge)
{
	char value[VALUE_SIZE], path[PATH_MAX];
	size_t i;

	*gauge = (struct gauge) { };
	visit_supplies(consider, gauge);
	if (!gauge->name[0])
		pack_refuse();
	if (!gauge->name[0] && options.gauge)
		die(EXIT_NO_GAUGE, "%s is no gauge of bq275xx_battery or bq2650x_battery",
		    options.gauge);
	if (!gauge->name[0])
		die(EXIT_NO_GAUGE,
		    "found no I2C gauge and no HDQ pack; is bq275xx_battery or bq2650x_battery loaded? For a gauge with another chip's firmware, load the first with any_type=1");

	snprintf(path, sizeof(path), SUPPLIES "/%s/keys", gauge->name);
	if (access(path, W_OK))
		die(EXIT_NO_GAUGE, errno == ENOENT ? "the driver was built with BQ_PRODUCTION=n" :
						     "this needs root");
	if (options.keys)
		keys_give(gauge);

	if (!supply_read(gauge->name, "firmware_version", value) || parse_version(value) < 0)
		return;
	gauge->firmware = parse_version(value);
	for (i = 0; i < COUNT(types); i++)
		if (supply_is(gauge->name, "model_name", types[i].name))
			gauge->type = types[i].type;
}

static void debug_path(const struct gauge *gauge, const char *name, char path[PATH_MAX])
{
	debugfs_path(gauge->name, name, path);
	if (!gauge->type)
		die(EXIT_NO_GAUGE, supply_is(gauge->name, "seal_state", "rom-mode") ?
		    "%s is in ROM mode; flash its image again" :
		    "%s is busy, does not answer, or has another chip's firmware", gauge->name);
}

/* The driver gives these before it has written anything. */
static bool is_refusal(int err)
{
	return err == -EACCES || err == -EAGAIN || err == -EBUSY || err == -ERANGE ||
	       err == -EOPNOTSUPP || err == -ENODATA;
}

static int send_command(const struct gauge *gauge, const char *command)
{
	char path[PATH_MAX];

	debug_path(gauge, "command", path);
	log_mark();
	return write_file(path, command, strlen(command));
}

static const char *way_out(int err)
{
	switch (err) {
	case -EACCES:
		return "give the gauge's keys with --keys FILE; the driver keeps the last ones";
	case -EBUSY:
		return "wait until the calibration or upload has ended";
	case -ENODATA:
		return "the gauge gives no data, so check the pack and 'bqctl status'";
	default:
		return "the driver says above, or in the kernel's log, what is needed";
	}
}

void gauge_command(const struct gauge *gauge, const char *command)
{
	int ret = send_command(gauge, command);

	log_show();
	/* On a bq27530, setup can correct only some differences, and the driver knows which. */
	if (ret == -ESTALE)
		die(EXIT_REFUSED, "%s is not set up for this board; %s, or give --force",
		    gauge->name, gauge->type != BQ27530_TYPE ? "run 'bqctl setup'" :
		    "do what the driver says above or in the kernel's log");
	if (ret && is_refusal(ret))
		die(EXIT_REFUSED, "%s was refused (%s); %s", command, strerror(-ret), way_out(ret));
	if (ret)
		die(EXIT_FAILED, "%s failed (%s)", command, strerror(-ret));
}

/* Whether the capacity or the sense resistor is known to differ from the device tree. */
bool gauge_differs(const struct gauge *gauge)
{
	return send_command(gauge, "check-flash") == -ESTALE;
}

/* Before Impedance Track is started, since it would learn on a wrong scale for good. */
void gauge_need_setup(const struct gauge *gauge)
{
	if (!options.force)
		gauge_command(gauge, "check-flash");
}

/* Reads the file at @path. A @request that is not NULL is first written to the same opening. */
static int read_debug(const char *path, int mode, const char *request, struct file *file)
{
	int fd = open(path, mode), ret;

	if (fd < 0)
		return -errno;
	if (request && write(fd, request, strlen(request)) < 0)
		ret = -errno;
	else
		ret = file_read(fd, file);
	close(fd);
	return ret;
}

/* Leaves the driver's own list in image_blocks. @owners gets the one before, if it differs. */
static int gauge_read_owners_list(const char *path, struct file *owners)
{
	struct file drivers = { };
	int ret = read_debug(path, O_RDONLY, NULL, owners);

	/* An older driver does not know the word, and so its list counts as the owner's. */
	if (ret || write_file(path, "default", strlen("default")))
		return ret;
	ret = read_debug(path, O_RDONLY, NULL, &drivers);
	if (!ret && drivers.size == owners->size &&
	    !memcmp(drivers.data, owners->data, drivers.size))
		owners->size = 0;
	free(drivers.data);
	return ret;
}

enum block_list gauge_read_block_list(const struct gauge *gauge)
{
	char path[PATH_MAX], value[VALUE_SIZE];
	struct file owners = { };
	int ret;

	debug_path(gauge, "image_blocks", path);
	ret = gauge_read_owners_list(path, &owners);
	if (!ret && owners.size)
		ret = write_file(path, owners.data, owners.size);
	free(owners.data);
	if (ret)
		die(EXIT_NO_GAUGE, "cannot use %s (%s)", path, strerror(-ret));
	if (owners.size)
		return BLOCK_LIST_OWNERS;
	return read_line(path, value) && value[0] ? BLOCK_LIST_DRIVERS : BLOCK_LIST_EMPTY;
}

/* @blocks is as for image_blocks, or NULL for what the driver has there. */
void gauge_read_image(const struct gauge *gauge, const char *blocks, struct image *image)
{
	struct file file = { .path = gauge->name };
	char path[PATH_MAX];
	int ret;

	debug_path(gauge, "image", path);
	log_mark();
	ret = read_debug(path, O_RDWR, blocks, &file);
	log_show();
	if (ret == -EACCES)
		die(EXIT_REFUSED, "cannot read the data flash (%s); %s", strerror(-ret),
		    way_out(ret));
	if (ret)
		die(is_refusal(ret) ? EXIT_REFUSED : EXIT_NO_GAUGE,
		    "cannot read the data flash (%s)", strerror(-ret));

	file_check(&file);
	image_from_file(&file, image);
	free(file.data);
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

/* Whether the places of the gauge's parameters are known. */
bool gauge_has_params(const struct gauge *gauge)
{
	struct image image = { .type = gauge->type, .firmware = gauge->firmware };

	return params_apply(&image);
}

void gauge_need_params(const struct gauge *gauge)
{
	if (gauge->type && !gauge_has_params(gauge))
		die(EXIT_REFUSED,
		    "parameters are known only for a bq27500 or bq27501 with firmware 1.20; this is a %s with %x.%02x. With TI's reference manual for that firmware, 'show' and 'set' take SUBCLASS:OFFSET:TYPE for a name, as in 48:8:I2",
		    type_name(gauge->type), gauge->firmware >> 8, gauge->firmware & 0xff);
}

void gauge_read_params(const struct gauge *gauge, struct image *image)
{
	u8 blocks[SUBCLASSES] = { };
	const struct param *param;

	gauge_need_params(gauge);
	for (param = params; param->name; param++)
		param_add_blocks(param, blocks);
	gauge_read_blocks(gauge, blocks, image);
}

void gauge_read_first_rows(const struct gauge *gauge, u8 rows[][BQ275XX_ROM_CODE_SIZE])
{
	struct file file = { };
	char path[PATH_MAX];
	int ret;

	debug_path(gauge, "first_rows", path);
	log_mark();
	ret = read_debug(path, O_RDWR, NULL, &file);
	log_show();
	if (ret || file.size != BQ275XX_ROM_FIRST_ROWS * BQ275XX_ROM_CODE_SIZE)
		die(EXIT_REFUSED, "cannot read the gauge's first instructions (%s)",
		    strerror(ret ? -ret : EIO));
	memcpy(rows, file.data, file.size);
	free(file.data);
}

static void release_charger(void)
{
	if (supply_write(driven, "charge_behaviour", old_behaviour))
		supply_write(driven, "charge_behaviour", "auto");
}

/* Sets the battery's charge_behaviour until bqctl ends. False if its charger cannot do that. */
bool gauge_drive_charger(const struct gauge *gauge, const char *behaviour)
{
	if (supply_is(gauge->name, "charge_behaviour", behaviour))
		return true;
	if (!driven[0]) {
		if (!supply_read(gauge->name, "charge_behaviour", old_behaviour))
			return false;
		snprintf(driven, sizeof(driven), "%s", gauge->name);
		catch_signals();
		atexit(release_charger);
	}
	return !supply_write(gauge->name, "charge_behaviour", behaviour);
}
