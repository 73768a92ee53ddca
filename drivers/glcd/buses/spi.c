// SPDX-License-Identifier: GPL-2.0
/* The serial interface, on an SPI controller. */

#include <linux/property.h>
#include <linux/spi/spi.h>

#include "serial.h"
#include "spi.h"
#include "wait.h"

/* The chip's shortest clock period is 600 ns, at 2.7 V. */
#define GLCD_SPI_MAX_HZ		1666666
/* Asked for less, the Raspberry Pi's SPI1 runs too fast without a word. */
#define GLCD_SPI_MIN_HZ		62500
/* Enough for a full frame at any of the usual timings. */
#define GLCD_SPI_BUFFER		3584
/*
 * The SPI core gives up after twice a transfer's time and 200 ms, and an idle
 * Raspberry Pi clocks up to 2.5 times slower than it is asked.
 */
#define GLCD_SPI_LONGEST_NS	(99 * NSEC_PER_MSEC)
#define GLCD_SPI_OP_BITS	(8 * GLCD_SERIAL_OP_BYTES)

/**
 * struct glcd_spi - the serial interface
 * @bus: the base
 * @spi: the device
 * @least_hz: the slowest clock that the controller keeps to
 * @most_hz: the fastest that the device may be given
 * @serial: the clock and the padding
 * @byte_ns: a byte on the wire
 * @hold: from a transfer's last clock until the chip has taken its last byte in
 * @ready: when the next transfer may start
 * @room: the most bytes that the controller takes at once, and the buffers hold
 * @size: the most bytes in one transfer at this pace
 * @tx: fit for DMA
 * @rx: likewise; NULL if the controller cannot receive while it sends
 * @bits: a transfer for each bit of an op, if the controller ignores the rate
 */
struct glcd_spi {
	struct glcd_bus bus;
	struct spi_device *spi;
	u32 least_hz;
	u32 most_hz;
	struct glcd_serial serial;
	u32 byte_ns;
	struct spi_delay hold;
	ktime_t ready;
	unsigned int room;
	unsigned int size;
	u8 *tx;
	u8 *rx;
	struct spi_transfer *bits;
};

/*
 * Nothing comes back, but a controller that receives knows when the last bit
 * has left. With DMA and no receive buffer, spi-bcm2835 spins until then, and
 * the Raspberry Pi 5's controller may drop the select before it.
 */
static int glcd_spi_transfer(struct glcd_spi *wire, unsigned int length)
{
	struct spi_transfer transfer = {
		.tx_buf = wire->tx,
		.rx_buf = wire->rx,
		.len = length,
		.speed_hz = wire->serial.hz,
		.bits_per_word = 8,
		.delay = wire->hold,
	};

	return spi_sync_transfer(wire->spi, &transfer, 1);
}

/* spi-gpio clocks as fast as it can, so it gets words of one bit, and delays. */
static int glcd_spi_transfer_bits(struct glcd_spi *wire)
{
	static const u8 levels[] = { 0, 1 };
	unsigned int i;

	for (i = 0; i < GLCD_SPI_OP_BITS; i++)
		wire->bits[i] = (struct spi_transfer){
			.tx_buf = &levels[wire->tx[i / 8] >> (7 - i % 8) & 1],
			.len = 1,
			.speed_hz = wire->serial.hz,
			.bits_per_word = 1,
			.delay = { wire->byte_ns / 8, SPI_DELAY_UNIT_NSECS },
		};
	wire->bits[GLCD_SPI_OP_BITS - 1].delay = wire->hold;

	return spi_sync_transfer(wire->spi, wire->bits, GLCD_SPI_OP_BITS);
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
					wire->tx, &length);
		glcd_wait_until(bus, wire->ready);
		ret = wire->bits ? glcd_spi_transfer_bits(wire) :
				   glcd_spi_transfer(wire, length);
		wire->ready = ktime_get();
	}

	return ret;
}

static u32 glcd_spi_step_ns(struct glcd_bus *bus, struct glcd_op op,
			    struct glcd_op next)
{
	struct glcd_spi *wire = container_of(bus, struct glcd_spi, bus);

	if (wire->bits)
		return wire->hold.value * NSEC_PER_USEC + GLCD_SERIAL_OP_BYTES * wire->byte_ns;

