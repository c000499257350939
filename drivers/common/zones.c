// SPDX-License-Identifier: GPL-2.0-only
/* Reads the property ti,charge-zones. */

#include <linux/device.h>
#include <linux/property.h>

#include "cell.h"

#define BQ_ZONES_NAME		"ti,charge-zones"
#define BQ_ZONE_CELLS		4

/* These bounds catch values in tenths of a degree, in milliamperes and in millivolts. */
#define BQ_ZONE_MIN_CELSIUS	(-60)
#define BQ_ZONE_MAX_CELSIUS	125
#define BQ_ZONE_MIN_UA		10000
#define BQ_ZONE_MAX_UA		100000000
#define BQ_ZONE_MIN_UV		2000000
#define BQ_ZONE_MAX_UV		5000000

static void bq_zones_reject(struct device *dev, struct bq_zones *zones, unsigned int index,
			    const char *why)
{
	dev_err(dev, BQ_ZONES_NAME ": row %u %s; the lowest values of all rows hold until that is corrected\n",
		index + 1, why);
	zones->malformed = true;
}

/* A row that is partly wrong is kept, since its other values can only reduce the charge. */
static void bq_zones_add(struct device *dev, struct bq_zones *zones, const s32 *row)
{
	s32 from = row[0], to = row[1], ua = row[2], uv = row[3];
	unsigned int index = zones->count++;
	struct bq_zone *zone = &zones->of[index];

	*zone = (struct bq_zone) { BQ_MIN_TEMP, BQ_MAX_TEMP, INT_MAX, INT_MAX };
	if (from >= to) {
		bq_zones_reject(dev, zones, index, "has to start with its lower temperature");
	} else if (from < BQ_ZONE_MIN_CELSIUS || to > BQ_ZONE_MAX_CELSIUS) {
		bq_zones_reject(dev, zones, index, "needs temperatures from -60 to 125 degrees");
	} else {
		zone->from = from * 10;
		zone->to = to * 10;
	}

	if (!ua || (ua >= BQ_ZONE_MIN_UA && ua <= BQ_ZONE_MAX_UA))
		zone->max_ua = ua;
	else
		bq_zones_reject(dev, zones, index, "needs a current of 0, or 10000 uA and more");

	/* A row that allows no current may give 0 for the voltage too. */
	if ((!ua && !uv) || (uv >= BQ_ZONE_MIN_UV && uv <= BQ_ZONE_MAX_UV))
		zone->max_uv = uv;
	else
		bq_zones_reject(dev, zones, index, "needs a voltage from 2000000 to 5000000 uV");
}

/* Fills in the zeroed @zones from @node, which may be NULL. Errors are logged for @dev. */
void bq_zones_read(struct device *dev, struct fwnode_handle *node, struct bq_zones *zones)
{
	s32 rows[BQ_MAX_ZONES][BQ_ZONE_CELLS];
	int cells, count, i;

	if (!fwnode_property_present(node, BQ_ZONES_NAME))
		return;
	cells = fwnode_property_count_u32(node, BQ_ZONES_NAME);
	count = clamp(cells / BQ_ZONE_CELLS, 0, BQ_MAX_ZONES);
	if (count && fwnode_property_read_u32_array(node, BQ_ZONES_NAME, (u32 *)rows,
						    count * BQ_ZONE_CELLS))
		count = 0;

	for (i = 0; i < count; i++)
		bq_zones_add(dev, zones, rows[i]);
	if (cells > BQ_MAX_ZONES * BQ_ZONE_CELLS)
		bq_zones_reject(dev, zones, count, "is one more than the drivers take");
	else if (!count || cells % BQ_ZONE_CELLS)
		bq_zones_reject(dev, zones, count, "needs four numbers: from, to, uA and uV");
}

/* A row that asks for more current than the battery node, and limits nothing, is a likely typo. */
void bq_zones_compare(struct device *dev, const struct bq_zones *zones, int cell_ua, int cell_uv)
{
	unsigned int i;

	if (zones->malformed || !bq_known(cell_ua) || !bq_known(cell_uv))
		return;
	for (i = 0; i < zones->count; i++)
		if (zones->of[i].max_ua > cell_ua && zones->of[i].max_uv >= cell_uv)
			dev_warn(dev, BQ_ZONES_NAME ": row %u has no effect, since its %d uA are above the battery node's %d\n",
				 i + 1, zones->of[i].max_ua, cell_ua);
}
