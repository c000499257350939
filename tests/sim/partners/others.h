/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shallow models of chips that the kernel's own drivers serve. They have no input
 * limits, precharge, safety timers or boost mode, and they report no breaches.
 */
#ifndef SIM_OTHERS_H
#define SIM_OTHERS_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/minmax.h>

#include "../sim.h"

#define OTHER_NR_REGS	256

struct other;

enum other_phase {
	OTHER_NOT_CHARGING,
	OTHER_FAST,
	OTHER_DONE,
};

/**
 * struct other_reg - a register; one that a model does not list reads as 0
 * @reset: its value after a reset
 * @writable: the bits that keep what is written, so not those that clear themselves
 * @scratch: those of them that change in normal use, and do not count as settings
 * @read_clears: it holds interrupt flags, which a read takes away
 */
struct other_reg {
	u16 reset;
	u16 writable;
	u16 scratch;
	bool read_clears;
};

/**
 * struct other_model - what sets one chip apart
 * @address: on the I2C bus
 * @words: each register has 16 bits, of which the low byte is sent first
 * @fed_by_traffic: any transfer restarts the watchdog
 * @in_pack: it leaves with the pack
 * @adapter_powered: it answers only while the adapter is plugged in
 * @regs: OTHER_NR_REGS of them
 * @write: takes the place of other_store(), for writes that have an effect; optional
 * @decode: a charger turns its registers into the knobs and limits of struct other
 * @report: puts the state into the status registers, and interrupts
 */
struct other_model {
	u16 address;
	bool words;
	bool fed_by_traffic;
	bool in_pack;
	bool adapter_powered;
	const struct other_reg *regs;
	void (*write)(struct other *o, u8 reg, u16 value);
	void (*decode)(struct other *o);
	void (*report)(struct other *o);
};

struct other {
	struct sim_chip chip;
	/* Knobs of every model */
	int por;		/* 1 makes a power-on reset */
	int settings;		/* result: a checksum of the writable registers */
	int writes;		/* result: registers written so far */
	/* Knobs of every charger */
	int enabled;		/* result: the charge enable bit */
	int hiz;		/* result: the input is switched off */
	int ichg_ua;		/* result: as programmed */
	int vreg_uv;		/* result: as programmed */
	int expiries;		/* result: of the watchdog */
	int watchdog;		/* 0 holds the watchdog, whatever the registers say */
	int int_open;		/* its interrupt does not reach the host */
	int stuck_ua;		/* if not 0, the cell gets this, whatever the registers say */
	/* Knobs that only one charger acts on */
	int thermistor;		/* bq25890: 1 if the cell's is connected */
	int bypass;		/* bq25980, result: the bypass bit */

	/* Set by decode() */
	int limit_ua;		/* what the cell gets at most; 0 suspends the charge */
	int limit_uv;
	int term_ua;		/* 0 if the charge never ends */
	int timeout_ms;		/* of the watchdog; 0 if that is off */

	/* For report() */
	bool online;
	bool plugged;		/* since the last report */
	bool unplugged;		/* likewise */
	enum other_phase phase;
	bool finished;		/* the charge, since the last report */
	int percent;		/* of the cell */
	int last_percent;

	const struct other_model *model;
	u16 regs[OTHER_NR_REGS];
	u8 pointer;
	bool done;
	bool host_mode;		/* it was written to, so the watchdog counts */
	bool expired;		/* the watchdog, since the last write */
	int unfed_ms;
	bool alert;
};

void other_store(struct other *o, u8 reg, u16 value);
void other_store_be16(struct other *o, u8 reg, u16 value);
void other_reset(struct other *o);
void other_pulse(struct other *o);
void other_alert(struct other *o, bool active);
bool other_flagged(const struct other *o, u8 flags, u8 masks, unsigned int count);

extern const struct other_model other_adp5061, other_bq24190, other_bq24735, other_bq25619,
	other_bq25890, other_bq25980, other_cw2015, other_ltc2941, other_max17040, other_max17042,
	other_max77976, other_rt9467, other_rt9471, other_sbs, other_eeprom, other_sensor;

#endif
