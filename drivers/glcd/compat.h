/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between kernel versions. Stable kernels take on newer
 * interfaces, so nothing goes by version number: Kbuild looks each GLCD_HAVE_
 * feature up in the headers.
 */

#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/string.h>

#ifdef GLCD_HAVE_KUNIT_VISIBILITY
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#ifdef GLCD_HAVE_QUOTED_NAMESPACE
#define GLCD_KUNIT_NAMESPACE	"EXPORTED_FOR_KUNIT_TESTING"
#else
#define GLCD_KUNIT_NAMESPACE	EXPORTED_FOR_KUNIT_TESTING
#endif

#ifdef GLCD_HAVE_DRIVER_DATE
#define GLCD_DRIVER_DATE	.date = "0",
#else
#define GLCD_DRIVER_DATE
#endif

#ifdef GLCD_HAVE_STRUCT_ATOMIC_COMMIT
#define glcd_commit		drm_atomic_commit
#else
#define glcd_commit		drm_atomic_state
#endif

#ifdef GLCD_HAVE_CREATE_STATE
#define GLCD_FIRST_STATE(object) \
	.atomic_create_state = drm_atomic_helper_##object##_create_state
#else
#define GLCD_FIRST_STATE(object) \
	.reset = drm_atomic_helper_##object##_reset
#endif

#ifdef GLCD_HAVE_CLIENT_CREATE_DUMB
#define glcd_client_buffer_create	drm_client_buffer_create_dumb
#define glcd_client_buffer_delete	drm_client_buffer_delete
#else
#define glcd_client_buffer_create	drm_client_framebuffer_create
#define glcd_client_buffer_delete	drm_client_framebuffer_delete
#endif

#ifdef GLCD_HAVE_GPIOD_IS_SHARED
#define glcd_gpiod_is_shared	gpiod_is_shared
#else
static inline bool glcd_gpiod_is_shared(const struct gpio_desc *line) { return false; }
#endif

static inline int glcd_gpiod_set(struct gpio_desc *line, int value)
{
#ifdef GLCD_HAVE_GPIOD_SET_RESULT
	return gpiod_set_value_cansleep(line, value);
#else
	gpiod_set_value_cansleep(line, value);

	return 0;
#endif
}

/* The label of whoever holds a @line of a GPIO controller, to be freed; or NULL. */
#ifdef GLCD_HAVE_LINE_LABEL
static inline char *glcd_line_holder(struct fwnode_handle *controller, unsigned int line)
{
	struct gpio_device *gdev = gpio_device_find_by_fwnode(controller);
	struct gpio_chip *chip = gdev ? gpio_device_get_chip(gdev) : NULL;
	char *label = chip ? gpiochip_dup_line_label(chip, line) : NULL;

	if (gdev)
		gpio_device_put(gdev);

	return IS_ERR(label) ? NULL : label;
}
#else
static inline int glcd_is_controller(struct gpio_chip *chip, void *controller)
{
	return chip->parent && dev_fwnode(chip->parent) == controller;
}

static inline char *glcd_line_holder(struct fwnode_handle *controller, unsigned int line)
{
	struct gpio_chip *chip = gpiochip_find(controller, glcd_is_controller);

	return chip ? kstrdup(gpiochip_is_requested(chip, line), GFP_KERNEL) : NULL;
}
#endif

static inline void glcd_vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
#ifdef GLCD_HAVE_VM_FLAGS_SET
	vm_flags_set(vma, flags);
#else
	vma->vm_flags |= flags;
#endif
}

/* Raspberry Pi's kernels keep the numbers of the "drm-fb" aliases for those displays. */
#ifdef GLCD_HAVE_LOWEST_DYNAMIC_FB
#define glcd_set_lowest_fb_number	fb_set_lowest_dynamic_fb
#else
static inline void glcd_set_lowest_fb_number(int number) { }
#endif

/* Of two forms of a DRM client's restore(), the one that this kernel calls. */
#ifdef GLCD_HAVE_CLIENT_RESTORE_FORCE
#define glcd_choose_restore(with_force, without) __builtin_choose_expr(1, with_force, without)
#else
#define glcd_choose_restore(with_force, without) __builtin_choose_expr(0, with_force, without)
#endif

#endif
