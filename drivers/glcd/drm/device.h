/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as a DRM device, for this folder alone. */

#ifndef GLCD_DEVICE_H
#define GLCD_DEVICE_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "../panel/panel.h"

/* Only a figure for the mode, and the beat of an idle fbdev. */
#define GLCD_NOMINAL_HZ		60

/**
 * struct glcd_device - the DRM device
 * @drm: the base; it outlives an unbind for as long as it is open
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: the only encoder
 * @connector: the only connector
 * @mode: the only mode
 * @fbdev: NULL until there is one, and it too goes with the unbind
 * @fbdev_shown: the fbdev has the glass; protected by the panel's lock
 * @panel: goes with the unbind, so DRM's callbacks need drm_dev_enter()
 */
struct glcd_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct glcd_fbdev *fbdev;
	bool fbdev_shown;
	struct glcd_panel *panel;
};

static inline struct glcd_device *to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd_device, drm);
}

#endif
