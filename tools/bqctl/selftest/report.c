// SPDX-License-Identifier: GPL-2.0-only
/* The result of selftest: its lines, its file and its exit status. */

#include <stdarg.h>
#include <sys/utsname.h>
#include <time.h>

#include "selftest.h"

/* A line of the kernel's log with one of these words may be about the board. */
static const char * const log_subjects[] = {
	"bq2", "bq_power", "bq_board", "hdq", "w1_", "power_supply",
};

/* The drivers tell of a bus that has failed in these words. */
static const char * const log_complaints[] = {
	"no valid data from", "the HDQ line is faulty", "no echo:", "check BSDA and BSCL",
};

static struct file report_text, log_text;
static FILE *report, *log_lines;
static const char *step_name;
static const char *report_path;
static struct selftest_result result;
static int kernel_log = -1;

void report_step(const char *name)
{
	step_name = name;
}

void conclude(enum outcome outcome, const char *format, ...)
{
	struct step_result *step = &result.steps[result.step_count];
	const char *mark = outcome == NEEDED ? " [needed]" : "";
	va_list args;

	if (result.step_count++ == MAX_STEPS)
		abort();
	*step = (struct step_result) { .name = step_name, .outcome = outcome };
	va_start(args, format);
	vsnprintf(step->text, sizeof(step->text), format, args);
	va_end(args);

	/* Output may block, and must not do that with a setting still changed. */
	setting_restore();
	result.counts[outcome]++;
	fprintf(report, "%s %s: %s%s\n", outcome_name(outcome), step_name, step->text, mark);
	say("%s %s: %s%s", outcome_name(outcome), step_name, step->text, mark);
}

/* A measurement that goes only into the file. */
void report_note(const char *format, ...)
{
	va_list args;

	fprintf(report, "     at %ld s: ", elapsed_ms() / 1000);
	va_start(args, format);
	vfprintf(report, format, args);
	va_end(args);
	fputc('\n', report);
}

static bool has_any(const char *text, const char * const *words, size_t count)
{
	while (count--)
		if (strstr(text, words[count]))
			return true;
	return false;
}

/* Keeps the new lines that concern the board. @complaint gets the last about a bus. */
static void read_log(const struct board *board, char complaint[LINE_SIZE])
{
	const char *device = board->charger.device;
	char text[PAGE_TEXT_SIZE];
	unsigned long long us;

	complaint[0] = 0;
	while (klog_read(kernel_log, &us, text)) {
		if (!has_any(text, log_subjects, COUNT(log_subjects)) &&
		    !(device[0] && strstr(text, device)))
			continue;
		fprintf(log_lines, "[%5llu.%06llu] %s\n", us / 1000000, us % 1000000, text);
		if (has_any(text, log_complaints, COUNT(log_complaints)))
			snprintf(complaint, LINE_SIZE, "%.400s", text);
	}
}

/* The other steps have put the buses to work, with the charger switching beside them. */
void check_log(struct board *board)
{
	char complaint[LINE_SIZE];

	read_log(board, complaint);
	if (kernel_log < 0)
		conclude(SKIP, "/dev/kmsg cannot be read");
	else if (complaint[0])
		conclude(FAIL, "a bus failed during the test: %s", complaint);
	else
		conclude(PASS, "no driver has complained of its bus during the test");
}

static void put_dump(const struct chip *chip, const char *when)
{
	char dump[DUMP_SIZE];
	int ret;

	/* A bq2416x's registers are among those of its gauge. */
	if (!chip->kind || chip->kind == BQ2416X)
		return;
	fprintf(report, "\n== Registers of %s %s\n", chip->name, when);
	ret = chip_dump(chip, dump);
	if (chip->kind == OTHER_CHIP)
		fputs("not read, since that could clear flags that its driver waits for\n", report);
	else if (ret < 0)
		fprintf(report, "not read: %s%s\n", strerror(-ret), !dump_is_missing(ret) ? "" :
			"; this needs root, debugfs, and for a gauge BQ_PRODUCTION=y");
	else
		fputs(dump, report);
}

