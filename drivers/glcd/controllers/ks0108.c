// SPDX-License-Identifier: GPL-2.0
/*
 * Samsung KS0108 and Neotec NT7108: up to four chips of 64x64 dots, side by side.
 * A byte is eight dots of a column, with bit 0 at the top.
 */

#include <asm/byteorder.h>

#include "../compat.h"
#include "ks0108.h"

#define KS0108_DISPLAY_OFF	0x3e
#define KS0108_DISPLAY_ON	0x3f
#define KS0108_SET_Y_ADDRESS	0x40
#define KS0108_SET_PAGE		0xb8
#define KS0108_SET_START_LINE	0xc0

#define KS0108_STATUS_RESET	BIT(4)
#define KS0108_STATUS_BUSY	BIT(7)

#define KS0108_COLUMNS		64
#define KS0108_PAGES		8
#define KS0108_ROWS		(8 * KS0108_PAGES)

/* Lines are the pages of the chips in turn, so the image is as wide as the glass. */
static bool ks0108_layout(const struct glcd_chip *chip,
			  struct glcd_layout *layout)
{
	u32 chips = chip->width / KS0108_COLUMNS;

	*layout = (struct glcd_layout){
		.lines = chips * KS0108_PAGES,
		.cells = KS0108_COLUMNS,
		.cell_bytes = 1,
		.chips = chips,
		.positions = KS0108_ROWS,
		.ring = true,
	};

	return chip->width % KS0108_COLUMNS == 0 && chips >= 1 && chips <= GLCD_MAX_CHIPS &&
	       chip->height == KS0108_ROWS;
}

/* Byte n of the result is 1 if bit 7 - n of @dots is. */
static u64 ks0108_spread(u8 dots)
{
	return (dots * 0x8040201008040201ULL & 0x8080808080808080ULL) >> 7;
}

static void ks0108_pack(const struct glcd_chip *chip,
			const struct glcd_frame *frame, u8 *ram)
{
	unsigned int page, i, bit;

	for (page = 0; page < KS0108_PAGES; page++) {
		const u8 *rows[8];

		for (bit = 0; bit < 8; bit++)
			rows[bit] = glcd_frame_row(frame, (8 * page + bit - chip->scroll) %
							  KS0108_ROWS);

		for (i = 0; i < glcd_frame_pitch(frame); i++, ram += 8) {
			u64 columns = 0;

			for (bit = 0; bit < 8; bit++)
				columns |= ks0108_spread(rows[bit][i]) << bit;
			memcpy(ram, &(__le64){ cpu_to_le64(columns) }, 8);
		}
	}
}

static void ks0108_write(const struct glcd_chip *chip,
			 struct glcd_script *script, const u8 *ram,
			 const struct glcd_run *run)
{
	const u8 *bytes = ram + run->line * KS0108_COLUMNS + run->start;
	unsigned int chips = chip->width / KS0108_COLUMNS, i;

	script->chip = run->line % chips;
	if (!run->same_line)
		glcd_emit(script, KS0108_SET_PAGE | run->line / chips, 0);
	glcd_emit(script, KS0108_SET_Y_ADDRESS | run->start, 0);
	for (i = 0; i < run->count; i++)
		glcd_emit(script, bytes[i], GLCD_OP_DATA);
}

static void ks0108_scroll(const struct glcd_chip *chip,
			  struct glcd_script *script)
{
	glcd_emit(script, KS0108_SET_START_LINE | chip->scroll, 0);
}

static void ks0108_show(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	ks0108_scroll(chip, script);
	glcd_emit(script, KS0108_DISPLAY_ON, 0);
}

static void ks0108_hide(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	glcd_emit(script, KS0108_DISPLAY_OFF, 0);
}

static bool ks0108_ready(u8 status, struct glcd_op op)
{
	return !(status & (KS0108_STATUS_BUSY | KS0108_STATUS_RESET));
}

const struct glcd_controller glcd_ks0108 = {
	.bus = {
		.name = "KS0108",
		.interfaces = GLCD_6800_8BIT,
		/* E has to be high for 450 ns; dots are known to shift below 500. */
		.phase_ns = 500,
		.cycle_ns = 1500,
		.ready = ks0108_ready,
	},
	/* Three periods of the slowest clock that modules are known to have. */
	.pace = { 28000, 28000 },
	.sizes = "64 rows of 64, 128, 192 or 256 dots",
	.reset_us = 5000,
	.wake_us = 10000,
	.layout = ks0108_layout,
	.pack = ks0108_pack,
	.write = ks0108_write,
	.start = ks0108_hide,
	.show = ks0108_show,
	.hide = ks0108_hide,
	.scroll = ks0108_scroll,
	.restore = ks0108_show,
};
EXPORT_SYMBOL_IF_KUNIT(glcd_ks0108);
