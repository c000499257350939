// SPDX-License-Identifier: GPL-2.0-only
/* The gauge's keys, and the attributes with which root gives them or allows a risky upload. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "flash.h"

/* Parse a key of eight hex digits. Returns the text after it and its white space, or NULL. */
static const char *bq275xx_parse_key(const char *text, u32 *key)
{
	const size_t digits = 2 * sizeof(*key);

	if (!strncasecmp(text, "0x", 2))
		text += 2;
	if (strspn(text, "0123456789abcdefABCDEF") != digits || sscanf(text, "%8x", key) != 1)
		return NULL;
	text += digits;
	if (*text && !isspace(*text))
		return NULL;
	return skip_spaces(text);
}

/* Get full access, and read the block that starts with the keys (bq27501, Table 4-7). */
static int bq275xx_keys_read(struct bq275xx *bq, struct bq275xx_block *block)
{
	const struct bq275xx_flash *flash = bq275xx_known_flash(bq);
	int ret;

	ret = bq275xx_ready(bq);
	if (ret)
		return ret;
	if (!flash || flash->type == BQ27530_TYPE) {
		dev_err(bq->bat.dev, "the place of the keys in firmware %04x is not known\n",
			bq->id.firmware);
		return -EOPNOTSUPP;
	}
	ret = bq_battery_measure(&bq->bat);
	if (ret)
		return ret;
	ret = bq275xx_unseal(bq, true);
	if (ret)
		return ret;

	*block = (struct bq275xx_block) { .subclass = BQ275XX_KEYS_SUBCLASS };
	return bq275xx_block_read(bq, block);
}

/* Only the eight bytes of @keys change. In TI's images, an authentication key follows them. */
static int bq275xx_keys_write(struct bq275xx *bq, const u32 *keys)
{
	struct bq275xx_block block;
	u8 data[BQ275XX_BLOCK_SIZE];
	int ret;

	ret = bq275xx_keys_read(bq, &block);
	if (!ret)
		ret = bq275xx_check_voltage(bq);
	/* That check has selected another block. */
	if (!ret)
		ret = bq275xx_block_read(bq, &block);
	if (!ret) {
		memcpy(data, block.data, sizeof(data));
		put_unaligned_be32(keys[0], &data[0]);
		put_unaligned_be32(keys[1], &data[sizeof(*keys)]);
		ret = bq275xx_block_write(bq, &block, data);
	}
	memzero_explicit(&block, sizeof(block));
	memzero_explicit(data, sizeof(data));
	return ret;
}

/* Store the two keys of @text in the gauge, and use them from then on. */
int bq275xx_keys_change(struct bq275xx *bq, const char *text)
{
	u32 new[ARRAY_SIZE(bq->keys)], old[ARRAY_SIZE(bq->keys)];
	int ret, seal_err;

	text = bq275xx_parse_key(text, &new[0]);
	if (text)
		text = bq275xx_parse_key(text, &new[1]);
	if (!text || *text)
		return -EINVAL;

	memcpy(old, bq->keys, sizeof(old));
	ret = bq275xx_keys_write(bq, new);
	memcpy(bq->keys, new, sizeof(new));
	/* An earlier attempt may have stored the new keys, and then been cut off. */
	if (ret == -EACCES)
		ret = bq275xx_keys_write(bq, new);
	if (ret)
		memcpy(bq->keys, old, sizeof(old));
	else
		bq->own_keys = true;
	memzero_explicit(new, sizeof(new));
	memzero_explicit(old, sizeof(old));

	seal_err = bq275xx_reseal(bq);
	if (ret)
		return ret;
	return seal_err;
}

/* Returns -EKEYREJECTED if either of the gauge's keys is the factory's, which everybody knows. */
int bq275xx_keys_check(struct bq275xx *bq)
{
	struct bq275xx_block block;
	int ret, seal_err;

	ret = bq275xx_keys_read(bq, &block);
	if (!ret && (get_unaligned_be32(&block.data[0]) == BQ275XX_FACTORY_UNSEAL ||
		     get_unaligned_be32(&block.data[sizeof(u32)]) == BQ275XX_FACTORY_FULL))
		ret = -EKEYREJECTED;
	memzero_explicit(&block, sizeof(block));

	seal_err = bq275xx_reseal(bq);
	if (seal_err)
		return seal_err;
	return ret;
}

/* The unseal key comes first. The full-access key may follow. */
static ssize_t keys_store(struct device *dev, struct device_attribute *attr, const char *text,
			  size_t count)
{
	struct bq275xx *bq = to_bq275xx(bq_battery_from_dev(dev));
	u32 keys[ARRAY_SIZE(bq->keys)] = {};
	unsigned int n = 0;
	bool valid;

	do {
		text = bq275xx_parse_key(text, &keys[n++]);
	} while (text && *text && n < ARRAY_SIZE(keys));

	valid = text && !*text;
	if (valid) {
		mutex_lock(&bq->bat.lock);
		memcpy(bq->keys, keys, n * sizeof(*keys));
		bq->own_keys = true;
		mutex_unlock(&bq->bat.lock);
	}
	memzero_explicit(keys, sizeof(keys));
	return valid ? count : -EINVAL;
}

/* Some programs open every file of a supply, and give up at the first that they cannot read. */
static ssize_t keys_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return 0;
}
static DEVICE_ATTR_RW(keys);

static ssize_t force_next_upload_store(struct device *dev, struct device_attribute *attr,
				       const char *text, size_t count)
{
	struct bq275xx *bq = to_bq275xx(bq_battery_from_dev(dev));
	bool force = sysfs_streq(text, "1");

	if (!force && !sysfs_streq(text, "0"))
		return -EINVAL;
	mutex_lock(&bq->bat.lock);
	bq->force_upload = force;
	mutex_unlock(&bq->bat.lock);
	return count;
}

static ssize_t force_next_upload_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return 0;
}
static DEVICE_ATTR_RW(force_next_upload);

static struct attribute *bq275xx_keys_attrs[] = {
	&dev_attr_keys.attr,
	&dev_attr_force_next_upload.attr,
	NULL
};

const struct attribute_group bq275xx_keys_group = { .attrs = bq275xx_keys_attrs };
