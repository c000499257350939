// SPDX-License-Identifier: GPL-2.0-only
/* What the shallow models share: the registers, the bus, the charge cycle and the watchdog. */

#include <linux/jhash.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "others.h"

#define RECHARGE_UV	100000

static struct other *to_other(struct sim_chip *chip)
{
	return container_of(chip, struct other, chip);
}

static bool is_charger(const struct other *o)
{
	return o->model->decode;
}

/* A write by the host, which leaves the other bits alone. */
void other_store(struct other *o, u8 reg, u16 value)
{
	u16 writable = o->model->regs[reg].writable;

	o->regs[reg] = (o->regs[reg] & ~writable) | (value & writable);
}

/* A measurement that takes two byte-wide registers. */
void other_store_be16(struct other *o, u8 reg, u16 value)
{
	o->regs[reg] = value >> 8;
	o->regs[reg + 1] = value & 0xff;
}

void other_reset(struct other *o)
{
	unsigned int reg;

	for (reg = 0; reg < OTHER_NR_REGS; reg++)
		o->regs[reg] = o->model->regs[reg].reset;
	o->host_mode = false;
	o->unfed_ms = 0;
}

void other_pulse(struct other *o)
{
	if (!o->int_open)
		sim_irq_pulse(o->chip.board, is_charger(o) ? SIM_IRQ_CHARGER : SIM_IRQ_GAUGE);
}

/* For a pin that stays active until it is served. The board sees only its edge. */
void other_alert(struct other *o, bool active)
{
	if (active && !o->alert)
		other_pulse(o);
	o->alert = active;
}

/* Whether @count registers from @flags have a bit that those from @masks let through. */
bool other_flagged(const struct other *o, u8 flags, u8 masks, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (o->regs[flags + i] & ~o->regs[masks + i])
			return true;
	return false;
}

static int checksum(const struct other *o)
{
	const struct other_reg *regs = o->model->regs;
	unsigned int reg;
	u32 sum = 0;

	for (reg = 0; reg < OTHER_NR_REGS; reg++)
		if (regs[reg].writable)
			sum = jhash_1word(o->regs[reg] & regs[reg].writable & ~regs[reg].scratch,
					  sum);
	return sum & INT_MAX;
}

static bool has_input(const struct other *o)
{
	return o->chip.board->adapter && !o->hiz;
}

static bool may_charge(const struct other *o)
{
	return has_input(o) && o->enabled && o->limit_ua && o->chip.board->present;
}

static int charge_ua(const struct other *o)
{
	if (o->stuck_ua && has_input(o))
		return sim_cccv_ua(o->chip.board, o->stuck_ua, o->limit_uv);
	if (!may_charge(o) || o->done)
		return 0;
	return sim_cccv_ua(o->chip.board, o->limit_ua, o->limit_uv);
}

static bool other_drive(struct sim_chip *chip, int *ua)
{
	struct other *o = to_other(chip);

	if (!is_charger(o))
		return false;
	o->model->decode(o);
	*ua = has_input(o) ? charge_ua(o) : -chip->board->load_ma * 1000;
	return true;
}

static void step_watchdog(struct other *o, unsigned int ms)
{
	if (!o->watchdog || !o->host_mode || !o->timeout_ms) {
		o->unfed_ms = 0;
		return;
	}
	o->unfed_ms += ms;
	if (o->unfed_ms < o->timeout_ms)
		return;
	other_reset(o);
	o->expired = true;
	o->expiries++;
	other_pulse(o);
}

static void step_cycle(struct other *o, unsigned int ms)
{
	struct sim_board *board = o->chip.board;
	bool nearly_full = board->voltage_uv >= o->limit_uv - RECHARGE_UV;
	enum other_phase phase = OTHER_NOT_CHARGING;

	if (!has_input(o) || !o->enabled || !nearly_full)
		o->done = false;
	else if (ms && may_charge(o) && charge_ua(o) < o->term_ua)
		o->done = true;

	if (may_charge(o))
		phase = o->done ? OTHER_DONE : OTHER_FAST;
	o->finished = phase == OTHER_DONE && o->phase != OTHER_DONE;
	o->phase = phase;
}

static void other_step(struct sim_chip *chip, unsigned int ms)
{
	struct other *o = to_other(chip);
	bool online = chip->board->adapter;

	o->plugged = online && !o->online;
	o->unplugged = !online && o->online;
	o->online = online;
	o->last_percent = o->percent;
	o->percent = chip->board->counted_ppm / 10000;

	if (o->por) {
		other_reset(o);
		o->done = false;
		o->expired = false;
		o->por = 0;
	}
	if (is_charger(o)) {
		step_watchdog(o, ms);
		o->model->decode(o);
		step_cycle(o, ms);
	}
	o->model->report(o);
	/* The board settles after each transfer, so the steps in time can save this work. */
	if (!ms)
		o->settings = checksum(o);
}

