/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/fbN. */

#ifndef GLCD_FBDEV_H
#define GLCD_FBDEV_H

#include "../drm/kms.h"

int glcd_fbdev_create(struct drm_device *drm, struct glcd_panel *panel,
		      const struct glcd_geometry *geometry, int console);
int glcd_fbdev_number(struct drm_device *drm);
void glcd_fbdev_flush(struct drm_device *drm);
void glcd_fbdev_suspend(struct drm_device *drm);
void glcd_fbdev_resume(struct drm_device *drm);
void glcd_fbdev_exit(void);

#endif
