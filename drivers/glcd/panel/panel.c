// SPDX-License-Identifier: GPL-2.0
/*
 * The work that sends the latest frame, and tries again until it is shown.
 *
 * Clients draw into the next frame and return. Frames that arrive while the
 * bus is busy merge there, so the glass is never more than one frame behind
 * the one on the wire.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/sched/stat.h>

#include "debugfs.h"
#include "fault.h"
#include "panel.h"
#include "power.h"
#include "refresh.h"
#include "state.h"
#include "sysfs.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define GLCD_REST_SLACK_US	200

static void glcd_notify(struct glcd_receipt receipt)
{
	if (receipt.notify)
		receipt.notify(receipt.client, receipt.token);
}

static struct glcd_receipt glcd_swap_receipt(struct glcd_panel *panel,
					     struct glcd_receipt receipt)
{
	lockdep_assert_held(&panel->lock);
	swap(panel->receipt, receipt);

	return receipt;
}

static int glcd_panel_send(struct glcd_panel *panel)
{
	int ret;

	if (panel->trusted)
		return glcd_glass_update(&panel->glass, &panel->sent);

	ret = glcd_power_up(panel) ?: glcd_glass_start(&panel->glass, &panel->sent);
	if (!ret)
		backlight_enable(panel->backlight);

	return ret;
}

/*
 * A GPIO bus spins through short waits, and at a high priority. If another task
 * wants the CPU, updates rest so as to have it for half of the time at most.
 */
