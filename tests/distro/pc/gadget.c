// SPDX-License-Identifier: GPL-2.0-only
/* The USB side of the bridge and the cable. Loading the module plugs one in. */

#include <linux/completion.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/usb/gadget.h>
#include <linux/workqueue.h>

#include "gadget.h"

static char *name = "";
module_param_named(device, name, charp, 0444);
MODULE_PARM_DESC(device, "bridge or cable");

static const struct sim_usb_device *device;
static struct usb_ep *ep0, *ep_in, *ep_out;
static struct sim_usb_setup pending;

#define BULK(direction) { USB_DT_ENDPOINT_SIZE, USB_DT_ENDPOINT, direction, \
			  USB_ENDPOINT_XFER_BULK, cpu_to_le16(SIM_USB_PACKET) }

static struct usb_endpoint_descriptor bulk[] = { BULK(USB_DIR_IN), BULK(USB_DIR_OUT) };

static void transferred(struct usb_ep *ep, struct usb_request *request)
{
	complete(request->context);
}

/* Waits for the host, or for the end of the connection. Returns the length or an error. */
static int transfer(struct usb_ep *ep, u8 *data, unsigned int len)
{
	struct usb_request *request = usb_ep_alloc_request(ep, GFP_KERNEL);
	DECLARE_COMPLETION_ONSTACK(done);
	int ret;

	if (!request)
		return -ENOMEM;
	request->buf = data;
	request->length = len;
	request->complete = transferred;
	request->context = &done;
	ret = usb_ep_queue(ep, request, GFP_KERNEL);
	if (!ret) {
		/* An idle cable waits for long, which is no hung task. */
		wait_for_completion_state(&done, TASK_IDLE);
		ret = request->status ?: request->actual;
	}
	usb_ep_free_request(ep, request);
	return ret;
}

static void serve_bulk(struct work_struct *work)
{
	static u8 data[SIM_USB_PACKET];
	int ret;

	do {
		ret = transfer(ep_out, data, sizeof(data));
		if (ret >= 0)
			ret = transfer(ep_in, data, device->exchange(data, ret));
	} while (ret >= 0);
}

static DECLARE_WORK(bulk_work, serve_bulk);

static void stop_bulk(void)
{
	if (!device->exchange)
		return;
	usb_ep_disable(ep_in);
	usb_ep_disable(ep_out);
	cancel_work_sync(&bulk_work);
}

static int configure(bool on)
{
	int ret;

	stop_bulk();
	if (!on || !device->exchange)
		return 0;
	ret = usb_ep_enable(ep_in) ?: usb_ep_enable(ep_out);
	if (!ret)
		queue_work(system_unbound_wq, &bulk_work);
	return ret;
}

/* USB 1.1, without a class or strings, and with one configuration. */
static int describe_device(u8 *data)
{
	const u8 descriptor[USB_DT_DEVICE_SIZE] = {
		USB_DT_DEVICE_SIZE, USB_DT_DEVICE, 0x10, 0x01, 0, 0, 0, SIM_USB_PACKET,
		device->vendor, device->vendor >> 8, device->product, device->product >> 8,
		device->release, device->release >> 8, 0, 0, 0, 1,
	};

	memcpy(data, descriptor, sizeof(descriptor));
	return sizeof(descriptor);
}

static int describe_configuration(u8 *data)
{
	u8 i, endpoints = device->exchange ? ARRAY_SIZE(bulk) : 0;
	u8 len = USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE + endpoints * USB_DT_ENDPOINT_SIZE;
	const u8 head[] = {
		USB_DT_CONFIG_SIZE, USB_DT_CONFIG, len, 0, 1, 1, 0, USB_CONFIG_ATT_ONE, 0,
		USB_DT_INTERFACE_SIZE, USB_DT_INTERFACE, 0, 0, endpoints, USB_CLASS_VENDOR_SPEC,
		0, 0, 0,
	};

	memcpy(data, head, sizeof(head));
	data += sizeof(head);
	for (i = 0; i < endpoints; i++)
		memcpy(data + i * USB_DT_ENDPOINT_SIZE, &bulk[i], USB_DT_ENDPOINT_SIZE);
	return len;
}

