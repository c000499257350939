/* SPDX-License-Identifier: GPL-2.0-only */
/* The input current limit of the bq2416x behind a bq27530. */
#ifndef BQ27530_INPUT_H
#define BQ27530_INPUT_H

#include "bq275xx.h"

/**
 * struct bq27530_input - guarded by the gauge's lock
 * @bq: the gauge
 * @state: the charger's state as of the last snapshot
 * @node_ua: the limit that the node gives the USB input, or BQ_UNKNOWN
 * @port_ua: what the port that the node names offers; not above 0 without an offer
 * @user_ua: the limit that a user has set for this source, or BQ_UNKNOWN
 * @restore_ua: the limit to go back to after a user's or the port's, or BQ_UNKNOWN
 * @failures: writes in a row that no snapshot has confirmed, since the last plug or unplug
 * @err: the result of the last of those writes
 * @source: the input that was last seen in use
 * @hinted: the log has been told that the limit is the lowest, or cannot be seen
 * @hold: the driver has switched charging off, which the mirror may not show yet
 * @wrote: the charger's register has been written; charger.c clears this flag
 * @ports: the supplies that feed the charger
 */
struct bq27530_input {
	struct bq275xx *bq;
	const struct bq27530_charger_state *state;
	int node_ua;
	int port_ua;
	int user_ua;
	int restore_ua;
	unsigned int failures;
	int err;
	enum bq27530_source source;
	bool hinted;
	bool hold;
	bool wrote;
	struct bq_ports ports;
};

void bq27530_input_init(struct bq27530_input *input, struct bq275xx *bq,
			const struct bq27530_charger_state *state);
void bq27530_input_keep(struct bq27530_input *input);
int bq27530_input_set(struct bq27530_input *input, int ua);

#endif
