/* SPDX-License-Identifier: GPL-2.0 */
/* Putting frames on the glass, and the copy of what it holds. */

#ifndef GLCD_GLASS_H
#define GLCD_GLASS_H

#include "plan.h"

/**
 * struct glcd_glass - a chip, its bus, and what its memory holds
 * @target: the chip
 * @bus: the bus
 * @held: what the chip holds, as long as no call has failed
 * @plan: the update that is being sent
 * @next: the first of its runs that is not all sent
 * @view: the position that the chip shows; it follows the one at which @held lies
 * @slice_ns: the time after which a slice ends, as soon as it can
 * @refresh_cells: the most cells that a step of the refresh writes
 * @script: the ops being sent
 * @bytes: commands and data handed to the bus so far
 *
 * The functions sleep until the bus is done, and calls must not overlap. An update
 * is glcd_glass_plan(), and then slices until it is done or is broken off. After
 * an error only glcd_glass_start() makes the picture certain again.
 */
struct glcd_glass {
	struct glcd_target target;
	struct glcd_bus *bus;
	struct glcd_held held;
	struct glcd_plan plan;
	unsigned int next;
	u16 view;
	u32 slice_ns;
	unsigned int refresh_cells;
	struct glcd_script script;
	unsigned long bytes;
};

static inline bool glcd_glass_is_done(const struct glcd_glass *glass)
{
	return glass->next == glass->plan.runs.count && glass->view == glass->target.chip.scroll;
}

size_t glcd_glass_memory(const struct glcd_chip *chip);
void glcd_glass_init(struct glcd_glass *glass, const struct glcd_chip *chip,
		     struct glcd_bus *bus, void *memory);
void glcd_glass_set_pace(struct glcd_glass *glass, struct glcd_pace pace);
int glcd_glass_start(struct glcd_glass *glass, const struct glcd_frame *frame);
void glcd_glass_plan(struct glcd_glass *glass, const struct glcd_frame *frame);
int glcd_glass_send_slice(struct glcd_glass *glass);
int glcd_glass_break_off(struct glcd_glass *glass);
int glcd_glass_hide(struct glcd_glass *glass, bool shown);
unsigned int glcd_glass_refresh_steps(const struct glcd_glass *glass);
int glcd_glass_refresh(struct glcd_glass *glass, unsigned int step);
int glcd_glass_cure(struct glcd_glass *glass);

#endif