	return glcd_serial_step(&wire->serial, op, next) * wire->byte_ns;
}

static void glcd_spi_retime(struct glcd_bus *bus)
{
	struct glcd_spi *wire = container_of(bus, struct glcd_spi, bus);
	const struct glcd_pace *pace = &bus->pace;
	u32 hz = wire->bits ? wire->most_hz : glcd_serial_best_hz(pace, wire->most_hz);

	hz = clamp(hz, wire->least_hz, wire->most_hz);
	glcd_serial_init(&wire->serial, pace, hz);
	wire->byte_ns = 8 * DIV_ROUND_UP(NSEC_PER_SEC, hz);
	wire->size = min_t(u32, wire->room, GLCD_SPI_LONGEST_NS / wire->byte_ns);
	wire->hold.value = DIV_ROUND_UP(max(pace->command_ns, pace->data_ns), NSEC_PER_USEC);
	wire->hold.unit = SPI_DELAY_UNIT_USECS;
}

static int glcd_spi_find_rates(struct glcd_spi *wire)
{
	struct spi_device *spi = wire->spi;

	wire->most_hz = min_not_zero(spi->max_speed_hz, (u32)GLCD_SPI_MAX_HZ);
	wire->least_hz = max_t(u32, spi->controller->min_speed_hz, GLCD_SPI_MIN_HZ);
	if (wire->most_hz < wire->least_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency allows %u Hz; this bus needs %u or more, and the chip takes up to %u\n",
				     wire->most_hz, wire->least_hz, GLCD_SPI_MAX_HZ);

	return 0;
}

static int glcd_spi_allocate(struct glcd_spi *wire)
{
	struct spi_device *spi = wire->spi;
	struct spi_controller *controller = spi->controller;
	bool bitwise = device_property_match_string(&controller->dev, "compatible",
						    "spi-gpio") >= 0;

	wire->room = min_t(size_t, spi_max_transfer_size(spi),
			   bitwise ? GLCD_SERIAL_OP_BYTES : GLCD_SPI_BUFFER);
	if (wire->room < GLCD_SERIAL_OP_BYTES)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the SPI controller takes %u bytes a transfer; %u or more are needed\n",
				     wire->room, GLCD_SERIAL_OP_BYTES);

	wire->tx = devm_kmalloc(&spi->dev, wire->room, GFP_KERNEL);
	if (!wire->tx)
		return -ENOMEM;

	if (bitwise) {
		wire->bits = devm_kcalloc(&spi->dev, GLCD_SPI_OP_BITS, sizeof(*wire->bits),
					  GFP_KERNEL);
		return wire->bits ? 0 : -ENOMEM;
	}

	if (controller->flags & (SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX) ||
	    spi->mode & (SPI_3WIRE | SPI_NO_RX))
		return 0;

	wire->rx = devm_kmalloc(&spi->dev, wire->room, GFP_KERNEL);

	return wire->rx ? 0 : -ENOMEM;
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

struct glcd_bus *glcd_spi_create(struct device *dev, const struct glcd_bus_needs *needs)
{
	struct spi_device *spi = to_spi_device(dev);
	struct glcd_spi *wire;
	int ret;

	if (!(needs->interfaces & GLCD_SERIAL))
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "compatible names a %s, which has no serial interface; use data-gpios, outside the SPI node\n",
					     needs->name));
	if (needs->chips > 1)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "enable-gpios names %u chips, but the serial interface takes one\n",
					     needs->chips));

	wire = devm_kzalloc(dev, sizeof(*wire), GFP_KERNEL);
	if (!wire)
		return ERR_PTR(-ENOMEM);

	wire->bus.send = glcd_spi_send;
	wire->bus.step_ns = glcd_spi_step_ns;
	wire->bus.retime = glcd_spi_retime;
	wire->bus.interface = GLCD_SERIAL;
	wire->spi = spi;

	ret = glcd_spi_find_rates(wire) ?: glcd_spi_allocate(wire);
	if (ret)
		return ERR_PTR(ret);

	wire->bus.name = wire->bits ? "spi-gpio" : "SPI";
	if (glcd_spi_is_shared(spi))
		dev_warn(dev, "the SPI bus is shared: an %s takes in other devices' clocks even when not selected; give it its own bus, or gate its clock\n",
			 needs->name);

	return &wire->bus;
}
