// SPDX-License-Identifier: GPL-2.0-only
/*
 * The choice of a serial port's rate and frame.
 *
 * A character must last the 190 us of t(CYCH). The receiver must also be ready for the gauge's
 * next pulse, which can come after the 190 us of t(CYCD). These two limits leave each frame a
 * range of rates of about 5 %.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "hdq_uart.h"

/*
 * A gauge that is sending can miss a short break, so a break should last twice t(B), or
 * 380 us ("Communicating with the bq26501").
 */
#define HDQ_BREAK_BAUD_MAX	23600

/*
 * The port's real rate is measured by timing the echoes of a short and a long burst of
 * characters. Both bursts have fewer than the eight bits of an HDQ command, so the gauge acts
 * on neither.
 */
#define HDQ_SHORT_BURST		1
#define HDQ_LONG_BURST		7
#define HDQ_EXTRA_CHARS		(HDQ_LONG_BURST - HDQ_SHORT_BURST)
/*
 * The shortest time of a burst is trusted once HDQ_TIMING_HITS measurements have come within
 * HDQ_TIMING_SLACK_US of it. An echo can also be unusually prompt, as when the CPU happens to
 * be awake, and such a time may never recur. So the timing of both bursts starts afresh after
 * HDQ_TIMING_TRIES measurements of each.
 */
#define HDQ_TIMING_HITS		3
#define HDQ_TIMING_SLACK_US	10
#define HDQ_TIMING_TRIES	24
#define HDQ_TIMING_MS		1000

struct hdq_frame {
	const char *name;
	enum hdq_extra_bit extra_bit;
	unsigned int baud;
	unsigned int min_baud;
	unsigned int max_baud;
};

/*
 * TI recommends this frame, and every common UART clock can give its rate. But serdev has no
 * call that selects two stop bits.
 */
static const struct hdq_frame hdq_two_stop_bits = {
	"without parity and with two stop bits", HDQ_SECOND_STOP_BIT, 57600, 55300, 57890
};

/* This frame needs a clock that can be divided down to an unusual rate. */
static const struct hdq_frame hdq_no_parity = {
	"without parity", HDQ_NO_EXTRA_BIT, 51200, 50100, 52600
};

/*
 * The parity bit is high in both characters that the host sends, and so stands in for a stop
 * bit. Some of a gauge's pulses have the wrong parity, and some ports drop such characters.
 */
static const struct hdq_frame hdq_even_parity = {
	"with even parity", HDQ_PARITY_BIT, 57600, 55300, 57890
};

/**
 * struct hdq_burst - how long the echo of a burst takes
 * @us: the shortest time so far, since a busy system mostly adds time
 * @hits: the number of times that came close to @us
 */
struct hdq_burst {
	int us;
	unsigned int hits;
};

static unsigned int hdq_frame_bits(const struct hdq_frame *frame)
{
	return frame->extra_bit == HDQ_NO_EXTRA_BIT ? 10 : 11;
}

static bool hdq_frame_allows(const struct hdq_frame *frame, unsigned int baud)
{
	return baud >= frame->min_baud && baud <= frame->max_baud;
}

/* Set the port to @frame. Returns the rate that the port reports, or 0 if it lacks the frame. */
static unsigned int hdq_frame_set(struct hdq_line *line, const struct hdq_frame *frame)
{
	if (!line->ops->set_extra_bit(line, frame->extra_bit))
		return 0;
	line->baud = frame->baud;
	return line->ops->set_baud(line, frame->baud);
}

/* Return whether a gauge replies in @frame. Every HDQ gauge has a register 0. */
static bool hdq_gauge_answers(struct hdq_line *line, const struct hdq_frame *frame)
{
	hdq_frame_set(line, frame);
	if (hdq_line_break(line) || hdq_line_send(line, 0, BITS_PER_BYTE))
		return false;
	return hdq_line_receive(line) >= 0;
}

static int hdq_time_burst(struct hdq_line *line, unsigned int count, struct hdq_burst *burst)
{
	ktime_t start;
	int ret, us;

	ret = hdq_line_break(line);
	if (ret)
		return ret;

	start = ktime_get();
	ret = hdq_line_send(line, 0, count);
	if (ret)
		return ret;
	us = ktime_us_delta(ktime_get(), start);

	if (!burst->hits || us < burst->us - HDQ_TIMING_SLACK_US) {
		burst->us = us;
		burst->hits = 1;
	} else if (us <= burst->us + HDQ_TIMING_SLACK_US) {
		burst->us = min(burst->us, us);
		burst->hits++;
	}
	return 0;
}

/*
 * The tty layer reports the rate that was asked for, not the rate that the port really runs at,
 * so time the echo. A steady latency drops out of the difference between the two bursts.
 *
 * Returns the time of HDQ_EXTRA_CHARS characters in microseconds, or 0 if the line is
 * faulty or the latency varies too much. *@long_us gets the whole time of the long burst.
 */
static int hdq_time_port(struct hdq_line *line, int *long_us)
{
	unsigned long end = jiffies + msecs_to_jiffies(HDQ_TIMING_MS);
	struct hdq_burst short_burst = { }, long_burst = { };
	unsigned int tries = 0;

	while (short_burst.hits < HDQ_TIMING_HITS || long_burst.hits < HDQ_TIMING_HITS) {
		if (time_after(jiffies, end))
			return 0;
		if (tries++ % HDQ_TIMING_TRIES == 0) {
			short_burst.hits = 0;
			long_burst.hits = 0;
		}
		if (hdq_time_burst(line, HDQ_SHORT_BURST, &short_burst) ||
		    hdq_time_burst(line, HDQ_LONG_BURST, &long_burst))
			return 0;
	}
	*long_us = long_burst.us;
	return max(long_burst.us - short_burst.us, 0);
}

