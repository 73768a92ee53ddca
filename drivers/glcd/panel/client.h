/* SPDX-License-Identifier: GPL-2.0 */
/* What a panel and whoever draws on it hand to each other. */

#ifndef GLCD_CLIENT_H
#define GLCD_CLIENT_H

#include "../picture/convert.h"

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
