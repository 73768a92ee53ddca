// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7920. Page numbers are those of its datasheet, version 4.0.
 *
 * Between updates the chip rests in the extended instruction set. One byte
 * means different things in the two sets, and 0x04 to 0x07 of the extended
 * set toggle a reversed line, which cannot be read back. So no sequence here
 * sends such a byte, in either nibble phase, until the set is certain.
 *
 * Screens that emulate the chip lose their graphics to Display Clear, so it is
 * sent only in the start-up.
 */

#include <linux/string.h>

#include "../compat.h"
#include "st7920.h"

/* Basic instructions, page 16 */
#define ST7920_DISPLAY_CLEAR		0x01
#define ST7920_RETURN_HOME		0x02
#define ST7920_ENTRY_MODE_INCREMENT	0x06
#define ST7920_DISPLAY_OFF		0x08
#define ST7920_DISPLAY_ON		0x0c
#define ST7920_SET_DDRAM_ADDRESS	0x80

/* Extended instructions, page 17 */
#define ST7920_SELECT_RAM_ADDRESS	0x02
#define ST7920_SELECT_SCROLL		0x03
#define ST7920_REVERSE			0x04
#define ST7920_SET_SCROLL_ADDRESS	0x40
#define ST7920_SET_GDRAM_ADDRESS	0x80

/* Extended, in the modules' sheets. Sitronix has dropped it, page 2. */
#define ST7920_LEAVE_SLEEP		0x0c

/* In both sets. RE must not change together with DL or G, page 24. */
#define ST7920_FUNCTION_SET		0x20
#define ST7920_DL			BIT(4)
#define ST7920_RE			BIT(2)
#define ST7920_G			BIT(1)

#define ST7920_BUSY_FLAG		BIT(7)

#define ST7920_ROWS			32
#define ST7920_RAM_ROWS			64
#define ST7920_TEXT_LINES		4
#define ST7920_TEXT_ROWS		16
#define ST7920_ROW_WORDS		16
#define ST7920_WORD_DOTS		16

#define ST7920_BYTE_NS			72000
/* The wait between the steps of the start-up flow charts, pages 34 and 35 */
#define ST7920_START_STEP_US		100
/* Those charts give Display Clear 10 ms, and some chips need all of that. */
#define ST7920_CLEAR_US			15000

/* With one chip, a panel 64 rows high has its lower half to the right of its upper. */
static unsigned int st7920_row_bytes(const struct glcd_chip *chip)
{
	return chip->width / 8 * (chip->two_enables ? 1 : chip->height / ST7920_ROWS);
}

static bool st7920_layout(const struct glcd_chip *chip,
			  struct glcd_layout *layout)
{
	bool tall = chip->height == 2 * ST7920_ROWS;
	bool linear = chip->width && chip->width % ST7920_WORD_DOTS == 0 &&
		      chip->width <= ST7920_ROW_WORDS * ST7920_WORD_DOTS;

	*layout = (struct glcd_layout){
		.cells = st7920_row_bytes(chip) / 2,
		.cell_bytes = 2,
		.chips = tall && chip->two_enables ? 2 : 1,
		.scan_rows = ST7920_ROWS,
		.row_bytes = st7920_row_bytes(chip),
		.positions = ST7920_RAM_ROWS,
		.ring = true,
		.stacked = true,
	};
	layout->lines = layout->chips * ST7920_ROWS;

	if (tall && !chip->two_enables)
		return chip->width == 128;

	return linear && (tall || chip->height == ST7920_ROWS);
}

static void st7920_pack(const struct glcd_chip *chip,
			const struct glcd_frame *frame, u8 *ram)
{
	unsigned int rows = chip->two_enables ? frame->height : ST7920_ROWS;
	unsigned int pitch = glcd_frame_pitch(frame), y;

	for (y = 0; y < frame->height; y++)
		memcpy(ram + y % rows * st7920_row_bytes(chip) + y / rows * pitch,
		       glcd_frame_row(frame, y), pitch);
}

