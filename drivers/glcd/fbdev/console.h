/* SPDX-License-Identifier: GPL-2.0 */
/* The setting that puts the console aside, and the console over a suspend. */

#ifndef GLCD_FB_CONSOLE_H
#define GLCD_FB_CONSOLE_H

#include <linux/sysfs.h>
#include <linux/types.h>

struct glcd_fbdev;

extern const struct attribute_group glcd_console_group;

void glcd_fb_console_init(struct glcd_fbdev *fbdev, int property);
bool glcd_fb_console_is_enabled(const struct glcd_fbdev *fbdev);
bool glcd_fb_caller_is_console(void);
bool glcd_fb_caller_is_put_aside(const struct glcd_fbdev *fbdev);
void glcd_fb_console_suspend(struct glcd_fbdev *fbdev);
void glcd_fb_console_resume(struct glcd_fbdev *fbdev);

#endif
