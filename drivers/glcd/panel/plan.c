// SPDX-License-Identifier: GPL-2.0
/* From what a chip holds and a frame, to a plan. Nothing but the plan is changed. */

#include "../compat.h"
#include "../picture/scroll.h"
#include "plan.h"

/* An update below this share of the image, about a line of text, is not worth a search. */
#define GLCD_SEARCH_SHARE	8
/* After a jump, this share of the positions is left for a change of direction. */
#define GLCD_JUMP_MARGIN	8

static void glcd_plan_runs(const struct glcd_target *target, const struct glcd_frame *frame,
			   unsigned int position, struct glcd_cursor cursor,
			   struct glcd_plan *plan)
{
	struct glcd_chip chip = target->chip;

	chip.scroll = position;
	chip.controller->pack(&chip, frame, plan->image);
	plan->position = position;
	glcd_find_runs(&target->layout, &target->costs, &plan->before, plan->image, cursor,
		       &plan->runs);
}

/* Write all of the frame, with the view at @position. */
void glcd_plan_all(const struct glcd_target *target, const struct glcd_frame *frame,
		   unsigned int position, struct glcd_plan *plan)
{
	glcd_memory_forget(&target->layout, &plan->before);
	glcd_plan_runs(target, frame, position, (struct glcd_cursor){}, plan);
	plan->saved_ns = 0;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_plan_all);

/* Where a @shift takes the view. Unless the memory is a ring, that may be beyond its ends. */
static int glcd_position_after(const struct glcd_target *target, int shift)
{
	int position = target->chip.scroll + shift, positions = target->layout.positions;

	return target->layout.ring ? (position + positions) % positions : position;
}

/* Write what still differs once the view has moved by @shift rows, which may be none. */
static void glcd_plan_shifted(const struct glcd_target *target, const struct glcd_held *held,
			      const struct glcd_frame *frame, int shift, struct glcd_plan *plan)
{
	int position = clamp(glcd_position_after(target, shift), 0, target->layout.positions - 1);

	glcd_memory_copy(&target->layout, &plan->before, &held->memory);
	if (shift)
		glcd_shift_memory(&target->layout, &plan->before, shift);
	glcd_plan_runs(target, frame, position, held->cursor, plan);
	plan->saved_ns = held->saved_ns;
}

/* The time of a plan that moves the view, which is like addressing a run on each chip. */
static u64 glcd_moving_ns(const struct glcd_target *target, const struct glcd_plan *plan)
{
	return plan->runs.ns + target->layout.chips * target->costs.run_ns;
}

static unsigned int glcd_moving_bytes(const struct glcd_target *target,
				      const struct glcd_plan *plan)
{
	return plan->runs.bytes + target->layout.chips * target->costs.run_bytes;
}

/*
 * At the end of a memory that is no ring, the view has to jump to the other end,
 * and all is written again. Return whether that fits in @budget_ns.
 */
static bool glcd_plan_jump(const struct glcd_target *target, const struct glcd_frame *frame,
			   int shift, u64 budget_ns, struct glcd_plan *plan)
{
	int positions = target->layout.positions, margin = positions / GLCD_JUMP_MARGIN;

	if (abs(shift) >= positions - margin)
		return false;

	glcd_plan_all(target, frame, shift > 0 ? margin : positions - 1 - margin, plan);

	return glcd_moving_ns(target, plan) <= budget_ns;
}

/* @plan is the one without a scroll. It becomes the cheapest, given that @shift fits. */
static void glcd_plan_scroll(const struct glcd_target *target, const struct glcd_held *held,
			     const struct glcd_frame *frame, int shift, struct glcd_plan *plan)
{
	const struct glcd_runs plain = plan->runs;
	u64 saved_ns = held->saved_ns;

	glcd_plan_shifted(target, held, frame, shift, plan);
	if (glcd_moving_ns(target, plan) < plain.ns &&
	    glcd_moving_bytes(target, plan) < plain.bytes) {
		saved_ns += plain.ns - glcd_moving_ns(target, plan);
		if (plan->position == glcd_position_after(target, shift)) {
			plan->saved_ns = saved_ns;
			return;
		}

		/* A jump waits until scrolling has made up for it. */
		if (glcd_plan_jump(target, frame, shift, plain.ns + held->saved_ns, plan))
			return;
	}

	glcd_plan_shifted(target, held, frame, 0, plan);
	plan->saved_ns = saved_ns;
}

void glcd_plan_update(const struct glcd_target *target, const struct glcd_held *held,
		      const struct glcd_frame *frame, struct glcd_plan *plan)
{
	const struct glcd_chip *chip = &target->chip;
	int shift;

	if (chip->scroll && !chip->may_scroll) {
		glcd_plan_all(target, frame, 0, plan);
		return;
	}

	glcd_plan_shifted(target, held, frame, 0, plan);
	if (!chip->may_scroll ||
	    plan->runs.bytes <= glcd_image_bytes(&target->layout) / GLCD_SEARCH_SHARE)
		return;

	/* Each scroll brings more rows to write, so in a flood the view would never follow. */
	if (held->view_lag_ns >= target->frame_ns)
		return;

	shift = glcd_find_shift(&held->frame, frame);
	if (shift)
		glcd_plan_scroll(target, held, frame, shift, plan);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_plan_update);
