# SPDX-License-Identifier: GPL-2.0-only
"""Show pictures on a 128x128 SH1107 with luma.oled, so that the counters have only those.

usage: square.py STATS_FILE PICTURE...
"""

import subprocess
import sys
from pathlib import Path

from luma.core.interface.serial import i2c
from luma.oled.device import sh1107
from PIL import Image

oled = sh1107(i2c(port=1, address=0x3C), width=128, height=128)
oled.persist = True
Path(sys.argv[1]).write_text("0")

for path in sys.argv[2:]:
    oled.display(Image.open(path))
    subprocess.run(["rig", "expect", path], check=True)
