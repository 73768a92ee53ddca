/* SPDX-License-Identifier: GPL-2.0 */
/* From what a chip holds and a frame, to a plan. */

#ifndef GLCD_PLAN_H
#define GLCD_PLAN_H

#include "../controllers/controller.h"

/**
 * struct glcd_target - what plans are made for
 * @chip: the chip; its scroll is the position at which &struct glcd_held lies
 * @layout: of its memory
 * @costs: of writing that on its bus
 * @frame_ns: the time for all of it
 */
struct glcd_target {
	struct glcd_chip chip;
	struct glcd_layout layout;
	struct glcd_costs costs;
	u64 frame_ns;
};

/**
 * struct glcd_held - what a chip holds
 * @memory: as far as it has been written
 * @frame: what it was last to show. This only suggests a scroll.
 * @cursor: where the last update was broken off; zero if it was not
 * @saved_ns: what scrolling has saved, or would have, since the view last jumped
 * @view_lag_ns: how much has been sent since the view could last follow @memory
 */
struct glcd_held {
	struct glcd_memory memory;
	struct glcd_frame frame;
	struct glcd_cursor cursor;
	u64 saved_ns;
	u64 view_lag_ns;
};

/**
 * struct glcd_plan - how to show a frame; its owner gives it the buffers
 * @position: where the view is to be
 * @before: what the chip holds there now
 * @image: what it is to hold there
 * @runs: from @before to @image
 * @saved_ns: what &glcd_held.saved_ns becomes
 */
struct glcd_plan {
	u16 position;
	struct glcd_memory before;
	u8 *image;
	struct glcd_runs runs;
	u64 saved_ns;
};

void glcd_plan_all(const struct glcd_target *target, const struct glcd_frame *frame,
		   unsigned int position, struct glcd_plan *plan);
void glcd_plan_update(const struct glcd_target *target, const struct glcd_held *held,
		      const struct glcd_frame *frame, struct glcd_plan *plan);

#endif
