// SPDX-License-Identifier: GPL-2.0-only
/* Packets to a gauge, sized and spaced as its data sheet demands. */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bq275xx.h"

#define BQ275XX_BUS_FREE_US	66
#define BQ275XX_AGREE_TRIES	4

static const struct regmap_config bq275xx_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	/* We lock. This also drops regmap's debugfs files, which would read out of turn. */
	.disable_locking = true,
};

void bq275xx_sleep_until(ktime_t when)
{
	s64 ns;

	while ((ns = ktime_to_ns(ktime_sub(when, ktime_get_boottime()))) > 0)
		fsleep(div_u64(ns, NSEC_PER_USEC) + 1);
}

/* Keep the next packet back for this long. */
void bq275xx_rest(struct bq275xx_port *port, unsigned int ms)
{
	port->free_at = ktime_add_ms(ktime_get_boottime(), ms);
}

static void bq275xx_packet_done(struct bq275xx_port *port)
{
	port->free_at = ktime_add_us(ktime_get_boottime(), BQ275XX_BUS_FREE_US);
}

/* regmap would read such an adapter byte by byte, which tears words apart. */
static bool bq275xx_words_only(struct bq275xx_port *port)
{
	return !regmap_can_raw_write(port->regmap);
}

/* regmap knows only some of an adapter's limits, and would split a word between two reads. */
static unsigned int bq275xx_max_read(struct bq275xx_port *port)
{
	const struct i2c_adapter_quirks *quirks = port->client->adapter->quirks;
	unsigned int most = regmap_get_raw_read_max(port->regmap) ?: U8_MAX + 1;

	if (bq275xx_words_only(port))
		most = sizeof(__le16);
	if (quirks)
		most = min3(most, quirks->max_read_len ?: most,
			    quirks->max_comb_2nd_msg_len ?: most);
	return round_down(most, sizeof(__le16));
}

int devm_bq275xx_port_init(struct bq275xx_port *port, struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	u32 hz;

	port->client = client;
	port->long_writes = !device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
			    hz <= I2C_MAX_STANDARD_MODE_FREQ;
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C) ||
	    i2c_check_functionality(adapter, I2C_FUNC_SMBUS_I2C_BLOCK) ||
	    i2c_check_functionality(adapter,
				    I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_READ_WORD_DATA)) {
		port->regmap = devm_regmap_init_i2c(client, &bq275xx_regmap_config);
		if (IS_ERR(port->regmap))
			return PTR_ERR(port->regmap);
		port->max_read = bq275xx_max_read(port);
	}
	if (!port->max_read)
		return dev_err_probe(&client->dev, -EOPNOTSUPP, "the adapter cannot read words\n");

	if (i2c_check_quirks(adapter, I2C_AQ_NO_CLK_STRETCH))
		dev_warn(&client->dev, "the adapter does not allow for clock stretching, which the gauge uses; expect bad data\n");
	return 0;
}

static int bq275xx_read_packet(struct bq275xx_port *port, u8 reg, u8 *data, unsigned int len)
{
	int ret;

	if (len != sizeof(__le16) || !bq275xx_words_only(port))
		return regmap_bulk_read(port->regmap, reg, data, len);

	ret = i2c_smbus_read_word_data(port->client, reg);
	if (ret < 0)
		return ret;
	put_unaligned_le16(ret, data);
	return 0;
}

/* Some adapters give -ENODEV for no acknowledge; in this driver it means another chip. */
static int bq275xx_bus_error(int err)
{
	return err == -ENODEV ? -ENXIO : err;
}

int bq275xx_read(struct bq275xx_port *port, u8 reg, u8 *data, unsigned int len)
{
	unsigned int done, n;
	int ret = 0;

	for (done = 0; done < len && !ret; done += n) {
		n = min(len - done, port->max_read);
		bq275xx_sleep_until(port->free_at);
		ret = bq275xx_read_packet(port, reg + done, data + done, n);
		bq275xx_packet_done(port);
	}
	return bq275xx_bus_error(ret);
}

int bq275xx_write(struct bq275xx_port *port, u8 reg, const u8 *data, unsigned int len)
{
	unsigned int most = regmap_get_raw_write_max(port->regmap) ?: len;
	unsigned int done, n;
	int ret = 0;

	if (!port->long_writes || bq275xx_words_only(port))
		most = 1;

	for (done = 0; done < len && !ret; done += n) {
		unsigned int first = reg + done;

		n = min(len - done, most);
		bq275xx_sleep_until(port->free_at);
		ret = regmap_bulk_write(port->regmap, first, data + done, n);
		bq275xx_packet_done(port);

		/* The checksum starts a flash write, maybe even if we got an error. */
		if (port->client->addr != BQ275XX_ROM_ADDR &&
		    first <= BQ275XX_BLOCK_CHECKSUM && first + n > BQ275XX_BLOCK_CHECKSUM)
			bq275xx_rest(port, BQ275XX_FLASH_MS);
	}
	return bq275xx_bus_error(ret);
}

int bq275xx_write_word(struct bq275xx *bq, u8 reg, u16 value)
{
	u8 data[sizeof(__le16)];

	put_unaligned_le16(value, data);
	return bq275xx_write(&bq->port, reg, data, sizeof(data));
}

/* These words have no range to check, so ask until two answers in a row agree. */
static int bq275xx_agreed_word(struct bq275xx *bq, u8 reg, u16 subcommand)
{
	int i, ret, last = -1;
	u8 data[sizeof(__le16)];

	for (i = 0; i < BQ275XX_AGREE_TRIES; i++) {
		ret = reg == BQ275XX_CONTROL ? bq275xx_control(bq, subcommand) : 0;
		if (!ret)
			ret = bq275xx_read(&bq->port, reg, data, sizeof(data));
		if (ret)
			return ret;

		ret = get_unaligned_le16(data);
		if (ret == last && ret != U16_MAX)
			return ret;
		last = ret;
	}
	return -EPROTO;
}

/* Only for extended commands: the standard ones may not be read this often. */
int bq275xx_read_word(struct bq275xx *bq, u8 reg)
{
	return bq275xx_agreed_word(bq, reg, 0);
}

int bq275xx_query(struct bq275xx *bq, enum bq275xx_subcommand subcommand)
{
	return bq275xx_agreed_word(bq, BQ275XX_CONTROL, subcommand);
}

/*
 * ROM mode has a smart battery's address, so it is claimed only while needed.
 * That adds a device, which must not be done under the lock.
 */
int bq275xx_rom_open(struct bq275xx *bq, struct bq275xx_port *rom)
{
	*rom = bq->port;
	rom->client = i2c_new_dummy_device(bq->port.client->adapter, BQ275XX_ROM_ADDR);
	if (IS_ERR(rom->client))
		return PTR_ERR(rom->client);

	rom->regmap = regmap_init_i2c(rom->client, &bq275xx_regmap_config);
	if (IS_ERR(rom->regmap))
		i2c_unregister_device(rom->client);
	return PTR_ERR_OR_ZERO(rom->regmap);
}

void bq275xx_rom_close(struct bq275xx_port *rom)
{
	regmap_exit(rom->regmap);
	i2c_unregister_device(rom->client);
}

bool bq275xx_in_rom(struct bq275xx *bq)
{
	struct bq275xx_port rom;
	u8 status;
	int ret;

	if (bq275xx_rom_open(bq, &rom))
		return false;
	ret = bq275xx_read(&rom, BQ275XX_ROM_STATUS, &status, 1);
	bq->port.free_at = rom.free_at;
	bq275xx_rom_close(&rom);
	return !ret;
}
