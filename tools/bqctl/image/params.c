// SPDX-License-Identifier: GPL-2.0-only
/* Finds parameters by their name or their place, and their bytes in an image. */

#include <ctype.h>
#include <strings.h>

#include "image.h"

/* TI's manuals count a type's size in bytes. The aliases count it in bits. */
static const struct {
	const char *name;
	const char *alias;
	u8 size;
	enum param_type type;
	int min;
	int max;
} types[] = {
	{ "U1", "u8", 1, PARAM_UNSIGNED, 0, UINT8_MAX },
	{ "U2", "u16", 2, PARAM_UNSIGNED, 0, UINT16_MAX },
	{ "I1", "i8", 1, PARAM_SIGNED, INT8_MIN, INT8_MAX },
	{ "I2", "i16", 2, PARAM_SIGNED, INT16_MIN, INT16_MAX },
	{ "H1", "h8", 1, PARAM_HEX, 0, UINT8_MAX },
	{ "H2", "h16", 2, PARAM_HEX, 0, UINT16_MAX },
	{ "F4", "f32", 4, PARAM_FLOAT, INT32_MIN, INT32_MAX },
};

static noreturn void refuse_keys(void)
{
	die(EXIT_BAD_INPUT, "the keys are neither shown nor set; see 'bqctl change-keys'");
}

/* A bit also goes by its own name, alone or after "Operation Configuration". */
static bool is_called(const struct param *param, const char *name)
{
	const char *bit = param->name + strlen(BIT_PREFIX);
	char long_name[VALUE_SIZE];

	if (name_matches(param->name, name, true))
		return true;
	if (param->type != PARAM_BIT)
		return false;
	snprintf(long_name, sizeof(long_name), "Operation Configuration %s", bit);
	return name_matches(bit, name, true) || name_matches(long_name, name, true);
}

/*
 * Finds a parameter in the place that it has in @image. If @image lacks it or is NULL, the result
 * is good only for its name, unit and range.
 */
const struct param *param_find(const struct image *image, const char *name)
{
	enum layout layout = image ? layout_of(image->type, image->firmware) : LAYOUT_UNKNOWN;
	const struct param *param, *found = NULL;

	for (param = params; param->name && !(found && found->layouts & layout); param++)
		if (is_called(param, name))
			found = param;
	if (found)
		return found;
	if (strcasestr(name, "key"))
		refuse_keys();
	die(EXIT_BAD_INPUT, "there is no parameter '%s'; 'bqctl show' lists them", name);
}

/* Read a number of a place, and the colon after it. A leading zero does not mean octal. */
static u8 read_place_number(const char *place, const char **text)
{
	char *end;
	unsigned long number = strtoul(*text, &end, strncasecmp(*text, "0x", 2) ? 10 : 16);

	if (!isdigit((u8)**text) || *end != ':' || number > UINT8_MAX)
		die(EXIT_BAD_INPUT,
		    "expected SUBCLASS:OFFSET:TYPE with numbers up to 255, as in 48:8:I2, not '%s'",
		    place);
	*text = end + 1;
	return number;
}

/* Make a parameter of "SUBCLASS:OFFSET:TYPE". Returns false if @place is a name. */
bool param_from_place(const char *place, struct param *param)
{
	const char *text = place;
	size_t i;

	if (!isdigit((u8)place[0]) || !strchr(place, ':'))
		return false;
	*param = (struct param) { .name = place, .unit = "" };
	param->subclass = read_place_number(place, &text);
	param->offset = read_place_number(place, &text);
	if (param->subclass == BQ275XX_KEYS_SUBCLASS)
		refuse_keys();

	for (i = 0; i < COUNT(types); i++) {
		if (strcasecmp(text, types[i].name) && strcasecmp(text, types[i].alias))
			continue;
		param->size = types[i].size;
		param->type = types[i].type;
		param->min = types[i].min;
		param->max = types[i].max;
		return true;
	}
	die(EXIT_BAD_INPUT, "the type in '%s' must be U1, U2, I1, I2, H1, H2 or F4", place);
}

/* Raise the count of its subclass in @blocks, so that it takes @param in. */
void param_add_blocks(const struct param *param, u8 blocks[SUBCLASSES])
{
	u8 count = (param->offset + param->size - 1) / BQ275XX_BLOCK_SIZE + 1;

	if (blocks[param->subclass] < count)
		blocks[param->subclass] = count;
}

/* Every known layout has its parameters in the same blocks. */
void params_add_blocks(u8 blocks[SUBCLASSES])
{
	const struct param *param;

	for (param = params; param->name; param++)
		param_add_blocks(param, blocks);
}

/* The bytes of a named parameter, or NULL if the image lacks it. */
u8 *param_at(const struct image *image, const struct param *param)
{
	if (param->layouts && !(param->layouts & layout_of(image->type, image->firmware)))
		return NULL;
	return image_at(image, param->subclass, param->offset, param->size);
}

/* A parameter that is given by its place may lie across two blocks, so this goes by bytes. */
static u8 *byte_at(const struct image *image, const struct param *param, int index)
{
	struct param first = *param;
	u8 *at = image_at(image, param->subclass, param->offset + index, 1);

	first.size = 1;
	if (!at || !param_at(image, &first))
		die(EXIT_BAD_INPUT, "this %s has no %s", image->of_gauge ? "gauge" : "image",
		    param->name);
	return at;
}

void param_read(const struct image *image, const struct param *param, u8 *bytes)
{
	int i;

	for (i = 0; i < param->size; i++)
		bytes[i] = *byte_at(image, param, i);
}

void param_write(struct image *image, const struct param *param, const u8 *bytes)
{
	int i;

	for (i = 0; i < param->size; i++)
		*byte_at(image, param, i) = bytes[i];
}

bool param_differs(const struct image *a, const struct image *b, const struct param *param)
{
	int i;

	for (i = 0; i < param->size; i++)
		if (*byte_at(a, param, i) != *byte_at(b, param, i))
			return true;
	return false;
}

void param_format(const struct image *image, const struct param *param, char text[VALUE_SIZE])
{
	u8 bytes[BQ275XX_BLOCK_SIZE] = { };

	param_read(image, param, bytes);
	value_format(param, bytes, text);
}

double param_get(const struct image *image, const char *name)
{
	const struct param *param = param_find(image, name);
	u8 bytes[BQ275XX_BLOCK_SIZE] = { };

	param_read(image, param, bytes);
	return value_decode(param, bytes);
}

void param_set(struct image *image, const char *name, double value)
{
	const struct param *param = param_find(image, name);
	u8 bytes[BQ275XX_BLOCK_SIZE] = { };

	param_read(image, param, bytes);
	value_encode(param, bytes, value);
	param_write(image, param, bytes);
}
