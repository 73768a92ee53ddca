/* SPDX-License-Identifier: GPL-2.0 */
/* One read or write cycle of a parallel bus. */

#ifndef GLCD_CYCLE_H
#define GLCD_CYCLE_H

#include "parallel.h"

int glcd_cycle_write(struct glcd_parallel *port, struct glcd_op op, ktime_t not_before);
int glcd_cycle_turn_to_read(struct glcd_parallel *port, unsigned int chip);
int glcd_cycle_read(struct glcd_parallel *port, unsigned int chip, ktime_t not_before);
int glcd_cycle_rest(struct glcd_parallel *port);

#endif
