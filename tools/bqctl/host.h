/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's FlashStream parser needs to be built outside the kernel. */
#ifndef BQCTL_HOST_H
#define BQCTL_HOST_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define BIT(n)	(1U << (n))

#endif
