// SPDX-License-Identifier: GPL-2.0-only
/* A serial port with TX and RX on an HDQ line. It knows bits and times, and nothing of HDQ. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/serdev.h>

#include "../sim.h"
#include "pulses.h"

#define TX_CHARS	8
/* A character has five runs of zeros at most. */
#define MAX_PULSES	(5 * TX_CHARS + SIM_HDQ_BITS + 1)
/* A receiver with a FIFO reports a few characters only after this much silence. */
#define IDLE_BITS	32

/* Every int is a knob of that name. */
struct sim_uart {
	struct sim_chip chip;

	int max_baud;		/* if not 0, it runs at no faster rate than this, ... */
	int min_baud;		/* ... or at no slower one than this */
	int like_tty;		/* it reports the rate that was asked for all the same */
	int no_parity;
	int no_fifo;		/* each character is reported at once */
	int shorted;		/* the line is held low */
	int rx_open;		/* RX is not connected */
	int noise_in;		/* in this many writes, ... */
	int noise_at_us;	/* ... this long after the start, ... */
	int noise_us;		/* ... the line is pulled low for so long */

	struct serdev_controller *ctrl;
	struct sim_hdq *gauge;
	struct work_struct work;
	unsigned int baud;
	enum serdev_parity parity;
	bool flow_control;
	u8 tx[TX_CHARS];
	u8 queued;
	ktime_t idle_at;

	/* The work's own. */
	struct sim_pulse line[MAX_PULSES];
	u8 pulses;
};

static struct sim_uart *uart_of(struct serdev_controller *ctrl)
{
	return *(struct sim_uart **)serdev_controller_get_drvdata(ctrl);
}

static s64 half_bits_ns(struct sim_uart *uart, unsigned int halves)
{
	return div_u64((u64)halves * NSEC_PER_SEC, 2 * uart->baud);
}

static unsigned int frame_bits(struct sim_uart *uart)
{
	return uart->parity == SERDEV_PARITY_NONE ? 10 : 11;
}

/* Keeps the pulses in order, and joins those that touch. */
static void pull_low(struct sim_uart *uart, struct sim_pulse new)
{
	struct sim_pulse *line = uart->line;
	int first = 0, end;

	while (first < uart->pulses && line[first].rise < new.fall)
		first++;
	for (end = first; end < uart->pulses && line[end].fall <= new.rise; end++) {
		new.fall = min(new.fall, line[end].fall);
		new.rise = max(new.rise, line[end].rise);
	}
	memmove(&line[first + 1], &line[end], (uart->pulses - end) * sizeof(new));
	line[first] = new;
	uart->pulses += first + 1 - end;
}

static void transmit(struct sim_uart *uart, u8 character)
{
	bool parity = (hweight8(character) & 1) == (uart->parity == SERDEV_PARITY_EVEN);
	unsigned int i, frame = character << 1 | BIT(10);

	if (uart->parity == SERDEV_PARITY_NONE || parity)
		frame |= BIT(9);
	for (i = 0; i < frame_bits(uart); i++)
		if (!(frame & BIT(i)))
			pull_low(uart, (struct sim_pulse) {
				uart->idle_at + half_bits_ns(uart, 2 * i),
				uart->idle_at + half_bits_ns(uart, 2 * i + 2),
			});
	uart->idle_at += half_bits_ns(uart, 2 * frame_bits(uart));
}

static bool is_low(struct sim_uart *uart, ktime_t at)
{
	int i;

	for (i = 0; i < uart->pulses && uart->line[i].fall <= at; i++)
		if (at < uart->line[i].rise)
			return true;
	return false;
}

/* Samples the middle of each bit after a falling edge. serdev does not pass on parity errors. */
static int receive(struct sim_uart *uart, u8 *rx, ktime_t *rx_at)
{
	ktime_t start, ready = 0;
	int i, bit, count = 0;

	for (i = 0; i < uart->pulses; i++) {
		start = uart->line[i].fall;
		if (start < ready || !is_low(uart, start + half_bits_ns(uart, 1)))
			continue;
		rx[count] = 0;
		for (bit = 0; bit < 8; bit++)
			if (!is_low(uart, start + half_bits_ns(uart, 2 * bit + 3)))
				rx[count] |= BIT(bit);
		ready = start + half_bits_ns(uart, 2 * frame_bits(uart) - 1);
		rx_at[count++] = ready;
	}
	return count;
}

/* Puts what is queued on the line. Returns whether it gets there. */
static bool send_queued(struct sim_uart *uart)
{
	ktime_t start;
	bool sent;
	int i;

	sim_lock(uart->chip.board);
	start = max(uart->idle_at, ktime_get_boottime());
	uart->idle_at = start;
	uart->pulses = 0;
	for (i = 0; i < uart->queued; i++)
		transmit(uart, uart->tx[i]);
	if (uart->noise_in && !--uart->noise_in)
		pull_low(uart, (struct sim_pulse) {
			ktime_add_us(start, uart->noise_at_us),
			ktime_add_us(start, uart->noise_at_us + uart->noise_us),
		});
	/* Nothing is connected to CTS. */
	sent = uart->queued && !uart->shorted && !uart->flow_control;
	uart->queued = 0;
	sim_unlock(uart->chip.board);
	return sent;
}

