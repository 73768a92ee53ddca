// SPDX-License-Identifier: GPL-2.0
/* A panel's supply, reset line and backlight. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/regulator/consumer.h>

#include "../buses/gpio.h"
#include "../compat.h"
#include "power.h"
#include "state.h"

/* The ST7920's wait after power-up; the other chips ask for less. */
#define GLCD_POWER_UP_MS	40

int glcd_power_init(struct glcd_panel *panel)
{
	struct device *dev = panel->dev;

	panel->vdd = devm_regulator_get_optional(dev, "vdd");
	if (panel->vdd == ERR_PTR(-ENODEV))
		panel->vdd = NULL;
	if (IS_ERR(panel->vdd))
		return dev_err_probe(dev, PTR_ERR(panel->vdd),
				     "cannot get vdd-supply\n");

	panel->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(panel->backlight))
		return dev_err_probe(dev, PTR_ERR(panel->backlight),
				     "cannot get backlight\n");

	return glcd_get_optional_line(dev, "reset", GPIOD_OUT_LOW, &panel->reset);
}

int glcd_power_reset(struct glcd_panel *panel)
{
	const struct glcd_controller *controller = panel->glass.chip.controller;
	int ret;

	if (!panel->reset)
		return 0;

	ret = glcd_gpiod_set(panel->reset, 1);
	fsleep(controller->reset_us);
	ret = glcd_gpiod_set(panel->reset, 0) ?: ret;
	fsleep(controller->wake_us);

	return ret;
}

/*
 * The wait is kept even if the supply is not ours or was on already: a resume,
 * or the fault that we are recovering from, may just have brought it back.
 */
int glcd_power_up(struct glcd_panel *panel)
{
	int ret;

	if (panel->vdd && !panel->powered) {
		ret = regulator_enable(panel->vdd);
		if (ret)
			return ret;
	}
	panel->powered = true;
	msleep(GLCD_POWER_UP_MS);
	if (!panel->reset)
		return 0;

	/* The flow chart can be read as wanting that wait after the reset. */
	ret = glcd_power_reset(panel);
	msleep(GLCD_POWER_UP_MS);

	return ret;
}

/* A supply cannot be given back enabled, not even to keep the picture. */
void glcd_power_release(struct glcd_panel *panel)
{
	if (panel->vdd && panel->powered)
		regulator_disable(panel->vdd);
	panel->powered = false;
}

void glcd_power_down(struct glcd_panel *panel)
{
	int ret;

	backlight_disable(panel->backlight);
	if (!panel->powered)
		return;

	ret = glcd_glass_hide(&panel->glass, panel->trusted);
	if (ret && !panel->retry_ms)
		dev_err_ratelimited(panel->dev, "cannot turn the display off: %pe\n",
				    ERR_PTR(ret));

	glcd_power_release(panel);
}
