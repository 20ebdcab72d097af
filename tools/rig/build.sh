#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build all that the guest runs, and print the directory that holds it.
# KERNEL_SRC and FLAVOUR choose the kernel, as for kernel.sh.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/lib.sh"

need qemu-system-arm device-tree-compiler kmod cpio libpng-dev
kernel=$("$TOP/tools/rig/kernel.sh")
sysroot=$("$TOP/tools/rig/userland.sh" --sysroot)
out=build/$(basename "$kernel")

cd "$TOP"
mkdir -p "$out"
exec 9>build/rig.lock
flock 9
unset MAKEFLAGS MFLAGS MAKELEVEL
PATH=$PATH:/usr/sbin:/sbin make -s -j"$(nproc)" -f tools/rig/guest.mk \
	KERNEL="$kernel" SYSROOT="$sysroot" OUT="$out" >&2 || die "the guest's build failed"
echo "$TOP/$out"
