// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: The history file, format 1
 *
 * The file is text. Its first line is "bq-power history 1", and its last is "end" and the CRC-32
 * of all that comes before, in hex. Each line between them has a word, whole numbers, and perhaps
 * a text. A number that is not known is -2147483648. DATE and AGE are a struct stamp.
 *
 *	pack NAME
 *	id TEXT
 *	seen DATE AGE DATE AGE TURN ONGOING	when it was seen first, and last
 *	charge DESIGN_MAH NOW_UAH IN_UAH OUT_UAH
 *	temperatures SECONDS...			for each band
 *	levels SECONDS...
 *	counts NUMBER...			for each kind of event
 *	coldest DATE AGE VALUE			and likewise the other extremes
 *	month DATE AGE FULL_MAH CYCLES
 *	hold DATE AGE MV TEMP TEXT		and likewise the other events
 *
 * Users keep these files. Any change of the above needs a new format number, and this one has to
 * stay readable.
 */

#include <ctype.h>

#include "care.h"

#define FIRST_WORDS	"bq-power history "
#define LAST_WORD	"end "
#define UTF8_BOM	"\xef\xbb\xbf"
#define MOST_NUMBERS	6
/* No number in a history comes near this, and sums of such numbers cannot overflow. */
#define LARGEST		(LLONG_MAX / 2048)

const char *const extreme_names[EXTREMES] = {
	"coldest", "hottest", "lowest_voltage", "highest_voltage", "most_current_out",
	"most_current_in",
};

const char *const event_names[EVENT_KINDS] = { "hold", "fault", "deep_discharge", "stop" };

