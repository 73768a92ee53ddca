/* SPDX-License-Identifier: GPL-2.0 */
/* A panel from the inside, for this folder alone. */

#ifndef GLCD_STATE_H
#define GLCD_STATE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "client.h"
#include "glass.h"

struct glcd_stats {
	unsigned long frames;
	unsigned long bytes;
	unsigned long errors;
	unsigned long recoveries;
	unsigned long passes;
};

/**
 * struct glcd_panel - a module, its power and the work that feeds it
 * @dev: the device
 * @client: who draws on it
 * @reset: optional
 * @vdd: optional
 * @backlight: optional
 * @queue: ordered, so the two works never use the bus at once
 * @update: sends the latest frame, starting the chip first if need be
 * @refresh: does one step of the background refresh
 * @halting: keeps a disable and the stop apart
 * @lock: protects the fields from here to @stats; never held on the bus
 * @enabled: the panel is meant to be on
 * @stopped: it is going away, and stays as it is
 * @keep_picture: it stays lit when it stops
 * @owed: a frame has been submitted, and has not left @canvas
 * @sending: an update is on the bus
 * @changes: the number of updates that had something to send
 * @trusted: the glass is taken to show @sent; set from @queue, or while it is idle
 * @canvas: the latest frame
 * @receipt: for that frame
 * @sent: the last frame that went to the glass
 * @pace: what the glass is to be given before its next use
 * @scroll: likewise, whether it may scroll
 * @interval_ms: the time for a pass of the refresh; 0 for none
 * @reset_first: begin each pass with a reset, if that can help
 * @hurry: the owner has asked for this pass: add the cure, and take no rests
 * @step: the pass's next step
 * @due: when that step is due
 * @stats: for debugfs
 * @powered: @vdd is on. The fields from here on belong to @queue.
 * @rested: when other tasks have had their turn after the last update
 * @retry_ms: the last back-off; 0 unless the panel is at fault
 * @log_limit: for the messages about faults
 * @fault_logged: the present fault is in the log, and so its end should be
 * @glass: the chip and its bus
 */
struct glcd_panel {
	struct device *dev;
	struct glcd_client client;
	struct gpio_desc *reset;
	struct regulator *vdd;
	struct backlight_device *backlight;

	struct workqueue_struct *queue;
	struct delayed_work update;
	struct delayed_work refresh;

	struct mutex halting; /* see above */
	struct mutex lock; /* see above */
	bool enabled;
	bool stopped;
	bool keep_picture;
	bool owed;
	bool sending;
	unsigned int changes;
	bool trusted;
	struct glcd_canvas canvas;
	struct glcd_receipt receipt;
	struct glcd_frame sent;
	struct glcd_pace pace;
	bool scroll;
	unsigned int interval_ms;
	bool reset_first;
	bool hurry;
	unsigned int step;
	ktime_t due;
	struct glcd_stats stats;

	bool powered;
	ktime_t rested;
	unsigned int retry_ms;
	struct ratelimit_state log_limit;
	bool fault_logged;
	struct glcd_glass glass;
};

/* Called from the queue, before each use of the bus. */
static inline void glcd_panel_apply_settings(struct glcd_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	panel->glass.chip.may_scroll = panel->scroll;
	if (!memcmp(&panel->pace, &panel->glass.bus->pace, sizeof(panel->pace)))
		return;

	glcd_glass_set_pace(&panel->glass, panel->pace);
	/* The pass is now cut into other steps. */
	panel->step = 0;
}

#endif
