// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks the buses. The drivers hide single errors from sysfs, so these steps read files
 * that go to the chip each time, and that always have to give the same.
 */

#include "selftest.h"

#define CHARGER_READS		100
#define CHARGER_PAUSE_MS	20
/* Each dump asks four questions. The driver keeps them to two a second (bq27530-G1, 7.5.3.3). */
#define GAUGE_READS		8
#define GAUGE_PAUSE_MS		20
#define HDQ_READS		40
#define HDQ_PAUSE_MS		20
/* A bus that is slow or dead must not use up the time of the other steps. */
#define BURST_MS		8000
#define GAUGE_BURST_MS		18000

#define I2C_ADVICE	"check SDA, SCL and their pull-ups"
#define HDQ_ADVICE	"check the HDQ line, its pull-up and the pack's contacts"

/* @ask puts the constant part of an answer into its buffer, and returns its size or an errno. */
struct probe {
	int (*ask)(const struct chip *chip, char answer[DUMP_SIZE]);
	int reads;
	unsigned int pause_ms;
	long most_ms;
	const char *advice;
	const char *needs;
};

static int ask_charger(const struct chip *chip, char answer[DUMP_SIZE])
{
	int ret = chip_dump(chip, answer);
	long part = dump_value(answer, REG_PART);

	if (ret < 0)
		return ret;
	/* regmap shows a failed read as XX, and a line that is stuck high gives all ones. */
	if (strstr(answer, "XX") || part < 0 || strstr(answer, REG_STATUS ": ff"))
		return -EIO;
	/* The chip changes none of these three by itself. */
	return sprintf(answer, "%lx %lx %lx", part, dump_value(answer, "3"),
		       dump_value(answer, "6"));
}

static int ask_i2c_gauge(const struct chip *chip, char answer[DUMP_SIZE])
{
	int ret = chip_dump(chip, answer);

	if (ret < 0)
		return ret;
	/* The driver shows a failed question as a negative errno, and leaves a failed name out. */
	if (strstr(answer, ": -") || (chip->kind == BQ27501 && !strstr(answer, "device_name")))
		return -EIO;
	return sprintf(answer, "%lx %lx", dump_value(answer, "device_type"),
		       dump_value(answer, "hw_version"));
}

static int ask_pack(const struct chip *chip, char answer[DUMP_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/nvmem/devices/%s/nvmem", chip->name);
	return read_text(path, answer);
}

static const struct probe charger_probe = {
	ask_charger, CHARGER_READS, CHARGER_PAUSE_MS, BURST_MS, I2C_ADVICE, "debugfs"
};

static const struct probe gauge_probe = {
	ask_i2c_gauge, GAUGE_READS, GAUGE_PAUSE_MS, GAUGE_BURST_MS, I2C_ADVICE,
	"debugfs, with BQ_PRODUCTION=y"
};

static const struct probe pack_probe = {
	ask_pack, HDQ_READS, HDQ_PAUSE_MS, BURST_MS, HDQ_ADVICE, "nvmem in sysfs"
};

/* Ends the step, and returns whether it has passed. */
static bool run_burst(const struct chip *chip, const struct probe *probe)
{
	char first[DUMP_SIZE], answer[DUMP_SIZE];
	int reads, size, first_size = 0, errors = 0;
	long until = elapsed_ms() + probe->most_ms;

	for (reads = 0; reads < probe->reads && elapsed_ms() < until; reads++) {
		size = probe->ask(chip, answer);
		if (dump_is_missing(size)) {
			conclude(SKIP,
				 "%s answers, but its driver hides single errors; to see them takes root and %s",
				 chip->name, probe->needs);
			return false;
		}
		if (size > 0 && !first_size) {
			first_size = size;
			memcpy(first, answer, size);
		}
		errors += size <= 0 || size != first_size || memcmp(first, answer, size);
		if (!pause_ms(probe->pause_ms)) {
			conclude(NEEDED, "%s", why_stopped());
			return false;
		}
	}
	if (errors)
		conclude(FAIL, "%d of %d reads of %s failed or differed; %s", errors, reads,
			 chip->name, probe->advice);
	else
		conclude(PASS, "%d reads of %s agree%s", reads, chip->name,
			 chip->kind != BQ2650X ? "" :
			 ", though the driver would have repeated a single bad byte unseen");
	return !errors;
}

/* A gauge lives on its cell, so silence is a fault only if the charger shows that one is there. */
static void judge_silence(const struct board *board, const char *advice)
{
	if (!board->unlinked && chip_is(&board->charger, "charge_type", "Fast") &&
	    charges_steadily(board))
		conclude(FAIL, "%s does not answer, though a cell is charging; %s",
			 board->gauge.name, advice);
	else
		conclude(NEEDED, "%s does not answer; fit a battery, or else %s", board->gauge.name,
			 advice);
}

void check_gauge_bus(struct board *board)
{
	const struct chip *gauge = &board->gauge;
	char state[VALUE_SIZE];

	if (!gauge->kind) {
		conclude(SKIP, "there is no gauge");
	} else if (gauge->kind == OTHER_CHIP) {
		conclude(SKIP, "%s has another driver", gauge->name);
	} else if (gauge->kind == BQ2650X) {
		if (chip_is(gauge, "present", "0"))
			judge_silence(board, HDQ_ADVICE);
		else
			run_burst(gauge, &pack_probe);
	} else if (!supply_read(gauge->name, "seal_state", state)) {
		judge_silence(board, I2C_ADVICE);
	} else if (!strcmp(state, "rom-mode")) {
		conclude(FAIL, "%s is in ROM mode; flash its image again", gauge->name);
	} else {
		chip_dump(gauge, board->first_dump);
		board->bus_clean = run_burst(gauge, &gauge_probe);
	}
}

/* The driver drops the copy of the charger's registers when the gauge reports a dead link. */
static void check_private_bus(const struct chip *charger)
{
	if (chip_milli(charger, "input_current_limit"))
		conclude(PASS,
			 "the gauge shows its charger's registers, and no error of their link");
	else if (chip_is(charger, "health", "Unspecified failure"))
		conclude(FAIL,
			 "the gauge cannot reach its charger, or does not accept it; check BSDA and BSCL");
	else
		conclude(SKIP, "the gauge does not show its charger's registers");
}

void check_charger_bus(struct board *board)
{
	const struct chip *charger = &board->charger;

	if (!charger->kind)
		conclude(SKIP, "there is no charger");
	else if (charger->kind == OTHER_CHIP)
		conclude(SKIP, "%s has another driver", charger->name);
	else if (charger->kind == BQ2416X)
		check_private_bus(charger);
	else if (chip_is(charger, "status", "Unknown"))
		conclude(FAIL, "%s does not answer; " I2C_ADVICE, charger->name);
	else
		run_burst(charger, &charger_probe);
}
