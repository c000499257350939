/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A zone is a span of temperature in which a cell may take less current or voltage than its
 * battery node gives. Each is a row of ti,charge-zones, in a charger's or a gauge's node.
 */
#ifndef BQ_ZONES_H
#define BQ_ZONES_H

#include <linux/types.h>

struct device;
struct fwnode_handle;

#define BQ_MAX_ZONES	8

/**
 * struct bq_zone - one row of ti,charge-zones
 * @from: the lowest temperature of the zone, in tenths of a degree Celsius
 * @to: the highest temperature
 * @max_ua: the most charge current in the zone
 * @max_uv: the most charge voltage in the zone
 */
struct bq_zone {
	int from;
	int to;
	int max_ua;
	int max_uv;
};

/**
 * struct bq_zones - the zones of one node
 * @count: their number
 * @malformed: a row is wrong, so the limits of all rows hold at every temperature
 * @of: the zones. A current or voltage that is wrong is INT_MAX here, and limits nothing.
 */
struct bq_zones {
	unsigned int count;
	bool malformed;
	struct bq_zone of[BQ_MAX_ZONES];
};

void bq_zones_read(struct device *dev, struct fwnode_handle *node, struct bq_zones *zones);
void bq_zones_compare(struct device *dev, const struct bq_zones *zones, int cell_ua, int cell_uv);

#endif
