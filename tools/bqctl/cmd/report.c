// SPDX-License-Identifier: GPL-2.0-only
/* The command report. */

#include <time.h>

#include "cmd.h"
#include "../watch/watch.h"

#define BAND_BAR	16
#define TREND_BAR	40
/* With so many months and events, a pack fits a screen of 24 lines. */
#define SHOWN_MONTHS	3
#define SHOWN_EVENTS	3

/* The JSON has the units of sysfs. */
static const int extreme_scales[EXTREMES] = { 1, 1, 1000, 1000, 1000, 1000 };

/* Without a clock, the day of the watch stands for the date. Returns @text. */
static const char *format_date(const struct stamp *stamp, const char *format, char text[WORD_SIZE])
{
	time_t date = stamp->date;
	struct tm utc;

	if (!date || !gmtime_r(&date, &utc) || !strftime(text, WORD_SIZE, format, &utc))
		snprintf(text, WORD_SIZE, "day %lld", stamp->age_s / DAY_S + 1);
	return text;
}

static void put_bar(double share, int width)
{
	int i, filled = share >= 1 ? width : share > 0 ? share * (width - 1) + 1 : 0;

	for (i = 0; i < width; i++)
		putchar(i < filled ? '#' : '.');
}

static void put_heading(const struct record *record)
{
	char first[WORD_SIZE], last[WORD_SIZE];
	long long age_s = record->last.age_s;

	printf("%s%s%s%s: watched for %.1f %s, from %s to %s\n", record->name,
	       record->id[0] ? " (" : "", record->id, record->id[0] ? ")" : "",
	       (double)age_s / (age_s < 2 * DAY_S ? HOUR_S : DAY_S),
	       age_s < 2 * DAY_S ? "hours" : "days", format_date(&record->first, "%F", first),
	       format_date(&record->last, "%F", last));
}

static void put_extreme(const struct extreme_value *extreme, double divisor, int digits,
			const char *unit)
{
	char date[WORD_SIZE];

	/* Only a current lacks one end, if it has always flowed the other way. */
	if (extreme->value == UNKNOWN)
		printf("  %8d %-16s", 0, unit);
	else
		printf("  %8.*f %-2s on %-10s", digits, extreme->value / divisor, unit,
		       format_date(&extreme->when, "%F", date));
}

static void put_range(const char *title, const struct extreme_value *pair, double divisor,
		      int digits, const char *unit)
{
	printf("%-12s", title);
	if (pair[0].value == UNKNOWN && pair[1].value == UNKNOWN) {
		puts("  not measured");
		return;
	}
	put_extreme(&pair[0], divisor, digits, unit);
	fputs("  to", stdout);
	put_extreme(&pair[1], divisor, digits, unit);
	putchar('\n');
}

static void put_band(const long long *seconds, const int *edges, int count, int band, int divisor,
		     const char *unit)
{
	char label[WORD_SIZE];
	long long all = 0;
	int i;

	for (i = 0; i < count; i++)
		all += seconds[i];
	if (edges[band] == INT_MIN)
		snprintf(label, sizeof(label), "below %d %s", edges[band + 1] / divisor, unit);
	else if (band == count - 1)
		snprintf(label, sizeof(label), "from %d %s", edges[band] / divisor, unit);
	else
		snprintf(label, sizeof(label), "%d to %d %s", edges[band] / divisor,
			 edges[band + 1] / divisor, unit);
	printf("  %11s ", label);
	put_bar(all ? (double)seconds[band] / all : 0, BAND_BAR);
	printf(" %5.1f %%", all ? seconds[band] * 100.0 / all : 0);
}

static void put_bands(const struct record *record)
{
	int band;

	printf("%-38s%s\n", "Time by temperature", "Time by charge");
	for (band = TEMP_BANDS - 1; band >= 0; band--) {
		put_band(record->temp_s, temp_edges, TEMP_BANDS, band, 10, "C");
		put_band(record->charge_s, charge_edges, CHARGE_BANDS, band, 1, "%");
		putchar('\n');
	}
}

