// SPDX-License-Identifier: GPL-2.0-only
/* Files become images, and images become files. */

#include "unit.h"

#define ONE_BLOCK	"W: AA 00 01 00\nC: AA 00 01 05\nW: AA 61 00\nW: AA 3E 30 00\n" \
			"W: AA 4A 07 D0\nW: AA 60 00\nX: 300\n"

static struct image a, b;

static void keep_last(const struct difference *difference, void *last)
{
	*(struct difference *)last = *difference;
}

static void load(const void *text)
{
	struct file file;

	load_text(text, &file);
}

static void test_reading(void)
{
	u8 wide[2 * sizeof(ONE_BLOCK)] = { 0xff, 0xfe };
	struct file file;
	size_t i;

	load_text(ONE_BLOCK, &file);
	image_from_file(&file, -1, &a);
	free(file.data);
	EXPECT(a.type == 0x0501 && a.firmware == -1 && a.count == 1);
	EXPECT(!memcmp(image_at(&a, 48, 10, 2), "\x07\xd0", 2));
	EXPECT(!image_at(&a, 48, 9, 2) && !image_at(&a, 48, 12, 1) && !image_at(&a, 49, 10, 1));

	/* Windows saves "Unicode" as UTF-16. */
	for (i = 0; ONE_BLOCK[i]; i++)
		wide[2 + 2 * i] = ONE_BLOCK[i];
	save("wide.fs", wide, sizeof(wide));
	image_load("wide.fs", 0x0120, &b);
	EXPECT(b.firmware == 0x0120 && !memcmp(a.blocks, b.blocks, sizeof(*a.blocks)));

	expect_output(load, "W: AA 00 01 00\nW: AA 0G\n", EXIT_BAD_INPUT, "text.fs, line 2");
	expect_output(load, "S00F000068656C6C6F\n", EXIT_BAD_INPUT, "S-records");
	expect_output(load, "PK\3\4", EXIT_BAD_INPUT, "ZIP archive");
	expect_output(load, BQ275XX_FS_BEGIN "\n" ONE_BLOCK, EXIT_BAD_INPUT, "cut short");
}

static void test_round_trip(void)
{
	struct file file = { .path = "the image" };
	struct difference last;
	struct difference_visitor visitor = { keep_last, &last };
	unsigned int i;

	fill_image(&a, BQ27501_TYPE, 0x0120);
	for (i = 0; i < a.count * BQ275XX_BLOCK_SIZE; i++)
		a.blocks[i / BQ275XX_BLOCK_SIZE].data[i % BQ275XX_BLOCK_SIZE] = i * 37;
	EXPECT(image_to_file(&a, NULL, &file) == a.count);
	file_check(&file);
	image_from_file(&file, -1, &b);
	free(file.data);
	EXPECT(b.chemistry == a.chemistry && !compare_images(&a, &b, &visitor));

	param_set(&b, "Taper Current", 120);
	EXPECT(compare_images(&a, &b, &visitor) == 1 && !strcmp(last.b, "120"));
	EXPECT(last.kind == DIFFERENT_PARAM && last.subclass == 36 && last.offset == 2);
	EXPECT(image_to_file(&b, &a, &file) == 1);
	free(file.data);

	*image_at(&b, 107, 31, 1) ^= 1;
	EXPECT(compare_images(&a, &b, &visitor) == 2);
	EXPECT(!strcmp(last.name, "Subclass 107, offset 31"));
	b.count--;
	EXPECT(compare_images(&a, &b, &visitor) == 2 && last.kind == BLOCK_ONLY_IN_A);
}

/* The checksum is 255 less the low byte of the sum of the block (bq27501, 4.2.6). */
static void test_checksum(void)
{
	struct file file;

	fill_image(&a, BQ27501_TYPE, 0x0120);
	a.count = 1;
	memcpy(a.blocks[0].data, "\xff\x03", 2);
	image_to_file(&a, NULL, &file);
	EXPECT(strstr((char *)file.data, "W: AA 60 FD\n"));
	free(file.data);
}

static void test_dfi(void)
{
	u8 flash[DFI_SIZE], rows[BQ275XX_ROM_FIRST_ROWS][BQ275XX_ROM_CODE_SIZE] = { };
	struct file file = { .path = "the flash" };
	struct rom rom;
	size_t i;

	for (i = 0; i < sizeof(flash); i++)
		flash[i] = i * 7;
	dfi_to_file(flash, rows, BQ27500_TYPE, 0x0120, &file);
	file_check(&file);
	rom_from_file(&file, &rom);
	free(file.data);
	EXPECT(rom.data_rows == UINT32_MAX && !memcmp(rom.flash, flash, sizeof(flash)));
	EXPECT(file.sum.programs && !file.sum.writes_firmware);
}

static void export_golden(const void *data)
{
	(void)data;
	make_golden(&a);
}

static void test_golden(void)
{
	fill_image(&a, BQ27501_TYPE, 0x0120);
	expect_output(export_golden, NULL, EXIT_REFUSED, "has not finished a learning cycle");

	param_set(&a, "Update Status 0", 2);
	param_set(&a, "IT Enable", 1);
	param_set(&a, "Qmax 0", 1950);
	param_set(&a, "Cycle Count 0", 3);
	memcpy(image_at(&a, 93, 0, 3), "\x00\x55\x2a", 3);
	make_golden(&a);
	EXPECT(param_get(&a, "Qmax 1") == 1950 && param_get(&a, "Update Status 1") == 2);
	EXPECT(!param_get(&a, "IT Enable") && !param_get(&a, "Cycle Count 0"));
	EXPECT(!memcmp(image_at(&a, 88, 0, 3), "\x00\x55\x2a", 3));
	EXPECT(!memcmp(image_at(&a, 93, 0, 3), "\xff\xff\x2a", 3));
}

int main(void)
{
	test_reading();
	test_round_trip();
	test_checksum();
	test_dfi();
	test_golden();
	EXPECT(parse_version("1.20") == 0x0120 && parse_version("1.2") == -1);
	return 0;
}
