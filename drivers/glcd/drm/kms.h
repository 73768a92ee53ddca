/* SPDX-License-Identifier: GPL-2.0 */
/* A panel as a DRM device. */

#ifndef GLCD_KMS_H
#define GLCD_KMS_H

#include <linux/types.h>

struct device;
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

int glcd_kms_register(struct device *dev, struct glcd_panel *panel,
		      const struct glcd_geometry *geometry);
int glcd_kms_fbdev_number(struct glcd_panel *panel);
int glcd_kms_suspend(struct glcd_panel *panel);
int glcd_kms_resume(struct glcd_panel *panel);
void glcd_kms_shutdown(struct glcd_panel *panel);

#endif
