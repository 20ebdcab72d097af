// SPDX-License-Identifier: GPL-2.0-only
/* The device's files; see Documentation/ABI/testing/sysfs-driver-monoled. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "monoled.h"
#include "monoled_care.h"
#include "monoled_compat.h"
#include "monoled_drv.h"
#include "monoled_property.h"

static struct device_attribute monoled_setting_attrs[MONOLED_SETTINGS];

static enum monoled_setting monoled_attr_id(struct device_attribute *attr)
{
	return attr - monoled_setting_attrs;
}

static struct monoled_flush *monoled_flush_of(struct device *dev)
{
	struct monoled *oled = dev_get_drvdata(dev);

	return &oled->flush;
}

/* The parsers would stop at a NUL byte, and ignore the rest. */
static int monoled_check_text(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	if (strlen(buf) == count)
		return 0;

	monoled_sysfs_err(dev, "%s has a NUL byte; it must be text\n", attr->attr.name);

	return -EINVAL;
}

static const struct monoled_chip *monoled_chip_of(struct device *dev)
{
	return READ_ONCE(monoled_flush_of(dev)->panel.cfg)->chip;
}

static ssize_t monoled_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 value = monoled_flush_get_setting(monoled_flush_of(dev), monoled_attr_id(attr));

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t monoled_setting_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	enum monoled_setting id = monoled_attr_id(attr);
	struct monoled *oled = dev_get_drvdata(dev);
	struct monoled_wanted *wanted;
	u32 value, old;
	int ret;

	ret = monoled_check_text(dev, attr, buf, count);
	if (ret)
		return ret;

	ret = monoled_setting_parse(dev, id, buf, &value);
	if (ret)
		return ret;

	if (id == MONOLED_HARDWARE_SCROLL && value &&
	    monoled_chip_of(dev)->ram.scroll_axis == MONOLED_AXIS_NONE) {
		monoled_sysfs_err(dev, "hardware_scroll: the %s cannot scroll by its start line\n",
				  monoled_chip_of(dev)->name);
		return -EOPNOTSUPP;
	}

	wanted = monoled_flush_lock(&oled->flush);
	old = wanted->settings[id];

	if (id == MONOLED_ROTATION && value % 180 != old % 180) {
		monoled_flush_unlock(&oled->flush);
		monoled_sysfs_err(dev, "rotation is '%u'; it must be %u or %u, as a quarter turn changes the mode and needs a reload\n",
				  value, old % 180, old % 180 + 180);
		return -EINVAL;
	}

	wanted->settings[id] = value;
	if (id == MONOLED_SHIFT_INTERVAL || id == MONOLED_SHIFT_RANGE)
		wanted->centred_at = ktime_get();
	if (id == MONOLED_IDLE_DIM || id == MONOLED_IDLE_OFF)
		wanted->active_at = ktime_get();
	monoled_flush_queue(&oled->flush);
	monoled_flush_unlock(&oled->flush);

	if (monoled_settings[id].repaints && value != old)
		ret = monoled_kms_repaint(oled);
	monoled_flush_wait(&oled->flush);

	return ret ?: count;
}

static struct device_attribute monoled_setting_attrs[MONOLED_SETTINGS] = {
#define MONOLED_SETTING(id, name, ...) \
	[MONOLED_##id] = __ATTR(name, 0644, monoled_setting_show, monoled_setting_store),
#include "monoled_settings.h"
#undef MONOLED_SETTING
};

static struct attribute *monoled_setting_files[] = {
#define MONOLED_SETTING(id, ...) \
	[MONOLED_##id] = &monoled_setting_attrs[MONOLED_##id].attr,
#include "monoled_settings.h"
	NULL
};

static umode_t monoled_writable_mode(struct kobject *kobj, struct attribute *attr, int id)
{
	return monoled_settings[id].file == MONOLED_WRITABLE ? 0644 : 0;
}

static umode_t monoled_read_only_mode(struct kobject *kobj, struct attribute *attr, int id)
{
	return monoled_settings[id].file == MONOLED_READ_ONLY ? 0444 : 0;
}

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", monoled_chip_of(dev)->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monoled *oled = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%ux%u\n", oled->mode.hdisplay, oled->mode.vdisplay);
}
static DEVICE_ATTR_RO(size);

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", monoled_flush_lost(monoled_flush_of(dev)) ? "lost" : "ok");
}
static DEVICE_ATTR_RO(link);

static ssize_t idle_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[MONOLED_AWAKE] = "awake", [MONOLED_DIMMED] = "dim", [MONOLED_DOZING] = "off",
	};
	struct monoled_flush *flush = monoled_flush_of(dev);
	struct monoled_wanted *wanted = monoled_flush_lock(flush);
	struct monoled_care care;

	care = monoled_care(wanted->settings, ktime_get(), wanted->active_at, wanted->centred_at);
	if (wanted->dozing)
		care.idle = MONOLED_DOZING;
	monoled_flush_unlock(flush);

	return sysfs_emit(buf, "%s\n", names[care.idle]);
}
static DEVICE_ATTR_RO(idle_state);

/* Writing to wake is the same as writing 0 to doze. */
static int monoled_set_dozing(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count, const struct monoled_range *range, bool wake)
{
	struct monoled_flush *flush = monoled_flush_of(dev);
	struct monoled_wanted *wanted;
	u32 value;
	int ret;

	ret = monoled_check_text(dev, attr, buf, count);
	if (ret)
		return ret;

	ret = monoled_range_parse(dev, attr->attr.name, buf, range, &value);
	if (ret)
		return ret;

	wanted = monoled_flush_lock(flush);
	wanted->dozing = value && !wake;
	wanted->active_at = ktime_get();
	monoled_flush_queue(flush);
	monoled_flush_unlock(flush);
	monoled_flush_wait(flush);

	return 0;
}

