// SPDX-License-Identifier: GPL-2.0-only
/**
 * DOC: overview
 *
 * monoled drives small monochrome OLED panels of the SSD1306 family. It holds
 * what the panel should be and what it is known to be, and one worker closes
 * the difference by the cheapest traffic that the bus allows. A failed
 * transfer, a wake-up and the periodic refresh all come down to sending what
 * is wanted again, so recovery has no path of its own to the bus.
 *
 * A frame goes from a damage rectangle (kms) to columns of bits (pack), to
 * the worker (flush), is compared with the chip's RAM (panel, scroll, plan)
 * and leaves through a bus file. This file has probe, removal and suspend.
 */

#include <linux/debugfs.h>
#include <linux/dma-mapping.h>
#include <linux/seq_file.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>

#include "monoled.h"
#include "monoled_bus.h"
#include "monoled_compat.h"
#include "monoled_drv.h"
#include "monoled_size.h"

static int monoled_stats_show(struct seq_file *m, void *unused)
{
	struct monoled *oled = m->private;
	struct monoled_flush *flush = &oled->flush;
	int idx;

	if (!drm_dev_enter(&oled->drm, &idx))
		return -ENODEV;

	seq_printf(m, "frames %llu\n", flush->panel.frames);
	seq_printf(m, "bytes %llu\n", flush->panel.bus->bytes);
	seq_printf(m, "messages %llu\n", flush->panel.bus->messages);
	seq_printf(m, "errors %llu\n", flush->panel.bus->errors);
	seq_printf(m, "recoveries %llu\n", flush->panel.bus->recoveries);
	seq_printf(m, "refreshes %llu\n", flush->panel.refreshes);

	drm_dev_exit(idx);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(monoled_stats);

static void monoled_debugfs_init(struct drm_minor *minor)
{
	debugfs_create_file("stats", 0444, minor->debugfs_root, to_monoled(minor->dev),
			    &monoled_stats_fops);
}

DEFINE_DRM_GEM_FOPS(monoled_fops);

static const struct drm_driver monoled_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &monoled_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	MONOLED_DRIVER_IMPORT
	.debugfs_init = monoled_debugfs_init,
	.name = "monoled",
	.desc = "Monochrome OLED panels",
	MONOLED_DRIVER_DATE
	.major = 1,
};

/* Read a configuration for each chip that detection may find. */
static int monoled_read_configs(struct monoled_panel *panel, const struct monoled_model *model)
{
	struct device *dev = panel->bus->dev;
	/* The size may rule out the SH1107, or every chip but the SH1107. */
	bool may_be_sh1107 = model->tall_lookalike &&
			     monoled_size_fits(dev, model->tall_lookalike);
	bool must_be_sh1107 = may_be_sh1107 && !monoled_size_fits(dev, model->chip);
	const struct monoled_chip *chips[] = {
		must_be_sh1107 ? NULL : model->chip,
		must_be_sh1107 ? NULL : model->lookalike,
		may_be_sh1107 ? model->tall_lookalike : NULL,
	};
	struct monoled_config *cfg = panel->configs;
	unsigned int i;
	int ret;

	BUILD_BUG_ON(ARRAY_SIZE(chips) > ARRAY_SIZE(panel->configs));

	for (i = 0; i < ARRAY_SIZE(chips); i++) {
		if (!chips[i])
			continue;

		ret = monoled_config_read(cfg++, dev, model, chips[i]);
		if (ret)
			return ret;
	}

	panel->cfg = panel->configs;

	return 0;
}

static int monoled_configure(struct monoled_flush *flush, const struct monoled_model *model)
{
	struct monoled_panel *panel = &flush->panel;
	struct device *dev = panel->bus->dev;
	int ret;

	panel->autodetect = model->lookalike ? model : NULL;
	if (panel->autodetect && !panel->bus->ops->read)
		return dev_err_probe(dev, -EINVAL,
				     "monoled,auto-panel works only on I2C; the chip must be named\n");

	ret = monoled_read_configs(panel, model);
	if (ret)
		return ret;

	/* Another program may have set a scroll area. Only a named chip is sure to have one. */
	panel->needs_area_reset = !panel->autodetect;

	return monoled_settings_read(flush->wanted.settings, dev, panel->cfg);
}

static int monoled_start(struct monoled_flush *flush, const struct monoled_model *model)
{
	struct monoled_panel *panel = &flush->panel;
	int ret;

	ret = monoled_flush_start(flush);
	if (ret)
		return ret;

	/* Another chip was detected, so read the settings again, for its default brightness. */
	if (panel->cfg->chip != model->chip) {
		ret = monoled_settings_read(flush->wanted.settings, panel->bus->dev, panel->cfg);
		if (ret)
			return ret;
	}

	monoled_flush_resume(flush);

	return 0;
}

