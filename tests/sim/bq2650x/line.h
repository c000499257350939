/* SPDX-License-Identifier: GPL-2.0-only */
/* The characters of a serial port as pulses on an HDQ line, and the pulses as characters. */
#ifndef SIM_BQ2650X_LINE_H
#define SIM_BQ2650X_LINE_H

#include <linux/serdev.h>

#include "pulses.h"

#define SIM_LINE_CHARS	32
/* A character has five runs of zeros at most. The reply and one pulse of noise come on top. */
#define SIM_LINE_PULSES	(5 * SIM_LINE_CHARS + SIM_HDQ_BITS + 1)

/* A character has eight data bits, and a bit lasts @bit_cycles periods of @clock_hz. */
struct sim_frame {
	u32 clock_hz;
	u32 bit_cycles;
	enum serdev_parity parity;
	bool two_stop_bits;
};

/* A character as the receiver has it @at the middle of its first stop bit. */
struct sim_char {
	ktime_t at;
	u8 value;
	bool parity_error;
	bool frame_error;
	bool is_break;
};

/**
 * struct sim_line - one burst of characters, and what the gauge answers to it
 * @frame: of the transmitter and of the receiver
 * @rise_us: how long the pull-up takes, which lengthens every pulse
 * @idle_at: when the transmitter has sent its last stop bit
 * @ready_at: when the receiver looks for the next start bit
 * @count: of @pulses
 * @pulses: in order of time
 */
struct sim_line {
	struct sim_frame frame;
	int rise_us;
	ktime_t idle_at;
	ktime_t ready_at;
	int count;
	struct sim_pulse pulses[SIM_LINE_PULSES];
};

s64 sim_frame_bits_ns(const struct sim_frame *frame, unsigned int bits);
s64 sim_frame_char_ns(const struct sim_frame *frame);

/* Forgets the last burst. The next one starts @at. */
void sim_line_begin(struct sim_line *line, const struct sim_frame *frame, int rise_us, ktime_t at);
/* Adds a character to the burst, which takes SIM_LINE_CHARS at most. */
void sim_line_transmit(struct sim_line *line, u8 value);
void sim_line_pull_low(struct sim_line *line, struct sim_pulse pulse);
/* Lets @gauge hear the burst, and adds its reply. This may sleep. Returns 0 or an error. */
int sim_line_answer(struct sim_line *line, struct sim_hdq *gauge);
/* Takes the next character off the line. Returns false if there is none. */
bool sim_line_receive(struct sim_line *line, struct sim_char *c);

#endif
