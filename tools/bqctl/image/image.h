/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The contents of an I2C gauge's data flash: the files that hold them, and the parameters in them.
 * Nothing here touches sysfs or a gauge, so all of it is tested on the host.
 */
#ifndef BQCTL_IMAGE_H
#define BQCTL_IMAGE_H

#include "../lib/lib.h"
#include "../../../drivers/bq275xx/flash/flashstream.h"
#include "../../../drivers/bq275xx/regs.h"

#define SUBCLASSES	256
/* This subclass has the manufacturer blocks, and so the serial number. */
#define INFO_SUBCLASS	57
#define MAX_BLOCKS	128
#define DFI_SIZE	(BQ275XX_ROM_DATA_ROWS * BQ275XX_BLOCK_SIZE)
/* A gauge whose voltage is off by more mV, or its temperature by more tenths, has a fault. */
#define MOST_OFFSET	100
#define ROM_COMMAND_MS	20
#define ROM_RESTART_MS	1000

/* A FlashStream file as plain text, or the bytes of a .dfi. */
struct file {
	const char *path;
	u8 *data;
	size_t size;
	bool is_dfi;
	struct bq275xx_fs_summary sum;
};

/* @known has a bit for each byte of @data that was given. */
struct block {
	u8 subclass;
	u8 index;
	u32 known;
	u8 data[BQ275XX_BLOCK_SIZE];
};

/*
 * A data flash, or part of one. What is not known of its gauge is -1. @of_gauge says that it was
 * read from a gauge, and not from a file.
 */
struct image {
	bool of_gauge;
	int type;
	int firmware;
	int chemistry;
	unsigned int count;
	struct block blocks[MAX_BLOCKS];
};

/**
 * struct rom - what a file writes and expects in ROM mode
 * @flash: the data flash
 * @data_rows: a bit for each row of @flash that is written
 * @code: the first rows of instructions
 * @has_code: that row of @code is erased or written
 * @code_sum: the sum of all instructions, with @code as the first
 * @has_code_sum: the file compares that sum
 * @sum_is_of_new_code: it does so after it has erased the first rows
 */
struct rom {
	u8 flash[DFI_SIZE];
	u32 data_rows;
	u8 code[BQ275XX_ROM_FIRST_ROWS][BQ275XX_ROM_CODE_SIZE];
	bool has_code[BQ275XX_ROM_FIRST_ROWS];
	u32 code_sum;
	bool has_code_sum;
	bool sum_is_of_new_code;
};

enum param_type {
	PARAM_UNSIGNED,
	PARAM_SIGNED,
	PARAM_HEX,
	PARAM_BYTES,
	PARAM_STRING,
	PARAM_RESISTOR,
	PARAM_FLOAT,
	PARAM_BIT,
};

/* The name of a PARAM_BIT is this, the name of the data sheet, and "]". */
#define BIT_PREFIX	"OpConfig ["

/* The layouts of data flash that are known. Each is a bit, so that they make a mask. */
enum layout {
	LAYOUT_UNKNOWN = 0,
	LAYOUT_BQ27500_V120 = 1 << 0,
	LAYOUT_BQ27501_V120 = 1 << 1,
	LAYOUT_BQ27500_V130 = 1 << 2,
};

#define KNOWN_LAYOUTS	"a bq27500 or bq27501 with firmware 1.20, or a bq27500 with 1.30"

/* Whose a value is. That decides whether "update" replaces it, and "verify" compares it. */
enum param_kind {
	OF_NOBODY,	/* no data sheet says what it is */
	OF_PRODUCT,	/* a setting, which is the same in every unit */
	OF_UNIT,	/* the calibration, the serial number and the keys */
	OF_LEARNING,	/* what the gauge has learnt of its cell, and the state of that learning */
};

/**
 * struct param - a parameter in the data flash
 * @name: as in the data sheet
 * @subclass: where it is
 * @offset: in bytes, from the start of @subclass
 * @size: in bytes
 * @type: how it is stored
 * @min: the least value that it takes; for a PARAM_RESISTOR, in micro-ohms
 * @max: the greatest
 * @unit: of its value
 * @kind: whose value it is
 * @layouts: those that have it in this place; 0 for a place that the user has given
 * @mask: the bit of a PARAM_BIT, in a word that is a parameter too
 */
struct param {
	const char *name;
	u8 subclass;
	u8 offset;
	u8 size;
	enum param_type type;
	int min;
	int max;
	const char *unit;
	enum param_kind kind;
	unsigned int layouts;
	u16 mask;
};

enum difference_kind {
	DIFFERENT_ID,		/* the device type, the firmware version or the chemistry */
	DIFFERENT_PARAM,
	DIFFERENT_BYTE,		/* a byte that belongs to no named parameter */
	BLOCK_ONLY_IN_A,
	BLOCK_ONLY_IN_B,
};

/**
 * struct difference - one way in which the images A and B differ
 * @kind: what differs
 * @name: the parameter or the place, as it is shown
 * @param: the parameter of a DIFFERENT_PARAM, or else NULL
 * @subclass: where it is, unless it is a DIFFERENT_ID
 * @offset: in bytes, from the start of @subclass
 * @a: the value in A, as it is shown; empty for a whole block
 * @b: the value in B
 */
struct difference {
	enum difference_kind kind;
	char name[VALUE_SIZE];
	const struct param *param;
	int subclass;
	int offset;
	char a[VALUE_SIZE];
	char b[VALUE_SIZE];
};

