/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: HDQ on a serial port
 *
 * TX pulls the HDQ line low through an open drain, and RX listens to that line.
 * Each character is then one HDQ bit: a low pulse made of its start bit and its
 * leading zeros. The port hears everything that it sends, and the gauge's pulses
 * arrive as characters too.
 *
 * serdev.c supplies a port from the device tree, and tty.c any other port. frame.c
 * chooses the port's rate and frame. line.c turns bytes and breaks into characters
 * and checks their echo. master.c implements the HDQ protocol on top of line.c, and
 * registers a bus master with the w1 core.
 *
 * A title in quotes, or a time such as t(B), refers to the bq26501's data sheet.
 * The times are in its "Electrical Characteristics".
 */
#ifndef HDQ_UART_H
#define HDQ_UART_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/w1.h>
#include <linux/wait.h>

#include "../common/hdq.h"

/* A break is a zero character at this rate, which holds the line low for at least 469 us. */
#define HDQ_BREAK_BAUD	19200

/* What a character has besides its start bit, eight data bits and one stop bit. */
enum hdq_extra_bit {
	HDQ_NO_EXTRA_BIT,
	HDQ_PARITY_BIT,
	HDQ_SECOND_STOP_BIT,
};

struct hdq_line;

/**
 * struct hdq_line_ops - access to a serial port
 * @write: queue characters, and return how many were taken or a negative error
 * @flush: drop the characters that are still queued; fails if the port is gone
 * @set_baud: ask for a rate, and return the rate that the port reports
 * @set_extra_bit: set the frame, and return whether the port can do it
 */
struct hdq_line_ops {
	int (*write)(struct hdq_line *line, const u8 *chars, unsigned int count);
	int (*flush)(struct hdq_line *line);
	unsigned int (*set_baud)(struct hdq_line *line, unsigned int baud);
	bool (*set_extra_bit)(struct hdq_line *line, enum hdq_extra_bit bit);
};

/**
 * struct hdq_line - the serial port; callers serialise their use of it
 * @ops: access to the port
 * @dev: the device for messages
 * @name: the port's name for messages
 * @baud: the rate for everything but a break
 * @tx: the characters of the last write
 * @sent: the number of characters in @tx
 * @expected: the number of characters due since the last write, as echo or reply
 * @disturbed: the last echo or reply was wrong, so more characters may be on their way
 * @wait: woken when characters arrive
 * @lock: guards @rx and @received
 * @rx: the characters since the last write: its echo, and a reply
 * @received: the number of characters since the last write, up to the size of @rx plus one
 */
struct hdq_line {
	const struct hdq_line_ops *ops;
	struct device *dev;
	const char *name;
	unsigned int baud;

	u8 tx[BITS_PER_BYTE];
	unsigned int sent;
	unsigned int expected;
	bool disturbed;

	wait_queue_head_t wait;
	spinlock_t lock; /* guards rx and received */
	u8 rx[2 * BITS_PER_BYTE];
	unsigned int received;
};

enum hdq_next {
	HDQ_COMMAND,
	HDQ_DATA,	/* the data byte of a write */
	HDQ_REPLY,	/* the gauge's reply to a read */
};

/**
 * struct hdq_uart - the HDQ master of one port
 * @line: the serial port
 * @slot: the description of the gauge, for the gauge's driver
 * @number: tells this port's w1 slave from those of other ports; below 2^24
 * @master: the bus master that is registered with w1
 * @next: the kind of byte that the protocol expects next
 * @err: the error that may have put the gauge out of step; cleared by a break that works
 * @garbled: the number of commands in a row that had a wrong echo or reply
 * @faulty: a faulty line has been logged, and no command has worked since
 * @used_at: boot time at which the line was last used
 */
struct hdq_uart {
	struct hdq_line line;
	struct hdq_slot slot;
	unsigned int number;

	struct w1_bus_master master;
	enum hdq_next next;
	int err;
	unsigned int garbled;
	bool faulty;
	ktime_t used_at;
};

/* line.c */
void hdq_line_init(struct hdq_line *line, const struct hdq_line_ops *ops, struct device *dev,
		   const char *name);
void hdq_line_input(struct hdq_line *line, const u8 *chars, size_t count);
bool hdq_line_was_quiet(struct hdq_line *line);
void hdq_line_log_characters(struct hdq_line *line);

/*
 * hdq_line_break() and hdq_line_send() return 0, -ETIMEDOUT if there is no echo, -EIO if the
 * echo is wrong, or the port's error.
 */
int hdq_line_break(struct hdq_line *line);
int hdq_line_send(struct hdq_line *line, u8 byte, unsigned int bits);
/*
 * Receive the reply to the byte just sent. Returns the reply, -ENXIO if there is none, or
 * -EIO if it is malformed.
 */
int hdq_line_receive(struct hdq_line *line);

/* frame.c */
int hdq_frame_choose(struct hdq_line *line, unsigned int wanted_baud);

/* master.c */
int hdq_uart_register(struct hdq_uart *hdq, unsigned int wanted_baud);
void hdq_uart_unregister(struct hdq_uart *hdq);

#endif
