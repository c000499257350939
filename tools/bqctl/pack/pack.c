// SPDX-License-Identifier: GPL-2.0-only
/* Finds the HDQ pack that a command is meant for, and reads it. */

#include <fcntl.h>
#include <unistd.h>

#include "pack.h"

#define SHUNT_PARAMETER	"/sys/module/bq2650x_battery/parameters/shunt_micro_ohms"

static const struct pack_command {
	const char *name;
	void (*run)(const struct pack *pack, char **args);
} commands[] = {
	{ "show", pack_show }, { "set", pack_set }, { "setup", pack_setup },
};

/* What --gauge leaves to choose from. The first two packs are enough for a message. */
struct choice {
	bool has_i2c_gauge;
	unsigned int packs;
	char names[2][64];
};

static bool has_attribute(const char *supply, const char *attribute)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SUPPLIES "/%s/%s", supply, attribute);
	return !access(path, F_OK);
}

static void consider(const char *supply, void *data)
{
	struct choice *choice = data;

	if (options.gauge && strcmp(supply, options.gauge))
		return;
	if (has_attribute(supply, "seal_state"))
		choice->has_i2c_gauge = true;
	else if (has_attribute(supply, "pack_id") && choice->packs < COUNT(choice->names))
		snprintf(choice->names[choice->packs++], sizeof(*choice->names), "%.63s", supply);
}

/* An I2C gauge goes first, so a pack beside one has to be named. */
static bool choose_pack(struct choice *choice)
{
	*choice = (struct choice) { };
	visit_supplies(consider, choice);
	return choice->packs && !choice->has_i2c_gauge;
}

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

	snprintf(path, sizeof(path), "/sys/kernel/debug/%s/eeprom", pack->name);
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

static void pack_open(struct pack *pack, const struct choice *choice)
{
	int ret;

	if (choice->packs > 1)
		die(EXIT_BAD_INPUT, "there are several packs, %s and %s; choose one with --gauge",
		    choice->names[0], choice->names[1]);
	memcpy(pack->name, choice->names[0], sizeof(pack->name));
	if (options.keys)
		die(EXIT_BAD_INPUT, "%s is an HDQ pack, which has no keys", pack->name);

	ret = pack_read(pack, pack->eeprom);
	if (ret == -EACCES)
		die(EXIT_NO_GAUGE, "this needs root");
	if (ret == -ENOENT)
		die(EXIT_NO_GAUGE, "%s has no nvmem file; the kernel needs CONFIG_NVMEM_SYSFS",
		    pack->name);
	if (ret)
		die(EXIT_NO_GAUGE, "cannot read the EEPROM of %s (%s); is the pack there?",
		    pack->name, strerror(-ret));

	if (!node_of_supply(pack->name, pack->node))
		pack->node[0] = 0;
	pack->shunt_mohm = find_shunt_mohm(pack);
}

/* Run the command if it is meant for a pack, and return whether it was. A failure ends bqctl. */
bool pack_run(const char *name, char **args)
{
	const struct pack_command *command;
	struct choice choice;
	struct pack pack;

	for (command = commands; command < commands + COUNT(commands); command++) {
		if (strcmp(name, command->name) || options.image || !choose_pack(&choice))
			continue;
		pack_open(&pack, &choice);
		command->run(&pack, args);
		return true;
	}
	return false;
}

/* A command that needs an I2C gauge ends here if it is meant for a pack. */
void pack_refuse(void)
{
	struct choice choice;

	if (choose_pack(&choice))
		die(EXIT_NO_GAUGE,
		    "%s is an HDQ pack, and this command is for I2C gauges; a pack takes show, set and setup%s",
		    choice.names[0], options.gauge ? "" :
		    ". If there is an I2C gauge too, is bq275xx_battery loaded?");
}
