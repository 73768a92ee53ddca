/* SPDX-License-Identifier: GPL-2.0 */
/* Commands and data, as a controller writes them down and a bus sends them. */

#ifndef GLCD_SCRIPT_H
#define GLCD_SCRIPT_H

#include <linux/bits.h>
#include <linux/bug.h>
#include <linux/math.h>
#include <linux/time64.h>
#include <linux/types.h>

/* The byte is data, not a command. */
#define GLCD_OP_DATA		BIT(0)
/* The status cannot be trusted before it, so the bus goes by the clock. */
#define GLCD_OP_BLIND		BIT(1)
/* A 4-bit bus sends the high nibble alone. */
#define GLCD_OP_NIBBLE		BIT(2)
/* Nothing is sent: the chip rests for that many GLCD_PAUSE_US more. */
#define GLCD_OP_PAUSE		BIT(3)
/* The command takes the pace's slow_ns, if that is longer. */
#define GLCD_OP_SLOW		BIT(4)
/* Flags that a controller leaves for its own ready(). */
#define GLCD_OP_PRIVATE(n)	BIT(5 + (n))

#define GLCD_PAUSE_US		100

#define GLCD_MAX_CHIPS		4

struct glcd_op {
	u8 byte;
	u8 flags;
	u8 chip;
};

/*
 * The ops that are added are for @chip. Each chip gets its own in their order.
 * An update's first script has in @ahead about how many ops the others will have,
 * and those have @continues set.
 */
struct glcd_script {
	struct glcd_op *ops;
	unsigned int count;
	unsigned int capacity;
	unsigned int ahead;
	bool continues;
	u8 chip;
};

static inline void glcd_emit(struct glcd_script *script, u8 byte, u8 flags)
{
	if (!WARN_ON_ONCE(script->count == script->capacity))
		script->ops[script->count++] = (struct glcd_op){ byte, flags, script->chip };
}

static inline void glcd_emit_pause(struct glcd_script *script, unsigned int us)
{
	glcd_emit(script, DIV_ROUND_UP(us, GLCD_PAUSE_US), GLCD_OP_PAUSE);
}

static inline u32 glcd_pause_ns(struct glcd_op op)
{
	return op.byte * GLCD_PAUSE_US * NSEC_PER_USEC;
}

#endif