static int answer(const struct sim_usb_setup *setup, u8 *data)
{
	u16 value = setup->value;

	if ((setup->type & USB_TYPE_MASK) == USB_TYPE_VENDOR)
		return device->control(setup, data);
	if (setup->request == USB_REQ_GET_DESCRIPTOR && value >> 8 == USB_DT_DEVICE)
		return describe_device(data);
	if (setup->request == USB_REQ_GET_DESCRIPTOR && value >> 8 == USB_DT_CONFIG)
		return describe_configuration(data);
	if (setup->request == USB_REQ_SET_CONFIGURATION)
		return configure(value);
	return -EOPNOTSUPP;
}

static void serve_control(struct work_struct *work)
{
	struct sim_usb_setup setup = pending;
	int ret, len = setup.length;
	static u8 data[SIM_USB_CONTROL_BYTES];

	/* Taking the host's data ends the request, so it can no longer be stalled. */
	if (len && !(setup.type & USB_DIR_IN)) {
		if (transfer(ep0, data, len) == len)
			answer(&setup, data);
		return;
	}
	ret = answer(&setup, data);
	if (ret < 0)
		usb_ep_set_halt(ep0);
	else
		transfer(ep0, data, min(ret, len));
}

static DECLARE_WORK(control_work, serve_control);

/* This runs in an interrupt, and the models sleep. */
static int gadget_setup(struct usb_gadget *gadget, const struct usb_ctrlrequest *setup)
{
	const u8 *raw = (const u8 *)setup;

	pending = (struct sim_usb_setup) {
		.type = raw[0],
		.request = raw[1],
		.value = raw[2] | raw[3] << 8,
		.index = raw[4] | raw[5] << 8,
		.length = raw[6] | raw[7] << 8,
	};
	if (pending.length > SIM_USB_CONTROL_BYTES)
		return -EOVERFLOW;
	queue_work(system_unbound_wq, &control_work);
	return 0;
}

/* The controller fails all requests then, which ends both works. */
static void gadget_disconnect(struct usb_gadget *gadget)
{
}

static int gadget_bind(struct usb_gadget *gadget, struct usb_gadget_driver *driver)
{
	ep0 = gadget->ep0;
	ep_in = usb_ep_autoconfig(gadget, &bulk[0]);
	ep_out = usb_ep_autoconfig(gadget, &bulk[1]);
	if (!ep_in || !ep_out)
		return -ENODEV;
	ep_in->desc = &bulk[0];
	ep_out->desc = &bulk[1];
	return 0;
}

static void gadget_unbind(struct usb_gadget *gadget)
{
	cancel_work_sync(&control_work);
	stop_bulk();
	usb_ep_autoconfig_reset(gadget);
}

static struct usb_gadget_driver gadget_driver = {
	.function = "bq-sim-usb",
	.max_speed = USB_SPEED_FULL,
	.bind = gadget_bind,
	.unbind = gadget_unbind,
	.setup = gadget_setup,
	.disconnect = gadget_disconnect,
	.reset = gadget_disconnect,
	.driver.name = "bq-sim-usb",
};

static int __init gadget_init(void)
{
	if (!strcmp(name, sim_bridge.name))
		device = &sim_bridge;
	else if (!strcmp(name, sim_cable.name))
		device = &sim_cable;
	else
		return -EINVAL;
	return usb_gadget_register_driver(&gadget_driver);
}
module_init(gadget_init);

static void __exit gadget_exit(void)
{
	usb_gadget_unregister_driver(&gadget_driver);
}
module_exit(gadget_exit);

MODULE_SOFTDEP("pre: dummy_hcd");
MODULE_DESCRIPTION("Models of a USB-I2C bridge and a USB serial cable");
MODULE_LICENSE("GPL");
