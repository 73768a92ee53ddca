/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GLCD_SIM_COMPAT_H
#define GLCD_SIM_COMPAT_H

#include <linux/spi/spi.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define spi_get_chipselect(spi, index) ((spi)->chip_select)
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

/* The setters of a gpio_chip return a status since Linux 6.17. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define GPIO_SET_RESULT void
#define GPIO_SET_DONE
#else
#define GPIO_SET_RESULT int
#define GPIO_SET_DONE 0
#endif

#endif
