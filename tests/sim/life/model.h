/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's half of a simulated life; tests/lives has the owner who lives it.
 *
 * device.c is the device around the chips: its warmth, its brown-out and its power-off.
 * referee.c judges the life by the true cell, the source, and what the owner has read from
 * sysfs. promises.c says which harm Documentation/protection.rst leaves to nobody. No file
 * here looks into a driver.
 */
#ifndef SIM_LIFE_MODEL_H
#define SIM_LIFE_MODEL_H

#include <linux/minmax.h>
#include <linux/notifier.h>

#include "../sim.h"

#define MINUTE_MS	60000
#define HOUR_MS		(60 * MINUTE_MS)
#define PERCENT_PPM	(SIM_FULL_PPM / 100)

/* Temperatures are in tenths of a degree. No cell of a life is charged below the first. */
#define CELL_TEMP_MIN	0
/* The charger's thermistor and the cell's zones both have these limits. */
#define COOL_TEMP	100
#define WARM_TEMP	450
#define WARM_UV		4100000
#define THERMISTOR_MAX	600
/* A driver may keep a zone's limits this far outside the zone. */
#define ZONE_HYSTERESIS	32

/* The time in which a running driver has to act. */
#define REACTION_MS	15000

enum harm {
	HARM_LIMITS,		/* ms of charging above the cell's current or voltage */
	HARM_RANGE,		/* ms of charging outside its temperature range */
	HARM_ZONE,		/* ms of charging above the limits of its zone */
	HARM_THRESHOLD,		/* ms of charging well past the end threshold */
	HARM_FLAT,		/* times that the device ran flat on an input that suffices */
	HARM_NIGHT,		/* nights on an adapter that ended well short of the target */
	HARM_SHORT,		/* uA * ms put into a shorted cell */
	HARM_EMPTY,		/* ms below the empty voltage with no Critical level */
	HARM_STATUS,		/* ms with a wrong status */
	HARM_DIED,		/* times that the cell ran out with no orderly stop */
	HARM_STOPPED,		/* times that the device was stopped with no need */
	NR_HARMS,
};

enum gauge_kind {
	GAUGE_NONE,
	GAUGE_ON_BOARD,		/* a bq27501 */
	GAUGE_IN_PACK,		/* a bq2650x, which has a count and no ammeter */
	GAUGE_DRIVES_CHARGER,	/* a bq27530 */
	GAUGE_OTHER,		/* a chip that only another driver serves */
};

/* What happens to the cell, as far as a status has to tell. */
enum activity {
	ACTIVITY_UNPLUGGED,
	ACTIVITY_DRAINING,
	ACTIVITY_RESTING,
	ACTIVITY_TRICKLING,
	ACTIVITY_GAINING,
};

/**
 * struct twin - a copy of the cell on an ideal charger, since the last plug
 * @soc_ppm: its state of charge
 * @residue: charge too small for @soc_ppm, in uA * ms
 */
struct twin {
	int soc_ppm;
	s32 residue;
};

/**
 * struct offer - what an ideal charger gives
 * @ua: the most current
 * @uv: the most voltage
 * @end_ppm: the state of charge at which it stops
 */
struct offer {
	int ua;
	int uv;
	int end_ppm;
};

/**
 * struct shown - what the owner has read from sysfs
 * @status: POWER_SUPPLY_STATUS_* of the battery, or of the charger on a board without one
 * @percent: the battery's capacity, or -1
 * @critical: its level is Critical
 * @timer_expired: the charger's health is "Safety timer expire"
 */
struct shown {
	int status;
	int percent;
	int critical;
	int timer_expired;
};

