// SPDX-License-Identifier: GPL-2.0
/* Errors on the bus: counting and logging them, and trying again. */

#include <linux/device.h>
#include <linux/ratelimit.h>

#include "fault.h"
#include "state.h"

#define GLCD_RETRY_MIN_MS	10U
#define GLCD_RETRY_MAX_MS	2000U
#define GLCD_LOG_INTERVAL	(60 * HZ)
#define GLCD_LOG_BURST		3

void glcd_fault_init(struct glcd_panel *panel)
{
	ratelimit_state_init(&panel->log_limit, GLCD_LOG_INTERVAL, GLCD_LOG_BURST);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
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

/* Called from the queue, with the @result of each use of the bus. */
void glcd_fault_account(struct glcd_panel *panel, int result)
{
	lockdep_assert_held(&panel->lock);

	panel->stats.bytes = panel->glass.bytes;
	if (result)
		glcd_panel_fault(panel, result);
	else if (panel->retry_ms)
		glcd_panel_recovered(panel);
}
