// SPDX-License-Identifier: GPL-2.0
/* The T6963C's 8080 bus: a strobe for each way, and C/D is low for data. */

#include "8080.h"
#include "gpio.h"
#include "lines.h"

struct glcd_bus *glcd_8080_create(struct device *dev, const struct glcd_bus_needs *needs)
{
	struct gpio_desc *wr, *rd, *fs;
	struct glcd_parallel *port;
	int ret;

	ret = glcd_get_line(dev, "wr", &wr) ?:
	      glcd_get_optional_line(dev, "rd", GPIOD_OUT_LOW, &rd) ?:
	      glcd_get_optional_line(dev, "fs", needs->fs_high ? GPIOD_OUT_HIGH :
								 GPIOD_OUT_LOW, &fs);
	if (ret)
		return ERR_PTR(ret);

	port = glcd_parallel_create(dev, needs, wr);
	if (IS_ERR(port))
		return ERR_CAST(port);

	port->bus.name = "an 8080 bus";
	port->bus.interface = GLCD_8080;
	port->rs_for_data = false;
	port->read_strobe = rd;

	return &port->bus;
}
