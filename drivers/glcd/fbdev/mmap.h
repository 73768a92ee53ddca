/* SPDX-License-Identifier: GPL-2.0 */
/* Mappings of the fbdev's buffer. */

#ifndef GLCD_FB_MMAP_H
#define GLCD_FB_MMAP_H

#include "state.h"

int glcd_fb_mmap_init(struct glcd_fbdev *fbdev);
void glcd_fb_mmap_fini(struct glcd_fbdev *fbdev);
void glcd_fb_mmap_flush(struct glcd_fbdev *fbdev);
int glcd_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);

#endif
