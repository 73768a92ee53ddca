// SPDX-License-Identifier: GPL-2.0
/* A script onto a parallel bus: each op by the clock or by the status, as polling.c says. */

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
/* The time of a read. None starts this near a deadline, so that one can start on it. */
#define GLCD_READ_NS		6000
/* A chip has to be ready this long before a blind write, as both edges jitter. */
#define GLCD_MARGIN_NS		500

static enum glcd_poll_state glcd_state(const struct glcd_parallel *port, unsigned int chip)
{
	return glcd_polling_state(&port->polling, port->last[chip].op);
}

/*
 * Wait until the chip can take @op, which the clock would send @wait_ns after
 * the last one. Return an &enum glcd_verdict, or a negative error.
 *
 * The time is taken before each read, so being preempted cannot fake a time-out.
 */
static int glcd_poll(struct glcd_parallel *port, struct glcd_op op, u32 wait_ns)
{
	const struct glcd_last_op *last = &port->last[op.chip];
	enum glcd_poll_state state = glcd_state(port, op.chip);
	bool read_on_time = state == GLCD_PROVING || state == GLCD_PROVEN;
	s64 due_ns = (s64)wait_ns - GLCD_MARGIN_NS, busy_ns = -1;
	ktime_t due = ktime_add_ns(last->time, due_ns), start, now;
	int status;

	status = glcd_cycle_turn_to_read(port, op.chip);
	if (status)
		return status;

	glcd_wait_until(&port->bus,
			ktime_add_ns(last->time, glcd_polling_sleep_ns(&port->polling, last->op)));

	start = ktime_get();
	for (now = start; ; now = ktime_get()) {
		if (read_on_time && ktime_sub(due, now) < GLCD_READ_NS)
			now = max(now, due);
		status = glcd_cycle_read(port, op.chip, now);
		if (status < 0)
			return status;
		if (port->needs.ready(status, op))
			return glcd_polling_judge(due_ns, busy_ns, ktime_sub(now, last->time));
		if (ktime_sub(now, start) > GLCD_BUSY_TIMEOUT_NS)
			return -ETIMEDOUT;

		busy_ns = ktime_sub(now, last->time);
		glcd_polling_saw_busy(&port->polling, last->op, due_ns, busy_ns);
		if (ktime_us_delta(now, start) > GLCD_POLL_SLOWLY_US)
			fsleep(GLCD_POLL_SLOWLY_US);
	}
}

static int glcd_send_polled(struct glcd_parallel *port, struct glcd_op op, u32 wait_ns)
{
	const struct glcd_last_op *last = &port->last[op.chip];
	int verdict = glcd_poll(port, op, wait_ns), ret;

	if (verdict < 0)
		return verdict;

	ret = glcd_cycle_write(port, op, 0);
	if (verdict == GLCD_IN_TIME && ktime_sub(port->ended, last->time) < wait_ns)
		verdict = GLCD_EARLY;
	glcd_polling_record(&port->polling, last->op, verdict);

	return ret;
}

static int glcd_send_op(struct glcd_parallel *port, struct glcd_op op)
{
	struct glcd_last_op *last = &port->last[op.chip];
	u32 wait_ns = glcd_busy_ns(&port->bus.pace, last->op, op);
	enum glcd_poll_state state = glcd_state(port, op.chip);
	int ret;

	if (op.flags & GLCD_OP_PAUSE) {
		last->time = ktime_add_ns(last->time, glcd_pause_ns(op));
		return 0;
	}

	if (state == GLCD_UNWIRED) {
		ret = glcd_cycle_write(port, op, last->time + wait_ns);
	} else if (op.flags & GLCD_OP_BLIND) {
		ret = glcd_cycle_write(port, op, last->time + GLCD_SLOWEST * wait_ns);
	} else if (state == GLCD_PROVEN) {
		ret = glcd_cycle_write(port, op, last->time + wait_ns);
		last->unchecked = true;
	} else {
		ret = glcd_send_polled(port, op, wait_ns);
	}
	last->op = op;
	last->time = port->ended;

	return ret;
}

/* A chip that has become slower than its pace has lost some of the script. */
static int glcd_check(struct glcd_parallel *port, struct glcd_last_op *last)
{
	int verdict;

	if (!last->unchecked)
		return 0;

	verdict = glcd_poll(port, last->op, glcd_busy_ns(&port->bus.pace, last->op, last->op));
	if (verdict != GLCD_LATE)
		return min(verdict, 0);

	glcd_polling_record(&port->polling, last->op, GLCD_LATE);

	return -EBUSY;
}

/*
 * Chips take turns, so that one is written while another is busy. Behind an
 * expander none is ever busy, and each change of the selects would cost a call.
 * And while a read can judge the pace, a turn would make it come too late.
 */
static bool glcd_keeps_its_turn(const struct glcd_parallel *port, unsigned int chip)
{
	enum glcd_poll_state state = glcd_state(port, chip);

	return port->expander || state == GLCD_PROVING || state == GLCD_ALWAYS;
}

static int glcd_send_in_turn(struct glcd_parallel *port, const struct glcd_script *script)
{
	unsigned int chips = port->needs.chips, next[GLCD_MAX_CHIPS] = {};
	unsigned int sent = 0, chip = 0, i;
	int ret = 0;

	for (i = 0; i < chips; i++)
		port->last[i].unchecked = false;

	while (sent < script->count && !ret) {
		while (next[chip] < script->count && script->ops[next[chip]].chip != chip)
			next[chip]++;

		if (next[chip] < script->count) {
			ret = glcd_send_op(port, script->ops[next[chip]++]);
			sent++;
			if (glcd_keeps_its_turn(port, chip))
				continue;
		}
		chip = (chip + 1) % chips;
	}

	/* The chip that was written last comes first, while its read can be on time. */
	for (i = 0; i < chips && !ret; i++)
		ret = glcd_check(port, &port->last[(chip + chips - 1 - i) % chips]);

	return ret;
}

int glcd_parallel_send(struct glcd_bus *bus, const struct glcd_script *script)
{
	struct glcd_parallel *port = container_of(bus, struct glcd_parallel, bus);
	ktime_t start = ktime_get();
	int sent, rested;

	if (!script->count)
		return 0;

	bus->slept_ns = 0;
	if (!script->continues)
		glcd_polling_age(&port->polling, script->count + script->ahead);
	sent = glcd_send_in_turn(port, script);
	rested = glcd_cycle_rest(port);
	if (!port->expander)
		bus->spun_ns += ktime_sub(ktime_get(), start) - bus->slept_ns;
	cond_resched();

	return rested ?: sent;
}

void glcd_parallel_retime(struct glcd_bus *bus)
{
	glcd_polling_restart(&container_of(bus, struct glcd_parallel, bus)->polling);
}

u32 glcd_parallel_step_ns(struct glcd_bus *bus, struct glcd_op op,
			  struct glcd_op next)
{
	return glcd_busy_ns(&bus->pace, op, next);
}
