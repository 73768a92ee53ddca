// SPDX-License-Identifier: GPL-2.0
/*
 * Toshiba T6963C and Avant SAP1024B. The graphic area has no gap between its
 * rows, so a run can go on from one row to the next.
 */

#include "../compat.h"
#include "t6963c.h"

#define T6963C_SET_ADDRESS_POINTER	0x24
#define T6963C_SET_GRAPHIC_HOME		0x42
#define T6963C_SET_GRAPHIC_AREA		0x43
#define T6963C_OR_MODE			0x80
#define T6963C_DISPLAY_OFF		0x90
#define T6963C_TEXT_OFF_GRAPHIC_ON	0x98
#define T6963C_SET_DATA_AUTO_WRITE	0xb0
#define T6963C_AUTO_RESET		0xb2

/* STA0 and STA1 are valid outside the auto modes, STA2 and STA3 within. */
#define T6963C_STA_COMMAND		(BIT(0) | BIT(1))
#define T6963C_STA_AUTO_READ		BIT(2)
#define T6963C_STA_AUTO_WRITE		BIT(3)

#define T6963C_OP_IN_AUTO_WRITE		GLCD_OP_PRIVATE(0)
#define T6963C_OP_IN_ANY_MODE		GLCD_OP_PRIVATE(1)

#define T6963C_MAX_COLUMNS		80
#define T6963C_MAX_ROWS			128
/* The smallest glass that an fbdev can have, each way. */
#define T6963C_MIN_DOTS			8
/* The most that is used of each scan's RAM, and where the lower scan's begins. */
#define T6963C_RAM			0x2000
#define T6963C_LOWER_SCAN		0x8000

static unsigned int t6963c_byte_dots(const struct glcd_chip *chip)
{
	return chip->narrow ? 6 : 8;
}

static unsigned int t6963c_columns(const struct glcd_chip *chip)
{
	return DIV_ROUND_UP(chip->width, t6963c_byte_dots(chip));
}

static unsigned int t6963c_rows(const struct glcd_chip *chip)
{
	return chip->height >> chip->dual_scan;
}

static unsigned int t6963c_scan_bytes(const struct glcd_chip *chip)
{
	return t6963c_columns(chip) * t6963c_rows(chip);
}

/*
 * A smaller RAM repeats through these addresses. That does no harm, as only the
 * part in view is relied on.
 */
static unsigned int t6963c_home(const struct glcd_chip *chip)
{
	return chip->scroll * t6963c_columns(chip);
}

/* Each scan is one line. */
static bool t6963c_layout(const struct glcd_chip *chip,
			  struct glcd_layout *layout)
{
	u32 rows = t6963c_rows(chip);

	*layout = (struct glcd_layout){
		.lines = 1 + chip->dual_scan,
		.cells = t6963c_scan_bytes(chip),
		.cell_bytes = 1,
		.chips = 1,
		.scan_rows = rows,
		.row_bytes = t6963c_columns(chip),
	};
	if (layout->row_bytes)
		layout->positions = T6963C_RAM / layout->row_bytes - rows + 1;

	return chip->width >= T6963C_MIN_DOTS &&
	       chip->width <= T6963C_MAX_COLUMNS * t6963c_byte_dots(chip) &&
	       rows >= T6963C_MIN_DOTS && rows <= T6963C_MAX_ROWS &&
	       rows * layout->lines == chip->height && t6963c_scan_bytes(chip) <= T6963C_RAM;
}

static void t6963c_pack(const struct glcd_chip *chip,
			const struct glcd_frame *frame, u8 *ram)
{
	unsigned int dots = t6963c_byte_dots(chip), pitch = glcd_frame_pitch(frame);
	unsigned int x, y;

	if (!chip->narrow) {
		memcpy(ram, frame->bits, glcd_frame_size(frame));
		return;
	}

	for (y = 0; y < frame->height; y++) {
		const u8 *row = glcd_frame_row(frame, y);

		for (x = 0; x < frame->width; x += dots) {
			unsigned int i = x / 8;
			u16 window = row[i] << 8 | (i + 1 < pitch ? row[i + 1] : 0);

			*ram++ = (u16)(window << x % 8) >> (16 - dots);
		}
	}
}

