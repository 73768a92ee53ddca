/* SPDX-License-Identifier: GPL-2.0 */
/* What the 6800 and 8080 buses on GPIO lines have in common. */

#ifndef GLCD_PARALLEL_H
#define GLCD_PARALLEL_H

#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "bus.h"

#define GLCD_MAX_CHIPS	2

/**
 * struct glcd_last_op - what a chip was last sent
 * @op: the op
 * @time: the end of its strobe, plus any pause since
 */
struct glcd_last_op {
	struct glcd_op op;
	ktime_t time;
};

/**
 * struct glcd_parallel - a parallel bus
 * @bus: the base
 * @needs: the chip's
 * @data: the data lines
 * @selects: a select for each chip; NULL if the only one is strapped
 * @rs: tells data from commands
 * @rs_for_data: the level of @rs that means data
 * @write_strobe: E or /WR
 * @read_strobe: E or /RD; NULL if the bus must never be read
 * @rw: R/W, if there is one
 * @posted: writes to the lines may be posted
 * @phase_ns: the length of a strobe's set-up, and of its pulse
 * @hold_ns: how long the lines stay after it
 * @rs_level: where @rs stands; negative if that is unknown
 * @selected: the mask of chips that are selected
 * @reading: the data lines may be inputs
 * @unsettled: a line has changed that is set up to the start of a strobe
 * @ended: when that strobe ended
 * @last: for each chip
 * @usual_ns: how long the status has shown busy after a command, data, and a
 *	slow command
 */
struct glcd_parallel {
	struct glcd_bus bus;
	struct glcd_bus_needs needs;

	struct gpio_descs *data;
	struct gpio_descs *selects;
	struct gpio_desc *rs;
	bool rs_for_data;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct gpio_desc *rw;
	bool posted;
	u32 phase_ns;
	u32 hold_ns;

	int rs_level;
	unsigned long selected;
	bool reading;
	bool unsettled;
	ktime_t ended;
	struct glcd_last_op last[GLCD_MAX_CHIPS];
	u32 usual_ns[3];
};

#endif