/* This is the CRC-32 of zlib, so that a fleet's own tools can check a file. */
u32 checksum(const void *data, size_t size)
{
	const u8 *byte = data;
	u32 crc = UINT32_MAX;
	int bit;

	while (size--) {
		crc ^= *byte++;
		for (bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return ~crc;
}

static void put_numbers(FILE *out, const char *word, const long long *numbers, int count)
{
	fputs(word, out);
	while (count--)
		fprintf(out, " %lld", *numbers++);
	fputc('\n', out);
}

static void put_record(FILE *out, const struct record *record)
{
	const struct extreme_value *extreme;
	const struct month *month;
	const struct event *event;

	fprintf(out, "pack %s\nid %s\n", record->name, record->id);
	fprintf(out, "seen %lld %lld %lld %lld %lld %d\n", record->first.date, record->first.age_s,
		record->last.date, record->last.age_s, record->turn, record->ongoing);
	fprintf(out, "charge %d %d %lld %lld\n", record->design_mah, record->charge_uah,
		record->in_uah, record->out_uah);
	put_numbers(out, "temperatures", record->temp_s, TEMP_BANDS);
	put_numbers(out, "levels", record->charge_s, CHARGE_BANDS);
	put_numbers(out, "counts", record->counts, EVENT_KINDS);
	for (extreme = record->extremes; extreme < record->extremes + EXTREMES; extreme++)
		if (extreme->value != UNKNOWN)
			fprintf(out, "%s %lld %lld %d\n", extreme_names[extreme - record->extremes],
				extreme->when.date, extreme->when.age_s, extreme->value);
	for (month = record->months; month < record->months + record->month_count; month++)
		fprintf(out, "month %lld %lld %d %d\n", month->when.date, month->when.age_s,
			month->full_mah, month->cycles);
	for (event = record->events; event < record->events + record->event_count; event++)
		fprintf(out, "%s %lld %lld %d %d %s\n", event_names[event->kind], event->when.date,
			event->when.age_s, event->mv, event->temp, event->what);
}

/*
 * Returns the length of @text. A buffer from the heap would have another size each time, and the
 * C library keeps some of every size, which would let the service grow.
 */
size_t history_format(const struct history *history, char text[MAX_HISTORY_SIZE])
{
	FILE *out = fmemopen(text, MAX_HISTORY_SIZE, "w");
	unsigned int i;
	size_t size;

	if (!out)
		die(EXIT_REFUSED, "out of memory");
	fprintf(out, FIRST_WORDS "%d\n", HISTORY_FORMAT);
	for (i = 0; i < history->count; i++)
		put_record(out, &history->of[i]);
	fflush(out);
	fprintf(out, LAST_WORD "%08x\n", checksum(text, ftell(out)));
	size = ftell(out);
	text_close(out);
	return size;
}

/* Reads @count numbers, of which those from @ints on have to fit an int. Returns the rest. */
static char *read_numbers(char *text, long long *numbers, int count, int ints)
{
	char *end;
	int i;

	for (i = 0; i < count; i++, text = end) {
		numbers[i] = strtoll(text, &end, 10);
		if (end == text || (*end && *end != ' ') ||
		    numbers[i] < (i < ints ? 0 : INT_MIN) ||
		    numbers[i] > (i < ints ? LARGEST : INT_MAX))
			return NULL;
	}
	return text + (*text == ' ');
}

static int find_word(const char *word, const char *const *words, int count)
{
	while (count-- && strcmp(word, words[count]))
		;
	return count;
}

/* Takes a line that begins with a stamp. */
static bool parse_dated(const char *word, char *rest, struct record *record)
{
	int extreme = find_word(word, extreme_names, EXTREMES);
	int kind = find_word(word, event_names, EVENT_KINDS);
	long long n[MOST_NUMBERS];
	struct event *event;

	rest = read_numbers(rest, n, extreme >= 0 ? 3 : 4, 2);
	if (!rest)
		return false;
	if (extreme >= 0) {
		record->extremes[extreme] = (struct extreme_value) { n[2], { n[0], n[1] } };
	} else if (!strcmp(word, "month") && record->month_count < MAX_MONTHS) {
		record->months[record->month_count++] = (struct month) {
			{ n[0], n[1] }, n[2], n[3]
		};
	} else if (kind >= 0 && record->event_count < MAX_EVENTS) {
		event = &record->events[record->event_count++];
		*event = (struct event) { kind, { n[0], n[1] }, n[2], n[3], "" };
		snprintf(event->what, sizeof(event->what), "%s", rest);
	} else {
		return false;
	}
	return true;
}

static bool parse_charge(char *rest, struct record *record)
{
	long long n[MOST_NUMBERS];

	rest = read_numbers(rest, n, 2, 0);
	if (!rest || !read_numbers(rest, n + 2, 2, 2))
		return false;
	record->design_mah = n[0];
	record->charge_uah = n[1] < 0 ? UNKNOWN : n[1];
	record->in_uah = n[2];
	record->out_uah = n[3];
	return true;
}

static bool parse_line(char *rest, struct history *history)
{
	const char *word = strsep(&rest, " ");
	long long n[MOST_NUMBERS];
	struct record *record;

	if (!rest)
		return false;
	if (!strcmp(word, "pack") && history->count < MAX_PACKS) {
		record = &history->of[history->count++];
		record_init(record);
		snprintf(record->name, sizeof(record->name), "%s", rest);
		return true;
	}
	if (!history->count)
		return false;

	record = &history->of[history->count - 1];
	if (!strcmp(word, "id"))
		return snprintf(record->id, sizeof(record->id), "%s", rest) < NAME_SIZE;
	if (!strcmp(word, "charge"))
		return parse_charge(rest, record);
	if (!strcmp(word, "temperatures"))
		return read_numbers(rest, record->temp_s, TEMP_BANDS, TEMP_BANDS);
	if (!strcmp(word, "levels"))
		return read_numbers(rest, record->charge_s, CHARGE_BANDS, CHARGE_BANDS);
	if (!strcmp(word, "counts"))
		return read_numbers(rest, record->counts, EVENT_KINDS, EVENT_KINDS);
	if (strcmp(word, "seen"))
		return parse_dated(word, rest, record);
	if (!read_numbers(rest, n, 6, 5))
		return false;
	record->first = (struct stamp) { n[0], n[1] };
	record->last = (struct stamp) { n[2], n[3] };
	record->turn = n[4];
	record->ongoing = n[5];
	return true;
}

/*
 * A file that has come by mail or through Windows may have gained a byte order mark and carriage
 * returns, and lost its last line's end. Returns false if @text has other control characters.
 */
static bool make_plain(char *text, size_t *size)
{
	size_t from = strncmp(text, UTF8_BOM, strlen(UTF8_BOM)) ? 0 : strlen(UTF8_BOM), to = 0;
	bool is_text = true;

	for (; from < *size; from++) {
		is_text &= !iscntrl((u8)text[from]) || text[from] == '\n' || text[from] == '\r';
		if (text[from] != '\r')
			text[to++] = text[from];
	}
	while (to && isspace((u8)text[to - 1]))
		to--;
	text[to] = 0;
	*size = to;
	return is_text;
}

/* @text has room for a zero after its @size bytes, and is changed. */
enum history_verdict history_parse(char *text, size_t size, struct history *history)
{
	char *last, *rest = text, *line, wanted[WORD_SIZE];
	bool is_text;

	history->count = 0;
	text[size] = 0;
	is_text = make_plain(text, &size);
	if (strncmp(text, FIRST_WORDS, strlen(FIRST_WORDS)))
		return HISTORY_FOREIGN;
	if (strtol(text + strlen(FIRST_WORDS), NULL, 10) > HISTORY_FORMAT)
		return HISTORY_NEWER;

	last = strrchr(text, '\n');
	if (!is_text || !last)
		return HISTORY_DAMAGED;
	snprintf(wanted, sizeof(wanted), LAST_WORD "%08x", checksum(text, last + 1 - text));
	if (strcmp(last + 1, wanted))
		return HISTORY_DAMAGED;

	*last = 0;
	strsep(&rest, "\n");
	while ((line = strsep(&rest, "\n"))) {
		if (!parse_line(line, history)) {
			history->count = 0;
			return HISTORY_DAMAGED;
		}
	}
	return HISTORY_GOOD;
}
