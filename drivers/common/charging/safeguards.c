// SPDX-License-Identifier: GPL-2.0-only
/* Works out a charger's safeguards, and names them for sysfs. */

#include <linux/bits.h>
#include <linux/sysfs.h>

#include "supervisor.h"

static const char * const bq_safeguard_names[] = {
	[BQ_SAFEGUARD_CURRENT] = "current",
	[BQ_SAFEGUARD_VOLTAGE] = "voltage",
	[BQ_SAFEGUARD_RANGE] = "range",
	[BQ_SAFEGUARD_GAUGE] = "gauge",
	[BQ_SAFEGUARD_THERMOMETER] = "thermometer",
	[BQ_SAFEGUARD_STOP] = "stop",
	[BQ_SAFEGUARD_END_VOLTAGE] = "end-voltage",
	[BQ_SAFEGUARD_SLEEP] = "sleep",
	[BQ_SAFEGUARD_OFF] = "off",
	[BQ_SAFEGUARD_ZONES] = "zones",
	[BQ_SAFEGUARD_COLD_END] = "cold-end",
	[BQ_SAFEGUARD_HOT_END] = "hot-end",
};

/* Returns a mask of enum bq_safeguard. The caller holds the supervisor's lock. */
unsigned long bq_safeguards(const struct bq_supervisor *sup)
{
	const struct bq_cell *cell = sup->watch.batteries.cell;
	const struct bq_policy_input *in = &sup->input;
	int ua = cell->charge_ua, uv = bq_cell_max_uv(cell);
	unsigned long lacking = in->info.lacking;
	const struct bq_report *bat;

	if (!in->batteries.count) {
		lacking |= BIT(BQ_SAFEGUARD_GAUGE) | BIT(BQ_SAFEGUARD_THERMOMETER);
		if (!bq_known(in->info.limits.temp_max))
			lacking |= BIT(BQ_SAFEGUARD_RANGE);
	}
	for (bat = in->batteries.of; bat < bq_reports_end(&in->batteries); bat++) {
		ua = bq_lower(ua, bat->limits.max_ua);
		uv = bq_lower(uv, bat->limits.max_uv);
		if (!bq_has_range(in->info.limits.temp_max, bat))
			lacking |= BIT(BQ_SAFEGUARD_RANGE);
		if (bat->state != BQ_GAUGE_OK || !bq_known(bat->temp))
			lacking |= BIT(BQ_SAFEGUARD_THERMOMETER);
	}

	if (!bq_known(ua))
		lacking |= BIT(BQ_SAFEGUARD_CURRENT);
	if (!bq_known(uv))
		lacking |= BIT(BQ_SAFEGUARD_VOLTAGE);
	if (in->info.fixed_voltage || in->info.uv_from_chip)
		lacking |= BIT(BQ_SAFEGUARD_END_VOLTAGE);
	if (!bq_any_zones(in))
		lacking |= BIT(BQ_SAFEGUARD_ZONES);
	if (!(bq_thermistor_holds(in) & BIT(BQ_REASON_COLD)))
		lacking |= BIT(BQ_SAFEGUARD_COLD_END);
	if (!(bq_thermistor_holds(in) & BIT(BQ_REASON_HOT)))
		lacking |= BIT(BQ_SAFEGUARD_HOT_END);
	return GENMASK(BQ_NR_SAFEGUARDS - 1, 0) & ~lacking;
}

ssize_t bq_safeguards_emit(char *buf, unsigned long safeguards)
{
	int i, len = 0;

	for (i = 0; i < BQ_NR_SAFEGUARDS; i++)
		if (safeguards & BIT(i))
			len += sysfs_emit_at(buf, len, "%s%s", len ? " " : "",
					     bq_safeguard_names[i]);
	return len + sysfs_emit_at(buf, len, "\n");
}
