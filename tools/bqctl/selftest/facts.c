// SPDX-License-Identifier: GPL-2.0-only
/*
 * The facts that the manual lists as unconfirmed, in its order. Whether power stays good in
 * high impedance is one too, and is tried in input.c.
 */

#include "selftest.h"

/* These are the codes of VBUS_STAT in the bq25601's Tables 1 and 13. */
#define VBUS_HOST		1
#define VBUS_ADAPTER_TABLE_13	2
#define VBUS_ADAPTER_TABLE_1	3

/* These are the lines of a bq27530's dump. */
#define FLAGS			"0a"
#define AVERAGE_CURRENT		"14"
#define STATE_OF_HEALTH		"28"
#define STATE_OF_CHARGE		"2c"
#define CALC_VOLTAGE		"72"

#define FLAG_DSG		0x0001
#define FLAG_BAT_DET		0x0008
#define FLAG_FC			0x0200
#define STATUS_INITCOMP		0x0080
#define HEALTH_LAST_STATUS	3
/* This is well above the factory's Chg Current Threshold. */
#define SURELY_CHARGING_MA	200

/* The driver knows a bq2650x's load after 90 s, and asks the gauge about it at once. */
#define RATE_MS			100000
#define ANSWER_MS		10000
#define LOOK_MS			2100

static bool has_bq27501(const struct board *board)
{
	return board->gauge.kind == BQ27501;
}

static bool has_bq27530(const struct board *board)
{
	return board->gauge.kind == BQ27530;
}

static bool has_bq275xx(const struct board *board)
{
	return has_bq27501(board) || has_bq27530(board);
}

static bool has_bq2416x(const struct board *board)
{
	return board->charger.kind == BQ2416X;
}

static bool has_bq2650x(const struct board *board)
{
	return board->gauge.kind == BQ2650X;
}

/* Ends the step unless @dump has been filled and has the line @name. */
static bool need_dump(const struct chip *chip, const char *name, char dump[DUMP_SIZE])
{
	int ret = chip_dump(chip, dump);

	if (dump_value(dump, name) >= 0)
		return true;
	conclude(SKIP, "%s",
		 !dump_is_missing(ret) ? "the chip does not answer" : chip->kind == BQ25601 ?
		 "this needs root and debugfs" :
		 "this needs root and debugfs, with BQ_PRODUCTION=y");
	return false;
}

static bool need_pack_dump(const struct board *board, const char *name, char dump[DUMP_SIZE])
{
	if (has_cell(board))
		return need_dump(&board->gauge, name, dump);
	conclude(SKIP, "the gauge sees no battery");
	return false;
}

static void check_adapter_code(struct board *board)
{
	char dump[DUMP_SIZE];
	long status, code;

	if (!need_dump(&board->charger, REG_STATUS, dump))
		return;
	status = dump_value(dump, REG_STATUS);
	code = VBUS_STAT(status);
	if (!PG_STAT(status) || code == VBUS_HOST)
		conclude(SKIP, "this needs an adapter that is not a USB host");
	else if (code == VBUS_ADAPTER_TABLE_1 || code == VBUS_ADAPTER_TABLE_13)
		conclude(PASS, "it is %s", code == VBUS_ADAPTER_TABLE_1 ? "011" : "010");
	else if (chip_is(&board->charger, "model_name", "bq25600d") ||
		 chip_is(&board->charger, "model_name", "bq25601d"))
		conclude(SKIP, "D+ and D- show no standard adapter, but code %ld", code);
	else
		conclude(FAIL,
			 "it is %ld, which the driver does not know; the chip may be a relative that detects by D+ and D-",
			 code);
}

static void check_device_type(struct board *board)
{
	char dump[DUMP_SIZE];
	long type;

	if (!need_dump(&board->gauge, "device_type", dump))
		return;
	type = dump_value(dump, "device_type");
	if (type == BQ27501_TYPE)
		conclude(PASS, "it is 0x%04lx", type);
	else if (type == BQ27500_TYPE)
		conclude(SKIP, "this is a bq27500");
	else
		conclude(FAIL, "it is 0x%04lx, and not 0x%04x", type, BQ27501_TYPE);
}

