/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The USB core unbinds a driver without PM callbacks, such as i2c-tiny-usb, at every sleep.
 * The chips on such a bridge are removed with its adapter, and probed anew after the resume.
 * What users have written to the chips' supplies is kept here for that time.
 */
#ifndef BQ_SETTINGS_H
#define BQ_SETTINGS_H

#include "charge_control.h"

/**
 * struct bq_settings - what users have written to a supply; BQ_UNKNOWN where nobody has
 * @control: the thresholds and charge_behaviour, which is all that a battery has
 * @current_ua: constant_charge_current
 * @voltage_uv: constant_charge_voltage
 * @precharge_ua: precharge_current
 * @term_ua: charge_term_current
 * @input_ua: input_current_limit
 * @input_before_ua: the input limit that @input_ua has replaced
 * @input_uv: input_voltage_limit
 * @ship_armed: ship_mode
 */
struct bq_settings {
	struct bq_charge_control control;
	int current_ua;
	int voltage_uv;
	int precharge_ua;
	int term_ua;
	int input_ua;
	int input_before_ua;
	int input_uv;
	bool ship_armed;
};

void bq_settings_keep(const char *name, const struct bq_settings *settings);
bool bq_settings_take(const char *name, struct bq_settings *settings);

#endif
