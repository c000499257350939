// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets the current limit of the bq2416x's USB input, which stays at 100 mA on a USB host
 * (bq2416x, 8.3.10). That the host may write the gauge's copy of the charger's registers is
 * known only from related gauges. So nothing is written unless a user, the node or a port
 * asks for a limit, and each write is read back.
 */

#include <linux/property.h>

#include "input.h"

#define BQ27530_INPUT_REG	(BQ27530_MIRROR + 2)
#define BQ27530_INPUT_TRIES	3
/*
 * The gauge is given more than one of its periods to pass a write on to the charger, or to
 * undo the write.
 */
#define BQ27530_INPUT_MS	(BQ275XX_PERIOD_MS + 100)

/* Returns the highest limit within @ua that the USB input has. */
static int bq27530_usb_step(int ua)
{
	return bq2416x_usb_ua(bq2416x_with_usb_ua(0, ua));
}

static void bq27530_port_offered(struct bq_ports *ports, struct bq_offer offer)
{
	struct bq27530_input *input = container_of(ports, struct bq27530_input, ports);
	struct bq_battery *bat = &input->bq->bat;

	mutex_lock(&bat->lock);
	if (offer.ua != input->port_ua) {
		input->port_ua = offer.ua;
		input->failures = 0;
		/* bq27530_input_keep() writes the new input limit after the next snapshot. */
		bq_battery_kick(bat);
	}
	mutex_unlock(&bat->lock);
}

void bq27530_input_init(struct bq27530_input *input, struct bq275xx *bq,
			const struct bq27530_charger_state *state)
{
	static const char name[] = "input-current-limit-microamp";
	struct device *dev = bq->bat.dev;
	u32 ua;

	input->bq = bq;
	input->state = state;
	input->ports.offered = bq27530_port_offered;
	input->node_ua = BQ_UNKNOWN;
	input->user_ua = BQ_UNKNOWN;
	input->restore_ua = BQ_UNKNOWN;
	if (!device_property_present(dev, name))
		return;

	if (device_property_read_u32(dev, name, &ua) || ua < BQ2416X_USB_MIN_MA * 1000 ||
	    ua > BQ2416X_USB_MAX_MA * 1000)
		dev_err(dev, "%s must be %u to %u; ignoring it\n", name, BQ2416X_USB_MIN_MA * 1000,
			BQ2416X_USB_MAX_MA * 1000);
	else
		input->node_ua = bq27530_usb_step(ua);
}

/* Returns -EPERM if the register does not have the limit @ua afterwards. */
static int bq27530_input_write(struct bq27530_input *input, int ua)
{
	struct bq275xx_port *port = &input->bq->port;
	u8 reg;
	int ret;

	/*
	 * The register also has the charger's switch, so it is read anew and checked before
	 * it is written back.
	 */
	ret = bq275xx_read_word(input->bq, BQ27530_INPUT_REG);
	if (ret < 0)
		return ret;
	if (!(ret & BQ2416X_R2_RESET))
		return -EPROTO;
	reg = bq2416x_with_usb_ua(ret, ua);
	if (input->hold)
		reg |= BQ2416X_R2_CHARGE_OFF;

	input->wrote = true;
	ret = bq275xx_write(port, BQ27530_INPUT_REG, &reg, 1);
	if (ret)
		return ret;

	bq275xx_rest(port, BQ27530_INPUT_MS);
	ret = bq275xx_read_word(input->bq, BQ27530_INPUT_REG);
	if (ret < 0)
		return ret;
	return bq2416x_usb_ua(ret) == ua ? 0 : -EPERM;
}

static int bq27530_input_fail(struct bq27530_input *input, int ua, int err, const char *cause)
{
	dev_err_ratelimited(input->bq->bat.dev, "cannot set the input limit to %d mA: %s\n",
			    ua / 1000, cause);
	return err;
}

static int bq27530_input_write_failed(struct bq27530_input *input, int ua, int err)
{
	if (err == -EPERM)
		return bq27530_input_fail(input, ua, err,
					  "the gauge does not keep it; its data flash may deny the host the charger's register 2");
	return bq27530_input_fail(input, ua, err, "the write to the gauge failed");
}

/*
 * A user's limit is for one source. A limit that the charger has lowered by itself means that
 * the source has changed.
 */
static void bq27530_input_follow_source(struct bq27530_input *input)
{
	const struct bq27530_charger_state *state = input->state;

	if (state->source != input->source)
		input->failures = 0;
	input->source = state->source;

	if (state->source != BQ27530_SOURCE_USB || state->usb_ua < input->user_ua)
		input->user_ua = BQ_UNKNOWN;
	if (!bq_known(input->user_ua) && state->usb_ua <= input->restore_ua)
		input->restore_ua = BQ_UNKNOWN;
	if (input->port_ua > 0 && !bq_known(input->restore_ua))
		input->restore_ua = state->usb_ua;
}