/* The other flags could be tried only by taking the cell to where they are set. */
static void check_flags(struct board *board)
{
	char dump[DUMP_SIZE];
	long flags, status;
	int ma;

	if (!need_pack_dump(board, "control_status", dump))
		return;
	flags = dump_value(dump, FLAGS);
	status = dump_value(dump, "control_status");
	ma = (int16_t)dump_value(dump, AVERAGE_CURRENT);
	if (!(status & STATUS_INITCOMP))
		conclude(FAIL,
			 "CONTROL_STATUS is 0x%04lx, without INITCOMP where related gauges have it",
			 status);
	else if (abs(ma) < SURELY_CHARGING_MA)
		conclude(SKIP, "%d mA is too little to try DSG by", ma);
	else if ((flags & (FLAG_DSG | FLAG_BAT_DET)) != (ma < 0 ? FLAG_DSG : 0) + FLAG_BAT_DET)
		conclude(FAIL,
			 "Flags() is 0x%04lx at %d mA, so DSG is not where related gauges have it",
			 flags, ma);
	else
		conclude(PASS,
			 "BAT_DET, DSG and INITCOMP are as expected; the other bits were not tried");
}

static void check_state_of_health(struct board *board)
{
	char dump[DUMP_SIZE];
	long word;

	if (!need_pack_dump(board, STATE_OF_HEALTH, dump))
		return;
	word = dump_value(dump, STATE_OF_HEALTH);
	if (word >> 8 > HEALTH_LAST_STATUS || (word & 0xff) > 100)
		conclude(FAIL, "0x%04lx is no status and percentage", word);
	else if (word >> 8)
		conclude(PASS, "status %ld, %ld %%", word >> 8, word & 0xff);
	else
		conclude(SKIP, "0x%04lx has no status, as on a gauge that has not learnt its cell",
			 word);
}

static void check_advice_unit(struct board *board)
{
	char dump[DUMP_SIZE];
	long word;

	if (!need_pack_dump(board, CALC_VOLTAGE, dump))
		return;
	word = dump_value(dump, CALC_VOLTAGE);
	if (!word)
		conclude(SKIP, "the gauge advises no charge at present");
	else if (word >= BQ2416X_MIN_MV && word <= BQ2416X_MAX_MV)
		conclude(PASS, "it is %ld", word);
	else
		conclude(FAIL, "%ld is no charge voltage in mV", word);
}

static void check_soc_int(struct board *board)
{
	long count = chip_interrupts(&board->gauge) - board->first_interrupts;
	long first = dump_value(board->first_dump, STATE_OF_CHARGE);
	long now = chip_register(&board->gauge, STATE_OF_CHARGE);

	if (board->first_interrupts < 0)
		conclude(SKIP, "the gauge has no interrupt, and is polled");
	else if (count)
		conclude(PASS, "it pulsed %ld times during the test", count);
	else if (first >= 0 && now >= 0 && now != first)
		conclude(FAIL,
			 "the charge went from %ld to %ld %% without a pulse; SOC_" INT_ADVICE,
			 first, now);
	else
		conclude(SKIP, "no pulse came, but no step of a percent was seen either");
}

/* The driver shows the input limit only from a copy that has passed its check. */
static void check_mirror(struct board *board)
{
	if (chip_milli(&board->charger, "input_current_limit"))
		conclude(PASS, "their part number and voltage are right");
	else if (!has_cell(board) || !chip_is(&board->charger, "health", "Unknown"))
		conclude(SKIP, "the gauge does not answer, or cannot reach its charger");
	else
		conclude(FAIL,
			 "the bytes from 0x76 on are not those of a bq2416x, so the driver knows neither input nor faults");
}

