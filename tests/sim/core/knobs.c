// SPDX-License-Identifier: GPL-2.0-only
/* Knobs: the ints that scripts read and write, now or later. */

#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "core.h"

struct knob {
	struct list_head node;
	struct sim_board *board;
	struct dentry *file;
	char path[64];
	int *value;
};

/* After a knob is set on a board that is off, more time passes than any chip's watchdog takes. */
#define OFF_SECONDS	200

enum later_action {
	LATER_SET,
	LATER_IS,
	LATER_AT_MOST,
	LATER_AT_LEAST,
};

/* The entries for a board that is off are carried out in the order in which they were written. */
static const char * const off_words[] = {
	[LATER_SET] = "off-set",
	[LATER_IS] = "off",
	[LATER_AT_MOST] = "off-at-most",
	[LATER_AT_LEAST] = "off-at-least",
};

struct later {
	struct list_head node;
	ktime_t when;
	enum later_action action;
	char path[64];
	int value;
};

static int knob_get(void *data, u64 *value)
{
	struct knob *knob = data;

	sim_lock(knob->board);
	*value = (s64)*knob->value;
	sim_unlock(knob->board);
	return 0;
}

static int knob_set(void *data, u64 value)
{
	struct knob *knob = data;

	sim_lock(knob->board);
	*knob->value = value;
	sim_unlock(knob->board);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE_SIGNED(knob_fops, knob_get, knob_set, "%lld\n");

static void knob_remove(void *data)
{
	struct knob *knob = data;

	debugfs_remove(knob->file);
	mutex_lock(&knob->board->lock);
	list_del(&knob->node);
	mutex_unlock(&knob->board->lock);
}

int devm_sim_knobs_add(struct device *dev, struct sim_board *board, struct dentry *dir,
		       const char *owner, void *base, const struct sim_knob *table)
{
	struct knob *knob;
	int ret;

	for (; table && table->name; table++) {
		knob = devm_kzalloc(dev, sizeof(*knob), GFP_KERNEL);
		if (!knob)
			return -ENOMEM;
		knob->board = board;
		knob->value = base + table->offset;
		snprintf(knob->path, sizeof(knob->path), "%s%s%s", owner, *owner ? "/" : "",
			 table->name);
		knob->file = debugfs_create_file_unsafe(table->name, 0600, dir, knob, &knob_fops);

		mutex_lock(&board->lock);
		list_add(&knob->node, &board->knobs);
		mutex_unlock(&board->lock);
		ret = devm_add_action_or_reset(dev, knob_remove, knob);
		if (ret)
			return ret;
	}
	return 0;
}

int *sim_knob_find(struct sim_board *board, const char *path)
{
	struct knob *knob;

	list_for_each_entry(knob, &board->knobs, node)
		if (!strcmp(knob->path, path))
			return knob->value;
	return NULL;
}
EXPORT_SYMBOL_GPL(sim_knob_find);

static void pass_while_off(struct sim_board *board)
{
	unsigned int seconds;

	board->asleep = true;
	sim_settle(board);
	for (seconds = 0; seconds < OFF_SECONDS; seconds++)
		sim_pass(board, 1000);
}

static void later_do(struct sim_board *board, const struct later *later, int *value)
{
	if (later->action == LATER_SET) {
		*value = later->value;
		if (later->when == SIM_AT_POWER_OFF)
			pass_while_off(board);
	} else if ((*value > later->value && later->action != LATER_AT_LEAST) ||
		   (*value < later->value && later->action != LATER_AT_MOST)) {
		dev_err(board->dev, "BREACH: %s is %d, against the check '%s %d'\n", later->path,
			*value, off_words[later->action], later->value);
	}
}

/* Carry out the entries for @from to @to; true if there were any. */
bool sim_later_run(struct sim_board *board, ktime_t from, ktime_t to)
{
	struct later *later, *next;
	bool any = false;
	int *value;

	list_for_each_entry_safe(later, next, &board->later, node) {
		if (later->when < from || later->when > to)
			continue;
		value = sim_knob_find(board, later->path);
		if (!value)
			dev_err(board->dev, "BREACH: the knob %s is gone\n", later->path);
		else
			later_do(board, later, value);
		list_del(&later->node);
		kfree(later);
		any = true;
	}
	return any;
}

void sim_later_free(struct sim_board *board)
{
	struct later *later, *next;

	list_for_each_entry_safe(later, next, &board->later, node)
		kfree(later);
}

/* "<ms from now>|suspend|<one of off_words> <knob> <value>" */
static ssize_t later_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	struct sim_board *board = file->private_data;
	char line[128] = "", when[16];
	struct later entry, *later = NULL;
	unsigned int ms;
	int off;

	if (len >= sizeof(line) || copy_from_user(line, from, len) ||
	    sscanf(line, "%15s %63s %i", when, entry.path, &entry.value) != 3)
		return -EINVAL;
	off = match_string(off_words, ARRAY_SIZE(off_words), when);
	entry.action = off < 0 ? LATER_SET : off;
	if (!strcmp(when, "suspend"))
		entry.when = SIM_AT_SUSPEND;
	else if (off >= 0)
		entry.when = SIM_AT_POWER_OFF;
	else if (!kstrtouint(when, 10, &ms))
		entry.when = ktime_add_ms(ktime_get_boottime(), ms);
	else
		return -EINVAL;

	sim_lock(board);
	if (sim_knob_find(board, entry.path))
		later = kmemdup(&entry, sizeof(entry), GFP_KERNEL);
	if (later)
		list_add_tail(&later->node, &board->later);
	sim_unlock(board);
	return later ? len : -ENOENT;
}

static const struct file_operations later_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = later_write,
};

void sim_later_init(struct sim_board *board)
{
	debugfs_create_file("later", 0200, board->dir, board, &later_fops);
}
