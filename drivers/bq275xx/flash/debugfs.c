// SPDX-License-Identifier: GPL-2.0-only
/* A gauge's files in debugfs. */

#include <linux/debugfs.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "flash.h"
#include "update.h"

/*
 * The buffer holds the largest image. If it overflowed, seq_file would ask for the
 * image again, and the gauge would be unsealed twice.
 */
#define BQ275XX_MAX_IMAGE_BLOCKS	128
#define BQ275XX_TEXT_PER_BLOCK		384
#define BQ275XX_IMAGE_SIZE		(BQ275XX_MAX_IMAGE_BLOCKS * BQ275XX_TEXT_PER_BLOCK)

/**
 * struct bq275xx_debug - a gauge's directory, or one opening of its file "image"
 * @bq: the gauge, whose lock guards the rest
 * @layout: what root has written to image_blocks, or to the opening
 * @own_layout: @layout has been written, and replaces the chip's default
 */
struct bq275xx_debug {
	struct bq275xx *bq;
	struct bq275xx_layout layout;
	bool own_layout;
};

/* Wait for the next turn at Control() with the lock dropped, and return bq275xx_ready(). */
static int bq275xx_await_control(struct bq275xx *bq)
{
	while (ktime_before(ktime_get_boottime(), bq275xx_control_turn(bq))) {
		ktime_t when = bq275xx_control_turn(bq);

		mutex_unlock(&bq->bat.lock);
		bq275xx_sleep_until(when);
		mutex_lock(&bq->bat.lock);
	}
	return bq275xx_ready(bq);
}

/* Ask only once, so that the dump shows a single error of the bus. */
static int bq275xx_query_once(struct bq275xx *bq, enum bq275xx_subcommand subcommand)
{
	u8 data[sizeof(__le16)];
	int ret;

	ret = bq275xx_await_control(bq);
	if (ret)
		return ret;
	ret = bq275xx_control(bq, subcommand);
	if (ret)
		return ret;
	ret = bq275xx_read(&bq->port, BQ275XX_CONTROL, data, sizeof(data));
	if (ret)
		return ret;
	/* A data line that is stuck high gives 0xffff. */
	return get_unaligned_le16(data) == U16_MAX ? -EPROTO : get_unaligned_le16(data);
}

static void bq275xx_show_query(struct seq_file *out, struct bq275xx *bq, const char *name,
			       enum bq275xx_subcommand subcommand)
{
	int ret = bq275xx_query_once(bq, subcommand);

	if (ret < 0)
		seq_printf(out, "%s: %pe\n", name, ERR_PTR(ret));
	else
		seq_printf(out, "%s: %04x\n", name, ret);
}

static void bq275xx_show_words(struct seq_file *out, struct bq275xx *bq, u8 first, u8 end)
{
	for (; first < end; first += sizeof(__le16))
		seq_printf(out, "%02x: %04x\n", first, bq275xx_word(&bq->regs, first));
}

static void bq275xx_show_registers(struct seq_file *out, struct bq275xx *bq)
{
	u8 name[BQ27501_APP_STATUS - BQ27501_NAME_LENGTH];
	const struct bq275xx_chip *chip = bq->chip;
	const struct bq275xx_packet *packet;

	bq275xx_show_query(out, bq, "control_status", BQ275XX_CONTROL_STATUS);
	bq275xx_show_query(out, bq, "device_type", BQ275XX_DEVICE_TYPE);
	bq275xx_show_query(out, bq, "hw_version", BQ275XX_HW_VERSION);
	bq275xx_show_query(out, bq, chip->extra_query_name, chip->extra_query);

	/* A job may have begun while the lock was dropped. */
	if (chip->has_device_name && !bq275xx_ready(bq) &&
	    !bq275xx_read(&bq->port, BQ27501_NAME_LENGTH, name, sizeof(name)))
		seq_printf(out, "device_name: %*pE\n", min_t(int, name[0], sizeof(name) - 1),
			   &name[1]);
	for (packet = chip->packets; packet->end; packet++)
		bq275xx_show_words(out, bq, packet->first, packet->end);
}

