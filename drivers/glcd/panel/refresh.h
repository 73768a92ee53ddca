/* SPDX-License-Identifier: GPL-2.0 */
/* The background refresh. */

#ifndef GLCD_REFRESH_H
#define GLCD_REFRESH_H

struct glcd_panel;
struct work_struct;

void glcd_refresh_work(struct work_struct *work);
void glcd_refresh_restart(struct glcd_panel *panel);
void glcd_refresh_set_interval(struct glcd_panel *panel, unsigned int ms);
void glcd_refresh_now(struct glcd_panel *panel);

#endif
