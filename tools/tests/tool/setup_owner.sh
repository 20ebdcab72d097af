# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl setup beside the owner's own lines. host/owners_edits.c makes such edits at random.
# rig: -f tools/tests/harness/says.sh -f tools/tests/harness/pi.sh -f tools/tests/tool/first-release

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh
# shellcheck source=tools/tests/harness/pi.sh
. /root/pi.sh

old=/root/first-release
second=dtoverlay=monoled-i2c,address=0x3d,height=32,col_offset=2

test_own_overlay_between_the_marks() {
	pose_as_pi dtparam=audio=on
	rig plug
	monoledctl setup adafruit-pioled
	sed -i "s/^dtoverlay=monoled-i2c,.*/$second\\n&/" $config
	# The board's mark is now above the owner's line.
	monoledctl setup argon
	[ "$(lines $config)" = "dtparam=audio=on $second dtoverlay=monoled-i2c dtoverlay=" ]
	says 0 "config.txt:2 counts as yours, and stays: $second" monoledctl setup --undo
	echo $second | cat before - | cmp - $config
}

test_changed_line_is_the_owners() {
	pose_as_pi dtoverlay=monoled-i2c,dither
	rig plug
	monoledctl setup brightness=9
	sed -i s/brightness=9/brightness=10/ $config
	monoledctl setup --rotation 180
	[ "$(lines $config)" = dtoverlay=monoled-i2c,dither,brightness=10,rotation=180 ]
	monoledctl setup --undo
	[ "$(xargs <$config)" = '#dtoverlay=monoled-i2c,dither dtoverlay=monoled-i2c,dither,brightness=10' ]
}

test_own_keys_outlast_two_boards() {
	pose_as_pi dtoverlay=monoled-keys,up=12
	rig plug
	monoledctl setup adafruit-oled-bonnet
	monoledctl setup adafruit-pioled
	monoledctl setup --undo
	cmp before $config
}

test_lines_that_end_in_cr() {
	pose_as_pi
	rig plug
	printf '[cm4]\rotg_mode=1\r' | tee before >$config
	says 1 'end in CR alone' monoledctl setup
	cmp before $config
}

test_saved_by_another_editor() {
	pose_as_pi
	rig plug
	: >$config
	monoledctl setup adafruit-oled-bonnet
	{ printf '\357\273\277' && sed 's/^/  /; s/$/ \r/' $config && printf a=1; } >saved
	cp saved $config
	says 0 'set up already' monoledctl setup adafruit-oled-bonnet
	monoledctl setup --undo
	[ "$(cat $config)" = a=1 ]
}

# The earlier of two would otherwise come to win.
test_parameter_given_twice() {
	pose_as_pi dtoverlay=monoled-i2c dtparam=brightness=1 dtparam=brightness=2
	rig plug
	monoledctl setup brightness=3
	[ "$(lines $config)" = dtoverlay=monoled-i2c,brightness=3 ]
	monoledctl setup --undo
	cmp before $config
}

test_only_the_change_is_shown() {
	pose_as_pi a=1
	rig plug
	monoledctl setup adafruit-oled-bonnet
	sed -i 's/^dtoverlay=monoled-i2c$/&\ndtparam=dither/' $config
	says 0 Changed monoledctl setup --rotation 180
	grep '^  [-+]' said | cut -c3- >shown
	diff - shown <<-'EOF'
		- dtoverlay=monoled-i2c
		- dtparam=dither
		+ dtoverlay=monoled-i2c,dither,rotation=180
		+ # Replaced by monoledctl setup: dtparam=dither
	EOF
	[ "$(grep -c '^# End' $config)" = 2 ]
}

# The firmware would look for an overlay with the comment in its name.
test_comment_at_the_end_of_the_line() {
	pose_as_pi 'dtoverlay=monoled-i2c # the panel'
	rig plug
	says 1 'config.txt:1: the firmware reads the comment' monoledctl doctor
	monoledctl setup
	[ "$(lines $config)" = dtoverlay=monoled-i2c ]
	monoledctl setup --undo
	cmp before $config
}

test_own_lines_for_modprobe() {
	pose_as_pc
	rig plug
	monoledctl setup
	echo 'blacklist ssd1307fb' | tee own >>$options
	echo 'options monoled rotation=180 dither=Y' | tee -a own >>$options
	echo rtc-ds1307 >>$modules
	monoledctl setup --rotation 0
	rmmod monoled
	modprobe monoled
	[ "$(monoledctl get rotation dither | xargs)" = '0 1' ]
	says 0 'set up already' monoledctl setup
	monoledctl setup --undo
	cmp own $options
	[ "$(cat $modules)" = rtc-ds1307 ]
}