static void check_full_flag(struct board *board)
{
	char dump[DUMP_SIZE];
	int ma;

	if (!need_pack_dump(board, FLAGS, dump))
		return;
	ma = (int16_t)dump_value(dump, AVERAGE_CURRENT);
	if (!(dump_value(dump, FLAGS) & FLAG_FC) || !chip_is(&board->charger, "online", "1"))
		conclude(SKIP, "this needs a full cell on an adapter");
	else if (ma < SURELY_CHARGING_MA)
		conclude(PASS, "FC is set, and %d mA flow", ma);
	else
		conclude(FAIL, "FC is set, but %d mA still flow", ma);
}

/* The test of the bus has used Control() at the pace that the data sheet allows, and no faster. */
static void check_control_pace(struct board *board)
{
	long first = dump_value(board->first_dump, "reset_data");
	long now = chip_register(&board->gauge, "reset_data");

	if (first < 0 || now < 0)
		conclude(SKIP, "the gauge's count of resets cannot be read");
	else if (now != first)
		conclude(FAIL,
			 "the gauge has restarted during the test; its count of resets went from 0x%04lx to 0x%04lx",
			 first, now);
	else if (board->bus_clean)
		conclude(PASS, "two questions a second have not restarted the gauge");
	else
		conclude(SKIP, "the questions did not get through");
}

/* The driver gives a time only if ARTTE fitted the load 2.2 s after it had written that to AR. */
static void check_at_rate(struct board *board)
{
	const struct chip *gauge = &board->gauge;
	long seconds, until = elapsed_ms() + RATE_MS;
	bool has_load = false;

	while (!supply_number(gauge->name, "time_to_empty_avg", &seconds)) {
		if (!has_load && chip_milli(gauge, "current_avg") < -LEAST_MA) {
			has_load = true;
			until = elapsed_ms() + ANSWER_MS;
		}
		if (!chip_is(gauge, "status", "Discharging") ||
		    (!has_load && elapsed_ms() > until)) {
			conclude(SKIP, "this needs a steady load on battery for 100 s");
			return;
		}
		if (elapsed_ms() > until) {
			conclude(FAIL, "the load is known, but ARTTE gives no time that fits it");
			return;
		}
		if (!pause_ms(LOOK_MS)) {
			conclude(SKIP, "%s", why_stopped());
			return;
		}
	}
	conclude(PASS, "it gives %ld s at the present load", seconds);
}

const struct step unconfirmed_facts[] = {
	{ "an adapter's VBUS_STAT", has_bq25601, .run = check_adapter_code },
	{ "any write enters host mode", has_bq25601,
	  .harm = "the chip would have to leave host mode, and with it the cell's limits" },
	{ "BATFET_DLY", has_bq25601, .harm = "ship mode would disconnect the battery" },
	{ "termination stops at 780 mA", has_bq25601,
	  .harm = "the driver sets no more, and the charge would end early" },

	{ "device type", has_bq27501, .run = check_device_type },
	{ "Flags() and CONTROL_STATUS", has_bq27530, .run = check_flags },
	{ "StateOfHealth()", has_bq27530, .run = check_state_of_health },
	{ "CalcChargingVoltage() is in mV", has_bq27530, .run = check_advice_unit },
	{ "SOC_INT", has_bq27530, .run = check_soc_int },
	{ "the bq2416x's registers", has_bq2416x, .run = check_mirror },
	{ "FC means full", has_bq2416x, .run = check_full_flag },
	{ "manufacturer block", has_bq27530, .harm = "only a write to the flash could show it" },
	{ "ROM mode", has_bq275xx, .harm = "it would stop the gauge, and restart it" },
	{ "tables of resistances", has_bq27501,
	  .harm = "the gauge would have to be unsealed, and to learn its cell" },
	{ "pace of Control()", has_bq275xx, .run = check_control_pace },

	{ "DONE, and the time and bit of a command", has_bq2650x,
	  .harm = "every command changes the pack's count or state" },
	{ "ARTTE follows AR", has_bq2650x, .run = check_at_rate },
	{ "EE_EN", has_bq2650x, .harm = "the EEPROM would have to be programmed" },
	{ "NAC waits for EDV1", has_bq2650x, .harm = "it takes a whole discharge" },
	{ "HDQ response time and controller", has_bq2650x, .harm = "it takes an oscilloscope" },
	{ }
};
