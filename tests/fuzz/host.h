/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in on the host for every kernel header that the parser includes. */
#ifndef FUZZ_HOST_H
#define FUZZ_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define EINVAL	22
#define EFBIG	27

/* The entry point, under the name that libFuzzer looks for. */
int fuzz_one(const u8 *text, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif
