/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: Care for a cell
 *
 * This folder has the judgements of "bqctl watch" and "bqctl report": when a system has to stop
 * (low.c), how long it may sleep (sleep.c), and what has happened to a pack (record.c, format.c,
 * unusual.c). Nothing here touches sysfs or a clock, so all of it is tested on the host.
 *
 * Voltages are in mV, currents in mA and negative for a discharge, and temperatures in tenths of
 * a degree.
 */
#ifndef BQCTL_CARE_H
#define BQCTL_CARE_H

#include "../lib/lib.h"

#define UNKNOWN		INT_MIN
#define MINUTE_S	60
#define HOUR_S		3600
#define DAY_S		86400

#define WORD_SIZE	32

/* A percentage has to be out by more than this before it is taken for wrong. */
#define SLACK_PERCENT	10
/* A stop that fails is tried so often, and then as often again at the empty voltage. */
#define MAX_TRIES	3

#define HISTORY_FORMAT	1
#define MAX_PACKS	8
#define MAX_MONTHS	48
#define MAX_EVENTS	12
#define TEMP_BANDS	6
#define CHARGE_BANDS	6
#define MAX_UNUSUAL	6
/* No history comes near this size, so a larger file is none. */
#define MAX_HISTORY_SIZE	65536

enum status {
	STATUS_UNKNOWN,
	STATUS_CHARGING,
	STATUS_DISCHARGING,
	STATUS_RESTING,
};

enum input {
	INPUT_UNKNOWN,	/* no supply says whether it is online */
	INPUT_OFFLINE,
	INPUT_ONLINE,
};

/* What keeps the guard from stopping the system at the low level. */
enum doubt {
	DOUBT_NONE,
	DOUBT_NO_GAUGE,
	DOUBT_NO_READING,
	DOUBT_NO_PERCENT,
	DOUBT_FALSE_LOW,	/* the voltage does not bear out a low percentage */
};

/**
 * struct sample - one reading of a battery; an int that is not known is UNKNOWN
 * @present: there is a pack
 * @is_flat: it is a LiFePO4 cell
 * @status: what its driver says that it does
 * @percent: its charge
 * @error_percent: how far its driver says that @percent may be out
 * @mv: its voltage
 * @ma: its current
 * @temp: its temperature
 * @charge_uah: its charge
 * @full_mah: what it holds when it is full
 * @design_mah: what it held when it was new
 * @cycles: its gauge's count
 * @empty_mv: the voltage at which it is empty; always known
 * @fault: a health of the battery or its charger that is a fault, or ""
 * @hold: the reason of a hold for the cell's sake, or ""
 */
struct sample {
	bool present;
	bool is_flat;
	enum status status;
	int percent;
	int error_percent;
	int mv;
	int ma;
	int temp;
	int charge_uah;
	int full_mah;
	int design_mah;
	int cycles;
	int empty_mv;
	char fault[WORD_SIZE];
	char hold[WORD_SIZE];
};

/**
 * struct level - the batteries of a system, taken as one
 * @percent: their charge as their gauges give it, or UNKNOWN
 * @fine: the same with its fraction, where the gauges give one
 * @least: the least percentage that any cell has at their voltage, or UNKNOWN
 * @most: the most, or UNKNOWN
 * @is_rough: @percent is only an estimate, or has been shown to be false
 * @is_empty: each is at or below its empty voltage
 * @is_light: their current is known to be so small that the voltage is near the one at rest
 * @status: Charging if any is, or else Discharging if any is
 * @ma: the sum of their currents, or UNKNOWN
 * @input: whether the system has external power
 */
struct level {
	int percent;
	double fine;
	double least;
	double most;
	bool is_rough;
	bool is_empty;
	bool is_light;
	enum status status;
	int ma;
	enum input input;
};

/**
 * struct suspicion - what the voltage has shown of a percentage; starts zeroed
 * @is_too_low: the percentage has been too low for the voltage in each reading since @since_s
 * @since_s: see @is_too_low
 * @is_proven: that has lasted, and the gauge has not corrected itself since
 * @percent: the last percentage that was too low
 */
struct suspicion {
	bool is_too_low;
	long long since_s;
	bool is_proven;
	int percent;
};

/**
 * struct spell - readings that call for a stop, with an adapter that may come and go between them
 * @is_open: such a spell is under way
 * @percent: the percentage at its first reading
 * @first_s: the time of its first reading
 * @last_s: the time of its last reading
 */
struct spell {
	bool is_open;
	int percent;
	long long first_s;
	long long last_s;
};

/**
 * struct guard - decides when a system has to stop; starts zeroed but for @low
 * @low: the percentage at which it does
 * @last: the level at the last reading
 * @has_last: there has been one
 * @seen_s: when a reading has last had a percentage or a voltage, or the first was taken
 * @blind_s: the time from then to the last reading
 * @suspicion: whether the percentage is false
 * @falls: how often the percentage has fallen since it last rose, or the input changed
 * @sunk: the points that the percentage has lost since the last sign of a charge on this input
 * @is_losing: the batteries are losing charge
 * @is_due: they are also low or empty, as they have been in each reading since @due_since_s
 * @due_since_s: see @is_due
 * @spell: the readings that were due, also if an adapter has interrupted them
 * @has_stopped: the stop has been called for, and the batteries have not recovered since
 * @stop_percent: the percentage at the last stop
 * @failures: how often the command for the stop has failed since the batteries last recovered
 */
struct guard {
	int low;
	struct level last;
	bool has_last;
	long long seen_s;
	long long blind_s;
	struct suspicion suspicion;
	int falls;
	int sunk;
	bool is_losing;
	bool is_due;
	long long due_since_s;
	struct spell spell;
	bool has_stopped;
	int stop_percent;
	int failures;
};

