// SPDX-License-Identifier: GPL-2.0
/* Putting frames on the glass: the planner, a controller and a bus, joined. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "glass.h"

/* Half of the 5 ms that an update may have to wait, for slow chips' sake. */
#define GLCD_SLICE_NS	2500000

static void glcd_write_run(void *context, const struct glcd_run *run)
{
	struct glcd_glass *glass = context;

	glass->chip.controller->write(&glass->chip, &glass->script, glass->image,
				      run);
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

	return 2 * size + GLCD_SCRIPT_CAPACITY(size) * sizeof(struct glcd_op);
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
	glass->script.ops = memory + 2 * size;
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

static int glcd_play(struct glcd_glass *glass, glcd_sequence_fn *sequence)
{
	unsigned int i;

	for (i = 0; i < glass->layout.chips; i++) {
		glass->script.chip = i;
		sequence(&glass->chip, &glass->script);
	}

	return glcd_send(glass);
}

/* Send the image: all of it, or what differs from @old. */
static int glcd_paint(struct glcd_glass *glass, const u8 *old)
{
	glcd_plan(&glass->layout, &glass->costs, old, glass->image,
		  glcd_write_run, glass);
	memcpy(glass->held, glass->image, glcd_image_bytes(&glass->layout));

	return glcd_send(glass);
}

/* The memory powers up as noise, so all of it is written before it is shown. */
int glcd_glass_start(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	const struct glcd_controller *controller = glass->chip.controller;
	int ret;

	controller->pack(&glass->chip, frame, glass->image);
	ret = glcd_play(glass, controller->start) ?:
	      glcd_paint(glass, NULL) ?:
	      glcd_play(glass, controller->show);
	if (ret || !controller->emulated)
		return ret;

	return glcd_paint(glass, NULL);
}

int glcd_glass_update(struct glcd_glass *glass, const struct glcd_frame *frame)
{
	glass->chip.controller->pack(&glass->chip, frame, glass->image);

	return glcd_paint(glass, glass->held);
}

/* If a picture is @shown, it is painted over first where hiding may not do. */
int glcd_glass_hide(struct glcd_glass *glass, bool shown)
{
	const struct glcd_controller *controller = glass->chip.controller;
	int ret = 0;

	if (shown && controller->emulated) {
		memset(glass->image, 0, glcd_image_bytes(&glass->layout));
		ret = glcd_play(glass, controller->restore[0]) ?: glcd_paint(glass, NULL);
	}

	return glcd_play(glass, controller->hide) ?: ret;
}

static unsigned int glcd_restore_steps(const struct glcd_controller *controller)
{
	unsigned int n = 0;

	while (n < ARRAY_SIZE(controller->restore) && controller->restore[n])
		n++;

	return n;
}

static unsigned int glcd_line_slices(const struct glcd_glass *glass)
{
	return DIV_ROUND_UP(glass->layout.cells, glass->slice_cells);
}

unsigned int glcd_glass_refresh_steps(const struct glcd_glass *glass)
{
	return glcd_restore_steps(glass->chip.controller) +
	       glass->layout.lines * glcd_line_slices(glass);
}

/* One step of a pass that restores the chip's modes, and then the picture. */
int glcd_glass_refresh(struct glcd_glass *glass, unsigned int step)
{
	const struct glcd_controller *controller = glass->chip.controller;
	unsigned int restore_steps = glcd_restore_steps(controller);
	unsigned int slices = glcd_line_slices(glass);
	struct glcd_run run = {};

	if (step < restore_steps)
		return glcd_play(glass, controller->restore[step]);

	step -= restore_steps;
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
