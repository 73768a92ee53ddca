// SPDX-License-Identifier: GPL-2.0
/* The 6800 bus: E strobes both ways, R/W says which, and RS is high for data. */

#include "6800.h"
#include "gpio.h"
#include "lines.h"

static int glcd_get_enables(struct device *dev, struct glcd_parallel *port)
{
	const struct glcd_bus_needs *needs = &port->needs;
	unsigned int wanted = needs->strobe_each ? needs->chips : 1;
	int count = gpiod_count(dev, "enable");

	if (count <= 0)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios is missing; it must have one line\n");
	if (count != wanted)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has %d lines; the %s takes %u at this size\n",
				     count, needs->name, wanted);

	return glcd_get_lines(dev, "enable", count, &port->lines[GLCD_LINE_STROBE]);
}

struct glcd_bus *glcd_6800_create(struct device *dev, const struct glcd_bus_needs *needs)
{
	struct glcd_parallel *port = glcd_parallel_create(dev, needs);
	int ret;

	if (!port)
		return ERR_PTR(-ENOMEM);

	ret = glcd_get_enables(dev, port) ?:
	      glcd_get_optional_line(dev, "rw", GPIOD_OUT_LOW, &port->lines[GLCD_LINE_RW]) ?:
	      glcd_parallel_get_lines(dev, port);
	if (ret)
		return ERR_PTR(ret);

	port->bus.name = port->data_lines == 4 ? "a 4-bit 6800 bus" : "an 8-bit 6800 bus";
	port->bus.interface = port->data_lines == 4 ? GLCD_6800_4BIT : GLCD_6800_8BIT;

	return &port->bus;
}
