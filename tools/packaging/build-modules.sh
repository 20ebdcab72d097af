#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Have DKMS build and install version $1 for each kernel that has headers.
# Fail only if the build for the running kernel fails; other failures are just reported.
set -eu
version=$1
running=$(uname -r)
build=/var/lib/dkms/monoled/$version/build
driver=drivers/gpu/drm/monoled

say() {
	echo "monoled: $*" >&2
}

# List the running kernel first, so that it most likely has a module even after an interruption.
kernels() {
	[ ! -f "/lib/modules/$running/build/Makefile" ] || echo "$running"
	for folder in /lib/modules/*; do
		[ ! -f "$folder/build/Makefile" ] || [ "${folder##*/}" = "$running" ] ||
			echo "${folder##*/}"
	done
}

count() {
	find "$1/$driver" -maxdepth 1 -name "monoled_*.$2" 2>/dev/null | wc -l
}

# DKMS hides the compiler's output, so count object files. The loop stops if the script exits.
show_progress() {
	total=$(count "/usr/src/monoled-$version" c) shown=0
	while sleep 2 && [ -d /proc/$$ ]; do
		compiled=$(count "$build" o)
		[ "$compiled" -gt "$shown" ] || continue
		shown=$compiled
		say "  $compiled of $total files compiled"
	done
}

build_for() {
	status=0
	show_progress &
	# Hide DKMS's dots, which would garble the progress lines. Errors go to standard error.
	dkms build "monoled/$version" -k "$1" >/dev/null || status=$?
	kill $! 2>/dev/null || true
	[ $status != 0 ] || dkms install "monoled/$version" -k "$1" || status=$?

	case $status in
	0) return ;;
	77) say "skipped kernel $1: monoled needs Linux 6.1 or later, with the options" \
		"DRM_KMS_HELPER, DRM_GEM_SHMEM_HELPER and BACKLIGHT_CLASS_DEVICE" ;;
	*)
		[ ! -f "$build/make.log" ] || tail -n 30 "$build/make.log" >&2
		say "the build for kernel $1 failed"
		;;
	esac
	[ "$1" != "$running" ] || exit 1
}

# shellcheck disable=SC2046 # a list
set -- $(kernels)
[ $# = 0 ] || say "as an estimate, each kernel takes 1 minute on a Pi 4, and 10 on a Pi Zero."
number=0
for release; do
	say "building the driver for kernel $release ($((number += 1)) of $#)"
	build_for "$release"
done
