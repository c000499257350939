/* SPDX-License-Identifier: GPL-2.0-only */
/* The HDQ line, as a controller sees it. */
#ifndef SIM_BQ2650X_PULSES_H
#define SIM_BQ2650X_PULSES_H

#include <linux/ktime.h>
#include <linux/of.h>

#define SIM_HDQ_BITS	8

struct sim_hdq;

/* A time in which someone holds the line low, in boot time. */
struct sim_pulse {
	ktime_t fall;
	ktime_t rise;
};

/* The gauge whose model names @controller, or NULL. */
struct sim_hdq *sim_hdq_find(const struct device_node *controller);

/*
 * Let the gauge hear @count pulses. Returns the number in @reply, which is 0 or
 * SIM_HDQ_BITS, or -ETIMEDOUT while the controller is dead. It does not sleep for them.
 */
int sim_hdq_drive(struct sim_hdq *gauge, const struct sim_pulse *pulses, int count,
		  struct sim_pulse *reply);

void sim_hdq_sleep_until(ktime_t when);

#endif
