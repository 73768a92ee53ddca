/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between kernel versions. Stable kernels take on newer
 * interfaces, so nothing goes by version number: Kbuild looks each GLCD_HAVE_
 * feature up in the headers.
 */

#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/file.h>
#include <linux/gpio/consumer.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#if defined(GLCD_HAVE_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#elif defined(GLCD_HAVE_FBDEV_GENERIC)
#include <drm/drm_fbdev_generic.h>
#endif

#if defined(GLCD_HAVE_CLIENTS_FOLDER)
#include <drm/clients/drm_client_setup.h>
#elif defined(GLCD_HAVE_CLIENT_SETUP)
#include <drm/drm_client_setup.h>
#endif

#if defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
#define GLCD_FBDEV_DRIVER_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#define glcd_client_setup	drm_client_setup_with_color_mode
#elif defined(GLCD_HAVE_FBDEV_SHMEM)
#define GLCD_FBDEV_DRIVER_OPS
#define glcd_client_setup	drm_fbdev_shmem_setup
#else
#define GLCD_FBDEV_DRIVER_OPS
#define glcd_client_setup	drm_fbdev_generic_setup
#endif

#ifdef GLCD_HAVE_DRIVER_DATE
#define GLCD_DRIVER_DATE	.date = "0",
#else
#define GLCD_DRIVER_DATE
#endif

#ifdef GLCD_HAVE_STRUCT_ATOMIC_COMMIT
#define glcd_commit		drm_atomic_commit
#else
#define glcd_commit		drm_atomic_state
#endif

static inline struct fb_info *glcd_fb_info(struct drm_fb_helper *helper)
{
#ifdef GLCD_HAVE_FB_HELPER_INFO
	return helper->info;
#else
	return helper->fbdev;
#endif
}

/* Where all of DRM's fbdevs share one list of dirty pages, move to @own. */
static inline void glcd_fb_unshare_defio(struct fb_info *info,
					 struct fb_deferred_io *own)
{
#ifndef GLCD_HAVE_FB_HELPER_DEFIO
	own->deferred_io = info->fbdefio->deferred_io;
	INIT_LIST_HEAD(&own->pagereflist);
	info->fbdefio = own;
#endif
}

static inline void glcd_fb_damage_row(struct fb_info *info, u32 y)
{
#ifdef GLCD_HAVE_FB_DAMAGE_AREA
	drm_fb_helper_damage_area(info, 0, y, info->var.xres, 1);
#else
	struct fb_copyarea onto_itself = {
		.sy = y, .dy = y, .width = info->var.xres, .height = 1,
	};

	info->fbops->fb_copyarea(info, &onto_itself);
#endif
}

/*
 * Where deferred I/O still takes over page->mapping, but the pages are the GEM
 * object's own, it never gives them back. Freeing an fbdev that was once mapped
 * would then spin for ever in shmem, so hand the pages back before that.
 */
static inline void glcd_fb_destroy_with(struct fb_info *info,
					void (*destroy)(struct fb_info *info))
{
#if defined(GLCD_HAVE_FBDEV_SHMEM) && !defined(GLCD_HAVE_MAPPING_WRPROTECT)
	struct drm_fb_helper *helper = info->par;
	struct file *file = get_file(helper->fb->obj[0]->filp);
	struct address_space *mapping = file->f_mapping;
	struct folio *folio;
	unsigned long index;

	destroy(info);

	xa_lock_irq(&mapping->i_pages);
	xa_for_each(&mapping->i_pages, index, folio)
		if (!xa_is_value(folio))
			folio->mapping = mapping;
	xa_unlock_irq(&mapping->i_pages);
	fput(file);
#else
	destroy(info);
#endif
}

static inline int glcd_gpiod_set(struct gpio_desc *line, int value)
{
#ifdef GLCD_HAVE_GPIOD_SET_RESULT
	return gpiod_set_value_cansleep(line, value);
#else
	gpiod_set_value_cansleep(line, value);

	return 0;
#endif
}

#endif
