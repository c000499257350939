// SPDX-License-Identifier: GPL-2.0-only
/*
 * Creates the chips whenever their adapter appears.
 *
 * A reference to an adapter blocks its removal, and removing an adapter also removes its
 * clients. So this file keeps no pointer to the adapter or the clients, and looks them up when
 * it needs them.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "board.h"

static const struct {
	unsigned short address;
	const char *module;
} bq_board_drivers[BQ_BOARD_CHIPS] = {
	[BQ_BOARD_GAUGE] = { 0x55, "bq275xx_battery" },
	[BQ_BOARD_CHARGER] = { 0x6b, "bq25601_charger" },
};

static struct bq_board bq_board;

/*
 * Serialises bq_board_attach() between module init and the work item. Take it before a
 * controller's device lock.
 */
static DEFINE_MUTEX(bq_board_lock);

/**
 * struct bq_board_search - the result of a search for an adapter
 * @count: the number of adapters found
 * @nr: the bus number of the first adapter found
 * @controller: a reference to the first adapter's parent device, or NULL
 */
struct bq_board_search {
	unsigned int count;
	int nr;
	struct device *controller;
};

static void bq_board_found(struct bq_board_search *search, struct i2c_adapter *adapter)
{
	if (search->count++)
		return;
	search->nr = adapter->nr;
	search->controller = get_device(adapter->dev.parent);
}

static bool bq_board_is_named(struct device *dev)
{
	struct i2c_adapter *adapter = i2c_verify_adapter(dev);
	unsigned int nr;

	if (!adapter)
		return false;
	if (!kstrtouint(bq_board.bus, 10, &nr))
		return adapter->nr == nr;
	return strstarts(adapter->name, bq_board.bus);
}

static int bq_board_search_named(struct device *dev, void *search)
{
	if (bq_board_is_named(dev))
		bq_board_found(search, to_i2c_adapter(dev));
	return 0;
}

static bool bq_board_is_chip(struct device *dev)
{
	struct fwnode_handle *node = dev_fwnode(dev);

	return i2c_verify_client(dev) &&
	       (node == software_node_fwnode(&bq_board.nodes[BQ_BOARD_GAUGE]) ||
		node == software_node_fwnode(&bq_board.nodes[BQ_BOARD_CHARGER]));
}

/* Finds the adapter that has our chips. */
static int bq_board_search_used(struct device *dev, void *search)
{
	if (!bq_board_is_chip(dev))
		return 0;
	bq_board_found(search, to_i2c_client(dev)->adapter);
	return 1;
}

/*
 * Calls @action on the adapter that was found, unless it has gone since.
 *
 * A controller adds and deletes its adapter in probe and remove, so under the controller's
 * device lock the adapter is fully registered and cannot go away. Take that lock before the
 * reference to the adapter, since remove waits for all references while it holds the lock.
 */
static int bq_board_with_adapter(struct bq_board_search *search,
				 int (*action)(struct i2c_adapter *adapter))
{
	struct i2c_adapter *adapter;
	int ret = -ENODEV;

	if (search->controller)
		device_lock(search->controller);

	adapter = i2c_get_adapter(search->nr);
	if (adapter && adapter->dev.parent == search->controller)
		ret = action(adapter);
	i2c_put_adapter(adapter);

	if (search->controller)
		device_unlock(search->controller);
	return ret;
}

static int bq_board_remove_chip(struct device *dev, void *unused)
{
	if (!bq_board_is_chip(dev))
		return 0;

	/* Unbind first, or the I2C core would remove the node while the driver is bound. */
	device_release_driver(dev);
	i2c_unregister_device(to_i2c_client(dev));
	return 0;
}

static int bq_board_remove_chips(struct i2c_adapter *adapter)
{
	return device_for_each_child_reverse(&adapter->dev, NULL, bq_board_remove_chip);
}

static int bq_board_create_chip(struct i2c_adapter *adapter, enum bq_board_part part)
{
	struct i2c_board_info info = {
		.addr = bq_board_drivers[part].address,
		.swnode = &bq_board.nodes[part],
	};
	struct i2c_client *client;

	strscpy(info.type, bq_board.chips[part]->name, sizeof(info.type));
	client = i2c_new_client_device(adapter, &info);
	if (IS_ERR(client)) {
		pr_err("chips: cannot create the %s at %#x on i2c-%d: %pe\n", info.type, info.addr,
		       adapter->nr, client);
		return PTR_ERR(client);
	}

	/* Probing may be asynchronous, so bind the gauge before the charger is created. */
	if (part == BQ_BOARD_GAUGE && device_attach(&client->dev) <= 0)
		pr_warn("the %s has no driver; until it has, nothing keeps the temperature range; load %s\n",
			info.type, bq_board_drivers[part].module);
	return 0;
}

