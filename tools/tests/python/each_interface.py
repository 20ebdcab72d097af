# SPDX-License-Identifier: GPL-2.0-only
"""A frame through each of the module's interfaces, on a panel that is up."""

import sys

import monoled
import monoled.adafruit
from glass import expect, expect_awake, noise

with monoled.Screen() as screen:
    screen.show(noise(1).convert("RGBA"))
expect(noise(1))

legacy = monoled.adafruit.SSD1306_128_64(rst=None)
legacy.image(noise(2))
legacy.display()
expect(noise(2))

oled = monoled.adafruit.SSD1306_I2C(128, 64, None)
oled.image(noise(3))
oled.show()
expect(noise(3))

assert "luma" not in sys.modules
import monoled.luma  # noqa: E402

device = monoled.luma.device()
device.display(noise(4))
expect(noise(4))
device.hide()
expect_awake(False)
