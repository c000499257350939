/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: bq_board
 *
 * This module stands in for a device tree. params.c checks its parameters and turns them into
 * properties, nodes.c makes linked software nodes of the properties, and bus.c creates the chips
 * whenever their adapter appears. The chips' drivers know nothing of this module.
 */
#ifndef BQ_BOARD_H
#define BQ_BOARD_H

#include <linux/property.h>

/* The chips are created in this order, so that the charger finds its gauge when it probes. */
enum bq_board_part {
	BQ_BOARD_GAUGE,
	BQ_BOARD_CHARGER,
	BQ_BOARD_BATTERY,
	BQ_BOARD_PARTS
};

#define BQ_BOARD_CHIPS		BQ_BOARD_BATTERY
/* The battery node has the most properties: 16, plus the empty entry that ends the list. */
#define BQ_BOARD_PROPERTIES	17

/**
 * struct bq_board_chip - a chip that the parameter "chips" may name
 * @name: the chip's name in its driver's I2C table
 * @part: whether the chip is the board's gauge or its charger
 * @charges: the chip charges the cell, by itself or through a charger of its own
 */
struct bq_board_chip {
	const char *name;
	enum bq_board_part part;
	bool charges;
};

/**
 * struct bq_board - what the parameters describe
 * @bus: the adapter's number, or the start of its name
 * @chips: the gauge and the charger; either may be NULL
 * @properties: the properties of each part's node
 * @nodes: the node of each part
 */
struct bq_board {
	const char *bus;
	const struct bq_board_chip *chips[BQ_BOARD_CHIPS];
	struct property_entry properties[BQ_BOARD_PARTS][BQ_BOARD_PROPERTIES];
	struct software_node nodes[BQ_BOARD_PARTS];
};

/* params.c */
int bq_board_read_params(struct bq_board *board);

/* nodes.c */
void bq_board_add(struct bq_board *board, enum bq_board_part part, struct property_entry property);
int bq_board_register_nodes(struct bq_board *board);
void bq_board_unregister_nodes(void);

#endif
