/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as a DRM device. */

#ifndef GLCD_KMS_H
#define GLCD_KMS_H

#include <linux/fb.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "convert.h"
#include "panel.h"

struct glcd_geometry;

/**
 * struct glcd_device - the DRM device, and the bound device's driver data
 * @drm: the base; it outlives an unbind for as long as it is open
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: the only encoder
 * @connector: the only connector
 * @mode: the only mode
 * @defio: for kernels whose fbdevs have none of their own
 * @panel: goes with the unbind, so DRM's callbacks need drm_dev_enter()
 * @style: how pixels become dots. The panel's lock protects the rest.
 * @stale: the next update has to convert the whole frame
 */
struct glcd_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
#ifdef CONFIG_DRM_FBDEV_EMULATION
	struct fb_deferred_io defio;
#endif
	struct glcd_panel *panel;

	struct glcd_style style;
	bool stale;
};

static inline struct glcd_device *to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd_device, drm);
}

/* kms.c */
struct glcd_device *glcd_kms_create(struct glcd_panel *panel,
				    const struct glcd_geometry *geometry);
int glcd_kms_register(struct glcd_device *glcd);

/* plane.c */
int glcd_plane_init(struct glcd_device *glcd);
int glcd_plane_redraw(struct glcd_device *glcd);

/* fbdev.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
void glcd_fbdev_setup(struct drm_device *drm);
void glcd_fbdev_exit(void);
#else
static inline void glcd_fbdev_setup(struct drm_device *drm) { }
static inline void glcd_fbdev_exit(void) { }
#endif

/* sysfs.c */
extern const struct attribute_group *glcd_groups[];
void glcd_apply_defaults(struct glcd_device *glcd);

/* debugfs.c */
void glcd_debugfs_init(void);
void glcd_debugfs_exit(void);
int glcd_debugfs_add(struct glcd_panel *panel);

#endif
