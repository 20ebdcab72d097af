/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_COMPAT_H
#define MONOLED_COMPAT_H

/* Every difference between the supported kernels, 6.1 and later, is handled here. */

#include <linux/dma-buf.h>
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/version.h>

#include <drm/drm_device.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_prime.h>

struct backlight_device;

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_NS(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#include <kunit/visibility.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define MONOLED_I2C_PROBE probe_new
#define vm_flags_set(vma, flags) ((vma)->vm_flags |= (flags))
#else
#define MONOLED_I2C_PROBE probe
#endif

/* Before 6.8, a DRM client can use only formats that the legacy ADDFB knows, and R1 is not one. */
#define MONOLED_CLIENT_HAS_R1 (LINUX_VERSION_CODE >= KERNEL_VERSION(6, 8, 0))

#ifdef MONOLED_OLD_PWM_APPLY
#define pwm_apply_might_sleep pwm_apply_state
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define MONOLED_IMPORT_KUNIT_NS() MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)
#define MONOLED_IMPORT_DMA_BUF_NS() MODULE_IMPORT_NS(DMA_BUF)

static inline void monoled_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *),
					 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define MONOLED_IMPORT_KUNIT_NS() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#define MONOLED_IMPORT_DMA_BUF_NS() MODULE_IMPORT_NS("DMA_BUF")
#define monoled_hrtimer_setup hrtimer_setup
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define MONOLED_DRIVER_DATE .date = "20261221",
#else
#define MONOLED_DRIVER_DATE
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
/*
 * Before 6.17 the shmem helpers map an imported buffer for DMA, though only the CPU reads it.
 * 6.16 must keep that mapping, because nothing else pins a GPU's buffer there.
 */
static inline struct drm_gem_object *monoled_import_unmapped(struct drm_device *drm,
							     struct dma_buf *buf)
{
	struct dma_buf_attachment *attachment;
	struct drm_gem_object *obj = buf->priv;

	/* The helper neither attaches nor maps a buffer that this device exported. */
	if (buf->ops->release == drm_gem_dmabuf_release && obj->dev == drm)
		return drm_gem_prime_import(drm, buf);

	attachment = dma_buf_attach(buf, drm->dev);
	if (IS_ERR(attachment))
		return ERR_CAST(attachment);

	obj = drm_gem_shmem_prime_import_sg_table(drm, attachment, NULL);
	if (IS_ERR(obj)) {
		dma_buf_detach(buf, attachment);
	} else {
		get_dma_buf(buf);
		obj->import_attach = attachment;
		obj->resv = buf->resv;
	}

	return obj;
}

#define MONOLED_DRIVER_IMPORT .gem_prime_import = monoled_import_unmapped,
#else
#define MONOLED_DRIVER_IMPORT
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define MONOLED_BIN_CONST
#else
#define MONOLED_BIN_CONST const
#endif

/* In 6.17, fb_create() and its helpers gained a format argument after the file. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define MONOLED_WITH_FORMAT(file, ...) file
#else
#define MONOLED_WITH_FORMAT(...) __VA_ARGS__
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 19, 0)
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define drm_atomic_state drm_atomic_commit
#define drm_atomic_state_alloc drm_atomic_commit_alloc
#define drm_atomic_state_clear drm_atomic_commit_clear
#define drm_atomic_state_put drm_atomic_commit_put
#endif

static inline void monoled_fb_set_backlight(struct fb_info *info, struct backlight_device *device)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	info->bl_dev = device;
#endif
}

/*
 * Mainline flushes the deferred I/O work at the last close(), with the fb_info lock
 * held; Raspberry Pi's kernel does not. One extra open makes no close() the last.
 */
static inline void monoled_defio_skip_last_close(struct fb_info *info)
{
	static struct address_space mapping;
	static struct file file = { .f_mapping = &mapping };

	fb_deferred_io_open(info, NULL, &file);
}

/* restore()'s "force" argument was backported, so test the type, not the version. */
#define MONOLED_CLIENT_RESTORE(plain, with_force)					\
	__builtin_choose_expr(__same_type(((struct drm_client_funcs *)NULL)->restore,	\
					  int (*)(struct drm_client_dev *)),		\
			      plain, with_force)

/* Only Raspberry Pi's kernel has this, with no macro to test. Elsewhere the weakref is NULL. */
static void monoled_pi_lowest_fb(int number) __attribute__((weakref("fb_set_lowest_dynamic_fb")));

static inline void monoled_set_lowest_fb(int number)
{
	/* Via a variable, or Clang would use a GOT entry, which arm64 modules cannot have. */
	static void (*const address)(int number) = monoled_pi_lowest_fb;
	typeof(address) set = READ_ONCE(address);

	if (set)
		set(number);
}

#endif