static void put_supply(const char *supply, void *data)
{
	static const char * const attributes[] = {
		"charge_limit_reason", "input_limit_reason", "regulation", "firmware_version",
		"chemistry_id", "seal_state", "impedance_track", "capacity_learnt",
		"charge_load_compensated", "power_on_resets",
	};
	char path[PATH_MAX], text[DUMP_SIZE];
	size_t i;

	(void)data;
	supply_path(supply, "uevent", path);
	read_text(path, text);
	fprintf(report, "\n== Supply %s\n%s", supply, text);
	for (i = 0; i < COUNT(attributes); i++)
		if (supply_read(supply, attributes[i], text))
			fprintf(report, "%s: %s\n", attributes[i], text);
}

static void put_chip(const char *role, const struct chip *chip)
{
	if (chip->kind)
		fprintf(report, "%s: %s (%s %s)\n", role, chip->name, chip->driver, chip->device);
	else
		fprintf(report, "%s: none\n", role);
}

/* The file is written at once, so that a run that is killed leaves no older result behind. */
void report_begin(const struct board *board, const char *path, const struct findings *findings)
{
	char text[DUMP_SIZE], complaint[LINE_SIZE];
	time_t now = time(NULL);
	struct utsname system;
	struct tm utc;

	report_path = path;
	report = text_open(&report_text.data, &report_text.size);
	fputs("bqctl " VERSION " selftest", report);
	if (gmtime_r(&now, &utc) && strftime(text, sizeof(text), "%F %T UTC", &utc))
		fprintf(report, "%s, %s", board->unattended ? " --yes" : "", text);
	if (!uname(&system))
		fprintf(report, "\nKernel: %s %s %s", system.release, system.version,
			system.machine);
	if (read_text("/sys/firmware/devicetree/base/model", text) > 0)
		fprintf(report, "\nBoard: %s", text);
	fputc('\n', report);
	put_chip("Gauge", &board->gauge);
	put_chip("Charger", &board->charger);
	fflush(report);
	save(report_path, report_text.data, report_text.size);

	log_lines = text_open(&log_text.data, &log_text.size);
	kernel_log = klog_open();
	read_log(board, complaint);
	put_dump(&board->charger, "before");
	put_dump(&board->gauge, "before");
	fputs("\n== Check\n", report);
	put_findings(report, findings);
	fputs("\n== Steps\n", report);
	say("This takes five minutes at most. Keep the system's load steady.");
}

static enum exit_status judge(const char **verdict)
{
	if (setting_lost()) {
		*verdict = "FAILED, and a setting is still changed";
		return EXIT_FAILED;
	}
	if (result.counts[FAIL]) {
		*verdict = "FAILED";
		return EXIT_DIFFERENT;
	}
	if (interrupted()) {
		*verdict = "INTERRUPTED";
		return EXIT_DECLINED;
	}
	if (result.counts[NEEDED]) {
		*verdict = "INCOMPLETE, for want of the steps marked [needed]";
		return EXIT_REFUSED;
	}
	*verdict = "PASSED";
	return EXIT_OK;
}

const struct selftest_result *report_end(const struct board *board)
{
	const unsigned int *counts = result.counts;
	char line[LINE_SIZE];

	result.status = judge(&result.verdict);
	snprintf(line, sizeof(line), "Result: %s (%u passed, %u failed, %u skipped, %ld s)",
		 result.verdict, counts[PASS], counts[FAIL], counts[SKIP] + counts[NEEDED],
		 elapsed_ms() / 1000);
	fprintf(report, "\n%s\n", line);
	put_dump(&board->charger, "after");
	put_dump(&board->gauge, "after");
	visit_supplies(put_supply, NULL);

	text_close(log_lines);
	fputs("\n== Kernel log\n", report);
	fwrite(log_text.data, 1, log_text.size, report);
	text_close(report);
	save(report_path, report_text.data, report_text.size);
	say("%s\nThe report is in %s.", line, report_path);
	return &result;
}
