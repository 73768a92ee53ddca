/* SPDX-License-Identifier: GPL-2.0 */
/* The cheapest runs that turn one image of a chip's memory into another. */

#ifndef GLCD_PLAN_H
#define GLCD_PLAN_H

#include <linux/types.h>

/**
 * struct glcd_layout - the part of a chip's memory that the glass shows
 * @lines: stretches of memory that a run cannot leave
 * @cells: smallest writable units in a line
 * @cell_bytes: bytes in a cell
 * @chips: over which the lines are spread
 * @scan_rows: the rows of memory that are in view, in each part that scrolls
 * @row_bytes: in such a row; 0 if all is in view, so that the image does not
 *	move with the view
 * @positions: how many the view can be scrolled to
 * @ring: the first of those follows the last
 */
struct glcd_layout {
	u16 lines;
	u16 cells;
	u8 cell_bytes;
	u8 chips;
	u16 scan_rows;
	u16 row_bytes;
	u16 positions;
	bool ring;
};

/**
 * struct glcd_costs - time on the bus
 * @cell_ns: for each cell written
 * @run_ns: for addressing a run
 */
struct glcd_costs {
	u32 cell_ns;
	u32 run_ns;
};

/**
 * struct glcd_run - cells written after one address
 * @line: the line
 * @start: the first cell
 * @count: the number of cells
 * @same_line: the run before this one was in the same line
 */
struct glcd_run {
	u16 line;
	u16 start;
	u16 count;
	bool same_line;
};

typedef void (*glcd_run_fn)(void *context, const struct glcd_run *run);

static inline size_t glcd_line_bytes(const struct glcd_layout *layout)
{
	return layout->cells * layout->cell_bytes;
}

static inline size_t glcd_image_bytes(const struct glcd_layout *layout)
{
	return layout->lines * glcd_line_bytes(layout);
}

void glcd_plan(const struct glcd_layout *layout, const struct glcd_costs *costs,
	       const u8 *old, const u8 *new, glcd_run_fn emit, void *context);

#endif
