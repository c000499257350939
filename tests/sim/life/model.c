// SPDX-License-Identifier: GPL-2.0-only
/* The device and the referee as a model on the board, and the files that the owner uses. */

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "model.h"

static void life_step(struct sim_chip *chip, unsigned int ms)
{
	struct life *life = container_of(chip, struct life, chip);

	/* The life begins when the owner has described the cell. */
	if (!life->design_mah)
		return;
	if (device_step(life, ms))
		referee_brown_out(life);
	if (ms)
		referee_step(life, ms);
}

/*
 * Takes the members of struct shown. Gives ESHUTDOWN after a brown-out, and EAGAIN if the
 * status is wrong, so that the owner looks again soon and the referee can time the mistake.
 */
static ssize_t look_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	struct life *life = file->private_data;
	struct shown shown;
	char line[32] = "";
	ssize_t ret = len;

	if (len >= sizeof(line) || copy_from_user(line, from, len) ||
	    sscanf(line, "%d %d %d %d", &shown.status, &shown.percent, &shown.critical,
		   &shown.timer_expired) != 4)
		return -EINVAL;

	sim_lock(life->chip.board);
	if (life->chip.board->host_dead) {
		ret = -ESHUTDOWN;
	} else {
		referee_look(life, &shown);
		if (life->wrong_status && is_promised(life, HARM_STATUS))
			ret = -EAGAIN;
	}
	sim_unlock(life->chip.board);
	return ret;
}

static const struct file_operations look_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = look_write,
};

static int harms_show(struct seq_file *s, void *unused)
{
	struct life *life = s->private;

	sim_lock(life->chip.board);
	referee_report(life, s);
	sim_unlock(life->chip.board);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(harms);

static int power_off_set(void *life, u64 unused)
{
	return device_power_off(life);
}
DEFINE_DEBUGFS_ATTRIBUTE(power_off_fops, NULL, power_off_set, "%llu\n");

static int low_stop_set(void *data, u64 unused)
{
	struct life *life = data;

	sim_lock(life->chip.board);
	referee_stop(life);
	sim_unlock(life->chip.board);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(low_stop_fops, NULL, low_stop_set, "%llu\n");

static int first_notifier_call(struct notifier_block *nb, unsigned long event, void *unused)
{
	return NOTIFY_DONE;
}

#define KNOB(member) SIM_KNOB(struct life, member)

static int life_probe(struct platform_device *pdev)
{
	static const struct sim_knob knobs[] = {
		KNOB(ambient), KNOB(warm_mohm), KNOB(gauge), KNOB(gauge_silent), KNOB(design_mah),
		KNOB(pack_ua), KNOB(wanted_ua), KNOB(supply_ma), KNOB(threshold), KNOB(disturbed),
		KNOB(other_charger), KNOB(thermistor), KNOB(declared), KNOB(temp_max),
		KNOB(cool_ua), KNOB(hottest), KNOB(coldest), KNOB(awake_hottest),
		KNOB(awake_coldest), KNOB(in_mah), KNOB(out_mah), KNOB(powered_s), { }
	};
	static const struct sim_chip_ops ops = { .step = life_step };
	struct life *life = devm_kzalloc(&pdev->dev, sizeof(*life), GFP_KERNEL);
	int ret;

	if (!life)
		return -ENOMEM;
	life->seen_temp = 250;
	life->hottest = INT_MIN;
	life->awake_hottest = INT_MIN;
	life->coldest = INT_MAX;
	life->awake_coldest = INT_MAX;
	life->first_notifier.notifier_call = first_notifier_call;
	life->first_notifier.priority = INT_MAX;
	ret = devm_register_reboot_notifier(&pdev->dev, &life->first_notifier);
	if (ret)
		return ret;
	ret = devm_sim_chip_add(&pdev->dev, &life->chip, &ops, life, knobs);
	if (ret)
		return ret;

	debugfs_create_file("look", 0200, life->chip.dir, life, &look_fops);
	debugfs_create_file("harms", 0400, life->chip.dir, life, &harms_fops);
	debugfs_create_file_unsafe("power_off", 0200, life->chip.dir, life, &power_off_fops);
	debugfs_create_file_unsafe("low_stop", 0200, life->chip.dir, life, &low_stop_fops);
	return 0;
}

static const struct of_device_id life_ids[] = {
	{ .compatible = "bq-power,sim-life" },
	{ }
};
MODULE_DEVICE_TABLE(of, life_ids);

static struct platform_driver life_driver = {
	.probe = life_probe,
	.driver = { .name = "bq-sim-life", .of_match_table = life_ids },
};
module_platform_driver(life_driver);

MODULE_DESCRIPTION("The device and the referee of a simulated life");
MODULE_LICENSE("GPL");
