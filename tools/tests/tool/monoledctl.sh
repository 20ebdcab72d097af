# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl's command line, settings and pictures. Other files have its other commands.
# rig: -f tools/tests/harness/says.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh

test_command_line() {
	says 0 '^Usage: monoledctl' monoledctl --help
	says 0 '^monoledctl [0-9]+\.[0-9]+' monoledctl --version
	says 2 '^Usage: monoledctl' monoledctl
	says 2 "no command is called 'lsit' .did you mean 'list'" monoledctl lsit
	says 2 'unrecognized option' monoledctl --frob list
	says 2 'usage: monoledctl show FILE' monoledctl show
	says 2 'usage: monoledctl set NAME VALUE' monoledctl set brightness
	says 2 'off has no --keep' monoledctl off --keep
	says 0 '^Usage: monoledctl text' monoledctl text --help
	says 1 'no panel found.*doctor' monoledctl list
	says 1 'no panel found.*doctor' monoledctl test
}

test_list_and_choice_of_panel() {
	rig up
	rig up chip=sh1106 bus=spi0 glass=128x32
	says 0 '^1-003c +ssd1306 +128x64 +ok +/dev/fb0 +/dev/dri/card0$' monoledctl list
	grep -Eq '^spi0.0 +sh1106 +128x32 +ok +/dev/fb1 +/dev/dri/card1$' said
	says 2 'several panels.*1-003c spi0.0' monoledctl test
	says 1 'fb7 is not a panel' monoledctl -p fb7 test
	ln -sf /dev/fb1 link
	for name in spi0.0 fb1 card1 /dev/dri/card1 link; do
		says 0 '^sh1106$' monoledctl get chip --panel $name
	done
	says 0 '^ssd1306$' env MONOLED_PANEL=fb0 monoledctl get chip
}

test_set_reaches_the_panel() {
	rig up
	before=$(rig state luminance)
	monoledctl set brightness 40
	[ "$(rig state luminance)" -lt "$before" ]
	monoledctl set invert=1
	[ "$(rig state invert)" = 1 ]
	monoledctl set marquee left frames=5 pages=0-1
	[ "$(rig state scrolling)" = 1 ]
	monoledctl set marquee off
	monoledctl set bl_power 4
	[ "$(rig state lit)" = 0 ]
	[ "$(monoledctl get brightness invert marquee | xargs)" = '40 1 off' ]
}

test_set_takes_values_as_typed() {
	rig up
	while IFS='|' read -r name typed value; do
		# shellcheck disable=SC2086 # several words
		monoledctl set "$name" $typed
		[ "$(monoledctl get "$name")" = "$value" ]
	done <<-EOF
		brightness|100%|255
		brightness|50 %|128
		brightness|050|50
		Brightness|0x20|32
		wake_percent|25%|25
		invert|on|1
		invert|OFF|0
		mirror-x|yes|1
		mirror_x|= No|0
		bl_power|off|4
		bl_power|on|0
		idle_dim|2m|120
		idle_dim|1h|3600
		idle_dim|1h 30min|5400
		idle_dim|1.5 minutes|90
		idle_dim|never|0
		marquee|OFF|off
	EOF
	rig allow-log 'must be'
	for value in 101% -5% 1e2 4294967297 on; do
		says 1 "brightness can't be '$value': it takes 0% to 100%, or 0 to 255" \
			monoledctl set brightness $value
	done
	for value in 2h 0.1s 5x 50%; do
		says 1 "can't be '$value': .* 3600 seconds" monoledctl set refresh_interval $value
	done
	says 2 "no setting is called 'brigthness' .did you mean 'brightness'" monoledctl set brigthness 1
	[ "$(monoledctl get brightness refresh_interval | xargs)" = '32 10' ]
}

# The limits that a refusal names are the driver's.
test_ranges_are_the_drivers() {
	rig up
	# This many refusals exceed the log's rate limit, which then says how many it dropped.
	rig allow-log 'must be|^monoled: [0-9]+ callbacks suppressed$'
	for name in brightness mirror_x mirror_y invert dither threshold all_on refresh_interval \
		refresh_all hardware_scroll keep_picture \
		shift_interval shift_range idle_dim idle_off idle_brightness wake_percent doze; do
		says 1 "$name can't be '-1': it takes" monoledctl set $name -1
		most=$(sed -E 's/.* (to|or) ([0-9]+).*/\2/' said)
		monoledctl set $name "$most"
		says 1 "can't be" monoledctl set $name $((most + 1))
		[ "$(monoledctl get $name)" = "$most" ]
	done
	monoledctl set keep_picture 0
}

