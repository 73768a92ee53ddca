/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as a DRM device. */

#ifndef GLCD_KMS_H
#define GLCD_KMS_H

#include <linux/types.h>

/* Only a figure for the mode, and the beat of an idle fbdev. */
#define GLCD_NOMINAL_HZ		60

struct device;
struct drm_device;
struct glcd_panel;

/**
 * struct glcd_geometry - the glass, as an application sees it
 * @width: pixels across
 * @height: pixels down
 * @width_mm: size across
 * @height_mm: size down
 * @on_spi: the connector is of that type
 */
struct glcd_geometry {
	u32 width;
	u32 height;
	u32 width_mm;
	u32 height_mm;
	bool on_spi;
};

struct drm_device *glcd_kms_register(struct device *dev, struct glcd_panel *panel,
				     const struct glcd_geometry *geometry);
struct drm_device *glcd_kms_of(struct device *dev);
void glcd_kms_shutdown(struct drm_device *drm);

#endif
