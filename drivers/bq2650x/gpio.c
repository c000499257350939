// SPDX-License-Identifier: GPL-2.0-only
/* The gauge's GPIO pin: an input, or an open-drain output. */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "../common/compat.h"
#include "bq2650x.h"

/*
 * Read MODE, and return the pin's level or an error. Unless @pin is BQ_UNKNOWN, first set the
 * pin's bits in MODE to @pin. If the write fails, a later snapshot tries again.
 */
static int bq2650x_gpio_sync(struct gpio_chip *gc, int pin)
{
	struct bq2650x *bq = gpiochip_get_data(gc);
	bool level;
	int ret;

	mutex_lock(&bq->bat.lock);
	if (bq_known(pin))
		bq->user_pin = pin;
	bq2650x_hdq_begin(&bq->hdq);
	bq2650x_sync_mode(bq);
	ret = bq2650x_hdq_end(&bq->hdq);
	level = bq->mode & BQ2650X_MODE_GPSTAT;
	mutex_unlock(&bq->bat.lock);
	if (ret)
		return ret;
	return level;
}

static int bq2650x_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	return bq2650x_gpio_sync(gc, BQ_UNKNOWN);
}

static int bq2650x_gpio_input(struct gpio_chip *gc, unsigned int offset)
{
	int ret = bq2650x_gpio_sync(gc, BQ2650X_MODE_GPIEN | BQ2650X_MODE_GPSTAT);

	return ret < 0 ? ret : 0;
}

static int bq2650x_gpio_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	int ret = bq2650x_gpio_sync(gc, value ? BQ2650X_MODE_GPSTAT : 0);

	return ret < 0 ? ret : 0;
}

BQ_GPIO_SETTER(bq2650x_gpio_output)

/*
 * Use the cached MODE, because gpiolib asks for the direction at registration, when the slot
 * may be empty.
 */
static int bq2650x_gpio_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	struct bq2650x *bq = gpiochip_get_data(gc);
	bool input;

	mutex_lock(&bq->bat.lock);
	input = bq->mode & BQ2650X_MODE_GPIEN;
	mutex_unlock(&bq->bat.lock);
	return input ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static int bq2650x_gpio_set_config(struct gpio_chip *gc, unsigned int offset, unsigned long config)
{
	/* gpiolib expects -ENOTSUPP, not -EOPNOTSUPP, for a setting that a chip lacks. */
	return pinconf_to_config_param(config) == PIN_CONFIG_DRIVE_OPEN_DRAIN ? 0 : -ENOTSUPP;
}

/* Freeing the line leaves the pin as it is, but the setting is not applied to the next pack. */
static void bq2650x_gpio_free(struct gpio_chip *gc, unsigned int offset)
{
	struct bq2650x *bq = gpiochip_get_data(gc);

	mutex_lock(&bq->bat.lock);
	bq->user_pin = BQ_UNKNOWN;
	mutex_unlock(&bq->bat.lock);
}

int devm_bq2650x_gpio_register(struct bq2650x *bq)
{
	struct device *dev = bq->bat.dev;
	struct gpio_chip *gc;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = bq->bat.desc.name;
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = 1;
	gc->can_sleep = true;
	gc->free = bq2650x_gpio_free;
	gc->get_direction = bq2650x_gpio_get_direction;
	gc->direction_input = bq2650x_gpio_input;
	gc->direction_output = bq2650x_gpio_output;
	gc->get = bq2650x_gpio_get;
	gc->set = bq_gpio_setter(bq2650x_gpio_output);
	gc->set_config = bq2650x_gpio_set_config;
	return devm_gpiochip_add_data(dev, gc, bq);
}
