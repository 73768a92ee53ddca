/* SPDX-License-Identifier: GPL-2.0 */
/* What is drawn on the fbdev, into the next frame. */

#ifndef GLCD_FBDRAW_H
#define GLCD_FBDRAW_H

#include <linux/fb.h>

struct glcd_canvas;
struct glcd_fbdev;

void glcd_fb_draw_all(struct glcd_fbdev *fbdev, struct glcd_canvas *canvas);
void glcd_fb_damage_work(struct work_struct *work);
void glcd_fb_damage_area(struct fb_info *info, u32 x, u32 y, u32 width, u32 height);
void glcd_fb_damage_range(struct fb_info *info, size_t offset, size_t length);
void glcd_fb_damage_all(struct fb_info *info);
void glcd_fb_deferred_io(struct fb_info *info, struct list_head *pages);
void glcd_fb_wait(struct fb_info *info);

#endif
