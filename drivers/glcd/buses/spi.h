/* SPDX-License-Identifier: GPL-2.0 */
/* The serial interface, on an SPI controller. */

#ifndef GLCD_SPI_H
#define GLCD_SPI_H

#include "bus.h"

struct device;

struct glcd_bus *glcd_spi_create(struct device *dev, const struct glcd_bus_needs *needs);

#endif
