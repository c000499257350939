// SPDX-License-Identifier: GPL-2.0-only
/*
 * An FT232R with TX and RX on the loose pack's HDQ line. The protocol is that of the kernel's
 * ftdi_sio. The rate and the frame that the host sets decide the pulses that the gauge hears.
 */

#include "../../sim/bq2650x/line.h"
#include "gadget.h"
#include "pc.h"

enum { SET_BAUD_RATE = 3, SET_DATA = 4, GET_STATUS = 5, SET_LATENCY = 9, GET_LATENCY = 10 };

/* Each packet to the host starts with the modem's status, and says that TX is empty. */
static const u8 header[] = { 0x01, 0x60 };

/* A bit lasts for the divisor's number of periods of 3 MHz, which is given in eighths. */
static struct sim_frame frame = { .clock_hz = 8 * 3000000, .bit_cycles = 2500 };
static unsigned int latency_ms = 16;
static struct sim_line line;

static int cable_control(const struct sim_usb_setup *setup, u8 *data)
{
	static const u8 eighths[] = { 0, 4, 2, 1, 3, 5, 6, 7 };
	u16 value = setup->value, index = setup->index;
	unsigned int parity = value >> 8 & 7;

	switch (setup->request) {
	case SET_BAUD_RATE:
		frame.bit_cycles = 8 * (value & 0x3fff) + eighths[(index & 1) << 2 | value >> 14];
		return 0;
	case SET_DATA:
		frame.parity = parity == 1 ? SERDEV_PARITY_ODD :
			       parity == 2 ? SERDEV_PARITY_EVEN : SERDEV_PARITY_NONE;
		frame.two_stop_bits = (value >> 11 & 7) == 2;
		return 0;
	case GET_STATUS:
		memcpy(data, header, sizeof(header));
		return sizeof(header);
	case SET_LATENCY:
		latency_ms = value;
		return 0;
	case GET_LATENCY:
		data[0] = latency_ms;
		return 1;
	default:
		/* The modem's lines are not connected, and the EEPROM is blank. */
		memset(data, 0, 2);
		return 2;
	}
}

static unsigned int cable_exchange(u8 *data, unsigned int len)
{
	ktime_t last = max(line.idle_at, ktime_get_boottime());
	struct sim_char c;
	unsigned int i;

	sim_line_begin(&line, &frame, 0, last);
	WARN_ON(len > SIM_LINE_CHARS);
	for (i = 0; i < len && i < SIM_LINE_CHARS; i++)
		sim_line_transmit(&line, data[i]);
	sim_line_answer(&line, sim_pc_pack());

	memcpy(data, header, sizeof(header));
	for (len = sizeof(header); len < SIM_USB_PACKET && sim_line_receive(&line, &c); len++) {
		data[len] = c.value;
		last = c.at;
	}
	/* The chip keeps a packet that is not full until its latency timer runs out. */
	sim_hdq_sleep_until(ktime_add_ms(last, latency_ms));
	return len;
}

const struct sim_usb_device sim_cable = {
	.name = "cable",
	.vendor = 0x0403,
	.product = 0x6001,
	.release = 0x0600,
	.control = cable_control,
	.exchange = cable_exchange,
};
