// SPDX-License-Identifier: GPL-2.0
/* The fbdev's depths, pages and rotation. Its size is always the panel's. */

#include <linux/moduleparam.h>

#include "mode.h"

static unsigned int fbdev_bpp = 32;

static int glcd_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	unsigned int bpp;

	if (kstrtouint(text, 0, &bpp) || (bpp != 16 && bpp != 32))
		return -EINVAL;

	return param_set_uint(text, param);
}

module_param_call(fbdev_bpp, glcd_set_fbdev_bpp, param_get_uint, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits per pixel that /dev/fbN starts with: 16 or 32 (default 32)");

static const struct glcd_depth {
	u32 bpp;
	u32 format;
	struct fb_bitfield red, green, blue;
} glcd_depths[] = {
	{  1, GLCD_FORMAT_R1_LSB,  {  0, 1 }, { 0, 1 }, { 0, 1 } },
	{  8, DRM_FORMAT_R8,	   {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, DRM_FORMAT_RGB565,   { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 24, DRM_FORMAT_RGB888,   { 16, 8 }, { 8, 8 }, { 0, 8 } },
	{ 32, DRM_FORMAT_XRGB8888, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

static const struct glcd_depth *glcd_find_depth(u32 bpp)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(glcd_depths); i++)
		if (glcd_depths[i].bpp == bpp)
			return &glcd_depths[i];

	return NULL;
}

/* A smaller mode is rounded up to the panel's, as the fbdev interface orders. */
int glcd_fb_fit_mode(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct glcd_fbdev *fbdev = info->par;
	u32 width = fbdev->geometry.width, height = fbdev->geometry.height;
	u32 rows = var->yres_virtual > height ? GLCD_FB_SCREENS * height : height;
	const struct glcd_depth *depth;

	depth = glcd_find_depth(var->bits_per_pixel ?: info->var.bits_per_pixel);
	if (!depth || var->nonstd || var->grayscale > 1)
		return -EINVAL;
	if (var->rotate != FB_ROTATE_UR && var->rotate != FB_ROTATE_UD)
		return -EINVAL;
	if (var->xres > width || var->xres_virtual > width || var->xoffset ||
	    var->yres > height || var->yres_virtual > rows)
		return -EINVAL;
	/* The offset of a page that is being given up is none of the request. */
	if (var->yoffset > rows - height && var->yoffset != info->var.yoffset)
		return -EINVAL;

	*var = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.xres_virtual = width,
		.yres_virtual = rows,
		.yoffset = min(var->yoffset, rows - height),
		.bits_per_pixel = depth->bpp,
		.grayscale = depth->format == DRM_FORMAT_R8,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.rotate = var->rotate,
		.width = fbdev->geometry.width_mm,
		.height = fbdev->geometry.height_mm,
	};

	return 0;
}

static u32 glcd_fb_channel(u16 value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

/* Every depth is true colour, so only the console has any use for a palette. */
int glcd_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		      unsigned int blue, unsigned int transp, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 *palette = info->pseudo_palette;
	u8 pixel[] = { blue >> 8, green >> 8, red >> 8 }, grey;

	if (index >= GLCD_FB_COLOURS)
		return 0;

	glcd_luminance(&grey, DRM_FORMAT_RGB888, pixel, 0, 1);
	palette[index] = var->grayscale ? grey :
			 glcd_fb_channel(red, &var->red) |
			 glcd_fb_channel(green, &var->green) |
			 glcd_fb_channel(blue, &var->blue);

	return 0;
}

void glcd_fb_init_mode(struct fb_info *info)
{
	strscpy(info->fix.id, "glcddrmfb", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.xpanstep = 1;
	info->fix.ypanstep = 1;
	info->var.bits_per_pixel = READ_ONCE(fbdev_bpp);
	glcd_fb_fit_mode(&info->var, info);
}

/* Make the rest of @info agree with its variable part, which has been checked. */
struct glcd_fb_view glcd_fb_apply_mode(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_fb_view view = {
		.format = glcd_find_depth(var->bits_per_pixel)->format,
		.bpp = var->bits_per_pixel,
		.pitch = DIV_ROUND_UP(var->xres * var->bits_per_pixel, 8),
		.top = var->yoffset,
		.upside_down = var->rotate == FB_ROTATE_UD,
	};

	info->fix.visual = view.bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = view.pitch;
	info->screen_size = view.pitch * var->yres_virtual;
	/* Nothing that may be mapped is taken away. */
	if (!fbdev->users || info->screen_size > info->fix.smem_len)
		info->fix.smem_len = info->screen_size;

	return view;
}
