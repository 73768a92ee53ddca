// SPDX-License-Identifier: GPL-2.0
/* The GPIO lines that every parallel bus has. */

#include <linux/device.h>

#include "gpio.h"
#include "lines.h"
#include "pace.h"

/* The chips ask for 40 ns at most, but a cable rings for far longer. */
#define GLCD_HOLD_NS	1000U
/* The bus may spin through a whole slice, and other tasks wait for that. */
#define GLCD_LONGEST_SLICE_NS	1500000

static int glcd_get_data_lines(struct device *dev, struct glcd_parallel *port)
{
	const struct glcd_bus_needs *needs = &port->needs;
	bool may_be_4 = needs->interfaces & GLCD_6800_4BIT;
	int count = max(gpiod_count(dev, "data"), 0);

	if (count != 8 && !(count == 4 && may_be_4))
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d lines; the %s needs %s\n",
				     count, needs->name, may_be_4 ? "4 or 8" : "8");

	port->data_lines = count;

	return glcd_get_lines(dev, "data", count, &port->lines[GLCD_LINE_DATA]);
}

static int glcd_check_codes(struct device *dev, const struct glcd_bus_needs *needs,
			    int lines)
{
	unsigned int i;

	if (lines < 1 || lines > GLCD_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL,
				     "cs-gpios has %d lines; with select codes it takes 1 to %u\n",
				     lines, GLCD_MAX_CHIPS);

	for (i = 0; i < needs->chips; i++)
		if (needs->codes[i] >> lines)
			return dev_err_probe(dev, -EINVAL,
					     "samsung,select-codes has %u; %d lines in cs-gpios allow 0 to %u\n",
					     needs->codes[i], lines, (1 << lines) - 1);

	return 0;
}

static int glcd_get_selects(struct device *dev, struct glcd_parallel *port)
{
	struct glcd_bus_needs *needs = &port->needs;
	unsigned int plain = needs->strobe_each ? 1 : needs->chips, i;
	int count = max(gpiod_count(dev, "cs"), 0), ret = 0;

	if (needs->decoded)
		ret = glcd_check_codes(dev, needs, count);
	else if (count != plain && (count || plain > 1))
		ret = dev_err_probe(dev, -EINVAL,
				    "cs-gpios has %d lines; the %s takes %u at this size\n",
				    count, needs->name, plain);
	if (ret)
		return ret;

	for (i = 0; i < needs->chips && !needs->decoded; i++)
		needs->codes[i] = BIT(i % plain);
	port->select_lines = count;

	return glcd_get_lines(dev, "cs", count, &port->lines[GLCD_LINE_SELECT]);
}

struct glcd_parallel *glcd_parallel_create(struct device *dev,
					   const struct glcd_bus_needs *needs)
{
	struct glcd_parallel *port;
	unsigned int i;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return NULL;

	port->bus.send = glcd_parallel_send;
	port->bus.step_ns = glcd_parallel_step_ns;
	port->bus.retime = glcd_parallel_retime;
	port->needs = *needs;
	port->phase_ns = max(needs->phase_ns, needs->strobe_ns);
	port->hold_ns = max(GLCD_HOLD_NS, needs->strobe_ns);
	for (i = 0; i < GLCD_MAX_CHIPS; i++)
		port->last[i].op.chip = i;

	return port;
}

/* The caller gets the strobes first, so they are idle when these lines move. */
int glcd_parallel_get_lines(struct device *dev, struct glcd_parallel *port)
{
	bool readable = port->lines[GLCD_LINE_RW] || port->lines[GLCD_LINE_RD];
	/* A long strobe reads the status too late for it to prove a pace. */
	bool check_each = port->needs.check_each || port->needs.strobe_ns;
	int ret;

	glcd_polling_init(&port->polling, readable, check_each);
	port->expander = gpiod_cansleep(port->lines[GLCD_LINE_STROBE]);
	port->bus.longest_slice_ns = GLCD_LONGEST_SLICE_NS;
	/* With a read before each op, a slice takes up to that much longer than planned. */
	if (readable && check_each)
		port->bus.longest_slice_ns /= GLCD_SLOWEST;

	ret = glcd_get_data_lines(dev, port);
	if (ret)
		return ret;

	ret = glcd_get_selects(dev, port);
	if (ret)
		return ret;

	return glcd_get_line(dev, "rs", &port->lines[GLCD_LINE_RS]);
}
