/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver needs to know of a kind of chip. */

#ifndef GLCD_CONTROLLER_H
#define GLCD_CONTROLLER_H

#include <linux/minmax.h>

#include "frame.h"
#include "plan.h"
#include "script.h"

/* 128x64 dots at six to a byte. */
#define GLCD_MAX_RAM	(22 * 64)

enum glcd_interface {
	GLCD_SERIAL	= BIT(0),
	GLCD_6800_4BIT	= BIT(1),
	GLCD_6800_8BIT	= BIT(2),
	GLCD_8080	= BIT(3),
};

#define GLCD_MIN_TIME_NS	1000
/* A frame at this pace takes over half a second. */
#define GLCD_MAX_TIME_NS	500000

/**
 * struct glcd_pace - the time that a chip is given
 * @command_ns: after a command, and at every change between commands and data
 * @data_ns: after a data byte
 */
struct glcd_pace {
	u32 command_ns;
	u32 data_ns;
};

/**
 * struct glcd_chip - a controller, as one module sets it up
 * @controller: the kind of chip
 * @interface: the one in use
 * @width: dots across the glass
 * @height: dots down the glass
 * @narrow: a byte holds six dots, not eight
 * @pace: the time that the chip is given
 * @strobe_ns: the least set-up, pulse and hold of a parallel bus; may be 0
 */
struct glcd_chip {
	const struct glcd_controller *controller;
	enum glcd_interface interface;
	u32 width;
	u32 height;
	bool narrow;
	struct glcd_pace pace;
	u32 strobe_ns;
};

typedef void glcd_sequence_fn(const struct glcd_chip *chip,
			      struct glcd_script *script);

/**
 * struct glcd_controller - a kind of chip
 * @name: for messages
 * @sizes: the sizes that @layout accepts, for messages
 * @interfaces: the &enum glcd_interface values that it has
 * @chips: how many share the bus, each with a select of its own
 * @byte_ns: the datasheet's time for a command or a data byte
 * @slow_ns: the time for a command that is marked %GLCD_OP_SLOW
 * @phase_ns: ample for a strobe's set-up or pulse, and a third of its cycle
 * @reset_us: the length of a reset pulse
 * @wake_us: the wait after it
 * @hidden_state: noise can change something that only a reset restores
 * @emulated: screens that emulate the chip drop what is written before @show,
 *	and stay lit after @hide
 * @layout: describe the memory; false if the chip cannot have that size
 * @pack: turn a frame into an image of that memory
 * @write: send a run of such an image
 * @start: from any state, get ready for @write with the glass dark
 * @show: after @start, light the glass
 * @hide: darken it again
 * @restore: steps that, from any state, lead to the one after @show. None
 *	changes a dot of a healthy panel, and @write may follow each.
 * @cure: optional, after the first of those steps. It may undo hidden state, but
 *	rests on inference, so it is sent only on the owner's request.
 * @ready: whether @status allows @op to be sent
 */
struct glcd_controller {
	const char *name;
	const char *sizes;
	unsigned int interfaces;
	unsigned int chips;
	u32 byte_ns;
	u32 slow_ns;
	u32 phase_ns;
	u32 reset_us;
	u32 wake_us;
	bool hidden_state;
	bool emulated;

	bool (*layout)(const struct glcd_chip *chip, struct glcd_layout *layout);
	void (*pack)(const struct glcd_chip *chip,
		     const struct glcd_frame *frame, u8 *ram);
	void (*write)(const struct glcd_chip *chip, struct glcd_script *script,
		      const u8 *ram, const struct glcd_run *run);
	glcd_sequence_fn *start;
	glcd_sequence_fn *show;
	glcd_sequence_fn *hide;
	glcd_sequence_fn *restore[3];
	glcd_sequence_fn *cure;
	bool (*ready)(u8 status, struct glcd_op op);
};

/* The time that the chip is given from the end of @op to the end of @next. */
static inline u32 glcd_busy_ns(const struct glcd_chip *chip, struct glcd_op op,
			       struct glcd_op next)
{
	const struct glcd_pace *pace = &chip->pace;

	if (op.flags & GLCD_OP_SLOW)
		return max(pace->command_ns, chip->controller->slow_ns);
	if (!(op.flags & GLCD_OP_DATA))
		return pace->command_ns;

	return next.flags & GLCD_OP_DATA ? pace->data_ns :
					   max(pace->data_ns, pace->command_ns);
}

extern const struct glcd_controller glcd_st7920;
extern const struct glcd_controller glcd_ks0108;
extern const struct glcd_controller glcd_t6963c;

#endif
