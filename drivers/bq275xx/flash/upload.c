// SPDX-License-Identifier: GPL-2.0-only
/* Updates through the kernel's firmware upload interface. */

#include <linux/firmware.h>
#include <linux/string.h>

#include "update.h"

static enum fw_upload_err bq275xx_upload_error(int err)
{
	switch (err) {
	case 0:
		return FW_UPLOAD_ERR_NONE;
	case -ECANCELED:
		return FW_UPLOAD_ERR_CANCELED;
	case -EBUSY:
		return FW_UPLOAD_ERR_BUSY;
	case -EFBIG:
		return FW_UPLOAD_ERR_INVALID_SIZE;
	case -EINVAL:
		return BQ_FW_UPLOAD_INVALID;
	case -EACCES:
	case -EAGAIN:
	case -ENODEV:
		return FW_UPLOAD_ERR_HW_ERROR;
	default:
		return FW_UPLOAD_ERR_RW_ERROR;
	}
}

static enum fw_upload_err bq275xx_upload_prepare(struct fw_upload *upload, const u8 *data, u32 size)
{
	return bq275xx_upload_error(bq275xx_update_prepare(upload->dd_handle, data, size));
}

/* Each call runs one line, so that remaining_size shows the progress. */
static enum fw_upload_err bq275xx_upload_write(struct fw_upload *upload, const u8 *data, u32 offset,
					       u32 size, u32 *written)
{
	struct bq275xx_update *update = upload->dd_handle;
	int ret = bq275xx_update_step(update);

	*written = update->fs.pos - offset;
	return bq275xx_upload_error(ret);
}

static enum fw_upload_err bq275xx_upload_complete(struct fw_upload *upload)
{
	return bq275xx_upload_error(bq275xx_update_complete(upload->dd_handle));
}

static void bq275xx_upload_cleanup(struct fw_upload *upload)
{
	bq275xx_update_cleanup(upload->dd_handle);
}

static void bq275xx_upload_cancel(struct fw_upload *upload)
{
	struct bq275xx_update *update = upload->dd_handle;

	complete_all(&update->cancelled);
}

static const struct fw_upload_ops bq275xx_upload_ops = {
	.prepare = bq275xx_upload_prepare,
	.write = bq275xx_upload_write,
	.poll_complete = bq275xx_upload_complete,
	.cancel = bq275xx_upload_cancel,
	.cleanup = bq275xx_upload_cleanup,
};

static void bq275xx_upload_unregister(void *upload)
{
	firmware_upload_unregister(upload);
}

/*
 * Let only root read the upload's "data" attribute. By default anyone may read it back until
 * loading ends, and a file can contain keys.
 */
static int bq275xx_hide_data(struct device *child, void *unused)
{
	static const struct attribute data = { .name = "data" };

	if (!child->class || strcmp(child->class->name, "firmware"))
		return 0;
	return sysfs_chmod_file(&child->kobj, &data, 0600);
}

int devm_bq275xx_upload_register(struct bq275xx *bq)
{
	struct device *dev = bq->bat.dev;
	struct bq275xx_update *update;
	struct fw_upload *upload;
	int ret;

	update = devm_kzalloc(dev, sizeof(*update), GFP_KERNEL);
	if (!update)
		return -ENOMEM;
	bq275xx_update_init(update, bq);

	/*
	 * Pass no owner, because an owner would pin this module for as long as the gauge is
	 * bound. Unbinding ends an upload anyway.
	 */
	upload = firmware_upload_register(NULL, dev, bq->bat.desc.name, &bq275xx_upload_ops,
					  update);
	if (IS_ERR(upload))
		return PTR_ERR(upload);
	ret = devm_add_action_or_reset(dev, bq275xx_upload_unregister, upload);
	if (ret)
		return ret;
	return device_for_each_child(dev, NULL, bq275xx_hide_data);
}
