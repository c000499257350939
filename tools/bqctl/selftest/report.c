// SPDX-License-Identifier: GPL-2.0-only
/* The result of selftest: its lines, its file and its exit status. */

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "selftest.h"

#define LINE_SIZE	512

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
static unsigned int counts[OUTCOMES];
static int kernel_log = -1;

void report_step(const char *name)
{
	step_name = name;
}

void conclude(enum outcome outcome, const char *format, ...)
{
	static const char * const words[] = { "PASS", "FAIL", "SKIP", "SKIP" };
	const char *mark = outcome == NEEDED ? " [needed]" : "";
	char text[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	/* Output may block, and must not do that with a setting still changed. */
	setting_restore();
	counts[outcome]++;
	fprintf(report, "%s %s: %s%s\n", words[outcome], step_name, text, mark);
	say("%s %s: %s%s", words[outcome], step_name, text, mark);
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
	char record[2 * DUMP_SIZE], *text;
	unsigned long long us;
	ssize_t count;

	complaint[0] = 0;
	while (kernel_log >= 0) {
		count = read(kernel_log, record, sizeof(record) - 1);
		/* EPIPE says only that older lines have been overwritten. */
		if (count < 0 && errno == EPIPE)
			continue;
		if (count <= 0)
			return;
		record[count] = 0;
		record[strcspn(record, "\n")] = 0;
		text = strchr(record, ';');
		if (!text++ || sscanf(record, "%*u,%*u,%llu", &us) != 1)
			continue;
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
		"chemistry_id", "seal_state", "capacity_learnt", "charge_load_compensated",
		"power_on_resets",
	};
	char path[PATH_MAX], text[DUMP_SIZE];
	size_t i;

	(void)data;
	snprintf(path, sizeof(path), SUPPLIES "/%s/uevent", supply);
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
void report_begin(const struct board *board)
{
	char text[DUMP_SIZE], complaint[LINE_SIZE];
	time_t now = time(NULL);
	struct utsname system;
	struct tm utc;

	report = text_open(&report_text);
	fputs("bqctl " VERSION " selftest", report);
	if (gmtime_r(&now, &utc) && strftime(text, sizeof(text), "%F %T UTC", &utc))
		fprintf(report, "%s, %s", options.yes ? " --yes" : "", text);
	if (!uname(&system))
		fprintf(report, "\nKernel: %s %s %s", system.release, system.version,
			system.machine);
	if (read_text("/sys/firmware/devicetree/base/model", text) > 0)
		fprintf(report, "\nBoard: %s", text);
	fputc('\n', report);
	put_chip("Gauge", &board->gauge);
	put_chip("Charger", &board->charger);
	fflush(report);
	save(options.log, &report_text);

	log_lines = text_open(&log_text);
	kernel_log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	read_log(board, complaint);
	put_dump(&board->charger, "before");
	put_dump(&board->gauge, "before");
	fputs("\n== Steps\n", report);
	say("This takes five minutes at most. Keep the system's load steady.");
}

static enum exit_status judge(const char **verdict)
{
	if (setting_was_lost()) {
		*verdict = "FAILED, and a setting is still changed";
		return EXIT_FAILED;
	}
	if (counts[FAIL]) {
		*verdict = "FAILED";
		return EXIT_DIFFERENT;
	}
	if (interrupted()) {
		*verdict = "INTERRUPTED";
		return EXIT_DECLINED;
	}
	if (counts[NEEDED]) {
		*verdict = "INCOMPLETE, for want of the steps marked [needed]";
		return EXIT_REFUSED;
	}
	*verdict = "PASSED";
	return EXIT_OK;
}

enum exit_status report_end(const struct board *board)
{
	char result[LINE_SIZE];
	const char *verdict;
	enum exit_status status = judge(&verdict);

	snprintf(result, sizeof(result), "Result: %s (%u passed, %u failed, %u skipped, %ld s)",
		 verdict, counts[PASS], counts[FAIL], counts[SKIP] + counts[NEEDED],
		 elapsed_ms() / 1000);
	fprintf(report, "\n%s\n", result);
	put_dump(&board->charger, "after");
	put_dump(&board->gauge, "after");
	visit_supplies(put_supply, NULL);

	text_close(log_lines);
	fputs("\n== Kernel log\n", report);
	fwrite(log_text.data, 1, log_text.size, report);
	text_close(report);
	save(options.log, &report_text);
	say("%s\nThe report is in %s.", result, options.log);
	return status;
}
