# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Who can read what --keep stored, and how restore brings it back.
# rig: -f tools/tests/harness/says.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh

conf=/etc/monoled/1-003c.conf
driver=/sys/bus/i2c/drivers/monoled
sim=/sys/kernel/debug/oledsim/panel/a

# as GROUP SCRIPT: run by the user nobody
as() {
	start-stop-daemon -S -c "nobody:$1" -n none -a /usr/bin/sh -- -c "$2"
}

modes() {
	stat -c '%U:%G %a' /etc/monoled $conf | xargs
}

# stand_in NAME SCRIPT
stand_in() {
	mkdir -p /run/case/bin
	printf '#!/bin/sh\n%s\n' "$2" >"/run/case/bin/$1"
	chmod +x "/run/case/bin/$1"
	PATH=/run/case/bin:$PATH
}

# As systemd runs the unit. Each report of "started" leaves the glass of that moment in a file.
start_service() {
	rm -f started
	stand_in systemd-notify "[ \$1 = --ready ] && cat $sim/glass >started"
	NOTIFY_SOCKET=/run/case/notify sh -c 'SYSTEMD_EXEC_PID=$$ exec monoledctl -p 1-003c restore' &
}

two_frames() {
	printf '%s\n' screen=picture screen.plays=0 screen.frame=60000 'screen.row=#.' \
		screen.frame=60000 'screen.row=.#'
}

test_only_root_and_video_can_read() {
	hide /etc/modprobe.d
	hide /etc/modules-load.d
	rig up
	for mask in 000 077; do
		for command in 'text --keep 1234' 'setup --yes'; do
			(umask $mask && eval monoledctl "$command")
			[ "$(modes)" = 'root:video 750 root:video 640' ]
			rm -r /etc/monoled
		done
	done

	# As an earlier version left them
	hide /etc/monoled
	chmod 755 /etc/monoled
	printf 'screen=text\nscreen.line=1234\n' >$conf
	as nogroup "grep 1234 $conf"
	monoledctl set --keep brightness 9
	[ "$(modes)" = 'root:video 750 root:video 640' ]
	as video "grep 1234 $conf"
	says 1 "$conf: Permission denied; join the video group" as_nobody restore
	says 1 'needs root' as_nobody -p spi9.9 forget
	says 0 '^9$' as_nobody get brightness
}

test_member_of_video_restores() {
	hide /etc/monoled
	rig up
	chgrp video /dev/fb0 && chmod g+rw /dev/fb0
	monoledctl text --keep Hi
	glass >wanted
	monoledctl clear
	as video 'monoledctl restore'
	glass | diff wanted -
	echo console=on >$conf
	says 1 'moving the console needs root' as video 'monoledctl restore'
}

# Whoever can open a file can lock it.
test_only_root_can_open_the_lock() {
	hide /etc/monoled
	rig up
	monoledctl text --keep Hi
	rm $conf && mkfifo $conf
	monoledctl set --keep brightness 9 &
	sleep 1
	locked=$(grep -l FLOCK /proc/$!/fdinfo/* | sed s/fdinfo/fd/)
	[ "$(stat -Lc '%U %a' "$locked")" = 'root 600' ]
	kill $!
}

test_restore_returns() {
	hide /etc/monoled
	rig up
	for screen in screen=status "$(two_frames)"; do
		echo "$screen" >$conf
		# The pipe ends only when nothing holds it any more.
		[ -z "$(monoledctl restore 2>&1)" ]
		grep -q '#' $sim/glass
		echo brightness=lots >>$conf
		says 1 'brightness takes' monoledctl restore
		sleep 1
		[ "$(pidof monoledctl | wc -w)" = 1 ]
		monoledctl clear
	done
}

test_service_has_started_once_the_picture_is_up() {
	hide /etc/monoled
	rig up
	monoledctl text --keep Hi
	glass >wanted
	monoledctl clear
	start_service
	wait $!
	diff wanted started

	for screen in screen=status "$(two_frames)"; do
		monoledctl clear
		echo "$screen" >$conf
		start_service
		sleep 2
		grep -q '#' started
		kill -0 $!
		monoledctl clear
		wait $!
	done
}

test_service_follows_its_panel() {
	hide /etc/monoled
	rig up
	for screen in screen=status "$(two_frames)"; do
		printf '%s\n' brightness=9 "$screen" >$conf
		start_service
		sleep 2
		# The panel is back before the service can end, so systemd would start no other.
		kill -STOP $!
		echo 1-003c >$driver/unbind
		echo 1-003c >$driver/bind
		kill -CONT $!
		sleep 2
		grep -q '#' $sim/glass
		[ "$(monoledctl get brightness)" = 9 ]

		# It ends with its panel, and lets go of the module.
		echo 1-003c >$driver/unbind
		sleep 0.2
		modprobe -r monoled
		wait $!
		modprobe monoled
		sleep 1
	done
}

test_console_font_comes_after_udevs() {
	hide /etc/monoled
	hide /run/udev
	rig up
	touch /run/udev/control
	stand_in udevadm "[ \$1 = settle ] && stty -F /dev/tty1 size >before"
	echo console=on >$conf
	monoledctl restore
	# fbcon had started by then, with the kernel's font.
	[ "$(cat before)" = '8 16' ]
	[ "$(stty -F /dev/tty1 size)" = '8 25' ]
	monoledctl console off
}