/* X wraps from 15 to 0, but not on every emulated screen, so no run relies on it. */
static void st7920_write(const struct glcd_chip *chip,
			 struct glcd_script *script, const u8 *ram,
			 const struct glcd_run *run)
{
	const u8 *bytes = ram + run->line * st7920_row_bytes(chip) + 2 * run->start;
	unsigned int row = (run->line % ST7920_ROWS + chip->scroll) % ST7920_RAM_ROWS, i;

	script->chip = run->line / ST7920_ROWS;
	glcd_emit(script, ST7920_SET_GDRAM_ADDRESS | row, 0);
	glcd_emit(script, ST7920_SET_GDRAM_ADDRESS | run->start, 0);
	for (i = 0; i < 2 * run->count; i++)
		glcd_emit(script, bytes[i], GLCD_OP_DATA);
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
 * On a 4-bit bus, a chip that is in step takes the nibbles as 0x22, 0x23 and
 * 0x22, which all ask for the basic set and leave G on. Any other chip sees 0x32
 * among them, goes to 8 bits, and is brought back in step by the last nibble.
 */
static void st7920_resync(const struct glcd_chip *chip,
			  struct glcd_script *script, u8 bits)
{
	static const u8 nibbles[] = { 0x20, 0x20, 0x20, 0x30, 0x20, 0x20 };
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

/* Once for RE, and once more for G. */
static void st7920_enter_graphics(const struct glcd_chip *chip,
				  struct glcd_script *script)
{
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
}

/* In the extended set. Page 23 may mean that the scroll holds only while SR is set. */
static void st7920_scroll(const struct glcd_chip *chip,
			  struct glcd_script *script)
{
	glcd_emit(script, ST7920_SELECT_SCROLL, 0);
	glcd_emit(script, ST7920_SET_SCROLL_ADDRESS | chip->scroll, 0);
	if (!chip->scroll)
		glcd_emit(script, ST7920_SELECT_RAM_ADDRESS, 0);
}

static void st7920_wake_and_scroll(const struct glcd_chip *chip,
				   struct glcd_script *script)
{
	glcd_emit(script, ST7920_LEAVE_SLEEP, 0);
	st7920_scroll(chip, script);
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
	glcd_emit_pause(script, ST7920_CLEAR_US);
	glcd_emit(script, ST7920_ENTRY_MODE_INCREMENT, 0);
	glcd_emit(script, ST7920_RETURN_HOME, 0);

	st7920_set_function(chip, script, ST7920_RE);
	st7920_wake_and_scroll(chip, script);
}

static void st7920_show(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
	st7920_set_function(chip, script, ST7920_G);
	glcd_emit(script, ST7920_DISPLAY_ON, 0);
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
}

/* On some chips Display Control hides the text alone, so G goes off as well. */
static void st7920_hide(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	st7920_resync(chip, script, ST7920_RE | ST7920_G);
	st7920_set_function(chip, script, ST7920_RE);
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
	st7920_enter_graphics(chip, script);
	st7920_wake_and_scroll(chip, script);
}

/* Text is XORed onto the graphics, so lines that can be in view have to be spaces. */
static void st7920_blank_line(const struct glcd_chip *chip,
			      struct glcd_script *script, unsigned int line)
{
	unsigned int i;

	if (line * ST7920_TEXT_ROWS >= ST7920_ROWS && !chip->may_scroll)
		return;

	st7920_set_function(chip, script, ST7920_G);
	glcd_emit(script, ST7920_SET_DDRAM_ADDRESS | line * ST7920_ROW_WORDS, 0);
	for (i = 0; i < 2 * ST7920_ROW_WORDS; i++)
		glcd_emit(script, ' ', GLCD_OP_DATA);
	st7920_set_function(chip, script, ST7920_RE | ST7920_G);
}

/*
 * If the chip keeps one line number and one toggle, this moves any Reverse to
 * a line that is out of view. Sent twice, it leaves every toggle as it was.
 */
static void st7920_hide_reverse(const struct glcd_chip *chip,
				struct glcd_script *script)
{
	u8 line = (chip->scroll / ST7920_TEXT_ROWS + 3) % ST7920_TEXT_LINES;

	glcd_emit(script, ST7920_REVERSE | line, 0);
	glcd_emit(script, ST7920_REVERSE | line, 0);
}

static bool st7920_ready(u8 status, struct glcd_op op)
{
	return !(status & ST7920_BUSY_FLAG);
}

const struct glcd_controller glcd_st7920 = {
	.bus = {
		.name = "ST7920",
		.interfaces = GLCD_SERIAL | GLCD_6800_4BIT | GLCD_6800_8BIT,
		.strobe_each = true,
		/* At 2.7 V E is high for 320 ns, and its cycle takes 1,800, page 41. */
		.phase_ns = 400,
		.cycle_ns = 1800,
		.ready = st7920_ready,
	},
	.pace = { ST7920_BYTE_NS, ST7920_BYTE_NS },
	.sizes =
		"128x64, or 32 rows of 16 to 256 dots in steps of 16, or 64 such rows with two enable-gpios",
	.reset_us = 100,
	.wake_us = 1000,
	.hidden_state = true,
	.emulated = true,
	.text_lines = ST7920_TEXT_LINES,
	.layout = st7920_layout,
	.pack = st7920_pack,
	.write = st7920_write,
	.start = st7920_start,
	.show = st7920_show,
	.hide = st7920_hide,
	.scroll = st7920_scroll,
	.restore = st7920_restore_modes,
	.blank_text = st7920_blank_line,
	.cure = st7920_hide_reverse,
};
EXPORT_SYMBOL_IF_KUNIT(glcd_st7920);
