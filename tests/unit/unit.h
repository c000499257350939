/* SPDX-License-Identifier: GPL-2.0-only */
/* What the unit tests are written in. */
#ifndef UNIT_H
#define UNIT_H

#include "care/care.h"
#include "image/image.h"

#define EXPECT(condition)	expect(condition, "line %d", __LINE__)

__printf(2, 3) void expect(bool holds, const char *format, ...);
void expect_output(void (*run)(const void *data), const void *data, int status, const char *text);
void load_text(const char *text, struct file *file);
void fill_image(struct image *image, int type, int firmware);

#endif
