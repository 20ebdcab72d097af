/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_COMPAT_H
#define MONOLED_COMPAT_H

/* All that differs between the kernels we build on, 6.1 and later. */

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_NS(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#include <kunit/visibility.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define MONOLED_I2C_PROBE probe_new
#else
#define MONOLED_I2C_PROBE probe
#endif

/* Before this, a DRM client's framebuffer needs a format that the legacy ADDFB can name. */
#define MONOLED_CLIENT_HAS_R1 (LINUX_VERSION_CODE >= KERNEL_VERSION(6, 8, 0))

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define MONOLED_IMPORT_KUNIT_NS() MODULE_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING)

static inline void monoled_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *),
					 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#else
#define MONOLED_IMPORT_KUNIT_NS() MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING")
#define monoled_hrtimer_setup hrtimer_setup
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define MONOLED_DRIVER_DATE .date = "20261221",
#else
#define MONOLED_DRIVER_DATE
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

/* Stable kernels backported restore()'s "force", so ask the type, not the version. */
#define MONOLED_CLIENT_RESTORE(plain, with_force)					\
	__builtin_choose_expr(__same_type(((struct drm_client_funcs *)NULL)->restore,	\
					  int (*)(struct drm_client_dev *)),		\
			      plain, with_force)

#endif
