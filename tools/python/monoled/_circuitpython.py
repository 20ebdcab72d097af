# SPDX-License-Identifier: GPL-2.0-only
"""The display classes of Adafruit_CircuitPython_SSD1306."""

from ._chip import Chip, centred
from ._drawing import Drawing
from ._pages import page_count
from ._panel import PanelName
from ._screen import Screen

# The library's names for the chip's commands, for write_cmd()
SET_MEM_ADDR = 0x20
SET_COL_ADDR = 0x21
SET_PAGE_ADDR = 0x22
SET_DISP_START_LINE = 0x40
SET_CONTRAST = 0x81
SET_CHARGE_PUMP = 0x8D
SET_SEG_REMAP = 0xA0
SET_ENTIRE_ON = 0xA4
SET_NORM_INV = 0xA6
SET_MUX_RATIO = 0xA8
SET_IREF_SELECT = 0xAD
SET_DISP = 0xAE
SET_COM_OUT_DIR = 0xC0
SET_DISP_OFFSET = 0xD3
SET_DISP_CLK_DIV = 0xD5
SET_PRECHARGE = 0xD9
SET_COM_PIN_CFG = 0xDA
SET_VCOM_DESEL = 0xDB


class _Display(Drawing):
    def __init__(self, width: int, height: int, prefix: bytes, panel: PanelName | None) -> None:
        self.pages = page_count(height)
        self.buffer = bytearray(prefix) + bytes(width * self.pages)
        super().__init__(memoryview(self.buffer)[len(prefix) :], width, height)
        self._chip = Chip(Screen(panel), (width, height), centred(width))
        self.init_display()

    def init_display(self) -> None:
        """Reset the display: awake, upright and cleared."""
        self._chip.reset()
        self.fill(0)
        self.show()
        self.poweron()

    def show(self) -> None:
        """Put what was drawn on the panel."""
        self.write_framebuf()

    def write_framebuf(self) -> None:
        self._chip.load(self._picture())

    def write_cmd(self, cmd: int) -> None:
        """Take one byte of an SSD1306 command."""
        self._chip.command(cmd)

    @property
    def power(self) -> bool:
        return self._chip.is_on

    def poweron(self) -> None:
        self._chip.set_power(True)

    def poweroff(self) -> None:
        """Put the panel to sleep until poweron(), or until a later program draws."""
        self._chip.set_power(False)

    def contrast(self, contrast: int) -> None:
        """Set the brightness, from 0 to 255."""
        self._chip.screen.brightness = contrast

    def invert(self, invert: bool) -> None:
        self._chip.command(SET_NORM_INV | bool(invert))

    def rotate(self, rotate: bool) -> None:
        """True is upright and False is upside down, as in Adafruit's library."""
        self._chip.command(SET_SEG_REMAP | bool(rotate), SET_COM_OUT_DIR | 8 * bool(rotate))


class SSD1306_I2C(_Display):
    """The bus, address and pin are ignored. Select the panel with panel=, as for Screen."""

    def __init__(
        self,
        width: int,
        height: int,
        i2c: object = None,
        *,
        addr: int = 0x3C,
        external_vcc: bool = False,
        reset: object = None,
        page_addressing: bool = False,
        panel: PanelName | None = None,
    ) -> None:
        self.addr = addr
        self.external_vcc = external_vcc
        self.page_addressing = page_addressing
        # Programs that fill buffer themselves expect I2C's control byte before the pixels.
        super().__init__(width, height, b"\x40", panel)


class SSD1306_SPI(_Display):
    """The bus and pins are ignored. Select the panel with panel=, as for Screen."""

    def __init__(
        self,
        width: int,
        height: int,
        spi: object = None,
        dc: object = None,
        reset: object = None,
        cs: object = None,
        *,
        external_vcc: bool = False,
        baudrate: int = 8000000,
        polarity: int = 0,
        phase: int = 0,
        page_addressing: bool = False,
        panel: PanelName | None = None,
    ) -> None:
        self.external_vcc = external_vcc
        self.page_addressing = page_addressing
        super().__init__(width, height, b"", panel)