test_set_refuses() {
	rig up chip=sh1106
	rig allow-log 'must be|marquee|scroll|rotation'
	says 1 "rotation can't be '90'.* only a half turn" monoledctl set rotation 90
	grep -q 'monoledctl setup --rotation' said
	says 1 "threshold can't be ''" monoledctl set threshold ''
	says 1 "the sh1106 can't do marquee 'left': .*cannot scroll by itself" monoledctl set marquee left
	says 1 'chip is read-only' monoledctl set chip ssd1306
	says 2 "no setting is called '../uevent'.* brightness" monoledctl set ../uevent add
	says 1 'wake can only be set' monoledctl get wake
}

test_set_names_what_the_chip_lacks() {
	rig up chip=ssd1316
	rig allow-log hardware_scroll
	says 1 "ssd1316 can't do hardware_scroll 'on': .*lacks a start line" \
		monoledctl set hardware_scroll on
}

test_get_has_every_setting_and_counter() {
	# The refresh would move the counters between two readings.
	rig up params=refresh_interval=0
	monoledctl test
	rig settle
	says 0 '^size +128x64$' monoledctl get
	for file in /sys/bus/i2c/devices/1-003c/*; do
		case ${file##*/} in
		name | modalias | uevent | picture | wake) ;;
		*) [ ! -f "$file" ] || grep -qx "${file##*/} *$(cat "$file")" said ;;
		esac
	done
	[ "$(tail -n 6 said | xargs)" = "$(xargs </sys/kernel/debug/dri/0/stats)" ]
	[ "$(monoledctl get bytes)" -gt 1024 ]
}

show_and_shot() {
	rig up "$@"
	rig noise 1 noise.pbm
	[ -z "$(monoledctl show noise.pbm 2>&1)" ]
	rig expect noise.pbm
	monoledctl shot shot.pbm
	cmp shot.pbm noise.pbm
	monoledctl shot shot.png
	monoledctl test
	monoledctl show - <shot.png
	rig expect noise.pbm
}

test_show_and_shot() {
	show_and_shot
}

test_show_and_shot_at_16_bits() {
	show_and_shot params=fb_bpp=16 bus=spi0 glass=96x16
}

test_show_and_shot_at_1_bit() {
	show_and_shot params=fb_bpp=1 glass=72x40
}

# Its picture in sysfs is longer than a page of memory.
test_show_and_shot_at_128x128() {
	show_and_shot chip=sh1107 glass=128x128
}

test_quarter_turn() {
	rig up params=rotation=90
	{ printf 'P4\n64 128\n' && head -c 1024 /dev/urandom; } >tall.pbm
	rig draw tall.pbm
	rig settle
	rig glass turned.pbm
	monoledctl test
	monoledctl show tall.pbm
	rig expect turned.pbm
	monoledctl shot --pbm - | cmp - tall.pbm
}

test_shot_follows_invert_and_all_on() {
	rig up
	monoledctl test
	for name in invert all_on; do
		monoledctl set $name 1
		monoledctl shot shot.pbm
		rig expect shot.pbm
	done
}

test_bad_files_leave_the_picture() {
	rig up
	rig noise 1 noise.pbm
	monoledctl show noise.pbm
	head -c 500 noise.pbm >short.pbm
	says 1 'cut short' monoledctl show short.pbm
	says 1 'No such file' monoledctl shot absent/shot.png
	says 1 'No space left' monoledctl shot /dev/full
	rig settle
	rig expect noise.pbm
}

test_show_says_why_nothing_is_seen() {
	rig up
	echo P1 1 1 1 >black.pbm
	says 0 'lights no pixel.*--invert' monoledctl show black.pbm
	monoledctl show --invert black.pbm
	rig settle
	[ "$(grep -Ec '^\.{32}#{64}\.{32}$' /sys/kernel/debug/oledsim/panel/a/glass)" = 64 ]
	monoledctl set bl_power 4
	says 0 'is asleep: bl_power' monoledctl test
	monoledctl set bl_power 0
	rig allow-log 'no answer|answers again'
	rig fault unplug
	sleep 3
	says 1 '1-003c does not answer' monoledctl test
	rig fault return
	sleep 3
}

test_without_permission() {
	rig up
	says 0 '^1-003c' as_nobody list
	says 1 'join the video group' as_nobody set brightness 1
	says 1 'join the video group' as_nobody test
	says 1 'join the video group' as_nobody shot /tmp/shot.png
	says 1 'counters need root' as_nobody get frames
	says 0 'may not see the picture' as_nobody doctor
}
