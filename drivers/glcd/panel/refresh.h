/* SPDX-License-Identifier: GPL-2.0 */
/* The timetable of the background refresh. */

#ifndef GLCD_REFRESH_H
#define GLCD_REFRESH_H

#include <linux/ktime.h>

struct seq_file;

/**
 * struct glcd_refresh - where a panel's refresh stands; its owner locks it
 * @interval_ms: a setting: the time for a pass; 0 for none
 * @reset_first: a setting: begin each pass with a reset, if that can help
 * @requested: the owner has asked for this pass, so it takes no rests
 * @next: the pass's next step
 * @due: when that step is due
 * @passes: how many have been completed
 */
struct glcd_refresh {
	unsigned int interval_ms;
	bool reset_first;
	bool requested;
	unsigned int next;
	ktime_t due;
	unsigned long passes;
};

/**
 * struct glcd_refresh_step - what is to be done now
 * @index: the step of the pass
 * @count: the steps that the pass has
 * @reset: reset the chip before it
 * @cure: follow it with the controller's cure for hidden state
 */
struct glcd_refresh_step {
	unsigned int index;
	unsigned int count;
	bool reset;
	bool cure;
};

void glcd_refresh_restart(struct glcd_refresh *refresh);
void glcd_refresh_request(struct glcd_refresh *refresh);
void glcd_refresh_set_interval(struct glcd_refresh *refresh, unsigned int ms);
long glcd_refresh_delay(struct glcd_refresh *refresh, unsigned int steps);
struct glcd_refresh_step glcd_refresh_begin_step(struct glcd_refresh *refresh,
						 unsigned int steps);
void glcd_refresh_end_step(struct glcd_refresh *refresh, const struct glcd_refresh_step *step);
void glcd_refresh_show(const struct glcd_refresh *refresh, struct seq_file *file);

#endif
