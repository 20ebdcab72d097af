# SPDX-License-Identifier: GPL-2.0-only
"""The display classes and constants of Adafruit's two SSD1306 libraries.

    import monoled.adafruit as adafruit_ssd1306    # SSD1306_I2C, SSD1306_SPI
    import monoled.adafruit as Adafruit_SSD1306    # SSD1306_128_64, SSD1306_128_32, SSD1306_96_16
"""

from ._circuitpython import *  # noqa: F403
from ._legacy import *  # noqa: F403
