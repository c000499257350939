/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A live I2C gauge. bqctl has the driver read blocks, run bring-up steps and run FlashStream
 * files. All that bqctl writes to the data flash goes as such a file, so the driver's checks apply.
 * Only bus.c and direct.c go round the driver, for the gauges that it does not know.
 */
#ifndef BQCTL_GAUGE_H
#define BQCTL_GAUGE_H

#include "../image/image.h"

/* A gauge that the driver has. What it cannot tell at present is 0. */
struct gauge {
	char name[NAME_SIZE];
	u16 type;
	u16 firmware;
};

/* The unseal key comes first, and the full-access key second. */
struct keys {
	u32 key[2];
	size_t count;
};

/**
 * struct bus - an I2C adapter that is reached through i2c-dev, and not through our driver
 * @number: as in /dev/i2c-N
 * @fd: that file
 * @smbus_only: the adapter has no plain transfers, but only the blocks of SMBus
 * @single_bytes: the bus is too fast for a gauge to take more than one byte in a write
 */
struct bus {
	int number;
	int fd;
	bool smbus_only;
	bool single_bytes;
};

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

/* gauge.c; gauge_try_command() returns 0 or a negative errno */
void gauge_need_access(const char *supply);
void gauge_open(struct gauge *gauge, const char *supply);
void gauge_debug_path(const struct gauge *gauge, const char *name, char path[PATH_MAX]);
int gauge_try_command(const struct gauge *gauge, const char *command);
unsigned int gauge_command(const struct gauge *gauge, const char *command);
bool gauge_differs(const struct gauge *gauge);
bool gauge_shunt_differs(const struct gauge *gauge);
long gauge_charge_mv(const struct gauge *gauge);
void gauge_read_limits(const struct gauge *gauge, struct cell_limits *limits);
bool gauge_is_refusal(int err);
const char *gauge_way_out(int err);

/* read.c; gauge_try_read() returns 0 or a negative errno, and the others end the program */
int gauge_try_read(const struct gauge *gauge, const char *blocks, struct image *image);
void gauge_read_image(const struct gauge *gauge, const char *blocks, struct image *image);
void gauge_read_blocks(const struct gauge *gauge, const u8 blocks[SUBCLASSES], struct image *image);
void gauge_need_params(const struct gauge *gauge);
void gauge_read_params(const struct gauge *gauge, struct image *image);
void gauge_read_first_rows(const struct gauge *gauge, u8 rows[][BQ275XX_ROM_CODE_SIZE]);

/* Whether the places of the gauge's parameters are known. */
static inline bool gauge_has_params(const struct gauge *gauge)
{
	return layout_of(gauge->type, gauge->firmware);
}

/* raw.c */
void raw_read(const struct gauge *gauge, struct image *image);

/* transfer.c */
struct transfer transfer_file(const struct gauge *gauge, const struct file *file, bool force);

/* upload.c */
void upload(const struct gauge *gauge, const struct file *file, bool force);
size_t upload_comparison(const struct gauge *gauge, struct file *file);
void upload_changes(const struct gauge *gauge, const struct image *old, const struct image *new);

/* fit.c */
void fit_check(const struct gauge *gauge, const struct file *file, int dfi_firmware, bool force);
void fit_check_code(const struct gauge *gauge, const struct file *file, bool force);

/* seal.c */
void seal_remember(const struct gauge *gauge);
void seal_forget(void);
bool seal_restore(const struct gauge *gauge);

/* bus.c; bus_write() and bus_read() return 0 or a negative errno */
void bus_open(struct bus *bus, int number);
void bus_need_free(const struct bus *bus, u8 address);
bool bus_answers(const struct bus *bus, u8 address);
void bus_need_length(const struct bus *bus, int silent_address, bool reading, unsigned int length,
		     unsigned int line);
int bus_write(const struct bus *bus, u8 address, u8 reg, const u8 *data, unsigned int length);
int bus_read(const struct bus *bus, u8 address, u8 reg, u8 *data, unsigned int length);

/* direct.c */
bool direct_check(const struct bus *bus, const struct file *file);
void direct_run(const struct bus *bus, const struct file *file, const struct keys *keys,
		bool in_rom);

/* keys.c */
void keys_load(const char *path, struct keys *keys);
void keys_check_new(const char *path, const struct keys *keys);
void keys_give(const char *supply, const struct keys *keys);
void keys_write(const struct gauge *gauge, const struct keys *keys);

#endif
