// SPDX-License-Identifier: GPL-2.0-only
/* Reaches a gauge through i2c-dev, where no driver of ours knows it. */

#include <fcntl.h>
#include <linux/i2c.h>
#include <linux/i2c-dev.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "gauge.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
/* TI's gauges ask for these of a host (bq27501, 7.3; bq27530-G1, 7.5.3.3). */
#define BUS_FREE_US	66
#define LONG_WRITE_HZ	100000

void bus_open(struct bus *bus, int number)
{
	unsigned long functions;
	char path[PATH_MAX];
	u32 hz;

	snprintf(path, sizeof(path), "/dev/i2c-%d", number);
	*bus = (struct bus) { .number = number, .fd = open(path, O_RDWR) };
	if (bus->fd < 0 || ioctl(bus->fd, I2C_FUNCS, &functions))
		die(EXIT_NO_GAUGE, "cannot use %s: %s; this needs root, and the module i2c-dev",
		    path, strerror(errno));
	if (flock(bus->fd, LOCK_EX | LOCK_NB) && errno == EWOULDBLOCK)
		die(EXIT_REFUSED, "another bqctl flash, or another program, has locked %s", path);

	bus->smbus_only = !(functions & I2C_FUNC_I2C);
	if (bus->smbus_only && (functions & I2C_FUNC_SMBUS_I2C_BLOCK) != I2C_FUNC_SMBUS_I2C_BLOCK)
		die(EXIT_REFUSED,
		    "the adapter of %s cannot send the lines of a file, since it has no block transfers; use another, or i2c-gpio",
		    path);
	snprintf(path, sizeof(path), I2C_DEVICES "/i2c-%d/of_node", number);
	bus->single_bytes = node_number(path, "clock-frequency", &hz) && hz > LONG_WRITE_HZ;
}

/* A driver would talk to the gauge in the middle of the file. */
void bus_need_free(const struct bus *bus, u8 address)
{
	char device[NAME_SIZE], link[PATH_MAX], driver[PATH_MAX] = "";

	if (!ioctl(bus->fd, I2C_SLAVE, (unsigned long)address))
		return;
	snprintf(device, sizeof(device), "%d-%04x", bus->number, address);
	snprintf(link, sizeof(link), I2C_DEVICES "/%s/driver", device);
	if (!realpath(link, driver))
		die(EXIT_REFUSED, "the address 0x%02x is in use on a bus above or below bus %d",
		    address, bus->number);
	die(EXIT_REFUSED, "the driver %s holds %s; release it with: echo %s >%s/unbind",
	    basename(driver), device, device, driver);
}

static int transfer_smbus(const struct bus *bus, u8 address, bool reading, u8 reg, u8 *data,
			  unsigned int length)
{
	union i2c_smbus_data block = { .block = { length } };
	struct i2c_smbus_ioctl_data request = {
		.read_write = reading ? I2C_SMBUS_READ : I2C_SMBUS_WRITE, .command = reg,
		.size = I2C_SMBUS_I2C_BLOCK_DATA, .data = &block,
	};

	if (length > I2C_SMBUS_BLOCK_MAX)
		return -EOPNOTSUPP;
	memcpy(&block.block[1], data, length);
	if (ioctl(bus->fd, I2C_SLAVE, (unsigned long)address) ||
	    ioctl(bus->fd, I2C_SMBUS, &request))
		return -errno;
	memcpy(data, &block.block[1], length);
	return 0;
}

/* @packet has the register, and then the data. */
static int transfer(const struct bus *bus, u8 address, bool reading, u8 *packet,
		    unsigned int length)
{
	struct i2c_msg messages[] = {
		{ .addr = address, .len = reading ? 1 : 1 + length, .buf = packet },
		{ .addr = address, .flags = I2C_M_RD, .len = length, .buf = packet + 1 },
	};
	struct i2c_rdwr_ioctl_data request = { .msgs = messages, .nmsgs = reading ? 2 : 1 };

	usleep(BUS_FREE_US);
	if (bus->smbus_only)
		return transfer_smbus(bus, address, reading, packet[0], packet + 1, length);
	return ioctl(bus->fd, I2C_RDWR, &request) < 0 ? -errno : 0;
}

int bus_read(const struct bus *bus, u8 address, u8 reg, u8 *data, unsigned int length)
{
	u8 packet[1 + BQ275XX_FS_MAX_DATA] = { reg };
	int ret = transfer(bus, address, true, packet, length);

	memcpy(data, packet + 1, length);
	return ret;
}

int bus_write(const struct bus *bus, u8 address, u8 reg, const u8 *data, unsigned int length)
{
	unsigned int done, step = bus->single_bytes ? 1 : length;
	u8 packet[1 + BQ275XX_FS_MAX_DATA];
	int ret = 0;

	for (done = 0; done < length && !ret; done += step) {
		packet[0] = reg + done;
		memcpy(packet + 1, data + done, step);
		ret = transfer(bus, address, false, packet, step);
	}
	return ret;
}

bool bus_answers(const struct bus *bus, u8 address)
{
	u8 byte;

	return !bus_read(bus, address, 0, &byte, 1);
}

/*
 * Ends the program unless the adapter can move the @length bytes of a file's @line in one piece.
 * An adapter does not tell its limits, but the kernel refuses a longer packet unsent. So one is
 * tried on the gauge's other address, at which nothing answers. -1 says that there is none.
 */
void bus_need_length(const struct bus *bus, int silent_address, bool reading, unsigned int length,
		     unsigned int line)
{
	u8 packet[1 + BQ275XX_FS_MAX_DATA] = { };
	int ret = 0;

	if (bus->smbus_only && length > I2C_SMBUS_BLOCK_MAX)
		ret = -EOPNOTSUPP;
	else if (length && silent_address >= 0)
		ret = transfer(bus, silent_address, reading, packet, length);
	if (ret == -EOPNOTSUPP || ret == -EINVAL)
		die(EXIT_REFUSED,
		    "the adapter of bus %d cannot %s the %u bytes of line %u in one piece; use another, or i2c-gpio",
		    bus->number, reading ? "read" : "send", length, line);
}
