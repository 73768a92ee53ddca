/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the device's properties. Each error is logged, with its cause. */

#ifndef GLCD_PROPERTIES_H
#define GLCD_PROPERTIES_H

#include <linux/device.h>

#include "drm/kms.h"
#include "models.h"
#include "picture/convert.h"

/**
 * struct glcd_config - a module, as its model and its properties describe it
 * @chip: for the controller
 * @needs: for the bus
 * @pace: to start with
 * @style: to start with; what is zero is left to the module parameters
 * @geometry: for applications
 * @console: whether that draws on the panel; -1 leaves it to the module parameter
 */
struct glcd_config {
	struct glcd_chip chip;
	struct glcd_bus_needs needs;
	struct glcd_pace pace;
	struct glcd_style style;
	struct glcd_geometry geometry;
	int console;
};

int glcd_read_config(struct device *dev, const struct glcd_model *model,
		     struct glcd_config *config);

#endif
