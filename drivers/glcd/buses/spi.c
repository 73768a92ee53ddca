// SPDX-License-Identifier: GPL-2.0
/* The serial interface, on an SPI controller. */

#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../bus.h"
#include "serial.h"

/* The chip's shortest clock period is 600 ns, at 2.7 V. */
#define GLCD_SPI_MAX_HZ		1666666
/* Asked for less, the Raspberry Pi's SPI1 runs too fast without a word. */
#define GLCD_SPI_MIN_HZ		62500
/* What spi-gpio is asked for, and is taken to reach. */
#define GLCD_SPI_GPIO_HZ	1000000
/* Enough for a full frame at any of the usual timings. */
#define GLCD_SPI_BUFFER		3584

/**
 * struct glcd_spi - the serial interface
 * @bus: the base
 * @spi: the device
 * @chip: the chip
 * @serial: the clock and the padding
 * @clocked: the clock paces the chip; if not, each op is a timed transfer
 * @byte_ns: a byte on the wire
 * @ready: when the next transfer may start
 * @size: the most bytes in one transfer
 * @buffer: fit for DMA
 */
struct glcd_spi {
	struct glcd_bus bus;
	struct spi_device *spi;
	const struct glcd_chip *chip;
	struct glcd_serial serial;
	bool clocked;
	u32 byte_ns;
	ktime_t ready;
	unsigned int size;
	u8 *buffer;
};

static int glcd_spi_transfer(struct glcd_spi *wire, unsigned int length,
			     struct glcd_op last)
{
	struct spi_transfer transfer = {
		.tx_buf = wire->buffer,
		.len = length,
		.speed_hz = wire->serial.hz,
		.bits_per_word = 8,
	};
	int ret;

	glcd_wait_until(&wire->bus, wire->ready);
	ret = spi_sync_transfer(wire->spi, &transfer, 1);
	wire->ready = ktime_add_ns(ktime_get(), glcd_busy_ns(wire->chip, last));

	return ret;
}

static int glcd_spi_send(struct glcd_bus *bus, const struct glcd_script *script)
{
	struct glcd_spi *wire = container_of(bus, struct glcd_spi, bus);
	const struct glcd_op *op = script->ops, *end = op + script->count;
	unsigned int length;
	int ret = 0;

	while (op < end && !ret) {
		if (op->flags & GLCD_OP_PAUSE) {
			wire->ready = ktime_add_ns(wire->ready, glcd_pause_ns(*op++));
			continue;
		}

		length = wire->size;
		op += glcd_serial_frame(&wire->serial, op, end - op,
					wire->buffer, &length);
		ret = glcd_spi_transfer(wire, length, op[-1]);
	}

	return ret;
}

static u32 glcd_spi_step_ns(struct glcd_bus *bus, struct glcd_op op,
			    struct glcd_op next)
{
	struct glcd_spi *wire = container_of(bus, struct glcd_spi, bus);

	if (wire->clocked)
		return glcd_serial_step(&wire->serial, op, next) * wire->byte_ns;

	return glcd_busy_ns(wire->chip, op) + GLCD_SERIAL_OP_BYTES * wire->byte_ns;
}

static int glcd_spi_choose_clock(struct glcd_spi *wire)
{
	struct spi_controller *controller = wire->spi->controller;
	u32 limit = min_not_zero(wire->spi->max_speed_hz, (u32)GLCD_SPI_MAX_HZ);
	u32 least = max_t(u32, controller->min_speed_hz, GLCD_SPI_MIN_HZ);
	u32 hz;

	if (limit < least)
		return dev_err_probe(&wire->spi->dev, -EINVAL,
				     "spi-max-frequency allows %u Hz; this bus needs %u or more, and the chip takes up to %u\n",
				     limit, least, GLCD_SPI_MAX_HZ);

	/* Mainline's spi-gpio clocks as fast as it can, whatever it is asked. */
	wire->clocked = device_property_match_string(&controller->dev, "compatible",
						     "spi-gpio") < 0;
	hz = wire->clocked ? glcd_serial_best_hz(wire->chip, limit) : GLCD_SPI_GPIO_HZ;
	hz = clamp(hz, least, limit);

	glcd_serial_init(&wire->serial, wire->chip, hz);
	wire->byte_ns = 8 * (NSEC_PER_SEC / hz);

	return 0;
}

static int glcd_spi_is_other(struct device *dev, void *self)
{
	return dev != self && dev->bus == &spi_bus_type;
}

/* Devices that come after ours are not there yet, but their nodes are. */
static bool glcd_spi_is_shared(struct spi_device *spi)
{
	struct device *controller = &spi->controller->dev;
	struct fwnode_handle *node;
	unsigned int nodes = 0;

	device_for_each_child_node(controller, node)
		nodes += fwnode_property_present(node, "reg");

	return nodes > 1 ||
	       device_for_each_child(controller, &spi->dev, glcd_spi_is_other);
}

struct glcd_bus *glcd_spi_create(struct device *dev, struct glcd_chip *chip)
{
	struct spi_device *spi = to_spi_device(dev);
	struct glcd_spi *wire;
	int ret;

	if (!(chip->controller->interfaces & GLCD_SERIAL))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "compatible names a %s, which has no serial interface; use data-gpios, outside the SPI node\n",
					     chip->controller->name));
	chip->interface = GLCD_SERIAL;

	wire = devm_kzalloc(dev, sizeof(*wire), GFP_KERNEL);
	if (!wire)
		return ERR_PTR(-ENOMEM);

	wire->bus.send = glcd_spi_send;
	wire->bus.step_ns = glcd_spi_step_ns;
	wire->spi = spi;
	wire->chip = chip;

	ret = glcd_spi_choose_clock(wire);
	if (ret)
		return ERR_PTR(ret);

	wire->size = min_t(size_t, spi_max_transfer_size(spi),
			   wire->clocked ? GLCD_SPI_BUFFER : GLCD_SERIAL_OP_BYTES);
	if (wire->size < GLCD_SERIAL_OP_BYTES)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "the SPI controller takes %u bytes a transfer; %u or more are needed\n",
					     wire->size, GLCD_SERIAL_OP_BYTES));

	wire->buffer = devm_kmalloc(dev, wire->size, GFP_KERNEL);
	if (!wire->buffer)
		return ERR_PTR(-ENOMEM);

	if (glcd_spi_is_shared(spi))
		dev_warn(dev, "the SPI bus is shared: an %s takes in other devices' clocks even when not selected; give it its own bus, or gate its clock\n",
			 chip->controller->name);

	return &wire->bus;
}
