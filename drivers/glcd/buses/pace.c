// SPDX-License-Identifier: GPL-2.0
/* When a parallel bus may send: by the clock, or by the chip's status. */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "cycle.h"
#include "pace.h"
#include "wait.h"

/* Ten times the longest instruction of any chip. */
#define GLCD_BUSY_TIMEOUT_NS	(20 * NSEC_PER_MSEC)
/* A chip that is busy for this long is polled with sleeps in between. */
#define GLCD_POLL_SLOWLY_US	200
/* A chip whose status is read may be this many times slower than it is given. */
#define GLCD_SLOWEST		3
/* The share of the usual busy time that is given up when it proves too long. */
#define GLCD_USUAL_DECAY	16

/*
 * Sleep for about as long as the chip was busy the last time, then poll. The
 * time is taken before each read, so being preempted cannot fake a time-out.
 */
static int glcd_poll(struct glcd_parallel *port, const struct glcd_last_op *last,
		     struct glcd_op op)
{
	u8 flags = last->op.flags;
	u32 *usual = &port->usual_ns[flags & GLCD_OP_SLOW ? 2 : flags & GLCD_OP_DATA];
	ktime_t start, now;
	int status;

	status = glcd_cycle_turn_to_read(port, op.chip);
	if (status)
		return status;

	glcd_wait_until(&port->bus, ktime_add_ns(last->time, *usual));
	*usual -= *usual / GLCD_USUAL_DECAY;

	for (start = ktime_get(), now = start; ; now = ktime_get()) {
		status = glcd_cycle_read(port, op.chip);
		if (status < 0)
			return status;
		if (port->needs.ready(status, op))
			return 0;
		if (ktime_sub(now, start) > GLCD_BUSY_TIMEOUT_NS)
			return -ETIMEDOUT;

		*usual = min_t(s64, ktime_sub(now, last->time),
			       GLCD_SLOWEST * glcd_busy_ns(&port->bus.pace, last->op, op));
		if (ktime_us_delta(now, start) > GLCD_POLL_SLOWLY_US)
			fsleep(GLCD_POLL_SLOWLY_US);
	}
}

static int glcd_send_op(struct glcd_parallel *port, struct glcd_op op)
{
	struct glcd_last_op *last = &port->last[op.chip];
	u32 wait_ns = glcd_busy_ns(&port->bus.pace, last->op, op);
	int ret;

	if (op.flags & GLCD_OP_PAUSE) {
		last->time = ktime_add_ns(last->time, glcd_pause_ns(op));
		return 0;
	}

	if (port->readable && op.flags & GLCD_OP_BLIND) {
		wait_ns *= GLCD_SLOWEST;
	} else if (port->readable) {
		ret = glcd_poll(port, last, op);
		if (ret)
			return ret;
		wait_ns = 0;
	}

	ret = glcd_cycle_write(port, op, ktime_add_ns(last->time, wait_ns));
	*last = (struct glcd_last_op){ op, port->ended };

	return ret;
}

/*
 * Chips take turns, so that one is written while another is busy. Behind an
 * expander none is ever busy, and each change of the selects would cost a call.
 */
int glcd_parallel_send(struct glcd_bus *bus, const struct glcd_script *script)
{
	struct glcd_parallel *port = container_of(bus, struct glcd_parallel, bus);
	unsigned int next[GLCD_MAX_CHIPS] = {};
	unsigned int sent = 0, chip = 0;
	int ret = 0;

	while (sent < script->count && !ret) {
		unsigned int *i = &next[chip];

		while (*i < script->count && script->ops[*i].chip != chip)
			++*i;
		if (*i < script->count) {
			ret = glcd_send_op(port, script->ops[(*i)++]);
			sent++;
			cond_resched();
		}
		if (!port->expander || *i == script->count)
			chip = (chip + 1) % port->needs.chips;
	}

	return glcd_cycle_rest(port) ?: ret;
}

u32 glcd_parallel_step_ns(struct glcd_bus *bus, struct glcd_op op,
			  struct glcd_op next)
{
	return glcd_busy_ns(&bus->pace, op, next);
}
