// SPDX-License-Identifier: GPL-2.0
/* Getting GPIO lines. Each error is logged, with its cause. */

#include <linux/slab.h>

#include "../compat.h"
#include "gpio.h"

/* If it is found, the caller has to put @line->fwnode. */
static bool glcd_find_line(struct device *dev, const char *name, unsigned int index,
			   struct fwnode_reference_args *line)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);

	return !fwnode_property_get_reference_args(dev_fwnode(dev), property, "#gpio-cells", 0,
						   index, line);
}

static int glcd_line_error(struct device *dev, const char *name, unsigned int index, int error)
{
	struct fwnode_reference_args line;
	char *holder;

	if (error != -EBUSY || !glcd_find_line(dev, name, index, &line))
		return dev_err_probe(dev, error, "cannot get %s-gpios\n", name);

	holder = glcd_line_holder(line.fwnode, line.args[0]);
	dev_err_probe(dev, error, "cannot get %s-gpios: GPIO%llu of %pfwP is held by %s\n", name,
		      line.args[0], line.fwnode, holder ?: "another driver");
	kfree(holder);
	fwnode_handle_put(line.fwnode);

	return error;
}

/*
 * With CONFIG_GPIO_SHARED, a line that two nodes name is given to both, and they
 * vote on its level. It is not refused, as the other node may never use it.
 */
static int glcd_check_line(struct device *dev, const char *name, unsigned int index,
			   struct gpio_desc *desc)
{
	struct fwnode_reference_args line;

	if (IS_ERR(desc))
		return glcd_line_error(dev, name, index, PTR_ERR(desc));

	if (desc && glcd_gpiod_is_shared(desc) && glcd_find_line(dev, name, index, &line)) {
		dev_warn(dev, "%s-gpios: GPIO%llu of %pfwP is shared with another device, which may spoil the picture\n",
			 name, line.args[0], line.fwnode);
		fwnode_handle_put(line.fwnode);
	}

	return 0;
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

	return glcd_check_line(dev, name, 0, *line);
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
	int ret;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		ret = glcd_check_line(dev, name, i, lines[i]);
		if (ret)
			return ret;
	}

	return 0;
}
