// SPDX-License-Identifier: GPL-2.0-only
/* The bq27530's charging table, and the bq2416x that it drives. */

#include "model.h"

/* The bq2416x's own settings, when no master keeps its watchdog quiet. */
#define DEFAULT_MV	3600
#define DEFAULT_MA	1000
/* A host sees a change of the gauge's settings only when it next looks. */
#define GRACE_MS	15000

static const int usb_limits_ma[8] = { 100, 150, 500, 800, 900, 1500 };

/* A bq24163 on IN, as published in thread 434925 of TI's forum. */
static const u8 real_dump[8] = { 0x10, 0x30, 0x8c, 0x8e, 0x45, 0xb7, 0x00, 0x78 };

int charger_calc_ma(struct gauge *g)
{
	int temp = g->chip.board->temp;
	int percent = g->warm_percent && temp >= 230 ? g->warm_percent : g->charge_percent;
	int ma = gauge_design_mah(g) * percent / 100;

	if (temp < 0 || temp >= 600)
		return 0;
	return temp < 100 ? ma / 2 : ma;
}

int charger_calc_mv(struct gauge *g)
{
	int temp = g->chip.board->temp;

	if (temp < 0 || temp >= 600)
		return 0;
	return min(g->charge_mv, temp > 500 ? 205 * 20 : temp > 450 ? 207 * 20 : INT_MAX);
}

static bool driven(struct gauge *g)
{
	return g->controls && !g->rom;
}

static int current_code(struct gauge *g)
{
	return clamp(((driven(g) ? charger_calc_ma(g) >> g->half : DEFAULT_MA) - 550) / 75, 0, 31);
}

static int voltage_code(struct gauge *g)
{
	return clamp(((driven(g) ? charger_calc_mv(g) ?: 4200 : DEFAULT_MV) - 3500) / 20, 0, 47);
}

int charger_prog_ma(struct gauge *g)
{
	return g->has_charger ? 550 + 75 * current_code(g) : 0;
}

int charger_prog_mv(struct gauge *g)
{
	return g->has_charger ? 3500 + 20 * voltage_code(g) : 0;
}

/* The CE bit. The gauge ends a charge itself. */
static bool switched_off(struct gauge *g)
{
	return driven(g) && (!g->enabled || !charger_calc_ma(g) || (g->flags & FLAG_FC));
}

/* 0 normal, 1 over-voltage, 2 weak, 3 absent. A wall adapter is on IN. */
static int input_state(struct gauge *g, enum sim_adapter which)
{
	struct sim_board *board = g->chip.board;

	if (board->adapter != which)
		return 3;
	if (board->adapter_mv > (which == SIM_USB_HOST ? 6500 : 10500))
		return 1;
	return board->adapter_mv < 4200 ? 2 : 0;
}

static bool powered(struct gauge *g)
{
	return !input_state(g, SIM_USB_HOST) || !input_state(g, SIM_WALL_ADAPTER);
}

static int charge_ua(struct gauge *g)
{
	if (!powered(g) || g->fault || g->cd_high || (switched_off(g) && !g->never_off))
		return 0;
	return sim_cccv_ua(g->chip.board, charger_prog_ma(g) * 1000, charger_prog_mv(g) * 1000);
}

static int input_limit_ma(struct gauge *g)
{
	return g->chip.board->adapter == SIM_USB_HOST ? usb_limits_ma[g->usb_code & 7] : 1500;
}

bool charger_drive(struct sim_chip *chip, int *ua)
{
	struct sim_board *board = chip->board;
	struct gauge *g = to_gauge(chip);
	int input_ma = 0;

	if (!g->has_charger)
		return false;
	if (powered(g))
		input_ma = min(board->adapter_ma, input_limit_ma(g));
	*ua = min(charge_ua(g), (input_ma - board->load_ma) * 1000);
	return true;
}

static u8 status_register(struct gauge *g)
{
	struct sim_board *board = g->chip.board;
	int usb = board->adapter == SIM_USB_HOST;

	if (g->fault)
		return 0x70 | (g->fault & 7);
	if (!board->adapter)
		return 0;
	if (!powered(g))
		return 0x70 | (5 + usb);
	if (!board->present)
		return 0x77;
	return ((charge_ua(g) ? 3 : 1) + usb) << 4;
}

u8 charger_byte(struct gauge *g, u8 command)
{
	if (!g->has_charger)
		return 0;
	if (command == 0x75)
		return (g->controls ? 0 : BIT(7)) | g->link_status;
	if (g->real_dump && command >= 0x76 && command < 0x7e)
		return real_dump[command - 0x76];
	if (!g->mirror)
		return command >= 0x76 ? 0x35 : 0;

	switch (command - 0x76) {
	case 0:
		return status_register(g);
	case 1:
		return input_state(g, SIM_WALL_ADAPTER) << 6 | input_state(g, SIM_USB_HOST) << 4 |
		       (g->chip.board->present ? 0 : 2) << 1;
	case 2:
		return BIT(7) | (g->usb_code & 7) << 4 | 0x0c | switched_off(g) << 1;
	case 3:
		return voltage_code(g) << 2;
	case 4:
		return 0x40 | 5;
	case 5:
		return current_code(g) << 3;
	default:
		return 0;
	}
}

/* The host writes register 2 through the gauge. False if that is not acknowledged. */
bool charger_write_control(struct gauge *g, u8 value)
{
	g->host_writes++;
	if (value & BIT(7))
		sim_breach(&g->chip, "the bq2416x is reset");
	if ((value & 0x0f) != (0x0c | switched_off(g) << 1))
		sim_breach(&g->chip, "%02x changes more than the bq2416x's USB limit", value);
	if (!usb_limits_ma[value >> 4 & 7])
		sim_breach(&g->chip, "a reserved code for the bq2416x's USB limit");

	if (!g->host_access)
		g->usb_code = value >> 4 & 7;
	return g->host_access != 2;
}

void charger_step(struct gauge *g, unsigned int ms)
{
	struct sim_board *board = g->chip.board;
	bool usb = !input_state(g, SIM_USB_HOST);

	if (usb && !g->had_usb)
		g->usb_code = g->usb_detected;
	g->had_usb = usb;

	if (!g->has_charger || !driven(g) || !charge_ua(g) ||
	    (charger_prog_ma(g) * 1000 <= board->limit_ua &&
	     charger_prog_mv(g) * 1000 <= board->limit_uv)) {
		g->excess_ms = 0;
		return;
	}

	g->excess_ms += ms;
	if (g->excess_ms > GRACE_MS) {
		sim_breach(&g->chip, "left to charge at %d mA and %d mV", charger_prog_ma(g),
			   charger_prog_mv(g));
		g->excess_ms = 0;
	}
}
