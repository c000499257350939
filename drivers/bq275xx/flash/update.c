// SPDX-License-Identifier: GPL-2.0-only
/* Runs a FlashStream file on a gauge, a line at a time. */

#include <linux/delay.h>
#include <linux/pm.h>
#include <linux/string.h>

#include "update.h"

/* The gauge finishes any single erase or write of its flash within this time. */
#define BQ275XX_LONGEST_REST_MS	500

/*
 * Check that the file suits the gauge. This is done before anything is sent, because
 * the file's own checks cannot run in ROM mode.
 */
static int bq275xx_update_fits(struct bq275xx_update *update)
{
	const struct bq275xx_fs_summary *sum = &update->sum;
	struct bq275xx *bq = update->bq;
	enum bq275xx_fs_fit fit = bq275xx_fs_fit(sum, bq->id.type, bq->id.firmware);
	bool runs_other_type = bq->id.type && !bq275xx_model(bq, bq->id.type);
	struct device *dev = bq->bat.dev;
	bool wrong_type = fit == BQ275XX_FS_OTHER_TYPE;

	/* A gauge that was found in ROM mode has no known type, so go by the compatible. */
	if (!bq->id.type && sum->device_type >= 0)
		wrong_type = !bq275xx_model(bq, sum->device_type);

	if (wrong_type)
		dev_err(dev, "image refused: it is for device type %04x, not a %s\n",
			sum->device_type, bq->bat.gauge.model);
	else if (fit == BQ275XX_FS_OTHER_FIRMWARE)
		dev_err(dev, "image refused: it is for firmware %04x, the gauge has %04x\n",
			sum->firmware, bq->id.firmware);
	else if ((update->resuming || runs_other_type) && !sum->first_rom_line)
		dev_err(dev, "image refused: the gauge needs a ROM-mode file, and this is none\n");
	else if (fit == BQ275XX_FS_NEW_FIRMWARE && !update->forced)
		dev_err(dev, "image refused: it replaces firmware %04x by %04x; see force_next_upload\n",
			bq->id.firmware, sum->new_firmware);
	else if (fit == BQ275XX_FS_UNCHECKED && !update->forced)
		dev_err(dev, "image refused: it cannot be checked against the gauge; see force_next_upload\n");
	else
		return 0;
	return -EINVAL;
}

/*
 * Read Voltage() directly and not through a snapshot, because a gauge whose snapshots fail must
 * still be able to take an update.
 */
static int bq275xx_update_read_voltage(struct bq275xx *bq)
{
	int ret;

	bq275xx_await_turn(bq);
	ret = bq275xx_read(&bq->port, BQ275XX_VOLTAGE, &bq->regs.raw[BQ275XX_VOLTAGE],
			   sizeof(__le16));
	msleep(BQ275XX_PERIOD_MS);
	if (!ret && bq275xx_word(&bq->regs, BQ275XX_VOLTAGE) == U16_MAX)
		return -EPROTO;
	return ret;
}

/* Unseal the gauge as far as the file needs, unless the file will do that itself. */
static int bq275xx_update_unlock(struct bq275xx_update *update)
{
	bool full_access = update->sum.first_rom_line || update->sum.sets_keys;
	struct bq275xx *bq = update->bq;
	int ret;

	if (!update->sum.has_keys || bq->own_keys)
		return bq275xx_unseal(bq, full_access);

	/*
	 * Root has given no keys, so let the file send its own, which are likelier to work than
	 * the factory's. Only note whether the gauge has to be sealed again.
	 */
	ret = bq275xx_read_status(bq);
	if (!ret && (bq->regs.status & BQ275XX_STATUS_SS))
		bq->reseal = true;
	return ret;
}

/* Unlock a running gauge, and check that its cell can power the update. */
static int bq275xx_update_make_ready(struct bq275xx_update *update)
{
	int ret;

	ret = bq275xx_update_read_voltage(update->bq);
	if (ret)
		return ret;
	ret = bq275xx_update_unlock(update);
	if (ret)
		return ret;
	return bq275xx_check_voltage(update->bq);
}

