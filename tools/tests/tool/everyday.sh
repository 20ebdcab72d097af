# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl's text, status, console, clear, on and off, animations, and --keep.
# rig: -f tools/tests/harness/says.sh -f tools/tests/tool/kept

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh

conf=/etc/monoled/1-003c.conf
device=/sys/bus/i2c/devices/1-003c

# The box around the lit pixels of the rows on standard input: left top right bottom
bounds() {
	awk 'match($0, /#.*#|#/) {
		if (!lit++ || RSTART < left) left = RSTART
		if (RSTART + RLENGTH > right) right = RSTART + RLENGTH
		if (!top) top = NR
		bottom = NR
	} END { print lit ? left - 1 " " top - 1 " " right - 2 " " bottom - 1 : "dark" }'
}

# drawn ARGUMENT...: the glass after "monoledctl text", which must not warn
drawn() {
	[ -z "$(monoledctl text "$@" 2>&1)" ]
	glass
}

# differs FILE: the glass is not like that.
differs() {
	! glass | cmp -s - "$1"
}

# The pixels are those that Pillow's own reader finds in the font's file.
test_text_pixels() {
	rig up
	# shellcheck disable=SC2016 # must stay text
	drawn --font 5x8 --size 8 --align top,left 'é%s$H' | head -n 8 | cut -c1-25 >got
	diff - got <<-'EOF'
		..#..............#.......
		.#....#.........###.#..#.
		......#.#......#.#..#..#.
		.##....#....##..###.####.
		#.##..#.#..##....#.##..#.
		##......#....#..###.#..#.
		.##........##....#..#..#.
		.........................
	EOF
}

test_text_is_as_large_as_fits() {
	rig up
	drawn Hello >got
	drawn --font 6x13 --size 52 Hello | diff - got
	drawn Hi >got
	drawn --font 10x20 --size 60 Hi | diff - got
	# Wrapped between words, and not within one to gain a size
	drawn Good morning, everybody >got
	drawn --font 10x20 --size 20 --align center "$(printf 'Good\nmorning,\neverybody')" | diff - got
	says 0 'too long for the panel' monoledctl text "$(seq 11)"
	says 0 'too long for the panel' sh -c 'yes | monoledctl text -'
	drawn '日本語 Ελλάδα Привет' >/dev/null
	says 0 'font lacks some' monoledctl text '🙂'
	says 0 'not UTF-8' monoledctl text "$(printf 'caf\351')"
}

test_text_as_editors_and_programs_write_it() {
	rig up
	drawn "$(printf 'one     2\n-> três')" >wanted
	printf 'one     2\n-> três\n' | drawn - | diff wanted -
	printf '\357\273\277one\t2\r\n-> três\r\n' | drawn - | diff wanted -
	printf 'zero\n\033[1;32mone\033[m     2\n-> três' | drawn --lines 2 - | diff wanted -
	drawn -5 '->' -- --keep >wanted
	echo '-5 -> --keep' | drawn - | diff wanted -
	[ "$(drawn '' | bounds)" = dark ]
}

test_text_options() {
	rig up
	for row in 'top,left 0 0 5 9' 'right 122 27 127 36' 'bottom 61 54 66 63' 'CENTRE 61 27 66 36'; do
		[ "$(drawn --font 6x10 --size 10 --align "${row%% *}" █ | bounds)" = "${row#* }" ]
	done
	drawn Hi | tr '#.' '.#' >wanted
	drawn --invert Hi | diff wanted -
	says 1 "no font is called 'nope'" monoledctl text --font nope x
	says 1 'not a font' monoledctl text --font /root/says.sh x
	says 2 "--size can't be 'big'" monoledctl text --size big x
	says 2 "--align can't be 'up'" monoledctl text --align up x
	says 2 'takes no text' monoledctl text --follow x
	echo Ho | says 2 'or - to draw standard input' monoledctl text
	glass | diff wanted -
}

test_text_follows_a_pipe() {
	rig up
	seq 5 12 | drawn --font 5x8 --size 8 --align top - >scrolled
	drawn --font 5x8 --size 8 --align top,left 1 >first
	drawn 12:01 >large
	rm -f pipe && mkfifo pipe
	monoledctl text --follow <pipe &
	exec 3>pipe
	printf '1\n2' >&3
	sleep 1
	glass | diff first -
	{ echo && seq 9000 && seq 12; } >&3
	sleep 1
	glass | diff scrolled -
	exec 3>&-
	wait $!
	printf '12:00\n12:01' | drawn --follow --lines 1 | diff large -
}

