/* SPDX-License-Identifier: GPL-2.0 */
/* What a panel and whoever draws on it hand to each other. */

#ifndef GLCD_CLIENT_H
#define GLCD_CLIENT_H

#include "../picture/convert.h"

/**
 * struct glcd_completion - a request to hear when a frame has been dealt with
 * @complete: called once, when the frame is sent, has failed or is not wanted
 * @context: its first argument
 * @event: its second
 */
struct glcd_completion {
	void (*complete)(void *context, void *event);
	void *context;
	void *event;
};

static inline void glcd_complete(struct glcd_completion completion)
{
	if (completion.complete)
		completion.complete(completion.context, completion.event);
}

/**
 * struct glcd_client - whoever draws on a panel
 * @redraw: draw the picture again, as the style has changed
 * @context: its argument
 */
struct glcd_client {
	int (*redraw)(void *context);
	void *context;
};

#endif
