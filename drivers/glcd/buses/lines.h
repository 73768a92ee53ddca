/* SPDX-License-Identifier: GPL-2.0 */
/* The GPIO lines that every parallel bus has. */

#ifndef GLCD_LINES_H
#define GLCD_LINES_H

#include "parallel.h"

struct glcd_parallel *glcd_parallel_create(struct device *dev,
					   const struct glcd_bus_needs *needs);
int glcd_parallel_get_lines(struct device *dev, struct glcd_parallel *port);

#endif
