/* SPDX-License-Identifier: GPL-2.0 */
/* The part of a chip's memory that the glass shows, and the driver's copy of it. */

#ifndef GLCD_MEMORY_H
#define GLCD_MEMORY_H

#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

/**
 * struct glcd_layout - the shape of an image of that memory
 * @lines: stretches of memory that a run cannot leave
 * @cells: smallest writable units in a line
 * @cell_bytes: bytes in a cell
 * @chips: over which the lines are spread
 * @scan_rows: the rows of memory that are in view, in each part that scrolls
 * @row_bytes: in such a row; 0 if all is in view, so that the image does not
 *	move with the view
 * @positions: how many the view can be scrolled to
 * @ring: the first of those follows the last
 * @stacked: the image has all of one chip's lines first, and not one of each in turn
 *
 * Chips can be written at the same time. A band is one line of each.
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
	bool stacked;
};

/**
 * struct glcd_cursor - a place on the way through an image
 * @band: the band
 * @cell: the cell, in each of its lines
 */
struct glcd_cursor {
	u16 band;
	u16 cell;
};

/**
 * struct glcd_memory - what a chip holds
 * @bytes: an image
 * @unknown: as large as @bytes, and not zero where the chip may hold anything
 */
struct glcd_memory {
	u8 *bytes;
	u8 *unknown;
};

static inline size_t glcd_line_bytes(const struct glcd_layout *layout)
{
	return layout->cells * layout->cell_bytes;
}

static inline size_t glcd_image_bytes(const struct glcd_layout *layout)
{
	return layout->lines * glcd_line_bytes(layout);
}

static inline unsigned int glcd_bands(const struct glcd_layout *layout)
{
	return layout->lines / layout->chips;
}

static inline unsigned int glcd_line_in_band(const struct glcd_layout *layout,
					     unsigned int band, unsigned int chip)
{
	return layout->stacked ? chip * glcd_bands(layout) + band : band * layout->chips + chip;
}

static inline unsigned int glcd_band_of_line(const struct glcd_layout *layout, unsigned int line)
{
	return layout->stacked ? line % glcd_bands(layout) : line / layout->chips;
}

static inline void glcd_memory_copy(const struct glcd_layout *layout, struct glcd_memory *to,
				    const struct glcd_memory *from)
{
	memcpy(to->bytes, from->bytes, glcd_image_bytes(layout));
	memcpy(to->unknown, from->unknown, glcd_image_bytes(layout));
}

static inline bool glcd_memory_is_known(const struct glcd_layout *layout,
					const struct glcd_memory *memory)
{
	return !memchr(memory->unknown, true, glcd_image_bytes(layout));
}

static inline void glcd_memory_forget(const struct glcd_layout *layout, struct glcd_memory *memory)
{
	memset(memory->unknown, true, glcd_image_bytes(layout));
}

#endif
