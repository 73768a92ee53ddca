// SPDX-License-Identifier: GPL-2.0
/* The primary plane: the damaged parts of a framebuffer, into the next frame. */

#include <linux/dma-direction.h>
#include <linux/iosys-map.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "../compat.h"
#include "device.h"
#include "plane.h"
#include "source.h"

static const u32 glcd_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

static const u64 glcd_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static int glcd_plane_check(struct drm_plane *plane, struct glcd_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* The framebuffer may be I/O memory, so its pixels are copied out first. */
static void glcd_read_span(u8 *luma, struct drm_plane_state *state,
			   unsigned int x, unsigned int y, unsigned int count)
{
	const struct drm_framebuffer *fb = state->fb;
	unsigned int bpp = drm_format_info_bpp(fb->format, 0);
	unsigned int offset = x * bpp / 8;
	u8 pixels[GLCD_SPAN * sizeof(u32)];

	iosys_map_memcpy_from(pixels, &to_drm_shadow_plane_state(state)->data[0],
			      (size_t)y * fb->pitches[0] + offset,
			      DIV_ROUND_UP((x + count) * bpp, 8) - offset);
	glcd_luminance(luma, fb->format->format, pixels, x - offset * 8 / bpp, count);
}

/* @rect lies within @view, and both are in the framebuffer's coordinates. */
static void glcd_convert_rect(struct glcd_canvas *canvas,
			      struct drm_plane_state *state,
			      const struct drm_rect *view, const struct drm_rect *rect)
{
	u8 luma[GLCD_SPAN];
	int x, y, count;

	for (y = rect->y1; y < rect->y2; y++) {
		for (x = rect->x1; x < rect->x2; x += count) {
			count = min(rect->x2 - x, GLCD_SPAN);
			glcd_read_span(luma, state, x, y, count);
			glcd_draw_row(&canvas->frame, &canvas->style, luma,
				      x - view->x1, y - view->y1, count);
		}
	}
}

/* Once the clips add up to more than the frame, the frame is cheaper. */
static void glcd_convert_damage(struct glcd_device *glcd, struct glcd_canvas *canvas,
				struct drm_plane_state *old, struct drm_plane_state *new)
{
	int budget = glcd->mode.hdisplay * glcd->mode.vdisplay;
	struct drm_atomic_helper_damage_iter iter;
	bool whole = canvas->stale;
	struct drm_rect view, clip;

	drm_rect_init(&view, new->src.x1 >> 16, new->src.y1 >> 16,
		      glcd->mode.hdisplay, glcd->mode.vdisplay);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	while (!whole && drm_atomic_helper_damage_iter_next(&iter, &clip)) {
		if (!drm_rect_intersect(&clip, &view))
			continue;

		budget -= drm_rect_width(&clip) * drm_rect_height(&clip);
		whole = budget < 0;
		if (!whole)
			glcd_convert_rect(canvas, new, &view, &clip);
	}

	if (whole)
		glcd_convert_rect(canvas, new, &view, &view);
	canvas->stale = false;
}

/* Half a turn is the same as both reflections. */
static void glcd_orient(struct glcd_canvas *canvas, unsigned int rotation)
{
	bool turned = rotation & DRM_MODE_ROTATE_180;
	bool reflect_x = rotation & DRM_MODE_REFLECT_X;
	bool reflect_y = rotation & DRM_MODE_REFLECT_Y;
	struct glcd_style *style = &canvas->style;

	reflect_x ^= turned;
	reflect_y ^= turned;
	if (style->reflect_x != reflect_x || style->reflect_y != reflect_y)
		canvas->stale = true;
	style->reflect_x = reflect_x;
	style->reflect_y = reflect_y;
}

static void glcd_plane_update(struct drm_plane *plane, struct glcd_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct glcd_device *glcd = to_glcd(plane->dev);
	struct glcd_canvas *canvas;
	int idx, ret = 0;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	if (new->visible)
		ret = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);

	canvas = glcd_panel_lock(glcd->panel);
	glcd_orient(canvas, new->rotation);
	glcd_source_hide(plane->dev);
	if (new->visible && glcd_source_owns(plane->dev, new->fb)) {
		glcd_source_show(plane->dev, canvas);
	} else if (new->visible && !ret) {
		glcd_convert_damage(glcd, canvas, old, new);
	} else {
		glcd_frame_clear(&canvas->frame);
		canvas->stale = true;
	}
	glcd_panel_unlock(glcd->panel);

	if (ret)
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: %pe\n",
				    ERR_PTR(ret));
	else if (new->visible)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs glcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = glcd_plane_check,
	.atomic_update = glcd_plane_update,
};

static const struct drm_plane_funcs glcd_plane_funcs = {
	DRM_GEM_SHADOW_PLANE_FUNCS,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
};

int glcd_plane_init(struct glcd_device *glcd)
{
	int ret;

	ret = drm_universal_plane_init(&glcd->drm, &glcd->plane, 0,
				       &glcd_plane_funcs, glcd_formats,
				       ARRAY_SIZE(glcd_formats), glcd_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&glcd->plane, &glcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&glcd->plane);

	ret = drm_plane_create_rotation_property(&glcd->plane, DRM_MODE_ROTATE_0,
						 DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_180 |
						 DRM_MODE_REFLECT_X | DRM_MODE_REFLECT_Y);
	if (ret)
		return ret;

	/* Over black, premultiplied alpha leaves the colours as they are. */
	return drm_plane_create_blend_mode_property(&glcd->plane,
						    BIT(DRM_MODE_BLEND_PREMULTI));
}

/* Convert the picture on show again, if there is one. */
int glcd_plane_redraw(void *context)
{
	struct glcd_device *glcd = context;
	struct drm_framebuffer *fb;
	int ret;

	if (glcd_source_redraw(&glcd->drm))
		return 0;

	drm_modeset_lock(&glcd->plane.mutex, NULL);
	fb = glcd->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&glcd->plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
