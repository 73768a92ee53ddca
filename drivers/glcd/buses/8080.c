// SPDX-License-Identifier: GPL-2.0
/* The T6963C's 8080 bus: a strobe for each way, and C/D is low for data. */

#include <linux/property.h>

#include "../properties.h"
#include "parallel.h"

struct glcd_bus *glcd_8080_create(struct device *dev, struct glcd_chip *chip)
{
	struct gpio_desc *wr, *rd, *fs;
	struct glcd_parallel *port;
	int ret;

	chip->interface = GLCD_8080;
	chip->narrow = device_property_read_bool(dev, "toshiba,font-6x8");

	ret = glcd_get_line(dev, "wr", &wr) ?:
	      glcd_get_optional_line(dev, "rd", GPIOD_OUT_LOW, &rd) ?:
	      glcd_get_optional_line(dev, "fs", chip->narrow ? GPIOD_OUT_HIGH :
							       GPIOD_OUT_LOW, &fs);
	if (ret)
		return ERR_PTR(ret);

	port = glcd_parallel_create(dev, chip, wr);
	if (IS_ERR(port))
		return ERR_CAST(port);

	port->rs_for_data = false;
	port->read_strobe = rd;

	return &port->bus;
}
