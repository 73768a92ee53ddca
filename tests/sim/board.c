// SPDX-License-Identifier: GPL-2.0
/* The panel's own device, on a machine that has no device tree. */

#include <linux/gpio/machine.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "sim-device.h"

#define PANEL_NAME		"glcd-st7920"
#define LINE(pin, name, index)	GPIO_LOOKUP_IDX(SIM_BOARD_NAME, pin, name, index, GPIO_ACTIVE_HIGH)

static struct gpiod_lookup_table lines = {
	.dev_id = PANEL_NAME,
	.table = {
		LINE(0, "data", 0), LINE(1, "data", 1), LINE(2, "data", 2), LINE(3, "data", 3),
		LINE(4, "data", 4), LINE(5, "data", 5), LINE(6, "data", 6), LINE(7, "data", 7),
		LINE(8, "rs", 0), LINE(10, "enable", 0),
		{ }
	},
};

static void remove_parallel_panel(void *panel)
{
	platform_device_unregister(panel);
	gpiod_remove_lookup_table(&lines);
}

static int add_parallel_panel(struct sim_device *sim)
{
	struct platform_device *panel;

	gpiod_add_lookup_table(&lines);
	panel = platform_device_register_simple(PANEL_NAME, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(panel)) {
		gpiod_remove_lookup_table(&lines);
		return PTR_ERR(panel);
	}
	return devm_add_action_or_reset(sim->dev, remove_parallel_panel, panel);
}

/* The SPI core removes the device together with its controller. */
static int add_serial_panel(struct sim_device *sim)
{
	struct spi_board_info panel = {
		.modalias = "st7920",
		.max_speed_hz = 600000,
		.mode = SPI_MODE_0 | SPI_CS_HIGH,
	};

	return sim_spi_register(sim) ?: spi_new_device(sim->spi, &panel) ? 0 : -ENODEV;
}

int sim_board_add_panel(struct sim_device *sim)
{
	return sim->chip->config.serial ? add_serial_panel(sim) : add_parallel_panel(sim);
}
