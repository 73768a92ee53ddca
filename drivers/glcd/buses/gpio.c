// SPDX-License-Identifier: GPL-2.0
/* Getting GPIO lines. Each error is logged, with its cause. */

#include "gpio.h"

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
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n",
				     name);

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
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "cannot get %s-gpios\n", name);
	}

	return 0;
}