static ssize_t wake_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	static const struct monoled_range one = { MONOLED_ONE_OF(1) };

	return monoled_set_dozing(dev, attr, buf, count, &one, true) ?: count;
}
static DEVICE_ATTR_WO(wake);

static ssize_t doze_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monoled_flush *flush = monoled_flush_of(dev);
	bool dozing = monoled_flush_lock(flush)->dozing;

	monoled_flush_unlock(flush);

	return sysfs_emit(buf, "%d\n", dozing);
}

static ssize_t doze_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	static const struct monoled_range flag = { MONOLED_ONE_OF(0, 1) };

	return monoled_set_dozing(dev, attr, buf, count, &flag, false) ?: count;
}
static DEVICE_ATTR_RW(doze);

static ssize_t marquee_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monoled_flush *flush = monoled_flush_of(dev);
	struct monoled_wanted *wanted = monoled_flush_lock(flush);
	struct monoled_view view = monoled_flush_view(flush, wanted);
	int len = monoled_marquee_print(buf, PAGE_SIZE, &wanted->marquee, &view);

	monoled_flush_unlock(flush);

	return len;
}

static ssize_t marquee_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct monoled_flush *flush = monoled_flush_of(dev);
	struct monoled_wanted *wanted = monoled_flush_lock(flush);
	struct monoled_view view = monoled_flush_view(flush, wanted);
	struct monoled_marquee marquee;
	int ret;

	ret = monoled_check_text(dev, attr, buf, count);
	if (!ret)
		ret = monoled_marquee_parse(&marquee, dev, buf, READ_ONCE(flush->panel.cfg), &view);
	if (!ret) {
		wanted->marquee = marquee;
		monoled_flush_queue(flush);
	}

	monoled_flush_unlock(flush);
	monoled_flush_wait(flush);

	return ret ?: count;
}
static DEVICE_ATTR_RW(marquee);

/* Two hex digits for each 8 pixels, and a newline */
#define PICTURE_LINE_LEN(xres)	(2 * BITS_TO_BYTES(xres) + 1)

static void monoled_print_row(char *line, const struct monoled_bitmap *picture,
			      const struct monoled_view *view, unsigned int y)
{
	u8 row[BITS_TO_BYTES(MONOLED_MAX_COLUMNS)] = { };
	unsigned int x, xres = monoled_view_xres(view);

	for (x = 0; x < xres; x++)
		if (monoled_packed_pixel(picture, view, x, y))
			row[x / 8] |= 0x80 >> x % 8;

	snprintf(line, PICTURE_LINE_LEN(xres) + 1, "%*phN\n", (int)BITS_TO_BYTES(xres), row);
}

/* A binary attribute, because at 128x128 this text exceeds a normal attribute's one page. */
static ssize_t picture_read(struct file *file, struct kobject *kobj,
			    MONOLED_BIN_CONST struct bin_attribute *attr, char *buf, loff_t offset,
			    size_t count)
{
	struct monoled_flush *flush = monoled_flush_of(kobj_to_dev(kobj));
	struct monoled_wanted *wanted = monoled_flush_lock(flush);
	struct monoled_view view = monoled_flush_view(flush, wanted);
	unsigned int len = PICTURE_LINE_LEN(monoled_view_xres(&view));
	char line[PICTURE_LINE_LEN(MONOLED_MAX_COLUMNS) + 1];
	size_t done = 0;

	while (done < count && offset + done < len * monoled_view_yres(&view)) {
		unsigned int at = offset + done;
		loff_t skip = at % len;

		monoled_print_row(line, &wanted->picture, &view, at / len);
		done += memory_read_from_buffer(buf + done, count - done, &skip, line, len);
	}

	monoled_flush_unlock(flush);

	return done;
}

/* Not world-readable, just as /dev/fbN is not. */
static MONOLED_BIN_CONST struct bin_attribute bin_attr_picture = {
	.attr = { .name = "picture", .mode = 0440 },
	.read = picture_read,
};

static struct attribute *monoled_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_size.attr,
	&dev_attr_link.attr,
	&dev_attr_idle_state.attr,
	&dev_attr_wake.attr,
	&dev_attr_doze.attr,
	&dev_attr_marquee.attr,
	NULL
};

static MONOLED_BIN_CONST struct bin_attribute *monoled_bin_attrs[] = { &bin_attr_picture, NULL };

static const struct attribute_group monoled_group = {
	.attrs = monoled_attrs,
	.bin_attrs = monoled_bin_attrs,
};

static const struct attribute_group monoled_writable_group = {
	.attrs = monoled_setting_files,
	.is_visible = monoled_writable_mode,
};

/* monoledctl takes the file "chip" as the sign that a panel is ready, so its group comes last. */
const struct attribute_group *monoled_groups[] = {
	&monoled_writable_group, &monoled_wiring_group, &monoled_group, NULL
};

static const struct attribute_group monoled_early_group = {
	.attrs = monoled_setting_files,
	.is_visible = monoled_read_only_mode,
};

/* udev reads "desktop" when the DRM device appears, which is before monoled_groups exist. */
int monoled_sysfs_init(struct monoled *oled)
{
	return devm_device_add_group(oled->drm.dev, &monoled_early_group);
}
