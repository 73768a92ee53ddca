// SPDX-License-Identifier: GPL-2.0
/* Putting frames on the glass, a slice at a time: a plan, a controller and a bus, joined. */

#include <linux/math64.h>

#include "../compat.h"
#include "glass.h"

/*
 * A newer frame waits for one slice, and a picture that is cleared and drawn again
 * costs two. But on SPI each slice is a transfer, which costs time and CPU.
 */
#define GLCD_SLICES		11
/* A slice also ends after this many ops. The script has room for a band or a run more. */
#define GLCD_SLICE_OPS		512U
#define GLCD_SCRIPT_OPS		(2 * GLCD_SLICE_OPS + 32)
/* Half of the 5 ms that an update may have to wait for the refresh, for slow chips' sake. */
#define GLCD_REFRESH_STEP_NS	2500000U
/* The images that a glass keeps: two memories of two each, a plan's, and a frame. */
#define GLCD_IMAGES		6

static void glcd_write(struct glcd_glass *glass, const struct glcd_run *run)
{
	const struct glcd_chip *chip = &glass->target.chip;

	chip->controller->write(chip, &glass->script, glass->plan.image, run);
}

/* The bus's time for a run of @count cells that another run follows, and its @bytes. */
static u32 glcd_time_run(struct glcd_glass *glass, unsigned int count, u32 *bytes)
{
	struct glcd_run run = { .count = count, .same_line = true };
	struct glcd_script *script = &glass->script;
	unsigned int i;
	u32 ns = 0;

	glcd_write(glass, &run);
	for (i = 0; i < script->count; i++)
		ns += glass->bus->step_ns(glass->bus, script->ops[i],
					  script->ops[(i + 1) % script->count]);
	*bytes = script->count;
	script->count = 0;

	return ns;
}

void glcd_glass_set_pace(struct glcd_glass *glass, struct glcd_pace pace)
{
	const struct glcd_layout *layout = &glass->target.layout;
	struct glcd_costs *costs = &glass->target.costs;
	u32 one_ns, two_ns, cells_ns, bytes;
	u64 frame_ns;

	glcd_bus_set_pace(glass->bus, pace);
	two_ns = glcd_time_run(glass, 2, &bytes);
	one_ns = glcd_time_run(glass, 1, &bytes);
	costs->cell_ns = two_ns - one_ns;
	costs->run_ns = one_ns - costs->cell_ns;
	costs->run_bytes = bytes - layout->cell_bytes;

	frame_ns = layout->lines * (costs->run_ns + (u64)layout->cells * costs->cell_ns);
	glass->target.frame_ns = frame_ns;
	glass->slice_ns = min_not_zero((u32)div_u64(frame_ns, layout->chips * GLCD_SLICES),
				       glass->bus->longest_slice_ns);
	cells_ns = GLCD_REFRESH_STEP_NS - min(costs->run_ns, GLCD_REFRESH_STEP_NS);
	glass->refresh_cells = clamp(cells_ns / costs->cell_ns, 1U, GLCD_SLICE_OPS);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_set_pace);

/* The bytes that glcd_glass_init() has to be given. */
size_t glcd_glass_memory(const struct glcd_chip *chip)
{
	struct glcd_layout layout;

	chip->controller->layout(chip, &layout);

	return glcd_most_runs(&layout) * sizeof(struct glcd_run) +
	       GLCD_SCRIPT_OPS * sizeof(struct glcd_op) + GLCD_IMAGES * glcd_image_bytes(&layout);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_memory);

static void *glcd_carve(void **memory, size_t size)
{
	void *part = *memory;

	*memory += size;

	return part;
}

/* @glass and @memory are zeroed. It starts at the datasheet's pace. */
void glcd_glass_init(struct glcd_glass *glass, const struct glcd_chip *chip,
		     struct glcd_bus *bus, void *memory)
{
	struct glcd_layout *layout = &glass->target.layout;
	size_t size;

	glass->target.chip = *chip;
	glass->target.chip.interface = bus->interface;
	glass->bus = bus;
	chip->controller->layout(chip, layout);
	size = glcd_image_bytes(layout);

	glass->plan.runs.run = glcd_carve(&memory,
					  glcd_most_runs(layout) * sizeof(struct glcd_run));
	glass->plan.before.bytes = glcd_carve(&memory, size);
	glass->plan.before.unknown = glcd_carve(&memory, size);
	glass->plan.image = glcd_carve(&memory, size);
	glass->held.memory.bytes = glcd_carve(&memory, size);
	glass->held.memory.unknown = glcd_carve(&memory, size);
	/* No frame is larger than its image. */
	glass->held.frame = (struct glcd_frame){
		chip->width, chip->height, glcd_carve(&memory, size)
	};
	glass->script.ops = memory;
	glass->script.capacity = GLCD_SCRIPT_OPS;
	glcd_glass_set_pace(glass, chip->controller->pace);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_init);

