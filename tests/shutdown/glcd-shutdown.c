// SPDX-License-Identifier: GPL-2.0
/* Shuts one device down as a power-off would, so that its glass can still be seen. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

static char *name = "";
module_param(name, charp, 0);
MODULE_PARM_DESC(name, "An SPI or platform device that has a driver");

static int __init glcd_shutdown_init(void)
{
	struct device *dev = bus_find_device_by_name(&spi_bus_type, NULL, name) ?:
			     bus_find_device_by_name(&platform_bus_type, NULL, name);

	if (!dev)
		return -ENODEV;

	device_lock(dev);
	if (dev->bus->shutdown)
		dev->bus->shutdown(dev);
	else
		dev->driver->shutdown(dev);
	device_unlock(dev);
	put_device(dev);

	return 0;
}
module_init(glcd_shutdown_init);

static void __exit glcd_shutdown_exit(void)
{
}
module_exit(glcd_shutdown_exit);

MODULE_DESCRIPTION("Shuts one device down, for glcd's tests");
MODULE_LICENSE("GPL");