static void uart_work(struct work_struct *work)
{
	struct sim_uart *uart = container_of(work, struct sim_uart, work);
	struct sim_pulse reply[SIM_HDQ_BITS];
	ktime_t rx_at[MAX_PULSES];
	int i, count, heard = 0;
	u8 rx[MAX_PULSES];

	if (!send_queued(uart))
		return;
	/* Noise that falls into the reply comes too late to keep the gauge from giving it. */
	while (heard < uart->pulses && uart->line[heard].fall < uart->idle_at)
		heard++;
	count = sim_hdq_drive(uart->gauge, uart->line, heard, reply);
	if (count < 0 || uart->rx_open)
		return;
	for (i = 0; i < count; i++)
		pull_low(uart, reply[i]);

	count = receive(uart, rx, rx_at);
	for (i = 0; i < count && uart->no_fifo; i++) {
		sim_hdq_sleep_until(rx_at[i]);
		serdev_controller_receive_buf(uart->ctrl, &rx[i], 1);
	}
	if (count && !i) {
		sim_hdq_sleep_until(rx_at[count - 1] + half_bits_ns(uart, 2 * IDLE_BITS));
		serdev_controller_receive_buf(uart->ctrl, rx, count);
	}
}

/* An int in older kernels. */
#define write_result typeof(((struct serdev_controller_ops *)NULL)->write_buf(NULL, NULL, 0))

static write_result uart_write_buf(struct serdev_controller *ctrl, const u8 *data, size_t count)
{
	struct sim_uart *uart = uart_of(ctrl);

	mutex_lock(&uart->chip.board->lock);
	count = min_t(size_t, count, TX_CHARS - uart->queued);
	memcpy(uart->tx + uart->queued, data, count);
	uart->queued += count;
	mutex_unlock(&uart->chip.board->lock);
	queue_work(system_long_wq, &uart->work);
	return count;
}

static unsigned int uart_set_baudrate(struct serdev_controller *ctrl, unsigned int baud)
{
	struct sim_uart *uart = uart_of(ctrl);

	/* A receiver that is cut off in the middle of a character is not modelled. */
	flush_work(&uart->work);
	uart->baud = max_t(int, min_not_zero((int)baud, uart->max_baud), uart->min_baud);
	return uart->like_tty ? baud : uart->baud;
}

static int uart_set_parity(struct serdev_controller *ctrl, enum serdev_parity parity)
{
	struct sim_uart *uart = uart_of(ctrl);

	if (uart->no_parity && parity != SERDEV_PARITY_NONE)
		return -EINVAL;
	uart->parity = parity;
	return 0;
}

static void uart_set_flow_control(struct serdev_controller *ctrl, bool on)
{
	uart_of(ctrl)->flow_control = on;
}

/* As the tty layer leaves a port. */
static int uart_open(struct serdev_controller *ctrl)
{
	struct sim_uart *uart = uart_of(ctrl);

	uart->baud = 9600;
	uart->parity = SERDEV_PARITY_NONE;
	uart->flow_control = true;
	return 0;
}

static void uart_close(struct serdev_controller *ctrl)
{
	cancel_work_sync(&uart_of(ctrl)->work);
}

static const struct serdev_controller_ops uart_ops = {
	.open = uart_open,
	.close = uart_close,
	.write_buf = uart_write_buf,
	.set_baudrate = uart_set_baudrate,
	.set_parity = uart_set_parity,
	.set_flow_control = uart_set_flow_control,
};

#define KNOB(member) SIM_KNOB(struct sim_uart, member)

static const struct sim_knob knobs[] = {
	KNOB(max_baud), KNOB(min_baud), KNOB(like_tty), KNOB(no_parity), KNOB(no_fifo),
	KNOB(shorted), KNOB(rx_open), KNOB(noise_in), KNOB(noise_at_us), KNOB(noise_us),
	{ }
};

static void uart_put(void *ctrl)
{
	serdev_controller_put(ctrl);
}

static int uart_probe(struct platform_device *pdev)
{
	static const struct sim_chip_ops no_ops;
	struct sim_hdq *gauge = sim_hdq_find(pdev->dev.of_node);
	struct device *dev = &pdev->dev;
	struct sim_uart *uart;
	int ret;

	if (!gauge)
		return -EPROBE_DEFER;
	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	uart->gauge = gauge;
	INIT_WORK(&uart->work, uart_work);

#ifdef BQ_HAVE_SERDEV_HOST
	uart->ctrl = serdev_controller_alloc(dev, dev, sizeof(uart));
#else
	uart->ctrl = serdev_controller_alloc(dev, sizeof(uart));
#endif
	if (!uart->ctrl)
		return -ENOMEM;
	*(struct sim_uart **)serdev_controller_get_drvdata(uart->ctrl) = uart;
	uart->ctrl->ops = &uart_ops;
	ret = devm_add_action_or_reset(dev, uart_put, uart->ctrl) ?:
	      devm_sim_chip_add(dev, &uart->chip, &no_ops, uart, knobs);
	return ret ?: serdev_controller_add(uart->ctrl);
}

static const struct of_device_id uart_ids[] = {
	{ .compatible = "bq-power,sim-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, uart_ids);

static struct platform_driver uart_driver = {
	.probe = uart_probe,
	.driver = {
		.name = "bq-sim-uart",
		.of_match_table = uart_ids,
		.suppress_bind_attrs = true,
	},
};

/* There is no exit: a port stays for as long as its board. */
static int __init uart_init(void)
{
	return platform_driver_register(&uart_driver);
}
module_init(uart_init);

MODULE_DESCRIPTION("Model of a serial port on an HDQ line");
MODULE_LICENSE("GPL");
