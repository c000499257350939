/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: HDQ on a serial port
 *
 * TX pulls the HDQ line low through an open drain, and RX listens to that line.
 * Each character is then one HDQ bit: a low pulse made of its start bit and its
 * leading zeros. The port hears everything that it sends, and the gauge's pulses
 * arrive as characters too.
 *
 * line.c turns bytes and breaks into characters and checks their echo. master.c
 * follows the protocol on top of that, and offers it to the w1 core.
 */
#ifndef HDQ_UART_H
#define HDQ_UART_H

#include <linux/bits.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

/**
 * struct hdq_line - the serial port; its users take turns
 * @serdev: the port
 * @wait: for characters
 * @lock: guards @rx and @received
 * @rx: the characters since the last write: its echo, and a reply
 * @received: how many came; one more than @rx holds stands for any more
 * @expected: how many of them have been accounted for
 */
struct hdq_line {
	struct serdev_device *serdev;
	wait_queue_head_t wait;
	spinlock_t lock; /* see above */
	u8 rx[2 * BITS_PER_BYTE];
	unsigned int received;
	unsigned int expected;
};

/* Takes the driver data of @serdev for @line. */
int devm_hdq_line_open(struct hdq_line *line, struct serdev_device *serdev);
int hdq_line_check_speed(struct hdq_line *line);
bool hdq_line_was_quiet(struct hdq_line *line);

/* These return -ETIMEDOUT if there is no echo, and -EIO if it is wrong. */
int hdq_line_break(struct hdq_line *line);
int hdq_line_send(struct hdq_line *line, u8 byte);
/* After a byte was sent: the reply, -ENXIO if there is none, or -EIO if it is malformed. */
int hdq_line_receive(struct hdq_line *line);

#endif
