/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the device's properties. Each error is logged, with its cause. */

#ifndef GLCD_PROPERTIES_H
#define GLCD_PROPERTIES_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>

struct glcd_chip;
struct glcd_model;

/**
 * struct glcd_geometry - the glass, as an application sees it
 * @width: pixels across
 * @height: pixels down
 * @width_mm: size across
 * @height_mm: size down
 * @rotation: degrees counter-clockwise by which the glass is mounted
 */
struct glcd_geometry {
	u32 width;
	u32 height;
	u32 width_mm;
	u32 height_mm;
	u32 rotation;
};

int glcd_read_chip(struct device *dev, const struct glcd_model *model,
		   struct glcd_chip *chip);
int glcd_read_geometry(struct device *dev, const struct glcd_model *model,
		       const struct glcd_chip *chip,
		       struct glcd_geometry *geometry);
int glcd_get_line(struct device *dev, const char *name, struct gpio_desc **line);
int glcd_get_optional_line(struct device *dev, const char *name,
			   enum gpiod_flags flags, struct gpio_desc **line);

#endif
