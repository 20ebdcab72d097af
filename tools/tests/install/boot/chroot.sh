#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# In the system's chroot: the step $1.
set -euo pipefail
# shellcheck source=tools/tests/install/boot/user.sh
. "$(dirname "$0")/user.sh"
release=$(uname -r)

pose_as_pi() {
	echo raspberrypi >/etc/hostname
	echo '127.0.0.1 localhost raspberrypi' >>/etc/hosts
	mkdir -p /boot/firmware/overlays
	touch /boot/firmware/overlays/README
	printf '%s\n' '# The owner wrote this.' dtparam=i2c_arm=on '[all]' >/boot/firmware/config.txt
	printf '%s\n' '/dev/vda / ext4 noatime 0 0' '/dev/vdb /boot/firmware vfat defaults 0 0' >/etc/fstab
	# With a font of the system's own, as on a Pi, which a kept console must outlast
	sed -i 's/^FONTFACE=.*/FONTFACE=Terminus/; s/^FONTSIZE=.*/FONTSIZE=8x14/' /etc/default/console-setup
	setupcon --save-only

	groupadd --system i2c
	echo 'SUBSYSTEM=="i2c-dev", GROUP="i2c", MODE="0660"' >/etc/udev/rules.d/99-i2c.rules
	useradd --create-home --shell /bin/bash --groups sudo,video,i2c pi
	printf '%s\n' 'pi ALL=(ALL) NOPASSWD: ALL' 'Defaults env_keep += http_proxy' >/etc/sudoers.d/pi
	[[ ! ${http_proxy:-} ]] || echo "http_proxy=$http_proxy" >>/etc/environment
}

# Debian's kernel has its disk drivers as modules. This loads them, and then the simulator.
make_initramfs() {
	local module

	cp -r /mnt/monoled/tools/rig/sim /tmp
	make -s -j"$(nproc)" -C "/lib/modules/$release/build" M=/tmp/sim modules
	mkdir -p /mnt/initramfs/{dev,modules,root,sys}
	cd /mnt/initramfs
	modprobe -S "$release" -a --show-depends virtio_blk crc32c_generic ext4 >/tmp/needed
	for module in $(awk '$1 == "insmod" && !seen[$2]++ { print $2 }' /tmp/needed) /tmp/sim/oledsim.ko; do
		cp "$module" modules
		echo "${module##*/}" >>modules/order
	done
	cp --parents /bin/busybox /lib/ld-linux-aarch64.so.1 /lib/aarch64-linux-gnu/lib{c,resolv}.so.? .
	install /mnt/tests/boot/init .
	rm -r /tmp/sim
}

step_prepare() {
	pose_as_pi
	make_initramfs
	footprint >/root/footprint
}

# As a copy by way of Windows leaves it: with no modes
copy_source() {
	rm -rf $source
	cp -r --no-preserve=mode /mnt/monoled $source
	chown -R pi: $source
}

step_install() {
	copy_source
	[[ ! $(command -v git) ]]
	says 'Next, run: sudo monoledctl setup' as_pi "$(readme_command 1)"
	head -n 2 /tmp/said | grep -q estimate
	grep -Eq '^monoled: +[1-9][0-9]* of [0-9]+ files compiled' /tmp/said
	says "^monoled/.*, ${release/+/.}, aarch64: installed" dkms status
}

step_install_first_release() {
	mkdir $source
	tar -xf /mnt/first.tar -C $source
	chown -R pi: $source
	as_pi "$(readme_command 1)"
}

step_upgrade() {
	runuser -u nobody -- cat /etc/monoled/*.conf >/tmp/kept
	copy_source
	says 'Reboot to load this version' as_pi "$(readme_command 1)"
	cat /etc/monoled/*.conf | cmp /tmp/kept -
}

set -x
"step_$1"
