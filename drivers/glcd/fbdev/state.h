/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev from the inside, for this folder alone. */

#ifndef GLCD_FB_STATE_H
#define GLCD_FB_STATE_H

#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_rect.h>

#include "../drm/kms.h"
#include "../drm/source.h"
#include "../panel/panel.h"

#define GLCD_FB_COLOURS	16
#define GLCD_FB_SCREENS	2
#define GLCD_FB_MAX_BPP	32

/**
 * struct glcd_fb_view - how the buffer is laid out, and what of it is on show
 * @format: for glcd_luminance()
 * @bpp: bits to a pixel
 * @pitch: bytes to a row
 * @top: the first row
 * @upside_down: the picture is turned by 180 degrees
 */
struct glcd_fb_view {
	u32 format;
	u32 bpp;
	u32 pitch;
	u32 top;
	bool upside_down;
};

/**
 * struct glcd_fb_damage - what has been drawn, for damage.c
 * @work: converts @rect, as the console cannot sleep
 * @lock: taken from any context
 * @view: what is on show
 * @rect: in the buffer's pixels
 */
struct glcd_fb_damage {
	struct work_struct work;
	spinlock_t lock; /* protects @view and @rect */
	struct glcd_fb_view view;
	struct drm_rect rect;
};

/**
 * struct glcd_fb_mappings - what is written through mmap(), for mmap.c
 * @work: converts the pages in @dirty
 * @dirty: a bit for each page of the buffer, which changes under that page's lock
 * @lock: taken under a page's lock, and under a process's mmap_lock
 * @list: of &struct glcd_fb_mapping
 */
struct glcd_fb_mappings {
	struct delayed_work work;
	unsigned long *dirty;
	struct mutex lock; /* protects @list */
	struct list_head list;
};

enum glcd_fb_blank {
	GLCD_FB_LIT,
	GLCD_FB_BLANKED,
	GLCD_FB_BLANKED_BY_CONSOLE,
};

/**
 * struct glcd_fb_client - the fbdev as a client of DRM, for client.c
 * @base: sets the mode and blanks, unless there is a DRM master
 * @buffer: holds the framebuffer of the fbdev's source
 * @lock: taken under the console's lock, and held over a commit
 * @blank: what the fbdev has last been asked for
 * @suspended: nothing may be committed
 * @was_shown: the fbdev had the glass when the system was suspended
 */
struct glcd_fb_client {
	struct drm_client_dev base;
	struct drm_client_buffer *buffer;
	struct mutex lock; /* protects the members below */
	enum glcd_fb_blank blank;
	bool suspended;
	bool was_shown;
};

/**
 * struct glcd_fb_console - the console, for console.c; under the console's lock
 * @enabled: the setting: it draws on this panel
 * @was_blanked: it was blanked when the system was suspended
 */
struct glcd_fb_console {
	bool enabled;
	bool was_blanked;
};

/**
 * struct glcd_fbdev - /dev/fbN; it outlives an unbind for as long as it is open
 * @info: the base
 * @drm: the device, of which it holds a reference
 * @panel: goes with the unbind, so it is used only within drm_dev_enter()
 * @geometry: of the glass
 * @source: the fbdev, as the plane knows it
 * @registered: @info has been
 * @users: the number of open files; protected by the lock in @info
 * @palette: the console's colours, as pixels
 * @defio: what fsync() flushes
 * @damage: what has been drawn
 * @mappings: what is mapped
 * @client: the mode and blanking
 * @console: the console's setting
 */
struct glcd_fbdev {
	struct fb_info *info;
	struct drm_device *drm;
	struct glcd_panel *panel;
	struct glcd_geometry geometry;
	struct glcd_source source;
	bool registered;
	unsigned int users;
	u32 palette[GLCD_FB_COLOURS];
	struct fb_deferred_io defio;
	struct glcd_fb_damage damage;
	struct glcd_fb_mappings mappings;
	struct glcd_fb_client client;
	struct glcd_fb_console console;
};

static inline struct glcd_fbdev *to_glcd_fbdev(struct glcd_source *source)
{
	return container_of(source, struct glcd_fbdev, source);
}

/* The buffer is made for the largest mode, and never moves. */
static inline size_t glcd_fb_buffer_size(const struct glcd_fbdev *fbdev)
{
	return GLCD_FB_SCREENS * fbdev->geometry.height * fbdev->geometry.width *
	       GLCD_FB_MAX_BPP / 8;
}

#endif
