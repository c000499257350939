// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's uevents. The text of one has a line KEY=VALUE for each property, as in sysfs. */

#include <linux/netlink.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lib.h"

/* udev passes the events on in another group, but a board may have no udev. */
#define KERNEL_GROUP	1

/* Returns a socket that does not block, or -1. */
int uevent_open(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_GROUP };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC,
			NETLINK_KOBJECT_UEVENT);

	if (fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof(address))) {
		close(fd);
		return -1;
	}
	return fd;
}

/*
 * Returns 0, -EAGAIN if no event is waiting, or -ENOBUFS if some have been lost. @text is empty
 * for a message that is not the kernel's.
 */
int uevent_read(int fd, char text[PAGE_TEXT_SIZE])
{
	struct sockaddr_nl sender = { };
	socklen_t size = sizeof(sender);
	ssize_t i, count;

	count = recvfrom(fd, text, PAGE_TEXT_SIZE - 1, 0, (struct sockaddr *)&sender, &size);
	if (count < 0)
		return -errno;
	for (i = 0; i < count; i++)
		if (!text[i])
			text[i] = '\n';
	text[sender.nl_pid ? 0 : count] = 0;
	return 0;
}

/* Leaves @value empty if @text lacks @key. */
bool uevent_value(const char *text, const char *key, char value[VALUE_SIZE])
{
	size_t length = strlen(key);
	const char *line;

	value[0] = 0;
	for (line = text; *line; line += strcspn(line, "\n"), line += *line == '\n') {
		if (strncmp(line, key, length) || line[length] != '=')
			continue;
		line += length + 1;
		snprintf(value, VALUE_SIZE, "%.*s", (int)strcspn(line, "\n"), line);
		return true;
	}
	return false;
}