/* What is done with each difference. */
struct difference_visitor {
	void (*visit)(const struct difference *difference, void *data);
	void *data;
};

/**
 * struct cell_limits - what a board says of its cell; LONG_MIN stands for what it does not say
 * @coldest: the lowest temperature for a charge, in tenths of a degree
 * @hottest: the highest
 * @charge_mv: the highest voltage of a charge
 * @empty_mv: the voltage of an empty cell
 * @stop_ma: the current at which a charge ends
 */
struct cell_limits {
	long coldest;
	long hottest;
	long charge_mv;
	long empty_mv;
	long stop_ma;
};

/* chips.c */
const char *type_name(int type);
int type_from_name(const char *name);
int parse_version(const char *text);
enum layout layout_of(int type, int firmware);

static inline bool params_apply(const struct image *image)
{
	return layout_of(image->type, image->firmware);
}

/* file.c */
int file_read(int fd, struct file *file);
void file_to_ascii(struct file *file);
void file_load(const char *path, struct file *file);
void file_check(struct file *file);

/* formats.c */
bool has_ending(const char *path, const char *ending);
void refuse_by_ending(const char *path);
void refuse_other_format(const struct file *file);

/* rom.c */
void rom_from_file(const struct file *file, struct rom *rom);
const u8 *find_chip_name(const u8 *bytes, size_t size, size_t from);

/* image.c */
bool raw_layout_is_known(int type, int firmware);
bool layout_holds(const struct rom *rom);
struct block *image_block(const struct image *image, u8 subclass, unsigned int index);
u8 *image_at(const struct image *image, u8 subclass, unsigned int offset, unsigned int size);
void image_count_blocks(const struct image *image, u8 blocks[SUBCLASSES]);
void image_from_file(const struct file *file, int firmware, struct image *image);
bool image_try_from_file(const struct file *file, int type, int firmware, struct image *image);
void image_load(const char *path, int firmware, struct image *image);

/* write.c */
void put_line(FILE *out, char kind, u8 address, u8 reg, const u8 *data, size_t size);
void put_header(FILE *out, int type, int firmware, int chemistry);
void put_rom_command(FILE *out, enum bq275xx_rom_command command, u8 row, const u8 *data,
		     size_t size, int ms);
unsigned int image_to_file(const struct image *image, const struct image *old, struct file *file);
void dfi_to_file(const u8 *flash, u8 rows[][BQ275XX_ROM_CODE_SIZE], int type, int firmware,
		 struct file *file);

/* table.c; params[] ends with an empty entry */
extern const struct param params[];

/* bounds.c */
bool find_bounds(const struct param *param, int *least, int *most);
bool is_defined(const struct param *param, enum layout layout, int value);
bool is_plausible(const struct param *param, double value);

/* value.c */
double value_decode(const struct param *param, const u8 *bytes);
bool value_in_range(const struct param *param, double value);
void value_encode(const struct param *param, u8 *bytes, double value);
void value_format(const struct param *param, const u8 *bytes, char text[VALUE_SIZE]);
void value_format_range(const struct param *param, char text[VALUE_SIZE]);
bool block_is_text(const u8 block[BQ275XX_BLOCK_SIZE]);
void value_parse(const struct param *param, u8 *bytes, const char *text);

/* params.c */
const struct param *param_find(const struct image *image, const char *name);
void params_add_blocks(u8 blocks[SUBCLASSES]);
bool param_from_place(const char *place, struct param *param);
void param_add_blocks(const struct param *param, u8 blocks[SUBCLASSES]);
u8 *param_at(const struct image *image, const struct param *param);
void param_read(const struct image *image, const struct param *param, u8 *bytes);
void param_write(struct image *image, const struct param *param, const u8 *bytes);
bool param_differs(const struct image *a, const struct image *b, const struct param *param);
void param_format(const struct image *image, const struct param *param, char text[VALUE_SIZE]);
double param_get(const struct image *image, const char *name);
void param_set(struct image *image, const char *name, double value);

/* limits.c; these end the program unless all is well */
void check_layout(const struct image *old, const struct image *new);
void check_values(const struct image *old, const struct image *new);
void check_flash_voltage(const struct image *image, long board_mv);

/* compare.c; these return the number of differences */
int compare_param(const struct image *a, const struct image *b, const struct param *param,
		  const struct difference_visitor *visitor);
int compare_params(const struct image *a, const struct image *b,
		   const struct difference_visitor *visitor);
int compare_images(const struct image *a, const struct image *b,
		   const struct difference_visitor *visitor);

/* kinds.c */
const char *kind_name(enum param_kind kind);
bool image_has_kind(const struct image *image, enum param_kind kind);
void take_kind(struct image *to, const struct image *from, enum param_kind kind);
bool calibration_is_doubtful(const struct image *unit, const struct image *golden,
			     char why[LINE_SIZE]);

/* keep.c */
int taper_for(int stop_ma);
void list_owners_values(const struct image *image, const struct cell_limits *limits, bool is_set_up,
			char list[VALUE_SIZE]);
const char *value_beyond_limits(const struct image *image, const struct cell_limits *limits);

/* golden.c */
void make_golden(struct image *image);

/* scale.c */
void scale_params(const struct image *old, int design_mah, struct image *wanted, struct image *new);
void scale_report(const struct image *old, const struct image *wanted, const struct image *new);

#endif
