# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The recipes, and other users of fbdev, whose programs are too large for make test.
# rig: -p ffmpeg,fbi,fonts-dejavu-core,gcc,libc6-dev,libdrm-dev,pkgconf,python3-pil -t 1200
# rig: -p fbset,libsdl1.2debian,mplayer
# rig: -f Documentation/recipes.md -f tools/tests/harness/recipe.sh -f tools/examples

# shellcheck source=tools/tests/harness/recipe.sh
. /root/recipe.sh

# Two seconds of mid grey, twice the panel's size; then one of blocks with black bars beside them.
test_ffmpeg() {
	desk
	python3 - <<-'END'
	import random
	from PIL import Image
	random.seed(1)
	blocks = Image.frombytes("1", (8, 8), random.randbytes(8))
	wanted = Image.new("1", (128, 64))
	wanted.paste(blocks.resize((64, 64)), (32, 0))
	wanted.save("wanted.pbm")
	with open("frames", "wb") as frames:
	    frames.write(b"\x80" * 128 * 128 * 20)
	    frames.write(blocks.resize((128, 128)).convert("L").tobytes() * 10)
	END
	ffmpeg -nostdin -y -f rawvideo -pix_fmt gray -s 128x128 -r 10 -i frames -c:v libx264 \
		-pix_fmt yuv420p video.mp4
	recipe 'Video with ffmpeg' &
	eventually half_of_the_square_is_lit
	wait $!
	rig settle
	rig glass got.pbm
	# Scaling greys the blocks' edges, so their middles are compared.
	python3 - <<-'END'
	from PIL import Image
	got, wanted = (Image.open(name).resize((16, 8)) for name in ("got.pbm", "wanted.pbm"))
	assert got.tobytes() == wanted.tobytes()
	END
}

half_of_the_square_is_lit() {
	grep -Eq '^\.{32}(#\.){32}\.{32}$' /sys/kernel/debug/oledsim/panel/a/glass &&
		[ "$(lit_pixels)" = 2048 ]
}

test_fbi() {
	desk
	rig noise 1 noise.pbm
	python3 -c 'from PIL import Image; Image.open("noise.pbm").save("picture.png")'
	trap 'kill $(pidof fbi)' EXIT
	recipe 'Pictures with fbi'
	eventually rig expect noise.pbm
}

all_is_lit() {
	[ "$(lit_pixels)" = 8192 ]
}

test_fbset_asks_for_other_modes() {
	desk
	for request in '-depth 1' '-depth 8' '-depth 24' '-vyres 128' 640x480-60; do
		# shellcheck disable=SC2086 # words
		fbset $request
		fbset | grep 'geometry 128 64 128 64 32$'
	done
}

# It asks for a second page, and copes with one.
test_mplayer() {
	desk params=fb_bpp=16
	head -c $((128 * 64 * 6)) /dev/zero | tr '\0' '\377' >white.y
	mplayer -noconfig all -nolirc -noconsolecontrols -quiet -nosound -vo fbdev \
		-demuxer rawvideo -rawvideo w=128:h=64:y8:fps=2 white.y &
	eventually all_is_lit
	wait $!
}

# It finds its modes by asking for each in fbset's /etc/fb.modes.
test_sdl_1_2() {
	desk params=fb_bpp=16
	rig console
	trap '' HUP
	SDL_NOMOUSE=1 SDL_VIDEODRIVER=fbcon python3 - <<-'END'
	import ctypes, time
	sdl = ctypes.CDLL("libSDL-1.2.so.0")
	sdl.SDL_SetVideoMode.restype = ctypes.c_void_p
	assert sdl.SDL_Init(0x20) == 0
	screen = ctypes.c_void_p(sdl.SDL_SetVideoMode(128, 64, 16, 0))
	assert screen
	sdl.SDL_ShowCursor(0)
	sdl.SDL_FillRect(screen, (ctypes.c_int16 * 4)(8, 4, 30, 20), 0xffff)
	sdl.SDL_Flip(screen)
	time.sleep(0.5)
	glass = open("/sys/kernel/debug/oledsim/panel/a/glass").read()
	sdl.SDL_Quit()
	assert glass.split() == ["." * 128] * 4 + ["." * 8 + "#" * 30 + "." * 90] * 20 + ["." * 128] * 40, glass
	END
}

square_is_lit() {
	[ "$(lit_pixels)" = 144 ]
}

test_libdrm_client() {
	desk
	rig noise 1 noise.pbm
	rig draw noise.pbm
	cd examples || exit
	recipe 'A libdrm client' >said &
	eventually square_is_lit
	monoledctl show ../noise.pbm 2>&1 | grep -q 'another program'
	wait $!
	grep -Eq '^500 frames, [0-9]+ a second$' said
	rig note "bounce: $(cat said)"
	rig expect ../noise.pbm
	[ "$(awk '$1 == "frames" { print $2 }' /sys/kernel/debug/dri/0/stats)" -ge 500 ]
}

# The glass has the host's name and this second's time, as Pillow draws them.
status_is_shown() {
	python3 - <<-'END'
	import time
	from PIL import Image, ImageDraw
	time.sleep(1.5 - time.time() % 1)
	glass = open("/sys/kernel/debug/oledsim/panel/a/glass").read().replace("\n", "")
	wanted = Image.new("L", (128, 20))
	ImageDraw.Draw(wanted).text((0, 0), "monoled", fill=1)
	ImageDraw.Draw(wanted).text((80, 0), time.strftime("%H:%M:%S"), fill=1)
	ImageDraw.Draw(wanted).text((0, 10), "no network", fill=1)
	assert glass.startswith("".join(".#"[lit] for lit in wanted.tobytes()))
	END
}

status_screen() {
	desk "$@"
	cd examples || exit
	recipe 'A status screen in Python' &
	sleep 5
	status_is_shown
	status_is_shown
}

test_status_screen() {
	status_screen
}

test_status_screen_at_16_bits() {
	status_screen params=fb_bpp=16
}

test_status_screen_at_1_bit_on_128x32() {
	status_screen params=fb_bpp=1 glass=128x32
}
