/* SPDX-License-Identifier: GPL-2.0 */
/* A panel that keeps showing the latest frame, while no client waits for it. */

#ifndef GLCD_PANEL_H
#define GLCD_PANEL_H

#include "client.h"

struct device;
struct glcd_bus;
struct glcd_chip;
struct glcd_pace;
struct glcd_panel;

struct glcd_panel *glcd_panel_create(struct device *dev, const struct glcd_chip *chip,
				     struct glcd_bus *bus, const struct glcd_pace *pace,
				     const struct glcd_style *style);
void glcd_panel_set_client(struct glcd_panel *panel, struct glcd_client client);
void *glcd_panel_client(struct glcd_panel *panel);
void glcd_panel_enable(struct glcd_panel *panel);
void glcd_panel_disable(struct glcd_panel *panel);
void glcd_panel_stop(struct glcd_panel *panel);
struct glcd_canvas *glcd_panel_lock(struct glcd_panel *panel);
void glcd_panel_unlock(struct glcd_panel *panel);
void glcd_panel_submit(struct glcd_panel *panel, struct glcd_completion completion);
int glcd_panel_wait(struct glcd_panel *panel);
unsigned long glcd_panel_changes(struct glcd_panel *panel);

#endif
