/* SPDX-License-Identifier: GPL-2.0 */
/* Commands and data onto the wires, no faster than the chip takes them. */

#ifndef GLCD_BUS_H
#define GLCD_BUS_H

#include <linux/minmax.h>

#include "script.h"

#define GLCD_MIN_TIME_NS	1000
/* A frame at this pace takes over half a second. */
#define GLCD_MAX_TIME_NS	500000

enum glcd_interface {
	GLCD_SERIAL	= BIT(0),
	GLCD_6800_4BIT	= BIT(1),
	GLCD_6800_8BIT	= BIT(2),
	GLCD_8080	= BIT(3),
};

/**
 * struct glcd_pace - the time that a chip is given
 * @command_ns: after a command, and at every change between commands and data
 * @data_ns: after a data byte
 * @slow_ns: after a command that is marked %GLCD_OP_SLOW, if that is longer
 */
struct glcd_pace {
	u32 command_ns;
	u32 data_ns;
	u32 slow_ns;
};

/**
 * struct glcd_bus_needs - what a chip asks of its bus
 * @name: the chip's, for messages
 * @interfaces: the &enum glcd_interface values that it has
 * @chips: how many share the bus
 * @strobe_each: each has a strobe of its own, and not a select
 * @decoded: the selects go through a gate
 * @codes: then, the levels of the selects for each chip
 * @phase_ns: ample for a strobe's set-up or pulse
 * @cycle_ns: ample from one pulse to the next
 * @strobe_ns: the least set-up, pulse and hold that the cable needs; may be 0
 * @fs_high: the level of the FS pin, if there is one
 * @check_each: the status, if it is wired, has to be read before every op
 * @ready: whether @status allows @op to be sent
 */
struct glcd_bus_needs {
	const char *name;
	unsigned int interfaces;
	unsigned int chips;
	bool strobe_each;
	bool decoded;
	u32 codes[GLCD_MAX_CHIPS];
	u32 phase_ns;
	u32 cycle_ns;
	u32 strobe_ns;
	bool fs_high;
	bool check_each;
	bool (*ready)(u8 status, struct glcd_op op);
};

/**
 * struct glcd_bus - the wires to one module
 * @send: send a script; it sleeps, and calls must not overlap
 * @step_ns: the time from the end of @op to the end of @next
 * @retime: optional; @pace has been set
 * @name: for messages
 * @interface: the one in use
 * @pace: to be set with glcd_bus_set_pace(), before the first use
 * @longest_slice_ns: the time to which an update should be cut; 0 for any
 * @wake_ns: how late its sleeps usually end
 * @slept_ns: the time that they have taken in this script
 * @spun_ns: the time for which it has kept a CPU busy, in all
 */
struct glcd_bus {
	int (*send)(struct glcd_bus *bus, const struct glcd_script *script);
	u32 (*step_ns)(struct glcd_bus *bus, struct glcd_op op,
		       struct glcd_op next);
	void (*retime)(struct glcd_bus *bus);
	const char *name;
	enum glcd_interface interface;
	struct glcd_pace pace;
	u32 longest_slice_ns;
	s32 wake_ns;
	u64 slept_ns;
	u64 spun_ns;
};

static inline void glcd_bus_set_pace(struct glcd_bus *bus, struct glcd_pace pace)
{
	bus->pace = pace;
	if (bus->retime)
		bus->retime(bus);
}

/* The time that the chip is given from the end of @op to the end of @next. */
static inline u32 glcd_busy_ns(const struct glcd_pace *pace, struct glcd_op op,
			       struct glcd_op next)
{
	if (op.flags & GLCD_OP_SLOW)
		return max(pace->command_ns, pace->slow_ns);
	if (!(op.flags & GLCD_OP_DATA))
		return pace->command_ns;

	return next.flags & GLCD_OP_DATA ? pace->data_ns :
					   max(pace->data_ns, pace->command_ns);
}

#endif
