// SPDX-License-Identifier: GPL-2.0-only
/* Parameters and their values. Places and bytes are those of the bq27501's Table 4-7. */

#include "unit.h"

static struct image image;

static const struct stored {
	const char *name;
	const char *typed;
	u8 subclass;
	u8 offset;
	u8 size;
	const char *bytes;
	const char *shown;
} stored[] = {
	{ "design-capacity", "2Ah", 48, 10, 2, "\x07\xd0", "2000" },
	{ "terminate-voltage", "3\u00a0V", 80, 48, 2, "\x0b\xb8", "3000" },
	{ "suspend-temperature-low", "\u22125\u00a0\u00b0C", 34, 6, 2, "\xff\xce", "-50" },
	{ "initial-standby-current", "-10", 48, 4, 1, "\xf6", "-10" },
	{ "operation-configuration", "0x0979", 64, 0, 2, "\x09\x79", "0x0979" },
	{ "operation-configuration", "\u00a00x0979\u00a0", 64, 0, 2, "\x09\x79", "0x0979" },
	{ "device-name", "bq27501", 48, 12, 8, "\7bq27501", "bq27501" },
	/* These are bits 5 and 15 of that word (Table 5-3). */
	{ "sleep", "0", 64, 0, 2, "\x09\x59", "0" },
	{ "operation-configuration.rescap", "1", 64, 0, 2, "\x89\x59", "1" },
	{ "operation-configuration", "0x0979", 64, 0, 2, "\x09\x79", "0x0979" },
	/* The data sheet gives 0.471 for 10 milliohms, whose first two bytes these are. */
	{ "cc-gain", "10\u00a0m\u2126", 104, 0, 2, "\x7f\x71", "10" },
};

static void set(const char *name, const char *text)
{
	const struct param *param = param_find(&image, name);
	u8 bytes[BQ275XX_BLOCK_SIZE];

	param_read(&image, param, bytes);
	value_parse(param, bytes, text);
	param_write(&image, param, bytes);
}

static void test_stored(const struct stored *wanted)
{
	char shown[VALUE_SIZE];

	set(wanted->name, wanted->typed);
	param_format(&image, param_find(&image, wanted->name), shown);
	expect(!memcmp(image_at(&image, wanted->subclass, wanted->offset, wanted->size),
		       wanted->bytes, wanted->size) && !strcmp(shown, wanted->shown),
	       "%s=%s", wanted->name, wanted->typed);
}

/* @data is "NAME=VALUE". */
static void set_and_check(const void *data)
{
	char name[VALUE_SIZE], *value = name;
	struct image old = image;

	snprintf(name, sizeof(name), "%s", (const char *)data);
	strsep(&value, "=");
	set(name, value);
	check_values(&old, &image);
	check_flash_voltage(&image, 0);
}

static void take_place(const void *data)
{
	struct param param;

	param_from_place(data, &param);
}

static void test_refusals(void)
{
	expect_output(set_and_check, "taper-current=120", EXIT_OK, "");
	expect_output(set_and_check, "taper-current=2A", EXIT_BAD_INPUT, "it takes 0 to 1000");
	expect_output(set_and_check, "taper-current=1e999", EXIT_BAD_INPUT, "cannot be inf");
	expect_output(set_and_check, "terminate-voltage=3", EXIT_REFUSED, "cells need 2000 mV");
	expect_output(set_and_check, "flash-update-ok-voltage=4.1V", EXIT_REFUSED, "locks the");
	expect_output(set_and_check, "device-name=too long", EXIT_BAD_INPUT, "up to 7 characters");
	expect_output(set_and_check, "operation-configuration=0979", EXIT_BAD_INPUT, "can be hex");
	expect_output(set_and_check, "unseal-key=1", EXIT_BAD_INPUT, "neither shown nor set");
	expect_output(set_and_check, "colour=1", EXIT_BAD_INPUT, "no parameter 'colour'");
	expect_output(set_and_check, "flash-update-ok-voltage=2V", EXIT_REFUSED, "need 2400 mV");
	expect_output(set_and_check, "load-select=6", EXIT_OK, "");
	expect_output(set_and_check, "load-select=7", EXIT_REFUSED, "does not define");
	expect_output(set_and_check, "load-mode=2", EXIT_REFUSED, "does not define");
	expect_output(set_and_check, "rid-pull-up-selection=3", EXIT_REFUSED, "does not define");
	expect_output(set_and_check, "pfc-cfg1=1", EXIT_REFUSED, "0x1979 has bits");
	expect_output(set_and_check, "batl-ctl=1", EXIT_BAD_INPUT, "has no OpConfig [BATL_CTL]");
	expect_output(set_and_check, "sleep=2", EXIT_BAD_INPUT, "it takes 0 to 1");
	expect_output(set_and_check, "ot-chg-recovery=60C", EXIT_REFUSED, "not below OT Chg");
	expect_output(set_and_check, "ot-dsg-recovery=60C", EXIT_REFUSED, "not below OT Dsg");
	expect_output(set_and_check, "soc1-set-threshold=1", EXIT_REFUSED, "not below SOC1 Clear");
	expect_output(set_and_check, "socf-set-threshold=1", EXIT_REFUSED, "not below SOCF Clear");
	expect_output(take_place, "112:0:H2", EXIT_BAD_INPUT, "neither shown nor set");
	expect_output(take_place, "48:256:I2", EXIT_BAD_INPUT, "numbers up to 255");
	expect_output(take_place, "48:8:I3", EXIT_BAD_INPUT, "must be U1");
}

static void test_place_across_blocks(void)
{
	u8 blocks[SUBCLASSES] = { };
	struct param param;

	EXPECT(param_from_place("80:31:u16", &param));
	param_write(&image, &param, (u8 []) { 0x12, 0x34 });
	EXPECT(*image_at(&image, 80, 31, 1) == 0x12 && *image_at(&image, 80, 32, 1) == 0x34);
	param_add_blocks(&param, blocks);
	EXPECT(blocks[80] == 2);
}

/* kinds.c relies on all parameters of a subclass being of one kind. */
static void test_kinds(void)
{
	const struct param *a, *b;
	int mixed = 0;

	for (a = params; a->name; a++)
		for (b = params; b->name; b++)
			mixed += a->subclass == b->subclass && a->kind != b->kind;
	EXPECT(!mixed);
	EXPECT(param_find(&image, "Taper Current")->kind == OF_PRODUCT);
	EXPECT(param_find(&image, "Def0 Ra")->kind == OF_PRODUCT);
	EXPECT(param_find(&image, "Block A")->kind == OF_UNIT);
	EXPECT(param_find(&image, "Pack V Offset")->kind == OF_UNIT);
	EXPECT(param_find(&image, "Pack1 Rax")->kind == OF_LEARNING);
	EXPECT(param_find(&image, "IT Enable")->kind == OF_LEARNING);
}

int main(void)
{
	size_t i;

	fill_image(&image, BQ27501_TYPE, 0x0120);
	set("charging-voltage", "4200");
	for (i = 0; i < COUNT(stored); i++)
		test_stored(&stored[i]);
	test_refusals();
	test_place_across_blocks();
	test_kinds();
	return 0;
}
