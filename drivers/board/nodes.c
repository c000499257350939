// SPDX-License-Identifier: GPL-2.0-only
/* The software nodes of the battery and the chips, and the links between them. */

#include <linux/bug.h>
#include <linux/fwnode.h>
#include <linux/kernel.h>

#include "board.h"

/* bq-check knows these names. */
static const char * const bq_board_node_names[] = {
	[BQ_BOARD_GAUGE] = "bq-board-gauge",
	[BQ_BOARD_CHARGER] = "bq-board-charger",
	[BQ_BOARD_BATTERY] = "bq-board-battery",
};

static struct software_node_ref_args bq_board_refs[BQ_BOARD_PARTS];
static const struct software_node *bq_board_group[BQ_BOARD_PARTS + 1];

/* What @property points at is not copied, and has to last as long as the module. */
void bq_board_add(struct bq_board *board, enum bq_board_part part, struct property_entry property)
{
	struct property_entry *list = board->properties[part];
	unsigned int i = 0;

	while (list[i].name)
		i++;
	if (!WARN_ON(i == BQ_BOARD_PROPERTIES - 1))
		list[i] = property;
}

/* PROPERTY_ENTRY_REF() would leave the reference on this function's stack. */
static void bq_board_link(struct bq_board *board, enum bq_board_part from, const char *name,
			  enum bq_board_part to)
{
	bq_board_refs[to] = SOFTWARE_NODE_REFERENCE(&board->nodes[to]);
	bq_board_add(board, from, PROPERTY_ENTRY_REF_ARRAY_LEN(name, &bq_board_refs[to], 1));
}

int bq_board_register_nodes(struct bq_board *board)
{
	unsigned int part;
	int ret;

	bq_board_add(board, BQ_BOARD_BATTERY,
		     PROPERTY_ENTRY_STRING("compatible", "simple-battery"));
	bq_board_link(board, BQ_BOARD_GAUGE, "monitored-battery", BQ_BOARD_BATTERY);
	bq_board_link(board, BQ_BOARD_CHARGER, "monitored-battery", BQ_BOARD_BATTERY);
	if (board->chips[BQ_BOARD_CHARGER])
		bq_board_link(board, BQ_BOARD_GAUGE, "power-supplies", BQ_BOARD_CHARGER);

	for (part = 0; part < BQ_BOARD_PARTS; part++) {
		board->nodes[part].name = bq_board_node_names[part];
		board->nodes[part].properties = board->properties[part];
		bq_board_group[part] = &board->nodes[part];
	}
	ret = software_node_register_node_group(bq_board_group);
	if (ret)
		return ret;

	/*
	 * Newer kernels defer a probe until the nodes that the device refers to have drivers,
	 * unless those nodes are marked as initialized. The battery node never gets a driver,
	 * and the gauge must probe before the charger that it refers to.
	 */
	fwnode_dev_initialized(software_node_fwnode(&board->nodes[BQ_BOARD_BATTERY]), true);
	fwnode_dev_initialized(software_node_fwnode(&board->nodes[BQ_BOARD_CHARGER]), true);
	return 0;
}

void bq_board_unregister_nodes(void)
{
	software_node_unregister_node_group(bq_board_group);
}