static bool other_answers(struct sim_chip *chip, u16 address)
{
	const struct other_model *model = to_other(chip)->model;

	if (model->adapter_powered && !chip->board->adapter)
		return false;
	return address == model->address && (chip->board->present || !model->in_pack);
}

static void read_regs(struct other *o, u8 *buf, unsigned int len)
{
	unsigned int i, width = o->model->words ? 2 : 1;

	for (i = 0; i < len; i += width) {
		u8 reg = o->pointer++;

		buf[i] = o->regs[reg] & 0xff;
		if (o->model->words && i + 1 < len)
			buf[i + 1] = o->regs[reg] >> 8;
		if (o->model->regs[reg].read_clears)
			o->regs[reg] = 0;
	}
}

static void write_regs(struct other *o, const u8 *buf, unsigned int len)
{
	unsigned int i, width = o->model->words ? 2 : 1;

	for (i = 0; i + width <= len; i += width) {
		u8 reg = o->pointer++;
		u16 value = buf[i];

		if (o->model->words)
			value |= buf[i + 1] << 8;
		o->writes++;
		o->host_mode = true;
		o->expired = false;
		if (o->model->write)
			o->model->write(o, reg, value);
		else
			other_store(o, reg, value);
	}
}

static int other_transfer(struct sim_chip *chip, struct i2c_msg *msgs, int num)
{
	struct other *o = to_other(chip);
	struct i2c_msg *msg;

	if (o->model->fed_by_traffic)
		o->unfed_ms = 0;
	for (msg = msgs; msg < msgs + num; msg++) {
		if (msg->flags & I2C_M_RD) {
			read_regs(o, msg->buf, msg->len);
		} else if (msg->len) {
			o->pointer = msg->buf[0];
			write_regs(o, msg->buf + 1, msg->len - 1);
		}
	}
	return 0;
}

#define KNOB(member) SIM_KNOB(struct other, member)

static const struct sim_knob gauge_knobs[] = { KNOB(por), KNOB(settings), KNOB(writes), { } };

static const struct sim_knob charger_knobs[] = {
	KNOB(por), KNOB(settings), KNOB(writes), KNOB(enabled), KNOB(hiz), KNOB(ichg_ua),
	KNOB(vreg_uv), KNOB(expiries), KNOB(watchdog), KNOB(thermistor), KNOB(bypass),
	KNOB(int_open), KNOB(stuck_ua), { }
};

static const struct sim_chip_ops other_ops = {
	.drive = other_drive,
	.step = other_step,
	.answers = other_answers,
	.transfer = other_transfer,
};

static int other_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct other *o;

	o = devm_kzalloc(dev, sizeof(*o), GFP_KERNEL);
	if (!o)
		return -ENOMEM;
	o->model = device_get_match_data(dev);
	o->watchdog = 1;
	other_reset(o);
	return devm_sim_chip_add(dev, &o->chip, &other_ops, o,
				 is_charger(o) ? charger_knobs : gauge_knobs);
}

static const struct of_device_id other_ids[] = {
	{ .compatible = "bq-power,sim-adp5061", .data = &other_adp5061 },
	{ .compatible = "bq-power,sim-bq24190", .data = &other_bq24190 },
	{ .compatible = "bq-power,sim-bq24735", .data = &other_bq24735 },
	{ .compatible = "bq-power,sim-bq25619", .data = &other_bq25619 },
	{ .compatible = "bq-power,sim-bq25890", .data = &other_bq25890 },
	{ .compatible = "bq-power,sim-bq25980", .data = &other_bq25980 },
	{ .compatible = "bq-power,sim-cw2015", .data = &other_cw2015 },
	{ .compatible = "bq-power,sim-eeprom", .data = &other_eeprom },
	{ .compatible = "bq-power,sim-sensor", .data = &other_sensor },
	{ .compatible = "bq-power,sim-ltc2941", .data = &other_ltc2941 },
	{ .compatible = "bq-power,sim-max17040", .data = &other_max17040 },
	{ .compatible = "bq-power,sim-max17042", .data = &other_max17042 },
	{ .compatible = "bq-power,sim-max77976", .data = &other_max77976 },
	{ .compatible = "bq-power,sim-rt9467", .data = &other_rt9467 },
	{ .compatible = "bq-power,sim-rt9471", .data = &other_rt9471 },
	{ .compatible = "bq-power,sim-sbs", .data = &other_sbs },
	{ }
};
MODULE_DEVICE_TABLE(of, other_ids);

static struct platform_driver other_driver = {
	.probe = other_probe,
	.driver = { .name = "bq-sim-others", .of_match_table = other_ids },
};
module_platform_driver(other_driver);

MODULE_DESCRIPTION("Shallow models of chargers and gauges that the kernel has drivers for");
MODULE_LICENSE("GPL");
