/* SPDX-License-Identifier: GPL-2.0 */
/* The fbdev as a client of DRM: taking the glass, and blanking it. */

#ifndef GLCD_FB_CLIENT_H
#define GLCD_FB_CLIENT_H

#include "state.h"

int glcd_fb_client_init(struct glcd_fbdev *fbdev, const struct drm_client_funcs *funcs);
void glcd_fb_client_fini(struct glcd_fbdev *fbdev);
void glcd_fb_client_blank(struct glcd_fbdev *fbdev, enum glcd_fb_blank blank);
void glcd_fb_client_end_console_blank(struct glcd_fbdev *fbdev);
bool glcd_fb_client_is_blanked(struct glcd_fbdev *fbdev);
void glcd_fb_client_show(struct glcd_fbdev *fbdev);
void glcd_fb_client_take(struct glcd_fbdev *fbdev, bool force);
void glcd_fb_client_restore(struct glcd_source *source);
void glcd_fb_client_suspend(struct glcd_fbdev *fbdev);
void glcd_fb_client_resume(struct glcd_fbdev *fbdev);

#endif
