// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/fbN: its operations and its life.
 *
 * DRM's emulation has one depth and one page, and cannot tell when a frame is
 * out, so this fbdev has a buffer of its own. It is a DRM client all the same,
 * and so masters, blanking and suspend work as they do for any other.
 */

#include <linux/module.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include <drm/drm_drv.h>
#include <drm/drm_print.h>

#include "../compat.h"
#include "fbdev.h"
#include "fbdraw.h"
#include "fbmode.h"

/* How long writes through mmap() are gathered. */
#define GLCD_DEFERRED_IO_MS	8
#define GLCD_HANDOVER_MS	250
/* No depth has a palette, but programs save and restore one. */
#define GLCD_CMAP_SIZE		256

static atomic_t glcd_fbdevs;

static int glcd_fb_open(struct fb_info *info, int user)
{
	struct glcd_fbdev *fbdev = info->par;

	fbdev->users += !!user;

	return 0;
}

static int glcd_fb_release(struct fb_info *info, int user)
{
	struct glcd_fbdev *fbdev = info->par;
	struct inode *inode = NULL;

	if (!user || --fbdev->users)
		return 0;

	info->fix.smem_len = info->screen_size;
	spin_lock_irq(&fbdev->lock);
	swap(inode, fbdev->inode);
	spin_unlock_irq(&fbdev->lock);
	iput(inode);

	return 0;
}

static int glcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct glcd_fbdev *fbdev = info->par;

	spin_lock_irq(&fbdev->lock);
	if (!fbdev->inode) {
		fbdev->inode = file_inode(vma->vm_file);
		ihold(fbdev->inode);
	}
	spin_unlock_irq(&fbdev->lock);

	return fb_deferred_io_mmap(info, vma);
}

static ssize_t glcd_fb_write(struct fb_info *info, const char __user *buffer,
			     size_t count, loff_t *position)
{
	size_t offset = *position;
	ssize_t ret = fb_sys_write(info, buffer, count, position);

	if (*position > offset)
		glcd_fb_damage_range(info, offset, *position - offset);

	return ret;
}

static void glcd_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	glcd_fb_damage_area(info, rect->dx, rect->dy, rect->width, rect->height);
}

static void glcd_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	glcd_fb_damage_area(info, area->dx, area->dy, area->width, area->height);
}

static void glcd_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	glcd_fb_damage_area(info, image->dx, image->dy, image->width, image->height);
}

/* A DRM master keeps the glass, unless this is @forced. */
static void glcd_fb_commit(struct glcd_fbdev *fbdev, bool blank, bool forced)
{
	struct drm_device *drm = &fbdev->glcd->drm;
	int idx, ret;

	if (oops_in_progress || !drm_dev_enter(drm, &idx))
		return;

	WRITE_ONCE(fbdev->blanked, blank);
	ret = forced ? drm_client_modeset_commit_locked(&fbdev->client) :
	      drm_client_modeset_dpms(&fbdev->client,
				      blank ? DRM_MODE_DPMS_OFF : DRM_MODE_DPMS_ON);
	if (ret && ret != -EBUSY)
		drm_err(drm, "cannot switch the panel: %pe\n", ERR_PTR(ret));
	drm_dev_exit(idx);
}

static void glcd_fb_restore_work(struct work_struct *work)
{
	glcd_fb_commit(container_of(work, struct glcd_fbdev, restore_work.work), false, false);
}

static int glcd_fb_blank(int blank, struct fb_info *info)
{
	glcd_fb_commit(info->par, blank != FB_BLANK_UNBLANK, false);

	return 0;
}

static int glcd_fb_set_par(struct fb_info *info)
{
	struct glcd_fb_view view = glcd_fb_apply_mode(info);
	struct glcd_fbdev *fbdev = info->par;
	/* Xorg returns the console to text before it stops being the master. */
	bool forced = info->var.activate & FB_ACTIVATE_KD_TEXT;
	unsigned long flags;

	/* The old pixels would be noise at another depth. */
	if (view.bpp != fbdev->view.bpp)
		memset(info->screen_buffer, 0, glcd_fb_buffer_size(info));

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->view = view;
	spin_unlock_irqrestore(&fbdev->lock, flags);

	if (forced || !READ_ONCE(fbdev->blanked))
		glcd_fb_commit(fbdev, false, forced);

	return 0;
}

static int glcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	unsigned long flags;

	spin_lock_irqsave(&fbdev->lock, flags);
	fbdev->view.top = var->yoffset;
	spin_unlock_irqrestore(&fbdev->lock, flags);
	glcd_fb_damage_all(info);

	return 0;
}

static int glcd_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	glcd_fb_wait(info);

	return 0;
}

static void glcd_fb_destroy(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct drm_device *drm = &fbdev->glcd->drm;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	cancel_work_sync(&fbdev->damage_work);
	glcd_vfree_deferred(info->screen_buffer, glcd_fb_buffer_size(info));
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	drm_dev_put(drm);

	if (atomic_dec_and_test(&glcd_fbdevs))
		wake_up_var(&glcd_fbdevs);
}

static const struct fb_ops glcd_fb_ops = {
	.owner = THIS_MODULE,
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
	.fb_compat_ioctl = glcd_fb_ioctl,
	.fb_destroy = glcd_fb_destroy,
};

