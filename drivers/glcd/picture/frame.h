/* SPDX-License-Identifier: GPL-2.0 */
/* A 1-bit picture, the way round that the glass is built. */

#ifndef GLCD_FRAME_H
#define GLCD_FRAME_H

#include <linux/math.h>
#include <linux/string.h>
#include <linux/types.h>

/* Rows are padded to whole bytes with zeros; bit 7 is leftmost, and 1 drives the dot. */
struct glcd_frame {
	u16 width;
	u16 height;
	u8 *bits;
};

static inline unsigned int glcd_frame_pitch(const struct glcd_frame *frame)
{
	return DIV_ROUND_UP(frame->width, 8);
}

static inline size_t glcd_frame_size(const struct glcd_frame *frame)
{
	return glcd_frame_pitch(frame) * frame->height;
}

static inline const u8 *glcd_frame_row(const struct glcd_frame *frame, unsigned int y)
{
	return frame->bits + y * glcd_frame_pitch(frame);
}

static inline void glcd_frame_clear(struct glcd_frame *frame)
{
	memset(frame->bits, 0, glcd_frame_size(frame));
}

static inline void glcd_frame_copy(struct glcd_frame *to, const struct glcd_frame *from)
{
	memcpy(to->bits, from->bits, glcd_frame_size(from));
}

#endif
