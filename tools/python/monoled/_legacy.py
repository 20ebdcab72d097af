# SPDX-License-Identifier: GPL-2.0-only
"""The display classes of Adafruit_Python_SSD1306, the older of Adafruit's libraries."""

from typing import ClassVar

from PIL import Image

from ._chip import Chip
from ._drawing import check_image
from ._pages import from_pages, page_count, to_pages
from ._panel import PanelName
from ._screen import Screen

SSD1306_I2C_ADDRESS = 0x3C
SSD1306_EXTERNALVCC = 1
SSD1306_SWITCHCAPVCC = 2

# The library's names for the chip's commands, for command()
SSD1306_SETLOWCOLUMN = 0x00
SSD1306_SETHIGHCOLUMN = 0x10
SSD1306_MEMORYMODE = 0x20
SSD1306_COLUMNADDR = 0x21
SSD1306_PAGEADDR = 0x22
SSD1306_RIGHT_HORIZONTAL_SCROLL = 0x26
SSD1306_LEFT_HORIZONTAL_SCROLL = 0x27
SSD1306_VERTICAL_AND_RIGHT_HORIZONTAL_SCROLL = 0x29
SSD1306_VERTICAL_AND_LEFT_HORIZONTAL_SCROLL = 0x2A
SSD1306_DEACTIVATE_SCROLL = 0x2E
SSD1306_ACTIVATE_SCROLL = 0x2F
SSD1306_SETSTARTLINE = 0x40
SSD1306_SETCONTRAST = 0x81
SSD1306_CHARGEPUMP = 0x8D
SSD1306_SEGREMAP = 0xA0
SSD1306_SET_VERTICAL_SCROLL_AREA = 0xA3
SSD1306_DISPLAYALLON_RESUME = 0xA4
SSD1306_DISPLAYALLON = 0xA5
SSD1306_NORMALDISPLAY = 0xA6
SSD1306_INVERTDISPLAY = 0xA7
SSD1306_SETMULTIPLEX = 0xA8
SSD1306_DISPLAYOFF = 0xAE
SSD1306_DISPLAYON = 0xAF
SSD1306_COMSCANINC = 0xC0
SSD1306_COMSCANDEC = 0xC8
SSD1306_SETDISPLAYOFFSET = 0xD3
SSD1306_SETDISPLAYCLOCKDIV = 0xD5
SSD1306_SETPRECHARGE = 0xD9
SSD1306_SETCOMPINS = 0xDA
SSD1306_SETVCOMDETECT = 0xDB


class _Display:
    """The bus, address and pins are ignored. Select the panel with panel=, as for Screen."""

    _size: ClassVar[tuple[int, int]]

    def __init__(
        self,
        rst: object = None,
        dc: object = None,
        sclk: object = None,
        din: object = None,
        cs: object = None,
        gpio: object = None,
        spi: object = None,
        i2c_bus: object = None,
        i2c_address: int = SSD1306_I2C_ADDRESS,
        i2c: object = None,
        *,
        panel: PanelName | None = None,
    ) -> None:
        self.width, self.height = self._size
        self._has_reset_pin = rst is not None
        self._vccstate = SSD1306_SWITCHCAPVCC
        self._chip = Chip(Screen(panel), self._size, 0)
        # Programs use _pages and _buffer directly, so keep the library's names and layout.
        self._pages = page_count(self.height)
        self.clear()

    def begin(self, vccstate: int = SSD1306_SWITCHCAPVCC) -> None:
        """Wake the panel, and undo earlier commands."""
        self._vccstate = vccstate
        self._chip.reset()
        self._chip.set_power(True)

    def reset(self) -> None:
        """Sleep until begin(), as after a pulse on rst. Does nothing if rst was None."""
        if self._has_reset_pin:
            self._chip.set_power(False)
            self._chip.reset()

    def clear(self) -> None:
        """Make the picture dark, for the next display()."""
        self._buffer = [0] * (self.width * self._pages)

    def image(self, image: Image.Image) -> None:
        """Take a Pillow image of mode 1 and the display's size, for the next display()."""
        check_image(image, self._size)
        self._buffer[:] = to_pages(image)

    def display(self) -> None:
        """Put the picture on the panel."""
        self._chip.load(from_pages(bytes(self._buffer), self._size))

    def set_contrast(self, contrast: int) -> None:
        """Set the brightness, from 0 to 255."""
        self._chip.screen.brightness = contrast

    def dim(self, dim: bool) -> None:
        """Go to the lowest brightness, or to the library's usual one."""
        usual = 0x9F if self._vccstate == SSD1306_EXTERNALVCC else 0xCF
        self.set_contrast(0 if dim else usual)

    def command(self, c: int) -> None:
        """Take one byte of an SSD1306 command."""
        self._chip.command(c)

    def data(self, c: int) -> None:
        """Write one byte to the chip's memory."""
        self._chip.data([c])


class SSD1306_128_64(_Display):
    _size = (128, 64)


class SSD1306_128_32(_Display):
    _size = (128, 32)


class SSD1306_96_16(_Display):
    _size = (96, 16)
