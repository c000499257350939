// SPDX-License-Identifier: GPL-2.0-only
/* The FlashStream parser. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../bq275xx/flash/flashcheck.c"
#include "../bq275xx/flash/flashstream.c"

#define ENTER	"W: AA 00 00 0F\n"
#define LEAVE	"W: 16 00 0F\nW: 16 64 0F 00\n"
#define RUN	"W: 16 64 00 00\n"

static int check(struct bq275xx_fs *fs, struct bq275xx_fs_summary *sum, const char *text)
{
	bq275xx_fs_open(fs, text, strlen(text));
	return bq275xx_fs_check(fs, sum);
}

static void spellings_test(struct kunit *test)
{
	static const char * const texts[] = {
		"W: AA 3E 0A FF\nX: 10\nC: 16 66 00\nR: AA 40 32\n",
		"W: AA 3E 0A FF\r\nX: 10\r\nC: 16 66 00\r\nR: AA 40 32",
		"W: AA 3E 0A FF\rX: 10\rC: 16 66 00\rR: AA 40 32\r",
		"\xef\xbb\xbfw:\taa\t3e\t0a\tff\nx:010\n c : 16  66 00\t\nr:aa 40 32;\xb0\n\n",
	};
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	int i;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		bq275xx_fs_open(&fs, texts[i], strlen(texts[i]));
		KUNIT_ASSERT_EQ(test, bq275xx_fs_next(&fs, &op), 1);
		KUNIT_EXPECT_TRUE(test, op.kind == BQ275XX_FS_WRITE && !op.rom && op.reg == 0x3e);
		KUNIT_EXPECT_TRUE(test, op.len == 2 && op.data[0] == 0x0a && op.data[1] == 0xff);
		KUNIT_ASSERT_EQ(test, bq275xx_fs_next(&fs, &op), 1);
		KUNIT_EXPECT_TRUE(test, op.kind == BQ275XX_FS_WAIT && op.ms == 10);
		KUNIT_ASSERT_EQ(test, bq275xx_fs_next(&fs, &op), 1);
		KUNIT_EXPECT_TRUE(test, op.kind == BQ275XX_FS_COMPARE && op.rom && op.len == 1);
		KUNIT_ASSERT_EQ(test, bq275xx_fs_next(&fs, &op), 1);
		KUNIT_EXPECT_TRUE(test, op.kind == BQ275XX_FS_READ && op.len == 32);
		KUNIT_EXPECT_EQ(test, fs.line, 4);
		KUNIT_EXPECT_EQ(test, bq275xx_fs_next(&fs, &op), 0);
		KUNIT_EXPECT_EQ(test, fs.pos, fs.size);
	}
}

static void bad_lines_test(struct kunit *test)
{
	static const char * const cases[][2] = {
		{ "Q: AA 00 00", "expected W:" }, { "W AA 00 00", "expected W:" },
		{ "W", "expected W:" }, { "W:", "hex" }, { "W: AA", "hex" },
		{ "W: AA 00", "no data" }, { "W: AA 00 0", "hex" }, { "W: AA 00 000", "hex" },
		{ "W: AA 00 0G", "hex" }, { "W: AA 00 0x", "hex" }, { "W: AA 00 00,", "hex" },
		{ "W: AB 00 00", "address" }, { "C: 17 00 00", "address" },
		{ "W: 55 00 00", "address" }, { "R: D6 00 1", "address" },
		{ "W: AA FF 00 00", "past" }, { "R: AA 01 256", "past" },
		{ "R: AA 00 0", "no data" },
		{ "R: AA 00 1 1", "decimal" }, { "X:", "decimal" }, { "X: -1", "decimal" },
		{ "X: 1A", "decimal" }, { "X: 1 2", "decimal" }, { "X: 4294967297", "decimal" },
		{ "X: 599991", "10 minutes" },
	};
	struct bq275xx_fs_summary sum;
	struct bq275xx_fs fs;
	char text[64];
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(text, sizeof(text), "; head\r\n\r\nX: 10\n%s\nW: AA 00 00\n", cases[i][0]);
		KUNIT_ASSERT_EQ_MSG(test, check(&fs, &sum, text), -EINVAL, "%s", cases[i][0]);
		KUNIT_EXPECT_EQ_MSG(test, fs.line, 4, "%s", cases[i][0]);
		KUNIT_EXPECT_TRUE_MSG(test, strstr(fs.error, cases[i][1]), "%s", cases[i][0]);
	}
	KUNIT_EXPECT_EQ(test, check(&fs, &sum, "X: 10\nX: 599990\nW: AA FF 00"), 0);
}

static void utf16_test(struct kunit *test)
{
	static const char texts[][5] = { "\xff\xfeW\0", "\xfe\xff\0W", "W\0:\0", "\0W\0:" };
	struct bq275xx_fs_summary sum;
	struct bq275xx_fs fs;
	int i;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		bq275xx_fs_open(&fs, texts[i], 4);
		KUNIT_ASSERT_EQ(test, bq275xx_fs_check(&fs, &sum), -EINVAL);
		KUNIT_EXPECT_TRUE(test, strstr(fs.error, "UTF-16"));
	}
}

/* Real files have lines of 100 bytes, where TI's note promises 96. */
static void sizes_test(struct kunit *test)
{
	const size_t mib = 1 << 20;
	char *text = vmalloc(mib + 1), *end = text;
	struct bq275xx_fs_summary sum;
	struct bq275xx_fs_op op;
	struct bq275xx_fs fs;
	int i;

	KUNIT_ASSERT_NOT_NULL(test, text);
	end += sprintf(end, "C: AA 02");
	for (i = 1; i <= 100; i++)
		end += sprintf(end, " %02X", i);
	memset(end, ' ', mib + 1 - (end - text));

	bq275xx_fs_open(&fs, text, mib);
	KUNIT_EXPECT_EQ(test, bq275xx_fs_next(&fs, &op), 1);
	KUNIT_EXPECT_TRUE(test, op.len == 100 && op.data[99] == 100);
	bq275xx_fs_open(&fs, text, mib);
	KUNIT_EXPECT_EQ(test, bq275xx_fs_check(&fs, &sum), 0);
	bq275xx_fs_open(&fs, text, mib + 1);
	KUNIT_EXPECT_EQ(test, bq275xx_fs_check(&fs, &sum), -EFBIG);
	vfree(text);

	KUNIT_EXPECT_EQ(test, check(&fs, &sum, ""), -EINVAL);
	KUNIT_EXPECT_EQ(test, check(&fs, &sum, "; only\nX: 1\n"), -EINVAL);
}

