// SPDX-License-Identifier: GPL-2.0
/*
 * A printer's touch screen that stands in for an ST7920. Where BigTreeTech's
 * firmware and teeminus's ST7920Emulator differ, this does whichever is worse
 * for the host. Both hold 128 x 64 dots and the text that covers them, and
 * ignore every instruction that only changes how RAM is shown.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "st7920.h"

#define ROWS		32
#define LINE_ROWS	16
#define TEXT_CELLS	32
#define OTHER_HALF	8	/* words */

void st7920_emulator_wipe(struct st7920 *st)
{
	memset(st->gdram, 0, sizeof(st->gdram));
	memset(st->cgram, 0, sizeof(st->cgram));
	memset16(st->ddram, ST7920_SPACES, ST7920_CELLS);
	st->chip->dirty = true;
}

/* Take out of a chip's warm state whatever an emulator does not have. */
void st7920_emulator_warm(struct st7920 *st)
{
	struct st7920_state *s = &st->state;

	s->display = ST7920_DISPLAY;
	s->standby = false;
	s->scroll = 0;
	s->shift = 0;
}

static u16 *addressed_word(struct st7920 *st)
{
	struct st7920_state *s = &st->state;
	u8 address = s->address[s->ram];

	if (s->ram == ST7920_DDRAM)
		return &st->ddram[address % TEXT_CELLS];
	if (s->ram == ST7920_GDRAM && s->row >= ROWS)
		return &st->gdram[s->row - ROWS][address ^ OTHER_HALF];
	return st7920_addressed_word(st);
}

/* BigTreeTech's firmware from before May 2021 paints text over the picture. */
static void erase_under_character(struct st7920 *st)
{
	unsigned int cell = st->state.address[ST7920_DDRAM] % TEXT_CELLS;
	unsigned int row, top = cell / ST7920_WORDS * LINE_ROWS;
	u16 kept = st->state.half_word ? 0xff00 : 0x00ff;

	for (row = top; row < top + LINE_ROWS; row++)
		st->gdram[row][cell % ST7920_WORDS] &= kept;
}

static void write_ram(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;
	bool graphic = s->ram == ST7920_GDRAM;
	u16 *word = addressed_word(st);

	s->half_address = false;
	if (!s->addressed || (graphic && !(s->function & ST7920_G)))
		return;

	st->chip->dirty = true;
	if (s->ram == ST7920_DDRAM && st->chip->config.text_erases)
		erase_under_character(st);
	s->half_word = !s->half_word;
	if (s->half_word) {
		*word = byte << 8 | (*word & 0xff);
		return;
	}
	*word = (*word & 0xff00) | byte;
	st7920_move_address(st, false);
	/* BigTreeTech's address leaves the row, and mostly the screen. */
	if (graphic && !s->address[ST7920_GDRAM])
		s->addressed = false;
}

/* In BigTreeTech's firmware, data still goes to the RAM last addressed. */
static void go_home(struct st7920_state *s)
{
	st7920_point_at(s, s->ram, 0);
	s->row = 0;
}

static void basic_instruction(struct st7920 *st, u8 byte)
{
	struct st7920_state *s = &st->state;

	switch (fls(byte)) {
	case 1:	/* Display Clear */
		st7920_emulator_wipe(st);
		go_home(s);
		break;
	case 2:	/* Return Home */
		go_home(s);
		break;
	case 7:	/* Set CGRAM Address */
		if (!s->scroll_selected)
			st7920_point_at(s, ST7920_CGRAM, byte & 0x3f);
		break;
	case 8:	/* Set DDRAM Address */
		st7920_point_at(s, ST7920_DDRAM, byte & 0x3f);
		break;
	}
}

static void extended_instruction(struct st7920_state *s, u8 byte)
{
	switch (fls(byte)) {
	case 2:	/* Scroll or RAM Address Select */
		s->scroll_selected = byte & BIT(0);
		break;
	case 8:	/* Set Graphic RAM Address */
		if (s->half_address)
			st7920_point_at(s, ST7920_GDRAM, byte % ST7920_WORDS);
		else
			s->row = byte % ST7920_ROWS;
		s->half_address = !s->half_address;
		if (!(s->function & ST7920_G))
			s->addressed = false;
		break;
	}
}

void st7920_emulate(struct st7920 *st, bool data, u8 byte)
{
	if (data)
		write_ram(st, byte);
	else if (st7920_is_function_set(data, byte))
		st7920_function_set(st, byte);
	else if (st->state.function & ST7920_RE)
		extended_instruction(&st->state, byte);
	else
		basic_instruction(st, byte);
}
