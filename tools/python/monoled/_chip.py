# SPDX-License-Identifier: GPL-2.0-only
"""Emulates the SSD1306 or SH1107 that luma and Adafruit programs send commands to.

Only brightness and sleep change the driver's settings. Invert, mirroring and the start line are
applied to the picture, so they combine with the user's settings and end with the program.
"""

import weakref
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from PIL import Image, ImageChops

from ._pages import from_pages, page_count
from ._screen import Screen

COLUMNS = 128
ROWS = 64

# Charge pump, current reference, clock, pre-charge, COM pins and VCOMH: the driver sets these
# to suit the real panel.
ELECTRICAL = (0x8D, 0xAD, 0xD5, 0xD9, 0xDA, 0xDB)
ARGUMENT_COUNTS = dict.fromkeys((0x81, 0xA8, 0xD3, *ELECTRICAL), 1)


@dataclass(frozen=True)
class View:
    """How the chip's memory is mapped to the display"""

    start: tuple[int, int] = (0, 0)  # the pixel of memory at the top left
    mirror_x: bool = False
    mirror_y: bool = False
    invert: bool = False
    all_on: bool = False


PLAIN = View()


class Chip:
    """An emulated chip that draws on a Screen. first_column is its leftmost visible column."""

    _name = "SSD1306"
    _argument_counts = ARGUMENT_COUNTS | {0x20: 1, 0x21: 2, 0x22: 2}

    def __init__(self, screen: Screen, size: tuple[int, int], first_column: int) -> None:
        self.screen = screen
        self._size = size
        self._first_column = first_column
        self._memory = Image.new("1", (max(COLUMNS, size[0]), max(ROWS, 8 * page_count(size[1]))))
        self._view = PLAIN
        self._position = 0
        self._cancel_doze: Callable[[], object] = lambda: None
        self.reset()
        self.set_power(True)

    def reset(self) -> None:
        """Undo all commands, except brightness and sleep."""
        self._unfinished: list[int] = []
        self._reset_window()
        self._set_view(PLAIN)

    def set_power(self, on: bool) -> None:
        self._cancel_doze()
        if on:
            self.screen.on()
        else:
            self.screen.off()
            # Stay off even if this program draws. At exit, doze, so the next program is seen.
            self._cancel_doze = weakref.finalize(self, self.screen.doze).detach
        self.is_on = on

    def close(self, keep_picture: bool) -> None:
        """Close the screen. It dozes unless keep_picture is set and the display is on."""
        self._cancel_doze()
        with self.screen as screen:
            if not keep_picture:
                screen.clear()
            if not keep_picture or not self.is_on:
                screen.doze()

    def load(self, picture: Image.Image) -> None:
        """Show a whole frame of mode 1."""
        self._memory.paste(picture)
        self._reset_window()
        if self._view == PLAIN:
            self._show(picture)
        else:
            self._redraw()

    def data(self, values: Iterable[int]) -> None:
        """Write bytes to the window, from left to right and then from top to bottom."""
        for value in bytes(values):
            page, column = divmod(self._position, len(self._columns))
            corner = (self._columns[column] - self._first_column, 8 * self._pages[page])
            self._memory.paste(from_pages(bytes([value]), (1, 8)), corner)
            self._position = (self._position + 1) % (len(self._columns) * len(self._pages))
        self._redraw()

    def command(self, *values: int) -> None:
        """Take command bytes. A command's arguments may come in later calls."""
        for value in bytes(values):
            self._unfinished.append(value)
            if len(self._unfinished) > self._argument_counts.get(self._unfinished[0], 0):
                whole, self._unfinished = self._unfinished, []
                self._run(whole)

    def _run(self, command: list[int]) -> None:
        match command:
            case [0x81, level]:
                self.screen.brightness = level
            case [0xAE | 0xAF as code]:
                self.set_power(code == 0xAF)
            case [0xA4 | 0xA5 as code]:
                self._set_view(replace(self._view, all_on=code == 0xA5))
            case [0xA6 | 0xA7 as code]:
                self._set_view(replace(self._view, invert=code == 0xA7))
            case [0xE3]:
                pass  # A no-op
            case [code, _] if code in ELECTRICAL:
                pass
            case _ if not self._run_layout(command):
                raise NotImplementedError(
                    f"monoled's Python module lacks the {self._name} command"
                    f" {bytes(command).hex(' ')}; run the original program under 'monoledctl run'"
                )

    def _run_layout(self, command: list[int]) -> bool:
        """Run an addressing or orientation command. Return False for any other command."""
        view = self._view
        match command:
            case [code] if 0x40 <= code <= 0x7F:
                self._set_view(replace(view, start=(0, code - 0x40)))
            # In luma's and Adafruit's libraries, A1 with C8 is upright.
            case [0xA0 | 0xA1 as code]:
                self._set_view(replace(view, mirror_x=code == 0xA0))
            case [0xC0 | 0xC8 as code]:
                self._set_view(replace(view, mirror_y=code == 0xC0))
            case [0x21, first, last] if first <= last:
                self._set_window(range(first, last + 1), self._pages)
            case [0x22, first, last] if first <= last:
                self._set_window(self._columns, range(first, last + 1))
            case [0x20, 0] | [0xD3, 0] | [0x2E]:
                pass  # Always the case here: horizontal addressing, no offset, no scroll.
            case [0xA8, last_row] if last_row == self._size[1] - 1:
                pass
            case _:
                return False
        return True

    def _reset_window(self) -> None:
        width, height = self._size
        columns = range(self._first_column, self._first_column + width)
        self._set_window(columns, range(page_count(height)))

    def _set_window(self, columns: range, pages: range) -> None:
        self._columns = columns
        self._pages = pages
        self._position = 0

    def _set_view(self, view: View) -> None:
        if view != self._view:
            self._view = view
            self._redraw()

    def _redraw(self) -> None:
        view = self._view
        left, top = view.start
        picture = ImageChops.offset(self._memory, -left, -top).crop((0, 0, *self._size))
        if view.mirror_x:
            picture = picture.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        if view.mirror_y:
            picture = picture.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        if view.invert:
            # Not ImageChops.invert(), which leaves a pixel lit that was drawn with fill=1.
            picture = ImageChops.logical_xor(picture, Image.new("1", self._size, 255))
        if view.all_on:
            picture = Image.new("1", self._size, 255)
        self._show(picture)

    def _show(self, picture: Image.Image) -> None:
        self.screen.show(picture)


class SH1107(Chip):
    """Start line and scan direction act on x, segment remap on y. A0 and C0 are upright."""

    _name = "SH1107"
    _argument_counts = ARGUMENT_COUNTS | {0xDC: 1}

    def _run_layout(self, command: list[int]) -> bool:
        view = self._view
        match command:
            case [0xDC, column]:
                self._set_view(replace(view, start=(column, 0)))
            case [0xA0 | 0xA1 as code]:
                self._set_view(replace(view, mirror_y=code == 0xA1))
            case [0xC0 | 0xC8 as code]:
                self._set_view(replace(view, mirror_x=code == 0xC8))
            case _:
                return False
        return True

    def _show(self, picture: Image.Image) -> None:
        # The panel is set up on its side: cancel out the driver's clockwise rotation.
        if picture.size != self.screen.size and picture.size[::-1] == self.screen.size:
            picture = picture.transpose(Image.Transpose.ROTATE_90)
        self.screen.show(picture)


def centred(width: int) -> int:
    """The first visible column of a display that is wired to the chip's middle columns"""
    return max(COLUMNS - width, 0) // 2
