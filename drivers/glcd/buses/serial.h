/* SPDX-License-Identifier: GPL-2.0 */
/* The framing of the ST7920's serial interface. */

#ifndef GLCD_SERIAL_H
#define GLCD_SERIAL_H

#include "bus.h"

/* One op alone: a sync byte, and a byte for each nibble. */
#define GLCD_SERIAL_OP_BYTES	3

/**
 * struct glcd_serial - a clock rate, and the padding that it calls for
 * @hz: the clock rate
 * @command_bytes: the chip's time for a command, in bytes on the wire
 * @data_bytes: the same for a data byte
 */
struct glcd_serial {
	u32 hz;
	u32 command_bytes;
	u32 data_bytes;
};

u32 glcd_serial_best_hz(const struct glcd_pace *pace, u32 limit);
void glcd_serial_init(struct glcd_serial *serial, const struct glcd_pace *pace,
		      u32 hz);
unsigned int glcd_serial_step(const struct glcd_serial *serial,
			      struct glcd_op op, struct glcd_op next);
unsigned int glcd_serial_frame(const struct glcd_serial *serial,
			       const struct glcd_op *ops, unsigned int count,
			       u8 *buffer, unsigned int *length);

#endif
