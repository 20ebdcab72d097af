# SPDX-License-Identifier: GPL-2.0-only
"""monoled.Screen"""

import io
import os
import time
from pathlib import Path

from PIL import Image

import monoled
from glass import (
    BACKLIGHT,
    DARK,
    LIT,
    SETTINGS,
    SIZE,
    expect,
    expect_awake,
    glass,
    noise,
    placed,
    raises,
    rig,
    run_cases,
    state,
)

NOBODY = 65534


def as_png(image, **options):
    file = io.BytesIO()
    image.save(file, "PNG", **options)
    return Image.open(file)


def two_tone(picture, mode, dark, lit):
    """Without Pillow's conversions, which the module itself relies on"""
    image = Image.new(mode, SIZE, dark)
    image.paste(Image.new(mode, SIZE, lit), mask=picture)
    return image


def sixteen_bits(picture, mode, dark, lit):
    order = "big" if mode == "I;16B" else "little"
    values = {0: dark.to_bytes(2, order), 255: lit.to_bytes(2, order)}
    return Image.frombytes(mode, SIZE, b"".join(map(values.get, picture.tobytes("raw", "L"))))


def test_every_mode():
    rig("up")
    picture = noise(1)
    white, clear = (255, 255, 255, 255), (255, 255, 255, 0)
    images = [
        two_tone(picture, *tones)
        for tones in [
            ("1", 0, 1),
            ("L", 0, 255),
            ("LA", (255, 0), (255, 255)),
            ("La", (0, 0), (255, 255)),
            ("RGB", (0, 0, 0), (255, 255, 255)),
            ("RGBX", (0, 0, 0, 255), clear),
            ("RGBA", clear, white),
            ("RGBa", (0, 0, 0, 0), white),
            ("CMYK", (0, 0, 0, 255), (0, 0, 0, 0)),
            ("YCbCr", (0, 128, 128), (255, 128, 128)),
            ("HSV", (90, 255, 0), (90, 0, 255)),
            ("LAB", (0, 128, 128), (255, 128, 128)),
            ("I", -5, 255),
            ("I", 0, 65535),
            ("F", 0, 1.0),
            ("F", -3.0, 260.0),
        ]
    ]
    images += [sixteen_bits(picture, mode, 0, 65535) for mode in ("I;16", "I;16B", "I;16L")]
    indexed = two_tone(picture, "P", 0, 1)
    indexed.putpalette([255] * 6)
    with_alpha = two_tone(picture, "PA", (0, 0), (1, 255))
    with_alpha.putpalette([255] * 6)
    images += [
        with_alpha,
        as_png(indexed, transparency=0),
        as_png(two_tone(picture, "L", 250, 255), transparency=250),
        as_png(two_tone(picture, "RGB", (0, 255, 0), (255, 255, 255)), transparency=(0, 255, 0)),
        as_png(two_tone(picture, "I", 60000, 65535), transparency=60000),
    ]
    with monoled.Screen() as screen:
        for number, image in enumerate(images):
            print(number, image.mode)
            screen.clear()
            screen.show(image)
            expect(picture)
        screen.show(as_png(picture, transparency=255))
        expect(DARK)


def test_greys():
    rig("up")
    quarters = [
        Image.new("L", SIZE, 64),
        Image.new("RGBA", SIZE, (255, 255, 255, 64)),
        Image.new("F", SIZE, 0.25),
        sixteen_bits(LIT, "I;16", 0, 16384),
    ]
    with monoled.Screen() as screen:
        for image in quarters:
            screen.show(image)
            assert 0.24 < glass().count("#") / (128 * 64) < 0.26, image.mode
        screen.show(two_tone(noise(1), "L", 120, 135), dither=False)
        expect(noise(1))


def test_other_sizes():
    rig("up")
    icon = noise(1, (16, 16))
    with monoled.Screen() as screen:
        screen.show(noise(1, (128, 32)))
        expect(placed(noise(1, (128, 32)), (0, 16)))
        for side in (16, 256):
            screen.show(icon.resize((side, side)))
            expect(placed(icon.resize((64, 64)), (32, 0)))
        screen.show(Image.new("RGB", (1000, 1), "white"))
        expect(placed(Image.new("1", (128, 1), 255), (0, 31)))
        with raises(ValueError, "empty"):
            screen.show(Image.new("L", (0, 5)))
        with raises(TypeError, "Pillow image.* str"):
            screen.show("picture.png")


