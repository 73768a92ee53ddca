// SPDX-License-Identifier: GPL-2.0
/* One read or write cycle of a parallel bus: set-up, pulse and hold. */

#include <linux/delay.h>
#include <linux/minmax.h>

#include "../compat.h"
#include "cycle.h"
#include "wait.h"

/* What the GPIO calls add to a pulse, so that it begins that much sooner. */
#define GLCD_LEAD_NS	2400

static bool glcd_is_4bit(const struct glcd_parallel *port)
{
	return port->bus.interface == GLCD_6800_4BIT;
}

/*
 * Writes to GPIO registers may be posted, as over the Raspberry Pi 5's PCIe,
 * and then arrive back to back; a read makes them land. An expander's writes
 * are complete on return, and reading it would cost a transfer.
 */
static void glcd_land(struct glcd_parallel *port)
{
	if (port->posted)
		gpiod_get_raw_value(port->write_strobe);
}

static void glcd_phase(struct glcd_parallel *port)
{
	glcd_land(port);
	ndelay(port->phase_ns);
}

static int glcd_set_lines(struct gpio_descs *lines, unsigned long value)
{
	return gpiod_set_array_value_cansleep(lines->ndescs, lines->desc,
					      lines->info, &value);
}

static int glcd_set_rs(struct glcd_parallel *port, bool data)
{
	bool level = data == port->rs_for_data;
	int ret;

	if (port->rs_level == level)
		return 0;

	ret = glcd_gpiod_set(port->rs, level);
	port->rs_level = ret ?: level;
	port->unsettled = true;

	return ret;
}

int glcd_cycle_select(struct glcd_parallel *port, unsigned long chips)
{
	int ret;

	if (!port->selects || port->selected == chips)
		return 0;

	ret = glcd_set_lines(port->selects, chips);
	port->selected = ret ? ULONG_MAX : chips;
	port->unsettled = true;

	return ret;
}

static int glcd_drive(struct glcd_parallel *port, u8 value)
{
	unsigned int i;
	int ret;

	/* On a long cable, the data has to be still before the strobe moves too. */
	if (port->needs.strobe_ns)
		port->unsettled = true;
	if (!port->reading)
		return glcd_set_lines(port->data, value);

	ret = glcd_gpiod_set(port->rw, 0);
	for (i = 0; i < port->data->ndescs && !ret; i++)
		ret = gpiod_direction_output(port->data->desc[i], value >> i & 1);
	port->reading = ret;
	port->unsettled = true;

	return ret;
}

/* Addresses are set up to a strobe's start, but data only to its end. */
static int glcd_strobe_begin(struct glcd_parallel *port, struct gpio_desc *strobe,
			     ktime_t not_before)
{
	ktime_t rested = ktime_add_ns(port->ended, 2 * port->needs.phase_ns);
	int ret;

	if (port->unsettled)
		glcd_phase(port);
	port->unsettled = false;
	glcd_wait_until(&port->bus, max(not_before, rested));

	ret = glcd_gpiod_set(strobe, 1);
	glcd_phase(port);

	return ret;
}

static int glcd_strobe_end(struct glcd_parallel *port, struct gpio_desc *strobe)
{
	int ret = glcd_gpiod_set(strobe, 0);

	glcd_land(port);
	port->ended = ktime_get();
	ndelay(port->hold_ns);

	return ret;
}

static int glcd_write_once(struct glcd_parallel *port, u8 value, ktime_t not_before)
{
	int ret;

	ret = glcd_drive(port, value);
	if (ret)
		return ret;

	ret = glcd_strobe_begin(port, port->write_strobe,
				ktime_sub(not_before, port->phase_ns + GLCD_LEAD_NS));
	glcd_wait_until(&port->bus, not_before);

	return glcd_strobe_end(port, port->write_strobe) ?: ret;
}

/*
 * The lines are set up while the chip is still busy. It takes the op as the
 * strobe ends, and that waits for @not_before.
 */
int glcd_cycle_write(struct glcd_parallel *port, struct glcd_op op, ktime_t not_before)
{
	int ret;

	ret = glcd_set_rs(port, op.flags & GLCD_OP_DATA);
	if (ret)
		return ret;

	if (!glcd_is_4bit(port))
		return glcd_write_once(port, op.byte, not_before);

	ret = glcd_write_once(port, op.byte >> 4, not_before);
	if (ret || op.flags & GLCD_OP_NIBBLE)
		return ret;

	return glcd_write_once(port, op.byte & 0x0f, 0);
}

/* The host lets go of the data lines before the chip may drive them. */
int glcd_cycle_turn_to_read(struct glcd_parallel *port)
{
	unsigned int i;
	int ret = 0;

	port->reading = true;
	port->unsettled = true;
	for (i = 0; i < port->data->ndescs && !ret; i++)
		ret = gpiod_direction_input(port->data->desc[i]);

	return ret ?: glcd_set_rs(port, false) ?: glcd_gpiod_set(port->rw, 1);
}

static int glcd_read_once(struct glcd_parallel *port)
{
	struct gpio_descs *data = port->data;
	unsigned long value = 0;
	int ret;

	ret = glcd_strobe_begin(port, port->read_strobe, 0) ?:
	      gpiod_get_array_value_cansleep(data->ndescs, data->desc, data->info,
					     &value);

	return glcd_strobe_end(port, port->read_strobe) ?: ret ?: value;
}

/* Return the status, or a negative error. */
int glcd_cycle_read(struct glcd_parallel *port)
{
	int high = glcd_read_once(port), low;

	if (high < 0 || !glcd_is_4bit(port))
		return high;

	low = glcd_read_once(port);

	return low < 0 ? low : high << 4 | low;
}
