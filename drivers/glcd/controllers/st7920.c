// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7920. Page numbers are those of its datasheet, version 4.0.
 *
 * Between updates the chip rests in the extended instruction set. One byte
 * means different things in the two sets, and 0x04 to 0x07 of the extended
 * set toggle a reversed line, which only a reset undoes. So no sequence here
 * sends such a byte, in either nibble phase, until the set is certain.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../controller.h"

/* Basic instructions, page 16 */
#define ST7920_DISPLAY_CLEAR		0x01
#define ST7920_RETURN_HOME		0x02
#define ST7920_ENTRY_MODE_INCREMENT	0x06
#define ST7920_DISPLAY_OFF		0x08
#define ST7920_DISPLAY_ON		0x0c

/* Extended instructions, page 17 */
#define ST7920_SELECT_RAM_ADDRESS	0x02
#define ST7920_SELECT_SCROLL		0x03
#define ST7920_SET_SCROLL_ADDRESS	0x40
#define ST7920_SET_GDRAM_ADDRESS	0x80

/* In both sets. RE must not change together with DL or G, page 24. */
#define ST7920_FUNCTION_SET		0x20
#define ST7920_DL			BIT(4)
#define ST7920_RE			BIT(2)
#define ST7920_G			BIT(1)

#define ST7920_BUSY_FLAG		BIT(7)

#define ST7920_ROWS			32
#define ST7920_ROW_WORDS		16
#define ST7920_WORD_DOTS		16

#define ST7920_BYTE_NS			72000
/* Display Clear takes 1.6 ms, or 1.85 ms with the slowest oscillator. */
#define ST7920_CLEAR_US			1850
#define ST7920_CLEAR_BYTE_TIMES		23
/* The waits of the start-up flow charts, pages 34 and 35 */
#define ST7920_START_STEP_US		100
#define ST7920_START_CLEAR_US		10000

/* A panel 64 rows high has its lower half to the right of its upper half. */
static unsigned int st7920_row_bytes(const struct glcd_chip *chip)
{
	return chip->width * chip->height / ST7920_ROWS / 8;
}

static bool st7920_layout(const struct glcd_chip *chip,
			  struct glcd_layout *layout)
{
	bool folded = chip->width == 128 && chip->height == 2 * ST7920_ROWS;
	bool linear = chip->height == ST7920_ROWS && chip->width &&
		      chip->width % ST7920_WORD_DOTS == 0 &&
		      chip->width <= ST7920_ROW_WORDS * ST7920_WORD_DOTS;

	layout->lines = ST7920_ROWS;
	layout->cells = st7920_row_bytes(chip) / 2;
	layout->cell_bytes = 2;
	layout->wraps = layout->cells == ST7920_ROW_WORDS;

	return folded || linear;
}

static void st7920_pack(const struct glcd_chip *chip,
			const struct glcd_frame *frame, u8 *ram)
{
	unsigned int pitch = frame->width / 8, y;

	for (y = 0; y < frame->height; y++)
		memcpy(ram + y % ST7920_ROWS * st7920_row_bytes(chip) +
		       y / ST7920_ROWS * pitch, frame->bits + y * pitch, pitch);
}

static void st7920_write(const struct glcd_chip *chip,
			 struct glcd_script *script, const u8 *ram,
			 const struct glcd_run *run)
{
	unsigned int size = st7920_row_bytes(chip), i;
	const u8 *row = ram + run->line * size;

	glcd_emit(script, ST7920_SET_GDRAM_ADDRESS | run->line, 0);
	glcd_emit(script, ST7920_SET_GDRAM_ADDRESS | run->start, 0);
	for (i = 0; i < 2 * run->count; i++)
		glcd_emit(script, row[(2 * run->start + i) % size], GLCD_OP_DATA);
}

static u8 st7920_function(const struct glcd_chip *chip, u8 bits)
{
	if (chip->interface != GLCD_6800_4BIT)
		bits |= ST7920_DL;

	return ST7920_FUNCTION_SET | bits;
}

static void st7920_set_function(const struct glcd_chip *chip,
				struct glcd_script *script, u8 bits)
{
	glcd_emit(script, st7920_function(chip, bits), 0);
}

/*
 * Get in step with the chip, whatever its bus width and nibble phase, and
 * then set the function @bits.
 *
 * Three nibbles of 3 end in 8-bit mode from either phase. On a 4-bit bus a 2
 * then returns to 4-bit mode, and the 0x22 in front takes a healthy chip out
 * of the extended set first, as DL may not change along with RE.
 */
