// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601's I2C side. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "model.h"

/* REG00 to REG07: the value at power-on, and the bits that a watchdog expiry spares. */
static const u8 power_on[] = { 0x17, 0x1a, 0xa2, 0x22, 0x58, 0x9f, 0x66, 0x4c };
static const u8 spared[] = { 0x7f, 0x8f, 0x40, 0x00, 0x00, 0x00, 0xff, 0x2b };

static int *setting(struct charger *c, u8 reg)
{
	int *regs[] = { &c->reg00, &c->reg01, &c->reg02, &c->reg03,
			&c->reg04, &c->reg05, &c->reg06, &c->reg07 };

	return regs[reg];
}

void charger_reset(struct charger *c, bool everything)
{
	u8 reg, keep;

	for (reg = 0; reg < 8; reg++) {
		keep = everything ? 0 : spared[reg];
		*setting(c, reg) = (*setting(c, reg) & keep) | (power_on[reg] & ~keep);
	}
	if (everything)
		c->reg0a = 0;
}

static u8 read_reg(struct charger *c, u8 reg)
{
	u8 value;

	switch (reg) {
	case 0 ... 7:
		return *setting(c, reg);
	case 8:
		return c->reg08;
	case 9:
		/* The thermistor's bits are never latched. */
		value = (c->latched & 0xf8) | (c->fault & 7);
		c->latched = c->fault;
		c->int_blocked = c->fault;
		return value;
	case 0xa:
		return c->status0a | c->reg0a;
	case 0xb:
		return c->reg0b;
	default:
		return 0xff;
	}
}

static void write_reg(struct charger *c, u8 reg, u8 value)
{
	if (reg == 0 && (value & 0x60) && (value & 0x60) != 0x60)
		sim_breach(&c->chip, "reserved EN_ICHG_MON code in %#x", value);
	if (reg == 5 && (value & 0x40))
		sim_breach(&c->chip, "reserved bit of REG05 set");
	if (reg == 0 && (value & ~c->reg00 & 0x80) && !c->chip.board->present)
		c->input_cuts++;
	if (reg == 1 && (value & ~c->reg01 & 0x20))
		c->boost_fault = false;

	if ((reg == 1 && (value & 0x40)) || (c->any_write_hosts && !c->host_mode)) {
		c->host_mode = 1;
		c->watchdog_ms = 0;
	}

	if (reg == 1) {
		c->reg01 = value & ~0x40;
	} else if (reg == 7) {
		c->reg07 = value & 0x7f;
		if ((value & 0x80) && c->power_good)
			charger_detect(c);
	} else if (reg < 8) {
		*setting(c, reg) = value;
	} else if (reg == 0xa) {
		c->reg0a = value & 3;
	} else if (reg == 0xb && (value & 0x80)) {
		sim_breach(&c->chip, "register reset, which drops the cell's limits");
		charger_reset(c, true);
	} else if (reg != 0xb) {
		sim_breach(&c->chip, "write to the read-only register %#x", reg);
	}

	charger_step(&c->chip, 0);
	if (reg == 0)
		c->least_iindpm_ua = min(c->least_iindpm_ua, c->iindpm_ua);
	if (!c->host_mode)
		sim_breach(&c->chip, "REG%02X written before WD_RST", reg);
	if (charger_over_limit(c))
		sim_breach(&c->chip, "enabled at %d uV and %d uA after a write to REG%02X",
			   c->vreg_uv, c->ichg_ua, reg);
}

static int charger_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int num)
{
	struct charger *c = to_charger(chip);
	struct i2c_msg *msg;
	bool read;
	int i;

	if (chip->bus_hz > 400000)
		sim_breach(chip, "clock of %u Hz", chip->bus_hz);

	for (msg = msgs; msg < msgs + num; msg++) {
		read = msg->flags & I2C_M_RD;
		if (!read && msg->len) {
			if (msg->buf[0] > 0xb)
				return -EREMOTEIO;
			c->pointer = msg->buf[0];
		}
		for (i = !read; i < msg->len; i++, c->pointer++) {
			if (c->pointer == 9 && msg->len > 1 + !read)
				sim_breach(chip, "REG09 in a transfer of several bytes");
			if (read)
				msg->buf[i] = read_reg(c, c->pointer);
			else if (c->pointer > 0xb || !(c->deaf & BIT(c->pointer)))
				write_reg(c, c->pointer, msg->buf[i]);
		}
	}
	return 0;
}

static bool charger_answers(struct sim_chip *chip, u16 addr)
{
	return addr == 0x6b && !to_charger(chip)->absent;
}

static void step_or_abandon(struct sim_chip *chip, unsigned int ms)
{
	charger_step(chip, ms);
	if (to_charger(chip)->abandon)
		charger_abandon(to_charger(chip));
}

static const struct sim_chip_ops charger_ops = {
	.drive = charger_drive,
	.step = step_or_abandon,
	.answers = charger_answers,
	.transfer = charger_transfer,
};

#define KNOB(member) SIM_KNOB(struct charger, member)

static const struct sim_knob charger_knobs[] = {
	KNOB(reg00), KNOB(reg01), KNOB(reg02), KNOB(reg03), KNOB(reg04), KNOB(reg05), KNOB(reg06),
	KNOB(reg07), KNOB(reg0a), KNOB(reg0b), KNOB(absent), KNOB(thermistor), KNOB(die_celsius),
	KNOB(boost_short), KNOB(adapter_code), KNOB(any_write_hosts), KNOB(hiz_keeps_pg),
	KNOB(por), KNOB(expire), KNOB(host_mode), KNOB(vreg_uv), KNOB(ichg_ua), KNOB(iindpm_ua),
	KNOB(enabled), KNOB(hiz), KNOB(boost_uv), KNOB(ship), KNOB(expiries), KNOB(exposed_ms),
	KNOB(input_cuts), KNOB(timer_ms), KNOB(pack_open), KNOB(abandon), KNOB(left_runs),
	KNOB(left_peak_ua), KNOB(left_soc_ppm), KNOB(left_exposed_ms), KNOB(left_expiries),
	KNOB(psel_lag_ms), KNOB(dpdm), KNOB(vreg_less_uv), KNOB(coarse_ichg), KNOB(int_open),
	KNOB(boost_stops), KNOB(least_iindpm_ua), KNOB(ce_high), KNOB(ts_open),
	KNOB(hiz_drops_vbus), KNOB(deaf),
	{ }
};

static int charger_probe(struct platform_device *pdev)
{
	struct charger *c = devm_kzalloc(&pdev->dev, sizeof(*c), GFP_KERNEL);

	if (!c)
		return -ENOMEM;
	charger_reset(c, true);
	c->reg0b = 0x11;
	c->thermistor = 1;
	c->die_celsius = 40;
	c->adapter_code = 3;
	return devm_sim_chip_add(&pdev->dev, &c->chip, &charger_ops, c, charger_knobs);
}

static const struct of_device_id charger_ids[] = {
	{ .compatible = "bq-power,sim-bq25601" },
	{ }
};
MODULE_DEVICE_TABLE(of, charger_ids);

static struct platform_driver charger_driver = {
	.probe = charger_probe,
	.driver = { .name = "bq-sim-bq25601", .of_match_table = charger_ids },
};
module_platform_driver(charger_driver);

MODULE_DESCRIPTION("Model of the bq25601 charger");
MODULE_LICENSE("GPL");
