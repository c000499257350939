// SPDX-License-Identifier: GPL-2.0-only
/* The bq25601's input, charge cycle, boost, timers and faults. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "model.h"

#define HOUR_MS		3600000
/* From a plug: REGN and source qualification, then detection, then the converter. */
#define QUALIFIED_MS	250
#define DETECTED_MS	280
#define RUNNING_MS	320

enum ts_zone { NORMAL = 0, WARM = 2, COOL = 3, COLD = 5, HOT = 6 };

static void interrupt(struct charger *c)
{
	if (!c->int_open)
		sim_irq_pulse(c->chip.board, SIM_IRQ_CHARGER);
}

static void decode(struct charger *c)
{
	int vreg = c->reg04 >> 3, ichg = c->reg02 & 0x3f;

	c->vreg_uv = (vreg == 15 ? 4352000 : 3856000 + 32000 * min(vreg, 24)) - c->vreg_less_uv;
	c->ichg_ua = (c->coarse_ichg && ichg <= 13 ? 90000 : 60000) * min(ichg, 50);
	c->iindpm_ua = 100000 * (1 + (c->reg00 & 0x1f));
	c->enabled = !!(c->reg01 & 0x10);
	c->hiz = !!(c->reg00 & 0x80);
	c->ship = !!(c->reg07 & 0x20);
}

static int precharge_ua(const struct charger *c)
{
	return 60000 * (1 + min(c->reg03 >> 4, 12));
}

bool charger_over_limit(const struct charger *c)
{
	const struct sim_board *board = c->chip.board;

	return c->enabled && (c->vreg_uv > board->limit_uv || c->ichg_ua > board->limit_ua ||
			      precharge_ua(c) > board->limit_ua);
}

static bool input_too_high(const struct charger *c)
{
	static const int ovp_mv[] = { 5500, 6500, 10500, 14000 };

	return c->chip.board->adapter && c->chip.board->adapter_mv > ovp_mv[c->reg06 >> 6 & 3];
}

static bool input_too_low(const struct charger *c)
{
	return c->chip.board->adapter && c->chip.board->adapter_mv < 3800;
}

static bool converting(const struct charger *c)
{
	return c->input_ms >= RUNNING_MS && !c->hiz && !c->thermal_fault;
}

/* TS is biased by REGN, which is on only with an input or in boost mode. */
static enum ts_zone zone(const struct charger *c)
{
	int temp = c->ts_open ? -400 : c->chip.board->temp;

	if (!c->thermistor)
		return NORMAL;
	if (c->reg01 & 0x20 && !c->vbus_good)
		return temp < -200 ? COLD : temp > 600 ? HOT : NORMAL;
	if (!c->vbus_good || c->hiz)
		return NORMAL;
	return temp < 0 ? COLD : temp < 100 ? COOL : temp > 600 ? HOT : temp > 450 ? WARM : NORMAL;
}

static bool may_charge(const struct charger *c)
{
	/* OTG_CONFIG overrides CHG_CONFIG (Table 6). */
	if (c->ce_high || (c->reg01 & 0x20))
		return false;
	return converting(c) && c->enabled && c->ichg_ua && !c->ship && !c->timer_fault &&
	       !c->battery_ov && zone(c) != COLD && zone(c) != HOT && c->chip.board->present;
}

static int target_uv(const struct charger *c)
{
	return zone(c) == WARM && !(c->reg07 & 0x10) ? min(c->vreg_uv, 4100000) : c->vreg_uv;
}

static int charge_ua(struct charger *c)
{
	struct sim_board *board = c->chip.board;
	int ua = c->ichg_ua;

	if (!may_charge(c) || c->pack_open || (c->done && !c->topoff_ms))
		return 0;
	if (zone(c) == COOL)
		ua = c->reg05 & 1 ? ua / 5 : ua / 2;
	if (c->precharge)
		ua = sim_ocv_uv(board) < 2200000 ? 100000 : precharge_ua(c);
	c->in_thermal = c->die_celsius > (c->reg05 & 2 ? 110 : 90);
	return sim_cccv_ua(board, c->in_thermal ? ua / 2 : ua, target_uv(c));
}

