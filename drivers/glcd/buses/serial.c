// SPDX-License-Identifier: GPL-2.0
/*
 * The framing of the ST7920's serial interface, page 26 of its datasheet.
 *
 * The clock does the pacing: it runs so that the clocks of a data byte last as
 * long as the chip needs for one. Where a command needs longer, the next sync
 * byte is repeated, which only resets the chip's bit counter again. A whole
 * update is thus one transfer, and the CPU waits for nothing.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "../compat.h"
#include "serial.h"

#define SERIAL_SYNC		0xf8
#define SERIAL_SYNC_RS		BIT(1)
#define SERIAL_PAIR_BYTES	2

#define SERIAL_BYTE_NS_AT_1HZ	(8ULL * NSEC_PER_SEC)

/*
 * If @limit allows, every byte gets a sync byte of its own within its time. A
 * change of RS then costs nothing, and a lost clock spoils one byte alone.
 */
u32 glcd_serial_best_hz(const struct glcd_pace *pace, u32 limit)
{
	u32 hz = div_u64(GLCD_SERIAL_OP_BYTES * SERIAL_BYTE_NS_AT_1HZ, pace->data_ns);

	if (hz <= limit)
		return hz;

	return div_u64(SERIAL_PAIR_BYTES * SERIAL_BYTE_NS_AT_1HZ, pace->data_ns);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_serial_best_hz);

static u32 glcd_serial_bytes(u32 ns, u32 hz)
{
	return DIV64_U64_ROUND_UP((u64)ns * hz, SERIAL_BYTE_NS_AT_1HZ);
}

void glcd_serial_init(struct glcd_serial *serial, const struct glcd_pace *pace,
		      u32 hz)
{
	serial->hz = hz;
	serial->command_bytes = glcd_serial_bytes(pace->command_ns, hz);
	serial->data_bytes = glcd_serial_bytes(pace->data_ns, hz);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_serial_init);

/* The bytes on the wire from the end of @op to the end of @next. */
unsigned int glcd_serial_step(const struct glcd_serial *serial,
			      struct glcd_op op, struct glcd_op next)
{
	u32 busy = op.flags & GLCD_OP_DATA ? serial->data_bytes : serial->command_bytes;

	if ((op.flags ^ next.flags) & GLCD_OP_DATA)
		return max3(busy, serial->command_bytes, (u32)GLCD_SERIAL_OP_BYTES);

	return max_t(u32, busy, SERIAL_PAIR_BYTES);
}
EXPORT_SYMBOL_IF_KUNIT(glcd_serial_step);

/*
 * Frame @ops up to the first pause, or until the *@length bytes of @buffer are
 * full. Return the number of ops framed, and in *@length the bytes they took.
 */
unsigned int glcd_serial_frame(const struct glcd_serial *serial,
			       const struct glcd_op *ops, unsigned int count,
			       u8 *buffer, unsigned int *length)
{
	unsigned int used = 0, i;

	for (i = 0; i < count && !(ops[i].flags & GLCD_OP_PAUSE); i++) {
		u8 rs = ops[i].flags & GLCD_OP_DATA ? SERIAL_SYNC_RS : 0;
		unsigned int step = GLCD_SERIAL_OP_BYTES;

		if (i)
			step = glcd_serial_step(serial, ops[i - 1], ops[i]);
		if (step > *length - used)
			break;

		for (; step > SERIAL_PAIR_BYTES; step--)
			buffer[used++] = SERIAL_SYNC | rs;
		buffer[used++] = ops[i].byte & 0xf0;
		buffer[used++] = ops[i].byte << 4;
	}

	*length = used;

	return i;
}
EXPORT_SYMBOL_IF_KUNIT(glcd_serial_frame);