# A machine whose every figure is known
pose_as_pi() {
	# The case's own files must not fill the root disk.
	hide /mnt
	cd /mnt || exit
	hide /sys/class
	mkdir -p /sys/class/thermal/thermal_zone0
	echo 47600 >/sys/class/thermal/thermal_zone0/temp
	printf '%s\n' 'MemTotal: 1000 kB' 'MemFree: 1 kB' 'MemAvailable: 770 kB' >meminfo
	echo '0.42 1.00 2.00 1/50 99' >loadavg
	for file in meminfo loadavg; do
		mount --bind $file /proc/$file
		hidden="/proc/$file $hidden"
	done
}

# status_text LOAD CELSIUS
status_text() {
	printf '%s\n' monoled 'no network' "load $1  $2°C" \
		"mem 23%  disk $(stat -fc '%b %f' / | awk '{ printf "%2d", 100 - int(100 * $2 / $1) }')%"
}

test_status_shows_the_machine() {
	rig up
	pose_as_pi
	monoledctl status &
	sleep 1
	[ "$(cat $device/shift_interval)" = 60 ]
	glass | cut -c2- >first
	echo 51000 >/sys/class/thermal/thermal_zone0/temp
	echo '12.34 1.00 2.00 1/50 99' >loadavg
	sleep 3
	glass | cut -c2- >second
	# It makes way, and takes its pixel shift along.
	status_text 0.42 48 | drawn --font 7x14 --size 14 - | cut -c-127 | diff first -
	wait $!
	[ "$(cat $device/shift_interval)" = 0 ]
	status_text 12.3 51 | drawn --font 7x14 --size 14 - | cut -c-127 | diff second -
}

# address_shown TEXT: the second line of the status screen is that.
address_shown() {
	monoledctl status --once
	glass | sed -n 19,32p | cut -c2- >got
	drawn --font 7x14 --size 14 --align top,left "$1" | head -n 14 | cut -c-127 | diff - got
}

test_status_finds_the_address() {
	rig up
	modprobe dummy numdummies=2
	trap 'rmmod dummy' EXIT
	ip link set lo up
	ip address add 192.0.2.1/24 dev dummy0
	ip address add 192.0.2.200/24 dev dummy1
	address_shown 'no network'
	ip link set dummy1 up
	address_shown 192.0.2.200
	ip link set dummy0 up
	address_shown 192.0.2.1
}

