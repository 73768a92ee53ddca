// SPDX-License-Identifier: GPL-2.0
/* A module of two NT7108 (KS0108) chips, each with 64 x 64 dots. */

#include <linux/bitops.h>
#include <linux/export.h>

#include "chip.h"

#define HALVES		2
#define COLUMNS		64
#define ROWS		64
#define PAGES		(ROWS / 8)

#define STATUS_BUSY	BIT(7)
#define STATUS_OFF	BIT(5)
#define STATUS_RESET	BIT(4)

struct ks0108_half {
	u64 busy_until;
	bool on;
	u8 start_line, page, column;
	u8 output;			/* what the next data read returns */
	u8 ram[PAGES][COLUMNS];
};

struct ks0108 {
	struct sim_chip chip;
	struct ks0108_half half[HALVES];
};

static struct ks0108_half *get_half(struct sim_chip *chip, unsigned int index)
{
	return &container_of(chip, struct ks0108, chip)->half[index];
}

/* Bit 0 is the left half. The straps are the levels that select neither. */
static u8 selected_halves(const struct sim_chip *chip, u32 levels)
{
	return ((levels ^ chip->straps) & (SIM_CS1 | SIM_CS2)) / SIM_CS1;
}

static u8 *next_byte(struct ks0108_half *half)
{
	u8 *byte = &half->ram[half->page][half->column];

	half->column = (half->column + 1) % COLUMNS;
	return byte;
}

static void write_ram(struct sim_chip *chip, struct ks0108_half *half, u8 byte)
{
	u8 *target = next_byte(half);

	if (half->on && *target != byte)
		chip->dirty = true;
	*target = byte;
}

static void instruction(struct sim_chip *chip, struct ks0108_half *half,
			u8 byte)
{
	switch (byte) {
	case 0x3e ... 0x3f:
		half->on = byte & 1;
		chip->dirty = true;
		break;
	case 0x40 ... 0x7f:
		half->column = byte % COLUMNS;
		break;
	case 0xb8 ... 0xbf:
		half->page = byte % PAGES;
		break;
	case 0xc0 ... 0xff:
		half->start_line = byte % ROWS;
		chip->dirty = true;
		break;
	default:
		sim_breach(chip, SIM_COMMAND);
	}
}

static void execute_in(struct sim_chip *chip, struct ks0108_half *half,
		       bool data, u8 byte)
{
	if (data)
		write_ram(chip, half, byte);
	else
		instruction(chip, half, byte);
}

static void ks0108_execute(struct sim_chip *chip, bool data, u8 byte, u8 halves)
{
	unsigned int i;

	for (i = 0; i < HALVES; i++)
		if (halves & BIT(i))
			execute_in(chip, get_half(chip, i), data, byte);
}

static void ks0108_write(struct sim_chip *chip, u64 now, u32 levels)
{
	u8 halves = selected_halves(chip, levels);
	bool data = levels & SIM_RS;
	u64 busy_until = 0;
	unsigned int i;

	for (i = 0; i < HALVES; i++) {
		struct ks0108_half *half = get_half(chip, i);

		if (!(halves & BIT(i)) ||
		    !sim_accepts_write(chip, now, data, half->busy_until))
			continue;
		/* A byte for both halves counts once. */
		if (!busy_until)
			busy_until = sim_take(chip, now, data, levels);
		half->busy_until = busy_until;
		execute_in(chip, half, data, levels);
	}
}

static u8 read_half(struct sim_chip *chip, struct ks0108_half *half, u64 now,
		    bool data)
{
	u8 byte = half->output;

	if (!data)
		return (now < half->busy_until ? STATUS_BUSY : 0) |
		       (half->on ? 0 : STATUS_OFF) |
		       (now < chip->ready_at ? STATUS_RESET : 0);

	if (sim_accepts(chip, now, half->busy_until)) {
		half->output = *next_byte(half);
		half->busy_until = now + chip->config.data_ns;
	}
	return byte;
}

