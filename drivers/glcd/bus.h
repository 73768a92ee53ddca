/* SPDX-License-Identifier: GPL-2.0 */
/* Commands and data onto the wires, no faster than the chip takes them. */

#ifndef GLCD_BUS_H
#define GLCD_BUS_H

#include <linux/ktime.h>

#include "controller.h"

struct device;

/**
 * struct glcd_bus - the wires to one module
 * @send: send a script; it sleeps, and calls must not overlap
 * @step_ns: the time from the end of @op to the end of @next
 * @retime: optional; the chip's pace has been set
 * @wake_ns: how late its sleeps usually end
 */
struct glcd_bus {
	int (*send)(struct glcd_bus *bus, const struct glcd_script *script);
	u32 (*step_ns)(struct glcd_bus *bus, struct glcd_op op,
		       struct glcd_op next);
	void (*retime)(struct glcd_bus *bus);
	s32 wake_ns;
};

/* Each of these sets the interface in @chip, which has to outlive the bus. */
struct glcd_bus *glcd_spi_create(struct device *dev, struct glcd_chip *chip);
struct glcd_bus *glcd_6800_create(struct device *dev, struct glcd_chip *chip);
struct glcd_bus *glcd_8080_create(struct device *dev, struct glcd_chip *chip);

void glcd_wait_until(struct glcd_bus *bus, ktime_t deadline);

#endif
