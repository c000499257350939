// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parameters in the data flash, by Table 4-7 of the data sheets: the bq27501's for firmware
 * 1.20, and SLUS914A for a bq27500 with firmware 1.30. The keys are left out, so that nothing can
 * show them. They are the unit's.
 */

#include "image.h"

#define V120		(LAYOUT_BQ27500_V120 | LAYOUT_BQ27501_V120)
#define V130		LAYOUT_BQ27500_V130
#define ONLY_501	LAYOUT_BQ27501_V120
#define ANY		(V120 | V130)

#define PARAM(kind, layouts, name, subclass, offset, size, type, min, max, unit) \
	{ name, subclass, offset, size, PARAM_##type, min, max, unit, kind, layouts, 0 }
#define PRODUCT(...)	PARAM(OF_PRODUCT, __VA_ARGS__)
#define UNIT(...)	PARAM(OF_UNIT, __VA_ARGS__)
#define LEARNT(...)	PARAM(OF_LEARNING, __VA_ARGS__)
/* The bits of Operation Configuration are in Table 5-3. */
#define OPERATION_BIT(layouts, name, bit) \
	{ BIT_PREFIX name "]", 64, 0, 2, PARAM_BIT, 0, 1, "", OF_PRODUCT, layouts, 1 << (bit) }

/*
 * The units of Avg P Last Run and Pack V Offset are misprinted in the data sheets.
 * They give no scale for the two offsets, and a CC Delta that would rule out small
 * resistors which CC Gain allows. Where SLUS914A shortens a name, the longer one serves for both.
 */
const struct param params[] = {
	PRODUCT(ANY, "OT Chg", 2, 0, 2, SIGNED, 0, 1200, "0.1 C"),
	PRODUCT(ANY, "OT Chg Time", 2, 2, 1, UNSIGNED, 0, 60, "s"),
	PRODUCT(ANY, "OT Chg Recovery", 2, 3, 2, SIGNED, 0, 1200, "0.1 C"),
	PRODUCT(ANY, "OT Dsg", 2, 5, 2, SIGNED, 0, 1200, "0.1 C"),
	PRODUCT(ANY, "OT Dsg Time", 2, 7, 1, UNSIGNED, 0, 60, "s"),
	PRODUCT(ANY, "OT Dsg Recovery", 2, 8, 2, SIGNED, 0, 1200, "0.1 C"),
	PRODUCT(ANY, "Charge Inhibit Temp Low", 32, 0, 2, SIGNED, -400, 1200, "0.1 C"),
	PRODUCT(ANY, "Charge Inhibit Temp High", 32, 2, 2, SIGNED, -400, 1200, "0.1 C"),
	PRODUCT(ANY, "Temp Hys", 32, 4, 2, SIGNED, 0, 100, "0.1 C"),
	PRODUCT(ANY, "Charging Voltage", 34, 2, 2, SIGNED, 0, 20000, "mV"),
	PRODUCT(ANY, "Delta Temperature", 34, 4, 2, SIGNED, 0, 500, "0.1 C"),
	PRODUCT(ANY, "Suspend Temperature Low", 34, 6, 2, SIGNED, -400, 1200, "0.1 C"),
	PRODUCT(ANY, "Suspend Temperature High", 34, 8, 2, SIGNED, -400, 1200, "0.1 C"),
	PRODUCT(V120, "Taper Current", 36, 2, 2, SIGNED, 0, 1000, "mA"),
	PRODUCT(V120, "Minimum Taper Charge", 36, 4, 2, SIGNED, 0, 1000, "0.01 mAh"),
	PRODUCT(V120, "Taper Voltage", 36, 6, 2, SIGNED, 0, 1000, "mV"),
	PRODUCT(V120, "Current Taper Window", 36, 8, 1, UNSIGNED, 0, 60, "s"),
	PRODUCT(V120, "FC Set %", 36, 11, 1, SIGNED, -1, 100, "%"),
	PRODUCT(V120, "FC Clear %", 36, 12, 1, SIGNED, -1, 100, "%"),
	PRODUCT(V130, "Taper Current", 36, 0, 2, SIGNED, 0, 1000, "mA"),
	PRODUCT(V130, "Minimum Taper Charge", 36, 2, 2, SIGNED, 0, 1000, "0.01 mAh"),
	PRODUCT(V130, "Taper Voltage", 36, 4, 2, SIGNED, 0, 1000, "mV"),
	PRODUCT(V130, "Current Taper Window", 36, 6, 1, UNSIGNED, 0, 60, "s"),
	PRODUCT(V130, "FC Set %", 36, 9, 1, SIGNED, -1, 100, "%"),
	PRODUCT(V130, "FC Clear %", 36, 10, 1, SIGNED, -1, 100, "%"),
	PRODUCT(ANY, "Initial Standby Current", 48, 4, 1, SIGNED, -128, 0, "mA"),
	PRODUCT(ANY, "Initial Max Load Current", 48, 5, 2, SIGNED, -32767, 0, "mA"),
	PRODUCT(ANY, "CC Threshold", 48, 7, 2, SIGNED, 100, 32767, "mAh"),
	PRODUCT(ANY, "Design Capacity", 48, 10, 2, SIGNED, 0, 32767, "mAh"),
	PRODUCT(ANY, "Device Name", 48, 12, 8, STRING, 0, 0, ""),
	PRODUCT(ANY, "SOC1 Set Threshold", 49, 0, 1, UNSIGNED, 0, 255, "mAh"),
	PRODUCT(ANY, "SOC1 Clear Threshold", 49, 1, 1, UNSIGNED, 0, 255, "mAh"),
	PRODUCT(ANY, "SOCF Set Threshold", 49, 2, 1, UNSIGNED, 0, 255, "mAh"),
	PRODUCT(ANY, "SOCF Clear Threshold", 49, 3, 1, UNSIGNED, 0, 255, "mAh"),
	UNIT(ANY, "Block A", 57, 0, 32, BYTES, 0, 0, ""),
	UNIT(ANY, "Block B", 57, 32, 32, BYTES, 0, 0, ""),
	UNIT(ANY, "Block C", 57, 64, 32, BYTES, 0, 0, ""),
	PRODUCT(ANY, "Operation Configuration", 64, 0, 2, HEX, 0, 0xffff, ""),
	OPERATION_BIT(ANY, "RESCAP", 15),
	OPERATION_BIT(ANY, "BATG_OVR", 14),
	OPERATION_BIT(V130, "I2C_NACK", 13),
	OPERATION_BIT(ANY, "PFC_CFG1", 12),
	OPERATION_BIT(ANY, "PFC_CFG0", 11),
	OPERATION_BIT(ANY, "IWAKE", 10),
	OPERATION_BIT(ANY, "RSNS1", 9),
	OPERATION_BIT(ANY, "RSNS0", 8),
	OPERATION_BIT(ANY, "GNDSEL", 7),
	OPERATION_BIT(ANY, "IDSELEN", 6),
	OPERATION_BIT(ANY, "SLEEP", 5),
	OPERATION_BIT(ANY, "RMFCC", 4),
	OPERATION_BIT(ANY, "BATL_POL", 3),
	OPERATION_BIT(ANY, "BATG_POL", 2),
	OPERATION_BIT(V130, "BATL_CTL", 1),
	OPERATION_BIT(ANY, "TEMPS", 0),
	PRODUCT(V120, "Pack 0 Voltage", 64, 2, 2, UNSIGNED, 0, 4200, "mV"),
	PRODUCT(V120, "Pack 1 Voltage", 64, 4, 2, UNSIGNED, 0, 4200, "mV"),
	PRODUCT(V120, "Pack V% Range 0", 64, 6, 1, UNSIGNED, 0, 100, "%"),
	PRODUCT(ONLY_501, "Pack V% Range 1", 64, 7, 1, UNSIGNED, 0, 100, "%"),
	PRODUCT(ONLY_501, "RID Pull-up Selection", 64, 8, 1, HEX, 0, 0xff, ""),
	PRODUCT(V130, "Batt Insert Delay", 64, 8, 2, UNSIGNED, 0, 65535, "ms"),
	PRODUCT(V130, "Sleep Insert Delay", 64, 10, 1, UNSIGNED, 0, 255, "s"),
	PRODUCT(ANY, "Flash Update OK Voltage", 68, 0, 2, SIGNED, 0, 4200, "mV"),
	PRODUCT(ANY, "Sleep Current", 68, 7, 2, SIGNED, 0, 100, "mA"),
	PRODUCT(ANY, "Hibernate Current", 68, 16, 2, UNSIGNED, 0, 700, "mA"),
	PRODUCT(ANY, "Hibernate Voltage", 68, 18, 2, UNSIGNED, 2400, 3000, "mV"),
	PRODUCT(V130, "BAT_LOW Enable Voltage", 68, 20, 2, UNSIGNED, 2800, 4000, "mV"),
	PRODUCT(ANY, "Load Select", 80, 0, 1, UNSIGNED, 0, 255, ""),
	PRODUCT(ANY, "Load Mode", 80, 1, 1, UNSIGNED, 0, 255, ""),
	PRODUCT(ANY, "Terminate Voltage", 80, 48, 2, SIGNED, -32768, 32767, "mV"),
	PRODUCT(ANY, "User Rate-mA", 80, 53, 2, SIGNED, 0, 9000, "mA"),
	PRODUCT(ANY, "User Rate-mW", 80, 55, 2, SIGNED, 0, 14000, "mW"),
	PRODUCT(ANY, "Reserve Cap-mAh", 80, 57, 2, SIGNED, 0, 9000, "mAh"),
	PRODUCT(ANY, "Reserve Cap-mWh", 80, 59, 2, SIGNED, 0, 14000, "mWh"),
	PRODUCT(ANY, "Dsg Current Threshold", 81, 0, 2, SIGNED, 0, 2000, "mA"),
	PRODUCT(ANY, "Chg Current Threshold", 81, 2, 2, SIGNED, 0, 2000, "mA"),
	PRODUCT(ANY, "Quit Current", 81, 4, 2, SIGNED, 0, 1000, "mA"),
	PRODUCT(ANY, "Dsg Relax Time", 81, 6, 2, UNSIGNED, 0, 8191, "s"),
	PRODUCT(ANY, "Chg Relax Time", 81, 8, 1, UNSIGNED, 0, 255, "s"),
	PRODUCT(ANY, "Quit Relax Time", 81, 9, 1, UNSIGNED, 0, 63, "s"),
	PRODUCT(V130, "Transient Factor Charge", 81, 10, 1, UNSIGNED, 0, 255, ""),
	PRODUCT(V130, "Transient Factor Discharge", 81, 11, 1, UNSIGNED, 0, 255, ""),
	PRODUCT(V130, "Max IR Correct", 81, 12, 2, UNSIGNED, 0, 1000, "mV"),
	LEARNT(ANY, "IT Enable", 82, 0, 1, HEX, 0, 0xff, ""),
	LEARNT(ANY, "Application Status", 82, 1, 1, HEX, 0, 0xff, ""),
	LEARNT(ANY, "Qmax 0", 82, 2, 2, SIGNED, 0, 32767, "mAh"),
	LEARNT(ANY, "Cycle Count 0", 82, 4, 2, UNSIGNED, 0, 65535, ""),
	LEARNT(ANY, "Update Status 0", 82, 6, 1, HEX, 0, 3, ""),
	LEARNT(ANY, "Qmax 1", 82, 7, 2, SIGNED, 0, 32767, "mAh"),
	LEARNT(ANY, "Cycle Count 1", 82, 9, 2, UNSIGNED, 0, 65535, ""),
	LEARNT(ANY, "Update Status 1", 82, 11, 1, HEX, 0, 3, ""),
	LEARNT(ANY, "Avg I Last Run", 82, 16, 2, SIGNED, -32768, 32767, "mA"),
	LEARNT(ANY, "Avg P Last Run", 82, 18, 2, SIGNED, -32768, 32767, "mW"),
	PRODUCT(ANY, "Def0 Ra", 87, 0, 19, BYTES, 0, 0, ""),
	PRODUCT(ANY, "Def1 Ra", 88, 0, 19, BYTES, 0, 0, ""),
	LEARNT(ANY, "Pack0 Ra", 91, 0, 19, BYTES, 0, 0, ""),
	LEARNT(ANY, "Pack1 Ra", 92, 0, 19, BYTES, 0, 0, ""),
	LEARNT(ANY, "Pack0 Rax", 93, 0, 19, BYTES, 0, 0, ""),
	LEARNT(ANY, "Pack1 Rax", 94, 0, 19, BYTES, 0, 0, ""),
	UNIT(ANY, "CC Gain", 104, 0, 4, RESISTOR, 100, 47000, "mOhm"),
	UNIT(ANY, "CC Delta", 104, 4, 4, RESISTOR, 100, 188000, "mOhm"),
	UNIT(ANY, "CC Offset", 104, 8, 2, SIGNED, -32768, 32767, "counts"),
	UNIT(ANY, "Board Offset", 104, 10, 1, SIGNED, -128, 127, "counts"),
	UNIT(ANY, "Int Temp Offset", 104, 11, 1, SIGNED, -128, 127, "0.1 C"),
	UNIT(ANY, "Ext Temp Offset", 104, 12, 1, SIGNED, -128, 127, "0.1 C"),
	UNIT(ANY, "Pack V Offset", 104, 13, 1, SIGNED, -128, 127, "mV"),
	PRODUCT(ANY, "Deadband", 107, 1, 1, UNSIGNED, 0, 255, "mA"),
	{ }
};