bool charger_drive(struct sim_chip *chip, int *ua)
{
	struct charger *c = to_charger(chip);
	struct sim_board *board = chip->board;
	int cell_mv = sim_ocv_uv(board) / 1000, track = c->reg07 & 3;
	int floor_mv = max(3900 + 100 * (c->reg06 & 15), track ? cell_mv + 150 + 50 * track : 0);
	int input_ua, spare_ua;

	decode(c);
	c->in_iindpm = false;
	c->in_vindpm = false;
	c->in_thermal = false;
	if (!converting(c)) {
		*ua = c->ship ? 0 : -board->load_ma * 1000;
		return true;
	}

	/* A source that is asked for too much sags into the voltage limit. */
	input_ua = board->adapter_mv < floor_mv ? 0 : min(c->iindpm_ua, board->adapter_ma * 1000);
	spare_ua = div_s64(9LL * input_ua * board->adapter_mv, 10 * max(cell_mv, 3500)) -
		   board->load_ma * 1000;
	*ua = charge_ua(c);
	if (*ua > spare_ua) {
		*ua = spare_ua;
		c->in_iindpm = input_ua == c->iindpm_ua;
		c->in_vindpm = !c->in_iindpm;
	}
	return true;
}

/* Sets VBUS_STAT and IINDPM. */
void charger_detect(struct charger *c)
{
	static const u8 dpdm_limit[] = { [1] = 4, [2] = 14, [3] = 23, [5] = 4, [6] = 20, [7] = 4 };
	bool host = c->source == SIM_USB_HOST || c->plugged_ms < c->psel_lag_ms;

	c->detected = host ? 1 : c->adapter_code & 7;
	c->reg00 = (c->reg00 & 0xe0) | (c->dpdm ? dpdm_limit[c->detected] : host ? 4 : 23);
}

static void step_input(struct charger *c, unsigned int ms)
{
	struct sim_board *board = c->chip.board;
	bool usable = board->adapter && !input_too_high(c) && !input_too_low(c);
	bool idle = c->hiz && !c->hiz_keeps_pg;

	if (!usable || board->adapter != c->source) {
		if (c->vbus_good)
			interrupt(c);
		c->vbus_good = false;
		c->input_ms = 0;
		c->plugged_ms = 0;
		c->source = board->adapter;
	} else {
		c->plugged_ms = min(c->plugged_ms + ms, HOUR_MS + 0U);
		c->input_ms = min(c->input_ms + ms, idle ? QUALIFIED_MS + 0U : RUNNING_MS);
	}
	if (usable && c->input_ms < (idle ? QUALIFIED_MS : RUNNING_MS) && (ms || !c->input_ms))
		sim_step_in(board, c->input_ms < QUALIFIED_MS ? QUALIFIED_MS - c->input_ms : 30);
	else if (usable && !idle && c->input_ms == QUALIFIED_MS)
		sim_step_in(board, 30);

	if (c->input_ms >= QUALIFIED_MS && !c->vbus_good) {
		c->vbus_good = true;
		c->reg07 &= ~0x20;
		interrupt(c);
	}
	if (c->input_ms >= DETECTED_MS && !c->power_good) {
		charger_detect(c);
		interrupt(c);
	}
	c->power_good = c->input_ms >= DETECTED_MS;
}

static void step_watchdog(struct charger *c, unsigned int ms)
{
	unsigned int code = c->reg05 >> 4 & 3;

	c->watchdog_ms = code && c->host_mode ? c->watchdog_ms + ms : 0;
	if (c->expire || (code && c->watchdog_ms >= 20000U << code)) {
		c->expiries++;
		c->host_mode = 0;
		charger_reset(c, false);
	}
	if (c->por) {
		c->host_mode = 0;
		c->input_ms = 0;
		c->latched = 0;
		c->fault = 0;
		c->int_blocked = false;
		c->boost_fault = false;
		charger_reset(c, true);
	}
	c->expire = 0;
	c->por = 0;
}

