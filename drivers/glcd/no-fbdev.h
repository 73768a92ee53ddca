/* SPDX-License-Identifier: GPL-2.0 */
/* What stands in for fbdev/ in a driver that is built without it. */

#ifndef GLCD_NO_FBDEV_H
#define GLCD_NO_FBDEV_H

#include "drm/kms.h"

static inline int glcd_fbdev_create(struct drm_device *drm, struct glcd_panel *panel,
				    const struct glcd_geometry *geometry, int console)
{
	return 0;
}

static inline int glcd_fbdev_number(struct drm_device *drm) { return -1; }
static inline void glcd_fbdev_flush(struct drm_device *drm) { }
static inline void glcd_fbdev_suspend(struct drm_device *drm) { }
static inline void glcd_fbdev_resume(struct drm_device *drm) { }
static inline void glcd_fbdev_exit(void) { }

#endif
