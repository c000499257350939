/* SPDX-License-Identifier: GPL-2.0-only */
/* Module parameters of the type int in which a leading zero does not mean octal. */
#ifndef BQ_BOARD_DECIMAL_H
#define BQ_BOARD_DECIMAL_H

#include <linux/moduleparam.h>

extern const struct kernel_param_ops bq_board_decimal_ops;

#define decimal_param(name)							\
	module_param_cb(name, &bq_board_decimal_ops, &(name), 0444);		\
	__MODULE_PARM_TYPE(name, "int")

/* The number of values that were given goes to the variable num_<name>. */
#define decimal_param_array(name)						\
	static struct kparam_array name##_array = {				\
		.max = ARRAY_SIZE(name),					\
		.elemsize = sizeof(int),					\
		.num = &num_##name,						\
		.ops = &bq_board_decimal_ops,					\
		.elem = name,							\
	};									\
	module_param_cb(name, &param_array_ops, &name##_array, 0444);		\
	__MODULE_PARM_TYPE(name, "array of int")

#endif
