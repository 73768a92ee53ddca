/* SPDX-License-Identifier: GPL-2.0 */
/* What programs and the console can ask of the fbdev. */

#ifndef GLCD_FB_OPS_H
#define GLCD_FB_OPS_H

#include "state.h"

int glcd_fb_open(struct fb_info *info, int user);
int glcd_fb_release(struct fb_info *info, int user);
ssize_t glcd_fb_write(struct fb_info *info, const char __user *buffer, size_t count,
		      loff_t *position);
int glcd_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int glcd_fb_set_par(struct fb_info *info);
int glcd_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int glcd_fb_blank(int blank, struct fb_info *info);
int glcd_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument);
int glcd_fb_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long argument);

#endif
