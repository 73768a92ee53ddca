// SPDX-License-Identifier: GPL-2.0
/* The 6800 bus: E strobes both ways, R/W says which, and RS is high for data. */

#include "6800.h"
#include "gpio.h"
#include "lines.h"

struct glcd_bus *glcd_6800_create(struct device *dev, const struct glcd_bus_needs *needs)
{
	struct gpio_desc *enable, *rw;
	struct glcd_parallel *port;
	int ret;

	ret = glcd_get_line(dev, "enable", &enable) ?:
	      glcd_get_optional_line(dev, "rw", GPIOD_OUT_LOW, &rw);
	if (ret)
		return ERR_PTR(ret);

	port = glcd_parallel_create(dev, needs, enable);
	if (IS_ERR(port))
		return ERR_CAST(port);

	port->rs_for_data = true;
	port->read_strobe = rw ? enable : NULL;
	port->rw = rw;
	port->bus.name = port->data->ndescs == 4 ? "a 4-bit 6800 bus" : "an 8-bit 6800 bus";
	port->bus.interface = port->data->ndescs == 4 ? GLCD_6800_4BIT : GLCD_6800_8BIT;

	return &port->bus;
}
