/* SPDX-License-Identifier: GPL-2.0 */
/* The 6800 bus, on GPIO lines. */

#ifndef GLCD_6800_H
#define GLCD_6800_H

#include "bus.h"

struct device;

struct glcd_bus *glcd_6800_create(struct device *dev, const struct glcd_bus_needs *needs);

#endif
