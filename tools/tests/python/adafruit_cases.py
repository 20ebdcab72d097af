# SPDX-License-Identifier: GPL-2.0-only
"""monoled.adafruit. The pictures in text are what Adafruit's library draws for the same calls."""

from pathlib import Path

from PIL import Image, ImageChops

import monoled
import monoled.adafruit as adafruit
from glass import (
    DARK,
    LIT,
    expect,
    expect_awake,
    noise,
    placed,
    raises,
    rig,
    run_cases,
    state,
)

PIN = object()


def sketch(text):
    """The top left corner of an otherwise dark panel"""
    rows = text.split()
    dots = bytes(255 * (dot == "#") for dot in "".join(rows))
    return placed(Image.frombytes("L", (len(rows[0]), len(rows)), dots).convert("1"), (0, 0))


def test_shapes():
    rig("up")
    oled = adafruit.SSD1306_I2C(128, 64, PIN, addr=0x3D, reset=PIN)
    oled.rect(-2, 1, 6, 9, 1)
    oled.fill_rect(5, 6, 3, 4, 1)
    oled.pixel(6, 8, 0)
    oled.hline(5, 0, 3, 1)
    oled.vline(6, 2, 3, 1)
    oled.circle(13, 5, 5, 1)
    oled.line(19, 0, 23, 2, 1)
    oled.line(23, 5, 19, 3, 1)
    oled.line(25, 9, 28, 0, 1)
    oled.line(20, 8, 20, 8, 1)
    oled.rect(30, 2, 0, 5, 1)
    oled.rect(200, 2, 5, 5, 1)
    expect(DARK)
    oled.show()
    expect(
        sketch("""
            .....###...........##.......#..
            ####......#######....##.....#..
            #..#..#..#.......#.....#...#...
            #..#..#..#.......#.#.......#...
            #..#..#..#.......#..##.....#...
            #..#.....#.......#....##..#....
            #..#.###.#.......#........#....
            #..#.###.#.......#........#....
            #..#.#.#.#.......#..#....#.....
            ####.###..#######........#.....
        """)
    )
    assert [oled.pixel(6, 7), oled.pixel(6, 8), oled.pixel(-1, 0)] == [1, 0, None]
    oled.fill(1)
    oled.show()
    expect(LIT)


def test_text():
    rig("up")
    glyphs = bytearray(2 * 256)
    glyphs[2 * ord("L") : 2 * ord("M")] = 0b111, 0b100
    glyphs[2 * ord("?") : 2 * ord("@")] = 0b001, 0b010
    Path("tiny.bin").write_bytes(bytes([2, 3]) + glyphs)
    oled = adafruit.SSD1306_I2C(128, 64, None)
    oled.text("L€\n L", 0, 0, 1, font_name="tiny.bin")
    oled.text("LL", 7, 0, 1, font_name="tiny.bin", size=2)
    oled.show()
    expect(
        sketch("""
            #..#...##....##..
            #...#..##....##..
            ##.....##....##..
            ...#...##....##..
            ...#...####..####
            ...##..####..####
        """)
    )
    with raises(FileNotFoundError, "font5x8.bin comes with"):
        oled.text("L", 0, 0, 1)
    with raises(RuntimeError, "not a font"):
        oled.text("L", 0, 0, 1, font_name=__file__)


def test_rotation_and_scroll():
    rig("up", "bus=spi0")
    oled = adafruit.SSD1306_SPI(128, 64, PIN, PIN, PIN, PIN, baudrate=1000000)
    for turns in (3, 2, 1, 0):
        oled.rotation = turns
        picture = noise(turns, (64, 128) if turns % 2 else (128, 64))
        oled.image(picture)
        oled.fill_rect(3, 5, 20, 70, 1)
        picture.paste(255, (3, 5, 23, 75))
        oled.pixel(4, 6, 0)
        picture.putpixel((4, 6), 0)
        oled.show()
        expect(picture.rotate(-90 * turns, expand=True))
    oled.scroll(5, -3)
    oled.show()
    picture.paste(picture.crop((0, 3, 123, 64)), (5, 0))
    expect(picture)

    with raises(RuntimeError, "rotation must be"):
        oled.rotation = 90
    for wrong in (Image.new("L", (128, 64)), Image.new("1", (128, 32))):
        with raises(ValueError, "mode 1 and size 128x64"):
            oled.image(wrong)


