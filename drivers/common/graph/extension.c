// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adds properties to another driver's supply, where the kernel has extensions.
 *
 * The power_supply core does not remove an extension when its supply is unregistered.
 * By the time that the class reports the departure, removing the extension is unsafe.
 * So a supply is extended only if its bus announces the driver's unbind beforehand.
 */

#include <linux/device/bus.h>

#include "graph.h"

#ifdef BQ_HAVE_EXTENSIONS
/*
 * Returns the extended supply, or NULL if there is none. A supply that is no longer in the
 * set was unregistered without an unbind, and must not be touched. The caller holds the
 * set's lock.
 */
static struct power_supply *bq_extended_supply(struct bq_extension *extension)
{
	unsigned int i;

	for (i = 0; i < BQ_MAX_PARTNERS; i++)
		if (extension->set->psy[i] == extension->psy)
			return extension->psy;
	return NULL;
}

/* Removes the extension. If @parent is not NULL, does so only if the supply belongs to @parent. */
static void bq_extension_remove(struct bq_extension *extension, struct device *parent)
{
	struct power_supply *psy;

	mutex_lock(&extension->set->lock);
	psy = bq_extended_supply(extension);
	if (!psy) {
		extension->psy = NULL;
	} else if (!parent || psy->dev.parent == parent) {
		power_supply_unregister_extension(psy, extension->ext);
		extension->psy = NULL;
	}
	mutex_unlock(&extension->set->lock);
}

static int bq_extension_notify(struct notifier_block *nb, unsigned long event, void *dev)
{
	struct bq_extension *extension = container_of(nb, struct bq_extension, notifier);

	if (event == BUS_NOTIFY_UNBIND_DRIVER)
		bq_extension_remove(extension, dev);
	return NOTIFY_DONE;
}

/* Extends the supply in slot @i, if the supply still belongs to @dev. */
static int bq_extension_add(struct bq_extension *extension, unsigned int i, struct device *dev,
			    void *data)
{
	struct bq_partners *set = extension->set;
	struct power_supply *psy;
	int ret = -EAGAIN;
	bool bound;

	mutex_lock(&set->lock);
	psy = set->psy[i];
	/* During a probe or an unbind, the supply could go with no BUS_NOTIFY_UNBIND_DRIVER. */
	bound = READ_ONCE(dev->links.status) == DL_DEV_DRIVER_BOUND;
	if (bound && psy && psy->dev.parent == dev)
		ret = power_supply_register_extension(psy, extension->ext, &set->psy[BQ_SELF]->dev,
						      data);
	extension->psy = ret ? NULL : psy;
	mutex_unlock(&set->lock);
	return ret;
}

/*
 * Adds the properties of @ext to the partner in slot @i. Returns 0, -EAGAIN while the
 * partner's driver is not bound, or another error. bq_partner_unextend() has to follow
 * after an error too.
 */
int bq_partner_extend(struct bq_partners *set, unsigned int i, struct bq_extension *extension,
		      const struct power_supply_ext *ext, void *data)
{
	struct device *dev = bq_partner_device(set, i);
	int ret;

	bq_partner_unextend(extension);
	extension->set = set;
	extension->ext = ext;
	extension->notifier.notifier_call = bq_extension_notify;

	/* On a bus without match(), such as w1, a supply can go without an unbind. */
	if (!dev || !dev->bus || !dev->bus->match) {
		ret = -EOPNOTSUPP;
		goto out;
	}
	ret = bus_register_notifier(dev->bus, &extension->notifier);
	if (ret)
		goto out;
	extension->bus = dev->bus;

	ret = bq_extension_add(extension, i, dev, data);
out:
	put_device(dev);
	return ret;
}

/* This is safe to call if the partner was never extended, or has gone. */
void bq_partner_unextend(struct bq_extension *extension)
{
	if (!extension->bus)
		return;
	bq_extension_remove(extension, NULL);
	bus_unregister_notifier(extension->bus, &extension->notifier);
	extension->bus = NULL;
}
#else
int bq_partner_extend(struct bq_partners *set, unsigned int i, struct bq_extension *extension,
		      const struct power_supply_ext *ext, void *data)
{
	return -EOPNOTSUPP;
}

void bq_partner_unextend(struct bq_extension *extension)
{
}
#endif
