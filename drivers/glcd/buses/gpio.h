/* SPDX-License-Identifier: GPL-2.0 */
/* Getting GPIO lines. Each error is logged, with its cause. */

#ifndef GLCD_GPIO_H
#define GLCD_GPIO_H

#include <linux/device.h>
#include <linux/gpio/consumer.h>

int glcd_get_lines(struct device *dev, const char *name, unsigned int count,
		   struct gpio_desc **lines);
int glcd_get_line(struct device *dev, const char *name, struct gpio_desc **line);
int glcd_get_optional_line(struct device *dev, const char *name,
			   enum gpiod_flags flags, struct gpio_desc **line);

#endif
