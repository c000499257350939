/* SPDX-License-Identifier: GPL-2.0-only */
/* What sysfs tells of a board: its supplies, their protection, and the rules of a right board. */
#ifndef BQCTL_BOARD_H
#define BQCTL_BOARD_H

#include "../image/image.h"

#define MAX_REMARKS	12
#define MAX_FINDINGS	64

/* In tenths of a degree. A thermistor that is open or shorted reads beyond these. */
#define PLAUSIBLE_COLDEST	(-300)
#define PLAUSIBLE_HOTTEST	800
/* A pack's protection opens above this voltage. */
#define PLAUSIBLE_LEAST_MV	2000

enum chip_kind {
	NO_CHIP,
	BQ25601,
	BQ2416X,
	BQ27501,
	BQ27530,
	BQ2650X,
	OTHER_CHIP,
};

/* @name is that of its supply, and @device that of its device, such as 0-006b. */
struct chip {
	enum chip_kind kind;
	char name[NAME_SIZE];
	char device[NAME_SIZE];
	char driver[NAME_SIZE];
};

/**
 * struct link - a gauge and its charger; either may be NO_CHIP
 * @gauge: the gauge
 * @charger: the charger that feeds the gauge's cell
 * @chargers: the number of chargers that do
 * @unlinked: @charger is ours, but the gauge does not name it
 */
struct link {
	struct chip gauge;
	struct chip charger;
	unsigned int chargers;
	bool unlinked;
};

/**
 * struct finding - one line of a verdict
 * @is_problem: the owner has to act; otherwise the line is a note
 * @subject: the supply or the node that the line is about
 * @text: what is wrong, and what to do
 */
struct finding {
	bool is_problem;
	char subject[VALUE_SIZE];
	char text[LINE_SIZE];
};

/* @problems also counts those for which @of had no room. */
struct findings {
	unsigned int count;
	unsigned int problems;
	struct finding of[MAX_FINDINGS];
};

/**
 * struct stored_setup - what a gauge's flash or a pack's EEPROM holds
 * @design_mah: Design Capacity, or -1 if it is not known
 * @taper_ma: Taper Current, or -1 if it is not known
 * @has_other_shunt: the gauge is set for another sense resistor than its node gives
 * @is_blank: the EEPROM of a pack has never been programmed
 */
struct stored_setup {
	int design_mah;
	int taper_ma;
	bool has_other_shunt;
	bool is_blank;
};

enum limit {
	LIMIT_CURRENT,
	LIMIT_VOLTAGE,
	LIMIT_TEMPERATURE,
	LIMIT_THRESHOLD,
	LIMITS
};

enum system_state {
	SYSTEM_RUNNING,
	SYSTEM_ASLEEP,
	SYSTEM_OFF,
	SYSTEM_STATES
};

/**
 * struct protection - who keeps the limits of one charger's cell
 * @keepers: "driver", "chip" or "nobody"; for one end of the range, "chip-cold" or "chip-hot"
 * @remarks: sentences on why a limit is not kept, and on what would keep it
 * @remark_count: their number
 */
struct protection {
	const char *keepers[SYSTEM_STATES][LIMITS];
	const char *remarks[MAX_REMARKS];
	unsigned int remark_count;
};

/**
 * struct explanation - why a supply does less than it could
 * @why: a sentence for each cause, or an empty string
 * @advice: a sentence on what to change, or NULL
 */
struct explanation {
	char why[4 * VALUE_SIZE];
	const char *advice;
};

static inline bool is_our_gauge(const char *supply)
{
	return is_i2c_gauge(supply) || is_hdq_pack(supply);
}

static inline bool is_bq27530_charger(const char *supply)
{
	return !strncmp(supply, "bq27530-charger-", strlen("bq27530-charger-"));
}

/* chips.c */
void chip_identify(const char *supply, struct chip *chip);
bool chip_has(const struct chip *chip, const char *attribute);
bool chip_can_set(const struct chip *chip, const char *attribute);
bool chip_is(const struct chip *chip, const char *attribute, const char *value);
int chip_milli(const struct chip *chip, const char *attribute);
void find_gauge(const char *name, struct chip *gauge);
void find_link(const struct chip *gauge, struct link *link);

/* findings.c */
__printf(3, 4) void add_problem(struct findings *findings, const char *subject,
				const char *format, ...);
__printf(3, 4) void add_note(struct findings *findings, const char *subject,
			     const char *format, ...);
void put_findings(FILE *out, const struct findings *findings);

/* description.c */
bool check_description(struct findings *findings);

/* rules.c */
int plausible_most_mv(const struct chip *gauge);
int charger_stop_ma(const struct chip *gauge);
bool is_sealed_untracked(const char *supply);
void check_supply(const struct chip *chip, struct findings *findings);
void check_setup(const struct chip *gauge, const struct stored_setup *stored,
		 struct findings *findings);

/* explain.c */
void explain(const char *supply, struct explanation *explanation);

/* protection.c */
bool find_protection(const char *supply, struct protection *protection);

#endif
