// SPDX-License-Identifier: GPL-2.0-only
/* The parameters in the data flash of a bq27501 with firmware 1.20, without the keys. */

#include "image.h"

/* Table 5-3 of the bq27501's data sheet leaves these bits of Operation Configuration unused. */
#define UNUSED_OPERATION_BITS	0x2002

/*
 * The units of Avg P Last Run and Pack V Offset are misprinted in the data sheet.
 * It gives no scale for the two offsets, and a CC Delta that would rule out small
 * resistors which CC Gain allows.
 */
const struct param params[] = {
	{ "OT Chg", 2, 0, 2, PARAM_SIGNED, 0, 1200, "0.1 C" },
	{ "OT Chg Time", 2, 2, 1, PARAM_UNSIGNED, 0, 60, "s" },
	{ "OT Chg Recovery", 2, 3, 2, PARAM_SIGNED, 0, 1200, "0.1 C" },
	{ "OT Dsg", 2, 5, 2, PARAM_SIGNED, 0, 1200, "0.1 C" },
	{ "OT Dsg Time", 2, 7, 1, PARAM_UNSIGNED, 0, 60, "s" },
	{ "OT Dsg Recovery", 2, 8, 2, PARAM_SIGNED, 0, 1200, "0.1 C" },
	{ "Charge Inhibit Temp Low", 32, 0, 2, PARAM_SIGNED, -400, 1200, "0.1 C" },
	{ "Charge Inhibit Temp High", 32, 2, 2, PARAM_SIGNED, -400, 1200, "0.1 C" },
	{ "Temp Hys", 32, 4, 2, PARAM_SIGNED, 0, 100, "0.1 C" },
	{ "Charging Voltage", 34, 2, 2, PARAM_SIGNED, 0, 20000, "mV" },
	{ "Delta Temperature", 34, 4, 2, PARAM_SIGNED, 0, 500, "0.1 C" },
	{ "Suspend Temperature Low", 34, 6, 2, PARAM_SIGNED, -400, 1200, "0.1 C" },
	{ "Suspend Temperature High", 34, 8, 2, PARAM_SIGNED, -400, 1200, "0.1 C" },
	{ "Taper Current", 36, 2, 2, PARAM_SIGNED, 0, 1000, "mA" },
	{ "Minimum Taper Charge", 36, 4, 2, PARAM_SIGNED, 0, 1000, "0.01 mAh" },
	{ "Taper Voltage", 36, 6, 2, PARAM_SIGNED, 0, 1000, "mV" },
	{ "Current Taper Window", 36, 8, 1, PARAM_UNSIGNED, 0, 60, "s" },
	{ "FC Set %", 36, 11, 1, PARAM_SIGNED, -1, 100, "%" },
	{ "FC Clear %", 36, 12, 1, PARAM_SIGNED, -1, 100, "%" },
	{ "Initial Standby Current", 48, 4, 1, PARAM_SIGNED, -128, 0, "mA" },
	{ "Initial Max Load Current", 48, 5, 2, PARAM_SIGNED, -32767, 0, "mA" },
	{ "CC Threshold", 48, 7, 2, PARAM_SIGNED, 100, 32767, "mAh" },
	{ "Design Capacity", 48, 10, 2, PARAM_SIGNED, 0, 32767, "mAh" },
	{ "Device Name", 48, 12, 8, PARAM_STRING, 0, 0, "" },
	{ "SOC1 Set Threshold", 49, 0, 1, PARAM_UNSIGNED, 0, 255, "mAh" },
	{ "SOC1 Clear Threshold", 49, 1, 1, PARAM_UNSIGNED, 0, 255, "mAh" },
	{ "SOCF Set Threshold", 49, 2, 1, PARAM_UNSIGNED, 0, 255, "mAh" },
	{ "SOCF Clear Threshold", 49, 3, 1, PARAM_UNSIGNED, 0, 255, "mAh" },
	{ "Block A", 57, 0, 32, PARAM_BYTES, 0, 0, "" },
	{ "Block B", 57, 32, 32, PARAM_BYTES, 0, 0, "" },
	{ "Block C", 57, 64, 32, PARAM_BYTES, 0, 0, "" },
	{ "Operation Configuration", 64, 0, 2, PARAM_HEX, 0, 0xffff, "" },
	{ "Pack 0 Voltage", 64, 2, 2, PARAM_UNSIGNED, 0, 4200, "mV" },
	{ "Pack 1 Voltage", 64, 4, 2, PARAM_UNSIGNED, 0, 4200, "mV" },
	{ "Pack V% Range 0", 64, 6, 1, PARAM_UNSIGNED, 0, 100, "%" },
	{ "Pack V% Range 1", 64, 7, 1, PARAM_UNSIGNED, 0, 100, "%" },
	{ "RID Pull-up Selection", 64, 8, 1, PARAM_HEX, 0, 0xff, "" },
	{ "Flash Update OK Voltage", 68, 0, 2, PARAM_SIGNED, 0, 4200, "mV" },
	{ "Sleep Current", 68, 7, 2, PARAM_SIGNED, 0, 100, "mA" },
	{ "Hibernate Current", 68, 16, 2, PARAM_UNSIGNED, 0, 700, "mA" },
	{ "Hibernate Voltage", 68, 18, 2, PARAM_UNSIGNED, 2400, 3000, "mV" },
	{ "Load Select", 80, 0, 1, PARAM_UNSIGNED, 0, 255, "" },
	{ "Load Mode", 80, 1, 1, PARAM_UNSIGNED, 0, 255, "" },
	{ "Terminate Voltage", 80, 48, 2, PARAM_SIGNED, -32768, 32767, "mV" },
	{ "User Rate-mA", 80, 53, 2, PARAM_SIGNED, 0, 9000, "mA" },
	{ "User Rate-mW", 80, 55, 2, PARAM_SIGNED, 0, 14000, "mW" },
	{ "Reserve Cap-mAh", 80, 57, 2, PARAM_SIGNED, 0, 9000, "mAh" },
	{ "Reserve Cap-mWh", 80, 59, 2, PARAM_SIGNED, 0, 14000, "mWh" },
	{ "Dsg Current Threshold", 81, 0, 2, PARAM_SIGNED, 0, 2000, "mA" },
	{ "Chg Current Threshold", 81, 2, 2, PARAM_SIGNED, 0, 2000, "mA" },
	{ "Quit Current", 81, 4, 2, PARAM_SIGNED, 0, 1000, "mA" },
	{ "Dsg Relax Time", 81, 6, 2, PARAM_UNSIGNED, 0, 8191, "s" },
	{ "Chg Relax Time", 81, 8, 1, PARAM_UNSIGNED, 0, 255, "s" },
	{ "Quit Relax Time", 81, 9, 1, PARAM_UNSIGNED, 0, 63, "s" },
	{ "IT Enable", 82, 0, 1, PARAM_HEX, 0, 0xff, "" },
	{ "Application Status", 82, 1, 1, PARAM_HEX, 0, 0xff, "" },
	{ "Qmax 0", 82, 2, 2, PARAM_SIGNED, 0, 32767, "mAh" },
	{ "Cycle Count 0", 82, 4, 2, PARAM_UNSIGNED, 0, 65535, "" },
	{ "Update Status 0", 82, 6, 1, PARAM_HEX, 0, 3, "" },
	{ "Qmax 1", 82, 7, 2, PARAM_SIGNED, 0, 32767, "mAh" },
	{ "Cycle Count 1", 82, 9, 2, PARAM_UNSIGNED, 0, 65535, "" },
	{ "Update Status 1", 82, 11, 1, PARAM_HEX, 0, 3, "" },
	{ "Avg I Last Run", 82, 16, 2, PARAM_SIGNED, -32768, 32767, "mA" },
	{ "Avg P Last Run", 82, 18, 2, PARAM_SIGNED, -32768, 32767, "mW" },
	{ "Def0 Ra", 87, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "Def1 Ra", 88, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "Pack0 Ra", 91, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "Pack1 Ra", 92, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "Pack0 Rax", 93, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "Pack1 Rax", 94, 0, 19, PARAM_BYTES, 0, 0, "" },
	{ "CC Gain", 104, 0, 4, PARAM_RESISTOR, 100, 47000, "mOhm" },
	{ "CC Delta", 104, 4, 4, PARAM_RESISTOR, 100, 188000, "mOhm" },
	{ "CC Offset", 104, 8, 2, PARAM_SIGNED, -32768, 32767, "counts" },
	{ "Board Offset", 104, 10, 1, PARAM_SIGNED, -128, 127, "counts" },
	{ "Int Temp Offset", 104, 11, 1, PARAM_SIGNED, -128, 127, "0.1 C" },
	{ "Ext Temp Offset", 104, 12, 1, PARAM_SIGNED, -128, 127, "0.1 C" },
	{ "Pack V Offset", 104, 13, 1, PARAM_SIGNED, -128, 127, "mV" },
	{ "Deadband", 107, 1, 1, PARAM_UNSIGNED, 0, 255, "mA" },
	{ }
};

