// SPDX-License-Identifier: GPL-2.0-only
/* What all UARTs have behind their registers: two FIFOs, and an interrupt that comes in time. */

#include <linux/irq.h>
#include <linux/irqdesc.h>

#include "model.h"

/* An interrupt's handler runs this long after its cause. */
#define HANDLER_US	5

struct sim_frame sim_port_frame(const struct sim_port *port)
{
	struct sim_frame frame = port->type->frame(port);

	frame.clock_hz = max(port->clock_hz, 1);
	return frame;
}

ktime_t sim_port_drained_at(const struct sim_port *port, unsigned int level)
{
	/* The last character is in the shift register, and no longer in the FIFO. */
	return port->idle_at - (level + 1) * sim_frame_char_ns(&port->burst_frame);
}

void sim_port_send(struct sim_port *port, u8 value)
{
	if (port->now < sim_port_drained_at(port, port->type->fifo_size - 1) ||
	    port->burst_chars == SIM_LINE_CHARS)
		return;
	if (!port->burst_chars) {
		port->burst_frame = sim_port_frame(port);
		port->burst_at = max(port->now, port->idle_at);
		port->idle_at = port->burst_at;
		port->baud = DIV_ROUND_CLOSEST(port->burst_frame.clock_hz,
					       port->burst_frame.bit_cycles);
	}
	port->burst[port->burst_chars++] = value;
	port->idle_at += sim_frame_char_ns(&port->burst_frame);
}

struct sim_char sim_port_take(struct sim_port *port)
{
	struct sim_char c = { };

	if (kfifo_get(&port->rx, &c))
		port->rx_moved_at = port->now;
	return c;
}

/* Moves the characters whose time has come into the receive FIFO. */
static void catch_up(struct sim_port *port)
{
	struct sim_char c;

	port->now = ktime_get_boottime();
	while (kfifo_peek(&port->coming, &c) && c.at <= port->now) {
		kfifo_skip(&port->coming);
		port->rx_moved_at = c.at;
		if (kfifo_len(&port->rx) < port->type->fifo_size)
			kfifo_put(&port->rx, c);
		else
			port->overruns++;
	}
}

/* Sets the timer for the next thing that will happen without the driver. */
static void plan(struct sim_port *port)
{
	ktime_t next = port->type->interrupt_at(port);
	struct sim_char c;

	if (next <= port->now) {
		if (!port->handler_at)
			port->handler_at = ktime_add_us(port->now, HANDLER_US);
		next = port->handler_at;
	} else {
		port->handler_at = 0;
		if (kfifo_peek(&port->coming, &c))
			next = min(next, c.at);
	}
	if (next != KTIME_MAX)
		hrtimer_start(&port->timer, max(next - port->now, 1LL), HRTIMER_MODE_REL);
}

/* The handler's accesses set the timer again, so an interrupt that nobody takes is no storm. */
static enum hrtimer_restart tick(struct hrtimer *timer)
{
	struct sim_port *port = container_of(timer, struct sim_port, timer);
	unsigned long flags;
	bool due;

	raw_spin_lock_irqsave(&port->lock, flags);
	catch_up(port);
	due = port->handler_at && port->handler_at <= port->now;
	if (due)
		port->handler_at = 0;
	else
		plan(port);
	raw_spin_unlock_irqrestore(&port->lock, flags);

	if (due)
		generic_handle_irq(port->irq);
	return HRTIMER_NORESTART;
}

static void transmit(struct sim_port *port)
{
	unsigned int i;

	guard(raw_spinlock_irqsave)(&port->lock);
	sim_line_begin(&port->line, &port->burst_frame, port->rise_us, port->burst_at);
	for (i = 0; i < port->burst_chars; i++)
		sim_line_transmit(&port->line, port->burst[i]);
	port->burst_chars = 0;
}

static void receive(struct sim_port *port)
{
	struct sim_char c;

	guard(raw_spinlock_irqsave)(&port->lock);
	while (sim_line_receive(&port->line, &c)) {
		port->parity_errors += c.parity_error;
		port->frame_errors += c.frame_error;
		c.at = ktime_add_us(c.at, port->latency_us);
		if (!kfifo_put(&port->coming, c))
			port->overruns++;
	}
	catch_up(port);
	plan(port);
}

/* The gauge's model may sleep, so it cannot be asked from a register access. */
static void run_burst(struct work_struct *work)
{
	struct sim_port *port = container_of(work, struct sim_port, work);

	transmit(port);
	if (!sim_line_answer(&port->line, port->gauge))
		receive(port);
}

u32 sim_port_read(struct sim_port *port, unsigned int offset)
{
	u32 value;

	guard(raw_spinlock_irqsave)(&port->lock);
	catch_up(port);
	value = port->type->read(port, offset);
	plan(port);
	return value;
}

void sim_port_write(struct sim_port *port, unsigned int offset, u32 value)
{
	struct sim_frame old, new;
	bool sending;

	scoped_guard(raw_spinlock_irqsave, &port->lock) {
		catch_up(port);
		old = sim_port_frame(port);
		port->type->write(port, offset, value);
		new = sim_port_frame(port);
		if (port->now < port->idle_at &&
		    (new.bit_cycles != old.bit_cycles || new.parity != old.parity))
			port->cut_chars++;
		sending = port->burst_chars;
		plan(port);
	}
	if (sending)
		queue_work(system_highpri_wq, &port->work);
}

void sim_port_init(struct sim_port *port)
{
	raw_spin_lock_init(&port->lock);
	INIT_KFIFO(port->coming);
	INIT_KFIFO(port->rx);
	INIT_WORK(&port->work, run_burst);
	port->burst_frame = sim_port_frame(port);
#ifdef SIM_HAVE_HRTIMER_SETUP
	hrtimer_setup(&port->timer, tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#else
	hrtimer_init(&port->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	port->timer.function = tick;
#endif
}