/* Arguments come before their command, low byte first. */
static void t6963c_set(struct glcd_script *script, u8 command, u16 value)
{
	glcd_emit(script, value & 0xff, GLCD_OP_DATA);
	glcd_emit(script, value >> 8, GLCD_OP_DATA);
	glcd_emit(script, command, GLCD_OP_SLOW);
}

/* Between the parts of a run the chip waits in auto-write, which has no time limit. */
static void t6963c_write(const struct glcd_chip *chip,
			 struct glcd_script *script, const u8 *ram,
			 const struct glcd_run *run)
{
	unsigned int i;

	ram += run->line * t6963c_scan_bytes(chip);
	if (!run->resumed) {
		t6963c_set(script, T6963C_SET_ADDRESS_POINTER,
			   run->line * T6963C_LOWER_SCAN + t6963c_home(chip) + run->start);
		glcd_emit(script, T6963C_SET_DATA_AUTO_WRITE, GLCD_OP_SLOW);
	}
	for (i = run->start; i < run->start + run->count; i++)
		glcd_emit(script, ram[i], GLCD_OP_DATA | T6963C_OP_IN_AUTO_WRITE);
	if (!run->paused)
		glcd_emit(script, T6963C_AUTO_RESET, GLCD_OP_SLOW | T6963C_OP_IN_AUTO_WRITE);
}

static void t6963c_scroll(const struct glcd_chip *chip,
			  struct glcd_script *script)
{
	t6963c_set(script, T6963C_SET_GRAPHIC_HOME, t6963c_home(chip));
}

static void t6963c_configure(const struct glcd_chip *chip,
			     struct glcd_script *script, u8 display_mode)
{
	/* A chip that was left in an auto mode takes no other command. */
	glcd_emit(script, T6963C_AUTO_RESET, GLCD_OP_SLOW | T6963C_OP_IN_ANY_MODE);
	glcd_emit(script, display_mode, 0);
	glcd_emit(script, T6963C_OR_MODE, 0);
	t6963c_scroll(chip, script);
	t6963c_set(script, T6963C_SET_GRAPHIC_AREA, t6963c_columns(chip));
}

static void t6963c_start(const struct glcd_chip *chip,
			 struct glcd_script *script)
{
	t6963c_configure(chip, script, T6963C_DISPLAY_OFF);
}

static void t6963c_show(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	t6963c_configure(chip, script, T6963C_TEXT_OFF_GRAPHIC_ON);
}

static bool t6963c_ready(u8 status, struct glcd_op op)
{
	bool idle = (status & T6963C_STA_COMMAND) == T6963C_STA_COMMAND;

	if (op.flags & T6963C_OP_IN_AUTO_WRITE)
		return status & T6963C_STA_AUTO_WRITE;
	if (op.flags & T6963C_OP_IN_ANY_MODE)
		return idle ||
		       status & (T6963C_STA_AUTO_READ | T6963C_STA_AUTO_WRITE);

	return idle;
}

const struct glcd_controller glcd_t6963c = {
	.bus = {
		.name = "T6963C",
		.interfaces = GLCD_8080,
		/* The longest figure of the bus is the access time, 150 ns. */
		.phase_ns = 250,
		.cycle_ns = 750,
		.check_each = true,
		.ready = t6963c_ready,
	},
	/*
	 * The datasheet relies on the status. Its longest command takes 32 clocks,
	 * which a byte gets, at 2 MHz. Of the drivers that never read the status,
	 * u8g2 waits for nothing, and camilstaps/T6963C_PIC longest: 60 us after a
	 * command with arguments, and 120 us after B0 and B2. All of those get the
	 * 120 us, and a quarter more.
	 */
	.pace = { 16000, 16000, 150000 },
	.sizes =
		"8 dots to 80 bytes across, 8 to 128 rows (an even 16 to 256 with toshiba,dual-scan), and 8 KiB for each scan",
	.reset_us = 1000,
	.wake_us = 1000,
	.can_pause = true,
	.layout = t6963c_layout,
	.pack = t6963c_pack,
	.write = t6963c_write,
	.start = t6963c_start,
	.show = t6963c_show,
	.hide = t6963c_start,
	.scroll = t6963c_scroll,
	.restore = t6963c_show,
};
EXPORT_SYMBOL_IF_KUNIT(glcd_t6963c);
