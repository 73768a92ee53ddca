// SPDX-License-Identifier: GPL-2.0
/*
 * When a parallel bus may send: by the clock, or by the chip's status.
 *
 * Reading the status turns every data line round twice, which can take longer
 * than the chip does. So once the status has shown that the pace is enough, the
 * bus goes by the clock, and checks that only now and then.
 */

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
/* The time of a read. None starts this near a deadline, so that one can start on it. */
#define GLCD_READ_NS		6000
/* A chip has to be ready this long before a blind write, as both edges jitter. */
#define GLCD_MARGIN_NS		500
/* How often in a row the pace has to prove enough. */
#define GLCD_PROOFS		4
/* It has to prove so once more for this many ops. */
#define GLCD_PROOF_OPS		512
/* A chip that is busy for longer than this is starting, not slow. */
#define GLCD_STARTING_NS	(2 * NSEC_PER_MSEC)

enum glcd_verdict { GLCD_UNSURE, GLCD_IN_TIME, GLCD_LATE };

static unsigned int glcd_kind(struct glcd_op op)
{
	return op.flags & GLCD_OP_SLOW ? 2 : op.flags & GLCD_OP_DATA;
}

/*
 * Wait until the chip can take @op, and return whether it could by @deadline.
 *
 * Sleep for about as long as the chip was busy the last time, then poll. The
 * time is taken before each read, so being preempted cannot fake a time-out.
 */
static int glcd_poll(struct glcd_parallel *port, struct glcd_op op, ktime_t deadline)
{
	const struct glcd_last_op *last = &port->last[op.chip];
	u32 *usual = &port->usual_ns[glcd_kind(last->op)];
	bool proving = !port->needs.check_each && !port->slow;
	bool late = false;
	ktime_t start, now;
	int status;

	status = glcd_cycle_turn_to_read(port, op.chip);
	if (status)
		return status;

	glcd_wait_until(&port->bus, ktime_add_ns(last->time, *usual));
	*usual -= *usual / GLCD_USUAL_DECAY;

	deadline = ktime_sub_ns(deadline, GLCD_MARGIN_NS);
	start = ktime_get();
	for (now = start; ; now = ktime_get()) {
		if (proving && ktime_sub(deadline, now) < GLCD_READ_NS)
			now = max(now, deadline);
		status = glcd_cycle_read(port, op.chip, now);
		if (status < 0)
			return status;
		if (port->needs.ready(status, op))
			break;
		if (ktime_sub(now, start) > GLCD_BUSY_TIMEOUT_NS)
			return -ETIMEDOUT;

		late |= !ktime_before(now, deadline);
		*usual = min(ktime_sub(now, last->time),
			     GLCD_SLOWEST * ktime_sub(deadline, last->time));
		if (ktime_us_delta(now, start) > GLCD_POLL_SLOWLY_US)
			fsleep(GLCD_POLL_SLOWLY_US);
	}

	if (late && ktime_sub(now, last->time) < GLCD_STARTING_NS)
		return GLCD_LATE;

	return ktime_after(now, deadline) ? GLCD_UNSURE : GLCD_IN_TIME;
}

static bool glcd_must_poll(const struct glcd_parallel *port, const struct glcd_last_op *last)
{
	return port->readable && (port->needs.check_each || port->slow ||
				  last->proofs[glcd_kind(last->op)] < GLCD_PROOFS);
}

static int glcd_send_polled(struct glcd_parallel *port, struct glcd_op op, ktime_t deadline)
{
	struct glcd_last_op *last = &port->last[op.chip];
	u8 *proofs = &last->proofs[glcd_kind(last->op)];
	int verdict = glcd_poll(port, op, deadline), ret;

	if (verdict < 0)
		return verdict;

	ret = glcd_cycle_write(port, op, 0);
	port->slow |= verdict == GLCD_LATE;
	/* A chip so fast that polling beats the clock stays polled. */
	if (ktime_before(port->ended, deadline))
		*proofs = 0;
	else if (verdict == GLCD_IN_TIME && *proofs < GLCD_PROOFS)
		++*proofs;

	return ret;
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
		ret = glcd_cycle_write(port, op, last->time + GLCD_SLOWEST * wait_ns);
	} else if (glcd_must_poll(port, last)) {
		ret = glcd_send_polled(port, op, last->time + wait_ns);
	} else {
		ret = glcd_cycle_write(port, op, last->time + wait_ns);
		last->unchecked = port->readable;
	}
	last->op = op;
	last->time = port->ended;

	return ret;
}

