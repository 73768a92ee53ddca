// SPDX-License-Identifier: GPL-2.0
/* Waiting for the chip, asleep where that is worth it. */

#include <linux/delay.h>
#include <linux/processor.h>

#include "../bus.h"

/* A sleep and its wake-up cost about as much as spinning for this long. */
#define GLCD_SPIN_NS	25000
/* Waking takes time too, and the bus should not stand idle for it. */
#define GLCD_WAKE_NS	4000

void glcd_wait_until(ktime_t deadline)
{
	s64 left = ktime_sub(deadline, ktime_get());

	if (left > GLCD_SPIN_NS) {
		unsigned long us = ktime_to_us(left - GLCD_WAKE_NS);

		usleep_range(us, us);
	}

	while (left > 0 && ktime_before(ktime_get(), deadline))
		cpu_relax();
}