static int bq275xx_update_begin(struct bq275xx_update *update)
{
	struct bq275xx *bq = update->bq;
	struct device *dev = bq->bat.dev;
	int ret;

	/* Identify the gauge again, since an earlier failure may have left it in any state. */
	mutex_lock(&bq->bat.lock);
	ret = bq275xx_identify(bq);
	mutex_unlock(&bq->bat.lock);
	update->resuming = bq275xx_was_silent(ret) && bq275xx_in_rom(bq);
	if (ret && ret != -ENODEV && !update->resuming) {
		dev_err(dev, "cannot update: the gauge does not answer\n");
		return -EIO;
	}

	mutex_lock(&bq->bat.lock);
	/*
	 * If the gauge has only been seen in ROM mode, the driver cannot know whether it was
	 * sealed before. So seal the gauge after the update.
	 */
	if (update->resuming && !bq->id.type)
		bq->reseal = true;
	ret = bq275xx_update_fits(update);
	if (!ret && !update->resuming)
		ret = bq275xx_update_make_ready(update);
	mutex_unlock(&bq->bat.lock);
	if (ret || !update->sum.first_rom_line)
		return ret;

	ret = bq275xx_rom_open(bq, &update->rom);
	if (ret)
		dev_err(dev, "cannot claim ROM mode's address 0x0b: %pe\n", ERR_PTR(ret));
	return ret;
}

static void bq275xx_update_end(struct bq275xx_update *update)
{
	struct bq275xx *bq = update->bq;
	enum bq275xx_state state;
	int restart_err = 0;

	if (!update->restarted)
		restart_err = bq275xx_await_restart(bq);
	state = bq275xx_state_after(bq, restart_err);

	mutex_lock(&bq->bat.lock);
	/*
	 * A forced upload may have left half of another firmware, so forget the
	 * gauge's identity.
	 */
	if (state == BQ275XX_NO_FIRMWARE && update->forced)
		bq->id = (struct bq275xx_id) { };
	if (state == BQ275XX_RUNNING && bq275xx_model(bq, bq->id.type))
		WRITE_ONCE(bq->bat.gauge.model, bq275xx_model(bq, bq->id.type));
	bq275xx_end_job(bq, state);
	mutex_unlock(&bq->bat.lock);
	wakeup_source_unregister(update->awake);
}

void bq275xx_update_init(struct bq275xx_update *update, struct bq275xx *bq)
{
	update->bq = bq;
	init_completion(&update->cancelled);
}

/* Checks the file, which has to last until the cleanup, and takes the gauge out of service. */
int bq275xx_update_prepare(struct bq275xx_update *update, const u8 *data, size_t size)
{
	struct bq275xx_fs *fs = &update->fs;
	struct bq275xx *bq = update->bq;
	int ret;

	reinit_completion(&update->cancelled);
	update->resuming = false;
	update->restarted = false;

	bq275xx_fs_open(fs, data, size);
	ret = bq275xx_fs_check(fs, &update->sum);
	if (ret && fs->line)
		dev_err(bq->bat.dev, "image refused: line %u: %s\n", fs->line, fs->error);
	else if (ret)
		dev_err(bq->bat.dev, "image refused: %s\n", fs->error);
	bq275xx_fs_open(fs, data, size);

	/* The job begins only after the checks, so a wrong file does not disturb the battery. */
	mutex_lock(&bq->bat.lock);
	update->forced = bq->force_upload;
	bq->force_upload = false;
	if (!ret)
		ret = bq275xx_update_fits(update);
	if (!ret)
		ret = bq275xx_begin_job(bq);
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;

	update->awake = wakeup_source_register(NULL, bq->bat.desc.name);
	__pm_stay_awake(update->awake);
	ret = bq275xx_update_begin(update);
	if (ret)
		bq275xx_update_end(update);
	return ret;
}

/*
 * Return the port for normal mode or for ROM mode. Both ports reach the same chip, so first
 * wait out any pause that is due on either.
 */
