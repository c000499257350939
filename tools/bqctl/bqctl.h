/* SPDX-License-Identifier: GPL-2.0-only */
/**
 * DOC: bqctl
 *
 * bqctl never touches a bus. It reads sysfs (supply.c), and has the driver read
 * blocks, run bring-up steps and run FlashStream files (gauge.c, upload.c, transfer.c).
 * All that it writes to a gauge goes as such a file, so the driver's checks apply.
 *
 * file.c loads what users bring, image.c turns files into blocks and back, and
 * params.c names what is in those, by table.c. value.c and units.c read values as
 * people type them, and check.c refuses those that would spoil a gauge. rom.c knows
 * the commands of ROM mode, and fit.c decides whether a file suits the gauge.
 * The pack files serve the HDQ gauges, through the driver's nvmem device.
 * The selftest files check a board; selftest.h describes them.
 * status.c has explain.c and protection.c draw its conclusions. selftest/ is one command,
 * and each remaining file is a command, or a few.
 */
#ifndef BQCTL_H
#define BQCTL_H

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#include "flashstream.h"
#include "../regs.h"

#define SUPPLIES	"/sys/class/power_supply"
#define SUBCLASSES	256
#define MAX_BLOCKS	128
#define MAX_SETTINGS	256
#define VALUE_SIZE	128
#define HEX_DIGITS	"0123456789abcdefABCDEF"
#define DFI_SIZE	(BQ275XX_ROM_DATA_ROWS * BQ275XX_BLOCK_SIZE)
#define ROM_COMMAND_MS	20
#define ROM_RESTART_MS	1000

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(a, b)	__attribute((format(printf, a, b)))

/* With all but EXIT_FAILED, the step in hand has changed nothing. */
enum exit_status {
	EXIT_OK,
	EXIT_DIFFERENT,
	EXIT_BAD_INPUT,
	EXIT_REFUSED,
	EXIT_NO_GAUGE,
	EXIT_DECLINED,
	EXIT_FAILED,
};

struct options {
	const char *gauge;
	const char *image;
	const char *keys;
	const char *log;
	int firmware;
	bool check;
	bool force;
	bool json;
	bool raw;
	bool system_scope;
	bool yes;
};

extern struct options options;

/* A gauge that the driver has. What it cannot tell at present is 0. */
struct gauge {
	char name[64];
	u16 type;
	u16 firmware;
};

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

