/* SPDX-License-Identifier: GPL-2.0-only */
/* The bq25601, as its data sheet describes it. */
#ifndef SIM_BQ25601_MODEL_H
#define SIM_BQ25601_MODEL_H

#include "../sim.h"

struct charger {
	struct sim_chip chip;

	/* Knobs: the registers, which a script may set as a bootloader would. */
	int reg00, reg01, reg02, reg03, reg04, reg05, reg06, reg07, reg0a, reg0b;

	/* Knobs: the board and the silicon. */
	int absent;		/* it does not answer */
	int thermistor;		/* TS follows the cell; otherwise fixed resistors */
	int die_celsius;
	int boost_short;
	int pack_open;		/* the pack takes no current, so BAT rises to VREG */
	int adapter_code;	/* VBUS_STAT for an adapter: the data sheet has 2 and 3 */
	int any_write_hosts;	/* any write enters host mode, not only WD_RST */
	int hiz_keeps_pg;	/* power stays good in high impedance */
	int psel_lag_ms;	/* PSEL stays high for this long after a plug */
	int dpdm;		/* a D part: @adapter_code 2 is a CDP, 5 unknown, 6 non-standard */
	int vreg_less_uv;	/* every charge voltage is this much lower */
	int coarse_ichg;	/* a clone: current codes up to 13 are 90 mA each */
	int int_open;		/* INT does not reach the host */
	int ce_high;		/* /CE is stuck high */
	int ts_open;		/* TS is pulled up, as by a thermistor that is missing */
	int hiz_drops_vbus;	/* VBUS_GD is clear in high impedance */
	int deaf;		/* a mask of registers that acknowledge a write and drop it */
	int por;		/* 1 makes a power-on reset */
	int expire;		/* 1 makes the watchdog run out */
	int abandon;		/* 1 finds out what would follow if the host stopped dead now */

	/* Knobs: what would follow; see abandon.c. */
	int left_runs;		/* how often that was asked */
	int left_peak_ua;	/* the most current into the cell */
	int left_soc_ppm;	/* its charge at the end */
	int left_exposed_ms;
	int left_expiries;

	/* Knobs: results. */
	int host_mode;
	int vreg_uv, ichg_ua, iindpm_ua;
	int least_iindpm_ua;	/* the lowest that the host has written, since a script set this */
	int enabled;		/* CHG_CONFIG */
	int hiz;
	int boost_uv;		/* on VBUS, 0 when not boosting */
	int boost_stops;	/* how often that has ended */
	int ship;		/* BATFET_DIS */
	int expiries;
	int exposed_ms;		/* spent enabled and set above the cell's limits */
	int input_cuts;		/* the host took the input from a system without a battery */
	int timer_ms;		/* the safety timer, in half milliseconds */

	u8 pointer;
	u8 reg08, status0a;
	u8 fault, latched;
	bool int_blocked;
	bool was_enabled;
	bool vbus_good, power_good;
	bool precharge, done;
	bool timer_fault, thermal_fault, battery_ov, boost_fault;
	bool in_iindpm, in_vindpm, in_thermal;
	int source;
	u8 detected;
	unsigned int plugged_ms;
	unsigned int input_ms, boost_ms, watchdog_ms, topoff_ms;
};

static inline struct charger *to_charger(struct sim_chip *chip)
{
	return container_of(chip, struct charger, chip);
}

void charger_reset(struct charger *c, bool everything);
bool charger_over_limit(const struct charger *c);
bool charger_drive(struct sim_chip *chip, int *ua);
void charger_detect(struct charger *c);
void charger_abandon(struct charger *c);
void charger_step(struct sim_chip *chip, unsigned int ms);

#endif
