# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# monoledctl setup with a board's name or with keys. boards.c lights each board.
# rig: -f tools/tests/harness/says.sh -f tools/tests/harness/pi.sh

# shellcheck source=tools/tests/harness/says.sh
. /root/says.sh
# shellcheck source=tools/tests/harness/pi.sh
. /root/pi.sh

bonnet_keys=dtoverlay=monoled-keys,up=17,down=22,left=27,right=23,enter=4,button1=5,button2=6

overlays() {
	grep -E '^dt(overlay|param)=.' $config | xargs
}

files() {
	find /etc/monoled /etc/modules-load.d /etc/modprobe.d -type f | sort | xargs -r md5sum
}

test_list_and_refusals() {
	pose_as_pi a=1
	says 1 'no panel answers at 0x3c' monoledctl setup adafruit-pioled
	rig plug
	says 0 '^uctronics-u6143-new .*not expected to work' as_nobody setup --list
	grep -q 'No board has been tried on hardware' said
	says 0 "one owner's code" as_nobody setup --list waveshare-2.23-hat
	says 1 'needs root' as_nobody setup argon
	says 2 "did you mean 'adafruit-pioled'" monoledctl setup pioled
	says 2 "did you mean 'pironman'" monoledctl setup pironmam
	says 2 "did you mean 'uctronics-u6143-old' or 'uctronics-u6143-new'" monoledctl setup uctronics
	says 2 "did you mean 'dither'" monoledctl setup ditter
	says 2 'names the boards' monoledctl setup xyzzy
	says 2 'name one board' monoledctl setup argon pironman
	says 1 'not expected to work, so nothing was changed' monoledctl setup uctronics-u6143-new
	says 2 "up can't be 'x'" monoledctl setup waveshare-1.3-hat up=x
	says 2 "up and down can't both be on GPIO 19" monoledctl setup waveshare-1.3-hat up=19
	says 2 "D/C and up can't both be on GPIO 24" monoledctl setup waveshare-1.3-hat up=24
	[ "$(rig stat messages)" = 0 ]
	cmp before $config
	[ -z "$(files)" ]
	rm $config
	says 1 'needs a Raspberry Pi' monoledctl setup argon
}

test_words_win_and_stay() {
	pose_as_pi
	rig plug
	says 0 'A reboot is needed to start the keys' typist monoledctl setup Adafruit-OLED-Bonnet
	shows_card
	[ "$(overlays)" = "dtoverlay=monoled-i2c $bonnet_keys" ]
	monoledctl setup adafruit-oled-bonnet --rotation 180 --chip ssd1306 up=22 down=17 button3=12 button4=13
	[ "$(awk 'length > 98' $config)" = '' ]
	pi_reboot
	monoledctl test
	says 0 'keys are an input device: .*button4=13 down=17 .* up=22' monoledctl doctor
	monoledctl setup brightness=9
	says 0 'A reboot is needed to start the keys' monoledctl setup adafruit-oled-bonnet
	[ "$(overlays)" = "dtoverlay=monoled-i2c,rotation=180,brightness=9 $bonnet_keys,button3=12 dtparam=button4=13" ]
	says 0 'free the GPIOs' monoledctl setup adafruit-oled-bonnet --no-keys
	[ "$(overlays)" = dtoverlay=monoled-i2c,rotation=180,brightness=9 ]
	monoledctl setup --undo
	cmp before $config

	monoledctl setup waveshare-1.3-hat --rotation 0 --no-keys
	says 0 'set up already' monoledctl setup waveshare-1.3-hat --no-keys
	[ "$(overlays)" = dtoverlay=monoled-spi,chip=sh1106 ]
	monoledctl setup waveshare-2.23-hat --bus 1
	[ "$(overlays)" = dtoverlay=monoled-i2c,chip=ssd1305,height=32,reset_pin=25,vcomh=0 ]
}

# From each board to the next, the files are as if that one had been the first.
test_change_of_board() {
	pose_as_pi '[pi5]' a=1
	rig plug sim=strict=0
	rig plug address=0x3d
	boards='waveshare-1.3-hat waveshare-oled-lcd-hat adafruit-pioled adafruit-oled-bonnet
		coral-environmental waveshare-oled-lcd-hat waveshare-1.3-hat argon'
	for board in $boards; do
		monoledctl setup "$board"
		{ sort $config && files; } >"$board.first"
		monoledctl setup --undo
	done
	for board in $boards; do
		monoledctl setup "$board"
		{ sort $config && files; } | diff "$board.first" -
		monoledctl setup "$board" dither >/dev/null
	done
	monoledctl setup --undo
	cmp before $config
}

test_change_of_board_keeps_what_is_not_its() {
	pose_as_pi dtoverlay=monoled-i2c,height=48 dtoverlay=monoled-keys,up=12
	rig plug glass=128x32
	monoledctl setup --spi spi0-1 dc_pin=5 reset_pin=6
	monoledctl setup waveshare-2.23-hat
	echo b=2 >>$config
	monoledctl setup adafruit-pioled
	shows_card
	[ "$(overlays)" = 'dtoverlay=monoled-i2c,height=32 dtoverlay=monoled-keys,up=12 dtoverlay=monoled-spi,spi0-1,dc_pin=5,reset_pin=6' ]
	monoledctl setup --undo
	echo b=2 | cat before - | cmp - $config
}

test_board_with_a_reset_pin() {
	pose_as_pi
	says 0 'A reboot is needed to let the panel out' monoledctl setup adafruit-2.23
	monoledctl setup --undo
	pi_dtoverlay
	rig allow-log 'no answer'
	says 1 'no panel answers at 0x3c' monoledctl setup adafruit-2.23
	cmp before $config

	rig down
	rig plug chip=ssd1305 glass=128x32 sim='col=0 reset=4'
	says 0 'needs no reboot' monoledctl setup adafruit-2675-white
	says 0 'A reboot is needed' monoledctl setup adafruit-2.23
	[ "$(overlays)" = dtoverlay=monoled-i2c,chip=ssd1305,height=32,reset_pin=4 ]
}

test_makers_service_is_left_running() {
	pose_as_pi
	rig plug
	sleep 100 3</dev/i2c-1 &
	sleep 0.1
	says 1 'ExecStart=monoledctl run -- ' monoledctl setup argon
	grep -q 'also runs the fan' said
	says 1 'pironman5 -oe false' monoledctl setup pironman
	cmp before $config
	says 0 'systemctl restart argononed' monoledctl setup argon --force
	shows_card
	kill $!
}

test_own_keys() {
	pose_as_pi
	rig plug
	says 2 "SDA and up can't both be on GPIO 2" monoledctl setup up=2
	monoledctl setup up=17
	says 0 'note +the keys are in config.txt, but' monoledctl doctor
	mv $boot/overlays/monoled-keys.dtbo .
	says 1 'the overlay for the keys is missing' monoledctl doctor
	mv monoled-keys.dtbo $boot/overlays
	pi_dtoverlay
	says 0 'The keys are the input device' monoledctl setup enter=22
	[ "$(overlays)" = 'dtoverlay=monoled-i2c dtoverlay=monoled-keys,up=17,enter=22' ]
	says 0 'set up already' monoledctl setup
	echo monoled-keys >/sys/bus/platform/drivers/gpio-keys/unbind
	says 1 'gpio-keys has not taken the keys: enter=22 up=17' monoledctl doctor
	monoledctl setup --undo
	cmp before $config
}
