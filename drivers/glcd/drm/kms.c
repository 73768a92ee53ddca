// SPDX-License-Identifier: GPL-2.0
/* The DRM device: one CRTC, one connector and one fixed mode. */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "device.h"
#include "kms.h"
#include "plane.h"
#include "source.h"

/* A framebuffer may be larger than the panel, which then shows a part of it. */
#define GLCD_MAX_FB_SIZE	4096

static enum drm_mode_status glcd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	if (!drm_mode_match(mode, &to_glcd(crtc->dev)->mode,
			    DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
		return MODE_BAD;

	return MODE_OK;
}

static void glcd_crtc_enable(struct drm_crtc *crtc, struct glcd_commit *state)
{
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	glcd_panel_enable(to_glcd(crtc->dev)->panel);
	drm_dev_exit(idx);
}

static void glcd_crtc_disable(struct drm_crtc *crtc, struct glcd_commit *state)
{
	struct glcd_device *glcd = to_glcd(crtc->dev);
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	/* The plane is not told what happens to it from now on. */
	glcd_panel_lock(glcd->panel);
	glcd_source_hide(crtc->dev);
	glcd_panel_unlock(glcd->panel);
	glcd_panel_disable(glcd->panel);
	drm_dev_exit(idx);
}

static void glcd_send_event(void *context, void *event)
{
	struct drm_crtc *crtc = context;

	spin_lock_irq(&crtc->dev->event_lock);
	drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

/*
 * Every commit has an event, and the next commit waits for it. One that a
 * client can see is held until the frame has been sent. The others are left
 * to the helpers, which send them at once, so that damage never waits.
 */
static void glcd_crtc_flush(struct drm_crtc *crtc, struct glcd_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct glcd_completion completion = {};
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (new->event && (new->event->base.file_priv || new->event->base.fence)) {
		completion = (struct glcd_completion){ glcd_send_event, crtc, new->event };
		new->event = NULL;
	}
	spin_unlock_irq(&crtc->dev->event_lock);

	glcd_panel_submit(to_glcd(crtc->dev)->panel, completion);
	drm_dev_exit(idx);
}

static const struct drm_crtc_helper_funcs glcd_crtc_helper_funcs = {
	.mode_valid = glcd_crtc_mode_valid,
	.atomic_enable = glcd_crtc_enable,
	.atomic_disable = glcd_crtc_disable,
	.atomic_flush = glcd_crtc_flush,
};

static const struct drm_crtc_funcs glcd_crtc_funcs = {
	GLCD_FIRST_STATE(crtc),
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs glcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int glcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_glcd(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs glcd_connector_helper_funcs = {
	.get_modes = glcd_connector_get_modes,
};

static const struct drm_connector_funcs glcd_connector_funcs = {
	GLCD_FIRST_STATE(connector),
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs glcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/*
 * The CRTC is enabled before it is flushed, and no idle one is flushed. The
 * helpers' tails would wait for vblanks, and for that read a CRTC state which
 * the next commit may have freed.
 */
static void glcd_commit_tail(struct glcd_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, DRM_PLANE_COMMIT_ACTIVE_ONLY);
	drm_atomic_helper_fake_vblank(state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);
	/* A blocking commit must not return before its event. */
	drm_atomic_helper_wait_for_flip_done(drm, state);
}

static const struct drm_mode_config_helper_funcs glcd_mode_config_helper_funcs = {
	.atomic_commit_tail = glcd_commit_tail,
};

static void glcd_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	WRITE_ONCE(to_glcd(drm)->has_master, true);
}

static void glcd_take_over(struct drm_device *drm)
{
	int idx;

	if (!drm_dev_enter(drm, &idx))
		return;

	glcd_source_take_over(drm);
	drm_dev_exit(idx);
}

static void glcd_take_over_work(struct work_struct *work)
{
	glcd_take_over(&container_of(work, struct glcd_device, take_over)->drm);
}

/* No client can commit from here, as DRM holds the masters' lock. */
static void glcd_master_drop(struct drm_device *drm, struct drm_file *file)
{
	struct glcd_device *glcd = to_glcd(drm);
	int idx;

	/* Pairs with glcd_source_take_over(). */
	smp_store_mb(glcd->has_master, false);
	if (!READ_ONCE(glcd->take_over_pending) || !drm_dev_enter(drm, &idx))
		return;

	queue_work(system_freezable_wq, &glcd->take_over);
	drm_dev_exit(idx);
}

/* Other files may stay open, as logind's does, so the last close is too late. */
static void glcd_postclose(struct drm_device *drm, struct drm_file *file)
{
	glcd_take_over(drm);
}

DEFINE_DRM_GEM_FOPS(glcd_fops);

static const struct drm_driver glcd_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	GLCD_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.master_set = glcd_master_set,
	.master_drop = glcd_master_drop,
	.postclose = glcd_postclose,
	.fops = &glcd_fops,
	.name = "glcd",
	.desc = "Monochrome graphic LCD",
	.major = 1,
};

static int glcd_init_pipeline(struct glcd_device *glcd, bool on_spi)
{
	struct drm_device *drm = &glcd->drm;
	int ret;

	ret = glcd_plane_init(glcd);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &glcd->crtc, &glcd->plane, NULL,
					&glcd_crtc_funcs, NULL);
	if (ret)
		return ret;

	ret = drm_encoder_init(drm, &glcd->encoder, &glcd_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	ret = drm_connector_init(drm, &glcd->connector, &glcd_connector_funcs,
				 on_spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;

	drm_crtc_helper_add(&glcd->crtc, &glcd_crtc_helper_funcs);
	drm_connector_helper_add(&glcd->connector, &glcd_connector_helper_funcs);
	glcd->encoder.possible_crtcs = drm_crtc_mask(&glcd->crtc);

	ret = drm_connector_attach_encoder(&glcd->connector, &glcd->encoder);
	if (ret)
		return ret;

	/* The reset cannot report that it is out of memory. */
	drm_mode_config_reset(drm);
	if (!glcd->plane.state || !glcd->crtc.state || !glcd->connector.state)
		return -ENOMEM;

	return 0;
}

static struct glcd_device *glcd_kms_create(struct device *dev, struct glcd_panel *panel,
					   const struct glcd_geometry *geometry)
{
	struct drm_mode_config *config;
	struct glcd_device *glcd;
	int ret;

	glcd = devm_drm_dev_alloc(dev, &glcd_drm_driver, struct glcd_device, drm);
	if (IS_ERR(glcd))
		return glcd;

	glcd->panel = panel;
	INIT_WORK(&glcd->take_over, glcd_take_over_work);
	glcd_panel_set_client(panel, (struct glcd_client){ glcd_plane_redraw, glcd });
	glcd->mode = (struct drm_display_mode){
		DRM_MODE_INIT(GLCD_NOMINAL_HZ, geometry->width, geometry->height,
			      geometry->width_mm, geometry->height_mm)
	};

	ret = drmm_mode_config_init(&glcd->drm);
	if (ret)
		return ERR_PTR(ret);

	config = &glcd->drm.mode_config;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = GLCD_MAX_FB_SIZE;
	config->max_height = GLCD_MAX_FB_SIZE;
	config->preferred_depth = 24;
	config->funcs = &glcd_mode_config_funcs;
	config->helper_private = &glcd_mode_config_helper_funcs;

	ret = glcd_init_pipeline(glcd, geometry->on_spi);

	return ret ? ERR_PTR(ret) : glcd;
}

/* The panel stops first, while the CRTC of any event that it holds is alive. */
static void glcd_kms_unplug(void *drm)
{
	glcd_panel_stop(to_glcd(drm)->panel);
	drm_dev_unplug(drm);
	cancel_work_sync(&to_glcd(drm)->take_over);
	drm_atomic_helper_shutdown(drm);
}

struct drm_device *glcd_kms_register(struct device *dev, struct glcd_panel *panel,
				     const struct glcd_geometry *geometry)
{
	struct glcd_device *glcd;
	int ret;

	/*
	 * Only the CPU reads a buffer, but older kernels map each imported one
	 * for DMA. An SPI device has no mask for that, and any address will do.
	 */
	if (!dev->dma_mask) {
		ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
		if (ret)
			return ERR_PTR(dev_err_probe(dev, ret, "cannot set a DMA mask\n"));
	}

	glcd = glcd_kms_create(dev, panel, geometry);
	if (IS_ERR(glcd))
		return ERR_CAST(glcd);

	ret = drm_dev_register(&glcd->drm, 0);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(dev, glcd_kms_unplug, &glcd->drm);
	if (ret)
		return ERR_PTR(ret);

	return &glcd->drm;
}

/* The DRM device of a device that is bound. */
struct drm_device *glcd_kms_of(struct device *dev)
{
	struct glcd_device *glcd = glcd_panel_client(dev_get_drvdata(dev));

	return &glcd->drm;
}

void glcd_kms_shutdown(struct drm_device *drm)
{
	glcd_panel_stop(to_glcd(drm)->panel);
	drm_atomic_helper_shutdown(drm);
}
