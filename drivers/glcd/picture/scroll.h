/* SPDX-License-Identifier: GPL-2.0 */
/* Finding out that a picture has moved up or down. */

#ifndef GLCD_SCROLL_H
#define GLCD_SCROLL_H

#include "frame.h"
#include "memory.h"

/* The most rows that a frame may have. */
#define GLCD_MAX_ROWS	256

int glcd_find_shift(const struct glcd_frame *old, const struct glcd_frame *new);
void glcd_shift_memory(const struct glcd_layout *layout, struct glcd_memory *memory, int shift);

#endif
