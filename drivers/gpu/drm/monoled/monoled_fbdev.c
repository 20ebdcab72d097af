// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN and the console, as a DRM client.
 *
 * The generic emulation stays dark until a console binds, flushes a mapping
 * only every 50 ms, and has no 1 bpp layout that ssd1307fb's programs know.
 */

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/wait_bit.h>

#include <drm/drm_client.h>
#include <drm/drm_print.h>

#include "monoled.h"
#include "monoled_compat.h"
#include "monoled_gather.h"
#include "monoled_shadow.h"

/**
 * struct monoled_fbdev - the fbdev client, freed when the last user of @info is gone
 * @client: holds a reference to the DRM device
 * @info: the framebuffer device; its par points to this struct
 * @shadow: the pixels
 * @gather: decides when they are shown
 * @users: open files, counted under the lock of @info
 * @palette: the console's colours
 */
struct monoled_fbdev {
	struct drm_client_dev client;
	struct fb_info *info;
	struct monoled_shadow shadow;
	struct monoled_gather gather;
	unsigned int users;
	u32 palette[16];
};

static atomic_t monoled_fbdev_count;

static struct monoled_fbdev *to_monoled_fbdev(struct drm_client_dev *client)
{
	return container_of(client, struct monoled_fbdev, client);
}

/* On a screen smaller than a character fbcon draws out of bounds, and sys_*() do not clip. */
static bool monoled_fbdev_fits(const struct fb_info *info, u64 x, u64 y, u32 width, u32 height)
{
	return x + width <= info->var.xres && y + height <= info->var.yres;
}

static void monoled_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!monoled_fbdev_fits(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	sys_fillrect(info, rect);
	monoled_gather_console(&fbdev->gather);
}

static void monoled_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!monoled_fbdev_fits(info, max(area->dx, area->sx), max(area->dy, area->sy),
				area->width, area->height))
		return;

	sys_copyarea(info, area);
	monoled_gather_console(&fbdev->gather);
}

static void monoled_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!monoled_fbdev_fits(info, image->dx, image->dy, image->width, image->height))
		return;

	if (fbdev->shadow.bpp == 1 && image->depth == 1)
		monoled_shadow_draw_text(&fbdev->shadow, image);
	else
		sys_imageblit(info, image);
	monoled_gather_console(&fbdev->gather);
}

static ssize_t monoled_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				   loff_t *ppos)
{
	struct monoled_fbdev *fbdev = info->par;
	unsigned int from = *ppos;
	ssize_t ret;

	/* fb_sys_write() would truncate the offset to a long. */
	if (*ppos > info->screen_size)
		return -EFBIG;

	/* Older kernels store the part that fits, yet return an error. */
	if (from < info->screen_size)
		count = min_t(size_t, count, info->screen_size - from);

	ret = fb_sys_write(info, buf, count, ppos);
	if (ret > 0)
		monoled_gather_write(&fbdev->gather, from, from + ret);

	return ret;
}

static void monoled_fbdev_fill_var(struct fb_var_screeninfo *var, struct monoled_fbdev *fbdev)
{
	const struct drm_display_mode *mode = &to_monoled(fbdev->client.dev)->mode;

	*var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = mode->vdisplay,
		.bits_per_pixel = fbdev->shadow.bpp,
		.activate = var->activate,
		.width = mode->width_mm,
		.height = mode->height_mm,
	};

	if (var->bits_per_pixel == 32) {
		var->red = (struct fb_bitfield){ .offset = 16, .length = 8 };
		var->green = (struct fb_bitfield){ .offset = 8, .length = 8 };
		var->blue.length = 8;
	} else if (var->bits_per_pixel == 16) {
		var->red = (struct fb_bitfield){ .offset = 11, .length = 5 };
		var->green = (struct fb_bitfield){ .offset = 5, .length = 6 };
		var->blue.length = 5;
	} else {
		var->red.length = 1;
		var->green.length = 1;
		var->blue.length = 1;
	}
}

/* There is only one mode. Return it instead of an error: programs use whatever comes back. */
static int monoled_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	monoled_fbdev_fill_var(var, info->par);

	return 0;
}