test_first_release_is_undone() {
	pose_as_pi
	for name in plain crlf board replaced; do
		cp $old/$name.txt $config
		cp $old/$name.before $config.before-monoled
		cp $old/pi.modules $modules
		monoledctl setup --undo
		cmp $old/$name.before $config
		[ -z "$(find $boot /etc/modules-load.d -name '*-monoled' -o -name '*.conf')" ]
	done
	cp $old/pc.options $options
	cp $old/pc.modules $modules
	monoledctl setup --undo
	[ -z "$(find /etc/modprobe.d /etc/modules-load.d -type f)" ]
}

test_first_release_after_edits() {
	pose_as_pi
	mkdir -p /etc/monoled
	cp $old/1-003c.conf /etc/monoled
	sed "s/^dtoverlay=monoled-i2c\$/$second\\n&\\ndtparam=rotation=180/" $old/plain.txt >$config
	echo 'options monoled idle_off=60' | cat $old/pc.options - >$options
	monoledctl setup --undo
	[ "$(xargs <$config)" = "$(xargs <$old/plain.before) $second dtoverlay= dtparam=rotation=180" ]
	[ "$(cat $options)" = 'options monoled idle_off=60' ]
}

test_first_release_is_set_up_again() {
	pose_as_pi
	rig plug
	cp $old/board.txt $config
	cp $old/pi.modules $modules
	monoledctl setup
	cmp $old/board.txt $config
	cmp $old/pi.modules $modules
	monoledctl setup adafruit-pioled
	[ "$(lines $config)" = "$(lines $old/board.before) [all] dtoverlay=monoled-i2c,height=32 dtoverlay=" ]
	monoledctl setup --undo
	cmp $old/board.before $config
}

# While a question waits, the owner edits config.txt and starts another setup.
test_two_at_once() {
	pose_as_pi dtoverlay=monoled-keys,up=5
	rig plug
	rm -f keys && mkfifo keys
	typist monoledctl setup down=6 <keys >asked 2>&1 &
	exec 3>keys
	until grep -q 'keep 128x64' asked; do sleep 0.2; done
	sed -i '1i arm_boost=1' $config
	monoledctl setup --force brightness=9 >said 2>&1 3>&- &
	sleep 2
	[ "$(grep -c brightness $config)" = 0 ]
	printf '\nn\n\n' >&3
	exec 3>&-
	wait
	[ "$(lines $config)" = 'arm_boost=1 dtoverlay=monoled-keys,up=5,down=6 dtoverlay=monoled-i2c,rotation=180,brightness=9 dtoverlay=' ]
}

# cost COUNT: the milliseconds and kilobytes of setup, doctor and --undo, with 6 lines for each
cost() {
	seq "$1" | sed 's/.*/[pi4]\ndtoverlay=monoled-own\ndtparam=speed=&\n# &\n[all]\nx&=1/' >>$config
	touch $boot/overlays/monoled-own.dtbo
	command time -o cost -f '%e %M' sh -c 'monoledctl setup dither; monoledctl doctor; monoledctl setup --undo' >/dev/null
	awk '{ print int($1 * 1000), $2 }' cost
}

test_cost_grows_in_step() {
	pose_as_pi dtoverlay=monoled-i2c
	rig plug
	monoledctl setup
	cost 250 >small
	cp before $config
	cost 1000 >large
	read -r small_ms small_kb <small
	read -r large_ms large_kb <large
	[ "$large_ms" -lt $((small_ms * 5)) ]
	[ "$large_kb" -lt $((small_kb * 4)) ]
}

# The first release's overlays had "negative" for "invert", and its setup could write that.
test_upgrade_renames_negative() {
	pose_as_pi
	rig plug
	cp $old/plain.before before
	sed 's/^dtoverlay=monoled-i2c/&,negative,dither/' $old/plain.txt >$config
	echo dtoverlay=monoled-i2c,address=0x3d,negative | tee -a before >>$config
	says 0 '^  \+ dtoverlay=monoled-i2c,invert,dither$' monoledctl upgrade
	[ "$(lines $config)" = "$(xargs <$old/plain.before) dtoverlay=monoled-i2c,invert,dither \
dtoverlay= dtoverlay=monoled-i2c,address=0x3d,negative" ]
	[ -z "$(monoledctl upgrade)" ]
	says 1 "no parameter 'negative' .did you mean 'invert'" monoledctl doctor
	monoledctl setup --address 0x3c
	[ "$(monoledctl get invert dither | xargs)" = '1 1' ]
	monoledctl setup --undo
	cmp before $config
}

test_doctor_names_the_old_parameter_panel() {
	pose_as_pi
	mkdir -p /etc/modprobe.d
	echo 'options monoled i2c_bus=1 panel=ssd1306-128x32' >/etc/modprobe.d/oled.conf
	says 1 "^FAULT +/etc/modprobe.d/oled.conf:1: the module has no parameter 'panel'" \
		monoledctl doctor
	rm /etc/modprobe.d/oled.conf
}

test_setup_carries_negative_over() {
	pose_as_pi dtoverlay=monoled-i2c,negative
	rig plug
	monoledctl setup --rotation 180
	[ "$(lines $config)" = dtoverlay=monoled-i2c,invert,rotation=180 ]
}
