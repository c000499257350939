// SPDX-License-Identifier: GPL-2.0-only
/* Finds how two images differ. */

#include "image.h"

static int report(const struct difference_visitor *visitor, const struct difference *difference)
{
	visitor->visit(difference, visitor->data);
	return 1;
}

int compare_param(const struct image *a, const struct image *b, const struct param *param,
		  const struct difference_visitor *visitor)
{
	struct difference difference = {
		.kind = DIFFERENT_PARAM, .param = param, .subclass = param->subclass,
		.offset = param->offset,
	};

	if (!param_differs(a, b, param))
		return 0;
	snprintf(difference.name, VALUE_SIZE, "%s", param->name);
	param_format(a, param, difference.a);
	param_format(b, param, difference.b);
	return report(visitor, &difference);
}

/* Compares the named parameters that both images have in one place. A word covers its bits. */
int compare_params(const struct image *a, const struct image *b,
		   const struct difference_visitor *visitor)
{
	const struct param *param;
	int count = 0;

	for (param = params; param->name; param++)
		if (param->type != PARAM_BIT && param_at(a, param) && param_at(b, param))
			count += compare_param(a, b, param, visitor);
	return count;
}

static bool is_named(const struct image *image, u8 subclass, int offset)
{
	const struct param *param;

	for (param = params; param->name; param++)
		if (param->subclass == subclass && offset >= param->offset &&
		    offset < param->offset + param->size && param_at(image, param))
			return true;
	return false;
}

/* Compares the bytes that both images have. With @named, those of parameters are left out. */
static int compare_bytes(const struct image *a, const struct image *b, bool named,
			 const struct difference_visitor *visitor)
{
	struct difference difference = { .kind = DIFFERENT_BYTE };
	const struct block *block;
	int i, offset, count = 0;
	const u8 *in_a, *in_b;

	for (block = a->blocks; block < a->blocks + a->count; block++) {
		for (i = 0; i < BQ275XX_BLOCK_SIZE; i++) {
			offset = block->index * BQ275XX_BLOCK_SIZE + i;
			in_a = image_at(a, block->subclass, offset, 1);
			in_b = image_at(b, block->subclass, offset, 1);
			if (!in_a || !in_b || *in_a == *in_b ||
			    (named && is_named(a, block->subclass, offset) &&
			     is_named(b, block->subclass, offset)))
				continue;
			difference.subclass = block->subclass;
			difference.offset = offset;
			sprintf(difference.name, "Subclass %d, offset %d", block->subclass, offset);
			sprintf(difference.a, "0x%02x", *in_a);
			sprintf(difference.b, "0x%02x", *in_b);
			count += report(visitor, &difference);
		}
	}
	return count;
}

/* Reports the blocks of @image that @other lacks. */
static int find_unmatched(const struct image *image, const struct image *other,
			  enum difference_kind kind, const struct difference_visitor *visitor)
{
	struct difference difference = { .kind = kind };
	const struct block *block;
	int count = 0;

	for (block = image->blocks; block < image->blocks + image->count; block++) {
		if (image_block(other, block->subclass, block->index))
			continue;
		difference.subclass = block->subclass;
		difference.offset = block->index * BQ275XX_BLOCK_SIZE;
		sprintf(difference.name, "Subclass %d, block %d", block->subclass, block->index);
		count += report(visitor, &difference);
	}
	return count;
}

static int compare_id(const char *what, int a, int b, const struct difference_visitor *visitor)
{
	struct difference difference = { .kind = DIFFERENT_ID };

	if (a < 0 || b < 0 || a == b)
		return 0;
	snprintf(difference.name, VALUE_SIZE, "%s", what);
	sprintf(difference.a, "%04x", a);
	sprintf(difference.b, "%04x", b);
	return report(visitor, &difference);
}

/* Of an image without blocks, only the identity of its gauge is compared. */
int compare_images(const struct image *a, const struct image *b,
		   const struct difference_visitor *visitor)
{
	bool named = params_apply(a) && params_apply(b);
	int count;

	count = compare_id("Device type", a->type, b->type, visitor);
	count += compare_id("Firmware version", a->firmware, b->firmware, visitor);
	count += compare_id("Chemistry", a->chemistry, b->chemistry, visitor);
	if (!a->count || !b->count)
		return count;
	count += named ? compare_params(a, b, visitor) : 0;
	count += compare_bytes(a, b, named, visitor);
	count += find_unmatched(a, b, BLOCK_ONLY_IN_A, visitor);
	count += find_unmatched(b, a, BLOCK_ONLY_IN_B, visitor);
	return count;
}
