#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Compile the driver with W=1; any warning fails.
#
#   builds.sh [REGEX]   only the builds whose names match, such as "6.12 armhf"
#   KERNEL_SRC          the tree for the "in tree" builds, as for the rig
set -euo pipefail
# shellcheck source=tools/tests/install/lib.sh
. "$(dirname "$0")/lib.sh"
pick=${1:-}

# With Debian's header packages, which bring real configurations and symbol
# lists. Each suite's kernels get that suite's compilers.
against_headers() {
	local suite=$1 series arch build builds=() tools=(make gcc libc6-dev)
	shift

	for series; do
		for arch in arm64 armhf amd64; do
			[[ ! "$series $arch" =~ $pick ]] || builds+=("$series $arch")
		done
	done
	((${#builds[@]})) || return 0

	for arch in arm64:aarch64-linux-gnu armhf:arm-linux-gnueabihf amd64:x86-64-linux-gnu; do
		[[ ${arch%:*} == "$(dpkg --print-architecture)" ]] || tools+=("gcc-${arch#*:}")
	done
	new_system "$suite" "${tools[@]}"
	for build in "${builds[@]}"; do
		rm -f "$work/release"
		# shellcheck disable=SC2086 # two words
		attempt "$build" inside /mnt/tests/with-headers.sh $build
		[[ ! -f $work/release ]] || echo "       $(<"$work/release")"
	done
}

# A tree of links, in which sed -i makes its own copy of what it changes.
graft() {
	local source dir

	need make bc bison flex libssl-dev libelf-dev perl
	need_arm64_compiler
	source=$("$TOP/tools/rig/kernel.sh" --source)
	for dir in "" /drivers /drivers/gpu /drivers/gpu/drm; do
		rm -f "$work/linux$dir"
		mkdir "$work/linux$dir"
		ln -s "$source$dir"/* "$work/linux$dir"
	done
	cp -r "$work/driver" "$work/linux/drivers/gpu/drm/monoled"
	# DRM itself insists on I2C, so that has to go before I2C can.
	sed -i -e '/^\tselect I2C$/d' -e '$a source "drivers/gpu/drm/monoled/Kconfig"' \
		"$work/linux/drivers/gpu/drm/Kconfig"
	# shellcheck disable=SC2016 # for make
	sed -i '$a obj-$(CONFIG_DRM_MONOLED) += monoled/' "$work/linux/drivers/gpu/drm/Makefile"
}

# in_tree ABSENT OPTION=VALUE...: no symbol that the driver needs may match ABSENT.
in_tree() {
	local absent=$1 option objects=$work/out/drivers/gpu/drm/monoled
	local make=(make -s -j"$(nproc)" -C "$work/linux" O="$work/out" ARCH=arm64
		CROSS_COMPILE=aarch64-linux-gnu-)
	shift

	[[ -d $work/linux ]] || graft
	printf 'CONFIG_%s\n' "$@" | cat "$TOP/tools/rig/config/base.config" - >"$work/config"
	"${make[@]}" KCONFIG_ALLCONFIG="$work/config" allnoconfig
	for option; do
		[[ $("$work/linux/scripts/config" --file "$work/out/.config" -s "${option%=*}" |
			sed s/undef/n/) == "${option#*=}" ]] || die "Kconfig did not accept $option"
	done
	"${make[@]}" prepare
	rm -rf "$objects"
	"${make[@]}" W=1 drivers/gpu/drm/monoled/ 2>&1 | tee "$work/warnings"
	[[ ! -s $work/warnings && -f $objects/monoled_drv.o ]]
	aarch64-linux-gnu-nm -u "$objects"/*.o >"$work/symbols"
	[[ ! $absent ]] || ! grep -E " U _*($absent)" "$work/symbols"
}

try_in_tree() {
	[[ ! "in tree, $1" =~ $pick ]] || attempt "in tree, $1" in_tree "${@:2}"
}

"$TOP/tools/packaging/copy-driver.sh" "$work/driver"
against_headers bookworm 6.1 6.12
against_headers trixie newest
try_in_tree "built in, with KUnit" "" DRM_MONOLED=y DRM_MONOLED_KUNIT_TEST=y
try_in_tree "no I2C" i2c_ DRM_MONOLED=m I2C=n
try_in_tree "no SPI or suspend" spi_ DRM_MONOLED=m SPI=n SUSPEND=n PM=n
try_in_tree "no fbdev" 'fb_|sys_|drm_fb_helper|.*register_framebuffer|framebuffer_' \
	DRM_MONOLED=m DRM_FBDEV_EMULATION=n FB=n FRAMEBUFFER_CONSOLE=n
((passed + failed)) || die "no build matches '$pick'"
finish