static struct bq275xx_port *bq275xx_update_port(struct bq275xx_update *update, bool rom)
{
	bq275xx_sleep_until(max(update->rom.free_at, update->bq->port.free_at));
	return rom ? &update->rom : &update->bq->port;
}

/* A cancel shortens a long wait, but leaves the gauge time to finish a flash write. */
static void bq275xx_update_wait(struct bq275xx_update *update, unsigned int ms)
{
	ktime_t until = ktime_add_ms(ktime_get_boottime(), ms);

	if (ms > BQ275XX_LONGEST_REST_MS) {
		unsigned long timeout = msecs_to_jiffies(ms - BQ275XX_LONGEST_REST_MS);

		if (wait_for_completion_timeout(&update->cancelled, timeout))
			until = ktime_add_ms(ktime_get_boottime(), BQ275XX_LONGEST_REST_MS);
	}
	bq275xx_sleep_until(until);
}

static int bq275xx_update_line(struct bq275xx_update *update)
{
	const struct bq275xx_fs_op *op = &update->op;
	unsigned int line = update->fs.line;
	struct bq275xx_port *port;
	int ret;

	/* A gauge that is already in ROM mode cannot run the lines that lead there. */
	if (update->resuming && line < update->sum.first_rom_line)
		return 0;
	if (line == update->sum.first_rom_line && !update->resuming && !update->sum.enters_rom) {
		ret = bq275xx_rom_enter(update->bq);
		if (ret)
			return ret;
	}

	if (op->kind == BQ275XX_FS_WAIT) {
		bq275xx_update_wait(update, op->ms);
		return 0;
	}

	port = bq275xx_update_port(update, op->rom);
	if (op->kind == BQ275XX_FS_WRITE)
		return bq275xx_write(port, op->reg, op->data, op->len);

	ret = bq275xx_read(port, op->reg, update->reply, op->len);
	if (!ret && op->kind == BQ275XX_FS_COMPARE && memcmp(update->reply, op->data, op->len))
		return -EILSEQ;
	return ret;
}

/* Runs the next line. @update->fs.pos then tells how far the file has been read. */
int bq275xx_update_step(struct bq275xx_update *update)
{
	struct device *dev = update->bq->bat.dev;
	int ret;

	if (completion_done(&update->cancelled))
		return -ECANCELED;

	ret = bq275xx_fs_next(&update->fs, &update->op);
	if (ret > 0)
		ret = bq275xx_update_line(update);

	/* A line may hold keys, so only its number is logged. */
	if (ret == -EILSEQ)
		dev_err(dev, "update failed: line %u: the gauge's reply differs\n",
			update->fs.line);
	else if (ret)
		dev_err(dev, "update failed: line %u: %pe\n", update->fs.line, ERR_PTR(ret));
	if (ret)
		bq275xx_rest(&update->bq->port, BQ275XX_LONGEST_REST_MS);
	return ret;
}

int bq275xx_update_complete(struct bq275xx_update *update)
{
	struct bq275xx *bq = update->bq;
	int ret = 0;

	if (update->sum.ends_in_rom)
		ret = bq275xx_rom_leave(bq275xx_update_port(update, true));
	if (!ret)
		ret = bq275xx_await_restart(bq);
	update->restarted = !ret;

	if (!ret) {
		mutex_lock(&bq->bat.lock);
		ret = bq275xx_reseal(bq);
		mutex_unlock(&bq->bat.lock);
	}
	if (ret == -ENODEV)
		dev_err(bq->bat.dev, "update failed: the gauge now has device type %04x; flash its own firmware back\n",
			bq->id.type);
	else if (ret)
		dev_err(bq->bat.dev, "update failed: after the last line: %pe\n", ERR_PTR(ret));
	else
		dev_info(bq->bat.dev, "update complete\n");
	return ret;
}

void bq275xx_update_cleanup(struct bq275xx_update *update)
{
	if (update->sum.first_rom_line)
		bq275xx_rom_close(&update->rom);
	memzero_explicit(&update->op, sizeof(update->op));
	memzero_explicit(update->reply, sizeof(update->reply));
	bq275xx_update_end(update);
}
