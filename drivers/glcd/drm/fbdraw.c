// SPDX-License-Identifier: GPL-2.0
/*
 * What is drawn on the fbdev, into the next frame; and waiting until it is sent.
 *
 * fsync() does nothing but flush the deferred I/O. So that work is kept pending
 * while a frame is on its way, and waits for the frame when it is flushed.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_drv.h>

#include "fbdraw.h"
#include "fbstate.h"

#define GLCD_TICK_NS	(NSEC_PER_SEC / GLCD_NOMINAL_HZ)

static struct glcd_fb_view glcd_fb_view(struct glcd_fbdev *fbdev)
{
	struct glcd_fb_view view;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	view = fbdev->view;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	return view;
}

/* Return whether any of @rect, which is in the buffer's pixels, is on show. */
static bool glcd_fb_convert(struct glcd_fbdev *fbdev, struct glcd_canvas *canvas,
			    struct drm_rect rect)
{
	const struct drm_display_mode *mode = &fbdev->glcd->mode;
	struct glcd_fb_view view = glcd_fb_view(fbdev);
	struct drm_rect shown;
	u8 luma[GLCD_SPAN];
	int x, y, count;

	drm_rect_init(&shown, 0, view.top, mode->hdisplay, mode->vdisplay);
	if (!drm_rect_intersect(&rect, &shown))
		return false;

	for (y = rect.y1; y < rect.y2; y++) {
		const u8 *row = fbdev->info->screen_buffer + y * view.pitch;

		for (x = rect.x1; x < rect.x2; x += count) {
			count = min(rect.x2 - x, GLCD_SPAN);
			glcd_luminance(luma, view.format, row, x, count);
			glcd_draw_row(&canvas->frame, &canvas->style, luma, x,
				      y - view.top, count);
		}
	}

	return true;
}

void glcd_fb_draw_all(struct glcd_fbdev *fbdev, struct glcd_canvas *canvas)
{
	glcd_fb_convert(fbdev, canvas, DRM_RECT_INIT(0, 0, SHRT_MAX, SHRT_MAX));
}

/* Return whether there is something to submit. The device has been entered. */
static bool glcd_fb_draw(struct glcd_fbdev *fbdev, struct drm_rect rect)
{
	struct glcd_device *glcd = fbdev->glcd;
	struct glcd_canvas *canvas = glcd_panel_lock(glcd->panel);
	bool drawn = glcd->fbdev_shown && glcd_fb_convert(fbdev, canvas, rect);

	glcd_panel_unlock(glcd->panel);

	return drawn;
}

static void glcd_fb_update(struct glcd_fbdev *fbdev, struct drm_rect rect)
{
	int idx;

	if (!drm_dev_enter(&fbdev->glcd->drm, &idx))
		return;

	if (glcd_fb_draw(fbdev, rect))
		glcd_panel_submit(fbdev->glcd->panel, (struct glcd_receipt){});
	drm_dev_exit(idx);
}

/* The pixels that some bytes of the buffer belong to. */
static struct drm_rect glcd_fb_rect(struct glcd_fbdev *fbdev, u32 offset, u32 length)
{
	struct glcd_fb_view view = glcd_fb_view(fbdev);
	u32 first = offset / view.pitch, last = (offset + length - 1) / view.pitch;
	struct drm_rect rect = { 0, first, SHRT_MAX, last + 1 };

	if (first == last) {
		rect.x1 = offset % view.pitch * 8 / view.bpp;
		rect.x2 = DIV_ROUND_UP((offset % view.pitch + length) * 8, view.bpp);
	}

	return rect;
}

static void glcd_fb_arm_sync(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);
}

void glcd_fb_damage_work(struct work_struct *work)
{
	struct glcd_fbdev *fbdev = container_of(work, struct glcd_fbdev, damage_work);
	struct drm_rect rect = {};

	spin_lock_irq(&fbdev->lock);
	swap(rect, fbdev->damage);
	spin_unlock_irq(&fbdev->lock);

	glcd_fb_update(fbdev, rect);
}

/* From any context. */
void glcd_fb_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct glcd_fbdev *fbdev = info->par;
	struct drm_rect *all = &fbdev->damage;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	if (!drm_rect_visible(all))
		drm_rect_init(all, x, y, 0, 0);
	all->x1 = min_t(int, all->x1, x);
	all->y1 = min_t(int, all->y1, y);
	all->x2 = max_t(int, all->x2, x + width);
	all->y2 = max_t(int, all->y2, y + height);
	spin_unlock_irqrestore(&fbdev->lock, flags);

	schedule_work(&fbdev->damage_work);
}

void glcd_fb_damage_all(struct fb_info *info)
{
	glcd_fb_damage_area(info, 0, 0, SHRT_MAX, SHRT_MAX);
	glcd_fb_arm_sync(info);
}

void glcd_fb_damage_range(struct fb_info *info, size_t offset, size_t length)
{
	glcd_fb_update(info->par, glcd_fb_rect(info->par, offset, length));
	glcd_fb_arm_sync(info);
}

/*
 * Writers through mmap() stand still while the deferred I/O waits. So if there
 * can be any, it waits only for an fsync(), which holds the file's lock.
 */
static bool glcd_fb_may_wait(struct glcd_fbdev *fbdev)
{
	bool may;

	spin_lock_irq(&fbdev->lock);
	may = !fbdev->inode;
	spin_unlock_irq(&fbdev->lock);
	if (may)
		return true;

	/* Either a later fsync() finds the work pending, or we see its lock. */
	glcd_fb_arm_sync(fbdev->info);
	smp_mb(); /* pairs with taking that lock */

	spin_lock_irq(&fbdev->lock);
	may = fbdev->inode && inode_is_locked(fbdev->inode);
	spin_unlock_irq(&fbdev->lock);

	return may;
}

void glcd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_panel *panel = fbdev->glcd->panel;
	struct fb_deferred_io_pageref *page;
	bool drawn = false;
	int idx;

	if (!drm_dev_enter(&fbdev->glcd->drm, &idx))
		return;

	flush_work(&fbdev->damage_work);
	list_for_each_entry(page, pages, list)
		drawn |= glcd_fb_draw(fbdev, glcd_fb_rect(fbdev, page->offset, PAGE_SIZE));
	if (drawn)
		glcd_panel_submit(panel, (struct glcd_receipt){});

	if (glcd_panel_is_busy(panel) && glcd_fb_may_wait(fbdev))
		glcd_panel_flush(panel);
	drm_dev_exit(idx);
}

/* Return once all that was drawn is sent, or at the next tick if that is nothing. */
void glcd_fb_wait(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_panel *panel = fbdev->glcd->panel;
	ktime_t tick = (div_u64(ktime_get(), GLCD_TICK_NS) + 1) * GLCD_TICK_NS;
	unsigned int before;
	bool sent = false;
	int idx;

	if (drm_dev_enter(&fbdev->glcd->drm, &idx)) {
		before = glcd_panel_changes(panel);
		flush_delayed_work(&info->deferred_work);
		glcd_panel_flush(panel);
		sent = glcd_panel_changes(panel) != before;
		drm_dev_exit(idx);
	}
	if (sent)
		return;

	set_current_state(TASK_IDLE);
	schedule_hrtimeout(&tick, HRTIMER_MODE_ABS);
}
