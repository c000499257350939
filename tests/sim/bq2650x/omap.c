// SPDX-License-Identifier: GPL-2.0-only
/* The registers of the OMAP HDQ controller, for the kernel's own omap_hdq. */

#include <linux/logic_iomem.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "model.h"

#define SIM_OMAP_BASE	0x20000000

enum { REVISION = 0x00, TX_DATA = 0x04, RX_DATA = 0x08, CONTROL = 0x0c, INT_STATUS = 0x10 };
enum { RECEIVE = 2, SEND_BREAK = 4, GO = 16, CLOCK_ON = 32, INT_ON = 64 };
enum { TIMED_OUT = 1, RECEIVED = 2, SENT = 4 };

/* Its pulses are fixed. The 1 is the AM3517's; the rest suit both chips. */
#define ONE_NS		1300
#define ZERO_NS		101000
#define WINDOW_US	253
#define BREAK_US	193
#define RECOVERY_US	63
#define SAMPLE_US	68
#define NO_REPLY_US	512

struct controller {
	struct sim_hdq *gauge;
	struct sim_pulse reply[SIM_HDQ_BITS];
	int replied;
	u8 tx, rx, control, status;
};

/* Also from the interrupt handler, which runs inside go(). */
static unsigned long controller_read(void *priv, unsigned int offset, int size)
{
	struct controller *c = priv;
	u8 status = c->status;

	switch (offset) {
	case REVISION:
		return 0x05;
	case RX_DATA:
		return c->rx;
	case CONTROL:
		return c->control;
	case INT_STATUS:
		c->status = 0;
		return status;
	default:
		return 0;
	}
}

static int send_break(struct controller *c)
{
	struct sim_pulse pulse = { .fall = ktime_get_boottime() };

	pulse.rise = ktime_add_us(pulse.fall, BREAK_US);
	c->replied = sim_hdq_drive(c->gauge, &pulse, 1, c->reply);
	sim_hdq_sleep_until(ktime_add_us(pulse.rise, RECOVERY_US));
	return c->replied;
}

static int send(struct controller *c)
{
	struct sim_pulse pulses[SIM_HDQ_BITS];
	ktime_t at = ktime_get_boottime();
	int i;

	for (i = 0; i < SIM_HDQ_BITS; i++, at = ktime_add_us(at, WINDOW_US)) {
		pulses[i].fall = at;
		pulses[i].rise = at + (c->tx & BIT(i) ? ONE_NS : ZERO_NS);
	}
	c->replied = sim_hdq_drive(c->gauge, pulses, SIM_HDQ_BITS, c->reply);
	sim_hdq_sleep_until(at);
	return c->replied;
}

static int receive(struct controller *c)
{
	int i, byte = 0;

	if (c->replied <= 0) {
		sim_hdq_sleep_until(ktime_add_us(ktime_get_boottime(), NO_REPLY_US));
		return c->replied ?: -ENXIO;
	}
	for (i = 0; i < SIM_HDQ_BITS; i++)
		if (ktime_us_delta(c->reply[i].rise, c->reply[i].fall) < SAMPLE_US)
			byte |= BIT(i);
	c->replied = 0;
	sim_hdq_sleep_until(ktime_add_us(c->reply[SIM_HDQ_BITS - 1].fall, 190));
	return byte;
}

/* omap_hdq starts a transfer where it may sleep, so the whole of it happens here. */
static void go(struct controller *c)
{
	struct sim_board *board = c->gauge->chip.board;
	u8 status;
	int ret;

	if (c->control & SEND_BREAK) {
		ret = send_break(c);
		status = TIMED_OUT;
	} else if (c->control & RECEIVE) {
		ret = receive(c);
		status = ret < 0 ? TIMED_OUT : RECEIVED;
		c->rx = ret;
	} else {
		ret = send(c);
		status = SENT;
	}
	c->control &= ~(SEND_BREAK | GO);
	if (ret == -ETIMEDOUT)
		return;

	c->status |= status;
	if (c->control & INT_ON) {
		mutex_lock(&board->lock);
		sim_irq_pulse(board, SIM_IRQ_GAUGE);
		mutex_unlock(&board->lock);
	}
}

static void controller_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	struct controller *c = priv;

	if (offset == TX_DATA) {
		c->tx = value;
	} else if (offset == CONTROL) {
		c->control = value;
		if (value & GO && value & CLOCK_ON)
			go(c);
	}
}

static void controller_unmap(void *priv)
{
	kfree(priv);
}

static const struct logic_iomem_ops controller_ops = {
	.read = controller_read,
	.write = controller_write,
	.unmap = controller_unmap,
};

static long controller_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
			   void **priv)
{
	struct sim_hdq *gauge = sim_hdq_at(SIM_OMAP_BASE + offset);
	struct controller *c;

	if (!gauge)
		return -ENODEV;
	c = kzalloc(sizeof(*c), GFP_KERNEL);
	if (!c)
		return -ENOMEM;
	c->gauge = gauge;
	*ops = &controller_ops;
	*priv = c;
	return 0;
}

int sim_omap_init(void)
{
	static const struct logic_iomem_region_ops region_ops = { .map = controller_map };
	static struct resource region = {
		.name = "bq-sim HDQ controllers",
		.start = SIM_OMAP_BASE,
		.end = SIM_OMAP_BASE + SZ_64K - 1,
		.flags = IORESOURCE_MEM,
	};

	return logic_iomem_add_region(&region, &region_ops);
}
