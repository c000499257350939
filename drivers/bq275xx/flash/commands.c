// SPDX-License-Identifier: GPL-2.0-only
/* The steps of bringing a gauge up, which root names in the debugfs file "command". */

#include <linux/delay.h>
#include <linux/string.h>

#include "flash.h"

/* The two calibrations take about this long (bq27501, 4.1.1.1.9 and 4.1.1.1.10). */
#define BQ275XX_BOARD_OFFSET_MS		32000
#define BQ275XX_CC_OFFSET_MS		16000
#define BQ275XX_CALIBRATION_POLLS	30

/*
 * bq275xx_run() calls each command below in a job, without the lock. It first unseals the gauge
 * for every command but "seal".
 */

/* Start a calibration that takes @ms, and wait until CONTROL_STATUS has cleared @active. */
static int bq275xx_calibrate(struct bq275xx *bq, u16 subcommand, unsigned int ms, u16 active)
{
	unsigned int polls;
	int ret;

	ret = bq275xx_control(bq, subcommand);
	/* The calibration may have started in spite of an error, so wait in either case. */
	msleep(ms);
	if (ret)
		return ret;

	for (polls = 0; polls < BQ275XX_CALIBRATION_POLLS; polls++) {
		msleep(BQ275XX_PERIOD_MS);
		ret = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
		if (ret < 0)
			return ret;
		if (!(ret & active))
			return 0;
	}
	return -ETIMEDOUT;
}

/* Send a subcommand that makes the gauge write its flash. */
static int bq275xx_store(struct bq275xx *bq, u16 subcommand)
{
	int ret = bq275xx_control(bq, subcommand);

	bq275xx_rest(&bq->port, BQ275XX_FLASH_MS);
	return ret;
}

static int bq275xx_board_offset(struct bq275xx *bq)
{
	if (bq->bat.snap.flow != BQ_FLOW_IDLE) {
		dev_err(bq->bat.dev, "cannot measure the board offset while current flows; remove the charger and the load first\n");
		return -EAGAIN;
	}
	return bq275xx_calibrate(bq, BQ275XX_BOARD_OFFSET, BQ275XX_BOARD_OFFSET_MS,
				 BQ275XX_STATUS_BCA);
}

static int bq275xx_cc_offset(struct bq275xx *bq)
{
	int ret;

	ret = bq275xx_calibrate(bq, BQ275XX_CC_OFFSET, BQ275XX_CC_OFFSET_MS, BQ275XX_STATUS_CCA);
	if (ret)
		return ret;
	return bq275xx_store(bq, BQ275XX_CC_OFFSET_SAVE);
}

static int bq275xx_it_enable(struct bq275xx *bq)
{
	int ret;

	ret = bq275xx_store(bq, BQ275XX_IT_ENABLE);
	if (ret)
		return ret;

	ret = bq275xx_query(bq, BQ275XX_CONTROL_STATUS);
	if (ret < 0)
		return ret;
	return ret & BQ275XX_STATUS_QEN ? 0 : -EIO;
}

static int bq275xx_reset(struct bq275xx *bq)
{
	int ret, restart_err;

	ret = bq275xx_control(bq, BQ275XX_RESET);
	/* The gauge may have taken the command in spite of an error. */
	restart_err = bq275xx_await_restart(bq);
	if (ret)
		return ret;
	return restart_err;
}

/* bq275xx_end_job() does the sealing. */
static int bq275xx_seal(struct bq275xx *bq)
{
	bq->reseal = true;
	return 0;
}

static int bq275xx_stay_unsealed(struct bq275xx *bq)
{
	bq->reseal = false;
	return 0;
}

static const struct bq275xx_command {
	const char *name;
	int (*run)(struct bq275xx *bq);
	bool unseals;	/* it needs an unsealed gauge */
	bool writes;	/* it writes flash, so the voltage is checked first */
} bq275xx_commands[] = {
	{ "calibrate-board-offset",	bq275xx_board_offset,	true,	true },
	{ "calibrate-cc-offset",	bq275xx_cc_offset,	true,	true },
	{ "it-enable",			bq275xx_it_enable,	true,	true },
	{ "reset",			bq275xx_reset,		true,	false },
	{ "seal",			bq275xx_seal,		false,	true },
	{ "unseal",			bq275xx_stay_unsealed,	true,	false },
};

/* Run @command as a job. The lock is dropped while it runs. */
static int bq275xx_run(struct bq275xx *bq, const struct bq275xx_command *command)
{
	int ret, end_err;

	ret = bq275xx_ready(bq);
	if (ret)
		return ret;
	if (command->writes) {
		ret = bq_battery_measure(&bq->bat);
		if (ret)
			return ret;
	}
	ret = bq275xx_begin_job(bq);
	if (ret)
		return ret;

	if (command->unseals)
		ret = bq275xx_unseal(bq, false);
	if (!ret && command->writes)
		ret = bq275xx_check_voltage(bq);
	if (!ret) {
		mutex_unlock(&bq->bat.lock);
		ret = command->run(bq);
		mutex_lock(&bq->bat.lock);
	}

	end_err = bq275xx_end_job(bq, BQ275XX_RUNNING);
	if (ret)
		return ret;
	return end_err;
}

/* Returns what follows @word and a blank at the start of @text, or NULL. */
static const char *bq275xx_arguments_of(const char *text, const char *word)
{
	size_t length = str_has_prefix(text, word);

	return length && text[length] == ' ' ? skip_spaces(&text[length]) : NULL;
}

int bq275xx_command(struct bq275xx *bq, const char *name)
{
	const char *arguments;
	unsigned int i;

	arguments = bq275xx_arguments_of(name, "update-flash-except");
	if (arguments && !arguments[strspn(arguments, "0123456789 :\n")])
		return bq275xx_params_write(bq, arguments);
	arguments = bq275xx_arguments_of(name, "change-keys");
	if (arguments)
		return bq275xx_keys_change(bq, arguments);
	if (sysfs_streq(name, "check-keys"))
		return bq275xx_keys_check(bq);
	if (sysfs_streq(name, "update-flash"))
		return bq275xx_params_write(bq, "");
	if (sysfs_streq(name, "check-flash"))
		return bq275xx_params_verify(bq, false);
	if (sysfs_streq(name, "check-shunt"))
		return bq275xx_params_verify(bq, true);
	for (i = 0; i < ARRAY_SIZE(bq275xx_commands); i++)
		if (sysfs_streq(name, bq275xx_commands[i].name))
			return bq275xx_run(bq, &bq275xx_commands[i]);
	return -EINVAL;
}
