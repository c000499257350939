// SPDX-License-Identifier: GPL-2.0-only
/*
 * Updates through the debugfs file "update", for kernels without CONFIG_FW_UPLOAD. Writes
 * collect a FlashStream file. The first read then runs the file, and gives the outcome.
 */

#include <linux/debugfs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "update.h"

/**
 * struct bq275xx_update_file - one opening of "update"
 * @lock: guards the rest against threads that share the opening
 * @update: the update
 * @outcome: what a read gives; empty until the file has run
 * @read_pos: how much of @outcome has been read
 * @size: how much of @data has been written
 * @data: the FlashStream file
 */
struct bq275xx_update_file {
	struct mutex lock; /* See above. */
	struct bq275xx_update update;
	char outcome[32];
	loff_t read_pos;
	loff_t size;
	u8 data[BQ275XX_FS_MAX_SIZE];
};

static int bq275xx_update_file_open(struct inode *inode, struct file *file)
{
	struct bq275xx_update_file *opening = kvzalloc(sizeof(*opening), GFP_KERNEL);

	if (!opening)
		return -ENOMEM;
	mutex_init(&opening->lock);
	bq275xx_update_init(&opening->update, inode->i_private);
	file->private_data = opening;
	return nonseekable_open(inode, file);
}

static ssize_t bq275xx_update_file_write(struct file *file, const char __user *buf, size_t count,
					 loff_t *pos)
{
	struct bq275xx_update_file *opening = file->private_data;
	ssize_t ret;

	mutex_lock(&opening->lock);
	if (opening->outcome[0])
		ret = -EBUSY;
	else if (count > sizeof(opening->data) - opening->size)
		ret = -EFBIG;
	else
		ret = simple_write_to_buffer(opening->data, sizeof(opening->data), &opening->size,
					     buf, count);
	mutex_unlock(&opening->lock);
	return ret;
}

/* No signal stops the update, since half an update leaves a gauge that does not work. */
static void bq275xx_update_file_run(struct bq275xx_update_file *opening)
{
	struct bq275xx_update *update = &opening->update;
	const char *verdict = "refused";
	size_t done = 0;
	int ret;

	ret = bq275xx_update_prepare(update, opening->data, opening->size);
	if (!ret) {
		while (!ret && done < opening->size) {
			ret = bq275xx_update_step(update);
			if (!ret)
				done = update->fs.pos;
		}
		if (!ret)
			ret = bq275xx_update_complete(update);
		bq275xx_update_cleanup(update);
		verdict = ret ? "failed" : "done";
	}
	snprintf(opening->outcome, sizeof(opening->outcome), "%s %d %zu\n", verdict, -ret, done);
}

static ssize_t bq275xx_update_file_read(struct file *file, char __user *buf, size_t count,
					loff_t *pos)
{
	struct bq275xx_update_file *opening = file->private_data;
	ssize_t ret;

	mutex_lock(&opening->lock);
	if (opening->size && !opening->outcome[0])
		bq275xx_update_file_run(opening);
	ret = simple_read_from_buffer(buf, count, &opening->read_pos, opening->outcome,
				      strlen(opening->outcome));
	mutex_unlock(&opening->lock);
	return ret;
}

/* The file may hold keys. */
static int bq275xx_update_file_release(struct inode *inode, struct file *file)
{
	kvfree_sensitive(file->private_data, sizeof(struct bq275xx_update_file));
	return 0;
}

static const struct file_operations bq275xx_update_file_fops = {
	.owner = THIS_MODULE,
	.open = bq275xx_update_file_open,
	.write = bq275xx_update_file_write,
	.read = bq275xx_update_file_read,
	.release = bq275xx_update_file_release,
};

void bq275xx_update_file_create(struct bq275xx *bq, struct dentry *dir)
{
	debugfs_create_file("update", 0600, dir, bq, &bq275xx_update_file_fops);
}
