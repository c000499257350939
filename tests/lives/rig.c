// SPDX-License-Identifier: GPL-2.0-only
/* Reaches the simulated board, its clock and its referee. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "life.h"

#define BOARD		"/sys/kernel/debug/bq-sim/board/"
#define ALARM		"/sys/class/rtc/rtc0/wakealarm"
#define LINE_SIZE	256
/* A life begins at this hour of its first day. */
#define FIRST_HOUR	7

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("life: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	exit(1);
}

/* Adds a line to the story, with the time and the cell's true state. */
void tell(const char *format, ...)
{
	int time = now() + FIRST_HOUR * HOUR;
	char text[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	dprintf(STDOUT_FILENO, "STORY day %2d %02d:%02d %3d %% %3d C  %s\n", time / DAY + 1,
		time % DAY / HOUR, time % HOUR / MINUTE, knob("soc_ppm") / PERCENT_PPM,
		knob("temp") / 10, text);
}

void run(const char *format, ...)
{
	char command[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	if (system(command))
		die("'%s' has failed", command);
}

/* Leaves @text empty if the file cannot be read. */
bool read_file(const char *path, char *text, size_t size)
{
	int fd = open(path, O_RDONLY);
	ssize_t length = -1;

	if (fd >= 0) {
		length = read(fd, text, size - 1);
		close(fd);
	}
	text[length > 0 ? length : 0] = '\0';
	return length > 0;
}

bool write_file(const char *path, const char *format, ...)
{
	int fd = open(path, O_WRONLY);
	char text[LINE_SIZE];
	va_list args;
	int length;
	bool done;

	if (fd < 0)
		return false;
	va_start(args, format);
	length = vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	done = write(fd, text, length) == length;
	close(fd);
	return done;
}

/* The seconds since the life began, with the time asleep. */
int now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_BOOTTIME, &time);
	return time.tv_sec;
}

void pause_for(int seconds)
{
	if (seconds > 0)
		sleep(seconds);
}

/* Returns false if a driver has refused the sleep. An interrupt may end it early. */
bool suspend_for(int seconds)
{
	if (!write_file(ALARM, "0") || !write_file(ALARM, "+%d", seconds))
		die("cannot set the RTC's alarm");
	return write_file("/sys/power/state", "mem");
}

int knob(const char *name)
{
	char path[LINE_SIZE], text[32];

	snprintf(path, sizeof(path), BOARD "%s", name);
	if (!read_file(path, text, sizeof(text)))
		die("cannot read %s of the simulator", name);
	return atoi(text);
}

/* The knob is set after @delay seconds, also if the system sleeps by then. */
void set_knob_in(int delay, const char *name, int value)
{
	char path[LINE_SIZE];

	snprintf(path, sizeof(path), BOARD "%s", name);
	if (delay > 0 ? !write_file(BOARD "later", "%u %s %d", delay * 1000U, name, value) :
			!write_file(path, "%d", value))
		die("cannot set the knob %s", name);
}

void set_knob(const char *name, int value)
{
	set_knob_in(0, name, value);
}

void set_chip_knob(int delay, const char *chip, const char *name, int value)
{
	char path[64];

	snprintf(path, sizeof(path), "%s/%s", chip, name);
	set_knob_in(delay, path, value);
}

/* Passes on what sysfs has shown. Returns 0, ESHUTDOWN after a brown-out, or EAGAIN. */
int show_referee(int status, int percent, bool critical, bool timer_expired)
{
	if (write_file(BOARD "life/look", "%d %d %d %d", status, percent, critical, timer_expired))
		return 0;
	if (errno != ESHUTDOWN && errno != EAGAIN)
		die("the referee does not listen: %s", strerror(errno));
	return errno;
}

void print_harms(void)
{
	char text[1024];

	if (!read_file(BOARD "life/harms", text, sizeof(text)))
		die("the referee has no report");
	dprintf(STDOUT_FILENO, "%sDAYS %d\n", text, now() / DAY);
}
