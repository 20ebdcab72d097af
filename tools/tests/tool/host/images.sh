#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# monoledctl's reading of images under ASan and UBSan, on files that others' encoders wrote.
set -euo pipefail
# shellcheck source=tools/rig/lib.sh
. "$(dirname "$0")/../../../rig/lib.sh"

need imagemagick libjpeg-turbo-progs webp
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
SOURCES='base/util.c image/*.c' build_tool "$work/tool" \
	'-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all' "$TOP/tools/tests/tool/host/fit.c"
mv tool/monoledctl fit
# The tool keeps all its memory until it exits, so a leak scan could find nothing.
export ASAN_OPTIONS=exitcode=99:detect_leaks=0 UBSAN_OPTIONS=exitcode=99
export LC_ALL=C MAGICK_THREAD_LIMIT=1

# bytes HEX...
bytes() {
	printf %b "$(sed -E 's/ //g; s/../\\x&/g' <<<"$*")"
}

# patched FILE OFFSET HEX: the file with those bytes overwritten
patched() {
	head -c "$2" "$1"
	bytes "$3"
	tail -c +$(($2 + ${#3} / 2 + 1)) "$1"
}

# shows FILE [WANTED.pbm [OPTION]...]
shows() {
	./fit "$1" "${@:3}" >got.pbm
	cmp got.pbm "${2:-blocks.pbm}"
}

# lights FILE PERCENT [OPTION]...: that share of the pixels, within 2
lights() {
	local share

	share=$(./fit "$1" "${@:3}" | convert pbm:- -format '%[fx:round(100*mean)]' info:)
	((share >= $2 - 2 && share <= $2 + 2))
}

# refused FILE REGEX: soon, in one line, and with nothing drawn
refused() {
	local status=0

	timeout 20 ./fit "$1" >got.pbm 2>error || status=$?
	cat error
	[[ $status == 1 && ! -s got.pbm && $(wc -l <error) == 1 && $(<error) =~ $2 ]]
}

# Blocks of 8x8, which JPEG keeps exact, with no symmetry; and noise, which shows any slip.
convert -seed 1 -size 16x8 xc: -channel R -fx 'rand()>.5' -separate +channel -scale 800% blocks.pbm
convert -seed 2 -size 128x64 xc: -channel R -fx 'rand()>.5' -separate +channel noise.pbm
convert blocks.pbm -type TrueColor blocks.ppm
convert blocks.pbm -strip blocks.png
cjpeg -quality 95 blocks.ppm >blocks.jpg

test_png_of_each_type_and_depth() {
	local kind interlace

	for kind in 0/{1,2,4,8,16} 2/{8,16} 3/{1,2,4,8} 4/{8,16} 6/{8,16}; do
		for interlace in None PNG; do
			convert noise.pbm -strip -interlace $interlace -define png:color-type="${kind%/*}" \
				-define png:bit-depth="${kind#*/}" a.png
			# The encoder is free to ignore what it was asked for.
			[[ $(od -An -tu1 -j24 -N2 a.png | awk '{ print $2 "/" $1 }') == "$kind" ]]
			shows a.png noise.pbm
		done
	done
}

test_png_interlaced_with_empty_passes() {
	local size

	for size in 1x1 2x1 1x5 3x3 5x2 9x7; do
		convert noise.pbm -crop $size+3+0 +repage -write small.pbm -interlace PNG a.png
		shows a.png small.pbm $size
	done
}

test_png_transparency_is_dark() {
	local kind

	convert noise.pbm -alpha copy -fill white -colorize 100 white.png
	convert noise.pbm -alpha copy -fill black -colorize 100 black.png
	for kind in png8 png32 png64; do
		convert white.png $kind:a.png
		shows a.png noise.pbm
	done
	shows black.png noise.pbm
	shows black.png noise.pbm invert
	# A colour key in place of an alpha channel
	convert noise.pbm -fill yellow -opaque black -transparent yellow png24:a.png
	grep -q tRNS a.png
	shows a.png noise.pbm
	convert -size 128x64 'xc:rgba(255,255,255,0.25)' png32:a.png
	lights a.png 25
}

test_greys_and_colours_keep_their_brightness() {
	local row format

	for row in '#404040 25' '#808080 50' '#c0c0c0 75' 'red 30' 'lime 60' 'blue 10'; do
		for format in png8 png48 jpg; do
			convert -size 128x64 "xc:${row% *}" $format:flat
			lights flat "${row#* }"
		done
		convert -size 128x64 "xc:${row% *}" -colorspace CMYK jpg:flat
		lights flat "${row#* }"
	done
	convert -size 128x64 'xc:#909090' a.png
	lights a.png 100 no-dither
	lights a.png 0 no-dither invert
}

test_jpeg_of_each_kind() {
	local options

	for options in -baseline -progressive -grayscale '-grayscale -progressive' -rgb -optimize \
		-arithmetic '-restart 1' '-sample '{1x1,2x1,1x2,4x1}; do
		# shellcheck disable=SC2086 # several words
		cjpeg -quality 95 $options blocks.ppm >a.jpg
		shows a.jpg
	done
	for options in None JPEG; do
		convert blocks.ppm -colorspace CMYK -interlace $options -quality 95 a.jpg
		shows a.jpg
	done
	# Webcams pad their frames.
	{ head -c -2 blocks.jpg && bytes 0102030405060708090a0b0c0d0e ffd9; } >a.jpg
	shows a.jpg
	{ head -c 20 blocks.jpg && head -c 100 /dev/zero && tail -c +21 blocks.jpg; } >a.jpg
	shows a.jpg
	head -c -200 a.jpg >short.jpg
	refused short.jpg 'cut short'
	# Phones append a video or a depth map.
	cat blocks.jpg blocks.png >a.jpg
	shows a.jpg
}

# with_exif FILE HEX...: the JPEG with that TIFF structure of 26 bytes
with_exif() {
	bytes ffd8 ffe1 0022 457869660000 "${@:2}"
	tail -c +3 "$1"
}

test_jpeg_turned_by_exif() {
	local turn

	for turn in {1..8}; do
		with_exif blocks.jpg 4d4d002a 00000008 0001 0112 0003 00000001 "000$turn" 0000 00000000 >a.jpg
		with_exif blocks.jpg 49492a00 08000000 0100 1201 0300 01000000 "0${turn}00" 0000 00000000 >b.jpg
		convert a.jpg -auto-orient -threshold 50% upright.pbm
		((turn == 1)) || [[ $(cksum <upright.pbm) != $(cksum <blocks.pbm) ]]
		shows a.jpg upright.pbm "$(identify -format %wx%h upright.pbm)"
		shows b.jpg upright.pbm "$(identify -format %wx%h upright.pbm)"
	done
}

test_damaged_exif_is_ignored() {
	with_exif blocks.jpg 4d4d002a fffffffe 0001 0112 0003 00000001 0006 0000 00000000 >a.jpg
	shows a.jpg
	with_exif blocks.jpg 4d4d002a 00000008 ffff 0111 0003 00000001 0006 0000 00000000 >a.jpg
	shows a.jpg
	with_exif blocks.jpg 4d4d002a 00000008 0001 0112 0003 00000001 0009 0000 00000000 >a.jpg
	shows a.jpg
}

test_pbm_as_editors_save_it() {
	local filter

	shows noise.pbm noise.pbm
	convert noise.pbm -compress none plain.pbm
	for filter in '' 's/$/\r/' '1s/^/\xef\xbb\xbf/' '1a# by GIMP' '2s/$/# size/' '3,$ s/ //g' \
		's/ /\t/g' G; do
		sed "$filter" plain.pbm >a.pbm
		shows a.pbm noise.pbm
	done
	sed '1,2s/$/\r/' noise.pbm >a.pbm
	shows a.pbm noise.pbm
	convert noise.pbm -crop 13x7+0+0 +repage odd.pbm
	shows odd.pbm odd.pbm 13x7
}

test_each_other_format() {
	local kind

	for kind in GIF GIF87 BMP BMP2 BMP3 PGM PPM PAM; do
		convert noise.pbm "$kind:a"
		shows a noise.pbm
		shows - noise.pbm < <(cat a)
	done
	for kind in '-type TrueColor BMP' '-type Palette -compress RLE BMP3' '-interlace GIF GIF' \
		'-compress none '{PGM,PPM} '-depth '{4,8,16}' '{PGM,PPM,PAM} '-define webp:lossless=true WEBP'; do
		# shellcheck disable=SC2086 # several words
		convert noise.pbm $kind:a
		shows a noise.pbm
	done
	convert blocks.pbm -quality 95 WEBP:a
	shows a blocks.pbm no-dither
	# ImageMagick sets the bits of black, and a bit that is set is lit.
	convert noise.pbm -negate a.xbm
	shows a.xbm noise.pbm
	sed '1i/* A comment, as GIMP writes one */
		s/static char/static unsigned char/; s/$/\r/' a.xbm >b.xbm
	shows b.xbm noise.pbm
}

test_two_colours_are_exact() {
	local pair format

	# Dark on darker, light on lighter, and colours that are far from black and white
	for pair in 'black navy' 'black cyan' '#e0e0e0 white' 'blue yellow' 'red lime' '#101010 #111111'; do
		for format in png24 gif bmp3 ppm; do
			convert noise.pbm -depth 8 +dither +level-colors "${pair/ /,}" $format:a
			shows a noise.pbm
		done
	done
	convert noise.pbm -negate negative.pbm
	shows a negative.pbm invert
	# Both have a brightness of 60, so the rarer is lit.
	convert -size 128x64 xc:black +antialias -fill white -draw 'line 0,0 127,63' line.pbm
	convert line.pbm -depth 8 +level-colors '#c80000,#006400' png24:a
	shows a line.pbm
}

# stripes SIDE WIDTH: a square of upright stripes, each that wide
stripes() {
	convert -size "$1x$1" xc: -fx "floor(i / $2) % 2" -threshold 50% "${@:3}"
}

test_pixel_art_keeps_even_stripes() {
	local row side width shown_side shown_width

	for row in '48 1 48 1' '30 1 60 2' '20 1 60 3' '50 5 50 5' '480 10 48 1' '300 10 60 2' '96 2 48 1'; do
		read -r side width shown_side shown_width <<<"$row"
		stripes "$side" "$width" a.png
		stripes "$shown_side" "$shown_width" -background black -gravity center -extent 128x64 a.pbm
		shows a.png a.pbm
	done
	# A photo is not held to whole numbers.
	convert -size 48x48 gradient:'#ffffff-#808080' \( +clone -rotate 90 \) +clone -combine a.png
	[[ $(./fit a.png no-dither | convert pbm:- -format %@ info:) == 64x64+32+0 ]]
}

# chunk TYPE HEX: of a PNG, with its checksum
chunk() {
	local crc

	crc=$({ printf %s "$1" && bytes "$2"; } | gzip | tail -c 8 | od -An -N4 -tx4 --endian=little)
	bytes "$(printf %08x $((${#2} / 2)))"
	printf %s "$1"
	bytes "$2$crc"
}

test_png_and_webp_turned_by_exif() {
	local turn exif file size

	convert blocks.pbm -define webp:lossless=true plain.webp
	for turn in 3 6 7; do
		exif=4d4d002a000000080001011200030000000100${turn/#/0}000000000000
		with_exif blocks.jpg "$exif" | convert jpg:- -auto-orient -threshold 50% upright.pbm
		size=$(identify -format %wx%h upright.pbm)
		{ head -c 33 blocks.png && chunk eXIf "$exif" && tail -c +34 blocks.png; } >early.png
		{ head -c -12 blocks.png && chunk eXIf "$exif" && tail -c 12 blocks.png; } >late.png
		bytes "$exif" >bare.exif
		bytes 457869660000 "$exif" >marked.exif
		webpmux -set exif bare.exif plain.webp -o bare.webp
		webpmux -set exif marked.exif plain.webp -o marked.webp
		for file in early.png late.png bare.webp marked.webp; do
			shows $file upright.pbm "$size"
		done
	done
}

test_gif_frames_and_times() {
	local i way

	for i in 0 1 2 3; do
		convert -size 128x64 xc:black +antialias -fill white \
			-draw "rectangle $((i * 20)),$((i * 9)) $((i * 20 + 30)),$((i * 9 + 20))" frame$i.pbm
	done
	cat frame?.pbm >all.pbm
	# Whole frames, patches, patches with holes, and each way to dispose of a frame
	for way in '' '-layers OptimizeFrame' '-layers Optimize' \
		'-transparent black -set dispose '{Background,Previous}' -trim'; do
		# shellcheck disable=SC2086 # several words
		convert -delay 7 -loop 0 frame?.pbm $way a.gif
		shows a.gif all.pbm
		[[ $(./fit a.gif times) == '0: 70 70 70 70' ]]
	done
	convert -loop 1 -delay 0 frame0.pbm -delay 250 frame1.pbm a.gif
	[[ $(./fit a.gif times) == '1: 100 2500' ]]
}

test_kind_is_told_by_content() {
	cp blocks.png 'a b.jpg'
	cp blocks.jpg ä.PNG
	shows 'a b.jpg'
	shows ä.PNG
	shows - < <(cat blocks.png)
}

test_fit_keeps_shape_and_centres() {
	convert blocks.pbm -scale 16x8 tiny.png
	shows tiny.png
	convert blocks.pbm -scale 3200% ppm:- | cjpeg -quality 95 >photo.jpg
	shows photo.jpg
	convert blocks.pbm -scale 50% -background black -gravity center -extent 128x32 wide.pbm
	shows blocks.png wide.pbm 128x32
	convert blocks.pbm -scale 50% -background black -gravity center -extent 64x128 tall.pbm
	shows blocks.png tall.pbm 64x128
	{ echo P4 65535 1 && head -c 8192 /dev/zero; } >line.pbm
	convert -size 128x64 xc:black +antialias -fill white -draw 'line 0,31 127,31' wanted.pbm
	shows line.pbm wanted.pbm
}

test_other_files_are_named() {
	convert blocks.pbm TIFF:a.png
	refused a.png 'this is TIFF; convert'
	# The library would run this as a script.
	printf 'push graphic-context\nviewbox 0 0 8 8\npop graphic-context\n' >a.mvg
	refused a.mvg 'not a PNG, JPEG, GIF'
	echo '<svg xmlns="http://www.w3.org/2000/svg"/>' >a.png
	refused a.png 'this is SVG'
	echo P1 1 1 0 | iconv -t UTF-16 >a.pbm
	refused a.pbm 'this is UTF-16'
	refused /dev/null 'is empty'
	refused /dev/zero 'not a PNG, JPEG, GIF, BMP, WebP, XBM or PNM image'
	refused . 'Is a directory'
	refused absent 'No such file'
}

test_cut_files_are_refused() {
	local file size length

	cjpeg -progressive blocks.ppm >progressive.jpg
	for file in blocks.{png,jpg,pbm} progressive.jpg; do
		size=$(stat -c %s "$file")
		for length in 4 9 30 $((size / 2)) $((size - 20)) $((size - 3)); do
			head -c $length "$file" >short
			refused short 'cut short'
		done
	done
	for file in noise.{gif,bmp,webp,xbm,pgm,ppm,pam}; do
		convert noise.pbm "$file"
	done
	convert noise.pbm blocks.pbm noise.pbm moving.gif
	for file in noise.{gif,bmp,webp,xbm,pgm,ppm,pam} moving.gif; do
		size=$(stat -c %s "$file")
		for length in 30 $((size / 2)) $((size - 20)); do
			head -c $length "$file" >short
			refused short 'cut short'
		done
	done
}

test_broken_files_are_refused() {
	patched blocks.png 60 ffff >a.png
	refused a.png 'broken.* PNG'
	sed 's/\r$//' blocks.png >a.png
	refused a.png 'broken.* PNG'
	patched blocks.jpg 700 ffd9 >a.jpg
	refused a.jpg 'broken.* JPEG'
	refused <(echo P1 2 1 0 2) 'neither 0 nor 1'
	refused <(echo P1 -2 1 0 1) 'whole numbers'
	refused <(echo P1 0 0) 'broken.* PBM'
}

# png_of_size HEX: a file whose header, checksum included, claims that width and height
png_of_size() {
	local crc

	patched blocks.png 16 "$1" >claim.png
	crc=$(tail -c +13 claim.png | head -c 17 | gzip | tail -c 8 | od -An -N4 -tx4 --endian=little)
	patched claim.png 29 "${crc// /}"
}

# jpeg_of_size FILE MARKER HEX: the same, with the height first
jpeg_of_size() {
	patched "$1" $(($(grep -obUaP "\xff\x$2" "$1" | head -n 1 | cut -d: -f1) + 5)) "$3"
}

test_huge_files_are_refused() {
	refused <(png_of_size 7fffffff7fffffff) 'broken.* PNG: Invalid IHDR'
	refused <(png_of_size 0000271000002710) 'too large: 10000x10000'
	refused <(png_of_size 00001f4000001f40) 'broken.* PNG'
	refused <(jpeg_of_size blocks.jpg c0 fde8fde8) 'too large: 65000x65000'
	refused <(jpeg_of_size blocks.jpg c0 1f401f40) 'broken.* JPEG'
	cjpeg -progressive -sample 1x1 blocks.ppm >a.jpg
	refused <(jpeg_of_size a.jpg c2 1f401f40) 'too large: decoding'
	refused <(echo P4 65536 65536) 'too large'
	refused <(echo P4 99999999999999999999999 1) 'too large'
	refused <(echo P6 60000 60000 255) 'too large'
	# Three frames on a picture of 6000x6000
	convert noise.pbm blocks.pbm noise.pbm a.gif
	refused <(patched a.gif 6 70177017) 'too large: at 6000x6000 the limit is 1 frames'
	refused <(patched a.gif 6 ffffffff) 'too large: 65535x65535'
	cp blocks.png a.png
	truncate -s 5G a.png
	refused a.png 'too large: the limit is 64 MiB'
	refused <(cat blocks.png /dev/zero) 'too large: the limit is 64 MiB'
}

test_jpeg_with_endless_scans_is_refused() {
	local i

	{
		echo '0,1,2: 0-0, 0, 0;'
		for i in {1..40}; do
			echo "0: $i-$i, 0, 0; 1: $i-$i, 0, 0;"
		done
	} >scans
	cjpeg -scans scans blocks.ppm >a.jpg
	refused a.jpg 'exceeds maximum scans .64.'
}

# Either verdict will do, but no crash, hang or sanitizer report. DAMAGE sets how many tries.
test_random_damage_is_survived() {
	local file i status hex

	RANDOM=1
	cjpeg -progressive blocks.ppm >a.jpg
	with_exif a.jpg 4d4d002a 00000008 0001 0112 0003 00000001 0006 0000 00000000 >turned.jpg
	convert noise.pbm blocks.pbm damage.gif
	convert noise.pbm damage.bmp
	for file in blocks.{png,jpg,pbm} turned.jpg damage.{gif,bmp}; do
		for ((i = 0; i < ${DAMAGE:-10}; i++)); do
			printf -v hex %02x $((RANDOM % 256))
			# Every other time, in the header
			patched "$file" $((RANDOM % (i % 2 ? $(stat -c %s "$file") : 40))) "$hex" >damaged
			status=0
			timeout 20 ./fit damaged >got.pbm || status=$?
			((status <= 1))
		done
	done
}

for name in $(compgen -A function test_); do
	echo "@start 0 ${name#test_}"
	# In the background, because a condition would switch set -e off in the case.
	(set -x && "$name") &>log &
	if wait $!; then
		echo "@ok ${name#test_}"
	else
		tail -n 12 log
		echo "@fail ${name#test_}"
	fi
done
