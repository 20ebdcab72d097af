# SPDX-License-Identifier: GPL-2.0-only
"""usage: luma_noise.py CHIP HEIGHT ROTATE stay|leave. Draws noise and text with luma.oled."""

import random
import sys

from luma.core.interface.serial import i2c
from luma.oled import device
from PIL import Image, ImageDraw

chip, height, rotate, ending = sys.argv[1:]
oled = getattr(device, chip)(i2c(port=1, address=0x3C), height=int(height), rotate=int(rotate))
oled.persist = ending == "stay"
oled.contrast(99)
image = Image.frombytes("1", oled.size, random.Random(1).randbytes(1024))
for line in range(3):
    ImageDraw.Draw(image).text((0, 10 * line), "luma", fill=0)
    oled.display(image)
