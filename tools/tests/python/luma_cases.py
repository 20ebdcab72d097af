# SPDX-License-Identifier: GPL-2.0-only
"""monoled.luma. luma's own dummy device says what the glass should show."""

import os
from contextlib import contextmanager

from luma.core.device import dummy
from luma.core.error import DeviceNotFoundError, DevicePermissionError
from luma.core.render import canvas
from luma.core.virtual import terminal, viewport
from PIL import Image, ImageChops

import monoled.luma
from glass import (
    DARK,
    expect,
    expect_awake,
    noise,
    placed,
    raises,
    rig,
    run_cases,
    state,
)


@contextmanager
def opened(*arguments, **options):
    device = monoled.luma.device(*arguments, **options)
    yield device
    device.cleanup()


def draw_shapes(device):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, outline="white")
        draw.text((3, 20), "monoled", fill="white")


def move_viewport(device):
    virtual = viewport(device, 200, 200)
    virtual.display(noise(1, (200, 200)).convert(device.mode))
    virtual.set_position((13, 41))


def scroll_terminal(device):
    term = terminal(device, animate=False)
    for line in range(13):
        term.println(f"line {line}")


def test_canvas_viewport_and_terminal():
    rig("up")
    for rotate, mode in ((0, "1"), (1, "1"), (2, "RGB"), (3, "RGBA")):
        model = dummy(rotate=rotate, mode=mode)
        with opened(rotate=rotate, mode=mode) as device:
            assert (device.size, device.mode) == (model.size, mode)
            for scene in (draw_shapes, move_viewport, scroll_terminal):
                scene(model)
                scene(device)
                assert model.image.convert("L").getbbox()
                expect(model.image)


def test_size_is_the_panels_unless_given():
    rig("up", "chip=sh1106", "bus=spi0", "glass=128x32")
    with opened() as device:
        assert device.size == (128, 32)
    with opened(object(), 64, 32, framebuffer="full_frame", panel="spi0.0") as device:
        device.display(noise(1, (64, 32)))
        expect(placed(noise(1, (64, 32)), (32, 0), (128, 32)))


def test_sh1107():
    rig("up", "chip=sh1107", "glass=128x128")
    picture = noise(1, (128, 128))
    with opened() as device:
        device.display(picture)
        expect(picture)
        device.command(0xDC, 5, 0xA1)
        expect(ImageChops.offset(picture, -5, 0).transpose(Image.Transpose.FLIP_TOP_BOTTOM))
        device.command(0xDC, 0, 0xA0, 0xC8)
        expect(picture.transpose(Image.Transpose.FLIP_LEFT_RIGHT))
        with raises(NotImplementedError, "SH1107 command 21"):
            device.command(0x21)


def test_sh1107_on_its_side():
    rig("up", "chip=sh1107", "glass=128x64", "sim=glass=64x128")
    model = dummy(64, 128, rotate=1, mode="1")
    model.display(noise(1))
    for arguments in ((), (None, 64, 128, 1)):
        with opened(*arguments) as device:
            device.display(noise(1))
            expect(model.image)


def test_starts_awake_and_dark():
    rig("up")
    with monoled.Screen() as screen:
        screen.brightness = 77
        screen.show(noise(1))
        screen.off()
    with opened():
        expect_awake(True)
        expect(DARK)
        assert state("contrast") == 77


def test_controls():
    rig("up")
    with opened() as device:
        device.display(noise(1))
        device.contrast(99)
        assert state("contrast") == 99
        device.hide()
        expect_awake(False)
        device.show()
        expect_awake(True)
        expect(noise(1))
        device.command(0xA7, 0x81, 120)
        expect(ImageChops.invert(noise(1)))
        assert state("contrast") == 120
        device.command(0xA6)
        device.clear()
        expect(DARK)


def test_cleanup():
    rig("up")
    for persist, hide in ((False, False), (False, True), (True, True), (True, False)):
        with opened() as device:
            device.persist = persist
            device.display(noise(1))
            if hide:
                device.hide()
        device.cleanup()
        expect_awake(persist and not hide)
        expect(noise(1) if persist and not hide else DARK)

        with monoled.Screen() as next_program:
            next_program.show(noise(2))
        expect_awake(True)
        expect(noise(2))


def test_errors():
    with raises(DeviceNotFoundError, "no panel found"):
        monoled.luma.device()
    rig("up")
    with raises(TypeError, "panel='fb0'"):
        monoled.luma.device("fb0")
    os.seteuid(65534)
    with raises(DevicePermissionError, "video group"):
        monoled.luma.device()
    os.seteuid(0)


run_cases(globals())
