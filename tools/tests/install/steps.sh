#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# In a scratch system: one step of a user's, and what must hold after it.
#
#   steps.sh KERNEL PREFIX STEP   KERNEL is the rig's build directory
set -euo pipefail
# shellcheck source=tools/tests/install/checks.sh
. "$(dirname "$0")/checks.sh"
kernel=$1 prefix=$2
release=$(<"$kernel/include/config/kernel.release")
conf=/etc/modprobe.d/monoled-stock.conf
option=/usr/lib/modprobe.d/monoled-stock.conf
initrd=/boot/initrd.img-$release

as_nobody() {
	setpriv --reuid=nobody --regid=nogroup --clear-groups env HOME=/tmp "$@"
}

apt_get() {
	apt-get -qq --no-install-recommends "$@"
}

# A Pi's boot folder, with Ubuntu's as yet unused beside it, and the rig's kernel as the running one
pose_as_pi() {
	mkdir -p /boot/firmware/overlays "/lib/modules/$release"
	mkdir -p /boot/firmware/{old,current,new}/overlays /etc/flash-kernel/dtbs
	touch /boot/firmware/{config.txt,overlays/ssd1306.dtbo,{old,current,new}/overlays/README}
	cp "$kernel"/modules.{order,builtin,builtin.modinfo} "/lib/modules/$release"
	# Newer DKMS runs depmod only for a kernel that has had it.
	depmod "$release"
	dpkg-divert --quiet --rename "$(dpkg -L coreutils | grep 'bin/uname$')"
	cat >/usr/bin/uname <<-EOF
		#!/bin/sh
		[ "\$*" != -r ] || exec echo $release
		exec uname.distrib "\$@"
	EOF
	chmod +x /usr/bin/uname
	footprint >/tmp/footprint
}

add_headers() {
	local build=/lib/modules/$release/build

	mkdir "$build"
	ln -s "$kernel"/{.config,include} "$build"
	cat >"$build/Makefile" <<-EOF
		modules clean: ; \$(MAKE) -C $kernel ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \$@
	EOF
}

# All that an installation may touch
footprint() {
	find /boot/firmware /etc/flash-kernel /usr/local -printf '%p %m %u\n' | sort
	named_after_us
}

expect_untouched() {
	footprint | diff /tmp/footprint -
}

# expect_in_initramfs OPTION: its own modprobe would load its module with just that.
expect_in_initramfs() {
	rm -rf /tmp/initrd
	unmkinitramfs "$initrd" /tmp/initrd
	says "/monoled\.ko $1 *\$" chroot /tmp/initrd modprobe -S "$release" --show-depends monoled
}

expect_clean_initramfs() {
	lsinitramfs "$initrd" >/tmp/listing
	grep -qx init /tmp/listing
	refuses '^0$' grep -c monoled /tmp/listing
}

# expect_overlays FOLDER...: the copies are in these, and nowhere else.
expect_overlays() {
	local copy

	printf '%s\n' "${@/%//monoled-i2c.dtbo}" "${@/%//monoled-spi.dtbo}" \
		"${@/%//monoled-keys.dtbo}" | sort >/tmp/copies
	find /boot /etc -name 'monoled-*.dtbo' | sort | diff /tmp/copies -
	while read -r copy; do
		cmp "$prefix/share/monoled/overlays/${copy##*/}" "$copy"
	done </tmp/copies
}

# expect_installed [OS_PREFIX]...
expect_installed() {
	local systems=("${@/#//boot/firmware/}")

	says "^monoled/.*, $release, .*: installed" dkms status
	says '/updates/dkms/monoled\.ko' modprobe -S "$release" --show-depends spi:ssd1306-panel
	says '^options monoled stock=[01]$' modprobe -S "$release" --showconfig
	expect_overlays /{boot/firmware,etc/flash-kernel/dtbs}/overlays "${systems[@]/%/overlays}"
	says doctor as_nobody monoledctl --help
	grep "^ExecStart=$prefix/bin/monoledctl " "$prefix/lib/systemd/system/monoled@.service"
	ls "$prefix"/share/man/man{1/monoledctl.1,8/monoled-handover.8}*
	expect_python_module
	expect_libraries
}

