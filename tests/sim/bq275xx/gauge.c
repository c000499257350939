// SPDX-License-Identifier: GPL-2.0-only
/* What the gauges measure and conclude. */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "model.h"

#define STANDBY_MA	-10
#define NO_TIME		65535

int gauge_design_mah(struct gauge *g)
{
	return flash_word(g, 48, g->is_530 ? 8 : 10);
}

static bool detected(struct gauge *g)
{
	return g->detect_pin ? g->chip.board->present : g->told;
}

/* The data sheets give neither the sign of these offsets nor, without a misprint, their size. */
static int calibration_offset(struct gauge *g, unsigned int offset)
{
	return (s8)*flash_at(g, 104, offset) * g->offset_percent / 100;
}

static int cell_mv(struct gauge *g)
{
	return g->chip.board->voltage_uv / 1000 + g->error_mv + calibration_offset(g, 13);
}

/* Operation Configuration[TEMPS] chooses the thermistor, and with it Ext Temp Offset. */
static int cell_temp(struct gauge *g)
{
	return g->chip.board->temp + g->error_temp +
	       calibration_offset(g, flash_word(g, 64, 0) & 1 ? 12 : 11);
}

static int average_ma(struct gauge *g)
{
	bool odd = ktime_divns(g->chip.board->now, NSEC_PER_SEC) & 1;

	return g->ma + (odd ? g->noise_ma : -g->noise_ma);
}

/* By Qmax and not by Design Capacity, as on a real bq27500. */
static int full_mah(struct gauge *g)
{
	return flash_word(g, 82, 2) * g->health_percent / 100;
}

static int share_of(struct gauge *g, int whole)
{
	int ppm = g->chip.board->counted_ppm;

	if (g->flags & FLAG_FC)
		return whole;
	return g->learnt || !g->false_zero ? div_s64((s64)whole * ppm + 500000, 1000000) : 0;
}

static int remaining_mah(struct gauge *g)
{
	return share_of(g, full_mah(g));
}

/* The cell's light-load capacity is a little more, once the gauge knows its resistance. */
static int uncompensated(struct gauge *g, int mah)
{
	return g->learnt ? mah + mah / 50 : mah;
}

static u16 minutes(int mah, int ma)
{
	return ma > 0 ? min(mah * 60 / ma, NO_TIME - 1) : NO_TIME;
}

static u16 only_501(struct gauge *g, u8 command)
{
	int left = remaining_mah(g), ma = average_ma(g);

	switch (command) {
	case 0x18:
		return minutes((full_mah(g) - left) * 5 / 4, ma);
	case 0x1c:
		return minutes(uncompensated(g, left), -STANDBY_MA);
	case 0x1e:
		return g->max_load_ma;
	case 0x20:
		return minutes(left, -g->max_load_ma);
	case 0x22:
		return left * 37 / 10;
	case 0x26:
		return minutes(left * 37 / 10, -ma * cell_mv(g) / 1000);
	default:
		return 0;
	}
}

static u16 only_530(struct gauge *g, u8 command)
{
	switch (command) {
	case 0x18:
		return remaining_mah(g) - 20;
	case 0x1c:
		return remaining_mah(g);
	case 0x1e:
		return charger_prog_ma(g);
	case 0x20:
		return charger_prog_mv(g);
	case 0x22:
		return full_mah(g) - 10;
	case 0x26:
		return full_mah(g);
	case 0x28:
		return g->learnt ? 0x0300 | g->health_percent : 0;
	case 0x2e:
		return max(share_of(g, 100) - 1, 0);
	case 0x30:
		return average_ma(g);
	case 0x32:
		return g->chip.board->temp + 2731 + 30;
	case 0x34:
		return 1;
	case 0x6e:
		return 77;
	case 0x70:
		return charger_calc_ma(g);
	case 0x72:
		return charger_calc_mv(g);
	default:
		return 0;
	}
}

u16 gauge_standard(struct gauge *g, u8 command)
{
	int left = remaining_mah(g), ma = average_ma(g);

	if (g->blank && !detected(g))
		return 0;
	if (g->wrong_at && command == g->wrong_at)
		return g->wrong_word;

	switch (command) {
	case 0x02:
		return g->at_rate;
	case 0x04:
		return minutes(left, -g->at_rate_used);
	case 0x06:
		/* Without a pack the thermistor is open. */
		return (g->chip.board->present ? cell_temp(g) : -400) + 2731;
	case 0x08:
		return cell_mv(g);
	case 0x0a:
		return g->flags | (g->is_530 ? g->controls << 10 | g->half << 11 : 0);
	case 0x0c:
		return uncompensated(g, left);
	case 0x0e:
		return uncompensated(g, full_mah(g));
	case 0x10:
		return left;
	case 0x12:
		return full_mah(g);
	case 0x14:
		return ma;
	case 0x16:
		return minutes(left, -ma);
	case 0x1a:
		return STANDBY_MA;
	case 0x24:
		return ma * cell_mv(g) / 1000;
	case 0x2a:
		return g->cycles;
	case 0x2c:
		return share_of(g, 100);
	default:
		return g->is_530 ? only_530(g, command) : only_501(g, command);
	}
}

