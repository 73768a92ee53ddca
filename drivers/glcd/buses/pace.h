/* SPDX-License-Identifier: GPL-2.0 */
/* When a parallel bus may send. */

#ifndef GLCD_PACE_H
#define GLCD_PACE_H

#include "bus.h"

int glcd_parallel_send(struct glcd_bus *bus, const struct glcd_script *script);
void glcd_parallel_retime(struct glcd_bus *bus);
u32 glcd_parallel_step_ns(struct glcd_bus *bus, struct glcd_op op,
			  struct glcd_op next);

#endif
