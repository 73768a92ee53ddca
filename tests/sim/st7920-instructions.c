// SPDX-License-Identifier: GPL-2.0
/* The ST7920's basic and extended instruction sets. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "st7920.h"

/* Whether RE comes from a line that the host drives. */
static bool re_is_meant(const struct st7920 *st)
{
	return st->chip->config.serial || !(st->state.function & ST7920_DL) ||
	       st->chip->driven & ST7920_RE;
}

static void check_function_set(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;
	u8 changed = (byte ^ s->function) & (byte ^ s->last_function);
	bool mixed = changed & ST7920_RE && changed & (ST7920_DL | ST7920_G);

	/* The start-up flow enters the basic set from anywhere, by repetition. */
	if (mixed && byte & ST7920_RE && re_is_meant(st))
		st7920_protocol_breach(st, SIM_FUNCTION);
	s->unsettled = mixed && !(byte & ST7920_RE) && !st7920_is_disturbed(st);
}

void st7920_function_set(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;
	struct sim_chip *chip = st->chip;
	u8 taken = ST7920_DL | ST7920_RE;

	if (re_is_meant(st))
		chip->disturbed &= ~st->mask;
	else
		chip->disturbed |= st->mask;
	if ((s->function | byte) & ST7920_RE || chip->config.g_always)
		taken |= ST7920_G;
	if ((s->function ^ byte) & taken & ST7920_G)
		chip->dirty = true;
	s->function = (s->function & ~taken) | (byte & taken);
	s->last_function = byte;
}

/* The highest bit that is set names an instruction. */
static void basic_instruction(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;

	switch (fls(byte)) {
	case 1:	/* Display Clear */
		memset16(st->ddram, ST7920_SPACES, ST7920_CELLS);
		st7920_point_at(s, ST7920_DDRAM, 0);
		s->decrement = false;
		break;
	case 2:	/* Return Home */
		st7920_point_at(s, ST7920_DDRAM, 0);
		s->shift = 0;
		break;
	case 3:	/* Entry Mode Set */
		s->decrement = !(byte & BIT(1));
		s->shift_on_write = byte & BIT(0);
		return;
	case 4:	/* Display Control */
		s->display = byte & 0x07;
		break;
	case 5:	/* Cursor or Display Shift */
		if (byte & BIT(3))
			st7920_shift_text(st, byte & BIT(2));
		else
			st7920_move_address(st, !(byte & BIT(2)));
		return;
	case 7:	/* Set CGRAM Address */
		if (s->scroll_selected)
			st7920_protocol_breach(st, SIM_COMMAND);
		else
			st7920_point_at(s, ST7920_CGRAM, byte & 0x3f);
		return;
	case 8:	/* Set DDRAM Address */
		if (byte & BIT(6))
			st7920_protocol_breach(st, SIM_COMMAND);
		st7920_point_at(s, ST7920_DDRAM, byte & 0x3f);
		break;
	default:
		st7920_protocol_breach(st, SIM_COMMAND);
		return;
	}
	st->chip->dirty = true;
}

static void set_gdram_address(struct st7920 *st, u8 value)
{
	struct st7920_state *s = &st->state;

	if (value >= (s->half_address ? ST7920_WORDS : ST7920_ROWS))
		st7920_protocol_breach(st, SIM_COMMAND);
	if (s->half_address)
		st7920_point_at(s, ST7920_GDRAM, value % ST7920_WORDS);
	else
		s->row = value % ST7920_ROWS;
	s->half_address = !s->half_address;
}

/*
 * Version 4.0 of the sheet has no extended 0x08 to 0x0f. Marlin and
 * RepRapFirmware send 0x0c at every start-up, so that one does no harm.
 */
static void sleep_or_display_control(struct st7920 *st, u8 byte)
{
	const struct sim_config *config = &st->chip->config;

	if (config->has_sleep) {
		st->state.asleep = !(byte & BIT(2));
		return;
	}
	if (config->d_hides_graphics)
		st->state.display = byte & 0x07;
	if (byte != 0x0c)
		st7920_protocol_breach(st, SIM_COMMAND);
}

static void extended_instruction(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;

	switch (fls(byte)) {
	case 1:	/* Standby */
		s->standby = true;
		break;
	case 2:	/* Scroll or RAM Address Select */
		s->scroll_selected = byte & BIT(0);
		if (!st->chip->config.scroll_needs_sr)
			return;
		break;
	case 3:	/* Reverse */
		if (st->chip->config.one_reverse && s->reversed)
			s->reversed = 0;
		else
			s->reversed ^= BIT(byte & 0x03);
		break;
	case 4:
		sleep_or_display_control(st, byte);
		break;
	case 7:	/* Set Scroll Address */
		if (s->scroll_selected)
			s->scroll = byte & 0x3f;
		break;
	case 8:
		set_gdram_address(st, byte & 0x7f);
		return;
	default:
		st7920_protocol_breach(st, SIM_COMMAND);
		return;
	}
	st->chip->dirty = true;
}

/* End whatever the previous byte left open and this one does not continue. */
void st7920_end_sequence(struct st7920 *st, bool data, u8 byte)
{
	struct st7920_state *s = &st->state;

	if (s->standby) {
		s->standby = false;
		st->chip->dirty = true;
	}
	if (s->unsettled && !st7920_is_function_set(data, byte)) {
		s->unsettled = false;
		st7920_protocol_breach(st, SIM_FUNCTION);
	}
	if (s->half_address && (data || !(byte & BIT(7)))) {
		s->half_address = false;
		st7920_protocol_breach(st, SIM_ARGUMENTS);
	}
}

void st7920_instruction(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;

	if (s->half_word && s->ram != ST7920_DDRAM && !s->primed) {
		s->half_word = false;
		st7920_protocol_breach(st, SIM_ARGUMENTS);
	}

	if (st7920_is_function_set(false, byte)) {
		check_function_set(st, byte);
		st7920_function_set(st, byte);
	} else if (s->function & ST7920_RE) {
		extended_instruction(st, byte);
	} else {
		basic_instruction(st, byte);
	}
}
