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

struct controller {
	struct sim_hdq *gauge;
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

/* omap_hdq starts a transfer where it may sleep, so the whole of it happens here. */
static void go(struct controller *c)
{
	struct sim_board *board = c->gauge->chip.board;
	u8 status;
	int ret;

	if (c->control & SEND_BREAK) {
		ret = sim_hdq_break(c->gauge);
		status = TIMED_OUT;
	} else if (c->control & RECEIVE) {
		ret = sim_hdq_receive(c->gauge);
		status = ret < 0 ? TIMED_OUT : RECEIVED;
		c->rx = ret;
	} else {
		ret = sim_hdq_send(c->gauge, c->tx);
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
