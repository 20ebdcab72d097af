# SPDX-License-Identifier: GPL-2.0-only
"""Draw on an OLED panel that the monoled kernel driver runs.

    with monoled.Screen() as screen:
        screen.show(Image.open("logo.png"))

Programs that were written for other libraries use monoled.luma or monoled.adafruit.
"""

from ._panel import PanelError, panels
from ._screen import Screen

__all__ = ["PanelError", "Screen", "panels"]
__version__ = "0.1.0"
