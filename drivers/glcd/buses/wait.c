// SPDX-License-Identifier: GPL-2.0
/* Waiting for the chip, asleep where that is worth it. */

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/processor.h>
#include <linux/sched.h>

#include "wait.h"

/* A sleep and its wake-up cost about as much as spinning for this long. */
#define GLCD_SPIN_NS		25000
/* The step by which the estimate of the wake-up moves. */
#define GLCD_WAKE_STEP_NS	100

/*
 * The bus should not stand idle while we wake, so sleeps are cut short by what
 * that usually takes. Small steps find the median, which outliers do not move.
 * Return the time of waking.
 */
static ktime_t glcd_sleep_until(struct glcd_bus *bus, ktime_t deadline)
{
	ktime_t expires = ktime_sub_ns(deadline, bus->wake_ns), now;
	int step;

	set_current_state(TASK_UNINTERRUPTIBLE);
	schedule_hrtimeout(&expires, HRTIMER_MODE_ABS_PINNED);

	now = ktime_get();
	step = ktime_after(now, deadline) ? GLCD_WAKE_STEP_NS : -GLCD_WAKE_STEP_NS;
	bus->wake_ns = clamp(bus->wake_ns + step, 0, GLCD_SPIN_NS);

	return now;
}

/* Reading the clock takes time, so this is given a recent reading, and returns its last. */
ktime_t glcd_wait_from(struct glcd_bus *bus, ktime_t now, ktime_t deadline)
{
	s64 left = ktime_sub(deadline, now);

	if (left > GLCD_SPIN_NS) {
		now = glcd_sleep_until(bus, deadline);
		bus->slept_ns += left;
	}

	while (ktime_before(now, deadline)) {
		cpu_relax();
		now = ktime_get();
	}

	return now;
}

ktime_t glcd_wait_until(struct glcd_bus *bus, ktime_t deadline)
{
	return glcd_wait_from(bus, ktime_get(), deadline);
}