static void summary_test(struct kunit *test)
{
	struct bq275xx_fs_summary sum;
	struct bq275xx_fs fs;

	KUNIT_ASSERT_EQ(test, check(&fs, &sum,
				    "W: AA 00 01 00\nC: AA 00 30 05\n"
				    "W: AA 00 02\nW: AA 01 00\nC: AA 00 02 01\n"
				    "W: AA 00 14 04\n" ENTER LEAVE
				    "W: AA 00 02 00\nC: AA 00 03 01\n"), 0);
	KUNIT_EXPECT_EQ(test, sum.device_type, 0x0530);
	KUNIT_EXPECT_EQ(test, sum.firmware, 0x0102);
	KUNIT_EXPECT_EQ(test, sum.first_rom_line, 8);
	KUNIT_EXPECT_TRUE(test, sum.has_keys && sum.enters_rom && !sum.ends_in_rom);

	KUNIT_ASSERT_EQ(test, check(&fs, &sum, "W: AA 00 41 00\nW: 16 00 08\n" RUN), 0);
	KUNIT_EXPECT_TRUE(test, sum.device_type == -1 && sum.firmware == -1);
	KUNIT_EXPECT_TRUE(test, !sum.has_keys && !sum.enters_rom && sum.ends_in_rom);
}

enum shape { DATA_FLASH, DATA_FLASH_WITH_START_WORD, FIRMWARE, FIRMWARE_WITH_START_WORD };

static char *rom_command(char *end, u8 command, unsigned int row, const char *rest,
			 const char *result)
{
	return end + sprintf(end, "W: 16 00 %02X\nW: 16 01 %02X %02X%s\n" RUN "X: 2\nC: 16 %s\n",
			     command, row & 0xff, row >> 8, rest, result);
}

static char *code_row(char *end, unsigned int row, bool starts)
{
	if (!row)
		end += sprintf(end, "W: 16 13 %s\nW: 16 34 20 01\n",
			       starts ? "54 54 15" : "FF FF 3F");
	return rom_command(end, 0x02, row, "", "66 00");
}

/* In the order of real files that leave the entry to ROM mode, and the exit, to the host. */
static size_t make_file(char *text, enum shape shape)
{
	char *end = rom_command(text, shape < FIRMWARE ? 0x03 : 0x04, 0, "", "66 00");
	int row;

	for (row = shape == FIRMWARE ? 2 : 0; shape >= FIRMWARE && row < 512; row++)
		end = code_row(end, row, false);
	end = rom_command(end, 0x0c, 0, " 00 83 DE", "66 00");
	for (row = 0; row < 32; row++)
		end = rom_command(end, 0x0a, row, "", "66 00");
	end = rom_command(end, 0x08, 0, "", "04 12 34");
	if (shape == DATA_FLASH_WITH_START_WORD)
		end = code_row(code_row(end, 1, false), 0, false);
	if (shape == DATA_FLASH_WITH_START_WORD || shape == FIRMWARE_WITH_START_WORD)
		end = rom_command(end, 0x01, 0, " 05 54 54 15", "66 00");
	else
		end = code_row(code_row(end, 1, true), 0, true);
	if (shape >= FIRMWARE)
		end = rom_command(end, 0x05, 0, "", "04 12 34 56 78");
	return end - text;
}

