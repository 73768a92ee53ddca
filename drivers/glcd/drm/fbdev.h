/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/fbN. */

#ifndef GLCD_FBDEV_H
#define GLCD_FBDEV_H

struct drm_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
void glcd_fbdev_setup(struct drm_device *drm);
void glcd_fbdev_exit(void);
#else
static inline void glcd_fbdev_setup(struct drm_device *drm) { }
static inline void glcd_fbdev_exit(void) { }
#endif

#endif
