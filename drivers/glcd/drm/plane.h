/* SPDX-License-Identifier: GPL-2.0 */
/* The primary plane. */

#ifndef GLCD_PLANE_H
#define GLCD_PLANE_H

struct glcd_device;

int glcd_plane_init(struct glcd_device *glcd);
int glcd_plane_redraw(void *context);

#endif
