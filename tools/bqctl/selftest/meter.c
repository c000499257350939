// SPDX-License-Identifier: GPL-2.0-only
/* The gauge as the meter of selftest. */

#include "selftest.h"

/* A gauge and its driver's snapshot both trail a change. */
#define SETTLE_MS		3000
#define SAMPLE_MS		1100
#define SAMPLES			4
/* An I2C gauge that sleeps for want of a current measures only every 20 s. */
#define PATIENCE_MS		25000

/* A bq2650x has no current, so the slope of its count has to serve. */
#define COUNT_SETTLE_MS		5000
#define COUNT_SAMPLE_MS		2100
#define COUNT_SAMPLES		8
#define COUNT_FINE_SAMPLES	18
/* This is NAC during a charge. charge_now moves in whole percents until the pack has learnt. */
#define COUNTER			"charge_load_compensated"
/* The count stops at the pack's capacity, and a percent below that it soon would. */
#define COUNT_FULL_PERCENT	99

static const char no_data[] = "the gauge gives no data";

/* Why this kind of board cannot measure a current. */
const char *why_no_meter(const struct board *board)
{
	if (!board->gauge.kind)
		return "there is no gauge to measure with";
	if (board->gauge.kind == BQ2650X && !chip_has(&board->gauge, "charge_now"))
		return "the gauge gives no current without shunt-resistor-micro-ohms";
	if (board->gauge.kind != BQ2650X && !chip_has(&board->gauge, "current_now"))
		return "the gauge does not measure the current";
	return NULL;
}

bool readings_differ(const struct reading *a, const struct reading *b)
{
	return abs(a->ma - b->ma) > LEAST_MA + a->error_ma + b->error_ma;
}

/* A reversed resistor is one fault, and should not spoil the other steps. */
int true_ma(const struct board *board, const struct reading *reading)
{
	return board->sign == SIGN_REVERSED ? -reading->ma : reading->ma;
}

/* Reads @attribute, and adds the voltage and the charger's state to @reading. */
static bool sample(const struct board *board, const char *attribute, long *value,
		   struct reading *reading)
{
	char loops[VALUE_SIZE];

	reading->mv += chip_milli(&board->gauge, "voltage_now");
	if (board->charger.kind == BQ25601 && supply_read(board->charger.name, "regulation", loops))
		reading->regulated |= strstr(loops, "input") || strstr(loops, "thermal");
	return supply_number(board->gauge.name, attribute, value);
}

static const char *average_current(const struct board *board, struct reading *reading)
{
	/* Our gauges average over a second, but another's may do so over minutes. */
	const char *attribute = board->gauge.kind == OTHER_CHIP ? "current_now" : "current_avg";
	long ua, sum = 0, least = 0, most = 0;
	int i;

	*reading = (struct reading) { };
	for (i = 0; i < SAMPLES; i++) {
		if (!pause_ms(SAMPLE_MS))
			return why_stopped();
		if (!sample(board, attribute, &ua, reading))
			return no_data;
		least = i && least < ua ? least : ua;
		most = i && most > ua ? most : ua;
		sum += ua;
	}
	reading->ma = sum / SAMPLES / 1000;
	reading->error_ma = (most - least) / 2000;
	reading->mv /= SAMPLES;
	return NULL;
}

static bool is_steady(const struct reading *reading)
{
	return reading->error_ma <= LEAST_MA / 2 + abs(reading->ma) / 20;
}

static const char *await_current(const struct board *board, const struct reading *old,
				 struct reading *new)
{
	long until = elapsed_ms() + PATIENCE_MS;
	const char *why;

	if (!pause_ms(SETTLE_MS))
		return why_stopped();
	do {
		why = average_current(board, new);
		if (why || (is_steady(new) && (!old || readings_differ(old, new))))
			return why;
	} while (elapsed_ms() < until);
	return NULL;
}

/*
 * Fits a line through the counts. The least step between two samples is at least one count
 * and one update of the gauge, so it bounds the error of both.
 */
static const char *fit_slope(const struct board *board, int samples, struct reading *reading)
{
	double s, sum_s = 0, sum_q = 0, sum_ss = 0, sum_sq = 0;
	long uah, full, last = 0, step = 0, start;
	int i;

	*reading = (struct reading) { };
	if (!supply_number(board->gauge.name, "charge_full", &full))
		return has_cell(board) ? "the pack is blank; run 'bqctl setup'" : no_data;
	start = elapsed_ms();
	for (i = 0; i < samples; i++) {
		if (!pause_ms(i ? COUNT_SAMPLE_MS : COUNT_SETTLE_MS))
			return why_stopped();
		s = (elapsed_ms() - start) / 1000.0;
		if (!sample(board, COUNTER, &uah, reading))
			return no_data;
		if (i && uah != last && (!step || labs(uah - last) < step))
			step = labs(uah - last);
		last = uah;
		sum_s += s;
		sum_q += uah;
		sum_ss += s * s;
		sum_sq += s * uah;
	}
	/* A microampere-hour a second is 3.6 mA. */
	reading->ma = 3.6 * (samples * sum_sq - sum_s * sum_q) / (samples * sum_ss - sum_s * sum_s);
	reading->error_ma = 3600.0 * step / ((samples - 1) * COUNT_SAMPLE_MS);
	reading->mv /= samples;
	if (reading->ma >= 0 && last >= full / 100 * COUNT_FULL_PERCENT)
		return "the gauge counts no further than full; discharge the pack first";
	return NULL;
}

static const char *take_reading(const struct board *board, const struct reading *old,
				struct reading *new, int count_samples)
{
	const char *why;

	if (board->gauge.kind == BQ2650X)
		why = fit_slope(board, count_samples, new);
	else
		why = await_current(board, old, new);
	if (!why)
		report_note("%d +- %d mA, %d mV%s", new->ma, new->error_ma, new->mv,
			    new->regulated ? ", the charger is in regulation" : "");
	return why;
}

/* With @old, a change from that is expected, and a slow gauge is given time to show it. */
const char *measure(const struct board *board, const struct reading *old, struct reading *new)
{
	return take_reading(board, old, new, COUNT_SAMPLES);
}

/* The same, to within about 5 %. */
const char *measure_finely(const struct board *board, const struct reading *old,
			   struct reading *new)
{
	return take_reading(board, old, new, COUNT_FINE_SAMPLES);
}
