/* SPDX-License-Identifier: GPL-2.0 */
/* Each panel's counters and picture in debugfs. */

#ifndef GLCD_DEBUGFS_H
#define GLCD_DEBUGFS_H

struct glcd_panel;

void glcd_debugfs_init(void);
void glcd_debugfs_exit(void);
int glcd_debugfs_add(struct glcd_panel *panel);

#endif