static void glcd_update_work(struct work_struct *work)
{
	struct glcd_panel *panel = container_of(work, struct glcd_panel, update.work);
	unsigned long bytes = panel->glass.bytes;
	s64 rest_us = ktime_us_delta(panel->rested, ktime_get());
	u64 spun_ns = panel->glass.bus->spun_ns;
	struct glcd_receipt receipt;
	ktime_t start;
	int ret;

	if (rest_us > 0)
		usleep_range(rest_us, rest_us + GLCD_REST_SLACK_US);
	start = ktime_get();

	mutex_lock(&panel->lock);
	glcd_panel_apply_settings(panel);
	glcd_frame_copy(&panel->sent, &panel->canvas.frame);
	panel->owed = false;
	panel->sending = true;
	receipt = glcd_swap_receipt(panel, (struct glcd_receipt){});
	mutex_unlock(&panel->lock);

	ret = glcd_panel_send(panel);
	trace_glcd_update(panel->dev, !panel->trusted, panel->glass.bytes - bytes,
			  ktime_us_delta(ktime_get(), start), ret);
	if (!single_task_running())
		panel->rested = ktime_add_ns(start, 2 * (panel->glass.bus->spun_ns - spun_ns));

	mutex_lock(&panel->lock);
	glcd_fault_account(panel, ret);
	panel->sending = false;
	panel->changes += !ret && panel->glass.bytes != bytes;
	panel->stats.frames += !ret;
	if (!ret && !panel->trusted) {
		panel->trusted = true;
		glcd_refresh_restart(panel);
	}
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

/* Lend the canvas to a client. No update starts until it is given back. */
struct glcd_canvas *glcd_panel_lock(struct glcd_panel *panel)
{
	mutex_lock(&panel->lock);

	return &panel->canvas;
}

void glcd_panel_unlock(struct glcd_panel *panel)
{
	mutex_unlock(&panel->lock);
}

/* Send the next frame. Only a @receipt cuts a back-off short. */
void glcd_panel_submit(struct glcd_panel *panel, struct glcd_receipt receipt)
{
	mutex_lock(&panel->lock);
	panel->owed = panel->enabled;
	if (panel->enabled && receipt.notify) {
		receipt = glcd_swap_receipt(panel, receipt);
		mod_delayed_work(panel->queue, &panel->update, 0);
	} else if (panel->enabled) {
		queue_delayed_work(panel->queue, &panel->update, 0);
	}
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

/* Whether a frame is on its way. One that waits for a faulty panel is not. */
bool glcd_panel_is_busy(struct glcd_panel *panel)
{
	bool busy;

	mutex_lock(&panel->lock);
	busy = panel->enabled && !panel->retry_ms && (panel->owed || panel->sending);
	mutex_unlock(&panel->lock);

	return busy;
}

/* Wait until what has been submitted is sent, or has failed to be. */
void glcd_panel_flush(struct glcd_panel *panel)
{
	flush_work(&panel->update.work);
}

/* A number that moves with each update that had something to send. */
unsigned int glcd_panel_changes(struct glcd_panel *panel)
{
	return READ_ONCE(panel->changes);
}

/* The panel starts with the next frame that is submitted. */
void glcd_panel_enable(struct glcd_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->enabled = !panel->stopped;
	mutex_unlock(&panel->lock);
}

static void glcd_panel_halt(struct glcd_panel *panel, bool keep_picture)
{
	struct glcd_receipt receipt;

	mutex_lock(&panel->lock);
	panel->enabled = false;
	mutex_unlock(&panel->lock);

	if (keep_picture)
		glcd_panel_flush(panel);
	cancel_delayed_work_sync(&panel->update);
	cancel_delayed_work_sync(&panel->refresh);
	if (!keep_picture)
		glcd_power_down(panel);

	mutex_lock(&panel->lock);
	panel->trusted = false;
	/* The next client may enable the panel with no picture of its own. */
	glcd_frame_clear(&panel->canvas.frame);
	receipt = glcd_swap_receipt(panel, (struct glcd_receipt){});
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

void glcd_panel_disable(struct glcd_panel *panel)
{
	mutex_lock(&panel->halting);
	if (!panel->stopped)
		glcd_panel_halt(panel, false);
	mutex_unlock(&panel->halting);
}

/* For good: the device is unbound, or the system shuts down. */
void glcd_panel_stop(struct glcd_panel *panel)
{
	mutex_lock(&panel->halting);
	mutex_lock(&panel->lock);
	panel->stopped = true;
	mutex_unlock(&panel->lock);
	glcd_panel_halt(panel, READ_ONCE(panel->keep_picture));
	mutex_unlock(&panel->halting);
}

static void glcd_panel_release(void *context)
{
	struct glcd_panel *panel = context;

	destroy_workqueue(panel->queue);
	glcd_power_release(panel);
	mutex_destroy(&panel->lock);
	mutex_destroy(&panel->halting);
}

static int glcd_panel_init(struct glcd_panel *panel, const struct glcd_chip *chip,
			   struct glcd_bus *bus)
{
	struct glcd_frame frame = { chip->width, chip->height };
	size_t size = glcd_frame_size(&frame);
	struct device *dev = panel->dev;
	u8 *frames, *memory;

	frames = devm_kcalloc(dev, 2, size, GFP_KERNEL);
	memory = devm_kzalloc(dev, glcd_glass_memory(chip), GFP_KERNEL);
	if (!frames || !memory)
		return -ENOMEM;

	panel->canvas.frame = frame;
	panel->canvas.frame.bits = frames;
	panel->sent = frame;
	panel->sent.bits = frames + size;
	glcd_glass_init(&panel->glass, chip, bus, memory);

	/* At the usual priority, busy tasks would stretch every frame. */
	panel->queue = alloc_ordered_workqueue("glcd-%s", WQ_HIGHPRI, dev_name(dev));
	if (!panel->queue)
		return -ENOMEM;

	mutex_init(&panel->halting);
	mutex_init(&panel->lock);
	INIT_DELAYED_WORK(&panel->update, glcd_update_work);
	INIT_DELAYED_WORK(&panel->refresh, glcd_refresh_work);
	glcd_fault_init(panel);

	return devm_add_action_or_reset(dev, glcd_panel_release, panel);
}

/* The panel has to be stopped before the unbind ends. */
struct glcd_panel *glcd_panel_create(struct device *dev, const struct glcd_chip *chip,
				     struct glcd_bus *bus, const struct glcd_pace *pace,
				     const struct glcd_style *style)
{
	struct glcd_panel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return ERR_PTR(-ENOMEM);

	panel->dev = dev;
	panel->pace = *pace;
	panel->canvas.style = *style;
	ret = glcd_power_init(panel) ?: glcd_panel_init(panel, chip, bus) ?:
	      glcd_debugfs_add(panel);
	if (ret)
		return ERR_PTR(ret);

	glcd_apply_defaults(panel);
	dev_set_drvdata(dev, panel);

	return panel;
}

void glcd_panel_set_client(struct glcd_panel *panel, struct glcd_client client)
{
	panel->client = client;
}

void *glcd_panel_client(struct glcd_panel *panel)
{
	return panel->client.context;
}
