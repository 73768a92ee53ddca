// SPDX-License-Identifier: GPL-2.0
/* The SPI controller, through the kernel's SPI core and in real time. */

#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../sim-device.h"
#include "rig.h"

/* Long enough that a busy machine does not supply it by accident. */
#define HOLD_US 60000

struct bench {
	struct platform_device *board;
	struct spi_device *spi;
	struct sim_device *sim;
	u8 out[6], in[6];
};

static int is_on_board(struct device *dev, const void *board)
{
	return dev->parent->parent == board;
}

static struct bench *plug(struct kunit *test)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("select-hold-ns", HOLD_US * US),
		{ }
	};
	/* The GPIO device shares the node, and would free a managed one. */
	static const struct software_node node = { .properties = properties };
	struct platform_device *board;
	struct bench *bench;
	struct device *dev;

	bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, bench);
	board = platform_device_alloc(SIM_BOARD_NAME, PLATFORM_DEVID_AUTO);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, board);
	bench->board = board;
	test->priv = bench;
	KUNIT_ASSERT_EQ(test, device_add_software_node(&board->dev, &node), 0);
	KUNIT_ASSERT_EQ(test, platform_device_add(board), 0);

	dev = bus_find_device(&spi_bus_type, NULL, &board->dev, is_on_board);
	KUNIT_ASSERT_NOT_NULL(test, dev);
	put_device(dev);
	if (dev->driver)
		kunit_skip(test, "a driver has taken the panel");
	bench->spi = to_spi_device(dev);
	bench->sim = spi_controller_get_devdata(bench->spi->controller);
	memcpy(bench->out, "\xf8\x30\x00\xf8\x30\x00", sizeof(bench->out));
	return bench;
}

static void unplug(struct kunit *test)
{
	struct bench *bench = test->priv;

	if (!bench)
		return;
	if (device_is_registered(&bench->board->dev))
		platform_device_del(bench->board);
	device_remove_software_node(&bench->board->dev);
	platform_device_put(bench->board);
}

static int send(struct bench *bench, struct spi_transfer transfer)
{
	transfer.tx_buf = bench->out;
	return spi_sync_transfer(bench->spi, &transfer, 1);
}

static void delay_holds_the_select(struct kunit *test)
{
	struct spi_delay delay = { HOLD_US, SPI_DELAY_UNIT_USECS };
	struct bench *bench = plug(test);
	const u32 *breaches = bench->sim->chip->stats.breaches;

	send(bench, (struct spi_transfer){ .len = 3, .delay = delay });
	KUNIT_EXPECT_EQ(test, breaches[SIM_HOLD], 0);
	send(bench, (struct spi_transfer){ .len = 3 });
	KUNIT_EXPECT_EQ(test, breaches[SIM_HOLD], 1);
}

static void transfers_are_measured(struct kunit *test)
{
	struct bench *bench = plug(test);
	const struct sim_stats *stats = &bench->sim->chip->stats;
	struct spi_transfer duplex = { .len = 3, .speed_hz = 100000, .rx_buf = bench->in };

	send(bench, (struct spi_transfer){ .len = 6, .speed_hz = 250000 });
	send(bench, duplex);
	send(bench, (struct spi_transfer){ .len = 3, .speed_hz = 250000 });
	KUNIT_EXPECT_EQ(test, stats->tx_only, 2);
	KUNIT_EXPECT_EQ(test, stats->longest_transfer_ns, 240 * US);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(delay_holds_the_select),
	KUNIT_CASE(transfers_are_measured),
	{ }
};

static struct kunit_suite spi_suite = {
	.name = "glcd-sim-spi",
	.exit = unplug,
	.test_cases = cases,
};

kunit_test_suite(spi_suite);