static void st7920_resync(const struct glcd_chip *chip,
			  struct glcd_script *script, u8 bits)
{
	static const u8 nibbles[] = { 0x20, 0x20, 0x30, 0x30, 0x30, 0x20 };
	unsigned int i;

	if (chip->interface == GLCD_6800_4BIT)
		for (i = 0; i < sizeof(nibbles); i++)
			glcd_emit(script, nibbles[i],
				  GLCD_OP_BLIND | GLCD_OP_NIBBLE);
	else
		for (i = 0; i < 3; i++)
			glcd_emit(script, st7920_function(chip, bits),
				  GLCD_OP_BLIND);

	st7920_set_function(chip, script, bits);
}

static unsigned int st7920_clear_us(const struct glcd_chip *chip)
{
	return max_t(unsigned int, ST7920_CLEAR_US,
		     ST7920_CLEAR_BYTE_TIMES * chip->command_ns / NSEC_PER_USEC);
}

static void st7920_zero_scroll(struct glcd_script *script)
{
	glcd_emit(script, ST7920_SELECT_SCROLL, 0);
	glcd_emit(script, ST7920_SET_SCROLL_ADDRESS, 0);
	glcd_emit(script, ST7920_SELECT_RAM_ADDRESS, 0);
}

static void st7920_start(const struct glcd_chip *chip,
			 struct glcd_script *script)
{
	st7920_resync(chip, script, 0);

	/* G is only sure to be cleared from within the extended set. */
	st7920_set_function(chip, script, ST7920_RE);
	st7920_set_function(chip, script, ST7920_RE);

	st7920_set_function(chip, script, 0);
	glcd_emit_pause(script, ST7920_START_STEP_US);
	st7920_set_function(chip, script, 0);
	glcd_emit_pause(script, ST7920_START_STEP_US);
	glcd_emit(script, ST7920_DISPLAY_OFF, 0);
	glcd_emit_pause(script, ST7920_START_STEP_US);
	glcd_emit(script, ST7920_DISPLAY_CLEAR, 0);
	glcd_emit_pause(script, max_t(unsigned int, ST7920_START_CLEAR_US,
				      st7920_clear_us(chip)));
	glcd_emit(script, ST7920_ENTRY_MODE_INCREMENT, 0);
	glcd_emit(script, ST7920_RETURN_HOME, 0);

	st7920_set_function(chip, script, ST7920_RE);
	st7920_zero_scroll(script);
}

static void st7920_show(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
	st7920_set_function(chip, script, ST7920_G);
	glcd_emit(script, ST7920_DISPLAY_ON, 0);
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
}

static void st7920_hide(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	st7920_resync(chip, script, ST7920_RE);
	st7920_set_function(chip, script, 0);
	glcd_emit(script, ST7920_DISPLAY_OFF, 0);
}

/* G stays set on the way through the basic set, and so the picture stays up. */
static void st7920_restore_modes(const struct glcd_chip *chip,
				 struct glcd_script *script)
{
	st7920_resync(chip, script, ST7920_G);
	glcd_emit(script, ST7920_DISPLAY_ON, 0);
	glcd_emit(script, ST7920_ENTRY_MODE_INCREMENT, 0);
	glcd_emit(script, ST7920_RETURN_HOME, 0);

	/* Once for RE, and once more for G. */
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
	st7920_zero_scroll(script);
}

/* Text is XORed onto the graphics. Display Clear leaves GDRAM alone. */
static void st7920_restore_text(const struct glcd_chip *chip,
				struct glcd_script *script)
{
	st7920_set_function(chip, script, ST7920_G);
	glcd_emit(script, ST7920_DISPLAY_CLEAR, 0);
	glcd_emit_pause(script, st7920_clear_us(chip));
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
}

static bool st7920_ready(u8 status, struct glcd_op op)
{
	return !(status & ST7920_BUSY_FLAG);
}

const struct glcd_controller glcd_st7920 = {
	.name = "ST7920",
	.sizes = "128x64, or 32 rows of 16 to 256 dots in steps of 16",
	.interfaces = GLCD_SERIAL | GLCD_6800_4BIT | GLCD_6800_8BIT,
	.chips = 1,
	.byte_ns = ST7920_BYTE_NS,
	/* At 2.7 V a cycle of E takes 1,800 ns, page 41. */
	.phase_ns = 600,
	.reset_us = 100,
	.wake_us = 1000,
	.hidden_state = true,
	.layout = st7920_layout,
	.pack = st7920_pack,
	.write = st7920_write,
	.start = st7920_start,
	.show = st7920_show,
	.hide = st7920_hide,
	.restore = { st7920_restore_modes, st7920_restore_text },
	.ready = st7920_ready,
};
