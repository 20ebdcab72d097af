# SPDX-License-Identifier: GPL-2.0-only
"""The drawing methods of Adafruit's CircuitPython displays, matching them pixel for pixel."""

from functools import cache
from pathlib import Path

from PIL import Image

from ._pages import from_pages, page_count, to_pages

# Indexed by the number of quarter turns clockwise
TURNS = {
    1: Image.Transpose.ROTATE_270,
    2: Image.Transpose.ROTATE_180,
    3: Image.Transpose.ROTATE_90,
}


def check_image(image: Image.Image, size: tuple[int, int]) -> None:
    """Both of Adafruit's libraries refuse any other mode or size."""
    if image.mode != "1" or image.size != size:
        raise ValueError(
            f"the image must have mode 1 and size {size[0]}x{size[1]},"
            f" not mode {image.mode} and size {image.width}x{image.height}"
        )


@cache
def _load_font(name: str) -> tuple[int, int, bytes]:
    """Width, height and glyphs. Each of the 256 glyphs is a byte for each of its columns."""
    try:
        font = Path(name).read_bytes()
    except FileNotFoundError as error:
        hint = "text() needs its font file; font5x8.bin comes with Adafruit's framebuf library"
        raise FileNotFoundError(error.errno, hint, name) from None
    if len(font) < 2 or len(font) != 2 + 256 * font[0]:
        raise RuntimeError(f"{name} is not a font in the format of font5x8.bin")
    return font[0], font[1], font[2:]


class Drawing:
    """Draws in buf, which is laid out in pages. A color of 0 is dark, and any other is lit."""

    def __init__(self, buf: memoryview, width: int, height: int) -> None:
        self.buf = buf
        self.width = width
        self.height = height
        self.stride = width
        self._rotation = 0

    @property
    def rotation(self) -> int:
        """Quarter turns clockwise for later drawing. It does not swap width and height."""
        return self._rotation

    @rotation.setter
    def rotation(self, turns: int) -> None:
        if turns not in (0, 1, 2, 3):
            raise RuntimeError(f"rotation must be 0, 1, 2 or 3, not {turns!r}")
        self._rotation = turns

    def _to_buffer_xy(self, x: int, y: int) -> tuple[int, int]:
        right, bottom = self.width - 1, self.height - 1
        return ((x, y), (right - y, x), (right - x, bottom - y), (y, bottom - x))[self._rotation]

    def _rotated_size(self) -> tuple[int, int]:
        return (self.height, self.width) if self._rotation % 2 else (self.width, self.height)

    def _picture(self) -> Image.Image:
        return from_pages(bytes(self.buf), (self.width, self.height))

    def _paint(self, left: int, top: int, right: int, bottom: int, color: int) -> None:
        """Fill a box, which must lie inside the buffer. All four bounds are inclusive."""
        rows = (2 << bottom) - (1 << top)
        for page in range(top // 8, bottom // 8 + 1):
            mask = rows >> 8 * page & 0xFF
            for i in range(page * self.width + left, page * self.width + right + 1):
                self.buf[i] = self.buf[i] | mask if color else self.buf[i] & ~mask

    def fill(self, color: int) -> None:
        self.buf[:] = (b"\xff" if color else b"\x00") * self.width * page_count(self.height)

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Set a pixel, or return it if color is None. Returns None outside the display."""
        x, y = self._to_buffer_xy(x, y)
        if 0 <= x < self.width and 0 <= y < self.height:
            if color is None:
                return self.buf[y // 8 * self.width + x] >> y % 8 & 1
            self._paint(x, y, x, y, color)
        return None

    def rect(
        self, x: int, y: int, width: int, height: int, color: int, *, fill: bool = False
    ) -> None:
        """A rectangle. Where it leaves the display, the outline follows the display's edge."""
        columns, rows = self._rotated_size()
        first = (max(x, 0), max(y, 0))
        last = (min(x + width, columns) - 1, min(y + height, rows) - 1)
        if first[0] > last[0] or first[1] > last[1]:
            return
        (x0, y0), (x1, y1) = self._to_buffer_xy(*first), self._to_buffer_xy(*last)
        left, top, right, bottom = min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)
        if fill:
            self._paint(left, top, right, bottom, color)
            return
        for row in (top, bottom):
            self._paint(left, row, right, row, color)
        for column in (left, right):
            self._paint(column, top, column, bottom, color)

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        self.rect(x, y, width, height, color, fill=True)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        """A line, including both end points."""
        steps = max(abs(x_1 - x_0), abs(y_1 - y_0), 1)

        def along(start: int, end: int, step: int) -> int:
            # Round to the nearest pixel; ties round towards the start.
            distance = (2 * step * abs(end - start) + steps - 1) // (2 * steps)
            return start + distance if end > start else start - distance

        for step in range(steps + 1):
            self.pixel(along(x_0, x_1, step), along(y_0, y_1, step), color)

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """An outline, which lies just inside the radius."""
        # Compute one octant, and mirror it into the other seven.
        far, near = radius - 1, 0
        while near <= far:
            for across, down in ((far, near), (near, far)):
                for x in (center_x - across, center_x + across):
                    for y in (center_y - down, center_y + down):
                        self.pixel(x, y, color)
            if far**2 + near**2 <= radius**2:
                near += 1
            if far**2 + near**2 > radius**2:
                far -= 1

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Move the picture, whatever the rotation. What it uncovers keeps its old pixels."""
        picture = self._picture()
        picture.paste(picture.copy(), (delta_x, delta_y))
        self.buf[:] = to_pages(picture)

    def text(
        self,
        string: str,
        x: int,
        y: int,
        color: int,
        *,
        font_name: str = "font5x8.bin",
        size: int = 1,
    ) -> None:
        """Lines of text in the font from that file, enlarged by the factor size."""
        width, height, glyphs = _load_font(font_name)
        for row, line in enumerate(string.split("\n")):
            for place, code in enumerate(line.encode("latin-1", "replace")):
                left, top = x + place * (width + 1) * size, y + row * height * size
                for column, dots in enumerate(glyphs[code * width : (code + 1) * width]):
                    for dot in (dot for dot in range(height) if dots >> dot & 1):
                        self.fill_rect(left + column * size, top + dot * size, size, size, color)

    def image(self, img: Image.Image) -> None:
        """Replace the picture with a Pillow image of mode 1 and the display's rotated size."""
        check_image(img, self._rotated_size())
        self.buf[:] = to_pages(img.transpose(TURNS[self._rotation]) if self._rotation else img)

    def blit(self) -> None:
        raise NotImplementedError("Adafruit's library has no blit() either; use image()")
