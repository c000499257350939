// SPDX-License-Identifier: GPL-2.0-only
/* The gauges' I2C side, and the rules that a host has to keep there. */

#include "model.h"

#define GAUGE_ADDR	0x55
#define ROM_ADDR	0x0b

#define STATUS_CCA	BIT(11)
#define STATUS_BCA	BIT(10)

static u16 control_status(struct gauge *g)
{
	return (g->access != FULL_ACCESS) << 14 | (g->access == SEALED) << 13 | g->calibrating |
	       g->is_530 << 7 | !!g->hibernate << 6 | !!g->snooze << 5 | (g->learnt ? 3 : 4);
}

static u16 control_reply(struct gauge *g)
{
	switch (g->control) {
	case 0x0001:
		return g->device_type;
	case 0x0002:
		return g->firmware;
	case 0x0003:
		return 0x00a2;
	case 0x0005:
		return g->resets & 0xff;
	case 0x0007:
		return g->previous;
	case 0x0008:
		return g->chem_id;
	case 0x001f:
		return 0x0007;
	default:
		return control_status(g);
	}
}

/* Key 1 comes first, then key 0. */
static bool keys_match(struct gauge *g, unsigned int offset, u16 first, u16 second)
{
	return first == (u16)flash_word(g, 112, offset + 2) &&
	       second == (u16)flash_word(g, 112, offset);
}

static void unsealed_subcommand(struct gauge *g, u16 word)
{
	if (word == 0x0021 || word == 0x0041)
		g->start_ua = max(g->start_ua, abs(g->chip.board->current_ua));
	/* Table 4-2 of SLUS914A has no commands for the offsets. */
	if (is_130(g) && word >= 0x0009 && word <= 0x000b) {
		sim_breach(&g->chip, "no subcommand %04x in firmware 1.30", word);
		return;
	}

	switch (word) {
	case 0x0009:
		if (g->chip.board->current_ua)
			sim_breach(&g->chip, "BOARD_OFFSET while current flows");
		g->calibrating = STATUS_BCA;
		g->calibrated_at = in_ms(34000);
		if (flash_write_begins(g))
			*flash_at(g, 104, 10) = 3;
		break;
	case 0x000a:
		g->calibrating = STATUS_CCA;
		g->calibrated_at = in_ms(18000);
		g->cc_offset = -1400;
		break;
	case 0x000b:
		if (g->calibrating || !g->cc_offset)
			sim_breach(&g->chip, "CC offset stored before it was measured");
		if (flash_write_begins(g))
			flash_set_word(g, 104, 8, g->cc_offset);
		break;
	case 0x0020:
		g->access = SEALED;
		if (*flash_seal(g) != 1 && flash_write_begins(g))
			*flash_seal(g) = 1;
		return;
	case 0x0021:
		if (flash_write_begins(g)) {
			*flash_at(g, 82, 0) = 1;
			*flash_at(g, 82, 6) = max_t(u8, *flash_at(g, 82, 6), 1);
			flash_reload(g);
		}
		break;
	case 0x0041:
		gauge_restart(g);
		return;
	case 0x0f00:
		g->rom = g->access == FULL_ACCESS;
		memset(g->rom_regs, 0, sizeof(g->rom_regs));
		return;
	default:
		return;
	}
	flash_changed(g);
}

static void charger_subcommand(struct gauge *g, u16 word)
{
	switch (word) {
	case 0x000d:
	case 0x000e:
		g->told = word == 0x000d;
		break;
	case 0x0017:
	case 0x001e:
		g->half = word == 0x0017;
		break;
	case 0x001a:
	case 0x001b:
		g->enabled = word == 0x001a;
		g->enabled_at = ktime_get_boottime();
		break;
	case 0x001c:
		if (!g->has_charger)
			sim_breach(&g->chip, "given control of a charger that it does not have");
		if (ktime_ms_delta(ktime_get_boottime(), g->enabled_at) < 100)
			sim_breach(&g->chip, "GG_CHGRCTL_ENABLE within 100 ms of CHG_ENABLE");
		g->controls = 1;
		break;
	case 0x001d:
		g->controls = 0;
		break;
	}
}

static void count_control_word(struct gauge *g)
{
	ktime_t now = ktime_get_boottime();
	int n = 0;

	memmove(&g->control_at[1], g->control_at, sizeof(g->control_at) - sizeof(now));
	g->control_at[0] = now;
	while (n < ARRAY_SIZE(g->control_at) && g->control_at[n] &&
	       ktime_ms_delta(now, g->control_at[n]) < 1000)
		n++;
	g->control_words++;
	g->control_peak = max(g->control_peak, n);
}

static void control_word(struct gauge *g, u16 word)
{
	u16 last = g->control;

	count_control_word(g);
	g->previous = last;
	g->control = word;
	if (g->access != FULL_ACCESS && keys_match(g, g->access == SEALED ? 0 : 4, last, word)) {
		g->unseals += g->access == SEALED;
		g->access--;
		g->control = 0;
	} else if (word == 0x0011 || word == 0x0012) {
		g->hibernate = word == 0x0011;
	} else if (word == 0x0013 || word == 0x0014) {
		g->snooze = word == 0x0013;
	} else if (word == 0x0006) {
		sim_breach(&g->chip, "reserved subcommand");
	} else if (word >= 0x000c && word <= 0x001f) {
		if (g->is_530)
			charger_subcommand(g, word);
		else
			sim_breach(&g->chip, "no subcommand %04x in a bq27501", word);
	} else if (g->access != SEALED) {
		unsealed_subcommand(g, word);
	}
}