/* Returns the limit that the USB input is to have, or BQ_UNKNOWN for no change. */
static int bq27530_input_wanted(const struct bq27530_input *input)
{
	int ua = bq_known(input->user_ua) ? input->user_ua : input->node_ua;

	if (input->source != BQ27530_SOURCE_USB)
		return input->restore_ua;
	if (input->port_ua > 0)
		ua = bq_lower(ua, bq27530_usb_step(input->port_ua));
	return bq_known(ua) ? ua : input->restore_ua;
}

static void bq27530_input_hint(struct bq27530_input *input)
{
	if (input->hinted || input->source != BQ27530_SOURCE_USB ||
	    input->state->usb_ua != BQ2416X_USB_MIN_MA * 1000)
		return;
	input->hinted = true;
	dev_info(input->bq->bat.dev,
		 "the USB input is limited to 100 mA; if the source gives more, write input_current_limit or set input-current-limit-microamp\n");
}

/*
 * Writes the wanted limit again after a snapshot, if needed. The charger chooses a limit of
 * its own at a plug and in a reset.
 */
void bq27530_input_keep(struct bq27530_input *input)
{
	int ua;

	if (input->state->source == BQ27530_SOURCE_UNKNOWN) {
		if (bq_known(input->node_ua) && !input->hinted)
			bq27530_input_fail(input, input->node_ua, -ENODATA,
					   "the gauge does not show the charger's registers");
		input->hinted |= bq_known(input->node_ua);
		return;
	}

	bq27530_input_follow_source(input);
	ua = bq27530_input_wanted(input);
	if (!bq_known(ua)) {
		bq27530_input_hint(input);
		return;
	}
	if (ua == input->state->usb_ua) {
		input->failures = 0;
		return;
	}
	if (input->failures > BQ27530_INPUT_TRIES)
		return;

	/* A write also counts as failed if it was read back, but the gauge has undone it since. */
	if (input->failures++ < BQ27530_INPUT_TRIES)
		input->err = bq27530_input_write(input, ua);
	else
		bq27530_input_write_failed(input, ua, input->err ? input->err : -EPERM);
}

/* The limit of IN shares a register with the charge voltage, which only the gauge may choose. */
static int bq27530_input_set_in(struct bq27530_input *input, int ua)
{
	int step_ma = ua < BQ2416X_IN_HIGH_MA * 1000 ? BQ2416X_IN_LOW_MA : BQ2416X_IN_HIGH_MA;

	if (ua >= step_ma * 1000 && step_ma * 1000 == input->state->input_ua)
		return 0;
	return bq27530_input_fail(input, ua, -EOPNOTSUPP,
				  "the charger runs from IN, and only the limit of USB can be set");
}

/* Sets a user's limit, rounded down. The caller has just taken a snapshot. */
int bq27530_input_set(struct bq27530_input *input, int ua)
{
	const struct bq27530_charger_state *state = input->state;
	int ret;

	if (ua < BQ2416X_USB_MIN_MA * 1000)
		return bq27530_input_fail(input, ua, -EINVAL, "the least is 100 mA");
	if (state->source == BQ27530_SOURCE_UNKNOWN)
		return bq27530_input_fail(input, ua, -ENODATA,
					  "the gauge does not show the charger's registers");
	if (state->source == BQ27530_SOURCE_NONE)
		return bq27530_input_fail(input, ua, -ENOTCONN, "there is no input power");
	if (state->source == BQ27530_SOURCE_IN)
		return bq27530_input_set_in(input, ua);

	ua = bq27530_usb_step(ua);
	if (bq_known(input->node_ua) && ua > input->node_ua)
		return bq27530_input_fail(input, ua, -EINVAL,
					  "that is above input-current-limit-microamp");
	if (input->port_ua > 0 && ua > bq27530_usb_step(input->port_ua))
		return bq27530_input_fail(input, ua, -ERANGE, "the port offers less");

	/* A write may take effect in spite of an error. bq27530_input_keep() then undoes it. */
	if (!bq_known(input->restore_ua))
		input->restore_ua = state->usb_ua;
	input->failures = 0;
	if (ua != state->usb_ua) {
		ret = bq27530_input_write(input, ua);
		if (ret)
			return bq27530_input_write_failed(input, ua, ret);
	}
	input->user_ua = ua;
	return 0;
}
