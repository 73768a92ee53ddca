// SPDX-License-Identifier: GPL-2.0
/*
 * Who has the glass. It is whoever has a framebuffer on the plane, master or
 * not. When a master's close leaves the plane empty, it is the source.
 */

#include <drm/drm_drv.h>
#include <drm/drm_modeset_lock.h>

#include "device.h"
#include "source.h"

/* The source has to live until the device is unplugged. */
void glcd_source_attach(struct drm_device *drm, struct glcd_source *source)
{
	struct glcd_device *glcd = to_glcd(drm);

	glcd_panel_lock(glcd->panel);
	glcd->source = source;
	glcd_panel_unlock(glcd->panel);
}

struct glcd_source *glcd_source_of(struct drm_device *drm)
{
	return to_glcd(drm)->source;
}

bool glcd_source_owns(struct drm_device *drm, const struct drm_framebuffer *fb)
{
	struct glcd_source *source = glcd_source_of(drm);

	return source && source->fb == fb;
}

bool glcd_source_is_on_plane(struct drm_device *drm)
{
	struct drm_plane *plane = &to_glcd(drm)->plane;
	bool ours;

	drm_modeset_lock(&plane->mutex, NULL);
	ours = glcd_source_owns(drm, plane->state->fb);
	drm_modeset_unlock(&plane->mutex);

	return ours;
}

void glcd_source_show(struct drm_device *drm, struct glcd_canvas *canvas)
{
	struct glcd_source *source = glcd_source_of(drm);

	source->shown = true;
	source->draw(source, canvas);
	/* Damage to the next framebuffer says nothing about this picture. */
	canvas->stale = true;
}

void glcd_source_hide(struct drm_device *drm)
{
	struct glcd_source *source = glcd_source_of(drm);

	if (source)
		source->shown = false;
}

/* Draw the source again if it has the glass, and return whether it has. */
bool glcd_source_redraw(struct drm_device *drm)
{
	struct glcd_device *glcd = to_glcd(drm);
	struct glcd_canvas *canvas = glcd_panel_lock(glcd->panel);
	bool shown = glcd->source && glcd->source->shown;

	if (shown)
		glcd_source_show(drm, canvas);
	glcd_panel_unlock(glcd->panel);

	if (shown)
		glcd_panel_submit(glcd->panel, (struct glcd_completion){});

	return shown;
}

/*
 * Return whether the source has to commit. A lit panel needs no commit, and gets
 * none: whoever opens the device next expects to find the plane empty.
 */
static bool glcd_source_fill_in(struct glcd_device *glcd)
{
	struct drm_framebuffer *fb = glcd->plane.state->fb;
	struct glcd_canvas *canvas;

	if (fb)
		return glcd_source_owns(&glcd->drm, fb);
	if (!glcd->crtc.state->active)
		return true;

	canvas = glcd_panel_lock(glcd->panel);
	canvas->style.reflect_x = false;
	canvas->style.reflect_y = false;
	glcd_source_show(&glcd->drm, canvas);
	glcd_panel_unlock(glcd->panel);
	glcd_panel_submit(glcd->panel, (struct glcd_completion){});

	return false;
}

/* A client that was the master has closed the device, and its framebuffers are gone. */
void glcd_source_take_over(struct drm_device *drm)
{
	struct glcd_device *glcd = to_glcd(drm);
	struct drm_modeset_acquire_ctx ctx;
	struct glcd_source *source;
	bool commit = false;
	int ret;

	glcd_panel_lock(glcd->panel);
	source = glcd->source;
	glcd_panel_unlock(glcd->panel);
	if (!source)
		return;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, ctx, 0, ret);
	if (!READ_ONCE(glcd->has_master))
		commit = glcd_source_fill_in(glcd);
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	if (commit)
		source->restore(source);
}