static void monoled_stop(struct monoled_flush *flush, bool keep_picture)
{
	monoled_flush_halt(flush);

	if (!keep_picture || !monoled_flush_finish(flush))
		monoled_power_down(&flush->power);
}

static void monoled_remove(void *data)
{
	struct monoled *oled = data;
	struct monoled_flush *flush = &oled->flush;
	bool keep_picture = oled->probed && monoled_flush_get_setting(flush, MONOLED_KEEP_PICTURE);

	/* At power-off, the SPI host of a Pi 0 to 4 removes its devices after their shutdown. */
	if (flush->power.shut_down)
		return;

	/* The regulator core does not let a driver leave a supply enabled after removal. */
	if (keep_picture && monoled_power_has_rails(&flush->power)) {
		dev_info(oled->drm.dev, "cannot keep the picture: removal switches the supplies off\n");
		keep_picture = false;
	}

	monoled_stop(flush, keep_picture);
}

/* Unplug first, so that disabling the CRTC does not put the panel to sleep before power-down. */
static void monoled_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int monoled_register(struct drm_device *drm)
{
	int ret;

	ret = drm_dev_register(drm, 0);
	if (ret) {
		/* A late failure leaves this set, and the clean-up then warns. */
		drm->registered = false;
		return ret;
	}

	return devm_add_action_or_reset(drm->dev, monoled_unplug, drm);
}

/* There is no remove callback: the devm actions undo these steps in reverse order. */
int monoled_probe(struct monoled_bus *bus, const struct monoled_model *model)
{
	struct device *dev = bus->dev;
	struct monoled_flush *flush;
	struct monoled *oled;
	unsigned int bpp;
	int ret;

	oled = devm_drm_dev_alloc(dev, &monoled_drm_driver, struct monoled, drm);
	if (IS_ERR(oled))
		return PTR_ERR(oled);

	dev_set_drvdata(dev, oled);
	flush = &oled->flush;
	flush->panel.bus = bus;

	/* Check all properties and parameters before anything is powered. */
	ret = monoled_configure(flush, model);
	if (ret)
		return ret;

	/* There is no DMA, but some exporters map a dma-buf for whoever imports it. */
	if (dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64)))
		dev_dbg(dev, "cannot set a DMA mask, so some imports will fail\n");

	ret = monoled_flush_init(flush);
	if (ret)
		return ret;

	bpp = flush->wanted.settings[MONOLED_FB_BPP];

	ret = devm_add_action_or_reset(dev, monoled_remove, oled);
	if (ret)
		return ret;

	ret = monoled_start(flush, model);
	if (ret)
		return ret;

	/* This comes after detection, because the mode depends on the chip. */
	ret = monoled_kms_init(oled);
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up mode setting\n");

	ret = monoled_sysfs_init(oled);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add the desktop file\n");

	ret = monoled_backlight_init(oled);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the backlight\n");

	ret = monoled_keys_init(oled);
	if (ret)
		return dev_err_probe(dev, ret, "cannot listen to the board's keys\n");

	ret = monoled_register(&oled->drm);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the DRM device\n");

	ret = monoled_fbdev_init(oled, bpp);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer device\n");

	oled->probed = true;

	return 0;
}

/* The console may go on drawing, but with the worker halted none of it is sent. */
void monoled_shutdown(struct device *dev)
{
	struct monoled *oled = dev_get_drvdata(dev);
	struct monoled_flush *flush = &oled->flush;

	monoled_stop(flush, monoled_flush_get_setting(flush, MONOLED_KEEP_PICTURE));
	flush->power.shut_down = true;
}

/* Not drm_mode_config_helper_suspend(): in some kernels it stops a poll that we never set up. */
static int monoled_suspend(struct device *dev)
{
	struct monoled *oled = dev_get_drvdata(dev);

	monoled_flush_halt(&oled->flush);

	oled->suspended = drm_atomic_helper_suspend(&oled->drm);
	if (IS_ERR(oled->suspended)) {
		monoled_flush_resume(&oled->flush);
		return PTR_ERR(oled->suspended);
	}

	monoled_power_suspend(&oled->flush.power);

	return 0;
}

/* The worker wakes the panel, so that the 100 ms delay does not hold up the system's resume. */
static int monoled_resume(struct device *dev)
{
	struct monoled *oled = dev_get_drvdata(dev);
	int ret;

	ret = drm_atomic_helper_resume(&oled->drm, oled->suspended);
	monoled_flush_resume(&oled->flush);

	return ret;
}

DEFINE_SIMPLE_DEV_PM_OPS(monoled_pm_ops, monoled_suspend, monoled_resume);
