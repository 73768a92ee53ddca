// SPDX-License-Identifier: GPL-2.0
/* The GPIO lines that every parallel bus has. */

#include <linux/device.h>

#include "gpio.h"
#include "lines.h"
#include "pace.h"

/* The chips ask for 40 ns at most, but a cable rings for far longer. */
#define GLCD_HOLD_NS	1000U

static int glcd_get_data_lines(struct device *dev, struct glcd_parallel *port)
{
	const struct glcd_bus_needs *needs = &port->needs;
	bool may_be_4 = needs->interfaces & GLCD_6800_4BIT;
	int count = max(gpiod_count(dev, "data"), 0);

	if (count != 8 && !(count == 4 && may_be_4))
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d lines; the %s needs %s\n",
				     count, needs->name, may_be_4 ? "4 or 8" : "8");

	port->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(port->data))
		return dev_err_probe(dev, PTR_ERR(port->data),
				     "cannot get data-gpios\n");

	return 0;
}

static int glcd_get_selects(struct device *dev, struct glcd_parallel *port)
{
	const struct glcd_bus_needs *needs = &port->needs;
	int count = max(gpiod_count(dev, "cs"), 0);

	if (!count && needs->chips == 1)
		return 0;
	if (count != needs->chips)
		return dev_err_probe(dev, -EINVAL,
				     "cs-gpios has %d lines; the %s takes %u\n",
				     count, needs->name, needs->chips);

	port->selects = devm_gpiod_get_array(dev, "cs", GPIOD_OUT_LOW);
	if (IS_ERR(port->selects))
		return dev_err_probe(dev, PTR_ERR(port->selects),
				     "cannot get cs-gpios\n");

	return 0;
}

/* The caller gets the strobes first, so they are idle when these lines move. */
struct glcd_parallel *glcd_parallel_create(struct device *dev,
					   const struct glcd_bus_needs *needs,
					   struct gpio_desc *write_strobe)
{
	struct glcd_parallel *port;
	int ret;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	port->bus.send = glcd_parallel_send;
	port->bus.step_ns = glcd_parallel_step_ns;
	port->needs = *needs;
	port->write_strobe = write_strobe;
	port->posted = !gpiod_cansleep(write_strobe);
	port->phase_ns = max(needs->phase_ns, needs->strobe_ns);
	port->hold_ns = max(GLCD_HOLD_NS, needs->strobe_ns);

	ret = glcd_get_data_lines(dev, port) ?:
	      glcd_get_selects(dev, port) ?:
	      glcd_get_line(dev, "rs", &port->rs);

	return ret ? ERR_PTR(ret) : port;
}
