// SPDX-License-Identifier: GPL-2.0-only
/* The EEPROM, decoded, for whoever designs or checks a pack. */

#include <linux/bitfield.h>
#include <linux/debugfs.h>
#include <linux/math.h>
#include <linux/seq_file.h>

#include "bq2650x.h"

#define BQ2650X_PPM			1000000
/* The gain of the load compensation is in 256ths (equation 9). */
#define BQ2650X_DCOMP_GAIN_DIVISOR	256
/* The gain of the cold compensation is in 1024ths (see the section on TCOMP). */
#define BQ2650X_TCOMP_GAIN_DIVISOR	1024
/*
 * Self-discharge is 2.34 % a day, divided by the SD field of the EEPROM byte DMFSD, as the
 * data sheet's section on that byte says.
 */
#define BQ2650X_SD_PPM_PER_DAY		23400

/* Show a current, or a charge if @hours is "h". Without a shunt, show the voltage across it. */
static void bq2650x_show_counts(struct seq_file *s, const char *name, int counts, const char *hours)
{
	struct bq2650x *bq = s->private;

	if (bq->shunt)
		seq_printf(s, "%s: %d uA%s\n", name, bq2650x_from_counts(counts, bq->shunt), hours);
	else
		seq_printf(s, "%s: %d uV%s\n", name, counts * BQ2650X_COUNT_UV, hours);
}

static void bq2650x_show_compensation(struct seq_file *s, const u8 *eeprom)
{
	/* The load compensation starts above these loads (Table 4). */
	static const char * const thresholds[] = { "0", "C/2", "C/4", "C/8" };
	u8 config = eeprom[BQ2650X_PKCFG];
	u8 load = config & BQ2650X_PKCFG_DCFIX ? BQ2650X_DCOMP_FIXED : eeprom[BQ2650X_DCOMP];
	u8 cold = config & BQ2650X_PKCFG_TCFIX ? BQ2650X_TCOMP_FIXED : eeprom[BQ2650X_TCOMP];

	seq_printf(s, "load compensation: %u ppm above %s%s\n",
		   (u32)FIELD_GET(BQ2650X_DCOMP_GAIN, load) * BQ2650X_PPM /
		   BQ2650X_DCOMP_GAIN_DIVISOR,
		   thresholds[FIELD_GET(BQ2650X_DCOMP_OFFSET, load)],
		   config & BQ2650X_PKCFG_DCFIX ? " (fixed)" : "");
	seq_printf(s, "cold compensation: %u ppm/C below %u C%s\n",
		   (u32)FIELD_GET(BQ2650X_TCOMP_GAIN, cold) * BQ2650X_PPM /
		   BQ2650X_TCOMP_GAIN_DIVISOR,
		   (u32)FIELD_GET(BQ2650X_TCOMP_OFFSET, cold),
		   config & BQ2650X_PKCFG_TCFIX ? " (fixed)" : "");
}

static int bq2650x_eeprom_show(struct seq_file *s, void *unused)
{
	u8 eeprom[BQ2650X_EEPROM_SIZE], id[BQ2650X_ID_MAX];
	struct bq2650x *bq = s->private;
	unsigned int self_discharge;
	int ret;

	mutex_lock(&bq->bat.lock);
	bq2650x_hdq_begin(&bq->hdq);
	bq2650x_read_eeprom(bq, eeprom);
	ret = bq2650x_hdq_end(&bq->hdq);
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;

	seq_printf(s, "bytes: %*ph\n", BQ2650X_EEPROM_SIZE, eeprom);
	bq2650x_show_counts(s, "design capacity", eeprom[BQ2650X_ILMD] * BQ2650X_ILMD_STEP, "h");
	seq_printf(s, "empty voltage: %d uV\n", bq2650x_edv_uv(eeprom[BQ2650X_SEDVF]));
	seq_printf(s, "low voltage: %d uV\n", bq2650x_edv_uv(eeprom[BQ2650X_SEDV1]));
	bq2650x_show_counts(s, "standby current", eeprom[BQ2650X_ISLC] * BQ2650X_ISLC_STEP, "");
	bq2650x_show_counts(s, "filter threshold",
			    FIELD_GET(BQ2650X_DMFSD_DMF, eeprom[BQ2650X_DMFSD]) * BQ2650X_DMF_STEP,
			    "");

	/* The SD field is a divisor, and the data sheet gives 0 no meaning. */
	self_discharge = FIELD_GET(BQ2650X_DMFSD_SD, eeprom[BQ2650X_DMFSD]);
	if (self_discharge)
		seq_printf(s, "self-discharge: %u ppm/day\n",
			   BQ2650X_SD_PPM_PER_DAY / self_discharge);
	else
		seq_puts(s, "self-discharge: undefined\n");

	bq2650x_show_counts(s, "taper current", eeprom[BQ2650X_TAPER] * BQ2650X_TAPER_STEP, "");
	seq_printf(s, "taper voltage: %u uV\n", bq2650x_end_voltage_mv(eeprom) * 1000);
	seq_printf(s, "gpio at reset: %s\n",
		   eeprom[BQ2650X_PKCFG] & BQ2650X_PKCFG_GPIEN ? "input" : "output");
	bq2650x_show_compensation(s, eeprom);
	seq_printf(s, "id: %*phN\n", bq2650x_id(eeprom, id), id);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(bq2650x_eeprom);

static void bq2650x_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

int devm_bq2650x_debugfs_register(struct bq2650x *bq)
{
	struct dentry *dir = debugfs_create_dir(bq->bat.desc.name, NULL);

	debugfs_create_file("eeprom", 0400, dir, bq, &bq2650x_eeprom_fops);
	return devm_add_action_or_reset(bq->bat.dev, bq2650x_debugfs_remove, dir);
}
