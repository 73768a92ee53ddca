// SPDX-License-Identifier: GPL-2.0
/*
 * The cheapest runs that turn one image of a chip's memory into another.
 *
 * Every changed cell has to be written, so the only choice lies in each gap
 * between two of them: write through it, or address again. Costs add up, so
 * taking the cheaper way at each gap is optimal.
 */

#include <linux/string.h>

#include "plan.h"

struct glcd_line {
	const struct glcd_layout *layout;
	const u8 *old;
	const u8 *new;
};

static bool glcd_changed(const struct glcd_line *line, unsigned int cell)
{
	unsigned int size = line->layout->cell_bytes, i;

	for (i = cell * size; i < (cell + 1) * size; i++)
		if (line->old[i] != line->new[i])
			return true;

	return false;
}

static void glcd_plan_line(const struct glcd_line *line, struct glcd_run *run,
			   unsigned int max_gap, glcd_run_fn emit, void *context)
{
	unsigned int cells = line->layout->cells, gap = 0, cell;

	for (cell = 0; cell < cells; cell++) {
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
			run->start = cell;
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
