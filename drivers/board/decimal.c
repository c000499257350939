// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's own int parameters would read celsius=010,045 as 8 and 37 degrees. */

#include <linux/kstrtox.h>
#include <linux/string.h>

#include "decimal.h"

static int bq_board_set_decimal(const char *text, const struct kernel_param *param)
{
	return kstrtoint(text, strncasecmp(text, "0x", 2) ? 10 : 16, param->arg);
}

const struct kernel_param_ops bq_board_decimal_ops = {
	.set = bq_board_set_decimal,
	.get = param_get_int,
};
