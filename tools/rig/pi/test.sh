#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot each emulated Pi with each overlay, and have the simulator judge its traffic.
#
#   test.sh [REGEX]   picks among zero-i2c, zero-spi, 3b-i2c and 3b-spi
#   JOBS              boots at a time (default: one a CPU)
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/rig/jobs.sh
. "$TOP/tools/rig/jobs.sh"
cd "$TOP"
unset MAKEFLAGS MFLAGS MAKELEVEL

# Only against a hang: the guests' clocks count instructions.
limit=900

cmdline=(console=ttyAMA0 console_msg_format=syslog loglevel=7 printk.devkmsg=on panic=-1 oops=panic
	fbcon=font:VGA8x8 vt.global_cursor_default=0
	initcall_blacklist=bcm2835_power_driver_init) # QEMU has no power domains

# Sets all that differs between the boards, and gets what this one lacks.
choose_board() {
	case $1 in
	zero)
		need gcc libc6-dev gcc-arm-linux-gnueabi libc6-dev-armel-cross qemu-user
		kernel=$(tools/rig/pi/fetch.sh kernel armel rpi)
		machine=raspi0 tree=bcm2835-rpi-zero.dtb cross=arm-linux-gnueabi-
		rails='' timer='' # its kernel has no regulators
		;;
	3b)
		need_arm64_compiler
		kernel=$(tools/rig/pi/fetch.sh kernel arm64 arm64)
		machine=raspi3b tree=broadcom/bcm2837-rpi-3-b.dtb cross=aarch64-linux-gnu-
		rails='vdd vbat' timer=SYSTEM_TIMER=0x3f003000
		;;
	esac
	built=build/pi/$1-${kernel##*-}
	mkdir -p "$built"
	make -s -j"$(nproc)" -f tools/rig/pi/pi.mk OUT="$built" KERNEL="$kernel" SYSROOT="$sysroot" \
		CROSS="$cross" TREE="$tree" RAILS="$rails" >&2 || die "the build for the Pi $1 failed"
}

# The record ends here. On a busy host QEMU stops late, and the kernel warns that it still runs.
power_cut='reboot: Power down$'

# record BUS: the EEPROM stands in for the panel, to acknowledge its bytes.
record() {
	timeout --foreground $limit "$qemu" -M "$machine" -nodefaults -display none -serial null \
		-no-reboot -icount shift=0,sleep=off -kernel "$kernel"/boot/vmlinuz-* \
		-dtb "$built/$1.dtb" -initrd "$built/initrd" -append "${cmdline[*]} $timer" \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x3c,rom-size=256,writable=false \
		-trace 'i2c_*' -trace memory_region_ops_write -trace bcm2835_systmr_read \
		2>&1 </dev/null | "$built/decode" | sed -n "1,/$power_cut/p"
}

# run_pi NAME BUS: prints the harness's lines of "@ok" and "@fail".
run_pi() {
	local file=$logs/$1.record wiring=(i2c1 "$rails")

	[[ $2 == i2c ]] || wiring=(spi0 "reset $rails")
	if ! record "$2" >"$file" || ! tail -n 1 "$file" | grep -q "$power_cut"; then
		grep ' log ' "$file" | grep -v '] pixels ' | tail -n 60
		echo "@fail boot: the Pi did not get as far as its power-off"
		return
	fi
	tools/rig/run.sh -t $limit -f "$file:/record" pi-judge /record "${wiring[@]}" ||
		grep -q '^@fail ' "$logs/$1.log" || echo "@fail judge"
}

run_job() {
	local log=$logs/$1.log began=$SECONDS verdict=ok passed failed

	run_pi "$1" "${1#*-}" >"$log" 2>&1
	passed=$(count ok "$log") failed=$(count fail "$log")
	((!failed)) || verdict=FAIL
	{
		sed -E "/^@(start|ok|done)/d; s,^@fail ,FAIL $1/,; t; s/^/    /" "$log"
		printf '%-4s %-8s %3d of %3d in %d s, on Linux %s\n' $verdict "$1" "$passed" \
			$((passed + failed)) $((SECONDS - began)) "$(<"$kernel/release")"
	} | flock "$logs" cat
}

runs=()
for run in {zero,3b}-{i2c,spi}; do
	[[ ! $run =~ ${1:-} ]] || runs+=("$run")
done
((${#runs[@]})) || die "none of zero-i2c, zero-spi, 3b-i2c and 3b-spi matches '$1'"

# The rig's QEMU brings the libraries that the newer one needs.
RIG_BUILT=$(tools/rig/build.sh)
export RIG_BUILT
need xz-utils
sysroot=$(tools/rig/userland.sh --sysroot)
qemu=$(tools/rig/pi/fetch.sh qemu)/usr/bin/qemu-system-aarch64
"$qemu" --version | sed -n 1p
make -s overlays
logs=build/pi/logs
rm -rf $logs
mkdir -p $logs

for run in "${runs[@]}"; do
	take_job_slot
	choose_board "${run%-*}"
	run_job "$run" &
done
finish_jobs

passed=$(count ok $logs/*.log) failed=$(($(count fail $logs/*.log) + broken))
((!failed)) || echo "The records and logs are in $logs."
echo "$passed passed, $failed failed"
((passed && !failed))
