// SPDX-License-Identifier: GPL-2.0-only
/* The list of what a check has found. Its lines have the form of those of bq-check. */

#include <stdarg.h>

#include "board.h"

/* A finding that bq-check and the rules both have is listed once. */
static void add_finding(struct findings *findings, bool is_problem, const char *subject,
			const char *format, va_list args)
{
	struct finding new = { .is_problem = is_problem };
	const struct finding *old;

	snprintf(new.subject, sizeof(new.subject), "%s", subject);
	vsnprintf(new.text, sizeof(new.text), format, args);
	for (old = findings->of; old < findings->of + findings->count; old++)
		if (!strcmp(old->subject, new.subject) && !strcmp(old->text, new.text))
			return;
	findings->problems += is_problem;
	if (findings->count < MAX_FINDINGS)
		findings->of[findings->count++] = new;
}

void add_problem(struct findings *findings, const char *subject, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add_finding(findings, true, subject, format, args);
	va_end(args);
}

void add_note(struct findings *findings, const char *subject, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	add_finding(findings, false, subject, format, args);
	va_end(args);
}

void put_findings(FILE *out, const struct findings *findings)
{
	const struct finding *finding;

	for (finding = findings->of; finding < findings->of + findings->count; finding++)
		fprintf(out, "%s %s: %s\n", finding->is_problem ? "PROBLEM" : "NOTE",
			finding->subject, finding->text);
	fprintf(out, "Problems: %u\n", findings->problems);
}
