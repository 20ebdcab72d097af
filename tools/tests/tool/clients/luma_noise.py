# SPDX-License-Identifier: GPL-2.0-only
"""usage: luma_noise.py CHIP WIDTHxHEIGHT ROTATE stay|leave. Draws with luma.oled."""

import random
import sys

from luma.core.interface.serial import i2c
from luma.oled import device
from PIL import Image, ImageDraw

chip, size, rotate, ending = sys.argv[1:]
width, height = map(int, size.split("x"))
oled = getattr(device, chip)(i2c(port=1, address=0x3C), width, height, int(rotate))
oled.persist = ending == "stay"
oled.contrast(99)
image = Image.frombytes("1", oled.size, random.Random(1).randbytes(2048))
for line in range(3):
    ImageDraw.Draw(image).text((0, 10 * line), "luma", fill=0)
    oled.display(image)