static int glcd_send(struct glcd_glass *glass)
{
	struct glcd_script *script = &glass->script;
	unsigned int i;
	int ret;

	ret = glass->bus->send(glass->bus, script);
	for (i = 0; i < script->count; i++)
		if (!(script->ops[i].flags & GLCD_OP_PAUSE))
			glass->bytes++;
	script->count = 0;
	script->ahead = 0;
	script->continues = false;

	return ret;
}

/* A sequence leaves the view where it is, even if runs already go to another position. */
static void glcd_tell_each(struct glcd_glass *glass, glcd_sequence_fn *sequence)
{
	struct glcd_chip chip = glass->target.chip;
	unsigned int i;

	chip.scroll = glass->view;
	for (i = 0; i < glass->target.layout.chips; i++) {
		glass->script.chip = i;
		sequence(&chip, &glass->script);
	}
}

static int glcd_play(struct glcd_glass *glass, glcd_sequence_fn *sequence)
{
	glcd_tell_each(glass, sequence);

	return glcd_send(glass);
}

/*
 * From here on the memory is addressed at the plan's position. The view follows
 * later, as the rows that come into it may hold anything until they are written.
 */
static void glcd_adopt_plan(struct glcd_glass *glass)
{
	struct glcd_plan *plan = &glass->plan;

	glass->target.chip.scroll = plan->position;
	swap(glass->held.memory, plan->before);
	glass->held.saved_ns = plan->saved_ns;
	glass->held.cursor = (struct glcd_cursor){};
	glass->next = 0;
}

void glcd_glass_plan(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	glcd_plan_update(&glass->target, &glass->held, frame, &glass->plan);
	glcd_adopt_plan(glass);
	glcd_frame_copy(&glass->held.frame, frame);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_plan);

/* Only when nothing in the memory is unknown. */
static void glcd_let_view_follow(struct glcd_glass *glass)
{
	glass->held.view_lag_ns = 0;
	if (glass->view == glass->target.chip.scroll)
		return;

	glass->view = glass->target.chip.scroll;
	glcd_tell_each(glass, glass->target.chip.controller->scroll);
}

/* Write a run of the plan's image, and note that the chip holds it. */
static void glcd_write_planned(struct glcd_glass *glass, const struct glcd_run *run)
{
	const struct glcd_layout *layout = &glass->target.layout;
	size_t offset = (run->line * layout->cells + run->start) * layout->cell_bytes;
	size_t size = run->count * layout->cell_bytes;

	glcd_write(glass, run);
	memcpy(glass->held.memory.bytes + offset, glass->plan.image + offset, size);
	memset(glass->held.memory.unknown + offset, false, size);
}

/* Write the next run, or a part of it that takes about @left_ns. Return its time. */
static u32 glcd_write_next(struct glcd_glass *glass, u32 left_ns)
{
	const struct glcd_target *target = &glass->target;
	struct glcd_run *rest = &glass->plan.runs.run[glass->next], run = *rest;
	unsigned int room = clamp(left_ns / target->costs.cell_ns, 1U, GLCD_SLICE_OPS);

	if (target->chip.controller->can_pause && run.count > room) {
		run.count = room;
		run.paused = true;
		rest->start += room;
		rest->count -= room;
		rest->resumed = true;
	} else {
		glass->next++;
	}
	glcd_write_planned(glass, &run);

	return target->costs.run_ns + run.count * target->costs.cell_ns;
}

/* A slice ends between two bands, or else where a run is paused. */
static bool glcd_slice_ends(const struct glcd_glass *glass, u32 used_ns)
{
	const struct glcd_layout *layout = &glass->target.layout;
	const struct glcd_run *next = &glass->plan.runs.run[glass->next];

	if (next->resumed)
		return true;
	if (used_ns / layout->chips < glass->slice_ns && glass->script.count < GLCD_SLICE_OPS)
		return false;

	return glass->target.chip.controller->can_pause ||
	       glcd_band_of_line(layout, next[0].line) != glcd_band_of_line(layout, next[-1].line);
}

static unsigned int glcd_bytes_left(const struct glcd_glass *glass)
{
	unsigned int i, cells = 0;

	for (i = glass->next; i < glass->plan.runs.count; i++)
		cells += glass->plan.runs.run[i].count;

	return cells * glass->target.layout.cell_bytes;
}