test_status_fits_every_glass() {
	for row in 128x32 96x16 72x40 64x48 64x32 '128x64 params=rotation=90' \
		'128x32 params=rotation=270' '128x128 chip=sh1107' '64x128 chip=sh1107'; do
		size=${row% *}
		# shellcheck disable=SC2086 # one word or two
		rig up glass=$row
		monoledctl status --once
		glass | bounds | {
			read -r left top right bottom
			[ "$left" -gt 0 ] && [ "$top" -gt 0 ] && [ "$right" -lt $((${size%x*} - 1)) ] &&
				[ "$bottom" -lt $((${size#*x} - 1)) ]
		}
		rig down
	done
}

test_status_turns_pages_on_small_glass() {
	rig up glass=96x16
	monoledctl set shift_interval 1h
	monoledctl status &
	sleep 1
	glass >first
	sleep 3
	differs first
	sleep 3
	glass | diff first -
	kill $!
	wait $!
	[ "$(cat $device/shift_interval)" = 3600 ]
}

test_clear_off_and_on() {
	rig up
	drawn Hi >wanted
	monoledctl off
	[ "$(rig state lit)" = 0 ]
	says 0 'is asleep.*Run: monoledctl on$' monoledctl text Hi
	monoledctl on
	glass | diff wanted -
	monoledctl set doze on
	[ "$(glass | bounds)" = dark ]
	monoledctl on
	glass | diff wanted -
	monoledctl clear
	[ "$(glass | bounds)" = dark ]
}

# gif LOOPING: two frames of 2x1 pixels, half a second each: the left one lit, then the right
gif() {
	printf 'GIF89a\2\0\1\0\200\0\0\0\0\0\377\377\377'
	[ "$1" = no ] || printf '!\377\13NETSCAPE2.0\3\1\0\0\0'
	printf '!\371\4\0\62\0\0\0,\0\0\0\0\2\0\1\0\0\2\2%b\0' '\014\012' '\104\012'
	printf ';'
}

# halves COUNT: which half of the glass is lit, every half second
halves() {
	for _ in $(seq "$1"); do
		head -n 1 /sys/kernel/debug/oledsim/panel/a/glass | sed 's/^#.*/left/; s/^\..*#$/right/'
		sleep 0.49
	done | xargs
}

test_gif_plays() {
	rig up
	gif no >once.gif
	gif yes >loop.gif
	monoledctl show once.gif
	[ "$(glass | bounds)" = '64 0 127 63' ]
	monoledctl clear
	monoledctl show --once loop.gif
	[ "$(glass | bounds)" = '64 0 127 63' ]
	monoledctl show loop.gif &
	until [ "$(halves 1)" = left ]; do :; done
	halves 6 | grep 'left right left right'
	monoledctl clear
	wait $!
	[ "$(glass | bounds)" = dark ]
}

console_size() {
	stty -F /dev/tty1 size
}

prompt() {
	printf '\033c\033[?25l\033[34m%s\033[m' "$1" >/dev/tty1
}

test_console_on_and_off() {
	rig up
	monoledctl set threshold 100
	drawn --font 5x8 --size 8 --align top,left 'login: ü' >wanted
	for _ in 1 2; do
		monoledctl console on
		[ "$(console_size)" = '8 25' ]
		prompt 'login: ü'
		glass | diff wanted -
		for command in test clear 'text Hi' 'status --once'; do
			# shellcheck disable=SC2086 # several words
			says 0 'the console is on 1-003c.*monoledctl console off' monoledctl $command
		done
		says 0 '^note +the console is on 1-003c' monoledctl doctor

		monoledctl console off
		[ "$(glass | bounds)" = dark ]
		[ "$(cat $device/threshold)" = 100 ]
		drawn Hi >picture
		prompt login:
		glass | diff picture -
		[ "$(monoledctl doctor | grep -c console)" = 0 ]
	done
	says 2 "console can't be 'maybe'" monoledctl console maybe
	says 1 'needs root' as_nobody console on
}

test_console_and_kept_picture_at_128x128() {
	hide /etc/monoled
	rig up chip=sh1107 glass=128x128
	seq 5 20 | drawn --font 5x8 --size 8 --align top,left - >wanted
	monoledctl console on
	[ "$(console_size)" = '16 25' ]
	prompt "$(seq 20)"
	glass | diff wanted -
	monoledctl console off

	rig noise 1 noise.pbm
	monoledctl show --keep noise.pbm
	monoledctl clear
	[ "$(glass | bounds)" = dark ]
	monoledctl restore
	rig expect noise.pbm
}

# Another driver's panel stands for HDMI. That driver must be loaded ahead of ours.
add_monitor() {
	rig allow-stock
	rig up module=ssd1307fb compatible=solomon,ssd1306fb-i2c address=0x3d sim=strict=0 \
		'props=solomon,page-offset = <0>;' glass=128x64
}

monitor_has_console() {
	prompt login:
	sleep 2
	PANEL=b glass | grep -q '#'
	[ "$(glass | bounds)" = dark ]
}

release_console() {
	echo 0 >"$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind"
}

# First, as the kernel remembers a move to the monitor, and would repeat it.
test_console_goes_to_a_monitor_that_comes_late() {
	modprobe ssd1307fb
	hide /etc/monoled
	rig up
	rig console
	monoledctl console off --keep
	add_monitor
	monoledctl restore console
	monitor_has_console
	release_console
}

test_console_returns_to_the_monitor() {
	modprobe ssd1307fb
	rig up
	add_monitor
	rig console /dev/fb1
	size=$(console_size)
	monoledctl console off
	monitor_has_console
	monoledctl console on
	prompt login:
	glass | grep -q '#'
	monoledctl console off
	[ "$(console_size)" = "$size" ]
	monitor_has_console
	release_console
}

# What a reboot does to a panel
start_anew() {
	monoledctl clear 2>/dev/null
	monoledctl console off
	rig down
	rig up
}

test_keep_settings_and_text() {
	hide /etc/monoled
	rig up
	monoledctl set --keep brightness 50%
	monoledctl set --keep idle_dim 2m
	monoledctl set --keep brightness 10%
	monoledctl set invert on
	monoledctl set invert off
	# shellcheck disable=SC2016 # must stay text
	printf '%s\n' ' $(reboot) %s\n' '' '#a=b "c' | drawn --keep --align right --size 10 - >wanted
	says 1 "can't be" monoledctl set --keep brightness lots
	says 2 'cannot be kept' monoledctl set --keep wake 1
	says 1 'needs root' as_nobody set --keep brightness 1
	diff kept/1-text.conf $conf
	start_anew
	monoledctl restore
	glass | diff wanted -
	[ "$(monoledctl get brightness idle_dim | xargs)" = '26 120' ]

	says 1 "'brihgtness' is not kept .did you mean 'brightness'" monoledctl forget brihgtness
	monoledctl forget brightness
	monoledctl clear --keep
	[ "$(grep -v '^#' $conf | xargs)" = 'format=1 idle_dim=120 console=off' ]
	monoledctl forget
	[ -z "$(ls /etc/monoled)" ]
}

test_keep_for_each_panel() {
	hide /etc/monoled
	rig up
	rig up bus=spi0 glass=128x32
	rig noise 1 noise.pbm
	monoledctl -p 1-003c show --keep - <noise.pbm
	monoledctl -p spi0.0 console on --keep
	monoledctl -p spi0.0 console off
	rig down
	# The other way round, so that their framebuffers swap
	rig up bus=spi0 glass=128x32
	rig up
	monoledctl -p 1-003c restore
	monoledctl -p spi0.0 restore
	[ "$(console_size)" = '4 25' ]
	PANEL=b rig expect noise.pbm
	monoledctl -p spi0.0 console off
}

test_keep_status_and_animation() {
	hide /etc/monoled
	rig up
	rig console
	says 0 'The console leaves 1-003c' monoledctl status --keep
	pidof monoledctl
	glass | grep -q '#'
	start_anew
	rig console
	monoledctl restore &
	sleep 1
	[ "$(cat $device/shift_interval)" = 60 ]
	[ "$(monoledctl doctor | grep -c console)" = 0 ]

	gif yes | monoledctl show --keep -
	wait $!
	halves 6 | grep 'left right left right'
	start_anew
	monoledctl restore &
	sleep 1
	halves 6 | grep 'left right left right'
	monoledctl clear
	wait $!
}

# Files of format 1 must open in every later version.
test_kept_files_of_format_1() {
	hide /etc/monoled
	rig up
	cp kept/1-picture.conf $conf
	monoledctl restore
	sleep 1
	[ "$(glass | bounds)" = '96 32 127 63' ]
	[ "$(monoledctl get marquee dither | xargs)" = 'off 1' ]
}

test_kept_file_as_edited_by_hand() {
	hide /etc/monoled
	rig up
	drawn Hi >wanted
	monoledctl clear
	printf '\357\273\277# mine\r\nbrightness = 20%%\r\nbrigthness=3\r\nscreen=text\rscreen.line=Hi' >$conf
	says 1 "$conf:3: no setting is called 'brigthness'" monoledctl restore
	glass | diff wanted -
	[ "$(monoledctl get brightness)" = 51 ]
	monoledctl set --keep dither on
	[ "$(tr -d '\r' <$conf | grep -c '# mine$\|^brigthness=3$\|^dither=1$')" = 3 ]
	echo format=2 >$conf
	says 1 'has format 2' monoledctl set --keep dither off
	[ "$(cat $conf)" = format=2 ]
}

test_text_by_character_width() {
	rig up
	# An accent that the font lacks leaves its character readable.
	drawn --font 6x13 --size 13 1 >plain
	says 0 'font lacks' monoledctl text --font 6x13 --size 13 "$(printf '1\341\252\260')"
	glass | cmp plain -
	# A line of half-width kana may end anywhere, so two large lines win over a small one.
	monoledctl text ｺﾝﾆﾁﾊｾｶｲｷｮｳﾊ
	[ "$(glass | grep -c '#')" -gt 26 ]
	# Korean in separate letters has vowels with no width, which must not be lost.
	han=$(printf '\341\204\222\341\205\241\341\206\253')
	monoledctl text --keep "$han"
	grep -qx "screen.line=$han" /etc/monoled/1-003c.conf
	monoledctl forget
}
