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

/**
 * struct glcd_device - the DRM device
 * @drm: the base; it outlives an unbind for as long as it is open
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: the only encoder
 * @connector: the only connector
 * @mode: the only mode
 * @has_master: some client is the DRM master
 * @take_over_pending: a client has closed while there was a master
 * @take_over: hands the glass to the source once that master is gone
 * @panel: goes with the unbind, so DRM's callbacks need drm_dev_enter()
 * @source: optional, and it too goes with the unbind; set under the panel's lock
 */
struct glcd_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	bool has_master;
	bool take_over_pending;
	struct work_struct take_over;
	struct glcd_panel *panel;
	struct glcd_source *source;
};

static inline struct glcd_device *to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd_device, drm);
}

#endif
