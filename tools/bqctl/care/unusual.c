// SPDX-License-Identifier: GPL-2.0-only
/* Finds what is unusual in the history of a pack. */

#include "care.h"

/* Makers of common cells promise 80 % after 500 cycles. A gauge is off by some points too. */
#define LOSS_PERCENT		20
#define LOSS_CYCLES		500
#define WEAR_SLACK_PERCENT	10
/* Common cells are not to be used above the first, and age fast above the second. */
#define TOO_HOT			600
#define WARM			450
#define WARM_SHARE_PERCENT	10
/* A cell that is kept full ages faster. That says little until it has been watched for a month. */
#define FULL_SHARE_PERCENT	80
#define FULL_AFTER_S		(30LL * DAY_S)

static const struct month *last_month(const struct record *record)
{
	return record->month_count ? &record->months[record->month_count - 1] : NULL;
}

/* Not every gauge counts cycles, and a count may have been reset. So the charge out counts too. */
int record_cycles(const struct record *record)
{
	const struct month *month = last_month(record);
	long long cycles = record->design_mah > 0 ? record->out_uah / 1000 / record->design_mah : 0;

	if (month && month->cycles > cycles)
		return month->cycles;
	return cycles < INT_MAX ? cycles : INT_MAX;
}

/* The full capacity in percent of the design capacity, or UNKNOWN. */
int record_health(const struct record *record)
{
	const struct month *month = last_month(record);
	double percent;

	if (!month || month->full_mah <= 0 || record->design_mah <= 0)
		return UNKNOWN;
	percent = month->full_mah * 100.0 / record->design_mah + 0.5;
	return percent < INT_MAX ? (int)percent : UNKNOWN;
}

/* The percentage of the time that was spent at @value or above. */
static int share_from(const long long *seconds, const int *edges, int count, int value)
{
	long long all = 0, above = 0;

	while (count--) {
		all += seconds[count];
		above += edges[count] >= value ? seconds[count] : 0;
	}
	return all ? above * 100 / all : 0;
}

/* Returns the number of sentences. */
unsigned int find_unusual(const struct record *record, char sentences[MAX_UNUSUAL][VALUE_SIZE])
{
	int warm = share_from(record->temp_s, temp_edges, TEMP_BANDS, WARM);
	int full = share_from(record->charge_s, charge_edges, CHARGE_BANDS,
			      charge_edges[CHARGE_BANDS - 1]);
	int health = record_health(record), cycles = record_cycles(record);
	long long usual = 100 - (long long)cycles * LOSS_PERCENT / LOSS_CYCLES;
	long long deep = record->counts[EVENT_DEEP], faults = record->counts[EVENT_FAULT];
	unsigned int n = 0;

	if (health != UNKNOWN && health < usual - WEAR_SLACK_PERCENT)
		sprintf(sentences[n++],
			"It is worn: %d %% is left after %d cycles, where %lld %% is usual.",
			health, cycles, usual);
	if (record->extremes[HOTTEST].value >= TOO_HOT)
		sprintf(sentences[n++], "It has been at %.1f C, which is too hot for a cell.",
			record->extremes[HOTTEST].value / 10.0);
	if (warm >= WARM_SHARE_PERCENT)
		sprintf(sentences[n++],
			"It has spent %d %% of its time at %d C or more, which ages it.",
			warm, WARM / 10);
	if (deep)
		sprintf(sentences[n++], "It has had %lld deep discharge%s, down to %.2f V.", deep,
			deep == 1 ? "" : "s", record->extremes[LOWEST_MV].value / 1000.0);
	if (faults)
		sprintf(sentences[n++], "It or its charger has reported %lld fault%s.", faults,
			faults == 1 ? "" : "s");
	if (full >= FULL_SHARE_PERCENT && record->last.age_s >= FULL_AFTER_S)
		sprintf(sentences[n++],
			"It has been full for %d %% of its time; a threshold would spare it.",
			full);
	return n;
}
