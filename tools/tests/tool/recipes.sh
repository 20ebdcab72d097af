# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The recipes that need only small programs; slow/programs.sh has the rest.
# rig: -p fbset,kbd,fonts-spleen -f Documentation/recipes.md -f tools/tests/harness/recipe.sh

# shellcheck source=tools/tests/harness/recipe.sh
. /root/recipe.sh

# The glass is as "monoledctl text" draws the present time.
shows_the_time() {
	monoledctl shot clock.pbm
	time=$(date +%T)
	monoledctl -p 1-003d text "$time"
	monoledctl -p 1-003d shot - --pbm | cmp - clock.pbm
}

test_clock() {
	desk glass=128x64
	rig up address=0x3d
	export MONOLED_PANEL=1-003c
	recipe 'A clock' &
	eventually shows_the_time
	sleep 5
	eventually shows_the_time
	monoledctl clear
	wait
}

# tty1's 21x5 glyph numbers, drawn from the font file as the simulator prints its glass.
console_as_glass() {
	{
		zcat /usr/share/consolefonts/spleen-6x12.psfu.gz | od -An -v -tu1 -j32 -N3072
		od -An -v -tu1 /dev/vcs1
	} | awk '{ for (i = 1; i <= NF; i++) byte[n++] = $i }
	END {
		for (y = 0; y < 64; y++) {
			for (x = 0; x < 128; x++) {
				bits = byte[12 * byte[3072 + int(y / 12) * 21 + int(x / 6)] + y % 12]
				printf x < 126 && y < 60 && and(bits, rshift(128, x % 6)) ? "#" : "."
			}
			print ""
		}
	}'
}

test_login_console() {
	desk glass=128x64
	recipe 'A console with larger letters'
	[ "$(stty -F /dev/tty1 size)" = '5 21' ]
	setsid getty 38400 tty1 linux &
	trap 'kill -9 $!; monoledctl console off' EXIT
	eventually grep -q 'monoled login:' /dev/vcs1
	# Enough lines to scroll, a dark colour, and no cursor
	printf '\033[?25l\r\n%s' 1 2 3 4 5 6 7 "$(printf '\033[34mblue\033[m')" >/dev/tty1
	rig settle
	console_as_glass | diff - /sys/kernel/debug/oledsim/panel/a/glass
	[ "$(lit_pixels)" -gt 50 ]
}

console_stays_off() {
	rig noise 1 noise.pbm
	rig draw noise.pbm
	echo 'a message' >/dev/tty1
	sleep 2
	rig expect noise.pbm
}

test_console_released() {
	desk glass=128x64
	rig console
	echo 'a message' >/dev/tty1
	rig settle
	[ "$(lit_pixels)" -gt 50 ]
	recipe 'Keeping the console off the panel'
	console_stays_off
}

test_console_kept_off_from_boot() {
	grep -qF "\`$(grep -o 'fbcon=[^ ]*' /proc/cmdline)\`" recipes.md
	desk glass=128x64
	console_stays_off
}

test_fbset_and_raw_pixels() {
	desk glass=128x64
	recipe 'fbset and raw pixels' >info
	grep -q 'geometry 128 64 128 64 32' info
	grep -q 'LineLength *: 512' info
	rig settle
	[ "$(lit_pixels)" -gt 3500 ]
	[ "$(lit_pixels)" -lt 4700 ]
}
