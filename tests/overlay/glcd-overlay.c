// SPDX-License-Identifier: GPL-2.0
/* Keeps a device tree overlay applied for as long as it is loaded. */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

static char *path;
module_param(path, charp, 0);
MODULE_PARM_DESC(path, "The overlay's file");

static int overlay;

static int __init glcd_overlay_init(void)
{
	void *blob = NULL;
	int ret;

	ret = kernel_read_file_from_path(path, 0, &blob, SZ_64K, NULL, READING_FIRMWARE);
	if (ret < 0)
		return ret;

	ret = of_overlay_fdt_apply(blob, ret, &overlay, NULL);
	vfree(blob);
	if (ret)
		of_overlay_remove(&overlay);

	return ret;
}
module_init(glcd_overlay_init);

static void __exit glcd_overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&overlay));
}
module_exit(glcd_overlay_exit);

MODULE_DESCRIPTION("Applies a device tree overlay, for glcd's tests");
MODULE_LICENSE("GPL");
