// SPDX-License-Identifier: GPL-2.0
/* Getting GPIO lines. Each error is logged, with its cause. */

#include <linux/slab.h>

#include "../compat.h"
#include "gpio.h"

static int glcd_line_error(struct device *dev, const char *name, unsigned int index, int error)
{
	struct fwnode_reference_args line;
	char property[32], *holder;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (error != -EBUSY ||
	    fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0, index,
					       &line))
		return dev_err_probe(dev, error, "cannot get %s\n", property);

	holder = glcd_line_holder(line.fwnode, line.args[0]);
	dev_err_probe(dev, error, "cannot get %s: GPIO%llu of %pfwP is held by %s\n", property,
		      line.args[0], line.fwnode, holder ?: "another driver");
	kfree(holder);
	fwnode_handle_put(line.fwnode);

	return error;
}

int glcd_get_optional_line(struct device *dev, const char *name,
			   enum gpiod_flags flags, struct gpio_desc **line)
{
	int count = gpiod_count(dev, name);

	if (count > 1)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios has %d lines; it must have one\n",
				     name, count);

	*line = devm_gpiod_get_optional(dev, name, flags);
	if (IS_ERR(*line))
		return glcd_line_error(dev, name, 0, PTR_ERR(*line));

	return 0;
}

/* The line starts out inactive. */
int glcd_get_line(struct device *dev, const char *name, struct gpio_desc **line)
{
	int ret = glcd_get_optional_line(dev, name, GPIOD_OUT_LOW, line);

	if (!ret && !*line)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios is missing; it must have one line\n",
				     name);

	return ret;
}

/* The first @count of them, which are known to be there. They start out inactive. */
int glcd_get_lines(struct device *dev, const char *name, unsigned int count,
		   struct gpio_desc **lines)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return glcd_line_error(dev, name, i, PTR_ERR(lines[i]));
	}

	return 0;
}