static int glcd_fb_init_buffer(struct glcd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;
	int ret;

	/* The deferred I/O is sized for the largest mode. */
	info->fix.smem_len = glcd_fb_buffer_size(info);
	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer)
		return -ENOMEM;

	fbdev->defio.delay = msecs_to_jiffies(GLCD_DEFERRED_IO_MS);
	fbdev->defio.deferred_io = glcd_fb_deferred_io;
	info->fbdefio = &fbdev->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	glcd_fb_init_mode(info);
	fbdev->view = glcd_fb_apply_mode(info);

	return 0;
}

static int glcd_fb_init_client(struct glcd_fbdev *fbdev)
{
	const struct drm_display_mode *mode = &fbdev->glcd->mode;
	struct drm_client_dev *client = &fbdev->client;
	int ret;

	ret = drm_client_init(&fbdev->glcd->drm, client, "fbdev", NULL);
	if (ret)
		return ret;

	/* Older kernels keep only the depth of this format, and take 8 bits for C8. */
	fbdev->token = glcd_client_buffer_create(client, mode->hdisplay, mode->vdisplay,
						 DRM_FORMAT_RGB565);
	if (IS_ERR(fbdev->token)) {
		drm_client_release(client);
		return PTR_ERR(fbdev->token);
	}

	ret = drm_client_modeset_probe(client, mode->hdisplay, mode->vdisplay);
	if (ret) {
		glcd_client_buffer_delete(fbdev->token);
		drm_client_release(client);
		return ret;
	}

	/* There is no mode if the kernel's command line has turned the connector off. */
	if (client->modesets->mode)
		client->modesets->fb = fbdev->token->fb;

	return 0;
}

/* Even after an error, glcd_fbdev_remove() has to follow the unplug. */
int glcd_fbdev_create(struct glcd_device *glcd)
{
	struct fb_info *info = framebuffer_alloc(sizeof(*glcd->fbdev), glcd->drm.dev);
	struct glcd_fbdev *fbdev;
	int ret;

	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	fbdev->info = info;
	fbdev->glcd = glcd;
	spin_lock_init(&fbdev->lock);
	INIT_WORK(&fbdev->damage_work, glcd_fb_damage_work);
	INIT_DELAYED_WORK(&fbdev->restore_work, glcd_fb_restore_work);
	info->fbops = &glcd_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;
	drm_dev_get(&glcd->drm);
	atomic_inc(&glcd_fbdevs);

	ret = fb_alloc_cmap(&info->cmap, GLCD_CMAP_SIZE, 0) ?:
	      glcd_fb_init_buffer(fbdev) ?:
	      glcd_fb_init_client(fbdev);
	if (ret) {
		glcd_fb_destroy(info);
		return ret;
	}

	/* The DRM device is live, and pairs this with glcd_fbdev_of(). */
	smp_store_release(&glcd->fbdev, fbdev);
	ret = register_framebuffer(info);
	if (ret)
		return ret;
	fbdev->registered = true;

	/* Without a console on it, nothing else would ever set the mode. */
	glcd_fb_commit(fbdev, false, false);

	return 0;
}

void glcd_fbdev_remove(struct glcd_device *glcd)
{
	struct glcd_fbdev *fbdev = glcd->fbdev;

	if (!fbdev)
		return;

	cancel_delayed_work_sync(&fbdev->restore_work);
	glcd_client_buffer_delete(fbdev->token);
	drm_client_release(&fbdev->client);
	if (fbdev->registered)
		unregister_framebuffer(fbdev->info);
	else
		glcd_fb_destroy(fbdev->info);
}

static struct glcd_fbdev *glcd_fbdev_of(struct glcd_device *glcd)
{
	/* Pairs with glcd_fbdev_create(). */
	return smp_load_acquire(&glcd->fbdev);
}

/* The plane has been given @fb. If that stands for the fbdev, draw it and say so. */
bool glcd_fbdev_show(struct glcd_device *glcd, struct drm_framebuffer *fb,
		     struct glcd_canvas *canvas)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(glcd);

	if (!fbdev || fb != fbdev->token->fb)
		return false;

	glcd_fb_draw_all(fbdev, canvas);

	return true;
}

/*
 * A master has left: take the glass back. Whoever else has the device open may
 * be its successor, and is given a moment to say so.
 */
void glcd_fbdev_restore(struct glcd_device *glcd)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(glcd);

	if (!fbdev)
		return;

	if (atomic_read(&glcd->drm.open_count) > 1)
		mod_delayed_work(system_freezable_wq, &fbdev->restore_work,
				 msecs_to_jiffies(GLCD_HANDOVER_MS));
	else
		glcd_fb_commit(fbdev, false, false);
}

/* Submit all that has been drawn. */
void glcd_fbdev_flush(struct glcd_device *glcd)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of(glcd);

	if (!fbdev)
		return;

	flush_work(&fbdev->damage_work);
	flush_delayed_work(&fbdev->info->deferred_work);
}

int glcd_fbdev_number(struct glcd_device *glcd)
{
	return glcd->fbdev->info->node;
}

/* The last close of an unplugged fbdev lets go of the module before it ends. */
void glcd_fbdev_exit(void)
{
	wait_var_event(&glcd_fbdevs, !atomic_read(&glcd_fbdevs));
}
