// SPDX-License-Identifier: GPL-2.0-only
/* Messages to the user, and the progress of a long job. */

#include <stdarg.h>
#include <unistd.h>

#include "lib.h"

#define BAR_WIDTH	40

static bool stdout_is_taken;

static void put_message(const char *format, va_list args)
{
	fflush(stdout);
	fputs("bqctl: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void die(enum exit_status status, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	put_message(format, args);
	va_end(args);
	exit(status);
}

void warn(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	put_message(format, args);
	va_end(args);
}

/* Leaves the standard output to a JSON document. */
void say_to_stderr(void)
{
	stdout_is_taken = true;
}

/* A line of output that must not wait in a buffer. */
void say(const char *format, ...)
{
	FILE *out = stdout_is_taken ? stderr : stdout;
	va_list args;

	va_start(args, format);
	vfprintf(out, format, args);
	va_end(args);
	fputc('\n', out);
	fflush(out);
}

/* Something that the operator has to do. It must not get lost among the lines of progress. */
void request(const char *what)
{
	if (isatty(stdout_is_taken ? STDERR_FILENO : STDOUT_FILENO))
		say("\a\033[1m>>> Please %s.\033[0m", what);
	else
		say(">>> Please %s.", what);
}

/* Only a terminal gets the bar, since a log would fill up with it. */
void progress_show(size_t done, size_t size)
{
	size_t i;

	if (!isatty(STDERR_FILENO))
		return;
	fputs("\r[", stderr);
	for (i = 0; i < BAR_WIDTH; i++)
		fputc(i < done * BAR_WIDTH / size ? '#' : '.', stderr);
	fprintf(stderr, "] %3zu %%", done * 100 / size);
}

void progress_end(void)
{
	if (isatty(STDERR_FILENO))
		fprintf(stderr, "\r%*s\r", BAR_WIDTH + 8, "");
}
