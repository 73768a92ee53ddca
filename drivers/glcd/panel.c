// SPDX-License-Identifier: GPL-2.0
/*
 * The work that sends the latest frame, and tries again until it is shown.
 *
 * Clients draw into the next frame and return. Frames that arrive while the
 * bus is busy merge there, so the glass is never more than one frame behind
 * the one on the wire.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "panel.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define GLCD_RETRY_MIN_MS	10U
#define GLCD_RETRY_MAX_MS	2000U
#define GLCD_LOG_INTERVAL	(60 * HZ)
#define GLCD_LOG_BURST		3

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

static void glcd_panel_fault(struct glcd_panel *panel, int error)
{
	panel->trusted = false;
	panel->stats.errors++;
	panel->retry_ms = clamp(2 * panel->retry_ms, GLCD_RETRY_MIN_MS,
				GLCD_RETRY_MAX_MS);

	if (!panel->fault_logged && __ratelimit(&panel->log_limit)) {
		dev_err(panel->dev, "%s (%pe); retrying\n",
			error == -ETIMEDOUT ? "the panel does not answer" :
					      "cannot write to the panel",
			ERR_PTR(error));
		panel->fault_logged = true;
	}

	if (panel->enabled)
		mod_delayed_work(panel->queue, &panel->update,
				 panel->receipt.notify ? 0 :
				 msecs_to_jiffies(panel->retry_ms));
}

static void glcd_panel_recovered(struct glcd_panel *panel)
{
	panel->stats.recoveries++;
	panel->retry_ms = 0;

	if (panel->fault_logged)
		dev_info(panel->dev, "recovered\n");
	panel->fault_logged = false;
}

/* Called from the queue, before each use of the bus. */
void glcd_panel_apply_pace(struct glcd_panel *panel)
{
	struct glcd_glass *glass = &panel->glass;

	lockdep_assert_held(&panel->lock);

	if (!memcmp(&panel->pace, &glass->chip.pace, sizeof(panel->pace)))
		return;

	glcd_glass_set_pace(glass, panel->pace);
	/* The pass is now cut into other steps. */
	panel->step = 0;
}

/* Called from the queue, with the @result of each use of the bus. */
void glcd_panel_account(struct glcd_panel *panel, int result)
{
	lockdep_assert_held(&panel->lock);

	panel->stats.bytes = panel->glass.bytes;
	if (result)
		glcd_panel_fault(panel, result);
	else if (panel->retry_ms)
		glcd_panel_recovered(panel);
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

static void glcd_update_work(struct work_struct *work)
{
	struct glcd_panel *panel = container_of(work, struct glcd_panel, update.work);
	unsigned long bytes = panel->glass.bytes;
	struct glcd_receipt receipt;
	ktime_t start = ktime_get();
	int ret;

	mutex_lock(&panel->lock);
	glcd_panel_apply_pace(panel);
	panel->sent = panel->next;
	receipt = glcd_swap_receipt(panel, (struct glcd_receipt){});
	mutex_unlock(&panel->lock);

	ret = glcd_panel_send(panel);
	trace_glcd_update(panel->dev, !panel->trusted, panel->glass.bytes - bytes,
			  ktime_us_delta(ktime_get(), start), ret);

	mutex_lock(&panel->lock);
	glcd_panel_account(panel, ret);
	panel->stats.frames += !ret;
	if (!ret && !panel->trusted) {
		panel->trusted = true;
		glcd_refresh_restart(panel);
	}
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

/* Send the next frame. Only a @receipt cuts a back-off short. */
void glcd_panel_submit(struct glcd_panel *panel, struct glcd_receipt receipt)
{
	mutex_lock(&panel->lock);
	if (panel->enabled && receipt.notify) {
		receipt = glcd_swap_receipt(panel, receipt);
		mod_delayed_work(panel->queue, &panel->update, 0);
	} else if (panel->enabled) {
		queue_delayed_work(panel->queue, &panel->update, 0);
	}
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

/* The panel starts with the next frame that is submitted. */
void glcd_panel_enable(struct glcd_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->enabled = true;
	mutex_unlock(&panel->lock);
}

void glcd_panel_disable(struct glcd_panel *panel)
{
	struct glcd_receipt receipt;

	mutex_lock(&panel->lock);
	panel->enabled = false;
	mutex_unlock(&panel->lock);

	cancel_delayed_work_sync(&panel->update);
	cancel_delayed_work_sync(&panel->refresh);
	glcd_power_down(panel);

	mutex_lock(&panel->lock);
	panel->trusted = false;
	/* The next client may enable the panel with no picture of its own. */
	memset(panel->next.bits, 0, sizeof(panel->next.bits));
	receipt = glcd_swap_receipt(panel, (struct glcd_receipt){});
	mutex_unlock(&panel->lock);

	glcd_notify(receipt);
}

static void glcd_panel_release(void *context)
{
	struct glcd_panel *panel = context;

	destroy_workqueue(panel->queue);
	mutex_destroy(&panel->lock);
}

/* @panel is zeroed but for its chip. It has to be disabled before the unbind ends. */
int glcd_panel_init(struct glcd_panel *panel, struct device *dev,
		    struct glcd_bus *bus)
{
	const struct glcd_chip *chip = &panel->glass.chip;
	struct glcd_op *ops;
	int ret;

	panel->dev = dev;
	panel->pace = chip->pace;
	panel->next.width = chip->width;
	panel->next.height = chip->height;
	panel->sent = panel->next;

	ret = glcd_power_init(panel);
	if (ret)
		return ret;

	ops = devm_kcalloc(dev, glcd_glass_capacity(chip), sizeof(*ops), GFP_KERNEL);
	if (!ops)
		return -ENOMEM;
	glcd_glass_init(&panel->glass, bus, ops);

	panel->queue = alloc_ordered_workqueue("glcd-%s", 0, dev_name(dev));
	if (!panel->queue)
		return -ENOMEM;

	mutex_init(&panel->lock);
	INIT_DELAYED_WORK(&panel->update, glcd_update_work);
	INIT_DELAYED_WORK(&panel->refresh, glcd_refresh_work);
	ratelimit_state_init(&panel->log_limit, GLCD_LOG_INTERVAL, GLCD_LOG_BURST);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);

	return devm_add_action_or_reset(dev, glcd_panel_release, panel);
}
