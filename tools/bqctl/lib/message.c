// SPDX-License-Identifier: GPL-2.0-only
/* Talking to the user, waiting, and text in memory. */

#include <ctype.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <strings.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "bqctl.h"

static atomic_bool signalled;

void die(enum exit_status status, const char *format, ...)
{
	va_list args;

	fflush(stdout);
	fputs("bqctl: ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
	exit(status);
}

/* A line of output that must not wait in a buffer. */
void say(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);
	putchar('\n');
	fflush(stdout);
}

/* Returns only if the user agrees. */
void confirm(const char *format, ...)
{
	char answer[16];
	va_list args;

	if (options.yes)
		return;
	fflush(stdout);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputs(" Go on? [y/N] ", stderr);
	if (!fgets(answer, sizeof(answer), stdin)) {
		fputc('\n', stderr);
		die(EXIT_DECLINED, "no answer; a script has to give --yes");
	}
	if (strcasecmp(answer, "y\n") && strcasecmp(answer, "yes\n"))
		die(EXIT_DECLINED, "nothing was changed");
}

/* Something that the operator has to do. It must not get lost among the lines of progress. */
void request(const char *what)
{
	if (isatty(STDOUT_FILENO))
		say("\a\033[1m>>> Please %s.\033[0m", what);
	else
		say(">>> Please %s.", what);
}

static void simplify(const char *name, char plain[VALUE_SIZE])
{
	size_t n = 0;

	for (; *name && n < VALUE_SIZE - 1; name++)
		if (isalnum((u8)*name))
			plain[n++] = tolower((u8)*name);
	plain[n] = 0;
}

/* Only letters and digits count, in either case: design-capacity is Design Capacity. */
bool name_matches(const char *ours, const char *typed, bool whole)
{
	char plain_ours[VALUE_SIZE], plain_typed[VALUE_SIZE];

	simplify(ours, plain_ours);
	simplify(typed, plain_typed);
	if (whole)
		return !strcmp(plain_ours, plain_typed);
	return plain_typed[0] && strstr(plain_ours, plain_typed);
}

static void note_signal(int number)
{
	signalled = number;
}

/* From here on a signal only sets interrupted(), so that there is time to clear up. */
void catch_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal, .sa_flags = SA_RESTART };

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
	sigaction(SIGPIPE, &action, NULL);
}

bool interrupted(void)
{
	return signalled;
}

/* A signal cuts it short. */
void sleep_ms(unsigned int ms)
{
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	nanosleep(&time, NULL);
}

/* What is written to the stream is in @file after text_close(). */
FILE *text_open(struct file *file)
{
	FILE *out = open_memstream((char **)&file->data, &file->size);

	if (!out)
		die(EXIT_REFUSED, "out of memory");
	return out;
}

void text_close(FILE *out)
{
	if (ferror(out) | fclose(out))
		die(EXIT_REFUSED, "out of memory");
}

/* A regular file is written whole or not at all, and is on the disk before this returns. */
void save(const char *path, const struct file *file)
{
	char temporary[PATH_MAX + 16], target[PATH_MAX];
	struct stat old;
	bool exists = !stat(path, &old), failed;
	FILE *out;
	int err;

	if (exists && !S_ISREG(old.st_mode)) {
		err = write_file(path, file->data, file->size);
		if (err)
			die(EXIT_BAD_INPUT, "cannot write %s: %s", path, strerror(-err));
		return;
	}
	/* A link stays, and so does the file's mode. */
	if (exists && realpath(path, target))
		path = target;
	snprintf(temporary, sizeof(temporary), "%s.%d~", path, getpid());
	out = fopen(temporary, "wx");
	if (!out)
		die(EXIT_BAD_INPUT, "cannot write %s: %s", path, strerror(errno));
	failed = (exists && fchmod(fileno(out), old.st_mode & 0777)) ||
		 fwrite(file->data, 1, file->size, out) != file->size || fflush(out) ||
		 fsync(fileno(out));
	if (fclose(out) || failed || rename(temporary, path)) {
		err = errno;
		unlink(temporary);
		die(EXIT_BAD_INPUT, "cannot write %s: %s", path, strerror(err));
	}
}
