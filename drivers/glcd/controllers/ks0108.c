// SPDX-License-Identifier: GPL-2.0
/*
 * Samsung KS0108 and Neotec NT7108: two chips of 64x64 dots, side by side.
 * A byte is eight dots of a column, with bit 0 at the top.
 */

#include "ks0108.h"

#define KS0108_DISPLAY_OFF	0x3e
#define KS0108_DISPLAY_ON	0x3f
#define KS0108_SET_Y_ADDRESS	0x40
#define KS0108_SET_PAGE		0xb8
#define KS0108_SET_START_LINE	0xc0

#define KS0108_STATUS_RESET	BIT(4)
#define KS0108_STATUS_BUSY	BIT(7)

#define KS0108_CHIPS		2
#define KS0108_COLUMNS		64
#define KS0108_PAGES		8

/* Lines are the pages of the two chips in turn, so the image is 128 wide. */
static bool ks0108_layout(const struct glcd_chip *chip,
			  struct glcd_layout *layout)
{
	*layout = (struct glcd_layout){
		.lines = KS0108_CHIPS * KS0108_PAGES,
		.cells = KS0108_COLUMNS,
		.cell_bytes = 1,
	};

	return chip->width == KS0108_CHIPS * KS0108_COLUMNS &&
	       chip->height == 8 * KS0108_PAGES;
}

static void ks0108_pack(const struct glcd_chip *chip,
			const struct glcd_frame *frame, u8 *ram)
{
	unsigned int page, x, bit;

	for (page = 0; page < KS0108_PAGES; page++) {
		for (x = 0; x < frame->width; x++) {
			u8 byte = 0;

			for (bit = 0; bit < 8; bit++)
				byte |= glcd_frame_dot(frame, x, 8 * page + bit) << bit;
			*ram++ = byte;
		}
	}
}

static void ks0108_write(const struct glcd_chip *chip,
			 struct glcd_script *script, const u8 *ram,
			 const struct glcd_run *run)
{
	const u8 *bytes = ram + run->line * KS0108_COLUMNS + run->start;
	u8 side = run->line % KS0108_CHIPS ? GLCD_OP_CHIP2 : 0;
	unsigned int i;

	if (!run->same_line)
		glcd_emit(script, KS0108_SET_PAGE | run->line / KS0108_CHIPS, side);
	glcd_emit(script, KS0108_SET_Y_ADDRESS | run->start, side);
	for (i = 0; i < run->count; i++)
		glcd_emit(script, bytes[i], side | GLCD_OP_DATA);
}

static void ks0108_tell_both(struct glcd_script *script, u8 command)
{
	glcd_emit(script, command, 0);
	glcd_emit(script, command, GLCD_OP_CHIP2);
}

static void ks0108_show(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	ks0108_tell_both(script, KS0108_SET_START_LINE);
	ks0108_tell_both(script, KS0108_DISPLAY_ON);
}

static void ks0108_hide(const struct glcd_chip *chip,
			struct glcd_script *script)
{
	ks0108_tell_both(script, KS0108_DISPLAY_OFF);
}

static bool ks0108_ready(u8 status, struct glcd_op op)
{
	return !(status & (KS0108_STATUS_BUSY | KS0108_STATUS_RESET));
}

const struct glcd_controller glcd_ks0108 = {
	.bus = {
		.name = "KS0108",
		.interfaces = GLCD_6800_8BIT,
		.chips = KS0108_CHIPS,
		/* E has to be high for 450 ns; dots are known to shift below 500. */
		.phase_ns = 600,
		.ready = ks0108_ready,
	},
	/* Three periods of the slowest clock that modules are known to have. */
	.pace = { 28000, 28000 },
	.sizes = "128x64",
	.reset_us = 5000,
	.wake_us = 10000,
	.layout = ks0108_layout,
	.pack = ks0108_pack,
	.write = ks0108_write,
	.start = ks0108_hide,
	.show = ks0108_show,
	.hide = ks0108_hide,
	.restore = { ks0108_show },
};
