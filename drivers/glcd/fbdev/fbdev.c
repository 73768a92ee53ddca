// SPDX-License-Identifier: GPL-2.0
/*
 * The life of /dev/fbN.
 *
 * DRM's emulation has one depth and one page, and cannot tell when a frame is
 * out, so this fbdev has a buffer of its own. It is a DRM client all the same,
 * and so masters, blanking and suspend work as they do for any other.
 */

#include <linux/of.h>
#include <linux/rcupdate.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include <drm/drm_drv.h>

#include "../compat.h"
#include "blit.h"
#include "client.h"
#include "console.h"
#include "damage.h"
#include "fbdev.h"
#include "mmap.h"
#include "mode.h"
#include "ops.h"
#include "sync.h"

/* No depth has a palette, but programs save and restore one. */
#define GLCD_CMAP_SIZE		256

static atomic_t glcd_fbdevs;

static void glcd_fb_destroy(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct drm_device *drm = fbdev->drm;

	glcd_fb_sync_fini(fbdev);
	glcd_fb_mmap_fini(fbdev);
	glcd_fb_damage_fini(fbdev);
	vfree(info->screen_buffer);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(drm);

	if (atomic_dec_and_test(&glcd_fbdevs))
		wake_up_var(&glcd_fbdevs);
}

/* There is no owner, which the console would hold for good: see glcd_fb_open(). */
static const struct fb_ops glcd_fb_ops = {
	.fb_open = glcd_fb_open,
	.fb_release = glcd_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = glcd_fb_write,
	.fb_mmap = glcd_fb_mmap,
	.fb_fillrect = glcd_fb_fillrect,
	.fb_copyarea = glcd_fb_copyarea,
	.fb_imageblit = glcd_fb_imageblit,
	.fb_check_var = glcd_fb_check_var,
	.fb_set_par = glcd_fb_set_par,
	.fb_setcolreg = glcd_fb_setcolreg,
	.fb_pan_display = glcd_fb_pan_display,
	.fb_blank = glcd_fb_blank,
	.fb_ioctl = glcd_fb_ioctl,
	.fb_compat_ioctl = glcd_fb_compat_ioctl,
	.fb_destroy = glcd_fb_destroy,
};

/* The device has been unplugged. */
static void glcd_fbdev_unregister(struct drm_client_dev *client)
{
	struct glcd_fbdev *fbdev = container_of(client, struct glcd_fbdev, client.base);

	glcd_fb_client_fini(fbdev);
	if (fbdev->registered)
		unregister_framebuffer(fbdev->info);
	else
		glcd_fb_destroy(fbdev->info);
}

/* The device's last file has been closed, or SysRq asks with @force. */
static int glcd_fbdev_restore(struct drm_client_dev *client, bool force)
{
	struct glcd_fbdev *fbdev = container_of(client, struct glcd_fbdev, client.base);

	glcd_fb_client_take(fbdev, force);

	return 0;
}

static int glcd_fbdev_restore_unforced(struct drm_client_dev *client)
{
	return glcd_fbdev_restore(client, false);
}

static const struct drm_client_funcs glcd_fbdev_client_funcs = {
	.unregister = glcd_fbdev_unregister,
	.restore = glcd_choose_restore(glcd_fbdev_restore, glcd_fbdev_restore_unforced),
};

/* Even after an error, glcd_fb_destroy() may be called. */
static int glcd_fbdev_init(struct glcd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	info->fbops = &glcd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	fbdev->source.draw = glcd_fb_draw_all;
	fbdev->source.restore = glcd_fb_client_restore;
	glcd_fb_damage_init(fbdev);

	ret = glcd_fb_mmap_init(fbdev);
	if (ret)
		return ret;

	ret = fb_alloc_cmap(&info->cmap, GLCD_CMAP_SIZE, 0);
	if (ret)
		return ret;

	info->screen_buffer = vzalloc(glcd_fb_buffer_size(fbdev));
	if (!info->screen_buffer)
		return -ENOMEM;

	glcd_fb_init_mode(info);
	fbdev->damage.view = glcd_fb_apply_mode(info);

	ret = glcd_fb_sync_init(fbdev);
	if (ret)
		return ret;

	return glcd_fb_client_init(fbdev, &glcd_fbdev_client_funcs);
}

/* The last words go out before the panel stops. */
static void glcd_fbdev_unbinding(void *fbdev)
{
	glcd_fb_flush(fbdev);
}

/* It goes when @drm is unplugged. @console is the device's property, or negative. */
int glcd_fbdev_create(struct drm_device *drm, struct glcd_panel *panel,
		      const struct glcd_geometry *geometry, int console)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct glcd_fbdev), drm->dev);
	struct glcd_fbdev *fbdev;
	int alias, ret;

	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	fbdev->info = info;
	fbdev->drm = drm;
	fbdev->panel = panel;
	fbdev->geometry = *geometry;
	glcd_fb_console_init(fbdev, console);
	drm_dev_get(drm);
	atomic_inc(&glcd_fbdevs);

	ret = glcd_fbdev_init(fbdev);
	if (ret) {
		glcd_fb_destroy(info);
		return ret;
	}

	glcd_source_attach(drm, &fbdev->source);
	drm_client_register(&fbdev->client.base);

	/* DRM's emulation does this too, but perhaps only after we have taken fb0. */
	alias = of_alias_get_highest_id("drm-fb");
	if (alias >= 0)
		glcd_set_lowest_fb_number(alias + 1);

	ret = register_framebuffer(info);
	if (ret)
		return ret;
	fbdev->registered = true;

	/* Without a console on it, nothing else would ever set the mode. */
	glcd_fb_client_show(fbdev);

	return devm_add_action_or_reset(drm->dev, glcd_fbdev_unbinding, fbdev);
}

static struct glcd_fbdev *glcd_fbdev_of(struct drm_device *drm)
{
	return to_glcd_fbdev(glcd_source_of(drm));
}

/* The N of /dev/fbN. */
int glcd_fbdev_number(struct drm_device *drm)
{
	return glcd_fbdev_of(drm)->info->node;
}

/* Submit all that has been drawn. */
void glcd_fbdev_flush(struct drm_device *drm)
{
	glcd_fb_flush(glcd_fbdev_of(drm));
}

void glcd_fbdev_suspend(struct drm_device *drm)
{
	glcd_fb_console_suspend(glcd_fbdev_of(drm));
	glcd_fb_client_suspend(glcd_fbdev_of(drm));
}

void glcd_fbdev_resume(struct drm_device *drm)
{
	glcd_fb_client_resume(glcd_fbdev_of(drm));
	glcd_fb_console_resume(glcd_fbdev_of(drm));
}

/*
 * The last close of an unplugged fbdev lets go of the module before it destroys
 * the fbdev. Wait for that, and then until the task has left our code.
 */
void glcd_fbdev_exit(void)
{
	wait_var_event(&glcd_fbdevs, !atomic_read(&glcd_fbdevs));
	synchronize_rcu_tasks();
}
