// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7920: memories, power-up and the parallel interface. */

#include <linux/export.h>
#include <linux/math64.h>

#include "st7920.h"

#define INSTRUCTION_NS	72000
#define CLEAR_NS	1600000
#define CLEAR		0x01
#define REVERSE		0x04	/* and a line in the two low bits */
#define BUSY_FLAG	BIT(7)

static void store(struct st7920 *st, u16 *word, u16 value)
{
	if (*word != value)
		st->chip->dirty = true;
	*word = value;
}

static void write_ram(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;
	u16 *word = st7920_addressed_word(st);

	s->half_word = !s->half_word;
	if (s->half_word) {
		s->high_byte = byte;
		if (s->ram == ST7920_DDRAM)
			store(st, word, byte << 8 | (*word & 0xff));
		return;
	}

	store(st, word, s->high_byte << 8 | byte);
	st7920_move_address(st, s->decrement);
	if (s->ram == ST7920_DDRAM && s->shift_on_write)
		st7920_shift_text(st, s->decrement);
}

static u8 read_ram(struct st7920 *st)
{
	struct st7920_state *s = &st->state;
	u16 word = *st7920_addressed_word(st);

	if (!s->primed) {
		s->primed = true;
		return ~word >> 8;
	}
	s->half_word = !s->half_word;
	if (s->half_word)
		return word >> 8;
	st7920_move_address(st, s->decrement);
	return word;
}

static __always_inline void execute_in(struct st7920 *st, bool data, u8 byte)
{
	struct st7920_state *s = &st->state;

	if (unlikely(st->chip->config.emulated)) {
		st7920_emulate(st, data, byte);
		return;
	}
	if (s->standby || s->unsettled || s->half_address)
		st7920_end_sequence(st, data, byte);
	if (data)
		write_ram(st, byte);
	else
		st7920_instruction(st, byte);
}

static void st7920_execute(struct sim_chip *chip, bool data, u8 byte, u8 chips)
{
	struct st7920 *st;

	for (st = to_st7920(chip); st < st7920_end(chip); st++)
		if (chips & st->mask)
			execute_in(st, data, byte);
}

static void note_instruction(struct st7920 *st, u64 now, u8 byte)
{
	if (st->state.function & ST7920_RE) {
		if ((byte & ~0x03) == REVERSE)
			st->chip->stats.reverses++;
	} else if (byte == CLEAR) {
		st->chip->stats.clears++;
		st->state.busy_until = now + st->clear_ns;
	}
}

/* A whole byte has come in, over either interface. */
void st7920_take(struct st7920 *st, u64 now, bool data, u8 byte)
{
	struct st7920_state *s = &st->state;

	if (!sim_accepts_write(st->chip, now, data, s->busy_until, &st->rs))
		return;
	s->busy_until = sim_take(st->chip, now, data, byte);
	if (!data && !st->chip->spurious)
		note_instruction(st, now, byte);
	execute_in(st, data, byte);
}

/* Count a strobe of the 4-bit bus, and say whether it completes a byte. */
static bool is_low_nibble(struct st7920 *st, u32 levels)
{
	struct st7920_state *s = &st->state;

	s->half_byte = !s->half_byte;
	if (s->half_byte) {
		s->first_levels = levels;
		s->nibble_refused = false;
		return false;
	}
	if ((levels ^ s->first_levels) & (SIM_RS | SIM_RW))
		st7920_protocol_breach(st, SIM_FRAMING);
	return true;
}

static __always_inline void write_strobe(struct st7920 *st, u64 now, u32 levels)
{
	struct st7920_state *s = &st->state;

	if (s->function & ST7920_DL)
		st7920_take(st, now, levels & SIM_RS, levels);
	else if (!is_low_nibble(st, levels))
		s->nibble_refused = !sim_accepts(st->chip, now, s->busy_until);
	else if (!s->nibble_refused)
		st7920_take(st, now, levels & SIM_RS,
			    (s->first_levels & 0xf0) | (levels & 0xf0) >> 4);
}

static void st7920_write(struct sim_chip *chip, u64 now, u32 levels)
{
	write_strobe(to_st7920(chip), now, levels);
}

static void st7920_second_write(struct sim_chip *chip, u64 now, u32 levels)
{
	write_strobe(to_st7920(chip) + 1, now, levels);
}

static u8 read_byte(struct st7920 *st, u64 now, bool data)
{
	struct st7920_state *s = &st->state;
	struct sim_chip *chip = st->chip;

	if (!data) {
		bool busy = now < chip->ready_at || now < s->busy_until;

		return (busy ? BUSY_FLAG : 0) | s->address[s->ram];
	}
	if (!sim_accepts(chip, now, s->busy_until))
		return 0xff;
	s->busy_until = now + chip->config.data_ns;
	return read_ram(st);
}

static int read_strobe(struct st7920 *st, u64 now, u32 levels)
{
	struct st7920_state *s = &st->state;
	u8 floating = st->chip->straps & 0x0f;

	if (s->function & ST7920_DL)
		return read_byte(st, now, levels & SIM_RS);
	if (is_low_nibble(st, levels))
		return (s->answer & 0x0f) << 4 | floating;
	s->answer = read_byte(st, now, levels & SIM_RS);
	return (s->answer & 0xf0) | floating;
}

static int st7920_read(struct sim_chip *chip, u64 now, u32 levels)
{
	return read_strobe(to_st7920(chip), now, levels);
}

static int st7920_second_read(struct sim_chip *chip, u64 now, u32 levels)
{
	return read_strobe(to_st7920(chip) + 1, now, levels);
}

static unsigned int controllers(const struct sim_config *config)
{
	return config->two_chips ? 2 : 1;
}

