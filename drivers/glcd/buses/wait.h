/* SPDX-License-Identifier: GPL-2.0 */
/* Waiting for the chip. */

#ifndef GLCD_WAIT_H
#define GLCD_WAIT_H

#include <linux/ktime.h>

#include "bus.h"

ktime_t glcd_wait_from(struct glcd_bus *bus, ktime_t now, ktime_t deadline);
ktime_t glcd_wait_until(struct glcd_bus *bus, ktime_t deadline);

#endif
