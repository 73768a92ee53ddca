// SPDX-License-Identifier: GPL-2.0
/*
 * The work that uses a panel's bus: sending the latest frame until it is shown,
 * and the steps of the refresh.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sched/stat.h>

#include "queue.h"
#include "state.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define GLCD_REST_SLACK_US	200

/* Before each use of the bus. */
static void glcd_apply_settings(struct glcd_panel *panel)
{
	const struct glcd_settings *settings = &panel->settings;

	lockdep_assert_held(&panel->lock);

	panel->glass.chip.may_scroll = settings->scroll;
	if (!memcmp(&settings->pace, &panel->glass.bus->pace, sizeof(settings->pace)))
		return;

	glcd_glass_set_pace(&panel->glass, settings->pace);
	/* The pass is now cut into other steps. */
	glcd_refresh_restart(&panel->refresh);
}

/* Release those who wait for frame @number, or for an earlier one. */
static void glcd_wake_waiters(struct glcd_panel *panel, unsigned long number)
{
	WRITE_ONCE(panel->frames.completed, number);
	wake_up_all(&panel->frames.waiters);
}

/* After each use of the bus. An error has the chip started afresh. */
static void glcd_account(struct glcd_panel *panel, int result)
{
	unsigned int retry_ms;

	lockdep_assert_held(&panel->lock);

	panel->frames.bytes = panel->glass.bytes;
	if (!result) {
		glcd_fault_clear(&panel->fault);
		return;
	}

	panel->initialized = false;
	glcd_wake_waiters(panel, panel->frames.submitted);

	retry_ms = glcd_fault_record(&panel->fault, result);
	if (panel->frames.completion.complete)
		retry_ms = 0;
	if (panel->enabled)
		mod_delayed_work(panel->queue.workqueue, &panel->queue.update,
				 msecs_to_jiffies(retry_ms));
}

static int glcd_start_chip(struct glcd_panel *panel)
{
	int ret;

	ret = glcd_power_up(&panel->power);
	if (ret)
		return ret;

	ret = glcd_glass_start(&panel->glass, &panel->frames.sent);
	if (ret)
		return ret;

	glcd_power_set_backlight(&panel->power, true);

	return 0;
}

/*
 * A GPIO bus spins through short waits, and at a high priority. If another task
 * wants the CPU, updates rest so as to have it for half of the time at most.
 */
static void glcd_update_work(struct work_struct *work)
{
	struct glcd_panel *panel = container_of(work, struct glcd_panel, queue.update.work);
	s64 rest_us = ktime_us_delta(panel->queue.rested, ktime_get());
	struct glcd_frames *frames = &panel->frames;
	struct glcd_completion completion = {};
	unsigned long bytes = panel->glass.bytes, number;
	u64 spun_ns = panel->glass.bus->spun_ns;
	bool starting = !panel->initialized;
	ktime_t start;
	int ret;

	if (rest_us > 0)
		usleep_range(rest_us, rest_us + GLCD_REST_SLACK_US);
	start = ktime_get();

	mutex_lock(&panel->lock);
	glcd_apply_settings(panel);
	glcd_frame_copy(&frames->sent, &frames->canvas.frame);
	number = frames->submitted;
	swap(completion, frames->completion);
	mutex_unlock(&panel->lock);

	ret = starting ? glcd_start_chip(panel) : glcd_glass_update(&panel->glass, &frames->sent);
	bytes = panel->glass.bytes - bytes;
	trace_glcd_update(panel->dev, starting, bytes, ktime_us_delta(ktime_get(), start), ret);

	spun_ns = panel->glass.bus->spun_ns - spun_ns;
	if (!single_task_running())
		panel->queue.rested = ktime_add_ns(start, 2 * spun_ns);

	mutex_lock(&panel->lock);
	glcd_account(panel, ret);
	if (!ret) {
		frames->updates++;
		if (bytes)
			WRITE_ONCE(frames->changes, frames->changes + 1);
		glcd_wake_waiters(panel, number);
	}
	if (!ret && starting) {
		panel->initialized = true;
		glcd_refresh_restart(&panel->refresh);
		glcd_queue_refresh(panel);
	}
	mutex_unlock(&panel->lock);

	glcd_complete(completion);
}