def test_depths_and_rotations():
    odd_size = ("glass=101x35", "sim=col=5", "props=solomon,col-offset = <5>;")
    for depth in (1, 16, 32):
        for degrees in (0, 90):
            rig("up", *odd_size, f"params=fb_bpp={depth} rotation={degrees}")
            with monoled.Screen() as screen:
                assert screen.size == ((35, 101) if degrees else (101, 35))
                assert screen.size == (screen.width, screen.height)
                picture = noise(depth, screen.size)
                # Lit pixels of value 1, as ImageDraw's fill=1 leaves them
                ones = Image.new("1", screen.size)
                ones.paste(1, mask=picture)
                screen.show(ones)
            expect(picture.rotate(-degrees, expand=True))
            rig("down")


def test_brightness_and_power():
    rig("up")
    with monoled.Screen() as screen:
        screen.show(noise(1))
        screen.brightness = 200
        assert screen.brightness == state("contrast") == 200
        for level, error in ((256, ValueError), (-1, ValueError), (0.5, TypeError)):
            with raises(error, f"0 to 255, not {level}"):
                screen.brightness = level
        assert screen.brightness == 200

        screen.off()
        assert (BACKLIGHT / "bl_power").read_text() == "4\n"
        expect_awake(False)
        screen.show(noise(2))
        screen.on()
        expect_awake(True)
        expect(noise(2))

        (SETTINGS / "idle_off").write_text("3")
        time.sleep(4)
        expect_awake(False)
        screen.on()
        expect_awake(True)

        screen.off()
        screen.doze()
        expect_awake(False)
        screen.show(noise(3))
        expect_awake(True)
    expect(noise(3))
    screen.close()
    with raises(ValueError, "closed"):
        screen.clear()


def test_choice_of_panel():
    assert monoled.panels() == []
    with raises(monoled.PanelError, "no panel found.*doctor"):
        monoled.Screen()
    rig("up")
    rig("up", "chip=sh1106", "bus=spi0", "glass=128x32")
    assert monoled.panels() == ["1-003c", "spi0.0"]
    with raises(monoled.PanelError, "several panels.*1-003c spi0.0"):
        monoled.Screen()
    for name in ("fb7", "fb*", "/dev/null", "/tmp"):
        with raises(monoled.PanelError, "is not a panel.*1-003c spi0.0"):
            monoled.Screen(name)

    os.environ["MONOLED_PANEL"] = "fb0"
    Path("link").symlink_to("/dev/fb1")
    for seed, name in enumerate(["spi0.0", "fb1", "card1", "/dev/dri/card1", Path("link")]):
        with monoled.Screen(name) as screen:
            screen.show(noise(seed, (128, 32)))
        expect(noise(seed, (128, 32)), "b")
    with monoled.Screen() as screen:
        assert screen.name == "1-003c"
    del os.environ["MONOLED_PANEL"]


def test_no_permission():
    rig("up")
    with monoled.Screen() as screen:
        os.seteuid(NOBODY)
        with raises(PermissionError, "video group.*/dev/fb0"):
            monoled.Screen()
        with raises(PermissionError, "video group.*bl_power"):
            screen.off()
        screen.on()
        os.seteuid(0)


def test_panel_removed():
    rig("up")
    with monoled.Screen() as screen:
        (SETTINGS / "driver/unbind").write_text("1-003c")
        with raises(OSError, "removed.*/dev/fb0"):
            screen.clear()


def test_sh1107_sizes():
    for width, height, depth in ((128, 128, 32), (80, 128, 1), (96, 96, 16)):
        rig("up", "chip=sh1107", f"glass={width}x{height}", f"params=fb_bpp={depth}")
        with monoled.Screen() as screen:
            screen.show(noise(1, screen.size))
        expect(noise(1, (width, height)))
        rig("down")


run_cases(globals())
