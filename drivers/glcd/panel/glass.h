/* SPDX-License-Identifier: GPL-2.0 */
/* Putting frames on the glass, and the copy of what it holds. */

#ifndef GLCD_GLASS_H
#define GLCD_GLASS_H

#include "../controllers/controller.h"

/**
 * struct glcd_glass - a chip, its bus, and what its memory holds
 * @chip: the chip
 * @bus: the bus
 * @layout: of the chip's memory
 * @costs: of writing it on this bus
 * @slice_cells: the most cells that a step of the refresh writes
 * @script: the ops being sent
 * @script_ns: the time that its runs take
 * @saved_ns: what scrolling has saved, or would have, since the view last jumped
 * @shown: the frame that @held is the image of
 * @bytes: commands and data handed to the bus so far
 * @image: the image being sent
 * @held: the image that the chip holds, as long as no call has failed
 *
 * The functions sleep until the bus is done, and calls must not overlap. After
 * an error only glcd_glass_start() makes the picture certain again.
 */
struct glcd_glass {
	struct glcd_chip chip;
	struct glcd_bus *bus;
	struct glcd_layout layout;
	struct glcd_costs costs;
	unsigned int slice_cells;
	struct glcd_script script;
	u64 script_ns;
	u64 saved_ns;
	struct glcd_frame shown;
	unsigned long bytes;
	u8 *image;
	u8 *held;
};

size_t glcd_glass_memory(const struct glcd_chip *chip);
void glcd_glass_init(struct glcd_glass *glass, const struct glcd_chip *chip,
		     struct glcd_bus *bus, void *memory);
void glcd_glass_set_pace(struct glcd_glass *glass, struct glcd_pace pace);
int glcd_glass_start(struct glcd_glass *glass, const struct glcd_frame *frame);
int glcd_glass_update(struct glcd_glass *glass, const struct glcd_frame *frame);
int glcd_glass_hide(struct glcd_glass *glass, bool shown);
unsigned int glcd_glass_refresh_steps(const struct glcd_glass *glass);
int glcd_glass_refresh(struct glcd_glass *glass, unsigned int step);
int glcd_glass_cure(struct glcd_glass *glass);

#endif
