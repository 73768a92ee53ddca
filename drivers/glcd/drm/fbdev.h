/* SPDX-License-Identifier: GPL-2.0 */
/* /dev/fbN. */

#ifndef GLCD_FBDEV_H
#define GLCD_FBDEV_H

#include <linux/types.h>

struct drm_framebuffer;
struct glcd_canvas;
struct glcd_device;

#ifdef CONFIG_DRM_FBDEV_EMULATION
int glcd_fbdev_create(struct glcd_device *glcd);
void glcd_fbdev_remove(struct glcd_device *glcd);
bool glcd_fbdev_show(struct glcd_device *glcd, struct drm_framebuffer *fb,
		     struct glcd_canvas *canvas);
void glcd_fbdev_restore(struct glcd_device *glcd);
void glcd_fbdev_flush(struct glcd_device *glcd);
int glcd_fbdev_number(struct glcd_device *glcd);
void glcd_fbdev_exit(void);
#else
static inline int glcd_fbdev_create(struct glcd_device *glcd) { return 0; }
static inline void glcd_fbdev_remove(struct glcd_device *glcd) { }
static inline bool glcd_fbdev_show(struct glcd_device *glcd, struct drm_framebuffer *fb,
				   struct glcd_canvas *canvas) { return false; }
static inline void glcd_fbdev_restore(struct glcd_device *glcd) { }
static inline void glcd_fbdev_flush(struct glcd_device *glcd) { }
static inline int glcd_fbdev_number(struct glcd_device *glcd) { return -1; }
static inline void glcd_fbdev_exit(void) { }
#endif

#endif