# The system had none of these.
expect_libraries() {
	says libGraphicsMagick-Q16.so.3 ldconfig -p
	ls /usr/share/fonts/X11/misc/6x13.pcf.gz
	ls "$prefix/share/bash-completion/completions/monoledctl"
	refuses 'no packages found' dpkg-query -W libgraphicsmagick1-dev
}

# With the bus off, setup writes its lines for the next boot.
step_setup() {
	cp /boot/firmware/config.txt /tmp
	# It would lead to the host's own bus.
	rm -f /dev/i2c-1
	says 'A reboot is needed' monoledctl setup --yes --force
	grep -qx dtoverlay=monoled-i2c /boot/firmware/config.txt
	echo brightness=9 >>/etc/monoled/1-003c.conf
}

# expect_removed COMMAND...: what was kept is the user's, and stays until that command.
expect_removed() {
	cmp /tmp/config.txt /boot/firmware/config.txt
	grep -qx brightness=9 /etc/monoled/1-003c.conf
	"$@"
	expect_untouched
	expect_clean_initramfs
}

# The system has no luma, which only monoled.luma may need.
expect_python_module() {
	local module=/usr/lib/python3/dist-packages/monoled

	says "^$module/adafruit.py\$" as_nobody python3 -c 'import monoled.adafruit as m; print(m.__file__)'
	ls $module/{py.typed,luma.py,__pycache__/luma.*.pyc}
	refuses '^no panel found' as_nobody "$prefix/share/doc/monoled/examples/status.py"
}

step_clone() {
	pose_as_pi
	cp -r /mnt/monoled /srv
	chown -R nobody /srv/monoled
}

step_missing_headers() {
	local other

	cd /srv/monoled
	refuses "apt install linux-headers-$release\$" make install
	for other in 6.12.47+rpt-rpi-v8:rpi-v8 6.18.2+rpt-rpi-2712:rpi-2712 6.1.0-rpi7-rpi-v7l:rpi-v7l; do
		refuses "apt install .* linux-headers-${other#*:}\$" \
			make modules KDIR="/lib/modules/${other%:*}/build"
	done
	for other in current-bcm2711 edge-sunxi64 vendor-rk35xx; do
		refuses "apt install linux-headers-$other\$" make modules KDIR="/lib/modules/6.12.58-$other/build"
	done
	refuses "KDIR is '/nowhere'" make modules KDIR=/nowhere
	expect_untouched
}

# There is no I2C here, but O_PATH opens a device file that has no driver.
hold_a_bus() {
	mknod /dev/i2c-1 c 89 1
	python3 -c 'import os, subprocess
subprocess.Popen(["sleep", "9999"], pass_fds=[os.open("/dev/i2c-1", os.O_PATH)])' >/dev/null 2>&1
}

step_install() {
	cd /srv/monoled
	add_headers
	refuses 'sudo make install' as_nobody make install
	refuses DESTDIR make install DESTDIR=/tmp/stage
	hold_a_bus
	(umask 077 && says 'Next, run: sudo monoledctl setup' make install)
	grep -A 9 'warning: a program' /tmp/said | grep 'monoledctl run -- sleep 9999$'
	expect_installed
	[[ ! $(find . -user root) ]]
}

step_build_package() {
	as_nobody make -C /srv/monoled deb
	cp /srv/monoled/build/monoled_*.deb /mnt
}

step_refuse_package() {
	refuses 'make uninstall' apt_get install /mnt/monoled_*.deb
	dpkg --purge monoled
	expect_installed
}

# A small one that holds the module. A hook, unlike a list of modules, leaves no name in it.
step_initramfs() {
	apt_get install initramfs-tools
	printf '%s\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 FSTYPE=none RESUME=none \
		>/etc/initramfs-tools/conf.d/small
	install /dev/stdin /etc/initramfs-tools/hooks/panel <<-'EOF'
		#!/bin/sh
		[ "$1" != prereqs ] || exit 0
		. /usr/share/initramfs-tools/hook-functions
		manual_add_modules monoled
	EOF
	echo CONFIG_RD_GZIP=y >"/boot/config-$release"
	touch "/boot/vmlinuz-$release"
	update-initramfs -c -k "$release"
	expect_in_initramfs stock=0
}

