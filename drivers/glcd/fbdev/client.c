// SPDX-License-Identifier: GPL-2.0
/*
 * The fbdev as a client of DRM: taking the glass, and blanking it. Both are
 * commits, which DRM refuses while there is a master.
 */

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#include "../compat.h"
#include "client.h"
#include "damage.h"

/* With @force, a master loses the glass, and it is lit. */
static void glcd_fb_commit(struct glcd_fbdev *fbdev, bool force)
{
	struct glcd_fb_client *client = &fbdev->client;
	int idx, ret;

	lockdep_assert_held(&client->lock);

	if (client->suspended || !drm_dev_enter(fbdev->drm, &idx))
		return;

	if (force)
		ret = drm_client_modeset_commit_locked(&client->base);
	else if (client->blank == GLCD_FB_LIT)
		ret = drm_client_modeset_dpms(&client->base, DRM_MODE_DPMS_ON);
	else
		ret = drm_client_modeset_dpms(&client->base, DRM_MODE_DPMS_OFF);

	if (ret && ret != -EBUSY)
		drm_err(fbdev->drm, "cannot switch the panel: %pe\n", ERR_PTR(ret));
	glcd_fb_arm_fsync(fbdev);
	drm_dev_exit(idx);
}

/* A client keeps the glass even after it has stopped being the master, as a splash does. */
static void glcd_fb_commit_unless_taken(struct glcd_fbdev *fbdev)
{
	if (glcd_source_plane_owner(fbdev->drm) != GLCD_PLANE_CLIENT)
		glcd_fb_commit(fbdev, false);
}

/* A master that shows nothing delays this until it leaves. */
void glcd_fb_client_blank(struct glcd_fbdev *fbdev, enum glcd_fb_blank blank)
{
	mutex_lock(&fbdev->client.lock);
	fbdev->client.blank = blank;
	glcd_fb_commit_unless_taken(fbdev);
	mutex_unlock(&fbdev->client.lock);
}

void glcd_fb_client_end_console_blank(struct glcd_fbdev *fbdev)
{
	mutex_lock(&fbdev->client.lock);
	if (fbdev->client.blank == GLCD_FB_BLANKED_BY_CONSOLE) {
		fbdev->client.blank = GLCD_FB_LIT;
		glcd_fb_commit_unless_taken(fbdev);
	}
	mutex_unlock(&fbdev->client.lock);
}

bool glcd_fb_client_is_blanked(struct glcd_fbdev *fbdev)
{
	bool blanked;

	mutex_lock(&fbdev->client.lock);
	blanked = fbdev->client.blank != GLCD_FB_LIT;
	mutex_unlock(&fbdev->client.lock);

	return blanked;
}

/* A blank lasts, unless another picture has been shown since. */
static void glcd_fb_forget_old_blank(struct glcd_fbdev *fbdev)
{
	if (glcd_source_plane_owner(fbdev->drm) != GLCD_PLANE_SOURCE)
		fbdev->client.blank = GLCD_FB_LIT;
}

/* Take the glass, if it is free. */
void glcd_fb_client_show(struct glcd_fbdev *fbdev)
{
	mutex_lock(&fbdev->client.lock);
	glcd_fb_forget_old_blank(fbdev);
	glcd_fb_commit_unless_taken(fbdev);
	mutex_unlock(&fbdev->client.lock);
}

void glcd_fb_client_restore(struct glcd_source *source)
{
	glcd_fb_client_show(to_glcd_fbdev(source));
}

/* Take it even from a picture that was left behind, and with @force from a master. */
void glcd_fb_client_take(struct glcd_fbdev *fbdev, bool force)
{
	mutex_lock(&fbdev->client.lock);
	glcd_fb_forget_old_blank(fbdev);
	if (force)
		fbdev->client.blank = GLCD_FB_LIT;
	glcd_fb_commit(fbdev, force);
	mutex_unlock(&fbdev->client.lock);
}

/* DRM is about to save its state, and will put back just that. */
void glcd_fb_client_suspend(struct glcd_fbdev *fbdev)
{
	struct glcd_fb_client *client = &fbdev->client;

	mutex_lock(&client->lock);
	client->suspended = true;
	glcd_panel_lock(fbdev->panel);
	client->was_shown = fbdev->source.shown;
	glcd_panel_unlock(fbdev->panel);
	mutex_unlock(&client->lock);
}

/* An fbdev that filled in for an empty plane is no part of the state that DRM saved. */
void glcd_fb_client_resume(struct glcd_fbdev *fbdev)
{
	struct glcd_fb_client *client = &fbdev->client;

	mutex_lock(&client->lock);
	client->suspended = false;
	if (client->was_shown) {
		glcd_fb_forget_old_blank(fbdev);
		glcd_fb_commit(fbdev, false);
	}
	mutex_unlock(&client->lock);
}

int glcd_fb_client_init(struct glcd_fbdev *fbdev, const struct drm_client_funcs *funcs)
{
	u32 width = fbdev->geometry.width, height = fbdev->geometry.height;
	struct glcd_fb_client *client = &fbdev->client;
	int ret;

	mutex_init(&client->lock);
	ret = drm_client_init(fbdev->drm, &client->base, "fbdev", funcs);
	if (ret)
		return ret;

	/* A page flip cannot change the format, and this is the one that clients use. */
	client->buffer = glcd_client_buffer_create(&client->base, width, height,
						   DRM_FORMAT_XRGB8888);
	if (IS_ERR(client->buffer)) {
		drm_client_release(&client->base);
		return PTR_ERR(client->buffer);
	}

	ret = drm_client_modeset_probe(&client->base, width, height);
	if (ret) {
		glcd_fb_client_fini(fbdev);
		return ret;
	}

	/* There is no mode if the kernel's command line has turned the connector off. */
	if (client->base.modesets->mode)
		client->base.modesets->fb = client->buffer->fb;
	fbdev->source.fb = client->buffer->fb;

	return 0;
}

void glcd_fb_client_fini(struct glcd_fbdev *fbdev)
{
	glcd_client_buffer_delete(fbdev->client.buffer);
	drm_client_release(&fbdev->client.base);
}
