// SPDX-License-Identifier: GPL-2.0
/*
 * The timetable of the background refresh. Noise can change anything in a chip
 * that cannot be read back, so all of it is written again, in steps that are
 * spread over an interval.
 */

#include <linux/math64.h>
#include <linux/sched/stat.h>
#include <linux/seq_file.h>

#include "refresh.h"

/* Begin a new pass. */
void glcd_refresh_restart(struct glcd_refresh *refresh)
{
	refresh->next = 0;
	refresh->due = ktime_get();
}

void glcd_refresh_request(struct glcd_refresh *refresh)
{
	refresh->requested = true;
	glcd_refresh_restart(refresh);
}

void glcd_refresh_set_interval(struct glcd_refresh *refresh, unsigned int ms)
{
	refresh->interval_ms = ms;
	refresh->due = ktime_get();
}

/*
 * The jiffies until the next of a pass's @steps, or -1 if none is wanted. Steps
 * are timed from each other's deadlines, so that delays do not add up.
 */
long glcd_refresh_delay(struct glcd_refresh *refresh, unsigned int steps)
{
	ktime_t period = div_u64((u64)refresh->interval_ms * NSEC_PER_MSEC, steps);
	ktime_t now = ktime_get();
	unsigned long delay;

	if (refresh->requested) {
		refresh->due = now;
		return 0;
	}
	if (!refresh->interval_ms)
		return -1;

	refresh->due = max(ktime_add(refresh->due, period), now);
	delay = nsecs_to_jiffies(ktime_sub(refresh->due, now));

	/* However short the interval, a task that wants the CPU gets a tick. */
	if (!delay && !single_task_running())
		return 1;

	return delay;
}

struct glcd_refresh_step glcd_refresh_begin_step(struct glcd_refresh *refresh,
						 unsigned int steps)
{
	struct glcd_refresh_step step = { .index = refresh->next, .count = steps };

	if (step.index == 0) {
		step.reset = refresh->reset_first;
		step.cure = refresh->requested;
	}

	refresh->next = (step.index + 1) % steps;
	if (refresh->next == 0)
		refresh->requested = false;

	return step;
}

/* The step has been sent. */
void glcd_refresh_end_step(struct glcd_refresh *refresh, const struct glcd_refresh_step *step)
{
	if (step->index == step->count - 1)
		refresh->passes++;
}

void glcd_refresh_show(const struct glcd_refresh *refresh, struct seq_file *file)
{
	seq_printf(file, "passes %lu\n", refresh->passes);
}
