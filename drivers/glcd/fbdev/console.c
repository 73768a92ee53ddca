// SPDX-License-Identifier: GPL-2.0
/* The setting that puts the console aside, and the console over a suspend. */

#include <linux/console.h>
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/selection.h>
#include <linux/vt_kern.h>

#include "../panel/sysfs.h"
#include "client.h"
#include "console.h"

static bool default_console = true;
module_param_named(console, default_console, bool, 0644);
MODULE_PARM_DESC(console, "The console draws on the panel (default true)");

/* The device's @property is negative if there is none. */
void glcd_fb_console_init(struct glcd_fbdev *fbdev, int property)
{
	fbdev->console.enabled = property < 0 ? READ_ONCE(default_console) : property;
}

bool glcd_fb_console_is_enabled(const struct glcd_fbdev *fbdev)
{
	return READ_ONCE(fbdev->console.enabled);
}

/*
 * The console sets modes, pans and blanks through the same calls as programs do.
 * But its timer, its keys and its switches of terminal run in a kernel thread,
 * which no program does.
 */
bool glcd_fb_caller_is_console(void)
{
	return current->flags & PF_KTHREAD;
}

bool glcd_fb_caller_is_put_aside(const struct glcd_fbdev *fbdev)
{
	return glcd_fb_caller_is_console() && !glcd_fb_console_is_enabled(fbdev);
}

/*
 * The console repaints an fbdev that it is told is running again. That sets the
 * terminal's mode, on older kernels even under a program that shows graphics.
 */
static void glcd_fb_set_running(struct glcd_fbdev *fbdev)
{
	if (IS_ENABLED(CONFIG_VT) && fbdev->console.enabled &&
	    vc_cons[fg_console].d && vc_cons[fg_console].d->vc_mode == KD_TEXT)
		fb_set_suspend(fbdev->info, 0);
	else
		fbdev->info->state = FBINFO_STATE_RUNNING;
}

static struct glcd_fbdev *glcd_fbdev_of_device(struct device *dev)
{
	return to_glcd_fbdev(glcd_source_of(glcd_kms_of(dev)));
}

static ssize_t console_show(struct device *dev, struct device_attribute *attr, char *text)
{
	return sysfs_emit(text, "%d\n", glcd_fb_console_is_enabled(glcd_fbdev_of_device(dev)));
}

static ssize_t console_store(struct device *dev, struct device_attribute *attr,
			     const char *text, size_t count)
{
	struct glcd_fbdev *fbdev = glcd_fbdev_of_device(dev);
	bool enabled, was_enabled;

	if (glcd_parse_flag(text, &enabled))
		return -EINVAL;

	console_lock();
	was_enabled = fbdev->console.enabled;
	WRITE_ONCE(fbdev->console.enabled, enabled);

	if (enabled && !was_enabled)
		glcd_fb_set_running(fbdev);
	/* From now on no key could end a blank that the console began. */
	if (!enabled)
		glcd_fb_client_end_console_blank(fbdev);
	console_unlock();

	return count;
}
static DEVICE_ATTR_RW(console);

static struct attribute *glcd_console_attrs[] = {
	&dev_attr_console.attr,
	NULL
};

const struct attribute_group glcd_console_group = {
	.attrs = glcd_console_attrs,
};

static bool glcd_console_is_blanked(void)
{
	return IS_ENABLED(CONFIG_VT) && console_blanked;
}

void glcd_fb_console_suspend(struct glcd_fbdev *fbdev)
{
	console_lock();
	fbdev->console.was_blanked = glcd_console_is_blanked();
	fb_set_suspend(fbdev->info, 1);
	console_unlock();
}

/*
 * The key that wakes the system also unblanks the console, which does not tell a
 * suspended fbdev, and goes on taking it for blanked. So that is done once more.
 */
void glcd_fb_console_resume(struct glcd_fbdev *fbdev)
{
	console_lock();
	glcd_fb_set_running(fbdev);

	if (IS_ENABLED(CONFIG_VT) && fbdev->console.was_blanked && !glcd_console_is_blanked() &&
	    fbdev->console.enabled && glcd_fb_client_is_blanked(fbdev)) {
		do_blank_screen(0);
		do_unblank_screen(0);
	}
	console_unlock();
}
