/* SPDX-License-Identifier: GPL-2.0-only */
/* A pack with a bq26500 or bq26501, from the data sheets. */
#ifndef SIM_BQ2650X_MODEL_H
#define SIM_BQ2650X_MODEL_H

#include <linux/bits.h>
#include <linux/list.h>

#include "../sim.h"
#include "pulses.h"

enum {
	CTRL = 0x00, MODE = 0x01, AR = 0x02, ARTTE = 0x04, TEMP = 0x06, VOLT = 0x08, FLAGS = 0x0a,
	RSOC = 0x0b, NAC = 0x0c, CACD = 0x0e, CACT = 0x10, LMD = 0x12, RAM_SIZE = 0x14,
	EE_EN = 0x6e, EE_FIRST = 0x76, EE_SIZE = 10,
};

enum { SHIP = 1, FRST = 2, POR = 4, PRST = 8, DONE = 16, WRTNAC = 32, GPSTAT = 64, GPIEN = 128 };
enum { EDVF = 1, EDV1 = 2, VDQ = 4, CI = 16, IMIN = 32, NOACT = 64, CHGS = 128 };

#define COMMANDS	(SHIP | FRST | PRST | DONE | WRTNAC)

/* Every int is a knob of that name. */
struct sim_hdq {
	struct sim_chip chip;
	struct list_head node;
	struct device_node *controller;

	/* The pack. */
	int part;		/* 26500 or 26501 */
	int timing;		/* of its replies: 0 anywhere in its limits, 1 to 4 their corners */
	int shunt_uohm;
	int learnt;		/* write 0 for a full reset, 1 to match the cell again */
	int nac;		/* in counts; the registers follow at the next update */
	int lmd;
	int por;		/* write 1 for a power-on reset, 2 if RAM is lost in it */
	int command_ms;		/* how long a command takes */
	int pin_level;		/* what the board pulls the GPIO pin to */
	int ilmd, sedvf, sedv1, islc, dmfsd, taper, pkcfg, id3, dcomp, tcomp;

	/* Faults, beside those of every chip. */
	int dead;		/* the controller finishes nothing */
	int reversed;		/* SRP and SRN are swapped */
	int noise_percent;	/* of the replies have a wrong bit */
	int flip_in;		/* in this many commands, ... */
	int flip_command;	/* ... these bits of the command byte flip, ... */
	int flip_data;		/* ... and these of the data byte */
	int flip_writes;	/* only writes count for flip_in */
	int update_in;		/* hold the registers, and update them before this command */
	int worn;		/* programming pulses have no effect */
	int vpp_uv;
	int vpp_fail;		/* 1: it stays off; 2: once, on; 3: on, with an error */

	/* Results. */
	int mode;
	int flags;
	int at_rate;
	int pin;		/* the level at the GPIO pin */
	int dones, nac_writes, partial_resets, full_resets, ships;
	int shipped;
	int programming;	/* EE_EN holds its key */
	int vpp_on;
	int pulses;
	int breaks;
	int bad_pulses;		/* on HDQ, outside its limits */

	/* gauge.c */
	u8 ram[RAM_SIZE];
	bool was_learnt, was_present, browned_out, ship_armed;
	s32 seen_ppm, seen_error_ppm;
	s64 residue;
	s64 window_ua_ms;
	u32 window_ms, quiet_ms, command_age_ms, absent_ms;
	u64 shelf_ms;
	s32 average, discharged, recharged, cacd;

	/* pulses.c */
	ktime_t last_fall, ready_at;
	u32 dice;
	u8 shift, bits;
	bool lost;

	/* wire.c */
	ktime_t last_byte;
	bool broke, timed_out, host_writes, spoilt, flipping;
	s16 heard, reply, last_read, high_owed;
	bool after_low;

	/* eeprom.c */
	s16 latch_address;
	u8 latch;
	bool latch_read;
	ktime_t vpp_since;
};

/* model.c */
struct sim_hdq *sim_hdq_at(resource_size_t address);

/* wire.c; these, the gauge's and the EEPROM's need the board's lock. */
void sim_wire_abort(struct sim_hdq *g);
void sim_wire_break(struct sim_hdq *g);
int sim_wire_byte(struct sim_hdq *g, u8 byte);

/* gauge.c */
void sim_gauge_init(struct sim_hdq *g);
void sim_gauge_step(struct sim_chip *chip, unsigned int ms);
void sim_gauge_update(struct sim_hdq *g);
bool sim_gauge_is_awake(const struct sim_hdq *g);
u8 sim_gauge_read(struct sim_hdq *g, u8 address);
void sim_gauge_write(struct sim_hdq *g, u8 address, u8 value);

/* eeprom.c */
u8 sim_eeprom_read(struct sim_hdq *g, u8 address);
void sim_eeprom_write(struct sim_hdq *g, u8 address, u8 value);
void sim_eeprom_step(struct sim_hdq *g);
int devm_sim_vpp_register(struct device *dev, struct sim_hdq *g);

/* omap.c, which exists only with CONFIG_INDIRECT_IOMEM */
int sim_omap_init(void);

#endif
