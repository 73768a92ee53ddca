/* SPDX-License-Identifier: GPL-2.0 */
/* The 8080 bus, on GPIO lines. */

#ifndef GLCD_8080_H
#define GLCD_8080_H

#include "bus.h"

struct device;

struct glcd_bus *glcd_8080_create(struct device *dev, const struct glcd_bus_needs *needs);

#endif
