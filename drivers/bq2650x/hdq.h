/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Register access over HDQ, a bus that detects no error.
 *
 * All access happens in a transaction, which holds the bus from bq2650x_hdq_begin() to
 * bq2650x_hdq_end(). After the first failure in a transaction, further reads and writes do
 * nothing, and bq2650x_hdq_end() returns that failure. A value that was read is therefore
 * valid only if bq2650x_hdq_end() returns 0.
 */
#ifndef BQ2650X_HDQ_H
#define BQ2650X_HDQ_H

#include <linux/ktime.h>
#include <linux/types.h>

struct w1_master;

/* Pass this as @last when the register's previous value is not known. */
#define BQ2650X_HDQ_NONE	(-1)

/**
 * struct bq2650x_hdq - one gauge's bus
 * @master: the controller
 * @deadline: the time at which the gauge has been silent for too long
 * @need_break: the gauge may be in the middle of a command
 * @err: the transaction's first failure; -ENXIO if nothing answered at its start
 */
struct bq2650x_hdq {
	struct w1_master *master;
	ktime_t deadline;
	bool need_break;
	int err;
};

bool bq2650x_hdq_can_send(const struct bq2650x_hdq *hdq, u8 value);

/* Begin a transaction, which fails with -ENXIO unless the gauge answers. */
void bq2650x_hdq_begin(struct bq2650x_hdq *hdq);
/* Begin a transaction without checking that the gauge answers. */
void bq2650x_hdq_begin_unchecked(struct bq2650x_hdq *hdq);
int bq2650x_hdq_end(struct bq2650x_hdq *hdq);

/* A single read may be wrong. Use its result only to decide whether to make a confirmed read. */
u8 bq2650x_hdq_read_once(struct bq2650x_hdq *hdq, u8 reg);
/*
 * Read until two values agree. @last, the register's previous value, counts as the first of the
 * two, so an unchanged register needs no second read.
 */
u8 bq2650x_hdq_read(struct bq2650x_hdq *hdq, u8 reg, int last);
u16 bq2650x_hdq_read_pair(struct bq2650x_hdq *hdq, u8 reg, int last);

/* A single write is not read back, and may be lost. */
void bq2650x_hdq_write_once(struct bq2650x_hdq *hdq, u8 reg, u8 value);
/* Write a register, and fail unless the bits in @mask read back as written. */
void bq2650x_hdq_write(struct bq2650x_hdq *hdq, u8 reg, u8 value, u8 mask);
/* Write and verify the nearest value that the controller can send, and return that value. */
u16 bq2650x_hdq_write_pair(struct bq2650x_hdq *hdq, u8 reg, u16 value);

#endif
