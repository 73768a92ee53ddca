// SPDX-License-Identifier: GPL-2.0
/*
 * Finding out that a picture has moved up or down.
 *
 * Every large update pays for the search, so only a few of the rows that have
 * changed are looked up in the old frame. Each votes for the shifts it fits.
 */

#include <linux/minmax.h>

#include "../compat.h"
#include "scroll.h"

#define GLCD_PROBES	6U

static bool glcd_rows_match(const struct glcd_frame *old, unsigned int from,
			    const struct glcd_frame *new, unsigned int to)
{
	return !memcmp(glcd_frame_row(old, from), glcd_frame_row(new, to),
		       glcd_frame_pitch(new));
}

/* The first byte that has both kinds of dot, or differs from its neighbour; or -1. */
static int glcd_landmark(const u8 *row, unsigned int pitch)
{
	unsigned int i;

	for (i = 0; i < pitch; i++)
		if (row[i] != row[0] || (row[i] != 0 && row[i] != 0xff))
			return i;

	return -1;
}

/* @votes has a place for each shift, and points at the one for none. */
static void glcd_vote(const struct glcd_frame *old, const struct glcd_frame *new, int y,
		      u8 *votes, int *best)
{
	unsigned int pitch = glcd_frame_pitch(new);
	const u8 *row = glcd_frame_row(new, y);
	int at = glcd_landmark(row, pitch), from, shift;
	const u8 *byte = old->bits + at;

	for (from = 0; from < old->height; from++, byte += pitch) {
		if (*byte != row[at] || !glcd_rows_match(old, from, new, y))
			continue;

		shift = from - y;
		if (++votes[shift] > votes[*best] ||
		    (votes[shift] == votes[*best] && abs(shift) < abs(*best)))
			*best = shift;
	}
}

/* The rows that would still differ after @shift, counting those that come into view. */
static unsigned int glcd_rows_left(const struct glcd_frame *old, const struct glcd_frame *new,
				   int shift)
{
	unsigned int left = 0;
	int y;

	for (y = 0; y < new->height; y++)
		left += y + shift < 0 || y + shift >= old->height ||
			!glcd_rows_match(old, y + shift, new, y);

	return left;
}

/* By how many rows the picture has moved up; negative for down, and 0 for neither. */
int glcd_find_shift(const struct glcd_frame *old, const struct glcd_frame *new)
{
	u8 telling[GLCD_MAX_ROWS], votes[2 * GLCD_MAX_ROWS] = {};
	unsigned int changed = 0, count = 0, probes, y, i;
	int best = 0;

	/* A solid row fits anywhere, and so tells nothing. */
	for (y = 0; y < new->height; y++) {
		if (glcd_rows_match(old, y, new, y))
			continue;
		changed++;
		if (glcd_landmark(glcd_frame_row(new, y), glcd_frame_pitch(new)) >= 0)
			telling[count++] = y;
	}

	/* The first and the last are among the probes, for the sake of long shifts. */
	probes = min(count, GLCD_PROBES);
	for (i = 0; i < probes; i++)
		glcd_vote(old, new, telling[i * (count - 1) / max(probes - 1, 1U)],
			  votes + GLCD_MAX_ROWS, &best);

	return best && glcd_rows_left(old, new, best) < changed ? best : 0;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_find_shift);

static void glcd_shift_scan(u8 *scan, size_t size, size_t moved, bool up, u8 fresh)
{
	if (up) {
		memmove(scan, scan + moved, size - moved);
		memset(scan + size - moved, fresh, moved);
	} else {
		memmove(scan + moved, scan, size - moved);
		memset(scan, fresh, moved);
	}
}

/*
 * Make @memory what is in view after @shift. The refresh does not cover the rows
 * that come into view, so noise may have changed them.
 */
void glcd_shift_memory(const struct glcd_layout *layout, struct glcd_memory *memory, int shift)
{
	size_t size = layout->scan_rows * layout->row_bytes, start;
	size_t moved = min_t(size_t, abs(shift) * layout->row_bytes, size);

	for (start = 0; size && start < glcd_image_bytes(layout); start += size) {
		glcd_shift_scan(memory->bytes + start, size, moved, shift > 0, 0);
		glcd_shift_scan(memory->unknown + start, size, moved, shift > 0, true);
	}
}
EXPORT_SYMBOL_IF_KUNIT(glcd_shift_memory);
