/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev from the inside, for its own files alone. */

#ifndef GLCD_FBSTATE_H
#define GLCD_FBSTATE_H

#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_rect.h>

#include "device.h"

#define GLCD_FB_COLOURS	16

/**
 * struct glcd_fb_view - the part of the buffer that is on show
 * @format: for glcd_luminance()
 * @bpp: bits to a pixel
 * @pitch: bytes to a row
 * @top: the first row
 */
struct glcd_fb_view {
	u32 format;
	u32 bpp;
	u32 pitch;
	u32 top;
};

/**
 * struct glcd_fbdev - /dev/fbN; it outlives an unbind for as long as it is open
 * @info: the base
 * @glcd: the device, of which it holds a reference
 * @client: sets the mode and blanks, unless there is a DRM master
 * @token: a framebuffer that is never read. While the plane has it, the fbdev
 *	has the glass.
 * @registered: @info has been
 * @blanked: on the fbdev's own request
 * @users: the number of open files; protected by the lock in @info
 * @defio: gathers writes through mmap()
 * @damage_work: converts @damage, as the console cannot sleep
 * @restore_work: takes the glass back after a master
 * @palette: the console's colours, as pixels
 * @lock: protects the rest
 * @view: what is on show
 * @damage: in the buffer's pixels
 * @inode: of the device file, from the first mmap() until the last close
 */
struct glcd_fbdev {
	struct fb_info *info;
	struct glcd_device *glcd;
	struct drm_client_dev client;
	struct drm_client_buffer *token;
	bool registered;
	bool blanked;
	unsigned int users;
	struct fb_deferred_io defio;
	struct work_struct damage_work;
	struct delayed_work restore_work;
	u32 palette[GLCD_FB_COLOURS];

	spinlock_t lock; /* see above */
	struct glcd_fb_view view;
	struct drm_rect damage;
	struct inode *inode;
};

#endif
