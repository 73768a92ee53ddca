// SPDX-License-Identifier: GPL-2.0
/* Seeded noise, and the mishaps that a test can ask for. */

#include <linux/export.h>

#include "chip.h"

#define FAULT_WINDOW	200	/* strobes or clocks */
#define MAX_STRAY_BYTES	6

void sim_seed(struct sim_chip *chip, u32 seed)
{
	chip->random = seed;
}

/* A counter through a mixer, so that neighbouring seeds are unrelated. */
u32 sim_random(struct sim_chip *chip, u32 limit)
{
	u32 value = chip->random += 0x9e3779b9;

	value = (value ^ value >> 16) * 0x85ebca6b;
	value = (value ^ value >> 13) * 0xc2b2ae35;
	return (value ^ value >> 16) % limit;
}

void sim_noise(struct sim_chip *chip, void *memory, size_t size)
{
	u8 *byte = memory;

	while (size--)
		*byte++ = sim_random(chip, 256);
}

/* The state that an interrupted host could have left, with the display off. */
void sim_warm(struct sim_chip *chip, u32 seed)
{
	sim_seed(chip, seed);
	chip->model->scramble(chip);
	chip->model->reset(chip);
	chip->model->warm(chip);
	chip->powered_at = 0;
	if (sim_is_running(chip))
		chip->ready_at = 0;
	chip->disturbed = SIM_ALL_CHIPS;
	chip->dirty = true;
	sim_observe(chip);
}
EXPORT_SYMBOL_GPL(sim_warm);

void sim_inject(struct sim_chip *chip, bool data, u8 byte, u8 chips)
{
	if (!sim_is_running(chip))
		return;
	chip->spurious = true;
	chip->model->execute(chip, data, byte, chips);
	chip->spurious = false;
	chip->disturbed = SIM_ALL_CHIPS;
	sim_observe(chip);
}
EXPORT_SYMBOL_GPL(sim_inject);

static void inject_stray_bytes(struct sim_chip *chip)
{
	unsigned int count = 2 + sim_random(chip, MAX_STRAY_BYTES - 1);

	while (count--) {
		bool data = sim_random(chip, 2);
		u8 chips = 1 + sim_random(chip, BIT(chip->chips) - 1);
		u8 byte = sim_random(chip, 256);

		/* The commands that do most harm have the smallest codes. */
		if (!data && sim_random(chip, 2))
			byte >>= sim_random(chip, 6);
		sim_inject(chip, data, byte, chips);
	}
}

static void restart_unannounced(struct sim_chip *chip, u64 now)
{
	sim_power_up(chip, now);
	chip->blameless_until = now + chip->model->power_up_ns;
	chip->disturbed = SIM_ALL_CHIPS;
	sim_observe(chip);
}

void sim_fault(struct sim_chip *chip, u64 now, enum sim_fault fault, u32 seed)
{
	sim_seed(chip, seed);
	if (fault == SIM_FAULT_COMMAND) {
		inject_stray_bytes(chip);
	} else if (fault == SIM_FAULT_DIP) {
		restart_unannounced(chip, now);
	} else {
		chip->fault = fault;
		chip->fault_countdown = 1 + sim_random(chip, FAULT_WINDOW);
	}
}
EXPORT_SYMBOL_GPL(sim_fault);

/* Count a strobe or clock while a fault is armed, and say what strikes it. */
enum sim_fault sim_fault_due(struct sim_chip *chip)
{
	if (--chip->fault_countdown)
		return SIM_FAULT_NONE;
	chip->disturbed = SIM_ALL_CHIPS;
	return chip->fault;
}

void sim_set_dead(struct sim_chip *chip, u64 now, bool dead)
{
	if (chip->dead == dead)
		return;
	chip->dead = dead;
	restart_unannounced(chip, now);
}
EXPORT_SYMBOL_GPL(sim_set_dead);