static int glcd_send_refresh(struct glcd_panel *panel, const struct glcd_refresh_step *step)
{
	int ret;

	if (step->reset && panel->glass.chip.controller->hidden_state) {
		ret = glcd_power_reset(&panel->power);
		if (ret)
			return ret;
	}

	ret = glcd_glass_refresh(&panel->glass, step->index);
	if (ret)
		return ret;

	return step->cure ? glcd_glass_cure(&panel->glass) : 0;
}

static void glcd_refresh_work(struct work_struct *work)
{
	struct glcd_panel *panel = container_of(work, struct glcd_panel, queue.refresh.work);
	struct glcd_refresh_step step;
	int ret;

	if (!panel->initialized)
		return;

	mutex_lock(&panel->lock);
	glcd_apply_settings(panel);
	step = glcd_refresh_begin_step(&panel->refresh, glcd_glass_refresh_steps(&panel->glass));
	mutex_unlock(&panel->lock);

	ret = glcd_send_refresh(panel, &step);
	trace_glcd_refresh(panel->dev, step.index, step.count, ret);

	mutex_lock(&panel->lock);
	glcd_account(panel, ret);
	if (!ret)
		glcd_refresh_end_step(&panel->refresh, &step);
	glcd_queue_refresh(panel);
	mutex_unlock(&panel->lock);
}

/*
 * Have the canvas sent. Only a @completion cuts a back-off short. It is taken
 * over, and one that it replaces is handed back.
 */
void glcd_queue_update(struct glcd_panel *panel, struct glcd_completion *completion)
{
	struct glcd_queue *queue = &panel->queue;

	lockdep_assert_held(&panel->lock);

	if (!panel->enabled)
		return;

	panel->frames.submitted++;
	if (completion->complete) {
		swap(*completion, panel->frames.completion);
		mod_delayed_work(queue->workqueue, &queue->update, 0);
	} else {
		queue_delayed_work(queue->workqueue, &queue->update, 0);
	}
}

/* Have the refresh's next step done when it is due, if it is wanted. */
void glcd_queue_refresh(struct glcd_panel *panel)
{
	struct glcd_queue *queue = &panel->queue;
	long delay = -1;

	lockdep_assert_held(&panel->lock);

	if (panel->enabled && panel->initialized)
		delay = glcd_refresh_delay(&panel->refresh,
					   glcd_glass_refresh_steps(&panel->glass));

	if (delay < 0)
		cancel_delayed_work(&queue->refresh);
	else
		mod_delayed_work(queue->workqueue, &queue->refresh, delay);
}

/* Wait for the update that has been queued, unless that is backing off. */
void glcd_queue_flush(struct glcd_panel *panel)
{
	flush_work(&panel->queue.update.work);
}

/* The panel has been disabled. Leave the bus idle, and nobody waiting. */
void glcd_queue_cancel(struct glcd_panel *panel)
{
	cancel_delayed_work_sync(&panel->queue.update);
	cancel_delayed_work_sync(&panel->queue.refresh);

	mutex_lock(&panel->lock);
	glcd_wake_waiters(panel, panel->frames.submitted);
	mutex_unlock(&panel->lock);
}

int glcd_queue_init(struct glcd_panel *panel)
{
	struct glcd_queue *queue = &panel->queue;

	INIT_DELAYED_WORK(&queue->update, glcd_update_work);
	INIT_DELAYED_WORK(&queue->refresh, glcd_refresh_work);

	/* At the usual priority, busy tasks would stretch every frame. */
	queue->workqueue = alloc_ordered_workqueue("glcd-%s", WQ_HIGHPRI, dev_name(panel->dev));

	return queue->workqueue ? 0 : -ENOMEM;
}

void glcd_queue_destroy(struct glcd_panel *panel)
{
	destroy_workqueue(panel->queue.workqueue);
}
