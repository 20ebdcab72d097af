# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# In the rig, with real udev: the installed module, overlays and rules at work.

PATH=/usr/local/sbin:$PATH
overlays=/boot/firmware/overlays
i2c=/sys/bus/i2c/devices/1-003c
spi=/sys/bus/spi/devices/spi0.0

# As at boot, what is there already is announced again.
start_udev() {
	# Or a card would inherit the tags that its number had in an earlier case.
	rm -rf /run/udev /dev/monoled
	/lib/systemd/systemd-udevd --resolve-names=early &
	until udevadm control --ping 2>/dev/null; do sleep 1; done
	udevadm trigger --action=add -s i2c -s spi -s drm -s graphics -s backlight
	quiet
}

# Probing is asynchronous, and brings events of its own.
quiet() {
	udevadm settle
	sleep 1
	udevadm settle
}

driver_of() {
	basename "$(readlink "$1/driver")"
}

as_video() {
	setpriv --reuid=nobody --regid=nogroup --groups=video "$@"
}

refused_to_others() {
	if setpriv --reuid=nobody --regid=nogroup --clear-groups sh -c "$1"; then
		return 1
	fi
}

# shows DEVICE: noise that a member of video writes to it reaches $PANEL's glass.
shows() {
	rig noise "${#1}" /tmp/noise.pbm
	as_video rig draw /tmp/noise.pbm "/dev/monoled/$1/fb"
	rig expect /tmp/noise.pbm
}

# Panel a is on SPI, and b on I2C.
plug_both() {
	rig plug bus=spi0 wires=reset "$@"
	rig plug "$@"
}

both_show() {
	shows spi0.0
	PANEL=b shows 1-003c
}

test_only_video_draws() {
	plug_both
	rig overlay $overlays/monoled-spi.dtbo
	rig overlay $overlays/monoled-i2c.dtbo
	start_udev
	cmp /modules/monoled.ko "$(modinfo -n monoled)"
	both_show
	refused_to_others ': >/dev/monoled/1-003c/fb'
	refused_to_others ': >/dev/monoled/1-003c/card'
	as_video sh -c ': >/dev/monoled/1-003c/card'
	[ "$(driver_of /sys/bus/spi/devices/spi0.1)" = spidev ]
}

test_names_follow_the_panel() {
	plug_both
	start_udev
	for order in 'i2c spi 1-003c' 'spi i2c spi0.0'; do
		# shellcheck disable=SC2086 # three words
		set -- $order
		rig overlay "$overlays/monoled-$1.dtbo"
		quiet
		rig overlay "$overlays/monoled-$2.dtbo"
		quiet
		[ "$(realpath "/dev/monoled/$3/fb")" = /dev/fb0 ]
		[ "$(realpath "/dev/monoled/$3/card")" = /dev/dri/card0 ]
		both_show
		echo all >/sys/kernel/debug/oledsim/overlay_remove
		quiet
		[ ! -e /dev/monoled ]
	done
}

test_video_group_sets_and_dims() {
	rig plug
	rig overlay $overlays/monoled-i2c.dtbo
	find $i2c/ -maxdepth 1 -type f >/tmp/unbound
	start_udev

	before=$(rig state luminance)
	as_video sh -c 'echo 5 >/sys/class/backlight/1-003c/brightness'
	rig settle
	[ "$(rig state luminance)" -lt "$before" ]
	as_video sh -c 'echo 4 >/sys/class/backlight/1-003c/bl_power'
	rig settle
	[ "$(rig state lit)" = 0 ]
	refused_to_others 'echo 0 >/sys/class/backlight/1-003c/bl_power'

	as_video monoledctl shot /tmp/shot.pbm
	refused_to_others "cat $i2c/picture"
	# Each file of the driver's, so that a new one can't be forgotten, and no other
	find $i2c/ -maxdepth 1 -type f -perm -200 | grep -vxFf /tmp/unbound >/tmp/settings
	grep -q /invert /tmp/settings
	find $i2c/ -maxdepth 1 -type f -group video -perm -020 | diff /tmp/settings -
}

