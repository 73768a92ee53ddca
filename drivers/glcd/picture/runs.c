// SPDX-License-Identifier: GPL-2.0
/*
 * The cheapest runs that turn one image of a chip's memory into another.
 *
 * Every changed cell has to be written, so the only choice lies in each gap
 * between two of them: write through it, or address again. Costs add up, so
 * taking the cheaper way at each gap is optimal.
 */

#include "../compat.h"
#include "runs.h"

struct glcd_search {
	const struct glcd_layout *layout;
	const struct glcd_costs *costs;
	const struct glcd_memory *held;
	const u8 *image;
	struct glcd_runs *runs;
};

static bool glcd_cell_differs(const struct glcd_search *search, size_t offset)
{
	size_t end = offset + search->layout->cell_bytes;

	for (; offset < end; offset++)
		if (search->held->bytes[offset] != search->image[offset] ||
		    search->held->unknown[offset])
			return true;

	return false;
}

static bool glcd_line_differs(const struct glcd_search *search, size_t offset)
{
	size_t size = glcd_line_bytes(search->layout);

	return memcmp(search->held->bytes + offset, search->image + offset, size) ||
	       memchr(search->held->unknown + offset, true, size);
}

static void glcd_add_run(const struct glcd_search *search, struct glcd_run run)
{
	struct glcd_runs *runs = search->runs;

	runs->run[runs->count++] = run;
	runs->ns += search->costs->run_ns + (u64)run.count * search->costs->cell_ns;
	runs->bytes += search->costs->run_bytes + run.count * search->layout->cell_bytes;
}

/* The cells from @first to just before @end. */
static void glcd_search_line(const struct glcd_search *search, unsigned int line,
			     unsigned int first, unsigned int end)
{
	unsigned int max_gap = search->costs->run_ns / search->costs->cell_ns, cell;
	size_t offset = line * glcd_line_bytes(search->layout);
	struct glcd_run run = { .line = line };

	if (!glcd_line_differs(search, offset))
		return;

	for (cell = first; cell < end; cell++) {
		if (!glcd_cell_differs(search, offset + cell * search->layout->cell_bytes))
			continue;

		if (run.count && cell - (run.start + run.count) > max_gap) {
			glcd_add_run(search, run);
			run.same_line = true;
			run.count = 0;
		}
		if (!run.count)
			run.start = cell;
		run.count = cell + 1 - run.start;
	}

	if (run.count)
		glcd_add_run(search, run);
}

static void glcd_search_band(const struct glcd_search *search, unsigned int band,
			     unsigned int first, unsigned int end)
{
	unsigned int chip;

	for (chip = 0; chip < search->layout->chips; chip++)
		glcd_search_line(search, glcd_line_in_band(search->layout, band, chip), first, end);
}

/* The runs go once round the image, from @cursor on. */
void glcd_find_runs(const struct glcd_layout *layout, const struct glcd_costs *costs,
		    const struct glcd_memory *held, const u8 *image, struct glcd_cursor cursor,
		    struct glcd_runs *runs)
{
	const struct glcd_search search = { layout, costs, held, image, runs };
	unsigned int bands = glcd_bands(layout), i;

	*runs = (struct glcd_runs){ .run = runs->run };

	glcd_search_band(&search, cursor.band, cursor.cell, layout->cells);
	for (i = 1; i < bands; i++)
		glcd_search_band(&search, (cursor.band + i) % bands, 0, layout->cells);
	if (cursor.cell)
		glcd_search_band(&search, cursor.band, 0, cursor.cell);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_find_runs);
