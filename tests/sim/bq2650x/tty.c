// SPDX-License-Identifier: GPL-2.0-only
/* The simulated serial port as a tty, which serdev reaches the way it does a real UART. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/tty.h>

#include "uart.h"

#define MAX_PORTS	4

#ifdef BQ_HAVE_TTY_WRITE_INT
#define write_result	int
#define write_count	int
#else
#define write_result	ssize_t
#define write_count	size_t
#endif

static struct tty_driver *sim_tty_driver;
static struct sim_uart *sim_ports[MAX_PORTS];
static atomic_t sim_port_count;

static int sim_tty_open(struct tty_struct *tty, struct file *file)
{
	return 0;
}

static void sim_tty_close(struct tty_struct *tty, struct file *file)
{
	cancel_work_sync(&sim_ports[tty->index]->work);
}

static write_result sim_tty_write(struct tty_struct *tty, const u8 *data, write_count count)
{
	struct sim_uart *uart = sim_ports[tty->index];

	mutex_lock(&uart->chip.board->lock);
	count = min_t(size_t, count, SIM_UART_TX_CHARS - uart->queued);
	memcpy(uart->tx + uart->queued, data, count);
	uart->queued += count;
	mutex_unlock(&uart->chip.board->lock);
	queue_work(system_long_wq, &uart->work);
	return count;
}

static void sim_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sim_uart *uart = sim_ports[tty->index];
	int baud = tty_get_baud_rate(tty);

	/* A receiver that is cut off in the middle of a character is not modelled. */
	flush_work(&uart->work);
	uart->baud = max(min_not_zero(baud, uart->max_baud), uart->min_baud);
	tty_encode_baud_rate(tty, uart->baud, uart->baud);

	if (uart->no_parity)
		tty->termios.c_cflag &= ~(PARENB | PARODD);
	uart->parity = !C_PARENB(tty) ? SERDEV_PARITY_NONE :
		       C_PARODD(tty) ? SERDEV_PARITY_ODD : SERDEV_PARITY_EVEN;
	uart->flow_control = C_CRTSCTS(tty);
}

static const struct tty_operations sim_tty_ops = {
	.open = sim_tty_open,
	.close = sim_tty_close,
	.write = sim_tty_write,
	.set_termios = sim_tty_set_termios,
};

static unsigned int sim_serdev_set_baudrate(struct serdev_controller *ctrl, unsigned int baud)
{
	struct sim_uart *uart = container_of(ctrl->ops, struct sim_uart, ops);

	baud = uart->tty_ops->set_baudrate(ctrl, baud);
	return uart->tells_baud ? uart->baud : baud;
}

#define KNOB(member) SIM_KNOB(struct sim_uart, member)

static const struct sim_knob knobs[] = {
	KNOB(max_baud), KNOB(min_baud), KNOB(tells_baud), KNOB(no_parity), KNOB(no_fifo),
	KNOB(late_count), KNOB(late_us), KNOB(shorted), KNOB(rx_open), KNOB(noise_in),
	KNOB(noise_at_us), KNOB(noise_us), KNOB(rise_us), KNOB(early_in), KNOB(early_us),
	{ }
};

static int sim_tty_add(struct sim_uart *uart, struct device *dev)
{
	int index = atomic_fetch_inc(&sim_port_count);
	struct serdev_controller *ctrl;

	if (index >= MAX_PORTS)
		return -ENOSPC;
	sim_ports[index] = uart;
	tty_port_init(&uart->port);
#ifdef BQ_HAVE_SERDEV_HOST
	dev = tty_port_register_device_attr_serdev(&uart->port, sim_tty_driver, index, dev, dev,
						   NULL, NULL);
#else
	dev = tty_port_register_device_attr_serdev(&uart->port, sim_tty_driver, index, dev, NULL,
						   NULL);
#endif
	/* A port without a child node has become a plain terminal, which is on no bus. */
	if (IS_ERR(dev) || !dev->bus)
		return PTR_ERR_OR_ZERO(dev);

	ctrl = to_serdev_controller(dev);
	uart->tty_ops = ctrl->ops;
	uart->ops = *ctrl->ops;
	uart->ops.set_baudrate = sim_serdev_set_baudrate;
	ctrl->ops = &uart->ops;
	return 0;
}

static int sim_uart_probe(struct platform_device *pdev)
{
	static const struct sim_chip_ops no_ops;
	struct sim_hdq *gauge = sim_hdq_find(pdev->dev.of_node);
	struct device *dev = &pdev->dev;
	struct sim_uart *uart;

	if (!gauge)
		return -EPROBE_DEFER;
	uart = devm_kzalloc(dev, sizeof(*uart), GFP_KERNEL);
	if (!uart)
		return -ENOMEM;
	uart->gauge = gauge;
	INIT_WORK(&uart->work, sim_uart_work);
	return devm_sim_chip_add(dev, &uart->chip, &no_ops, uart, knobs) ?: sim_tty_add(uart, dev);
}

static const struct of_device_id sim_uart_ids[] = {
	{ .compatible = "bq-power,sim-uart" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_uart_ids);

static struct platform_driver sim_uart_driver = {
	.probe = sim_uart_probe,
	.driver = {
		.name = "bq-sim-uart",
		.of_match_table = sim_uart_ids,
		.suppress_bind_attrs = true,
	},
};

/* There is no exit: a port stays for as long as its board. */
static int __init sim_uart_init(void)
{
	sim_tty_driver = tty_alloc_driver(MAX_PORTS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(sim_tty_driver))
		return PTR_ERR(sim_tty_driver);
	sim_tty_driver->name = "ttySIM";
	sim_tty_driver->type = TTY_DRIVER_TYPE_SERIAL;
	sim_tty_driver->init_termios = tty_std_termios;
	tty_set_operations(sim_tty_driver, &sim_tty_ops);
	return tty_register_driver(sim_tty_driver) ?: platform_driver_register(&sim_uart_driver);
}
module_init(sim_uart_init);

MODULE_DESCRIPTION("Model of a serial port on an HDQ line");
MODULE_LICENSE("GPL");
