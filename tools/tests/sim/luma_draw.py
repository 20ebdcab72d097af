# SPDX-License-Identifier: GPL-2.0-only
"""Draw noise with luma.oled on each panel, and compare the simulated glass with it.

A panel is CHIP:WxH, and then any keys for the simulator's plug.
"""
import random
import re
import subprocess
import sys

from luma.core.interface.serial import i2c
from luma.oled import device
from PIL import Image


def rig(*words):
    subprocess.run(["rig", *words], check=True)


for panel in sys.argv[1:]:
    name, _, keys = panel.partition(" ")
    chip, glass = name.split(":")
    width, height = map(int, glass.split("x"))
    print(panel, flush=True)
    rig("plug", f"chip={chip}", f"glass={glass}", f"sim=strict=0 {keys}")

    oled = getattr(device, chip)(i2c(port=1, address=0x3C), width=width, height=height)
    noise = random.Random(panel).randbytes(width * height // 8)
    picture = Image.frombytes("1", (width, height), noise)
    oled.display(picture)
    if narrower := re.search(r"glass=(\d+)x", keys):
        picture = picture.crop((0, 0, int(narrower[1]), height))
    picture.save("/tmp/wanted.pbm")
    rig("expect", "/tmp/wanted.pbm")

    # Its exit handler would talk to a panel that is gone.
    oled.cleanup()
    oled.cleanup = lambda: None
    rig("down")