def test_buffer():
    rig("up")
    for kind, start in ((adafruit.SSD1306_I2C, 1), (adafruit.SSD1306_SPI, 0)):
        oled = kind(128, 64, None)
        assert len(oled.buffer) == start + 1024
        oled.buffer[start + 128 + 5] = 0b100
        oled.show()
        expect(placed(Image.new("1", (1, 1), 255), (5, 10)))


def test_controls():
    rig("up")
    with monoled.Screen() as screen:
        screen.show(LIT)
        screen.off()
    oled = adafruit.SSD1306_I2C(128, 64, None)
    expect_awake(True)
    expect(DARK)
    oled.image(noise(1))
    oled.show()

    oled.contrast(99)
    assert state("contrast") == 99
    oled.poweroff()
    expect_awake(False)
    assert not oled.power
    oled.poweron()
    expect_awake(True)
    assert oled.power

    oled.invert(True)
    expect(ImageChops.invert(noise(1)))
    oled.invert(False)
    oled.rotate(False)
    oled.show()
    expect(noise(1).rotate(180))
    oled.rotate(True)
    oled.write_cmd(adafruit.SET_DISP_START_LINE | 5)
    expect(ImageChops.offset(noise(1), 0, -5))
    oled.write_cmd(adafruit.SET_ENTIRE_ON | 1)
    expect(LIT)
    oled.init_display()
    expect(DARK)


def test_poweroff_ends_with_the_object():
    rig("up")
    oled = adafruit.SSD1306_I2C(128, 64, None)
    oled.poweroff()
    oled.fill(1)
    oled.show()
    expect_awake(False)
    del oled
    expect_awake(False)
    with monoled.Screen() as next_program:
        next_program.show(noise(1))
    expect_awake(True)
    expect(noise(1))


def test_legacy_sizes():
    for width, height in ((128, 64), (128, 32), (96, 16)):
        rig("up", f"glass={width}x{height}")
        display = getattr(adafruit, f"SSD1306_{width}_{height}")(rst=24, dc=23, spi=PIN)
        display.begin()
        assert (display.width, display.height) == (width, height)
        display.image(noise(1, (width, height)))
        display.display()
        display.clear()
        expect(noise(1, (width, height)))
        display.display()
        expect(Image.new("1", (width, height)))
        # Or its open framebuffer would keep the driver loaded.
        del display
        rig("down")


def test_legacy_controls():
    rig("up")
    display = adafruit.SSD1306_128_64(24)
    display.image(noise(1))
    display.display()
    display.set_contrast(99)
    assert state("contrast") == 99
    with raises(ValueError, "0 to 255"):
        display.set_contrast(256)
    display.dim(True)
    assert state("contrast") == 1
    display.dim(False)
    assert state("contrast") == 0xCF

    display.command(adafruit.SSD1306_COMSCANINC)
    expect(noise(1).transpose(Image.Transpose.FLIP_TOP_BOTTOM))
    display.reset()
    expect_awake(False)
    display.begin()
    expect_awake(True)
    expect(noise(1))
    adafruit.SSD1306_128_64(None).reset()
    expect_awake(True)


def test_raw_bytes():
    rig("up")
    display = adafruit.SSD1306_128_64(None)
    # A pre-charge whose argument reads as "display off", and a window of 2 columns and 2 pages
    for byte in (0xD9, 0xAE, 0x21, 1, 2, 0x22, 0, 1):
        display.command(byte)
    for byte in (0xFF, 0x81, 0x01, 0x02, 0x06):
        display.data(byte)
    expect(sketch("..# .#. .#. ... ... ... ... ..# .#. ..#"))
    with raises(NotImplementedError, "command 26.*monoledctl run"):
        display.command(adafruit.SSD1306_RIGHT_HORIZONTAL_SCROLL)
    display.command(adafruit.SSD1306_DISPLAYOFF)
    expect_awake(False)


def test_square_panel():
    rig("up", "chip=sh1107", "glass=128x128")
    oled = adafruit.SSD1306_I2C(128, 128, PIN)
    oled.image(noise(1, (128, 128)))
    oled.rotate(False)
    oled.show()
    expect(noise(1, (128, 128)).rotate(180))

    oled = adafruit.SSD1306_I2C(128, 64, PIN)
    oled.image(noise(2))
    oled.show()
    expect(placed(noise(2), (0, 32), (128, 128)))


run_cases(globals())
