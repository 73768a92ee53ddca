// SPDX-License-Identifier: GPL-2.0
/*
 * The background refresh. Noise can change anything in a chip that cannot be
 * read back, so all of it is written again, in steps spread over an interval.
 */

#include <linux/math64.h>
#include <linux/sched/stat.h>

#include "fault.h"
#include "power.h"
#include "refresh.h"
#include "state.h"
#include "trace.h"

/* Steps are timed from each other's deadlines, so that delays do not add up. */
static void glcd_refresh_schedule(struct glcd_panel *panel)
{
	ktime_t now = ktime_get();
	ktime_t step = div_u64((u64)panel->interval_ms * NSEC_PER_MSEC,
			       glcd_glass_refresh_steps(&panel->glass));

	lockdep_assert_held(&panel->lock);

	if (!panel->enabled || !panel->trusted ||
	    (!panel->hurry && !panel->interval_ms)) {
		cancel_delayed_work(&panel->refresh);
		return;
	}

	panel->due = panel->hurry ? now : max(ktime_add(panel->due, step), now);
	/* However short the interval, a task that wants the CPU gets a tick. */
	mod_delayed_work(panel->queue, &panel->refresh,
			 nsecs_to_jiffies(ktime_sub(panel->due, now)) ?:
			 !panel->hurry && !single_task_running());
}

void glcd_refresh_work(struct work_struct *work)
{
	struct glcd_panel *panel = container_of(work, struct glcd_panel, refresh.work);
	unsigned int steps, step;
	bool reset, cure;
	int ret;

	if (!panel->trusted)
		return;

	mutex_lock(&panel->lock);
	glcd_panel_apply_settings(panel);
	steps = glcd_glass_refresh_steps(&panel->glass);
	step = panel->step;
	cure = !step && panel->hurry;
	panel->step = (step + 1) % steps;
	if (!panel->step)
		panel->hurry = false;
	reset = !step && panel->reset_first && panel->glass.chip.controller->hidden_state;
	mutex_unlock(&panel->lock);

	ret = reset ? glcd_power_reset(panel) : 0;
	if (!ret)
		ret = glcd_glass_refresh(&panel->glass, step);
	if (!ret && cure)
		ret = glcd_glass_cure(&panel->glass);
	trace_glcd_refresh(panel->dev, step, steps, ret);

	mutex_lock(&panel->lock);
	glcd_fault_account(panel, ret);
	panel->stats.passes += !ret && step == steps - 1;
	glcd_refresh_schedule(panel);
	mutex_unlock(&panel->lock);
}

/* Begin a new pass. */
void glcd_refresh_restart(struct glcd_panel *panel)
{
	panel->step = 0;
	panel->due = ktime_get();
	glcd_refresh_schedule(panel);
}

void glcd_refresh_set_interval(struct glcd_panel *panel, unsigned int ms)
{
	mutex_lock(&panel->lock);
	panel->interval_ms = ms;
	panel->due = ktime_get();
	glcd_refresh_schedule(panel);
	mutex_unlock(&panel->lock);
}

/* A panel that is off or at fault gets more than a pass when it starts. */
void glcd_refresh_now(struct glcd_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->hurry = panel->trusted;
	glcd_refresh_restart(panel);
	mutex_unlock(&panel->lock);
}
