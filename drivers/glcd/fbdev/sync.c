// SPDX-License-Identifier: GPL-2.0
/* Waiting until what was drawn is on the glass: fsync() and FBIO_WAITFORVSYNC. */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>

#include <drm/drm_drv.h>

#include "damage.h"
#include "mmap.h"
#include "sync.h"

#define GLCD_TICK_NS	(NSEC_PER_SEC / GLCD_NOMINAL_HZ)
/* Waiting has a frame sent whole, so the deferred I/O is to run only when it is flushed. */
#define GLCD_DEFERRED_IO_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* Submit all that has been drawn. */
void glcd_fb_flush(struct glcd_fbdev *fbdev)
{
	glcd_fb_damage_flush(fbdev);
	glcd_fb_mmap_flush(fbdev);
}

/* Return 1 if anything was sent meanwhile, 0 if not, or an error on a fatal signal. */
static int glcd_fb_wait(struct glcd_fbdev *fbdev)
{
	unsigned long changes;
	int idx, ret;

	if (!drm_dev_enter(fbdev->drm, &idx))
		return 0;

	changes = glcd_panel_changes(fbdev->panel);
	glcd_fb_flush(fbdev);
	ret = glcd_panel_wait(fbdev->panel);
	if (!ret && glcd_panel_changes(fbdev->panel) != changes)
		ret = 1;
	drm_dev_exit(idx);

	return ret;
}

/* Return once all that was drawn is sent, or at the next tick if that is nothing. */
int glcd_fb_wait_for_vsync(struct glcd_fbdev *fbdev)
{
	ktime_t tick = (div_u64(ktime_get(), GLCD_TICK_NS) + 1) * GLCD_TICK_NS;
	int ret = glcd_fb_wait(fbdev);

	if (ret)
		return min(ret, 0);

	set_current_state(TASK_KILLABLE);
	schedule_hrtimeout(&tick, HRTIMER_MODE_ABS);

	return 0;
}

/* There are never any @pages, as mmap.c keeps its own. No writer waits for this. */
static void glcd_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	glcd_fb_wait(info->par);
}

int glcd_fb_sync_init(struct glcd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	fbdev->defio.delay = msecs_to_jiffies(GLCD_DEFERRED_IO_MS);
	fbdev->defio.deferred_io = glcd_fb_deferred_io;
	info->fbdefio = &fbdev->defio;

	ret = fb_deferred_io_init(info);
	if (ret)
		info->fbdefio = NULL;

	return ret;
}

void glcd_fb_sync_fini(struct glcd_fbdev *fbdev)
{
	if (fbdev->info->fbdefio)
		fb_deferred_io_cleanup(fbdev->info);
}