/* Creates all the chips or none. */
static int bq_board_create_chips(struct i2c_adapter *adapter)
{
	unsigned int part;
	int ret;

	/* Another adapter may have taken the number since the search. */
	if (!bq_board_is_named(&adapter->dev))
		return -ENODEV;

	for (part = 0; part < BQ_BOARD_CHIPS; part++) {
		if (!bq_board.chips[part])
			continue;
		ret = bq_board_create_chip(adapter, part);
		if (ret) {
			bq_board_remove_chips(adapter);
			return ret;
		}
	}
	return 0;
}

/* Creates the chips unless they exist. Returns -ENODEV if their adapter is not there. */
static int bq_board_attach(void)
{
	struct bq_board_search used = { }, named = { };
	int ret = 0;

	mutex_lock(&bq_board_lock);
	i2c_for_each_dev(&used, bq_board_search_used);
	i2c_for_each_dev(&named, bq_board_search_named);

	if (named.count > 1) {
		pr_err("bus: '%s' fits %u adapters; give more of the name, or a number\n",
		       bq_board.bus, named.count);
		ret = -EINVAL;
	} else if (!named.count) {
		ret = -ENODEV;
	} else if (!used.count) {
		ret = bq_board_with_adapter(&named, bq_board_create_chips);
	}

	put_device(named.controller);
	put_device(used.controller);
	mutex_unlock(&bq_board_lock);
	return ret;
}

static void bq_board_work_fn(struct work_struct *work)
{
	bq_board_attach();
}

static DECLARE_WORK(bq_board_work, bq_board_work_fn);

/*
 * Leave the chips to a work item. The adapter is only half registered at this point, and
 * creating a client would re-enter this notifier chain.
 */
static int bq_board_notify(struct notifier_block *nb, unsigned long action, void *dev)
{
	if (action == BUS_NOTIFY_ADD_DEVICE && bq_board_is_named(dev))
		queue_work(system_freezable_wq, &bq_board_work);
	return NOTIFY_DONE;
}

static struct notifier_block bq_board_notifier = { .notifier_call = bq_board_notify };

static void bq_board_stop(void)
{
	struct bq_board_search used;

	bus_unregister_notifier(&i2c_bus_type, &bq_board_notifier);
	cancel_work_sync(&bq_board_work);

	/*
	 * The software nodes are freed with this module, so no chip may outlive it. If the
	 * adapter is already removing the chips, wait until they are gone.
	 */
	for (;;) {
		used = (struct bq_board_search) { };
		if (!i2c_for_each_dev(&used, bq_board_search_used))
			break;
		if (bq_board_with_adapter(&used, bq_board_remove_chips))
			msleep(20);
		put_device(used.controller);
	}
	bq_board_unregister_nodes();
}

static int __init bq_board_init(void)
{
	unsigned int part;
	int ret;

	ret = bq_board_read_params(&bq_board);
	if (ret)
		return ret;

	/* Load the drivers now, since udev would use any order and load the in-tree ones too. */
	for (part = 0; part < BQ_BOARD_CHIPS; part++)
		if (bq_board.chips[part])
			request_module("%s", bq_board_drivers[part].module);

	ret = bq_board_register_nodes(&bq_board);
	if (ret)
		return ret;
	ret = bus_register_notifier(&i2c_bus_type, &bq_board_notifier);
	if (ret) {
		bq_board_unregister_nodes();
		return ret;
	}

	ret = bq_board_attach();
	if (ret == -ENODEV) {
		pr_info("bus: no adapter '%s' yet; waiting for it\n", bq_board.bus);
		return 0;
	}
	if (ret)
		bq_board_stop();
	return ret;
}
module_init(bq_board_init);

static void __exit bq_board_exit(void)
{
	bq_board_stop();
}
module_exit(bq_board_exit);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Describes a TI bq charger, a gauge and their cell without a device tree");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
