// SPDX-License-Identifier: GPL-2.0
/*
 * Who has the glass. It is whoever has a framebuffer on the plane, master or
 * not. When a client's close leaves the plane empty, it is the source.
 */

#include <drm/drm_atomic.h>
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

static enum glcd_plane_owner glcd_plane_owner(struct glcd_device *glcd)
{
	struct drm_framebuffer *fb = glcd->plane.state->fb;

	if (!fb)
		return GLCD_PLANE_EMPTY;

	return glcd_source_owns(&glcd->drm, fb) ? GLCD_PLANE_SOURCE : GLCD_PLANE_CLIENT;
}

enum glcd_plane_owner glcd_source_plane_owner(struct drm_device *drm)
{
	struct glcd_device *glcd = to_glcd(drm);
	enum glcd_plane_owner owner;

	drm_modeset_lock(&glcd->plane.mutex, NULL);
	owner = glcd_plane_owner(glcd);
	drm_modeset_unlock(&glcd->plane.mutex);

	return owner;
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
	enum glcd_plane_owner owner = glcd_plane_owner(glcd);
	struct glcd_canvas *canvas;

	if (owner == GLCD_PLANE_CLIENT)
		return false;
	if (owner == GLCD_PLANE_SOURCE || !glcd->crtc.state->active)
		return true;

	/* The commit that emptied the plane may still be about to clear the canvas. */
	drm_crtc_commit_wait(glcd->crtc.state->commit);

	canvas = glcd_panel_lock(glcd->panel);
	glcd_source_show(&glcd->drm, canvas);
	glcd_panel_unlock(glcd->panel);
	glcd_panel_submit(glcd->panel, (struct glcd_completion){});

	return false;
}

/* A client has closed the device, and its framebuffers are gone. */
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
	/* This is set first, so that a master who is just leaving cannot miss it. */
	smp_store_mb(glcd->take_over_pending, true);
	if (!READ_ONCE(glcd->has_master)) {
		WRITE_ONCE(glcd->take_over_pending, false);
		commit = glcd_source_fill_in(glcd);
	}
	DRM_MODESET_LOCK_ALL_END(drm, ctx, ret);

	if (commit)
		source->restore(source);
}
