/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef MONOLED_FB_H
#define MONOLED_FB_H

#include <drm/drm_mode_config.h>

#include "monoled_compat.h"

struct drm_framebuffer *monoled_fb_create(struct drm_device *drm,
					  MONOLED_WITH_FORMAT(struct drm_file *file,
							      const struct drm_format_info *info),
					  const struct drm_mode_fb_cmd2 *cmd);

#endif
