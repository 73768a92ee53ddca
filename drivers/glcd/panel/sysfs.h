/* SPDX-License-Identifier: GPL-2.0 */
/* Policy: sysfs files, and their defaults. The device's driver data is its panel. */

#ifndef GLCD_SYSFS_H
#define GLCD_SYSFS_H

#include <linux/sysfs.h>

struct glcd_panel;

extern const struct attribute_group glcd_panel_group;

void glcd_apply_defaults(struct glcd_panel *panel);
int glcd_parse_flag(const char *text, bool *value);

#endif
