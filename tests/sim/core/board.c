// SPDX-License-Identifier: GPL-2.0-only
/* The board: keeps its cell and its chips in step with boot time. */

#include <linux/debugfs.h>
#include <linux/devm-helpers.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/reboot.h>

#include "core.h"

static struct dentry *root;

/* A machine without a device tree describes the board with software nodes. */
static const char *node_name(struct device *dev)
{
	return dev->of_node ? dev->of_node->name : fwnode_get_name(dev_fwnode(dev));
}

static void step_chips(struct sim_board *board, unsigned int ms)
{
	struct sim_chip *chip;

	list_for_each_entry(chip, &board->chips, node)
		if (chip->ops->step)
			chip->ops->step(chip, ms);
	sim_cell_solve(board);
}

void sim_settle(struct sim_board *board)
{
	sim_cell_solve(board);
	step_chips(board, 0);
}

void sim_pass(struct sim_board *board, unsigned int ms)
{
	board->now = ktime_add_ms(board->now, ms);
	sim_cell_pass(board, ms);
	step_chips(board, ms);
}
EXPORT_SYMBOL_GPL(sim_pass);

/* Stops early at an interrupt that wakes the system. */
void sim_run_until(struct sim_board *board, ktime_t when)
{
	s64 ms;

	while (!board->woken && (ms = ktime_ms_delta(when, board->now)) > 0) {
		sim_pass(board, min_t(s64, ms, 1000));
		if (sim_later_run(board, 0, board->now))
			sim_settle(board);
	}
}

void sim_copy(struct sim_board *copy, struct sim_chip *chip)
{
	*copy = *chip->board;
	copy->is_copy = true;
	INIT_LIST_HEAD(&copy->chips);
	list_add(&chip->node, &copy->chips);
	chip->board = copy;
}
EXPORT_SYMBOL_GPL(sim_copy);

void sim_lock(struct sim_board *board)
{
	mutex_lock(&board->lock);
	sim_run_until(board, ktime_get_boottime());
}
EXPORT_SYMBOL_GPL(sim_lock);

void sim_unlock(struct sim_board *board)
{
	sim_settle(board);
	mutex_unlock(&board->lock);
}
EXPORT_SYMBOL_GPL(sim_unlock);

static void tick(struct work_struct *work)
{
	struct sim_board *board = container_of(work, struct sim_board, tick.work);

	sim_lock(board);
	queue_delayed_work(system_freezable_wq, &board->tick,
			   msecs_to_jiffies(max(board->tick_ms, 10)));
	sim_unlock(board);
}

void sim_step_in(struct sim_board *board, unsigned int ms)
{
	if (!board->is_copy)
		mod_delayed_work(system_freezable_wq, &board->tick, msecs_to_jiffies(ms) + 1);
}
EXPORT_SYMBOL_GPL(sim_step_in);

void sim_breach(struct sim_chip *chip, const char *fmt, ...)
{
	struct va_format text = { .fmt = fmt };
	va_list args;

	chip->breaches++;
	if (chip->lenient || chip->board->breaches++ >= 20)
		return;
	va_start(args, fmt);
	text.va = &args;
	dev_err(chip->board->dev, "BREACH: %s: %pV\n", chip->name, &text);
	va_end(args);
}
EXPORT_SYMBOL_GPL(sim_breach);

bool sim_count_transfer(struct sim_chip *chip, unsigned int wire)
{
	ktime_t now = ktime_get_boottime();

	if (!chip->transfers || ktime_ms_delta(now, chip->last_start) > 500)
		chip->wakeups++;
	if (ktime_ms_delta(now, chip->board->last_start) > 500)
		chip->board->wakeups++;
	chip->last_start = now;
	chip->board->last_start = now;
	chip->transfers++;
	chip->wire += wire;

	if (!chip->fail_count)
		return false;
	if (chip->fail_skip) {
		chip->fail_skip--;
		return false;
	}
	if (chip->fail_count > 0)
		chip->fail_count--;
	return true;
}
EXPORT_SYMBOL_GPL(sim_count_transfer);

static const struct sim_knob chip_knobs[] = {
	SIM_KNOB(struct sim_chip, transfers),
	SIM_KNOB(struct sim_chip, wire),
	SIM_KNOB(struct sim_chip, wakeups),
	SIM_KNOB(struct sim_chip, breaches),
	SIM_KNOB(struct sim_chip, lenient),
	SIM_KNOB(struct sim_chip, fail_skip),
	SIM_KNOB(struct sim_chip, fail_count),
	SIM_KNOB(struct sim_chip, fail_mode),
	{ }
};

static void chip_remove(void *data)
{
	struct sim_chip *chip = data;

	debugfs_remove(chip->dir);
	sim_lock(chip->board);
	list_del(&chip->node);
	sim_unlock(chip->board);
}

int devm_sim_chip_add(struct device *dev, struct sim_chip *chip, const struct sim_chip_ops *ops,
		      void *model, const struct sim_knob *knobs)
{
	struct sim_board *board = dev_get_drvdata(dev->parent);

	chip->board = board;
	chip->ops = ops;
	chip->name = node_name(dev);
	chip->dir = debugfs_create_dir(chip->name, board->dir);
	sim_lock(board);
	list_add_tail(&chip->node, &board->chips);
	sim_unlock(board);

	return devm_add_action_or_reset(dev, chip_remove, chip) ?:
	       devm_sim_knobs_add(dev, board, chip->dir, chip->name, chip, chip_knobs) ?:
	       devm_sim_knobs_add(dev, board, chip->dir, chip->name, model, knobs);
}
EXPORT_SYMBOL_GPL(devm_sim_chip_add);

