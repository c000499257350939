// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's way into the FlashStream parser, and what must hold for any input. */

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>

#include "../../drivers/bq275xx/flash/flashcheck.c"
#include "../../drivers/bq275xx/flash/flashstream.c"

/* The entry point, under the name that libFuzzer looks for. */
int fuzz_one(const u8 *text, size_t size) __asm__("LLVMFuzzerTestOneInput");

static int check(struct bq275xx_fs *fs, const u8 *text, size_t size)
{
	struct bq275xx_fs_summary sum;
	int ret;

	bq275xx_fs_open(fs, text, size);
	ret = bq275xx_fs_check(fs, &sum);
	assert(!ret == !fs->error);
	assert(fs->pos <= size);
	bq275xx_fs_open(fs, text, size);
	return ret;
}

/* The same file as another editor might save it. */
static size_t respell(u8 *to, const u8 *text, size_t size)
{
	size_t i, n = 0;

	for (i = 0; i < size; i++) {
		if (text[i] == '\n' && (!i || text[i - 1] != '\r'))
			to[n++] = '\r';
		to[n++] = text[i] == ' ' ? '\t' : tolower(text[i]);
	}
	to[n++] = '\n';
	return n;
}

int fuzz_one(const u8 *text, size_t size)
{
	struct bq275xx_fs fs, twin;
	struct bq275xx_fs_op op, same;
	unsigned long long wait_ms = 0;
	u8 *other;
	int ret;

	if (check(&fs, text, size))
		return 0;

	/* What passed the check runs to its end within the limits, however it is spelt. */
	other = malloc(2 * size + 1);
	bq275xx_fs_open(&twin, other, respell(other, text, size));
	while ((ret = bq275xx_fs_next(&fs, &op)) > 0) {
		assert(bq275xx_fs_next(&twin, &same) == 1 && twin.line == fs.line);
		assert(op.kind == same.kind && op.rom == same.rom && op.len == same.len);
		assert(op.ms == same.ms);
		wait_ms += op.ms;
		if (op.kind == BQ275XX_FS_WAIT)
			continue;
		assert(op.reg == same.reg && op.len && op.reg + op.len <= 256);
		assert(op.kind == BQ275XX_FS_READ || !memcmp(op.data, same.data, op.len));
	}
	assert(!ret && fs.pos == size && !bq275xx_fs_next(&twin, &same));
	assert(wait_ms <= 600000);
	free(other);
	return 0;
}
