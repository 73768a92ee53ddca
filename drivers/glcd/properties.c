// SPDX-License-Identifier: GPL-2.0
/* Reading the device's properties. Each error is logged, with its cause. */

#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "properties.h"

#define GLCD_MIN_STROBE_NS	100
#define GLCD_MAX_STROBE_NS	50000
#define GLCD_MAX_MM		1000

/* *@value keeps its default if the property is absent. */
static int glcd_read_u32(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1)
		return dev_err_probe(dev, -EINVAL, "%s must be one 32-bit number\n",
				     name);

	return device_property_read_u32(dev, name, value);
}

static int glcd_read_range(struct device *dev, const char *name, u32 least,
			   u32 most, u32 *value)
{
	int ret;

	if (!device_property_present(dev, name))
		return 0;

	ret = glcd_read_u32(dev, name, value);
	if (!ret && (*value < least || *value > most))
		return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %u to %u\n",
				     name, *value, least, most);

	return ret;
}

static int glcd_read_size(struct device *dev, struct glcd_config *config)
{
	struct fwnode_handle *timing = device_get_named_child_node(dev, "panel-timing");
	struct glcd_chip *chip = &config->chip;
	const struct glcd_controller *controller = chip->controller;
	struct glcd_layout layout;
	int ret = 0;

	if (timing)
		ret = fwnode_property_read_u32(timing, "hactive", &chip->width) ?:
		      fwnode_property_read_u32(timing, "vactive", &chip->height);
	fwnode_handle_put(timing);
	if (ret)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing needs both hactive and vactive\n");

	if (!controller->layout(chip, &layout))
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing is %ux%u; the %s takes %s\n",
				     chip->width, chip->height, controller->bus.name,
				     controller->sizes);
	config->needs.chips = layout.chips;

	return 0;
}

static int glcd_read_codes(struct device *dev, struct glcd_bus_needs *needs)
{
	static const char name[] = "samsung,select-codes";
	int count = device_property_count_u32(dev, name), ret, i, j;

	needs->decoded = device_property_present(dev, name);
	if (!needs->decoded)
		return 0;

	if (count != needs->chips)
		return dev_err_probe(dev, -EINVAL,
				     "%s has %d codes; this width takes %u, one for each chip\n",
				     name, max(count, 0), needs->chips);

	ret = device_property_read_u32_array(dev, name, needs->codes, count);
	for (i = 0; i < count && !ret; i++)
		for (j = 0; j < i; j++)
			if (needs->codes[i] == needs->codes[j])
				return dev_err_probe(dev, -EINVAL,
						     "%s has %u twice; each chip needs its own\n",
						     name, needs->codes[i]);

	return ret;
}

static int glcd_read_timing(struct device *dev, struct glcd_config *config)
{
	return glcd_read_range(dev, "command-time-ns", GLCD_MIN_TIME_NS,
			       GLCD_MAX_TIME_NS, &config->pace.command_ns) ?:
	       glcd_read_range(dev, "data-time-ns", GLCD_MIN_TIME_NS,
			       GLCD_MAX_TIME_NS, &config->pace.data_ns) ?:
	       glcd_read_range(dev, "strobe-time-ns", GLCD_MIN_STROBE_NS,
			       GLCD_MAX_STROBE_NS, &config->needs.strobe_ns);
}

static int glcd_read_style(struct device *dev, struct glcd_style *style)
{
	u32 threshold = 0, rotation = 0;
	int ret;

	ret = glcd_read_range(dev, "threshold", GLCD_THRESHOLD_MIN, GLCD_THRESHOLD_MAX,
			      &threshold) ?:
	      glcd_read_u32(dev, "rotation", &rotation);
	if (ret)
		return ret;

	if (rotation % 90 || rotation > 270)
		return dev_err_probe(dev, -EINVAL,
				     "rotation is %u; it must be 0, 90, 180 or 270\n", rotation);

	*style = (struct glcd_style){
		.rotation = rotation,
		.threshold = threshold,
		.dither = device_property_read_bool(dev, "dither"),
		.invert = device_property_read_bool(dev, "invert"),
	};

	return 0;
}

static int glcd_read_geometry(struct device *dev, const struct glcd_model *model,
			      struct glcd_config *config)
{
	struct glcd_geometry *geometry = &config->geometry;
	const struct glcd_chip *chip = &config->chip;
	int ret;

	*geometry = (struct glcd_geometry){
		.width = chip->width,
		.height = chip->height,
		.width_mm = DIV_ROUND_CLOSEST(chip->width * model->pitch_x_um, 1000),
		.height_mm = DIV_ROUND_CLOSEST(chip->height * model->pitch_y_um, 1000),
	};

	ret = glcd_read_range(dev, "width-mm", 1, GLCD_MAX_MM, &geometry->width_mm) ?:
	      glcd_read_range(dev, "height-mm", 1, GLCD_MAX_MM, &geometry->height_mm);
	if (ret)
		return ret;

	if (config->style.rotation % 180) {
		swap(geometry->width, geometry->height);
		swap(geometry->width_mm, geometry->height_mm);
	}

	return 0;
}

static int glcd_read_console(struct device *dev, struct glcd_config *config)
{
	u32 console = 0;
	int ret;

	ret = glcd_read_range(dev, "console", 0, 1, &console);
	config->console = device_property_present(dev, "console") ? console : -1;

	return ret;
}

int glcd_read_config(struct device *dev, const struct glcd_model *model,
		     struct glcd_config *config)
{
	int ret;

	*config = (struct glcd_config){
		.chip.controller = model->controller,
		.chip.width = model->width,
		.chip.height = model->height,
		.chip.narrow = device_property_read_bool(dev, "toshiba,font-6x8"),
		.chip.dual_scan = device_property_read_bool(dev, "toshiba,dual-scan"),
		.chip.two_enables = gpiod_count(dev, "enable") == 2,
		.needs = model->controller->bus,
		.pace = model->controller->pace,
	};
	config->needs.fs_high = config->chip.narrow;

	ret = glcd_read_size(dev, config);
	if (ret)
		return ret;

	ret = glcd_read_codes(dev, &config->needs);
	if (ret)
		return ret;

	ret = glcd_read_timing(dev, config);
	if (ret)
		return ret;

	ret = glcd_read_style(dev, &config->style);
	if (ret)
		return ret;

	ret = glcd_read_console(dev, config);
	if (ret)
		return ret;

	return glcd_read_geometry(dev, model, config);
}