static int check_part(const char *text, size_t size, struct bq275xx_fs_summary *sum)
{
	struct bq275xx_fs fs;

	bq275xx_fs_open(&fs, text, size);
	return bq275xx_fs_check(&fs, sum);
}

/* At every byte of its start and its end, and at some in between. */
static void cut_short_test(struct kunit *test)
{
	char *text = kunit_kzalloc(test, 40000, GFP_KERNEL);
	struct bq275xx_fs_summary sum;
	size_t size, at;
	enum shape shape;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (shape = DATA_FLASH; shape <= FIRMWARE_WITH_START_WORD; shape++) {
		size = make_file(text, shape);
		for (at = 0; at < size - 1; at += at < 200 || at > size - 600 ? 1 : 331)
			KUNIT_ASSERT_EQ_MSG(test, check_part(text, at, &sum), -EINVAL,
					    "shape %d at %zu of %zu", shape, at, size);
		KUNIT_ASSERT_EQ(test, check_part(text, size, &sum), 0);
		KUNIT_EXPECT_EQ(test, sum.new_firmware, 0x0120);
		KUNIT_EXPECT_EQ(test, sum.writes_firmware, shape >= FIRMWARE);
	}
}

static void cut_blocks_test(struct kunit *test)
{
	static const char text[] =
		"; bq-power image, format 2, of a gauge\nW: AA 00 01 00\nC: AA 00 01 05\n"
		"W: AA 3E 30 00\nW: AA 40 11\nW: AA 60 EE\nC: AA 40 11\n"
		"W: AA 3E 31 00\nW: AA 40 22\nW: AA 60 DD\nC: AA 40 22\n; BQ-POWER  image ends";
	const char *bare = strchr(text, '\n') + 1, *second = strstr(text, "W: AA 3E 31");
	struct bq275xx_fs_summary sum;
	const char *end;

	for (end = text; *end; end++)
		KUNIT_ASSERT_EQ(test, check_part(text, end - text, &sum), -EINVAL);
	KUNIT_EXPECT_EQ(test, check_part(text, end - text, &sum), 0);

	/* Without the marks, only a cut between two blocks cannot be told. */
	KUNIT_EXPECT_EQ(test, check_part(bare, strstr(text, "W: AA 3E") - bare, &sum), -EINVAL);
	KUNIT_EXPECT_EQ(test, check_part(bare, second - bare, &sum), 0);
	for (end = second + 1; end < strstr(text, "C: AA 40 22") + 10; end++)
		KUNIT_ASSERT_EQ(test, check_part(bare, end - bare, &sum), -EINVAL);
}

static void fit_test(struct kunit *test)
{
	static const struct {
		int device_type, firmware, new_firmware;
		bool programs, writes_firmware;
		u16 has;
		enum bq275xx_fs_fit fit;
	} cases[] = {
		{ -1, -1, -1, false, false, 0x0120, BQ275XX_FS_FITS },
		{ 0x0520, -1, 0x0120, true, false, 0x0120, BQ275XX_FS_OTHER_TYPE },
		{ 0x0501, 0x0130, 0x0120, true, false, 0x0120, BQ275XX_FS_OTHER_FIRMWARE },
		{ -1, -1, 0x0120, true, false, 0x0120, BQ275XX_FS_FITS },
		{ -1, 0x0120, -1, true, false, 0x0120, BQ275XX_FS_FITS },
		{ 0x0501, -1, 0x0120, true, true, 0x0120, BQ275XX_FS_FITS },
		{ -1, -1, 0x0120, true, true, 0x0120, BQ275XX_FS_NEW_FIRMWARE },
		{ 0x0501, 0x0120, 0x0130, true, true, 0x0120, BQ275XX_FS_NEW_FIRMWARE },
		{ -1, -1, 0x0507, true, false, 0x0120, BQ275XX_FS_NEW_FIRMWARE },
		{ 0x0501, -1, -1, true, false, 0x0120, BQ275XX_FS_UNCHECKED },
		{ 0x0501, 0x0120, 0x0120, true, false, 0, BQ275XX_FS_UNCHECKED },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct bq275xx_fs_summary sum = {
			.device_type = cases[i].device_type, .firmware = cases[i].firmware,
			.new_firmware = cases[i].new_firmware, .programs = cases[i].programs,
			.writes_firmware = cases[i].writes_firmware,
		};

		KUNIT_EXPECT_EQ_MSG(test, bq275xx_fs_fit(&sum, 0x0501, cases[i].has), cases[i].fit,
				    "case %d", i);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(spellings_test),
	KUNIT_CASE(bad_lines_test),
	KUNIT_CASE(utf16_test),
	KUNIT_CASE(sizes_test),
	KUNIT_CASE(summary_test),
	KUNIT_CASE(cut_short_test),
	KUNIT_CASE(cut_blocks_test),
	KUNIT_CASE(fit_test),
	{ }
};

static struct kunit_suite suite = { .name = "bq275xx_flashstream", .test_cases = cases };
kunit_test_suite(suite);

MODULE_DESCRIPTION("Tests of the FlashStream parser");
MODULE_LICENSE("GPL");