/**
 * struct drain - what a system has lost in its sleeps; starts zeroed
 * @percent: the charge lost, with older sleeps counting less
 * @hours: the time in which it was lost
 * @last_rate: the least that the last sleep has taken, in percent an hour
 * @missed: the charge that the count may have missed in the last sleep
 * @by_voltage: the count has stood still for a whole sleep, and so is not used
 * @high_percent: the count after the last sleep if the voltage has shown it too high, or else 0
 */
struct drain {
	double percent;
	double hours;
	double last_rate;
	double missed;
	bool by_voltage;
	int high_percent;
};

/**
 * struct stamp - when something has happened
 * @date: seconds since 1970, or 0 if the clock was not set
 * @age_s: how long the pack had been watched until then
 */
struct stamp {
	long long date;
	long long age_s;
};

enum extreme {
	COLDEST,
	HOTTEST,
	LOWEST_MV,
	HIGHEST_MV,
	MOST_OUT_MA,
	MOST_IN_MA,
	EXTREMES,
};

enum event_kind {
	EVENT_HOLD,
	EVENT_FAULT,
	EVENT_DEEP,
	EVENT_STOP,
	EVENT_KINDS,
};

struct extreme_value {
	int value;
	struct stamp when;
};

/* @when is the month's beginning, and the values are the last ones in that month. */
struct month {
	struct stamp when;
	int full_mah;
	int cycles;
};

/* @what is the reason of a hold, the health of a fault, or "failed" for a stop that failed. */
struct event {
	enum event_kind kind;
	struct stamp when;
	int mv;
	int temp;
	char what[WORD_SIZE];
};

/**
 * struct record - the history of one pack
 * @name: of its supply
 * @id: tells it from other packs in that supply; may be empty
 * @first: when it was first seen
 * @last: when it was last seen
 * @turn: is the higher the more recently it was seen, whatever the clock said
 * @design_mah: its capacity when it was new, or UNKNOWN
 * @charge_uah: its charge when it was last seen, or UNKNOWN
 * @in_uah: the charge that it has taken
 * @out_uah: the charge that it has given
 * @extremes: each value is UNKNOWN until there is one
 * @temp_s: the time in each band of temp_edges[]
 * @charge_s: the time in each band of charge_edges[]
 * @counts: of each kind of event
 * @ongoing: a bit for each kind of event that had not ended at the last reading
 * @month_count: the number of @months
 * @months: the oldest first; old ones are thinned out to make room
 * @event_count: the number of @events
 * @events: the last ones, the oldest first
 */
struct record {
	char name[NAME_SIZE];
	char id[NAME_SIZE];
	struct stamp first;
	struct stamp last;
	long long turn;
	int design_mah;
	int charge_uah;
	long long in_uah;
	long long out_uah;
	struct extreme_value extremes[EXTREMES];
	long long temp_s[TEMP_BANDS];
	long long charge_s[CHARGE_BANDS];
	long long counts[EVENT_KINDS];
	int ongoing;
	unsigned int month_count;
	struct month months[MAX_MONTHS];
	unsigned int event_count;
	struct event events[MAX_EVENTS];
};

struct history {
	unsigned int count;
	struct record of[MAX_PACKS];
};

enum history_verdict {
	HISTORY_GOOD,
	HISTORY_DAMAGED,
	HISTORY_NEWER,		/* it has a format that only a later version reads */
	HISTORY_FOREIGN,	/* it does not begin as a history does */
};

/* level.c */
void find_level(const struct sample *const *samples, unsigned int count, enum input input,
		struct level *level);
double level_margin(const struct level *level, int low);
bool level_is_low(const struct level *level, int low);
bool level_is_known(const struct level *level);
bool level_is_too_high(const struct level *level);
bool level_is_too_low(const struct level *level);

/* low.c */
bool guard_step(struct guard *guard, const struct level *level, long long now_s);
void guard_stop_failed(struct guard *guard, long long now_s);
void guard_stop_hangs(struct guard *guard);
bool guard_may_lose(const struct guard *guard);
int guard_next_look_s(const struct guard *guard);
enum doubt guard_doubt(const struct guard *guard);

/* sleep.c */
void drain_add_sleep(struct drain *drain, const struct level *before, const struct level *after,
		     long long slept_s);
long long longest_sleep_s(const struct drain *drain, const struct guard *guard);

/* record.c; a band reaches from its edge up to the next */
extern const int temp_edges[TEMP_BANDS], charge_edges[CHARGE_BANDS];
struct record *history_find(struct history *history, const char *name, const char *id);
struct record *history_add(struct history *history, const char *name, const char *id);
void history_touch(struct history *history, struct record *record);
void record_init(struct record *record);
bool record_sample(struct record *record, const struct sample *before, const struct sample *now,
		   long long passed_s, long long date);
void record_event(struct record *record, enum event_kind kind, const char *what,
		  const struct sample *sample);
void record_failed_stop(struct record *record);
void record_backdate(struct record *record, long long since_age_s);
bool date_is_set(long long date);

/* format.c */
extern const char *const extreme_names[EXTREMES], *const event_names[EVENT_KINDS];
size_t history_format(const struct history *history, char text[MAX_HISTORY_SIZE]);
enum history_verdict history_parse(char *text, size_t size, struct history *history);
u32 checksum(const void *data, size_t size);

/* unusual.c */
int record_cycles(const struct record *record);
int record_health(const struct record *record);
unsigned int find_unusual(const struct record *record, char sentences[MAX_UNUSUAL][VALUE_SIZE]);

#endif
