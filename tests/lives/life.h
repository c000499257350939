/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The owner of a simulated device. draw.c makes a life from a seed: a board, a cell, a way of
 * use (uses.c) and a fate (fates.c). device.c runs, suspends and switches off the device, and
 * reads sysfs as its programs would. service.c runs "bqctl watch" on it, and checks its report.
 * rig.c reaches the simulated board, whose referee (tests/sim/life) judges the life.
 */
#ifndef LIFE_H
#define LIFE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#include <linux/types.h>

#define COUNT(array)	((int)(sizeof(array) / sizeof((array)[0])))
#define MINUTE		60
#define HOUR		(60 * MINUTE)
#define DAY		(24 * HOUR)
#define PERCENT_PPM	10000
#define ROOM_TEMP	220

/* The numbers are those of the knobs "adapter" and "life/gauge". */
enum source { UNPLUGGED, USB_HOST, WALL_ADAPTER };
enum gauge_kind { GAUGE_NONE, GAUGE_ON_BOARD, GAUGE_IN_PACK, GAUGE_DRIVES_CHARGER, GAUGE_OTHER };

struct life;

/**
 * struct board - a board of tests/boards
 * @name: its name there
 * @kind: what its gauge is
 * @gauge: the gauge's model, or NULL
 * @charger: the charger's model
 * @reset: the knob that resets the charger
 * @modules: our drivers and their partners, in the order of loading
 * @in_tree: the kernel's own drivers for the whole board, or NULL if it has none
 * @usb_ma: the least that the system and the cell get from a USB host's 500 mA
 */
struct board {
	const char *name;
	enum gauge_kind kind;
	const char *gauge;
	const char *charger;
	const char *reset;
	const char *modules;
	const char *in_tree;
	int usb_ma;
};

/**
 * struct use - a way to use a device
 * @name: for the story
 * @days: how long a life lasts
 * @begin: chooses the owner's settings; optional
 * @day: lives through one day, or more
 * @swaps_packs: the life has several packs
 * @tops_up: a charge ends many times a day
 */
struct use {
	const char *name;
	int days;
	void (*begin)(struct life *life);
	void (*day)(struct life *life);
	bool swaps_packs;
	bool tops_up;
};

/**
 * struct fate - what goes wrong in a life
 * @name: for the story
 * @wears: the cell is worn from the start
 * @needs_gauge: a board without a gauge cannot have it
 * @strike: makes it happen in @delay seconds; optional
 * @repeats: it strikes again and again
 * @misleads_history: the gauge is wrong or silent, or the service is killed
 * @hides_pack: an HDQ pack seems to be pulled, and its charge meanwhile is not in the history
 * @needs_host: it strikes only a running system, and with no delay
 */
struct fate {
	const char *name;
	bool wears;
	bool needs_gauge;
	void (*strike)(struct life *life, int delay);
	bool repeats;
	bool misleads_history;
	bool hides_pack;
	bool needs_host;
};

/**
 * struct life - one life, as it is drawn and as it goes on
 * @dice: the random numbers of the board and its use
 * @fate_dice: those of the fate
 * @look_dice: those of the looks at sysfs. The three are apart, so that drivers that behave
 *	differently still meet the same days.
 * @in_tree: the kernel's own drivers run the board
 * @board: the board
 * @use: the way of use
 * @fate: what goes wrong
 * @design_mah: the battery node's capacity
 * @limit_ua: the battery node's current
 * @curve: the knob of that name
 * @health_percent: how much of its design capacity a pack still holds
 * @thermistor: the charger has one
 * @declared: the device tree says that it has one, which is not always true
 * @max_celsius: the upper end of the cell's range for charging
 * @cool_ua: the most current from 0 to 10 degrees, or 0 for a cell without zones
 * @threshold: the end threshold that the owner sets at each boot
 * @wanted_ua: the charge current that the owner sets at each boot, or 0
 * @mean_percent: a kiosk's mean load, as a share of what its port gives
 * @strike_at: the second at which the fate strikes next, or -1
 * @sleeps_in_drawer: a device that is put in a drawer is left asleep, and not switched off
 * @is_up: the device has booted, and has not gone down since
 */
struct life {
	__u64 dice;
	__u64 fate_dice;
	__u64 look_dice;
	bool in_tree;
	const struct board *board;
	const struct use *use;
	const struct fate *fate;
	int design_mah;
	int limit_ua;
	int curve;
	int health_percent;
	bool thermistor;
	bool declared;
	int max_celsius;
	int cool_ua;
	int threshold;
	int wanted_ua;
	int mean_percent;
	int strike_at;
	bool sleeps_in_drawer;
	bool is_up;
};

/* draw.c */
int roll(__u64 *dice, int low, int high);
int draw(struct life *life, int low, int high);
bool one_in(struct life *life, int odds);
void draw_life(struct life *life, unsigned long seed);
bool has_other_charger(const struct life *life);
void print_script(const struct life *life);
void build_board(struct life *life);
void fit_pack(struct life *life, int design_mah, int percent);

/* uses.c */
const struct use *draw_use(struct life *life);

/* fates.c */
const struct fate *draw_fate(struct life *life);
void meet_fate(struct life *life, int within);

/* device.c */
void boot(struct life *life);
void crash(struct life *life);
void switch_off(struct life *life);
void reload_drivers(struct life *life);
void stay_awake(struct life *life, int seconds, int load_ma);
void sleep_once(struct life *life, int end);
void stay_asleep(struct life *life, int seconds);
void stay_off(struct life *life, int seconds, int load_ma);
void plug(struct life *life, int delay, enum source source);
void disturb(struct life *life, int delay);

/* service.c */
void start_service(const struct life *life);
void end_service(int signal);
bool service_asks_for_stop(void);
void check_report(const struct life *life);

/* rig.c */
#define __printf(a, b)	__attribute((format(printf, a, b)))
__printf(1, 2) noreturn void die(const char *format, ...);
__printf(1, 2) void tell(const char *format, ...);
__printf(1, 2) void run(const char *format, ...);
bool read_file(const char *path, char *text, size_t size);
__printf(2, 3) bool write_file(const char *path, const char *format, ...);
int now(void);
void pause_for(int seconds);
bool suspend_for(int seconds);
int knob(const char *name);
void set_knob(const char *name, int value);
void set_chip_knob(int delay, const char *chip, const char *name, int value);
void set_knob_in(int delay, const char *name, int value);
int show_referee(int status, int percent, bool critical, bool timer_expired);
void print_harms(void);

#endif
