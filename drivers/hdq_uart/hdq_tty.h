/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface of the line discipline hdq_tty, which user space shares. */
#ifndef HDQ_TTY_H
#define HDQ_TTY_H

#include <linux/ioctl.h>
#include <linux/types.h>

/**
 * struct hdq_tty_gauge - the gauge on a tty, as a device tree node would describe it
 * @chip: the gauge's name, such as "bq26500", ending in a zero byte
 * @shunt_micro_ohms: the gauge's sense resistor, or 0 if it is not known
 */
struct hdq_tty_gauge {
	char chip[12];
	__u32 shunt_micro_ohms;
};

/*
 * Start the HDQ master, which runs until the tty loses the line discipline. The result is
 * the port's number: the last six hexadecimal digits in the name of its w1 slave. The
 * battery has the scope Device. HDQ_TTY_ATTACH_SYSTEM is for a pack that the host runs from.
 */
#define HDQ_TTY_ATTACH		_IOW('U', 0xf0, struct hdq_tty_gauge)
#define HDQ_TTY_ATTACH_SYSTEM	_IOW('U', 0xf1, struct hdq_tty_gauge)

#endif
