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
 *
 * A title in quotes, or a time such as t(B), refers to the bq26501's data sheet.
 * The times are in its "Electrical Characteristics".
 */
#ifndef HDQ_UART_H
#define HDQ_UART_H

#include <linux/bits.h>
#include <linux/serdev.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

/**
 * struct hdq_line - the serial port; callers serialise their use of it
 * @serdev: the port
 * @wait: woken when characters arrive
 * @lock: guards @rx and @received
 * @rx: the characters since the last write: its echo, and a reply
 * @received: the number of characters that came; it stops at one more than @rx holds
 * @expected: the number that should have come, as echo or reply
 */
struct hdq_line {
	struct serdev_device *serdev;
	wait_queue_head_t wait;
	spinlock_t lock; /* guards rx and received */
	u8 rx[2 * BITS_PER_BYTE];
	unsigned int received;
	unsigned int expected;
};

/* Open the port. This sets the driver data of @serdev to @line. */
int devm_hdq_line_open(struct hdq_line *line, struct serdev_device *serdev);
int hdq_line_check_speed(struct hdq_line *line);
bool hdq_line_was_quiet(struct hdq_line *line);

/* These return -ETIMEDOUT if there is no echo, and -EIO if it is wrong. */
int hdq_line_break(struct hdq_line *line);
int hdq_line_send(struct hdq_line *line, u8 byte);
/*
 * Receive the reply to the byte just sent. Returns the reply, -ENXIO if there is none, or
 * -EIO if it is malformed.
 */
int hdq_line_receive(struct hdq_line *line);

#endif
