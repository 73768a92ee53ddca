/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between kernel versions. Stable kernels take on newer
 * interfaces, so nothing goes by version number: Kbuild looks each GLCD_HAVE_
 * feature up in the headers.
 */

#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/mm.h>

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

static inline int glcd_gpiod_set(struct gpio_desc *line, int value)
{
#ifdef GLCD_HAVE_GPIOD_SET_RESULT
	return gpiod_set_value_cansleep(line, value);
#else
	gpiod_set_value_cansleep(line, value);

	return 0;
#endif
}

static inline void glcd_vm_flags_set(struct vm_area_struct *vma, vm_flags_t flags)
{
#ifdef GLCD_HAVE_VM_FLAGS_SET
	vm_flags_set(vma, flags);
#else
	vma->vm_flags |= flags;
#endif
}

/* Define a DRM client's restore() as @name, which calls @restore(client, force). */
#ifdef GLCD_HAVE_CLIENT_RESTORE_FORCE
#define GLCD_DEFINE_RESTORE(name, restore) \
	static int name(struct drm_client_dev *client, bool force) \
	{ return restore(client, force); }
#else
#define GLCD_DEFINE_RESTORE(name, restore) \
	static int name(struct drm_client_dev *client) \
	{ return restore(client, false); }
#endif

#endif
