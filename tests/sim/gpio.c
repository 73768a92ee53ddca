// SPDX-License-Identifier: GPL-2.0
/* The module's pins as a GPIO controller. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "sim-device.h"

#define EXPANDER_ACCESS_US 50

static __always_inline struct sim_device *begin_access(struct gpio_chip *gpio)
{
	if (unlikely(gpio->can_sleep))
		usleep_range(EXPANDER_ACCESS_US, EXPANDER_ACCESS_US + 5);
	return container_of(gpio, struct sim_device, gpio);
}

/* Set some lines' levels, and make some of them outputs or inputs. */
static __always_inline void update(struct gpio_chip *gpio, u32 lines,
				   u32 levels, u32 drive, u32 release)
{
	struct sim_device *sim = begin_access(gpio);
	struct sim_chip *chip = sim->chip;
	unsigned long flags;
	u64 now;

	if (!drive && !release && !((READ_ONCE(sim->outputs) ^ levels) & lines))
		return;

	now = sim_lock(sim, &flags);
	WRITE_ONCE(sim->outputs, (sim->outputs & ~lines) | (levels & lines));
	sim_drive(chip, now, (chip->driven | drive) & ~release, sim->outputs);
	sim_unlock(sim, flags);
}

static u32 sample(struct gpio_chip *gpio, u32 lines)
{
	struct sim_device *sim = begin_access(gpio);
	unsigned long flags;
	u64 now = sim_lock(sim, &flags);
	u32 levels = sim_sample(sim->chip, now, lines);

	sim_unlock(sim, flags);
	return levels;
}

static GPIO_SET_RESULT sim_gpio_set(struct gpio_chip *gpio, unsigned int line,
				    int value)
{
	update(gpio, BIT(line), value ? U32_MAX : 0, 0, 0);
	return GPIO_SET_DONE;
}

static GPIO_SET_RESULT sim_gpio_set_multiple(struct gpio_chip *gpio,
					     unsigned long *mask,
					     unsigned long *bits)
{
	update(gpio, *mask, *bits, 0, 0);
	return GPIO_SET_DONE;
}

static int sim_gpio_get(struct gpio_chip *gpio, unsigned int line)
{
	return !!sample(gpio, BIT(line));
}

static int sim_gpio_get_multiple(struct gpio_chip *gpio, unsigned long *mask,
				 unsigned long *bits)
{
	*bits = (*bits & ~*mask) | sample(gpio, *mask);
	return 0;
}

static int sim_gpio_output(struct gpio_chip *gpio, unsigned int line, int value)
{
	update(gpio, BIT(line), value ? U32_MAX : 0, BIT(line), 0);
	return 0;
}

static int sim_gpio_input(struct gpio_chip *gpio, unsigned int line)
{
	update(gpio, 0, 0, 0, BIT(line));
	return 0;
}

static void sim_gpio_free(struct gpio_chip *gpio, unsigned int line)
{
	sim_gpio_input(gpio, line);
}

static int sim_gpio_get_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct sim_device *sim = container_of(gpio, struct sim_device, gpio);

	return READ_ONCE(sim->chip->driven) & BIT(line) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

int sim_gpio_register(struct sim_device *sim)
{
	struct gpio_chip *gpio = &sim->gpio;

	gpio->label = dev_name(sim->dev);
	gpio->parent = sim->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = SIM_LINES;
	gpio->can_sleep = device_property_read_bool(sim->dev, "sleeping");
	gpio->set = sim_gpio_set;
	gpio->set_multiple = sim_gpio_set_multiple;
	gpio->get = sim_gpio_get;
	gpio->get_multiple = sim_gpio_get_multiple;
	gpio->direction_output = sim_gpio_output;
	gpio->direction_input = sim_gpio_input;
	gpio->get_direction = sim_gpio_get_direction;
	gpio->free = sim_gpio_free;
	return devm_gpiochip_add_data(sim->dev, gpio, sim);
}
