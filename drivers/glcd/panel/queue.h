/* SPDX-License-Identifier: GPL-2.0 */
/* The work that uses a panel's bus. */

#ifndef GLCD_QUEUE_H
#define GLCD_QUEUE_H

#include "client.h"

struct glcd_panel;

int glcd_queue_init(struct glcd_panel *panel);
void glcd_queue_destroy(struct glcd_panel *panel);
void glcd_queue_update(struct glcd_panel *panel, struct glcd_completion *completion);
void glcd_queue_refresh(struct glcd_panel *panel);
void glcd_queue_flush(struct glcd_panel *panel);
void glcd_queue_cancel(struct glcd_panel *panel);

#endif
