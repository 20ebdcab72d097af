#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Copy the driver's source, without build products, to the folder $1.
set -eu
mkdir -p "$1"
to=$(realpath "$1")
cd "$(dirname "$0")/../../drivers/gpu/drm/monoled"
find . -type f \( -name '*.[ch]' -o -name Kbuild -o -name Kconfig -o -name Makefile \) \
	! -name '*.mod.c' -exec install -D -m 644 {} "$to/{}" \;
