/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: bqctl selftest
 *
 * steps.c lists the steps. Each is a function that ends with exactly one call
 * of conclude(). The steps see the board through sysfs and the drivers' dumps
 * (board.c), measure with its gauge (meter.c), and change it only
 * through setting.c, which puts every change back.
 *
 * Currents are in mA and voltages in mV.
 */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "../board/board.h"

#define DUMP_SIZE	PAGE_TEXT_SIZE
#define MAX_STEPS	48
/* Less than this may be a gauge's offset, and does not count as a current. */
#define LEAST_MA	40

#define INT_ADVICE	"INT does not reach the host: check its wire, its pull-up, and the node's interrupts"

/* These are REG08 and REG0B as regmap names them, and the fields of the first (Table 13). */
#define REG_STATUS	"8"
#define REG_PART	"b"
#define VBUS_STAT(reg)	((reg) >> 5 & 7)
#define CHRG_STAT(reg)	((reg) >> 3 & 3)
#define PG_STAT(reg)	((reg) >> 2 & 1)

/* NEEDED is a skip too, but of a step that the board could do in another state. */
enum outcome {
	PASS,
	FAIL,
	SKIP,
	NEEDED,
	OUTCOMES,
};

/**
 * struct reading - what the gauge has measured over some seconds
 * @ma: the current into the cell, with the gauge's own sign
 * @error_ma: how far @ma may be off, by noise or for want of resolution
 * @mv: the cell's voltage
 * @regulated: the charger said that its input or its temperature limits the current
 */
struct reading {
	int ma;
	int error_ma;
	int mv;
	bool regulated;
};

enum sign {
	SIGN_UNKNOWN,
	SIGN_RIGHT,
	SIGN_REVERSED,
};

/**
 * struct board - the chips under test, and what the steps have found out so far
 * @gauge: the meter
 * @charger: the charger that feeds the gauge's cell
 * @chargers: the number of chargers that do
 * @unlinked: there is a charger of ours, but the gauge does not name it
 * @unattended: nobody is there to plug or unplug the adapter
 * @began_unplugged: the charger had no input at the start
 * @charging: the charger has been seen to charge steadily
 * @sign: of the gauge's current
 * @sign_evidence: the readings that show @sign
 * @held: a hold has been seen to stop the charge
 * @flowing: the reading before that hold
 * @resting: the reading during it
 * @resumed: the charge came back after it
 * @cut: the input has been cut by force-discharge, and given back
 * @cut_kept_power: PG_STAT stayed set meanwhile, or could not be read
 * @cut_interrupts: the charger's interrupts in that time
 * @first_dump: the registers of an I2C gauge at the start
 * @first_interrupts: that gauge's interrupts until then, or -1
 * @bus_clean: that gauge has answered a row of questions without an error
 */
struct board {
	struct chip gauge;
	struct chip charger;
	unsigned int chargers;
	bool unlinked;
	bool unattended;
	bool began_unplugged;
	bool charging;
	enum sign sign;
	char sign_evidence[VALUE_SIZE];
	bool held;
	struct reading flowing;
	struct reading resting;
	bool resumed;
	bool cut;
	bool cut_kept_power;
	long cut_interrupts;
	char first_dump[DUMP_SIZE];
	long first_interrupts;
	bool bus_clean;
};

/**
 * struct step - one line of the result; a list of them ends with an empty one
 * @name: as it is printed
 * @applies: whether the line is there at all; NULL for always
 * @run: the check, or NULL for one that is never tried
 * @harm: why it is never tried
 */
struct step {
	const char *name;
	bool (*applies)(const struct board *board);
	void (*run)(struct board *board);
	const char *harm;
};

/**
 * struct selftest_setup - what a run is given
 * @link: the chips under test
 * @unattended: nobody is there to plug or unplug the adapter
 * @log: the path of the report
 * @findings: what the check before the run has found, for the report
 */
struct selftest_setup {
	struct link link;
	bool unattended;
	const char *log;
	const struct findings *findings;
};

struct step_result {
	const char *name;
	enum outcome outcome;
	char text[LINE_SIZE];
};

/**
 * struct selftest_result - what a run has found
 * @status: the exit status
 * @verdict: the same in words
 * @counts: the number of steps with each outcome
 * @step_count: the number of @steps
 * @steps: in their order
 */
struct selftest_result {
	enum exit_status status;
	const char *verdict;
	unsigned int counts[OUTCOMES];
	unsigned int step_count;
	struct step_result steps[MAX_STEPS];
};

static inline const char *outcome_name(enum outcome outcome)
{
	return outcome == PASS ? "PASS" : outcome == FAIL ? "FAIL" : "SKIP";
}

/* steps.c; the rest of this header is for the folder's own use */
const struct selftest_result *selftest_run(const struct selftest_setup *setup);

/* board.c */
void board_init(struct board *board, const struct link *link, bool unattended);
long chip_interrupts(const struct chip *chip);
int chip_dump(const struct chip *chip, char dump[DUMP_SIZE]);
bool dump_is_missing(int err);
long dump_value(const char *dump, const char *name);
long chip_register(const struct chip *chip, const char *name);
bool has_bq25601(const struct board *board);
bool has_cell(const struct board *board);
const struct chip *find_control(const struct board *board);
bool can_hold(const struct board *board);

/* report.c */
void report_begin(const struct board *board, const char *path, const struct findings *findings);
void report_step(const char *name);
__printf(2, 3) void conclude(enum outcome outcome, const char *format, ...);
__printf(1, 2) void report_note(const char *format, ...);
void check_log(struct board *board);
const struct selftest_result *report_end(const struct board *board);

/* clock.c */
long elapsed_ms(void);
bool pause_ms(unsigned int ms);
const char *why_stopped(void);

/* meter.c; those that return a text give NULL, or else why they could not */
const char *why_no_meter(const struct board *board);
const char *measure(const struct board *board, const struct reading *old, struct reading *new);
const char *measure_finely(const struct board *board, const struct reading *old,
			   struct reading *new);
bool readings_differ(const struct reading *a, const struct reading *b);
int true_ma(const struct board *board, const struct reading *reading);

/* setting.c */
int setting_change(const struct chip *chip, const char *attribute, const char *value,
		   const char *old);
void setting_restore(void);
bool setting_was_changed(void);
const char *setting_lost(void);

/* bus.c */
void check_gauge_bus(struct board *board);
void check_charger_bus(struct board *board);

/* cell.c */
void check_limits(struct board *board);
void check_voltage(struct board *board);
void check_temperature(struct board *board);
void check_thermistor(struct board *board);

/* sign.c */
void sign_from_change(struct board *board, const struct reading *less, const struct reading *more);
void sign_from_flow(struct board *board, const struct reading *reading, bool charging);
void check_sign(struct board *board);

/* charge.c */
bool charges_steadily(const struct board *board);
bool is_nearly_full(const struct board *board, int mv);
const char *why_not_charging(const struct board *board);
bool need_charge(const struct board *board);
void check_charging(struct board *board);

/* hold.c */
void check_hold(struct board *board);
void check_resume(struct board *board);

/* current.c */
void check_one_current(struct board *board);
void check_two_currents(struct board *board);
bool has_one_current(const struct board *board);

/* input.c */
void check_cut(struct board *board);
void check_interrupt(struct board *board);

/* plug.c */
void check_plug(struct board *board);

/* facts.c */
extern const struct step unconfirmed_facts[];

#endif
