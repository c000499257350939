// SPDX-License-Identifier: GPL-2.0-only
/* The cable as an extcon device, for USB controllers that have no VBUS pin of their own. */

#include <linux/extcon-provider.h>

#include "bq25601.h"

static const unsigned int bq25601_cables[] = {
	EXTCON_USB, EXTCON_CHG_USB_SDP, EXTCON_CHG_USB_CDP, EXTCON_CHG_USB_DCP, EXTCON_NONE
};

/* This is a work item because users answer an event by setting the input current limit. */
static void bq25601_extcon_work(struct work_struct *work)
{
	struct bq25601 *bq = container_of(work, struct bq25601, extcon_work);
	struct extcon_dev *extcon;
	int online, type;

	mutex_lock(&bq->lock);
	extcon = bq->extcon;
	online = bq->shown.online;
	type = bq->shown.usb_type;
	mutex_unlock(&bq->lock);
	/* A bus error is no reason to take a USB device off its host. */
	if (!extcon || !bq_known(online))
		return;

	extcon_set_state_sync(extcon, EXTCON_CHG_USB_SDP, type == POWER_SUPPLY_USB_TYPE_SDP);
	extcon_set_state_sync(extcon, EXTCON_CHG_USB_CDP, type == POWER_SUPPLY_USB_TYPE_CDP);
	extcon_set_state_sync(extcon, EXTCON_CHG_USB_DCP, type == POWER_SUPPLY_USB_TYPE_DCP);
	/* Anything but a plain adapter may be a host. */
	extcon_set_state_sync(extcon, EXTCON_USB, online && type != POWER_SUPPLY_USB_TYPE_DCP);
}

static void bq25601_extcon_set(struct bq25601 *bq, struct extcon_dev *extcon)
{
	mutex_lock(&bq->lock);
	bq->extcon = extcon;
	mutex_unlock(&bq->lock);
}

static void bq25601_extcon_stop(void *data)
{
	struct bq25601 *bq = data;

	bq25601_extcon_set(bq, NULL);
	cancel_work_sync(&bq->extcon_work);
}

/*
 * extcon_dev_unregister() frees a device's number before the device's name has gone. A second
 * charger that registered in between would get the same name, and its probe would fail.
 */
static DEFINE_MUTEX(bq25601_extcon_lock);

static void bq25601_extcon_remove(void *extcon)
{
	mutex_lock(&bq25601_extcon_lock);
	extcon_dev_unregister(extcon);
	mutex_unlock(&bq25601_extcon_lock);
}

static int devm_bq25601_extcon_add(struct device *dev, struct extcon_dev *extcon)
{
	int ret;

	mutex_lock(&bq25601_extcon_lock);
	ret = extcon_dev_register(extcon);
	mutex_unlock(&bq25601_extcon_lock);
	if (ret)
		return ret;
	return devm_add_action_or_reset(dev, bq25601_extcon_remove, extcon);
}

int devm_bq25601_extcon_register(struct bq25601 *bq)
{
	struct extcon_dev *extcon;
	int ret;

	extcon = devm_extcon_dev_allocate(bq->dev, bq25601_cables);
	if (IS_ERR(extcon))
		return PTR_ERR(extcon);
	ret = devm_bq25601_extcon_add(bq->dev, extcon);
	if (ret)
		return dev_err_probe(bq->dev, ret, "cannot register the extcon device\n");

	INIT_WORK(&bq->extcon_work, bq25601_extcon_work);
	bq25601_extcon_set(bq, extcon);
	queue_work(system_freezable_wq, &bq->extcon_work);
	return devm_add_action_or_reset(bq->dev, bq25601_extcon_stop, bq);
}