static int ks0108_read(struct sim_chip *chip, u64 now, u32 levels)
{
	u8 halves = selected_halves(chip, levels);
	int answer = -1;
	unsigned int i;

	if (halves == GENMASK(HALVES - 1, 0))
		sim_breach(chip, SIM_DOUBLE_READ);
	for (i = 0; i < HALVES; i++)
		if (halves & BIT(i))
			answer &= read_half(chip, get_half(chip, i), now,
					    levels & SIM_RS);
	return answer;
}

static size_t ks0108_size(const struct sim_config *config)
{
	if (config->width != HALVES * COLUMNS || config->height != ROWS)
		return 0;
	return sizeof(struct ks0108);
}

static void ks0108_configure(struct sim_chip *chip)
{
	if (!chip->config.select_active_high)
		chip->straps |= SIM_CS1 | SIM_CS2;
}

static void ks0108_scramble(struct sim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < HALVES; i++) {
		struct ks0108_half *half = get_half(chip, i);

		sim_noise(chip, half->ram, sizeof(half->ram));
		half->page = sim_random(chip, PAGES);
		half->column = sim_random(chip, COLUMNS);
		half->output = sim_random(chip, 256);
	}
}

static void ks0108_reset(struct sim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < HALVES; i++) {
		struct ks0108_half *half = get_half(chip, i);

		half->busy_until = 0;
		half->on = false;
		half->start_line = 0;
	}
}

static void ks0108_warm(struct sim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < HALVES; i++)
		get_half(chip, i)->start_line = sim_random(chip, ROWS);
}

static bool ks0108_is_on(struct sim_chip *chip)
{
	return get_half(chip, 0)->on || get_half(chip, 1)->on;
}

static void render_half(const struct ks0108_half *half, u8 *glass)
{
	unsigned int x, y, i;

	for (y = 0; y < ROWS; y++, glass += HALVES * COLUMNS / 8) {
		unsigned int row = (y + half->start_line) % ROWS;
		const u8 *column = half->ram[row / 8];

		for (x = 0; x < COLUMNS / 8; x++) {
			unsigned int dots = 0;

			for (i = 0; i < 8; i++)
				dots = dots << 1 | (*column++ & BIT(row % 8));
			glass[x] = dots >> row % 8;
		}
	}
}

static void ks0108_render(struct sim_chip *chip, u8 *glass)
{
	unsigned int i;

	for (i = 0; i < HALVES; i++)
		if (get_half(chip, i)->on)
			render_half(get_half(chip, i), glass + i * COLUMNS / 8);
}

const struct sim_model sim_ks0108 = {
	.busy_ns = 28000,
	.power_up_ns = 6 * NSEC_PER_MSEC,
	.reset_pulse_ns = 2 * NSEC_PER_MSEC,
	.reset_recovery_ns = 6 * NSEC_PER_MSEC,
	.busy_status = STATUS_BUSY,
	.bus = {
		.access = { SIM_IDLE, SIM_IDLE, SIM_WRITE, SIM_READ,
			    SIM_IDLE, SIM_IDLE, SIM_WRITE, SIM_READ },
		.address_lines = SIM_RS | SIM_RW | SIM_CS1 | SIM_CS2,
		.address_setup = 140,
		.address_hold = 10,
		.data_setup = 200,
		.data_hold = 10,
		.write_pulse = 450,
		.read_pulse = 450,
		.pause = 450,
		.cycle = 1000,
		.data_delay = 320,
		.release = 20,
	},
	.size = ks0108_size,
	.configure = ks0108_configure,
	.scramble = ks0108_scramble,
	.reset = ks0108_reset,
	.warm = ks0108_warm,
	.write = ks0108_write,
	.read = ks0108_read,
	.execute = ks0108_execute,
	.is_on = ks0108_is_on,
	.render = ks0108_render,
};
EXPORT_SYMBOL_GPL(sim_ks0108);
