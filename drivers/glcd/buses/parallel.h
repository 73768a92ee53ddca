/* SPDX-License-Identifier: GPL-2.0 */
/* What the 6800 and 8080 buses on GPIO lines have in common. */

#ifndef GLCD_PARALLEL_H
#define GLCD_PARALLEL_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "bus.h"

/* Where each line is in a port's array, and so in its masks. The strobes are last. */
enum {
	GLCD_LINE_DATA		= 0,
	GLCD_LINE_RS		= 8,
	GLCD_LINE_RW,
	GLCD_LINE_SELECT,
	GLCD_LINE_STROBE	= GLCD_LINE_SELECT + GLCD_MAX_CHIPS,
	GLCD_LINE_RD		= GLCD_LINE_STROBE + 2,
	GLCD_LINES
};

/* A command, data, and a slow command */
#define GLCD_OP_KINDS	3

/**
 * struct glcd_last_op - what a chip was last sent
 * @op: the op
 * @time: the end of its strobe, plus any pause since
 * @unchecked: it was sent by the clock, though the status could have been read
 * @proofs: for each kind of op, how often the status has shown that the pace is enough
 */
struct glcd_last_op {
	struct glcd_op op;
	ktime_t time;
	bool unchecked;
	u8 proofs[GLCD_OP_KINDS];
};

/**
 * struct glcd_parallel - a parallel bus
 * @bus: the base
 * @needs: the chip's, with @needs.codes filled in for plain selects too
 * @lines: NULL where there is none
 * @data_lines: 4 or 8
 * @select_lines: 0 if the only select is strapped
 * @readable: R/W or /RD is there
 * @expander: each call is a transfer on another bus, so calls are to be few
 * @phase_ns: the length of a strobe's set-up, and of its pulse
 * @hold_ns: how long the lines stay after it
 * @levels: where the lines stand
 * @unknown: those for which that is not certain
 * @reading: the data lines may be inputs
 * @ended: when the last strobe ended
 * @last: for each chip
 * @usual_ns: how long the status has shown busy after each kind of op
 * @proof_age: the ops since the pace was last put to the proof
 * @slow: it has shown busy for longer than the pace allows
 */
struct glcd_parallel {
	struct glcd_bus bus;
	struct glcd_bus_needs needs;

	struct gpio_desc *lines[GLCD_LINES];
	unsigned int data_lines;
	unsigned int select_lines;
	bool readable;
	bool expander;
	u32 phase_ns;
	u32 hold_ns;

	unsigned long levels;
	unsigned long unknown;
	bool reading;
	ktime_t ended;
	struct glcd_last_op last[GLCD_MAX_CHIPS];
	u32 usual_ns[GLCD_OP_KINDS];
	unsigned int proof_age;
	bool slow;
};

#endif
