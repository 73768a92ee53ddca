/* SPDX-License-Identifier: GPL-2.0 */
/* A 1-bit picture, the way round that the glass is built. */

#ifndef GLCD_FRAME_H
#define GLCD_FRAME_H

#include <linux/types.h>

#define GLCD_MAX_DOTS	8192

/* Rows follow each other unpadded; bit 7 is leftmost, and 1 drives the dot. */
struct glcd_frame {
	u16 width;
	u16 height;
	u8 bits[GLCD_MAX_DOTS / 8];
};

static inline bool glcd_frame_dot(const struct glcd_frame *frame,
				  unsigned int x, unsigned int y)
{
	unsigned int dot = y * frame->width + x;

	return frame->bits[dot / 8] & (0x80 >> dot % 8);
}

#endif