struct sim_board *sim_board_of(struct device *dev)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "board", 0);
	struct sim_board *board;
	struct device *found;

	if (IS_ERR(node))
		return ERR_CAST(node);
	found = bus_find_device_by_fwnode(&platform_bus_type, node);
	board = found ? dev_get_drvdata(found) : NULL;
	put_device(found);
	fwnode_handle_put(node);
	return board ?: ERR_PTR(-EPROBE_DEFER);
}
EXPORT_SYMBOL_GPL(sim_board_of);

/* Runs after every driver's shutdown(). */
static int board_power_off(struct sys_off_data *data)
{
	struct sim_board *board = data->cb_data;

	sim_lock(board);
	sim_later_run(board, SIM_AT_POWER_OFF, SIM_AT_POWER_OFF);
	sim_unlock(board);
	return NOTIFY_DONE;
}

/* A halt has no handlers. The board is the first device, and so the last to be shut down. */
static void board_shutdown(struct platform_device *pdev)
{
	struct sys_off_data data = { .cb_data = platform_get_drvdata(pdev) };

	if (system_state == SYSTEM_HALT)
		board_power_off(&data);
}

static const struct sim_knob board_knobs[] = {
	SIM_KNOB(struct sim_board, present),
	SIM_KNOB(struct sim_board, curve),
	SIM_KNOB(struct sim_board, capacity_mah),
	SIM_KNOB(struct sim_board, soc_ppm),
	SIM_KNOB(struct sim_board, resistance_mohm),
	SIM_KNOB(struct sim_board, temp),
	SIM_KNOB(struct sim_board, load_ma),
	SIM_KNOB(struct sim_board, leak_ma),
	SIM_KNOB(struct sim_board, short_ma),
	SIM_KNOB(struct sim_board, count_error_ppm),
	SIM_KNOB(struct sim_board, count_stuck),
	SIM_KNOB(struct sim_board, host_dead),
	SIM_KNOB(struct sim_board, adapter),
	SIM_KNOB(struct sim_board, adapter_mv),
	SIM_KNOB(struct sim_board, adapter_ma),
	SIM_KNOB(struct sim_board, limit_uv),
	SIM_KNOB(struct sim_board, limit_ua),
	SIM_KNOB(struct sim_board, voltage_uv),
	SIM_KNOB(struct sim_board, current_ua),
	SIM_KNOB(struct sim_board, breaches),
	SIM_KNOB(struct sim_board, wakeups),
	SIM_KNOB(struct sim_board, tick_ms),
	{ }
};

static void board_remove(void *data)
{
	struct sim_board *board = data;

	debugfs_remove(board->dir);
	sim_later_free(board);
}

static int board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_board *board;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;
	*board = (struct sim_board) {
		.present = 1, .capacity_mah = 2000, .soc_ppm = 600000, .resistance_mohm = 100,
		.temp = 250, .load_ma = 200, .adapter_mv = 5000, .adapter_ma = 3000,
		.limit_uv = 4200000, .limit_ua = 1000000, .tick_ms = 1000,
		.dev = dev, .now = ktime_get_boottime(),
	};
	mutex_init(&board->lock);
	INIT_LIST_HEAD(&board->chips);
	INIT_LIST_HEAD(&board->knobs);
	INIT_LIST_HEAD(&board->later);
	sim_cell_solve(board);
	board->dir = debugfs_create_dir(node_name(dev), root);
	sim_later_init(board);

	ret = devm_add_action_or_reset(dev, board_remove, board) ?:
	      devm_sim_irq_init(board) ?:
	      devm_sim_knobs_add(dev, board, board->dir, "", board, board_knobs) ?:
	      devm_delayed_work_autocancel(dev, &board->tick, tick) ?:
	      devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					    SYS_OFF_PRIO_DEFAULT, board_power_off, board) ?:
	      devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					    SYS_OFF_PRIO_DEFAULT, board_power_off, board);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, board);
	queue_delayed_work(system_freezable_wq, &board->tick, 0);
	return dev->of_node ? devm_of_platform_populate(dev) : 0;
}

static const struct of_device_id board_ids[] = {
	{ .compatible = "bq-power,sim-board" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_ids);

static struct platform_driver board_driver = {
	.probe = board_probe,
	.shutdown = board_shutdown,
	.driver = {
		.name = "bq-sim",
		.of_match_table = board_ids,
		.pm = &sim_sleep_ops,
		.suppress_bind_attrs = true,
	},
};

static void sim_cleanup(void)
{
	sim_tools_exit();
	debugfs_remove(root);
}

static int __init sim_init(void)
{
	int ret;

	root = debugfs_create_dir("bq-sim", NULL);
	ret = sim_tools_init(root) ?: platform_driver_register(&board_driver);
	if (ret)
		sim_cleanup();
	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&board_driver);
	sim_cleanup();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated board for the bq-power tests");
MODULE_LICENSE("GPL");