static int bq275xx_registers_show(struct seq_file *out, void *unused)
{
	struct bq275xx_debug *debug = out->private;
	struct bq275xx *bq = debug->bq;
	int ret;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_ready(bq);
	if (!ret)
		ret = bq_battery_refresh(&bq->bat);
	if (!ret)
		bq275xx_show_registers(out, bq);
	mutex_unlock(&bq->bat.lock);
	return ret;
}
DEFINE_SHOW_ATTRIBUTE(bq275xx_registers);

/* @text is a list of "subclass:blocks". The keys may not be exported. */
static int bq275xx_parse_layout(char *text, struct bq275xx_layout *layout)
{
	unsigned int total = 0;
	u8 subclass, blocks;
	char *word, *number;

	while ((word = strsep(&text, " \t\n"))) {
		if (!*word)
			continue;
		number = strsep(&word, ":");
		if (!word || kstrtou8(number, 10, &subclass) || kstrtou8(word, 10, &blocks))
			return -EINVAL;
		if (subclass == BQ275XX_KEYS_SUBCLASS)
			return -EPERM;
		layout->blocks[subclass] = blocks;
		total += blocks;
	}
	if (!total || total > BQ275XX_MAX_IMAGE_BLOCKS)
		return -EINVAL;
	return 0;
}

/* Takes a list of blocks, or "default", from user space. */
static ssize_t bq275xx_choose_blocks(struct bq275xx_debug *debug, const char __user *buf,
				     size_t count)
{
	struct bq275xx_layout layout = {};
	int ret = 0;
	char *text;
	bool own;

	if (count >= PAGE_SIZE)
		return -EINVAL;
	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);
	own = !sysfs_streq(text, "default");
	if (own)
		ret = bq275xx_parse_layout(text, &layout);
	kfree(text);
	if (ret)
		return ret;

	mutex_lock(&debug->bq->bat.lock);
	debug->layout = layout;
	debug->own_layout = own;
	mutex_unlock(&debug->bq->bat.lock);
	return count;
}

static const struct bq275xx_layout *bq275xx_layout(struct bq275xx_debug *debug)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(debug->bq);

	if (debug->own_layout)
		return &debug->layout;
	return flash ? flash->layout : NULL;
}

static int bq275xx_image_show(struct seq_file *out, void *unused)
{
	struct bq275xx_debug *debug = out->private;
	const struct bq275xx_layout *layout;
	struct bq275xx *bq = debug->bq;
	int ret;

	mutex_lock(&bq->bat.lock);
	layout = bq275xx_layout(debug);
	ret = bq275xx_ready(bq);
	if (!ret && !layout) {
		dev_err(bq->bat.dev, "the subclasses of firmware %04x are not known; set image_blocks\n",
			bq->id.firmware);
		ret = -EOPNOTSUPP;
	}
	if (!ret)
		ret = bq275xx_image_export(bq, layout, out);
	mutex_unlock(&bq->bat.lock);
	return ret;
}

/*
 * Each opening starts with a copy of image_blocks, which a write to the opening replaces. Such
 * a list ends with its reader, however the reader ends, and no other reader gets it.
 */
static int bq275xx_image_open(struct inode *inode, struct file *file)
{
	struct bq275xx_debug *debug = inode->i_private, *copy;
	int ret;

	mutex_lock(&debug->bq->bat.lock);
	copy = kmemdup(debug, sizeof(*debug), GFP_KERNEL);
	mutex_unlock(&debug->bq->bat.lock);
	if (!copy)
		return -ENOMEM;

	ret = single_open_size(file, bq275xx_image_show, copy, BQ275XX_IMAGE_SIZE);
	if (ret)
		kfree(copy);
	return ret;
}

static ssize_t bq275xx_image_write(struct file *file, const char __user *buf, size_t count,
				   loff_t *pos)
{
	struct seq_file *out = file->private_data;

	return bq275xx_choose_blocks(out->private, buf, count);
}

static int bq275xx_image_release(struct inode *inode, struct file *file)
{
	struct seq_file *out = file->private_data;

	kfree(out->private);
	return single_release(inode, file);
}

static const struct file_operations bq275xx_image_fops = {
	.owner = THIS_MODULE,
	.open = bq275xx_image_open,
	.read = seq_read,
	.write = bq275xx_image_write,
	.llseek = seq_lseek,
	.release = bq275xx_image_release,
};