static int monoled_fbdev_restore_force(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static int monoled_fbdev_restore(struct drm_client_dev *client)
{
	return monoled_fbdev_restore_force(client, false);
}

/* Leave the panel to a DRM master, unless that has asked for the text console. */
static int monoled_fbdev_set_par(struct fb_info *info)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!oops_in_progress)
		monoled_fbdev_restore_force(&fbdev->client,
					    info->var.activate & FB_ACTIVATE_KD_TEXT);

	return 0;
}

static int monoled_fbdev_blank(int blank, struct fb_info *info)
{
	struct monoled_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* This fails only under a DRM master. An error would make fbcon erase its text. */
	drm_client_modeset_dpms(&fbdev->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);

	return 0;
}

/* The core allows only the offset 0, 0 here, and programs expect that to succeed. */
static int monoled_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

static u32 monoled_fbdev_field(unsigned int value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

static int monoled_fbdev_setcolreg(unsigned int index, unsigned int red, unsigned int green,
				   unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct monoled_fbdev *fbdev = info->par;

	if (index >= ARRAY_SIZE(fbdev->palette))
		return -EINVAL;

	fbdev->palette[index] = monoled_fbdev_field(red, &info->var.red) |
				monoled_fbdev_field(green, &info->var.green) |
				monoled_fbdev_field(blue, &info->var.blue);

	return 0;
}

static int monoled_fbdev_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct monoled_fbdev *fbdev = info->par;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	monoled_vblank_wait_after(&to_monoled(fbdev->client.dev)->crtc.base, ktime_get());

	return 0;
}

static int monoled_fbdev_open(struct fb_info *info, int user)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!user)
		return 0;

	/* With fb_ops.owner, the console's reference would prevent rmmod forever. */
	if (!try_module_get(THIS_MODULE))
		return -ENODEV;

	fbdev->users++;

	return 0;
}

static int monoled_fbdev_release(struct fb_info *info, int user)
{
	struct monoled_fbdev *fbdev = info->par;

	if (!user)
		return 0;

	/* Wait as fsync() does, but unlocked: the console lock's holder may need this lock. */
	if (!--fbdev->users) {
		unlock_fb_info(info);
		flush_delayed_work(&info->deferred_work);
		lock_fb_info(info);
	}
	module_put(THIS_MODULE);

	return 0;
}

static void monoled_fbdev_free(struct monoled_fbdev *fbdev)
{
	put_device(&to_monoled(fbdev->client.dev)->backlight->dev);
	monoled_shadow_release(&fbdev->shadow);
	drm_client_release(&fbdev->client);
	framebuffer_release(fbdev->info);
}

static void monoled_fbdev_destroy(struct fb_info *info)
{
	struct monoled_fbdev *fbdev = info->par;

	monoled_gather_release(&fbdev->gather);
	fb_dealloc_cmap(&info->cmap);
	monoled_fbdev_free(fbdev);

	if (atomic_dec_and_test(&monoled_fbdev_count))
		wake_up_var(&monoled_fbdev_count);
}

static const struct fb_ops monoled_fb_ops = {
	.fb_open = monoled_fbdev_open,
	.fb_release = monoled_fbdev_release,
	.fb_read = fb_sys_read,
	.fb_write = monoled_fbdev_write,
	.fb_check_var = monoled_fbdev_check_var,
	.fb_set_par = monoled_fbdev_set_par,
	.fb_setcolreg = monoled_fbdev_setcolreg,
	.fb_blank = monoled_fbdev_blank,
	.fb_pan_display = monoled_fbdev_pan_display,
	.fb_fillrect = monoled_fbdev_fillrect,
	.fb_copyarea = monoled_fbdev_copyarea,
	.fb_imageblit = monoled_fbdev_imageblit,
	.fb_ioctl = monoled_fbdev_ioctl,
	.fb_compat_ioctl = monoled_fbdev_ioctl,
	.fb_mmap = monoled_gather_mmap,
	.fb_destroy = monoled_fbdev_destroy,
};

static void monoled_fbdev_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(to_monoled_fbdev(client)->info);
}