int glcd_glass_send_slice(struct glcd_glass *glass)
{
	unsigned int runs = glass->plan.runs.count;
	bool first = runs && !glass->next && !glass->plan.runs.run[0].resumed;
	u32 used_ns = 0;

	while (glass->next < runs) {
		used_ns += glcd_write_next(glass, glass->slice_ns - min(used_ns, glass->slice_ns));
		if (glass->next < runs && glcd_slice_ends(glass, used_ns))
			break;
	}

	if (first)
		glass->script.ahead = glcd_bytes_left(glass);
	else
		glass->script.continues = true;

	glass->held.view_lag_ns += used_ns;
	if (glass->next == runs)
		glcd_let_view_follow(glass);

	return glcd_send(glass);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_send_slice);

/* Drop the rest of an update that is not done. The next one goes on from here. */
int glcd_glass_break_off(struct glcd_glass *glass)
{
	struct glcd_run rest = glass->plan.runs.run[glass->next];

	glass->held.cursor.band = glcd_band_of_line(&glass->target.layout, rest.line);
	if (glass->target.chip.controller->can_pause)
		glass->held.cursor.cell = rest.start;

	/* A last part, with nothing in it, ends a run that is paused. */
	rest.count = 0;
	if (rest.resumed)
		glcd_write(glass, &rest);

	/* Under a flood no update is ever done, so the view follows as soon as it can. */
	if (glcd_memory_is_known(&glass->target.layout, &glass->held.memory))
		glcd_let_view_follow(glass);

	return glcd_send(glass);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_break_off);

/* Write all of the frame that is held, where the view is. */
static int glcd_paint_all(struct glcd_glass *glass)
{
	int ret = 0;

	glcd_plan_all(&glass->target, &glass->held.frame, glass->target.chip.scroll, &glass->plan);
	glcd_adopt_plan(glass);
	while (!ret && !glcd_glass_is_done(glass))
		ret = glcd_glass_send_slice(glass);

	return ret;
}

/* The memory powers up as noise, so all of it is written before it is shown. */
int glcd_glass_start(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	const struct glcd_controller *controller = glass->target.chip.controller;
	int ret;

	glass->target.chip.scroll = 0;
	glass->view = 0;
	glcd_frame_copy(&glass->held.frame, frame);

	ret = glcd_play(glass, controller->start);
	if (ret)
		return ret;

	ret = glcd_paint_all(glass);
	if (ret)
		return ret;

	ret = glcd_play(glass, controller->show);
	if (ret)
		return ret;

	return controller->emulated ? glcd_paint_all(glass) : 0;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_start);

/* If a picture is @shown, it is painted over first where hiding may not do. */
int glcd_glass_hide(struct glcd_glass *glass, bool shown)
{
	const struct glcd_controller *controller = glass->target.chip.controller;
	int painted = 0, hidden;

	if (shown && controller->emulated) {
		glcd_frame_clear(&glass->held.frame);
		painted = glcd_play(glass, controller->restore);
		if (!painted)
			painted = glcd_paint_all(glass);
	}
	hidden = glcd_play(glass, controller->hide);

	return hidden ?: painted;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_hide);

static unsigned int glcd_steps_in_line(const struct glcd_glass *glass)
{
	return DIV_ROUND_UP(glass->target.layout.cells, glass->refresh_cells);
}

unsigned int glcd_glass_refresh_steps(const struct glcd_glass *glass)
{
	return 1 + glass->target.chip.controller->text_lines +
	       glass->target.layout.lines * glcd_steps_in_line(glass);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_refresh_steps);

/*
 * One step of a pass that restores the chip's modes, its text layer, and the picture.
 * That is the last plan's, as some of the memory may be unknown after a break-off.
 */
int glcd_glass_refresh(struct glcd_glass *glass, unsigned int step)
{
	const struct glcd_target *target = &glass->target;
	const struct glcd_controller *controller = target->chip.controller;
	unsigned int in_line = glcd_steps_in_line(glass), i;
	struct glcd_run run = {};

	if (step == 0)
		return glcd_play(glass, controller->restore);

	step--;
	if (step < controller->text_lines) {
		for (i = 0; i < target->layout.chips; i++) {
			glass->script.chip = i;
			controller->blank_text(&target->chip, &glass->script, step);
		}
		return glcd_send(glass);
	}

	step -= controller->text_lines;
	run.line = step / in_line;
	run.start = step % in_line * glass->refresh_cells;
	run.count = min_t(unsigned int, glass->refresh_cells, target->layout.cells - run.start);
	glcd_write_planned(glass, &run);

	return glcd_send(glass);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_refresh);

/* Only straight after the first step of a pass, when the modes are certain. */
int glcd_glass_cure(struct glcd_glass *glass)
{
	glcd_sequence_fn *cure = glass->target.chip.controller->cure;

	return cure ? glcd_play(glass, cure) : 0;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_glass_cure);
