/* SPDX-License-Identifier: GPL-2.0-only */
/* The HDQ line, as a controller sees it. Each call sleeps for its time on the wire. */
#ifndef SIM_BQ2650X_WIRE_H
#define SIM_BQ2650X_WIRE_H

#include <linux/of.h>
#include <linux/types.h>

struct sim_hdq;

/* The gauge whose model names @controller, or NULL. */
struct sim_hdq *sim_hdq_find(const struct device_node *controller);

/* These return -ETIMEDOUT at once while the controller is dead: it will never finish. */
int sim_hdq_break(struct sim_hdq *gauge);
int sim_hdq_send(struct sim_hdq *gauge, u8 byte);
/* A byte, or -ENXIO if the gauge gives none. */
int sim_hdq_receive(struct sim_hdq *gauge);

#endif
