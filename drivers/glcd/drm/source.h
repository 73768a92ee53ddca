/* SPDX-License-Identifier: GPL-2.0 */
/* A picture from within the kernel, which has the glass while no client's does. */

#ifndef GLCD_SOURCE_H
#define GLCD_SOURCE_H

#include <linux/types.h>

struct drm_device;
struct drm_framebuffer;
struct glcd_canvas;

/**
 * struct glcd_source - a picture whose pixels are in no DRM framebuffer
 * @fb: stands for it on the plane, and is never read
 * @draw: draw all of it; called under the panel's lock
 * @restore: a client has left. Commit @fb, unless there is a master.
 * @shown: it has the glass, and so may draw on the canvas by itself. This is to
 *	be read under the panel's lock.
 */
struct glcd_source {
	struct drm_framebuffer *fb;
	void (*draw)(struct glcd_source *source, struct glcd_canvas *canvas);
	void (*restore)(struct glcd_source *source);
	bool shown;
};

/* Whose framebuffer the plane has. */
enum glcd_plane_owner {
	GLCD_PLANE_EMPTY,
	GLCD_PLANE_SOURCE,
	GLCD_PLANE_CLIENT,
};

void glcd_source_attach(struct drm_device *drm, struct glcd_source *source);
struct glcd_source *glcd_source_of(struct drm_device *drm);
enum glcd_plane_owner glcd_source_plane_owner(struct drm_device *drm);

/* For this folder. The first three are called under the panel's lock. */
bool glcd_source_owns(struct drm_device *drm, const struct drm_framebuffer *fb);
void glcd_source_show(struct drm_device *drm, struct glcd_canvas *canvas);
void glcd_source_hide(struct drm_device *drm);
bool glcd_source_redraw(struct drm_device *drm);
void glcd_source_take_over(struct drm_device *drm);

#endif