static size_t st7920_size(const struct sim_config *config)
{
	bool linear = config->height == controllers(config) * ST7920_COMMONS;
	bool folded = config->height == 64 && config->width == 128;

	if (config->width % 16 || config->width > 16 * ST7920_WORDS ||
	    (!linear && !folded) || (config->two_chips && config->serial))
		return 0;
	return sizeof(struct st7920_board) + controllers(config) * sizeof(struct st7920);
}

static void st7920_configure(struct sim_chip *chip)
{
	struct sim_config *config = &chip->config;
	struct st7920 *st = to_st7920(chip);
	unsigned int i;

	config->g_always |= config->emulated;
	chip->chips = controllers(config);
	for (i = 0; i < chip->chips; i++, st++) {
		st->chip = chip;
		st->mask = BIT(i);
		st->clear_ns = config->clear_ns ?:
			       div_u64((u64)config->command_ns * CLEAR_NS, INSTRUCTION_NS);
		st7920_serial_configure(st);
	}
}

static void fill_with_noise(struct st7920 *st)
{
	sim_noise(st->chip, st->gdram, sizeof(st->gdram));
	sim_noise(st->chip, st->ddram, sizeof(st->ddram));
	sim_noise(st->chip, st->cgram, sizeof(st->cgram));
}

static void st7920_scramble(struct sim_chip *chip)
{
	struct st7920 *st;

	for (st = to_st7920(chip); st < st7920_end(chip); st++) {
		if (chip->config.emulated)
			st7920_emulator_wipe(st);
		else
			fill_with_noise(st);
	}
}

static void st7920_reset(struct sim_chip *chip)
{
	struct st7920 *st;

	for (st = to_st7920(chip); st < st7920_end(chip); st++)
		st->state = (struct st7920_state){
			.function = ST7920_DL,
			.last_function = ST7920_DL,
			.display = chip->config.emulated ? ST7920_DISPLAY : 0,
		};
}

static void warm_controller(struct st7920 *st)
{
	struct sim_chip *chip = st->chip;
	struct st7920_state *s = &st->state;

	s->function = sim_random(chip, 256) & (ST7920_DL | ST7920_RE | ST7920_G);
	s->last_function = s->function;
	if (!chip->config.d_hides_graphics)
		s->function &= ~ST7920_G;
	s->display = sim_random(chip, ST7920_DISPLAY);
	s->decrement = sim_random(chip, 2);
	s->shift_on_write = sim_random(chip, 2);
	s->shift = sim_random(chip, ST7920_WORDS);
	s->scroll_selected = sim_random(chip, 2);
	s->scroll = sim_random(chip, ST7920_ROWS);
	s->ram = sim_random(chip, 3);
	s->address[ST7920_DDRAM] = sim_random(chip, ST7920_CELLS);
	s->address[ST7920_CGRAM] = sim_random(chip, ST7920_CELLS);
	s->address[ST7920_GDRAM] = sim_random(chip, ST7920_WORDS);
	s->row = sim_random(chip, ST7920_ROWS);
	s->half_word = sim_random(chip, 2);
	if (s->function & ST7920_RE) {
		s->half_address = sim_random(chip, 2);
		s->standby = !s->half_address && sim_random(chip, 2);
	}

	if (chip->config.serial) {
		st7920_serial_warm(st);
	} else if (!(s->function & ST7920_DL)) {
		s->half_byte = sim_random(chip, 2);
		s->first_levels = sim_random(chip, SIM_RW);
	}

	if (chip->config.emulated) {
		fill_with_noise(st);
		st7920_emulator_warm(st);
	} else if (chip->config.has_sleep) {
		s->asleep = sim_random(chip, 2);
	}
}

static void st7920_warm(struct sim_chip *chip)
{
	struct st7920 *st;

	for (st = to_st7920(chip); st < st7920_end(chip); st++)
		warm_controller(st);
}

static bool st7920_is_asleep(struct sim_chip *chip)
{
	const struct st7920 *st = to_st7920(chip);

	return st[0].state.asleep || (chip->config.two_chips && st[1].state.asleep);
}

static u8 st7920_reversed(struct sim_chip *chip)
{
	const struct st7920 *st = to_st7920(chip);

	return st[0].state.reversed | (chip->config.two_chips ? st[1].state.reversed << 4 : 0);
}

const struct sim_model sim_st7920 = {
	.busy_ns = INSTRUCTION_NS,
	.power_up_ns = 40 * NSEC_PER_MSEC,
	.reset_pulse_ns = 10 * NSEC_PER_USEC,
	.busy_status = BUSY_FLAG,
	.bus = {
		.access = { SIM_IDLE, SIM_IDLE, SIM_WRITE, SIM_READ,
			    SIM_IDLE, SIM_IDLE, SIM_WRITE, SIM_READ },
		.address_lines = SIM_RS | SIM_RW,
		.address_setup = 10,
		.address_hold = 20,
		.data_setup = 40,
		.data_hold = 20,
		.write_pulse = 160,
		.read_pulse = 320,
		.cycle = 1800,
		.data_delay = 260,
		.release = 20,
	},
	.size = st7920_size,
	.configure = st7920_configure,
	.scramble = st7920_scramble,
	.reset = st7920_reset,
	.warm = st7920_warm,
	.write = st7920_write,
	.read = st7920_read,
	.execute = st7920_execute,
	.is_on = st7920_is_on,
	.render = st7920_render,
	.serial_lines = st7920_serial_lines,
	.second_write = st7920_second_write,
	.second_read = st7920_second_read,
	.reversed = st7920_reversed,
	.is_asleep = st7920_is_asleep,
};
EXPORT_SYMBOL_GPL(sim_st7920);
