// SPDX-License-Identifier: GPL-2.0
/* One read or write cycle of a parallel bus: set-up, pulse and hold. */

#include <linux/delay.h>

#include "../compat.h"
#include "parallel.h"

static bool glcd_is_4bit(const struct glcd_parallel *port)
{
	return port->chip->interface == GLCD_6800_4BIT;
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
	ndelay(port->chip->controller->phase_ns);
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

	return ret;
}

int glcd_cycle_select(struct glcd_parallel *port, unsigned long chips)
{
	int ret;

	if (!port->selects || port->selected == chips)
		return 0;

	ret = glcd_set_lines(port->selects, chips);
	port->selected = ret ? ULONG_MAX : chips;

	return ret;
}

static int glcd_drive(struct glcd_parallel *port, u8 value)
{
	unsigned int i;
	int ret;

	if (!port->reading)
		return glcd_set_lines(port->data, value);

	ret = glcd_gpiod_set(port->rw, 0);
	for (i = 0; i < port->data->ndescs && !ret; i++)
		ret = gpiod_direction_output(port->data->desc[i], value >> i & 1);
	port->reading = ret;

	return ret;
}

static int glcd_write_once(struct glcd_parallel *port, u8 value,
			   ktime_t not_before, ktime_t *end)
{
	int ret;

	ret = glcd_drive(port, value);
	if (ret)
		return ret;
	glcd_phase(port);
	glcd_wait_until(not_before);

	ret = glcd_gpiod_set(port->write_strobe, 1);
	glcd_phase(port);

	ret = glcd_gpiod_set(port->write_strobe, 0) ?: ret;
	glcd_land(port);
	*end = ktime_get();
	ndelay(port->chip->controller->phase_ns);

	return ret;
}

/*
 * The lines are set up while the chip is still busy, and only the strobe waits
 * for @not_before. *@end is when the chip has taken the op.
 */
int glcd_cycle_write(struct glcd_parallel *port, struct glcd_op op,
		     ktime_t not_before, ktime_t *end)
{
	int ret;

	ret = glcd_set_rs(port, op.flags & GLCD_OP_DATA);
	if (ret)
		return ret;

	if (!glcd_is_4bit(port))
		return glcd_write_once(port, op.byte, not_before, end);

	ret = glcd_write_once(port, op.byte >> 4, not_before, end);
	if (ret || op.flags & GLCD_OP_NIBBLE)
		return ret;

	return glcd_write_once(port, op.byte & 0x0f, 0, end);
}

/* The host lets go of the data lines before the chip may drive them. */
int glcd_cycle_turn_to_read(struct glcd_parallel *port)
{
	unsigned int i;
	int ret = 0;

	port->reading = true;
	for (i = 0; i < port->data->ndescs && !ret; i++)
		ret = gpiod_direction_input(port->data->desc[i]);

	return ret ?: glcd_set_rs(port, false) ?: glcd_gpiod_set(port->rw, 1);
}

static int glcd_read_once(struct glcd_parallel *port)
{
	struct gpio_descs *data = port->data;
	unsigned long value = 0;
	int ret;

	glcd_phase(port);

	ret = glcd_gpiod_set(port->read_strobe, 1);
	glcd_phase(port);
	if (!ret)
		ret = gpiod_get_array_value_cansleep(data->ndescs, data->desc,
						     data->info, &value);

	ret = glcd_gpiod_set(port->read_strobe, 0) ?: ret;
	glcd_phase(port);

	return ret ?: value;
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
