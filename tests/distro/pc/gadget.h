/* SPDX-License-Identifier: GPL-2.0-only */
/* USB devices on dummy_hcd, through which the kernel's own USB drivers reach the models. */
#ifndef SIM_GADGET_H
#define SIM_GADGET_H

#include <linux/types.h>

#define SIM_USB_PACKET		64
#define SIM_USB_CONTROL_BYTES	256

/* The setup packet of a control transfer, in the processor's byte order. */
struct sim_usb_setup {
	u8 type;
	u8 request;
	u16 value;
	u16 index;
	u16 length;
};

/**
 * struct sim_usb_device - a full-speed device with one interface; its functions may sleep
 * @name: for the parameter "device"
 * @vendor: its idVendor
 * @product: its idProduct
 * @release: its bcdDevice
 * @control: handles a vendor request. @data has what the host has sent, or takes the answer.
 *	Returns the length of the answer, or an error for a stall.
 * @exchange: if there is one, the device has two bulk endpoints. It takes a packet from the
 *	host in @data, replaces it by the one to send back, and returns the length of that.
 */
struct sim_usb_device {
	const char *name;
	u16 vendor;
	u16 product;
	u16 release;
	int (*control)(const struct sim_usb_setup *setup, u8 *data);
	unsigned int (*exchange)(u8 *data, unsigned int len);
};

extern const struct sim_usb_device sim_bridge, sim_cable;

#endif
