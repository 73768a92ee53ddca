/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's supply, reset line and backlight. */

#ifndef GLCD_POWER_H
#define GLCD_POWER_H

struct glcd_panel;

int glcd_power_init(struct glcd_panel *panel);
int glcd_power_up(struct glcd_panel *panel);
int glcd_power_reset(struct glcd_panel *panel);
void glcd_power_release(struct glcd_panel *panel);
void glcd_power_down(struct glcd_panel *panel);

#endif
