// SPDX-License-Identifier: GPL-2.0-only
/* The values in the EEPROM of a bq26500 or bq26501. */

#include "pack.h"

/*
 * The steps are from equations 4 to 8, Tables 3 and 4, and the sections on DMFSD, DCOMP and
 * TCOMP. Each value is rounded so that the gauge promises less charge, and learns from fewer
 * doubtful cycles. The two taper values are rounded so that it sees the end of a charge.
 *
 * The limits of a likely value are not the data sheet's. They are wide enough for any single
 * lithium cell; below 2.5 V the gauge itself may be in reset ("Electrical Characteristics").
 */
const struct pack_field pack_fields[] = {
	{ "Design Capacity", PACK_ILMD, 0xff, PACK_SENSED, "mAh", PACK_DOWN, .step = 768,
	  .least = 10 },
	{ "Empty Voltage", PACK_SEDVF, 0xff, PACK_LINEAR, "mV", PACK_UP, .step = 8, .base = 2048,
	  .least = 2500, .most = 3704 },
	{ "Low Voltage", PACK_SEDV1, 0xff, PACK_LINEAR, "mV", PACK_UP, .step = 8, .base = 2048,
	  .least = 2500, .most = 3904 },
	{ "Standby Current", PACK_ISLC, 0xff, PACK_SENSED, "mA", PACK_UP, .step = 6 },
	{ "Filter Threshold", PACK_DMFSD, 0xf0, PACK_SENSED, "mA", PACK_DOWN, .step = 6 },
	{ "Self Discharge", PACK_DMFSD, 0x0f, PACK_INVERSE, "%/day", PACK_UP, .step = 2.34 },
	{ "Taper Current", PACK_TAPER, 0xff, PACK_SENSED, "mA", PACK_UP, .step = 192,
	  .least = 0.1 },
	{ "Taper Voltage", PACK_PKCFG, 0x60, PACK_LINEAR, "mV", PACK_DOWN, .step = 48,
	  .base = 3968 },
	{ "GPIO Is Input", PACK_PKCFG, 0x80, PACK_FLAG, "", .step = 1 },
	{ "Fixed Load Compensation", PACK_PKCFG, 0x02, PACK_FLAG, "", .step = 1 },
	{ "Fixed Cold Compensation", PACK_PKCFG, 0x01, PACK_FLAG, "", .step = 1 },
	{ "Pack Configuration", PACK_PKCFG, 0xff, PACK_HEX, "", .step = 1 },
	{ "Load Gain", PACK_DCOMP, 0xfc, PACK_LINEAR, "%", PACK_UP, .step = 1 / 2.56 },
	{ "Load Threshold", PACK_DCOMP, 0x03, PACK_HALVING, "% of C", PACK_DOWN, .step = 100 },
	{ "Cold Gain", PACK_TCOMP, 0xf0, PACK_LINEAR, "%/C", PACK_UP, .step = 1 / 10.24 },
	{ "Cold Threshold", PACK_TCOMP, 0x0f, PACK_LINEAR, "C", PACK_UP, .step = 1 },
	{ "ID1", PACK_TCOMP, 0xff, PACK_HEX, "", .step = 1 },
	{ "ID2", PACK_DCOMP, 0xff, PACK_HEX, "", .step = 1 },
	{ "ID3", PACK_ID3, 0xff, PACK_HEX, "", .step = 1 },
	{ }
};
