# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The recipes whose programs are too large for make test.
# rig: -p ffmpeg,fbi,fonts-dejavu-core,gcc,libc6-dev,libdrm-dev,pkgconf,python3-pil -t 1200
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