static int bq275xx_blocks_show(struct seq_file *out, void *unused)
{
	struct bq275xx_debug *debug = out->private;
	const struct bq275xx_layout *layout;
	const char *gap = "";
	unsigned int i;

	mutex_lock(&debug->bq->bat.lock);
	layout = bq275xx_layout(debug);
	for (i = 0; layout && i < ARRAY_SIZE(layout->blocks); i++) {
		if (!layout->blocks[i])
			continue;
		seq_printf(out, "%s%u:%u", gap, i, layout->blocks[i]);
		gap = " ";
	}
	mutex_unlock(&debug->bq->bat.lock);
	seq_putc(out, '\n');
	return 0;
}

static int bq275xx_blocks_open(struct inode *inode, struct file *file)
{
	return single_open(file, bq275xx_blocks_show, inode->i_private);
}

static ssize_t bq275xx_blocks_write(struct file *file, const char __user *buf, size_t count,
				    loff_t *pos)
{
	return bq275xx_choose_blocks(file_inode(file)->i_private, buf, count);
}

static const struct file_operations bq275xx_blocks_fops = {
	.owner = THIS_MODULE,
	.open = bq275xx_blocks_open,
	.read = seq_read,
	.write = bq275xx_blocks_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static int bq275xx_first_rows_show(struct seq_file *out, void *unused)
{
	u8 rows[BQ275XX_ROM_FIRST_ROWS][BQ275XX_ROM_CODE_SIZE];
	struct bq275xx_debug *debug = out->private;
	struct bq275xx *bq = debug->bq;
	enum bq275xx_state state;
	int restart_err = 0;
	int ret, end_err;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_ready(bq);
	if (!ret)
		ret = bq275xx_begin_job(bq);
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;

	ret = bq275xx_rom_read_first_rows(bq, rows);
	if (ret)
		restart_err = bq275xx_await_restart(bq);
	state = bq275xx_state_after(bq, restart_err);

	mutex_lock(&bq->bat.lock);
	end_err = bq275xx_end_job(bq, state);
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;
	if (end_err)
		return end_err;
	return seq_write(out, rows, sizeof(rows));
}

/*
 * Reading this file restarts the gauge. It must be opened for writing too, so that a recursive
 * grep of debugfs does not cause a restart.
 */
static int bq275xx_first_rows_open(struct inode *inode, struct file *file)
{
	if (!(file->f_mode & FMODE_WRITE))
		return -EPERM;
	return single_open(file, bq275xx_first_rows_show, inode->i_private);
}

static const struct file_operations bq275xx_first_rows_fops = {
	.owner = THIS_MODULE,
	.open = bq275xx_first_rows_open,
	.read = seq_read,
	.release = single_release,
};

static ssize_t bq275xx_command_write(struct file *file, const char __user *buf, size_t count,
				     loff_t *pos)
{
	struct bq275xx_debug *debug = file->private_data;
	struct bq275xx *bq = debug->bq;
	char name[128] = "";
	int ret;

	if (count >= sizeof(name))
		return -EINVAL;
	if (copy_from_user(name, buf, count))
		return -EFAULT;

	mutex_lock(&bq->bat.lock);
	ret = bq275xx_command(bq, name);
	mutex_unlock(&bq->bat.lock);
	/* A command may have keys in it. */
	memzero_explicit(name, sizeof(name));
	if (ret)
		return ret;
	return count;
}

static const struct file_operations bq275xx_command_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = bq275xx_command_write,
};

static void bq275xx_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

int devm_bq275xx_debugfs_register(struct bq275xx *bq)
{
	struct bq275xx_debug *debug;
	struct dentry *dir;

	debug = devm_kzalloc(bq->bat.dev, sizeof(*debug), GFP_KERNEL);
	if (!debug)
		return -ENOMEM;
	debug->bq = bq;

	dir = debugfs_create_dir(bq->bat.desc.name, NULL);
	debugfs_create_file("registers", 0400, dir, debug, &bq275xx_registers_fops);
	debugfs_create_file("image", 0600, dir, debug, &bq275xx_image_fops);
	debugfs_create_file("image_blocks", 0600, dir, debug, &bq275xx_blocks_fops);
	debugfs_create_file("first_rows", 0600, dir, debug, &bq275xx_first_rows_fops);
	debugfs_create_file("command", 0200, dir, debug, &bq275xx_command_fops);
	bq275xx_update_file_create(bq, dir);
	return devm_add_action_or_reset(bq->bat.dev, bq275xx_debugfs_remove, dir);
}
