// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends packets to a gauge, sized and spaced as the data sheets demand. The rules are
 * in section 7.5.3.3 of the bq27530-G1's and section 7.3 of the bq27501's.
 */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "bq275xx.h"

/* The bus must be free for this long between two packets (bq27530-G1, 7.5.3.3). */
#define BQ275XX_BUS_FREE_US	66
#define BQ275XX_AGREE_TRIES	4
/* No read is longer than the gauge's address space. */
#define BQ275XX_NUM_REGS	256
/*
 * On an SMBus adapter without I2C block transfers, the driver writes single bytes and reads
 * whole words, so the adapter must support both kinds of transfer.
 */
#define BQ275XX_FUNC_WORDS	(I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_READ_WORD_DATA)

static const struct regmap_config bq275xx_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	/*
	 * The driver has its own lock. This setting also removes regmap's debugfs
	 * files, which would read the gauge more often than it allows.
	 */
	.disable_locking = true,
};

/* Sleep until the boot time @when, in steps short enough for a 32-bit division. */
void bq275xx_sleep_until(ktime_t when)
{
	for (;;) {
		s64 left_ns = ktime_to_ns(ktime_sub(when, ktime_get_boottime()));
		u32 step_ns = min_t(s64, left_ns, U32_MAX);

		if (left_ns <= 0)
			return;
		fsleep(step_ns / (u32)NSEC_PER_USEC + 1);
	}
}

/* Delay the next packet until @ms milliseconds from now. */
void bq275xx_rest(struct bq275xx_port *port, unsigned int ms)
{
	port->free_at = ktime_add_ms(ktime_get_boottime(), ms);
}

static void bq275xx_packet_done(struct bq275xx_port *port)
{
	port->free_at = ktime_add_us(ktime_get_boottime(), BQ275XX_BUS_FREE_US);
}

/*
 * Whether the adapter lacks block transfers. regmap would then read byte by byte, and
 * the gauge could update a word between its two halves.
 */
static bool bq275xx_words_only(struct bq275xx_port *port)
{
	return !regmap_can_raw_write(port->regmap);
}

/*
 * Return the most bytes to read in one packet. regmap knows only some of an adapter's limits,
 * so the adapter's quirks are checked too. The result is even, because the gauge could update a
 * word that was split between two packets.
 */
static unsigned int bq275xx_max_read(struct bq275xx_port *port)
{
	const struct i2c_adapter_quirks *quirks = port->client->adapter->quirks;
	unsigned int len = regmap_get_raw_read_max(port->regmap);

	if (bq275xx_words_only(port))
		len = sizeof(__le16);
	else if (!len)
		len = BQ275XX_NUM_REGS;

	/* A quirk of 0 sets no limit. */
	if (quirks && quirks->max_read_len)
		len = min_t(unsigned int, len, quirks->max_read_len);
	if (quirks && quirks->max_comb_2nd_msg_len)
		len = min_t(unsigned int, len, quirks->max_comb_2nd_msg_len);
	return round_down(len, sizeof(__le16));
}

static bool bq275xx_adapter_is_usable(struct i2c_adapter *adapter)
{
	u32 funcs = i2c_get_functionality(adapter);

	if (funcs & I2C_FUNC_I2C)
		return true;
	if ((funcs & I2C_FUNC_SMBUS_I2C_BLOCK) == I2C_FUNC_SMBUS_I2C_BLOCK)
		return true;
	return (funcs & BQ275XX_FUNC_WORDS) == BQ275XX_FUNC_WORDS;
}

int devm_bq275xx_port_init(struct bq275xx_port *port, struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	u32 hz;

	port->client = client;
	/* Above 100 kHz, each write may carry only one byte (bq27530-G1, 7.5.3.3). */
	if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz))
		port->long_writes = hz <= I2C_MAX_STANDARD_MODE_FREQ;

	if (bq275xx_adapter_is_usable(adapter)) {
		port->regmap = devm_regmap_init_i2c(client, &bq275xx_regmap_config);
		if (IS_ERR(port->regmap))
			return PTR_ERR(port->regmap);
		port->max_read = bq275xx_max_read(port);
	}
	if (!port->max_read)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot read words; use another I2C controller, or i2c-gpio\n");

	/* The gauges stretch the clock (bq27501, 7.3; bq27530-G1, 7.5.3.4). */
	if (i2c_check_quirks(adapter, I2C_AQ_NO_CLK_STRETCH))
		dev_warn(&client->dev, "the adapter does not allow for clock stretching, which the gauge uses; expect bad data, or use i2c-gpio\n");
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

/*
 * Some adapters return -ENODEV for a missing acknowledge. In this driver -ENODEV means a
 * chip of another type, so the bus error becomes -ENXIO.
 */
