/* SPDX-License-Identifier: GPL-2.0-only */
/* What every part of bqctl may use. Nothing here knows a chip. */
#ifndef BQCTL_LIB_H
#define BQCTL_LIB_H

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <stdnoreturn.h>

#include "../host.h"

#define SUPPLIES	"/sys/class/power_supply"
#define STATE_DIRECTORY	"/var/lib/bq-power"
#define DEBUGFS		"/sys/kernel/debug"
#define NAME_SIZE	64
#define VALUE_SIZE	128
#define LINE_SIZE	512
#define PAGE_TEXT_SIZE	4096
#define DIGITS		"0123456789"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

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

/* message.c */
__printf(2, 3) noreturn void die(enum exit_status status, const char *format, ...);
__printf(1, 2) void warn(const char *format, ...);
__printf(1, 2) void say(const char *format, ...);
void say_to_stderr(void);
void request(const char *what);
void progress_show(size_t done, size_t size);
void progress_end(void);

/* json.c; @key is NULL for an element of an array, and for the whole document */
void json_object(const char *key);
void json_array(const char *key);
void json_end(void);
void json_string(const char *key, const char *text);
void json_integer(const char *key, long long number);
void json_real(const char *key, double number);
void json_bool(const char *key, bool value);

/* units.c */
bool name_matches(const char *ours, const char *typed, bool whole);
void plain_value(const char *text, char plain[VALUE_SIZE]);
double parse_quantity(const char *what, const char *text, const char *unit_name);
double parse_whole(const char *what, const char *text, const char *unit_name);

/* wait.c */
void catch_signals(void);
bool interrupted(void);
void sleep_ms(unsigned int ms);
long long boot_ms(void);
long long awake_s(void);

/* files.c; those that return an int give a negative errno for a failure */
int read_text(const char *path, char text[PAGE_TEXT_SIZE]);
int write_file(const char *path, const void *data, size_t size);
int replace_file(const char *path, const void *data, size_t size);
int replace_own_file(const char *path, const void *data, size_t size);
void save(const char *path, const void *data, size_t size);
FILE *text_open(u8 **data, size_t *size);
void text_close(FILE *out);

/* sysfs.c; supply_write() returns 0 or a negative errno */
bool read_line(const char *path, char value[VALUE_SIZE]);
void supply_path(const char *supply, const char *attribute, char path[PATH_MAX]);
bool supply_has(const char *supply, const char *attribute);
bool supply_read(const char *supply, const char *attribute, char value[VALUE_SIZE]);
bool supply_text(const char *supply, const char *attribute, char value[VALUE_SIZE]);
bool supply_number(const char *supply, const char *attribute, long *number);
bool supply_is(const char *supply, const char *attribute, const char *value);
bool supply_lists(const char *supply, const char *attribute, const char *word);
int supply_write(const char *supply, const char *attribute, const char *value);
void upload_path(const char *supply, const char *name, char path[PATH_MAX]);
void debugfs_path(const char *supply, const char *name, char path[PATH_MAX]);
void visit_supplies(void (*visit)(const char *supply, void *data), void *data);

/* The drivers' private attributes tell their gauges apart, since a supply may have any name. */
static inline bool is_i2c_gauge(const char *supply)
{
	return supply_has(supply, "seal_state");
}

static inline bool is_hdq_pack(const char *supply)
{
	return supply_has(supply, "pack_id");
}

/* devtree.c */
bool node_of_supply(const char *supply, char node[PATH_MAX]);
bool node_number(const char *node, const char *property, u32 *number);
bool node_follow(const char *node, const char *property, char target[PATH_MAX]);

/* klog.c */
int klog_open(void);
bool klog_read(int fd, unsigned long long *us, char text[PAGE_TEXT_SIZE]);
void log_mark(void);
unsigned int log_show_counting(const char *words);
void log_show(void);

/* uevent.c */
int uevent_open(void);
int uevent_read(int fd, char text[PAGE_TEXT_SIZE]);
bool uevent_value(const char *text, const char *key, char value[VALUE_SIZE]);

/* claim.c */
const char *run_directory(void);
void claim_as(const char *command);
void claim(const char *supply);
void undo_leftovers(void);
void undo_note(const char *supply, const char *path, const char *old);
void undo_forget(const char *path);
int setting_write(const char *supply, const char *attribute, const char *value, const char *old);
int setting_put_back(const char *supply, const char *attribute);

#endif