test_kept_from_the_desktop() {
	rig plug
	rig plug address=0x3d sim=strict=0
	rig overlay $overlays/monoled-i2c.dtbo
	PANEL=b stock_node address=0x3d
	excuse_stock_drivers
	start_udev
	for node in fb card; do
		udevadm info /dev/monoled/1-003c/$node >/tmp/info
		grep -x 'E: ID_SEAT=seat-monoled' /tmp/info
		[ "$(grep -c 'CURRENT_TAGS=.*:master-of-seat:' /tmp/info)" = 0 ]
	done
	grep 'CURRENT_TAGS=.*:mutter-device-ignore:' /tmp/info
	udevadm info /sys/class/backlight/1-003c | grep -x 'E: SYSTEMD_READY=0'

	# Another driver's card stands for HDMI.
	udevadm info /sys/bus/i2c/devices/1-003d/drm/card? >/tmp/info
	grep 'CURRENT_TAGS=.*:master-of-seat:' /tmp/info
	[ "$(grep -c monoled /tmp/info)" = 0 ]
}

test_offered_to_the_desktop() {
	rig plug
	modprobe monoled desktop=1
	start_udev
	# Not announced again, so the rules see the card while the driver is still probing.
	rig overlay $overlays/monoled-i2c.dtbo
	quiet
	udevadm info /dev/monoled/1-003c/card >/tmp/info
	grep 'CURRENT_TAGS=.*:master-of-seat:' /tmp/info
	[ "$(grep -cE 'ID_SEAT|mutter-device-ignore' /tmp/info)" = 0 ]
	shows 1-003c
}

test_console_goes_to_a_late_monitor() {
	trap 'rm -r /etc/monoled' EXIT
	excuse_stock_drivers
	rig plug
	rig plug address=0x3d sim=strict=0
	rig overlay $overlays/monoled-i2c.dtbo
	start_udev
	rig console
	monoledctl console off --keep
	PANEL=b stock_node address=0x3d
	quiet
	echo login: >/dev/tty1
	sleep 2
	grep -q '#' /sys/kernel/debug/oledsim/panel/b/glass
	[ "$(grep -c '#' /sys/kernel/debug/oledsim/panel/a/glass)" = 0 ]
}

load_stock_drivers() {
	rig allow-log 'fbtft|fb_ssd1306'
	modprobe -a ssd130x_i2c ssd130x_spi ssd1307fb fb_ssd1306
}

test_ours_with_stock_drivers_first() {
	plug_both
	load_stock_drivers
	start_udev
	rig overlay $overlays/monoled-spi.dtbo
	rig overlay $overlays/monoled-i2c.dtbo
	quiet
	both_show
}

# What Raspberry Pi's ssd1306 overlays describe
stock_node() {
	rig node compatible=solomon,ssd1306 glass=128x64 "$@" \
		'props=solomon,page-offset = <0>; solomon,com-invdir;'
}

add_stock_panels() {
	plug_both "$@"
	stock_node bus=spi0 wires=reset
	PANEL=b stock_node
}

# The kernel's own drivers are not on trial.
excuse_stock_drivers() {
	rig allow-rule .
	rig allow-log 'ssd130x|fb_ssd1306|fbtft'
}

test_stock_overlay_keeps_its_driver() {
	# As when a second panel has one of our overlays
	modprobe monoled
	excuse_stock_drivers
	add_stock_panels sim=strict=0
	start_udev
	[ "$(driver_of $i2c)" = ssd130x-i2c ]
	driver_of $spi | grep -Ex 'ssd130x-spi|fb_ssd1306'
}

hand_over() {
	trap 'monoled-handover off' EXIT
	monoled-handover on
	add_stock_panels
}

test_stock_overlay_handed_over() {
	hand_over
	start_udev
	both_show
	[ "$(grep -cE 'ssd130|fbtft' /proc/modules)" = 0 ]
	[ "$(modprobe -R 'of:NoledT(null)Csolomon,ssd1307fb-i2c' | sort -u)" = monoled ]
	# A greyscale chip keeps its driver.
	[ "$(modprobe -R 'of:NoledT(null)Csolomon,ssd1327' | grep -c ssd130x_i2c)" = 1 ]
}

test_stock_overlay_handed_over_beside_other_chips() {
	hand_over
	load_stock_drivers
	start_udev
	both_show
}

test_stock_overlay_handed_back() {
	monoled-handover on
	monoled-handover off
	test_stock_overlay_keeps_its_driver
}