/* The first month, the last, and some between them. */
static void put_trend(const struct record *record)
{
	int i, count = record->month_count, shown = count < SHOWN_MONTHS ? count : SHOWN_MONTHS;
	const struct month *month;
	char date[WORD_SIZE];
	double whole;

	if (!count)
		return;
	whole = record->design_mah > 0 ? record->design_mah : record->months[0].full_mah;
	if (record->design_mah > 0)
		printf("Full capacity, of %d mAh when new\n", record->design_mah);
	else
		puts("Full capacity");
	for (i = 0; i < shown; i++) {
		month = &record->months[shown > 1 ? i * (count - 1) / (shown - 1) : 0];
		printf("  %11s ", format_date(&month->when, "%Y-%m", date));
		put_bar(whole > 0 ? month->full_mah / whole : 0, TREND_BAR);
		printf(" %5d mAh", month->full_mah);
		if (month->cycles != UNKNOWN)
			printf(", %d cycles", month->cycles);
		putchar('\n');
	}
}

static void put_events(const struct record *record)
{
	static const char *const titles[EVENT_KINDS] = {
		"charge held: ", "fault: ", "deep discharge", "stopped on a low battery",
	};
	const struct event *event = record->events;
	char date[WORD_SIZE];

	printf("Holds: %lld   Faults: %lld   Deep discharges: %lld   ", record->counts[EVENT_HOLD],
	       record->counts[EVENT_FAULT], record->counts[EVENT_DEEP]);
	printf("Stops on a low battery: %lld\n", record->counts[EVENT_STOP]);
	if (record->event_count > SHOWN_EVENTS)
		event += record->event_count - SHOWN_EVENTS;
	for (; event < record->events + record->event_count; event++) {
		printf("  %16s  ", format_date(&event->when, "%F %R", date));
		if (event->kind == EVENT_STOP && event->what[0])
			fputs("failed to stop on a low battery", stdout);
		else
			printf("%s%s", titles[event->kind], event->what);
		if (event->mv != UNKNOWN)
			printf(", %.2f V", event->mv / 1000.0);
		if (event->temp != UNKNOWN)
			printf(", %.1f C", event->temp / 10.0);
		putchar('\n');
	}
}

static void put_record(const struct record *record)
{
	char unusual[MAX_UNUSUAL][VALUE_SIZE];
	unsigned int i, count = find_unusual(record, unusual);

	put_heading(record);
	if (!count)
		puts("Nothing is unusual.");
	for (i = 0; i < count; i++)
		printf("! %s\n", unusual[i]);
	put_range("Temperature", &record->extremes[COLDEST], 10, 1, "C");
	put_range("Voltage", &record->extremes[LOWEST_MV], 1000, 3, "V");
	put_range("Current", &record->extremes[MOST_OUT_MA], 1, 0, "mA");
	printf("%-12s  %8.1f Ah in, %.1f Ah out; %d cycles\n", "Charge", record->in_uah / 1e6,
	       record->out_uah / 1e6, record_cycles(record));
	put_bands(record);
	put_trend(record);
	put_events(record);
}

static void json_known(const char *key, int value, int scale)
{
	if (value != UNKNOWN)
		json_integer(key, (long long)value * scale);
}

static void json_stamp(const struct stamp *stamp)
{
	char date[WORD_SIZE];

	if (stamp->date)
		json_string("date", format_date(stamp, "%FT%TZ", date));
	json_integer("watched_s", stamp->age_s);
}

static void json_bands(const char *key, const long long *seconds, const int *edges, int count)
{
	int band;

	json_array(key);
	for (band = 0; band < count; band++) {
		json_object(NULL);
		json_known("from", edges[band], 1);
		if (band + 1 < count)
			json_integer("below", edges[band + 1]);
		json_integer("seconds", seconds[band]);
		json_end();
	}
	json_end();
}

