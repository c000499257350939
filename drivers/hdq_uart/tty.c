// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HDQ master on any tty, such as a USB serial cable, as a line discipline.
 *
 * This is a module of its own because it takes a line discipline's number, which a board
 * with a device tree has no use for and may have given to something else.
 */

#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "../common/compat.h"
#include "hdq_tty.h"
#include "hdq_uart.h"

/* Device tree ports are numbered from 0, so tty ports start far above them. */
#define HDQ_TTY_FIRST_NUMBER	0x100000

static unsigned int ldisc = N_DEVELOPMENT;
module_param(ldisc, uint, 0444);
MODULE_PARM_DESC(ldisc, "The number of the line discipline (default 29)");

static DEFINE_IDA(hdq_tty_numbers);

/**
 * struct hdq_tty - a tty that has the line discipline
 * @hdq: the HDQ master on the tty
 * @tty: the tty
 * @gauge: what user space has said about the gauge
 * @lock: lets only one caller attach
 * @attached: the master is registered
 * @closing: the line discipline is being closed, so the master must not use the tty
 */
struct hdq_tty {
	struct hdq_uart hdq;
	struct tty_struct *tty;
	struct hdq_tty_gauge gauge;
	struct mutex lock; /* guards gauge and attached */
	bool attached;
	bool closing;
};

/* Return the line's tty, or NULL once the tty is being closed or unplugged. */
static struct tty_struct *hdq_tty_of(struct hdq_line *line)
{
	struct hdq_tty *port = container_of(line, struct hdq_tty, hdq.line);

	if (READ_ONCE(port->closing) || tty_io_error(port->tty))
		return NULL;
	return port->tty;
}

static int hdq_tty_write(struct hdq_line *line, const u8 *chars, unsigned int count)
{
	struct tty_struct *tty = hdq_tty_of(line);

	return tty ? tty->ops->write(tty, chars, count) : -ENODEV;
}

static int hdq_tty_flush(struct hdq_line *line)
{
	struct tty_struct *tty = hdq_tty_of(line);

	if (!tty)
		return -ENODEV;
	tty_driver_flush_buffer(tty);
	return 0;
}

static unsigned int hdq_tty_set_baud(struct hdq_line *line, unsigned int baud)
{
	struct tty_struct *tty = hdq_tty_of(line);
	struct ktermios termios;

	if (!tty)
		return 0;
	termios = tty->termios;
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);
	return tty_get_baud_rate(tty);
}

/* This also makes the port raw, and turns its flow control off. */
static bool hdq_tty_set_extra_bit(struct hdq_line *line, enum hdq_extra_bit bit)
{
	static const tcflag_t flags[] = {
		[HDQ_NO_EXTRA_BIT] = 0,
		[HDQ_PARITY_BIT] = PARENB,
		[HDQ_SECOND_STOP_BIT] = CSTOPB,
	};
	struct tty_struct *tty = hdq_tty_of(line);
	struct ktermios termios;

	if (!tty)
		return false;
	termios = tty->termios;
	termios.c_iflag = 0;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag &= ~(CSIZE | CSTOPB | PARENB | PARODD | CMSPAR | CRTSCTS);
	termios.c_cflag |= CS8 | CREAD | CLOCAL | flags[bit];
	tty_set_termios(tty, &termios);
	return (tty->termios.c_cflag & (CSTOPB | PARENB)) == flags[bit];
}

static const struct hdq_line_ops hdq_tty_line_ops = {
	.write = hdq_tty_write,
	.flush = hdq_tty_flush,
	.set_baud = hdq_tty_set_baud,
	.set_extra_bit = hdq_tty_set_extra_bit,
};

static bq_ldisc_count hdq_tty_receive_buf(struct tty_struct *tty, const u8 *chars,
					  const bq_ldisc_flag *flags, bq_ldisc_count count)
{
	struct hdq_tty *port = tty->disc_data;

	hdq_line_input(&port->hdq.line, chars, count);
	return count;
}

