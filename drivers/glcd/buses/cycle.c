// SPDX-License-Identifier: GPL-2.0
/* One read or write cycle of a parallel bus: set-up, pulse and hold. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/log2.h>

#include "../compat.h"
#include "cycle.h"
#include "wait.h"

/* What the GPIO calls add to a pulse, so that it begins that much sooner. */
#define GLCD_LEAD_NS	2250
/* A read of a GPIO register, when nothing else is on its bus. */
#define GLCD_ROUND_TRIP_NS	1000

#define GLCD_DATA_MASK(port)	(BIT((port)->data_lines) - 1)
#define GLCD_SELECT_MASK(port)	((BIT((port)->select_lines) - 1) << GLCD_LINE_SELECT)
#define GLCD_ADDRESS_MASK(port)	(GLCD_SELECT_MASK(port) | BIT(GLCD_LINE_RS))

static unsigned long glcd_differing(const struct glcd_parallel *port, unsigned long mask,
				    unsigned long levels)
{
	return ((levels ^ port->levels) | port->unknown) & mask;
}

static int glcd_set_several(struct glcd_parallel *port, unsigned long mask, unsigned long levels)
{
	struct gpio_desc *lines[GLCD_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	for (; mask; mask &= mask - 1) {
		values |= (levels >> __ffs(mask) & 1) << count;
		lines[count++] = port->lines[__ffs(mask)];
	}

	return gpiod_set_array_value_cansleep(count, lines, NULL, &values);
}

/* Those of the lines in @mask that are not at their @levels yet, in one call. */
static int glcd_set(struct glcd_parallel *port, unsigned long mask, unsigned long levels)
{
	unsigned long moving = glcd_differing(port, mask, levels);
	int ret;

	if (!moving)
		return 0;

	if (is_power_of_2(moving))
		ret = glcd_gpiod_set(port->lines[__ffs(moving)], !!(levels & moving));
	else
		ret = glcd_set_several(port, moving, levels);
	port->levels = (port->levels & ~moving) | (levels & moving);
	port->unknown = ret ? port->unknown | moving : port->unknown & ~moving;

	return ret;
}

/*
 * Writes to GPIO registers may be posted, as over the Raspberry Pi 5's PCIe,
 * and then arrive back to back; a read makes them land. An expander's writes
 * are complete on return, and reading it would cost a transfer.
 */
static void glcd_land(struct glcd_parallel *port)
{
	if (!port->expander)
		gpiod_get_raw_value(port->lines[GLCD_LINE_STROBE]);
}

static void glcd_phase(struct glcd_parallel *port)
{
	glcd_land(port);
	ndelay(port->phase_ns);
}

/* The last strobe's hold time has mostly passed by now. Return the time. */
static ktime_t glcd_hold(struct glcd_parallel *port)
{
	return glcd_wait_until(&port->bus, ktime_add_ns(port->ended, port->hold_ns));
}

/* The levels of RS and the selects. */
static unsigned long glcd_address(const struct glcd_parallel *port, unsigned int chip,
				  bool data)
{
	bool rs = data != (port->bus.interface == GLCD_8080);

	return rs << GLCD_LINE_RS | port->needs.codes[chip] << GLCD_LINE_SELECT;
}

static unsigned long glcd_strobe(const struct glcd_parallel *port, unsigned int chip)
{
	return BIT(GLCD_LINE_STROBE + (port->needs.strobe_each ? chip : 0));
}

static int glcd_strobe_begin(struct glcd_parallel *port, unsigned long mask,
			     unsigned long levels, ktime_t now, ktime_t not_before)
{
	ktime_t rested = ktime_add_ns(port->ended, port->needs.cycle_ns - port->needs.phase_ns);
	int ret;

	glcd_wait_from(&port->bus, now, max(not_before, rested));
	ret = glcd_set(port, mask, levels);
	glcd_phase(port);

	return ret;
}

/*
 * Whatever is timed from this edge has the same way to go to the lines, so the
 * usual round trip of the read does not count. Any more than that was a delay.
 */
static int glcd_strobe_end(struct glcd_parallel *port, unsigned long strobe)
{
	int ret = glcd_set(port, strobe, 0);
	ktime_t posted = ktime_get();

	glcd_land(port);
	port->ended = max(posted, ktime_sub_ns(ktime_get(), GLCD_ROUND_TRIP_NS));

	return ret;
}

static int glcd_turn_to_write(struct glcd_parallel *port, u8 value)
{
	unsigned int i;
	int ret = 0;

	if (port->lines[GLCD_LINE_RW])
		ret = glcd_set(port, BIT(GLCD_LINE_RW), 0);
	for (i = 0; i < port->data_lines && !ret; i++)
		ret = gpiod_direction_output(port->lines[i], value >> i & 1);

	port->levels = (port->levels & ~GLCD_DATA_MASK(port)) | value;
	port->reading = ret;

	return ret;
}

/*
 * RS and the selects are set up to a strobe's start, but data only to its end.
 * So an expander, whose every call counts, gets the data along with the strobe.
 * On a long cable, though, all has to be still before the strobe moves.
 */
static int glcd_write_once(struct glcd_parallel *port, struct glcd_op op, u8 value,
			   ktime_t not_before)
{
	unsigned long levels = glcd_address(port, op.chip, op.flags & GLCD_OP_DATA) | value;
	unsigned long strobe = glcd_strobe(port, op.chip);
	unsigned long all = GLCD_ADDRESS_MASK(port) | GLCD_DATA_MASK(port);
	bool settle = port->reading || port->needs.strobe_ns ||
		      glcd_differing(port, GLCD_ADDRESS_MASK(port), levels);
	ktime_t now = glcd_hold(port);
	int ret = 0;

	if (port->reading)
		ret = glcd_turn_to_write(port, value);
	if (!ret && (settle || !port->expander))
		ret = glcd_set(port, all, levels);
	if (ret)
		return ret;
	if (settle)
		glcd_phase(port);

	ret = glcd_strobe_begin(port, all | strobe, levels | strobe, now,
				ktime_sub(not_before, port->phase_ns + GLCD_LEAD_NS));
	glcd_wait_until(&port->bus, not_before);

	return glcd_strobe_end(port, strobe) ?: ret;
}

/*
 * The lines are set up while the chip is still busy. It takes the op as the
 * strobe ends, and that waits for @not_before.
 */
int glcd_cycle_write(struct glcd_parallel *port, struct glcd_op op, ktime_t not_before)
{
	int ret;

	if (port->data_lines == 8)
		return glcd_write_once(port, op, op.byte, not_before);

	ret = glcd_write_once(port, op, op.byte >> 4, not_before);
	if (ret || op.flags & GLCD_OP_NIBBLE)
		return ret;

	return glcd_write_once(port, op, op.byte & 0x0f, 0);
}

/* The host lets go of the data lines before the chip may drive them. */
int glcd_cycle_turn_to_read(struct glcd_parallel *port, unsigned int chip)
{
	unsigned long rw = port->lines[GLCD_LINE_RW] ? BIT(GLCD_LINE_RW) : 0;
	unsigned int i;
	int ret = 0;

	glcd_hold(port);
	port->reading = true;
	for (i = 0; i < port->data_lines && !ret; i++)
		ret = gpiod_direction_input(port->lines[i]);
	if (ret)
		return ret;

	ret = glcd_set(port, GLCD_ADDRESS_MASK(port) | rw, glcd_address(port, chip, false) | rw);
	glcd_phase(port);

	return ret;
}

static int glcd_read_once(struct glcd_parallel *port, unsigned int chip, ktime_t not_before)
{
	unsigned long strobe = port->lines[GLCD_LINE_RD] ? BIT(GLCD_LINE_RD) :
							   glcd_strobe(port, chip);
	unsigned long value = 0;
	ktime_t now = glcd_hold(port);
	int ret;

	ret = glcd_strobe_begin(port, strobe, strobe, now, not_before) ?:
	      gpiod_get_array_value_cansleep(port->data_lines, port->lines, NULL, &value);

	return glcd_strobe_end(port, strobe) ?: ret ?: value;
}

/*
 * Return the status, or a negative error. The chip is asked as the strobe begins,
 * which follows @not_before as closely as the end of a write's strobe does.
 */
int glcd_cycle_read(struct glcd_parallel *port, unsigned int chip, ktime_t not_before)
{
	int high = glcd_read_once(port, chip, not_before), low;

	if (high < 0 || port->data_lines == 8)
		return high;

	low = glcd_read_once(port, chip, 0);

	return low < 0 ? low : high << 4 | low;
}

/*
 * Get ready for the next write, and select no chip, so that noise on a strobe
 * does no harm. A gate may have no code for that.
 */
int glcd_cycle_rest(struct glcd_parallel *port)
{
	int ret = 0;

	glcd_hold(port);
	if (port->reading) {
		ret = glcd_turn_to_write(port, 0);
		glcd_phase(port);
	}
	if (port->needs.decoded)
		return ret;

	return glcd_set(port, GLCD_SELECT_MASK(port), 0) ?: ret;
}
