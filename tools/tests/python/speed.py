# SPDX-License-Identifier: GPL-2.0-only
"""A frame through monoled.luma takes at most a tenth of the instructions of luma.oled's."""

import ctypes
import os
import struct
import time

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306
from PIL import Image, ImageDraw

import monoled.luma
from glass import SIZE, expect, noise, rig

SYS_PERF_EVENT_OPEN = 241
FRAMES = 8


def open_counter():
    """Instructions of the whole guest, as make bench counts them"""
    attr = struct.pack("IIQ48x", 0, 64, 1)  # type hardware, size, instructions
    pid, cpu, group, flags = map(ctypes.c_long, (-1, 0, -1, 0))
    fd = ctypes.CDLL(None).syscall(SYS_PERF_EVENT_OPEN, attr, pid, cpu, group, flags)
    assert fd >= 0
    return lambda: int.from_bytes(os.read(fd, 8), "little")


def clock(second):
    image = Image.new("1", SIZE)
    ImageDraw.Draw(image).text((40, 24), f"12:34:{second:02}", fill=255)
    return image


def cost(device, scene):
    """The mean, after a first frame. The pause takes in whatever the driver does later."""
    total = 0
    device.display(scene(FRAMES))
    for image in map(scene, range(FRAMES)):
        before = instructions()
        device.display(image)
        time.sleep(0.12)
        total += instructions() - before
        expect(image)
    return total // FRAMES


def costs(device):
    both = {scene.__name__: cost(device, scene) for scene in (clock, noise)}
    device.cleanup()
    rig("down")
    return both


instructions = open_counter()
rig("plug", "sim=strict=0")
theirs = costs(ssd1306(i2c(port=1, address=0x3C)))
rig("up", "params=refresh_interval=0")
ours = costs(monoled.luma.device())
for name, count in ours.items():
    rig("note", f"{name}: {count} instructions a frame, and luma.oled {theirs[name]}")
    assert 0 < 10 * count <= min(theirs[name], 4_900_000)
