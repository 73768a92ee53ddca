/* SPDX-License-Identifier: GPL-2.0 */
/* What the 6800 and 8080 buses on GPIO lines have in common. */

#ifndef GLCD_PARALLEL_H
#define GLCD_PARALLEL_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "bus.h"
#include "polling.h"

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

/**
 * struct glcd_last_op - what a chip was last sent
 * @op: the op
 * @time: the end of its strobe, plus any pause since
 * @unchecked: it was sent by the clock, though the status could have been read
 */
struct glcd_last_op {
	struct glcd_op op;
	ktime_t time;
	bool unchecked;
};

/**
 * struct glcd_parallel - a parallel bus
 * @bus: the base
 * @needs: the chip's, with @needs.codes filled in for plain selects too
 * @lines: NULL where there is none
 * @data_lines: 4 or 8
 * @select_lines: 0 if the only select is strapped
 * @expander: each call is a transfer on another bus, so calls are to be few
 * @phase_ns: the length of a strobe's set-up, and of its pulse
 * @hold_ns: how long the lines stay after it
 * @levels: where the lines stand
 * @unknown: those for which that is not certain
 * @reading: the data lines may be inputs
 * @ended: when the last strobe ended
 * @last: for each chip
 * @polling: when the status is read
 */
struct glcd_parallel {
	struct glcd_bus bus;
	struct glcd_bus_needs needs;

	struct gpio_desc *lines[GLCD_LINES];
	unsigned int data_lines;
	unsigned int select_lines;
	bool expander;
	u32 phase_ns;
	u32 hold_ns;

	unsigned long levels;
	unsigned long unknown;
	bool reading;
	ktime_t ended;
	struct glcd_last_op last[GLCD_MAX_CHIPS];
	struct glcd_polling polling;
};

#endif
