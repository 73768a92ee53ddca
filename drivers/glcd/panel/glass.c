// SPDX-License-Identifier: GPL-2.0
/* Putting frames on the glass: the planner, a controller and a bus, joined. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../picture/scroll.h"
#include "glass.h"

/* Half of the 5 ms that an update may have to wait, for slow chips' sake. */
#define GLCD_SLICE_NS	2500000
/* An update below this share of the image, about a line of text, is not worth a search. */
#define GLCD_SEARCH_SHARE	8
/* After a jump, this share of the positions is left for a change of direction. */
#define GLCD_JUMP_MARGIN	8

static void glcd_write_run(void *context, const struct glcd_run *run)
{
	struct glcd_glass *glass = context;

	glass->chip.controller->write(&glass->chip, &glass->script, glass->image,
				      run);
	glass->script_ns += glass->costs.run_ns + (u64)run->count * glass->costs.cell_ns;
}

/* The bus's time for a run of @count cells that another run follows. */
static u32 glcd_time_run(struct glcd_glass *glass, unsigned int count)
{
	struct glcd_run run = { .count = count, .same_line = true };
	struct glcd_script *script = &glass->script;
	unsigned int i;
	u32 ns = 0;

	glcd_write_run(glass, &run);
	for (i = 0; i < script->count; i++)
		ns += glass->bus->step_ns(glass->bus, script->ops[i],
					  script->ops[(i + 1) % script->count]);
	script->count = 0;

	return ns;
}

/* The bytes that glcd_glass_init() has to be given. */
size_t glcd_glass_memory(const struct glcd_chip *chip)
{
	struct glcd_layout layout;
	size_t size;

	chip->controller->layout(chip, &layout);
	size = glcd_image_bytes(&layout);

	return 3 * size + GLCD_SCRIPT_CAPACITY(size) * sizeof(struct glcd_op);
}

void glcd_glass_set_pace(struct glcd_glass *glass, struct glcd_pace pace)
{
	struct glcd_costs *costs = &glass->costs;

	glcd_bus_set_pace(glass->bus, pace);
	costs->cell_ns = glcd_time_run(glass, 2) - glcd_time_run(glass, 1);
	costs->run_ns = glcd_time_run(glass, 1) - costs->cell_ns;
	glass->slice_cells = max(GLCD_SLICE_NS / costs->cell_ns, 1U);
}

/* @glass and @memory are zeroed. It starts at the datasheet's pace. */
void glcd_glass_init(struct glcd_glass *glass, const struct glcd_chip *chip,
		     struct glcd_bus *bus, void *memory)
{
	size_t size;

	glass->chip = *chip;
	glass->chip.interface = bus->interface;
	glass->bus = bus;
	chip->controller->layout(chip, &glass->layout);

	size = glcd_image_bytes(&glass->layout);
	glass->image = memory;
	glass->held = memory + size;
	/* No frame is larger than its image. */
	glass->shown = (struct glcd_frame){ chip->width, chip->height, memory + 2 * size };
	glass->script.ops = memory + 3 * size;
	glass->script.capacity = GLCD_SCRIPT_CAPACITY(size);
	glcd_glass_set_pace(glass, chip->controller->pace);
}

static int glcd_send(struct glcd_glass *glass)
{
	struct glcd_script *script = &glass->script;
	unsigned int i;
	int ret;

	ret = glass->bus->send(glass->bus, script);
	for (i = 0; i < script->count; i++)
		glass->bytes += !(script->ops[i].flags & GLCD_OP_PAUSE);
	script->count = 0;

	return ret;
}

static void glcd_tell_each(struct glcd_glass *glass, glcd_sequence_fn *sequence)
{
	unsigned int i;

	for (i = 0; i < glass->layout.chips; i++) {
		glass->script.chip = i;
		sequence(&glass->chip, &glass->script);
	}
}

static int glcd_play(struct glcd_glass *glass, glcd_sequence_fn *sequence)
{
	glcd_tell_each(glass, sequence);

	return glcd_send(glass);
}

/* Make the script send the image: all of it, or what differs from @old. */
static void glcd_compose(struct glcd_glass *glass, const u8 *old)
{
	glass->script.count = 0;
	glass->script_ns = 0;
	glcd_plan(&glass->layout, &glass->costs, old, glass->image,
		  glcd_write_run, glass);
}

static int glcd_send_image(struct glcd_glass *glass)
{
	memcpy(glass->held, glass->image, glcd_image_bytes(&glass->layout));

	return glcd_send(glass);
}

static int glcd_paint_all(struct glcd_glass *glass)
{
	glcd_compose(glass, NULL);

	return glcd_send_image(glass);
}

/* The memory powers up as noise, so all of it is written before it is shown. */
int glcd_glass_start(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	const struct glcd_controller *controller = glass->chip.controller;
	int ret;

	glass->chip.scroll = 0;
	glcd_frame_copy(&glass->shown, frame);
	controller->pack(&glass->chip, frame, glass->image);
	ret = glcd_play(glass, controller->start) ?:
	      glcd_paint_all(glass) ?:
	      glcd_play(glass, controller->show);
	if (ret || !controller->emulated)
		return ret;

	return glcd_paint_all(glass);
}

