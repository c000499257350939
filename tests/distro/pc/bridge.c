// SPDX-License-Identifier: GPL-2.0-only
/* An i2c-tiny-usb on the simulated bus. The protocol is that of the kernel's driver for it. */

#include "gadget.h"
#include "pc.h"

enum { GET_FUNC = 1, SET_DELAY, GET_STATUS, IO, IO_BEGIN = 1, IO_END = 2 };
enum { ADDRESS_ACK = 1, ADDRESS_NAK };

static u8 written[SIM_USB_CONTROL_BYTES];
static struct i2c_msg msgs[2];
static unsigned int count;
static u8 status;

/* The models take whole packets, so a write waits for the read that follows it. */
static int message(const struct sim_usb_setup *setup, u8 *data)
{
	struct i2c_msg msg = {
		.addr = setup->index,
		.flags = setup->value & I2C_M_RD,
		.len = setup->length,
		.buf = data,
	};

	if (setup->request & IO_BEGIN)
		count = 0;
	if (WARN_ON(count == ARRAY_SIZE(msgs)))
		return -EOPNOTSUPP;
	status = ADDRESS_ACK;
	if (!(setup->request & IO_END)) {
		WARN_ON(msg.flags);
		msg.buf = memcpy(written, data, msg.len);
	}
	msgs[count++] = msg;
	if ((setup->request & IO_END) && i2c_transfer(sim_pc_bus(), msgs, count) < 0)
		status = ADDRESS_NAK;
	return msg.len;
}

static int bridge_control(const struct sim_usb_setup *setup, u8 *data)
{
	__le32 functionality = cpu_to_le32(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);

	switch (setup->request) {
	case GET_FUNC:
		memcpy(data, &functionality, sizeof(functionality));
		return sizeof(functionality);
	case SET_DELAY:
		return 0;
	case GET_STATUS:
		data[0] = status;
		return 1;
	case IO ... IO | IO_BEGIN | IO_END:
		return message(setup, data);
	default:
		return -EOPNOTSUPP;
	}
}

const struct sim_usb_device sim_bridge = {
	.name = "bridge",
	.vendor = 0x0403,
	.product = 0xc631,
	.release = 0x0205,
	.control = bridge_control,
};
