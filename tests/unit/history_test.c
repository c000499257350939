// SPDX-License-Identifier: GPL-2.0-only
/* The history of a pack, and its file. */

#include "unit.h"

/* This is midnight of 1 January 2030. */
#define START	1893456000LL

static struct history history, copy;
static char file[MAX_HISTORY_SIZE], again[MAX_HISTORY_SIZE];

static struct sample cell(int percent, int temp)
{
	return (struct sample) {
		.present = true, .percent = percent, .mv = 3300 + 9 * percent, .ma = -100,
		.temp = temp, .charge_uah = percent * 20000, .full_mah = 2000, .design_mah = 2000,
		.cycles = 0, .empty_mv = 3000,
	};
}

static bool is_unusual(const struct record *record, const char *text)
{
	char sentences[MAX_UNUSUAL][VALUE_SIZE];
	unsigned int count = find_unusual(record, sentences);

	while (count--)
		if (strstr(sentences[count], text))
			return true;
	return false;
}

static void test_a_day(void)
{
	struct record *record = history_add(&history, "BAT0", "SN 1");
	struct sample full = cell(100, 250), hot = cell(40, 750), flat = cell(0, -50);

	flat.mv = 2600;
	snprintf(hot.hold, WORD_SIZE, "hot");
	EXPECT(!record_sample(record, NULL, &full, 0, START));
	EXPECT(!is_unusual(record, ""));
	EXPECT(record_sample(record, &full, &hot, 2 * HOUR_S, START + 2 * HOUR_S));
	EXPECT(!record_sample(record, &hot, &hot, HOUR_S, START + 3 * HOUR_S));
	EXPECT(record_sample(record, &hot, &flat, 2 * HOUR_S, START + 5 * HOUR_S));
	/* The cell is still flat after a boot, and has been charged by the next. */
	EXPECT(!record_sample(record, NULL, &flat, 0, START + 6 * HOUR_S));
	record_sample(record, NULL, &full, 0, START + 9 * HOUR_S);

	EXPECT(record->last.age_s == 5 * HOUR_S && record->temp_s[TEMP_BANDS - 1] == 3 * HOUR_S);
	EXPECT(record->temp_s[0] == HOUR_S && record->charge_s[CHARGE_BANDS - 1] == HOUR_S);
	EXPECT(record->extremes[HOTTEST].value == 750);
	EXPECT(record->extremes[HOTTEST].when.date == START + 2 * HOUR_S);
	EXPECT(record->in_uah == 2000000 && record->out_uah == 2000000);
	EXPECT(record->counts[EVENT_HOLD] == 1 && record->counts[EVENT_DEEP] == 1);
	EXPECT(is_unusual(record, "75.0 C") && is_unusual(record, "down to 2.60 V"));
	EXPECT(!is_unusual(record, "worn"));

	full.full_mah = 1400;
	full.cycles = 100;
	record_sample(record, NULL, &full, 0, START + 10 * HOUR_S);
	EXPECT(is_unusual(record, "70 % is left after 100 cycles"));
	full.cycles = 700;
	record_sample(record, NULL, &full, 0, START + 10 * HOUR_S);
	EXPECT(!is_unusual(record, "worn"));
}

static void test_clock(void)
{
	struct record *record = history_add(&history, "BAT0", "SN 2");
	struct sample mild = cell(50, 250), hot = cell(50, 500);
	int boot;

	record_sample(record, NULL, &hot, 0, 20);
	record_sample(record, &hot, &mild, 600, 620);
	EXPECT(!record->extremes[HOTTEST].when.date);
	record_sample(record, &mild, &mild, 600, START + 1200);
	record_backdate(record, 0);
	EXPECT(record->extremes[HOTTEST].when.date == START && record->last.age_s == 1200);

	/* Each boot begins in 1970. */
	for (boot = 1; boot <= 20; boot++) {
		record_sample(record, NULL, &mild, 0, 20);
		record_sample(record, &mild, &mild, DAY_S, START + boot * DAY_S);
	}
	EXPECT(record->month_count == 1 && record->first.date == START);
	record_sample(record, &mild, &mild, DAY_S, START + 31 * DAY_S);
	EXPECT(record->month_count == 2);
}

static void test_bounds(void)
{
	struct sample sample = cell(50, 250);
	struct record *record;
	char id[WORD_SIZE];
	int pack, day;
	size_t size;

	for (pack = 0; pack < 20; pack++) {
		sprintf(id, "pack %d", pack);
		record = history_add(&history, "bq26501-0", id);
		for (day = 0; day < 20 * 365; day++) {
			sample.full_mah = 2000 - day / 10;
			snprintf(sample.fault, WORD_SIZE, "%s",
				 day % 2 ? "Safety timer expire" : "");
			record_sample(record, &sample, &sample, DAY_S,
				      START + (long long)day * DAY_S);
		}
	}
	EXPECT(history.count == MAX_PACKS && history_find(&history, "bq26501-0", "pack 19"));
	EXPECT(!history_find(&history, "bq26501-0", "pack 11"));
	EXPECT(record->months[0].full_mah == 1997 && record->counts[EVENT_FAULT] == 3650);
	size = history_format(&history, file);
	expect(size < 32768, "the largest history has %zu bytes", size);
}

static enum history_verdict parse(const char *text, size_t size)
{
	char *own = malloc(size + 1);
	enum history_verdict verdict;

	memcpy(own, text, size);
	verdict = history_parse(own, size, &copy);
	free(own);
	return verdict;
}

static void test_file(void)
{
	size_t i, size = history_format(&history, file);
	int accepted = 0;

	EXPECT(parse(file, size) == HISTORY_GOOD);
	EXPECT(history_format(&copy, again) == size && !memcmp(file, again, size));

	/* Only the end of the last line may be lost. */
	for (i = 0; i < size - 1; i++) {
		accepted += parse(file, i) == HISTORY_GOOD;
		file[i] ^= 1 << i % 8;
		accepted += parse(file, size) == HISTORY_GOOD;
		file[i] ^= 1 << i % 8;
	}
	EXPECT(!accepted);
	file[strlen("bq-power history ")] = '2';
	EXPECT(parse(file, size) == HISTORY_NEWER);
	/* This is the check value of CRC-32. */
	EXPECT(checksum("123456789", 9) == 0xcbf43926);
}

int main(void)
{
	test_a_day();
	test_clock();
	test_file();
	test_bounds();
	return 0;
}
