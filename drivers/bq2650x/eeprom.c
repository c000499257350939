// SPDX-License-Identifier: GPL-2.0-only
/* The pack's ten bytes of EEPROM as an nvmem device. */

#include <linux/module.h>
#include <linux/nvmem-provider.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bq2650x.h"

/*
 * Always read the pack itself. A cached copy could belong to the previous pack, since a factory
 * swaps packs faster than they are polled.
 */
static int bq2650x_eeprom_read(void *priv, unsigned int offset, void *data, size_t len)
{
	u8 eeprom[BQ2650X_EEPROM_SIZE];
	struct bq2650x *bq = priv;
	int ret;

	/* nvmem checks the range for sysfs, but not for every user in the kernel. */
	if (size_add(offset, len) > sizeof(eeprom))
		return -EINVAL;

	mutex_lock(&bq->bat.lock);
	bq2650x_hdq_begin(&bq->hdq);
	bq2650x_read_eeprom(bq, eeprom);
	ret = bq2650x_hdq_end(&bq->hdq);
	mutex_unlock(&bq->bat.lock);

	if (ret)
		return ret;
	memcpy(data, eeprom + offset, len);
	return 0;
}

static int bq2650x_eeprom_write(void *priv, unsigned int offset, void *data, size_t len)
{
	if (!IS_ENABLED(CONFIG_BQ_POWER_PRODUCTION) || size_add(offset, len) > BQ2650X_EEPROM_SIZE)
		return -EINVAL;
	return bq2650x_program(priv, offset, data, len);
}

int devm_bq2650x_eeprom_register(struct bq2650x *bq)
{
	struct device *dev = bq->bat.dev;
	struct nvmem_config config = {
		.dev = dev,
		.name = bq->bat.desc.name,
		.id = NVMEM_DEVID_NONE,
		.owner = THIS_MODULE,
		.type = NVMEM_TYPE_EEPROM,
		.root_only = true,
		.size = BQ2650X_EEPROM_SIZE,
		.reg_read = bq2650x_eeprom_read,
		.priv = bq,
	};

	if (IS_ENABLED(CONFIG_BQ_POWER_PRODUCTION) && device_property_present(dev, "vpp-supply"))
		config.reg_write = bq2650x_eeprom_write;
	return PTR_ERR_OR_ZERO(devm_nvmem_register(dev, &config));
}
