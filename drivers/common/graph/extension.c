// SPDX-License-Identifier: GPL-2.0-only
/*
 * Properties added to another driver's supply, where the kernel allows that.
 *
 * The core does not remove an extension when its supply goes, and by the time the
 * class tells of that, removing one is no longer safe. So only a supply whose bus
 * announces the unbind beforehand is extended.
 */

#include <linux/device/bus.h>

#include "graph.h"

#ifdef BQ_HAVE_EXTENSIONS
/* With the set's lock held. A supply that is in no slot has gone unannounced. */
static void bq_extension_remove(struct bq_extension *extension, struct device *only)
{
	struct power_supply *psy = extension->psy;
	unsigned int i;

	for (i = 0; psy && i < BQ_MAX_PARTNERS; i++) {
		if (extension->set->psy[i] != psy)
			continue;
		if (only && psy->dev.parent != only)
			return;
		power_supply_unregister_extension(psy, extension->ext);
	}
	extension->psy = NULL;
}

static int bq_extension_notify(struct notifier_block *nb, unsigned long event, void *dev)
{
	struct bq_extension *extension = container_of(nb, struct bq_extension, notifier);

	if (event == BUS_NOTIFY_UNBIND_DRIVER) {
		mutex_lock(&extension->set->lock);
		bq_extension_remove(extension, dev);
		mutex_unlock(&extension->set->lock);
	}
	return NOTIFY_DONE;
}

/* Returns 0, -EAGAIN while the partner's driver is not bound, or another error. */
int bq_partner_extend(struct bq_partners *set, unsigned int i, struct bq_extension *extension,
		      const struct power_supply_ext *ext, void *data)
{
	struct device *dev = bq_partner_device(set, i);
	struct power_supply *psy;
	int ret = -EOPNOTSUPP;

	bq_partner_unextend(extension);
	extension->set = set;
	extension->ext = ext;
	extension->notifier.notifier_call = bq_extension_notify;
	if (dev && dev->bus && dev->bus->match)
		ret = bus_register_notifier(dev->bus, &extension->notifier);
	if (!ret) {
		extension->bus = dev->bus;
		mutex_lock(&set->lock);
		psy = set->psy[i];
		ret = -EAGAIN;
		if (psy && psy->dev.parent == dev &&
		    READ_ONCE(dev->links.status) == DL_DEV_DRIVER_BOUND)
			ret = power_supply_register_extension(psy, ext, &set->psy[BQ_SELF]->dev,
							      data);
		extension->psy = ret ? NULL : psy;
		mutex_unlock(&set->lock);
	}
	put_device(dev);
	return ret;
}

/* Also for one that was never extended, or has gone. */
void bq_partner_unextend(struct bq_extension *extension)
{
	if (!extension->bus)
		return;
	mutex_lock(&extension->set->lock);
	bq_extension_remove(extension, NULL);
	mutex_unlock(&extension->set->lock);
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
