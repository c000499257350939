// SPDX-License-Identifier: GPL-2.0-only
/* Attributes with which root gives keys other than the factory's, or allows a risky upload. */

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