static int hdq_tty_attach(struct hdq_tty *port, const struct hdq_tty_gauge *gauge, bool powers_host)
{
	struct hdq_uart *hdq = &port->hdq;
	int number, ret;

	if (port->attached)
		return -EBUSY;
	number = ida_alloc_min(&hdq_tty_numbers, HDQ_TTY_FIRST_NUMBER, GFP_KERNEL);
	if (number < 0)
		return number;

	port->gauge = *gauge;
	hdq->slot.chip = port->gauge.chip;
	hdq->slot.shunt_micro_ohms = gauge->shunt_micro_ohms;
	hdq->slot.powers_host = powers_host;
	hdq->number = number;
	ret = hdq_uart_register(hdq, 0);
	if (ret) {
		ida_free(&hdq_tty_numbers, number);
		return ret;
	}
	port->attached = true;
	return number;
}

static int hdq_tty_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct hdq_tty *port = tty->disc_data;
	struct hdq_tty_gauge gauge;
	int ret;

	/*
	 * Refuse every other ioctl. That includes the termios ioctls, which could change the
	 * port's rate and frame while the HDQ master is using the port.
	 */
	if (cmd != HDQ_TTY_ATTACH && cmd != HDQ_TTY_ATTACH_SYSTEM)
		return -ENOIOCTLCMD;
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (copy_from_user(&gauge, (void __user *)arg, sizeof(gauge)))
		return -EFAULT;
	if (strnlen(gauge.chip, sizeof(gauge.chip)) == sizeof(gauge.chip))
		return -EINVAL;

	mutex_lock(&port->lock);
	ret = hdq_tty_attach(port, &gauge, cmd == HDQ_TTY_ATTACH_SYSTEM);
	mutex_unlock(&port->lock);
	return ret;
}

/* There is nothing to read or write. User space polls to learn that the cable is gone. */
static __poll_t hdq_tty_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

static int hdq_tty_open(struct tty_struct *tty)
{
	struct hdq_tty *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;
	/* The master side of a pseudo terminal has no settings of its own. */
	if (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER)
		return -EOPNOTSUPP;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->tty = tty;
	mutex_init(&port->lock);
	hdq_line_init(&port->hdq.line, &hdq_tty_line_ops, tty->dev, tty_name(tty));
	tty->disc_data = port;
	return 0;
}

/* The tty layer calls this when a cable is pulled too, and never during an ioctl. */
static void hdq_tty_close(struct tty_struct *tty)
{
	struct hdq_tty *port = tty->disc_data;

	/*
	 * Make a read in progress fail at its next command, so that it does not delay the
	 * removal of the master.
	 */
	WRITE_ONCE(port->closing, true);
	if (port->attached) {
		hdq_uart_unregister(&port->hdq);
		ida_free(&hdq_tty_numbers, port->hdq.number);
	}
	tty->disc_data = NULL;
	mutex_destroy(&port->lock);
	kfree(port);
}

static struct tty_ldisc_ops hdq_tty_ldisc = {
	.owner = THIS_MODULE,
	.name = "hdq",
	.open = hdq_tty_open,
	.close = hdq_tty_close,
	.ioctl = hdq_tty_ioctl,
	.compat_ioctl = hdq_tty_ioctl,
	.poll = hdq_tty_poll,
	.receive_buf2 = hdq_tty_receive_buf,
};

static int __init hdq_tty_init(void)
{
	/*
	 * The tty layer does not refuse a number that is in use. Taking N_TTY would replace the
	 * line discipline of every terminal, and N_NULL is the tty layer's fallback.
	 */
	if (ldisc == N_TTY || ldisc == N_NULL || ldisc >= NR_LDISCS) {
		pr_err("ldisc must be 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}
	hdq_tty_ldisc.num = ldisc;
	return tty_register_ldisc(&hdq_tty_ldisc);
}
module_init(hdq_tty_init);

static void __exit hdq_tty_exit(void)
{
	tty_unregister_ldisc(&hdq_tty_ldisc);
}
module_exit(hdq_tty_exit);

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("HDQ master on any tty");
MODULE_LICENSE("GPL");
MODULE_VERSION(BQ_VERSION);
