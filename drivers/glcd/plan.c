// SPDX-License-Identifier: GPL-2.0
/*
 * The cheapest runs that turn one image of a chip's memory into another.
 *
 * Every changed cell has to be written, so the only choice lies in each gap
 * between two of them: write through it, or address again. Costs add up, so
 * taking the cheaper way at each gap is optimal. A line that wraps is a ring
 * that has to be cut somewhere, and its longest gap is the best place.
 */

#include <linux/string.h>

#include "plan.h"

struct glcd_line {
	const struct glcd_layout *layout;
	const u8 *old;
	const u8 *new;
};

/* @cell may lie one turn past the end of the line. */
static bool glcd_changed(const struct glcd_line *line, unsigned int cell)
{
	unsigned int size = line->layout->cell_bytes, i;

	if (cell >= line->layout->cells)
		cell -= line->layout->cells;

	for (i = cell * size; i < (cell + 1) * size; i++)
		if (line->old[i] != line->new[i])
			return true;

	return false;
}

/* The changed cell that follows the longest gap of a ring. */
static unsigned int glcd_ring_start(const struct glcd_line *line)
{
	unsigned int cells = line->layout->cells;
	unsigned int start = 0, longest = 0, gap = 0, cell;

	/* Two turns, to see the gap across the wrap in one piece. */
	for (cell = 0; cell < 2 * cells; cell++) {
		if (!glcd_changed(line, cell)) {
			gap++;
			continue;
		}
		if (gap > longest) {
			longest = gap;
			start = cell % cells;
		}
		gap = 0;
	}

	return start;
}

static void glcd_plan_line(const struct glcd_line *line, struct glcd_run *run,
			   unsigned int max_gap, glcd_run_fn emit, void *context)
{
	unsigned int first = line->layout->wraps ? glcd_ring_start(line) : 0;
	unsigned int cells = line->layout->cells, gap = 0, cell;

	for (cell = first; cell < first + cells; cell++) {
		if (!glcd_changed(line, cell)) {
			gap++;
			continue;
		}
		if (run->count && gap > max_gap) {
			emit(context, run);
			run->same_line = true;
			run->count = 0;
		}
		if (!run->count) {
			run->start = cell % cells;
			gap = 0;
		}
		run->count += gap + 1;
		gap = 0;
	}

	emit(context, run);
}

/* Call @emit for each run. With no @old, every cell is written. */
void glcd_plan(const struct glcd_layout *layout, const struct glcd_costs *costs,
	       const u8 *old, const u8 *new, glcd_run_fn emit, void *context)
{
	unsigned int max_gap = costs->run_ns / costs->cell_ns, i;
	size_t size = glcd_line_bytes(layout);

	for (i = 0; i < layout->lines; i++) {
		struct glcd_run run = { .line = i };

		if (!old) {
			run.count = layout->cells;
			emit(context, &run);
		} else if (memcmp(old + i * size, new + i * size, size)) {
			struct glcd_line line = {
				layout, old + i * size, new + i * size
			};

			glcd_plan_line(&line, &run, max_gap, emit, context);
		}
	}
}