/**
 * struct life - every int down to @chip is a knob of that name
 * @ambient: the temperature that the cell approaches, in tenths of a degree
 * @warm_mohm: the cell's resistance at 25 degrees and above
 * @gauge: an enum gauge_kind
 * @gauge_silent: the gauge does not answer
 * @design_mah: the capacity of the pack when it was new
 * @pack_ua: the most current that the pack in the slot may take
 * @wanted_ua: the current that the owner has asked for
 * @supply_ma: the least that the source gives to the system and the cell together
 * @threshold: the end threshold that the owner wants, in percent
 * @other_charger: only another driver serves the charger
 * @thermistor: the charger has one
 * @declared: the device tree says that the charger has a thermistor
 * @temp_max: the cell is not to be charged above this temperature
 * @cool_ua: the most current for a cool cell, or 0 if the cell has no zones
 * @disturbed: a chip has lost its settings, or the pack is another one
 * @hottest: result: the cell's highest temperature while the host had power
 * @coldest: result: its lowest
 * @awake_hottest: result: its highest while the host ran, and its gauge answered
 * @awake_coldest: result: its lowest then
 * @in_mah: result: the charge that has flowed into the cell
 * @out_mah: result: the charge that has flowed out
 * @powered_s: result: how long the host has had power, with a pack in its slot
 * @chip: on the board
 * @in: the charge of @in_mah, in uA * ms
 * @out: that of @out_mah
 * @powered_ms: the time of @powered_s
 * @first_notifier: leads to the reboot notifiers of the drivers
 * @temp_residue: warmth too small for the board's temperature
 * @owned: the harm that the drivers should have prevented
 * @nobodys: the harm that Documentation/protection.rst leaves to nobody
 * @debt_ms: how long a running driver has let each harm go on
 * @ideal: the twin that gets all that the cell may take
 * @promised: the twin that gets what Documentation/protection.rst promises
 * @adapter: the source at the last step
 * @plugged_ms: how long that source has been there
 * @was_dead: the host had no power at the last step
 * @attended_ms: how long the host has been able to undo a disturbance
 * @seen_temp: the temperature when a host last knew it
 * @was_warm: the charger's thermistor has found the cell warm since the host last ran
 * @unmeasured: the cell has been charged unmeasured since the plug
 * @shown: what the owner has read at the last look
 * @shown_error_ppm: by how much that percentage was above the truth
 * @wrong_status: the status was wrong at the last look
 * @intake: the net charge that a shorted cell has taken since the plug, in uA * ms
 * @allowed_intake: the part of @intake that is not held against the drivers
 * @overfed_ms: how long ago @intake has shown the short
 * @activity: what happens to the cell
 * @activity_ms: how long that has been so with the host running
 * @empty_ms: how long the running host has been below the empty voltage
 * @unseen_ms: how long the running host has not been looked at
 */
struct life {
	int ambient;
	int warm_mohm;
	int gauge;
	int gauge_silent;
	int design_mah;
	int pack_ua;
	int wanted_ua;
	int supply_ma;
	int threshold;
	int other_charger;
	int thermistor;
	int declared;
	int temp_max;
	int cool_ua;
	int disturbed;
	int hottest;
	int coldest;
	int awake_hottest;
	int awake_coldest;
	int in_mah;
	int out_mah;
	int powered_s;

	struct sim_chip chip;
	s64 in;
	s64 out;
	s64 powered_ms;
	struct notifier_block first_notifier;
	s64 temp_residue;

	s64 owned[NR_HARMS];
	s64 nobodys[NR_HARMS];
	s64 debt_ms[NR_HARMS];
	struct twin ideal;
	struct twin promised;
	enum sim_adapter adapter;
	s64 plugged_ms;
	bool was_dead;
	s64 attended_ms;
	int seen_temp;
	bool was_warm;
	bool unmeasured;
	struct shown shown;
	int shown_error_ppm;
	bool wrong_status;
	s64 intake;
	s64 allowed_intake;
	s64 overfed_ms;
	enum activity activity;
	s64 activity_ms;
	s64 empty_ms;
	s64 unseen_ms;
};

static inline bool life_host_runs(const struct life *life)
{
	return !life->chip.board->host_dead && !life->chip.board->asleep;
}

/* A driver may wait until the cell is 5 degrees inside its range, as a bq27501 makes it do. */
static inline bool life_is_mild(const struct life *life, int temp)
{
	return temp > CELL_TEMP_MIN + 50 && temp < life->temp_max - 50;
}

/* Cuts @offer down to the zones that a cell at @temp may count as being in. */
static inline bool life_limit_to_zones(const struct life *life, int temp, struct offer *offer)
{
	bool cool = life->cool_ua && temp < COOL_TEMP + ZONE_HYSTERESIS;
	bool warm = life->cool_ua && temp > WARM_TEMP - ZONE_HYSTERESIS;

	if (cool)
		offer->ua = min(offer->ua, life->cool_ua);
	/* A charger rounds the voltage down. */
	if (warm)
		offer->uv = min(offer->uv, WARM_UV - 30000);
	return cool || warm;
}

/* device.c */
bool device_step(struct life *life, unsigned int ms);
int device_power_off(struct life *life);

/* promises.c */
void promises_step(struct life *life, unsigned int ms);
bool is_promised(const struct life *life, enum harm harm);
void promised_offer(const struct life *life, struct offer *offer);

/* referee.c */
void referee_step(struct life *life, unsigned int ms);
void referee_brown_out(struct life *life);
void referee_stop(struct life *life);
void referee_look(struct life *life, const struct shown *shown);
void referee_report(const struct life *life, struct seq_file *s);

#endif