static bool is_standard(struct gauge *g, u8 reg)
{
	return g->is_530 ? reg < 0x36 || (reg >= 0x6e && reg < 0x74) : reg < 0x2e;
}

/* Control() is only counted, in control_peak: unsealing alone takes more words in a row. */
static void count_use(struct gauge *g, u8 reg, bool *breached)
{
	ktime_t now = ktime_get_boottime(), *asked;

	if (reg < 0x02 || (reg & 1) || !is_standard(g, reg))
		return;
	asked = g->asked[reg / 2];
	if (asked[0] && ktime_ms_delta(now, asked[0]) < 1000 && !*breached) {
		sim_breach(&g->chip, "command %02x more than twice in a second", reg);
		*breached = true;
	}
	asked[0] = asked[1];
	asked[1] = now;
}

static u8 read_byte(struct gauge *g, u8 reg)
{
	unsigned int shift = reg & 1 ? 8 : 0;

	if (reg < 0x02)
		return control_reply(g) >> shift;
	if (is_standard(g, reg))
		return gauge_standard(g, reg & ~1) >> shift;
	if (reg >= 0x40 && reg < 0x60)
		return g->buffer[reg - 0x40];
	if (reg == 0x60)
		return flash_checksum(g);
	if (g->is_530)
		return charger_byte(g, reg);
	if (reg == 0x3a || reg == 0x3b)
		return flash_word(g, 64, 0) >> shift;
	if (reg == 0x3c || reg == 0x3d)
		return gauge_design_mah(g) >> shift;
	if (reg >= 0x62 && reg < 0x6a)
		return *flash_at(g, 48, 12 + reg - 0x62);
	return reg == 0x6a ? g->profile : 0;
}

/* False for a byte that is not acknowledged. */
static bool write_byte(struct gauge *g, u8 reg, u8 value)
{
	switch (reg) {
	case 0x00:
		g->control_low = value;
		return true;
	case 0x01:
		control_word(g, value << 8 | g->control_low);
		return true;
	case 0x02:
	case 0x03:
		g->at_rate = reg & 1 ? (g->at_rate & 0xff) | value << 8 :
				       (g->at_rate & 0xff00) | value;
		g->at_rate_at = ktime_get_boottime();
		return true;
	case 0x3e:
		if (g->access == SEALED)
			return false;
		g->subclass = value;
		g->block = 0;
		flash_load_block(g);
		return true;
	case 0x3f:
		g->block = value;
		flash_load_block(g);
		return true;
	case 0x40 ... 0x5f:
		g->buffer[reg - 0x40] = value;
		return true;
	case 0x60:
		if (value == flash_checksum(g))
			flash_store_block(g);
		g->quiet_until = in_ms(100);
		return true;
	case 0x61:
		if (g->access != SEALED)
			g->block_control = value;
		return g->access != SEALED;
	default:
		if (reg == 0x78 && g->has_charger && g->mirror)
			return charger_write_control(g, value);
		sim_breach(&g->chip, "write to the read-only command %02x", reg);
		return false;
	}
}

static int gauge_message(struct gauge *g, struct i2c_msg *msg)
{
	bool read = msg->flags & I2C_M_RD, breached = false;
	unsigned int i = 0;

	if (!read && msg->len)
		g->pointer = msg->buf[i++];
	if (!read && msg->len > 2 && g->chip.bus_hz > 100000)
		sim_breach(&g->chip, "a write of several bytes above 100 kHz");
	if (msg->addr == GAUGE_ADDR && g->pointer > (g->is_530 ? 0x7f : 0x6b)) {
		sim_breach(&g->chip, "no command %02x", g->pointer);
		return -EIO;
	}

	for (; i < msg->len; i++, g->pointer++) {
		u8 reg = g->pointer;

		if (msg->addr == ROM_ADDR && read) {
			msg->buf[i] = reg < sizeof(g->rom_regs) ? g->rom_regs[reg] : 0;
		} else if (msg->addr == ROM_ADDR) {
			rom_write(g, reg, msg->buf[i]);
		} else {
			count_use(g, reg, &breached);
			if (read)
				msg->buf[i] = read_byte(g, reg);
			else if (!write_byte(g, reg, msg->buf[i]))
				return -EIO;
		}
	}
	return 0;
}

int gauge_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int num)
{
	ktime_t now = ktime_get_boottime();
	struct gauge *g = to_gauge(chip);
	int i, ret = 0;

	if (chip->last_stop && ktime_us_delta(now, chip->last_stop) < 66)
		sim_breach(chip, "less than 66 us of bus-free time");
	if (ktime_before(now, g->quiet_until))
		sim_breach(chip, "addressed while it writes flash");

	/* Any packet ends a hibernation, which begins once the current has stopped. */
	if (g->hibernate && abs(g->ma) < 8)
		g->hibernate = 0;

	for (i = 0; i < num && !ret; i++)
		ret = gauge_message(g, &msgs[i]);
	return ret;
}

bool gauge_answers(struct sim_chip *chip, u16 addr)
{
	struct gauge *g = to_gauge(chip);

	return !g->mute && !ktime_before(ktime_get_boottime(), g->awake_at) &&
	       addr == (g->rom ? ROM_ADDR : GAUGE_ADDR);
}