step_handover() {
	says '^off$' as_nobody monoled-handover
	refuses 'sudo monoled-handover on' as_nobody monoled-handover on
	refuses usage monoled-handover yes
	refuses usage monoled-handover on off
	[[ ! -e $conf ]]
	# Beside a newer kernel, whose initramfs must be rebuilt last, but not alone
	mkdir /lib/modules/99.0
	touch /boot/{vmlinuz,initrd.img}-99.0 /lib/modules/99.0/modules.{order,builtin}
	cp /boot/config-{"$release",99.0}
	monoled-handover on
	[[ /boot/initrd.img-99.0 -nt $initrd ]]
	rm -r /boot/*-99.0 /lib/modules/99.0
	says '^on$' monoled-handover
	expect_in_initramfs stock=1
}

step_hand_back() {
	monoled-handover off
	expect_in_initramfs stock=0
	# For the removal to end it
	monoled-handover on
}

# Earlier versions kept the option under /usr/local.
pose_as_old_layout() {
	install -D -t /usr/local/lib/modprobe.d $option
	rm $option
	sed -i "s,^$option\$,/usr/local/lib/modprobe.d\n/usr/local${option#/usr}," \
		/usr/local/share/monoled/manifest
}

# upgrade COMMAND...: it follows a new os_prefix, rebuilds the initramfs and keeps the hand-over.
# It also closes what an earlier version kept to all but the group video.
upgrade() {
	printf '%s\n' '[all]' os_prefix=current/ '[tryboot]' os_prefix=new/ >/boot/firmware/config.txt
	touch -d yesterday "$initrd"
	install -D -m 644 /dev/stdin /etc/monoled/spi0.0.conf <<<format=1
	ln -s /etc/passwd /etc/monoled/link
	"$@"
	stat -Lc '%a %U:%G' /etc/monoled{,/spi0.0.conf,/link} | xargs |
		grep -x '750 root:video 640 root:video 644 root:root'
	[[ -e $conf && $initrd -nt $conf ]]
	expect_installed current/ new/
	expect_in_initramfs stock=1
}

# As after a kernel update on Ubuntu. The copies in old/ are where config.txt does not lead.
rotate_boot_folders() {
	mv /boot/firmware/{old,spare}
	mv /boot/firmware/{current,old}
	mv /boot/firmware/{new,current}
	mv /boot/firmware/{spare,new}
}

step_reinstall() {
	pose_as_old_layout
	upgrade make -C /srv/monoled install
	[[ -e $option && ! -e /usr/local/lib/modprobe.d ]]
}

step_uninstall() {
	rotate_boot_folders
	make -C /srv/monoled uninstall
	expect_removed rm -r /etc/monoled
	says 'nothing is installed' make -C /srv/monoled uninstall
}

step_package_without_headers() {
	step_clone
	apt_get update
	says "apt install linux-headers-$release\$" apt_get install /mnt/monoled_*.deb
	dpkg --verify monoled
	# Debian's policy lets no package depend on fonts for X. By default, apt installs these too.
	says '^Recommends: .*xfonts-base' dpkg --status monoled
	apt_get install xfonts-base
}

step_headers_arrive() {
	add_headers
	run-parts --exit-on-error --arg="$release" /etc/kernel/header_postinst.d
	expect_installed
}

step_refuse_clone() {
	refuses 'apt remove monoled' make -C /srv/monoled install
	refuses 'apt remove monoled' make -C /srv/monoled uninstall
}

builds_running_kernel_first() {
	says 'skipped kernel 5.15.0' "$@"
	grep -A 1 estimate /tmp/said | grep -F "for kernel $release (1 of 2)"
}

step_upgrade_package() {
	# With a kernel beside it that the driver does not support
	mkdir -p /lib/modules/5.15.0/build/include
	touch /lib/modules/5.15.0/build/Makefile
	upgrade builds_running_kernel_first dpkg -i /mnt/monoled_*.deb
	rm -r /lib/modules/5.15.0
}

# Debian's own kernel, by apt alone
step_new_kernel() {
	local arch

	arch=$(dpkg --print-architecture)
	apt_get install "linux-headers-$arch"
	ls /lib/modules/*-"$arch"/updates/dkms/monoled.ko*
}

step_remove_package() {
	rotate_boot_folders
	apt_get remove monoled
	expect_removed apt_get purge monoled
}

set -x
"step_$3"