/* A data flash, or part of one. What is not known of its gauge is -1. */
struct image {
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

/* What the driver's image_blocks holds. */
enum block_list {
	BLOCK_LIST_EMPTY,
	BLOCK_LIST_DRIVERS,
	BLOCK_LIST_OWNERS,
};

enum param_type {
	PARAM_UNSIGNED,
	PARAM_SIGNED,
	PARAM_HEX,
	PARAM_BYTES,
	PARAM_STRING,
	PARAM_RESISTOR,
	PARAM_FLOAT,
};

/* For a PARAM_RESISTOR, @min and @max are in micro-ohms. */
struct param {
	const char *name;
	u8 subclass;
	u8 offset;
	u8 size;
	enum param_type type;
	int min;
	int max;
	const char *unit;
};

/* util.c */
__printf(2, 3) noreturn void die(enum exit_status status, const char *format, ...);
__printf(1, 2) void say(const char *format, ...);
__printf(1, 2) void confirm(const char *format, ...);
void request(const char *what);
bool name_matches(const char *ours, const char *typed, bool whole);
void catch_signals(void);
bool interrupted(void);
void sleep_ms(unsigned int ms);
FILE *text_open(struct file *file);
void text_close(FILE *out);
void save(const char *path, const struct file *file);

/* units.c */
double parse_quantity(const char *what, const char *text, const char *unit_name);
double parse_whole(const char *what, const char *text, const char *unit_name);

/* supply.c; the writes return 0 or a negative errno */
int write_file(const char *path, const void *data, size_t size);
bool read_line(const char *path, char value[VALUE_SIZE]);
bool supply_read(const char *supply, const char *attribute, char value[VALUE_SIZE]);
bool supply_number(const char *supply, const char *attribute, long *number);
bool supply_is(const char *supply, const char *attribute, const char *value);
bool supply_lists(const char *supply, const char *attribute, const char *word);
int supply_write(const char *supply, const char *attribute, const char *value);
void debugfs_path(const char *supply, const char *name, char path[PATH_MAX]);
void visit_supplies(void (*visit)(const char *supply, void *data), void *data);

/* gauge.c */
const char *type_name(int type);
int parse_version(const char *text);
void gauge_open(struct gauge *gauge);
void gauge_command(const struct gauge *gauge, const char *command);
bool gauge_differs(const struct gauge *gauge);
void gauge_need_setup(const struct gauge *gauge);
enum block_list gauge_read_block_list(const struct gauge *gauge);
void gauge_read_image(const struct gauge *gauge, const char *blocks, struct image *image);
void gauge_read_blocks(const struct gauge *gauge, const u8 blocks[SUBCLASSES], struct image *image);
bool gauge_has_params(const struct gauge *gauge);
void gauge_need_params(const struct gauge *gauge);
void gauge_read_params(const struct gauge *gauge, struct image *image);
void gauge_read_first_rows(const struct gauge *gauge, u8 rows[][BQ275XX_ROM_CODE_SIZE]);
bool gauge_drive_charger(const struct gauge *gauge, const char *behaviour);
void log_mark(void);
void log_show(void);

/* keys.c */
void keys_give(const struct gauge *gauge);

/* transfer.c */
enum transfer_verdict {
	TRANSFER_DONE,
	TRANSFER_FAILED,	/* on the way; the verdicts below mean that nothing was written */
	TRANSFER_BUSY,
	TRANSFER_NOT_READY,
	TRANSFER_NO_ANSWER,
	TRANSFER_BAD_FILE,
};

/* @done is the number of the file's bytes that have been run without an error. */
struct transfer {
	enum transfer_verdict verdict;
	size_t done;
};

struct transfer transfer_file(const struct gauge *gauge, const struct file *file, bool force);

/* upload.c */
void upload(const struct gauge *gauge, const struct file *file);
size_t upload_comparison(const struct gauge *gauge, struct file *file);
void upload_changes(const struct gauge *gauge, const struct image *old, const struct image *new);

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
void put_rom_command(FILE *out, enum bq275xx_rom_command command, u8 row, const u8 *data,
		     size_t size, int ms);

/* fit.c */
void fit_check(const struct gauge *gauge, const struct file *file);
void fit_check_code(const struct gauge *gauge, const struct file *file);

/* raw.c */
void raw_read(const struct gauge *gauge, struct image *image);

/* image.c */
bool layout_is_known(int type, int firmware);
bool layout_holds(const struct rom *rom);
u8 *image_at(const struct image *image, u8 subclass, unsigned int offset, unsigned int size);
void image_from_file(const struct file *file, struct image *image);
bool image_try_from_file(const struct file *file, const struct gauge *gauge, struct image *image);
void put_line(FILE *out, char kind, u8 address, u8 reg, const u8 *data, size_t size);
void put_header(FILE *out, int type, int firmware, int chemistry);
unsigned int image_to_file(const struct image *image, const struct image *old, struct file *file);

/* table.c; ends with an empty entry */
extern const struct param params[];

/* value.c */
double value_decode(const struct param *param, const u8 *bytes);
bool value_in_range(const struct param *param, double value);
void value_encode(const struct param *param, u8 *bytes, double value);
void value_format(const struct param *param, const u8 *bytes, char text[VALUE_SIZE]);
void value_format_range(const struct param *param, char text[VALUE_SIZE]);
void value_parse(const struct param *param, u8 *bytes, const char *text);

/* params.c */
bool params_apply(const struct image *image);
const struct param *param_find(const char *name);
bool param_from_place(const char *place, struct param *param);
void param_add_blocks(const struct param *param, u8 blocks[SUBCLASSES]);
u8 *param_at(const struct image *image, const struct param *param);
void param_read(const struct image *image, const struct param *param, u8 *bytes);
void param_write(struct image *image, const struct param *param, const u8 *bytes);
bool param_differs(const struct image *a, const struct image *b, const struct param *param);
void param_format(const struct image *image, const struct param *param, char text[VALUE_SIZE]);
double param_get(const struct image *image, const char *name);
void param_set(struct image *image, const char *name, double value);

/* check.c; the check functions end the program unless all is well */
bool is_plausible(const struct param *param, double value);
void check_layout(const struct image *old, const struct image *new);
void check_values(const struct image *old, const struct image *new);
void check_flash_voltage(const struct gauge *gauge, const struct image *image);

/* diff.c */
void load_image(const char *path, struct image *image);
bool show_change(const struct image *a, const struct image *b, const struct param *param);
int show_changes(const struct image *a, const struct image *b);

/* pack.c; the rest of what serves HDQ packs is in pack.h */
bool pack_run(const char *name, char **args);
void pack_refuse(void);

/* The commands take their arguments, which end with NULL. */
enum exit_status run_status(char **args);
enum exit_status run_selftest(char **args);
enum exit_status run_attach(char **args);
enum exit_status run_flash(char **args);
enum exit_status run_show(char **args);
enum exit_status run_set(char **args);
enum exit_status run_diff(char **args);
enum exit_status run_setup(char **args);
enum exit_status run_finish(char **args);
enum exit_status run_calibrate(char **args);
enum exit_status run_learn(char **args);
enum exit_status run_serial(char **args);
enum exit_status run_change_keys(char **args);
enum exit_status run_export(char **args);

#endif
