// SPDX-License-Identifier: GPL-2.0-only
/* Reads the EEPROM of an HDQ pack, and finds its sense resistor. */

#include <fcntl.h>
#include <unistd.h>

#include "pack.h"

#define SHUNT_PARAMETER	"/sys/module/bq2650x_battery/parameters/shunt_micro_ohms"

void pack_nvmem_path(const struct pack *pack, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, "/sys/bus/nvmem/devices/%s/nvmem", pack->name);
}

/* Return 0 or a negative errno. The driver reads the pack itself, and no cache. */
int pack_read(const struct pack *pack, u8 eeprom[PACK_BYTES])
{
	char path[PATH_MAX];
	ssize_t count;
	int fd, ret;

	pack_nvmem_path(pack, path);
	fd = open(path, O_RDONLY);
	if (fd < 0)
		return -errno;
	count = read(fd, eeprom, PACK_BYTES);
	ret = count < 0 ? -errno : -EIO;
	close(fd);
	return count == PACK_BYTES ? 0 : ret;
}

/*
 * Only the driver knows the resistor that was given to "attach". Its decoded EEPROM has ILMD
 * and the capacity from one reading, and equation 4 gives the resistor from those.
 */
static double shunt_from_driver(const struct pack *pack)
{
	char path[PATH_MAX], unit[4];
	unsigned int ilmd, capacity;
	FILE *in;
	int count;

	snprintf(path, sizeof(path), DEBUGFS "/%s/eeprom", pack->name);
	in = fopen(path, "r");
	if (!in)
		return 0;
	count = fscanf(in, "bytes: %x%*[^\n] design capacity: %u %3s", &ilmd, &capacity, unit);
	fclose(in);
	if (count != 3 || !capacity || strcmp(unit, "uAh"))
		return 0;
	return ilmd * pack_field_find("Design Capacity")->step * 1000 / capacity;
}

static double find_shunt_mohm(const struct pack *pack)
{
	char value[VALUE_SIZE];
	u32 micro_ohms;

	if (!pack->node[0])
		return shunt_from_driver(pack);
	if (node_number(pack->node, "shunt-resistor-micro-ohms", &micro_ohms))
		return micro_ohms / 1000.0;
	return read_line(SHUNT_PARAMETER, value) ? atoi(value) / 1000.0 : 0;
}

int pack_try_open(struct pack *pack, const char *supply)
{
	int ret;

	*pack = (struct pack) { };
	snprintf(pack->name, sizeof(pack->name), "%s", supply);
	ret = pack_read(pack, pack->eeprom);
	if (ret)
		return ret;
	if (!node_of_supply(pack->name, pack->node))
		pack->node[0] = 0;
	pack->shunt_mohm = find_shunt_mohm(pack);
	return 0;
}

void pack_open(struct pack *pack, const char *supply)
{
	int ret = pack_try_open(pack, supply);

	if (ret == -EACCES)
		die(EXIT_NO_GAUGE, "this needs root");
	if (ret == -ENOENT)
		die(EXIT_NO_GAUGE, "%s has no nvmem file; the kernel needs CONFIG_NVMEM_SYSFS",
		    supply);
	if (ret)
		die(EXIT_NO_GAUGE, "cannot read the EEPROM of %s (%s); is the pack there?", supply,
		    strerror(-ret));
}
