// SPDX-License-Identifier: GPL-2.0-only
/* Instruments for scripts: a clock, an event counter and editors of the device tree. */

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/kasan.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/power_supply.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core.h"

static int now_get(void *data, u64 *ms)
{
	*ms = ktime_to_ms(ktime_get_boottime());
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(now_fops, now_get, NULL, "%llu\n");

static int sleep_set(void *data, u64 ms)
{
	ktime_t time = ms_to_ktime(ms);

	set_current_state(TASK_INTERRUPTIBLE);
	return schedule_hrtimeout(&time, HRTIMER_MODE_REL);
}
DEFINE_DEBUGFS_ATTRIBUTE(sleep_fops, NULL, sleep_set, "%llu\n");

static struct {
	char name[32];
	unsigned int count;
	s64 ms;
} events[32];
static DEFINE_SPINLOCK(events_lock);

static int count_event(struct notifier_block *nb, unsigned long event, void *data)
{
	const char *name = ((struct power_supply *)data)->desc->name;
	int i;

	spin_lock(&events_lock);
	for (i = 0; i < ARRAY_SIZE(events); i++) {
		if (events[i].count && strcmp(events[i].name, name))
			continue;
		strscpy(events[i].name, name, sizeof(events[i].name));
		events[i].count++;
		events[i].ms = ktime_to_ms(ktime_get_boottime());
		break;
	}

	/* On some kernels the chain is atomic. Make it so on all, by calling the rest from here. */
	for (nb = rcu_dereference_raw(nb->next); nb; nb = rcu_dereference_raw(nb->next))
		nb->notifier_call(nb, event, data);
	spin_unlock(&events_lock);
	return NOTIFY_STOP;
}

static struct notifier_block event_counter = { .notifier_call = count_event, .priority = INT_MAX };

static int events_show(struct seq_file *s, void *data)
{
	int i;

	spin_lock(&events_lock);
	for (i = 0; i < ARRAY_SIZE(events) && events[i].count; i++)
		seq_printf(s, "%s %u %lld\n", events[i].name, events[i].count, events[i].ms);
	spin_unlock(&events_lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(events);

#ifdef CONFIG_OF_DYNAMIC
struct new_property {
	struct property prop;
	char name[64];
	__be32 cells[48];	/* enough for an OCV table in steps of 5 % */
};

/* Nodes keep their properties for good, the replaced ones too. */
static struct property *parse_property(char **words)
{
	struct new_property *new = kzalloc(sizeof(*new), GFP_KERNEL);
	int i;
	s64 cell;

	if (!new)
		return NULL;
	strscpy(new->name, *words++, sizeof(new->name));
	for (i = 0; words[i]; i++) {
		if (i == ARRAY_SIZE(new->cells) || kstrtos64(words[i], 0, &cell)) {
			kfree(new);
			return NULL;
		}
		new->cells[i] = cpu_to_be32(cell);
	}
	new->prop.name = new->name;
	new->prop.value = new->cells;
	new->prop.length = i * sizeof(__be32);
	return &new->prop;
}

static int edit_node(struct device_node *node, bool set, char **words)
{
	struct property *prop = set ? parse_property(words) : of_find_property(node, *words, NULL);
	struct of_changeset changes;
	int ret;

	if (!prop)
		return set ? -EINVAL : 0;
	of_changeset_init(&changes);
	ret = of_changeset_action(&changes, set ? OF_RECONFIG_UPDATE_PROPERTY :
						  OF_RECONFIG_REMOVE_PROPERTY, node, prop);
	if (!ret)
		ret = of_changeset_apply(&changes);
	of_changeset_destroy(&changes);
	return ret;
}

/* "set <node> <property> [cell...]" or "del <node> <property>" */
static ssize_t dt_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	struct device_node *node = NULL;
	char line[384] = "";
	int count, ret;
	char **words;

	if (len >= sizeof(line) || copy_from_user(line, from, len))
		return -EINVAL;
	words = argv_split(GFP_KERNEL, line, &count);
	if (!words)
		return -ENOMEM;
	if (count >= 3)
		node = of_find_node_by_path(words[1]);
	ret = node ? edit_node(node, !strcmp(words[0], "set"), words + 2) : -ENOENT;
	of_node_put(node);
	argv_free(words);
	return ret ?: len;
}

static const struct file_operations dt_fops = {
	.owner = THIS_MODULE,
	.write = dt_write,
};
#endif

#ifdef CONFIG_OF_OVERLAY
/* A compiled overlay, in one write, is applied. Any single character removes the last one. */
static ssize_t overlay_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	static int id;
	void *blob;
	int ret;

	if (len <= 2) {
		ret = of_overlay_remove(&id);
		return ret ? ret : len;
	}

	blob = memdup_user(from, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);
#ifdef BQ_HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(blob, len, &id, NULL);
#else
	ret = of_overlay_fdt_apply(blob, len, &id);
#endif
	kfree(blob);
	return ret ? ret : len;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};
#endif

/*
 * On User-Mode Linux and 32-bit ARM, KASAN leaves the red zones of an unloaded
 * module in place, and would blame whoever is given that memory next.
 */
static int forget_red_zones(struct notifier_block *nb, unsigned long event, void *data)
{
#if defined(CONFIG_KASAN) && !defined(CONFIG_KASAN_VMALLOC)
	struct module *mod = data;

	if (event != MODULE_STATE_GOING)
		return NOTIFY_DONE;
#ifdef for_each_mod_mem_type
	for_each_mod_mem_type(type)
		if (mod->mem[type].base)
			__asan_set_shadow_00(kasan_mem_to_shadow(mod->mem[type].base),
					     mod->mem[type].size / 8);
#else
	__asan_set_shadow_00(kasan_mem_to_shadow(mod->core_layout.base),
			     mod->core_layout.size / 8);
#endif
#endif
	return NOTIFY_DONE;
}

static struct notifier_block module_watch = { .notifier_call = forget_red_zones };

int sim_tools_init(struct dentry *root)
{
	debugfs_create_file_unsafe("now_ms", 0400, root, NULL, &now_fops);
	debugfs_create_file_unsafe("sleep_ms", 0200, root, NULL, &sleep_fops);
	debugfs_create_file("events", 0400, root, NULL, &events_fops);
#ifdef CONFIG_OF_DYNAMIC
	debugfs_create_file("dt", 0200, root, NULL, &dt_fops);
#endif
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_fops);
#endif
	return register_module_notifier(&module_watch) ?: power_supply_reg_notifier(&event_counter);
}

void sim_tools_exit(void)
{
	power_supply_unreg_notifier(&event_counter);
	unregister_module_notifier(&module_watch);
}
