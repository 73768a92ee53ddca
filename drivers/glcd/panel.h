/* SPDX-License-Identifier: GPL-2.0 */
/* A panel that keeps showing the latest frame, while no client waits for it. */

#ifndef GLCD_PANEL_H
#define GLCD_PANEL_H

#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "glass.h"

/**
 * struct glcd_receipt - a request to hear when a frame has been dealt with
 * @notify: called once, when the frame is sent, has failed or is not wanted
 * @client: its first argument
 * @token: its second
 */
struct glcd_receipt {
	void (*notify)(void *client, void *token);
	void *client;
	void *token;
};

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
 * @reset: optional
 * @vdd: optional
 * @backlight: optional
 * @queue: ordered, so the two works never use the bus at once
 * @update: sends @next, starting the chip first if need be
 * @refresh: does one step of the background refresh
 * @lock: protects the fields from here to @stats; never held on the bus
 * @enabled: the panel is meant to be on
 * @trusted: the glass is taken to show @sent; set from @queue, or while it is idle
 * @next: the latest frame
 * @receipt: for @next
 * @sent: the last frame that went to the glass
 * @pace: what the glass is to be given before its next use
 * @interval_ms: the time for a pass of the refresh; 0 for none
 * @reset_first: begin each pass with a reset, if that can help
 * @hurry: the owner has asked for this pass: add the cure, and take no rests
 * @step: the pass's next step
 * @due: when that step is due
 * @stats: for debugfs
 * @powered: @vdd is on. The fields from here on belong to @queue.
 * @retry_ms: the last back-off; 0 unless the panel is at fault
 * @log_limit: for the messages about faults
 * @fault_logged: the present fault is in the log, and so its end should be
 * @glass: the chip and its bus
 */
struct glcd_panel {
	struct device *dev;
	struct gpio_desc *reset;
	struct regulator *vdd;
	struct backlight_device *backlight;

	struct workqueue_struct *queue;
	struct delayed_work update;
	struct delayed_work refresh;

	struct mutex lock; /* see above */
	bool enabled;
	bool trusted;
	struct glcd_frame next;
	struct glcd_receipt receipt;
	struct glcd_frame sent;
	struct glcd_pace pace;
	unsigned int interval_ms;
	bool reset_first;
	bool hurry;
	unsigned int step;
	ktime_t due;
	struct glcd_stats stats;

	bool powered;
	unsigned int retry_ms;
	struct ratelimit_state log_limit;
	bool fault_logged;
	struct glcd_glass glass;
};

/* panel.c */
int glcd_panel_init(struct glcd_panel *panel, struct device *dev,
		    struct glcd_bus *bus);
void glcd_panel_enable(struct glcd_panel *panel);
void glcd_panel_disable(struct glcd_panel *panel);
void glcd_panel_submit(struct glcd_panel *panel, struct glcd_receipt receipt);
void glcd_panel_apply_pace(struct glcd_panel *panel);
void glcd_panel_account(struct glcd_panel *panel, int result);

/* power.c */
int glcd_power_init(struct glcd_panel *panel);
int glcd_power_up(struct glcd_panel *panel);
int glcd_power_reset(struct glcd_panel *panel);
void glcd_power_down(struct glcd_panel *panel);

/* refresh.c */
void glcd_refresh_work(struct work_struct *work);
void glcd_refresh_restart(struct glcd_panel *panel);
void glcd_refresh_set_interval(struct glcd_panel *panel, unsigned int ms);
void glcd_refresh_now(struct glcd_panel *panel);

#endif
