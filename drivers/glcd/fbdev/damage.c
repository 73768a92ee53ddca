// SPDX-License-Identifier: GPL-2.0
/* What is drawn on the fbdev, into the next frame. */

#include <drm/drm_drv.h>

#include "damage.h"

#define GLCD_FB_EVERYTHING	DRM_RECT_INIT(0, 0, SHRT_MAX, SHRT_MAX)

struct glcd_fb_view glcd_fb_get_view(struct glcd_fbdev *fbdev)
{
	struct glcd_fb_view view;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->damage.lock, flags);
	view = fbdev->damage.view;
	spin_unlock_irqrestore(&fbdev->damage.lock, flags);

	return view;
}

/* Return whether any of @rect, which is in the buffer's pixels, is on show. */
static bool glcd_fb_convert(struct glcd_fbdev *fbdev, struct glcd_canvas *canvas,
			    struct drm_rect rect)
{
	struct glcd_fb_view view = glcd_fb_get_view(fbdev);
	struct glcd_style style = canvas->style;
	struct drm_rect shown;
	u8 luma[GLCD_SPAN];
	int x, y, count;

	drm_rect_init(&shown, 0, view.top, fbdev->geometry.width, fbdev->geometry.height);
	if (!drm_rect_intersect(&rect, &shown))
		return false;

	/* The plane's own rotation is for framebuffers. */
	style.reflect_x = view.upside_down;
	style.reflect_y = view.upside_down;

	for (y = rect.y1; y < rect.y2; y++) {
		const u8 *row = fbdev->info->screen_buffer + y * view.pitch;

		for (x = rect.x1; x < rect.x2; x += count) {
			count = min(rect.x2 - x, GLCD_SPAN);
			glcd_luminance(luma, view.format, row, x, count);
			glcd_draw_row(&canvas->frame, &style, luma, x, y - view.top, count);
		}
	}

	return true;
}

void glcd_fb_draw_all(struct glcd_source *source, struct glcd_canvas *canvas)
{
	glcd_fb_convert(to_glcd_fbdev(source), canvas, GLCD_FB_EVERYTHING);
	glcd_fb_arm_fsync(to_glcd_fbdev(source));
}

/* Return whether there is something to submit. */
static bool glcd_fb_draw(struct glcd_fbdev *fbdev, struct drm_rect rect)
{
	struct glcd_canvas *canvas;
	bool drawn = false;
	int idx;

	if (!drm_dev_enter(fbdev->drm, &idx))
		return false;

	canvas = glcd_panel_lock(fbdev->panel);
	if (fbdev->source.shown)
		drawn = glcd_fb_convert(fbdev, canvas, rect);
	glcd_panel_unlock(fbdev->panel);
	drm_dev_exit(idx);

	return drawn;
}

/* The same, for the pixels that some bytes of the buffer belong to. */
bool glcd_fb_draw_bytes(struct glcd_fbdev *fbdev, size_t offset, size_t length)
{
	struct glcd_fb_view view = glcd_fb_get_view(fbdev);
	u32 first = offset / view.pitch, last = (offset + length - 1) / view.pitch;
	struct drm_rect rect = { 0, first, SHRT_MAX, last + 1 };

	if (first == last) {
		rect.x1 = offset % view.pitch * 8 / view.bpp;
		rect.x2 = DIV_ROUND_UP((offset % view.pitch + length) * 8, view.bpp);
	}

	return glcd_fb_draw(fbdev, rect);
}

void glcd_fb_submit(struct glcd_fbdev *fbdev)
{
	int idx;

	if (!drm_dev_enter(fbdev->drm, &idx))
		return;

	glcd_panel_submit(fbdev->panel, (struct glcd_completion){});
	drm_dev_exit(idx);
}

static void glcd_fb_damage_work(struct work_struct *work)
{
	struct glcd_fbdev *fbdev = container_of(work, struct glcd_fbdev, damage.work);
	struct drm_rect rect = {};

	spin_lock_irq(&fbdev->damage.lock);
	swap(rect, fbdev->damage.rect);
	spin_unlock_irq(&fbdev->damage.lock);

	if (glcd_fb_draw(fbdev, rect))
		glcd_fb_submit(fbdev);
}

/* From any context. */
void glcd_fb_damage_area(struct glcd_fbdev *fbdev, u32 x, u32 y, u32 width, u32 height)
{
	struct drm_rect *all = &fbdev->damage.rect;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->damage.lock, flags);
	if (!drm_rect_visible(all))
		drm_rect_init(all, x, y, 0, 0);
	all->x1 = min_t(int, all->x1, x);
	all->y1 = min_t(int, all->y1, y);
	all->x2 = max_t(int, all->x2, x + width);
	all->y2 = max_t(int, all->y2, y + height);
	spin_unlock_irqrestore(&fbdev->damage.lock, flags);

	schedule_work(&fbdev->damage.work);
	glcd_fb_arm_fsync(fbdev);
}

/*
 * fsync() does nothing but flush the deferred I/O. So whatever gives the fbdev a
 * frame to send calls this afterwards, and sync.c waits for the frame in that work.
 */
void glcd_fb_arm_fsync(struct glcd_fbdev *fbdev)
{
	schedule_delayed_work(&fbdev->info->deferred_work, fbdev->defio.delay);
}

void glcd_fb_set_view(struct glcd_fbdev *fbdev, struct glcd_fb_view view)
{
	unsigned long flags;

	spin_lock_irqsave(&fbdev->damage.lock, flags);
	fbdev->damage.view = view;
	fbdev->damage.rect = GLCD_FB_EVERYTHING;
	spin_unlock_irqrestore(&fbdev->damage.lock, flags);

	schedule_work(&fbdev->damage.work);
	glcd_fb_arm_fsync(fbdev);
}

void glcd_fb_damage_flush(struct glcd_fbdev *fbdev)
{
	flush_work(&fbdev->damage.work);
}

void glcd_fb_damage_init(struct glcd_fbdev *fbdev)
{
	spin_lock_init(&fbdev->damage.lock);
	INIT_WORK(&fbdev->damage.work, glcd_fb_damage_work);
}

void glcd_fb_damage_fini(struct glcd_fbdev *fbdev)
{
	cancel_work_sync(&fbdev->damage.work);
}