/*
 * A chip that has become slower than its pace has lost some of the script. If it
 * lost the last op, it may look ready here, and glcd_age_proofs() finds it out.
 */
static int glcd_check(struct glcd_parallel *port, const struct glcd_last_op *last)
{
	int verdict;

	if (!last->unchecked)
		return 0;

	verdict = glcd_poll(port, last->op,
			    last->time + glcd_busy_ns(&port->bus.pace, last->op, last->op));
	if (verdict != GLCD_LATE)
		return min(verdict, 0);
	port->slow = true;

	return -EBUSY;
}

/* A script starts with the chip idle, so a poll there follows an op that it has taken. */
static void glcd_age_proofs(struct glcd_parallel *port, unsigned int ops)
{
	unsigned int chip, kind;

	port->proof_age += ops;
	if (port->proof_age < GLCD_PROOF_OPS)
		return;

	port->proof_age = 0;
	for (chip = 0; chip < port->needs.chips; chip++)
		for (kind = 0; kind < GLCD_OP_KINDS; kind++)
			if (port->last[chip].proofs[kind] == GLCD_PROOFS)
				port->last[chip].proofs[kind]--;
}

/*
 * Chips take turns, so that one is written while another is busy. Behind an
 * expander none is ever busy, and each change of the selects would cost a call.
 * And while the pace is being proved, a turn would make the read come too late.
 */
static int glcd_send_in_turn(struct glcd_parallel *port, const struct glcd_script *script)
{
	unsigned int next[GLCD_MAX_CHIPS] = {};
	unsigned int sent = 0, chip = port->needs.chips;
	int ret = 0;

	while (chip)
		port->last[--chip].unchecked = false;

	while (sent < script->count && !ret) {
		unsigned int *i = &next[chip];

		while (*i < script->count && script->ops[*i].chip != chip)
			++*i;
		if (*i < script->count) {
			ret = glcd_send_op(port, script->ops[(*i)++]);
			sent++;
			cond_resched();
			if (port->expander ||
			    (!port->slow && glcd_must_poll(port, &port->last[chip])))
				continue;
		}
		if (++chip == port->needs.chips)
			chip = 0;
	}

	/* The chip that was written last comes first, while its read can be on time. */
	for (sent = 0; sent < port->needs.chips && !ret; sent++)
		ret = glcd_check(port, &port->last[(chip + port->needs.chips - 1 - sent) %
						   port->needs.chips]);

	return ret;
}

int glcd_parallel_send(struct glcd_bus *bus, const struct glcd_script *script)
{
	struct glcd_parallel *port = container_of(bus, struct glcd_parallel, bus);
	ktime_t start = ktime_get();
	int ret;

	if (!script->count)
		return 0;

	bus->slept_ns = 0;
	glcd_age_proofs(port, script->count);
	ret = glcd_send_in_turn(port, script);
	ret = glcd_cycle_rest(port) ?: ret;
	if (!port->expander)
		bus->spun_ns += ktime_sub(ktime_get(), start) - bus->slept_ns;

	return ret;
}

/* What the status has shown was about another pace. */
void glcd_parallel_retime(struct glcd_bus *bus)
{
	struct glcd_parallel *port = container_of(bus, struct glcd_parallel, bus);
	unsigned int i;

	port->slow = false;
	for (i = 0; i < port->needs.chips; i++)
		memset(port->last[i].proofs, 0, sizeof(port->last[i].proofs));
}

u32 glcd_parallel_step_ns(struct glcd_bus *bus, struct glcd_op op,
			  struct glcd_op next)
{
	return glcd_busy_ns(&bus->pace, op, next);
}