static void latch(struct gauge *g, u16 flag, bool set, bool clear)
{
	if (set)
		g->flags |= flag;
	else if (clear)
		g->flags &= ~flag;
}

static void follow_current(struct gauge *g, unsigned int ms)
{
	int ua = g->chip.board->current_ua;
	int ma = flash_measured(g, 0, g->reversed ? -ua : ua) / 1000;

	/* A jump starts the wait again; a drift is only sampled. */
	if (ma == g->ma || abs(ma - g->last_ma) > 20)
		g->lag_ms = 0;
	else
		g->lag_ms += ms;
	g->last_ma = ma;
	if (g->lag_ms >= g->current_lag_ms) {
		g->ma = ma;
		g->lag_ms = 0;
	}
	g->max_load_ma = min(g->max_load_ma, g->ma);
}

static void follow_temperature(struct gauge *g)
{
	int temp = g->chip.board->temp;
	int low, high, hys;

	if (g->is_530) {
		latch(g, FLAG_OTC_OT, temp >= 600, temp <= 550);
		latch(g, FLAG_OTD_UT, temp < 0, temp >= 30);
		return;
	}

	low = flash_word(g, 32, 0);
	high = flash_word(g, 32, 2);
	hys = flash_word(g, 32, 4);
	latch(g, FLAG_OTC_OT, temp >= flash_word(g, 2, 0) && g->ma > 75,
	      temp <= flash_word(g, 2, 3));
	latch(g, FLAG_OTD_UT, temp >= flash_word(g, 2, 5) && g->ma <= -60,
	      temp <= flash_word(g, 2, 8));
	latch(g, FLAG_XCHG, temp < flash_word(g, 34, 6) || temp > flash_word(g, 34, 8), true);
	latch(g, FLAG_CHG_INH, temp < low || temp > high, temp >= low + hys && temp <= high - hys);
}

static void follow_charge(struct gauge *g, unsigned int ms)
{
	int taper_ma = g->is_530 ? 77 : flash_word(g, 36, is_130(g) ? 0 : 2);
	int full_mv = g->is_530 ? g->charge_mv : flash_word(g, 34, 2);
	int left;

	if (g->ma > 0 && g->ma < taper_ma && cell_mv(g) > full_mv - 100)
		g->taper_ms += ms;
	else
		g->taper_ms = 0;
	latch(g, FLAG_FC, g->taper_ms >= 2 * 40000, g->chip.board->soc_ppm < 980000);
	latch(g, FLAG_CHG, share_of(g, 100) < 99, true);

	left = remaining_mah(g);
	latch(g, FLAG_SOC1, left < *flash_at(g, 49, 0), left > *flash_at(g, 49, 1));
	latch(g, FLAG_SOCF, left < *flash_at(g, 49, 2), left > *flash_at(g, 49, 3));
}

/* BAT_LOW follows SOC1. SOC_INT pulses for more, but at most once a second. */
static void signal(struct gauge *g)
{
	u16 soc_int = FLAG_DSG | FLAG_SOCF | FLAG_SOC1 | FLAG_BAT_DET | FLAG_OTC_OT;
	struct sim_board *board = g->chip.board;
	u32 state = g->flags & FLAG_SOC1;

	if (g->is_530)
		state = (g->flags & soc_int) | share_of(g, 100) << 16;
	if (state == g->signalled || (g->is_530 && ktime_ms_delta(board->now, g->pulsed_at) < 1000))
		return;
	g->signalled = state;
	g->pulsed_at = board->now;
	if (!g->int_open)
		sim_irq_pulse(board, SIM_IRQ_GAUGE);
}

void gauge_restart(struct gauge *g)
{
	g->rom = !rom_can_start(g);
	if (!g->rom) {
		g->firmware = g->code[0][48] | g->code[0][49] << 8;
		if (g->replaced && g->new_type)
			g->device_type = g->new_type;
		g->replaced = false;
	}
	if (!g->rom && g->blank_rows)
		sim_breach(&g->chip, "started on a data flash that is partly erased");

	g->access = *flash_seal(g) == 1 ? SEALED : FULL_ACCESS;
	flash_reload(g);
	g->resets++;
	g->awake_at = in_ms(250);
	g->hibernate = 0;
	g->snooze = 0;
	g->told = false;
	g->control = 0;
	g->at_rate = 0;
	g->calibrating = 0;
	g->block_control = 1;
	g->max_load_ma = -500;
	g->controls = g->autostart;
	g->enabled = g->autostart;
	g->half = 0;
}

static void follow_knobs(struct gauge *g)
{
	if (g->learnt != g->was_learnt) {
		g->was_learnt = g->learnt;
		flash_fill(g);
	}
	if (!g->rom)
		rom_set_version(g);
	if (g->power_cycle) {
		bool rom = g->rom && (!rom_can_start(g) || g->blank_rows);

		g->power_cycle = 0;
		if (!rom)
			gauge_restart(g);
	}

	if (!flash_at(g, g->df_at >> 8, (g->df_at & 0xff) + 1))
		return;
	if (g->df_at == g->old_df[0] && g->df_word != g->old_df[1])
		flash_set_word(g, g->df_at >> 8, g->df_at & 0xff, g->df_word);
	g->df_word = flash_word(g, g->df_at >> 8, g->df_at & 0xff);
	g->old_df[0] = g->df_at;
	g->old_df[1] = g->df_word;
}

