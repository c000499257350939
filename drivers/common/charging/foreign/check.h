/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks that another driver's charger does what it has been told. */
#ifndef BQ_CHECK_H
#define BQ_CHECK_H

#include "../supervisor.h"
#include "controls.h"

/**
 * struct bq_check - what the checks of one charger remember
 * @sup: the charger's supervisor
 * @controls: the charger's controls
 * @failed_stops: how often in a row the charger has been found charging during a hold
 * @measured_at: the time of the last look whose current was compared with the setting
 * @warned_of_stop: the log says that the charger cannot be stopped
 * @warned_of_current: the log says that the current is above the setting
 */
struct bq_check {
	struct bq_supervisor *sup;
	struct bq_controls *controls;
	unsigned int failed_stops;
	ktime_t measured_at;
	bool warned_of_stop;
	bool warned_of_current;
};

void bq_check_hold(struct bq_check *check);
void bq_check_current(struct bq_check *check);

#endif
