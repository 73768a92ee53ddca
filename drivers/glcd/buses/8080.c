// SPDX-License-Identifier: GPL-2.0
/* The T6963C's 8080 bus: a strobe for each way, and C/D is low for data. */

#include "8080.h"
#include "gpio.h"
#include "lines.h"

struct glcd_bus *glcd_8080_create(struct device *dev, const struct glcd_bus_needs *needs)
{
	enum gpiod_flags fs_level = needs->fs_high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW;
	struct glcd_parallel *port = glcd_parallel_create(dev, needs);
	struct gpio_desc *fs;
	int ret;

	if (!port)
		return ERR_PTR(-ENOMEM);

	ret = glcd_get_line(dev, "wr", &port->lines[GLCD_LINE_STROBE]) ?:
	      glcd_get_optional_line(dev, "rd", GPIOD_OUT_LOW, &port->lines[GLCD_LINE_RD]) ?:
	      glcd_get_optional_line(dev, "fs", fs_level, &fs) ?:
	      glcd_parallel_get_lines(dev, port);
	if (ret)
		return ERR_PTR(ret);

	port->bus.name = "an 8080 bus";
	port->bus.interface = GLCD_8080;

	return &port->bus;
}