/* Wide enough for any single lithium cell, and narrow enough to catch a wrong unit. */
static const struct {
	const char *name;
	int least;
	int most;
} bounds[] = {
	{ "OT Chg", 250, 900 },
	{ "OT Chg Recovery", 200, 900 },
	{ "OT Dsg", 250, 1000 },
	{ "OT Dsg Recovery", 200, 1000 },
	{ "Charge Inhibit Temp Low", -400, 250 },
	{ "Charge Inhibit Temp High", 250, 900 },
	{ "Charging Voltage", 3300, 4600 },
	{ "Suspend Temperature Low", -400, 250 },
	{ "Suspend Temperature High", 250, 900 },
	{ "Taper Current", 1, 1000 },
	{ "Design Capacity", 20, INT16_MAX },
	{ "Flash Update OK Voltage", 2000, 4200 },
	{ "Terminate Voltage", 2000, 3800 },
	{ "Quit Current", 1, 1000 },
	{ "Qmax 0", 20, INT16_MAX },
	{ "Qmax 1", 20, INT16_MAX },
};

/* Gives the range that cells need of @param. Returns false if any value may suit a cell. */
bool find_bounds(const struct param *param, int *least, int *most)
{
	size_t i;

	for (i = 0; i < COUNT(bounds); i++) {
		if (strcmp(param->name, bounds[i].name))
			continue;
		*least = bounds[i].least;
		*most = bounds[i].most;
		return true;
	}
	return false;
}

bool is_plausible(const struct param *param, double value)
{
	int least, most;

	if (!strcmp(param->name, "Operation Configuration"))
		return !((int)value & UNUSED_OPERATION_BITS);
	return !find_bounds(param, &least, &most) || (value >= least && value <= most);
}
