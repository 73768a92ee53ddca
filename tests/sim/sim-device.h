/* SPDX-License-Identifier: GPL-2.0 */
/* A simulated module as a Linux device. */
#ifndef GLCD_SIM_DEVICE_H
#define GLCD_SIM_DEVICE_H

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>

#include "chip.h"

#define SIM_BOARD_NAME	"sim-0"

struct sim_device {
	struct device *dev;
	struct gpio_chip gpio;
	struct spi_controller *spi;
	u32 max_transfer_size;

	raw_spinlock_t lock;		/* protects the rest, and *chip */
	struct sim_chip *chip;
	u32 outputs;			/* the levels that the host has set */
	struct sim_burst burst;		/* the SPI transfer under way */
	u32 failures;			/* SPI transfers still to fail */
};

/* Lock the chip, bring it up to the present, and return the time. */
static __always_inline u64 sim_lock(struct sim_device *sim, unsigned long *flags)
	__acquires(&sim->lock)
{
	u64 now;

	raw_spin_lock_irqsave(&sim->lock, *flags);
	now = ktime_get_ns();
	if (unlikely(sim->burst.left))
		sim_serial_feed(sim->chip, &sim->burst, now);
	return now;
}

static __always_inline void sim_unlock(struct sim_device *sim,
				       unsigned long flags)
	__releases(&sim->lock)
{
	raw_spin_unlock_irqrestore(&sim->lock, flags);
}

void sim_gpio_init(struct sim_device *sim);
int sim_gpio_register(struct sim_device *sim);
int sim_spi_register(struct sim_device *sim);
int sim_board_add_panel(struct sim_device *sim);
int sim_debugfs_register(struct sim_device *sim, struct dentry *root);
int sim_control(struct sim_device *sim, char *line);

#endif
