/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver needs to know of a kind of chip. */

#ifndef GLCD_CONTROLLER_H
#define GLCD_CONTROLLER_H

#include "../buses/bus.h"
#include "../picture/frame.h"
#include "../picture/runs.h"

/**
 * struct glcd_chip - a controller, as one module sets it up
 * @controller: the kind of chip
 * @interface: the one in use
 * @width: dots across the glass
 * @height: dots down the glass
 * @narrow: a byte holds six dots, not eight
 * @dual_scan: the two halves of the glass are scanned at once
 * @two_enables: there are two E lines
 * @may_scroll: the view may be moved
 * @scroll: the row of memory that is at the top of the glass
 */
struct glcd_chip {
	const struct glcd_controller *controller;
	enum glcd_interface interface;
	u32 width;
	u32 height;
	bool narrow;
	bool dual_scan;
	bool two_enables;
	bool may_scroll;
	u16 scroll;
};

/* For the one chip that the script names. */
typedef void glcd_sequence_fn(const struct glcd_chip *chip,
			      struct glcd_script *script);

/**
 * struct glcd_controller - a kind of chip
 * @bus: what it asks of its bus
 * @pace: the datasheet's times
 * @sizes: the sizes that @layout accepts, for messages
 * @reset_us: the length of a reset pulse
 * @wake_us: the wait after it
 * @hidden_state: noise can change something that only a reset restores
 * @emulated: screens that emulate the chip drop what is written before @show,
 *	stay lit after @hide, and do not scroll
 * @can_pause: its lines are long, so @write takes a run in parts
 * @text_lines: how many @blank_text takes
 * @layout: describe the memory; false if the chip cannot have that size
 * @pack: turn a frame into an image of that memory
 * @write: send a run of such an image
 * @start: from any state, get ready for @write with the glass dark
 * @show: after @start, light the glass
 * @hide: darken it again
 * @scroll: move the view to where the chip's scroll says
 * @restore: from any state, lead to the one after @show and @scroll, and change
 *	no dot of a healthy panel
 * @blank_text: likewise, empty a line of a text layer that cannot be turned off
 * @cure: optional, after @restore. It may undo hidden state, but rests on
 *	inference, so it is sent only on the owner's request.
 */
struct glcd_controller {
	struct glcd_bus_needs bus;
	struct glcd_pace pace;
	const char *sizes;
	u32 reset_us;
	u32 wake_us;
	bool hidden_state;
	bool emulated;
	bool can_pause;
	unsigned int text_lines;

	bool (*layout)(const struct glcd_chip *chip, struct glcd_layout *layout);
	void (*pack)(const struct glcd_chip *chip,
		     const struct glcd_frame *frame, u8 *ram);
	void (*write)(const struct glcd_chip *chip, struct glcd_script *script,
		      const u8 *ram, const struct glcd_run *run);
	glcd_sequence_fn *start;
	glcd_sequence_fn *show;
	glcd_sequence_fn *hide;
	glcd_sequence_fn *scroll;
	glcd_sequence_fn *restore;
	void (*blank_text)(const struct glcd_chip *chip, struct glcd_script *script,
			   unsigned int line);
	glcd_sequence_fn *cure;
};

#endif
