# SPDX-License-Identifier: GPL-2.0-only
"""A luma.oled clock with hands and digits. Prints what its display() calls cost.

usage: clock.py i2c|monoled FRAMES COUNTER_FD
"""

import math
import os
import subprocess
import sys
import time

from luma.core.device import device
from PIL import Image, ImageDraw

# As the other scenes wait after a frame, so that the driver's work is counted too.
PAUSE = 0.12


def open_device(way: str) -> device:
    if way == "monoled":
        import monoled.luma

        return monoled.luma.device()
    from luma.core.interface.serial import i2c
    from luma.oled.device import ssd1306

    return ssd1306(i2c(port=1, address=0x3C))


def face(seconds: int) -> Image.Image:
    image = Image.new("1", (128, 64))
    draw = ImageDraw.Draw(image)
    draw.ellipse((2, 2, 61, 61), outline=1)
    for period, length in (43200, 15), (3600, 24), (60, 27):
        angle = 2 * math.pi * seconds / period
        draw.line((32, 32, 32 + length * math.sin(angle), 32 - length * math.cos(angle)), fill=1)
    draw.text((70, 20), "24 Dec", fill=1)
    draw.text((70, 32), time.strftime("%H:%M:%S", time.gmtime(seconds)), fill=1)
    return image


def instructions(counter: int) -> int:
    return int.from_bytes(os.read(counter, 8), sys.byteorder)


def main() -> None:
    oled = open_device(sys.argv[1])
    frames, counter = int(sys.argv[2]), int(sys.argv[3])
    counted = nanoseconds = 0

    for frame in range(frames):
        image = face(10 * 3600 + 8 * 60 + 50 + frame)
        counted -= instructions(counter)
        nanoseconds -= time.monotonic_ns()
        oled.display(image)
        nanoseconds += time.monotonic_ns()
        time.sleep(PAUSE)
        counted += instructions(counter)

        image.save("/tmp/clock.pbm")
        subprocess.run(["rig", "expect", "/tmp/clock.pbm"], check=True)
        time.sleep(1 - PAUSE)

    print(f"instructions {counted // frames}\nnanoseconds {nanoseconds // frames}")


main()