static void json_months(const struct record *record)
{
	const struct month *month;

	json_array("months");
	for (month = record->months; month < record->months + record->month_count; month++) {
		json_object(NULL);
		json_stamp(&month->when);
		json_known("charge_full", month->full_mah, 1000);
		json_known("cycle_count", month->cycles, 1);
		json_end();
	}
	json_end();
}

static void json_events(const struct record *record)
{
	const struct event *event;
	int kind;

	json_object("counts");
	for (kind = 0; kind < EVENT_KINDS; kind++)
		json_integer(event_names[kind], record->counts[kind]);
	json_end();
	json_array("events");
	for (event = record->events; event < record->events + record->event_count; event++) {
		json_object(NULL);
		json_string("kind", event_names[event->kind]);
		json_stamp(&event->when);
		if (event->what[0])
			json_string("reason", event->what);
		json_known("voltage", event->mv, 1000);
		json_known("temp", event->temp, 1);
		json_end();
	}
	json_end();
}

static void json_record(const struct record *record)
{
	char unusual[MAX_UNUSUAL][VALUE_SIZE];
	unsigned int i, count = find_unusual(record, unusual);

	json_object(NULL);
	json_string("name", record->name);
	json_string("id", record->id);
	json_stamp(&record->last);
	json_array("unusual");
	for (i = 0; i < count; i++)
		json_string(NULL, unusual[i]);
	json_end();
	json_known("charge_full_design", record->design_mah, 1000);
	json_known("state_of_health", record_health(record), 1);
	json_integer("cycle_count", record_cycles(record));
	json_integer("charge_in", record->in_uah);
	json_integer("charge_out", record->out_uah);
	for (i = 0; i < EXTREMES; i++) {
		if (record->extremes[i].value == UNKNOWN)
			continue;
		json_object(extreme_names[i]);
		json_known("value", record->extremes[i].value, extreme_scales[i]);
		json_stamp(&record->extremes[i].when);
		json_end();
	}
	json_bands("temperature_bands", record->temp_s, temp_edges, TEMP_BANDS);
	json_bands("charge_bands", record->charge_s, charge_edges, CHARGE_BANDS);
	json_months(record);
	json_events(record);
	json_end();
}

/* The pack that was seen last comes last, so that it is the one that stays on the screen. */
static int compare_turns(const void *a, const void *b)
{
	long long turn_a = ((const struct record *)a)->turn;
	long long turn_b = ((const struct record *)b)->turn;

	return (turn_a > turn_b) - (turn_a < turn_b);
}

static enum exit_status run_report(const struct options *options, char **args)
{
	const char *path = options->history ?: DEFAULT_HISTORY;
	static struct history history;
	const struct record *record;
	int shown = 0;

	(void)args;
	store_read(path, &history);
	qsort(history.of, history.count, sizeof(*history.of), compare_turns);
	for (record = history.of; record < history.of + history.count; record++) {
		if (options->gauge && strcmp(record->name, options->gauge))
			continue;
		if (options->json && !shown)
			json_array(NULL);
		else if (!options->json && shown)
			putchar('\n');
		shown++;
		if (options->json)
			json_record(record);
		else
			put_record(record);
	}
	if (!shown)
		die(EXIT_NO_GAUGE, "%s has no pack%s%s", path, options->gauge ? " in " : " yet",
		    options->gauge ?: "");
	if (options->json)
		json_end();
	return EXIT_OK;
}

const struct command report_command = {
	.name = "report",
	.summary = "what has happened to this battery?",
	.help = "Shows the history that 'bqctl watch' has kept, and what is unusual in it. It\n"
		"needs no gauge, so it also reads a file from a unit that has come back.\n",
	.example = "report --history returned/history",
	.options = (const struct option_help []) {
		{ "history", "by default /var/lib/bq-power/history" },
		HELP_JSON,
		{ "gauge", "only the packs that have been in this supply" },
		{ }
	},
	.run = run_report,
};
