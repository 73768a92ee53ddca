/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLCD_SIM_COMPAT_H
#define GLCD_SIM_COMPAT_H

#include <linux/gpio/driver.h>
#include <linux/spi/spi.h>

/* The setters of a gpio_chip return void before Linux 6.17, and then int. */
#define GPIO_SET_RESULT typeof(((struct gpio_chip *)NULL)->set(NULL, 0, 0))
#define GPIO_SET_DONE ((GPIO_SET_RESULT)0)

/* The field is a byte in older kernels, and an array of bytes in newer ones. */
static inline u8 sim_spi_select(const struct spi_device *spi)
{
	return *(const u8 *)&spi->chip_select;
}

/* Linux 6.1 has no devm_spi_alloc_host(). */
static inline struct spi_controller *sim_spi_alloc_host(struct device *dev)
{
	return __devm_spi_alloc_controller(dev, 0, false);
}

#endif