static const struct drm_client_funcs monoled_client_funcs = {
	.unregister = monoled_fbdev_unregister,
	.restore = MONOLED_CLIENT_RESTORE(monoled_fbdev_restore, monoled_fbdev_restore_force),
};

/* Put our framebuffer on the plane now, so that it shows with no console and no ioctl. */
static int monoled_fbdev_modeset(struct monoled_fbdev *fbdev)
{
	struct drm_client_dev *client = &fbdev->client;
	int ret;

	ret = drm_client_modeset_probe(client, fbdev->shadow.width, fbdev->shadow.height);
	if (ret)
		return ret;

	/* There is no mode if the command line has turned the connector off. */
	mutex_lock(&client->modeset_mutex);
	if (client->modesets->mode)
		client->modesets->fb = fbdev->shadow.buffer->fb;
	mutex_unlock(&client->modeset_mutex);

	return drm_client_modeset_commit_locked(client);
}

/*
 * On a Raspberry Pi, dtparam=drm_fb0_vc4 reserves fb0 for HDMI through an alias. Only the
 * generic emulation applies that alias, and without a monitor it never runs.
 */
static void monoled_fbdev_skip_reserved(void)
{
	/* Older kernels spell it with an underscore. */
	int last = max(of_alias_get_highest_id("drm-fb"), of_alias_get_highest_id("drm_fb"));

	if (last >= 0)
		monoled_set_lowest_fb(last + 1);
}

static int monoled_fbdev_register(struct monoled_fbdev *fbdev)
{
	struct monoled *oled = to_monoled(fbdev->client.dev);
	struct monoled_shadow *shadow = &fbdev->shadow;
	struct fb_info *info = fbdev->info;
	int ret;

	info->fbops = &monoled_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->screen_buffer = (char *)shadow->memory;
	info->screen_size = shadow->pitch * shadow->height;
	info->pseudo_palette = fbdev->palette;
	info->fix = (struct fb_fix_screeninfo){
		.id = "monoleddrmfb",
		.smem_len = info->screen_size,
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = shadow->bpp == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR,
		.line_length = shadow->pitch,
	};
	monoled_fbdev_fill_var(&info->var, fbdev);

	ret = fb_alloc_cmap(&info->cmap, ARRAY_SIZE(fbdev->palette), 0);
	if (ret)
		return ret;

	ret = monoled_gather_init(&fbdev->gather, info, shadow, &oled->flush);
	if (ret)
		goto err_cmap;

	monoled_fbdev_skip_reserved();

	ret = register_framebuffer(info);
	if (ret)
		goto err_gather;

	return 0;

err_gather:
	monoled_gather_release(&fbdev->gather);
err_cmap:
	fb_dealloc_cmap(&info->cmap);

	return ret;
}

/* The DRM core unregisters the client when the device is unplugged. */
int monoled_fbdev_init(struct monoled *oled, unsigned int bpp)
{
	struct monoled_fbdev *fbdev;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fbdev), oled->drm.dev);
	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	fbdev->info = info;

	ret = drm_client_init(&oled->drm, &fbdev->client, "fbdev", &monoled_client_funcs);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	/* Name our backlight, or blanking this framebuffer would blank other screens' too. */
	get_device(&oled->backlight->dev);
	monoled_fb_set_backlight(info, oled->backlight);

	ret = monoled_shadow_init(&fbdev->shadow, &fbdev->client, oled->mode.hdisplay,
				  oled->mode.vdisplay, bpp);
	if (ret)
		goto err_free;

	ret = monoled_fbdev_modeset(fbdev);
	if (ret)
		goto err_free;

	ret = monoled_fbdev_register(fbdev);
	if (ret)
		goto err_free;

	atomic_inc(&monoled_fbdev_count);
	drm_client_register(&fbdev->client);
	drm_info(&oled->drm, "fb%d: %ux%u at %u bpp\n", info->node, info->var.xres, info->var.yres,
		 bpp);

	return 0;

err_free:
	monoled_fbdev_free(fbdev);

	return ret;
}

/* The last close() drops its module reference just before fb_destroy() runs, so wait for that. */
void monoled_fbdev_exit(void)
{
	wait_var_event(&monoled_fbdev_count, !atomic_read(&monoled_fbdev_count));
}
