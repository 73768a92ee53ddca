// SPDX-License-Identifier: GPL-2.0
/* What programs and the console can ask of the fbdev. */

#include <linux/module.h>

#include "client.h"
#include "console.h"
#include "damage.h"
#include "mode.h"
#include "ops.h"
#include "sync.h"

/* A program holds the module. The console does not, as an unbind takes it off. */
int glcd_fb_open(struct fb_info *info, int user)
{
	struct glcd_fbdev *fbdev = info->par;

	if (!user)
		return 0;
	if (!try_module_get(THIS_MODULE))
		return -ENODEV;

	fbdev->users++;

	return 0;
}

int glcd_fb_release(struct fb_info *info, int user)
{
	struct glcd_fbdev *fbdev = info->par;

	if (!user)
		return 0;

	/* Nothing can be mapped now, so memory that the mode does not use can go. */
	if (--fbdev->users == 0)
		info->fix.smem_len = info->screen_size;
	module_put(THIS_MODULE);

	return 0;
}

ssize_t glcd_fb_write(struct fb_info *info, const char __user *buffer, size_t count,
		      loff_t *position)
{
	struct glcd_fbdev *fbdev = info->par;
	loff_t offset = *position;
	ssize_t ret = fb_sys_write(info, buffer, count, position);

	if (*position <= offset)
		return ret;

	if (glcd_fb_draw_bytes(fbdev, offset, *position - offset))
		glcd_fb_submit(fbdev);
	glcd_fb_arm_fsync(fbdev);

	return ret;
}

int glcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (glcd_fb_caller_is_put_aside(info->par))
		return -EBUSY;

	/* Each terminal remembers a mode, and sets it again when it is redrawn. */
	if (var->rotate != info->var.rotate || !glcd_fb_console_is_enabled(info->par))
		var->activate |= FB_ACTIVATE_ALL;

	return glcd_fb_fit_mode(var, info);
}

int glcd_fb_set_par(struct fb_info *info)
{
	bool back_to_text = info->var.activate & FB_ACTIVATE_KD_TEXT;
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_fb_view view;

	/* Programs hand back what they read, and this flag is not theirs to set. */
	info->var.activate &= ~FB_ACTIVATE_KD_TEXT;

	if (glcd_fb_caller_is_put_aside(fbdev))
		return 0;
	if (back_to_text && !glcd_fb_console_is_enabled(fbdev))
		return 0;

	view = glcd_fb_apply_mode(info);
	/* The old pixels would be noise at another depth. */
	if (view.bpp != glcd_fb_get_view(fbdev).bpp)
		memset(info->screen_buffer, 0, glcd_fb_buffer_size(fbdev));
	glcd_fb_set_view(fbdev, view);

	if (oops_in_progress)
		return 0;

	/* Xorg returns the console to text before it stops being the master. */
	if (back_to_text)
		glcd_fb_client_take(fbdev, true);
	else
		glcd_fb_client_show(fbdev);

	return 0;
}

int glcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_fb_view view = glcd_fb_get_view(fbdev);

	if (glcd_fb_caller_is_put_aside(fbdev))
		return -EBUSY;

	view.top = var->yoffset;
	glcd_fb_set_view(fbdev, view);

	return 0;
}

int glcd_fb_blank(int blank, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return 0;
	if (glcd_fb_caller_is_put_aside(fbdev))
		return -EBUSY;

	if (blank == FB_BLANK_UNBLANK)
		glcd_fb_client_blank(fbdev, GLCD_FB_LIT);
	else if (glcd_fb_caller_is_console())
		glcd_fb_client_blank(fbdev, GLCD_FB_BLANKED_BY_CONSOLE);
	else
		glcd_fb_client_blank(fbdev, GLCD_FB_BLANKED);

	return 0;
}

/* This one is called without the lock in @info. */
int glcd_fb_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	return glcd_fb_wait_for_vsync(info->par);
}

/*
 * Others take the lock in @info while they hold the console's, so no waiter may
 * keep it. The open file keeps @info alive meanwhile.
 */
int glcd_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	int ret;

	unlock_fb_info(info);
	ret = glcd_fb_compat_ioctl(info, command, argument);
	lock_fb_info(info);

	return ret;
}
