// SPDX-License-Identifier: GPL-2.0-only
/* Reads the kernel's log. An errno says little, so the drivers give their reasons there. */

#include <fcntl.h>
#include <unistd.h>

#include "lib.h"

static int marked_log = -1;

/* Returns a descriptor that stands at the oldest line, or -1. */
int klog_open(void)
{
	return open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
}

/* Gives the next line and its time since the boot. Returns false if there is none. */
bool klog_read(int fd, unsigned long long *us, char text[PAGE_TEXT_SIZE])
{
	char record[2 * PAGE_TEXT_SIZE], *start;
	ssize_t count;

	while (fd >= 0) {
		count = read(fd, record, sizeof(record) - 1);
		/* EPIPE says only that older lines have been overwritten. */
		if (count < 0 && errno == EPIPE)
			continue;
		if (count <= 0)
			break;
		record[count] = 0;
		record[strcspn(record, "\n")] = 0;
		start = strchr(record, ';');
		if (!start || sscanf(record, "%*u,%*u,%llu", us) != 1)
			continue;
		snprintf(text, PAGE_TEXT_SIZE, "%.*s", PAGE_TEXT_SIZE - 1, start + 1);
		return true;
	}
	return false;
}

void log_mark(void)
{
	if (marked_log < 0)
		marked_log = klog_open();
	if (marked_log >= 0)
		lseek(marked_log, 0, SEEK_END);
}

/*
 * Shows what the gauges' drivers have logged since log_mark(). Returns how many of those
 * messages contain @words.
 */
unsigned int log_show_counting(const char *words)
{
	char text[PAGE_TEXT_SIZE], *message;
	unsigned int count = 0;
	unsigned long long us;

	fflush(stdout);
	while (klog_read(marked_log, &us, text)) {
		message = strstr(text, ": ");
		if (message && (strstr(text, "bq275xx-battery ") == text ||
				strstr(text, "w1_slave_driver ") == text)) {
			fprintf(stderr, "driver: %s\n", message + 2);
			count += !!strstr(message, words);
		}
	}
	return count;
}

void log_show(void)
{
	log_show_counting("");
}