static void step_cycle(struct charger *c, unsigned int ms)
{
	struct sim_board *board = c->chip.board;
	int recharge_uv = target_uv(c) - (c->reg04 & 1 ? 200000 : 100000);
	int bat_uv = c->pack_open ? target_uv(c) : board->voltage_uv;
	bool regulated = c->in_iindpm || c->in_vindpm || c->in_thermal;
	bool slow = (c->reg07 & 0x40) && (regulated || zone(c) == COOL);
	int limit_ms = (c->precharge ? 2 : c->reg05 & 4 ? 10 : 5) * HOUR_MS;
	/* A timer fault ends with a new plug or a toggle of CHG_CONFIG, and bars a recharge. */
	bool new_cycle = !c->power_good || c->enabled != c->was_enabled;

	if (new_cycle)
		c->timer_fault = false;
	if (new_cycle || !board->present || (c->done && bat_uv < recharge_uv)) {
		c->done = false;
		c->timer_ms = 0;
		c->topoff_ms = 0;
	}
	c->was_enabled = c->enabled;
	c->precharge = board->voltage_uv < (c->precharge ? 3120000 : 2800000);
	c->battery_ov = c->vbus_good &&
			board->voltage_uv > c->vreg_uv / 100 * (c->battery_ov ? 102 : 104);
	if (!ms || !may_charge(c))
		return;

	if (c->topoff_ms) {
		c->topoff_ms -= min(c->topoff_ms, ms);
		if (!c->topoff_ms)
			interrupt(c);
	}
	if (c->done)
		return;

	c->timer_ms += c->reg05 & 8 ? (slow ? ms : 2 * ms) : 0;
	c->timer_fault = c->timer_ms >= 2 * limit_ms;
	if (!c->timer_fault && (c->reg05 & 0x80) && !regulated && bat_uv > recharge_uv &&
	    charge_ua(c) < 60000 * (1 + (c->reg03 & 15))) {
		c->done = true;
		c->topoff_ms = (c->reg04 >> 1 & 3) * HOUR_MS / 4;
		interrupt(c);
	}
}

static void step_boost(struct charger *c, unsigned int ms)
{
	struct sim_board *board = c->chip.board;
	bool wanted = (c->reg01 & 0x20) && !board->adapter;

	if (wanted && !c->boost_ms && !ms)
		sim_step_in(board, 30);
	c->boost_ms = wanted ? min(c->boost_ms + ms, 30U) : 0;
	if (c->boost_ms == 30 && (c->boost_short ||
				  board->voltage_uv < (c->reg01 & 1 ? 2500000 : 2800000))) {
		c->boost_fault = true;
		c->reg01 &= ~0x20;
	}
	if (c->thermal_fault)
		c->reg01 &= ~0x20;
	wanted = (c->reg01 & 0x20) && c->boost_ms == 30 && zone(c) == NORMAL;
	c->boost_stops += c->boost_uv && !wanted;
	c->boost_uv = wanted ? 4850000 + 150000 * (c->reg06 >> 4 & 3) : 0;
}

static void report_faults(struct charger *c)
{
	u8 charge = c->thermal_fault ? 2 : input_too_high(c) || input_too_low(c) ? 1 :
		    c->timer_fault ? 3 : 0;
	u8 fault = !c->host_mode << 7 | c->boost_fault << 6 | charge << 4 | c->battery_ov << 3 |
		   zone(c);

	if ((fault & ~c->fault) && !c->int_blocked) {
		c->int_blocked = true;
		interrupt(c);
	}
	c->fault = fault;
	c->latched |= c->latched & 0x30 ? fault & ~0x30 : fault;
}

static void report_status(struct charger *c)
{
	static const int sys_min_mv[] = { 2600, 2800, 3000, 3200, 3400, 3500, 3600, 3700 };
	u8 vbus = c->power_good ? c->detected : 0;
	u8 phase = !may_charge(c) ? 0 : c->done ? 3 : c->precharge ? 1 : 2;
	bool low = c->chip.board->voltage_uv < 1000 * sys_min_mv[c->reg01 >> 1 & 7];
	bool vbus_good = c->vbus_good && !(c->hiz && c->hiz_drops_vbus);
	u8 dpm = c->in_vindpm << 1 | c->in_iindpm;

	if (dpm & ~(c->status0a >> 5) & ~c->reg0a)
		interrupt(c);
	c->reg08 = (c->boost_uv ? 7 : vbus) << 5 | phase << 3 | c->power_good << 2 |
		   c->in_thermal << 1 |
		   (converting(c) && low);
	c->status0a = vbus_good << 7 | dpm << 5 | !!c->topoff_ms << 3 | input_too_high(c) << 2;
}

void charger_step(struct sim_chip *chip, unsigned int ms)
{
	struct charger *c = to_charger(chip);

	if (charger_over_limit(c))
		c->exposed_ms += ms;
	c->thermal_fault = c->die_celsius > (c->thermal_fault ? 130 : 160);
	step_watchdog(c, ms);
	decode(c);
	step_input(c, ms);
	step_cycle(c, ms);
	step_boost(c, ms);
	decode(c);
	report_faults(c);
	report_status(c);
}
