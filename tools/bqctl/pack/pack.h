/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An HDQ pack: a bq26500 or bq26501, whose ten bytes of EEPROM the driver offers as nvmem.
 * The two data sheets give the same layout and equations, and the sections cited are in both.
 */
#ifndef BQCTL_PACK_H
#define BQCTL_PACK_H

#include "../lib/lib.h"

/* These are the EEPROM's bytes, from address 0x76 on (Table 2). */
enum pack_byte {
	PACK_ILMD,
	PACK_SEDVF,
	PACK_SEDV1,
	PACK_ISLC,
	PACK_DMFSD,
	PACK_TAPER,
	PACK_PKCFG,
	PACK_ID3,
	PACK_DCOMP,
	PACK_TCOMP,
	PACK_BYTES
};

/* @node is the directory of its device tree node, or empty. @shunt_mohm is 0 if not known. */
struct pack {
	char name[NAME_SIZE];
	char node[PATH_MAX];
	double shunt_mohm;
	u8 eeprom[PACK_BYTES];
};

enum pack_scale {
	PACK_LINEAR,		/* base + step * code */
	PACK_SENSED,		/* step * code is across the sense resistor, in uV or uVh */
	PACK_INVERSE,		/* step / code */
	PACK_HALVING,		/* step / 2^code, but 0 for the code 0 */
	PACK_FLAG,
	PACK_HEX,
};

enum pack_rounding {
	PACK_DOWN,
	PACK_UP,
};

/* A value in the bits @mask of one byte. A cell needs it from @least to @most, unless 0. */
struct pack_field {
	const char *name;
	enum pack_byte byte;
	u8 mask;
	enum pack_scale scale;
	const char *unit;
	enum pack_rounding rounding;
	double step;
	double base;
	double least;
	double most;
};

/* pack.c; pack_read() and pack_try_open() return 0 or a negative errno */
void pack_nvmem_path(const struct pack *pack, char path[PATH_MAX]);
int pack_read(const struct pack *pack, u8 eeprom[PACK_BYTES]);
int pack_try_open(struct pack *pack, const char *supply);
void pack_open(struct pack *pack, const char *supply);

/* table.c; pack_fields[] ends with an empty entry */
extern const struct pack_field pack_fields[];

/* fields.c */
const struct pack_field *pack_field_find(const char *name);
bool pack_field_is_fixed(const struct pack *pack, const struct pack_field *field);
bool pack_field_exists(const struct pack *pack, const struct pack_field *field);
const char *pack_field_unit(const struct pack *pack, const struct pack_field *field);
double pack_field_get(const struct pack *pack, const struct pack_field *field);
void pack_field_set(struct pack *pack, const struct pack_field *field, double value);
void pack_field_format(const struct pack *pack, const struct pack_field *field,
		       char text[VALUE_SIZE]);
void pack_field_format_range(const struct pack *pack, const struct pack_field *field,
			     char text[VALUE_SIZE]);

/* check.c */
bool pack_is_blank(const struct pack *pack);
bool pack_is_unlikely(const struct pack *old, const struct pack *new, char why[VALUE_SIZE]);
bool pack_is_at_odds(const struct pack *old, const struct pack *new, char why[VALUE_SIZE]);

/* parse.c */
void pack_assign(struct pack *pack, char **args);

/* setup.c */
void pack_take_battery_node(struct pack *pack);

/* program.c */
int pack_count_changes(const struct pack *old, const struct pack *new);
void pack_show_changes(const struct pack *old, const struct pack *new);
void pack_need_fixture(const struct pack *pack);
void pack_program(const struct pack *old, const struct pack *new);

#endif
