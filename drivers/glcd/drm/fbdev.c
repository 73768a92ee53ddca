// SPDX-License-Identifier: GPL-2.0
/* DRM's fbdev emulation, adjusted for a panel that applications write to. */

#include <linux/moduleparam.h>
#include <linux/wait_bit.h>

#include <drm/drm_print.h>

#include "../compat.h"
#include "device.h"
#include "fbdev.h"

/* How long writes through mmap() are gathered. DRM's own figure is 50 ms. */
#define GLCD_DEFERRED_IO_MS	8

static unsigned int fbdev_bpp = 32;

static int glcd_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	unsigned int bpp;

	if (kstrtouint(text, 0, &bpp) || (bpp != 16 && bpp != 32))
		return -EINVAL;

	return param_set_uint(text, param);
}

module_param_call(fbdev_bpp, glcd_set_fbdev_bpp, param_get_uint, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits per pixel of /dev/fbN: 16 or 32 (default 32)");

/* DRM's operations are the same for every panel, and so are ours. */
static DEFINE_MUTEX(glcd_fb_ops_lock);
static const struct fb_ops *glcd_drm_fb_ops;
static struct fb_ops glcd_fb_ops;
static atomic_t glcd_fb_ops_users;

/*
 * Many kernels' helpers work out an empty damage rectangle for a write that
 * lies within one row and ends at its end. A picture that is written row by
 * row would never appear.
 */
static ssize_t glcd_fb_write(struct fb_info *info, const char __user *buffer,
			     size_t count, loff_t *position)
{
	ssize_t ret = glcd_drm_fb_ops->fb_write(info, buffer, count, position);
	u32 pitch = info->fix.line_length, end = *position;

	if (ret > 0 && ret <= pitch && end % pitch == 0 &&
	    end / pitch <= info->var.yres)
		glcd_fb_damage_row(info, end / pitch - 1);

	return ret;
}

static void glcd_fb_destroy(struct fb_info *info)
{
	glcd_fb_destroy_with(info, glcd_drm_fb_ops->fb_destroy);

	if (atomic_dec_and_test(&glcd_fb_ops_users))
		wake_up_var(&glcd_fb_ops_users);
}

/* The last close of an unplugged fbdev lets go of the module before it ends. */
void glcd_fbdev_exit(void)
{
	wait_var_event(&glcd_fb_ops_users, !atomic_read(&glcd_fb_ops_users));
}

static void glcd_fb_wrap_ops(struct fb_info *info)
{
	mutex_lock(&glcd_fb_ops_lock);
	if (!glcd_drm_fb_ops) {
		glcd_drm_fb_ops = info->fbops;
		glcd_fb_ops = *info->fbops;
		glcd_fb_ops.fb_write = glcd_fb_write;
		glcd_fb_ops.fb_destroy = glcd_fb_destroy;
	}
	mutex_unlock(&glcd_fb_ops_lock);
	atomic_inc(&glcd_fb_ops_users);

	/* The device is live: whoever sees the pointer must see the table. */
	smp_store_release(&info->fbops, &glcd_fb_ops);
}

void glcd_fbdev_setup(struct drm_device *drm)
{
	struct fb_info *info;
	int ret;

	glcd_client_setup(drm, READ_ONCE(fbdev_bpp));

	info = drm->fb_helper ? glcd_fb_info(drm->fb_helper) : NULL;
	if (!info || !info->fbdefio)
		return;

	glcd_fb_unshare_defio(info, &to_glcd(drm)->defio);
	info->fbdefio->delay = msecs_to_jiffies(GLCD_DEFERRED_IO_MS);
	glcd_fb_wrap_ops(info);

	/* Without a console on it, nothing else would ever set the mode. */
	ret = drm_client_modeset_commit(&drm->fb_helper->client);
	if (ret && ret != -EBUSY)
		drm_err(drm, "cannot turn the panel on: %pe\n", ERR_PTR(ret));
}
