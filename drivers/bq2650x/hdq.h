/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strings of HDQ commands, on a bus that detects no error.
 *
 * The first failure in a string sticks: what follows it does nothing, and
 * bq2650x_hdq_end() returns it. Nothing read is to be used before that.
 */
#ifndef BQ2650X_HDQ_H
#define BQ2650X_HDQ_H

#include <linux/ktime.h>
#include <linux/types.h>

struct w1_master;

/* For a read's @last, when there is no earlier value. */
#define BQ2650X_HDQ_NONE	(-1)

/**
 * struct bq2650x_hdq - one gauge's bus
 * @master: the controller
 * @deadline: when the string in hand has taken too long
 * @need_break: the gauge may be in the middle of a command
 * @err: the string's first failure; -ENXIO if nothing answered at its start
 */
struct bq2650x_hdq {
	struct w1_master *master;
	ktime_t deadline;
	bool need_break;
	int err;
};

bool bq2650x_hdq_can_send(const struct bq2650x_hdq *hdq, u8 value);

void bq2650x_hdq_begin(struct bq2650x_hdq *hdq);
/* The same for clearing up, which goes ahead even if the gauge does not answer. */
void bq2650x_hdq_begin_blind(struct bq2650x_hdq *hdq);
int bq2650x_hdq_end(struct bq2650x_hdq *hdq);

/* One unconfirmed read: use it only to decide whether to read properly. */
u8 bq2650x_hdq_peek(struct bq2650x_hdq *hdq, u8 reg);
/* Read until two values agree. @last, the register's previous value, counts as one. */
u8 bq2650x_hdq_read(struct bq2650x_hdq *hdq, u8 reg, int last);
u16 bq2650x_hdq_read_pair(struct bq2650x_hdq *hdq, u8 reg, int last);

/* One write, which may be lost. */
void bq2650x_hdq_poke(struct bq2650x_hdq *hdq, u8 reg, u8 value);
/* A write whose @mask bits have to read back. */
void bq2650x_hdq_write(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask);
/* Returns what it wrote: the nearest value that can be sent. */
u16 bq2650x_hdq_write_pair(struct bq2650x_hdq *hdq, u8 reg, u16 value);

#endif