/*
 * Ask the port for the rate of hdq_no_parity, and return the rate that it really runs at, or 0
 * if it cannot be timed. The parity bit is on, so that a port that runs at 57600 baud instead
 * still sends legal pulses.
 */
static unsigned int hdq_measure_baud(struct hdq_line *line)
{
	struct hdq_frame trial = hdq_even_parity;
	int us, long_us;

	trial.baud = hdq_no_parity.baud;
	hdq_frame_set(line, &trial);
	us = hdq_time_port(line, &long_us);
	if (!us)
		return 0;
	return HDQ_EXTRA_CHARS * hdq_frame_bits(&trial) * USEC_PER_SEC / us;
}

/*
 * Choose the frame for a port that can send a parity bit but not a second stop bit. Use parity
 * unless the port is shown to reach the rate of hdq_no_parity.
 */
static const struct hdq_frame *hdq_frame_by_clock(struct hdq_line *line)
{
	unsigned int baud = hdq_frame_set(line, &hdq_no_parity);

	/* A port may report the wanted rate without reaching it, so measure the rate too. */
	if (hdq_frame_allows(&hdq_no_parity, baud))
		baud = hdq_measure_baud(line);
	if (!baud) {
		dev_info(line->dev, "cannot time %s; if its clock gives %u baud, set current-speed to that\n",
			 line->name, hdq_no_parity.baud);
		return &hdq_even_parity;
	}
	if (!hdq_frame_allows(&hdq_no_parity, baud)) {
		dev_info(line->dev, "%s seems to make %u baud of %u requested, so a parity bit is used\n",
			 line->name, baud, hdq_no_parity.baud);
		return &hdq_even_parity;
	}
	/*
	 * The port's timing has allowed the frame without parity. That timing may have been
	 * measured wrongly, so parity is still used if a gauge answers only with parity.
	 */
	if (!hdq_gauge_answers(line, &hdq_no_parity) && hdq_gauge_answers(line, &hdq_even_parity))
		return &hdq_even_parity;
	return &hdq_no_parity;
}

static const struct hdq_frame *hdq_frame_find(struct hdq_line *line, unsigned int wanted_baud)
{
	if (wanted_baud == hdq_no_parity.baud)
		return &hdq_no_parity;
	if (hdq_frame_set(line, &hdq_two_stop_bits))
		return &hdq_two_stop_bits;
	if (wanted_baud == hdq_even_parity.baud)
		return &hdq_even_parity;
	if (!hdq_frame_set(line, &hdq_even_parity))
		return &hdq_no_parity;
	return hdq_frame_by_clock(line);
}

/* Refuse a port whose rate is off by a quarter or more. Accept a port that cannot be timed. */
static int hdq_check_speed(struct hdq_line *line, const struct hdq_frame *frame)
{
	int char_us = DIV_ROUND_CLOSEST(hdq_frame_bits(frame) * USEC_PER_SEC, frame->baud);
	int expected_us = HDQ_EXTRA_CHARS * char_us;
	int us, long_us;

	us = hdq_time_port(line, &long_us);
	if (!us)
		return 0;
	/*
	 * A polled port can shrink the difference between the bursts, so a port that is too
	 * fast is detected by the long burst's whole time, which latency can only lengthen.
	 */
	if (long_us >= expected_us && us <= expected_us * 4 / 3)
		return 0;
	return dev_err_probe(line->dev, -EINVAL,
			     "%s cannot do %u baud: a character takes %d us, not %d; use another UART or clock\n",
			     line->name, frame->baud, us / HDQ_EXTRA_CHARS, char_us);
}

static int hdq_refuse_baud(struct hdq_line *line, unsigned int baud, unsigned int reported)
{
	return dev_err_probe(line->dev, -EINVAL,
			     "%s cannot do %u baud: it gives %u; use another UART or clock\n",
			     line->name, baud, reported);
}

/**
 * hdq_frame_choose() - set a port's rate and frame, and check that they work
 * @line: the port
 * @wanted_baud: the rate that the board asks for, or 0
 *
 * Return: 0, or -EINVAL after logging why the port is of no use.
 */
int hdq_frame_choose(struct hdq_line *line, unsigned int wanted_baud)
{
	const struct hdq_frame *frame;
	unsigned int baud;
	int ret;

	if (wanted_baud && wanted_baud != hdq_no_parity.baud && wanted_baud != hdq_even_parity.baud)
		return dev_err_probe(line->dev, -EINVAL, "current-speed must be %u or %u\n",
				     hdq_no_parity.baud, hdq_even_parity.baud);

	baud = line->ops->set_baud(line, HDQ_BREAK_BAUD);
	if (!baud || baud > HDQ_BREAK_BAUD_MAX)
		return hdq_refuse_baud(line, HDQ_BREAK_BAUD, baud);

	frame = hdq_frame_find(line, wanted_baud);
	baud = hdq_frame_set(line, frame);
	if (!baud)
		return dev_err_probe(line->dev, -EINVAL,
				     "%s cannot send a parity bit, which %u baud needs\n",
				     line->name, frame->baud);
	if (!hdq_frame_allows(frame, baud))
		return hdq_refuse_baud(line, frame->baud, baud);

	/*
	 * A reply from a gauge proves the rate; without a reply, time the port. A plain tty
	 * with two stop bits is not timed. It may be a USB adapter, whose latency comes in
	 * steps, and USB adapters report their real rate anyway.
	 */
	if (frame != &hdq_two_stop_bits && !hdq_gauge_answers(line, frame)) {
		ret = hdq_check_speed(line, frame);
		if (ret)
			return ret;
	}

	dev_info(line->dev, "using %u baud %s\n", frame->baud, frame->name);
	return 0;
}