static void gauge_step(struct sim_chip *chip, unsigned int ms)
{
	struct gauge *g = to_gauge(chip);

	follow_knobs(g);
	charger_step(g, ms);
	if (g->rom)
		return;

	if (ktime_ms_delta(chip->board->now, g->at_rate_at) >= 1000)
		g->at_rate_used = g->at_rate;
	if (g->calibrating && ktime_after(chip->board->now, g->calibrated_at))
		g->calibrating = 0;

	follow_current(g, ms);
	if (detected(g)) {
		g->flags |= FLAG_BAT_DET | FLAG_OCV_GD;
		latch(g, FLAG_WAIT_ID, !g->learnt, true);
		learn_step(g, ms);
		latch(g, FLAG_DSG, g->ma <= 0, g->ma > 75);
		follow_temperature(g);
		follow_charge(g, ms);
	} else {
		g->flags = FLAG_DSG;
	}
	signal(g);
}

static const struct sim_chip_ops gauge_ops = {
	.drive = charger_drive,
	.step = gauge_step,
	.answers = gauge_answers,
	.transfer = gauge_transfer,
};

#define KNOB(member) SIM_KNOB(struct gauge, member)

static const struct sim_knob gauge_knobs[] = {
	KNOB(learnt), KNOB(current_lag_ms), KNOB(noise_ma), KNOB(cycles), KNOB(health_percent),
	KNOB(device_type), KNOB(firmware), KNOB(chem_id), KNOB(access), KNOB(rom),
	KNOB(power_cycle), KNOB(mute), KNOB(blank), KNOB(detect_pin), KNOB(profile), KNOB(stuck),
	KNOB(df_at), KNOB(df_word), KNOB(flash_writes), KNOB(flash_sum), KNOB(erases),
	KNOB(resets), KNOB(unseals), KNOB(hibernate), KNOB(snooze), KNOB(charge_percent),
	KNOB(charge_mv), KNOB(autostart), KNOB(controls), KNOB(enabled), KNOB(half), KNOB(mirror),
	KNOB(fault), KNOB(wrong_at), KNOB(wrong_word), KNOB(false_zero), KNOB(shunt_uohm),
	KNOB(new_type), KNOB(reversed), KNOB(int_open), KNOB(cd_high), KNOB(never_off),
	KNOB(link_status), KNOB(usb_code), KNOB(usb_detected), KNOB(host_access),
	KNOB(host_writes), KNOB(real_dump), KNOB(warm_percent), KNOB(control_words),
	KNOB(control_peak), KNOB(error_mv), KNOB(error_temp), KNOB(offset_percent), KNOB(start_ua),
	{ }
};

static int gauge_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gauge *g;
	int ret;

	g = devm_kzalloc(dev, sizeof(*g), GFP_KERNEL);
	if (!g)
		return -ENOMEM;
	g->is_530 = of_device_is_compatible(dev->of_node, "bq-power,sim-bq27530");
	g->has_charger = device_property_present(dev, "has-bq2416x");
	g->device_type = g->is_530 ? 0x0530 : 0x0501;
	g->firmware = g->is_530 ? 0x0102 : 0x0120;
	g->chem_id = g->is_530 ? 0x1189 : 0x0100;
	g->learnt = 1;
	g->cycles = 12;
	g->health_percent = 100;
	g->detect_pin = 1;
	g->offset_percent = 100;
	g->shunt_uohm = 10000;
	g->board_percent = 100;
	device_property_read_u32(dev, "charge-percent", &g->board_percent);
	g->charge_mv = 4200;
	g->mirror = 1;
	rom_fill(g);
	flash_fill(g);
	gauge_restart(g);

	/* It has been running on the cell since long before the host started. */
	g->resets = 0;
	g->awake_at = 0;
	ret = devm_sim_chip_add(dev, &g->chip, &gauge_ops, g, gauge_knobs);
	if (ret)
		return ret;
	sim_lock(g->chip.board);
	g->current_lag_ms = 1000;
	sim_unlock(g->chip.board);

	rom_add_image_files(g);
	return 0;
}

static const struct of_device_id gauge_ids[] = {
	{ .compatible = "bq-power,sim-bq27501" },
	{ .compatible = "bq-power,sim-bq27530" },
	{ }
};
MODULE_DEVICE_TABLE(of, gauge_ids);

static struct platform_driver gauge_driver = {
	.probe = gauge_probe,
	.driver = {
		.name = "bq-sim-bq275xx",
		.of_match_table = gauge_ids,
	},
};
module_platform_driver(gauge_driver);

MODULE_DESCRIPTION("Models of the bq27501 and bq27530-G1 for the bq-power tests");
MODULE_LICENSE("GPL");
