/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev's depths, pages and rotation. */

#ifndef GLCD_FB_MODE_H
#define GLCD_FB_MODE_H

#include "state.h"

int glcd_fb_fit_mode(struct fb_var_screeninfo *var, struct fb_info *info);
int glcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info);
void glcd_fb_init_mode(struct fb_info *info);
struct glcd_fb_view glcd_fb_apply_mode(struct fb_info *info);

#endif