static int bq275xx_bus_error(int err)
{
	return err == -ENODEV ? -ENXIO : err;
}

int bq275xx_read(struct bq275xx_port *port, u8 reg, u8 *data, unsigned int len)
{
	unsigned int done, n;
	int ret;

	for (done = 0; done < len; done += n) {
		n = min(len - done, port->max_read);
		bq275xx_sleep_until(port->free_at);
		ret = bq275xx_read_packet(port, reg + done, data + done, n);
		bq275xx_packet_done(port);
		if (ret)
			return bq275xx_bus_error(ret);
	}
	return 0;
}

/* Writing BlockDataChecksum() makes the gauge store the block in flash (bq27501, 4.3). */
static bool bq275xx_starts_flash_write(struct bq275xx_port *port, unsigned int reg,
				       unsigned int len)
{
	if (port->client->addr == BQ275XX_ROM_ADDR)
		return false;
	return reg <= BQ275XX_BLOCK_CHECKSUM && reg + len > BQ275XX_BLOCK_CHECKSUM;
}

int bq275xx_write(struct bq275xx_port *port, u8 reg, const u8 *data, unsigned int len)
{
	unsigned int max_len = 1;
	unsigned int done, n;
	int ret;

	if (port->long_writes && !bq275xx_words_only(port))
		max_len = regmap_get_raw_write_max(port->regmap);

	for (done = 0; done < len; done += n) {
		n = min_not_zero(len - done, max_len);
		bq275xx_sleep_until(port->free_at);
		ret = regmap_bulk_write(port->regmap, reg + done, data + done, n);

		/*
		 * Writing BlockDataChecksum() starts a flash write. Wait for the flash even if
		 * the adapter reports an error, because the gauge may still have received the
		 * byte.
		 */
		if (bq275xx_starts_flash_write(port, reg + done, n))
			bq275xx_rest(port, BQ275XX_FLASH_MS);
		else
			bq275xx_packet_done(port);
		if (ret)
			return bq275xx_bus_error(ret);
	}
	return 0;
}

int bq275xx_write_word(struct bq275xx *bq, u8 reg, u16 value)
{
	u8 data[sizeof(__le16)];

	put_unaligned_le16(value, data);
	return bq275xx_write(&bq->port, reg, data, sizeof(data));
}

int bq275xx_control(struct bq275xx *bq, u16 word)
{
	int ret = bq275xx_write_word(bq, BQ275XX_CONTROL, word);

	bq->control_at[0] = bq->control_at[1];
	bq->control_at[1] = ktime_get_boottime();
	return ret;
}

/*
 * Returns the boot time from which a write to Control() keeps to two a second (bq27530-G1,
 * 7.5.3.3). Whatever user space can repeat at will waits for that time. Identifying and unsealing
 * do not, since TI's own sequences for them send more.
 */
ktime_t bq275xx_control_turn(const struct bq275xx *bq)
{
	return ktime_add_ms(bq->control_at[0], BQ275XX_PERIOD_MS);
}

/*
 * Read a word until two answers in a row agree. This is for words whose value cannot be
 * checked against a range. If @reg is Control(), @subcommand selects the word. Returns the
 * word or an error.
 */
static int bq275xx_agreed_word(struct bq275xx *bq, u8 reg, u16 subcommand)
{
	int i, ret, word, last = -1;
	u8 data[sizeof(__le16)];

	for (i = 0; i < BQ275XX_AGREE_TRIES; i++) {
		if (reg == BQ275XX_CONTROL) {
			ret = bq275xx_control(bq, subcommand);
			if (ret)
				return ret;
		}
		ret = bq275xx_read(&bq->port, reg, data, sizeof(data));
		if (ret)
			return ret;

		/* A data line that is stuck high gives 0xffff twice, so that value is refused. */
		word = get_unaligned_le16(data);
		if (word == last && word != U16_MAX)
			return word;
		last = word;
	}
	return -EPROTO;
}

/*
 * Returns the value of an extended command, or an error. The read is repeated at once, which
 * the gauge does not allow for a standard command (bq27530-G1, 7.5.3.3).
 */
int bq275xx_read_word(struct bq275xx *bq, u8 reg)
{
	return bq275xx_agreed_word(bq, reg, 0);
}

/* Returns the answer to a subcommand of Control(), or an error. */
int bq275xx_query(struct bq275xx *bq, enum bq275xx_subcommand subcommand)
{
	return bq275xx_agreed_word(bq, BQ275XX_CONTROL, subcommand);
}

/*
 * In ROM mode the gauge answers at 0x0b, which is also the address of a smart battery. So
 * the driver claims 0x0b only until bq275xx_rom_close(). Claiming registers an I2C device,
 * so the caller must not hold the battery's lock.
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

/* Whether anything answers at the address of ROM mode. The caller must not hold the lock. */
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
