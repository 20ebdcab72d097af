# SPDX-License-Identifier: GPL-2.0-only
# For DKMS, which builds and cleans from the top of the tree.

obj-m += drivers/gpu/drm/monoled/
