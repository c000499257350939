// SPDX-License-Identifier: GPL-2.0-only
/* The module bq_power is a library: it has nothing to start or stop. */

#include <linux/module.h>

MODULE_AUTHOR("The bq-power project");
MODULE_DESCRIPTION("Battery core and charge policy for TI bq chargers and gauges");
MODULE_LICENSE("GPL");
