/* SPDX-License-Identifier: GPL-2.0 */
/* The cheapest runs that turn one image of a chip's memory into another. */

#ifndef GLCD_RUNS_H
#define GLCD_RUNS_H

#include "memory.h"

/**
 * struct glcd_costs - what writing costs on the bus
 * @cell_ns: for each cell written
 * @run_ns: for addressing a run
 * @run_bytes: the same, in commands and their arguments
 */
struct glcd_costs {
	u32 cell_ns;
	u32 run_ns;
	u32 run_bytes;
};

/**
 * struct glcd_run - cells written after one address
 * @line: the line
 * @start: the first cell
 * @count: the number of cells
 * @same_line: the run before this one was in the same line
 * @paused: this is a part of a run, and another part follows
 * @resumed: this part follows one that was paused
 */
struct glcd_run {
	u16 line;
	u16 start;
	u16 count;
	bool same_line:1;
	bool paused:1;
	bool resumed:1;
};

/**
 * struct glcd_runs - a list of runs, in the order to send them
 * @run: has room for glcd_most_runs()
 * @count: how many there are
 * @ns: the time that they take, one after the other
 * @bytes: their commands and data
 */
struct glcd_runs {
	struct glcd_run *run;
	unsigned int count;
	u64 ns;
	unsigned int bytes;
};

/* Every other cell, and one run that is cut in two at the cursor. */
static inline unsigned int glcd_most_runs(const struct glcd_layout *layout)
{
	return layout->lines * DIV_ROUND_UP(layout->cells, 2) + 1;
}

void glcd_find_runs(const struct glcd_layout *layout, const struct glcd_costs *costs,
		    const struct glcd_memory *held, const u8 *image, struct glcd_cursor cursor,
		    struct glcd_runs *runs);

#endif