/* The rows that come into view are written first, as they may hold anything. */
static void glcd_compose_at(struct glcd_glass *glass, const struct glcd_frame *frame,
			    unsigned int position, int shift)
{
	glass->chip.scroll = position;
	glass->chip.controller->pack(&glass->chip, frame, glass->image);
	if (shift)
		glcd_shift_image(&glass->layout, glass->held, glass->image, shift);
	glcd_compose(glass, shift ? glass->held : NULL);
	glcd_tell_each(glass, glass->chip.controller->scroll);
	glass->script_ns += glass->layout.chips * glass->costs.run_ns;
}

/*
 * Replace the script with one that scrolls by @shift, if that is cheaper.
 *
 * At the end of a memory that is no ring, the view has to jump to the other end
 * and all is written again. That waits until scrolling has made up for it.
 */
static void glcd_try_scroll(struct glcd_glass *glass, const struct glcd_frame *frame,
			    int shift)
{
	const struct glcd_controller *controller = glass->chip.controller;
	int positions = glass->layout.positions, from = glass->chip.scroll, to = from + shift;
	int margin = positions / GLCD_JUMP_MARGIN;
	unsigned int plain_ops = glass->script.count;
	u64 plain_ns = glass->script_ns, saved_ns = glass->saved_ns;

	if (glass->layout.ring)
		to = (to + positions) % positions;

	glcd_compose_at(glass, frame, clamp(to, 0, positions - 1), shift);
	if (glass->script_ns < plain_ns && glass->script.count < plain_ops) {
		glass->saved_ns += plain_ns - glass->script_ns;
		if (to == glass->chip.scroll)
			return;

		glcd_compose_at(glass, frame, shift > 0 ? margin : positions - 1 - margin, 0);
		if (abs(shift) < positions - margin && glass->script_ns <= plain_ns + saved_ns) {
			glass->saved_ns = 0;
			return;
		}
	}

	glass->chip.scroll = from;
	controller->pack(&glass->chip, &glass->shown, glass->held);
	controller->pack(&glass->chip, frame, glass->image);
	glcd_compose(glass, glass->held);
}

int glcd_glass_update(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	struct glcd_chip *chip = &glass->chip;
	int shift = 0;

	if (chip->scroll && !chip->may_scroll) {
		glcd_compose_at(glass, frame, 0, 0);
	} else {
		chip->controller->pack(chip, frame, glass->image);
		glcd_compose(glass, glass->held);
		if (chip->may_scroll &&
		    glass->script.count > glcd_image_bytes(&glass->layout) / GLCD_SEARCH_SHARE)
			shift = glcd_find_shift(&glass->shown, frame);
	}
	if (shift)
		glcd_try_scroll(glass, frame, shift);
	glcd_frame_copy(&glass->shown, frame);

	return glcd_send_image(glass);
}

/* If a picture is @shown, it is painted over first where hiding may not do. */
int glcd_glass_hide(struct glcd_glass *glass, bool shown)
{
	const struct glcd_controller *controller = glass->chip.controller;
	int ret = 0;

	if (shown && controller->emulated) {
		memset(glass->image, 0, glcd_image_bytes(&glass->layout));
		ret = glcd_play(glass, controller->restore) ?: glcd_paint_all(glass);
	}

	return glcd_play(glass, controller->hide) ?: ret;
}

static unsigned int glcd_line_slices(const struct glcd_glass *glass)
{
	return DIV_ROUND_UP(glass->layout.cells, glass->slice_cells);
}

unsigned int glcd_glass_refresh_steps(const struct glcd_glass *glass)
{
	return 1 + glass->chip.controller->text_lines +
	       glass->layout.lines * glcd_line_slices(glass);
}

/* One step of a pass that restores the chip's modes, its text layer, and the picture. */
int glcd_glass_refresh(struct glcd_glass *glass, unsigned int step)
{
	const struct glcd_controller *controller = glass->chip.controller;
	unsigned int slices = glcd_line_slices(glass), i;
	struct glcd_run run = {};

	if (!step--)
		return glcd_play(glass, controller->restore);

	if (step < controller->text_lines) {
		for (i = 0; i < glass->layout.chips; i++) {
			glass->script.chip = i;
			controller->blank_text(&glass->chip, &glass->script, step);
		}
		return glcd_send(glass);
	}

	step -= controller->text_lines;
	run.line = step / slices;
	run.start = step % slices * glass->slice_cells;
	run.count = min_t(unsigned int, glass->slice_cells,
			  glass->layout.cells - run.start);
	controller->write(&glass->chip, &glass->script, glass->held, &run);

	return glcd_send(glass);
}

/* Only straight after the first step of a pass, when the modes are certain. */
int glcd_glass_cure(struct glcd_glass *glass)
{
	glcd_sequence_fn *cure = glass->chip.controller->cure;

	return cure ? glcd_play(glass, cure) : 0;
}
